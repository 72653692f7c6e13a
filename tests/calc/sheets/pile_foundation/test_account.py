"""The account of a pile foundation, and its trials of the lateral force."""

import pytest
from helpers import EXAMPLES, checks_of, example, keys_of, run, sheet_of
from sample_foundations import foundation, pile, segments

import reportgen
from calc.sheets.pile_foundation import sheet as pile_foundation
from reportgen.book.index import Index
from reportgen.book.matrix import matrices

PAGE = """liquefaction ground_displacement before_liquefaction basement_share buckling
negative_friction tip_ground below_tip friction_pile pile_weight twist wind cap_twist bearing uplift
body settlement group_settlement head_joint head_weld cap cap_edge splice ground_beams
lateral_spreading ultimate"""
CLAY = {
    "layers": [{"soil": "clay", "bottom": 16, "N": 4}, {"soil": "gravel", "bottom": 26, "N": 55}]
}


def account_of(results):
    return {row["key"]: row for row in sheet_of(results)["account"]}


def under_columns(section, length, **fields):
    return pile(
        count=None, axial=None, head_depth=1.5, segments=segments((section, length)), **fields
    )


@pytest.fixture(scope="module")
def building():
    return reportgen.calculate(EXAMPLES / "building.yaml")


def test_every_way_to_fail_has_one_row_and_the_summary_lists_the_unchecked(building):
    rows, (trace,) = sheet_of(building)["account"], building._traces
    assert set(PAGE.split()) <= {row["key"] for row in rows}
    assert len({row["key"] for row in rows}) == len(rows)
    unchecked = [row["key"] for row in rows if row["standing"] == "unchecked"]
    assert {"head_weld", "cap_edge", "group_settlement", "ultimate"} <= set(unchecked)
    assert [text.key for text in trace.not_checked] == [f"way.{key}" for key in unchecked]
    assert building.status == "OK"


@pytest.mark.parametrize("kind", ["building", "apartment", "pile_foundation"])
def test_the_trials_change_no_reported_value(kind, monkeypatch):
    tried = sheet_of(run(example(kind)))
    monkeypatch.setattr(pile_foundation, "WAYS", ())
    bare = sheet_of(run(example(kind)))
    for part in ("values", "steps", "checks", "iterations", "curves"):
        assert tried[part] == bare[part]


def test_every_cell_of_the_summary_is_the_greatest_of_its_checks_in_the_json(building):
    ratios, (trace,) = {key: x["ratio"] for key, x in checks_of(building).items()}, building._traces
    cells = [
        (row, kind) for x in matrices(Index(trace, 1)) for row in x.rows for kind in x.kinds
    ]  # fmt: skip
    counted = []
    for row, kind in ((row, kind) for row, kind in cells if row.governing(kind)):
        # Each column's check of that name counts, whichever stress or segment governs it.
        names = {check.key.removeprefix(check.member) for check in row.checks if check.kind == kind}
        keys = [
            member + name for member in row.members for name in names if member + name in ratios
        ]
        assert row.governing(kind).ratio == max(ratios[key] for key in keys)
        counted += keys
    assert sorted(counted) == sorted(ratios)


def windy(wind, **lateral):
    cases = {"EX": 60, "EY": 60, "WX": wind, "WY": 30}
    columns = [{"id": f"C{i}", "pile": "P", "long": 350, "cases": cases} for i in range(4)]
    lateral = {"total_shear": 230} | lateral
    return foundation(under_columns("PHC-400-B", 16), ground=CLAY, lateral=lateral, columns=columns)


def test_the_wind_is_tried_at_the_seismic_force_scaled_by_its_overturning():
    tried, asked = windy(150), windy(150, wind_shear={"x": 230 * 150 / 60, "y": 230 * 30 / 60})
    assert (tried.status, keys_of(tried), asked.status) == ("WARNING", {"tried_wind"}, "NG")
    assert "wind_shear: {x: 575 kN, y: 115 kN}" in sheet_of(tried)["doubts"][0]["mend"]
    assert account_of(tried)["wind"]["ratio"] == checks_of(asked)["P.upper.bending_short"]["ratio"]
    assert account_of(asked)["wind"]["standing"] == "checked"


def test_a_wind_that_overturns_less_than_the_earthquake_is_no_doubt():
    results = windy(40)
    assert (results.status, account_of(results)["wind"]["standing"]) == ("OK", "tried")


def hillside(**lateral):
    hill = {
        "layers": [
            {"soil": "clay", "bottom": 5, "N": 20},
            {"soil": "gravel", "bottom": 15, "N": 55},
        ]
    }
    columns = [
        {"id": f"C{x}-{y}", "pile": "V" if x else "H", "x": x, "y": y, "long": 1200, "seismic": 500}
        for x in (0, 8, 16, 24)
        for y in (0, 8)
    ]
    return foundation(
        under_columns("SC-600-12-490", 8, id="H", ground="hill"),
        under_columns("PHC-600-B", 17, id="V"),
        ground=CLAY,
        grounds={"hill": hill},
        lateral={"total_shear": 1800} | lateral,
        columns=columns,
    )


def test_stiff_piles_at_one_end_fail_the_trial_of_twist():
    tried, asked = hillside(), hillside(twist=True)
    assert (tried.status, keys_of(tried), asked.status) == ("WARNING", {"tried_twist"}, "NG")
    assert account_of(tried)["twist"]["ratio"] == checks_of(asked)["V.upper.bending_short"]["ratio"]


@pytest.mark.parametrize(("N", "standing"), [(2, "tried"), (2.1, "absent")])
def test_a_basement_in_very_soft_ground_is_tried_without_its_share(N, standing):
    ground = {
        "layers": [{"soil": "clay", "bottom": 3, "N": N}, *CLAY["layers"]],
        "consolidating_to": 0,
    }
    lateral = {"total_shear": 3600, "basement": {"height": 9, "depth": 3}, "kh_reduction": "head"}
    results = foundation(
        pile(head_depth=3, segments=segments(("CPRC-600-I", 15))), ground=ground, lateral=lateral
    )
    assert account_of(results)["basement_share"]["standing"] == standing
    assert ("tried_basement_share" in keys_of(results)) == (standing == "tried")


@pytest.mark.parametrize("beside", [{"soil": "organic", "qu": 60}, {"soil": "fill", "E0": 2000}])
def test_peat_and_untested_ground_do_not_hold_a_basement(beside):
    ground = {"layers": [beside | {"bottom": 3}, *CLAY["layers"]], "consolidating_to": 0}
    lateral = {"total_shear": 3600, "basement": {"height": 9, "depth": 3}, "kh_reduction": "head"}
    deep = pile(head_depth=3, segments=segments(("CPRC-600-I", 15)))
    assert "tried_basement_share" in keys_of(foundation(deep, ground=ground, lateral=lateral))


@pytest.mark.parametrize(("typed", "tried"), [(0, True), (287, True), (288, False)])
def test_a_typed_wind_under_half_of_what_its_cases_imply_is_tried(typed, tried):
    results = windy(150, wind_shear={"x": typed, "y": 115})
    assert (account_of(results)["wind"]["ratio"] > 2) == tried


def test_sand_that_yields_beside_the_head_fails_the_pile():
    sand = {"soil": "sand", "bottom": 14, "N": 20, "unit_weight": 18, "fines": 10}
    ground = {"layers": [sand, {"soil": "gravel", "bottom": 28, "N": 55}], "water_level": 1}
    axial = {"long": 700, "short": {"min": 300, "max": 1100}}
    short = pile(count=20, head_depth=0.6, segments=segments(("SC-400-9-490", 16)), axial=axial)
    tried = foundation(short, ground=ground, lateral={"total_shear": 6920, "kh_reduction": "local"})
    Ma = checks_of(tried)["P.upper.bending_short"]["capacity"]
    # 451 kN·m is from a separate finite-element beam, on springs capped at 3·Kp·σ′z.
    assert account_of(tried)["plastic_limit"]["ratio"] == pytest.approx(451 / Ma, rel=0.005)
    assert keys_of(tried) == {"tried_plastic_limit"}


def on_a_grid(section, shear, column, **more):
    places = [(x, y) for x in (0, 8) for y in (0, 8)]
    columns = [{"id": f"C{x}{y}", "pile": "P", "x": x, "y": y} | column for x, y in places]
    own = under_columns(section, 16, **more.pop("own", {}))
    fields = {"ground": CLAY, "lateral": {"total_shear": shear}, "columns": columns}
    return foundation(own, **fields | more)


def assert_tried_as_asked(way, tried, asked, check):
    assert (f"tried_{way}" in keys_of(tried), tried.status, asked.status) == (True, "WARNING", "NG")
    assert account_of(tried)[way]["ratio"] == pytest.approx(checks_of(asked)[check]["ratio"])


def test_a_group_with_no_spacing_is_tried_at_the_least():
    job = "PHC-600-B", 3400, {"count": 6, "long": 5400, "seismic": 3000}
    asked = on_a_grid(*job, own={"spacing": 1500})
    assert_tried_as_asked("group", on_a_grid(*job), asked, "P.upper.bending_short")


def test_the_bend_back_is_tried_on_beams_at_half_the_heads_depth():
    job = "SC-600-9-490", 1400, {"long": 700, "seismic": 700}
    asked = on_a_grid(*job, ground_beams={"lever": 750})
    assert_tried_as_asked("bend_back", on_a_grid(*job), asked, "P.uplift_short")


def capped(seismic, wind=0, **more):
    bars = {"bars": "20-D25", "grade": "SD345", "dt": 100}
    cap = {"piles": 4, "spacing": 1500, "edge": 750, "depth": 1500, "embedment": 650, "Fc": 30}
    cap |= dict.fromkeys(("bars_x", "bars_y", "top_x", "top_y"), bars)
    caps = {"F": cap | {"column": {"x": 700, "y": 700}}}
    cases = {"EX": seismic, "EY": seismic} | ({"WX": wind, "WY": wind} if wind else {})
    column, beams = {"cap": "F", "long": 1000, "cases": cases}, {"lever": 1000}
    return on_a_grid("CPRC-600-IV", 300, column, caps=caps, ground_beams=beams, **more)


def test_buoyancy_is_tried_where_the_water_level_is_not_known():
    asked = capped(2020, ground=CLAY | {"water_level": 1})
    assert_tried_as_asked("buoyancy", capped(2020), asked, "P.uplift_short")
    assert account_of(capped(100))["buoyancy"]["standing"] == "absent"


def test_a_trial_that_pulls_a_head_without_bars_fails():
    results = capped(300, 1300, own={"head_joint": {"Fc": 30}}, ground=CLAY | {"water_level": 5})
    (doubt,) = sheet_of(results)["doubts"]
    assert (doubt["key"], account_of(results)["wind"]["ratio"] < 1) == ("tried_wind", True)


def test_the_book_opens_with_its_approach_and_its_summary_lists_what_is_unchecked(tmp_path):
    results = run(example("pile_foundation") | {"language": "en"})
    html = reportgen.build(results, tmp_path, formats=["html"]).paths["html"].read_text("utf-8")
    front, chapter = html.split('<section class="sheet"')
    assert (front.count("Welds of the anchor bars"), chapter.count("Welds of the anchor")) == (1, 1)
    assert chapter.index("Design approach") < chapter.index('id="sheet1-use"')


def test_one_column_without_coordinates_does_not_silence_the_trial_of_twist():
    column = {"pile": "P", "long": 700, "seismic": 200}
    placed = [column | {"id": f"C{x}", "x": x, "y": 0} for x in (0, 8)]
    results = on_a_grid("PHC-600-B", 300, {}, columns=[*placed, column | {"id": "C9"}])
    (doubt,) = sheet_of(results)["doubts"]
    assert (doubt["key"], "C9" in doubt["message"]) == ("tried_twist", True)
