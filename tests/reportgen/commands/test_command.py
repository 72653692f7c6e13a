import errno
import json
import os
import signal
import subprocess
import sys
import tempfile
import time

import pytest
from helpers import EXAMPLES, KINDS, example

import reportgen
from reportgen.output import publishing

MAIN = "import sys; from reportgen.commands.cli import main; main(sys.argv[1:])"
COLUMN = EXAMPLES / "short_column.yaml"


def python(code, *arguments, **options):
    return subprocess.run(
        [sys.executable, "-c", code, *map(str, arguments)],
        capture_output=True,
        text=True,
        **options,
    )


def test_the_public_api_is_small_and_fixed():
    errors = {"CalculationError", "InputError", "OutputError", "ReportgenError", "Problem"}
    assert (
        set(reportgen.__all__)
        == {"load", "calculate", "build", "Project", "Results", "Book"} | errors
    )


def test_the_json_keeps_its_keys(command):
    status, out, _ = command("calc", EXAMPLES / "pile_foundation.yaml", "--json")
    data = json.loads(out)
    (sheet,) = data["sheets"]
    assert (status, data["format"], data["status"]) == (0, 1, "OK")
    assert sheet["values"]["P1.M0"] == {"value": pytest.approx(434, abs=0.5), "unit": "kN*m"}
    promised = {
        "steps": {"key", "formula", "substituted", "printed", "uses", "source"},
        "checks": {"key", "demand", "capacity", "unit", "ratio", "ok", "case"},
        "iterations": {"key", "columns", "rows", "residual", "tolerance"},
        "curves": {"key", "x", "y"},
    }
    for name, keys in promised.items():
        assert keys <= set(sheet[name][0])


def test_an_overloaded_pile_is_ng_everywhere_and_still_has_its_book(
    command, project_file, tmp_path
):
    data = example("pile_foundation")
    data["sheets"][0]["piles"][0]["axial"]["long"]["max"] = 1412
    status, out, _ = command("build", project_file(data), "-o", tmp_path, "--format", "html")
    html = (tmp_path / "job.html").read_text(encoding="utf-8")
    assert status == 1
    assert [line.split()[-2:] for line in out.splitlines() if "bearing_long" in line] == [
        ["1.01", "NG"]
    ]
    assert ["総合判定 NG" in html, html.count('class="ratio ng"'), html.count("check failed")] == [
        True,
        1,
        1,
    ]
    assert 'id="sources"' in html


def test_out_of_range_is_said_aloud_and_strict_fails_on_it(command, project_file, tmp_path):
    data = example("short_column")
    data["sheets"][0]["Fc"] = 45
    status, out, err = command(
        "build", project_file(data), "-o", tmp_path, "--format", "html", "--lang", "en"
    )
    assert (status, "OK" in out, "Out of range" in err) == (0, False, True)
    assert "Overall WARNING" in (tmp_path / "job.html").read_text(encoding="utf-8")
    assert command("calc", project_file(data), "--strict")[0] == 1


def test_exit_statuses_for_bad_input_and_a_stopped_calculation(command, project_file):
    assert command("calc", project_file("format: 1"))[:2] == (2, "")
    data = example("unbonded_beam")
    data["sheets"][0]["Fc"] = 12
    status, _, err = command("calc", project_file(data))
    assert (status, "S1." in err) == (3, True)


@pytest.mark.parametrize("kind", KINDS)
def test_init_writes_a_working_example_and_never_overwrites(command, tmp_path, kind):
    assert command("init", kind, tmp_path)[0] == 0
    assert command("calc", tmp_path / f"{kind}.yaml")[0] == 0
    (tmp_path / f"{kind}.yaml").write_text("mine")
    assert command("init", kind, tmp_path)[0] == 2
    assert (tmp_path / f"{kind}.yaml").read_text() == "mine"


def test_the_schema_describes_every_kind_and_its_units(command):
    schema = json.loads(command("schema")[1])
    assert set(schema["properties"]["sheets"]["items"]["discriminator"]["mapping"]) == set(
        KINDS
    ) - {"building", "apartment"}
    assert "mm" in schema["$defs"]["SC"]["properties"]["D"]["description"]


def test_calc_imports_neither_weasyprint_nor_matplotlib_and_ignores_the_users_modules(tmp_path):
    (tmp_path / "calc.py").write_text("raise SystemExit('mine')")
    for name in ("inputs", "templates"):
        (tmp_path / name).mkdir()
        (tmp_path / name / "__init__.py").write_text("raise SystemExit('mine')")
    code = f"{MAIN}; print({{'weasyprint', 'matplotlib'}} & set(sys.modules))"
    done = python(code, "calc", EXAMPLES / "building.yaml", cwd=tmp_path)
    assert done.stdout.endswith("set()\n"), done.stderr


NO_ENGINE = (
    "import sys, cffi\n"
    "def missing(*_): raise OSError('cannot load library libpango')\n"
    "cffi.FFI.dlopen = missing\n"
    "from reportgen.pdf.browser import finding; finding.installed = list\n"
    "from reportgen.commands.cli import main; sys.exit(main(sys.argv[1:]))"
)


def test_with_no_engine_html_and_json_are_written_and_the_error_says_what_to_install(tmp_path):
    done = python(NO_ENGINE, "build", COLUMN, "-o", tmp_path)
    assert (
        done.returncode,
        "apt-get install libpango" in done.stderr,
        "WeasyPrint" in done.stdout,
    ) == (3, True, False)
    assert sorted(path.suffix for path in tmp_path.iterdir()) == [".html", ".json"]
    assert f"{tmp_path / 'short_column.html'} を Chrome か Edge で開いて印刷" in done.stderr
    assert "保存用の PDF の代わりにはなりません" in done.stderr
    assert "--format html" not in done.stderr


def test_with_no_engine_a_build_of_the_pdf_alone_says_how_to_get_the_html(tmp_path):
    done = python(NO_ENGINE, "build", COLUMN, "-o", tmp_path, "--format", "pdf", "--lang", "en")
    assert (done.returncode, list(tmp_path.iterdir())) == (3, [])
    for words in ("short_column.html in Chrome or Edge", "no archive copy", "--format html"):
        assert words in done.stderr


@pytest.fixture
def last_good(tmp_path):
    for suffix in ("html", "json"):
        (tmp_path / f"short_column.{suffix}").write_text("good")
    return lambda: {path.name: path.read_text() for path in tmp_path.iterdir()}


def test_a_full_disk_leaves_the_last_good_book(command, tmp_path, monkeypatch, last_good):
    before, writes = last_good(), []

    def fill_up(_):
        writes.append(1)
        if len(writes) == 2:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "fsync", fill_up)
    status, _, err = command("build", COLUMN, "-o", tmp_path, "--format", "json,html")
    assert (status, os.strerror(errno.ENOSPC) in err, last_good()) == (3, True, before)


@pytest.mark.parametrize("has_links", [True, False])
@pytest.mark.parametrize("fault", [OSError(errno.EIO, "I/O error"), KeyboardInterrupt()])
def test_a_failed_rename_puts_back_those_before_it(
    command, tmp_path, monkeypatch, last_good, fault, has_links
):
    before, replace = last_good(), os.replace

    def fail_at_the_json(old, new):
        if str(old).endswith(".part") and str(new).endswith(".json"):
            raise fault
        replace(old, new)

    def no_links(*_, **__):
        raise PermissionError

    monkeypatch.setattr(os, "replace", fail_at_the_json)
    if not has_links:
        monkeypatch.setattr(os, "link", no_links)
    status, _, _ = command("build", COLUMN, "-o", tmp_path, "--format", "xlsx,html,json")
    assert (status, last_good()) == (3, before)


def test_a_file_that_cannot_be_put_back_is_kept_and_named(
    command, tmp_path, monkeypatch, last_good
):
    replace, done = os.replace, []

    def fail_after_one(old, new):
        if old != new and done:
            raise OSError(errno.EIO, "I/O error")
        replace(old, new)
        done.extend([new] * (old != new))

    monkeypatch.setattr(os, "replace", fail_after_one)
    status, _, err = command("build", COLUMN, "-o", tmp_path, "--format", "html,json")
    (kept,) = tmp_path.glob(".*")
    assert (status, kept.name in err) == (3, True)
    assert last_good() == {kept.name: "good", "short_column.json": "good"}


@pytest.mark.parametrize(
    "flags", [("--format", "xlsx"), ("--engine", "weasyprint"), ("--engine", "browser")]
)
@pytest.mark.parametrize(
    "fault",
    [
        OSError(errno.ENOSPC, "No space left on device"),
        FileNotFoundError(errno.ENOENT, "No usable temporary directory found in ['/tmp']"),
    ],
    ids=["full", "none usable"],
)
def test_a_full_temporary_folder_is_named(command, tmp_path, monkeypatch, last_good, flags, fault):
    def refuse(*_, **__):
        raise fault

    before = last_good()
    with monkeypatch.context() as patched:
        patched.setattr("weasyprint.text.fonts.mkdtemp", refuse)  # it imports that by name
        for name in ("mkdtemp", "_mkstemp_inner"):
            patched.setattr(tempfile, name, refuse)
        status, _, err = command("build", COLUMN, "-o", tmp_path, "--lang", "en", *flags)
    assert (status, last_good()) == (3, before)
    assert f"The temporary folder {tempfile.gettempdir()} cannot be written" in err


def test_a_build_killed_while_writing_leaves_the_last_good_book(tmp_path, last_good):
    code = f"import os; os.fsync = lambda _: os.kill(os.getpid(), 9); {MAIN}"
    assert python(code, "build", COLUMN, "-o", tmp_path, "--format", "json,html").returncode == -9
    assert {text for name, text in last_good().items() if not name.startswith(".")} == {"good"}


def test_an_unforeseen_fault_is_a_message_and_leaves_the_last_good_book(
    command, tmp_path, monkeypatch, last_good
):
    before = last_good()
    monkeypatch.delenv("REPORTGEN_DEBUG")
    monkeypatch.setattr(publishing, "pdf_of", lambda *_: 1 / 0)
    status, _, err = command("build", COLUMN, "-o", tmp_path)
    assert (status, "Traceback" in err, last_good()) == (3, False, before)


def test_build_never_replaces_its_own_input(command, project_file, tmp_path):
    source = project_file(text := json.dumps(example("short_column")), "job.json")
    assert command("build", source, "-o", tmp_path, "--format", "json")[0] == 2
    assert source.read_text() == text


def test_many_projects_carry_on_past_a_bad_one(command, project_file, tmp_path):
    failing = example("short_column")
    failing["sheets"][0]["Q"] = 999
    files = [project_file("format: 1", "bad.yaml"), COLUMN, project_file(failing, "ng.yaml")]
    status, out, err = command(
        "build", *files, "-o", tmp_path / "out", "--format", "json", "--lang", "en"
    )
    assert status == 2
    assert [line.split()[1] for line in out.splitlines()[1:]] == ["bad", "OK", "NG"]
    assert "3/3" in err
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == [
        "ng.json",
        "short_column.json",
    ]


KILLING = """import os, sys
from reportgen.commands import building, cli

load = building.load
building.load = lambda file, **more: os._exit(9) if file.stem == "b" else load(file, **more)
if __name__ == "__main__":
    sys.exit(cli.main())
"""


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_killed_process_fails_only_its_own_project(project_file, tmp_path, jobs):
    (script := tmp_path / "script.py").write_text(KILLING)
    files = [project_file(example("short_column"), f"{name}.yaml") for name in "abcd"]
    flags = ["--format", "json", "--lang", "en", "-o", tmp_path, "-j", str(jobs)]
    done = subprocess.run(
        [sys.executable, script, "build", *files, *flags], capture_output=True, text=True
    )
    verdicts = [line.split()[1] for line in done.stdout.splitlines()[1:]]
    assert (done.returncode, verdicts) == (3, ["OK", "failed", "OK", "OK"])
    assert f"{files[1]}: The process that was building this was killed" in done.stderr
    assert sorted(path.stem for path in tmp_path.glob("*.json")) == ["a", "c", "d"]


def test_two_projects_with_one_output_are_refused(command, project_file, tmp_path):
    twin = project_file(example("short_column"), "Short_Column.yml")
    assert command("build", COLUMN, twin, "-o", tmp_path / "out")[0] == 2
    assert not (tmp_path / "out").exists()


def test_watch_rebuilds_on_save_and_survives_a_bad_one(project_file, tmp_path):
    data = example("short_column")
    arguments = [
        sys.executable,
        "-m",
        "reportgen",
        "build",
        project_file(data),
        "-o",
        tmp_path,
        "--watch",
        "--lang",
        "en",
    ]
    with subprocess.Popen(
        arguments, stderr=subprocess.PIPE, stdout=subprocess.DEVNULL, text=True
    ) as watcher:
        try:
            for edit in ("format: 1", data | {"project": {"title": "second"}}, None):
                assert any("Waiting" in line for line in iter(watcher.stderr.readline, ""))
                if edit:
                    time.sleep(0.05)
                    project_file(edit, "saved.yaml").replace(tmp_path / "job.yaml")
        finally:
            watcher.send_signal(signal.SIGTERM)
    left = (tmp_path / "job.html").read_text(encoding="utf-8")
    assert "<title>second</title>" in left
    if os.name == "posix":  # Windows has no way to ask a process to end
        assert (watcher.returncode, "bookNews" in left) == (0, False)
        assert not list(tmp_path.glob("*.js"))
