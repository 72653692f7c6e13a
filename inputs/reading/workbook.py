"""The worksheets of an xlsx file as grids."""

import io
import math
import zipfile
from bisect import bisect, bisect_left
from collections.abc import Iterator
from itertools import groupby

from inputs import limits
from inputs.problems import BadInput, Invalid, Origin
from inputs.reading.formulas import Formulas
from inputs.reading.grid import Cell, Grid, Merges, Place, Row, Sieve, Unusable
from inputs.reading.number_formats import shown_number, shown_text
from inputs.reading.xlsx import Stored, Workbook, Worksheet
from inputs.reading.xlsx_parts import Parts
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


def _merges(sheet: Worksheet, parts: Parts) -> Merges:
    """Only on the lines in use: a merge may span the whole worksheet."""
    lines, merges = sorted({line for line, _ in sheet.cells}), Merges()
    for (top, left), (bottom, right) in sorted(sheet.merges, key=lambda merge: merge[0][1]):
        if left <= limits.TABLE_COLUMNS:
            span, first, last = (left, right, top), bisect_left(lines, top), bisect(lines, bottom)
            parts.spend("elements", last - first)
            for line in lines[first:last]:
                merges.spans.setdefault(line, []).append(span)
    return merges


def _grid(book: Workbook, formulas: Formulas, title: str, file: str, sieve: Sieve) -> Grid:
    sheet = book.worksheet(title)
    grid = Grid(
        [],
        sheet=title,
        hidden=book.hidden[title],
        hidden_lines=sheet.hidden_lines,
        hidden_indexes=sheet.hidden_indexes,
        merges=_merges(sheet, book.parts),
        asides=sheet.asides,
    )

    def seen(place: Place) -> Cell:
        stored = sheet.cells[place]
        if merged := grid.merges.covering(place):
            first = sheet.cells.get(merged)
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
            cells: list[Cell] = []
            for place in places:
                if cell := seen(place):
                    # How far past the limit a cell stands does not matter.
                    cells += [""] * (min(place[1], limits.TABLE_COLUMNS) - len(cells))
                    cells.append(cell)
            yield line, cells

    for line, cells in sieve(rows()):
        grid.add(line, cells, file)
    return grid


def workbook_grids(data: bytes, file: str, sheet: str | None, sieve: Sieve) -> list[Grid]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > limits.UNZIPPED_BYTES:
                limit = limits.UNZIPPED_BYTES // 1_000_000
                raise BadInput.at(Origin(file), Text("error.too_large", name=file, limit=limit))
            book = Workbook(Parts(archive))
            titles, formulas = list(book.hidden), Formulas(book)
            if sheet is not None and sheet not in titles:
                text = Text("error.no_worksheet", name=sheet, choices=", ".join(titles))
                raise BadInput.at(Origin(file), text)
            return [_grid(book, formulas, t, file, sieve) for t in titles if sheet in (None, t)]
    except BadInput:
        raise
    except Invalid as fault:
        raise BadInput.at(Origin(file), fault.text) from None
    except Exception:  # a damaged archive or part can fail in any way
        raise BadInput.at(Origin(file), Text("error.workbook")) from None
