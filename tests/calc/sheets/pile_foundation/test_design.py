import math

import numpy as np
import pytest
from helpers import (
    assert_traceable,
    boring_xml,
    checks_of,
    example,
    project,
    run,
    sheet_of,
    values_of,
)
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_bvp

from reportgen import InputError

LAYERS = [
    {"bottom": 5, "soil": "clay", "N": 2, "qu": 40},
    {"bottom": 12, "soil": "sand", "N": 12},
    {"bottom": 19, "soil": "clay", "N": 10, "qu": 260},
    {"bottom": 40, "soil": "gravel", "N": 70},
]
AREA, PERIMETER = math.pi * 0.3**2, math.pi * 0.6


def pile(name="P", upper="CPRC-600-III", lengths=(8, 12), **fields):
    segments = [{"id": "upper", "section": upper, "length": lengths[0]}]
    segments.append(
        {"id": "lower", "section": upper[: upper.rindex("-")] + "-I", "length": lengths[1]}
    )
    axial = {"long": {"min": 300, "max": 900}, "short": {"min": 0, "max": 1500}}
    whole = {
        "id": name,
        "count": 10,
        "method": "driven",
        "head_depth": 1,
        "segments": segments,
        "axial": axial,
    }
    return {key: value for key, value in (whole | fields).items() if value is not None}


def foundation(*piles, files=None, **fields):
    sheet = {
        "id": "F",
        "kind": "pile_foundation",
        "ground": {"layers": LAYERS},
        "piles": piles or [pile()],
    }
    return run(project(sheet | fields), files)


def problems(*piles, **fields):
    with pytest.raises(InputError) as error:
        foundation(*piles, **fields)
    return str(error.value)


def test_bearing_and_uplift_from_layers_with_every_cap():
    found = values_of(foundation())
    tip = (0.4 * 10 + 2.6 * 70) / 3  # 18.6 m to 21.6 m
    friction = (0.5 * (40 * 4 + 200 * 7) + 10 / 3 * (12 * 7 + 30 * 2)) * PERIMETER
    weight = 14 * math.pi * 0.09 * 0.51 * 20
    assert found["P.tip_N"] == pytest.approx(tip)
    assert found["P.Ra_long"] == pytest.approx((300 * 60 * AREA + friction) / 3)
    assert found["P.Ra_short"] == pytest.approx(2 * found["P.Ra_long"])
    assert found["P.Rt_long"] == pytest.approx(4 / 15 * friction + weight)
    assert found["P.Rt_short"] == pytest.approx(8 / 15 * friction + weight)


def test_cement_milk_and_certified_methods_take_their_own_coefficients():
    own = {
        "certificate": "X-1",
        "alpha": 400,
        "beta": 5,
        "gamma": 0.7,
        "tip_diameter": 750,
        "tip_N": 50,
        "qu_cap": 250,
    }
    found = values_of(
        foundation(
            pile("M", method="cement-milk", bearing={"tip_N": 50, "friction": []}),
            pile("C", method="certified", bearing=own),
        )
    )
    friction = (0.7 * (40 * 4 + 250 * 7) + 5 * (12 * 7 + 30 * 2)) * PERIMETER
    assert found["M.Ra_long"] == pytest.approx(200 * 50 * AREA / 3)
    assert found["C.Ra_long"] == pytest.approx((400 * 50 * math.pi * 0.375**2 + friction) / 3)
    assert found["C.Rt_short"] == found["C.wp"]
    assert "bearing.alpha" in problems(pile(method="certified", bearing={"certificate": "X-1"}))


STRATA = [(2, "埋土"), (8, "細砂"), (14, "砂質シルト"), (16, "砂・シルト互層"), (25, "砂礫")]
TESTS = [(z + 0.15, n, 300) for z, n in enumerate([3] + [10] * 6 + [4] * 6 + [9] * 2 + [40] * 4, 1)]
TESTS += [(20.15, 50, 250), (21.15, 50, 10), (22.15, 50, 100)]


def logged(*piles, strata=STRATA, tests=TESTS, ground=None, **fields):
    files = {"log.xml": boring_xml(strata, tests)}
    return foundation(*piles, files=files, ground={"boring": "log.xml", **(ground or {})}, **fields)


def test_tip_n_and_friction_are_derived_from_a_boring_log():
    results = logged(pile(bearing={"tip_N_cap": 70}))
    found = values_of(results)
    # From 18.6 m to 21.6 m. One refusal counts as 100.
    assert found["P.tip_N"] == pytest.approx((1.05 * 40 + 1.0 * 60 + 0.95 * 100) / 3)
    # Fill, the alternating layer and the silt with no qu give nothing.
    assert found["P.RF"] == pytest.approx(10 / 3 * (10 * 6 + 30 * 5) * PERIMETER)
    assert_traceable(results)


def test_overrides_class_a_layer_give_it_qu_or_make_it_liquefiable():
    overrides = [
        {"layer": 2, "liquefiable": True},
        {"layer": 3, "qu": 80},
        {"layer": 4, "soil": "砂"},
    ]
    found = values_of(logged(ground={"overrides": overrides}))
    assert found["P.RF"] == pytest.approx((0.5 * 80 * 6 + 10 / 3 * (9 * 2 + 30 * 5)) * PERIMETER)


def test_a_log_that_cannot_support_the_tip_is_an_error_or_a_doubt():
    with pytest.raises(InputError, match="ends at 16 m, above the tip"):
        logged(strata=STRATA[:4])
    for count in (12, 19):
        doubts = sheet_of(logged(tests=TESTS[:count]))["doubts"]
        assert "P.tests_reach" in [doubt["key"] for doubt in doubts]


def test_each_pile_type_may_name_its_own_ground():
    grounds = {"soft": {"layers": [{"bottom": 40, "soil": "sand", "N": 20}]}}
    found = values_of(foundation(pile("A"), pile("B", ground="soft"), grounds=grounds))
    assert (found["A.N_tip"], found["B.N_tip"]) == pytest.approx((60, 20))
    assert "no ground" in problems(pile(ground="hard"), grounds=grounds)


@pytest.mark.parametrize("fixity", [0, 0.3, 1])
def test_layered_tends_to_chang_for_a_long_pile_in_uniform_ground(fixity):
    same = [
        {"id": name, "section": "CPRC-600-III", "length": n}
        for name, n in (("upper", 4), ("lower", 90))
    ]
    chang, layered = (
        values_of(
            foundation(
                pile(segments=same, bearing={"tip_N": 50}),
                ground={"E0": 8000},
                lateral={"total_shear": 1500, "head_fixity": fixity, "method": method},
            )
        )
        for method in ("chang", "layered")
    )
    keys = ["P.M0", "P.y0", "P.Mg", "P.upper.M", "P.upper.Q", "P.lower.M", "P.lower.Q"]
    assert [layered[key] for key in keys] == pytest.approx([chang[key] for key in keys], rel=1e-5)
    if fixity == 0:  # the textbook's 0.3224 Q/β, at π/4β
        assert chang["P.upper.M"] == pytest.approx(0.3224 * 150 / chang["P.beta"], rel=1e-4)


@pytest.mark.parametrize("tip", ["free", "hinged"])
def test_layered_agrees_with_a_boundary_value_solver_on_a_short_pile(tip):
    layers = [
        {"bottom": 3, "soil": "sand", "kh": 9000, "kh_factor": 0},
        {"bottom": 20, "soil": "sand", "kh": 15000},
    ]
    short = pile(lengths=(2, 4), bearing={"tip_N": 30})
    found = values_of(
        foundation(
            short,
            ground={"layers": layers},
            lateral={"total_shear": 1000, "method": "layered", "tip": tip},
        )
    )
    pieces = [(2, found["P.upper.EI"], 0), (4, found["P.lower.EI"], 15000 * 0.6)]

    def slopes(_, u):  # y, y', EI·y'', EI·y''' of each piece, over 0 to 1
        parts = [
            h * np.array([v[1], v[2] / EI, v[3], -k * v[0]])
            for (h, EI, k), v in zip(pieces, (u[:4], u[4:]), strict=True)
        ]
        return np.vstack(parts)

    def ends(top, bottom):
        return [
            top[1],
            top[3] - 100,
            *(bottom[:4] - top[4:]),
            bottom[6],
            bottom[4 if tip == "hinged" else 7],
        ]

    x = np.linspace(0, 1, 400)
    u = solve_bvp(slopes, ends, x, np.zeros((8, x.size)), tol=1e-8).sol(x)
    expected = [u[0, 0] * 1000, -u[2, 0], np.abs(u[6]).max(), np.abs(u[7]).max()]
    assert [found[f"P.{key}"] for key in ("y0", "M0", "lower.M", "lower.Q")] == pytest.approx(
        expected, rel=1e-4
    )


@given(
    st.sampled_from(["chang", "layered"]),
    st.floats(0, 1),
    st.integers(1, 40),
    st.floats(1, 12),
    st.floats(-3000, 3000),
    st.floats(0, 6000),
)
def test_piles_share_the_shear_so_that_all_heads_move_alike(
    method, fixity, count, length, least, swing
):
    axial = {
        "long": {"min": least / 2, "max": least / 2 + 100},
        "short": {"min": least, "max": least + swing},
    }
    piles = pile("A", count=count, lengths=(length, 18), axial=axial), pile("B", "CPRC-400-II")
    results = foundation(
        *piles, lateral={"total_shear": 2000, "method": method, "head_fixity": fixity}
    )
    found = values_of(results)
    assert count * found["A.Q"] + 10 * found["B.Q"] == pytest.approx(2000)
    assert found["A.y0"] == pytest.approx(found["B.y0"])
    assert_traceable(results)
    (curve,) = (c for c in sheet_of(results)["curves"] if c["key"] == "A.M_by_depth")
    for z, M in zip(curve["x"]["values"], curve["y"]["values"], strict=True):
        assert abs(M) <= found["A.upper.M" if z <= length else "A.lower.M"] * (1 + 1e-5) + 1e-9


def test_chang_refuses_a_short_pile_and_names_layered():
    short = pile(lengths=(3, 3), bearing={"tip_N": 50})
    assert "method: layered" in problems(short, ground={"E0": 1400}, lateral={"total_shear": 100})


def test_the_head_displacement_can_be_limited():
    data = example("pile_foundation")
    data["sheets"][0]["lateral"]["displacement_limit"] = "1 cm"
    check = checks_of(run(data))["P1.displacement"]
    assert (check["ok"], check["ratio"]) == (False, pytest.approx(1.3754, rel=1e-3))


def test_a_dip_in_capacity_between_the_ends_of_the_range_is_found():
    axial = {"long": {"min": 0, "max": 1}, "short": {"min": -80, "max": 400}}
    results = foundation(pile(upper="CPRC-350-III", axial=axial), lateral={"total_shear": 300})
    found = values_of(results)
    capacity = checks_of(results)["P.upper.bending_short"]["capacity"]
    assert capacity == found["P.upper.Ma_at_worst"]
    assert capacity < min(found["P.upper.Ma_at_min"], found["P.upper.Ma_at_max"])
    assert_traceable(results)


COLUMNS = [
    {
        "id": "C1",
        "pile": "P",
        "count": 2,
        "long": 1800,
        "footing": 100,
        "seismic_x": 500,
        "seismic_y": -900,
    },
    {"id": "C2", "pile": "P", "count": 1, "long": 400, "seismic": 2500},
    {"id": "C3", "pile": "P", "count": 3, "long": 3000, "seismic": 0},
]


def test_every_column_is_checked_and_the_larger_direction_governs():
    results = foundation(
        pile(count=None, axial=None), columns=COLUMNS, lateral={"total_shear": 600}
    )
    found, checks = values_of(results), checks_of(results)
    assert [found[f"C1.N_{name}"] for name in ("long", "short_min", "short_max")] == [
        950,
        500,
        1400,
    ]
    assert (found["P.count"], found["P.Q"], found["P.N_short_min"]) == (6, 100, -2100)
    assert {key.split(".")[0] for key, check in checks.items() if not check["ok"]} == {"P", "C2"}
    assert checks["C2.uplift_short"]["ratio"] == checks["P.uplift_short"]["ratio"] > 1
    assert checks["C2.bending_short"]["capacity"] is None  # beyond the lower segment's Nmin
    assert {"C3.bearing_long", "C3.axial", "C3.bending_short", "C3.shear_short"} <= set(checks)
    assert_traceable(results)


def test_tabulated_columns_give_what_the_worked_cases_give():
    checks = checks_of(run(example("building")))
    for kind in ("bearing_long", "bearing_short", "bending_short", "shear_short"):
        ratios = {key: check["ratio"] for key, check in checks.items() if key.endswith(kind)}
        columns, piles = ([r for key, r in ratios.items() if key[0] == letter] for letter in "XP")
        assert len(columns) == 60
        assert max(columns) == pytest.approx(max(piles))


def test_a_schedule_must_agree_with_the_piles():
    assert "schedule has 6" in problems(pile(axial=None), columns=COLUMNS)
    assert 'no pile "P"' in problems(pile("Q"), columns=COLUMNS)
