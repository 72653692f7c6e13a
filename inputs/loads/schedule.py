"""The column schedule: inline, or from a CSV or xlsx table, or from an SS7 export."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Annotated, Any

from pydantic import PlainValidator, ValidationInfo

from inputs import limits
from inputs.fields.model import Context, Hindsight
from inputs.fields.validation import Elsewhere, validate
from inputs.loads.column import Column
from inputs.loads.doubts import doubts_about, listed
from inputs.loads.head_rows import find_heads
from inputs.loads.shared_rows import SharedRows
from inputs.loads.source import ScheduleFile
from inputs.loads.ss7 import HeldWeight, PileShears, Reading, Supports, pile_shears
from inputs.loads.ss7_blocks import BEARING, Export, is_export, used_rows
from inputs.loads.table import Table
from inputs.problems import BadInput, Invalid, Origin, Problem, stop_if_many
from inputs.reading.document import Fields, Items
from inputs.reading.tables import Grid, read_grids
from inputs.text import Text

__all__ = ["Column", "Schedule", "ScheduleField", "ScheduleFile", "read_schedule"]


@dataclass(frozen=True)
class Schedule:
    columns: tuple[Column, ...]
    file: str = ""
    title_rows: int = 0
    worksheet: str = ""
    total_lines: tuple[int, ...] = ()  # passed over
    footnotes: tuple[str, ...] = ()
    doubts: tuple[Text, ...] = ()
    export: Reading | None = None
    overridden: tuple[str, ...] = ()  # ids
    held_weights: Mapping[str, HeldWeight] = field(default_factory=dict)  # by id
    shears: PileShears | None = None  # an export's
    notes: tuple[Text, ...] = ()  # for the book: which rows stand for several columns


def _once_each(problems: list[Problem]) -> Iterable[Problem]:
    """The columns of a shared row repeat its faults."""
    return {(each.origin, repr(each.text)): each for each in problems}.values()


def _columns(rows: list[Fields], problems: list[Problem]) -> tuple[Column, ...]:
    if len(rows) > limits.ROWS:
        raise BadInput.at(rows[limits.ROWS].origin, Text("error.many_rows", limit=limits.ROWS))
    columns: dict[str, Column] = {}
    for row in rows:
        stop_if_many(problems)
        try:
            column = validate(Column, row)
        except BadInput as failure:
            problems += failure.problems
            continue
        if column.id in columns:
            problems.append(Problem(column.origin("id"), Text("error.repeated_id", name=column.id)))
        columns[column.id] = column
    if problems:
        raise BadInput(_once_each(problems))
    return tuple(columns.values())


def _from_export(
    source: ScheduleFile, grids: list[Grid], name: str, hindsight: Hindsight
) -> Schedule:
    if grids[0].delimiter:  # one reading for each separator
        grids = [max(grids, key=lambda grid: sum(len(cells) for _, cells in grid.rows))]
    shown = [grid for grid in grids if not grid.hidden]
    export = Export(shown or grids, name)
    supports = Supports(export, hindsight)
    rows = supports.rows()
    problems = list(source.supply(rows, {}))
    if supports.reading.forces == BEARING:
        weighed = (x for x in (source, *source.overrides.values()) if x.footing)
        problems += [Problem(x.origin("footing"), Text("error.ss7_holds_weight")) for x in weighed]
    for needed in ("pile", "count"):
        if lacking := [row for row in rows if needed not in row]:
            text = Text(
                "error.ss7_lacks", name=needed, columns=listed(row["id"] for row in lacking)
            )
            problems.append(Problem(lacking[0].origin, text))
    if problems:
        raise BadInput(problems)
    doubts = list(supports.set_aside_weights(rows))
    columns = _columns(rows, [])
    doubts += supports.doubts(columns)
    if not shown:
        doubts.append(Text("doubt.schedule_hidden_worksheet", sheet=grids[0].sheet))
    held = dict(supports.held_weights(columns))
    return Schedule(
        columns,
        name,
        doubts=tuple(doubts),
        export=supports.reading,
        held_weights=held,
        shears=pile_shears(export),
    )


def _from_table(
    source: ScheduleFile, grids: list[Grid], name: str, hindsight: Hindsight
) -> Schedule:
    found = [(grid, heads) for grid in grids if (heads := find_heads(grid))]
    if not found:
        raise BadInput.at(Origin(name, 1), Text("error.no_head"))
    found = [(grid, heads) for grid, heads in found if not grid.hidden] or found
    if len(found) > 1 and found[0][0].sheet:
        choices = ", ".join(grid.sheet for grid, _ in found)
        raise BadInput.at(Origin(name), Text("error.which_worksheet", choices=choices))
    table = Table(*found[0], name, source.ignore)
    shared = SharedRows(table.rows(source.given), hindsight)
    faults = list(source.supply(shared.rows, shared.expanded))
    columns = _columns(shared.rows, table.problems or faults)
    return Schedule(
        columns,
        name,
        title_rows=len(table.titles),
        worksheet=table.grid.sheet,
        total_lines=tuple(line for line, finding in table.totals.items() if finding == "total"),
        footnotes=tuple(table.footnotes),
        doubts=(*doubts_about(table, columns), *shared.doubts()),
        notes=tuple(shared.notes()),
    )


def read_schedule(source: ScheduleFile, context: Context) -> Schedule:
    name = context.files.name(source.file)
    grids = read_grids(context.files.read(name), name, source.sheet, used_rows)
    exports = [grid for grid in grids if is_export(grid)]
    others = (grid for grid in grids if grid.sheet and not grid.hidden and not is_export(grid))
    if exports and (tables := list(filter(find_heads, others))):
        choices = ", ".join(grid.sheet for grid in (*exports, *tables))
        raise BadInput.at(Origin(name), Text("error.which_worksheet", choices=choices))
    read = _from_export if exports else _from_table
    schedule = read(source, exports or grids, name, context.hindsight)
    return replace(schedule, overridden=tuple(source.overrides))


def _schedule(typed: Any, info: ValidationInfo) -> Schedule:
    if isinstance(typed, Schedule):
        return typed
    assert info.context is not None
    try:
        if isinstance(typed, Items):
            if not typed:
                raise Invalid(Text("error.empty_list"))
            for index, row in enumerate(typed):
                if not isinstance(row, Fields):
                    raise Invalid(Text("error.not_a_mapping"), index)
            shared = SharedRows(typed, info.context.hindsight)
            doubts, notes = tuple(shared.doubts()), tuple(shared.notes())
            return Schedule(_columns(shared.rows, []), doubts=doubts, notes=notes)
        if isinstance(typed, Fields):
            return read_schedule(validate(ScheduleFile, typed), info.context)
        return read_schedule(ScheduleFile(file=typed), info.context)
    except BadInput as failure:
        raise Elsewhere(failure.problems) from None


ScheduleField = Annotated[Schedule, PlainValidator(_schedule, str | ScheduleFile | list[Column])]
