"""CSV and xlsx files as grids of text."""

import csv
import io
import re
import warnings
import zipfile
from dataclasses import dataclass
from typing import Any

from inputs import limits
from inputs.decoding import decode
from inputs.problems import BadInput, Origin
from inputs.text import Text

_SPARE_ROWS = 100  # titles and heads
_LAST_SPREADSHEET_ROW = 1_048_576  # an export may be padded with empty rows as far as this


@dataclass(frozen=True)
class Unusable:
    """A spreadsheet cell whose meaning cannot be known."""

    why: Text


class StoredNumber(str):
    """A spreadsheet's own number: its point is a decimal point, whatever it looks like."""


Cell = str | Unusable


@dataclass(frozen=True)
class Grid:
    """The rows that hold anything, each with its line number."""

    rows: list[tuple[int, list[Cell]]]
    sheet: str = ""
    delimiter: str = ""


def _add(grid: Grid, line: int, cells: list[Cell], name: str) -> None:
    if any(cells[limits.TABLE_COLUMNS :]):
        raise BadInput.at(
            Origin(name, line), Text("error.many_columns", limit=limits.TABLE_COLUMNS)
        )
    cells = [c.strip() if type(c) is str else c for c in cells[: limits.TABLE_COLUMNS]]
    if any(cells):
        grid.rows.append((line, cells))
    if len(grid.rows) > limits.ROWS + _SPARE_ROWS or line > _LAST_SPREADSHEET_ROW:
        raise BadInput.at(Origin(name, line), Text("error.many_rows", limit=limits.ROWS))


def _csv_grids(text: str, name: str) -> list[Grid]:
    """One reading for each possible delimiter; the heads decide which is right."""
    grids, failure = [], None
    for delimiter in (d for d in ",\t;|" if d in text):
        grid = Grid([], delimiter=delimiter)
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        try:
            for cells in reader:
                _add(grid, reader.line_num, list(cells), name)
        except csv.Error as error:
            failure = BadInput.at(
                Origin(name, reader.line_num), Text("error.csv", cause=str(error))
            )
        else:
            grids.append(grid)
    if failure and not grids:
        raise failure
    return grids


def _cell_text(cell: Any, formula: Any) -> Cell:
    value = cell.value
    if value is None:
        uncalculated = formula.data_type == "f" and cell.data_type != "str"
        return Unusable(Text("error.cell_formula")) if uncalculated else ""
    if cell.data_type in ("e", "d", "b"):
        return Unusable(Text("error.cell_kind", value=str(value)))
    if isinstance(value, int) and re.fullmatch("00+", cell.number_format or ""):
        return str(value).zfill(len(cell.number_format))
    return StoredNumber(f"{value:.15g}") if isinstance(value, float) else str(value)


def _sheet_grid(values: Any, formulas: Any, name: str) -> Grid:
    grid = Grid([], sheet=values.title)
    # Writers often record a wrong extent, and trusting it would drop rows.
    values.reset_dimensions()
    formulas.reset_dimensions()
    for line, (cells, sources) in enumerate(zip(values.rows, formulas.rows, strict=True), 1):
        pairs = zip(cells, sources, strict=False)
        _add(grid, line, [_cell_text(*pair) for pair in pairs], name)
    return grid


def _workbook_grids(data: bytes, name: str, sheet: str | None) -> list[Grid]:
    import openpyxl  # slow to import, and most projects have no workbook

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > limits.UNZIPPED_BYTES:
                limit = limits.UNZIPPED_BYTES // 1_000_000
                raise BadInput.at(Origin(name), Text("error.too_large", name=name, limit=limit))
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=calculated)
                for calculated in (True, False)
            )
            titles = [page.title for page in values.worksheets]
            if sheet is not None and sheet not in titles:
                text = Text("error.no_worksheet", name=sheet, choices=", ".join(titles))
                raise BadInput.at(Origin(name), text)
            wanted = titles if sheet is None else [sheet]
            return [_sheet_grid(values[title], formulas[title], name) for title in wanted]
    except BadInput:
        raise
    except Exception:  # openpyxl lets every kind of error out of a damaged file
        raise BadInput.at(Origin(name), Text("error.workbook")) from None


def read_grids(data: bytes, name: str, sheet: str | None = None) -> list[Grid]:
    if data.startswith(b"PK\x03\x04"):
        return _workbook_grids(data, name, sheet)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise BadInput.at(Origin(name), Text("error.workbook"))
    return _csv_grids(decode(data, name), name)
