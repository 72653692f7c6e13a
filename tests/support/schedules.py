"""A small foundation under whatever schedule a test gives it."""

import io

import openpyxl
import pytest
from helpers import keys_of, opened, project, run, values_of

from reportgen import InputError


def _job(table, options):
    """`table` is a file's text or bytes, or a list of inline columns."""
    inline = isinstance(table, list)
    pile = {"id": "P1", "method": "driven", "head_depth": 2}
    sheet = {
        "id": "S1",
        "kind": "pile_foundation",
        "ground": {"layers": [{"soil": "sand", "bottom": 25, "N": 40}]},
        "columns": table if inline else {"file": "table", **options},
        "piles": [pile | {"segments": [{"id": "a", "section": "CPRC-600-IV", "length": 14}]}],
    }
    data = table.encode() if isinstance(table, str) else table
    return project(sheet), {} if inline else {"table": data}


def read(table, **options):
    return opened(*_job(table, options))._loaded.description.sheets[0].columns


def calculated(table, **options):
    return run(*_job(table, options))


def doubts_of(table, **options):
    keys = keys_of(calculated(table, **options))
    return {key.removeprefix("schedule_") for key in keys if key.startswith("schedule_")}


def refusal(table, **options):
    with pytest.raises(InputError) as error:
        read(table, **options)
    return str(error.value.problems[0])


def forces_of(table, column="C1", **options):
    """On one pile, by load case."""
    values, prefix = values_of(calculated(table, **options)), f"{column}.N_"
    cases = {key.removeprefix(prefix): x for key, x in values.items() if key.startswith(prefix)}
    return {name: round(x, 6) for name, x in cases.items() if not name.startswith("short_")}


def workbook(rows, merged=()):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    book.save(file)
    return file.getvalue()
