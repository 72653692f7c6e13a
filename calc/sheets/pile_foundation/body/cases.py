"""One segment of one pile type, checked over its seismic cases."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Literal

import numpy as np

from calc.foundation.columns.cases import Case
from calc.section.figures import DesignPoints
from calc.section.positions import position_name
from calc.sheets.pile_foundation.conditions.piles import PileType, Segment
from calc.sheets.pile_foundation.lateral.response import Response
from calc.sheets.pile_foundation.lateral.solution import Forces
from calc.tracing.arrays import Array
from calc.tracing.expression import Symbol
from calc.tracing.items import Check, Group, Head, Number, Table
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.text import Text

_STEPS = 200  # over a typed range, which stands for every force within it


@dataclass(frozen=True, eq=False)
class Body:
    pile: PileType
    segment: Segment
    response: Response | None

    @cached_property
    def name(self) -> Text:
        return Text("body.words", first=self.pile.id, second=position_name(self.segment.id))

    @property
    def title(self) -> Text:
        return Text("body.title", name=self.name, section=self.segment.section)

    def scope(self, s: Scope) -> Scope:
        return s.member(self.pile.id).member(self.segment.id)

    @cached_property
    def seismic(self) -> list[Case]:
        return [case for case in self.pile.loads.cases["short"] if case.seismic]

    @cached_property
    def axial(self) -> Array:
        """The axial force of each seismic case, or of each step over a typed range."""
        forces = np.array([case.N.value for case in self.seismic])
        return forces if self.pile.loads.columns else np.linspace(forces[0], forces[1], _STEPS + 1)

    @cached_property
    def forces(self) -> Forces | None:
        """The greatest, at any column and in either direction."""
        return self.response.of(self.pile.id).forces[self.segment.id] if self.response else None

    def forces_in(self, case: Case) -> Forces:
        assert self.response is not None
        return self.response.of(self.pile.id, case.column, case.direction).forces[self.segment.id]

    def points(self, name: Literal["M", "Q"]) -> DesignPoints:
        long, short = self.pile.loads.values("long"), self.pile.loads.cases["short"]
        loaded = [
            getattr(self.forces_in(x), name).value if self.forces and x.seismic else 0
            for x in short
        ]
        return {"long": (long, 0 * long), "short": ([x.N.value for x in short], loaded)}


@dataclass(frozen=True, eq=False)
class Limit:
    """How a segment's capacity is found, under one pair of forces."""

    demand: Symbol
    capacities: Callable[[Array], Array]
    derive: Callable[[Scope, Symbol, str], Symbol | None]


@dataclass(frozen=True)
class Worked:
    """A capacity at the least axial force (`min`), the greatest (`max`) or the `worst` between."""

    where: str
    case: Case
    demand: Symbol
    capacity: Symbol | None
    working: Group


@dataclass(frozen=True)
class Checked:
    """A check over the seismic cases, with the demand and the capacity at each of `Body.axial`."""

    check: Check
    governing: Worked
    worked: Sequence[Worked]
    demands: Array
    capacities: Array  # NaN where the section cannot carry the axial force
    between: Group  # the search of a typed range


def _worst_between(s: Scope, body: Body, found: Array, worst: int, name: str) -> Case:
    forces = body.axial
    shown = sorted({0, worst - 1, worst, worst + 1, len(forces) - 1})
    rows = [[Number(forces[i]), Number(found[i])] for i in shown]
    heads = [Head("", "N", "kN"), Head("", f"{name[0]}_a", "kN*m" if name == "Ma" else "kN")]
    table = s.page.add(Table(Text("body.between_table"), heads, rows))
    own, ends = s.part(name), [x.N for x in body.seismic]
    return Case(own.solved("body.N_worst", "N_3", forces[worst], "kN", MECHANICS, table, ends))


def _swept(body: Body, limit_in: Callable[[Case], Limit]) -> tuple[Array, Array]:
    cases = body.seismic if body.pile.loads.columns else body.seismic[:1] * len(body.axial)
    demands, capacities = np.empty((2, len(cases)))
    limits = [limit_in(case) for case in cases]
    for limit in set(limits):
        chosen = np.array([each is limit for each in limits])
        demands[chosen] = limit.demand.value
        capacities[chosen] = limit.capacities(body.axial[chosen])
    return demands, capacities


def check_seismic(
    s: Scope, body: Body, name: Literal["Ma", "Qa"], limit_under: Callable[[Forces], Limit]
) -> Checked:
    """Works the least and the greatest axial force, and any case that is worse than both."""
    limit_under, axial, between = cache(limit_under), body.axial, s.working()
    demands, capacities = _swept(body, lambda case: limit_under(body.forces_in(case)))
    ratios = (demands + 1e-12) / np.maximum(np.nan_to_num(capacities), 1e-300)
    ends = {"min": np.lexsort((-ratios, axial))[0], "max": np.lexsort((ratios, axial))[-1]}
    listed = bool(body.pile.loads.columns)
    cases = {where: body.seismic[i if listed else -(where == "max")] for where, i in ends.items()}
    governing, worst = max(ends, key=lambda where: ratios[ends[where]]), int(ratios.argmax())
    if ratios[worst] > ratios[ends[governing]] * (1 + 1e-6):
        governing = "worst"
        if listed:
            cases["worst"] = body.seismic[worst]
        else:
            place = between.routine("body.between", name=body.name)
            cases["worst"] = _worst_between(place, body, capacities, worst, name)
    worked = {}
    for where, case in cases.items():
        own, limit = s.working(), limit_under(body.forces_in(case))
        capacity = limit.derive(own, case.N, f"{name}_at_{where}")
        worked[where] = Worked(where, case, limit.demand, capacity, own.group)
    x, label = worked[governing], "check.bending_short" if name == "Ma" else "check.shear_short"
    check = x.case.check(s, label, x.demand, x.capacity, body.name)
    return Checked(check, x, [*worked.values()], demands, capacities, between.group)
