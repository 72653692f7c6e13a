"""How the building example grows with its columns, and the longest inputs that the limits allow.

`--pdf` builds the PDF of each of those too, which takes some minutes.
"""

import json
import math
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from timing import REPORTGEN, building, verdict

MOST_SECONDS, MOST_MEGABYTES = 60, 2000


def with_columns(folder: Path, count: int) -> Path:
    """The example's columns over and over on a square grid, each a little lighter."""
    project, schedule = building(folder), folder / "building-columns.csv"
    heads, *samples = schedule.read_text(encoding="utf-8").splitlines()
    chance, across, rows = random.Random(1), math.isqrt(count), [heads]
    for i in range(count):
        _, cap, pile, piles, long, *others, _, _ = samples[i % len(samples)].split(",")
        force = f"{float(long) * chance.uniform(0.9, 1):.0f}"
        place = (f"{7.2 * line - 500:.1f}" for line in divmod(i, across))
        rows.append(",".join([f"C{i}", cap, pile, piles, force, *others, *place]))
    schedule.write_text("\n".join(rows), encoding="utf-8")
    data = json.loads(project.read_text(encoding="utf-8"))
    data["sheets"][0]["lateral"]["total_shear"] = min(300 * count, 1_000_000)
    project.write_text(json.dumps(data), encoding="utf-8")
    return project


def with_curves(folder: Path, count: int) -> Path:
    forces = [{"id": f"N{i}", "N": 40 * i} for i in range(count)]
    sheet = {"id": "S", "kind": "pile_section", "section": "CPRC-600-III"}
    sheets = [sheet | {"moment_curvature": forces}]
    project = folder / "curves.yaml"
    project.write_text(json.dumps({"format": 1, "project": {"title": "t"}, "sheets": sheets}))
    return project


def measure(*arguments: object) -> tuple[float, float]:
    """The seconds and the peak megabytes of one whole command, on Linux."""
    command, start = [*REPORTGEN, *map(str, arguments)], time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as child:
        _, status, usage = os.wait4(child.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        raise RuntimeError(f"{command} failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        longest = {
            "100 M–φ forces": with_curves(folder, 100),
            "20,000 columns": with_columns(folder / "most", 20_000),
        }
        for count in (200, 2000):
            seconds, megabytes = measure("calc", with_columns(folder / str(count), count))
            print(f"{count:,} columns, calc: {seconds:.1f} s, {megabytes:.0f} MB")
        formats = ["html", *["pdf,html,json"] * ("--pdf" in sys.argv)]
        commands = {"calc": ["calc"]} | {
            f"build --format {x}": ["build", "-o", name, "--format", x] for x in formats
        }
        for what, project in longest.items():
            for label, command in commands.items():
                seconds, megabytes = measure(*command, project)
                print(
                    f"{what}, {label}: {seconds:.1f} s, {verdict(seconds <= MOST_SECONDS)};"
                    f" {megabytes:.0f} MB, {verdict(megabytes <= MOST_MEGABYTES)}"
                )


if __name__ == "__main__":
    main()
