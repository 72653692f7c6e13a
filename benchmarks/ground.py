"""What liquefaction, ground displacement, nonlinear springs and settlement add to `calc`."""

import subprocess
import tempfile
from functools import partial
from pathlib import Path

from timing import REPORTGEN, best_seconds, building, verdict

FIELDS = ("liquefaction", "displacement", "laboratory", "kh_reduction", "settlement")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        projects = building(Path(folder, "with")), building(Path(folder, "without"), FIELDS)
        whole, plain = (
            best_seconds(
                partial(subprocess.run, [*REPORTGEN, "calc", x], capture_output=True, check=True)
            )
            for x in projects
        )
    print(f"calc: {whole:.2f} s with them, {plain:.2f} s without")
    print(f"  {whole / plain:.2f} times; at most 2: {verdict(whole <= 2 * plain)}")


if __name__ == "__main__":
    main()
