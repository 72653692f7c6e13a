"""Reading checks and equations off the text of a book's pages."""

import pytest
from helpers import ROOT
from hypothesis import given
from hypothesis import strategies as st

from inputs.text import Text
from reportgen.archive.attachments import read_archive
from reportgen.archive.pages.finding import spans
from reportgen.archive.pages.operands import is_shown
from reportgen.archive.pages.printed import Print
from reportgen.archive.pages.reading import Pdf
from reportgen.language.wording import Wording

FAILING = ROOT / "tests" / "format1" / "failing.pdf"


@pytest.fixture(scope="module")
def book():
    words = Wording("en")
    return Pdf(FAILING.read_bytes()).texts, read_archive(FAILING, words).results(words)


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("Shear inner 3000 2404 kN 1.25 NG", "", "verify.check_once"),
        ("2404 kN 1.25 NG", "2404 kN 0.85 OK", "verify.no_such_check"),
        ("Ratio 1.25", "Ratio 1.05", "verify.no_such_check"),
        ("= 3000 kN　Ratio", "= 2000 kN　Ratio", "verify.no_such_check"),
        ("Overall NG", "Overall OK", "verify.verdict"),
        ("Overall NG", "", "verify.no_verdict"),
    ],
)
def test_a_retyped_check_or_verdict_is_found(book, old, new, fault):
    def faults(texts):
        shown = Print([Text("verify.page", page=0)] * len(texts), texts, book[1], "", True)
        return [text.key for text in (*shown.verdict(), *shown.checks())]

    assert faults(book[0]) == []
    assert fault in faults([text.replace(old, new) for text in book[0]])


@pytest.mark.parametrize(
    ("line", "printed", "wrong"),
    [
        ("(900 + 0) / 2", "900 + 0\n2", "900 + 0\n3"),
        ("pi * 400 * 1e-3", "π × 400×10−3", "π × 400×103"),
        ("2.5e9 - (-4)", "2.5×109 − (−4)", "2.5×109 − (4)"),
        ("12 * 3", "12 × 3", "1 × 23"),
        ("16 ** (1 / 4)", "4 16", "3 16"),
        ("sin(0.5) ** 2 + atan(1)", "sin2(0.5) + tan−1(1)", "sin2(0.6) + tan−1(1)"),
    ],
)
def test_operands_are_known_however_they_are_set(line, printed, wrong):
    assert (is_shown(line, printed), is_shown(line, wrong)) == (True, False)


@given(st.sets(st.integers(1, 30)))
def test_a_list_of_pages_names_each_page_and_no_other(pages):
    ends = ([int(end) for end in span.split("–")] for span in spans(list(pages)))
    assert [page for end in ends for page in range(end[0], end[-1] + 1)] == sorted(pages)
