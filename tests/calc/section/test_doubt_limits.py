"""Both sides of every limit in the tables of doubts in docs/sheets/pile_section.md.

The limits are ours. Each is worked here by hand from the rule that the page states.
"""

import math

import pytest
from helpers import keys_of, with_field
from sample_sections import allowable, prestressed, sc, sheet

AC, IC = math.pi * 90 * 510, math.pi * (600**4 - 420**4) / 64
PHC = prestressed(600, 90, 85, 4, 785, 0, 255)
PRC = prestressed(600, 90, 85, 5.5, 1256, 4584, 255)
CAST = {"type": "cast_in_place", "D": 1000, "Fc": 24, "bars": "16-D25", "grade": "SD345"}
SECTIONS = {
    "PHC": PHC,
    "PHC, Fc 45": prestressed(600, 90, 45, 4, 785, 0, 255)
    | {"Ec": 30_000, "allowable": allowable(45, tension=(1, 2), diagonal=(0.9, 1.35))},
    "PHC, fy 1200": with_field(PHC, "tendons.fy", 1200),
    "PHC, heavy": prestressed(600, 90, 85, 10, 1850, 0, 255),
    "PHC, no layout": PHC | {"tendons": None, "Ae": 147e3, "Ie": 4951e6},
    "PRC": PRC,
    "PRC, SD295": with_field(PRC, "bars.fy", 295)
    | {"allowable": allowable(85, steel=(195, 295), diagonal=(1.2, 1.8))},
    "PRC, typed spiral": PRC | {"spiral": {"pw_sigma": 2.64}},
    "SC": sc(600, 90, 9, 105),
    "pipe": {"type": "steel_pipe", "D": 400, "t": 9, "F": 325},
    "cast": CAST | {"cover": 100},
    "cast, Fc 40": CAST | {"cover": 100, "Fc": 40},
    "cast, 500 mm": CAST | {"cover": 100, "D": 500, "bars": "6-D19"},
    "cast, by circle": CAST | {"circle": 750},
    "cast, D13": CAST | {"circle": 750, "bars": "40-D13"},
}
ABOVE, BELOW = 1, -1


def modulus(Fc):
    return 33_500 * (Fc / 60) ** (1 / 3)


def doubts(name, path, value):
    return keys_of(sheet(with_field(SECTIONS[name], path, value)))


def diameter_at(percent):
    """At which 16-D25 are that share of a pile."""
    return math.sqrt(4 * 16 * 506.7 / (math.pi * percent / 100))


@pytest.mark.parametrize("name", SECTIONS)
def test_the_sections_start_with_no_doubt(name):
    assert keys_of(sheet(SECTIONS[name])) == {"nothing_checked"}


@pytest.mark.parametrize(
    ("name", "path", "side", "limit"),
    [
        ("SC", "Fc", ABOVE, 150),
        ("PHC", "flexural_tensile_strength", ABOVE, 8),
        ("PHC", "ultimate_strain", ABOVE, 0.0035),
        ("SC", "ultimate_strain", ABOVE, 0.005),
        ("PHC", "tendons.fy", ABOVE, 1400),
        ("PHC", "tendons.fu", ABOVE, 1560),
        ("PHC", "tendons.strain_limit", ABOVE, 0.05),
        ("PHC", "tendons.pitch_diameter", ABOVE, 570),
        ("PRC", "bars.pitch_diameter", ABOVE, 570),
        ("PRC", "bars.fy", ABOVE, 490),
        ("PRC", "spiral.pitch", BELOW, 25),
        ("PRC", "spiral.strength", ABOVE, 1275),
        ("SC", "tube.F", ABOVE, 365),
        ("SC", "tube.yield_factor", ABOVE, 1.1),
        *[
            (name, path, side, limit)
            for name, path in (
                ("PHC", "tendons.E"),
                ("PRC", "bars.E"),
                ("SC", "tube.E"),
                ("pipe", "E"),
            )
            for side, limit in ((BELOW, 185_000), (ABOVE, 215_000))
        ],
        ("pipe", "t", BELOW, 4),
        ("pipe", "F", ABOVE, 365),
        ("pipe", "corrosion", BELOW, 0.5),
        ("cast", "Fc", BELOW, 18),
        ("cast", "Fc", ABOVE, 60),
        ("cast", "n", ABOVE, 15),
        ("cast", "n", BELOW, 13),
        ("cast, Fc 40", "n", BELOW, 9),
        ("cast", "cover", BELOW, 60),
        ("cast", "cover", ABOVE, 250),
        ("cast, 500 mm", "cover", ABOVE, 150),
    ],
)
def test_a_value_on_its_limit_is_sound_and_one_past_it_is_a_doubt(name, path, side, limit):
    key = path.replace(".", "_")
    assert key not in doubts(name, path, limit)
    assert key in doubts(name, path, limit * (1 + side * 1e-4))


PRC_AE, PRC_IE = AC + 4 * 5840, IC + 4 * 5840 * 255**2 / 2
ON_TENDONS = 785 / (AC - 785)  # the prestress that each N/mm² in the tendons balances


@pytest.mark.parametrize(
    ("name", "path", "side", "limit", "key"),
    [
        ("SC", "t", BELOW, 0.07 * 600, ""),
        ("SC", "t", ABOVE, 0.35 * 600, ""),
        ("SC", "tube.thickness", ABOVE, 0.07 * 600, ""),
        ("PHC", "Ec", BELOW, 0.75 * modulus(85), ""),
        ("PHC", "Ec", ABOVE, 1.25 * modulus(85), ""),
        ("PHC, heavy", "prestress", ABOVE, 0.15 * 85, ""),
        ("PHC", "prestress", BELOW, 0.3 * 1275 * ON_TENDONS, "tendon_stress"),
        ("PHC", "prestress", ABOVE, 0.9 * 0.7 * 1420 * ON_TENDONS, "tendon_stress"),
        ("PHC, fy 1200", "prestress", ABOVE, 0.9 * 0.8 * 1200 * ON_TENDONS, "tendon_stress"),
        ("PRC", "prestress", ABOVE, 894.6 * 1256 / (AC - 1256 + 4.125 * 4584), "tendon_stress"),
        ("PRC", "bars.area", BELOW, 0.004 * AC, ""),
        ("PRC", "bars.area", ABOVE, 0.1 * AC, ""),
        ("PRC", "n", BELOW, 0.75 * 205 / 40, ""),
        ("PRC", "n", ABOVE, 1.25 * 205 / 40, ""),
        ("PRC, typed spiral", "spiral.pw_sigma", ABOVE, 1.5 * 2.95, ""),
        ("PRC", "ku", ABOVE, 0.725, ""),  # what rounds to the table's 0.72
        ("PRC", "Fc", BELOW, 84.5, "ku_strength"),
        ("PRC", "Fc", ABOVE, 85.5, "ku_strength"),
        ("PHC", "allowable.long.compression", ABOVE, 1.03 * 85 / 3, ""),
        ("PHC", "allowable.short.compression", ABOVE, 1.03 * 85 * 2 / 3, ""),
        ("PHC", "allowable.long.tension", ABOVE, 1.03 * 4 / 4, ""),
        ("PHC", "allowable.short.tension", ABOVE, 1.03 * 4 / 2, ""),
        ("PHC", "allowable.long.diagonal", ABOVE, 1.03 * 1.2, ""),
        ("PRC", "allowable.short.diagonal", ABOVE, 1.03 * 1.8, ""),
        ("PHC, Fc 45", "allowable.long.diagonal", ABOVE, 1.03 * 1.2 * 0.75, ""),
        ("PRC", "allowable.long.steel", ABOVE, 1.03 * 215, ""),
        ("PRC, SD295", "allowable.long.steel", ABOVE, 1.03 * 295 / 1.5, ""),
        ("PRC", "Ae", BELOW, 0.97 * PRC_AE, ""),
        ("PRC", "Ae", ABOVE, 1.03 * PRC_AE, ""),
        ("PRC", "Ie", BELOW, 0.97 * PRC_IE, ""),
        ("PRC", "Ie", ABOVE, 1.03 * PRC_IE, ""),
        ("PHC, heavy", "Ae", BELOW, 0.99 * AC, ""),  # the concrete's own, rounded down
        ("PHC, no layout", "Ae", ABOVE, 1.03 * AC * (1 + 4 * 4 / 750), ""),
        ("PHC, no layout", "Ie", ABOVE, 1.03 * IC * (1 + 4 * 4 / 750), ""),
        ("pipe", "t", ABOVE, 0.12 * 400, ""),
        ("pipe", "D", ABOVE, 2 * (9 - 1) / 0.01, "thin_wall"),
        ("cast", "Ec", BELOW, 0.75 * modulus(24), ""),
        ("cast", "Ec", ABOVE, 1.25 * modulus(24), ""),
        ("cast", "D", ABOVE, diameter_at(0.4), "bars_area"),
        ("cast", "D", BELOW, diameter_at(6), "bars_area"),
        ("cast, by circle", "circle", BELOW, 2.5 * 25 / math.sin(math.pi / 16), "bars_spacing"),
        ("cast, D13", "circle", BELOW, (25 + 13) / math.sin(math.pi / 40), "bars_spacing"),
        ("cast, by circle", "circle", ABOVE, 1000 - 2 * (60 + 13) - 25, "cover"),
    ],
)
def test_a_limit_that_follows_from_other_fields(name, path, side, limit, key):
    key = key or path.replace(".", "_")
    assert key not in doubts(name, path, limit * (1 - side * 1e-4))
    assert key in doubts(name, path, limit * (1 + side * 1e-4))


def test_a_cast_pile_needs_six_bars():
    assert "bars_count" not in doubts("cast", "bars", "6-D32")
    assert "bars_count" in doubts("cast", "bars", "5-D32")


def test_a_pipe_on_the_limit_of_local_buckling_is_out_of_range():
    assert "thin_wall" in doubts("pipe", "D", 1600)


@pytest.mark.parametrize(("D", "doubted"), [(299, True), (300, False), (1000, False), (1001, True)])
def test_the_table_of_ku_covers_300_to_1000_mm(D, doubted):
    section = prestressed(D, 90, 85, 5.5, 1256, 2000, D / 2 - 45)
    assert ("ku_diameters" in keys_of(sheet(section))) == doubted
    assert "ku_diameters" not in keys_of(sheet(section | {"ku": 0.72}))


def loaded(M, Q, **fields):
    load = {"id": "a", "term": "short", "N": 0, "M": M, "Q": Q}
    return keys_of(sheet("CPRC-600-III", loads=[load], **fields))


@pytest.mark.parametrize(("M", "doubted"), [(2.99, True), (3, False), (150, False), (150.1, True)])
def test_moment_over_shear_lies_within_a_half_and_25_diameters(M, doubted):
    assert ("moment_to_shear" in loaded(M, 10)) == doubted


@pytest.mark.parametrize(("given", "counted"), [(2, 2), (0.6, 1)])
def test_a_loads_own_span_ratio_may_be_one_percent_above_the_given_one(given, counted):
    M = 100 * 0.555 * counted
    assert "shear_span_ratio" not in loaded(1.0099 * M, 100, shear_span_ratio=given)
    assert "shear_span_ratio" in loaded(1.0101 * M, 100, shear_span_ratio=given)
