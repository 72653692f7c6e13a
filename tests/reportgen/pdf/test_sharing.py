"""A second process may paint part of a book; the file must not tell."""

from concurrent.futures import wait

import pytest
from drafts import draft, given, step
from helpers import picture

from calc.tracing.figure import Figure, Label, Panel, box
from inputs.project import Cover
from inputs.text import Text
from reportgen import OutputError
from reportgen.book.document import Document
from reportgen.book.front import Front
from reportgen.book.resources import Resource
from reportgen.language.wording import Wording
from reportgen.pdf import engine
from reportgen.pdf.ink import glyphs_in
from reportgen.pdf.printer import pdf_of
from reportgen.running import worker

MARKED = "か\u309a"  # with a mark, which no face is enrolled with


def chapter(words):
    s = draft()
    s.say("book.verbatim", text=words)
    step(s, "b", 3 * given(s, "a", 2))
    marks = [box(0, 1, 0, 1, "sand"), Label((0.5, 0.5), words, "centre")]
    s.add(Figure(Text("book.item"), [Panel(marks)], 30))
    return s.trace


def book(css, *words):
    front = Front(Cover(title="t"), Text("cover.kind"), "", None)
    document = Document(front, list(map(chapter, words)), Wording("en"))
    printout = document.printout()
    printout.css += css
    document.printout = lambda: printout
    return document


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
        found.extend(answer.result(0) is not None for answer in self._answers.values())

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
