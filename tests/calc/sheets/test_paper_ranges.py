"""Both ends of every range that the four papers tested, and the rows of the footing's tables.

The tested values are the papers'. The tolerance about a value that every test shared is ours.
"""

from itertools import pairwise

import pytest
from helpers import example, keys_of, project, run, values_of, with_field
from pytest import approx
from sample_members import KGF

SHEETS = {
    kind: example(kind)["sheets"][0]
    for kind in ("pile_shear", "footing_shear", "short_column", "unbonded_beam")
}
KGF_CM2 = KGF / 100


def varied(kind, path, value, **fields):
    return run(project(with_field(SHEETS[kind] | fields, path, value)))


SHARED = {
    # Watanabe, Muguruma and Nishiyama, section 6.
    "pile_shear": [
        ("size", "outer_radius", 200, 0.1),
        ("hole", "inner_radius", 125, 0.1),
        ("span", "shear_span", 600, 0.1),
        ("concrete", "Fc", 828 * KGF_CM2, 0.1),
        ("tensile_strength", "Ft", 64 * KGF_CM2, 0.1),
        ("modulus", "Ec", 381_000 * KGF_CM2, 0.1),
        ("prestress", "prestress", 80 * KGF_CM2, 0.1),
        ("tendon_area", "tendons.area", 14 * 66.5, 0.1),
        ("tendon_radius", "tendons.radius", 165, 0.1),
        ("tendon_strength", "tendons.fy", 14_100 * KGF_CM2, 0.1),
        ("tendon_modulus", "tendons.E", 2_000_000 * KGF_CM2, 0.1),
        ("crack_spacing", "crack_spacing", 233, 0.1),
        ("alpha", "alpha", 0.85, 0.01),
        ("beta", "beta", 0.40, 0.01),
        ("crushing", "ultimate_strain", 0.003, 0.01),  # ours
        ("y0", "y0", 71, 0.1),  # ours
    ],
    # Tadehara and Shimazu, tables 1 and 2.
    "short_column": [
        ("width", "b", 200, 0.1),
        ("depth", "D", 200, 0.1),
        ("span", "clear_height", 400, 0.1),
        ("tension_steel", "bars.area", 127, 0.1),
        ("bar_size", "bars.diameter", 13, 0.1),
        ("bar_distance", "bars.face_distance", 150, 0.1),
        ("bar_strength", "bars.fy", 3990 * KGF_CM2, 0.15),
        ("hoop_strength", "hoops.fy", 2512 * KGF_CM2, 0.1),
        ("modular_ratio", "n", 10, 0.01),
    ],
    # Jin and Kitayama, table 1. The last three are fitted to its results.
    "unbonded_beam": [
        ("width", "b", 250, 0.1),
        ("depth", "D", 400, 0.1),
        ("tendon_length", "tendons.length", 2050, 0.1),
        ("elastic_stress", "tendons.elastic_limit.stress", 901, 0.1),
        ("elastic_strain", "tendons.elastic_limit.strain", 0.46, 0.1),
        ("yield_stress", "tendons.yield_point.stress", (1006 + 2 * 1009) / 3, 0.1),
        ("yield_strain", "tendons.yield_point.strain", 0.70, 0.1),
        ("tensioning", "tendons.initial_force", 0.87 * 1061.8 * 0.901, 0.1),
        ("crushing", "ultimate_strain", 0.003, 0.01),
        ("joint_strength", "flexural_tensile_strength", 0.24 * 77.5**0.5, 0.1),
        ("span", "shear_span", 1425, 0.1),
        ("tendon_depth", "tendons.depth", 290, 0.1),
        ("modulus", "Ec", 35_000, 0.2),
    ],
}
ROUNDING = 0.002  # the book states each value to three figures, in SI


@pytest.mark.parametrize(
    ("kind", "key", "path", "tested", "tolerance"),
    [(kind, *row) for kind, rows in SHARED.items() for row in rows],
)
def test_a_value_that_every_test_shared(kind, key, path, tested, tolerance):
    def doubted(share):
        return f"condition_{key}" in keys_of(varied(kind, path, tested * share))

    ends = [1 + side * tolerance + by for side in (-1, 1) for by in (-ROUNDING, ROUNDING)]
    assert [doubted(share) for share in ends] == [True, False, False, True]


def hoops_for(psi, nu):
    """pw in %, on specimen G-4."""
    return 100 * psi * nu * 305 / 2512


AXIAL = 400 * 305 * KGF / 1000  # b·D·σB of specimen G-4, in kN
RANGES = {
    "pile_shear": [
        ("wall", "inner_radius", 132.5, 132.6),
        ("wall", "inner_radius", 117.5, 117.4),
        ("spiral_ratio", "spiral.area", 0.0114 * 75 * 50, 0.0116 * 75 * 50),
    ],
    "short_column": [
        ("axial", "N", 0.27 * AXIAL, 0.269 * AXIAL),
        ("axial", "N", 0.35 * AXIAL, 0.351 * AXIAL),
        ("concrete", "Fc", "222 kgf/cm2", "221 kgf/cm2"),
        ("concrete", "Fc", "306 kgf/cm2", "307 kgf/cm2"),
        ("layers", "bars.mid_layers", 3, 4),
        ("mid_steel", "b", 254 / 1.91, 254 / 1.911),
        ("hoop_ratio", "hoops.pw", 1.33, 1.331),
        ("hoops", "hoops.pw", hoops_for(0.17, 0.6475), hoops_for(0.1701, 0.6475)),
    ],
    "unbonded_beam": [
        ("concrete", "Fc", 77, 76.9),
        ("concrete", "Fc", 86, 86.1),
        ("prestress", "tendons.initial_force", 0.06 * 7750, 0.0599 * 7750),
        ("prestress", "tendons.initial_force", 0.11 * 7750, 0.1101 * 7750),
        ("tendon_ratio", "b", 1061.8 / 4 / 0.69, 1061.8 / 4 / 0.689),
        ("tendon_ratio", "tendons.area", 1070, 1071),
    ],
    # Shirato, Fukui, Kosa and Umebara. The limits of 3 % and 490 N/mm² are ours.
    "footing_shear": [
        ("concrete", "Fc", 21, 20.9),
        ("concrete", "Fc", 40, 40.1),
        ("steel", "pt", 0.1, 0.099),
        ("heavy_steel", "pt", 3, 3.01),
        ("top_steel", "pt_top", 0.1, 0.099),
        ("top_steel", "pt_top", 3, 3.01),
        ("grade", "steel.fy", 490, 490.1),
        ("width", "b", 800, 799),
        ("gamma", "failure_probability", 5, 5.4),  # (18) gives 0.662
    ],
}


@pytest.mark.parametrize(
    ("kind", "key", "path", "inside", "outside"),
    [(kind, *row) for kind, rows in RANGES.items() for row in rows],
)
def test_the_end_of_a_tested_range(kind, key, path, inside, outside):
    assert f"condition_{key}" not in keys_of(varied(kind, path, inside))
    assert f"condition_{key}" in keys_of(varied(kind, path, outside))


@pytest.mark.parametrize(("psi", "doubted"), [(0.2, False), (0.202, True)])
def test_the_hoop_index_with_the_guidelines_effectiveness(psi, doubted):
    results = varied("short_column", "hoops.pw", hoops_for(psi, 0.5475), effectiveness="guideline")
    assert ("condition_hoops" in keys_of(results)) == doubted


@pytest.mark.parametrize(
    ("psi", "height", "cot"),
    [
        (0.19, 400, 2),
        (0.21, 400, (0.79 / 0.21) ** 0.5),
        (0.49, 400, (0.51 / 0.49) ** 0.5),
        (0.51, 400, 1),
        (0.1, 150, 1.5),  # tan θ is ½
    ],
)
def test_the_angle_of_a_short_columns_truss(psi, height, cot):
    values = values_of(
        varied("short_column", "hoops.pw", hoops_for(psi, 0.6475), clear_height=height)
    )
    psi, tan = min(psi, 0.5), ((height / 200) ** 2 + 1) ** 0.5 - height / 200
    depths = 150 * psi * cot + tan * (1 - (1 + cot**2) * psi) * 100
    assert values["V_sc"] == approx(200 * depths * 0.6475 * 305 * KGF_CM2 / 1000)


def one_row(distance=2000, reaction=1000, **fields):
    row = {"id": "r", "distance": distance, "reaction": reaction}
    return varied("footing_shear", "rows", [row], h=None, **fields)


@pytest.mark.parametrize(
    ("field", "key", "table"),
    [
        ("Fc", "tau_c", {21: 0.33, 24: 0.35, 27: 0.36, 30: 0.37, 40: 0.41}),
        ("d", "r.ce", {300: 1.4, 1000: 1.0, 3000: 0.7, 5000: 0.6, 10_000: 0.5}),
        ("pt", "cpt", {0.1: 0.7, 0.2: 0.9, 0.3: 1.0, 0.5: 1.2, 1.0: 1.5}),
    ],
)
def test_a_footings_table_is_straight_between_its_rows(field, key, table):
    """Tables 1 to 3 of Shirato and others. A point between two rows fixes where each row lies."""
    for (x0, y0), (x1, y1) in pairwise(table.items()):
        assert values_of(one_row(**{field: (x0 + x1) / 2}))[key] == approx((y0 + y1) / 2)


def test_steel_below_the_table_goes_on_losing():
    assert values_of(one_row(pt=0.05))["cpt"] == approx(0.6)


@pytest.mark.parametrize(
    ("a", "cdc", "doubted"),
    [(799, 14 / 1.16, True), (800, 14 / 1.16, False), (6000, 1.4, False), (6001, 1, True)],
)
def test_the_arch_is_calibrated_from_a_span_of_04_to_3_depths(a, cdc, doubted):
    results = one_row(a)
    assert values_of(results)["r.cdc"] == approx(cdc)
    assert ("r.condition_span" in keys_of(results)) == doubted


@pytest.mark.parametrize(
    ("share", "doubted"), [(0.899, True), (0.901, False), (1.099, False), (1.101, True)]
)
def test_a_typed_steel_area_may_be_a_tenth_from_the_ratio(share, doubted):
    results = one_row(steel={"fy": 345, "area": share * 0.004 * 8000 * 2000})
    assert ("steel_area" in keys_of(results)) == doubted


@pytest.mark.parametrize(
    ("steel", "fy", "key"),
    [(None, 295, "r.steel_grade"), ({"fy": 390}, 390, "r.condition_no_yield")],
)
def test_the_gain_ends_at_the_flexural_load(steel, fy, key):
    force = 64_000 * fy
    Pmu = force / 2000 * (2000 - force / (1.7 * 24 * 8000)) / 1000  # equation (10)
    assert key not in keys_of(one_row(reaction=0.999 * Pmu, steel=steel))
    assert key in keys_of(one_row(reaction=1.001 * Pmu, steel=steel))
