"""Every column of the schedule against its pile type's capacities."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from calc.foundation.columns.cases import Case, ColumnLoad
from calc.sheets.pile_foundation.bearing.capacity import BEARING_LABELS, UPLIFT_LABELS, Capacities
from calc.sheets.pile_foundation.body.shear import Shear
from calc.sheets.pile_foundation.body.stresses import Stresses
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.items import Check, ratio_of
from calc.tracing.scope import Scope
from calc.tracing.tables import Entry
from inputs.loads.schedule import Schedule
from inputs.sections.precast import Term
from inputs.text import Text

_MOST_ADVISED = 12
_KINDS = {
    "columns.bearing_long": ("bearing_long",),
    "columns.bearing_short": ("bearing_short",),
    "columns.uplift": ("uplift_long", "uplift_short"),
    "columns.axial": ("axial",),
    "columns.bending": ("bending_short",),
    "columns.shear": ("shear_short",),
}


class _Candidate(NamedTuple):
    severity: float
    label: str
    demand: float
    capacity: float | None
    unit: str
    member: Text | str
    case: Case

    def check(self, kind: str) -> Check:
        column = self.case.column
        name = Text("columns.case", column=column, member=self.member, case=self.case.title)
        sides = self.demand, self.capacity
        return Check(
            f"{column}.{kind}", Text(self.label), *sides, self.unit, name, None, column, self.case
        )


@dataclass
class ColumnChecks:
    """The governing check of each kind, over the segments and the load cases."""

    load: ColumnLoad
    _governing: dict[str, _Candidate] = field(default_factory=dict)

    def consider(
        self, label: str, sides: tuple[float, float], unit: str, member: Text | str, case: Case
    ) -> None:
        kind, (demand, capacity) = label.rpartition(".")[2], sides
        limit = None if math.isnan(capacity) else float(capacity)
        severity = math.inf if (ratio := ratio_of(demand, limit)) is None else ratio
        if kind not in self._governing or severity > self._governing[kind].severity:
            self._governing[kind] = _Candidate(severity, label, demand, limit, unit, member, case)

    @cached_property
    def checks(self) -> dict[str, Check]:
        """Once every case has been considered."""
        return {kind: x.check(kind) for kind, x in self._governing.items()}

    def case_of(self, check: Check) -> Case:
        return self._governing[check.key.rpartition(".")[2]].case

    def worst(self, *kinds: str) -> Check | None:
        among = [kind for kind in self._governing if kind in kinds]
        return self.checks[max(among, key=lambda x: self._governing[x].severity)] if among else None

    def extremes(self) -> Iterator[tuple[Term, Case]]:
        for case in self.load.long_cases:
            yield "long", Case(case.N, case.column)
        for extreme in (min, max):
            yield "short", extreme(self.load.short, key=lambda case: case.N.value)


def _checks_on(
    pile: PileType, capacities: Capacities, stresses: Sequence[Stresses], shears: Sequence[Shear]
) -> list[ColumnChecks]:
    results = {load.column.id: ColumnChecks(load) for load in pile.loads.columns}
    for result in results.values():
        for term, case in result.extremes():
            N = case.N.value
            labels, limits = (
                (UPLIFT_LABELS, capacities.uplift)
                if N < 0
                else (BEARING_LABELS, capacities.bearing)
            )
            result.consider(labels[term], (abs(N), limits[term].value), "kN", pile.id, case)
            for x in stresses:
                end = x.bending[term].Nmin if N < 0 else x.compression[term]
                result.consider("check.axial", (N, end.value), "kN", x.body.name, case)
    for shear in shears if results else ():
        body = shear.stresses.body
        for checked in filter(None, (shear.stresses.bent, shear.checked)):
            label, unit = checked.check.label.key, checked.check.unit
            pairs = zip(checked.demands.tolist(), checked.capacities.tolist(), strict=True)
            for case, sides in zip(body.seismic, pairs, strict=True):
                results[case.column].consider(label, sides, unit, body.name, case)
    return list(results.values())


def _advise(s: Scope, results: Sequence[ColumnChecks]) -> None:
    """A column's force is shared by its piles, so a ratio tells how many would do."""
    needed = []
    for result in results:
        worst = result.worst(
            "axial", "bearing_long", "bearing_short", "uplift_long", "uplift_short"
        )
        if worst and worst.ratio and not worst.ok:
            now = round(result.load.count.value)
            column, count = result.load.column.id, math.ceil(now * worst.ratio)
            needed.append(Text("columns.piles", column=column, now=now, count=count))
    if needed:
        s.page.remark(Text("columns.needed", columns=needed[:_MOST_ADVISED], count=len(needed)))


def _table(s: Scope, schedule: Schedule, results: list[ColumnChecks]) -> None:
    by_id, rows = {result.load.column.id: result for result in results}, list[list[Entry]]()
    for column in schedule.columns:
        result = by_id[column.id]
        s.trace.checks += result.checks.values()
        row: list[Entry] = [("loads.column", column.id), ("piles.pile", column.pile)]
        for label, kinds in _KINDS.items():
            check = result.worst(*kinds)
            case = result.case_of(check).title if check else ""
            row += [(label, check) if check else None, ("body.case", case) if case else None]
        rows.append(row)
    s.page.table(Text("columns.table"), rows, Text("columns.note"))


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
    s.page.heading(2, "foundation.columns")
    results: list[ColumnChecks] = []
    for pile in piles:
        own = [x for x in stresses if x.body.pile is pile]
        results += _checks_on(pile, bearing[pile.id], own, [x for x in shears if x.stresses in own])
    _table(s, schedule, results)
    _advise(s, results)
