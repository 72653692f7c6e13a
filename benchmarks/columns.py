"""How calculating the building example grows from 200 to 2,000 columns."""

import random
import subprocess
import tempfile
import tracemalloc
from pathlib import Path

from timing import REPORTGEN, best_seconds, building

import reportgen


def measure(folder: Path, count: int) -> tuple[float, float, float]:
    """Seconds and peak megabytes to load and calculate, and seconds for the whole command."""
    chance = random.Random(1)
    rows = [
        f"C{i},P{i % 3 + 1},2,{chance.uniform(1000, 2400):.0f},{chance.uniform(0, 1500):.0f},100"
        for i in range(count)
    ]
    heads = "column,pile,count,long (kN),seismic (kN),footing (kN)"
    (folder / "building-columns.csv").write_text("\n".join([heads, *rows]), encoding="utf-8")
    project = folder / "building.yaml"
    seconds = best_seconds(lambda: reportgen.calculate(project))
    tracemalloc.start()
    reportgen.calculate(project)
    megabytes = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    arguments = [*REPORTGEN, "calc", str(project), "--json"]
    return (
        seconds,
        megabytes,
        best_seconds(lambda: subprocess.run(arguments, capture_output=True, check=True)),
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        building(Path(folder), without=("caps", "ground_beams", "head_joint", "settlement"))
        few, many = (measure(Path(folder), count) for count in (200, 2000))
    for name, small, large in zip(
        ("calculate, s", "peak memory, MB", "calc --json, s"), few, many, strict=True
    ):
        print(
            f"{name}: {small:.2f} for 200 columns, {large:.2f} for 2,000: {large / small:.1f} times"
        )


if __name__ == "__main__":
    main()
