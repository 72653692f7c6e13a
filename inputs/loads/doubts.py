"""What is doubtful in the way that a schedule's file was read."""

from collections.abc import Iterable, Iterator

from inputs.loads import remarks
from inputs.loads.column import Column
from inputs.loads.heads import NO_UNIT, may_be_a_total
from inputs.loads.rows import NAMING
from inputs.loads.table import Table
from inputs.reading import units
from inputs.reading.grid import is_error_value, letters
from inputs.text import Text

_LISTED = 10
_QUOTED = 100  # characters


def listed(items: Iterable[object]) -> str:
    names = [str(item) for item in items]
    return ", ".join(names[:_LISTED]) + (f", … ({len(names)})" if names[_LISTED:] else "")


def _out_of_sight(table: Table) -> Iterator[Text]:
    if table.grid.hidden:
        yield Text("doubt.schedule_hidden_worksheet", sheet=table.grid.sheet)
    if table.hidden_rows:
        yield Text("doubt.schedule_hidden_rows", rows=listed(y for y, _ in table.hidden_rows))
    if table.struck_rows:
        yield Text("doubt.schedule_struck_rows", rows=listed(y for y, _ in table.struck_rows))
    read = sorted(table.indexes.values())
    if hidden := [f"{letters(x)} {table.heads[x].typed}" for x in read if x in table.unseen]:
        yield Text("doubt.schedule_hidden_columns", heads=listed(hidden))
    old = [
        f"{letters(x)}{y}" for y, _ in table.body for x in read if (y, x) in table.grid.unconfirmed
    ]
    if old:
        yield Text("doubt.schedule_formulas", cells=listed(old))


def _meaning(table: Table, columns: tuple[Column, ...]) -> Iterator[Text]:
    words = table.words
    if (said := remarks.saying_per_pile(words)) and any(c.count > 1 for c in columns):
        yield Text("doubt.schedule_per_pile", words=said[:_QUOTED])
    if said := remarks.saying_tension_positive(words):
        yield Text("doubt.schedule_sign", words=said[:_QUOTED])
    if said := remarks.changing_a_force(table.footnotes, {column.id for column in columns}):
        yield Text("doubt.schedule_footnote", words=said[:_QUOTED])
    ambiguous = [head.typed for head in table.heads if head.may_include_long_term]
    if table.by_case:
        names = (str(cells[table.indexes["case"]]) for _, cells in table.body)
        ambiguous += filter(may_be_a_total, dict.fromkeys(names))
    if ambiguous and not remarks.saying_variation(words):
        yield Text("doubt.schedule_seismic_head", heads=listed(ambiguous))
    forces = [h for h in table.heads if h.wanted_unit == "kN"]
    if all(h.unit not in NO_UNIT and units.factor(h.unit, "kN") == 1 for h in forces):
        unconverted = [text for text in words if "kN" not in text]
        if other := remarks.naming_other_unit(unconverted, "kN"):
            yield Text("doubt.schedule_unit", unit=other)


def _remarked(table: Table) -> Iterator[Text]:
    said = [(line, table.remarks_on(cells)) for line, cells in table.body]
    distinct = {text for _, words in said for text in words}
    for key, saying in (
        ("doubt.schedule_remark", remarks.saying_to_correct),
        ("doubt.schedule_cancelled_rows", remarks.saying_cancelled),
    ):
        telling = {text for text in distinct if saying([text])}
        if found := [(line, words) for line, words in said if not telling.isdisjoint(words)]:
            lines = listed(line for line, _ in found)
            yield Text(key, rows=lines, words=saying(found[0][1])[:_QUOTED])


def doubts_about(table: Table, columns: tuple[Column, ...]) -> Iterator[Text]:
    yield from _out_of_sight(table)
    yield from _meaning(table, columns)
    yield from _remarked(table)
    names = [table.indexes[x] for x in (*NAMING, "pile", "cap") if x in table.indexes]
    errors = (
        f"{letters(x)}{y} {cells[x]}"
        for y, cells in table.body
        for x in names
        if is_error_value(str(cells[x]))
    )
    if cells := listed(errors):
        yield Text("doubt.schedule_error_value", cells=cells)
    if table.merged_lines:
        yield Text("doubt.schedule_merged_count", rows=listed(dict.fromkeys(table.merged_lines)))
    if lines := [line for line, finding in table.totals.items() if finding == "suspect"]:
        yield Text("doubt.schedule_total_row", rows=listed(lines))
    if lines := [line for line, finding in table.totals.items() if finding == "mismatched"]:
        yield Text("doubt.schedule_total_differs", rows=listed(lines))
