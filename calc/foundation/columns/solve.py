"""The loads of a whole schedule."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from calc.foundation.columns.cases import ColumnLoad
from calc.foundation.columns.method import load_by_cases, swinging_load
from calc.tracing.expression import Symbol
from calc.tracing.items import Table
from calc.tracing.scope import Scope
from calc.tracing.tables import Entry, table_of
from inputs.loads.column import SEISMIC_FIELDS
from inputs.loads.schedule import Schedule
from inputs.text import Text

_ACROSS = 9  # cases that fit the page beside a column's own cells


@dataclass(frozen=True)
class ColumnLoads:
    schedule: Schedule
    loads: Sequence[ColumnLoad]
    by_cases: bool  # and not by seismic variations alone
    unweighed: Sequence[str]  # the columns whose footing has no weight, typed or worked out
    tables: Sequence[Table]  # the first is the derivation of a total of the counts


def page_widths(count: int) -> Iterator[slice]:
    return (slice(start, start + _ACROSS) for start in range(0, count, _ACROSS))


def _marks(load: ColumnLoad) -> list[Entry]:
    return [("loads.column", load.column.id), ("piles.pile", load.column.pile), load.count]


def _swing_table(loads: Sequence[ColumnLoad]) -> Table:
    cases = SEISMIC_FIELDS.values()
    rows = [
        [*_marks(x), x.force, x.footing, *map(x.given.get, cases), x.long, x.least, x.greatest]
        for x in loads
    ]
    return table_of(Text("loads.schedule_table"), rows, Text("loads.schedule_note"))


def _case_tables(loads: Sequence[ColumnLoad]) -> Iterator[Table]:
    forces = [(x, {case.name: case.N for case in x.short}) for x in loads]
    fullest = sorted(loads, key=lambda x: -len(x.short))
    names = list(dict.fromkeys(case.name for load in fullest for case in load.short))
    combined = {case.combined for load in loads for case in load.given}
    rules = [Text("loads.rule_combined" if x else "loads.rule_separate") for x in sorted(combined)]
    for part in page_widths(len(names)):
        rows = [[*_marks(x), x.long, *map(N.get, names[part])] for x, N in forces]
        note = Text("loads.cases_note", rules=rules) if part.stop >= len(names) else None
        yield table_of(Text("loads.cases_table"), rows, note)


def solve_schedule(s: Scope, schedule: Schedule, weights: Mapping[str, Symbol]) -> ColumnLoads:
    """`weights` holds the footings' weights that were worked out, by their columns' ids."""
    columns = schedule.columns
    bare = [x.id for x in columns if "footing" not in x.model_fields_set and x.id not in weights]
    if not any(column.cases for column in columns):
        loads = [swinging_load(s.member(x.id), x, weights.get(x.id)) for x in columns]
        return ColumnLoads(schedule, loads, False, bare, [_swing_table(loads)])
    weighed = len(bare) < len(columns)
    loads = [load_by_cases(s.member(x.id), x, weighed, weights.get(x.id)) for x in columns]
    return ColumnLoads(schedule, loads, True, bare, list(_case_tables(loads)))
