"""Sections and load points whose fields are each in range, but do not fit together."""

import pytest
from helpers import assert_traceable, example, keys_of, project, run, with_field
from pydantic import TypeAdapter
from sample_sections import allowable, prestressed, sc, sheet

from calc.section.constants import derive_constants
from calc.section.shear import derive_shear_constants
from calc.tracing.scope import Scope
from inputs.sections import catalogue
from inputs.sections.kinds import Section
from inputs.sections.precast import PRC
from reportgen.validation import piles

SOUND = {
    "PHC": prestressed(600, 90, 85, 4, 785, 0, 255),
    "PRC": prestressed(600, 90, 85, 5.5, 1256, 4584, 255),
    "SC": sc(600, 90, 9, 105),
    "tabulated": {
        "type": "PHC",
        "D": 600,
        "t": 90,
        "Fc": 85,
        "prestress": 4,
        "Ae": 147e3,
        "Ie": 4951e6,
        "allowable": allowable(85, tension=(1, 2), diagonal=(1.2, 1.8)),
    },
}


def slips_of(section):
    s, section = Scope.scratch(), TypeAdapter(Section).validate_python(section)
    c = derive_constants(s, section)
    if isinstance(section, PRC):
        derive_shear_constants(s, c)
    return set(s.trace.doubts) - {"ku_strength"}  # a condition of use, and no slip


def test_no_catalogue_section_has_a_slip():
    sections = [*SOUND.values(), *map(catalogue.section, catalogue.rows())]
    assert [slips_of(section) for section in sections] == [set()] * 52


def test_no_makers_row_has_a_slip_with_or_without_its_tabulated_constants(monkeypatch):
    seen, at_zero = [], piles.at_zero
    monkeypatch.setattr(piles, "at_zero", lambda x, **more: seen.append(x) or at_zero(x, **more))
    for table in (piles.phc_tables, piles.prc_table, piles.sc_table):
        list(table())
    names = ("phc_japanpile_nph85", "phc_mitani_mshi105", "prc_japanpile_nprc105")
    lines = [(line, "") for name in names for line in piles.published_table(name)]
    lines += [(line, p) for line in piles.published_table("sc_mitani_hisc105") for p in ("", "c1_")]
    assert len(seen) == 21
    for section, (line, prefix) in zip(seen, lines, strict=True):
        typed = section | {name: line[prefix + name] for name in ("Ae", "Ie")}
        assert slips_of(section) == slips_of(typed) == set()
        if section["type"] == "PHC":
            assert slips_of(typed | {"tendons": None}) == set()


@pytest.mark.parametrize(
    ("kind", "path", "value", "key"),
    [
        ("tabulated", "Ie", 8930e6, "Ie"),  # of a 700 mm pile
        ("tabulated", "Ae", 160_200, "Ae"),  # of a 100 mm wall
        ("tabulated", "Ae", 135_000, "Ae"),
        ("tabulated", "prestress", 13, "prestress"),
        ("PRC", "Ie", 6007e6, "Ie"),  # of type V
        ("PRC", "Ae", 147_000, "Ae"),  # of a PHC pile
        ("SC", "Ie", 7843.56e6, "Ie"),  # before corrosion
        ("PHC", "prestress", 8, "tendon_stress"),  # class B on class A's tendons
        ("PHC", "tendons.area", 7850, "tendon_stress"),
        ("PHC", "tendons.area", 78.5, "tendon_stress"),  # of one tendon
        ("PHC", "tendons.fy", 1420, ""),
        ("PHC", "tendons.E", 230_000, ""),
        ("PHC", "tendons.pitch_diameter", 590, ""),
        ("PHC", "allowable.short.tension", 4, ""),  # class B's
        ("PHC", "allowable.long.tension", 2, ""),
        ("PHC", "allowable.long.compression", 30, ""),  # Fc 105's
        ("PHC", "allowable.short.compression", 60, ""),
        ("PHC", "allowable.short.diagonal", 2.4, ""),
        ("PHC", "Ec", 21_000, ""),
        ("PHC", "flexural_tensile_strength", 12, ""),
        ("PHC", "ultimate_strain", 0.005, ""),
        ("PRC", "allowable.long.steel", 345, ""),
        ("PRC", "bars.area", 45.84, ""),  # cm²
        ("PRC", "bars.fy", 685, ""),
        ("PRC", "n", 15, ""),
        ("PRC", "ku", 1, ""),
        ("PRC", "spiral", {"pw_sigma": 26.9}, "spiral_pw_sigma"),  # kgf/cm²
        ("PRC", "spiral.pitch", 15, ""),
        ("SC", "tube.F", 490, ""),  # the grade's name
        ("SC", "tube.thickness", 44, ""),
        ("SC", "tube.yield_factor", 1.3, ""),
        ("SC", "t", 255, ""),
        ("SC", "Fc", 180, ""),
    ],
)
def test_a_slip_raises_its_doubt(kind, path, value, key):
    assert (key or path.replace(".", "_")) in slips_of(with_field(SOUND[kind], path, value))


@pytest.mark.parametrize(
    ("kind", "path", "value"),
    [("PRC", "n", 6), ("PRC", "ku", 0.72), ("PRC", "ku", 0.6), ("tabulated", "Ae", 144_200)],
)
def test_a_customary_or_safer_value_is_no_slip(kind, path, value):
    assert slips_of(with_field(SOUND[kind], path, value)) == set()


def test_stale_constants_keep_both_pile_sheets_from_ok():
    stale = SOUND["tabulated"] | {"Ae": 192_300, "Ie": 8930e6}
    results = sheet(stale, loads=[{"id": "E", "term": "short", "N": 500, "M": 230, "Q": 80}])
    assert (results.status, keys_of(results)) == ("WARNING", {"Ae", "Ie"})
    assert_traceable(results)
    foundation = with_field(example("pile_foundation"), "sections.PHC600A", stale)
    assert {"P1.lower.Ae", "P1.lower.Ie"} <= keys_of(run(foundation))


def forces(*rows, **fields):
    loads = [
        {"id": f"p{i}", **dict(zip(("term", "N", "M", "Q"), row, strict=False))}
        for i, row in enumerate(rows)
    ]
    head = {"id": "S", "kind": "pile_section", "section": "CPRC-600-III"}
    return run(project(head | {"loads": loads, **fields}))


def test_a_given_span_ratio_below_the_loads_own_is_a_doubt():
    load = ("short", 22, 500, 400)  # 500/(400 × 0.555) = 2.25
    results = forces(load, shear_span_ratio=1)
    assert (results.status, keys_of(results)) == ("WARNING", {"shear_span_ratio"})
    assert forces(load).status == forces(load, shear_span_ratio=2.25).status == "NG"
    assert keys_of(forces(load, shear_span_ratio=2.25)) == set()


@pytest.mark.parametrize(
    ("rows", "keys"),
    [
        ([("long", 1400), ("short", -700), ("short", 700)], {"short_term_N"}),
        ([("long", 1400), ("short", 700), ("short", 2100)], set()),
        ([("long", 1400), ("short", 700)], set()),
        ([("long", 0, 200, 90), ("short", 0, -150, 80)], {"short_term_M", "short_term_Q"}),
        ([("short", 0, 35.7, 190)], {"moment_to_shear"}),  # tf·m
        ([("short", 0, 350, 19.4)], {"moment_to_shear"}),  # tf
        ([("short", 0, 0, 190)], {"moment_to_shear"}),
        ([("short", 0, 0, 190), ("short", 0, 230, 0)], set()),  # a pinned head, and further down
    ],
)
def test_forces_that_contradict_each_other(rows, keys):
    assert keys_of(forces(*rows)) == keys
