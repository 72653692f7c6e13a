import math

import numpy as np
import pytest
from helpers import assert_traceable, values_of
from hypothesis import given, settings
from hypothesis import strategies as st
from sample_foundations import foundation, pile, segments, solve_beam

from reportgen import CalculationError, InputError

ONE = pile(segments=segments(("CPRC-600-IV", 15)), bearing={"tip_N": 40})


def ground(blows=(3, 8, 25), **more):
    soils = zip((5, 10, 20), ("sand", "clay", "sand"), blows, strict=True)
    layers = [{"bottom": z, "soil": soil, "N": N, "unit_weight": 18} for z, soil, N in soils]
    layers[1]["qu"] = 12.5 * blows[1]
    return {"layers": layers, "water_level": 1} | more


def moving(surface):
    return {"profile": [{"depth": 0, "y": surface}, {"depth": 10, "y": 0}]}


def reaction(top, N, clay, surface, plastic):
    def p(x, y):
        z = top + x
        slip = y - surface / 1000 * np.maximum(1 - z / 10, 0)
        pressure = (
            80
            * 700
            * N
            * 60**-0.75
            * np.minimum(3.16, (np.abs(slip) / 0.01 + 1e-12) ** -0.5)
            * np.abs(slip)
        )
        Kp = math.tan(math.radians(45 + (math.sqrt(20 * N) + 15) / 2)) ** 2
        limit = np.minimum(2 * (1 + 1.4 * z / 0.6), 9) * 6.25 * N if clay else 3 * Kp * (8 * z + 10)
        return 0.6 * np.sign(slip) * (np.minimum(pressure, limit) if plastic else pressure)

    return p


@settings(max_examples=6)
@given(
    st.tuples(*[st.integers(2, 25)] * 3),
    st.integers(50, 250),
    st.integers(0, 60),
    st.booleans(),
    st.sampled_from([0, 1]),
)
def test_the_envelope_agrees_with_a_boundary_value_solver(blows, Q, surface, plastic, fixity):
    lateral = {
        "total_shear": 10 * Q,
        "kh_reduction": "local",
        "plastic_limit": plastic,
        "head_fixity": fixity,
    }
    results = foundation(ONE, ground=ground(blows, displacement=moving(surface)), lateral=lateral)
    found, cases = values_of(results), []
    for sign in (0, 1, -1):
        parts = zip((1, 5, 10), (4, 5, 6), blows, (False, True, False), strict=True)
        pieces = [
            (h, found["P.upper.EI"], reaction(z, N, clay, sign * surface, plastic))
            for z, h, N, clay in parts
        ]
        y, M, V = solve_beam(pieces, Q, fixity)
        cases.append([abs(1000 * y[0, 0]), M.max(), V.max()])
    assert [found[f"P.{key}"] for key in ("y0", "upper.M", "upper.Q")] == pytest.approx(
        np.max(cases, axis=0), rel=0.01
    )
    assert_traceable(results)


@settings(max_examples=8)
@given(
    st.integers(-300, 300),
    st.sampled_from(["free", "hinged"]),
    st.sampled_from(["none", "local"]),
    st.sampled_from([0, 0.6, 1]),
)
def test_moving_the_whole_ground_rigidly_adds_no_moment(shift, tip, reduction, fixity):
    lateral = {"total_shear": 1200, "tip": tip, "kh_reduction": reduction, "head_fixity": fixity}
    rigid = {"profile": [{"depth": 0, "y": shift}, {"depth": 20, "y": shift}]}
    still, moved = (
        values_of(foundation(ONE, ground=x, lateral=lateral))
        for x in (ground(), ground(displacement=rigid))
    )
    assert moved["P.upper.M"] == pytest.approx(still["P.upper.M"], rel=2e-3)
    assert moved["P.y0"] == pytest.approx(still["P.y0"] + abs(shift), rel=2e-3)


def test_pile_types_share_the_force_and_move_alike_in_each_case():
    piles = (
        pile(id="A", head_depth=-0.5),
        pile(id="B", count=3, segments=segments(("CPRC-400-II", 16))),
    )
    lateral = {"total_shear": 1500, "kh_reduction": "local", "plastic_limit": True}
    results = foundation(*piles, ground=ground(displacement=moving(30)), lateral=lateral)
    found = values_of(results)
    for case in ("alone", "with", "against"):
        assert 10 * found[f"A.{case}_Q"] + 3 * found[f"B.{case}_Q"] == pytest.approx(1500, abs=0.05)
        assert found[f"A.{case}_y0"] == pytest.approx(found[f"B.{case}_y0"])
    assert_traceable(results)


def test_ground_that_cannot_hold_the_load_says_so():
    with pytest.raises(CalculationError, match="cannot hold"):
        foundation(
            ONE, ground=ground((1, 1, 1)), lateral={"total_shear": 60_000, "plastic_limit": True}
        )


def test_a_reduction_at_the_head_cannot_go_with_ground_displacement():
    with pytest.raises(InputError, match="kh_reduction: local"):
        foundation(
            ground=ground(displacement=moving(30)),
            lateral={"total_shear": 900, "kh_reduction": "head"},
        )


@pytest.mark.parametrize("whole", [{}, {"E0": 2100}])
def test_the_group_factor_of_four_piles_at_two_and_a_half_diameters(whole):
    alone, grouped = (
        foundation(ONE | x, ground=ground() | whole) for x in ({}, {"spacing": 1500, "per_cap": 4})
    )
    assert values_of(grouped)["P.xi"] == pytest.approx(0.789, abs=0.001)
    assert values_of(grouped)["P.kh"] == pytest.approx(0.789 * values_of(alone)["P.kh"], rel=0.001)
    assert_traceable(grouped)
