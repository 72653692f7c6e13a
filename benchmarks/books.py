"""Whole commands beside WeasyPrint alone, on the building example as 1.0.0 had it and on the
design example. With `--long`, also on the design example made longer.

WeasyPrint alone gets the HTML that the build wrote. It does not fold `<details>`, so it sets the
routine working too, in place and not in an appendix; it sets each equation from its SVG.
The hidden workings of the tables' cells are taken out first: the PDF has none, and reading them
would nearly double WeasyPrint's time.
"""

import contextlib
import json
import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import psutil
import pypdf
import yaml
from timing import REPORTGEN, verdict

RELEASED = Path(__file__).with_name("released")
ROUNDS = 2


class Cost(NamedTuple):
    seconds: float
    processor: float  # seconds, of all its processes
    memory: float  # MB at the peak, of all its processes

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s ({self.processor:.1f} s of CPU), {self.memory:.0f} MB"


def run(command: list[str], folder: Path) -> Cost:
    start, peak, used = time.perf_counter(), 0, {}
    quiet = subprocess.DEVNULL
    process = psutil.Popen(command, cwd=folder, stdout=quiet, stderr=quiet)
    while True:
        with contextlib.suppress(psutil.NoSuchProcess):
            family = [process, *process.children(recursive=True)]
            peak = max(peak, sum(each.memory_info().rss for each in family))
            used |= {each.pid: sum(each.cpu_times()[:2]) for each in family}
        with contextlib.suppress(psutil.TimeoutExpired):
            if status := process.wait(0.5):
                raise SystemExit(f"{command} exited with {status}")
            return Cost(time.perf_counter() - start, sum(used.values()), peak / 1e6)


def build(name: str, *more: str) -> list[str]:
    return [*REPORTGEN, "build", f"{name}.yaml", "--format", "pdf,html,json,xlsx", *more]


def repeated(folder: Path, copies: int) -> str:
    text = (folder / "pile_foundation.yaml").read_text(encoding="utf-8")
    project = yaml.load(text, yaml.BaseLoader)
    project["sheets"] = [project["sheets"][0] | {"id": f"F{n}"} for n in range(copies)]
    (folder / f"x{copies}.yaml").write_text(json.dumps(project), encoding="utf-8")
    return f"x{copies}"


def pages(path: Path) -> int:
    return len(pypdf.PdfReader(path).pages)


def beside_weasyprint(name: str, folder: Path, goal: float, rounds: int) -> Cost:
    run([*REPORTGEN, "build", f"{name}.yaml", "--format", "html"], folder)
    html = (folder / f"{name}.html").read_text(encoding="utf-8")
    shown = re.sub(r'(?s)<aside id="workings".*?</aside>', "", html)
    (folder / "alone.html").write_text(shown, encoding="utf-8")
    commands = build(name), [sys.executable, "-m", "weasyprint", "-q", "alone.html", "alone.pdf"]
    # In turn, so that a busy spell of the machine falls on both alike.
    costs = [[run(command, folder) for command in commands] for _ in range(rounds)]
    ours, alone = map(min, zip(*costs, strict=True))
    print(f"{name}: {ours}, {pages(folder / f'{name}.pdf')} pages")
    print(f"  weasyprint alone: {alone}, {pages(folder / 'alone.pdf')} pages")
    ratio = ours.seconds / alone.seconds
    print(f"  {ratio:.2f} times; at most {goal}: {verdict(ratio <= goal)}", flush=True)
    return ours


def building(folder: Path) -> None:
    shutil.copytree(RELEASED, folder, dirs_exist_ok=True)
    ours = beside_weasyprint("building", folder, 0.4, ROUNDS)
    single = run(build("building", "-j", "1", "-o", "single"), folder)
    same = (folder / "single/building.pdf").read_bytes() == (folder / "building.pdf").read_bytes()
    print(f"  with -j 1: {single}; {single.seconds / ours.seconds:.2f} times as long")
    print(f"  the same bytes: {verdict(same)}", flush=True)


def design_example(folder: Path, lengths: tuple[int, ...]) -> None:
    run([*REPORTGEN, "init"], folder)
    once = beside_weasyprint("pile_foundation", folder, 1.3, 1).seconds
    calc = run([*REPORTGEN, "calc", "pile_foundation.yaml"], folder).seconds
    print(f"  calc: {calc / once:.2f} of the build; at most 0.2: {verdict(calc <= once / 5)}")
    short = pages(folder / "pile_foundation.pdf")
    for copies in lengths:
        name = repeated(folder, copies)
        cost, long = run(build(name), folder), pages(folder / f"{name}.pdf")
        times = cost.seconds / once
        print(f"{copies} sheets: {cost}, {long} pages")
        print(f"  {times:.1f} times the time for {long / short:.1f} times the pages")
        print(f"  at most 11: {verdict(times <= 11)}; under 1 GB: {verdict(cost.memory < 1e3)}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        building(Path(temporary))
        design_example(Path(temporary), (13, 24) if "--long" in sys.argv[1:] else ())
