import json
import os
import re
import shutil
import subprocess
import sys

import pypdf
import pytest
from helpers import EXAMPLES, ROOT, boring_xml, example, without_pango, write_project
from tampering import edit_manifest, rewritten, swap

from reportgen import build, calculate
from reportgen.archive.attachments import Archive, Manifest, sha256
from reportgen.archive.extract import extract
from reportgen.language.wording import Wording
from reportgen.results.project import hash_of

FIXTURES = ROOT / "tests" / "format1"


# `.ci/pdf` verifies the other examples, which takes too long for these tests.
@pytest.mark.parametrize(
    "kind", [pytest.param("pile_foundation", marks=pytest.mark.slow), "short_column", "formulas"]
)
def test_an_example_verifies_to_the_byte_and_gives_its_inputs_back(
    command, tmp_path, monkeypatch, kind
):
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
    # The check that later releases will make of this book passes too.
    without_pango(monkeypatch)
    status, out, _ = command("verify", book.paths["pdf"], "--lang", "en")
    assert (status, "check is partial" in out) == (0, True)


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
    source = write_project(tmp_path / "job" / "杭.yaml", logged("../調査/柱状図.xml"))
    (tmp_path / "調査").mkdir()
    (tmp_path / "調査" / "柱状図.xml").write_bytes(LOG)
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


@pytest.mark.parametrize("name", ["link/x.yaml", "../" * 40 + "x.yaml", "..\\x.yaml", "."])
def test_extract_writes_only_inside_its_folder(command, small_book, tmp_path, name):
    outside, inside = tmp_path / "outside", tmp_path.joinpath(*"d" * 30)
    for folder in (outside, inside):
        folder.mkdir(parents=True)
    (inside / "link").symlink_to(outside)
    inputs = {name: "input-001.yaml"}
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

    _, _, told = command("extract", tmp_path / "new.pdf", back := tmp_path / "back")
    again = told.partition("reportgen ")[2].split()
    assert command(*again, "-o", back)[0] == 1
    assert (back / "new.pdf").read_bytes() == (tmp_path / "new.pdf").read_bytes()
    assert command("verify", back / "new.pdf")[0] == 0
    data["sheets"][0]["Q"] = 100
    write_project(back / "new.yaml", data)
    status, _, err = command(*again, "-o", back, "--lang", "en")
    assert (status, "of another input" in err) == (2, True)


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


@pytest.mark.parametrize("draws", [False, pytest.param(True, marks=pytest.mark.slow)])
@pytest.mark.parametrize("name", ["archived", "styled", "failing", "whole"])
def test_a_format_1_book_still_opens_whole(command, tmp_path, monkeypatch, name, draws):
    """Never rebuild these fixtures: they stand for the books that offices have archived."""
    if not draws:
        without_pango(monkeypatch)
    book = FIXTURES / f"{name}.pdf"
    corrected = name == "archived"  # it has a boring log, whose means are now taken by length
    status, out, _ = command("verify", book, "--lang", "en")
    assert (status, "averaged by length" in out) == (corrected, corrected)
    assert [line.split()[2] for line in out.splitlines() if "DIFFERS" in line] == [
        "values,"
    ] * corrected
    assert command("diff", book, FIXTURES / f"{name}.yaml")[0] == corrected
    assert command("extract", book, tmp_path)[0] == 0
    if name == "whole":
        kept = tmp_path / "whole.changes.json"
        flags = ("--since", kept, "--format", "json", "-o", tmp_path)
        assert command("build", tmp_path / "whole.yaml", *flags)[0] == 0
        for path in (kept, tmp_path / "whole.json"):
            path.unlink()
    assert files_in(tmp_path) == {
        path: data
        for path, data in files_in(FIXTURES).items()
        if path.parts[0].startswith(name) and path.suffix != ".pdf"
    }
    assert command("build", tmp_path / f"{name}.yaml", "-o", tmp_path, "--format", "html")[0] == (
        name == "failing"
    )


def logged(name):
    data = example("pile_foundation")
    sheet = data["sheets"][0]
    sheet["ground"] = {"boring": name}
    del sheet["lateral"]
    sheet["piles"][0]["segments"] = [{"id": "all", "section": "PHC600A", "length": 24}]
    return data


LOG = boring_xml([(30, "細砂")], [(1.15, 10, 300)])


@pytest.mark.parametrize("slash", ["/", "¥", "￥", "\\"])
@pytest.mark.parametrize("space", ["", " ", "\u3000"])
def test_an_absolute_path_is_refused_however_it_is_written(command, tmp_path, slash, space):
    (tmp_path / "log.xml").write_bytes(LOG)
    name = space + str(tmp_path / "log.xml").replace("/", slash)
    status, _, err = command(
        "calc", write_project(tmp_path / "a.yaml", logged(name)), "--lang", "en"
    )
    assert (status, "is an absolute path" in err) == (2, True)


@pytest.mark.parametrize(
    ("typed", "stored", "written"),
    [
        (" /調査/log.xml", "/調査/log.xml", "調査/log.xml"),
        (" C:¥a¥log.xml", "C:/a/log.xml", "C/a/log.xml"),
    ],
)
def test_a_book_that_embedded_an_absolute_path_opens_and_builds_again(
    tmp_path, typed, stored, written
):
    files = {"job.yaml": json.dumps(logged(typed)).encode(), stored: LOG}
    own = dict(
        zip(
            ("input-001.yaml", "input-002.xml", "results.json"), (*files.values(), b""), strict=True
        )
    )
    manifest = Manifest(
        format=1,
        versions={},
        language="en",
        project="job.yaml",
        input_hash=hash_of(files.values()),
        equations=[],
        inputs=dict(zip(files, own, strict=False)),
        sha256={name: sha256(data) for name, data in own.items()},
    )
    book = Archive(tmp_path / "old.pdf", manifest, own)
    project, log = extract(book, tmp_path, Wording("en"))
    assert log == tmp_path / "absolute" / written
    assert (
        calculate(project).to_dict()["sheets"][0]["values"]
        == calculate(book.project()).to_dict()["sheets"][0]["values"]
    )
