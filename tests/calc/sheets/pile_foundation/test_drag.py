"""The coefficients of negative friction and the limits of its doubts, worked by hand."""

import pytest
from helpers import checks_of, keys_of, values_of
from one_pile import AREA, PERIMETER, layer, one_pile
from pytest import approx

SETTLING = {"consolidating_to": 10, "water_level": 0}


def dragged(upper=None, lower=None, spec=None, ground=SETTLING, **bearing):
    layers = [upper or layer("sand", 10, 5), lower or layer("gravel", 30, 50)]
    layers = [x | {"unit_weight": 16} for x in layers]
    return one_pile(layers, ground, {"negative_friction": spec or {}}, **bearing)


@pytest.mark.parametrize(
    ("soil", "N", "depth"), [("sand", 20, 8), ("sand", 20.1, 9), ("rock", 20, 10), ("rock", 60, 10)]
)
def test_the_neutral_point(soil, N, depth):
    found = values_of(dragged(lower=layer(soil, 30, N), tip_N=N))
    assert found["P.neutral_depth"] == approx(depth)
    assert found["P.PFN"] == approx(PERIMETER * (30 + 2 * 5) * (depth - 1))


@pytest.mark.parametrize(
    ("soil", "N", "tau"),
    [
        ("sand", 59, 148),
        ("sand", 60.5, 150),
        ("gravel", 10, 50),
        ("fill", 4, 38),
        ("clay", 3, 0.3 * 6 * 5),  # σ′z at 5 m, midway from the head to the neutral point
        ("organic", 3, 0.3 * 6 * 5),
    ],
)
def test_the_drag_in_each_soil(soil, N, tau):
    found = values_of(dragged(layer(soil, 10, N)))
    assert found["P.PFN"] == approx(PERIMETER * tau * 8)
    holding = {"clay": 0.3 * 6 * 9.5, "fill": 0, "organic": 0}.get(soil, tau)
    ultimate = 300 * 50 * AREA + PERIMETER * (holding + 130 * 9)
    assert found["P.Ra_drag"] == approx(ultimate / 1.2)


def test_typed_coefficients_replace_the_circular_s():
    spec = {"reduction": 0.7, "neutral_point": 1, "sand_constant": 40, "sand_factor": 3}
    check = checks_of(dragged(spec=spec | {"safety_factor": 1.5}))["P.drag_bearing"]
    ultimate = 300 * 50 * AREA + PERIMETER * 190 * 9
    assert check["ratio"] == approx((900 + 0.7 * PERIMETER * 55 * 9) / (ultimate / 1.5))


def test_a_maker_s_capacity_is_taken_as_a_third_of_the_ultimate_and_doubted():
    results = dragged(Ra_long=1000)
    assert values_of(results)["P.Ra_drag"] == approx(3 * 1000 / 1.2)
    assert "P.supplied_under_drag" in keys_of(results)


def lenient(field, least):
    return "lenient_drag", lambda x: dragged(spec={field: x}), least, 0.999 * least


def soft(bottom, N, ground=None):
    return dragged(layer("clay", bottom, N), ground=ground)


def settling_to(base, **more):
    return dragged(ground=SETTLING | {"consolidating_to": base}, **more)


LIMITS = [
    lenient("reduction", 0.6),
    lenient("neutral_point", 0.8),
    lenient("clay_factor", 0.3),
    lenient("sand_constant", 30),
    lenient("sand_factor", 2),
    lenient("safety_factor", 1.2),
    ("ground_soft_clay", lambda bottom: soft(bottom, 2), 14.99, 15),
    ("ground_soft_clay", lambda N: soft(16, N), 2.01, 2),
    ("ground_soft_below_base", lambda bottom: soft(bottom, 2, SETTLING), 12.99, 13),
    ("P.tip_settles", settling_to, 19, 19.01),
    ("drag_unused", lambda base: settling_to(base, spec={"reduction": 1}), 10, 0),
]


@pytest.mark.parametrize(("key", "build", "sound", "doubtful"), LIMITS, ids=[x[0] for x in LIMITS])
def test_each_doubt_on_both_sides_of_its_limit(key, build, sound, doubtful):
    assert key not in keys_of(build(sound))
    assert key in keys_of(build(doubtful))
