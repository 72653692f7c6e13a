"""One segment of one pile type, checked over its seismic cases."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from calc.foundation.columns.cases import Case
from calc.section.figures import DesignPoints
from calc.section.positions import position_name
from calc.sheets.pile_foundation.conditions.piles import PileType, Segment
from calc.sheets.pile_foundation.lateral.solution import Forces
from calc.tracing.arrays import Array
from calc.tracing.expression import Symbol
from calc.tracing.items import Check, Group, Head, Number
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from calc.tracing.tables import Entry
from inputs.sheets.pile_foundation.lateral import Direction
from inputs.text import Text

_CASE_HEADINGS = {"min": "body.at_least", "max": "body.at_greatest", "worst": "body.at_worst"}
_STEPS = 200  # over a typed range, which stands for every force within it


@dataclass(frozen=True, eq=False)
class Body:
    pile: PileType
    segment: Segment
    forces: Forces | None  # under the greater lateral force
    lesser: Mapping[Direction | None, Forces]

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

    def forces_in(self, case: Case) -> Forces:
        assert self.forces is not None
        return self.lesser.get(case.direction, self.forces)

    def points(self, name: Literal["M", "Q"]) -> DesignPoints:
        long, short = self.pile.loads.values("long"), self.pile.loads.cases["short"]
        loaded = [
            getattr(self.forces_in(x), name).value if self.forces and x.seismic else 0
            for x in short
        ]
        return {"long": (long, 0 * long), "short": ([x.N.value for x in short], loaded)}


@dataclass(frozen=True)
class Limit:
    """How a segment's capacity is found, under the forces of one direction."""

    demand: Symbol
    capacities: Callable[[Array], Array]
    derive: Callable[[Scope, Symbol, str], Symbol | None]


@dataclass(frozen=True)
class Checked:
    """A check over the seismic cases, with the demand and the capacity at each of `Body.axial`."""

    check: Check
    case: Case
    demands: Array
    capacities: Array  # NaN where the section cannot carry the axial force
    working: Group
    rows: Sequence[Sequence[Entry]]


def _worst_between(s: Scope, body: Body, found: Array, worst: int, name: str) -> Case:
    forces = body.axial
    shown = sorted({0, worst - 1, worst, worst + 1, len(forces) - 1})
    rows = [[Number(forces[i]), Number(found[i])] for i in shown]
    heads = [Head("", "N", "kN"), Head("", f"{name[0]}_a", "kN*m" if name == "Ma" else "kN")]
    table, ends = (
        s.page.table(Text("body.between_table"), rows, heads=heads),
        [x.N for x in body.seismic],
    )
    return Case(
        s.part(name).solved("body.N_worst", "N_3", forces[worst], "kN", MECHANICS, table, ends)
    )


def _swept(body: Body, limit_in: Callable[[Case], Limit]) -> tuple[Array, Array]:
    cases = body.seismic if body.pile.loads.columns else body.seismic[:1] * len(body.axial)
    demands, capacities = np.empty((2, len(cases)))
    for direction in {case.direction for case in cases}:
        chosen = np.array([case.direction == direction for case in cases])
        limit = limit_in(cases[int(chosen.argmax())])
        demands[chosen], capacities[chosen] = (
            limit.demand.value,
            limit.capacities(body.axial[chosen]),
        )
    return demands, capacities


def check_seismic(
    s: Scope, body: Body, name: Literal["Ma", "Qa"], limit_in: Callable[[Case], Limit]
) -> Checked:
    """Works the least and the greatest axial force, and any case that is worse than both.

    The governing one's working is left for the caller to place.
    """
    (demands, capacities), axial, work = _swept(body, limit_in), body.axial, s.working()
    ratios = (demands + 1e-12) / np.maximum(np.nan_to_num(capacities), 1e-300)
    ends = {"min": np.lexsort((-ratios, axial))[0], "max": np.lexsort((ratios, axial))[-1]}
    listed = bool(body.pile.loads.columns)
    cases = {where: body.seismic[i if listed else -(where == "max")] for where, i in ends.items()}
    governing, worst = max(ends, key=lambda where: ratios[ends[where]]), int(ratios.argmax())
    if ratios[worst] > ratios[ends[governing]] * (1 + 1e-6):
        governing = "worst"
        between = s.routine("body.between", name=body.name)
        cases["worst"] = (
            body.seismic[worst]
            if listed
            else _worst_between(between, body, capacities, worst, name)
        )
    label, notation = (
        ("check.bending_short", "M_a") if name == "Ma" else ("check.shear_short", "Q_as")
    )
    rows = list[list[Entry]]()
    for where, case in cases.items():
        own, limit = work.in_detail(where != governing), limit_in(case)
        column = case.column and Text("body.of_column", column=case.named)
        own.page.heading(4, _CASE_HEADINGS[where], N=case.N, column=column)
        capacity, demand = limit.derive(own, case.N, f"{name}_at_{where}"), limit.demand
        if where == governing:
            check = s.working().check(label, demand, capacity, case=case.described(body.name))
        ratio = Check("", Text(""), demand.value, capacity.value if capacity else None, demand.unit)
        rows.append(
            [
                *(("piles.segment", body.name), ("piles.section", body.segment.section)),
                ("loads.column", case.column) if case.column else None,
                ("body.case", case.title) if case.name else None,
                *(
                    (Head("", "N", "kN"), case.N),
                    demand,
                    (Head("", notation, demand.unit), capacity),
                ),
                ("book.ratio", ratio),
            ]
        )
    return Checked(check, cases[governing], demands, capacities, work.group, rows)


def place_workings(s: Scope, found: Mapping[Body, tuple[Group, Check]]) -> None:
    """Works in full the worst segment of each type of section, and every one that fails."""
    ordered = sorted(found, key=lambda body: found[body][1].severity)
    worst = {body.segment.c.section.type: body for body in ordered}.values()
    in_full = [body for body, (_, check) in found.items() if body in worst or not check.ok]
    for body in in_full:
        s.page.heading(3, "body.heading", name=body.title)
        for item in found[body]:
            s.page.add(item)
    if others := [body for body in found if body not in in_full]:
        s.page.heading(3, "body.others")
    for body in others:
        own, (working, check) = s.in_detail(), found[body]
        own.page.heading(4, "body.heading", name=body.title)
        own.page.add(working)
        s.page.add(check)
