"""Whether a schedule's seismic forces have signs, and which way each case pushes."""

from collections.abc import Sequence

import numpy as np

from calc.foundation.columns.cases import Case, ColumnLoad
from inputs.loads.grid_lines import Axis, position

_BALANCED = 0.5  # signed forces sum to nothing; magnitudes with a stray minus do not
_OVERTURNS = 1 / 3  # of the moment that the same forces would have if all turned one way


def named_axis(case: Case) -> str:
    """x in L+Ex, though the case may have to meet the lateral force of both directions."""
    return case.name[-1] if case.seismic and case.name[-1:] in ("x", "y") else ""


def swing(load: ColumnLoad, case: Case) -> float:
    """How far a case lies above its opposite, or with none above the long-term force."""
    name = case.name.translate(str.maketrans("+-", "-+"))
    other = next((x.N for x in load.short if x.name == name and x is not case), load.long)
    return case.N.value - other.value


def sense(loads: Sequence[ColumnLoad], direction: Axis) -> int:
    """1 if L+E pushes along the axis, −1 if against it, and 0 if the forces do not tell.

    Programs differ in their axes, so it is read from the overturning moment and not from a name.
    """
    rows = [
        (position(load.column, direction), load.count.value * swing(load, case))
        for load in loads
        for case in load.short
        if case.name == f"L+E{direction}" and load.column.x is not None
    ]
    if not rows:
        return 0
    places, forces = np.array(rows).T
    moments = forces * (places - places.mean())
    signed = abs(forces.sum()) < _BALANCED * np.abs(forces).sum()
    if not signed or abs(moments.sum()) <= _OVERTURNS * np.abs(moments).sum():
        return 0
    return int(np.sign(moments.sum()))
