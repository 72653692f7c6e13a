"""Every column of the schedule against its pile type's capacities."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from calc.sheets.pile_foundation.bearing.capacity import BEARING_LABELS, UPLIFT_LABELS, Capacities
from calc.sheets.pile_foundation.conditions.loads import ColumnLoad
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.plan import pile_plan
from calc.sheets.pile_foundation.shear import Shear
from calc.sheets.pile_foundation.stresses import Stresses
from calc.tracing.items import Cell, Check, Head, Number
from calc.tracing.trace import Scope
from inputs.loads.schedule import Schedule
from inputs.sections.precast import Term
from inputs.text import Text


@dataclass
class ColumnChecks:
    """The governing check of each kind, over the segments and both ends of the force's swing."""

    load: ColumnLoad
    checks: dict[str, Check] = field(default_factory=dict)

    def consider(self, label: str, demand: float, capacity: float, unit: str, case: str) -> None:
        kind = label.rpartition(".")[2]
        limit = None if math.isnan(capacity) else float(capacity)
        check = Check(f"{self.load.column.id}.{kind}", Text(label), demand, limit, unit, case)
        if kind not in self.checks or check.severity > self.checks[kind].severity:
            self.checks[kind] = check

    def worst(self, *kinds: str) -> Check | None:
        among = [check for kind, check in self.checks.items() if not kinds or kind in kinds]
        return max(among, key=lambda check: check.severity, default=None)

    def forces(self) -> Iterator[tuple[Term, float]]:
        yield "long", self.load.long.value
        yield "short", self.load.least.value
        yield "short", self.load.greatest.value


def _checks_on(
    pile: PileType, capacities: Capacities, stresses: Sequence[Stresses], shears: Sequence[Shear]
) -> list[ColumnChecks]:
    results = [ColumnChecks(load) for load in pile.loads.columns]
    for result in results:
        column = result.load.column
        for term, N in result.forces():
            labels, limits = (
                (UPLIFT_LABELS, capacities.uplift)
                if N < 0
                else (BEARING_LABELS, capacities.bearing)
            )
            result.consider(
                labels[term], abs(N), limits[term].value, "kN", f"{column.id} {pile.id}"
            )
            for x in stresses:
                end = x.bending[term].Nmin if N < 0 else x.bending[term].Nmax
                result.consider("check.axial", N, end.value, "kN", f"{column.id} {x.body.name}")
    axial = pile.loads.values("short")  # two for each column
    for shear in shears if results else ():
        body, short = shear.stresses.body, shear.stresses.bending["short"]
        assert body.forces is not None
        for label, demand, limits_at in (
            ("check.bending_short", body.forces.M, short.moments),
            ("check.shear_short", body.forces.Q, shear.capacity.forces),
        ):
            for index, capacity in enumerate(limits_at(axial)):
                result = results[index // 2]
                case = f"{result.load.column.id} {body.name}"
                result.consider(label, demand.value, capacity, demand.unit, case)
    return results


def _table(s: Scope, schedule: Schedule, results: list[ColumnChecks]) -> None:
    by_id = {result.load.column.id: result for result in results}
    ratio = Text("book.ratio")
    heads = [Head(Text("loads.column")), Head(Text("piles.pile"))]
    heads += [Head(Text("columns.bearing_long")), Head(Text("columns.bearing_short"))]
    heads += [Head(Text("columns.uplift")), Head(Text("columns.axial"))]
    heads += [Head("", "M", "kN*m"), Head("", "M_a", "kN*m"), Head(ratio)]
    heads += [Head("", "Q", "kN"), Head("", "Q_as", "kN"), Head(ratio)]
    rows = []
    for column in schedule.columns:
        result = by_id[column.id]
        s.trace.checks += result.checks.values()
        row: list[Cell] = [
            column.id,
            column.pile,
            result.worst("bearing_long"),
            result.worst("bearing_short"),
        ]
        row += [result.worst("uplift_long", "uplift_short"), result.worst("axial")]
        for check in (result.worst("bending_short"), result.worst("shear_short")):
            if check:
                row += [
                    Number(check.demand),
                    None if check.capacity is None else Number(check.capacity),
                    check,
                ]
        rows.append(row)
    s.table(Text("columns.table"), heads[: len(rows[0])], rows, Text("columns.note"))


def check_columns(
    s: Scope,
    schedule: Schedule | None,
    piles: Sequence[PileType],
    bearing: Mapping[str, Capacities],
    stresses: Sequence[Stresses],
    shears: Sequence[Shear],
) -> None:
    if schedule is None:
        return
    s.heading(2, "foundation.columns")
    results: list[ColumnChecks] = []
    for pile in piles:
        own = [x for x in stresses if x.body.pile is pile]
        results += _checks_on(pile, bearing[pile.id], own, [x for x in shears if x.stresses in own])
    pile_plan(s, [(x.load.column, check) for x in results if (check := x.worst())])
    _table(s, schedule, results)
