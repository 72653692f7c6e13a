"""`build --watch` from the save of one changed load to the new page, against a cold HTML build."""

import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from timing import REPORTGEN, best_seconds, verdict

GOAL = 0.3
# By example: what is changed, its file, the text around it, and the value that it has.
CHANGES = {
    "pile_foundation": [
        ("the greatest axial force", "pile_foundation.yaml", "max: {} kN", 2072),
        ("the total shear", "pile_foundation.yaml", "total_shear: {} kN", 23291),
    ],
    "building": [
        ("one column's force", "building-columns.csv", "X2Y1,F2,P2,2,{},", 2420),
        ("the total shear", "building.yaml", "total_shear: {} kN", 18000),
    ],
}


def wait_for_a_page(watcher: subprocess.Popen[str]) -> None:
    assert watcher.stderr is not None
    written = False
    while not (line := watcher.stderr.readline()).startswith("保存を待っています"):
        if not line:
            raise RuntimeError("the watch ended")
        written |= line.startswith("書き出しました")
    if not written:
        raise RuntimeError("the build failed")


def seconds_after_saves(watcher: subprocess.Popen[str], file: Path, form: str, value: int) -> float:
    """The median of three saves, each with a value that has not been seen."""
    seconds = []
    for old in range(value, value - 30, -10):
        before, text = form.format(old).encode(), file.read_bytes()
        assert text.count(before) == 1
        time.sleep(2)
        start = time.perf_counter()
        file.write_bytes(text.replace(before, form.format(old - 10).encode()))
        wait_for_a_page(watcher)
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds)


def measure(folder: Path, kind: str) -> None:
    subprocess.run([*REPORTGEN, "init", kind, folder], capture_output=True, check=True)
    command = [*REPORTGEN, "build", str(folder / f"{kind}.yaml"), "-o", str(folder / "out")]
    once = [*command, "--format", "html"]
    cold = best_seconds(lambda: subprocess.run(once, capture_output=True, check=True), 3)
    print(f"{kind}: a cold HTML build takes {cold:.2f} s")
    with subprocess.Popen(
        [*command, "--watch"], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
    ) as watcher:
        try:
            wait_for_a_page(watcher)
            for what, name, form, value in CHANGES[kind]:
                warm = seconds_after_saves(watcher, folder / name, form, value)
                met = verdict(warm <= GOAL * cold)
                print(f"  {what}: {warm:.2f} s, {warm / cold:.2f} times; at most {GOAL}: {met}")
        finally:
            watcher.terminate()


def main() -> None:
    for kind in CHANGES:
        with tempfile.TemporaryDirectory() as folder:
            measure(Path(folder), kind)


if __name__ == "__main__":
    main()
