"""The forces on a cap, as a cantilever from its column's face. calc.footing has its strengths."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from calc.footing.strength import Section, section_of
from calc.sheets.pile_foundation.caps.reactions import Loading, Loadings
from calc.sheets.pile_foundation.conditions.caps import CapShape
from calc.tracing.expression import Constant, Expr, Symbol, indexed, total
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS, SS7
from inputs.loads.grid_lines import ACROSS, Axis
from inputs.sheets.pile_foundation.caps import Cap
from inputs.text import Text

_END_COVER = 100  # mm from a bar's end to the cap's side

Overhang = Mapping[int, Symbol]  # the piles beyond one face: each one's lever, by its index


@dataclass(frozen=True)
class PileRow:
    """The piles at one distance from the column."""

    counts: tuple[int, int]  # on its negative side, and on its positive
    offset: Symbol
    lever: Symbol  # from the face


def overhangs(s: Scope, cap: CapShape, axis: Axis) -> tuple[list[PileRow], list[Overhang]]:
    """Those that hold a pile's centre."""
    offsets = [round(x, 1) for x in cap.spec.offsets(axis)]
    face, rows = cap.column[axis].value / 2, {}
    for i, size in enumerate(sorted({abs(x) for x in offsets if abs(x) > face}), 1):
        own = s.part(f"row{i}")
        x = own.datum("caps.offset", indexed("x_F", i), size, "mm", cap.spec.origin("piles"))
        lever = own.step("caps.lever", indexed("l_c", i), x - cap.column[axis] / 2, "mm", MECHANICS)
        rows[size] = PileRow((offsets.count(-size), offsets.count(size)), x, lever)
    sides = [
        {i: rows[side * x].lever for i, x in enumerate(offsets) if side * x > face}
        for side in (1, -1)
    ]
    return list(rows.values()), [side for side in sides if side]


class Placings:
    """Every loading on every overhang, with the moment and the shear at the column's face."""

    def __init__(self, loadings: Loadings, overhangs: Sequence[Overhang]) -> None:
        self._loadings, self._overhangs, R = loadings.each, overhangs, loadings.values.T
        moments = [sum(R[i] * lever.value for i, lever in side.items()) for side in overhangs]
        self.moments = np.ravel(moments, "F") / 1000
        self.shears = np.ravel([sum(R[i] for i in side) for side in overhangs], "F")

    def __getitem__(self, index: int) -> tuple[Loading, Overhang]:
        loading, side = divmod(index, len(self._overhangs))
        return self._loadings[loading], self._overhangs[side]


def bars_field(axis: Axis, top: bool) -> str:
    return f"top_{axis}" if top else f"bars_{axis}"


def section_name(cap: CapShape, axis: Axis, top: bool) -> Text:
    return Text("caps.top" if top else "caps.bottom", cap=cap.mark, axis=axis.upper())


def cap_section(s: Scope, cap: CapShape, axis: Axis, top: bool) -> Section:
    """With the bars that run along `axis`. The concrete below the piles' heads does not count."""
    bars, name = getattr(cap.spec, bars_field(axis, top)), section_name(cap, axis, top)
    height = cap.depth - cap.embedment
    return section_of(s, name, cap.widths[ACROSS[axis]], height, cap.Fc, bars, top)


def _summed(terms: Iterable[tuple[Symbol, ...]], negated: bool) -> Expr:
    """Equal terms are counted. Each is a reaction, or a reaction and its lever."""
    parts: list[Expr] = []
    for (R, *lever), count in Counter(terms).items():
        force = R if count == 1 else count * R
        parts.append(force * lever[0] if lever else force)
    return -total(parts) if negated else total(parts)


def face_moment(s: Scope, R: Sequence[Symbol], side: Overhang, top: bool, key: str) -> Symbol:
    """M = Σ R·l, over the piles beyond the face."""
    summed = _summed(((R[i], lever) for i, lever in side.items()), top)
    return s.step("caps.M", "M_F", summed, "kN*m", SS7, key=key)


def face_shear(s: Scope, R: Sequence[Symbol], side: Overhang, top: bool, key: str) -> Symbol:
    """Q = Σ R, over the same piles."""
    summed = _summed(((R[i],) for i in side), top)
    return s.step("caps.Q", "Q_F", summed, "kN", SS7, key=key, decimals=1)


def bars_reach(cap: CapShape, axis: Axis) -> Expr:
    """From the column's face to the bars' end, on the shorter side."""
    reach = (cap.widths[axis] - cap.column[axis]) / 2 - Constant(_END_COVER, "mm")
    off_centre = abs(cap.spec.centre["xy".index(axis)])
    return reach - Constant(round(off_centre, 1), "mm") if off_centre > 0.05 else reach


def outside_perimeter(cap: Cap, d: float) -> list[int]:
    """The piles whose centres are more than d/2 from the column."""
    gaps = ((abs(x) - cap.column.x / 2, abs(y) - cap.column.y / 2) for x, y in cap.positions)
    return [i for i, (x, y) in enumerate(gaps) if math.hypot(max(x, 0), max(y, 0)) > d / 2]


def punching_force(s: Scope, R: Sequence[Symbol], outside: Sequence[int], pulled: bool) -> Symbol:
    summed = _summed(((R[i],) for i in outside), pulled)
    return s.step("caps.Qp", "Q_P,F", summed, "kN", MECHANICS, decimals=1)
