"""A schedule for a set of steps: one member a row, and one of the steps' values a column."""

import re
from collections.abc import Collection, Iterator

from inputs.fields.validation import suggestion
from inputs.problems import BadInput, Invalid, Origin, Problem, stop_if_many
from inputs.reading import scalars
from inputs.reading.document import Fields
from inputs.reading.grid import Cell, Grid, StoredNumber, Unusable, letters
from inputs.reading.tables import read_grids
from inputs.text import Text

_IDS = ("id", "符号", "記号", "名称", "部材")
_REMARKS = ("備考", "摘要", "no", "no.", "番号", "note", "notes", "remark", "remarks")
_MOST_TITLE_ROWS = 20


def _head(cell: Cell, names: Collection[str]) -> tuple[str, str]:
    """A name and its unit. Case matters, since D is not d."""
    text = scalars.plain(cell).replace("′", "'") if isinstance(cell, str) else "?"
    split = re.fullmatch(r"(?s)(.*?)\s*[(\[](.*)[)\]]", text)
    name, unit = split.groups() if split else (text, "")
    return "id" if name not in names and name.lower() in _IDS else name, unit.strip(" -")


def _typed(cell: Cell, unit: str) -> str:
    if isinstance(cell, Unusable):
        raise Invalid(cell.why)
    if not cell:
        raise Invalid(Text("error.empty"))
    if isinstance(cell, StoredNumber):
        unit = cell.after.strip() or unit
    own = scalars.number_and_unit(cell, fractions=True)[1]
    return f"{cell} {unit}" if unit and not own else str(cell)


def _rows(
    grid: Grid, start: int, file: str, names: Collection[str], problems: list[Problem]
) -> Iterator[Fields]:
    head_line, head_cells = grid.rows[start]
    heads = [_head(cell, names) for cell in head_cells]

    def place(line: int, index: int, typed: str = "") -> Origin:
        head = heads[index][0] if index < len(heads) else ""
        return Origin(file, line, f"{letters(index)}{line} {head}".strip(), typed)

    for index, (name, _) in enumerate(heads):
        if name not in (*names, "id", "") and name.lower() not in _REMARKS:
            text = Text("formula_error.not_a_parameter", name=name, hint=suggestion(name, names))
            problems.append(Problem(place(head_line, index), text))
        elif name in (*names, "id") and name in dict(heads[:index]):
            problems.append(Problem(place(head_line, index), Text("error.repeated_head")))
    for line, cells in [] if problems else grid.rows[start + 1 :]:
        row = Fields(Origin(file, line))
        for index in range(max(len(cells), len(heads))):
            name, unit = heads[index] if index < len(heads) else ("", "")
            cell = cells[index] if index < len(cells) else ""
            try:
                if cell and (line in grid.hidden_lines or (line, index) in grid.struck):
                    raise Invalid(Text("error.unseen_cell"))
                if cell and not name:
                    raise Invalid(Text("error.cell_without_head"))
                if name == "id" or name in names:
                    typed = cell if name == "id" and isinstance(cell, str) else _typed(cell, unit)
                    row.put(name, str(typed), place(line, index, typed))
            except Invalid as fault:
                problems.append(Problem(place(line, index), fault.text))
        stop_if_many(problems)
        yield row


def read_rows(data: bytes, file: str, names: Collection[str]) -> list[Fields]:
    """`names` are the values that a row may give. Raises BadInput."""
    known = set(names)
    found = [
        (grid, start)
        for grid in read_grids(data, file)
        for start, (_, cells) in enumerate(grid.rows[:_MOST_TITLE_ROWS])
        if not grid.hidden
        and "id" in (heads := {_head(cell, known)[0] for cell in cells})
        and heads & known
    ]
    if not found:
        raise BadInput.at(Origin(file, 1), Text("error.no_record_heads", heads=["id", *names]))
    if len(sheets := dict.fromkeys(grid.sheet for grid, _ in found)) > 1:
        raise BadInput.at(Origin(file), Text("error.several_tables", choices=list(sheets)))
    problems: list[Problem] = []
    rows = list(_rows(*found[0], file, known, problems))
    if problems or not rows:
        raise BadInput(problems or [Problem(Origin(file), Text("error.empty_list"))])
    return rows
