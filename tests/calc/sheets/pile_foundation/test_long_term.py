"""Negative friction and settlement."""

import math

import numpy as np
import pytest
from helpers import assert_traceable, checks_of, keys_of, sheet_of, values_of
from sample_foundations import foundation, pile, segments
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

PERIMETER, AREA = math.pi * 0.6, math.pi * 0.09
LAYERS = [
    {"bottom": 3, "soil": "sand", "N": 5, "unit_weight": 18, "liquefiable": False},
    {"bottom": 20, "soil": "clay", "N": 2, "qu": 50, "unit_weight": 15},
    {"bottom": 30, "soil": "gravel", "N": 50, "unit_weight": 20},
]
LONG = segments(("CPRC-600-III", 22))


def settling(base=20, pile_fields=None, **sheet):
    ground = {"layers": LAYERS, "water_level": 4, "consolidating_to": base}
    return foundation(pile(**{"segments": LONG} | (pile_fields or {})), ground=ground, **sheet)


def test_the_drag_and_its_two_checks():
    results = settling()
    found, checks = values_of(results), checks_of(results)
    # σ′z is 54 at 3 m, 69 at the water, 139 at the neutral point and 149 at 20 m.
    drag = PERIMETER * (40 * 2 + 0.3 * ((54 + 69) / 2 + (69 + 139) / 2 * 14))
    held = PERIMETER * (0.3 * (139 + 149) / 2 * 2 + 130 * 3)
    assert found["P.PFN"] == pytest.approx(drag)
    assert checks["P.drag_bearing"]["ratio"] == pytest.approx(
        (900 + drag) / ((300 * 50 * AREA + held) / 1.2)
    )
    assert checks["P.upper.drag_compression"]["ratio"] == pytest.approx(
        (900 + drag) / found["P.upper.Nmax_short"]
    )
    assert found["P.RF"] == pytest.approx(100 * 3 * PERIMETER)  # none from the settling ground
    assert_traceable(results)


def test_thick_soft_clay_is_tried_unless_stated_and_a_tip_within_it_is_a_doubt():
    heavy = {"axial": {"long": 1700, "short": {"min": 1500, "max": 1900}}}  # Ra is 1602 without it
    assert "ground_soft_clay" in keys_of(settling(None, heavy))
    assert "ground_soft_clay" not in keys_of(settling(0, heavy))
    assert settling(None).status == settling(0).status == "OK"
    assert "P.tip_settles" in keys_of(settling(20, {"segments": segments(("CPRC-600-III", 15))}))


def independent_settlement(P, EA):
    def friction(z, w):
        if z < 3:
            return 10 * np.interp(w, [0, 0.005, 0.02], [0, 0.8, 1])
        if z < 20:
            return 20 * np.interp(w, [0, 0.003, 0.01], [0, 0.8, 1])
        return 100 * np.interp(w, [0, 0.01, 0.03], [0, 0.7, 1])

    def head(r):
        tip = [r * 15_000 * AREA, 0.06 * (0.3 * r + 0.7 * r**2)]
        slopes = lambda z, u: [-PERIMETER * friction(z, u[1]), -u[0] / EA]  # noqa: E731
        return solve_ivp(slopes, (23, 1), tip, max_step=0.1, rtol=1e-6, atol=1e-9).y[:, -1]

    return 1000 * head(brentq(lambda r: head(r)[0] - P, 0, 1, xtol=1e-5))[1]


def test_settlement_agrees_with_an_integration_and_gives_the_steepest_angle():
    places = [(500, 0), (1500, 5), (1400, 12)]
    columns = [
        {"id": f"C{x}", "pile": "P", "long": P, "seismic": 100, "x": x, "y": 0} for P, x in places
    ]
    limits = {"limit": 20, "angle_limit": "1/1000"}
    results = settling(
        0,
        {"count": None, "axial": None},
        columns=columns,
        settlement=limits,
        lateral={"total_shear": 400},
    )
    found, checks = values_of(results), checks_of(results)
    light, heavy = (independent_settlement(P, found["P.upper.EA"]) for P in (500, 1500))
    assert [found["C0.settlement"], found["P.settlement"]] == pytest.approx(
        [light, heavy], rel=0.005
    )
    assert checks["settlement_angle"]["ratio"] == pytest.approx((heavy - light) / 5, rel=0.01)
    assert_traceable(results)


def test_settling_ground_that_holds_the_pile_within_its_limit_is_a_doubt():
    held = values_of(settling(settlement={"limit": 50}))["P.settlement"]
    assert "P.settles_unheld" in keys_of(settling(settlement={"limit": 1.1 * held}))


def test_a_load_beyond_the_pile_s_strength_is_ng():
    results = settling(0, {"axial": {"long": 7000, "short": 7500}}, settlement={"limit": 500})
    assert not checks_of(results)["P.settlement"]["ok"]
    assert_traceable(results)


def test_what_is_asked_for_stands_as_checked():
    def unchecked(results):
        assert sheet_of(results)["checks"]
        return {x["key"] for x in sheet_of(results)["account"] if x["standing"] != "checked"}

    gone = unchecked(settling(None)) - unchecked(settling(settlement={"limit": 30}))
    assert gone == {"negative_friction", "settlement"}
