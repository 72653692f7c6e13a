"""What the benchmarks share."""

import gc
import io
import json
import subprocess
import sys
import tarfile
import timeit
from collections.abc import Callable, Iterable
from pathlib import Path

import yaml

REPORTGEN = [sys.executable, "-m", "reportgen"]
ROOT = Path(__file__).resolve().parents[1]


def best_seconds(work: Callable[[], object], repeat: int = 5) -> float:
    return min(timeit.repeat(work, gc.enable, number=1, repeat=repeat))


def released(commit: str, folder: Path) -> Path:
    """The source of a release, out of the clone's history."""
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True, check=True)
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    return folder


def verdict(met: bool) -> str:
    return "met" if met else "MISSED"


def building(folder: Path, without: Iterable[str] = ()) -> Path:
    """The building example, less the fields of these names in its sheet, ground and `lateral`."""
    subprocess.run([*REPORTGEN, "init", "building", folder], capture_output=True, check=True)
    path = folder / "building.yaml"
    project = yaml.load(path.read_text(encoding="utf-8"), yaml.BaseLoader)
    sheet = project["sheets"][0]
    for name in without:
        for part in (sheet, sheet["ground"], sheet["lateral"], *sheet["piles"]):
            part.pop(name, None)
    path.write_text(json.dumps(project), encoding="utf-8")
    return path
