"""`verify` names a corrected rule only for a job that it could have changed."""

import pytest
from helpers import boring_xml, opened, project
from sample_foundations import LAYERS, pile

from reportgen.archive.corrections import corrections_for

BARS = {"bars": "14-D22", "grade": "SD345", "dt": 100}
CAP = {"edge": 750, "depth": 1400, "embedment": 100, "Fc": 24, "column": {"x": 700, "y": 700}}
CAP |= {"bars_x": BARS, "bars_y": BARS}
SQUARE = CAP | {"piles": 4, "spacing": 1800}
ELL = CAP | {"piles": [{"x": -600, "y": -600}, {"x": 1200, "y": -600}, {"x": -600, "y": 1200}]}
COLUMN = {"id": "C1", "pile": "P", "long": 2000, "seismic": 500, "cap": "F"}
SAND, TESTS = [(30, "細砂")], [(1.15, 10, 300)]


def rules(sheet, keys=("F.P.M0",), files=None, since=(1, 2, 0)):
    (spec,) = opened(project({"id": "F"} | sheet), files)._loaded.description.sheets
    return [x.wording.removeprefix("corrected.") for x in corrections_for(spec, keys, since)]


def foundation(**fields):
    sheet = {"kind": "pile_foundation", "ground": {"layers": LAYERS}, "columns": [COLUMN]}
    sheet |= {"lateral": {"total_shear": 300}, "piles": [pile(count=None, axial=None)]}
    return sheet | {"caps": {"F": SQUARE}} | fields


@pytest.mark.parametrize(
    ("fields", "named"),
    [
        ({}, []),
        ({"columns": [COLUMN, COLUMN | {"id": "C2", "cap": None}]}, ["group"]),
        (
            {"ground": {"layers": [LAYERS[0] | {"kh_factor": 0.5}, *LAYERS[1:]]}},
            ["before_liquefaction"],
        ),
        ({"ground_beams": {"lever": 900}}, []),
        ({"ground_beams": {"lever": 900, "construction_error": 100}}, ["construction_error"]),
        ({"caps": {"F": ELL}}, ["couple"]),
    ],
)
def test_a_rule_fits_the_input_that_it_concerns(fields, named):
    assert rules(foundation(**fields)) == named
    assert rules(foundation(**fields), since=(1, 3, 0)) == []


def test_buoyancy_fits_only_a_change_in_the_least_force():
    wet = foundation(ground={"layers": LAYERS, "water_level": 1})
    assert (rules(wet), rules(wet, ["F.P.uplift_short"])) == ([], ["buoyancy"])


@pytest.mark.parametrize(
    ("layers", "water", "named"),
    [
        (SAND, ("6.0", "2.5"), []),
        (SAND, ("2.5", "6.0"), ["water"]),
        ([(30, "沈泥")], ("2.5",), ["more_names"]),
    ],
)
def test_the_rules_of_a_log_fit_a_ground_sheet_too(layers, water, named):
    files = {"log.xml": boring_xml(layers, TESTS, water=water)}
    assert rules({"kind": "ground", "ground": {"boring": "log.xml"}}, files=files) == named


def test_a_range_of_marks_is_named():
    assert rules(
        foundation(columns="c.csv"),
        files={"c.csv": b"id,pile,cap,long,seismic\nC2~C5,P,F,2000,500\n"},
    ) == ["ranges"]
