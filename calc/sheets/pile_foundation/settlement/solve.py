"""Each pile type's settlement, each column's, and the steepest angle between columns."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from calc.foundation.nearby import Nearby
from calc.ground.model import HAIR
from calc.sheets.pile_foundation.bearing.capacity import Capacities, Tip
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.settlement import method
from calc.sheets.pile_foundation.settlement.method import SECTION
from calc.sheets.pile_foundation.settlement.transfer import TOLERANCE, Transfer, proved_state
from calc.tracing.arrays import Array
from calc.tracing.errors import CalculationStopped
from calc.tracing.expression import Symbol, indexed, sqrt, unnamed
from calc.tracing.items import Check, Group, Head, Number, Table
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from calc.tracing.sweep import sweep
from calc.tracing.tables import Entry, side_by_side, table_of
from inputs.sheets.pile_foundation.long_term import Settlement
from inputs.text import Text

_MOST_PASSES = 60


@dataclass(frozen=True)
class Settled:
    pile: PileType
    model: Transfer
    working: Group  # as far as the tip's settlement
    table: Table
    sums: Sequence[Symbol]  # what follows from the table
    check: Check | None  # None where no force is a compression
    S: Symbol | None = None  # None there too, and where the ground cannot hold the force
    unheld: float | None = None  # mm, without the friction of settling ground, if it gives any


@dataclass(frozen=True)
class Steepest:
    table: Table  # of every column's settlement
    columns: str
    working: Group
    check: Check | None


@dataclass(frozen=True)
class Settlements:
    spec: Settlement
    limit: Symbol
    piles: Sequence[Settled]
    steepest: Steepest | None

    @property
    def checks(self) -> list[Check]:
        return [x.check for x in (*self.piles, self.steepest) if x and x.check]


def _find_share(s: Scope, model: Transfer, P: float) -> tuple[float, Table]:
    """By false position, from the curve's two nearest points."""
    shares, forces, _ = model.curve
    upper = max(int(np.searchsorted(forces, P)), 1)
    (a, fa), (b, fb) = ((shares[i], forces[i] - P) for i in (upper - 1, upper))
    heads = [Head("", "r_p"), Head("", "P", "kN"), Head(Text("book.residual"), "ΔP", "kN")]
    rows = []
    for _ in range(_MOST_PASSES):
        share = float(a - fa * (b - a) / (fb - fa))
        gap = float(model.march(share)[0][0]) - P
        rows.append([Number(share, significant=6), Number(P + gap, 2), Number(gap, 4)])
        if abs(gap) <= TOLERANCE:
            caption = Text("settlement.passes")
            return share, s.iteration("tip_share", caption, heads, rows, TOLERANCE)
        (a, fa), (b, fb) = ((a, fa), (share, gap)) if gap > 0 else ((share, gap), (b, fb))
    raise CalculationStopped(f"{s.prefix}tip_share", Text("stop.not_converged"))


def _unheld(pile: PileType, model: Transfer, P: float) -> float | None:
    """The method lets settling ground hold the pile up, which it cannot do for long."""
    base = pile.profile.ground.consolidating_to or 0
    if not any(x.strength and x.top < base for x in model.lengths):
        return None
    bare = [replace(x, tau=None) if x.top < base - HAIR else x for x in model.lengths]
    return replace(model, lengths=bare).settlement(P)


def _settle(s: Scope, spec: Settlement, pile: PileType, tip: Tip, limit: Symbol) -> Settled:
    working, case = s.working(), pile.loads.greatest("long")
    own, after, P = working.part("settlement"), s.part("settlement"), case.N.value
    k = method.coefficients(own, spec, pile.spec.method)
    rigidity = {}
    for number, x in enumerate(pile.segments, 1):
        place, notation = working.member(x.id), indexed("EA", number)
        rigidity[x] = place.step("settlement.EA", notation, x.c.E * x.c.Ae, "kN", MECHANICS)
    Rpu = method.tip_strength(own, k, tip)
    lengths = list(method.shaft_lengths(own, k, pile, rigidity))
    variable = unnamed("", 0.5)
    curve = method.tip_settlement(Scope.scratch(), k, tip.D, variable)
    model = Transfer(lengths, Rpu.value, lambda share: sweep(curve, {variable: share}) / 1000)
    uses = [case.N, Rpu, *rigidity.values(), *dict.fromkeys(x.tau for x in lengths if x.tau)]
    most = model.curve[1][-1]
    if not 0 < P <= most:
        table = proved_state(own, pile.id, model, 1).table
        Pu = after.solved("settlement.Pu", "P_u", most, "kN", SECTION, table, uses)
        check = case.check(s, "check.settlement", case.N, Pu, pile.id) if P > 0 else None
        return Settled(pile, model, working.group, table, [Pu], check)
    share, passes = _find_share(own, model, P)
    r = own.solved("settlement.tip_share", "r_p", share, "", SECTION, passes, uses)
    Sp = method.tip_settlement(own, k, tip.D, r)
    state = proved_state(own, pile.id, model, share)
    basis = SECTION, state.table, [r, *uses]
    RFS = after.solved("settlement.friction", "R_FS", state.friction, "kN", *basis)
    Se = after.solved("settlement.shortening", "S_e", 1000 * state.shortening, "mm", *basis)
    excess = r * Rpu + RFS - case.N
    gap = after.step("settlement.residual", "ΔP", excess, "kN", MECHANICS, decimals=1)
    if abs(gap.value) > 2 * TOLERANCE:  # the iteration's and the proof's
        raise CalculationStopped(gap.key, Text("stop.not_converged"))
    S = s.step("settlement.settlement", "S_0h", Sp + Se, "mm", SECTION)
    check = case.check(s, "check.settlement", S, limit, pile.id)
    sums, unheld = [RFS, Se, gap, S], _unheld(pile, model, P)
    return Settled(pile, model, working.group, state.table, sums, check, S, unheld)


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


def _columns(s: Scope, spec: Settlement, settled: Sequence[Settled]) -> Steepest | None:
    """None unless every pile type settles, and its columns stand at two known places or more."""
    loads = [(load, x.model, x.S) for x in settled if x.S for load in x.pile.loads.columns]
    columns = [load.column for load, _, _ in loads]
    places = [(column.x, column.y) for column in columns]
    if not all(x.S for x in settled) or len(set(places)) < 2 or any(x is None for x, _ in places):
        return None
    table, rows, found = Table(Text("settlement.columns"), [], []), list[list[Entry]](), []
    for load, model, greatest in loads:
        own, size = s.member(load.column.id), model.settlement(load.long.value)
        uses = [load.long, greatest]
        found.append(own.solved("settlement.settlement", "S_0h", size, "mm", SECTION, table, uses))
        rows.append([("loads.column", load.column.id), load.long, found[-1]])
    table.fill(side_by_side(table_of(table.caption, rows, Text("settlement.columns_note"))))
    a, b = _steepest(np.array(places, dtype=float), np.array([S.value for S in found]))
    names, s = f"{columns[a].id} – {columns[b].id}", s.working()
    x1, y1, x2, y2 = (
        s.part(f"steepest{number}").given(label, indexed(axis, number), columns[index])
        for number, index in enumerate((a, b), 1)
        for label, axis in (("settlement.x", "X"), ("settlement.y", "Y"))
    )
    span = s.step("settlement.span", "l_S", sqrt((x2 - x1) ** 2 + (y2 - y1) ** 2), "m", MECHANICS)
    slope = abs(found[b] - found[a]) / span
    angle, check = s.step("settlement.settlement_angle", "θ_S", slope, "rad", MECHANICS), None
    if spec.angle_limit:
        limit = s.given("settlement.angle_limit", "θ_a", spec)
        check = s.check("check.settlement_angle", angle, limit, case=names)
    return Steepest(table, names, s.group, check)


def solve_settlement(
    s: Scope, spec: Settlement | None, piles: Sequence[PileType], bearing: Mapping[str, Capacities]
) -> Settlements | None:
    if spec is None:
        return None
    limit, settled = s.part("settlement").given("settlement.limit", "S_a", spec), []
    for pile in piles:
        tip = bearing[pile.id].tip
        assert tip is not None
        settled.append(_settle(s.member(pile.id), spec, pile, tip, limit))
    return Settlements(spec, limit, settled, _columns(s, spec, settled))
