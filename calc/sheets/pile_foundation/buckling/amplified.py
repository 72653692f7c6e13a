"""Each segment's bending, with the moment that the axial force adds as the pile deflects."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from calc.foundation.columns.cases import Case
from calc.sheets.pile_foundation.body.stresses import Stresses
from calc.sheets.pile_foundation.buckling.second_order import Leaning, deflections
from calc.sheets.pile_foundation.lateral.elements import NoEquilibrium
from calc.sheets.pile_foundation.lateral.solve import Pushed
from calc.tracing.errors import CalculationStopped
from calc.tracing.expression import Symbol, maximum
from calc.tracing.items import Head, Number, Table
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS, VERTICAL_MODEL
from inputs.text import Text

NEGLECTED = 0.1  # N/Ncr, up to which the added moment is customarily left out
_ROWS = 25


@dataclass(frozen=True)
class _Orders:
    """Every solution for the earthquake, or for the wind, without the axial force and with it."""

    first: Sequence[Leaning]
    second: Sequence[Leaning]

    def governing(self, segment: str) -> tuple[Leaning, Leaning]:
        first, second = (
            max(x, key=lambda y: y.moments[segment]) for x in (self.first, self.second)
        )
        return first, second

    def growth(self, segment: str) -> float:
        first, second = (x.moments[segment] for x in self.governing(segment))
        return second / first if first else 0


def _orders(pushed: Pushed, pile: str, N: float) -> Iterator[_Orders]:
    for wind in (False, True):
        if runs := [run for run in pushed.response.runs if run.wind == wind]:
            first, second = (
                [x for run in runs for x in deflections(run, pile, pushed.kappa, force)]
                for force in (0, N)
            )
            yield _Orders(first, second)


def _table(x: Stresses, first: Leaning, second: Leaning) -> Table:
    a, b = first.state, second.state
    rows = {*np.linspace(0, len(b.z) - 1, _ROWS).astype(int)}
    for each in (first, second):
        rows.add(np.abs(np.abs(each.state.M) - each.moments[x.body.segment.id]).argmin())
    heads = [Head("", "z", "m"), Head("", "M_I", "kN*m"), Head("", "M_II", "kN*m")]
    heads += [Head("", "y", "mm"), Head("", "p", "kN/m")]
    columns = b.z, np.interp(b.z, a.z, a.M), b.M, b.y, b.p
    listed = sorted({b.z[min(i, len(b.z) - 1)]: min(i, len(b.z) - 1) for i in rows}.values())
    cells = [[Number(column[i], 2) for column in columns] for i in listed]
    caption = Text("buckling.second_table", name=x.body.name)
    return Table(caption, heads, cells, Text("buckling.second_note"))


def _growth(s: Scope, x: Stresses, N: Symbol, first: Leaning, second: Leaning) -> Symbol:
    """Proved by the balance of moments about the head."""
    place, segment = s.routine("buckling.second_table", name=x.body.name), x.body.segment.id
    table, state = place.page.add(_table(x, first, second)), second.state

    def read(s: Scope, label: str, notation: str, value: float, unit: str = "kN*m") -> Symbol:
        return s.solved(label, notation, value, unit, MECHANICS, table, [second.Q, N])

    sway = read(place, "buckling.sway", "y_N", state.y[0] - state.y[-1], "mm")
    resisting = read(place, "buckling.resisting", "M_R", second.resisting)
    M0 = read(place, "buckling.M0", "M_II0", state.M[0])
    gap = resisting + N * sway - M0
    place.step("buckling.residual", "ΔM", gap, "kN*m", MECHANICS, decimals=1)
    M1 = read(s, "buckling.first", "M_I", first.moments[segment])
    M2 = read(s, "buckling.second", "M_II", second.moments[segment])
    return s.step("buckling.growth", "δ_M", maximum(M2 / M1, 1), "", MECHANICS)


def _worst_case(x: Stresses, added: float) -> Case:
    """`added` is the share by which each kN of compression raises the moment."""
    assert x.bent is not None
    ratios = x.bent.demands * (1 + added * np.maximum(x.body.axial, 0)) / x.bent.capacities
    if x.body.pile.loads.columns:
        return x.body.pushed[int(ratios.argmax())]
    return x.body.pushed[-1 if ratios[-1] >= ratios[0] else 0]


def _check(s: Scope, x: Stresses, N: Symbol, orders: _Orders) -> None:
    """The added moment grows faster than the axial force, so a straight line is safe."""
    assert x.bent is not None
    body, own = x.body, s.part("amplified")
    s.page.heading(4, "buckling.second_table", name=body.name)
    growth = _growth(own, x, N, *orders.governing(body.segment.id))
    case = _worst_case(x, (growth.value - 1) / N.value)
    M, Ma = x.bent.sides_at(own, case.N, body.forces_in(case) or body.along_axial[0])
    factor = growth if case.N is N else 1 + (growth - 1) * maximum(case.N, 0) / N
    amplified = own.step("buckling.M", "M_dII", factor * M, "kN*m", VERTICAL_MODEL)
    case.check(s, "check.bending_amplified", amplified, Ma, body.name)


def check_amplified(s: Scope, pushed: Pushed, stresses: Sequence[Stresses], Ncr: Symbol) -> None:
    """In the scope of one pile type. A segment whose bending fails anyway is not checked again."""
    body = stresses[0].body
    N = max((case.N for case in body.pushed), key=lambda x: x.value)
    ratio = s.part("buckling").step("buckling.stability", "θ_N", N / Ncr, "", MECHANICS)
    if ratio.value <= NEGLECTED:
        s.page.say("buckling.neglected", limit=NEGLECTED)
        return
    if not (holding := [x for x in stresses if x.bent and x.bent.check.ok]):
        return
    s.page.say("buckling.second_order", limit=NEGLECTED)
    try:
        orders = list(_orders(pushed, body.pile.id, N.value))
    except NoEquilibrium:
        cause = Text("buckling.unstable", pile=body.pile.id, N=N)
        raise CalculationStopped(f"{s.prefix}amplified", cause) from None
    for x in holding:
        segment = x.body.segment.id
        if (worst := max(orders, key=lambda y: y.growth(segment))).growth(segment):
            _check(s.member(segment), x, N, worst)
