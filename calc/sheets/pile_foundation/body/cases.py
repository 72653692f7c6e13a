"""One segment of one pile type, checked over the cases that push it sideways."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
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
from calc.tracing.items import Check, Group, Head, Number, Sides, Table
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
    def pushed(self) -> list[Case]:
        """The cases that a lateral force acts with."""
        windy = self.response is not None and self.response.has_wind
        return [x for x in self.pile.loads.cases["short"] if x.seismic or (x.wind and windy)]

    @cached_property
    def axial(self) -> Array:
        """The axial force of each such case, or of each step over a typed range."""
        forces = np.array([case.N.value for case in self.pushed])
        return forces if self.pile.loads.columns else np.linspace(forces[0], forces[1], _STEPS + 1)

    @cached_property
    def forces(self) -> Forces | None:
        """The greatest, at any column and in any case."""
        most = self.response and self.response.of(self.pile.id, wind=None)
        return most.forces[self.segment.id] if most else None

    def forces_in(self, case: Case) -> Forces | None:
        found = self.response and self.response.under(self.pile.id, case)
        return found.forces[self.segment.id] if found else None

    @cached_property
    def along_axial(self) -> list[Forces]:
        """Those that act with each of `axial`."""
        cases = self.pushed if self.pile.loads.columns else self.pushed[:1] * len(self.axial)
        return [forces for forces in map(self.forces_in, cases) if forces]

    def points(self, name: Literal["M", "Q"]) -> DesignPoints:
        long, short = self.pile.loads.values("long"), self.pile.loads.cases["short"]
        loaded = [getattr(x, name).value if x else 0 for x in map(self.forces_in, short)]
        return {"long": (long, 0 * long), "short": ([x.N.value for x in short], loaded)}


# Derives a capacity at one axial force and under one pair of forces, with a key.
Derive = Callable[[Scope, Symbol, Forces, str], Symbol | None]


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
    """A check over those cases, with the demand and the capacity at each of `Body.axial`."""

    check: Check
    governing: Worked
    worked: Sequence[Worked]
    demands: Array
    capacities: Array  # NaN where the section cannot carry the axial force
    between: Group  # the search of a typed range
    name: Literal["Ma", "Qa"]
    derive: Derive

    def sides_at(self, s: Scope, N: Symbol, forces: Forces) -> Sides:
        return _demand(self.name, forces), self.derive(s, N, forces, self.name)


def _demand(name: Literal["Ma", "Qa"], forces: Forces) -> Symbol:
    return forces.M if name == "Ma" else forces.Q


def _worst_between(s: Scope, body: Body, found: Array, worst: int, name: str) -> Case:
    forces = body.axial
    shown = sorted({0, worst - 1, worst, worst + 1, len(forces) - 1})
    rows = [[Number(forces[i]), Number(found[i])] for i in shown]
    heads = [Head("", "N", "kN"), Head("", f"{name[0]}_a", "kN*m" if name == "Ma" else "kN")]
    table = s.page.add(Table(Text("body.between_table"), heads, rows))
    own, ends = s.part(name), [x.N for x in body.pushed]
    return Case(own.solved("body.N_worst", "N_3", forces[worst], "kN", MECHANICS, table, ends))


def check_pushed(
    s: Scope, body: Body, name: Literal["Ma", "Qa"], capacities: Array, derive: Derive
) -> Checked:
    """Works the least and the greatest axial force, and any case that is worse than both."""
    axial, between = body.axial, s.working()
    demands = np.array([_demand(name, x).value for x in body.along_axial])
    ratios = (demands + 1e-12) / np.maximum(np.nan_to_num(capacities), 1e-300)
    ends = {"min": np.lexsort((-ratios, axial))[0], "max": np.lexsort((ratios, axial))[-1]}
    listed = bool(body.pile.loads.columns)
    cases = {where: body.pushed[i if listed else -(where == "max")] for where, i in ends.items()}
    governing, worst = max(ends, key=lambda where: ratios[ends[where]]), int(ratios.argmax())
    if ratios[worst] > ratios[ends[governing]] * (1 + 1e-6):
        governing = "worst"
        if listed:
            cases["worst"] = body.pushed[worst]
        else:
            place = between.routine("body.between", name=body.name)
            cases["worst"] = _worst_between(place, body, capacities, worst, name)
    worked = {}
    for where, case in cases.items():
        own, forces = s.working(), body.forces_in(case) or body.along_axial[0]
        capacity = derive(own, case.N, forces, f"{name}_at_{where}")
        worked[where] = Worked(where, case, _demand(name, forces), capacity, own.group)
    x, label = worked[governing], "check.bending_short" if name == "Ma" else "check.shear_short"
    check = x.case.check(s, label, x.demand, x.capacity, body.name)
    return Checked(check, x, [*worked.values()], demands, capacities, between.group, name, derive)
