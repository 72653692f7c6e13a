"""Axial force on one pile: from a typed range, or from each column of a schedule."""

from dataclasses import dataclass, field

import numpy as np

from calc.foundation.columns.cases import Case, ColumnLoad
from calc.foundation.columns.solve import ColumnLoads
from calc.tracing.arrays import Array
from calc.tracing.expression import Symbol
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.sections.precast import TERMS, Term
from inputs.sheets.pile_foundation.sheet import Pile


@dataclass(frozen=True)
class AxialLoads:
    count: Symbol
    cases: dict[Term, list[Case]]
    columns: list[ColumnLoad] = field(default_factory=list)

    @classmethod
    def of(cls, count: Symbol, columns: list[ColumnLoad]) -> "AxialLoads":
        long = [case for load in columns for case in load.long_cases]
        short = [case for load in columns for case in load.short]
        return cls(count, {"long": long, "short": short}, columns)

    def least(self, term: Term) -> Case:
        return min(self.cases[term], key=lambda case: case.N.value)

    def greatest(self, term: Term) -> Case:
        return max(self.cases[term][::-1], key=lambda case: case.N.value)

    def values(self, term: Term) -> Array:
        return np.array([case.N.value for case in self.cases[term]])


def _typed_range(s: Scope, pile: Pile) -> AxialLoads:
    axial = pile.axial
    assert axial is not None
    count = s.given("piles.count", "n", pile)
    forces = [
        s.given("loads.N_long_min", "N_L,min", axial.long, "min"),
        s.given("loads.N_long_max", "N_L,max", axial.long, "max"),
        s.given("loads.N_short_min", "N_1", axial.short, "min"),
        s.given("loads.N_short_max", "N_2", axial.short, "max"),
    ]
    cases = [Case(N, seismic=index >= 2) for index, N in enumerate(forces)]
    return AxialLoads(count, {"long": cases[:2], "short": cases[2:]})


def axial_loads(s: Scope, pile: Pile, schedule: ColumnLoads | None) -> AxialLoads:
    columns = [x for x in schedule.loads if x.column.pile == pile.id] if schedule else []
    if not (schedule and columns):
        return _typed_range(s, pile)
    counts = [load.count for load in columns]
    piles = sum(symbol.value for symbol in counts)
    count = s.solved("piles.count", "n", piles, "", MECHANICS, schedule.tables[0], counts)
    count.decimals = 0
    loads = AxialLoads.of(count, columns)
    for term in TERMS:
        s.alias(f"N_{term}_min", loads.least(term).N)
        s.alias(f"N_{term}_max", loads.greatest(term).N)
    return loads
