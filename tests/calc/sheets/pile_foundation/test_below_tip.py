"""The ground under the bearing layer, against hand calculations."""

import math

import pytest
from axial_jobs import (
    CAST_AREA,
    SHARE,
    assert_tried_and_asked,
    doubts,
    job,
    on_columns,
    over_clay,
    pile,
    row,
)
from helpers import assert_traceable, checks_of
from hypothesis import given, settings
from hypothesis import strategies as st
from one_pile import AREA, PERIMETER, layer
from pytest import approx

UPPER = over_clay()[:2]  # gravel of N 55 to 1.9 m under the tip
PRESSURE = 3 * SHARE * 1000 / (math.pi / 4 * 1.74**2)


def circle(D, H):
    return math.pi / 4 * (D + 0.6 * H) ** 2


def test_stiff_clay_under_dense_sand():
    layers = [layer("clay", 14, 5), layer("sand", 17.5, 40), layer("clay", 30, 20, qu=250)]
    end = 300 * 40 * AREA
    ratio = 3 * 1050 * end / (end + 100 * 2.5 * PERIMETER) / circle(0.6, 1) / 750
    assert ratio == approx(3.26, abs=0.005)
    make = lambda **x: job(layers, pile(P=1050), **x)  # noqa: E731
    assert_tried_and_asked(make, "below_tip", "P.below_tip", ratio)


@pytest.mark.parametrize(
    ("soil", "q"),
    [(x, 37.5 * 3) for x in ("clay", "organic", "alternating", "unknown", "fill", "rock")]
    + [("sand", 450), ("gravel", 450)],
)
def test_each_soil_s_bearing(soil, q):
    results = job([*UPPER, layer(soil, 40, 3)], pile(), also_check="below_tip")
    assert checks_of(results)["P.below_tip"]["ratio"] == approx(PRESSURE / q)
    assert_traceable(results)


@pytest.mark.parametrize(
    ("tip", "under", "standing"),
    [
        (("clay", 50), ("clay", 30), "absent"),
        (("clay", 50), ("clay", 29.9), "tried"),
        (("clay", 20), ("clay", 16), "absent"),
        (("clay", 20), ("clay", 15.9), "tried"),
        (("clay", 8), ("clay", 4), "absent"),
        (("clay", 8), ("clay", 3.9), "tried"),
        (("sand", 25), ("clay", 25), "tried"),
        (("sand", 50), ("sand", 25), "absent"),
        (("sand", 50), ("sand", 24.9), "tried"),
    ],
)
def test_what_belongs_to_the_bearing_layer(tip, under, standing):
    layers = [layer(tip[0], 18.4, tip[1]), layer(under[0], 40, under[1])]
    assert row(job(layers, pile(certificate="X")), "below_tip")[0] == standing


def test_a_tip_in_hard_clay_is_no_false_alarm():
    tests = [{"depth": z, "N": (50, 38, 45, 28)[z % 4] if z > 11 else 5} for z in range(1, 26)]
    layers = [{"soil": "clay", "bottom": 12}, {"soil": "clay", "bottom": 26, "qu": 200}]
    results = job(layers, pile(own={"per_cap": 4, "spacing": 1500}), ground={"tests": tests})
    assert (row(results, "below_tip")[0], doubts(results)) == ("absent", set())


def over_loose_sand(ground=None, **sheet):
    layers = [layer("clay", 6, 5, unit_weight=16), layer("sand", 10.4, 35, fines=8, unit_weight=19)]
    layers += [layer("sand", 18, 5, fines=8, unit_weight=18), layer("gravel", 28, 55)]
    layers[-1] |= {"fines": 5, "unit_weight": 20}
    return job(layers, pile(7, 300), ground={"water_level": 1.5} | (ground or {}), **sheet)


def test_sand_that_liquefies_under_the_tip():
    end = 300 * 35 * AREA
    ratio = 1.5 * 350 * end / (end + 100 * 2.5 * PERIMETER) / circle(0.6, 1.9) / (6 * 5)
    assessed = {"liquefaction": {"acceleration": 2.0}}
    make = lambda **x: over_loose_sand(assessed, **x)  # noqa: E731
    assert_tried_and_asked(make, "below_tip", "P.below_tip", ratio)
    assert row(over_loose_sand(), "below_tip") == ("tried", approx(ratio))
    assert doubts(over_loose_sand()) == {"tried_below_tip"}
    assert doubts(over_loose_sand(also_check="below_tip")) == {"ground_loose_sand"}


def test_liquefiable_ground_with_no_N_bears_nothing():
    layers = [*UPPER, {"soil": "sand", "bottom": 30, "liquefiable": True}]
    assert doubts(job(layers, pile())) == {"tried_below_tip"}


def test_ground_that_is_not_known_is_unchecked():
    tests = [{"depth": z, "N": 55} for z in range(1, 19)]
    layers = [{"soil": "gravel", "bottom": 18.4}, {"soil": "clay", "bottom": 24}]
    assert row(job(layers, pile(), ground={"tests": tests}), "below_tip")[0] == "unchecked"
    for end, standing in ((18.2, "unchecked"), (18.3, "absent")):
        assert row(job([layer("gravel", end, 55)], pile(tip_N=50)), "below_tip")[0] == standing


def test_an_answer_for_sand_at_the_tip_does_not_hide_clay_further_down():
    layers = [*over_clay(17.5)[:2], layer("sand", 18.5, 25), layer("clay", 40, 2)]
    results = job(layers, pile(), accept={"P.soft_below": "Checked apart"})
    assert results.status == "WARNING"
    assert doubts(results) == {"P.soft_below", "tried_below_tip"}


@pytest.mark.parametrize("safety", [1.2, 3])
def test_the_drag_reaches_the_clay(safety):
    layers = [layer("clay", 20, 2, unit_weight=16), layer("gravel", 26.5, 55, unit_weight=20)]
    layers.append(layer("clay", 35, 10, qu=160, unit_weight=17))
    more = {"also_check": "below_tip", "negative_friction": {"safety_factor": safety}}
    results = job(layers, pile(21, 400), ground={"consolidating_to": 20}, **more)
    drag, held = (0.3 * 16 * PERIMETER * (b**2 - a**2) / 2 for a, b in [(1.5, 18), (18, 20)])
    end = 300 * 55 * AREA
    force = safety * (400 + drag) * end / (end + held + 140 * 2.5 * PERIMETER)
    assert checks_of(results)["P.below_tip"]["demand"] == approx(force / circle(0.6, 4))
    assert_traceable(results)


def test_a_drag_that_is_only_tried_reaches_the_clay():
    layers = [layer("fill", 1, 5), layer("clay", 20, 2), layer("gravel", 26.5, 55)]
    layers = [x | {"unit_weight": 16} for x in (*layers, layer("clay", 35, 10))]
    tried, asked = (job(layers, pile(21, 400), ground=x) for x in ({}, {"consolidating_to": 20}))
    assert row(tried, "below_tip") == ("tried", approx(row(asked, "below_tip")[1]))


def test_a_cast_pile_s_weight_reaches_the_clay():
    layers = [layer("clay", 10, 4), layer("gravel", 22.5, 55), layer("clay", 40, 12, qu=160)]
    end, weight = 150 * 55 * CAST_AREA, CAST_AREA * (8.5 * 8 + 6.5 * 4)
    per_kN = 3 * end / (end + 100 * 6.5 * math.pi * 1.5) / circle(1.5, 6) / 480
    make = lambda **x: job(layers, pile(P=3850, section="cast"), **x)  # noqa: E731
    assert row(make(), "below_tip")[1] == approx(3850 * per_kN)
    ratio = approx((3850 + weight) * per_kN)
    assert (row(make(), "pile_weight")[1], doubts(make())) == (ratio, {"tried_pile_weight"})
    assert row(make(also_check="pile_weight"), "below_tip") == ("tried", ratio)
    asked = make(also_check=["pile_weight", "below_tip"])
    assert checks_of(asked)["P.below_tip"]["ratio"] == ratio
    assert_traceable(asked)


def test_friction_piles_sink_as_one_block():
    layers = [layer("sand", 12, 25), layer("clay", 40, 2, qu=30)]
    spec, columns = on_columns(pile(11, own={"spacing": 1500}), (4800, {"count": 9}))
    results = job(layers, spec, columns=columns, also_check=["friction_pile", "below_tip"])
    block = 4 * 3.6 * (10 / 3 * 25 * 10.5 + 15 * 0.5) + 6 * 15 * 3.6**2
    checks = checks_of(results)
    assert checks["P.bearing_long"]["ratio"] < 1 < checks["P.below_tip"]["ratio"]
    assert checks["P.below_tip"]["ratio"] == approx(3 * 4800 / block)
    assert_traceable(results)
    assert row(job(layers, spec, columns=columns), "below_tip")[1] == approx(3 * 4800 / block)


def seam(*weak, floor=True):
    layers = [*UPPER, *weak, *([layer("gravel", 40, 55)] if floor else [])]
    results = job(layers, pile(), also_check="below_tip")
    assert_traceable(results)
    return checks_of(results)["P.below_tip"]["capacity"] / (12.5 * 15 / 2)


def test_a_thin_seam_is_squeezed():
    assert seam(layer("clay", 18.6, 15)) == approx(5 + 1.74 / 0.6)
    assert seam(layer("clay", 19, 15)) == approx(6)
    assert seam(layer("clay", 18.6, 15), floor=False) == approx(6)
    assert seam(layer("clay", 18.6, 15), layer("sand", 18.8, 20)) == approx(5 + 1.74 / 1.2)


def test_a_thin_seam_does_not_hide_a_thick_clay_under_it():
    layers = [*UPPER, layer("clay", 18.45, 14), layer("gravel", 18.6, 55), layer("clay", 40, 15)]
    ratio = 3 * SHARE * 1000 / circle(0.6, 2.1) / (37.5 * 15)
    assert row(job(layers, pile()), "below_tip")[1] == approx(ratio)


@settings(max_examples=8, deadline=None, derandomize=True)
@given(st.floats(0.05, 1), st.floats(0.01, 1))
def test_a_thicker_seam_never_bears_more(t, more):
    assert seam(layer("clay", 18.4 + t + more, 15)) <= seam(layer("clay", 18.4 + t, 15))
