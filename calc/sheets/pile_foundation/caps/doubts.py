"""Caps whose layout, or whose use, the checks do not describe."""

from collections.abc import Sequence

from calc.foundation.columns.cases import ColumnLoad
from calc.sheets.pile_foundation.caps.reactions import couple_arms
from calc.sheets.pile_foundation.conditions.caps import CapShape
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.scope import Scope
from inputs.loads.doubts import listed
from inputs.sheets.pile_foundation.lateral import DIRECTIONS
from inputs.sheets.pile_foundation.sheet import PileFoundation

_BEYOND_CAST_PILE = 200  # mm from its face


def doubt_marks(s: Scope, sheet: PileFoundation) -> None:
    columns = sheet.columns.columns if sheet.columns else ()
    if bare := [column.id for column in columns if not column.cap]:
        s.doubt("doubt.cap_missing", columns=listed(bare))
    if unused := [mark for mark in sheet.caps if all(x.cap != mark for x in columns)]:
        s.doubt("doubt.cap_unused", caps=listed(unused))


def doubt_layout(s: Scope, cap: CapShape, piles: Sequence[PileType]) -> None:
    spec, mark = cap.spec, cap.mark
    least = round(max((2.5 if x.spec.method == "driven" else 2) * x.D.value for x in piles), 1)
    if cap.spacing and cap.spacing.value < least:
        s.doubt("doubt.cap_spacing", cap=mark, spacing=cap.spacing.value, least=least)
    cast = all(x.spec.method == "cast_in_place" for x in piles)
    edge = least / 4 + _BEYOND_CAST_PILE if cast else least / 2
    if cap.edge.value < edge - 0.1:
        s.doubt("doubt.cap_edge", cap=mark, edge=round(cap.edge.value, 1), least=edge)
    for axis, centre in zip(DIRECTIONS, spec.centre, strict=True):
        if cap.column[axis].value + 2 * abs(centre) > cap.widths[axis].value + 0.1:
            s.doubt("doubt.cap_column", cap=mark, axis=axis.upper())


def doubt_moments(s: Scope, cap: CapShape, loads: Sequence[ColumnLoad]) -> None:
    for axis in DIRECTIONS:
        moments = [abs(x.moments[axis].value) for x in loads if axis in x.moments]
        if any(moments) and couple_arms(cap.spec, axis) is None:
            M = round(max(moments), 1)
            s.doubt(
                "doubt.cap_moment", key=f"cap_moment_{axis}", cap=cap.mark, axis=axis.upper(), M=M
            )
