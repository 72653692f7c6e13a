import json
import math
from itertools import pairwise

import numpy as np
import pytest
import reference_sections
from helpers import assert_traceable, checks_of, sheet_of, values_of
from hypothesis import given
from hypothesis import strategies as st
from pydantic import TypeAdapter
from sample_sections import prestressed, sc, sections, sheet

from calc.section.bending import AllowableBending
from calc.section.constants import derive_constants
from calc.section.roots import NotConverged, rising_roots
from calc.section.ultimate import Strength
from calc.tracing.scope import Scope
from inputs.sections import catalogue
from inputs.sections.kinds import Section


def capacities(section):
    s = Scope.scratch()
    c = derive_constants(s, TypeAdapter(Section).validate_python(section))
    return AllowableBending(s, c, "short"), Strength(s, c)


@given(sections())
def test_equilibrium_holds_and_curves_are_continuous(section):
    bending, strength = capacities(section)
    for state in filter(None, (bending.state, strength.yielding, strength.ultimate)):
        least, _, greatest = state.envelope.corners.N
        forces = np.linspace(least, greatest, 400)
        found, _ = state.envelope.solve(forces)
        assert np.abs(found.N - forces).max() <= 0.11
        # A change of force cannot move the moment by more than itself times a diameter.
        assert np.abs(np.diff(found.M)).max() <= (forces[1] - forces[0]) * section["D"]
        assert found.M.min() > -1e3
        assert max(found.M[0], found.M[-1]) < 1e3


@given(sections(), st.lists(st.floats(0, 1), min_size=2, max_size=3))
def test_the_skeleton_rises_from_full_tension_to_full_compression(section, shares):
    _, strength = capacities(section)
    least, greatest = strength.Nmin.value, strength.Nmax.value
    forces = [min(least + share * (greatest - least), greatest) for share in shares]
    results = sheet(
        section, moment_curvature=[{"id": f"c{i}", "N": N} for i, N in enumerate(forces)]
    )
    assert_traceable(results)
    curves = {curve["key"]: curve for curve in sheet_of(results)["curves"]}
    for index in range(len(forces)):
        phi, M = (curves[f"c{index}.skeleton"][axis]["values"][1:] for axis in "xy")
        assert all(a < b for a, b in pairwise(phi))
        assert all(a <= b + 1e-3 for a, b in pairwise(M))
        full = curves[f"c{index}.Mphi"]["y"]["values"]
        assert full[-1] == pytest.approx(M[-1], abs=1e-3)
        assert np.diff(full, prepend=0).min() > -1e-3


@given(sections(), st.floats(0.02, 0.98), st.sampled_from(["long", "short"]))
def test_just_over_capacity_is_ng_and_just_under_is_ok(section, share, term):
    ends = values_of(sheet(section))
    N = ends[f"Nmin_{term}"] + share * (ends[f"Nmax_{term}"] - ends[f"Nmin_{term}"])
    found = values_of(sheet(section, shear_span_ratio=2, loads=[{"id": "a", "term": term, "N": N}]))
    loads = [
        {
            "id": name,
            "term": term,
            "N": N,
            "M": -factor * found["a.Ma"],
            "Q": factor * found["a.Qa"] + nudge,
        }
        for name, factor, nudge in (("under", 0.99, 0), ("over", 1.01, 1e-6))
    ]
    results = sheet(section, shear_span_ratio=2, loads=loads)
    assert_traceable(results)
    failed = {key for key, check in checks_of(results).items() if not check["ok"]}
    assert failed == {"over.bending", "over.shear"}


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (sc(400, 65, 6, 80), lambda: reference_sections.sc_section(400, 65, 6, 80, 325)),
        *(
            (
                prestressed(*sizes),
                lambda sizes=sizes: reference_sections.prestressed_section(*sizes),
            )
            for sizes in ((600, 90, 105, 8, 1536, 0, 255), (800, 110, 85, 5, 1800, 5157, 345))
        ),
    ],
    ids=["SC", "PHC", "PRC"],
)
def test_ultimate_moments_agree_with_structuralcodes(ours, theirs):
    strength, section = capacities(ours)[1], theirs()
    forces = [0.5 * strength.Nmin.value, *(strength.Nmax.value * np.array([0, 0.3, 0.6, 0.9]))]
    expected = [reference_sections.ultimate_moment(section, N) for N in forces]
    assert strength.ultimate.envelope.moments(np.array(forces) * 1000) / 1e6 == pytest.approx(
        expected, rel=0.01
    )


def test_a_wholly_compressed_section_yields_as_elastic_theory_says():
    results = sheet(sc(400, 65, 6, 80), moment_curvature=[{"id": "high", "N": 5000}])
    found, n = values_of(results), 205 / 40
    area = math.pi * (194**2 - 135**2 + n * (199**2 - 194**2))
    inertia = math.pi / 4 * (194**4 - 135**4 + n * (199**4 - 194**4))
    curvature = (1.1 * 325 / 205_000 - 5e6 / (40_000 * area)) / 199
    assert found["high.phi_y"] == pytest.approx(curvature * 1000)
    assert found["high.My"] == pytest.approx(40_000 * inertia * curvature / 1e6)
    assert "high.Mcr" not in found, "cracking would come after yield"


@pytest.mark.parametrize("N", [-2300, 7100])
def test_a_force_beyond_the_axial_capacity_is_ng_and_never_a_number(N):
    results = sheet(
        sc(400, 65, 6, 80),
        moment_curvature=[{"id": "c", "N": N}],
        loads=[{"id": "a", "term": "short", "N": N, "M": 1, "Q": 1}],
    )
    assert not {"c.Mu", "c.My", "a.Ma", "a.Qa", "a.Mu"} & set(values_of(results))
    assert [check["ok"] for check in checks_of(results).values()] == [False] * 4


def test_both_caps_and_the_least_shear_span_ratio_apply():
    section = prestressed(600, 90, 85, 5.5, 1256, 4584, 255) | {"spiral": {"pw_sigma": 9}}
    found = values_of(
        sheet(section, shear_span_ratio=0.5, loads=[{"id": "a", "term": "short", "N": 5000}])
    )
    be, j = 1.004 * math.pi * 90 * 510 / 600, 7 / 8 * 555
    concrete = 0.115 * 0.72 * 0.82 * (25 * 5840 / (be * j)) ** 0.23 * 102.7 / 1.115
    assert found["a.Qa"] == pytest.approx(2 / 3 * 0.8 * be * j * (concrete + 4.87 + 2.79) / 1000)


def test_a_size_factor_outside_its_table_is_a_warning_and_not_ok():
    results = sheet(prestressed(1200, 150, 105, 5, 3600, 9000, 525))
    assert results.status == "WARNING"
    keys = [doubt["key"] for doubt in sheet_of(results)["doubts"]]
    assert keys == ["ku_diameters", "ku_strength", "nothing_checked"]


def test_an_ng_names_the_lightest_catalogue_section_that_would_do():
    load = {"id": "a", "term": "short", "N": 0, "M": 480, "Q": 200}
    assert [sheet(f"CPRC-600-{kind}", loads=[load]).status for kind in ("II", "III")] == [
        "NG",
        "OK",
    ]
    assert "CPRC-600-III" in sheet_of(sheet("CPRC-600-I", loads=[load]))["warnings"][0]


def test_sections_lists_and_searches_the_catalogue(command):
    assert len(json.loads(command("sections", "--json")[1])) == len(catalogue.rows()) == 48
    status, out, _ = command("sections", "--N", "-50 tf", "--M", "480", "--Q", "200", "--json")
    found = json.loads(out)
    assert status == 0
    assert [c["mass"] for c in found] == sorted(c["mass"] for c in found)
    load = {"id": "a", "term": "short", "N": "-50 tf", "M": 480, "Q": 200}
    assert found[0]["bending"] == pytest.approx(
        checks_of(sheet(found[0]["name"], loads=[load]))["a.bending"]["ratio"]
    )
    assert command("sections", "--M", "99999")[0] == 1
    assert command("sections", "--M", "4 m")[0] == 2


def test_the_root_finder_never_returns_an_unconverged_point():
    with pytest.raises(NotConverged):
        rising_roots(
            lambda x: (np.sign(x - 0.3) + 0.5, 0 * x), np.zeros(1), np.ones(1), np.ones(1), 1e-3
        )
