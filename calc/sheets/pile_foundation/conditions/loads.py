"""Axial force on one pile: from a typed range, or from each column of a schedule."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from calc.foundation.columns.cases import (
    Case,
    ColumnLoad,
    load_by_cases,
    swinging_load,
)
from calc.foundation.columns.present import case_tables, swing_table
from calc.foundation.columns.schedule import describe_schedule
from calc.tracing.arrays import Array
from calc.tracing.expression import Derivation, Symbol
from calc.tracing.items import Cell, Check, Head, Table
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from calc.tracing.tables import Entry
from inputs.loads.schedule import Schedule
from inputs.sections.precast import TERMS, Term
from inputs.sheets.pile_foundation.sheet import Pile
from inputs.text import Text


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


def _from_columns(s: Scope, pile: Pile, columns: list[ColumnLoad], table: Table) -> AxialLoads:
    own = s.member(pile.id)
    counts = [load.count for load in columns]
    piles = sum(symbol.value for symbol in counts)
    count = own.working().solved("piles.count", "n", piles, "", MECHANICS, table, counts)
    count.decimals = 0
    loads = AxialLoads.of(count, columns)
    for term in TERMS:
        own.alias(f"N_{term}_min", loads.least(term).N)
        own.alias(f"N_{term}_max", loads.greatest(term).N)
    governing = {
        case.N for case in (loads.greatest("long"), loads.least("short"), loads.greatest("short"))
    }
    for load in columns:
        if governing & {load.long, load.least, load.greatest}:
            s.page.heading(4, "loads.governing", pile=pile.id, column=load.column.id)
            ends = dict.fromkeys((load.least, load.greatest))
            s.page.show(load.long, *(N for N in ends if N in governing))
    return loads


def _column_loads(s: Scope, schedule: Schedule) -> tuple[list[ColumnLoad], Table]:
    scopes = [(s.member(column.id).working(), column) for column in schedule.columns]
    if not any(column.cases for column in schedule.columns):
        loads = [swinging_load(*pair) for pair in scopes]
        return loads, swing_table(s, loads)
    weighed = any(
        "footing" in x.model_fields_set or own.known("loads.footing") for own, x in scopes
    )
    by_cases = [load_by_cases(*pair, weighed) for pair in scopes]
    return [load for load, _ in by_cases], case_tables(s, by_cases)


def show_cases_in_use(s: Scope, loads: Sequence[AxialLoads], caption: str, note: Text) -> None:
    """A table of variations prints only the envelope. Adds the other forces that the book uses."""
    printed, used = set[Symbol](), set[Symbol | None]()
    for item in s.trace.items():
        if isinstance(item, Table):
            cells = {cell for row in item.rows for cell in row if isinstance(cell, Symbol)}
            printed |= cells
            used.update(x for cell in cells if cell.derivation for x in cell.derivation.uses)
        elif isinstance(item, Derivation):
            printed.add(item.symbol)
            used.update(item.uses)
        elif isinstance(item, Check):
            used.update(item.symbols or ())
    used -= printed
    cases = [x for own in loads for x in own.cases["short"] if x.column and x.N in used]
    if cases:
        rows: list[list[Entry]] = [
            [("loads.column", x.column), ("loads.load_case", x.title), (Head("", "N", "kN"), x.N)]
            for x in cases
        ]
        s.routine(caption).page.table(Text(caption), rows, note)


def axial_loads(
    s: Scope, piles: Sequence[Pile], schedule: Schedule | None
) -> dict[str, AxialLoads]:
    ranges = s.here()
    loads: dict[str, AxialLoads] = {}
    by_pile: dict[str, list[ColumnLoad]] = {}
    if schedule:
        describe_schedule(s, schedule)
        columns, table = _column_loads(s, schedule)
        for load in columns:
            by_pile.setdefault(load.column.pile, []).append(load)
    for pile in piles:
        if pile.id in by_pile:
            loads[pile.id] = _from_columns(s, pile, by_pile[pile.id], table)
        else:
            loads[pile.id] = _typed_range(s.member(pile.id).working(), pile)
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
    ranges.page.table(Text("loads.range_table"), rows, heads=[*heads, Head(Text("book.origin"))])
    return loads
