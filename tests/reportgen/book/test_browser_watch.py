"""A watched page in real Chromium."""

from argparse import Namespace

import pytest
from helpers import project, write_project
from playwright.sync_api import expect

from reportgen.commands.watching import Watched
from reportgen.output import live_page

PATIENCE = 30_000  # ms, for a busy machine
HOSTILE = "</script><img src=x onerror=alert(1)>"


@pytest.fixture
def save(tmp_path):
    file = tmp_path / "杭 #1%.yaml"
    options = Namespace(output=tmp_path, lang="en", since=None, detail=None, strict=False)

    def save(M, **more):
        loads = [{"id": "E", "term": "short", "N": 1000, "M": M, "Q": 100}]
        sheet = {"id": "S", "kind": "pile_section", "section": "CPRC-600-III", "loads": loads}
        write_project(file, project(sheet | more))
        save.watch.rebuild()

    save.watch = Watched(file, options)
    return save


def test_the_page_follows_saves_keeps_its_place_and_never_shows_a_stale_verdict(
    browser, save, monkeypatch
):
    monkeypatch.setattr(live_page, "BEAT_SECONDS", 100)
    save(300)
    page = browser.new_context(offline=True).new_page()
    errors = []
    page.on("console", lambda message: errors.append(message.text))
    page.on("pageerror", errors.append)
    page.goto(f"{save.watch.page.path.as_uri()}#summary")
    banner, working = page.locator("#watch"), page.locator("details").first
    step = page.locator('[data-key="S.E.Ma"]')
    working.locator("summary").click()
    step.evaluate("x => x.scrollIntoView({block: 'center'})")
    top = step.bounding_box()["y"]
    expect(page.locator(".check.failed")).to_have_count(0)

    save(900)  # fails, which adds advice to the summary above the place
    expect(page.locator(".check.failed")).to_have_count(1, timeout=PATIENCE)
    page.wait_for_function("() => history.scrollRestoration == 'auto'")
    expect(banner).to_be_hidden(timeout=PATIENCE)
    assert step.bounding_box()["y"] == pytest.approx(top, abs=2)
    assert working.get_attribute("open") is not None
    assert page.locator("details").last.get_attribute("open") is None

    save(900, section=HOSTILE)
    expect(banner).to_contain_text("is not the present verdict", timeout=PATIENCE)
    expect(banner).to_contain_text(HOSTILE, timeout=PATIENCE)
    expect(banner).to_be_in_viewport()
    expect(page.locator("main")).to_have_css("opacity", "0.25")
    page.reload()
    expect(banner).to_contain_text(HOSTILE, timeout=PATIENCE)

    save(900)
    expect(banner).to_be_hidden(timeout=PATIENCE)
    assert errors == []
    save.watch.close()
    expect(banner).to_contain_text("--watch has ended", timeout=PATIENCE)


def test_a_page_says_so_when_its_watch_was_killed_and_not_while_it_lives(
    browser, save, monkeypatch
):
    monkeypatch.setattr(live_page, "BEAT_SECONDS", 0.4)
    page = browser.new_context(offline=True).new_page()
    banner = page.locator("#watch")
    with save.watch.page.beating():
        save(300)
        page.goto(save.watch.page.path.as_uri())
        page.wait_for_timeout(3500)
        expect(banner).to_be_hidden()
    # As after a kill: the page and its script are left as they were.
    expect(banner).to_contain_text("--watch has ended", timeout=PATIENCE)
    page.reload()
    expect(banner).to_contain_text("--watch has ended", timeout=PATIENCE)
    with save.watch.page.beating():
        expect(banner).to_be_hidden(timeout=PATIENCE)
        save(300, section="absent")
    expect(banner).to_contain_text("--watch has ended", timeout=PATIENCE)
    expect(banner).to_contain_text("is not the present verdict")
