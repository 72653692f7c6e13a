"""Lowering a strength, or an amount of steel, never raises a member's capacity.

Two formulas truly do not obey this. Both count the concrete's share of the axial force, which grows
as the steel shrinks: a pile's shear by diagonal tension, and a column's diagonal cracking.
"""

from functools import reduce

import numpy as np
import pytest
from helpers import example, keys_of, project, run, with_field
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import TypeAdapter
from sample_members import changed, footings, typed
from sample_sections import sections, sheet

from calc.section.bending import AllowableBending
from calc.section.constants import derive_constants
from calc.section.shear import AllowableShear, CopitaShear, derive_shear_constants
from calc.section.ultimate import Strength
from calc.tracing.expression import unnamed
from calc.tracing.scope import Scope
from inputs.sections.kinds import Section
from inputs.sections.precast import TERMS


def scaled(data, path, share):
    number, _, unit = str(reduce(dict.get, path.split("."), data)).partition(" ")
    return with_field(data, path, f"{float(number) * share!r} {unit}".strip())


def stresses(*names):
    return [f"allowable.{term}.{name}" for term in TERMS for name in ("compression", *names)]


SECTION_FIELDS = {
    "PHC": ["Fc", "tendons.area", "tendons.fy", "tendons.fu", *stresses("tension", "diagonal")],
    "PRC": [
        *("Fc", "tendons.area", "tendons.fy", "bars.area", "bars.fy"),
        *("spiral.diameter", "spiral.strength", *stresses("steel", "diagonal")),
    ],
    "SC": ["Fc", "tube.thickness", "tube.F", *stresses()],
}


def section_capacities(section, forces):
    s = Scope.scratch()
    c = derive_constants(s, TypeAdapter(Section).validate_python(section))
    strength = Strength(s, c)
    found = {"Nu": [-strength.Nmin.value, strength.Nmax.value]}
    found["Mu"] = strength.ultimate.envelope.moments(forces * 1000) / 1e6
    for term in TERMS:
        bending = AllowableBending(s, c, term)
        found[f"N_{term}"] = [-bending.Nmin.value, bending.Nmax.value]
        found[f"Ma_{term}"] = bending.moments(forces)
        if (section["type"], term) == ("PRC", "short"):
            shear = CopitaShear(s, bending, derive_shear_constants(s, c), unnamed("", 2))
            found["copita"] = shear.forces(forces)
        else:
            found[f"Qa_{term}"] = AllowableShear(bending).forces(forces)
    return {key: np.nan_to_num(x) for key, x in found.items()}


@settings(max_examples=15)
@given(sections(), st.floats(0.88, 0.999))
def test_a_weaker_section_is_never_stronger(section, share):
    if section["type"] != "SC":
        section["tendons"] |= {"fy": 1275, "fu": 1500}
    if section["type"] == "PRC":
        section["allowable"]["short"]["steel"] = 295
    forces = np.linspace(-0.15, 0.6, 16) * section["Fc"] * 3e-3 * section["D"] * section["t"]
    before = section_capacities(section, forces)
    for path in SECTION_FIELDS[section["type"]]:
        after = section_capacities(scaled(section, path, share), forces)
        for key, capacity in before.items():
            most = capacity * 1.00001 + 1e-3
            if key.startswith("Qa") and path.endswith(".area"):
                most = most * np.where(forces > 0, 1.015, 1)
            assert (after[key] <= most).all(), (path, key)


def test_the_book_says_that_less_steel_raises_the_shear_by_diagonal_tension():
    assumptions = sheet("CPRC-600-III")._traces[0].assumptions
    assert "assume.steel_relieves_concrete" in [text.key for text in assumptions]


MEMBER_FIELDS = {
    "pile_shear": ["Fc", "Ft", "tendons.area", "tendons.fy", "spiral.area", "spiral.fy"],
    "short_column": ["Fc", "bars.area", "bars.fy", "hoops.pw", "hoops.fy"],
    "unbonded_beam": [
        *("Fc", "tendons.area", "tendons.elastic_limit.stress", "tendons.yield_point.stress")
    ],
}


def capacities(sheet):
    return np.array([check.capacity for check in run(project(sheet))._traces[0].checks])


@pytest.mark.parametrize("kind", MEMBER_FIELDS)
@settings(max_examples=8)
@given(data=st.data())
def test_a_weaker_member_like_the_tested_ones_is_never_stronger(kind, data):
    sheet = example(kind)["sheets"][0]
    for path in MEMBER_FIELDS[kind]:
        widest = {"hoops.pw": (0.01, 1), "tendons.yield_point.stress": (1.02, 1.1)}
        sheet = scaled(sheet, path, data.draw(st.floats(*widest.get(path, (0.98, 1.05)))))
    before, share = capacities(sheet), data.draw(st.floats(0.93, 0.999))
    for path in MEMBER_FIELDS[kind]:
        weaker = scaled(sheet, path, share)
        if (capacities(weaker) > before * 1.0001).any():
            assert path == "bars.area"
            assert run(project(weaker | {"Q": before[0] * 1.00005})).status == "WARNING"


@settings(max_examples=15)
@given(footings(), st.sampled_from(["Fc", "pt", "pt_top", "steel.fy"]), st.floats(0.7, 0.999))
def test_a_weaker_footing_is_never_stronger(footing, path, share):
    sheet = typed(footing, other=False) | {"id": "S", "pt_top": 0.3}
    assert (capacities(scaled(sheet, path, share)) <= capacities(sheet) * 1.000001).all()


def test_lighter_bars_never_turn_a_columns_ng_into_ok():
    Q = 1.002 * changed("short_column", hoops=None).value("S1.V_DT")
    assert changed("short_column", hoops=None, Q=Q).status == "NG"
    lighter = changed("short_column", hoops=None, Q=Q, bars={"area": 117})
    assert (lighter.status, keys_of(lighter)) == ("WARNING", {"light_bars"})


def test_concrete_so_strong_that_its_effective_strength_falls_is_a_doubt():
    strong, weaker = (changed("short_column", Fc=Fc, N=0) for Fc in (130, 80))
    assert weaker.value("S1.V_sc") > strong.value("S1.V_sc")
    assert "condition_concrete" in keys_of(weaker)
