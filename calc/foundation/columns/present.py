"""The columns' forces and those on one pile, as tables."""

from collections.abc import Iterator, Sequence

from calc.foundation.columns.cases import ColumnLoad, Given, in_order
from calc.tracing.expression import Symbol
from calc.tracing.items import Table
from calc.tracing.scope import Scope
from calc.tracing.tables import Entry
from inputs.text import Text

_ACROSS = 9  # cases that fit the page beside a column's own cells
_SWING = ["count", "long", "footing", "seismic", "seismic_x", "seismic_y"]


def _marks(load: ColumnLoad) -> list[Entry]:
    return [("loads.column", load.column.id), ("piles.pile", load.column.pile)]


def _values(s: Scope, load: ColumnLoad, names: Sequence[str]) -> list[Symbol | None]:
    return [s.trace.values.get(f"{load.column.id}.{name}") for name in names]


def _parts(count: int) -> Iterator[slice]:
    return (slice(start, start + _ACROSS) for start in range(0, count, _ACROSS))


def swing_table(s: Scope, loads: Sequence[ColumnLoad]) -> Table:
    rows = [[*_marks(x), *_values(s, x, _SWING), x.long, x.least, x.greatest] for x in loads]
    return s.page.table(Text("loads.schedule_table"), rows, Text("loads.schedule_note"))


def _given_tables(s: Scope, loads: Sequence[tuple[ColumnLoad, Given]]) -> None:
    cases = sorted(
        {case for _, given in loads for case in given}, key=lambda x: (in_order(x), x.combined)
    )
    place = s.page.for_table("loads.given_table", len(loads))
    for part in _parts(len(cases)):
        rows = [
            [_marks(load)[0], *_values(s, load, ("long", "footing")), *map(given.get, cases[part])]
            for load, given in loads
        ]
        place.table(Text("loads.given_table"), rows)


def case_tables(s: Scope, loads: Sequence[tuple[ColumnLoad, Given]]) -> Table:
    """Returns the table that holds the counts."""
    _given_tables(s, loads)
    names = list(
        dict.fromkeys(
            f"N_{x.name}"
            for load, _ in sorted(loads, key=lambda x: -len(x[0].short))
            for x in load.short
        )
    )
    combined = {case.combined for _, given in loads for case in given}
    rules = [Text("loads.rule_combined" if x else "loads.rule_separate") for x in sorted(combined)]
    note = Text("loads.cases_note", rules=rules)
    tables = [
        s.page.table(
            Text("loads.cases_table"),
            [[*_marks(x), x.count, x.long, *_values(s, x, names[part])] for x, _ in loads],
            note if part.stop >= len(names) else None,
        )
        for part in _parts(len(names))
    ]
    return tables[0]
