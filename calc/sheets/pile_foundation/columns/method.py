"""Every column of the schedule against its pile type's capacities."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

from calc.foundation.columns.cases import Case, ColumnLoad
from calc.sheets.pile_foundation.bearing.capacity import BEARING_LABELS, UPLIFT_LABELS, Capacities
from calc.sheets.pile_foundation.body.shear import Shear
from calc.sheets.pile_foundation.body.solve import Bodies
from calc.sheets.pile_foundation.body.stresses import Stresses
from calc.tracing.items import Check, ratio_of, worst_of
from calc.tracing.scope import Scope
from inputs.loads.schedule import Schedule
from inputs.sections.precast import Term
from inputs.text import Text


class _Candidate(NamedTuple):
    label: str
    demand: float
    capacity: float | None
    unit: str
    member: Text | str
    case: Case

    @property
    def severity(self) -> float:
        return math.inf if (ratio := ratio_of(self.demand, self.capacity)) is None else ratio

    def check(self) -> Check:
        column, kind = self.case.column, self.label.removeprefix("check.")
        name = Text("columns.case", column=column, member=self.member, case=self.case.title)
        sides = self.demand, self.capacity, self.unit
        return Check(f"{column}.{kind}", Text(self.label), *sides, name, None, column, self.case)


@dataclass(frozen=True)
class ColumnChecks:
    """The governing check of each kind, over the segments and the load cases."""

    load: ColumnLoad
    checks: Mapping[str, Check]  # by kind
    cases: Mapping[str, Case]

    def worst(self, *kinds: str) -> Check | None:
        among = [check for kind, check in self.checks.items() if kind in kinds]
        return worst_of(among) if among else None


def _axial(
    load: ColumnLoad, ground: Capacities, stresses: Sequence[Stresses]
) -> Iterator[_Candidate]:
    extremes: list[tuple[Term, Case]] = [("long", Case(x.N, x.column)) for x in load.long_cases]
    extremes += [("short", pick(load.short, key=lambda x: x.N.value)) for pick in (min, max)]
    for term, case in extremes:
        N = case.N.value
        labels, limits = (
            (UPLIFT_LABELS, ground.uplift) if N < 0 else (BEARING_LABELS, ground.bearing)
        )
        yield _Candidate(labels[term], abs(N), limits[term].value, "kN", load.column.pile, case)
        for x in stresses:
            end = x.bending[term].Nmin if N < 0 else x.compression[term]
            yield _Candidate("check.axial", N, end.value, "kN", x.body.name, case)


def _lateral(shear: Shear) -> Iterator[_Candidate]:
    body = shear.stresses.body
    for x in filter(None, (shear.stresses.bent, shear.checked)):
        sides = zip(body.seismic, x.demands.tolist(), x.capacities.tolist(), strict=True)
        for case, demand, capacity in sides:
            limit = None if math.isnan(capacity) else capacity
            yield _Candidate(x.check.label.key, demand, limit, x.check.unit, body.name, case)


def solve_columns(
    s: Scope, schedule: Schedule | None, bearing: Mapping[str, Capacities], bodies: Bodies
) -> list[ColumnChecks]:
    loads, found = dict[str, ColumnLoad](), []
    governing = defaultdict[str, dict[str, _Candidate]](dict)
    for pile in dict.fromkeys(x.body.pile for x in bodies.stresses if x.body.pile.loads.columns):
        stresses = [x for x in bodies.stresses if x.body.pile is pile]
        loads |= {load.column.id: load for load in pile.loads.columns}
        axial = (_axial(load, bearing[pile.id], stresses) for load in pile.loads.columns)
        for x in chain(*axial, *(_lateral(x) for x in bodies.shears if x.stresses in stresses)):
            own = governing[x.case.column]
            if x.label not in own or x.severity > own[x.label].severity:
                own[x.label] = x
    for column in schedule.columns if schedule else ():
        pairs = [(x.check(), x.case) for x in governing[column.id].values()]
        checks = {check.kind: check for check, _ in pairs}
        s.trace.checks += checks.values()
        found.append(ColumnChecks(loads[column.id], checks, {x.kind: case for x, case in pairs}))
    return found
