"""The worksheets of an xlsx file as grids."""

import io
import math
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import groupby, product

from inputs import limits
from inputs.problems import BadInput, Origin
from inputs.reading.formulas import Formulas
from inputs.reading.grid import Cell, Grid, Place, Row, Sieve, Unusable
from inputs.reading.number_formats import shown_number, shown_text
from inputs.reading.xlsx import Stored, Workbook, Worksheet
from inputs.text import Text


def _shown(stored: Stored) -> Cell:
    value = stored.value
    if value is None:
        return Unusable(Text("error.cell_formula"))
    if stored.other_kind:
        return Unusable(Text("error.cell_kind", value=str(value).removesuffix(".0")))
    if isinstance(value, str):
        return shown_text(value, stored.style.format)
    if value and stored.style.white_on_white:
        return Unusable(Text("error.cell_white", value=f"{value:.15g}"))
    return shown_number(value, stored.style.format)


def _covered(sheet: Worksheet) -> dict[Place, Place]:
    """Only within the rows and columns in use: a merge may span the whole worksheet."""
    lines = sorted({line for line, _ in sheet.cells})
    last = min(max((index for _, index in sheet.cells), default=0), limits.TABLE_COLUMNS)
    covered = {}
    for (top, left), (bottom, right) in sheet.merges:
        spanned = lines[bisect_left(lines, top) : bisect_right(lines, bottom)]
        for place in product(spanned, range(left, min(right, last) + 1)):
            if place in covered:
                break  # merges overlap only in a damaged file
            if place != (top, left):
                covered[place] = (top, left)
    return covered


def _grid(book: Workbook, formulas: Formulas, title: str, file: str, sieve: Sieve) -> Grid:
    sheet = book.worksheet(title)
    grid = Grid(
        [],
        sheet=title,
        hidden=book.hidden[title],
        hidden_lines=sheet.hidden_lines,
        hidden_indexes=sheet.hidden_indexes,
        covered=_covered(sheet),
        asides=sheet.asides,
    )

    def seen(place: Place) -> Cell:
        stored = sheet.cells[place]
        if place in grid.covered:
            first = sheet.cells.get(grid.covered[place])
            if first is None or first.value != stored.value:
                return ""
        if stored.struck:
            grid.struck.add(place)
        if stored.formula is not None and isinstance(stored.value, float):
            result = formulas.result(title, place)
            if result is None and book.awaits_calculation:
                if not stored.value:  # what a program writes in place of a result
                    return Unusable(Text("error.cell_formula"))
                grid.unconfirmed.add(place)
            elif result is not None and not math.isclose(
                result, stored.value, rel_tol=1e-6, abs_tol=1e-6
            ):
                saved, true = f"{stored.value:.12g}", f"{result:.12g}"
                return Unusable(Text("error.cell_stale", saved=saved, result=true))
        return _shown(stored)

    def rows() -> Iterator[Row]:
        for line, places in groupby(sorted(sheet.cells), key=lambda place: place[0]):
            cells = {place[1]: seen(place) for place in places}
            yield line, [cells.get(index, "") for index in range(max(cells) + 1)]

    for line, cells in sieve(rows()):
        grid.add(line, cells, file)
    return grid


def workbook_grids(data: bytes, file: str, sheet: str | None, sieve: Sieve) -> list[Grid]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > limits.UNZIPPED_BYTES:
                limit = limits.UNZIPPED_BYTES // 1_000_000
                raise BadInput.at(Origin(file), Text("error.too_large", name=file, limit=limit))
            book = Workbook(archive)
            titles, formulas = list(book.hidden), Formulas(book)
            if sheet is not None and sheet not in titles:
                text = Text("error.no_worksheet", name=sheet, choices=", ".join(titles))
                raise BadInput.at(Origin(file), text)
            return [_grid(book, formulas, t, file, sieve) for t in titles if sheet in (None, t)]
    except BadInput:
        raise
    except Exception:  # a damaged archive or part can fail in any way
        raise BadInput.at(Origin(file), Text("error.workbook")) from None
