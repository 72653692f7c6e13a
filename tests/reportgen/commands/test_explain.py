from pathlib import Path

import pytest
from helpers import KINDS, example, project, run

from calc.tracing.items import Table
from reportgen import InputError
from reportgen.book.outline import symbols_of
from reportgen.commands.explain import explanation
from reportgen.language.wording import Wording


def explained(results, key):
    return explanation(results._traces, key, Path("job.yaml"), Wording("en"))


@pytest.mark.parametrize("kind", KINDS)
def test_every_check_and_every_tabulated_value_is_explained(kind):
    results = run(example(kind))
    for trace in results._traces:
        tables = [item for _, item in trace.nested(full=True) if isinstance(item, Table)]
        cells = [cell for table in tables for row in table.rows for cell in row]
        for symbol in (symbol for cell in cells for symbol in symbols_of(cell)):
            assert trace.values[symbol.key] is symbol
        for check in trace.checks:
            lines = explained(results, f"{trace.id}.{check.key}")
            assert next(lines).startswith(f"{check.key}  ")
            assert f"ratio {check.ratio_text}" in next(lines)
            assert any(line.startswith(("├─", "└─")) for line in lines), check.key


def test_a_key_needs_its_sheet_only_where_two_sheets_have_it():
    sheet = example("short_column")["sheets"][0]
    assert "← job.json" in "".join(explained(run(project(sheet)), "shear"))
    twice = run(project(sheet | {"id": "A"}, sheet | {"id": "B"}))
    with pytest.raises(InputError, match=r"A\.shear, B\.shear"):
        next(explained(twice, "shear"))
    with pytest.raises(InputError, match=r'mean "B\.shear"'):
        next(explained(twice, "B.shaer"))
