"""Caps against the rest of the job: their neighbours, their beams and the soil on them."""

from collections.abc import Iterator, Sequence

import numpy as np

from calc.foundation.nearby import Nearby
from calc.sheets.pile_foundation.conditions.caps import CapShape
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.ground_beams.moments import CENTRED, centroid
from calc.tracing.scope import Scope
from inputs.loads.doubts import listed
from inputs.sheets.pile_foundation.lateral import DIRECTIONS
from inputs.sheets.pile_foundation.sheet import PileFoundation

_LEAST_LEVER = 0.2  # of the concrete above the heads
_CONCRETE = 24e-9  # kN/mm³
_MOSTLY_SOIL = 2  # times the concrete's weight


def _overlapping(sheet: PileFoundation) -> Iterator[str]:
    placed = [
        (column.id, 1000 * column.x + cap.centre[0], 1000 * column.y + cap.centre[1], *cap.widths)
        for column in (sheet.columns.columns if sheet.columns else ())
        if (cap := sheet.cap_of(column)) and column.x is not None and column.y is not None
    ]
    if not placed:
        return
    plans = np.array([row[1:] for row in placed])
    nearby, widest = Nearby(plans[:, :2]), plans[:, 2:].max()
    x, y, width, breadth = plans.T
    for index in range(len(plans)):
        near = nearby.after(index, widest)
        for at, size in ((y, breadth), (x, width)):
            near = near[np.abs(at[near] - at[index]) - (size[near] + size[index]) / 2 < -1]
        if near.size:
            yield f"{placed[index][0]}–{placed[near[0]][0]}"


def _shifted(sheet: PileFoundation) -> Iterator[str]:
    """A typed eccentricity reaches the beams. The cap is checked as its own layout places it."""
    typed = sheet.ground_beams.eccentricity if sheet.ground_beams else {}
    for column in sheet.columns.columns if sheet.columns else ():
        if (cap := sheet.cap_of(column)) and (offset := typed.get(column.id)):
            for axis in (axis for axis in DIRECTIONS if axis in offset.model_fields_set):
                e, own = getattr(offset, axis), -centroid(cap, axis)
                central = cap.count == 1 and abs(own) <= CENTRED
                if abs(e - own) > (getattr(cap.column, axis) / 2 if central else CENTRED):
                    yield column.id
                    break


def doubt_plan(s: Scope, sheet: PileFoundation) -> None:
    if pairs := list(_overlapping(sheet)):
        s.doubt("doubt.caps_overlap", columns=listed(pairs))
    if columns := list(_shifted(sheet)):
        s.doubt("doubt.cap_shifted", columns=listed(columns))


def doubt_place(s: Scope, sheet: PileFoundation, cap: CapShape, piles: Sequence[PileType]) -> None:
    above, beams = cap.depth.value - cap.embedment.value, sheet.ground_beams
    if beams and sheet.lateral and beams.lever < _LEAST_LEVER * above:
        s.doubt("doubt.cap_lever", cap=cap.mark, lever=beams.lever, above=above)
    concrete = _CONCRETE * cap.widths["x"].value * cap.widths["y"].value * cap.depth.value
    for load in (x for pile in piles for x in pile.loads.columns if x.column.cap == cap.mark):
        weight = s.trace.values.get(f"{load.column.id}.footing")
        estimated = weight and weight.derivation and weight.value > _MOSTLY_SOIL * concrete
        if weight and estimated and load.least.value * load.count.value < weight.value - concrete:
            sizes = {"weight": weight, "concrete": round(concrete, 1)}
            s.doubt(
                "doubt.cap_buried", key="cap_buried", cap=cap.mark, column=load.column.id, **sizes
            )
