"""One segment of one pile type, checked over the range of its axial force."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from calc.section.figures import DesignPoints
from calc.sheets.pile_foundation.conditions.loads import AxialLoads, Case
from calc.sheets.pile_foundation.conditions.piles import PileType, Segment
from calc.sheets.pile_foundation.lateral.solution import Forces
from calc.tracing.arrays import Array
from calc.tracing.expression import Symbol
from calc.tracing.items import Check, Head, Number
from calc.tracing.sources import MECHANICS
from calc.tracing.tables import Entry
from calc.tracing.trace import Scope
from inputs.sections.precast import TERMS
from inputs.text import Text

_CASE_HEADINGS = {"min": "body.at_least", "max": "body.at_greatest", "worst": "body.at_worst"}


def _worst_between(s: Scope, loads: AxialLoads, forces: Array, found: Array, name: str) -> Case:
    worst = int(found.argmin())
    if loads.columns:
        return loads.cases["short"][worst]
    shown = sorted({0, worst - 1, worst, worst + 1, len(forces) - 1})
    rows = [[Number(forces[i]), Number(found[i])] for i in shown]
    unit = "kN*m" if name == "Ma" else "kN"
    heads = [Head("", "N", "kN"), Head("", f"{name[0]}_a", unit)]
    table = s.table(Text("body.between_table"), heads, rows)
    ends = [case.N for case in loads.cases["short"]]
    return Case(
        s.part(name).solved("body.N_worst", "N_3", forces[worst], "kN", MECHANICS, table, ends)
    )


@dataclass(frozen=True, eq=False)
class Body:
    pile: PileType
    segment: Segment
    forces: Forces | None

    @property
    def name(self) -> str:
        return f"{self.pile.id} {self.segment.id}"

    @property
    def title(self) -> str:
        return f"{self.name} ({self.segment.section})"

    def scope(self, s: Scope) -> Scope:
        return s.member(self.pile.id).member(self.segment.id)

    def points(self, force: Symbol | None) -> DesignPoints:
        long, short = (self.pile.loads.values(term) for term in TERMS)
        return {
            "long": (long, 0 * long),
            "short": (short, 0 * short + (force.value if force else 0)),
        }


def check_short_term(
    s: Scope,
    body: Body,
    demand: Symbol,
    name: Literal["Ma", "Qa"],
    capacities: Callable[[Array], Array],
    derive: Callable[[Scope, Symbol, str], Symbol | None],
) -> tuple[Check, list[list[Entry]]]:
    """Works both ends of the axial range, and the force between them if it is worse than either.

    Checks the demand against the least capacity, and gives a table row for each case.
    """
    loads = body.pile.loads
    cases = {"min": loads.least("short"), "max": loads.greatest("short")}
    forces = loads.possible("short")
    swept = np.nan_to_num(capacities(forces))
    if swept.min() < min(swept[forces.argmin()], swept[forces.argmax()]) * (1 - 1e-6):
        cases["worst"] = _worst_between(s, loads, forces, swept, name)
    found, rows = [], list[list[Entry]]()
    head = Head("", "M_a" if name == "Ma" else "Q_as", demand.unit)
    for where, case in cases.items():
        column = case.column and Text("body.of_column", column=case.column)
        s.heading(4, _CASE_HEADINGS[where], N=case.N, column=column)
        capacity = derive(s, case.N, f"{name}_at_{where}")
        found.append((case, capacity))
        ratio = Check("", Text(""), demand.value, capacity.value if capacity else None, demand.unit)
        rows.append(
            [
                *(("piles.segment", body.name), ("piles.section", body.segment.section)),
                ("loads.column", case.column) if case.column else None,
                *((Head("", "N", "kN"), case.N), demand, (head, capacity), ("book.ratio", ratio)),
            ]
        )
    case, least = min(found, key=lambda pair: -1 if pair[1] is None else pair[1].value)
    label = "check.bending_short" if name == "Ma" else "check.shear_short"
    return s.check(label, demand, least, case=case.described(body.name)), rows
