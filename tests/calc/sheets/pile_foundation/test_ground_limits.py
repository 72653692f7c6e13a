"""Which ground settles, and what it could give a typed capacity, against hand calculations."""

import math

import pytest
from helpers import assert_traceable, checks_of, keys_of, sheet_of, values_of
from one_pile import AREA, PERIMETER, layer, loaded, one_pile
from pytest import approx

from reportgen import build

GRAVEL = layer("gravel", 30, 50)
LIQUID = {"liquefiable": True, "kh_factor": 0.1}
OWN = {"alpha": 300, "beta": 3, "gamma": 0.5}


def row(results, key="negative_friction"):
    found = next(x for x in sheet_of(results)["account"] if x["key"] == key)
    return found["standing"], found["ratio"]


def filled(clay=None, under=GRAVEL, fill=6, ground=None, **bearing):
    """4 m of fill over the water, and clay to 16 m: σ′z = 72 + 6·(z − 4)."""
    layers = [layer("fill", 4, fill, unit_weight=18)]
    layers.append(
        layer("clay", 16, unit_weight=16, **({"N": 4, "qu": 50} if clay is None else clay))
    )
    layers.append(under | {"unit_weight": 20})
    return one_pile(layers, {"water_level": 4} | (ground or {}), **bearing)


def dragged(fill=6, held=130 * 3):
    drag = PERIMETER * ((30 + 2 * fill) * 3 + 0.3 * (72 + 6 * 5.2) * 10.4)
    ultimate = 300 * 50 * AREA + PERIMETER * (0.3 * (72 + 6 * 11.2) * 1.6 + held)
    return (900 + drag) / (ultimate / 1.2)


@pytest.mark.parametrize("clay", [{"N": 4, "qu": 50}, {"N": 3.2}, {"qu": 60}, {}])
@pytest.mark.parametrize("typed", [None, 8])
def test_clay_that_fill_loads_past_its_yield_stress_settles(clay, typed):
    results = filled(clay, ground={"consolidating_to": typed}, own=loaded(900))
    assert row(results)[0] == "tried"
    if "qu" not in clay:  # with friction to lose, bearing has the greater ratio
        assert row(results)[1] == approx(dragged())


def test_clay_under_its_yield_stress_does_not():
    assert row(filled({"N": 4, "qu": 0.6 * 144}))[0] == "absent"
    assert row(filled(ground={"consolidating_to": 16}))[0] == "checked"


@pytest.mark.parametrize(("share", "standing"), [(0.97, "absent"), (1.03, "tried")])
@pytest.mark.parametrize(
    ("seam", "C", "aged"),
    [
        ({"soil": "clay", "N": 3, "qu": 300}, 0.25, 1),
        ({"soil": "organic", "N": 5}, 0.45, 1),
        ({"soil": "clay", "N": 4, "qu": 99}, 0.25, 1.2),
        ({"soil": "clay", "N": 4, "qu": 100}, 0.25, 1.5),
    ],
)
def test_a_seam_drags_once_it_settles_20_mm(seam, C, aged, share, standing):
    """A seam of 0.4 m in dry ground, with 204 kN/m² of natural ground over its middle."""
    fill = 204 * (aged * 10 ** (share * 0.02 / (C * 0.4)) - 1) / 20
    layers = [layer("fill", fill, 10), layer("sand", fill + 10, 30), seam | {"bottom": fill + 10.4}]
    layers = [x | {"unit_weight": 20} for x in (*layers, layer("gravel", 40, 50))]
    own = {"segments": [{"id": "a", "section": "CPRC-600-III", "length": 28}]}
    assert row(one_pile(layers, {"water_level": 50}, own=own))[0] == standing


def test_a_missing_N_drags_and_never_holds():
    assert row(filled({"N": 3}, fill=None))[1] == approx(dragged(fill=10))
    assert row(filled({"N": 3}, layer("gravel", 30), tip_N=50))[1] == approx(dragged(held=0))


def test_a_maker_s_capacity_needs_no_N_at_the_tip_for_its_drag():
    maker = {"under": layer("gravel", 30), "certificate": "X", "Ra_long": 1500}
    asked = filled(ground={"consolidating_to": 16}, **maker)
    assert values_of(asked)["P.neutral_depth"] == approx(0.9 * 16)
    assert row(filled(**maker)) == ("tried", approx(checks_of(asked)["P.drag_bearing"]["ratio"]))
    assert_traceable(asked)


def certified(layers, axial, section="CPRC-600-III", ground=None, **bearing):
    own = {"method": "certified"} | axial
    return one_pile(layers, ground, section=section, own=own, certificate="X", **bearing)


def pulled(T):
    return {"axial": {"long": 500, "short": {"min": -T, "max": 900}}}


SANDY = [layer("clay", 10, 5, qu=70), layer("sand", 30, 20)]


@pytest.mark.parametrize(
    ("bearing", "ultimate"),
    [
        ({}, 500 * 20 * AREA + PERIMETER * 9 * (69 + 140)),
        ({"tip_diameter": 900}, 500 * 20 * AREA * 1.5**2 + PERIMETER * 9 * (69 + 140)),
        ({"section": "pipe"}, 300 * 20 * AREA * 2.5**2 + PERIMETER * 9 * (69 + 140)),
        ({"friction_from": 10}, 500 * 20 * AREA + PERIMETER * 9 * 140),
    ],
)
def test_the_most_that_the_ground_could_bear(bearing, ultimate):
    def keys(P):
        Ra = ultimate / 3 + 2
        return keys_of(certified(SANDY, loaded(P), Ra_long=Ra, **bearing))

    assert "P.beyond_ground" not in keys(ultimate / 3 - 1)
    assert len({"P.beyond_ground", "P.supplied_high"} & keys(ultimate / 3 + 1)) == 1


WEIGHT = 14 * 18 * math.pi * (0.3**2 - 0.21**2)
LOOSE = [layer("clay", 6, 5, qu=70), layer("sand", 10, 8, **LIQUID), layer("sand", 30, 20)]


@pytest.mark.parametrize(("layers", "friction"), [(SANDY, 9 * (35 + 60)), (LOOSE, 9 * 60)])
def test_the_most_that_the_ground_could_hold_down(layers, friction, tmp_path):
    most = 1.2 * 8 / 15 * PERIMETER * friction + WEIGHT
    sound, doubted = (certified(layers, pulled(most + x), Rt_short=2000, **OWN) for x in (-1, 1))
    assert keys_of(doubted) - keys_of(sound) == {"P.beyond_ground"}
    html = build(doubted, tmp_path, formats=["html"]).paths["html"].read_text(encoding="utf-8")
    assert "generous coefficients" in html


def test_a_typed_uplift_in_ground_that_only_a_trial_weakens():
    def keys(layers, T):
        found = certified(layers, pulled(T), ground={"water_level": 1}, Rt_short=900, **OWN)
        return keys_of(found) - {"no_lateral"}

    loose = [layer("sand", 16, 8, fines=5), GRAVEL]
    soft = [layer("fill", 1, 5), layer("clay", 16, 3, qu=60), GRAVEL]
    most = 1.2 * 8 / 15 * PERIMETER * 90 * 3 + WEIGHT
    assert keys(loose, most + 1) == {"ground_loose_sand"}
    assert (keys(soft, most - 1), keys(soft, most + 1)) == (set(), {"ground_soft_clay"})


def test_a_maker_s_capacity_is_not_said_to_be_tried():
    assert row(certified(SANDY, loaded(900), Ra_long=1000), "tip_ground") == ("stated", None)


@pytest.mark.parametrize(
    ("axial", "limit", "bearing"),
    [
        (loaded, (300 * 20 * AREA + PERIMETER * 9 * 200 / 3) / 3, {}),
        (pulled, 8 / 15 * PERIMETER * 9 * 200 / 3 + WEIGHT, {}),
        (pulled, 500 - 8 / 15 * PERIMETER * 5 * 35, {"Rt_short": 500}),
    ],
)
def test_friction_over_liquefied_ground_is_doubted_only_where_it_is_needed(axial, limit, bearing):
    sound, doubted = (keys_of(one_pile(LOOSE, own=axial(limit + x), **bearing)) for x in (-1, 1))
    assert doubted - sound == {"P.friction_floats"}
