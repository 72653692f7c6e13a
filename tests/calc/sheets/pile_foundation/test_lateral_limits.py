"""Both sides of every limit on the lateral force, the springs and the pile's body.

The rules and their standing are in docs/sheets/pile_foundation.md. The values are worked by hand.
"""

import math

import pytest
from helpers import checks_of, example, keys_of, run, values_of
from pytest import approx
from sample_foundations import segments
from uniform_ground import BETA, KH, K, pushed

from reportgen import CalculationError, InputError


def with_basement(height, depth, **own):
    return pushed({"total_shear": 1000, "basement": {"height": height, "depth": depth}}, own=own)


@pytest.mark.parametrize(
    ("height", "left"),
    [(1.49**2 * 4, 0.3), (1.51**2 * 4, 0.302), (4.99**2 * 4, 0.998), (5.01**2 * 4, 1)],
)
def test_a_basements_share_lies_between_nothing_and_seven_tenths(height, left):
    assert values_of(with_basement(height, 16))["total_shear"] == approx(1000 * left)


def test_a_basement_counts_from_two_metres():
    assert values_of(with_basement(9, 2))["total_shear"] == approx(600 / 2**0.25)
    with pytest.raises(InputError, match="depth"):
        with_basement(9, 1.99)


@pytest.mark.parametrize(("head", "doubted"), [(3.5, False), (3.49, True)])
def test_a_head_may_stand_half_a_metre_into_the_basement(head, doubted):
    assert ("P.in_basement" in keys_of(with_basement(16, 4, head_depth=head))) == doubted


@pytest.mark.parametrize(
    ("sound", "doubted"), [("210.1 kN", "209.9 kN"), (350.1, 349.9), (7000, 7000.1)]
)
def test_the_force_is_a_plausible_share_of_the_weight(sound, doubted):
    """Ten piles carry 500 to 900 kN each. A force with no unit may be in tf."""
    assert "shear_share" not in keys_of(pushed({"total_shear": sound}))
    assert "shear_share" in keys_of(pushed({"total_shear": doubted}))


def test_the_share_is_judged_before_a_basement_takes_its_part():
    lateral = {"total_shear": "211 kN", "basement": {"height": 4, "depth": 16}}
    assert "shear_share" not in keys_of(pushed(lateral))


@pytest.mark.parametrize(("k", "doubted"), [(0.035, False), (0.0349, True)])
def test_the_least_seismic_coefficient(k, doubted):
    lateral = {"storey_shear": 800, "foundation_weight": 9000, "seismic_coefficient": k}
    assert keys_of(pushed(lateral)) == ({"coefficient_low"} if doubted else set())


def test_the_usual_seismic_coefficient_is_a_tenth():
    results = pushed({"storey_shear": 800, "foundation_weight": 2000})
    assert values_of(results)["total_shear"] == approx(1000)


@pytest.mark.parametrize(("shear", "doubted"), [(1059.4, False), (1059.2, True)])
def test_the_force_may_be_one_percent_below_the_exports(shear, doubted):
    """The example's export has 1070 kN in X, of which the foundation's weight gives 290."""
    data = example("apartment")
    data["sheets"][0]["lateral"]["storey_shear"]["x"] = shear - 290
    assert ("below_export_x" in keys_of(run(data))) == doubted


@pytest.mark.parametrize(("per_cap", "doubted"), [(4, False), (3, True)])
def test_a_group_is_as_large_as_its_largest_column(per_cap, doubted):
    columns = [{"id": f"C{n}", "pile": "P", "count": n, "long": 900, "seismic": 90} for n in (2, 4)]
    own = {"count": None, "axial": None, "spacing": 1500, "per_cap": per_cap}
    results = pushed({"total_shear": 300}, own=own, columns=columns)
    assert ("P.per_cap_low" in keys_of(results)) == doubted


@pytest.mark.parametrize(("y0", "doubted"), [(15, False), (15.01, True)])
def test_whole_springs_hold_to_15_mm(y0, doubted):
    results = pushed({"total_shear": 10 * K * y0})
    assert values_of(results)["P.y0"] == approx(y0)
    assert ("kh_not_reduced" in keys_of(results)) == doubted


def reduced_to(y0, **fields):
    """kh falls as y0^(−1/2) beyond 10 mm, and the head's stiffness as kh^(3/4)."""
    shear = 10 * K * y0 * max(y0 / 10, 1) ** -0.375
    return pushed({"total_shear": shear, "kh_reduction": "head"}, **fields)


@pytest.mark.parametrize(("y0", "share"), [(9.9, 1), (10.201, 1 / 1.01), (40, 0.5)])
def test_kh_is_reduced_from_10_mm(y0, share):
    values = values_of(reduced_to(y0))
    assert (values["P.y0"], values["P.kh"]) == approx((y0, share * KH), rel=1e-3)


@pytest.mark.parametrize(("y0", "doubts"), [(59.9, set()), (60.1, {"large_displacement"})])
def test_reduced_springs_hold_to_a_tenth_of_the_diameter(y0, doubts):
    assert keys_of(reduced_to(y0)) == doubts


def test_changs_solution_needs_three_characteristic_lengths():
    assert keys_of(pushed({"total_shear": 900}, 3.001 / BETA)) == set()
    with pytest.raises(InputError, match="layered"):
        pushed({"total_shear": 900}, 2.999 / BETA)


@pytest.mark.parametrize(("length", "doubted"), [(3.01, False), (2.99, True)])
def test_a_pile_that_the_reduction_makes_short_is_out_of_range(length, doubted):
    results = reduced_to(40, length=length / (BETA * 0.5**0.25))
    assert ("P.long_pile" in keys_of(results)) == doubted


def layers(*rows, **more):
    return {"layers": [{"soil": "sand", "N": 30, "unit_weight": 20} | x for x in rows]} | more


@pytest.mark.parametrize(("length", "doubted"), [(3.001, False), (2.999, True)])
def test_a_short_pile_in_layers_is_solved_in_layers(length, doubted):
    ground = layers({"bottom": 40, "kh": KH})
    results = pushed({"total_shear": 900, "method": "chang"}, length / BETA, ground=ground)
    assert ("P.not_chang" in keys_of(results)) == doubted


LOCAL = {"kh_reduction": "local"}


def test_below_1_mm_the_secant_is_316_times_kh():
    values = values_of(pushed(LOCAL | {"total_shear": 10 * K * 3.16**0.75 * 0.99}))
    assert values["P.y0"] == approx(0.99, rel=2e-4)
    assert values["P.spring_kh"] == approx(3.16 * KH)


@pytest.mark.parametrize("shear", [520, 1500, 4000])
def test_beyond_1_mm_the_secant_falls_with_the_root_of_the_slip(shear):
    values = values_of(pushed(LOCAL | {"total_shear": shear}))
    slip = values["P.spring_slip"]
    assert slip > 1.002
    assert values["P.spring_kh"] == approx(KH / math.sqrt(slip / 10))
    assert values["P.spring_p"] == approx(0.6 * KH * math.sqrt(10 * slip) / 1000)


CLAY = {"soil": "clay", "qu": 100}


@pytest.mark.parametrize(
    ("layer", "z", "lateral", "py"),
    [
        (CLAY, 1, {}, 240),
        (CLAY, 2.49, {}, 448.6),
        (CLAY, 2.51, {}, 450),
        (CLAY | {"soil": "organic"}, 3, {}, 450),
        (CLAY | {"soil": "fill"}, 1, {}, 240),
        ({"phi": 30}, 2.5, {}, 450),
        ({"phi": 30, "soil": "gravel", "qu": 100}, 2.5, {}, 450),
        ({"phi": 30, "soil": "fill"}, 2.5, {}, 450),
        ({"phi": 30}, 2.5, {"kappa": 2}, 300),
        ({"phi": 30, "liquefiable": True, "kh_factor": 0.2}, 2.5, {}, 90),
        ({"phi": 30}, 6, {}, 9 * (120 - 20)),  # 2 m under the water
        ({"N": 20}, 2.5, {}, 150 * math.tan(math.radians(45 + 35 / 2)) ** 2),
    ],
)
def test_the_plastic_limit_at_the_head_of_a_pile_of_one_metre(layer, z, lateral, py):
    own = {"segments": segments(("PHC-1000-B", 12)), "head_depth": z}
    ground = layers({"bottom": 30} | layer, water_level=4)
    lateral = lateral | {"total_shear": 400, "plastic_limit": True}
    values = values_of(pushed(lateral, own=own, ground=ground))
    assert (values["P.spring_z"], values["P.spring_py"]) == approx((z, py))


def test_deep_clay_holds_nine_times_its_cohesion_and_no_more():
    def under(share):
        lateral = {"total_shear": share * 10 * 9 * 50 * 0.6 * 4, "plastic_limit": True}
        ground = layers({"bottom": 30} | CLAY, water_level=4)
        return pushed(lateral, 4, {"head_depth": 2}, ground=ground)

    assert values_of(under(0.99))["P.spring_p"] == approx(9 * 50 * 0.6)
    with pytest.raises(CalculationError, match="cannot hold"):
        under(1.01)


def in_layers(bottom, key, shear, method):
    """A check's ratio over a hard layer, and whether it is doubted."""
    own = {"segments": segments(("PHC-600-B", 8), ("PHC-600-B", 12))}
    ground = layers({"bottom": bottom, "kh": 3000}, {"bottom": 40, "kh": 90_000})
    results = pushed({"total_shear": shear, "method": method}, own=own, ground=ground)
    return checks_of(results)[key]["ratio"], f"{key}_layered" in keys_of(results)


def test_a_ratio_may_be_005_greater_in_the_layers():
    """Both ratios are in proportion to the force, so one run of each method finds the limit."""
    key = "P.lower.shear_short"
    simple, full = (in_layers(9, key, 1, method)[0] for method in ("chang", "layered"))
    found = [in_layers(9, key, gap / (full - simple), "chang")[1] for gap in (0.0499, 0.0501)]
    assert found == [False, True]


def test_a_check_that_fails_only_in_the_layers_is_a_doubt_however_small_the_gap():
    key = "P.upper.bending_short"
    simple, full = (in_layers(9, key, 1, method)[0] for method in ("chang", "layered"))
    assert 1.002 < full / simple < 1.05
    assert [in_layers(9, key, x / full, "chang")[1] for x in (0.999, 1.001)] == [False, True]


@pytest.mark.parametrize(("limit", "ok"), [(5.01, True), (4.99, False)])
def test_the_limit_on_the_heads_displacement(limit, ok):
    results = pushed({"total_shear": 10 * K * 5, "displacement_limit": limit})
    assert checks_of(results)["P.displacement"]["ok"] == ok


AE = (math.pi * 90 * 510 + 4 * 1479) / 1000


@pytest.mark.parametrize(
    ("key", "term", "end", "limit"),
    [
        ("compression_long", "long", "max", 0.85 * (24 - 8) * AE),
        ("compression_short", "short", "max", 0.85 * (42.5 - 8) * AE),
        ("tension_long", "long", "min", -(2 + 8) * AE),
        ("tension_short", "short", "min", -(4 + 8) * AE),
    ],
)
def test_the_bodys_axial_limits_are_reduced_in_compression_alone(key, term, end, limit):
    def holds(N):
        axial = {"long": {"min": 500, "max": 900}, "short": {"min": -1600, "max": 2500}}
        axial[term][end] = N
        own = {"axial": axial, "splice_reduction": 5, "slenderness_reduction": 10}
        return checks_of(pushed({"total_shear": 900}, own=own))[f"P.upper.{key}"]["ok"]

    assert [holds(share * limit) for share in (0.999, 1.001)] == [True, False]
