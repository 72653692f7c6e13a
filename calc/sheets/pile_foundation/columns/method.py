"""Every column of the schedule against its pile type's capacities."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain
from typing import NamedTuple

from calc.foundation.columns.cases import Case, ColumnLoad
from calc.sheets.pile_foundation.bearing.capacity import BEARING_LABELS, UPLIFT_LABELS, Capacities
from calc.sheets.pile_foundation.bearing.weight import Weight, with_weight
from calc.sheets.pile_foundation.body.cases import Checked
from calc.sheets.pile_foundation.body.shear import Shear
from calc.sheets.pile_foundation.body.solve import Bodies
from calc.sheets.pile_foundation.body.stresses import Stresses
from calc.sheets.pile_foundation.lateral.solution import Forces
from calc.tracing.expression import Symbol
from calc.tracing.items import Check, Sides, ratio_of, worst_of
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
    derive: Callable[[], Sides]

    @property
    def severity(self) -> float:
        return math.inf if (ratio := ratio_of(self.demand, self.capacity)) is None else ratio

    def check(self) -> Check:
        column, kind = self.case.column, self.label.removeprefix("check.")
        name = Text("columns.case", column=column, member=self.member, case=self.case.title)
        sides = self.demand, self.capacity, self.unit
        key, label = f"{column}.{kind}", Text(self.label)
        return Check(key, label, *sides, name, None, column, self.case, self.derive)


@dataclass(frozen=True)
class ColumnChecks:
    """The governing check of each kind, over the segments and the load cases."""

    load: ColumnLoad
    checks: Mapping[str, Check]  # by kind
    cases: Mapping[str, Case]

    def worst(self, *kinds: str) -> Check | None:
        among = [check for kind, check in self.checks.items() if kind in kinds]
        return worst_of(among) if among else None


def _on_ground(case: Case, term: Term, weight: Weight | None, limit: Symbol) -> Sides:
    own = Scope.scratch().member(case.column)
    return with_weight(own, term, case.N, weight if case.N.value >= 0 else None), limit


def _as_they_are(demand: Symbol, capacity: Symbol) -> Sides:
    return demand, capacity


def _pushed(x: Checked, case: Case, forces: Forces) -> Sides:
    return x.sides_at(Scope.scratch().member(case.column), case.N, forces)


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
        demand = N + ground.weight.W.value if ground.weight and N >= 0 else abs(N)
        pile, derive = (
            load.column.pile,
            partial(_on_ground, case, term, ground.weight, limits[term]),
        )
        yield _Candidate(labels[term], demand, limits[term].value, "kN", pile, case, derive)
        for x in stresses:
            end = x.bending[term].Nmin if N < 0 else x.compression[term]
            derive = partial(_as_they_are, case.N, end)
            yield _Candidate("check.axial", N, end.value, "kN", x.body.name, case, derive)


def _lateral(shear: Shear) -> Iterator[_Candidate]:
    body = shear.stresses.body
    for x in filter(None, (shear.stresses.bent, shear.checked)):
        label, unit, sides = (
            x.check.label.key,
            x.check.unit,
            (x.demands.tolist(), x.capacities.tolist()),
        )
        for case, forces, demand, capacity in zip(
            body.pushed, body.along_axial, *sides, strict=True
        ):
            limit, derive = (
                None if math.isnan(capacity) else capacity,
                partial(_pushed, x, case, forces),
            )
            yield _Candidate(label, demand, limit, unit, body.name, case, derive)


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
