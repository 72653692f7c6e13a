"""Sound sheets raise no doubt, and the same sheets with a typing error do not pass."""

from pathlib import Path

import pytest
import yaml
from helpers import assert_traceable, keys_of, project, run

from reportgen import InputError

TEXT = Path(__file__).with_name("office_sheets.yaml").read_text(encoding="utf-8")
SHEETS = yaml.load(TEXT, yaml.BaseLoader)
ERRORS = [(name, *error) for name, sheet in SHEETS.items() for error in sheet.get("errors", ())]


def worked(name, changes=None):
    text = TEXT[TEXT.index(f"\n{name}:") :].partition("  errors:")[0]
    for before, after in (changes or {}).items():
        assert before in text
        text = text.replace(before, after)
    typed = yaml.load(text, yaml.BaseLoader)[name]
    steps = [{"name": x, "value": value} for x, value in typed["given"].items()] + typed["steps"]
    masses = typed.get("masses", "false")
    return run(project({"id": "T", "kind": "formulas", "masses": masses, "steps": steps}))


@pytest.mark.parametrize("name", SHEETS)
def test_a_sound_sheet_is_ok(name):
    results = worked(name)
    assert (results.status, keys_of(results)) == ("OK", set())
    assert_traceable(results)


@pytest.mark.parametrize(("name", "changes", "outcome"), ERRORS)
def test_a_typing_error_is_one_doubt(name, changes, outcome):
    if outcome == "refused":
        with pytest.raises(InputError):
            worked(name, changes)
    elif outcome == "NG":
        assert worked(name, changes).status == "NG"
    else:
        results = worked(name, changes)
        assert (results.status, keys_of(results)) == ("WARNING" if outcome else "OK", {*outcome})
