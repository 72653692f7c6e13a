"""Each limit of the doubts about forces, from both sides. The limits are ours."""

import re

import pytest
from helpers import ROOT, keys_of
from sample_foundations import LAYERS, foundation, pile
from schedules import doubts_of, read

from calc.foundation.columns.doubts import ScheduleDoubt
from calc.foundation.columns.solve import solve_schedule
from calc.tracing.expression import unnamed
from calc.tracing.scope import Scope


def columns(*changes):
    usual = {"pile": "P1", "long": 900, "seismic": 10}
    return [usual | {"id": f"C{number}"} | x for number, x in enumerate(changes)]


def with_cases(cases):
    return columns({"long": 1000, "cases": cases})


def totals(one, other):
    return [{"id": "C", "pile": "P1", "long": 1000, "cases": {"L+Ex": one, "L-Ex": other}}]


@pytest.mark.parametrize(
    ("key", "schedule", "sound", "doubtful"),
    [
        ("out_of_line", lambda x: columns({}, {}, {"long": x}), 100, 99),
        ("out_of_line", lambda x: columns({}, {}, {"long": x}), 8100, 8101),
        ("same_place", lambda x: columns({"x": 0, "y": 0}, {"x": x, "y": 0}), 0.006, 0.004),
        ("same_place", lambda y: columns({"x": 0, "y": 0}, {"x": 0, "y": y}), 0.006, 0.004),
        ("all_tension", lambda x: columns({"long": -100}, {"long": x}), 0.01, 0),
        ("all_tension", lambda x: columns({"long": x}), 0, -0.01),
        ("one_sided", lambda x: with_cases({"L+S": x}), 750, 749),
        ("one_sided", lambda x: totals(1500, x), 1100, 1101),
        ("one_sided", lambda x: totals(500, x), 900, 899),
    ],
)
def test_each_limit_of_a_schedule(key, schedule, sound, doubtful):
    assert key not in doubts_of(schedule(sound))
    assert key in doubts_of(schedule(doubtful))


def axial(long=(500, 900), short=(100, 1400)):
    ends = {"long": long, "short": short}
    return {"axial": {term: {"min": x[0], "max": x[1]} for term, x in ends.items()}}


def lifted(weight=17, least=-1):
    return axial(short=(least, 1400)) | {"bearing": {"buoyant_unit_weight": weight}}


def doubts_with(fields, **ground):
    return keys_of(foundation(pile(**fields), ground={"layers": LAYERS} | ground, lateral=None))


@pytest.mark.parametrize(
    ("key", "fields", "sound", "doubtful"),
    [
        ("short_inside_long", lambda x: axial(short=(100, x)), 900, 899),
        ("short_inside_long", lambda x: axial(short=(x, 1400)), 500, 501),
        ("short_inside_long", lambda x: axial(short=(500, x)), 901, 900),
        ("all_tension", lambda x: axial((-100, x), (-200, 100)), 0.01, 0),
        ("stands_high", lambda x: {"head_depth": x}, -3, -3.01),
        ("not_buoyant", lambda x: lifted(weight=x), 16, 16.1),
        ("not_buoyant", lambda x: lifted(least=x), 0, -0.01),
    ],
)
def test_each_limit_of_a_pile_s_forces(key, fields, sound, doubtful):
    assert f"P.{key}" not in doubts_with(fields(sound))
    assert f"P.{key}" in doubts_with(fields(doubtful))


def test_a_pile_above_the_water_need_not_be_buoyant():
    assert "P.not_buoyant" not in doubts_with(lifted(), water_level=19)
    assert "P.not_buoyant" in doubts_with(lifted(), water_level=18.9)


def test_every_doubt_that_reading_a_schedule_hands_on_is_declared():
    source = "".join(x.read_text(encoding="utf-8") for x in (ROOT / "inputs/loads").glob("*.py"))
    handed_on = set(re.findall(r'"(doubt\.\w+)"', source))
    assert len(handed_on) > 10
    assert handed_on <= {kind.wording for kind in ScheduleDoubt}


@pytest.mark.parametrize("head", ["変動軸力", "EX+"])
def test_a_load_holds_its_force_and_the_weight_that_was_added(head):
    schedule, weight = read(f"柱,杭,本数,長期,{head}\nC1,P1,2,900,200"), unnamed("kN", 100)
    (load,) = solve_schedule(Scope.scratch(), schedule, {"C1": weight}).loads
    assert (load.force.value, load.long.value) == (900, 500)
    assert load.footing is weight


def test_a_load_by_cases_with_no_weight_has_no_footing():
    (load,) = solve_schedule(Scope.scratch(), read("柱,杭,長期,EX+\nC1,P1,900,200"), {}).loads
    assert load.footing is None
