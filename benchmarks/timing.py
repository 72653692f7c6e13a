"""What the benchmarks share."""

import gc
import sys
import timeit
from collections.abc import Callable

REPORTGEN = [sys.executable, "-m", "reportgen"]


def best_seconds(work: Callable[[], object], repeat: int = 5) -> float:
    return min(timeit.repeat(work, gc.enable, number=1, repeat=repeat))


def verdict(met: bool) -> str:
    return "met" if met else "MISSED"
