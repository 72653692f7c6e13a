"""A rigid plan on springs, turning under a force that misses their centre. Units are kN and m."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from calc.tracing.arrays import Array

TOLERANCE = 0.01  # kN, on the force of one spring
_MOST_PASSES = 200


class NoRest(ArithmeticError):
    """The passes did not settle."""


@dataclass(frozen=True)
class Turn:
    """One pass. `across` and `along` are the axes across the force and along it."""

    k: Array  # of one spring at each place
    K: float
    across: float  # of the centre of stiffness
    along: float
    J: float
    theta: float
    moved: Array
    residual: float


def turn(
    H: float, at: float, places: Array, counts: Array, k: Array, force: Callable[[Array], Array]
) -> list[Turn]:
    """The passes, from the secants k. `force` gives each spring's at a displacement.

    `places` has a row across the force and a row along it, and the force acts `at` across.
    """
    passes = list[Turn]()
    for _ in range(_MOST_PASSES):
        K = float(counts @ k)
        centre = places @ (counts * k) / K
        across, along = places - centre[:, None]
        J = float((counts * k) @ (across**2 + along**2))
        theta = H * (at - centre[0]) / J
        moved = np.maximum(np.hypot(H / K + theta * across, theta * along), 1e-12)
        held = force(moved)
        residual = float(np.abs(held - k * moved).max())
        passes.append(Turn(k, K, centre[0], centre[1], J, theta, moved, residual))
        if passes[-1].residual <= TOLERANCE:
            return passes
        k = held / moved
    raise NoRest
