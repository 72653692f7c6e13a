"""Each pile type's settlement, each column's, and the steepest angle between columns."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from calc.foundation.nearby import Nearby
from calc.ground.model import HAIR
from calc.sheets.pile_foundation.bearing.capacity import Capacities, Tip
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.settlement.springs import (
    SECTION,
    coefficients,
    shaft_lengths,
    tip_settlement,
    tip_strength,
)
from calc.sheets.pile_foundation.settlement.transfer import Length, march
from calc.tracing.arrays import Array
from calc.tracing.errors import CalculationStopped
from calc.tracing.expression import Symbol, indexed, sqrt, unnamed
from calc.tracing.figure import Dots, Figure, Label, Line, Mark, Panel
from calc.tracing.items import Curve, Head, Number, Series, Table
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from calc.tracing.sweep import sweep
from calc.tracing.tables import Entry, side_by_side, table_of
from inputs.sheets.pile_foundation.long_term import Settlement
from inputs.text import Text

_POINTS = 400
_TOLERANCE = 0.01  # kN
_MOST_PASSES = 60


@dataclass(frozen=True)
class _Pile:
    lengths: Sequence[Length]
    strength: float  # of the tip, in kN
    sinks: Callable[[Array], Array]  # the tip, in m, at a share of that

    def at(self, share: Array) -> tuple[Array, Array]:
        return march(self.lengths, share * self.strength, self.sinks(share))

    @cached_property
    def curve(self) -> tuple[Array, Array, Array]:
        """The tip's share, and the head's force and settlement in mm."""
        share = np.linspace(0, 1, _POINTS) ** 2
        forces, settlements = self.at(share)
        return share, forces[0], 1000 * settlements[0]

    def settlement(self, P: float) -> float:
        """In mm; infinite beyond the pile's strength."""
        return float(np.interp(P, *self.curve[1:], right=math.inf))


def _find_share(s: Scope, pile: _Pile, P: Symbol) -> tuple[float, Table]:
    """By false position, from the curve's two nearest points."""
    shares, forces, _ = pile.curve
    upper = max(int(np.searchsorted(forces, P.value)), 1)
    (a, fa), (b, fb) = ((shares[i], forces[i] - P.value) for i in (upper - 1, upper))
    rows = []
    for _ in range(_MOST_PASSES):
        share = a - fa * (b - a) / (fb - fa)
        gap = float(pile.at(np.array(share))[0][0]) - P.value
        rows.append([Number(share, significant=6), Number(P.value + gap, 2), Number(gap, 4)])
        if abs(gap) <= _TOLERANCE:
            heads = [Head("", "r_p"), Head("", "P", "kN"), Head(Text("book.residual"), "ΔP", "kN")]
            return float(share), s.iteration(
                "tip_share", Text("settlement.passes"), heads, rows, _TOLERANCE
            )
        (a, fa), (b, fb) = ((a, fa), (share, gap)) if gap > 0 else ((share, gap), (b, fb))
    raise CalculationStopped(f"{s.prefix}tip_share", Text("stop.not_converged"))


def _transfer_table(
    s: Scope, name: str, rows: Sequence[tuple[Length, Symbol | None]], state: tuple[Array, Array]
) -> Table:
    entries: list[list[Entry]] = [
        [
            (
                Head(Text("bearing.depths"), "", "m"),
                Text("bearing.span", top=round(x.top, 3), bottom=round(x.bottom, 3)),
            ),
            *(tau, (Head("", "N", "kN"), Number(N, 1)), (Head("", "S", "mm"), Number(1000 * w, 3))),
        ]
        for (x, tau), N, w in zip(rows, *state, strict=True)
    ]
    table = side_by_side(
        table_of(Text("settlement.table", pile=name), entries, Text("settlement.note"))
    )
    return s.routine("settlement.table", pile=name).page.add(table)


def _curve_figure(s: Scope, name: str, pile: _Pile, P: Symbol, S: Symbol) -> None:
    _, forces, settlements = pile.curve
    s.page.curve(
        Curve(
            "load_settlement", Series("P", "kN", list(forces)), Series("S", "mm", list(settlements))
        )
    )
    marks: list[Mark] = [Line(forces, settlements), Dots([P.value], [S.value])]
    marks.append(Label((P.value, S.value), Text("settlement.point", P=P, S=S)))
    panel = Panel(marks, Text("axis.P"), Text("axis.settlement"), y_range=(settlements[-1], 0))
    s.example("load against settlement").page.add(
        Figure(Text("settlement.figure", pile=name), [panel], 58)
    )


def _doubt_support(s: Scope, pile: PileType, model: _Pile, P: Symbol, limit: Symbol) -> None:
    """The method lets settling ground hold the pile up, which it cannot do for long."""
    base = pile.profile.ground.consolidating_to or 0
    if any(x.strength and x.top < base for x in model.lengths):
        bare = [replace(x, strength=0) if x.top < base - HAIR else x for x in model.lengths]
        S = replace(model, lengths=bare).settlement(P.value)
        size = round(S, 1) if math.isfinite(S) else "∞"
        if limit.value < S:
            s.doubt("doubt.settles_unheld", pile=pile.id, S=size, limit=limit)
        else:
            s.page.note("settlement.unheld", S=size)


def _settle(
    s: Scope, spec: Settlement, pile: PileType, tip: Tip, limit: Symbol
) -> tuple[_Pile, Symbol] | None:
    s.page.heading(3, "piles.named", pile=pile.id)
    own, case = s.part("settlement"), pile.loads.greatest("long")
    k = coefficients(own, spec, pile.spec.method)
    rigidity = {
        x: s.member(x.id).step(
            "settlement.EA", indexed("EA", number), x.c.E * x.c.Ae, "kN", MECHANICS
        )
        for number, x in enumerate(pile.segments, 1)
    }
    Rpu, rows, scratch = (
        tip_strength(own, k, tip),
        shaft_lengths(own, k, pile, rigidity),
        Scope.scratch(),
    )
    variable = unnamed("", 0.5)
    curve = tip_settlement(scratch, k, tip.D, variable)
    model = _Pile(
        [x for x, _ in rows], Rpu.value, lambda share: sweep(curve, {variable: share}) / 1000
    )
    uses = [case.N, Rpu, *rigidity.values(), *dict.fromkeys(tau for _, tau in rows if tau)]
    if case.N.value > model.curve[1][-1] or case.N.value <= 0:
        table = _transfer_table(own, pile.id, rows, model.at(np.array(1.0)))
        most = own.solved("settlement.Pu", "P_u", model.curve[1][-1], "kN", SECTION, table, uses)
        s.page.say("settlement.cannot_hold" if case.N.value > 0 else "settlement.no_load")
        if case.N.value > 0:
            s.check("check.settlement", case.N, most, case=case.described(pile.id))
        return None
    share, passes = _find_share(own, model, case.N)
    r = own.solved("settlement.tip_share", "r_p", share, "", SECTION, passes, uses)
    Sp, state = tip_settlement(own, k, tip.D, r), model.at(np.array(share))
    table = _transfer_table(own, pile.id, rows, state)
    friction = own.solved(
        "settlement.friction",
        "R_FS",
        state[0][0] - share * Rpu.value,
        "kN",
        SECTION,
        table,
        [r, *uses],
    )
    shortening = own.solved(
        "settlement.shortening",
        "S_e",
        1000 * state[1][0] - Sp.value,
        "mm",
        SECTION,
        table,
        [r, *uses],
    )
    own.step("settlement.residual", "ΔP", r * Rpu + friction - case.N, "kN", MECHANICS, decimals=1)
    S = s.step("settlement.settlement", "S_0h", Sp + shortening, "mm", SECTION)
    s.check("check.settlement", S, limit, case=case.described(pile.id))
    _doubt_support(s, pile, model, case.N, limit)
    _curve_figure(s, pile.id, model, case.N, S)
    s.trace.headline.append(S)
    return model, S


def _steepest(places: Array, settlements: Array) -> tuple[int, int]:
    best, pair, nearby, (x, y) = 0.0, (0, 1), Nearby(places), places.T
    most = np.maximum(settlements.max() - settlements, settlements - settlements.min())
    for index in np.flatnonzero(most).tolist():
        near = nearby.after(index, most[index] / best if best else math.inf)
        distances = np.hypot(x[near] - x[index], y[near] - y[index])
        differences = np.abs(settlements[near] - settlements[index])
        angles = differences / np.where(distances > 0.01, distances, np.inf)
        if angles.max(initial=0) > best:
            best, pair = angles.max(), (index, int(near[angles.argmax()]))
    return pair


def _columns(s: Scope, spec: Settlement, settled: Mapping[PileType, tuple[_Pile, Symbol]]) -> None:
    loads = [(load, *found) for pile, found in settled.items() for load in pile.loads.columns]
    placed = [each for each in loads if each[0].column.x is not None]
    if len({(load.column.x, load.column.y) for load, _, _ in placed}) < 2 or len(placed) < len(
        loads
    ):
        if spec.angle_limit:
            s.doubt("doubt.no_coordinates")
        return
    s.page.heading(3, "settlement.columns")
    table, rows, found = (
        s.routine("settlement.columns").page.add(Table(Text("settlement.columns"), [], [])),
        list[list[Entry]](),
        [],
    )
    for load, model, greatest in placed:
        own, size = s.member(load.column.id).working(), model.settlement(load.long.value)
        found.append(
            own.solved(
                "settlement.settlement", "S_0h", size, "mm", SECTION, table, [load.long, greatest]
            )
        )
        rows.append([("loads.column", load.column.id), load.long, found[-1]])
    table.fill(side_by_side(table_of(table.caption, rows, Text("settlement.columns_note"))))
    places = np.array([(load.column.x, load.column.y) for load, _, _ in placed], dtype=float)
    pair = _steepest(places, np.array([S.value for S in found]))
    columns, ends = [placed[index][0].column for index in pair], []
    names = " – ".join(column.id for column in columns)
    s.page.say("settlement.steepest", columns=names)
    for number, column in enumerate(columns, 1):
        own = s.part(f"steepest{number}")
        ends.append(
            [
                own.given(label, indexed(name, number), column)
                for label, name in (("settlement.x", "X"), ("settlement.y", "Y"))
            ]
        )
    (x1, y1), (x2, y2) = ends
    span = s.step("settlement.span", "l_S", sqrt((x2 - x1) ** 2 + (y2 - y1) ** 2), "m", MECHANICS)
    angle = s.step(
        "settlement.settlement_angle",
        "θ_S",
        abs(found[pair[1]] - found[pair[0]]) / span,
        "rad",
        MECHANICS,
    )
    if spec.angle_limit:
        s.check(
            "check.settlement_angle",
            angle,
            s.given("settlement.angle_limit", "θ_a", spec),
            case=names,
        )


def check_settlement(
    s: Scope, spec: Settlement | None, piles: Sequence[PileType], bearing: Mapping[str, Capacities]
) -> None:
    if spec is None:
        return
    s.page.heading(2, "settlement.heading")
    s.page.say("settlement.intro")
    limit, settled = s.part("settlement").given("settlement.limit", "S_a", spec), {}
    for pile in piles:
        tip = bearing[pile.id].tip
        assert tip is not None
        if found := _settle(s.member(pile.id), spec, pile, tip, limit):
            settled[pile] = found
    if len(settled) == len(piles):
        _columns(s, spec, settled)
