"""The building's checks without presentation, against `calculate` in 1.2.0. Run it in a clone."""

import subprocess
import sys
import tempfile
from pathlib import Path

from timing import ROOT, released, verdict

RELEASE = "7689710"
TIMED = """
import sys, time, timeit, reportgen
from calc.sheets.registry import trace_sheets
project = reportgen.load(sys.argv[1])
description = project._loaded.description
print(min(timeit.repeat(lambda: {work}, timer=time.process_time, number=1, repeat=10)))
"""


def seconds(source: Path, job: Path, work: str) -> float:
    """Of CPU, in one process. `python -c` takes the package from the folder that it runs in."""
    command = [sys.executable, "-c", TIMED.format(work=work), str(job)]
    return float(subprocess.run(command, cwd=source, capture_output=True, check=True).stdout)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        earlier = released(RELEASE, Path(folder))
        job = earlier / "inputs/examples/building.yaml"
        then = seconds(earlier, job, "reportgen.calculate(project)")
        checks = seconds(ROOT, job, "trace_sheets(description, presented=False)")
    print(f"checks and doubts: {checks:.3f} s; calculate in 1.2.0: {then:.3f} s")
    print(f"  {checks / then:.2f} times; at most 0.5: {verdict(checks <= then / 2)}")


if __name__ == "__main__":
    main()
