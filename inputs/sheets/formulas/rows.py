"""A schedule for a set of steps: one member a row, and one of the steps' values a column."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from inputs.fields.validation import suggestion
from inputs.problems import BadInput, Invalid, Origin, Problem, stop_if_many
from inputs.reading import scalars
from inputs.reading.document import Fields
from inputs.reading.grid import Cell, Grid, Row, letters
from inputs.reading.tables import read_grids
from inputs.sheets.formulas.doubts import doubts_about
from inputs.sheets.formulas.table import Head, Table, head_of
from inputs.text import Text

_MOST_TITLE_ROWS = 20


@dataclass(frozen=True)
class Reading:
    """What a file held besides its members."""

    file: str = ""
    doubts: tuple[Text, ...] = ()
    total_lines: tuple[int, ...] = ()  # passed over
    totals: Mapping[str, Fields] = field(default_factory=dict)  # those that have every value
    footnotes: tuple[str, ...] = ()


class Rows(dict[str, Fields]):
    """Each member's values, by its id."""

    reading = Reading()


def _head(table: Table, index: int) -> Head:
    return table.heads[index] if index < len(table.heads) else Head("")


def _place(table: Table, line: int, index: int, typed: str = "") -> Origin:
    return Origin(
        table.file, line, f"{letters(index)}{line} {_head(table, index).name}".strip(), typed
    )


def _head_faults(table: Table) -> Iterator[Problem]:
    names = table.parameters
    for index, head in enumerate(table.heads):
        origin = _place(table, table.line, index)
        if head.name in (*names, "id"):
            if head.name in dict(table.heads[:index]):
                yield Problem(origin, Text("error.repeated_head"))
        elif head.name and not head.is_remark:
            hint = suggestion(head.name, names)
            yield Problem(origin, Text("formula_error.not_a_parameter", name=head.name, hint=hint))


def _typed(table: Table, line: int, index: int, cell: Cell) -> str | None:
    """None for a cell that is not read."""
    name = _head(table, index).name
    if cell and (line, index) in table.grid.struck:
        raise Invalid(Text("error.cell_struck"))
    if cell and not name:
        raise Invalid(Text("error.cell_without_head"))
    if name != "id" and name not in table.parameters:
        return None
    if not cell and (first := table.grid.merges.covering((line, index))):
        raise Invalid(Text("error.cell_merged", first=f"{letters(first[1])}{first[0]}"))
    return str(cell) if name == "id" and isinstance(cell, str) else table.amount(cell, index)


def _fields(table: Table, row: Row, problems: list[Problem]) -> Fields:
    line, cells = row
    fields = Fields(Origin(table.file, line))
    for index, cell in enumerate(cells):
        try:
            if (typed := _typed(table, line, index, cell)) is not None:
                fields.put(table.heads[index].name, typed, _place(table, line, index, typed))
        except Invalid as fault:
            problems.append(Problem(_place(table, line, index), fault.text))
    stop_if_many(problems)
    return fields


def _find_table(grids: list[Grid], file: str, names: Mapping[str, str]) -> Table:
    found = [
        (grid, start)
        for grid in grids
        for start, (_, cells) in enumerate(grid.rows[:_MOST_TITLE_ROWS])
        if "id" in (heads := {head_of(cell, names).name for cell in cells}) and heads & {*names}
    ]
    if not found:
        raise BadInput.at(Origin(file, 1), Text("error.no_record_heads", heads=["id", *names]))
    found = [(grid, start) for grid, start in found if not grid.hidden] or found
    if len(sheets := dict.fromkeys(grid.sheet for grid, _ in found)) > 1:
        raise BadInput.at(Origin(file), Text("error.several_tables", choices=list(sheets)))
    return Table(*found[0], file, names)


def read_rows(data: bytes, file: str, names: Mapping[str, str]) -> tuple[list[Fields], Reading]:
    """`names` are the values that a row may give, each with its unit. Raises BadInput."""
    table = _find_table(read_grids(data, file), file, names)
    problems = list(_head_faults(table))
    rows = [] if problems else [_fields(table, row, problems) for row in table.body]
    if problems or not rows:
        raise BadInput(problems or [Problem(Origin(file), Text("error.empty_list"))])
    totals = {}
    for row in table.total_rows:
        faults: list[Problem] = []
        fields = _fields(table, row, faults)
        if not faults:
            totals[scalars.plain(fields.pop("id"))] = fields
    lines = tuple(line for line, _ in table.total_rows)
    return rows, Reading(file, tuple(doubts_about(table)), lines, totals, tuple(table.footnotes))
