"""A small foundation under whatever schedule a test gives it."""

import pytest
from helpers import keys_of, opened, project, run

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
