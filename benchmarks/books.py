"""Whole commands on the design example: beside WeasyPrint alone, and with the book made longer."""

import contextlib
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil
import pypdf
import yaml
from timing import REPORTGEN, verdict

ALL_FORMATS = ["--format", "pdf,html,json,xlsx"]
ROUNDS = 3


def run(command: list[str], folder: Path) -> tuple[float, float]:
    """Seconds, and the peak of resident memory in MB."""
    start, peak = time.perf_counter(), 0
    quiet = subprocess.DEVNULL
    process = psutil.Popen(command, cwd=folder, stdout=quiet, stderr=quiet)
    while process.poll() is None:
        with contextlib.suppress(psutil.NoSuchProcess):
            peak = max(peak, process.memory_info().rss)
        time.sleep(0.01)
    if process.returncode:
        raise SystemExit(f"{command} exited with {process.returncode}")
    return time.perf_counter() - start, peak / 1e6


def repeated(folder: Path, copies: int) -> str:
    text = (folder / "pile_foundation.yaml").read_text(encoding="utf-8")
    project = yaml.load(text, yaml.BaseLoader)
    project["sheets"] = [project["sheets"][0] | {"id": f"F{n}"} for n in range(copies)]
    (folder / f"x{copies}.yaml").write_text(json.dumps(project), encoding="utf-8")
    return f"x{copies}"


def pages(path: Path) -> int:
    return len(pypdf.PdfReader(path).pages)


def measure(folder: Path) -> None:
    run([*REPORTGEN, "init"], folder)
    commands = (
        [*REPORTGEN, "build", "pile_foundation.yaml", *ALL_FORMATS],
        [sys.executable, "-m", "weasyprint", "-q", "pile_foundation.html", "alone.pdf"],
        [*REPORTGEN, "calc", "pile_foundation.yaml"],
    )
    # In turn, so that a busy spell of the machine falls on all alike.
    rounds = [[run(command, folder) for command in commands] for _ in range(ROUNDS)]
    (build, memory), (alone, _), (calc, _) = map(min, zip(*rounds, strict=True))
    short = pages(folder / "pile_foundation.pdf")
    print(f"build: {build:.2f} s, {short} pages, {memory:.0f} MB; weasyprint alone: {alone:.2f} s")
    print(f"  {build / alone:.2f} times; at most 1.3: {verdict(build <= 1.3 * alone)}")
    print(f"calc: {calc:.2f} s")
    print(f"  {calc / build:.2f} of the build; at most 0.2: {verdict(calc <= build / 5)}")
    for copies in (12, 16):
        name = repeated(folder, copies)
        seconds, memory = run([*REPORTGEN, "build", f"{name}.yaml", *ALL_FORMATS], folder)
        long = pages(folder / f"{name}.pdf")
        print(f"{copies} sheets: {seconds:.1f} s, {long} pages, {memory:.0f} MB")
        print(f"  {seconds / build:.1f} times the time for {long / short:.1f} times the pages")
        print(
            f"  at most 11: {verdict(seconds <= 11 * build)}; under 1 GB: {verdict(memory < 1e3)}"
        )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        measure(Path(temporary))
