"""The HTML book in real Chromium."""

import pytest
from drafts import document, draft, given, step
from helpers import example, opened
from playwright.sync_api import expect

from reportgen import build


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    data = example("pile_foundation")
    data["sheets"][0]["lateral"]["total_shear"] = 33_000
    return (
        build(opened(data), tmp_path_factory.mktemp("html"), formats=["html"])
        .paths["html"]
        .as_uri()
    )


@pytest.mark.parametrize("scripts", [True, False])
def test_a_reader_can_follow_symbols_contents_and_failures(browser, address, scripts):
    page = browser.new_context(java_script_enabled=scripts, offline=True).new_page()
    fetched, errors = [], []
    page.on("request", lambda request: fetched.append(request.url))
    page.on("console", lambda message: errors.append(message.text))
    page.goto(address)

    moment, beta = (page.locator(f'[data-key="F1.P1.{key}"]') for key in ("M0", "beta"))
    symbol = moment.locator(f'svg a[href="#{beta.get_attribute("id")}"]').first
    symbol.scroll_into_view_if_needed()
    page.wait_for_timeout(100)
    symbol.hover()
    tip = page.locator("#tip") if scripts else symbol.locator("title")
    expect(tip).to_contain_text("Characteristic value of the pile  β = 0.2656 /m")
    symbol.click()
    expect(beta).to_be_in_viewport()
    expect(beta.locator(f'.users a[href="#{moment.get_attribute("id")}"]')).to_be_visible()

    page.locator(".sidebar").get_by_text("Sources").click()
    expect(page.locator("#sources")).to_be_in_viewport()

    failed = page.locator(".check.failed")
    expect(failed).to_have_count(2)
    page.locator("#next-ng").click()
    expect(failed.first).to_be_in_viewport()
    page.reload()
    (page.locator("#next-ng") if scripts else failed.first.locator(".onward")).click()
    expect(failed.last).to_be_in_viewport()

    assert [url for url in fetched if not url.startswith("data:")] == [address] * 2
    assert errors == []


@pytest.mark.parametrize("scripts", [True, False])
def test_routine_working_opens_in_place_and_by_a_link_into_it(browser, tmp_path, scripts):
    s = draft()
    step(s, "c", 2 * step(s.routine("book.first_pass"), "b", 3 * given(s, "a", 2)))
    (tmp_path / "book.html").write_text(document(s).html(), encoding="utf-8")
    page = browser.new_context(java_script_enabled=scripts, offline=True).new_page()
    page.goto((tmp_path / "book.html").as_uri())
    working = page.locator('[data-key="S.b"]')
    expect(working).to_be_hidden()
    page.locator('[data-key="S.c"] .from a' if scripts else "summary").click()
    expect(working).to_be_visible()


def test_the_book_fits_a_phone_and_uses_its_own_fonts(browser, address):
    page = browser.new_page(viewport={"width": 420, "height": 800})
    page.goto(address)
    assert page.evaluate("document.documentElement.scrollWidth") <= 420
    assert (
        page.evaluate("document.fonts.ready.then(f => [...f].map(x => x.status))") == ["loaded"] * 4
    )
