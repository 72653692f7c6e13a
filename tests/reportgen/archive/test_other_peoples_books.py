"""Books that were changed with care, or made to take memory and time without end."""

import json
import zlib

import pypdf
import pytest
from helpers import ROOT, opened, project, without_pango, write_project
from illustrated import svg
from pypdf.generic import NameObject, StreamObject
from tampering import (
    call_it_older,
    edit_manifest,
    edit_results,
    forge,
    overlay,
    pdf_object,
    rewritten,
    words,
)

from reportgen import InputError, OutputError, build
from reportgen.archive import agreement
from reportgen.book import front
from reportgen.results.project import hash_of
from reportgen.results.stored import StoredResults
from reportgen.running import confined

SMALL = {"id": "S", "kind": "formulas", "steps": [{"name": "a", "value": "1 m"}]}
LOOP = "{% for a in range(99999) %}{% for b in range(99999) %}{% endfor %}{% endfor %}"


@pytest.fixture
def run(command, tmp_path):
    """Runs a command on a book after some edits: the status, and all that was printed."""

    def edited(name, book, *edits, more=()):
        path = rewritten(book, tmp_path / "edited.pdf", lambda w: [edit(w) for edit in edits])
        status, out, err = command(name, path, *more, "--lang", "en")
        return status, out + err

    return edited


def halved(sheet):
    check = sheet["checks"][0]
    check.update(demand=check["demand"] / 2, capacity=check["capacity"] / 2)


@pytest.mark.parametrize("claims", [(), (call_it_older,)], ids=["ours", "called older"])
def test_a_checks_two_sides_are_compared_though_their_ratio_is_kept(run, small_book, claims):
    status, out = run("verify", small_book, edit_results(halved), *claims)
    assert (status, "All agrees" in out) == (1, False)
    assert "S1.shear.demand : the book has 75, recalculated 150" in out


def results_with(edit=lambda _: None):
    sheet = {
        "id": "S",
        "kind": "prism",
        "status": "OK",
        "values": {},
        "steps": [{"key": "a", "formula": "b*c", "substituted": "2.004*3", "printed": "6.01"}],
        "checks": [
            {"key": "c", "demand": 1.0, "capacity": 2.0, "unit": "kN", "ratio": 0.5, "ok": True}
            | {"case": "long"}
        ],
        "iterations": [{"key": "i", "rows": [[5.0, 1e-9]]}],
        "curves": [{"key": "k", "x": {"values": [1.0, 2.0]}}],
        "doubts": [{"key": "d", "answer": None}],
        "warnings": ["Out of range"],
    }
    edit(sheet)
    return StoredResults.model_validate({"format": 1, "status": "OK", "sheets": [sheet]})


EDITS = {
    "S.c.capacity": lambda s: s["checks"][0].update(capacity=2.001),
    "S.c.unit": lambda s: s["checks"][0].update(unit="N"),
    "S.c.ratio": lambda s: s["checks"][0].update(ratio=0.499),
    "S.checks.c.case": lambda s: s["checks"][0].update(case="short"),
    "S.checks[1]": lambda s: s["checks"].append(s["checks"][0]),
    "S.steps.a.formula": lambda s: s["steps"][0].update(formula="b/c"),
    "S.steps.a.printed": lambda s: s["steps"][0].update(printed="6.03"),
    "S.steps.a": lambda s: s["steps"].clear(),
    "S.iterations.i.rows[0][0]": lambda s: s["iterations"][0].update(rows=[[5.1, 1e-9]]),
    "S.curves.k.x.values[1]": lambda s: s["curves"][0]["x"].update(values=[1.0, 3.0]),
    "S.doubts.d.answer": lambda s: s["doubts"][0].update(answer="Agreed"),
    "S.warnings[0]": lambda s: s["warnings"].clear(),
    "S.kind": lambda s: s.update(kind="other"),
    None: lambda s: (  # another processor's last bits
        s["steps"][0].update(substituted="2.005*3", printed="6.02"),
        s["iterations"][0].update(rows=[[5.0000000001, -3e-8]]),
    ),
}


@pytest.mark.parametrize("key", EDITS)
def test_every_part_of_the_stored_results_is_compared(key):
    pair = results_with(EDITS[key]), results_with()
    others = (change for _, change in agreement.other_differences(*pair))
    assert [c.key for c in (*agreement.check_differences(*pair), *others)] == [key] * bool(key)


def test_edited_working_is_an_alteration_or_for_another_version_unconfirmed(
    run, small_book, monkeypatch
):
    without_pango(monkeypatch)  # for speed
    edit = edit_results(lambda sheet: sheet["steps"][0].update(source="Our own standard"))
    status, out = run("verify", small_book, edit)
    assert (status, "Our own standard" in out, "was altered" in out) == (1, True, True)
    status, out = run("verify", small_book, edit, call_it_older)
    assert (status, "not confirmed: steps" in out) == (0, True)


def test_a_record_that_alone_was_changed_is_found(run, small_book):
    other = (ROOT / "tests" / "format1" / "failing.pdf").read_bytes()
    status, out = run("verify", small_book, lambda w: forge(w, "pages.pdf", lambda _: other))
    assert (status, "record of its pages (pages.pdf) is not" in out) == (1, True)


def with_hash_mended(writer):
    files = [file.content for file in writer.attachment_list if file.name.startswith("input-")]
    edit_manifest(writer, lambda manifest: manifest.update(input_hash=hash_of(files)))


@pytest.mark.parametrize("more", [(), (with_hash_mended,)], ids=["manifest", "pages"])
def test_no_command_takes_an_input_that_is_not_the_input_hashs(
    run, command, small_book, tmp_path, more
):
    def stronger(writer):
        forge(writer, "input-001.yaml", lambda data: data.replace(b"305 kgf", b"405 kgf"))

    out, job = tmp_path / "out", write_project(tmp_path / "job.yaml", project(SMALL))
    for name, last in {"explain": "S1.V_u", "extract": out, "diff": small_book}.items():
        status, said = run(name, small_book, stronger, *more, more=[last])
        assert (status, "does not agree with the book's input hash" in said) == (2, True), name
    assert command("build", job, "--since", tmp_path / "edited.pdf", "-o", out)[0] == 2
    assert not out.exists()


def test_explain_says_when_the_book_stores_other_results(run, small_book):
    for edits in ((), (edit_results(halved),)):
        status, out = run("explain", small_book, *edits, more=["S1.V_u"])
        assert (status, "Run reportgen verify" in out) == (0, bool(edits))


@pytest.fixture(scope="module")
def packed():
    """Three gigabytes of spaces, packed twice into a few kilobytes."""
    packer = zlib.compressobj(9)
    first, repeated = (
        packer.compress(b" " * 2**22) + packer.flush(zlib.Z_FULL_FLUSH) for _ in range(2)
    )
    return zlib.compress(first + repeated * 750)


def fill(stream, packed):
    StreamObject.set_data(stream, packed)
    stream[NameObject("/Filter")] = pdf_object(["/FlateDecode"] * 2)


@pytest.mark.parametrize("place", ["attachment", "page", "record"])
def test_a_file_that_inflates_is_refused(run, small_book, tmp_path, packed, place):
    def in_a_page(writer):
        fill(writer.pages[0]["/Contents"].get_object(), packed)

    def in_an_attachment(writer):
        fill(next(iter(writer.attachment_list)).pdf_object["/EF"]["/F"].get_object(), packed)

    def in_the_record(writer):
        record = rewritten(small_book, tmp_path / "record.pdf", in_a_page).read_bytes()
        forge(writer, "pages.pdf", lambda _: record)

    edit = {"attachment": in_an_attachment, "page": in_a_page, "record": in_the_record}[place]
    commands = {"verify": ()} | ({} if place == "record" else {"extract": [tmp_path / "out"]})
    for name, more in commands.items():
        status, out = run(name, small_book, edit, more=more)
        assert (status, "too large once unpacked" in out) == (2, True), out


def test_results_that_would_take_gigabytes_to_parse_are_refused(run, small_book):
    padding = b'{"more": [' + b"[]," * 15_000_000 + b"[]],"
    status, out = run(
        "verify", small_book, lambda w: forge(w, "results.json", lambda d: padding + d[1:])
    )
    assert (status, "results.json is too large once unpacked" in out) == (2, True)


def with_cover(text):
    data = project(SMALL) | {"look": {"templates": "office"}}
    return opened(data, {"office/cover.html": text.encode()})


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(front, "_ALLOWANCE", confined.Allowance(400, 1, is_python=True))


@pytest.mark.parametrize(
    "text",
    [
        LOOP,
        "{{ 9 ** (9 ** 9) }}",
        "{{ 'a' | center(3 * 10 ** 9) }}",
        "{% set s=namespace(t='a') %}{% for _ in range(40) %}{% set s.t=s.t~s.t %}{% endfor %}",
        "{% for _ in range(20000) %}<br>{% endfor %}",
        "{{ 'word ' * 99999 }}",
    ],
    ids=["loop", "power", "wide", "doubling", "tags", "text"],
)
def test_a_template_without_end_is_stopped(tmp_path, impatient, text):
    with pytest.raises(InputError, match=r"office/cover\.html: This template was stopped"):
        build(with_cover(text), tmp_path, formats=["html"])


def test_a_style_that_makes_pages_without_end_is_stopped(tmp_path):
    cover = '<p style="break-after: page">a</p>' * 2000
    with pytest.raises(OutputError, match="without end"):
        build(with_cover(cover), tmp_path, formats=["pdf"])


@pytest.fixture(scope="module")
def own_cover(tmp_path_factory):
    data = project(SMALL) | {"look": {"templates": "office", "logo": "a.svg"}}
    job = opened(data, {"office/cover.html": b'<img src="{{ logo }}">', "a.svg": svg("").encode()})
    return build(job, tmp_path_factory.mktemp("cover"), formats=["pdf"]).paths["pdf"]


def replacing(book, name, text):
    """With the hashes in the manifest, and on a page, to match."""
    attached = json.loads(pypdf.PdfReader(book).attachments["manifest.json"][0])["inputs"][name]

    def edit(writer):
        forge(writer, attached, lambda _: text.encode())
        with_hash_mended(writer)
        stamp = json.loads(writer.attachments["manifest.json"][0])["input_hash"][:12]
        overlay(writer, 0, words(stamp, 50, 400))

    return edit


def test_verify_refuses_a_book_whose_template_loops(run, own_cover, impatient):
    status, out = run("verify", own_cover, replacing(own_cover, "office/cover.html", LOOP))
    assert (status, "would never end" in out, "office/cover.html" in out) == (2, True, True)


def test_verify_does_not_draw_an_image_that_would_take_hours(run, own_cover):
    levels = (f'<g id="g{n + 1}">' + f'<use xlink:href="#g{n}"/>' * 10 + "</g>" for n in range(9))
    drawing = svg('<rect id="g0" width="1" height="1"/>' + "".join(levels))
    _, out = run("verify", own_cover, replacing(own_cover, "a.svg", drawing))
    assert "cannot be drawn again here (a.svg: " in out
