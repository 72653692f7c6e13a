import math

import pytest
from helpers import assert_traceable, checks_of, keys_of, sheet_of, values_of
from sample_foundations import foundation, pile, segments, solve_beam
from scipy.optimize import brentq

from reportgen import InputError


def kh(N, D):
    return 80 * 700 * N * (100 * D) ** -0.75


def spring(N, D, factor=1):
    return lambda _, y: factor * kh(N, D) * D * y


def test_the_force_is_derived_as_ss7_prints_it():
    lateral = {"storey_shear": 827.5, "foundation_weight": 3754.1, "seismic_coefficient": 0.1}
    results = foundation(lateral=lateral)
    assert values_of(results)["total_shear"] == pytest.approx(1202.9, abs=0.05)
    assert_traceable(results)
    with pytest.raises(InputError, match="total_shear"):
        foundation(lateral=lateral | {"total_shear": 1000})


@pytest.mark.parametrize(("H", "Df", "left"), [(16, 16, 0.4), (1, 16, 0.3), (100, 2, 1)])
def test_a_basement_takes_its_share_and_at_most_seven_tenths(H, Df, left):
    results = foundation(lateral={"total_shear": 2000, "basement": {"height": H, "depth": Df}})
    assert values_of(results)["total_shear"] == pytest.approx(2000 * left)


def test_each_direction_s_cases_take_that_direction_s_force():
    columns = [
        {"id": "C", "pile": "P", "count": 10, "long": 7000, "seismic_x": 9000, "seismic_y": 500}
    ]

    def bending(x, y, **seismic):
        listed = [{key: value for key, value in (columns[0] | seismic).items() if value}]
        lateral = {"total_shear": {"x": x, "y": y}}
        results = foundation(pile(count=None, axial=None), columns=listed, lateral=lateral)
        assert_traceable(results)
        return checks_of(results)["P.upper.bending_short"]["ratio"]

    alone = bending(1000, 1000, seismic_y=None), bending(1200, 1200, seismic_x=None)
    assert bending(1000, 1200) == pytest.approx(max(alone))
    assert bending(1000, 1200) < bending(1200, 1000)


def test_the_shear_factor_is_not_in_the_span_ratio():
    plain, factored = (
        values_of(foundation(lateral={"total_shear": 1200, "shear_factor": k})) for k in (1, 1.5)
    )
    assert factored["P.upper.Q"] == pytest.approx(1.5 * plain["P.upper.Q"])
    assert factored["P.upper.Qa_at_min"] == pytest.approx(plain["P.upper.Qa_at_min"])


def test_kh_reduced_at_the_head_agrees_with_the_closed_form_in_uniform_ground():
    lateral = {"total_shear": 3000, "kh_reduction": "head"}
    results = foundation(pile(bearing={"tip_N": 50}), ground={"E0": 2100}, lateral=lateral)
    found = values_of(results)
    linear = 300 / (4 * found["P.EI"] * (kh(3, 0.6) * 0.6 / (4 * found["P.EI"])) ** 0.75) * 1000
    assert found["P.y0"] == pytest.approx(
        10 * (linear / 10) ** 1.6, rel=1e-3
    )  # y = y1·(y/10)^(3/8)
    assert_traceable(results)


def test_kh_reduced_at_the_head_agrees_with_a_boundary_value_solver():
    results = foundation(lateral={"total_shear": 3000, "kh_reduction": "head"})
    found = values_of(results)
    EI = found["P.upper.EI"], found["P.lower.EI"]

    def solved(y0):
        parts = [(8, EI[0], 3), (1, EI[1], 3), (6, EI[1], 20), (3, EI[1], 50)]
        return solve_beam(
            [(h, x, spring(N, 0.6, 1 / math.sqrt(y0 / 10))) for h, x, N in parts], 300
        )

    y0 = brentq(lambda y0: 1000 * solved(y0)[0][0, 0] - y0, 10, 100, xtol=1e-3)
    assert [found["P.y0"], found["P.M0"]] == pytest.approx([y0, solved(y0)[1][0, 0]], rel=1e-3)
    assert_traceable(results)


def test_a_large_displacement_on_whole_springs_is_a_doubt_and_a_small_one_is_not_reduced():
    assert "kh_not_reduced" in keys_of(foundation(lateral={"total_shear": 3000}))
    plain, head = (
        values_of(foundation(lateral={"total_shear": 900, "kh_reduction": x}))
        for x in ("none", "head")
    )
    assert head["P.y0"] == pytest.approx(plain["P.y0"])


@pytest.mark.parametrize("method", [{}, {"method": "chang"}])
def test_a_pile_of_two_diameters_that_stands_above_the_ground(method):
    parts = segments(("CPRC-800-IV", 6), ("CPRC-600-I", 14))
    results = foundation(
        pile(segments=parts, head_depth=-1.5), lateral={"total_shear": 1200} | method
    )
    found = values_of(results)
    big, small = found["P.upper.EI"], found["P.lower.EI"]
    pieces = [(1.5, big, spring(0, 0.8)), (4.5, big, spring(3, 0.8)), (5.5, small, spring(3, 0.6))]
    y, M, _ = solve_beam([*pieces, (6, small, spring(20, 0.6)), (2.5, small, spring(50, 0.6))], 120)
    expected = [1000 * y[0, 0], M[0, 0], M[2:].max()]
    assert [found[f"P.{key}"] for key in ("y0", "M0", "lower.M")] == pytest.approx(
        expected, rel=1e-3
    )
    friction = 25 * 4.5 * 0.8 + (25 * 5.5 + 10 / 3 * (20 * 6 + 30 * 2.5)) * 0.6
    assert [found["P.RF"], found["P.Ap"]] == pytest.approx([math.pi * friction, math.pi * 0.09])
    assert ("P.not_prismatic" in keys_of(results)) == bool(method)
    assert_traceable(results)


def test_an_ng_says_how_many_piles_would_do():
    def warned(count):
        columns = [{"id": "C", "pile": "P", "count": count, "long": 9000, "seismic": 900}]
        results = foundation(
            pile(count=None, axial=None), columns=columns, lateral={"total_shear": 500}
        )
        return results.status, " ".join(sheet_of(results)["warnings"])

    assert "C: 5 in place of 2" in warned(2)[1]
    assert (warned(4)[0], warned(5)[0]) == ("NG", "OK")


def test_reductions_for_splices_and_slenderness_lower_the_allowable_compression():
    results = foundation(pile(splice_reduction="5 %", slenderness_reduction=10))
    limit = checks_of(results)["P.upper.compression_long"]["capacity"]
    assert limit == pytest.approx(0.85 * values_of(results)["P.upper.Nmax_long"])
    assert_traceable(results)
