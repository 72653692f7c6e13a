"""What Windows does differently, imitated."""

import json
import os
import subprocess
import sys

import pytest
from helpers import example, write_project

import reportgen
from reportgen.output import publishing


def in_cp932(folder, *arguments):
    """Also fails wherever our code leaves an encoding to the locale."""
    strict = ["-X", "warn_default_encoding"]
    done = subprocess.run(
        [sys.executable, *strict, "-m", "reportgen", *arguments],
        cwd=folder,
        env=os.environ | {"PYTHONIOENCODING": "cp932", "TMPDIR": str(folder)},
        capture_output=True,
    )
    ours = os.path.dirname(os.path.dirname(reportgen.__file__))
    warned = [
        line for line in done.stderr.decode("cp932").splitlines() if "EncodingWarning" in line
    ]
    assert [line for line in warned if line.startswith(ours) and "site-packages" not in line] == []
    assert done.returncode == 0, done.stderr.decode("cp932")
    return done.stdout.decode("cp932")


@pytest.mark.slow
def test_a_cp932_console_and_japanese_paths(tmp_path):
    folder = tmp_path / "表計算 ソフト"  # in cp932, 表 and ソ end with a backslash
    data = example("short_column")
    data["project"]["title"] = "𠮷田邸 N/mm²"
    write_project(folder / "予算表.yaml", data)
    out = in_cp932(folder, "build", "予*.yaml", "-o", "申請", "--format", "pdf,html,json,xlsx")
    assert out.startswith("\\U00020bb7田邸 N/mm2")
    assert "すべて一致" in in_cp932(folder, "verify", "申請/予算表.pdf")
    assert "\\" not in in_cp932(folder, "explain", "予算表.yaml", "S1.V_u")
    stored = json.loads((folder / "申請" / "予算表.json").read_text(encoding="utf-8"))
    assert json.loads(in_cp932(folder, "calc", "予算表.yaml", "--json")) == stored


@pytest.mark.parametrize("opened_at", ["the start", "rendering"])
def test_a_pdf_open_in_a_viewer_is_named_and_nothing_is_replaced(
    command, project_file, tmp_path, monkeypatch, opened_at
):
    source, out = project_file(example("short_column")), tmp_path / "out"
    out.mkdir()
    for suffix in ("json", "pdf"):
        (out / f"job.{suffix}").write_bytes(b"old")
    rendered, replace = [], os.replace

    def as_windows(old, new):
        if str(new).endswith(".pdf") and (rendered or opened_at == "the start"):
            raise PermissionError(13, "Access is denied")
        replace(old, new)

    monkeypatch.setattr(os, "replace", as_windows)
    monkeypatch.setattr(publishing, "pdf_of", lambda *_: rendered.append(1) or (b"new", []))
    status, _, err = command("build", source, "-o", out, "--format", "json,pdf", "--lang", "en")
    assert (status, "job.pdf cannot be replaced. If it is open in a viewer" in err) == (3, True)
    assert [path.read_bytes() for path in out.iterdir()] == [b"old", b"old"]
    assert bool(rendered) == (opened_at == "rendering")
