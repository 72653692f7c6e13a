"""A continuous beam on pins under moments at its supports, by slope and deflection.

Moments are clockwise, seen with the axis running to the right. A support's force is a compression.
"""

from dataclasses import dataclass

import numpy as np

from calc.tracing.arrays import Array


@dataclass(frozen=True)
class BeamForces:
    """A row for each span or support. Of an influence, a column for the unit moment at each."""

    start: Array
    end: Array
    shear: Array
    support: Array

    def under(self, moments: Array) -> "BeamForces":
        return BeamForces(*(forces @ moments for forces in vars(self).values()))

    def at_worst(self, moments: Array) -> "BeamForces":
        """The greatest of each force, where every moment may have either sign."""
        return BeamForces(*(np.abs(forces) @ np.abs(moments) for forces in vars(self).values()))


def influence(spans: Array, rigidities: Array) -> BeamForces:
    k, left = rigidities / spans, np.arange(len(spans))
    stiffness = np.diag(2 * k, 1) + np.diag(2 * k, -1)
    stiffness[left, left] += 4 * k
    stiffness[left + 1, left + 1] += 4 * k
    turns = np.linalg.inv(stiffness)
    start = k[:, None] * (4 * turns[:-1] + 2 * turns[1:])
    end = k[:, None] * (2 * turns[:-1] + 4 * turns[1:])
    shear = (start + end) / spans[:, None]
    return BeamForces(start, end, shear, -np.diff(np.pad(shear, ((1, 1), (0, 0))), axis=0))
