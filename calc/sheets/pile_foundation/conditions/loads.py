"""Axial force on one pile: from a typed range, or from each column of a schedule."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from calc.sheets.pile_foundation.conditions.schedule import describe_schedule
from calc.tracing.arrays import Array
from calc.tracing.expression import Symbol, maximum, unsigned
from calc.tracing.items import Cell, Head, Table
from calc.tracing.sources import MECHANICS
from calc.tracing.tables import Entry
from calc.tracing.trace import Scope
from inputs.loads.schedule import Column, Schedule
from inputs.sections.precast import TERMS, Term
from inputs.sheets.pile_foundation.sheet import Pile
from inputs.text import Text

_SEISMIC = (("loads.seismic", "P_E"), ("loads.seismic_x", "P_EX"), ("loads.seismic_y", "P_EY"))


@dataclass(frozen=True)
class Case:
    """One axial force on one pile, and the column that it comes from, if any."""

    N: Symbol
    column: str = ""
    name: str = ""  # of the load case, such as L+Ex
    seismic: bool = False  # whether the lateral force acts with it
    direction: Literal["x", "y"] | None = None  # of that force; None stands for both

    def described(self, member: str) -> Text:
        if self.column:
            return Text("loads.case_column", member=member, column=self.column, N=self.N)
        return Text("loads.case", member=member, N=self.N)


@dataclass(frozen=True)
class ColumnLoad:
    column: Column
    count: Symbol
    long: Symbol
    least: Symbol
    greatest: Symbol
    short: Sequence[Case]


@dataclass(frozen=True)
class AxialLoads:
    count: Symbol
    cases: dict[Term, list[Case]]
    columns: list[ColumnLoad] = field(default_factory=list)

    def least(self, term: Term) -> Case:
        return min(self.cases[term], key=lambda case: case.N.value)

    def greatest(self, term: Term) -> Case:
        return max(self.cases[term][::-1], key=lambda case: case.N.value)

    def values(self, term: Term) -> Array:
        return np.array([case.N.value for case in self.cases[term]])

    def possible(self, term: Term) -> Array:
        """Every force that a pile may carry: a typed range stands for all that lies within it."""
        forces = self.values(term)
        return forces if self.columns else np.linspace(forces.min(), forces.max(), 201)


def _typed_range(s: Scope, pile: Pile) -> AxialLoads:
    axial = pile.axial
    assert axial is not None
    count = s.given("piles.count", "n", pile)
    forces = [
        s.given("loads.N_long_min", "N_L1", axial.long, "min"),
        s.given("loads.N_long_max", "N_L2", axial.long, "max"),
        s.given("loads.N_short_min", "N_1", axial.short, "min"),
        s.given("loads.N_short_max", "N_2", axial.short, "max"),
    ]
    cases = [Case(N, seismic=index >= 2) for index, N in enumerate(forces)]
    return AxialLoads(count, {"long": cases[:2], "short": cases[2:]})


def _column_load(s: Scope, column: Column) -> ColumnLoad:
    count = s.given("loads.count", "n_p", column)
    force = s.given("loads.long", "P_L", column)
    footing = s.given("loads.footing", "W_f", column)
    seismic = [
        s.given(label, notation, column)
        for label, notation in _SEISMIC
        if getattr(column, label.rpartition(".")[2]) is not None
    ]
    long = s.step("loads.N_long", "N_L", (force + footing) / count, "kN", MECHANICS, decimals=1)
    swing = maximum(*map(unsigned, seismic)) / count
    least = s.step("loads.N_short_min", "N_1", long - swing, "kN", MECHANICS, decimals=1)
    greatest = s.step("loads.N_short_max", "N_2", long + swing, "kN", MECHANICS, decimals=1)
    short = [Case(N, column.id, seismic=True) for N in (least, greatest)]
    return ColumnLoad(column, count, long, least, greatest, short)


def _schedule_table(s: Scope, schedule: Schedule) -> Table:
    names = ["count", "long", "footing", "seismic", "seismic_x", "seismic_y"]
    names += ["N_long", "N_short_min", "N_short_max"]
    rows: list[list[Entry]] = [
        [
            *(("loads.column", column.id), ("piles.pile", column.pile)),
            *(s.trace.values.get(f"{column.id}.{name}") for name in names),
        ]
        for column in schedule.columns
    ]
    return s.tabulate(Text("loads.schedule_table"), rows, Text("loads.schedule_note"))


def _from_columns(s: Scope, pile: Pile, columns: list[ColumnLoad], table: Table) -> AxialLoads:
    own = s.member(pile.id)
    counts = [load.count for load in columns]
    piles = sum(symbol.value for symbol in counts)
    count = own.tabulated().solved("piles.count", "n", piles, "", MECHANICS, table, counts)
    count.decimals = 0
    loads = AxialLoads(
        count,
        {
            "long": [Case(load.long, load.column.id) for load in columns],
            "short": [case for load in columns for case in load.short],
        },
        columns,
    )
    for term in TERMS:
        own.alias(f"N_{term}_min", loads.least(term).N)
        own.alias(f"N_{term}_max", loads.greatest(term).N)
    governing = {
        case.N for case in (loads.greatest("long"), loads.least("short"), loads.greatest("short"))
    }
    for load in columns:
        if governing & {load.long, load.least, load.greatest}:
            s.heading(4, "loads.governing", pile=pile.id, column=load.column.id)
            s.show(load.long, *(N for N in (load.least, load.greatest) if N in governing))
    return loads


def axial_loads(
    s: Scope, piles: Sequence[Pile], schedule: Schedule | None
) -> dict[str, AxialLoads]:
    ranges = s.here()
    loads: dict[str, AxialLoads] = {}
    by_pile: dict[str, list[ColumnLoad]] = {}
    if schedule:
        describe_schedule(s, schedule)
        for column in schedule.columns:
            by_pile.setdefault(column.pile, []).append(
                _column_load(s.member(column.id).tabulated(), column)
            )
        table = _schedule_table(s, schedule)
    for pile in piles:
        if pile.id in by_pile:
            loads[pile.id] = _from_columns(s, pile, by_pile[pile.id], table)
        else:
            loads[pile.id] = _typed_range(s.member(pile.id).tabulated(), pile)
    heads = [
        Head(Text("piles.pile")),
        Head(Text("loads.long_least"), "", "kN"),
        Head(Text("loads.long_greatest"), "", "kN"),
    ]
    heads += [
        Head(Text("loads.short_least"), "N_1", "kN"),
        Head(Text("loads.short_greatest"), "N_2", "kN"),
    ]
    rows: list[list[Cell]] = [
        [
            name,
            *(case.N for term in TERMS for case in (x.least(term), x.greatest(term))),
            Text("loads.from_schedule" if x.columns else "origin.input"),
        ]
        for name, x in loads.items()
    ]
    ranges.table(Text("loads.range_table"), [*heads, Head(Text("book.origin"))], rows)
    return loads
