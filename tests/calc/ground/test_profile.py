"""The N profile, against sums over millimetres and against its own invariants."""

import math

import numpy as np
import pytest
from helpers import assert_traceable, boring_xml, project, run, sheet_of, values_of
from hypothesis import assume, given
from hypothesis import strategies as st

from reportgen import InputError

AREA, PERIMETER = math.pi * 0.3**2, math.pi * 0.6
AXIAL = {"long": {"min": "300 kN", "max": "600 kN"}, "short": {"min": 0, "max": 1000}}


def design(ground, tip=12.0, lateral=None, files=None, **bearing):
    pile = {"id": "P", "count": 10, "method": "driven", "head_depth": 1, "axial": AXIAL}
    pile |= {"segments": [{"id": "s", "section": "CPRC-600-III", "length": tip - 1}]}
    sheet = {"id": "F", "kind": "pile_foundation", "ground": ground}
    sheet |= {"piles": [pile | {"bearing": bearing}]} | ({"lateral": lateral} if lateral else {})
    return run(project(sheet), files)


def tested(layers, tests, **more):
    return {
        "layers": [{"bottom": bottom, "soil": soil} for bottom, soil in layers],
        "tests": [{"depth": depth, "N": N} for depth, N in tests],
    } | more


tested.__test__ = False


def by_millimetre(layers, tests, tip):
    """The tip's N and RF, each millimetre taking the nearest test of its own layer."""
    z = np.arange(0.0005, layers[-1][0], 0.001)
    N, rubs, top = np.zeros_like(z), np.zeros_like(z, dtype=bool), 0
    for bottom, soil in layers:
        here = (top < z) & (z < bottom)
        if own := np.array([t for t in tests if top <= t[0] < bottom]).T.tolist():
            N[here] = np.array(own[1])[np.abs(z[here, None] - own[0]).argmin(axis=1)]
            rubs[here] = soil != "clay"
        else:
            near = [n for d, n in tests if d < top][-1:] + [n for d, n in tests if d >= bottom][:1]
            N[here] = min(near)
        top = bottom
    N = np.minimum(N, 100)
    shaft = rubs & (z > 1) & (z < tip)
    friction = 10 / 3 * np.minimum(N[shaft], 30).sum() * 0.001 * PERIMETER
    return N[(tip - 2.4 < z) & (z < tip + 0.6)].mean(), friction


@st.composite
def logs(draw):
    bottoms = [*sorted(draw(st.sets(st.integers(5, 190), max_size=6))), 200]
    layers = [(z / 10, draw(st.sampled_from(["sand", "gravel", "clay"]))) for z in bottoms]
    depths = sorted(draw(st.sets(st.integers(1, 19), min_size=3)))
    return layers, [(z + 0.15, draw(st.integers(0, 150))) for z in depths]


tips = st.integers(400, 1900).map(lambda cm: cm / 100)


@given(logs(), tips)
def test_the_tip_n_and_the_friction_are_means_by_length(log, tip):
    results = design(tested(*log), tip)
    found = values_of(results)
    assert [found["P.tip_N"], found["P.RF"]] == pytest.approx(by_millimetre(*log, tip), abs=1e-6)
    (curve,) = (c for c in sheet_of(results)["curves"] if c["key"] == "P.Ra_by_tip_depth")
    plotted = np.interp(tip, curve["x"]["values"], curve["y"]["values"])
    assert plotted == pytest.approx(found["P.Ra_long"], abs=1e-6)
    assert_traceable(results)


@given(logs(), tips, st.integers(0, 99), st.floats(0, 1), st.booleans())
def test_lowering_an_n_never_raises_a_capacity(log, tip, which, share, typed):
    before, after = tested(*log, qu_per_N=12.5), tested(*log, qu_per_N=12.5)
    if typed:
        number = which % len(log[0]) + 1
        before["overrides"] = [{"layer": number, "N": 40}]
        after["overrides"] = [{"layer": number, "N": 40 * share}]
    else:
        after["tests"][which % len(log[1])]["N"] *= share
    old, new = (values_of(design(ground, tip)) for ground in (before, after))
    assert all(new[key] <= old[key] + 1e-9 for key in ("P.Ra_long", "P.Rt_short"))


@given(logs(), tips)
def test_bearing_is_continuous_in_the_depth_of_the_tip(log, tip):
    steepest = (300 * AREA * 100 / 3 + 100 * PERIMETER) / 3  # kN/m: from N = 0 into the cap
    edges = [z + shift for z in [*dict(log[0]), *dict(log[1])] for shift in (0, 2.4, -0.6)]
    edge = min((z for z in edges if 4 <= z <= 19), key=lambda z: abs(z - tip), default=tip)
    Ra = [values_of(design(tested(*log), edge + step))["P.Ra_long"] for step in (-0.001, 0.001)]
    assert abs(Ra[1] - Ra[0]) <= steepest * 0.002 * (1 + 1e-6)


@st.composite
def typed_layers(draw):
    bottoms = [*sorted(draw(st.sets(st.integers(2, 19), max_size=4))), 25]
    optional = {"E0": st.integers(1000, 20000), "kh": st.integers(4000, 50000)}
    optional |= {"qu": st.integers(20, 300), "kh_factor": st.sampled_from([0.2, 0.5, 1])}
    given = {"soil": st.sampled_from(["sand", "clay"]), "N": st.integers(1, 60)}
    return [draw(st.fixed_dictionaries(given, optional=optional)) | {"bottom": z} for z in bottoms]


methods = st.sampled_from([{}, {"method": "chang"}, {"method": "layered"}])
RESULTS = ["Ra_long", "Rt_short", "M0", "y0", "s.M", "s.Q", "embedment", "layer_below"]


@given(typed_layers(), methods, st.integers(0, 9), st.floats(0.1, 0.9))
def test_cutting_a_typed_layer_in_two_changes_nothing(layers, method, which, share):
    index = which % len(layers)
    top = layers[index - 1]["bottom"] if index else 0
    upper = layers[index] | {"bottom": top + share * (layers[index]["bottom"] - top)}
    cut = [*layers[:index], upper, *layers[index:]]
    whole, halved = (
        design({"layers": x}, 18, {"total_shear": 900} | method) for x in (layers, cut)
    )
    old, new = ([values_of(x)[f"P.{key}"] for key in RESULTS] for x in (whole, halved))
    assert new == pytest.approx(old, rel=1e-6)
    assert halved.status == whole.status


@given(typed_layers(), methods, st.sampled_from([{}, {"E0": 3000}, {"kh": 9000}]), st.data())
def test_softening_a_typed_modulus_changes_a_result_or_raises_a_doubt(layers, method, whole, data):
    ground = {"layers": layers} | whole
    along = [
        x
        for x, above in zip(layers, [{"bottom": 0}, *layers], strict=False)
        if above["bottom"] < 12
    ]
    typed = [(x, key) for x in (ground, *along) for key in ("E0", "kh", "kh_factor") if key in x]
    assume(typed)
    lateral = {"total_shear": 900, "method": "layered"} | method
    holder, key = data.draw(st.sampled_from(typed))
    try:
        before = values_of(design(ground, 12, lateral))
        holder[key] /= 2
        results = design(ground, 12, lateral)
    except InputError as refusal:
        assume("βL" not in str(refusal))  # too short a pile for Chang's solution
        raise
    moved = any(values_of(results).get(key) != before.get(key) for key in ("P.y0", "P.layered_y0"))
    assert moved or any(x["key"].endswith("set_aside") for x in sheet_of(results)["doubts"])


def from_log(strata, tests, tip, lateral=None, **ground):
    files = {"log.xml": boring_xml(strata, tests)}
    return design({"boring": "log.xml"} | ground, tip, lateral, files)


def each_metre(blows):
    return [(z + 0.15, n, 300) for z, n in enumerate(blows, 1)]


def test_one_refusal_at_the_edge_of_the_range_does_not_carry_a_tip_that_stops_short():
    tests = [*each_metre([3] * 11), (12.45, 50, 100), (13.15, 50, 100)]
    results = from_log([(12.4, "シルト"), (20, "砂礫")], tests, 12)
    assert values_of(results)["P.tip_N"] == pytest.approx((2.8 * 3 + 0.2 * 100) / 3)
    assert results.status == "NG"


def test_a_test_on_a_cobble_is_capped_before_the_mean():
    tests = [*each_metre([5] * 13)]
    tests[4] = (5.15, 50, 50)
    found = values_of(from_log([(20, "細砂")], tests, 12))
    assert found["P.RF"] == pytest.approx(10 / 3 * (5 * 10 + 30 * 1) * PERIMETER)


def test_no_advance_counts_as_the_cap():
    tests = [(z + 0.15, 50, 0) for z in range(1, 15)]
    assert values_of(from_log([(20, "砂礫")], tests, 12))["P.tip_N"] == pytest.approx(100)


def test_a_soft_top_is_not_hidden_in_its_layer_s_mean():
    lateral, layer = {"total_shear": 900}, {"soil": "clay"}
    logged = from_log([(20, "シルト")], each_metre([0] * 6 + [8] * 12), 15, lateral)
    layers = [layer | {"bottom": 6.65, "N": 0}, layer | {"bottom": 20, "N": 8}]
    typed = design({"layers": layers}, 15, lateral)
    assert values_of(logged)["P.M0"] == pytest.approx(values_of(typed)["P.M0"])
    assert values_of(logged)["P.kh"] == values_of(logged)["P.beta"] == 0


def test_a_typed_n_touches_no_other_layer():
    strata, tests = [(10.5, "細砂"), (20, "砂礫")], each_metre([20] * 10 + [10, 50, 50, 50])
    found = values_of(from_log(strata, tests, 12, overrides=[{"layer": 1, "N": 14}]))
    assert found["P.tip_N"] == pytest.approx((0.9 * 14 + 1.15 * 10 + 0.95 * 50) / 3)


def test_an_override_can_change_part_of_a_layer():
    part = {"layer": 1, "top": 3, "bottom": 5, "N": 2}
    results = from_log([(20, "細砂")], each_metre([10] * 18), 12, overrides=[part])
    assert values_of(results)["P.RF"] == pytest.approx(10 / 3 * (10 * 9 + 2 * 2) * PERIMETER)
    assert_traceable(results)
    with pytest.raises(InputError, match="must lie in this layer"):
        from_log([(20, "細砂")], each_metre([10]), 12, overrides=[part | {"bottom": 21}])


@pytest.mark.parametrize("level", [1.5, -0.5, -2])
def test_the_boring_s_level_moves_the_whole_log(level):
    strata, tests = [(1, "埋土"), (10.5, "細砂"), (20, "砂礫")], each_metre([9] * 10 + [40] * 8)
    results = from_log(strata, tests, 12 - level, {"total_shear": 900}, boring_level=level)
    found = values_of(results)
    assert found["P.tip_N"] == pytest.approx((0.9 * 9 + 2.1 * 40) / 3)
    assert found["ground_water_level"] == pytest.approx(2.5 - level)
    doubts = [doubt["key"] for doubt in sheet_of(results)["doubts"]]
    assert ("P.untested" in doubts) == (level < -1)  # the head is above the boring's mouth
    assert_traceable(results)


def test_the_bearing_layer_and_the_embedment_are_named():
    found = values_of(from_log([(10.5, "細砂"), (20, "砂礫")], each_metre([20] * 18), 12))
    assert (found["P.embedment"], found["P.layer_below"]) == pytest.approx((1.5, 8))


def test_a_range_of_no_length_takes_the_lesser_slice_at_the_tip():
    layers = [{"bottom": 12, "soil": "sand", "N": 20}, {"bottom": 20, "soil": "sand", "N": 50}]
    assert values_of(design({"layers": layers}, above_tip=0, below_tip=0))["P.tip_N"] == 20


def test_friction_from_leaves_out_all_above_it():
    ground = {"layers": [{"bottom": 20, "soil": "sand", "N": 15}]}
    typed = [{"soil": "sand", "top": top, "bottom": end, "N": 15} for top, end in ((1, 4), (4, 12))]
    for friction in ({}, {"friction": typed}):
        results = design(ground, friction_from=7, **friction)
        assert values_of(results)["P.RF"] == pytest.approx(50 * 5 * PERIMETER)
        assert_traceable(results)


def test_tests_may_come_from_a_table():
    table = "N値試験\n深度(GL-m),N値(回),細粒分含有率(%),備考\n1.15,10,,\n１２．１５,40,8,礫\n"
    ground = {"layers": [{"bottom": 20, "soil": "sand"}], "tests": "spt.csv"}
    found = values_of(design(ground, 7, files={"spt.csv": table.encode("cp932")}))
    assert found["P.tip_N"] == pytest.approx((2.05 * 10 + 0.95 * 40) / 3)
    with pytest.raises(InputError, match=r"spt.csv:4: B4 N値"):
        design(ground, 7, files={"spt.csv": table.replace(",40,", ",50/120,").encode()})
