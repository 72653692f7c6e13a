"""A continuous beam on pins under moments at its supports, by slope and deflection.

Moments are clockwise, seen with the axis running to the right. A support's force is a compression.
The equations are eliminated from each end (the method of fixed points), so the work grows with the
number of spans, and no faster.
"""

from dataclasses import dataclass
from itertools import accumulate

import numpy as np

from calc.tracing.arrays import Array


@dataclass(frozen=True)
class BeamForces:
    """A value for each span, or each support."""

    start: Array
    end: Array
    shear: Array
    support: Array


def _restraints(k: Array) -> Array:
    """The moment that turns each support by one radian, against all the spans before it."""
    passed = accumulate(k, lambda held, own: 4 * own - 4 * own**2 / (4 * own + held), initial=0.0)
    return np.array(list(passed))


def _gathered(turns: Array, carried: Array) -> Array:
    """Each support's rotation under its own moment and those before it."""
    steps = zip(turns[1:], carried, strict=True)
    return np.array(list(accumulate(steps, lambda sum_, x: x[0] + x[1] * sum_, initial=turns[0])))


class ContinuousBeam:
    def __init__(self, spans: Array, rigidities: Array) -> None:
        k, self._spans = rigidities / spans, spans
        self._left, self._right = _restraints(k), _restraints(k[::-1])[::-1]
        # The share of a rotation that reaches a span's other end, where it turns the other way.
        self._onward = 2 * k / (4 * k + self._right[1:])
        self._back = 2 * k / (4 * k + self._left[:-1])

    def _forces(self, moments: Array, at_worst: bool) -> BeamForces:
        left, right, onward, back = self._left, self._right, self._onward, self._back
        turns, reverse = moments / (left + right), 1 if at_worst else -1
        # Of each span: its start's rotation by the moments up to it, and its end's by the rest.
        near = _gathered(turns, reverse * onward)[:-1]
        far = _gathered(turns[::-1], reverse * back[::-1])[-2::-1]
        start = right[:-1] * near + left[:-1] * back * far
        end = right[1:] * onward * near + left[1:] * far
        by_near = (right[:-1] + right[1:] * onward) / self._spans
        by_far = (left[1:] + left[:-1] * back) / self._spans
        # A support takes the shear before it, less that after it.
        after, before = np.append(by_near, 0), np.insert(by_far, 0, 0)
        own = np.abs(before - after) if at_worst else before - after
        support = own * turns
        support[1:] += (by_near + after[1:] * onward) * near
        support[:-1] += reverse * (by_far + before[:-1] * back) * far
        return BeamForces(start, end, (start + end) / self._spans, support)

    def under(self, moments: Array) -> BeamForces:
        return self._forces(moments, False)

    def at_worst(self, moments: Array) -> BeamForces:
        """The greatest of each force, where every moment may have either sign."""
        return self._forces(np.abs(moments), True)
