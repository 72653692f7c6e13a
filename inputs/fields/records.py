"""A plain table, one record a row under one row of heads, in place of a list in the project."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from pydantic import BeforeValidator, ValidationInfo

from inputs import limits
from inputs.fields.model import Model, file_name
from inputs.fields.validation import Elsewhere, M, suggestion, validate
from inputs.problems import BadInput, Invalid, Origin, Problem, stop_if_many, too_many
from inputs.reading import scalars
from inputs.reading.document import Fields
from inputs.reading.grid import Cell, Grid, StoredNumber, Unusable, letters
from inputs.reading.tables import read_grids
from inputs.text import Text

_REMARKS = {"", "備考", "摘要", "no", "番号", "試料番号", "note", "notes", "remark", "remarks"}
_NOTHING = {"", "-", "ー"}
_MOST_TITLE_ROWS = 20
_RANGE = re.compile(r"([\d.]+) *[~〜] *([\d.]+) *([a-z]*)")


def name_and_unit(cell: Cell) -> tuple[str, str]:
    """Of a head. Names are compared without case, spaces or underscores."""
    text = scalars.plain(cell) if isinstance(cell, str) else "?"
    split = re.fullmatch(r"(?s)(.*?)[(\[](.*)[)\]]", text)
    name, unit = split.groups() if split else (text, "")
    unit = re.sub(r"^GL-?\s*|^(回|本|-)$", "", unit.strip())
    return re.sub(r"[\s_.]", "", name).lower(), unit


def _typed(cell: Cell, unit: str) -> str:
    if isinstance(cell, Unusable):
        raise Invalid(cell.why)
    unit = (cell.after.strip() if isinstance(cell, StoredNumber) else "") or unit
    if ends := _RANGE.fullmatch(scalars.plain(cell)):
        return cell if ends[3] else f"{cell} {unit}".strip()
    return f"{cell} {unit}" if unit and not scalars.number_and_unit(cell)[1] else cell


def _rows(
    grid: Grid, start: int, file: str, field_of: Mapping[str, str], problems: list[Problem]
) -> Iterator[Fields]:
    head_line, head_cells = grid.rows[start]
    heads = [name_and_unit(cell) for cell in head_cells]
    fields = [field_of.get(name) for name, _ in heads]

    def place(line: int, index: int, typed: str = "") -> Origin:
        head = head_cells[index] if index < len(heads) else ""
        return Origin(file, line, f"{letters(index)}{line} {head}".strip(), typed)

    for index, (name, _) in enumerate(heads):
        if fields[index] is None and name not in _REMARKS:
            text = Text("error.unknown_column", hint=suggestion(name, field_of))
            problems.append(Problem(place(head_line, index), text))
        elif fields[index] and fields[index] in fields[:index]:
            problems.append(Problem(place(head_line, index), Text("error.repeated_head")))
    for line, cells in [] if problems else grid.rows[start + 1 :]:
        row = Fields(Origin(file, line))
        for index, cell in enumerate(cells):
            try:
                if isinstance(cell, str) and scalars.plain(cell) in _NOTHING:
                    continue
                if line in grid.hidden_lines or (line, index) in grid.struck:
                    raise Invalid(Text("error.unseen_cell"))
                if index >= len(heads) or not head_cells[index]:
                    raise Invalid(Text("error.cell_without_head"))
                if field := fields[index]:
                    typed = _typed(cell, heads[index][1])
                    row.put(field, typed, place(line, index, typed))
            except Invalid as fault:
                problems.append(Problem(place(line, index), fault.text))
        stop_if_many(problems)
        yield row


def read_records(data: bytes, file: str, heads: Mapping[str, str]) -> list[Fields]:
    """`heads` has each field's other names, with spaces between them. Raises BadInput."""
    return records_in(read_grids(data, file), file, heads)


def records_in(grids: list[Grid], file: str, heads: Mapping[str, str]) -> list[Fields]:
    field_of = {
        name_and_unit(name)[0]: field
        for field, names in heads.items()
        for name in (field, *names.split())
    }
    found = [
        (grid, start)
        for grid in grids
        for start, (_, cells) in enumerate(grid.rows[:_MOST_TITLE_ROWS])
        if not grid.hidden and len({name_and_unit(x)[0] for x in cells} & set(field_of)) >= 2
    ]
    if not found:
        raise BadInput.at(Origin(file, 1), Text("error.no_record_heads", heads=list(heads)[:10]))
    if len(sheets := dict.fromkeys(grid.sheet for grid, _ in found)) > 1:
        raise BadInput.at(Origin(file), Text("error.several_tables", choices=list(sheets)))
    problems: list[Problem] = []
    rows = list(_rows(*found[0], file, field_of, problems))
    if problems or not rows:
        raise BadInput(problems or [Problem(Origin(file), Text("error.empty_list"))])
    return rows


def _split_range(row: Fields, model: type[Model]) -> None:
    """A sample's depth is often written 2.15～2.45."""
    if "bottom" in model.model_fields and "bottom" not in row and "depth" in row:
        text, origin = scalars.plain(str(row["depth"])), row.origins["depth"]
        if ends := _RANGE.fullmatch(text):
            row.pop("depth")
            for field, number in (("depth", ends[1]), ("bottom", ends[2])):
                row.put(field, f"{number} {ends[3]}".strip(), origin)


def validated(model: type[M], rows: list[Fields], file: str) -> list[M]:
    """Raises BadInput, with the faults of every row."""
    records, problems = [], list[Problem]()
    for row in rows:
        _split_range(row, model)
        try:
            records.append(validate(model, row))
        except BadInput as failure:
            problems += failure.problems
        if len(problems) > limits.PROBLEMS:
            raise too_many(problems, file)
    if problems:
        raise BadInput(problems)
    return records


def list_or_file(model: type[Model], heads: Mapping[str, str]) -> BeforeValidator:
    """For a field that is a tuple of `model`."""

    def read(typed: Any, info: ValidationInfo) -> Any:
        if not isinstance(typed, str):
            return typed
        assert info.context is not None
        name = file_name(typed)
        try:
            return validated(model, read_records(info.context.files.read(name), name, heads), name)
        except BadInput as failure:
            raise Elsewhere(failure.problems) from None

    return BeforeValidator(read, json_schema_input_type=str | list[model])  # type: ignore[valid-type]
