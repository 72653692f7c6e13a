import copy
import math
from itertools import pairwise

import numpy as np
import pytest
from helpers import assert_traceable, checks_of, example, project, run, values_of
from hypothesis import given
from hypothesis import strategies as st
from sample_members import (
    KGF,
    beams,
    changed,
    columns,
    footings,
    piles,
    typed,
)

from reportgen import CalculationError, calculate
from reportgen.language.wording import entries

CAUSES = [
    entries()[key][1]
    for key in (
        "pile_shear.no_root",
        "pile_shear.no_arch",
        "pile_shear.deep_axis",
        "beam.joint_closed",
    )
]


@pytest.mark.parametrize("members", [piles, footings, columns, beams])
@given(data=st.data())
def test_a_finite_converged_result_or_a_named_cause_in_any_units(members, data):
    member = data.draw(members()) | {"id": "S"}
    try:
        results = run(project(typed(member, other=False)))
    except CalculationError as error:
        assert str(error).endswith(tuple(CAUSES))
        return
    assert_traceable(results)
    trace, again = results._traces[0], values_of(run(project(typed(member, other=True))))
    answers = {s.key: s.value for s in (*trace.headline, *(c.symbols[1] for c in trace.checks))}
    assert min(answers.values()) >= 0
    assert {key: again[key] for key in answers} == pytest.approx(answers, rel=1e-4)
    if member["kind"] == "unbonded_beam" and not trace.doubts:
        assert all(a < b for a, b in pairwise(trace.curves[0].x.values))


@pytest.mark.parametrize("kind", ["pile_shear", "short_column", "unbonded_beam"])
def test_a_demand_is_checked_in_either_direction(kind):
    capacity = checks_of(changed(kind))["shear"]["capacity"]
    assert [changed(kind, Q=f * capacity).status for f in (0.99, 1.01, -1.01)] == ["OK", "NG", "NG"]
    assert checks_of(changed(kind, Q=None)) == {}


def test_pile_shear_closed_forms():
    found = values_of(changed("pile_shear"))
    web = math.sqrt(64 * 144) * 3 * (400 + 156.25) * math.pi * 243.75 / (4 * (400 + 250 + 156.25))
    assert found["Qws"] == pytest.approx(web * KGF / 1000)
    assert found["Qr"] == pytest.approx(math.pi * 0.28 * 3000 * 16.5 / 5 * KGF / 1000)
    assert found["Qbs"] < found["Qar"] < found["Qs"] == found["Qu"]


@pytest.mark.parametrize(("area", "prestress"), [(931, 7.8), (150, 1.5)])
def test_pile_shear_flexural_depth_balances_a_tube_of_many_fibres(area, prestress):
    found = values_of(changed("pile_shear", tendons={"area": area}, prestress=prestress))
    y, heights = found["y0"], 165 * np.sin(np.linspace(0, 2 * np.pi, 4000, endpoint=False))
    strain = 0.003 / y * (200 - y + heights) + found["eps_so"] + found["eps_co"]
    steel = area * np.clip(found["Ep"] * strain, -found["fpy"], found["fpy"]).mean()
    z = np.linspace(200 - y, 200, 4000)
    width = 2 * (np.sqrt(200**2 - z**2) - np.sqrt(np.maximum(125**2 - z**2, 0)))
    assert 0.85 * found["Fc"] * np.trapezoid(width, z) == pytest.approx(steel, rel=1e-3)


def test_pile_shear_takes_a_named_phc_section_and_says_that_its_size_is_untested():
    data = example("building")
    common = {"kind": "pile_shear", "Ft": 6, "shear_span": 900, "crack_spacing": 250}
    radii = {"inner_radius": 210, "outer_radius": 300, "prestress": 8, "Fc": 105, "Ec": 40_000}
    radii["tendons"] = {"area": 1536, "radius": 255, "fy": 1275}
    data["sheets"] = [common | {"id": "A", "section": "PHC600B"}, common | radii | {"id": "B"}]
    results = run(data)
    assert results.value("A.Qar") == results.value("B.Qar")
    assert results.status == "WARNING"


@pytest.mark.parametrize(
    ("field", "key", "table"),
    [
        (
            "Fc",
            "tau_c",
            {21: 0.33, 24: 0.35, 27: 0.36, 30: 0.37, 35: 0.39, 40: 0.41, 60: 0.41, 18: 0.31},
        ),
        (
            "d",
            "X2.ce",
            {200: 1.4, 300: 1.4, 1000: 1, 3000: 0.7, 4000: 0.65, 5000: 0.6, 12_000: 0.5},
        ),
        ("pt", "cpt", {0.1: 0.7, 0.2: 0.9, 0.3: 1, 0.5: 1.2, 0.75: 1.35, 1: 1.5, 2: 1.5}),
        ("failure_probability", "gamma", {5: 0.66, 2.3: 0.57, 1: (1 - 2.326348 * 0.237) * 1.07}),
    ],
)
def test_footing_tables_and_reliability_factor(field, key, table):
    found = {x: values_of(changed("footing_shear", h=None, **{field: x}))[key] for x in table}
    assert found == pytest.approx(table, rel=1e-5)


def test_footing_spans_capacities_and_comparisons():
    found = values_of(changed("footing_shear"))
    Sc, a = 0.85 * 1.1 * 0.35 * 16_000, (5000 * 1.4 + 6000 * 3.6) / 11_000

    def deep(span):
        return 14 / (1 + (span / 2) ** 2) * Sc

    As = 0.004 * 16e6
    expected = {
        "X1.Sdc": 0.66 * deep(a),
        "h2.Sdc": 0.66 * deep(a),
        "X1.Sdc_1996": 0.66 * deep(3.6),
        "X1.S_jsce": 0.19 * 24**0.5 * 0.5**0.25 * 0.4 ** (1 / 3) * 5 / (1 + (a / 2) ** 2) * 16_000,
        "jsce_sum": 5000 / deep(1.4) + 6000 / deep(3.6),
        "X2.Pmu": As * 345 / 3600 * (2000 - As * 345 / (1.7 * 24 * 8000)) / 1000,
    }
    assert {key: found[key] for key in expected} == pytest.approx(expected)


def test_a_simple_beam_has_the_spans_of_the_papers_figure_14():
    rows = [
        {"id": f"r{i}", "distance": L, "reaction": 100} for i, L in enumerate((900, 1500, 2400), 1)
    ]
    found = values_of(changed("footing_shear", support="simple", rows=rows))
    assert [found[f"r{i}.a"] for i in (1, 2, 3)] == pytest.approx([900, (900 + 2 * 1500) / 2, 4800])


@pytest.mark.parametrize(
    ("fields", "cdc", "status"),
    [
        ({"rows": [{"id": "r", "distance": 500, "reaction": 9}]}, 14 / 1.16, "WARNING"),
        ({"rows": [{"id": "r", "distance": 6100, "reaction": 9}]}, 1, "WARNING"),
        ({"rows": [{"id": "r", "distance": 2000, "reaction": -9}], "pt_top": 0.2}, 1, "OK"),
        ({"rows": [{"id": "r", "distance": 2000, "reaction": -4000}]}, 1, "NG"),
        ({"rows": [{"id": "r", "distance": 2000, "reaction": 9}], "flexural_yield": True}, 1, "OK"),
    ],
)
def test_footing_limits_on_the_arch_gain(fields, cdc, status):
    results = changed("footing_shear", **fields)
    assert (results.value("S1.r.cdc"), results.status) == (pytest.approx(cdc), status)


def test_short_column_beyond_the_tests_uses_the_general_rule_and_warns():
    results = changed("short_column", hoops={"pw": 3, "fy": 800}, effectiveness="guideline")
    nu = 0.7 - 305 / 2000
    assert results.value("S1.V_sc") == pytest.approx(200 * 150 * 0.5 * nu * 305 * KGF / 100 / 1000)
    assert results.status == "WARNING"


def test_a_beam_that_crushes_first_drops_the_elastic_limit_and_says_so():
    results = changed("unbonded_beam", tendons={"length": 20_000})
    assert "P_el" not in values_of(results)
    assert "crushes_first" in results._traces[0].doubts


def test_a_slack_compression_tendon_carries_nothing():
    tendons = {"area": 5000, "initial_force": 20, "depth": 385, "length": 1430}
    results = changed("unbonded_beam", tendons=tendons, Fc=40)
    assert results.value("S1.Tc_u") == 0
    assert "goes_slack" in results._traces[0].doubts


def test_a_joint_that_never_opens_is_a_named_failure():
    with pytest.raises(CalculationError, match="xn ≧ D"):
        changed("unbonded_beam", Fc=20, tendons={"area": 2500, "initial_force": 2000})


def test_an_oscillating_loop_is_relaxed_until_it_is_in_equilibrium():
    tendons = {"area": 6000, "initial_force": 300, "depth": 370, "length": 1430}
    found = values_of(changed("unbonded_beam", tendons=tendons))
    assert any("_next" in key for key in found)
    assert found["xn_u"] * 250 * 77.5 / 2000 == pytest.approx(
        found["Tt_u"] + found["Tc_u"], rel=1e-3
    )


def test_any_mix_of_sheets_makes_one_result(project_file):
    kinds = ("pile_shear", "footing_shear", "short_column", "unbonded_beam")
    sheets = [copy.copy(example(kind)["sheets"][0]) | {"id": kind} for kind in kinds]
    sheets[2]["Q"] = 999
    results = calculate(project_file(project(*sheets)))
    assert [sheet["status"] for sheet in results.to_dict()["sheets"]] == ["OK", "OK", "NG", "OK"]
    assert results.status == "NG"
