"""`verify` on books as a checker gets them: from other versions, bound, stamped or altered."""

import json
import math
import re

import pypdf
import pytest
from helpers import ROOT, write_project
from pypdf.generic import NameObject, RectangleObject
from tampering import (
    annotate,
    call_it_older,
    edit_manifest,
    edit_results,
    forge,
    in_the_record_too,
    located,
    overlay,
    patch,
    pdf_object,
    retype,
    rewritten,
    set_contents,
    swap,
    words,
)

from reportgen import Results, build
from reportgen.archive import redrawing
from reportgen.archive.pages.reading import Pdf
from reportgen.results.results import json_bytes

FIXTURES = ROOT / "tests" / "format1"
FAILING = FIXTURES / "failing.pdf"  # made by 1.0.0, so it has no record of its pages
RED = "0.85 0 0 rg"


@pytest.fixture(scope="module")
def drawings():
    return {}


@pytest.fixture
def verify(command, tmp_path, monkeypatch, drawings):
    """Verifies a book after some edits. Each input is drawn once for all these tests."""
    draw = redrawing.Submission._drawn

    def once(self, results):
        if (key := results.project.input_hash) not in drawings:
            drawings[key] = draw(self, results)
        return drawings[key]

    monkeypatch.setattr(redrawing.Submission, "_drawn", once)

    def run(book, *edits, flags=()):
        path = rewritten(book, tmp_path / "edited.pdf", lambda w: [edit(w) for edit in edits])
        status, out, err = command("verify", path, "--lang", "en", *flags)
        return status, out + err

    return run


@pytest.fixture
def later_release(monkeypatch):
    """One that draws every page otherwise."""
    drawn = redrawing.Drawn(Pdf(FAILING.read_bytes()), b"")
    monkeypatch.setattr(redrawing.attachments, "source_hash", lambda: "later")
    monkeypatch.setattr(redrawing.Submission, "_drawn", lambda *_: drawn)


def patch_release(writer):
    edit_manifest(writer, lambda manifest: manifest["versions"].update(python="3.11.99"))


def bind(writer):
    writer.insert_blank_page(595, 842, 0)
    overlay(writer, 0, words("Cover letter", 100, 700))
    writer.add_blank_page(595, 842)


def number_the_pages(writer):
    for index in range(len(writer.pages)):
        overlay(writer, index, words(f"A-{index + 101}", 285, 12))


def seal(writer):
    ring = "0.85 0 0 RG 1.5 w 305 565 50 50 re S " + words("SEAL", 310, 585, 14, RED)
    annotate(writer, 2, (300, 560, 360, 620), ring, Subtype="/Stamp")


def sign(writer):
    value = {"Type": "/Sig", "ByteRange": [0, 0, 0, 0], "Contents": "00"}
    drawn = words("Signed", 405, 110)
    field = annotate(
        writer, 0, (400, 100, 500, 130), drawn, Subtype="/Widget", FT="/Sig", T="s", V=value
    )
    writer.root_object[NameObject("/AcroForm")] = pdf_object({"Fields": [field], "SigFlags": 3})


def watermark(writer):
    overlay(writer, 3, "/Pale gs " + words("COPY", 100, 450, 140, "0.4 g"))


def shrink(writer):
    for page in writer.pages:
        page.add_transformation(pypdf.Transformation().scale(0.92).translate(24, 40))


SUBMISSION = (
    seal,
    sign,
    watermark,
    number_the_pages,
    bind,
    lambda w: w.add_attachment("letter.txt", b"x"),
)


@pytest.mark.parametrize("claim", [patch_release, call_it_older])
def test_another_version_that_draws_the_same_pages_checks_in_full(verify, small_book, claim):
    status, out = verify(small_book, claim)
    assert (status, "All agrees" in out, "partial" in out) == (0, True, False)


def assert_lists_the_additions(status, out):
    assert status == 0, out
    added = "\n".join(line for line in out.splitlines() if line.startswith("added"))
    for what in (
        "not the book's: 1, ",
        '"A-101',
        "signatures: 1",
        "letter.txt",
        "COPY",
        "on page 4: ",
    ):
        assert what in added
    assert "All agrees" not in out


def test_a_signed_stamped_numbered_and_bound_book_agrees(verify, small_book):
    assert_lists_the_additions(*verify(small_book, *SUBMISSION))


def test_and_so_it_does_for_a_later_release(verify, small_book, later_release):
    status, out = verify(small_book, *SUBMISSION)
    assert_lists_the_additions(status, out)
    assert "against the record" in out
    assert "check is partial" in out


def test_and_so_does_a_book_of_the_first_release(verify):
    status, out = verify(FAILING, *SUBMISSION)
    assert_lists_the_additions(status, out)
    assert "no record of its pages" in out


def test_pages_that_were_shrunk_or_turned_to_be_bound_agree(verify, small_book):
    status, out = verify(small_book, shrink, number_the_pages, lambda w: w.pages[3].rotate(90))
    assert status == 0, out
    assert verify(small_book, lambda w: retype(w, "210.7", "210.1"), shrink)[0] == 1


def test_a_submission_that_lost_its_attachments_is_checked_against_the_book(verify, small_book):
    def lose(writer):
        for name in ("/Names", "/AF"):
            del writer.root_object[name]

    status, out = verify(small_book, bind, lose)
    assert (status, "--original" in out) == (2, True)
    flags = ("--original", small_book)
    assert verify(small_book, bind, lose, flags=flags)[0] == 0
    assert verify(small_book, lambda w: w.remove_page(2), lose, flags=flags)[0] == 1


def test_what_a_checker_writes_in_the_books_own_blanks_is_an_addition(verify, small_book):
    page, box = located(small_book, "□")
    tick = "0 G {} {} m {} {} l S".format(*box)
    _, (left, bottom, right, _) = at = located(small_book, "210.7")
    status, out = verify(
        small_book,
        lambda w: overlay(w, page, tick),
        lambda w: annotate(w, page, box, Subtype="/Widget", FT="/Btn", T="tick"),
        lambda w: overlay(w, at[0], f"0 G {left} {bottom} m {right} {bottom} l S"),
        lambda w: w.add_attachment("empty.txt", b""),
    )
    assert (status, "a form field" in out, "empty.txt" in out) == (0, True, True), out


def test_copies_other_books_and_what_lies_outside_a_page_are_listed(verify, small_book):
    def edit(writer):
        writer.insert_page(pypdf.PdfReader(small_book).pages[2], 0)
        writer.add_page(pypdf.PdfReader(FAILING).pages[2])
        writer.pages[4].mediabox = RectangleObject((0, 0, 595.276, 1000))
        writer.pages[4].cropbox = writer.pages[4].mediabox
        overlay(writer, 4, "")
        drawn = writer.pages[4].get_contents().get_data()
        set_contents(
            writer, writer.pages[4], drawn + f" {patch((50, 900, 99, 950), '0 g')}".encode()
        )

    status, out = verify(small_book, edit)
    assert status == 0, out
    for what in ("incomplete copy, of the book's pages 3", "of another book", "something outside"):
        assert what in out


def test_the_wrong_original_is_not_called_an_alteration(verify, small_book):
    status, out = verify(FAILING, flags=("--original", small_book))
    assert (status, "another book, a scan" in out, "altered" in out) == (1, True, False)


def test_a_book_that_lost_its_record_is_not_let_off_with_less(verify, small_book, later_release):
    def unlist(writer):
        edit_manifest(writer, lambda manifest: manifest["sha256"].pop("pages.pdf"))

    assert_altered(*verify(small_book, unlist), "record of its pages")


def alterations(book, number, last_digit_changed):
    """By name: the edit, and what the report must say of it."""
    page, box = located(book, number)
    left, bottom, right, _ = box
    new = words("0.11", left + 1, bottom + 1)

    def second_copy(writer):
        writer.insert_page(pypdf.PdfReader(book).pages[page], 0)
        overlay(writer, 0, patch(box) + new)

    def swapped(writer):
        kids = writer.root_object["/Pages"]["/Kids"]
        kids[3], kids[4] = kids[4], kids[3]

    def crop(writer):
        writer.pages[page].cropbox = RectangleObject((0, 0, left - 20, 841))

    def note(drawn=None, **entries):
        return lambda writer: annotate(writer, page, box, drawn, **entries)

    return {
        "summary removed": (lambda w: w.remove_page(2), "pages: page 3"),
        "last page removed": (lambda w: w.remove_page(len(w.pages) - 1), "missing from"),
        "cover wiped": (lambda w: set_contents(w, w.pages[0], b""), "pages: page 1"),
        "pages swapped": (swapped, "comes before"),
        "retyped": (lambda w: retype(w, number, last_digit_changed), number),
        "painted over": (lambda w: overlay(w, page, patch(box) + new), "painted over"),
        "painted in colour": (lambda w: overlay(w, page, patch(box, RED)), "painted over"),
        "digit added": (lambda w: overlay(w, page, words("0", right, bottom + 1)), "written on"),
        "cropped": (crop, f"page {page + 1}"),
        "forged page in front": (second_copy, "page 1 (the book's"),
        "field": (note(Subtype="/Widget", FT="/Tx", T="r", V="0.11"), "form field"),
        "free text": (note(Subtype="/FreeText", Contents="0.11"), "form field or a note"),
        "signature": (note(patch(box) + new, Subtype="/Widget", FT="/Sig", T="s"), "painted over"),
        "polygon": (note(Subtype="/Polygon", Vertices=box, IC=[1, 1, 1]), "form field or a note"),
        "navy digit": (
            lambda w: overlay(w, page, words("0", right, bottom + 1, 9, "0 0 0.4 rg")),
            "written on",
        ),
        "title painted": (lambda w: overlay(w, 4, patch((50, 795, 200, 810))), "painted over"),
        "only in print": (note(patch(box) + new, Subtype="/Stamp", F=36), "painted over"),
    }


NAMES = list(alterations(FAILING, "3000", "3003"))


def assert_altered(status, out, words):
    assert (status, words in out, "was altered" in out) == (1, True, True), out


@pytest.mark.parametrize("name", NAMES)
def test_an_alteration_is_found_by_drawing_again(verify, small_book, name):
    edit, words = alterations(small_book, "210.7", "210.1")[name]
    assert_altered(*verify(small_book, edit, patch_release), words)


@pytest.mark.parametrize("name", ["summary removed", "retyped", "painted over", "field"])
def test_an_alteration_is_found_by_the_record(verify, small_book, later_release, name):
    edit, words = alterations(small_book, "210.7", "210.1")[name]
    assert_altered(*verify(small_book, edit), words)


@pytest.mark.parametrize("name", ["retyped", "painted over"])
def test_an_alteration_of_the_record_too_is_found_by_the_results(
    verify, small_book, later_release, name
):
    edit, words = alterations(small_book, "210.7", "210.1")[name]
    assert_altered(*verify(small_book, in_the_record_too(edit)), words)


@pytest.mark.slow
@pytest.mark.parametrize("name", NAMES)
def test_an_alteration_of_a_book_with_no_record_is_found(verify, name):
    edit, words = alterations(FAILING, "0.3500", "0.3503")[name]
    assert_altered(*verify(FAILING, edit), words)


def test_a_changed_digit_is_found_by_page_and_equation(verify, small_book):
    files = pypdf.PdfReader(small_book).attachments
    steps = json.loads(files["results.json"][0])["sheets"][0]["steps"]
    keys = {step["key"] for step in steps if step["printed"] == "210.7"}
    number = next(n for n, _, k in json.loads(files["manifest.json"][0])["equations"] if k in keys)
    _, out = verify(small_book, lambda w: retype(w, "210.7", "210.1"))
    assert re.search(rf"page \d+, at equation {re.escape(number)}: .*210\.1.*210\.7", out)


def test_an_NG_painted_over_as_OK_is_found_with_no_record(verify):
    page, (left, bottom, right, top) = located(FAILING, "NG", within="Ratio")
    paint = patch((left - 6, bottom - 4, right + 6, top + 4)) + words("OK", left, bottom + 1)
    assert_altered(*verify(FAILING, lambda w: overlay(w, page, paint)), "painted over")


def test_a_changed_operand_is_found_with_no_record(verify):
    assert_altered(
        *verify(FAILING, lambda w: retype(w, "1.100", "1.300", skip=1)), "numbers put in"
    )


def stronger(data):
    return data.replace(b"305 kgf", b"405 kgf")


ATTACHMENTS = {
    "input": (lambda w: swap(w, "input-001.yaml", stronger), "input-001.yaml does not match"),
    "input and hash": (
        lambda w: forge(w, "input-001.yaml", stronger),
        "S1.Fc : the book has 29.91",
    ),
    "line": (
        lambda w: forge(w, "results.json", lambda d: d.replace(b'"210.7"', b'"310.7"')),
        "does not give 310.7",
    ),
    "second of a name": (
        lambda w: w.add_attachment("results.json", b"{}"),
        "results.json does not",
    ),
}


@pytest.mark.parametrize("name", ATTACHMENTS)
def test_a_changed_attachment_is_found(verify, small_book, name):
    edit, words = ATTACHMENTS[name]
    assert_altered(*verify(small_book, edit), words)


def test_a_value_that_no_corrected_rule_explains_is_not_excused(verify):
    status, out = verify(
        FAILING, edit_results(lambda sheet: sheet["values"]["Fc"].update(value=30))
    )
    assert (status, "No corrected rule accounts" in out, "Corrected in" in out) == (1, True, False)


def test_a_book_of_a_later_release_is_not_called_altered(verify, small_book):
    def later(writer):
        edit_manifest(writer, lambda m: m["versions"].update(reportgen="99.0.0", source="later"))

    status, out = verify(
        small_book, edit_results(lambda s: s["values"]["Fc"].update(value=30)), later
    )
    assert (status, "later release (99.0.0)" in out, "altered" in out) == (1, True, False)


def test_the_last_bits_of_another_processor_are_no_difference(
    command, small_book, tmp_path, monkeypatch
):
    def nudged(results):
        found = results.to_dict()
        for value in found["sheets"][0]["values"].values():
            value["value"] = math.nextafter(value["value"], math.inf)
        return json_bytes(found)

    monkeypatch.setattr(Results, "_json", property(nudged))
    status, out, _ = command("verify", small_book, "--lang", "en")
    assert (status, "All agrees" in out, "saved again" in out) == (0, True, False)


def test_a_drawing_that_hides_its_own_text_is_no_alteration(verify, tmp_path, request):
    (tmp_path / "plan.svg").write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 40"><text y="20">X1</text>'
        '<rect width="90" height="30" fill="white"/></svg>'
    )
    sheet = {"id": "S", "kind": "formulas", "steps": [{"name": "a", "value": "1 m"}]}
    sheet["notes"] = [{"image": "plan.svg", "width": "60 mm"}]
    data = {"format": 1, "project": {"title": "t"}, "sheets": [sheet]}
    book = build(write_project(tmp_path / "job.yaml", data), tmp_path, formats=["pdf"])
    assert "X1" in "".join(Pdf(book.paths["pdf"].read_bytes()).texts)
    request.getfixturevalue("later_release")
    status, out = verify(book.paths["pdf"])
    assert (status, "check is partial" in out) == (0, True), out
