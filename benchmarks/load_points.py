"""`calc` of 1,000 load points, against release 1.0.0. Run it in a clone of the repository."""

import json
import random
import subprocess
import tempfile
from functools import partial
from pathlib import Path

from timing import REPORTGEN, ROOT, best_seconds, released, verdict

RELEASE = "02527d9"
GOAL = 0.33


def write_project(path: Path) -> None:
    """One point in four is long-term. All differ, and all pass."""
    chance = random.Random(1)
    ranges = {
        "long": {"N": (500, 1400), "M": (20, 60), "Q": (10, 30)},
        "short": {"N": (-500, 2900), "M": (150, 350), "Q": (100, 190)},
    }
    loads = [
        {"id": f"L{i}", "term": term}
        | {force: round(chance.uniform(*ends), 2) for force, ends in ranges[term].items()}
        for i, term in enumerate(["long", "short", "short", "short"] * 250)
    ]
    sheet = {"id": "S1", "kind": "pile_section", "section": "CPRC-600-III", "loads": loads}
    project = {"format": 1, "project": {"title": "Load points"}, "sheets": [sheet]}
    path.write_text(json.dumps(project), encoding="utf-8")


def run(source: Path, *arguments: object) -> None:
    """`python -m` takes the package from the folder that it runs in."""
    subprocess.run([*REPORTGEN, *map(str, arguments)], cwd=source, capture_output=True, check=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        earlier, project = released(RELEASE, Path(folder, "released")), Path(folder, "points.yaml")
        write_project(project)
        for source in (earlier, ROOT):
            run(source, "--version")  # compiles it
        rounds = [
            [best_seconds(partial(run, source, "calc", project), 1) for source in (earlier, ROOT)]
            for _ in range(3)
        ]
    then, now = map(min, zip(*rounds, strict=True))
    print(f"calc of 1,000 load points: {now:.2f} s; {then:.2f} s in 1.0.0")
    print(f"  {now / then:.2f} times; at most {GOAL}: {verdict(now <= GOAL * then)}")


if __name__ == "__main__":
    main()
