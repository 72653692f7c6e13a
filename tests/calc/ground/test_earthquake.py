"""Liquefaction and ground displacement, against AIJ's examples (second-hand) and hand sums."""

import math

import numpy as np
import pytest
from helpers import assert_traceable, boring_xml, keys_of, project, run, sheet_of, values_of
from hypothesis import given, settings
from hypothesis import strategies as st
from sample_foundations import foundation, pile

from reportgen import InputError

LAYERS = [(2, "sand", 17), (11, "sand", 18), (16, "clay", 15), (25, "sand", 20)]
BLOWS = [8, 3, 2, 2, 12, 10, 15, 10, 15, 22, 23, 2, 2, 3, 3, 16, 42, 45, 38, 50]
FINES = [25, 31, 8, 5, 4, 3, 5, 22, 15, 7, 5, 95, 93, 92, 88, 63, 3, 2, 12, 3]


def loose_sand(blows=BLOWS, **shaking):
    """The ground of AIJ's example 1."""
    return {
        "water_level": 2,
        "liquefaction": {"acceleration": 2} | shaking,
        "layers": [{"bottom": z, "soil": soil, "unit_weight": w} for z, soil, w in LAYERS],
        "tests": [
            {"depth": z, "N": N, "fines": Fc}
            for z, (N, Fc) in enumerate(zip(blows, FINES, strict=True), 1)
        ],
    }


def assessed(ground, files=None):
    return run(project({"id": "G", "kind": "ground", "ground": ground}), files)


def by_hand(z, N, fines, sigma, effective, acceleration=2):
    Na = N * math.sqrt(100 / effective) + np.interp(fines, [5, 10, 20, 50], [0, 6, 8, 11])
    resistance = 0.45 * 0.57 * (0.16 * math.sqrt(Na) + (0.2 * math.sqrt(Na)) ** 14)
    return resistance / (0.65 * acceleration / 9.8 * sigma / effective * (1 - 0.015 * z))


def test_aij_example_1_liquefies_from_3_to_7_m():
    results = assessed(loose_sand())
    found = values_of(results)
    FL = {z: found.get(f"ground_spt{z}_FL") for z in range(1, 21)}
    assert [z for z, x in FL.items() if x and x < 1] == [3, 4, 5, 6, 7]
    assert [z for z, x in FL.items() if x is None] == [1, 12, 13, 14, 15, 16]
    assert FL[4] == pytest.approx(by_hand(4, 2, 5, 70, 50))
    assert found["ground_PL"] == pytest.approx(sum((1 - FL[z]) * (10 - z / 2) for z in range(3, 8)))
    assert found["ground_Dcy"] == pytest.approx(155, abs=5)  # its strain at 5 m is read as 1 %
    assert results.status == "OK"
    assert_traceable(results)


@settings(max_examples=15)
@given(
    st.lists(st.integers(0, 40), min_size=20, max_size=20),
    st.floats(0.5, 5),
    st.floats(0, 3),
    st.floats(0, 1.5),
)
def test_stronger_shaking_never_raises_fl(blows, acceleration, harder, longer):
    weak = values_of(assessed(loose_sand(blows, acceleration=acceleration)))
    strong = values_of(
        assessed(loose_sand(blows, acceleration=acceleration + harder, magnitude=7.5 + longer))
    )
    assert all(strong[key] <= weak[key] for key in weak if key.endswith("_FL"))
    assert strong["ground_PL"] >= weak["ground_PL"]


def test_a_log_takes_its_fines_and_weights_from_a_laboratory_file():
    log = boring_xml(
        [(6, "細砂"), (9, "シルト")], [(z + 0.15, 8, 300) for z in range(1, 9)], water=("1",)
    )
    table = "試料番号,深度(m),細粒分含有率(%),湿潤密度(g/cm3)\nA,2.3,20,1.8\nB,4.3,10,1.9\n"
    ground = {
        "boring": "log.xml",
        "laboratory": "lab.csv",
        "liquefaction": {"acceleration": "200 gal"},
    }
    results = assessed(ground, {"log.xml": log, "lab.csv": table.encode("cp932")})
    found, weight = values_of(results), 1.85 * 9.8
    for number, fines in ((2, 20), (3, 10)):  # the third has no sample, and takes the least
        z = number + 0.3
        expected = by_hand(z, 8, fines, weight * z, weight * z - 10 * (z - 1))
        assert found[f"ground_spt{number}_FL"] == pytest.approx(expected)
    assert_traceable(results)
    del ground["laboratory"]
    with pytest.raises(InputError, match="layer: 1, unit_weight: __ kN/m3, fines: __ %}  # 細砂"):
        assessed(ground, {"log.xml": log})


def test_every_layer_that_lacks_a_property_is_named_in_one_run():
    layers = [{"bottom": bottom, "soil": "sand", "N": 6} for bottom in (2, 4, 6)]
    for typed, lacking in (({}, "fines"), ({"fines": 5}, "unit_weight")):
        ground = {"water_level": 1, "layers": [layer | typed for layer in layers]}
        with pytest.raises(InputError) as refusal:
            assessed(ground | {"liquefaction": {"acceleration": 2}})
        assert str(refusal.value).count(f"{lacking}: __") == 3


def test_a_layer_with_one_n_is_assessed_metre_by_metre():
    layer = {"bottom": 6, "soil": "sand", "N": 6, "fines": 5, "unit_weight": 18}
    results = assessed({"water_level": 1.5, "layers": [layer], "liquefaction": {"acceleration": 2}})
    slices = [(1.75, 0.5), (2.5, 1), (3.5, 1), (4.5, 1), (5.5, 1)]
    PL = sum((1 - by_hand(z, 6, 5, 18 * z, 8 * z + 15)) * (10 - z / 2) * h for z, h in slices)
    assert values_of(results)["ground_PL"] == pytest.approx(PL)
    assert_traceable(results)


def test_liquefied_slices_lose_their_friction_and_some_of_their_kh():
    results = foundation(pile(head_depth=2.5, bearing={"tip_N": 30}), ground=loose_sand())
    found = values_of(results)
    Na = 2 * math.sqrt(100 / 42) + 3.6
    assert found["P.kh"] == pytest.approx(Na / 100 * 80 * 1400 * 60**-0.75)
    assert found["P.friction2_length"] == pytest.approx(3.5)  # from 7.5 m to 11 m
    assert "P.friction_floats" not in keys_of(results)
    pulled = {"long": 500, "short": {"min": -1000, "max": 1400}}
    assert "P.friction_floats" in keys_of(
        foundation(pile(bearing={"tip_N": 30}, axial=pulled), ground=loose_sand())
    )
    assert_traceable(results)


def test_one_modulus_for_the_whole_ground_cannot_hide_liquefaction():
    assert "P.layer2_full_kh" in keys_of(foundation(ground=loose_sand() | {"E0": 3000}))


@pytest.mark.parametrize(
    ("change", "doubted"),
    [
        ({}, True),
        ({"liquefiable": False}, False),
        ({"fines": 50}, False),
        ({"N": 16}, True),  # FL = 0.98 at 8.5 m
        ({"N": 17}, False),
        ({"bottom": 3}, False),
    ],
)
def test_loose_sand_under_water_needs_a_statement(change, doubted):
    layers = [
        {"bottom": 9, "soil": "sand", "N": 8} | change,
        {"bottom": 30, "soil": "gravel", "N": 50},
    ]
    assert (
        "ground_loose_sand" in keys_of(assessed({"water_level": 3, "layers": layers}))
    ) == doubted


def test_aij_example_2_s_displacement():
    strata = [(1.5, 15, 90), (2.5, 16, 120), (8.5, 18, 170), (17.5, 16, 120), (21.65, 15, 120)]
    strata += [(25.6, 15, 160), (29.3, 15, 200), (30.4, 15, 400), (32.7, 20, 400)]
    layers = [{"bottom": z, "soil": "clay", "unit_weight": w, "Vs": Vs} for z, w, Vs in strata]
    displacement = {
        "level": 2,
        "soil": "clay",
        "bedrock": {"depth": 32.7, "Vs": 400, "unit_weight": 20},
    }
    results = assessed({"layers": layers, "displacement": displacement})
    assert values_of(results)["ground_Dmax"] == pytest.approx(127.4, rel=0.006)
    assert_traceable(results)


def test_a_uniform_layer_moves_in_a_cosine():
    layer = {"bottom": 20, "soil": "clay", "unit_weight": 16, "N": 4}
    displacement = {
        "level": 1,
        "soil": "clay",
        "bedrock": {"depth": 20, "Vs": 400, "unit_weight": 20},
    }
    results = assessed({"layers": [layer], "displacement": displacement})
    found, (curve,) = values_of(results), sheet_of(results)["curves"]
    assert found["ground_layer1_Vs"] == pytest.approx(69 * 4**0.17 * 10**0.2)
    wave = math.sqrt(40) / (found["ground_alpha"] * found["ground_T0"] * found["ground_layer1_VsE"])
    u = np.cos(wave * np.array(curve["x"]["values"]))
    assert curve["y"]["values"] == pytest.approx(
        found["ground_Dmax"] * (u - u[-1]) / (1 - u[-1]), abs=0.02
    )


def test_liquefied_slices_add_their_shear_to_the_displacement():
    displacement = {
        "level": 1,
        "soil": "sand",
        "bedrock": {"depth": 25, "Vs": 400, "unit_weight": 20},
    }
    results = assessed(loose_sand() | {"displacement": displacement})
    found, (curve,) = values_of(results), sheet_of(results)["curves"]
    assert curve["y"]["values"][0] == pytest.approx(found["ground_Dmax"] + found["ground_Dcy"])
    assert_traceable(results)
