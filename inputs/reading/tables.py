"""CSV and xlsx files as grids of text."""

import csv
import io

from inputs.problems import BadInput, Origin
from inputs.reading.decoding import decode
from inputs.reading.grid import Cell, Grid, Sieve, StoredNumber, Unusable
from inputs.text import Text

__all__ = ["Cell", "Grid", "StoredNumber", "Unusable", "read_grids"]


def _csv_grids(text: str, name: str, sieve: Sieve) -> list[Grid]:
    """One reading for each possible delimiter; the heads decide which is right."""
    grids, failure = [], None
    for delimiter in (d for d in ",\t;|" if d in text):
        grid = Grid([], delimiter=delimiter)
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        try:
            for line, cells in sieve((reader.line_num, list(row)) for row in reader):
                grid.add(line, cells, name)
        except csv.Error as error:
            failure = BadInput.at(
                Origin(name, reader.line_num), Text("error.csv", cause=str(error))
            )
        else:
            grids.append(grid)
    if failure and not grids:
        raise failure
    return grids


def read_grids(data: bytes, name: str, sheet: str | None = None, sieve: Sieve = iter) -> list[Grid]:
    if data.startswith(b"PK\x03\x04"):
        # openpyxl is slow to import, and most projects have no workbook.
        from inputs.reading.workbook import workbook_grids

        return workbook_grids(data, name, sheet, sieve)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise BadInput.at(Origin(name), Text("error.workbook"))
    return _csv_grids(decode(data, name), name, sieve)
