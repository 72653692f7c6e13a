"""The column schedule: inline, or from a CSV or xlsx table."""

from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import PlainValidator, ValidationInfo

from inputs import limits
from inputs.fields.model import Model, Words
from inputs.fields.validation import Elsewhere, validate
from inputs.loads.column import Column
from inputs.loads.doubts import doubts_about
from inputs.loads.heads import head_row
from inputs.loads.table import Table
from inputs.problems import BadInput, Invalid, Origin, Problem
from inputs.reading.document import Fields, Items
from inputs.reading.files import Files
from inputs.reading.tables import read_grids
from inputs.text import Text

__all__ = ["Column", "Schedule", "ScheduleField", "ScheduleFile", "read_schedule"]


class ScheduleFile(Model):
    file: Words
    sheet: Words | None = None
    ignore: tuple[Words, ...] = ()


@dataclass(frozen=True)
class Schedule:
    columns: tuple[Column, ...]
    file: str = ""
    title_rows: int = 0
    worksheet: str = ""
    total_lines: tuple[int, ...] = ()  # passed over
    footnotes: tuple[str, ...] = ()
    doubts: tuple[Text, ...] = ()


def _columns(rows: list[Fields], problems: list[Problem]) -> tuple[Column, ...]:
    if len(rows) > limits.ROWS:
        raise BadInput.at(rows[limits.ROWS].origin, Text("error.many_rows", limit=limits.ROWS))
    columns: dict[str, Column] = {}
    for row in rows:
        try:
            column = validate(Column, row)
        except BadInput as failure:
            problems += failure.problems
            continue
        if column.id in columns:
            problems.append(Problem(column.origin("id"), Text("error.repeated_id", name=column.id)))
        columns[column.id] = column
    if problems:
        raise BadInput(problems)
    return tuple(columns.values())


def read_schedule(source: ScheduleFile, files: Files) -> Schedule:
    name = files.name(source.file)
    grids = read_grids(files.read(name), name, source.sheet)
    found = [(grid, start) for grid in grids if (start := head_row(grid)) is not None]
    if not found:
        raise BadInput.at(Origin(name, 1), Text("error.no_head"))
    found = [(grid, start) for grid, start in found if not grid.hidden] or found
    if len(found) > 1 and found[0][0].sheet:
        choices = ", ".join(grid.sheet for grid, _ in found)
        raise BadInput.at(Origin(name), Text("error.which_worksheet", choices=choices))
    table = Table(*found[0], name, source.ignore)
    columns = _columns(table.rows(), table.problems)
    return Schedule(
        columns,
        name,
        title_rows=len(table.titles),
        worksheet=table.grid.sheet,
        total_lines=tuple(line for line, finding in table.totals.items() if finding == "total"),
        footnotes=tuple(table.footnotes),
        doubts=tuple(doubts_about(table, columns)),
    )


def _schedule(typed: Any, info: ValidationInfo) -> Schedule:
    assert info.context is not None
    try:
        if isinstance(typed, Items):
            if not typed:
                raise Invalid(Text("error.empty_list"))
            for index, row in enumerate(typed):
                if not isinstance(row, Fields):
                    raise Invalid(Text("error.not_a_mapping"), index)
            return Schedule(_columns(typed, []))
        if isinstance(typed, Fields):
            return read_schedule(validate(ScheduleFile, typed), info.context.files)
        return read_schedule(ScheduleFile(file=typed), info.context.files)
    except BadInput as failure:
        raise Elsewhere(failure.problems) from None


ScheduleField = Annotated[Schedule, PlainValidator(_schedule, str | ScheduleFile | list[Column])]
