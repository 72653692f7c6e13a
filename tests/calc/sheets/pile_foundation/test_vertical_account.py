"""The account's rows for axial force, tried and asked for, against hand calculations."""

import math

import pytest
from axial_jobs import (
    CAST_AREA,
    CERTIFIED,
    SHARE,
    assert_tried_and_asked,
    doubts,
    job,
    on_columns,
    over_clay,
    pile,
    row,
)
from helpers import assert_traceable, checks_of, sheet_of, values_of
from hypothesis import given, settings
from hypothesis import strategies as st
from one_pile import AREA, PERIMETER, layer
from pytest import approx

from reportgen import build


def test_clay_just_past_three_diameters():
    ratio = 3 * SHARE * 1450 / (math.pi / 4 * (0.6 + 0.6 * 1.9) ** 2) / (6 * 30)
    make = lambda **x: job(over_clay(), pile(P=1450), **x)  # noqa: E731
    assert_tried_and_asked(make, "below_tip", "P.below_tip", ratio)


def test_a_group_presses_clay_that_one_pile_does_not():
    def ratio(**own):
        results = job(over_clay(24.5, N=8), pile(P=1450, own=own))
        return row(results, "below_tip")[1], doubts(results)

    load, q = 3 * SHARE * 1450, 6 * 12.5 * 8 / 2
    assert ratio() == (approx(load / (math.pi / 4 * 5.4**2) / q), set())
    group = approx(4 * load / (1.5 + 5.4) ** 2 / q)
    assert ratio(per_cap=4, spacing=1500) == (group, {"tried_below_tip"})


def test_a_column_s_group_spreads_from_its_cap_or_from_two_diameters():
    spec, columns = on_columns(pile(), (4000, {"count": 4}))
    results = job(over_clay(24.5, N=8), spec, columns=columns, also_check="below_tip")
    assert checks_of(results)["P.below_tip"]["demand"] == approx(3 * SHARE * 4000 / 6.6**2)
    assert_traceable(results)
    bars = {"bars": "16-D25", "grade": "SD345", "dt": 100}
    cap = {"piles": 2, "spacing": 1800, "edge": 900, "depth": 2000, "embedment": 100, "Fc": 30}
    cap |= {"column": {"x": 900, "y": 900}, "bars_x": bars, "bars_y": bars}
    spec, columns = on_columns(pile(), (2000, {"cap": "F1", "footing": 0}))
    more = {"columns": columns, "caps": {"F1": cap}, "also_check": "below_tip"}
    results = job(over_clay(24.5, N=8), spec, **more)
    assert checks_of(results)["P.below_tip"]["demand"] == approx(3 * SHARE * 2000 / (7.2 * 5.4))
    assert_traceable(results)


@pytest.mark.parametrize(
    ("clay", "standing"),
    [({"N": 39.9}, "tried"), ({"N": 40}, "absent"), ({"name": "clay"}, "unchecked")],
)
def test_which_clay_is_weaker(clay, standing):
    assert row(job(over_clay(**clay), pile()), "below_tip")[0] == standing


def test_a_maker_s_capacity_puts_the_whole_load_on_the_tip():
    results = job(over_clay(), pile(certificate="X", Ra_long=1500))
    assert row(results, "below_tip")[1] == approx(3000 / (math.pi / 4 * 1.74**2) / 180)


@settings(max_examples=10, deadline=None, derandomize=True)
@given(st.floats(17.2, 30), st.floats(0.1, 5))
def test_a_thicker_bearing_layer_never_presses_the_clay_more(top, more):
    thin, thick = (row(job(over_clay(z), pile()), "below_tip")[1] for z in (top, top + more))
    assert thick < thin


@pytest.mark.parametrize("key", ["P1.soft_below", "P2.soft_below", "F.P2.soft_below"])
@pytest.mark.parametrize("soil", ["clay", "sand"])
def test_soft_ground_under_two_pile_types_is_one_doubt_that_either_key_answers(soil, key):
    layers = [*over_clay(17.5)[:2], layer(soil, 40, 4)]
    piles = pile(name="P1"), pile(name="P2", P=900)
    assert doubts(job(layers, *piles)) == {"P1.soft_below"}
    answered = job(layers, *piles, accept={key: "Checked apart"})
    assert answered.status == "OK"
    assert not any("No doubt named" in text for text in sheet_of(answered)["warnings"])


def test_a_shared_doubt_names_each_type_and_keeps_each_answer(tmp_path):
    piles = [pile(name=name) for name in ("P1", "P2", "P3")]
    accept = {"P2.log_reaches": "See log 2", "P3.log_reaches": "See log 3"}
    results = job([layer("sand", 16.8, 40)], *piles, accept=accept)
    assert doubts(results) == {"P1.log_reaches"}
    doubt = next(x for x in sheet_of(results)["doubts"] if x["key"] == "P1.log_reaches")
    assert doubt["message"].endswith("The same cause holds for P2, P3.")
    assert doubt["answer"] == "See log 2 / See log 3"
    assert build(results, tmp_path, formats=["html"]).paths["html"].exists()


@pytest.mark.parametrize("key", ["P1.ground_ends", "P2.ground_ends", "P2.log_reaches"])
def test_a_short_log_is_one_doubt_that_each_of_its_keys_answers(key):
    layers, piles = [layer("sand", 17.5, 40)], (pile(name="P1"), pile(15.6, name="P2"))
    assert doubts(job(layers, *piles)) == {"P2.log_reaches"}
    assert job(layers, *piles, accept={key: "See log 2"}).status == "OK"


@pytest.mark.parametrize(("end", "more"), [(17.5, set()), (17.6, {"P2.ground_ends"})])
def test_two_grounds_share_a_doubt_only_where_they_end_alike(end, more):
    layers = [layer("sand", 17.5, 40)]
    piles = pile(name="P1"), pile(name="P2", own={"ground": "B"})
    found = doubts(job(layers, *piles, grounds={"B": {"layers": [layer("sand", end, 40)]}}))
    assert found == {"P1.ground_ends"} | more


def test_a_tip_that_only_touches_its_layer():
    layers = [layer("clay", 20, 3), layer("gravel", 30, 100)]
    make = lambda **x: job(layers, pile(18.5, 4000, "cast", above_tip=1), **x)  # noqa: E731
    ratio = 4000 / (150 * (3 + 60) / 2 * CAST_AREA / 3)
    asked = assert_tried_and_asked(make, "tip_ground", "P.bearing_long", ratio)
    assert "P.shallow_tip" in doubts(asked)


@pytest.mark.parametrize(
    ("top", "above", "doubted"),
    [(16, 20, False), (16.01, 20, True), (16.4, 40, False), (16.4, 39.9, True)],
)
def test_half_a_metre_of_embedment_in_layers_that_are_as_strong(top, above, doubted):
    results = job([layer("sand", top, above), layer("gravel", 30, 60)], pile(P=600))
    assert doubts(results) == ({"tried_tip_ground"} if doubted else set())


@pytest.mark.parametrize(("typed", "doubted"), [(42, False), (42.2, True)])
def test_a_typed_tip_N_that_the_ground_undercuts(typed, doubted):
    def keys(**more):
        return doubts(job([layer("sand", 30, 40)], pile(P=600, tip_N=typed), **more))

    assert keys() == ({"tried_tip_ground"} if doubted else set())
    assert keys(also_check="tip_ground") == ({"P.tip_N_undercut"} if doubted else set())


def test_a_certificate_s_own_range_stands():
    layers = [layer("sand", 16, 20), layer("gravel", 30, 60)]
    spec = pile(above_tip=0, **CERTIFIED)
    assert values_of(job(layers, spec, also_check="tip_ground"))["P.N_tip"] == 60


def test_a_friction_pile():
    make = lambda **x: job([layer("clay", 40, 6, qu=70)], pile(12, 420), **x)  # noqa: E731
    assert_tried_and_asked(make, "friction_pile", "P.bearing_long", 420 / (35 * 12 * PERIMETER / 3))
    assert doubts(make()) == {"tried_friction_pile"}


@pytest.mark.parametrize(
    ("soil", "N", "bearing", "standing"),
    [
        ("clay", 14.9, {}, "tried"),
        ("clay", 15, {}, "absent"),
        ("sand", 9.9, {}, "tried"),
        ("sand", 10, {}, "absent"),
        ("sand", 9.9, CERTIFIED, "stated"),
    ],
)
def test_which_tip_bears_nothing(soil, N, bearing, standing):
    results = job([layer(soil, 40, N, qu=100)], pile(P=200, **bearing))
    assert (row(results, "friction_pile")[0], doubts(results)) == (standing, set())


def test_a_typed_value_on_a_weak_tip_fails_though_the_ratio_holds():
    def keys(**more):
        return doubts(job([layer("clay", 40, 6, qu=70)], pile(P=200, tip_N=6), **more))

    assert keys() == {"tried_friction_pile"}
    assert keys(also_check="friction_pile") == {"P.typed_on_weak"}


DEEP = [layer("clay", 38, 4, unit_weight=15.5), layer("gravel", 52, 60, unit_weight=20)]
WEIGHT = CAST_AREA * (24 * 38.5 - 15.5 * 36 - 20 * 2.5)
RA_DEEP = (150 * 60 * CAST_AREA + 100 * 2.5 * math.pi * 1.5) / 3


def test_the_weight_of_a_cast_pile():
    make = lambda **x: job(DEEP, pile(38.5, 5600, "cast", head=2, above_tip=1), **x)  # noqa: E731
    assert_tried_and_asked(make, "pile_weight", "P.bearing_long", (5600 + WEIGHT) / RA_DEEP)
    assert row(job(DEEP, pile(38.5)), "pile_weight")[0] == "absent"


def test_the_weight_reaches_each_column_and_the_advice():
    spec = pile(38.5, section="cast", head=2, above_tip=1)
    spec, columns = on_columns(spec, (3000, {}), (10_500, {}))
    results = job(DEEP, spec, columns=columns, also_check="pile_weight")
    checks = checks_of(results)
    assert checks["C1.bearing_long"]["ratio"] == approx((3000 + WEIGHT) / RA_DEEP)
    assert checks["C1.bearing_short"]["ratio"] == approx((3050 + WEIGHT) / RA_DEEP / 2)
    assert "C2: 3 in place of 1" in " ".join(sheet_of(results)["warnings"])  # 2 with no weight


@pytest.mark.parametrize(
    ("soil", "weight"), [("clay", 16), ("organic", 12), ("sand", 18), ("gravel", 20), ("rock", 20)]
)
def test_a_missing_unit_weight_is_taken_by_class(soil, weight):
    results = job([layer(soil, 40, 40)], pile(section="cast"), also_check="pile_weight")
    assert values_of(results)["P.weight_net"] == approx(CAST_AREA * 15 * (24 - weight))
    assert_traceable(results)


def test_a_long_list_of_failing_columns_says_that_it_stops():
    def said(count):
        spec, columns = on_columns(pile(), *[(2500, {})] * count)
        return " ".join(sheet_of(job([layer("sand", 30, 30)], spec, columns=columns))["warnings"])

    assert "and 12 more" in said(24)
    assert "C12: 2 in place of 1." in said(12)


SOFT = [layer("sand", 5, 18, unit_weight=18), layer("clay", 19, 1, unit_weight=15, qu=40)]
SOFT += [layer("clay", 28, 3, unit_weight=15.5, qu=70), layer("sand", 38, 50, unit_weight=19)]


def raised(P=1450, accept=None, **ground):
    spec = pile(30.5, P, head=2.5, own={"method": "cement_milk"})
    ground = {"water_level": 3, "boring_level": -2.5} | ground
    return job(SOFT, spec, ground=ground, accept=accept or {})


def test_new_fill_on_soft_clay():
    ratio = 1450 / ((200 * 50 * AREA + 100 * 2.5 * PERIMETER) / 3)
    tried, asked = raised(), raised(consolidating_to=30.5)
    assert row(tried, "negative_friction") == ("tried", approx(ratio))
    assert "ground: {consolidating_to: 30.5 m}" in sheet_of(tried)["doubts"][-1]["mend"]
    assert checks_of(asked)["P.bearing_long"]["ratio"] == approx(ratio)
    assert values_of(tried)["P.Ra_long"] > 1450
    answered = raised(accept={"ground_soft_clay": "Preloaded"})
    assert row(answered, "negative_friction")[0] == "stated"


def test_a_bare_statement_stands_unless_the_trial_fails():
    assert "ground_soft_clay" in doubts(raised(consolidating_to=0))
    light = raised(500, consolidating_to=0)
    assert row(light, "negative_friction")[0] == "stated"
    assert "ground_soft_clay" not in doubts(light)


@pytest.mark.parametrize(
    ("top", "soil", "N", "standing"),
    [
        ("fill", "clay", 3, "tried"),
        ("fill", "clay", 3.1, "tried"),
        ("fill", "clay", 10, "absent"),  # pc = 208 kN/m², over the 196 at its base
        ("fill", "organic", 8, "tried"),
        ("sand", "clay", 1, "absent"),
    ],
)
def test_which_ground_settles(top, soil, N, standing):
    layers = [layer(top, 2, 5), layer(soil, 12, N), layer("gravel", 30, 50)]
    assert row(job(layers, pile()), "negative_friction")[0] == standing


def test_the_drag_is_tried_with_weights_by_class_and_water_at_1_m():
    layers = [layer("fill", 1.5, 5), layer("clay", 30, 2), layer("gravel", 40, 50)]
    layers[0]["liquefiable"] = False
    spec = pile(31, 1000, own={"method": "cement_milk"})
    results = job(layers, spec, ground={"water_level": None})
    stress = lambda z: 18 * 1.5 + 16 * (z - 1.5) - 10 * (z - 1)  # noqa: E731
    drag, held = (0.3 * PERIMETER * stress((a + b) / 2) * (b - a) for a, b in [(1.5, 27), (27, 30)])
    ultimate = 200 * 50 * AREA + held + 130 * 2.5 * PERIMETER
    assert row(results, "negative_friction")[1] == approx((1000 + drag) / (ultimate / 1.2))


def test_fill_with_no_N_still_drags():
    def ratio(N):
        layers = [layer("fill", 5, N), layer("clay", 30, 2), layer("gravel", 40, 50)]
        return row(job(layers, pile(31)), "negative_friction")

    assert ratio(None) == ratio(10) != ratio(9)


@pytest.mark.parametrize(("P", "doubted"), [(1335, False), (1336, True)])  # 1500 − 25·10.5·ψ/3
def test_a_maker_s_capacity_without_the_settling_ground_s_friction(P, doubted):
    layers = [layer("fill", 1, 5), layer("clay", 12, 2, qu=50), layer("gravel", 30, 50)]
    results = job(layers, pile(P=P, certificate="X", Ra_long=1500))
    assert doubts(results) == ({"ground_soft_clay"} if doubted else set())


EI = 205e6 * math.pi / 64 * (0.1378**4 - 0.1266**4)
LIQUID = {"liquefiable": True, "kh_factor": 0.1}


def to_fixity(N):
    uncorroded = 205e6 * math.pi / 64 * (0.1398**4 - 0.1266**4)
    return (4 * uncorroded / (80 * 700 * N * 13.98**-0.75 * 0.1398)) ** 0.25


def pipe(layers, P=300, head=0.5, length=19.5, **sheet):
    own = {"method": "certified"}
    return job(layers, pile(length, P, "pipe", head=head, own=own, **CERTIFIED), **sheet)


def length_of(layers, **more):
    results = pipe(layers, also_check="buckling", **more)
    assert_traceable(results)
    return values_of(results)["P.buckling_l"]


def test_a_slender_pipe_in_liquefied_sand():
    layers = [layer("clay", 3, 6), layer("sand", 18, 1, **LIQUID), layer("gravel", 25, 50)]
    ratio = 1.5 * 110 / (math.pi**2 * EI / (to_fixity(6) + 15 + to_fixity(50)) ** 2)
    assert_tried_and_asked(lambda **x: pipe(layers, 60, **x), "buckling", "P.buckling", ratio)


@pytest.mark.parametrize(("fixity", "factor"), [(1, 1), (0.5, 1.5), (0, 2)])
def test_a_head_that_can_sway(fixity, factor):
    layers = [layer("sand", 6, 1, **LIQUID), layer("gravel", 25, 50)]
    lateral = {"total_shear": 20, "head_fixity": fixity}
    assert length_of(layers, lateral=lateral) == approx(factor * (5.5 + to_fixity(50)))


@pytest.mark.parametrize(("share", "joined"), [(0.99, True), (1.01, False)])
def test_a_seam_thinner_than_the_length_to_fixity_is_no_support(share, joined):
    seam = share * to_fixity(6)
    layers = [layer("sand", 4, 1, **LIQUID), layer("clay", 4 + seam, 6)]
    layers += [layer("sand", 12, 1, **LIQUID), layer("gravel", 25, 50)]
    free = 11.5 if joined else to_fixity(6) + 8 - seam
    assert length_of(layers) == approx(free + to_fixity(50))


def test_fixity_through_two_layers_and_a_foot_that_is_too_short():
    layers = [layer("sand", 6, 1, **LIQUID), layer("clay", 6.3, 6), layer("gravel", 25, 50)]
    assert length_of(layers) == approx(5.5 + 0.3 + (1 - 0.3 / to_fixity(6)) * to_fixity(50))
    assert length_of(layers, length=5.7) == approx(2 * 5.7)


def test_a_free_length_in_ground_of_one_modulus():
    spec = pile(10, 60, "pipe", head=-2, tip_N=30, plug_ratio=1)
    results = job([], spec, ground={"E0": 4200}, also_check="buckling")
    assert values_of(results)["P.buckling_l"] == approx(2 + to_fixity(6))
    assert_traceable(results)


def test_no_doubt_on_friction_that_is_zero():
    layers = [layer("clay", 6, 6, qu=70), layer("sand", 9, 9, **LIQUID), layer("gravel", 25, 50)]
    typed = [{"soil": "sand", "top": 2, "bottom": 9, "N": 30}]
    results = job(layers, pile(14, 900, **CERTIFIED))
    assert (doubts(results), values_of(results)["P.Ra_long"]) == (set(), approx(1272.3, abs=0.05))
    assert doubts(job(layers, pile(14, 900, friction=typed, **CERTIFIED))) == set()
    assert doubts(job(layers, pile(14, 900, Ra_long=1200, **CERTIFIED))) == set()
    rubbing = CERTIFIED | {"gamma_0": 5}  # which adds 14 kN to the tip's 1272.3 kN
    assert doubts(job(layers, pile(14, 1272, **rubbing))) == set()
    assert doubts(job(layers, pile(14, 1273, **rubbing))) == {"P.friction_floats"}


@pytest.mark.parametrize(("water", "doubted"), [(16.5, False), (16.4, True), (None, False)])
def test_dry_casting_under_water(water, doubted):
    results = job(
        [layer("gravel", 30, 50)], pile(P=3000, section="dry"), ground={"water_level": water}
    )
    assert ("P.cast_dry" in doubts(results)) == doubted


@pytest.mark.parametrize(("top", "N", "doubted"), [(13.5, 50, 0), (13.4, 50, 1), (13.4, 49, 0)])
def test_a_pile_driven_deep_into_rock(top, N, doubted):
    results = job([layer("sand", top, 20), layer("rock", 30, N)], pile())
    assert ("P.driven_in_rock" in doubts(results)) == doubted


def test_one_length_in_sand_keeps_its_keys_and_takes_no_step():
    results = job([layer("sand", 30, 40)], pile())
    found, steps = values_of(results), {step["key"] for step in sheet_of(results)["steps"]}
    assert (found["P.Ls"], found["P.Ns"], steps & {"P.Ls", "P.Ns"}) == (15, 30, set())
