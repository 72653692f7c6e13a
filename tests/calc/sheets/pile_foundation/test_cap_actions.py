"""Twist, construction error, buoyancy and wind at a cap, against hand calculations."""

import math

import pytest
import yaml
from helpers import assert_traceable, checks_of, keys_of, sheet_of, values_of
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from sample_foundations import LAYERS, foundation, pile, segments

from reportgen import InputError, build

BARS = {"bars": "10-D25", "grade": "SD345", "dt": 100}
CAP = {"piles": 2, "spacing": 1800, "edge": 750, "depth": 1100, "embedment": 100, "Fc": 24}
CAP |= {"column": {"x": 700, "y": 700}, "bars_x": BARS, "bars_y": BARS}
TORSION = {"stirrups": "D16@100", "stirrup_grade": "SD345", "bars": "16-D22", "grade": "SD345"}
TORSION |= {"dt": 100}
FS = 1.095  # N/mm², short-term at Fc 24
T0, Q0 = 1.15 * 1.0**2 * 1.5 * FS * 1000 / 3, 1500 * 787.5 * FS / 1000
ASKED = {"also_check": ["cap_twist"]}


def job(cap=None, column=None, shear=800, spec=None, **fields):
    """Four columns at 8 m, each on one cap."""
    own = pile(count=None, axial=None, head_depth=2, segments=segments(("SC-600-12-490", 18)))
    usual = {"pile": "P", "cap": "K", "long": 1200, "seismic": 200} | (column or {})
    places = {"A": (0, 0), "B": (8, 0), "C": (0, 8), "D": (8, 8)}
    columns = [{"id": name, "x": x, "y": y} | usual for name, (x, y) in places.items()]
    sheet = {"ground": {"E0": 2800}, "lateral": {"total_shear": shear}, "columns": columns}
    shape = {name: x for name, x in (CAP | (cap or {})).items() if x is not None}
    sheet |= {"caps": {"K": shape}, "ground_beams": {"lever": 700}}
    return foundation(own | {"bearing": {"tip_N": 50}} | (spec or {}), **sheet | fields)


def row(results):
    return next(x for x in sheet_of(results)["account"] if x["key"] == "cap_twist")


def listed(*places):
    return {"piles": [{"x": x, "y": y} for x, y in places], "spacing": None}


def test_each_head_twists_its_overhang_about_the_sections_centre():
    results = job(**ASKED)
    found, checks = values_of(results), checks_of(results)
    T, Q = found["P.M0"] + 100 * 0.5, 700 + 2 * found["A.bend_back"] / 8 / 2
    assert (found["K.x.twist_short_T"], found["K.x.twist_short_Q"]) == approx((T, Q))
    assert checks["K.x.cap_twist_short"]["ratio"] == approx((T / T0) ** 2 + (Q / Q0) ** 2)
    assert [key for key in checks if "twist" in key] == ["K.x.cap_twist_short"]
    assert row(results)["standing"] == "checked"
    assert_traceable(results)


def test_only_the_force_across_an_overhang_twists_it():
    found = values_of(job(shear={"x": 1600, "y": 400}, **ASKED))
    assert found["K.x.twist_short_T"] == approx(found["P.M0"] / 4 + 50 * 0.5)


@pytest.mark.parametrize(("shear", "fails"), [(800, False), (1600, True)])
def test_the_trial_is_the_check_that_its_lines_turn_on(shear, fails):
    tried, asked = job(shear=shear), job(shear=shear, **yaml.safe_load("also_check: [cap_twist]"))
    ratio = checks_of(asked)["K.x.cap_twist_short"]["ratio"]
    assert (row(tried)["standing"], row(tried)["ratio"]) == ("tried", approx(ratio))
    assert ("tried_cap_twist" in keys_of(tried)) == (ratio > 1) == fails
    assert not any("twist_short" in key for key in values_of(tried))


def test_without_beams_the_couple_within_an_overhang_relieves_it():
    results = job({"piles": 4}, shear=1600, ground_beams=None, **ASKED)
    # 2(M0 + Q·h/2) less half of 4(M0 + Q·h)
    assert values_of(results)["K.x.twist_short_T"] == approx(100 * 1.0)
    assert_traceable(results)


def test_the_base_of_a_triangle_makes_the_whole_couple():
    found = values_of(job({"piles": 3}, shear=1200, ground_beams=None, **ASKED))
    M0 = found["P.M0"]
    assert found["K.y.twist_short_T"] == approx(3 * (M0 + 100) - 2 * (M0 + 50), rel=1e-3)


@pytest.mark.parametrize(
    ("change", "Ta"),
    [
        ({}, 2 * 16 * 387.1 * 345 * 800 * 1300 / 4200),
        ({"stirrups": "2-D13@200"}, 2 * 126.7 * 345 * 800 * 1300 / 200),
        ({"stirrups": "D13@200", "stirrup_grade": "SD490"}, 2 * 126.7 * 390 * 800 * 1300 / 200),
        ({"stirrups": "D25@100", "bars": "40-D25"}, 4 / 3 * 1000**2 * 1500 * FS),
    ],
)
def test_torsion_bars_turn_the_check_on_and_the_weakest_part_decides(change, Ta):
    results = job({"torsion_x": TORSION | change}, shear=1600)
    found = values_of(results)
    T, Q = found["P.M0"] + 200 * 0.5, found["K.x.twist_short_Q"]
    assert found["K.x.twist_short_Ta"] == approx(Ta / 1e6)
    ratio = min(T * 1e6 / Ta, (T / T0) ** 2 + (Q / Q0) ** 2)
    assert checks_of(results)["K.x.cap_twist_short"]["ratio"] == approx(ratio)
    assert row(results)["standing"] == "checked"
    assert_traceable(results)


def test_light_torsion_bars_do_not_fail_a_cap_that_needs_none():
    light = TORSION | {"stirrups": "D10@450", "bars": "4-D10"}
    assert checks_of(job({"torsion_x": light}))["K.x.cap_twist_short"]["ratio"] < 1


@pytest.mark.parametrize(
    "change", [{"stirrups": "D13"}, {"stirrups": "D13@451"}, {"stirrups": "4-D13@100"}, {"dt": 500}]
)
def test_torsion_bars_that_cannot_work_are_refused(change):
    with pytest.raises(InputError, match=next(iter(change))):
        job({"torsion_x": TORSION | change})


def test_stirrups_are_at_most_half_the_lesser_side_apart():
    job({"depth": 700, "torsion_x": TORSION | {"stirrups": "D13@300"}})
    with pytest.raises(InputError, match="stirrups"):
        job({"depth": 700, "torsion_x": TORSION | {"stirrups": "D13@301"}})


def test_the_row_where_nothing_is_tried():
    assert row(job({"piles": 1}))["standing"] == "absent"
    assert row(job(lateral=None))["standing"] == "unchecked"
    assert row(job(caps={}))["standing"] == "unchecked"


@settings(max_examples=6, deadline=None, derandomize=True)
@given(st.integers(2, 9), st.booleans(), st.integers(200, 2000))
def test_turning_the_cap_with_its_loads_changes_no_twist(count, beams, shear):
    def ratios(x, y):
        fields = {"ground_beams": {"lever": 700, "construction_error": 50} if beams else None}
        results = job({"piles": count, "along": x}, shear={x: shear, y: 600}, **fields, **ASKED)
        assert_traceable(results)
        return sorted(x["ratio"] for key, x in checks_of(results).items() if "twist" in key)

    assert ratios("x", "y") == approx(ratios("y", "x"))


def with_error(error, cap=None, **fields):
    return job(cap, ground_beams={"lever": 700, "construction_error": error}, **fields)


def test_a_construction_error_lengthens_the_lever_and_twists_the_overhang():
    results = with_error(100, **ASKED)
    found = values_of(results)
    R = found["A.N_long"] - found["A.footing"] / 2
    assert found["K.x.M_long"] == approx(R * (0.9 + 0.1 - 0.35))
    assert found["K.x.twist_long_T"] == approx(R * 0.1)
    assert_traceable(results)


@pytest.mark.parametrize(("error", "beyond"), [(50, False), (51, True)])
def test_an_error_may_move_a_pile_beyond_the_face(error, beyond):
    found = values_of(with_error(error, listed((-900, 300), (900, -300))))
    assert found.get("K.y.row1_lever") == (1 if beyond else None)
    assert ("K.y.M_long" in found) == beyond


@pytest.mark.parametrize(("error", "outside"), [(50, False), (51, True)])
def test_an_error_may_move_a_pile_beyond_the_punching_perimeter(error, outside):
    assert ("K.long_Qp" in values_of(with_error(error, {"spacing": 1500}))) == outside


def wet(water, column=None, cap=None, **fields):
    ground = {"layers": LAYERS, "water_level": water}
    column = {"seismic": 1600} | (column or {})
    return job(cap, column, ground=ground, lateral=None, spec={"bearing": {}}, **fields)


@pytest.mark.parametrize(("water", "submerged"), [(0.5, 1.6), (2.0, 0.1), (2.1, 0), (-1, 2.1)])
def test_water_buoys_up_a_cap_that_resists_uplift(water, submerged):
    results, area = wet(water), 3.3 * 1.5
    found, W = values_of(results), 20 * area * 2.1
    assert found["P.N_short_min"] == approx((-400 + W - 10 * area * submerged) / 2)
    assert found["A.N_short_min"] == found["P.T_short"] * -1
    assert (found["P.N_long_max"], found["P.N_short_max"]) == approx((600 + W / 2, 1400 + W / 2))
    assert found["K.x.Q_short"] == approx(1400)
    assert_traceable(results)


@pytest.mark.parametrize(("seismic", "least"), [(1328, 39.95), (1329, -0.15)])
def test_buoyancy_counts_once_it_leaves_a_pile_in_tension(seismic, least):
    assert values_of(wet(0.5, {"seismic": seismic}))["P.N_short_min"] == approx(least)


def test_a_light_column_floats_and_keeps_its_greatest_compression():
    results = wet(0.5, {"long": -150, "seismic": 10})
    found = values_of(results)
    assert (found["P.N_long_min"], found["P.N_long_max"]) == approx((-10.65, 28.95))
    assert (found["P.N_short_min"], found["P.N_short_max"]) == approx((-15.65, 33.95))
    assert_traceable(results)


@pytest.mark.parametrize(("caps", "U"), [({"K": CAP}, 79.2), ({}, 200 * 0.75 / 2)])
def test_a_typed_weight_stays_and_is_doubted_where_buoyancy_would_fail_it(caps, U):
    Rt = values_of(wet(0.5))["P.Rt_short"]
    for spare, doubted in ((U + 1, False), (U - 1, True), (-1, False)):
        column = {"footing": 200, "count": 2, "seismic": 1400 + 2 * Rt - spare}
        results = wet(0.5, column, caps=caps)
        assert values_of(results)["P.N_short_min"] == approx(spare / 2 - Rt)
        assert ("footing_under_water" in keys_of(results)) == doubted


EXPORT = """ApName,Super Build／SS7

name=支点反力表
層,X軸,Y軸,鉛直反力[kN]
,,,G+P,EX+,EX-,EY+,EY-
<data>
1FL,1,A,500,-510,510,-200,200,<RE>

name=基礎自重
層,X軸,Y軸,Wf
,,,kN
<data>
1FL,1,A,120,<RE>
"""


@pytest.mark.parametrize(("water", "doubted"), [(1.4, False), (1.3, True)])
def test_a_weight_that_an_export_holds_is_doubted_likewise(water, doubted):
    # The pull of 10 kN may grow by 20: 120 kN × 10/20 × (2 − water)/2 is 18 or 21.
    bearing = {"certificate": "X", "Ra_long": 900, "Ra_short": 1800, "Rt_short": 30}
    results = foundation(
        pile(count=None, axial=None, head_depth=2, bearing=bearing),
        ground={"layers": LAYERS, "water_level": water},
        lateral=None,
        columns={"file": "x.csv", "pile": "P", "count": 1},
        files={"x.csv": EXPORT.encode()},
    )
    assert values_of(results)["P.N_short_min"] == -10
    assert ("footing_under_water" in keys_of(results)) == doubted


def windy(cases=None, wind=None, **fields):
    lateral = {"total_shear": 200, "wind_shear": wind or {"x": 1600, "y": 800}}
    return job(column={"cases": cases or {"WX": 100, "WY": 50}}, lateral=lateral, **fields)


def test_the_winds_bend_back_reaches_the_wind_cases_alone():
    results = windy(**ASKED)
    found = values_of(results)
    M0 = 8 * found["P.M0"]
    bend_back, long = 2 * (M0 + 200 * 0.7), found["A.N_long"]
    assert (found["A.wind_bend_back_x"], found["A.bend_back"]) == approx((bend_back, bend_back / 8))
    assert found["A.N_L+Wx"] == approx(long + (100 + 2 * bend_back / 8) / 2)
    assert found["A.N_L-Wy"] == approx(long - (50 + bend_back / 8) / 2)
    assert found["A.N_L+E"] == approx(long + (200 + 2 * bend_back / 64) / 2)
    assert found["K.x.twist_short_T"] == approx(M0 / 2 + 100 * 0.5)
    assert_traceable(results)


def test_signed_wind_forces_take_the_support_forces_by_sign():
    swings = {"A": -100, "B": 100, "C": 10, "D": 20}
    columns = [
        {"id": name, "x": 8 * (i % 2), "y": 8 * (i // 2), "pile": "P", "cap": "K", "long": 1200}
        | {"seismic": 200, "cases": {"WX": swing, "WY": 0}}
        for i, (name, swing) in enumerate(swings.items())
    ]
    found = values_of(windy(columns=columns))
    V = 2 * found["C.wind_bend_back_x"] / 8
    assert found["C.N_L+Wx"] == approx(found["C.N_long"] + (10 - V) / 2)


def test_wind_cases_of_one_direction_meet_the_wind_of_the_other():
    found = values_of(windy({"WX": 100}, {"x": 100, "y": 1600}))
    V = 2 * 2 * (8 * found["P.M0"] + 200 * 0.7) / 8
    assert found["A.N_L+Wx"] == approx(found["A.N_long"] + (100 + V) / 2)


def test_without_beams_the_wind_makes_its_own_couple():
    results = windy(cap={"piles": 4}, ground_beams=None)
    found = values_of(results)
    couple = 4 * (8 * found["P.M0"] + 100 * 1.0) * 0.9 / (4 * 0.9**2)
    assert found["A.N_L+Wx"] == approx(found["A.N_long"] + 25 + couple)
    assert found["K.x.Q_short"] == approx(2 * (325 + couple))
    assert_traceable(results)


@pytest.mark.parametrize(("wind", "doubted"), [(100, False), (4000, True)])
def test_the_winds_head_moments_off_the_beams_line_are_doubted(wind, doubted):
    assert ("K.x.cap_head_moments" in keys_of(windy(wind=wind, cap={"piles": 4}))) == doubted


def test_the_wind_bears_on_the_side_of_a_head():
    joint = {"bars": "10-D25", "grade": "SD345", "circle": 500, "Fc": 24}
    found = values_of(windy(spec={"head_joint": joint}))
    assert found["P.head.K.side"] == approx(200e3 / (600 * 100))


def test_each_column_bends_back_by_its_own_heads():
    columns = [
        {"id": name, "x": 8 * i, "y": 0, "pile": "P", "cap": cap, "long": 900, "seismic": 100}
        for i, (name, cap) in enumerate({"A": "K", "B": "M", "C": "K"}.items())
    ]
    results = job(columns=columns, caps={"K": CAP | {"piles": 1}, "M": CAP | {"piles": 4}})
    found = values_of(results)
    beta = found["P.Q"] / (2 * found["P.M0"])
    assert found["A.bend_back"] == approx(found["A.Q"] * (1 / (2 * beta) + 0.7))
    assert not math.isclose(found["B.bend_back"], 4 * found["A.bend_back"], rel_tol=0.05)
    assert_traceable(results)


@pytest.mark.parametrize(
    ("beams", "words"),
    [({"lever": 700}, "hands them to the beams"), (None, "no ground beams are given")],
)
def test_a_single_pile_cap_says_where_its_head_moment_goes(beams, words, tmp_path):
    page = build(job({"piles": 1}, ground_beams=beams), tmp_path, formats=["html"]).paths["html"]
    assert words in page.read_text(encoding="utf-8")
    assert "have no head_joint" in page.read_text(encoding="utf-8")
