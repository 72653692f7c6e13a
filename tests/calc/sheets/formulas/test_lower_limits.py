"""A negative side typed as a lower limit is meant, and one that is worked out may not be."""

import pytest
from helpers import keys_of, project, run


@pytest.mark.parametrize(
    ("check", "doubted"),
    [("-5 < b", False), ("-a < b", False), ("-a/2 < b", False), ("c < b", True), ("c < a", False)],
)
def test_a_check_that_holds_by_its_sign_alone(check, doubted):
    steps = [{"name": name, "value": value} for name, value in (("a", 5), ("b", 1), ("c", -5))]
    sheet = {"id": "T", "kind": "formulas", "steps": [*steps, {"name": "x", "check": check}]}
    assert ("x-sign" in keys_of(run(project(sheet)))) == doubted
