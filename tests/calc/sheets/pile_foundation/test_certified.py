"""Certified methods as data, and capacities that the maker gives."""

import math

import pytest
import yaml
from helpers import assert_traceable, keys_of, sheet_of, values_of
from sample_foundations import foundation, pile, segments

from reportgen import InputError

METHOD = {
    "certificate": "X-1",
    "alpha": {"sand": 300, "gravel": 350},
    "beta": 5,
    "gamma": 0.7,
    "by_segment": {"nodular": {"beta_0": 30, "beta": 5.5, "gamma_0": 20, "gamma": 0.5}},
    "above_tip": 1,
    "no_friction_length": "1 m",
    "qu_least": 10,
    "greatest_depth": 40,
    "uplift_short": 0.5,
    "uplift_tip_short": 40,
}
NODULAR = segments(("CPRC-600-IV", 8), ("CPRC-500-I", 10))
NODULAR[1]["node_diameter"] = 650


def certified(method=METHOD, **own):
    spec = pile(method="認定工法", segments=NODULAR, bearing={"file": "method.yaml"} | own)
    return foundation(spec, files={"method.yaml": yaml.dump(method, sort_keys=False).encode()})


def test_a_method_from_its_file_with_friction_by_segment():
    results = certified()
    found = values_of(results)
    upper = 0.7 * 50 * 8 * 0.6
    lower = ((20 + 0.5 * 50) * 1 + (30 + 5.5 * 20) * 6 + (30 + 5.5 * 30) * 2) * 0.65
    RF, Ap = math.pi * (upper + lower), math.pi * 0.65**2 / 4
    assert found["P.Ra_long"] == pytest.approx((350 * 50 * Ap + RF) / 3)
    assert found["P.Rt_short"] == pytest.approx(40 * 50 * Ap + 0.5 * RF + found["P.wp"])
    assert (results.status, found["P.Rt_long"]) == ("OK", found["P.wp"])
    assert "method.yaml" in results.project._loaded.files
    assert_traceable(results)


def test_smart_magnum_s_published_end_bearing():
    layers = [{"soil": "sand", "bottom": 19, "N": 36}, {"soil": "sand", "bottom": 30, "N": 47.5}]
    bearing = {"certificate": "X", "alpha": 654, "beta": 0, "gamma": 0, "tip_diameter": 1200}
    bearing |= {"above_tip": 0, "above_tip_length": 2, "below_tip": 2, "below_tip_weight": 3}
    results = foundation(pile(method="certified", bearing=bearing), ground={"layers": layers})
    assert values_of(results)["P.Ra_long"] == pytest.approx(1.10e4, rel=0.005)
    assert_traceable(results)


@pytest.mark.parametrize(
    ("own", "key"),
    [
        ({"greatest_depth": 15}, "P.depth_covered"),
        ({"least_diameter": 600}, "P.large_enough"),
        ({"greatest_diameter": 500}, "P.small_enough"),
        ({"alpha": {"sand": 300}}, "P.tip_soil"),
        ({"by_segment": {"lowre": {"beta": 1}}}, "P.no_such_segment"),
    ],
)
def test_a_pile_outside_its_certificate_is_a_doubt(own, key):
    assert key in keys_of(certified(**own))


def test_ground_under_the_least_values_gives_nothing():
    found = values_of(certified(tip_N_least=55, qu_least=60, sand_N_least=25))
    assert found["P.Ra_long"] == pytest.approx((30 + 5.5 * 30) * 2 * 0.65 * math.pi / 3)


def test_a_fault_in_the_file_names_its_line():
    with pytest.raises(InputError, match=r"method.yaml:2: beta"):
        certified({"certificate": "X", "beta": 500})


def test_supplied_capacities_are_checked_and_said_not_to_be_derived():
    bearing = {"certificate": "X", "Ra_long": 1000, "Ra_short": 2000, "Rt_short": 300}
    axial = {"long": 900, "short": {"min": -330, "max": 1900}}
    results = foundation(pile(method="certified", bearing=bearing, axial=axial))
    ratios = {check["key"]: check["ratio"] for check in sheet_of(results)["checks"]}
    kinds = ["bearing_long", "bearing_short", "uplift_short"]
    assert [ratios[f"P.{kind}"] for kind in kinds] == pytest.approx([0.9, 0.95, 1.1])
    assert "did not derive" in " ".join(sheet_of(results)["warnings"])
    assert_traceable(results)


def test_supplied_capacities_are_doubted_on_soft_ground_or_with_no_certificate():
    short = segments(("CPRC-600-IV", 6))
    bearing = {"Ra_long": 1000, "Ra_short": 3000}
    doubts = keys_of(foundation(pile(segments=short, bearing=bearing)))
    assert {"P.supplied_on_soft", "P.Ra_short_high", "P.Ra_long_beyond_notice"} <= set(doubts)
