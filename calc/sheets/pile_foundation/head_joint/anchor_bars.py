"""One pile type's anchor bars under every load case of every column."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from calc.foundation.columns.cases import Case
from calc.section.concrete import bar_stress
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.head_joint.virtual_column import STRESSES, VirtualColumn, stresses
from calc.sheets.pile_foundation.lateral.response import Response
from calc.tracing.arrays import Array
from calc.tracing.expression import Symbol
from calc.tracing.figure import Dots, Label, Line, Mark, Panel
from calc.tracing.items import Check, Head, Number, Table
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS, RC_STANDARD, SS7
from calc.tracing.tables import Entry
from inputs.text import Text

_CHECKS = ("check.head_concrete", "check.head_tension", "check.head_compression")


@dataclass(frozen=True, eq=False)
class Anchored:
    pile: PileType
    column: VirtualColumn
    response: Response | None

    @property
    def cases(self) -> Sequence[Case]:
        return self.pile.loads.cases["short"]

    def moment(self, case: Case) -> Symbol | None:
        found = self.response and self.response.under(self.pile.id, case)
        return found.M0 if found else None

    @cached_property
    def forces(self) -> tuple[Array, Array]:
        moments = [abs(M.value) if M else 0.0 for M in map(self.moment, self.cases)]
        return self.pile.loads.values("short"), np.array(moments)

    @cached_property
    def ratios(self) -> Array:
        """By stress and case."""
        return self.column.ratios(*self.forces, self.column.circle.bars.area.value)


def check_stresses(s: Scope, x: Anchored, working: Scope) -> tuple[list[list[Entry]], list[Check]]:
    """Each stress in its worst case. The case that governs is worked in `working`."""
    own, worst = s.member(x.pile.id).member("head").working(), x.ratios.argmax(axis=1)
    governing = worst[x.ratios.max(axis=1).argmax()]
    solved: dict[int, tuple[list[Symbol], Symbol | None]] = {}
    rows: list[list[Entry]] = []
    checks = []
    for kind, index in enumerate(worst):
        case, place = x.cases[index], own.part(f"case{index + 1}")
        M, name = x.moment(case), case.described(x.pile.id)
        if index not in solved:
            if index == governing:
                place = place.writing_to(working)
                place.page.say("head.worked", case=name)
            size = M and M.value < 0 and place.step("head.M", "M_v", abs(M), "kN*m", MECHANICS)
            solved[index] = stresses(place, x.column, case.N, size or M)
        (label, _), (found, angle) = STRESSES[kind], solved[index]
        own.alias(label.rpartition(".")[2], found[kind])
        checks.append(own.check(_CHECKS[kind], found[kind], x.column.limits[kind], case=name))
        rows.append(
            [
                *(("piles.pile", x.pile.id), ("head.stress", Text(label))),
                ("loads.load_case", case.named) if case.column else None,
                *((Head("", "N", "kN"), case.N), M, angle),
                (Head("", "σ", "N/mm2"), found[kind]),
                (Head("", "f", "N/mm2"), x.column.limits[kind]),
                ("book.ratio", checks[-1]),
            ]
        )
    return rows, checks


def check_long_tension(s: Scope, x: Anchored, grade: str) -> None:
    if (case := x.pile.loads.least("long")).N.value < 0:
        own = s.member(x.pile.id).member("head").part("long")
        tension = -case.N / x.column.circle.bars.area
        stress = own.step(*STRESSES[1], tension, "N/mm2", MECHANICS)
        allowed = bar_stress(grade, round(x.column.size.value), "long")
        limit = own.step("head.ft_long", "f_tL,v", allowed, "N/mm2", RC_STANDARD)
        own.check("check.head_tension_long", stress, limit, case=case.described(x.pile.id))


def required_rows(s: Scope, x: Anchored, table: Table) -> Iterator[list[Entry]]:
    """For each column, the case that needs the most bars, and the greatest ratio with its own."""
    if not x.pile.loads.columns:
        return
    indexes: dict[str, list[int]] = {}
    for index, case in enumerate(x.cases):
        indexes.setdefault(case.column, []).append(index)
    column, groups = x.column, np.array([indexes[case.column][0] for case in x.cases])
    areas, ratios = column.required_area(*x.forces, groups).tolist(), x.ratios.T.tolist()
    N_head, pg_given = Head("", "N", "kN"), (Head("", "p_g,v", "%"), Number(column.pg.value, 3))
    for name, among in indexes.items():
        index = max(among, key=lambda i: (areas[i], max(ratios[i])))
        case, own = x.cases[index], s.member(name).working()
        M, pg, bars = x.moment(case), None, Text("head.no_bars_do")
        if math.isfinite(areas[index]):
            pg = own.solved(
                "head.pg_required", "p_g,req", 100 * areas[index] / column.circle.area.value, "%",
                SS7, table, [case.N, *filter(None, [M]), column.fc, column.ft],
                key="head_pg_required",
            )  # fmt: skip
            pg.decimals = 3
            count = math.ceil(areas[index] / column.each.value)
            bars = Text("book.verbatim", text=f"{count}-D{column.size.value:.0f}" if count else "0")
        kind, at = max(product(range(3), among), key=lambda pair: ratios[pair[1]][pair[0]])
        limit = column.limits[kind].value
        check = Check(
            f"{name}.head_joint", Text(_CHECKS[kind]), ratios[at][kind] * limit, limit,
            "N/mm2", x.cases[at].named, None, name, x.cases[at],
        )  # fmt: skip
        s.trace.checks.append(check)
        yield [
            *(("loads.column", name), ("piles.pile", x.pile.id), ("loads.load_case", case.title)),
            *((N_head, case.N), M, pg, ("head.bars_required", bars)),
            *(pg_given, ("book.ratio", check)),
        ]


def diagram(x: Anchored) -> Panel:
    column, (N, M) = x.column, x.forces
    states = column.circle.allowable(column.fc, column.ft).envelope.outline(80)
    order, worst = np.argsort(states.N), int(x.ratios.max(axis=0).argmax())
    marks: list[Mark] = [
        Line(states.N[order] / 1e3, states.M[order] / 1e6, "solid", Text("head.allowable")),
        Dots(N, M, "ring", Text("head.design")),
    ]
    if x.cases[worst].column:
        marks.append(Label((N[worst], M[worst]), x.cases[worst].column))
    return Panel(marks, Text("axis.N"), Text("axis.M"), x.pile.id)
