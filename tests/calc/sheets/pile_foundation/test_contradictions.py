"""Input on the ground in an earthquake and over time that contradicts itself never passes."""

import copy

import pytest
from helpers import boring_xml, project, run, sheet_of, values_of

CLAY = {"bottom": 3, "soil": "clay", "N": 4, "qu": 50, "unit_weight": 16}
SAND = {"bottom": 9, "soil": "sand", "N": 25, "unit_weight": 18, "fines": 15}
DEEP_CLAY = {"bottom": 18, "soil": "clay", "N": 5, "qu": 80, "unit_weight": 16}
GRAVEL = {"bottom": 32, "soil": "gravel", "N": 50, "unit_weight": 20, "fines": 5}
SHAKING = {"liquefaction": {"acceleration": 2}}
BEDROCK = {"depth": 18, "Vs": 400, "unit_weight": 20}
SIMPLIFIED = {"level": 1, "soil": "clay", "bedrock": BEDROCK}
SUPPLIED = {"certificate": "TACP-0000", "Ra_long": 1500}


def design(ground=None, pile=None, lateral=None, sand=None, files=None, sections=None, **sheet):
    layers = [CLAY, SAND | (sand or {}), DEEP_CLAY, GRAVEL]
    ground = {"water_level": 2, "layers": layers} | (ground or {})
    segments = [{"id": "u", "section": "CPRC-600-IV", "length": 20}]
    job = {
        "id": "F",
        "kind": "pile_foundation",
        "ground": {key: value for key, value in ground.items() if value is not None},
        "lateral": {"total_shear": "300 kN"} | (lateral or {}),
        "columns": [{"id": "C", "pile": "P", "count": 2, "long": "2000 kN", "seismic": "700 kN"}],
        "piles": [{"id": "P", "method": "driven", "head_depth": 1.5, "segments": segments}],
    }
    job["piles"][0] |= pile or {}
    data = project(copy.deepcopy(job | sheet)) | ({"sections": sections} if sections else {})
    return run(data, files)


def doubts(**changes):
    return {doubt["key"] for doubt in sheet_of(design(**changes))["doubts"]}


def certified(**bearing):
    return {"method": "certified", "bearing": SUPPLIED | bearing}


def blows(**weak):
    usual = {1: 4, 2: 4, **dict.fromkeys(range(3, 9), 25), **dict.fromkeys(range(9, 18), 5)}
    found = usual | dict.fromkeys(range(18, 30), 50) | {int(z[1:]): N for z, N in weak.items()}
    return [{"depth": z + 0.15, "N": N} for z, N in found.items()]


def test_the_plain_job_has_no_doubt():
    assert doubts() == set()
    assert doubts(ground=SHAKING | {"tests": blows()}, pile=certified()) == set()


@pytest.mark.parametrize(
    ("key", "changes"),
    [
        ("P.in_basement", {"lateral": {"basement": {"height": 20, "depth": 8}}}),
        ("kappa_unused", {"lateral": {"kappa": 2}}),
        ("P.per_cap_low", {"pile": {"per_cap": 1}}),
        ("drag_unused", {"negative_friction": {"reduction": 0.8}}),
        (
            "lenient_drag",
            {"negative_friction": {"reduction": 0.1}, "ground": {"consolidating_to": 18}},
        ),
        (
            "ground_soft_below_base",
            {
                "ground": {
                    "consolidating_to": 3,
                    "layers": [CLAY, SAND, DEEP_CLAY | {"N": 1}, GRAVEL],
                }
            },
        ),
        ("P.supplied_high", {"pile": certified(Ra_long=9000)}),
        ("P.supplied_high", {"pile": certified(Ra_long=4000, alpha=250)}),
        ("P.supplied_liquefies", {"pile": certified(), "sand": {"N": 4}, "ground": SHAKING}),
        ("P.uplift_order", {"pile": certified(Rt_long=500, Rt_short=100)}),
        ("P.uplift_long_high", {"pile": certified(uplift_long=1)}),
        ("P.soft_below", {"ground": {"tests": blows(z22=3)}}),
        ("ground_layer2_hides_loose", {"ground": {"tests": blows(z5=3)}}),
        (
            "ground_layer2_fines_high",
            {"sand": {"fines": 40}, "ground": {"laboratory": [{"depth": 5, "fines": 4}]}},
        ),
        (
            "ground_layer2_fines_far",
            {
                "sand": {"fines": None, "N": None},
                "ground": {"tests": blows(z7=3), "laboratory": [{"depth": 3.2, "fines": 60}]},
            },
        ),
        (
            "ground_layer2_no_strain",
            {"sand": {"kh_factor": 0.2}, "ground": {"displacement": SIMPLIFIED}},
        ),
        (
            "ground_soft_bedrock",
            {"ground": {"displacement": SIMPLIFIED | {"bedrock": BEDROCK | {"depth": 9}}}},
        ),
        (
            "ground_movement_small",
            {
                "ground": {
                    "displacement": {"profile": [{"depth": 0, "y": 0.15}, {"depth": 9, "y": 0}]}
                }
            },
        ),
    ],
)
def test_a_contradiction_is_a_doubt(key, changes):
    assert key in doubts(**changes)


def test_a_water_level_copied_from_a_shifted_log_is_a_doubt():
    log = boring_xml(
        [(9, "砂"), (30, "砂礫")], [(z + 0.15, 40, 300) for z in range(1, 29)], water=["2"]
    )
    ground = {"layers": None, "boring": "log.xml", "boring_level": 1.5}
    assert "ground_water_deep" in doubts(ground=ground, files={"log.xml": log})


def test_a_steel_pipe_shortens_by_its_steel_alone():
    pipe = {"type": "steel_pipe", "D": 600, "t": 12, "F": 325, "corrosion": 1}
    pile = {"segments": [{"id": "u", "section": "pipe", "length": 20}]}
    found = values_of(design(pile=pile, sections={"pipe": pipe}, settlement={"limit": 20}))
    area = 3.14159265 / 4 * (598**2 - 576**2)
    assert found["P.u.EA"] == pytest.approx(205 * area)


@pytest.mark.parametrize(
    "removed", [{"friction": []}, {"beta": 0, "gamma": 0}, {"no_friction_length": 20}]
)
def test_friction_taken_out_of_the_bearing_does_not_hold_settlement_back(removed):
    found = values_of(design(pile={"bearing": removed}, settlement={"limit": 20}))
    assert found["P.settlement_friction"] == pytest.approx(0, abs=1e-6)


def test_made_ground_above_the_boring_weighs_on_what_is_below():
    found = values_of(design(ground=SHAKING | {"boring_level": -0.5}))
    assert found["ground_layer1_sigma"] == pytest.approx(0.5 * 18 + 3 * 16)


def test_a_part_of_a_layer_keeps_its_samples_and_a_depth_may_be_a_range():
    ground = {"laboratory": "lab.csv", "overrides": [{"layer": 2, "top": 8, "N": 30}]}
    files = {"lab.csv": "深度(m),単位体積重量(kN/m3)\n4.15～4.45,17.5\n".encode()}
    found = values_of(design(ground=ground, sand={"unit_weight": None}, files=files))
    assert found["ground_layer2b_sigma"] == pytest.approx(3 * 16 + 6 * 17.5)
