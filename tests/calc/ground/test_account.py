"""Liquefaction and displacement that were not asked for, against sums by hand."""

import math
import re

import numpy as np
import pytest
import yaml
from helpers import assert_traceable, boring_xml, keys_of, project, run, sheet_of, values_of
from sample_foundations import foundation, pile, segments

from calc.tracing.items import Doubt, Step, Table
from reportgen import InputError

SHAKEN = {"liquefaction": {"acceleration": 2}}
GRAVEL = {"soil": "gravel", "bottom": 30, "N": 55, "unit_weight": 20, "fines": 5}
LOCAL = {"total_shear": 1200, "kh_reduction": "local"}
DOUBT = "ground_loose_sand"


def alone(ground, files=None):
    return run(project({"id": "G", "kind": "ground", "ground": ground}), files)


def row(results, key):
    return next(x for x in sheet_of(results)["account"] if x["key"] == key)


def standings(results):
    keys = "liquefaction", "ground_displacement", "lateral_spreading"
    return [row(results, key)["standing"] for key in keys]


def doubt(results, key=DOUBT):
    return results._traces[0].doubts[key].text.values


def merged(old, new):
    if isinstance(old, dict):
        return old | {name: merged(old.get(name), x) for name, x in new.items()}
    return old + new if isinstance(old, list) else new


def pasted(fields, results, key=DOUBT):
    return merged(fields, yaml.safe_load(f"{{{doubt(results, key)['lines']}}}"))


def safety(z, N, fines, sigma, water):
    effective = sigma - 10 * (z - water)
    Na = N * math.sqrt(100 / effective) + np.interp(fines, [5, 10, 20, 50], [0, 6, 8, 11])
    resistance = 0.45 * 0.57 * (0.16 * math.sqrt(Na) + (0.2 * math.sqrt(Na)) ** 14)
    return resistance / (0.65 * 2 / 9.8 * sigma / effective * (1 - 0.015 * z))


def one_test(soil="sand", N=2, test=None, **layer):
    layers = [{"bottom": 8, "soil": soil} | layer]
    return {"water_level": 1, "layers": layers, "tests": [{"depth": 6, "N": N} | (test or {})]}


def sandwich(top="clay", **sand):
    layers = [{"soil": top, "bottom": 4, "N": 4, "unit_weight": 16}]
    layers += [{"soil": "sand", "bottom": 11, "N": 5, "unit_weight": 18, "fines": 8} | sand]
    return {"water_level": 4, "layers": [*layers, GRAVEL]}


@pytest.mark.parametrize(
    ("soil", "weight"),
    [("sand", 18), ("gravel", 20), ("fill", 18), ("alternating", 18), ("unknown", 18)],
)
def test_missing_values_are_cautious(soil, weight):
    ground = one_test(soil)
    del ground["water_level"]
    results = alone(ground)
    FL = safety(6, 2, 5, 6 * weight, 1)
    assert doubt(results)["cause"].values["FL"].value == pytest.approx(FL)
    assert not any(key.endswith("FL") for key in values_of(results))
    real = alone(pasted({"ground": ground}, results)["ground"])
    assert values_of(real)["ground_spt1_FL"] == pytest.approx(FL)
    assert (keys_of(real), row(real, "liquefaction")["standing"]) == (set(), "checked")


@pytest.mark.parametrize(("soil", "weight"), [("clay", 16), ("organic", 12), ("rock", 20)])
def test_the_weight_of_what_lies_above(soil, weight):
    ground = one_test()
    ground["layers"].insert(0, {"bottom": 4, "soil": soil})
    FL = doubt(alone(ground))["cause"].values["FL"].value
    assert pytest.approx(safety(6, 2, 5, 4 * weight + 36, 1)) == FL


def test_the_doubt_begins_where_fl_is_one():
    assert safety(6, 14.8, 5, 108, 1) > 1 > safety(6, 14.7, 5, 108, 1)
    assert standings(alone(one_test(N=14.8))) == ["tried", "unchecked", "absent"]
    assert keys_of(alone(one_test(N=14.8))) == set()
    assert keys_of(alone(one_test(N=14.7))) == {DOUBT}


@pytest.mark.parametrize("where", ["layer", "test", "sample", "override"])
@pytest.mark.parametrize(
    ("soil", "tested", "outcome"),
    [
        ("fill", {}, "tried"),
        ("fill", {"clay_content": 30}, "tried"),
        ("fill", {"clay_content": 10.1, "plasticity_index": 15.1}, "passed"),
        ("fill", {"clay_content": 10, "plasticity_index": 30}, "assessed"),
        ("fill", {"clay_content": 30, "plasticity_index": 15}, "assessed"),
        ("clay", {}, "passed"),
        ("clay", {"plasticity_index": 15.1}, "passed"),
        ("clay", {"plasticity_index": 15}, "assessed"),
        ("organic", {"clay_content": 5}, "passed"),
    ],
)
def test_silty_ground(where, soil, tested, outcome):
    ground = one_test(soil, fines=42, unit_weight=17) | SHAKEN
    if where in ("layer", "test"):
        ground[f"{where}s"][0] |= tested
    elif where == "sample":
        ground["laboratory"] = [{"depth": 6} | tested]
    else:
        ground["overrides"] = [{"layer": 1} | tested]
    results, FL = alone(ground), pytest.approx(safety(6, 2, 42, 102, 1))
    assert values_of(results).get("ground_spt1_FL") == (FL if outcome == "assessed" else None)
    assert keys_of(results) == ({DOUBT} if outcome == "tried" else set())
    if outcome == "tried":
        assert doubt(results)["cause"].values["FL"].value == FL


@pytest.mark.parametrize("statement", [{"liquefiable": False}, {"assess": False}])
def test_a_statement_stands_unless_what_is_known_contradicts_it(statement):
    assert safety(6, 8, 5, 108, 1) < 1 < safety(6, 8, 35, 108, 1)
    assert row(alone(one_test(N=8, **statement)), "liquefaction")["standing"] == "stated"
    assert keys_of(alone(one_test(N=8, fines=5, **statement))) == {DOUBT}
    assert keys_of(alone(one_test(N=2, **statement))) == {DOUBT}
    assert keys_of(alone(one_test("fill", fines=42, **statement))) == set()
    maybe_dry = one_test(N=2, **statement)
    del maybe_dry["water_level"]
    assert keys_of(alone(maybe_dry)) == set()


def test_an_assessment_cannot_be_told_to_skip_loose_sand():
    ground = one_test(fines=5, unit_weight=18, assess=False) | SHAKEN
    assert keys_of(alone(ground)) == {DOUBT}


def test_what_cannot_arise_and_what_cannot_be_tried():
    assert standings(alone(one_test("clay"))) == ["absent", "unchecked", "absent"]
    assert standings(alone(one_test() | {"water_level": 9}))[0] == "absent"
    assert standings(alone(one_test() | {"tests": []})) == ["unchecked"] * 3
    assert standings(alone(one_test() | {"water_level": 6.4}))[0] == "unchecked"
    assert keys_of(alone(one_test(liquefiable=True))) == set()


def test_a_part_of_a_layer_under_made_ground_is_named_from_the_mouth():
    ground = one_test() | {"boring_level": -2, "overrides": [{"layer": 1, "top": 3, "qu": 9}]}
    results = alone(ground)
    real = alone(pasted({"ground": ground}, results)["ground"])
    assert values_of(real)["ground_spt1b_FL"] == pytest.approx(safety(8, 2, 5, 144, 2))


def test_medium_sand_loses_its_friction():
    layers = [{"soil": "clay", "bottom": 7, "N": 4, "unit_weight": 16}]
    layers += [{"soil": "sand", "bottom": 19, "N": 16, "unit_weight": 18.5, "fines": 4}, GRAVEL]
    firm = sum(safety(z + 0.5, 16, 4, 112 + 18.5 * (z - 6.5), 1) >= 1 for z in range(7, 19))
    own = pile(
        method="cement_milk",
        head_depth=1.5,
        segments=segments(("CPRC-600-IV", 8), ("PHC-600-A", 12)),
        axial={"long": 1400, "short": {"min": 300, "max": 2300}},
    )
    fields = {"ground": {"water_level": 1, "layers": layers}}
    results = foundation(own, **fields)
    assert keys_of(results) == {DOUBT}
    # The tip, 2.5 m of gravel whose N counts for 30, and the metres of sand that stay firm.
    Ra = (200 * 55 * math.pi * 0.09 + 10 / 3 * (30 * 2.5 + 16 * firm) * math.pi * 0.6) / 3
    assert row(results, "liquefaction")["ratio"] == pytest.approx(1400 / Ra)
    real = foundation(own, **pasted(fields, results))
    assert row(real, "bearing")["ratio"] == pytest.approx(1400 / Ra)


MAKER = {"method": "certified", "bearing": {"certificate": "X", "Ra_long": 1500}}
# The liquefied ground gives 2083 kN with the friction of its crust, and 2058 kN without.
HEAVY = {"axial": {"long": 2070, "short": {"min": 1900, "max": 2200}}}
TYPED = {"bearing": {"friction": [{"soil": "sand", "top": 4, "bottom": 11, "N": 5}]}}


@pytest.mark.parametrize(
    ("ground", "own", "wording"),
    [
        (sandwich(), MAKER, "doubt.supplied_liquefies"),
        (sandwich(), TYPED, "doubt.unfit_friction"),
        (sandwich("sand"), HEAVY, "doubt.friction_floats"),
        (sandwich() | {"E0": 2800}, {}, "doubt.full_kh"),
        (sandwich() | {"kh": 10_000}, {}, "doubt.full_kh"),
        (sandwich(liquefiable=False, N=2), {}, "why.contradicted"),
        (sandwich(kh_factor=0.9), {}, "doubt.kh_factor_high"),
    ],
)
def test_what_liquefied_ground_undercuts(ground, own, wording):
    results = foundation(pile(**own), ground=ground)
    assert keys_of(results) == {DOUBT}
    assert doubt(results)["cause"].key == wording


def test_each_ground_keeps_its_own_key():
    fields = {"ground": sandwich("sand"), "grounds": {"B": sandwich("sand")}}
    piles = pile(), pile(id="Q", ground="B")
    assert keys_of(foundation(*piles, **fields)) == {DOUBT}
    answered = foundation(*piles, **fields, accept={DOUBT: "Improved."})
    assert "ground_B_loose_sand" in keys_of(answered)


@pytest.mark.parametrize(
    "fields",
    [
        {"ground": sandwich() | SHAKEN},
        {"ground": sandwich(), "lateral": {"total_shear": 1200, "kh_reduction": "head"}},
        {"ground": sandwich(kh_factor=0.1), "lateral": {"total_shear": 1200, "method": "chang"}},
        {
            "ground": sandwich()
            | {"displacement": {"profile": [{"depth": 0, "y": 20}, {"depth": 11, "y": 0}]}}
        },
    ],
)
def test_pasting_the_displacement_gives_the_trial_s_ratio(fields):
    fields = {"lateral": {"total_shear": 1200}} | fields
    results, ground = foundation(**fields), fields["ground"]
    known = "liquefaction" in ground or "kh_factor" in ground["layers"][1]
    key = "tried_ground_displacement" if known else DOUBT
    assert key in keys_of(results)
    real = foundation(**pasted(fields, results, key))
    tried, checked = (row(x, "ground_displacement") for x in (results, real))
    assert (tried["standing"], checked["standing"], real.status) == ("tried", "checked", "NG")
    assert checked["ratio"] == pytest.approx(tried["ratio"])
    assert_traceable(real)


def test_a_released_answer_covers_the_displacement_that_follows():
    results = foundation(ground=sandwich(), accept={DOUBT: "The ground is improved."})
    assert (results.status, row(results, "ground_displacement")["standing"]) == ("OK", "stated")
    assert foundation(ground=sandwich(N=30), accept={DOUBT: "Dense."}).status == "OK"


def moved(displacement):
    """Na is under 3.2 all through the sand, so its strain is 8 %: 560 mm over 7 m."""
    return sandwich(N=2, fines=5) | SHAKEN | {"displacement": displacement}


def points(*pairs):
    return {"profile": [{"depth": z, "y": y} for z, y in pairs]}


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ({}, [560, 560, 320, 0, 0]),
        (points((0, 600), (15, 0)), [600, 560, 320, 160, 80]),
        (points((0, -600), (15, 0)), [-600, -560, -320, -160, -80]),
        (points((0, 600), (4, 600)), [600, 600, 320, 0, 0]),
    ],
)
def test_the_cyclic_shear_is_summed_upward(typed, expected):
    curve = alone(moved(typed | {"cyclic_shear": True}))._traces[0].curves[0]
    found = np.interp([0, 4, 7, 11, 13], curve.x.values, curve.y.values, right=0)
    assert list(found) == pytest.approx(expected)


@pytest.mark.parametrize(("y", "standing"), [(559.1, "checked"), (558.9, "tried")])
def test_a_typed_profile_below_the_shear_is_tried(y, standing):
    results = foundation(ground=moved(points((0, y), (4, y), (11, 0))), lateral=LOCAL)
    assert standings(results) == ["checked", standing, "unchecked"]


def test_the_cyclic_shear_needs_an_assessment():
    with pytest.raises(InputError, match="cyclic_shear needs an assessment"):
        alone(sandwich() | {"displacement": {"cyclic_shear": True}})


def test_where_no_displacement_is_tried():
    assert standings(foundation(ground=sandwich(N=30))) == ["tried", "absent", "absent"]
    assert (
        standings(foundation(ground={"E0": 3000}, lateral=LOCAL, piles=[pile(**MAKER)]))
        == ["unchecked"] * 3
    )
    typed = sandwich(N=30, kh_factor=0.5)
    assert standings(foundation(ground=typed)) == ["tried", "unchecked", "unchecked"]
    below = pile(head_depth=11, segments=segments(("CPRC-600-IV", 8)))
    assert standings(foundation(below, ground=sandwich() | SHAKEN))[1:] == ["absent", "unchecked"]


def clay_over(*lower, N=1):
    return {"layers": [{"soil": "clay", "bottom": 12, "N": N, "qu": 30}, *lower]}


def firm(bottom, N):
    return {"soil": "gravel", "bottom": bottom, "N": N}


def test_soft_clay_is_tried_at_level_1():
    Vs = 69 * 6**0.2
    T0, Rz = 4 * 12 / Vs, 16 * Vs / (20 * 400)
    a = 1 + 0.2 * 25 * T0 / 12
    Dmax = 2.8 * (a**2 - 1) * min(1.6 * a * T0, 1) * 12 * (0.53 * (1 - 1 / a**2) + 2 * Rz / a)
    fields = {"ground": clay_over(firm(30, 50)), "lateral": LOCAL}
    ratio = row(foundation(**fields), "lateral")["ratio"]
    moved = row(foundation(**fields), "ground_displacement")
    assert moved["standing"] == "tried"
    assert moved["ratio"] > ratio
    shift = values_of(foundation(**fields))["P.y0"]
    fields["lateral"] = LOCAL | {"displacement_limit": shift + 1}
    results, key = foundation(**fields), "tried_ground_displacement"
    assert keys_of(results) == {key}
    real = foundation(**pasted(fields, results, key))
    assert (real.status, keys_of(real)) == ("NG", set())
    assert values_of(real)["ground_Dmax"] == pytest.approx(Dmax)
    tried, checked = (row(x, "ground_displacement")["ratio"] for x in (results, real))
    assert checked == pytest.approx(tried)


@pytest.mark.parametrize(
    ("ground", "standing", "depth"),
    [
        (clay_over(firm(30, 50), N=2), "tried", 12),
        (clay_over(firm(30, 50), N=2.1), "absent", None),
        (clay_over(firm(30, 49)), "unchecked", None),
        (clay_over(firm(30, 49) | {"Vs": 400}), "tried", 12),
        (clay_over(firm(30, 50) | {"Vs": 399}), "unchecked", None),
        (clay_over(firm(24, 50), firm(26, 20), firm(30, 50)), "tried", 12),
        (clay_over(firm(24, 50), firm(26, 19), firm(30, 50)), "tried", 26),
        (clay_over(firm(24, 50), firm(30, 19)), "unchecked", None),
    ],
)
def test_what_stands_for_bedrock(ground, standing, depth):
    found = foundation(ground=ground, lateral=LOCAL)._traces[0].account[1]
    assert found.standing == standing
    assert depth is None or found.why.values["first"].values["depth"] == depth


def test_the_cyclic_shear_alone_does_not_cover_soft_clay():
    ground = clay_over(GRAVEL) | SHAKEN | {"water_level": 1, "displacement": {"cyclic_shear": True}}
    ground["layers"][0]["unit_weight"] = 16
    assert standings(foundation(ground=ground, lateral=LOCAL))[1] == "tried"


def lens(*bottoms, spacing=1, **stated):
    """Sand with no test, from 6.01 m down, in clay of N = 4."""
    layers = [{"soil": "sand", "bottom": z} | stated for z in bottoms]
    layers = [{"soil": "clay", "bottom": 6.01}, *layers, {"soil": "clay", "bottom": 19}]
    depths = (z for z in range(0, 19, spacing) if not 6 < z <= bottoms[-1])
    return {"water_level": 1, "layers": layers, "tests": [{"depth": z, "N": 4} for z in depths]}


@pytest.mark.parametrize(
    ("ground", "standing", "doubts"),
    [
        (lens(6.2), "unchecked", set()),
        (lens(6.99), "unchecked", set()),
        (lens(7.02), "tried", {DOUBT}),
        (lens(6.8, 7.6), "tried", {DOUBT}),
        (lens(7.4, spacing=3), "unchecked", set()),
        (lens(7.6, spacing=3), "tried", {DOUBT}),
        (lens(6.2, assess=True), "tried", {DOUBT}),
        (lens(6.2, liquefiable=False), "stated", set()),
        (lens(9, liquefiable=False, fines=5), "stated", set()),
    ],
)
def test_sand_with_a_borrowed_n(ground, standing, doubts):
    results = alone(ground)
    found = results._traces[0].account[0]
    assert (found.standing, keys_of(results)) == (standing, doubts)
    assert doubts or found.why.values["layers"] == ["2"]


def test_the_doubt_of_displacement_names_the_layer():
    (found,) = sheet_of(foundation(ground=sandwich() | SHAKEN))["doubts"]
    assert "Layers that shear: 2." in found["message"]


def test_all_that_is_missing_comes_in_one_list():
    files = {
        "log.xml": boring_xml(
            [(4, "細砂"), (9, "シルト"), (16, "砂礫")], [(3, 5, 300), (12, 50, 300)]
        )
    }
    bedrock = {"depth": 14, "Vs": 400, "unit_weight": 20}
    ground = {"boring": "log.xml", "overrides": [{"layer": 2, "qu": 50}]} | SHAKEN
    ground["displacement"] = {"level": 1, "soil": "sand", "bedrock": bedrock}
    with pytest.raises(InputError) as refusal:
        alone(ground, files)
    lines = "\n".join(re.findall(r"- \{layer.*", str(refusal.value)))
    filled = yaml.safe_load(lines.replace("__", "18"))
    both = {"unit_weight": "18 kN/m3", "fines": "18 %"}
    assert filled == [
        {"layer": 1} | both,
        {"layer": 2, "unit_weight": "18 kN/m3"},
        {"layer": 3} | both,
    ]
    assert "ground_Dmax" in values_of(alone(merged(ground, {"overrides": filled}), files))


def test_a_safety_over_ten_is_printed_as_a_bound():
    results = alone(one_test(N=50, fines=5, unit_weight=18) | SHAKEN)
    assert values_of(results)["ground_spt1_FL"] == pytest.approx(safety(6, 50, 5, 108, 1))
    items = list(results._traces[0].items())
    steps = [x.symbol.key for x in items if isinstance(x, Step)]
    assert "ground_spt1_Na" in steps
    assert "ground_spt1_FL" not in steps
    assert any("> 10" in cells for x in items if isinstance(x, Table) for cells in x.rows)


def sampled(heads, *rows, **ground):
    table = "\n".join((heads, *rows)).encode()
    return alone(one_test(N=30) | {"laboratory": "lab.csv"} | ground, {"lab.csv": table})


@pytest.mark.parametrize("more", ["", ",含水比"])
@pytest.mark.parametrize(
    ("rows", "line"),
    [
        ("P-1,2 P-2,5 P-1,3 P-2,6", 4),
        ("P-1,2 P-1,3 P-2,5 P-2,6", 3),
        ("1-1,2 2-1,3 1-2,5 2-2,6", 3),
        ("A-1,2 A-2,5 B-1,3 B-2,6", 4),
        (",2 ,5 ,3 ,6", 4),
        ("1-1,2 1-2,3 T1-3,5", None),
        ("P-1,2 P-2,6 T-1,4 T-2,5", None),
        ("P-1,2 P-1,2 P-2,5", None),
        (",6 ,5 ,3", None),
    ],
)
def test_samples_that_seem_to_be_from_two_holes(more, rows, line):
    results = sampled(f"試料番号,深度,Fc{more}", *(f"{x},45" for x in rows.split()))
    assert keys_of(results) == ({"ground_several_holes"} if line else set())
    assert not line or doubt(results, "ground_several_holes")["line"] == line


def test_a_plain_table_of_two_holes_is_a_doubt_and_no_refusal():
    results = sampled("試料番号,深度,Fc", "1-1,2,8", "1-2,5,8", "2-1,3,45", "2-2,6,45")
    assert keys_of(results) == {"ground_several_holes"}
    assert keys_of(sampled("深度,Fc,ρt", "2,8,", "5,8,", "3,,1.8")) == set()


@pytest.mark.parametrize(
    ("cells", "index"),
    [("NP,NP,", 0), ("32,NP,", 0), ("32,24,", 8), ("24,32,", 0), ("32,24,9", 9), ("32,,", None)],
)
@pytest.mark.parametrize(
    "heads", ["液性限界(%),塑性限界(%)", "wL,wP", "液性限界 wL %,塑性限界 wp %"]
)
def test_the_plasticity_index_is_the_difference_of_the_limits(heads, cells, index):
    results = sampled(f"深度,Fc,ρt,{heads},Ip", f"6,45,1.8,{cells}", **SHAKEN)
    found = results._traces[0].values.get("ground_sample1_plasticity_index")
    assert (found and found.value) == index
    assert ("ground_spt1_FL" in values_of(results)) == (index is not None)
    assert index != 8 or [x.value for x in found.derivation.uses] == [32, 24]
    assert_traceable(results)


@pytest.mark.parametrize(("level", "doubts"), [("9", set()), ("9.1", {"ground_water_below_log"})])
def test_water_under_the_bottom_of_the_hole(level, doubts):
    files = {"log.xml": boring_xml([(9, "細砂")], [(5.15, 4, 300)], water=(level,))}
    assert keys_of(alone({"boring": "log.xml"}, files)) == doubts
    assert keys_of(alone({"boring": "log.xml", "water_level": 9.5}, files)) == set()


def test_grounds_that_share_a_log_share_its_doubt():
    log = boring_xml([(30, "砂礫")], [(z, 50, 300) for z in range(1, 30)], water=("35",))
    fields = {"ground": {"boring": "log.xml"}, "grounds": {"B": {"boring": "log.xml"}}}
    piles, files = (pile(), pile(id="Q", ground="B")), {"log.xml": log}
    assert keys_of(foundation(*piles, **fields, files=files)) == {"ground_water_below_log"}
    accept = {"ground_B_water_below_log": "The hole was dry."}
    assert foundation(*piles, **fields, files=files, accept=accept).status == "OK"


def test_silt_and_clay_are_summed_in_a_step():
    table = "試料番号,深度(m),砂分(%),シルト分(%),粘土分(%)\nS-1,6.0,70,22.5,7.5\n"
    results = alone(one_test(N=30) | {"laboratory": "lab.csv"}, {"lab.csv": table.encode()})
    fines = results._traces[0].values["ground_sample1_fines"]
    assert (fines.value, [x.value for x in fines.derivation.uses]) == (30, [22.5, 7.5])


@pytest.mark.parametrize(
    ("kinds", "level", "key"),
    [(("自然水位", "被圧"), 1.2, "water_confined"), (("泥水位", "泥水位"), 1.2, "water_unsound")],
)
def test_the_log_s_water_doubts_are_printed_until_a_level_is_typed(kinds, level, key):
    text = boring_xml([(9, "シルト")], [(5.15, 4, 300)], water=("1.2", "8.4")).decode("cp932")
    for depth, kind in zip(("1.2", "8.4"), kinds, strict=True):
        reading = f">{depth}</孔内水位_孔内水位>"
        text = text.replace(
            reading, f"{reading}<孔内水位_水位種別備考>{kind}</孔内水位_水位種別備考>"
        )
    files = {"log.xml": text.encode("cp932")}
    results = alone({"boring": "log.xml"}, files)
    assert values_of(results)["ground_water_level"] == level
    assert [x.key for x in results._traces[0].items() if isinstance(x, Doubt)] == [f"ground_{key}"]
    assert keys_of(alone({"boring": "log.xml", "water_level": 1}, files)) == set()
