"""The body, the appendix, and where operands came from."""

import json
import re

import pypdf
import pytest
from drafts import document, draft, given, section, step
from helpers import EXAMPLES, KINDS, ROOT, example, opened, run, write_project

from calc.tracing.items import Comparison, Head, Number, Step
from inputs.office.notes import Note
from inputs.text import Text
from reportgen import InputError, build, calculate
from reportgen.archive.pages.finding import squeezed
from reportgen.archive.pages.printed import Print
from reportgen.archive.pages.reading import Pdf
from reportgen.book.document import Document
from reportgen.book.index import Index
from reportgen.book.maths.equation import draw_step
from reportgen.language.wording import source_names
from reportgen.pdf.printer import pdf_of
from reportgen.results.stored import StoredStep


def with_routine():
    s = draft()
    s.page.heading(1, "book.check")
    a = given(s, "a", 2)
    working = s.routine("book.first_pass")
    b = step(working, "b", 3 * a)
    working.page.add(Note(text="Mine."))
    for name in ("c", "d"):
        step(working.example("twice"), name, 2 * b)
    s.check("check.shear", a, step(s, "e", b + a))
    return s


def test_routine_working_goes_to_the_appendix_and_operands_lead_to_it():
    html = document(with_routine()).printout().html
    body, appendix = section(html, "sheet1"), section(html, "appendix")
    assert "The first pass → Appendix 1-1 Formula ← (A1.1) Table 1.1[Mechanics] (1.1)" in body
    assert "Shear ← (1.1) Table 1.1" in body
    assert re.search(r"1-1 The first pass.*← Table 1.1.*\(A1.1\).*Mine.*\(A1.2\)$", appendix)


def test_full_detail_prints_every_example_in_place():
    book = document(with_routine(), "full")
    assert [key for _, _, key in book.indexes[0].equations()] == ["b", "c", "d", "e"]
    html = book.printout().html
    assert "Appendix" not in html
    assert re.search(r"The first pass.*\(1.1\).*\(1.4\)", section(html, "sheet1"))


def test_on_screen_the_working_folds_in_place():
    html = document(with_routine()).html()
    assert re.findall(r'data-key="S.(\w)"|(</?details)', html) == [
        ("", "<details"), ("b", ""), ("c", ""), ("", "</details"), ("e", ""),
    ]  # fmt: skip
    assert 'id="appendix"' not in html


def test_pointers_give_their_pages_and_the_appendix_is_checked_across_versions():
    data, _ = pdf_of(document(with_routine()))
    texts = Pdf(data).texts
    *_, body, appendix, _ = map(squeezed, texts)
    assert (len(texts), "p.5" in body, "p.4" in appendix) == (6, True, True)
    assert "Chapter1Draft4/6" in body
    shown = Print([Text("verify.page", page=0)] * 6, texts, None, "", False)
    for printed, holds in (("6.000", True), ("7.000", False)):
        line = StoredStep(key="b", substituted="3 * 2", printed=printed)
        assert (shown.equation("(A1.1)", line) is None) == holds


def test_a_renaming_is_not_printed_and_its_users_reach_the_number():
    s = draft()
    a = given(s, "a", 2)
    s.page.heading(3, "book.residual")
    c = step(s, "c", step(s, "b", a))
    s.page.heading(3, "book.check")
    converted = step(s, "d", c, "N")
    branch = step(s, "e", a, when=[Comparison(a, ">", c / 2)])
    step(s, "conclusion", step(s, "f", converted + branch))
    book = document(s)
    assert [key for _, _, key in book.indexes[0].equations()] == ["d", "e", "f", "conclusion"]
    body = section(book.printout().html, "sheet1")
    assert ("← c = a Table 1.1" in body, "Residual" in body) == (True, False)


@pytest.mark.parametrize("kind", KINDS)
def test_in_either_detail_every_operand_has_a_number(kind):
    for trace in run(example(kind))._traces:
        for index in (Index(trace, 1), Index(trace, 1, full=True)):
            used = {s for item in index.items if isinstance(item, Step) for s in item.uses}
            assert [s.key for s in used if not (s in index.homes and index.homes[s].number)] == []


@pytest.mark.parametrize(
    ("formula", "numbers"),
    [
        (lambda a, b: a + b, "−2+3"),
        (lambda a, b: b + a, "3+(−2)"),
        (lambda a, b: a * b * b, "−2×3×3"),
        (lambda a, b: b * a, "3×(−2)"),
        (lambda a, b: b - a * b, "3−(−2×3)"),
        (lambda a, b: (a + b) * b, "(−2+3)×3"),
        (lambda a, b: -a * b, "−(−2)×3"),
        (lambda a, b: a**2, "(−2)2"),
        (lambda a, b: a / b, "−23"),
    ],
)
def test_a_negative_number_is_bracketed_only_where_its_sign_needs_it(formula, numbers):
    s = draft()
    x = step(s, "x", formula(given(s, "a", -2, ""), given(s, "b", 3, "")), "")
    drawn = "".join(glyphs.text for _, _, glyphs in draw_step(x.derivation).texts)
    assert drawn.split("=")[2] == numbers


def test_a_column_with_words_among_its_numbers_keeps_to_its_heads_side():
    s = draft()
    s.page.table(Text("book.item"), [["a", Number(1)], ["b", "none"]], heads=[Head("x"), Head("y")])
    table = re.search('class="tabular.*?</table>', document(s).html(), re.DOTALL)[0]
    assert re.findall(r'<t[hd] class="(\w)"', table) == list("tntntr")


def test_a_book_built_with_another_detail_verifies_and_says_how_to_build_it_again(
    command, tmp_path
):
    data = example("footing_shear") | {"detail": "full"}
    source = write_project(tmp_path / "job.yaml", data)
    assert Document.of(calculate(source)).detail == "full"
    assert command("build", source, "-o", tmp_path, "--detail", "standard")[0] == 0
    book = tmp_path / "job.pdf"
    assert json.loads(pypdf.PdfReader(book).attachments["manifest.json"][0])["detail"] == "standard"
    status, out, _ = command("verify", book, "--lang", "en")
    assert (status, "saved again" in out) == (0, False)
    assert "--detail standard" in command("extract", book, tmp_path / "back")[2]


def test_an_unknown_detail_is_refused(tmp_path):
    with pytest.raises(ValueError, match="detail must be"):
        build(EXAMPLES / "short_column.yaml", tmp_path, detail="all")


def test_the_engineer_records_having_checked_a_source():
    data = example("short_column") | {"sources_checked": {"tadehara": "<b>1989</b>, 1 May"}}
    sources = section(Document.of(run(data)).printout().html, "sources")
    assert re.search(r"\[Tadehara\][^□]*■ Checked by the engineer: <b>1989</b>, 1 May", sources)
    assert re.search(r"\[Mechanics\][^■]*□", sources)


@pytest.mark.parametrize(
    ("record", "words"), [({"copitta": "2019"}, 'mean "copita"'), ({"copita": "yes"}, "edition")]
)
def test_a_wrong_record_of_a_source_is_refused(record, words):
    with pytest.raises(InputError, match=words) as failure:
        opened(example("short_column") | {"sources_checked": record})
    assert failure.value.problems[0].field.startswith("sources_checked")


def test_the_sources_keep_the_names_that_the_manual_gives():
    page = (ROOT / "docs" / "book.md").read_text(encoding="utf-8").partition("## Sources")[2]
    rows = "".join(re.findall(r"(?m)^\| `.*?\|", page))
    assert set(re.findall(r"`(\w+)`", rows)) <= set(source_names())
    assert "`notice_1113`" in rows
