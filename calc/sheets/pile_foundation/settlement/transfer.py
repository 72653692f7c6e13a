"""Marches up a pile from its tip, for many tip forces at once. Units are kN and m."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from calc.tracing.arrays import Array

# The slip, in m, at which the shaft's spring reaches each share of its strength.
_CURVES = {
    "sand": ((0, 0.005, 0.020), (0, 0.8, 1)),
    "gravel": ((0, 0.010, 0.030), (0, 0.7, 1)),
    "clay": ((0, 0.003, 0.010), (0, 0.8, 1)),
}
_LONGEST = 0.5  # m, of a step


@dataclass(frozen=True)
class Length:
    top: float  # below ground level
    bottom: float
    EA: float
    strength: float  # kN/m
    soil: str


def march(
    lengths: Sequence[Length], force: ArrayLike, settlement: ArrayLike
) -> tuple[Array, Array]:
    """The axial force and the settlement at the top of each length, from those at the tip."""
    N, w, forces, settlements = np.asarray(force, float), np.asarray(settlement, float), [], []
    for x in reversed(lengths):
        count = math.ceil((x.bottom - x.top) / _LONGEST) if x.strength else 1
        h = (x.bottom - x.top) / count
        for _ in range(count):
            middle = w + N * h / (2 * x.EA)
            friction = x.strength * h * np.interp(middle, *_CURVES[x.soil]) if x.strength else 0
            N, w = N + friction, w + (N + friction / 2) * h / x.EA
        forces.append(N)
        settlements.append(w)
    return np.array(forces[::-1]), np.array(settlements[::-1])
