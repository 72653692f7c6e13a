"""What the four papers' tests held fixed or varied, and the footing's uplift and yield."""

import pytest
from helpers import assert_traceable, example, keys_of, project, run, values_of, with_field
from sample_members import changed

from reportgen.validation import papers

PAPERS = ("pile_shear", "footing_shear", "short_column", "unbonded_beam")


@pytest.mark.parametrize("kind", [*PAPERS, "pile_section"])
def test_each_example_is_ok(kind):
    assert run(example(kind)).status == "OK"


def test_the_papers_own_specimens_meet_every_condition(monkeypatch):
    sheets, real = [], papers.run
    monkeypatch.setattr(papers, "run", lambda given: sheets.extend(given) or real(given))
    list(papers.short_columns())
    sheets += [sheet | {"effectiveness": "guideline"} for sheet in sheets]
    list(papers.beams())
    assert [keys_of(run(project(sheet | {"Q": 1}))) for sheet in sheets] == [set()] * (2 * 28 + 3)


OUTSIDE = {
    "pile_shear": [
        ("Ft", 8, "tensile_strength"),
        ("Ec", 30_000, "modulus"),
        ("inner_radius", 135, "wall"),
        ("crack_spacing", 300, "crack_spacing"),
        ("tendons.area", 1200, "tendon_area"),
        ("tendons.radius", 190, "tendon_radius"),
        ("tendons.fy", 1600, "tendon_strength"),
        ("tendons.E", 225_000, "tendon_modulus"),
        ("spiral.area", 50, "spiral_ratio"),
        ("alpha", 0.9, "alpha"),
        ("beta", 0.35, "beta"),
        ("ultimate_strain", 0.0035, "crushing"),
        ("y0", 60, "y0"),
    ],
    "footing_shear": [
        ("pt", 4, "heavy_steel"),
        ("pt_top", 0.05, "top_steel"),
        ("steel.fy", 785, "grade"),
        ("failure_probability", 50, "gamma"),
        ("statistics", {"mean": 2.05, "cov": 32.6}, "gamma"),
    ],
    "short_column": [
        ("b", 230, "width"),
        ("D", 230, "depth"),
        ("bars.per_face", 2, "tension_steel"),
        ("bars.diameter", 16, "bar_size"),
        ("bars.face_distance", 180, "bar_distance"),
        ("bars.fy", 295, "bar_strength"),
        ("bars.mid_layers", 4, "mid_steel"),
        ("hoops.pw", 1.5, "hoop_ratio"),
        ("hoops.fy", 785, "hoop_strength"),
        ("n", 7, "modular_ratio"),
    ],
    "unbonded_beam": [
        ("b", 300, "width"),
        ("D", 450, "depth"),
        ("shear_span", 1000, "span"),
        ("Ec", 25_000, "modulus"),
        ("ultimate_strain", 0.005, "crushing"),
        ("flexural_tensile_strength", 5, "joint_strength"),
        ("tendons.area", 1150, "tendon_ratio"),
        ("tendons.initial_force", 600, "tensioning"),
        ("tendons.length", 3000, "tendon_length"),
        ("tendons.depth", 350, "tendon_depth"),
        ("tendons.elastic_limit.stress", 1000, "elastic_stress"),
        ("tendons.elastic_limit.strain", 0.55, "elastic_strain"),
        ("tendons.yield_point.stress", 1275, "yield_stress"),
        ("tendons.yield_point.strain", 0.9, "yield_strain"),
    ],
}


@pytest.mark.parametrize(
    ("kind", "path", "value", "key"), [(k, *row) for k, rows in OUTSIDE.items() for row in rows]
)
def test_a_quantity_unlike_the_tests_is_a_doubt(kind, path, value, key):
    results = run(project(with_field(example(kind)["sheets"][0], path, value)))
    assert f"condition_{key}" in keys_of(results)


def test_a_column_five_times_the_tested_size_is_not_ok():
    bars = {"area": 199, "diameter": 16, "per_face": 2, "face_distance": 880, "mid_layers": 0}
    sizes = {"b": 1000, "D": 1000, "clear_height": 2000, "Fc": 27, "N": 8000, "Q": 5400}
    results = changed("short_column", **sizes, bars=bars, hoops={"pw": 1, "fy": 295})
    assert results.status == "WARNING"
    assert {"condition_width", "condition_depth", "condition_tension_steel"} <= keys_of(results)


def footing(*rows, **fields):
    listed = [{"id": f"r{i}", "distance": L, "reaction": P} for i, (L, P) in enumerate(rows)]
    sizes = {"id": "S", "kind": "footing_shear", "b": 4000, "d": 1500, "Fc": 24}
    results = run(project(sizes | {"rows": listed, **fields}))
    assert_traceable(results)
    return results


PLAIN = 0.925 * 0.35 * 4000 * 1.5  # ce·τc·b·d in kN, from tables 1 and 2


def test_a_row_in_uplift_needs_the_top_steel():
    rows = (900, 300), (2400, -1600)
    unknown, known = footing(*rows, pt=0.8), footing(*rows, pt=0.8, pt_top=0.2)
    assert (unknown.status, keys_of(unknown)) == ("WARNING", {"top_steel"})
    assert (known.status, keys_of(known)) == ("NG", set())
    assert known.value("S.r1.Sdc") == pytest.approx(0.66 * 0.9 * PLAIN)


@pytest.mark.parametrize(
    ("rows", "pt", "pt_top", "cpt"),
    [
        ([(900, -300), (2400, -300)], 0.2, 0.5, 1.2),  # the top alone
        ([(900, -300), (2400, 900)], 0.5, 0.2, 1.2),  # the bottom alone
        ([(900, 3000), (2400, -300)], 0.5, 0.2, 0.9),  # both
        ([(900, 3000), (2400, -300)], 0.2, 0.5, 0.9),
    ],
)
def test_a_section_takes_the_steel_that_is_in_tension(rows, pt, pt_top, cpt):
    assert footing(*rows, pt=pt, pt_top=pt_top).value("S.r0.Sc") == pytest.approx(cpt * PLAIN)


def test_the_gain_needs_the_grade_where_sd295_would_yield_first():
    def flexural(fy):
        return 9000 * fy / 1200 * (1500 - 9000 * fy / (1.7 * 24 * 4000)) / 1000

    unknown = footing((1200, 7000), pt=0.15)
    assert (unknown.status, keys_of(unknown)) == ("WARNING", {"r0.steel_grade"})
    assert values_of(unknown)["r0.SD295_Pmu"] == pytest.approx(flexural(295))
    known = footing((1200, 7000), pt=0.15, steel={"fy": 345})
    assert (known.status, keys_of(known)) == ("WARNING", {"r0.condition_no_yield"})
    assert known.value("S.r0.Pmu") == pytest.approx(3832, abs=0.5)
    assert footing((1200, 7000), pt=0.15, flexural_yield=True).status == "NG"
    assert footing((1200, 0.99 * flexural(295)), pt=0.15).status == "OK"
    assert footing((1200, 3800), pt=0.15, steel={"fy": 345}).status == "OK"


@pytest.mark.parametrize(("area", "keys"), [(9200, set()), (90_000, {"steel_area"})])
def test_a_steel_area_must_agree_with_the_ratio(area, keys):
    assert keys_of(footing((1200, 3000), pt=0.15, steel={"fy": 345, "area": area})) == keys
