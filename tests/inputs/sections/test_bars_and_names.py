"""Every row of the tables of bars and of named sections, and the limits on what may be typed."""

import math

import pytest
from helpers import values_of, with_field
from pytest import approx
from sample_sections import prestressed, sc, sheet

from inputs.sections.bars import BAR_PERIMETERS
from reportgen import InputError

CAST = {"type": "cast_in_place", "D": 1500, "Fc": 24, "grade": "SD345", "cover": 100}
# Nominal diameters in mm, which are whole eighths of an inch (JIS G 3112, unconfirmed).
DIAMETERS = {
    10: 9.53, 13: 12.7, 16: 15.9, 19: 19.1, 22: 22.2, 25: 25.4,
    29: 28.6, 32: 31.8, 35: 34.9, 38: 38.1, 41: 41.3, 51: 50.8,
}  # fmt: skip
# Appendix 2 of the COPITA notice, up to 1000 mm; the rest is in docs/sheets/pile_section.md.
WALLS = {
    300: 60, 350: 60, 400: 65, 450: 70, 500: 80, 600: 90,
    700: 100, 800: 110, 900: 120, 1000: 130, 1100: 140, 1200: 150,
}  # fmt: skip


def both(values, name):
    return values[f"{name}_long"], values[f"{name}_short"]


def accepted(section):
    try:
        sheet(section)
    except InputError:
        return False
    return True


@pytest.mark.parametrize(("size", "diameter"), DIAMETERS.items())
def test_a_bars_area_and_perimeter_follow_from_its_diameter(size, diameter):
    area = float(f"{0.7854 * diameter**2:.4g}")
    assert values_of(sheet(CAST | {"bars": f"10-D{size}"}))["Ar"] == approx(10 * area)
    assert BAR_PERIMETERS[size] == round(math.pi * diameter, -1)


@pytest.mark.parametrize(
    ("grade", "to_D25", "from_D29", "short"),
    [
        ("SD295", 195, 195, 295),
        ("SD345", 215, 195, 345),
        ("SD390", 215, 195, 390),
        ("SD490", 215, 195, 490),
    ],
)
def test_a_bars_allowable_stresses(grade, to_D25, from_D29, short):
    for size, long in ((25, to_D25), (29, from_D29)):
        values = values_of(sheet(CAST | {"bars": f"20-D{size}", "grade": grade}))
        assert both(values, "fs") == (long, short)


@pytest.mark.parametrize(("count", "taken"), [(3, False), (4, True), (300, True), (301, False)])
def test_a_set_has_4_to_300_bars(count, taken):
    assert accepted(CAST | {"bars": f"{count}-D10"}) == taken


@pytest.mark.parametrize(("D", "t"), WALLS.items())
def test_the_wall_of_a_named_pile(D, t):
    for name in (f"PHC-{D}-A", f"SC-{D}-9-490"):
        values = values_of(sheet(name))
        assert (values["D"], values["t"]) == (D, t)


@pytest.mark.parametrize(
    ("kind", "prestress", "Fc", "fc", "ft"),
    [
        ("A", 4, 80, (20, 40), (1, 2)),
        ("B", 8, 85, (24, 42.5), (2, 4)),
        ("C", 10, 85, (24, 42.5), (2.5, 5)),
    ],
)
def test_the_classes_of_phc_piles(kind, prestress, Fc, fc, ft):
    """平成13年国土交通省告示第1113号 第8, unconfirmed. The tendons' 780 N/mm² is ours."""
    values = values_of(sheet(f"PHC-600-{kind}"))
    assert (values["prestress"], values["Fc"]) == (prestress, Fc)
    assert [both(values, name) for name in ("fc", "ft", "sigma_d")] == [fc, ft, (1.2, 1.8)]
    assert values["Ap"] == approx(math.pi * 90 * 510 * prestress / 780, abs=0.5)
    assert values["rp"] == 255


@pytest.mark.parametrize(("grade", "F"), [(400, 235), (490, 325)])
def test_the_materials_of_a_named_sc_pile(grade, F):
    values = values_of(sheet(f"SC-318.5-6-{grade}"))
    assert [values[key] for key in ("t", "ts", "corrosion", "Fc")] == [60, 6, 1, 80]
    assert both(values, "fs") == approx((F / 1.5, F))
    assert both(values, "fc") == approx((22.8, 45.6))  # Fc/3.5, rounded down


@pytest.mark.parametrize(("D", "most"), [(300, 19), (318.5, 22), (350, 22), (400, 25), (1200, 25)])
def test_the_tubes_that_a_name_may_have(D, most):
    """The thickest is the last usual one within 7 % of the diameter."""
    taken = [accepted(f"SC-{D}-{t}-490") for t in (4.4, 4.5, most, most + 0.1)]
    assert taken == [False, True, True, False]


@pytest.mark.parametrize(("name", "steel"), [("CPRC-700-V", 215), ("CPRC-700-VI", 195)])
def test_the_catalogues_stresses(name, steel):
    """Type V has D25 bars, and type VI has D29."""
    values = values_of(sheet(name))
    stresses = [both(values, name) for name in ("fc", "fs", "sigma_d")]
    assert stresses == [(24, 48), (steel, 345), (1.2, 1.8)]
    assert (values["Fc"], values["fry"]) == (85, 345)


AC = math.pi * 90 * 510
PRC = prestressed(600, 90, 85, 5.5, 1256, 4584, 255)


@pytest.mark.parametrize(
    ("section", "path", "taken", "refused"),
    [
        (PRC, "Ae", 0.901 * AC, 0.899 * AC),
        (PRC, "Ae", 3.499 * AC, 3.501 * AC),
        (PRC, "bars.area", 0.1499 * AC, 0.1501 * AC),
        (PRC, "bars.pitch_diameter", 421, 420),
        (PRC, "tendons.pitch_diameter", 599, 600),
        (PRC, "tendons.fu", 1275, 1274),
        (PRC, "allowable.short.steel", 345, 346),
        (PRC, "allowable.long.diagonal", 1.8, 1.81),
        (PRC, "allowable.short.compression", 84.9, 85),
        (sc(600, 90, 9, 105), "t", 299, 300),
        (sc(600, 90, 9, 105), "tube.thickness", 44.9, 45),
        (sc(600, 90, 9, 105), "tube.corrosion", 8.9, 9),
        (CAST | {"bars": "6-D25", "cover": None}, "circle", 1474, 1475),
        (CAST | {"bars": "6-D25", "cover": None, "circle": 100}, "bars", "12-D25", "13-D25"),
    ],
)
def test_a_section_that_cannot_exist_is_refused(section, path, taken, refused):
    assert accepted(with_field(section, path, taken))
    assert not accepted(with_field(section, path, refused))
