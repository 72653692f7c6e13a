import io
import re
import subprocess
from functools import cache
from html import unescape

import numpy as np
import openpyxl
import pypdf
import pypdfium2
import pytest
from helpers import EXAMPLES, KINDS, assert_traceable, example, opened, run

from calc.tracing.figure import Figure, Line, Panel
from calc.tracing.items import Head
from inputs.text import Text
from reportgen import build, calculate
from reportgen.book.document import Document
from reportgen.book.figures.plot import draw_figure
from reportgen.book.maths import equation
from reportgen.book.maths.equation import draw_step
from reportgen.language.wording import Wording

HOSTILE = "<b>髙﨑 & Co.</b> {{7*7}} $x$"


@cache
def page_of(kind, language):
    return Document.of(calculate(opened(example(kind), language=language))).html()


def typed_names(node):
    """The user's own words, which stay as they were typed."""
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        if isinstance(value, dict | list):
            yield from value if key == "sections" else typed_names(value)
        elif key in ("title", "building", "name", "id", "certificate"):
            yield value


def words_of(html):
    return unescape(
        re.sub(r"<(style|nav|script|title)\b.*?</\1>|<[^>]+>", "", html, flags=re.DOTALL)
    )


@pytest.mark.parametrize("kind", KINDS)
def test_every_example_is_traceable_and_no_equation_is_wider_than_the_page(kind):
    results = run(example(kind))
    assert results.status == "OK"
    assert_traceable(results)
    steps = [step for trace in results._traces for step in trace.steps]
    assert max(draw_step(step).width for step in steps) <= equation.WIDTH + 4


@pytest.mark.parametrize("kind", KINDS)
def test_every_link_resolves_and_nothing_is_fetched(kind):
    html = page_of(kind, "ja")
    ids = re.findall(r' id="([^"]+)"', html)
    assert len(ids) == len(set(ids))
    assert set(re.findall(r'href="([^"]*)"', html)) <= {f"#{name}" for name in ids}
    assert not re.search(r"https?:| src=|url\((?!data:|#)|\[U\+", html)


@pytest.mark.parametrize("kind", sorted(set(KINDS) - {"building", "formulas"}))
def test_an_english_book_is_wholly_english(kind):
    words = words_of(page_of(kind, "en"))
    for typed in sorted(set(typed_names(example(kind))), key=len, reverse=True):
        words = words.replace(typed, "")
    export = (EXAMPLES / "apartment-ss7.csv").read_text(encoding="cp932")  # its tables' own names
    assert [
        x
        for x in re.findall("[ぁ-んァ-ヶ一-龥、。]+", words)
        if f"={x}" not in export and f"({x})" not in export
    ] == []


def test_the_typeset_line_has_the_digits_of_the_json():
    for step in run(example("pile_foundation"))._traces[0].steps:
        drawn = " ".join(re.findall(r">([^<]+)</t(?:ext|span)>", draw_step(step).svg())).replace(
            "−", "-"
        )
        for number in re.findall(r"\d+\.\d+", f"{step.substituted} {step.printed}"):
            assert number in drawn, step.symbol.key


def test_the_foundation_book_keeps_the_appendixs_order():
    results = calculate(opened(example("pile_foundation"), language="ja"))
    words = words_of(Document.of(results).printout().html)
    order = [
        "作成照査承認",
        "目次",
        "総合判定",
        "検討していない事項",
        "設計方針",
        "適用範囲",
        "土質柱状図",
        "使用杭一覧表",
        "許容応力度表",
    ]
    order += [
        "断面諸元表",
        "許容鉛直支持力",
        "地震時水平力",
        "収束計算",
        "N–Ma 図",
        "N–Qas 図",
        "記号一覧",
        "出典",
    ]
    assert re.search(".*".join(order), re.sub(r"\n\s*", "", words))


@pytest.fixture(scope="module")
def hostile(tmp_path_factory):
    folder = tmp_path_factory.mktemp("hostile")
    (folder / "secret.txt").write_text("SECRET")
    data = example("footing_shear")
    naming = f'<img src="file://{folder}/secret.txt"><link rel=attachment href="file://{folder}/secret.txt">'
    data["project"] |= {
        "title": HOSTILE,
        "client": naming,
        "site": "</style>/*fonts*/ 😀",
        "engineer": "=1+1",
    }
    data["sheets"][0]["id"] = "=cmd()"
    data["sheets"][0]["rows"][1] |= {"id": HOSTILE, "reaction": 20_000}
    return build(opened(data, language="ja"), folder, formats=["pdf", "html", "xlsx"])


def poppler_text(path):
    return subprocess.run(
        ["pdftotext", "-raw", path, "-"], capture_output=True, check=True
    ).stdout.decode()


def test_user_text_prints_as_typed_in_the_text_and_the_figures(hostile):
    html = hostile.paths["html"].read_text(encoding="utf-8")
    assert "<b>髙" not in html
    assert "<img" not in html
    figure = re.search(r"<figure.*?</figure>", html, re.DOTALL)[0]
    assert HOSTILE in words_of(figure)
    text = re.sub(r"\s", "", poppler_text(hostile.paths["pdf"]))
    pages = len(pypdf.PdfReader(hostile.paths["pdf"]).pages)
    assert text.count(HOSTILE.replace(" ", "")) > pages
    assert f"{pages}/{pages}" in text


def test_rendering_reads_no_file_that_user_text_names(hostile):
    assert sorted(pypdf.PdfReader(hostile.paths["pdf"]).attachments) == [
        "input-001.json",
        "manifest.json",
        "pages.pdf",
        "results.json",
    ]


def test_a_character_that_no_font_has_is_reported_by_name(hostile):
    assert len(hostile.warnings) == 1
    assert "U+1F600 GRINNING FACE" in hostile.warnings[0]
    assert "[U+1F600]" in poppler_text(hostile.paths["pdf"])


def test_the_workbook_keeps_user_text_as_text(hostile):
    checks, values, _ = openpyxl.load_workbook(hostile.paths["xlsx"])
    assert {cell.data_type for page in (checks, values) for row in page.rows for cell in row} <= {
        "s",
        "inlineStr",
        "n",
    }
    rows = {row[1]: row for row in checks.values}
    assert rows[f"{HOSTILE}.shear"][0] == "=cmd()"
    assert rows[f"{HOSTILE}.shear"][4:6] == (20_000, pytest.approx(11411, abs=1))
    assert rows[f"{HOSTILE}.shear"][-1] == "NG"


def test_the_pdf_is_an_archive_file_with_metadata_bookmarks_and_working_links(small_book):
    reader = pypdf.PdfReader(small_book)
    metadata = reader.root_object["/Metadata"].get_data().decode()
    assert re.search('pdfaid:part="3".*pdfaid:conformance="U"', metadata, re.DOTALL)
    assert (reader.metadata.title, reader.root_object["/Lang"]) == ("RC 短柱のせん断耐力", "ja")
    assert reader.metadata.author
    assert len(reader.outline) > 4
    links = [
        note.get_object()["/Dest"] for page in reader.pages for note in page.get("/Annots", [])
    ]
    assert len(links) > 100
    assert set(links) <= set(reader.named_destinations)
    fonts = subprocess.run(
        ["pdffonts", small_book], capture_output=True, check=True
    ).stdout.decode()
    assert all("+Book-" in line for line in fonts.splitlines()[2:]), (
        "a font of this machine was used"
    )


def test_poppler_and_pdfium_both_draw_the_japanese_text(small_book):
    from PIL import Image

    png = subprocess.run(
        ["pdftoppm", "-png", "-r", "144", "-gray", "-l", "1", small_book],
        capture_output=True,
        check=True,
    )
    by_poppler = np.asarray(Image.open(io.BytesIO(png.stdout)).convert("L"))
    page = pypdfium2.PdfDocument(small_book)[0]
    by_pdfium = np.asarray(page.render(scale=2).to_pil().convert("L"))
    text = page.get_textpage()
    start = text.get_text_range().index("短柱のせん断耐力")
    inks = []
    for index in range(start, start + 8):
        left, bottom, right, top = (round(2 * edge) for edge in text.get_charbox(index))
        inks.append(
            [
                (image[len(image) - top : len(image) - bottom, left:right] < 128).mean()
                for image in (by_poppler, by_pdfium)
            ]
        )
    one, other = np.array(inks).T
    assert one == pytest.approx(other, abs=0.08)
    assert one.min() > 0.15
    assert one.std() > 0.03, "every character looks alike, as empty boxes would"
    assert "短柱のせん断耐力" in poppler_text(small_book)


def test_no_text_runs_into_the_margin(hostile, small_book):
    for path in (hostile.paths["pdf"], small_book):
        for page in pypdfium2.PdfDocument(path):
            text = page.get_textpage()
            rights = [text.get_rect(index)[2] for index in range(text.count_rects())]
            assert max(rights) < page.get_width() - 16 / 25.4 * 72


def test_a_figure_has_the_same_bytes_whatever_the_last_bits_of_its_layout():
    def drawn(width):
        panels = [Panel([Line((0, 1), (0, 2))], "x", "y", width=w) for w in (1, width, 2)]
        return draw_figure(Figure(Text("book.item"), panels), "f", Wording("en"))

    assert drawn(3) == drawn(3 + 1e-13) != drawn(3.1)


def test_a_figure_sets_its_symbols_as_the_text_does():
    axis = Text("book.list", items=[Head("", "M_a", "kN"), "<x>"])
    figure = Figure(Text("book.item"), [Panel([Line((0, 1), (0, 2))], axis, "Ma", "Qa = 1")])
    svg = draw_figure(figure, "f", Wording("en"), ["M_a", "Q_a"])
    assert 'italic">Q</tspan>' in svg
    assert re.search(r'italic">M</tspan><tspan dy="1[^>]*>a</tspan><tspan dy="-1.*&lt;x&gt;', svg)
    assert ">Ma</text>" in svg
