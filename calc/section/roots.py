"""Many one-dimensional roots at once, with every pass kept for the book.

SciPy's vectorised finder takes no derivative and costs more a pass than the section model does.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from calc.tracing.arrays import Array

MAX_PASSES = 100


class NotConverged(ArithmeticError):
    """No root was found to the tolerance."""


@dataclass(frozen=True)
class Roots:
    x: Array
    passes: list[tuple[Array, Array]]  # the trial values and their residuals


def rising_roots(
    residual_and_slope: Callable[[Array], tuple[Array, Array]],
    low: Array,
    high: Array,
    start: Array,
    tolerance: float,
) -> Roots:
    """Newton's method, bisecting when a step leaves the bracket or gains too little.

    Each residual must be at most zero at `low` and at least zero at `high`.
    """
    x, passes = start, []
    last_step = step_before = high - low
    for _ in range(MAX_PASSES):
        residual, slope = residual_and_slope(x)
        passes.append((x, residual))
        done = np.abs(residual) <= tolerance
        if done.all():
            return Roots(x, passes)
        above = residual > 0
        low, high = np.where(above, low, x), np.where(above, x, high)
        step = residual / np.maximum(slope, 1e-200)
        newton = x - step
        good = (low < newton) & (newton < high) & (np.abs(step) < 0.75 * step_before)
        following = np.where(done, x, np.where(good, newton, (low + high) / 2))
        step_before, last_step, x = last_step, np.abs(following - x), following
    raise NotConverged
