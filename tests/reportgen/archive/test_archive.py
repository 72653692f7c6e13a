import json
import os
import re
import shutil
import subprocess
import sys

import pypdf
import pytest
from helpers import EXAMPLES, ROOT, boring_xml, example, write_project
from pypdf.generic import DecodedStreamObject, NameObject, RectangleObject

from reportgen import build, calculate
from reportgen.archive import attachments

FIXTURES = ROOT / "tests" / "format1"


def rewritten(book, path, edit):
    writer = pypdf.PdfWriter(clone_from=book)
    edit(writer)
    writer.write(path)
    return path


def swap(writer, name, change):
    (file,) = (file for file in writer.attachment_list if file.name == name)
    data = change(file.content)
    file.pdf_object["/EF"]["/F"].get_object().set_data(data)
    return data


def forge(writer, name, change):
    """Changes an attachment and mends its hash, as a careful forger would."""
    digest = attachments.sha256(swap(writer, name, change))
    edit_manifest(writer, lambda manifest: manifest["sha256"].update({name: digest}))


def edit_manifest(writer, edit):
    def change(data):
        manifest = json.loads(data)
        edit(manifest)
        return json.dumps(manifest).encode()

    swap(writer, "manifest.json", change)


def call_it_older(writer):
    edit_manifest(writer, lambda manifest: manifest["versions"].update(reportgen="0.0.1"))


def set_contents(writer, page, data):
    stream = DecodedStreamObject()
    stream.set_data(data)
    page[NameObject("/Contents")] = writer._add_object(stream)


def change_a_digit(writer):
    """The 7 of the result 210.7, on the page where Vsc is worked, becomes a 1."""
    for page in writer.pages:
        if "196.6" in page.extract_text():
            data = page.get_contents().get_data()
            for shown in re.finditer(rb"\[<([0-9a-f]{20})>\] TJ", data):
                glyphs = [shown[1][at : at + 4] for at in range(0, 20, 4)]
                two, one, zero, _, seven = (int(glyph, 16) for glyph in glyphs)
                if (two - zero, one - zero, seven - zero) == (2, 1, 7):
                    end = shown.end(1)
                    return set_contents(writer, page, data[: end - 4] + glyphs[1] + data[end:])
    raise AssertionError("the result was not found")


def number_of(book):
    """Of the equation whose digit `change_a_digit` changes."""
    files = pypdf.PdfReader(book).attachments
    steps = json.loads(files["results.json"][0])["sheets"][0]["steps"]
    keys = {step["key"] for step in steps if step["printed"] == "210.7"}
    return next(
        n for n, _, key in json.loads(files["manifest.json"][0])["equations"] if key in keys
    )


# `.ci/pdf` verifies the other examples, which takes too long for these tests.
@pytest.mark.parametrize(
    "kind", [pytest.param("pile_foundation", marks=pytest.mark.slow), "short_column", "formulas"]
)
def test_an_example_verifies_to_the_byte_and_gives_its_inputs_back(command, tmp_path, kind):
    book = build(EXAMPLES / f"{kind}.yaml", tmp_path, formats=["pdf"])
    status, out, _ = command("verify", book.paths["pdf"], "--lang", "en")
    assert (status, book.warnings) == (0, ())
    assert ["fresh rendering" in out, "saved again" in out, "no signature" in out] == [
        True,
        False,
        True,
    ]
    assert command("extract", book.paths["pdf"], tmp_path / "back")[0] == 0
    assert command("diff", book.paths["pdf"], tmp_path / "back" / f"{kind}.yaml")[0] == 0
    sheet = book.results.to_dict()["sheets"][0]
    assert (
        "←"
        in command("explain", book.paths["pdf"], f"{sheet['id']}.{sheet['steps'][-1]['key']}")[1]
    )
    # The check by values, which later versions will make of this book, passes too.
    older = rewritten(book.paths["pdf"], tmp_path / "a.pdf", call_it_older)
    assert command("verify", older)[0] == 0


def test_a_changed_digit_is_found_by_page_and_equation(command, small_book, tmp_path):
    status, out, _ = command(
        "verify", rewritten(small_book, tmp_path / "a.pdf", change_a_digit), "--lang", "en"
    )
    assert status == 1
    assert re.search(
        rf"page \d+, at equation {re.escape(number_of(small_book))}: .*210\.1.*210\.7", out
    )


def test_a_changed_digit_is_found_even_if_the_book_claims_another_version(
    command, small_book, tmp_path
):
    def edit(writer):
        change_a_digit(writer)
        call_it_older(writer)

    status, out, _ = command(
        "verify", rewritten(small_book, tmp_path / "a.pdf", edit), "--lang", "en"
    )
    assert status == 1
    assert f"equation {number_of(small_book)}: the result 210.7 is not printed" in out
    assert "another version" in out


def test_another_cover_is_found_even_if_the_book_claims_another_version(
    command, small_book, tmp_path
):
    def edit(writer):
        set_contents(writer, writer.pages[0], b"")
        call_it_older(writer)

    status, out, _ = command(
        "verify", rewritten(small_book, tmp_path / "a.pdf", edit), "--lang", "en"
    )
    assert (status, "The input hash is not" in out) == (1, True)


def paint_over(writer):
    page = writer.pages[2]
    set_contents(
        writer, page, b"q " + page.get_contents().get_data() + b" Q 1 g 400 600 150 120 re f"
    )


def crop(writer):
    writer.pages[2].cropbox = RectangleObject((0, 0, 400, 841))


def stronger(data):
    return data.replace(b"305 kgf", b"405 kgf")


EDITS = {
    "swapped attachment": (
        lambda w: swap(w, "input-001.yaml", stronger),
        "input-001.yaml does not match",
    ),
    "swapped with its hash": (
        lambda w: forge(w, "input-001.yaml", stronger),
        "S1.Fc : the book has 29.91",
    ),
    "forged line": (
        lambda w: forge(w, "results.json", lambda d: d.replace(b'"210.7"', b'"310.7"')),
        "does not give 310.7",
    ),
    "added attachment": (lambda w: w.add_attachment("more.txt", b"x"), "more.txt"),
    "page removed": (lambda w: w.remove_page(3), "fresh rendering has"),
    "painted over": (paint_over, "page 3: the text agrees but"),
    "cropped": (crop, "page 3"),
}


@pytest.mark.parametrize("name", EDITS)
def test_an_edited_book_does_not_verify(command, small_book, tmp_path, name):
    edit, words = EDITS[name]
    status, out, _ = command(
        "verify", rewritten(small_book, tmp_path / "a.pdf", edit), "--lang", "en"
    )
    assert status == 1
    assert words in out


def test_a_cut_or_foreign_file_gets_a_clear_message(command, small_book, tmp_path):
    (tmp_path / "cut.pdf").write_bytes(small_book.read_bytes()[:-4000])
    (tmp_path / "text.pdf").write_text("hello")
    writer = pypdf.PdfWriter()
    writer.add_blank_page(100, 100)
    writer.write(tmp_path / "foreign.pdf")
    rewritten(
        small_book, tmp_path / "manifest.pdf", lambda w: swap(w, "manifest.json", lambda _: b"[]")
    )
    causes = {
        "cut": "cut short",
        "text": "not a PDF",
        "foreign": "not a reportgen book",
        "manifest": "damaged",
        "absent": "no file",
    }
    for name, words in causes.items():
        status, _, err = command("verify", tmp_path / f"{name}.pdf", "--lang", "en")
        assert (status, words in err) == (2, True), name


def test_the_same_input_gives_the_same_bytes_from_any_folder_locale_and_zone(small_book, tmp_path):
    folder = tmp_path / "別の 場所"
    folder.mkdir()
    shutil.copy(EXAMPLES / "short_column.yaml", folder)
    environment = os.environ | {
        "TZ": "Asia/Tokyo",
        "LC_ALL": "C",
        "LANGUAGE": "zh_CN",
        "PYTHONHASHSEED": "5",
    }
    arguments = [sys.executable, "-m", "reportgen", "build", "short_column.yaml", "--format", "pdf"]
    subprocess.run(arguments, cwd=folder, env=environment, check=True, capture_output=True)
    assert (folder / "short_column.pdf").read_bytes() == small_book.read_bytes()


@pytest.mark.slow
def test_a_book_has_the_same_bytes_on_a_machine_with_no_fonts(tmp_path):
    """This one has list bullets, barred symbols and the underlines of changed cells."""
    data = example("pile_foundation")
    data["sheets"][0]["lateral"]["total_shear"] = 20_000
    source, old = write_project(tmp_path / "job.yaml", data), EXAMPLES / "pile_foundation.yaml"
    book = build(source, tmp_path / "here", formats=["pdf"], since=old)
    (tmp_path / "none.conf").write_text("<fontconfig/>")
    arguments = [sys.executable, "-m", "reportgen", "build", source, "--since", old]
    environment = os.environ | {"FONTCONFIG_FILE": str(tmp_path / "none.conf")}
    subprocess.run(arguments, cwd=tmp_path, env=environment, check=True, capture_output=True)
    assert (tmp_path / "job.pdf").read_bytes() == book.paths["pdf"].read_bytes()


def test_extract_gives_back_inputs_that_build_again(command, tmp_path):
    data = example("pile_foundation")
    sheet = data["sheets"][0]
    sheet["ground"] = {"boring": "../調査/柱状図.xml"}
    del sheet["lateral"]
    sheet["piles"][0]["segments"] = [{"id": "all", "section": "PHC600A", "length": 24}]
    source = write_project(tmp_path / "job" / "杭.yaml", data)
    (tmp_path / "調査").mkdir()
    (tmp_path / "調査" / "柱状図.xml").write_bytes(boring_xml([(30, "細砂")], [(1.15, 10, 300)]))
    book = build(source, tmp_path, formats=["pdf"])
    status, out, _ = command("extract", book.paths["pdf"], tmp_path / "back")
    assert status == 0
    again = calculate(out.splitlines()[0])
    assert (again.project.input_hash, again.to_dict()) == (
        book.results.project.input_hash,
        book.results.to_dict(),
    )
    (tmp_path / "back" / "project" / "杭.yaml").unlink()
    assert command("extract", book.paths["pdf"], tmp_path / "back")[0] == 2
    assert not (tmp_path / "back" / "project" / "杭.yaml").exists(), (
        "nothing is written unless all can be"
    )


@pytest.mark.parametrize(
    "name", ["{outside}/x.yaml", "link/x.yaml", "../" * 40 + "x.yaml", "..\\x.yaml", "."]
)
def test_extract_writes_only_inside_its_folder(command, small_book, tmp_path, name):
    outside, inside = tmp_path / "outside", tmp_path.joinpath(*"d" * 30)
    for folder in (outside, inside):
        folder.mkdir(parents=True)
    (inside / "link").symlink_to(outside)
    inputs = {name.format(outside=outside): "input-001.yaml"}
    book = rewritten(
        small_book,
        tmp_path / "a.pdf",
        lambda w: edit_manifest(w, lambda m: m.update(inputs=inputs)),
    )
    assert command("extract", book, inside)[0] == 2
    assert list(tmp_path.rglob("*.yaml")) == []


def test_diff_and_since_show_what_moved(command, small_book, tmp_path):
    data = example("short_column")
    data["sheets"][0] |= {"b": "200 mm", "hoops": {"pw": 0.3, "fy": "2512 kgf/cm2"}, "Q": 160}
    new = write_project(tmp_path / "new.yaml", data)
    status, out, _ = command("diff", small_book, new, "--json")
    found = json.loads(out)
    assert status == 1
    assert [c["key"] for c in found["inputs"]] == ["sheets.S1.hoops.pw", "sheets.S1.Q"]
    assert [(c["key"], c["new"][:2]) for c in found["verdicts"]] == [
        ("S1", "NG"),
        ("S1.shear", "NG"),
    ]
    assert command("diff", small_book, EXAMPLES / "short_column.yaml")[0] == 0

    assert command("build", new, "-o", tmp_path, "--since", small_book)[0] == 1
    html = (tmp_path / "new.html").read_text(encoding="utf-8")
    marked = set(re.findall(r'class="step changed"[^>]*data-key="([^"]+)"', html))
    assert "変更箇所一覧" in html
    assert "S1.V_sc" in marked
    assert "S1.V_DT" not in marked
    assert command("verify", tmp_path / "new.pdf")[0] == 0


def test_explain_goes_down_to_the_inputs_with_their_lines(command):
    path = EXAMPLES / "pile_foundation.yaml"
    status, out, _ = command("explain", path, "F1.P1.M0", "--lang", "en")
    line = path.read_text(encoding="utf-8").splitlines().index("      total_shear: 23291 kN") + 1
    assert status == 0
    assert out.startswith("P1.M0 = 434.1 kN·m")
    assert f"pile_foundation.yaml:{line} sheets[0].lateral.total_shear 23291 kN" in out
    assert "catalogue CPRC-600-III" in out
    status, _, err = command("explain", path, "F1.P1.Mo0", "--lang", "en")
    assert (status, '"F1.P1.M0"' in err) == (2, True)


def files_in(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


@pytest.mark.parametrize("name", ["archived", "styled"])
def test_a_format_1_book_still_opens_whole(command, tmp_path, name):
    """Never rebuild these fixtures: they stand for the books that offices have archived."""
    book = FIXTURES / f"{name}.pdf"
    corrected = name == "archived"  # it has a boring log, whose means are now taken by length
    status, out, _ = command("verify", book, "--lang", "en")
    assert (status, "corrected a rule" in out) == (corrected, corrected)
    assert [line.split()[2] for line in out.splitlines() if "DIFFERS" in line] == [
        "values,"
    ] * corrected
    assert command("diff", book, FIXTURES / f"{name}.yaml")[0] == corrected
    assert command("extract", book, tmp_path)[0] == 0
    assert files_in(tmp_path) == {
        path: data
        for path, data in files_in(FIXTURES).items()
        if path.parts[0].startswith(name) and path.suffix != ".pdf"
    }
    assert command("build", tmp_path / f"{name}.yaml", "-o", tmp_path, "--format", "html")[0] == 0
