"""Following, searching and reading a long book in real Chromium."""

import re

import pytest
from drafts import document, draft, given, step
from helpers import EXAMPLES, example, opened
from playwright.sync_api import expect

from inputs.text import Text
from reportgen import build

# Each pair of lines of text that cover one another, and each line that its frame cuts off.
OVERLAPS = """() => {
  const lines = [], found = [];
  const walker = document.createTreeWalker(document.querySelector("main"), 4);
  while (walker.nextNode()) {
    const node = walker.currentNode, range = document.createRange();
    if (!node.data.trim() || node.parentElement.closest("svg, sub, sup")) continue;
    range.selectNodeContents(node);
    for (const box of range.getClientRects()) {
      if (box.width < 1) continue;
      const middle = (box.top + box.bottom) / 2, block = node.parentElement.closest(".scroll");
      if (box.right > innerWidth + 1 && !block) found.push(`cut: ${node.data}`);
      lines.push({ text: node.data, left: box.left, right: box.right, middle, block });
    }
  }
  lines.sort((a, b) => a.middle - b.middle);
  lines.forEach((a, at) => {
    for (let b; (b = lines[++at]) && b.middle - a.middle < 6; ) {
      const shared = Math.min(a.right, b.right) - Math.max(a.left, b.left);
      if (shared > 1.5 && a.block === b.block) found.push(`${a.text} | ${b.text}`);
    }
  });
  return found;
}"""


@pytest.fixture(scope="module")
def building(tmp_path_factory):
    data = example("building")
    data["sheets"][0]["lateral"]["total_shear"] = "18100 kN"
    data["comments"] = [{"comment": "せん断力の割増し", "answer": "再検討した。", "at": "F1.P1.M0"}]
    steps = [{"name": "a", "formula": "2 * 3", "label": "長い出典", "source": "出典の名 " * 30}]
    data["sheets"].append({"id": "T", "kind": "formulas", "steps": steps})
    folder, since = tmp_path_factory.mktemp("building"), EXAMPLES / "building.yaml"
    book = build(opened(data, language="ja"), folder, formats=["html"], since=since)
    return book.paths["html"].as_uri()


def visit(browser, address, scripts=True, width=1280):
    size = {"width": width, "height": 800}
    page = browser.new_context(java_script_enabled=scripts, viewport=size).new_page()
    page.goto(address)
    return page


def small(browser, tmp_path, s, scripts=True):
    (tmp_path / "book.html").write_text(document(s).html(), encoding="utf-8")
    return visit(browser, (tmp_path / "book.html").as_uri(), scripts)


@pytest.mark.parametrize("scripts", [True, False])
def test_a_tabulated_ratio_is_followed_to_its_inputs_by_keyboard(browser, tmp_path, scripts):
    s = draft()
    a, limit, quiet = given(s, "a", -2), given(s, "R", 100), s.member("C1").working()
    force = step(quiet, "N", step(quiet, "b", 3 * a) ** 2 / limit * 25)
    check = quiet.check("check.shear", force, limit)
    s.page.table(Text("book.item"), [[force, check]])
    page = small(browser, tmp_path, s, scripts)
    working = page.locator("#workings > div:visible")
    expect(working).to_have_count(0)

    def press(*keys):
        for key in keys:
            page.keyboard.press(key)

    page.locator(".matrix a").focus()
    press("Enter", "Tab", "Enter")
    expect(working).to_contain_text("R = 100.0 kN ≧ N = 9.000 kN")
    place = page.evaluate("scrollY")
    press("Tab", "Tab", "Tab", "Enter")
    expect(working).to_contain_text("N = b2 / R × 25 = (−6.000)2 / 100 × 25 = 9.000 kN")
    press("Tab", "Tab", "Enter")
    expect(working).to_contain_text("b = 3 × a = 3 × (−2) = −6.000 kN")
    expect(working).to_be_in_viewport()
    assert page.evaluate("scrollY") == place
    if scripts:
        press("Escape")
        expect(working).to_have_count(0)
        expect(page.locator(".tabular a").last).to_be_focused()
        page.go_back()
        expect(working).to_be_focused()
    press("Tab", "Enter")
    expect(page.locator("td.what:target + td")).to_contain_text("a = ")
    expect(working).to_have_count(0)


def test_no_trail_from_the_summary_or_from_a_ratio_ends_at_a_dead_cell(browser, building):
    trails = visit(browser, building).evaluate("""() => {
      const target = (link) => document.getElementById(link.getAttribute("href").slice(1));
      const onward = (place) => {
        const cell = place.closest(".tabular td");
        if (cell) return [...cell.querySelectorAll("a:not(.onward)")];
        return [...place.querySelectorAll(".sides a, .maths a, .m a, p:last-child > a")];
      };
      const reachesAnInput = (link) => {
        const seen = new Set([target(link)]);
        for (const place of seen) {
          if (place.matches("td.what, td:has(> span[title]) > *")) return true;
          for (const next of onward(place)) seen.add(target(next));
        }
        return false;
      };
      const columns = [...document.querySelectorAll(".tabular")]
        .find((table) => table.textContent.includes("長期支持力"));
      const ratios = [...columns.querySelectorAll("td")]
        .filter((x) => /^\\d\\.\\d\\d/.test(x.innerText));
      const links = [...document.querySelectorAll(".matrix a")];
      links.push(...ratios.map((x) => x.querySelector("a")));
      const cells = [...document.querySelectorAll(".tabular td a")];
      return {
        count: links.length,
        dead: links.filter((link) => !link || !reachesAnInput(link)).map((link) => link?.outerHTML),
        circular: cells.filter((link) => link.closest("td").contains(target(link)) &&
          link.parentElement.matches(".n")).length,
      };
    }""")
    assert trails["count"] > 350
    assert (trails["dead"], trails["circular"]) == ([], 0)


def test_a_search_meets_a_symbol_in_a_formula_and_a_number_typed_with_a_hyphen(browser, tmp_path):
    s = draft()
    x = step(s, "Q_as", given(s, "N_min", -100) - given(s, "b", 75.4))
    s.page.table(Text("book.item"), [[step(s.working(), "y", 2 * x)]])
    page = small(browser, tmp_path, s)

    def places_of(text):
        return page.evaluate(
            """(text) => {
              const found = [];
              getSelection().removeAllRanges();
              while (find(text, true) && found.length < 20) {
                found.push(getSelection().anchorNode.parentElement.closest("svg, td").localName);
              }
              return found;
            }""",
            text,
        )

    assert [places_of(name).count("svg") for name in ("Qas", "Nmin", "Qmin")] == [1, 1, 0]
    assert (places_of("-175.4"), places_of("-350.8")) == (["svg"], ["td"])
    assert page.evaluate("getSelection().toString()") == "-350.8"


@pytest.mark.parametrize(("width", "scripts"), [(1280, True), (1280, False), (390, True)])
def test_a_long_table_keeps_its_head_in_view(browser, building, width, scripts):
    page = visit(browser, building, scripts, width)
    table = page.locator(".tabular", has_text="長期支持力")
    table.locator(".caption").scroll_into_view_if_needed()
    table.get_by_text("X9Y6").scroll_into_view_if_needed()
    expect(table.get_by_text("X1Y1")).not_to_be_in_viewport()
    expect(table.locator("th").first).to_be_in_viewport(ratio=0.95)


def test_nothing_overlaps_or_is_cut_on_a_phone(browser, building):
    page = visit(browser, building, width=390)
    page.evaluate("document.querySelectorAll('details').forEach(x => { x.open = true; })")
    page.evaluate("document.fonts.ready.then(() => 0)")
    assert page.evaluate(OVERLAPS) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    page.locator(".tabular td a").last.click()
    panel = page.locator("#workings").bounding_box()
    assert (panel["x"], panel["width"]) == (0, 390)
    page.add_style_tag(content=".step .ref { margin-top: -1.25rem !important; text-align: left }")
    assert page.evaluate(OVERLAPS) != []


def test_next_ng_goes_on_after_a_reload_at_another_place(browser, tmp_path):
    s = draft()
    for name in "abc":
        s.member(name).check("check.shear", given(s, name, 2), given(s, name.upper(), 1))
    page = small(browser, tmp_path, s)
    page.locator("#next-ng").click()
    page.locator(".check .sides a").first.click()
    for following in ("check1-2", "check1-3", "check1-1"):
        page.reload()
        page.locator("#next-ng").click()
        expect(page).to_have_url(re.compile(f"#{following}$"))
