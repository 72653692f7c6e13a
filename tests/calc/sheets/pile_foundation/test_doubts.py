"""A sound design raises no doubt; each slip raises its own, and reaches the status."""

import copy

import pytest
from helpers import assert_traceable, example, project, run, sheet_of, values_of

from reportgen import InputError, build

SOUND = {
    "id": "F",
    "kind": "pile_foundation",
    "ground": {
        "layers": [
            {"soil": "fill", "bottom": 1.2, "N": 5},
            {"soil": "clay", "bottom": 11, "N": 6, "qu": 80},
            {"soil": "sand", "bottom": 17, "N": 24},
            {"soil": "gravel", "bottom": 28, "N": 55},
        ]
    },
    "lateral": {"total_shear": 1500},
    "piles": [
        {
            "id": "P",
            "method": "driven",
            "count": 12,
            "head_depth": 1.5,
            "segments": [
                {"id": "upper", "section": "CPRC-600-IV", "length": 10},
                {"id": "lower", "section": "CPRC-600-I", "length": 9},
            ],
            "bearing": {},
            "axial": {"long": {"min": 600, "max": 1200}, "short": {"min": 150, "max": 1900}},
        }
    ],
}


def changed(ground=None, layers=None, pile=None, bearing=None, lateral=None, **sheet):
    data = copy.deepcopy(SOUND) | sheet
    data["ground"] |= ground or {}
    for number, fields in (layers or {}).items():
        data["ground"]["layers"][number - 1] |= fields
    data["piles"][0] |= (pile or {}) | {"bearing": bearing or {}}
    data["lateral"] |= lateral or {}
    return project(data)


def doubts(results):
    return [doubt["key"] for doubt in sheet_of(results)["doubts"]]


def axial(long, short):
    ends = {"long": long, "short": short}
    return {"axial": {term: {"min": x[0], "max": x[1]} for term, x in ends.items()}}


SEAM = [*SOUND["ground"]["layers"][:3], {"soil": "gravel", "bottom": 21.5, "N": 55}]
SEAM += [{"soil": "clay", "bottom": 22, "N": 4}, {"soil": "gravel", "bottom": 28, "N": 55}]
LIQUID = {"liquefiable": True, "kh_factor": 0.5}
IN_SAND = [{"soil": "sand", "top": 11, "bottom": 17, "N": 24}]
HARD_BELOW = {2: {"N": 1, "qu": 30, "bottom": 9}, 3: {"N": 50}}
TESTED = [
    {"soil": "sand", "bottom": 21},
    {"soil": "clay", "bottom": 21.9},
    {"soil": "gravel", "bottom": 30},
]
TESTS = [{"depth": z - 0.05, "N": 50} for z in range(1, 30)]
SLIPS = {
    "ground_layer3_N_high": {"ground": {"tests": [{"depth": 12, "N": 4}]}},
    "ground_layer3_name_differs": {"layers": {3: {"name": "腐植土"}}},
    "ground_test_N_cap_high": {
        "ground": {"test_N_cap": 500, "tests": [{"depth": 20, "N": "50/5"}]}
    },
    "ground_B2_unused": {"grounds": {"B2": {"E0": 700}}},
    "P.layer2_borrowed": {"ground": {"layers": TESTED, "tests": TESTS}},
    "P.ground_ends": {"layers": {4: {"bottom": 21.5}}},
    "P.soft_below": {"ground": {"layers": SEAM}},
    "P.unfit_below": {"layers": {4: LIQUID}, "bearing": {"friction": []}},
    "P.tip_N_high": {"layers": {4: {"N": 30}}, "bearing": {"tip_N": 50}},
    "P.friction_floats": {"layers": {3: LIQUID}, "pile": axial((600, 1200), (-500, 1900))},
    "P.friction1_unfit": {"layers": {3: LIQUID}, "bearing": {"friction": IN_SAND}},
    "P.friction1_high": {"layers": {3: {"N": 8}}, "bearing": {"friction": IN_SAND}},
    "P.alpha_beyond_notice": {"bearing": {"alpha": 400, "certificate": "なし"}},
    "P.qu_cap_beyond_notice": {"bearing": {"qu_cap": 400}},
    "P.tip_diameter_beyond_notice": {"bearing": {"tip_diameter": 750}},
    "P.layer2_full_kh": {"layers": {2: {"liquefiable": True}}},
    "P.ground_layer2_E0_set_aside": {"ground": {"E0": 4000}, "layers": {2: {"E0": 1000}}},
    "P.ground_E0_set_aside": {"ground": {"E0": 1000}, "lateral": {"method": "layered"}},
    "P.ground_layer3_E0_set_aside": {"layers": {3: {"E0": 9000, "kh": 40000}}},
    "P.ground_layer2_kh_factor_set_aside": {"ground": {"E0": 4000}, "layers": {2: LIQUID}},
    "P.ground_E0_high": {"ground": {"E0": 20000}},
    "P.ground_layer2_kh_high": {"layers": {2: {"kh": 80000}}},
    "ground_layer2_qu_high": {"layers": {2: {"qu": 800}}},
    "ground_E0_per_N_high": {"ground": {"E0_per_N": 2800}},
    "ground_layer2_kh_alpha_high": {"layers": {2: {"kh_alpha": 160}}},
    "P.lower.shear_short_layered": {"layers": HARD_BELOW, "lateral": {"method": "chang"}},
    "P.not_chang": {"layers": {2: {"N": 0, "qu": 20}}, "lateral": {"method": "chang"}},
    "P.short_inside_long": {"pile": axial((600, 1200), (300, 700))},
    "P.all_tension": {"pile": axial((-300, -100), (-400, 0))},
    "P.not_buoyant": {
        "pile": axial((600, 1200), (-100, 1900)),
        "bearing": {"buoyant_unit_weight": 24},
    },
    "light_loads": {"pile": axial((60, 120), (15, 190)), "lateral": {"total_shear": 150}},
    "shear_share": {"lateral": {"total_shear": 125}},
    "no_lateral": {"lateral": {"total_shear": 0}},
}
SOUND_CHANGES = [
    {},
    {"lateral": {"method": "chang"}},
    {"ground": {"E0": 4000}},
    {"layers": {1: {"E0": 2000, "kh": 9000}, 2: {"E0": 6000}}},  # layer 1 is above the head
    {"bearing": {"tip_N": 55, "friction": IN_SAND, "beta": 3.33, "uplift_long": 0.27}},
    {"bearing": {"alpha": 400, "certificate": "X-1"}},
    {"layers": {3: LIQUID}, "bearing": {"friction_from": 17}},
    {"pile": axial(("60 kN", "120 kN"), (15, 190)), "lateral": {"total_shear": 150}},
]


@pytest.mark.parametrize("change", SOUND_CHANGES)
def test_a_sound_design_raises_no_doubt(change):
    results = run(changed(**change))
    assert (results.status, doubts(results)) == ("OK", [])


def test_a_layer_typed_as_liquefiable_lacks_only_its_displacement():
    assert doubts(run(changed(layers={2: LIQUID}))) == ["tried_ground_displacement"]


@pytest.mark.parametrize("key", SLIPS)
def test_a_slip_raises_its_doubt(key):
    results = run(changed(**SLIPS[key]))
    assert key in doubts(results)
    assert results.status != "OK"
    assert_traceable(results)


def test_coefficients_beyond_the_notice_do_not_cite_it():
    def source(**bearing):
        steps = sheet_of(run(changed(bearing=bearing)))["steps"]
        return next(step["source"] for step in steps if step["key"] == "P.Ra_long")

    assert source().startswith("Notice 1113")
    assert (source(alpha=400), source(alpha=400, certificate="X")) == ("Engineer", "Certificate")


def test_layers_are_solved_as_layers_unless_the_input_says_otherwise():
    default, layered, chang = (
        values_of(run(changed(layers=HARD_BELOW, lateral=method)))
        for method in ({}, {"method": "layered"}, {"method": "chang"})
    )
    assert default["P.lower.M"] == layered["P.lower.M"] == chang["P.lower.layered_M"]
    assert default["P.kh"] == pytest.approx(80 * 700 * 60**-0.75) == chang["P.kh"]


def test_a_segment_with_no_force_is_still_checked():
    layers = [{"soil": "sand", "bottom": 9, "N": 10}, {"soil": "clay", "bottom": 35, "N": 0}]
    found = values_of(run(changed(ground={"layers": layers})))
    assert (found["P.lower.Q"], found["P.lower.shear_span_ratio"]) == pytest.approx((0, 1))


def test_clay_without_qu_is_a_remark_and_no_doubt():
    results = run(changed(layers={2: {"qu": None}}))
    (remark,) = sheet_of(results)["warnings"]
    assert (results.status, "for want of qu" in remark) == ("OK", True)


@pytest.mark.parametrize("key", ["P.soft_below", "F.P.soft_below"])
def test_an_answer_closes_a_doubt_and_is_printed(key, tmp_path):
    results = run(changed(ground={"layers": SEAM}, accept={key: "<b>Checked apart</b>"}))
    assert (results.status, sheet_of(results)["warnings"]) == ("OK", [])
    assert sheet_of(results)["doubts"][0]["answer"] == "<b>Checked apart</b>"
    html = build(results, tmp_path, formats=["html"]).paths["html"].read_text(encoding="utf-8")
    assert "&lt;b&gt;Checked apart" in html
    assert "0 open, 1 answered" in html


def test_an_ng_cannot_be_accepted_and_an_idle_answer_is_reported():
    accept = {"P.bearing_long": "It will do", "P.soft_below": "Checked apart"}
    results = run(changed(pile=axial((600, 4000), (150, 4500)), accept=accept))
    said = " ".join(sheet_of(results)["warnings"])
    assert results.status == "NG"
    assert "no answer changes a check" in said
    assert "No doubt named P.soft_below" in said


def test_an_answer_needs_a_reason():
    with pytest.raises(InputError, match="why you accept"):
        run(changed(accept={"P.soft_below": "yes"}))


def test_strict_fails_on_an_open_doubt(command, project_file):
    file = project_file(changed(ground={"layers": SEAM}))
    assert command("calc", file)[0] == 0
    status, _, err = command("calc", file, "--strict")
    assert (status, "[P.soft_below]" in err) == (1, True)


def test_a_book_that_checked_nothing_does_not_read_ok(command, project_file):
    data = example("short_column")
    del data["sheets"][0]["Q"]
    status, out, _ = command("calc", project_file(data), "--strict", "--lang", "en")
    assert (status, "OK" in out, "nothing is checked" in out) == (1, False, True)


def test_a_range_that_leaves_out_the_soft_ground_above_needs_a_certificate():
    layers = {3: {"N": 2, "bottom": 20.4}}
    assert "P.tip_N_high" in doubts(run(changed(layers=layers, bearing={"above_tip": 0})))
