"""A second process may paint part of a book; the file must not tell."""

import pickle
import re
import tempfile
from concurrent.futures import wait

import pytest
from drafts import draft, given, step
from helpers import picture

from calc.tracing.figure import Figure, Label, Line, Panel, box
from calc.tracing.items import Head
from inputs.project import Cover
from inputs.text import Text
from reportgen import OutputError
from reportgen.book.document import Document
from reportgen.book.figures.picture import Picture
from reportgen.book.fonts import distinct
from reportgen.book.front import Front
from reportgen.book.resources import Resource
from reportgen.language.wording import Wording
from reportgen.pdf import engine
from reportgen.pdf.ink import glyphs_in
from reportgen.pdf.printer import pdf_of
from reportgen.running import worker
from reportgen.running.collector import collecting_every

MARKED = "か\u309a"  # with a mark, which no face is enrolled with


def chapter(words):
    s = draft()
    s.page.say("book.verbatim", text=words)
    step(s, "b", 3 * given(s, "a", 2))
    marks = [box(0, 1, 0, 1, "sand"), Label((0.5, 0.5), words, "centre")]
    s.page.add(Figure(Text("book.item"), [Panel(marks)], 30))
    return s.trace


def book(css, *words):
    front = Front(Cover(title="t"), Text("cover.kind"), "", None)
    document = Document(front, list(map(chapter, words)), Wording("en"))
    printout = document.printout()
    printout.css += css
    document.printout = lambda: printout
    return document


def handed_back(answer):
    result = answer.result(0)
    return (result[0] if isinstance(result, tuple) else result) is not None


@pytest.fixture
def answers(monkeypatch):
    """Every book is shared, and its worker finishes before this process starts."""
    engine.load(Wording("en"))
    monkeypatch.setattr("reportgen.pdf.sharing.WORTH_SHARING", 0)
    monkeypatch.setattr(worker, "_cores", lambda: 2)
    found, launch = [], worker.Worker._launch

    def patiently(self, start):
        launch(self, start)
        wait(self._answers.values(), timeout=100)
        found.extend(map(handed_back, self._answers.values()))

    monkeypatch.setattr(worker.Worker, "_launch", patiently)
    return found


def test_the_bytes_and_the_warnings_are_the_same_with_one_process_and_with_two(answers):
    logo = Resource("image/png", picture()).data_url
    css = r'#sheet3 h1::after { content: "\10FFF0" } #sheet5 h1 { opacity: 0.5 }'
    css += f"#sheet6 h1::after {{ content: url({logo}) }}"
    document = book(css, "甲", MARKED, "丙", "丁", "戊", "己")
    with worker.at_most(1):
        alone = pdf_of(document)
    assert not answers
    assert pdf_of(document) == alone
    assert any("U+10FFF0" in warning for warning in alone[1])
    # From the end: the back matter and chapters 6 to 2; the front matter; the figures.
    assert answers == [True, False, False, True, False, False, True, *[True] * 4, False, True]


def test_a_fault_that_the_worker_meets_is_reported_as_usual(answers):
    with pytest.raises(OutputError, match="hid"):
        pdf_of(book("#sheet2 .step { display: none }", "甲", "乙"))
    assert answers[:2] == [True, False]


def test_glyphs_are_read_with_their_fonts():
    ink = b"0 0 m /AB 9.5 Tf [<00010002>-3<000a>] TJ /CD 12 Tf [<0001>] TJ /EF 1 Tf"
    assert glyphs_in([ink]) == {
        (b"AB", b"0001"), (b"AB", b"0002"), (b"AB", b"000a"), (b"CD", b"0001"), (b"EF", b""),
    }  # fmt: skip


@pytest.mark.parametrize("language", ["ja", "en"])
def test_a_figure_is_drawn_alike_after_its_journey_and_as_its_room_and_fonts_expect(language):
    depth = given(draft(), "z_α", -2.5, "m")
    label = Label((0, 0), Text("book.verbatim", text=[depth, Head("深さ", "σ_c", "N/mm2")]))
    panel = Panel(
        [Line((-1, 1), (-2, 2), legend="凡例"), label], "横", "φ (1/m)", Text("book.item")
    )
    here = Picture(Figure(Text("book.item"), [panel], 41), "f", Wording(language), ["z_α"])
    parcel = pickle.dumps(here)
    assert b"Symbol" not in parcel
    assert pickle.loads(parcel).svg() == here.svg()
    assert set("凡例横σφ−") <= distinct(here.svg()) <= set(here.text)
    points = re.match(r'<svg width="(.*?)pt" height="(.*?)pt"', here.svg()).groups()
    assert [float(length) * 96 / 72 for length in points] == pytest.approx(here.size)


def test_no_temporary_folder_waits_for_the_collector(monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    with collecting_every(0):
        pdf_of(book(""))
        assert not list(tmp_path.iterdir())
