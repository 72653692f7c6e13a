"""Formulas that work out and are wrong never pass in silence; their sound twins do."""

import math

import pytest
from helpers import project, run, sheet_of, values_of

VALUES = {
    "M": "100 kN*m",
    "Z": "1000 cm3",
    "Fc": "24 N/mm2",
    "b": "300 mm",
    "N": "15",
    "Q": "100 kN",
    "W": "5 t",
    "p": "1.5 %",
    "Mn": "-150 kN*m",
    "β": "0.3 1/m",
    "x": "9 m",
}
MOMENT = {"in": {"M": "kN*m", "Z": "cm3"}, "unit": "N/mm2"}
SHEAR = {"in": {"Fc": "N/mm2", "b": "mm"}}
OSAKI = {"name": "φ", "formula": "sqrt(20 * N) + 15"}


def worked(*steps, files=None):
    given = [{"name": name, "value": value} for name, value in VALUES.items()]
    steps = [*given, *({"name": "y"} | step for step in steps), {"name": "ok", "check": "1 < 2"}]
    return run(project({"id": "T", "kind": "formulas", "steps": steps}), files)


def doubts(*steps, files=None):
    return [x["key"].rpartition("-")[2] for x in sheet_of(worked(*steps, files=files))["doubts"]]


@pytest.mark.parametrize(
    ("doubt", "slip", "sound"),
    [
        ("not_converted", {"formula": "M / Z"} | MOMENT, {"formula": "M / Z * 1000"} | MOMENT),
        ("not_converted", {"check": "W <= Q", "in": {"W": "tf", "Q": "kN"}}, {"check": "W <= Q"}),
        (
            "other_force",
            {"formula": "0.1 * sqrt(Fc) * b^2", "unit": "kN"} | SHEAR,
            {"formula": "0.1 * sqrt(Fc) * b^2", "unit": "N"} | SHEAR,
        ),
        ("sign", {"check": "Mn / Z <= Fc"}, {"check": "-10 * Fc <= Mn / Z <= Fc"}),
        ("sign", {"check": "M / Mn <= 1"}, {"check": "-2 * M <= M"}),
        ("percent", {"formula": "100 * b / x", "unit": "%"}, {"formula": "b / x", "unit": "%"}),
        ("percent", {"check": "p <= 1.2"}, {"check": "p >= 0.002"}),
        ("percent", {"formula": "min(p, 1.2)"}, {"formula": "min(p, 1.2 %)"}),
        (
            "percent",
            {"lookup": "p", "table": {"0": 1, "2": 3}},
            {"lookup": "p", "table": {"0 %": 1, "2 %": 3}},
        ),
        (
            "percent",
            {"formula": "p^0.23 * Fc", "in": {"Fc": "N/mm2"}},
            {"formula": "p^0.23 * Fc", "in": {"Fc": "N/mm2", "p": "%"}},
        ),
        ("gravity", {"formula": "W * 9.8", "unit": "kN"}, {"formula": "W", "unit": "kN"}),
    ],
)
def test_a_slip_is_a_doubt_and_its_mend_is_none(doubt, slip, sound):
    assert (doubts(slip), doubts(sound)) == ([doubt], [])


def test_a_worked_angle_with_no_unit_is_a_doubt_unless_its_units_cancel():
    assert doubts(OSAKI, {"formula": "sin(φ)"}) == ["angle"]
    assert doubts({"name": "u", "formula": "β * x"}, {"formula": "sin(u)"}) == []
    found = values_of(worked(OSAKI | {"unit": "deg"}, {"formula": "sin(φ)"}))
    assert found["y"] == pytest.approx(math.sin(math.radians(math.sqrt(300) + 15)))


@pytest.mark.parametrize("factor", ["180 / 3.1416", "57.296", "(180 / pi)"])
def test_an_angle_converted_by_hand_is_not_converted_again(factor):
    found = values_of(worked({"formula": f"atan(1) * {factor}", "unit": "deg"}))
    assert found["y"] == pytest.approx(45, rel=1e-4)


def test_a_default_that_the_sheet_contradicts_is_a_doubt():
    files = {"own.yaml": b"steps: [{name: Fc, value: 21 N/mm2}]"}
    assert doubts({"use": "own.yaml"}, files=files) == ["default"]
    assert doubts({"use": "own.yaml", "with": {"Fc": "Fc"}}, files=files) == []
