"""No page but a chapter's last ends part empty."""

import re

import numpy as np
import pypdfium2
import pytest
from drafts import document, draft
from helpers import EXAMPLES, opened, page_texts, without_pango

from calc.tracing.figure import Figure, Line, Panel
from calc.tracing.items import Head
from inputs.text import Text
from reportgen import build, calculate, load
from reportgen.book.document import Document
from reportgen.pdf import flow
from reportgen.pdf.printer import pdf_of

TOP, BOTTOM = 21, 278  # mm, of a page's text
FRONT = 3  # the cover, the contents and the summary


@pytest.fixture(autouse=True, params=["weasyprint", "browser"])
def engine(request, monkeypatch):
    if request.param == "browser":
        without_pango(monkeypatch)


def heads(pdf):
    pattern = r"hash \w+\s*(.*?)\s*\d+ / \d+"
    return [re.search(pattern, text, re.DOTALL)[1] for text in page_texts(pdf)]


def fills(pdf):
    """Of each page that its chapter goes on from, measured in its picture."""
    found, names = [], heads(pdf)
    for number, page in enumerate(pypdfium2.PdfDocument(pdf)):
        if names[number] and names[number : number + 2].count(names[number]) == 2:
            picture = page.render(scale=25.4 / 72, grayscale=True).to_numpy()[TOP:BOTTOM]
            found.append(np.nonzero(picture < 230)[0].max() / (BOTTOM - TOP))
    return found


def made_of(*parts):
    """So many lines of text, a figure, or a long table."""
    s = draft()
    for part in parts:
        if part == "figure":
            s.page.add(Figure(Text("book.item"), [Panel([Line((0, 1), (0, 1))], "x", "y")], 130))
        elif part == "heading":
            s.page.heading(1, "book.check")
        elif part == "table":
            s.page.table(Text("book.item"), [[f"row{n}."] for n in range(45)], heads=[Head("x")])
        else:
            for _ in range(part):
                s.page.say("book.verbatim", text=f"line{len(s.group.items)}.")
    return s


@pytest.mark.parametrize(
    "parts",
    [
        (22, "figure", 3, "figure", 50),
        (24, "figure"),
        (22, "figure", "table", 5),
        ("figure",) * 3,
    ],
    ids=["text flows past", "nothing follows", "a table flows past", "shrunk"],
)
def test_a_figure_that_does_not_fit_leaves_no_gap_and_nothing_loses_its_order(parts, monkeypatch):
    monkeypatch.setattr(flow, "BATCH", 90)
    pdf, _ = pdf_of(document(made_of(*parts)))
    assert min(fills(pdf)) > 0.8
    text = "".join(page_texts(pdf))
    lines = [int(number) for number in re.findall(r"line(\d+)", text)]
    assert lines == sorted(set(lines))
    assert len(lines) == sum(part for part in parts if isinstance(part, int))
    assert re.findall(r"Figure\s1.(\d)", text) == ["1", "2", "3"][: parts.count("figure")]
    assert len(re.findall(r"row\d+", text)) == 45 * parts.count("table")


@pytest.mark.parametrize(
    "parts",
    [
        (30, "heading", "figure", "figure", 1, "heading", 30),
        (22, "figure", 2, "heading", 30),
        (5, "heading", 14, "heading", 6, "figure"),
    ],
    ids=["straight under its heading", "not past the next", "not before its own"],
)
def test_a_figure_stays_under_its_own_heading(parts):
    text = "".join(page_texts(pdf_of(document(made_of(*parts)))[0])[FRONT:])
    found = re.findall(r"(?m)^\d\. Check|Figure\s1|line", text)
    sections = "".join(x[0] if x[0] in "Fl" else "|" for x in found).split("|")
    marks = ({"heading": "|", "figure": "F"}.get(x) or "l" * x for x in parts)
    assert list(map(sorted, sections)) == list(map(sorted, "".join(marks).split("|")))
    assert parts[2] != "figure" or sections[1] == "FFl"


def test_the_design_example_is_short_and_its_pages_are_full(tmp_path):
    project = load(EXAMPLES / "pile_foundation.yaml", language="en")
    pdf = build(project, tmp_path, formats=["pdf"]).paths["pdf"]
    names = heads(pdf)
    assert names.count("") == FRONT
    assert names.count(names[FRONT]) <= 12
    assert min(fills(pdf)) >= 0.7


def test_no_check_is_cut_by_the_end_of_a_page():
    """Each sheet has its three checks a little lower than the one before."""
    steps = [{"name": "a", "value": "1 m"}, {"name": "b", "formula": "2*a", "unit": "m"}]
    steps += [{"name": f"c{n}", "check": "a <= b"} for n in range(3)]
    sheets = [
        {"id": f"S{n}", "kind": "formulas", "steps": steps, "notes": "x\n" * n}
        for n in range(36, 48)
    ]
    job = opened({"format": 1, "project": {"title": "t"}, "sheets": sheets})
    texts = page_texts(pdf_of(Document.of(calculate(job)))[0])
    counts = [(text.count("←"), text.count("Ratio 0.50")) for text in texts if "Ratio 0.50" in text]
    assert counts == [(4, 3)] * len(sheets)
