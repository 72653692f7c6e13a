"""The HTML book printed from real Chromium, which is the way to paper without Pango."""

import re

import numpy as np
import pypdfium2
import pytest
from helpers import example, opened

from reportgen import build

NO_ARCHIVE = "Abrowser'sprint,notanarchivecopy"
TITLE = 'A "hall" \\41 </style><b>}; 倉庫'


def squeezed(text):
    return re.sub(r"\s", "", text)


class Printed:
    def __init__(self, browser, html, scripts=True, **options):
        context = browser.new_context(java_script_enabled=scripts, offline=True)
        page = context.new_page()
        page.goto(html.as_uri())
        # As the print dialogue starts: the browser's own head and foot on, and backgrounds off.
        data = page.pdf(prefer_css_page_size=True, display_header_footer=True, **options)
        context.close()
        self.pdf = pypdfium2.PdfDocument(data)
        self.texts = [squeezed(page.get_textpage().get_text_range()) for page in self.pdf]

    def page_of(self, anchor):
        place = pypdfium2.raw.FPDF_GetNamedDestByName(self.pdf, anchor.encode())
        return pypdfium2.raw.FPDFDest_GetDestPageIndex(self.pdf, place) + 1


def failing(folder, **files):
    data = example("footing_shear")
    data["project"]["title"] = TITLE
    data["sheets"][0]["rows"][0]["reaction"] = "90000 kN"
    if files:
        data["look"] = {"templates": "office"}
    office = {f"office/{name.replace('_', '.')}": text.encode() for name, text in files.items()}
    return build(opened(data, office), folder, formats=["html"])


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    return failing(tmp_path_factory.mktemp("print"))


@pytest.mark.parametrize("scripts", [True, False])
def test_the_print_is_an_a4_book_with_heads_feet_and_all_its_working(browser, book, scripts):
    printed = Printed(browser, book.paths["html"], scripts)
    texts, whole = printed.texts, "".join(printed.texts)
    for number, (page, text) in enumerate(zip(printed.pdf, texts, strict=True), 1):
        assert page.get_size() == pytest.approx((595.3, 841.9), abs=1)
        stamp = book.results.project.input_hash[:12]
        for words in (squeezed(TITLE), stamp, NO_ARCHIVE, f"{number}/{len(texts)}"):
            assert words in text
    assert "print, not" in printed.pdf[0].get_textpage().get_text_range()
    assert "Contents" in texts[1]
    assert "Chapter1" in texts[4]
    assert whole.count("Symbols/Sources") == 1
    html = book.paths["html"].read_text(encoding="utf-8")
    numbers = re.findall(r"\]</a> (\(A?1\.\d+\))</p>", html)
    assert "(A1.1)" in numbers
    assert [number for number in numbers if f"]{number}" not in whole] == []
    assert re.findall(r"Usedby|NextNG|▼|file:", whole) == []
    assert not re.search(r"p\.(?!\d)", texts[2])
    assert bool(re.search(r"p\.\d", texts[2])) == scripts


def test_an_ng_stays_white_on_black(browser, book):
    page = Printed(browser, book.paths["html"], scripts=False).pdf[2]
    text = page.get_textpage()
    found = text.search(")", index=text.search("Chapter").get_next()[0]).get_next()[0]
    left, bottom, _, top = text.get_charbox(text.search("NG", index=found).get_next()[0])
    pixels, height = page.render(scale=2, grayscale=True).to_numpy(), page.get_height()
    beside = pixels[round(2 * (height - top)) : round(2 * (height - bottom)), round(2 * left) - 5]
    assert np.max(beside) < 50


def assert_right_pages(printed, html):
    page = html.read_text(encoding="utf-8").partition("<main")[2]
    entries = re.findall(r'<li class="level\d"><a href="#([^"]+)">([^<]+)</a>', page)
    assert len(entries) > 5
    contents = next(text for text in printed.texts if "Contents" in text)
    for anchor, words in entries:
        assert f"{squeezed(words)}{printed.page_of(anchor)}" in contents
    anchors = re.findall(r'<a class="page" href="#([^"]+)"', page)
    summary = printed.texts[printed.page_of("summary") - 1]
    assert re.findall(r"p\.(\d)", summary) == [str(printed.page_of(x)) for x in anchors] != []


@pytest.mark.parametrize("scale", [1, 0.7])
def test_the_contents_and_the_summary_give_the_right_pages(browser, book, scale):
    assert_right_pages(Printed(browser, book.paths["html"], scale=scale), book.paths["html"])


@pytest.mark.parametrize("answer", ["Because.", "回答" * 1000], ids=["short", "longest"])
def test_the_answers_to_a_checker_give_the_right_pages(browser, tmp_path, answer):
    comment = {"comment": "Why?", "answer": answer, "at": ["Conditions of use", "Sources"]}
    data = example("footing_shear") | {"comments": [comment]}
    printed = Printed(browser, build(opened(data), tmp_path, formats=["html"]).paths["html"])
    pages = re.findall(r"p\.(\d+)", printed.texts[printed.page_of("replies") - 1])
    assert pages == [str(printed.page_of(anchor)) for anchor in ("sheet1-use", "sources")]


def test_a_scale_that_makes_more_pages_gives_no_wrong_ones(browser, book):
    printed = Printed(browser, book.paths["html"], scale=1.3)
    assert not re.search(r"p\.\d", printed.texts[printed.page_of("summary") - 1])


def test_an_offices_pages_and_margins_are_printed_and_counted(browser, tmp_path):
    html = failing(
        tmp_path,
        cover_html='<p>Our cover</p><p style="break-before: page">Our preface</p>',
        closing_html="<p>Our last word</p>",
        office_css='@page { margin-bottom: 70mm; @bottom-center { content: "Our foot" } }',
    ).paths["html"]
    printed = Printed(browser, html)
    for index, words in ((0, "Ourcover"), (1, "Ourpreface"), (-1, "Ourlastword")):
        assert words in printed.texts[index]
    assert all("Ourfoot" in text and NO_ARCHIVE in text for text in printed.texts)
    assert_right_pages(printed, html)
