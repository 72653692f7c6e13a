"""The building's checks without presentation, against `calculate` in 1.2.0; and its trials.

Run it in a clone of the repository.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from timing import ROOT, released, verdict

RELEASE = "7689710"
NO_TRIALS = "import calc.sheets.pile_foundation.sheet as sheet; sheet.WAYS = ()"
TIMED = """
import sys, time, timeit, reportgen
from calc.sheets.registry import trace_sheets
project = reportgen.load(sys.argv[1])
description = project._loaded.description
{before}
print(min(timeit.repeat(lambda: {work}, timer=time.process_time, number=1, repeat=10)))
"""


def seconds(source: Path, job: Path, work: str, before: str = "") -> float:
    """Of CPU, in one process. `python -c` takes the package from the folder that it runs in."""
    command = [sys.executable, "-c", TIMED.format(work=work, before=before), str(job)]
    return float(subprocess.run(command, cwd=source, capture_output=True, check=True).stdout)


def whole_command(source: Path, job: Path) -> float:
    start = time.perf_counter()
    command = [sys.executable, "-m", "reportgen", "calc", str(job)]
    subprocess.run(command, cwd=source, capture_output=True, check=True)
    return time.perf_counter() - start


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        earlier = released(RELEASE, Path(folder))
        job = earlier / "inputs/examples/building.yaml"
        then = seconds(earlier, job, "reportgen.calculate(project)")
        checks = seconds(ROOT, job, "trace_sheets(description, presented=False)", NO_TRIALS)
        untried = seconds(ROOT, job, "reportgen.calculate(project)", NO_TRIALS)
        tried = seconds(ROOT, job, "reportgen.calculate(project)")
        command = min(whole_command(earlier, job) for _ in range(3))
    print(f"checks and doubts: {checks:.3f} s; calculate in 1.2.0: {then:.3f} s")
    print(f"  {checks / then:.2f} times; at most 0.5: {verdict(checks <= then / 2)}")
    added = tried - untried
    print(f"calculate: {tried:.3f} s with the trials, {untried:.3f} s without")
    print(f"  they add {added / untried:.2f} of that, and {added / command:.2f} of the")
    print(f"  {command:.2f} s of `calc` in 1.2.0; at most 1: {verdict(added <= command)}")


if __name__ == "__main__":
    main()
