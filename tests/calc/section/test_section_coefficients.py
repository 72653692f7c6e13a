"""Every row and cap in a section's capacities, against its source or a hand calculation.

COPITA is the association's notice on CPRC piles, with its design example. The other rules and their
standing are in docs/sheets/pile_section.md.
"""

import math

import pytest
from helpers import values_of
from pytest import approx
from sample_sections import allowable, prestressed, sc, sheet

AC = math.pi * 90 * 510
PRC = prestressed(600, 90, 85, 5.5, 1256, 4584, 255) | {"spiral": {"pw_sigma": 2.64}}
CAST = {"type": "cast_in_place", "D": 1000, "Fc": 24, "bars": "16-D25", "grade": "SD345"}
CAST |= {"cover": 100}
BE_J = (1.19 - 1.24 * 0.15) * AC / 600 * 7 / 8 * 555


def found(section, **fields):
    return values_of(sheet(section, **fields))


def both(values, name):
    return values[f"{name}_long"], values[f"{name}_short"]


@pytest.mark.parametrize(
    ("D", "ku"),
    [
        *[(300, 0.82), (350, 0.76), (400, 0.73), (450, 0.72), (700, 0.72), (1000, 0.72)],  # COPITA
        *[(325, 0.79), (375, 0.745), (425, 0.725)],
        *[(250, 0.82), (1200, 0.72)],  # the ends hold
    ],
)
def test_the_size_factor(D, ku):
    assert found(prestressed(D, 90, 85, 4, 1256, 2000, D / 2 - 45))["ku"] == approx(ku)


def copita_shear(*, ratio=2, spiral=0.657 * 2.64, axial=0.102 * 5.5):
    kp = 0.82 * (100 * 5840 / BE_J / 4) ** 0.23
    concrete = 0.115 * 0.72 * kp * (85 + 17.7) / (ratio + 0.115)
    return 2 / 3 * 0.8 * BE_J * (concrete + spiral + axial) / 1000


def shear(N=0, ratio=2, section=PRC):
    loads = [{"id": "a", "term": "short", "N": N}]
    return found(section, shear_span_ratio=ratio, loads=loads)["a.Qa"]


@pytest.mark.parametrize(("pw_sigma", "share"), [(7.41, 0.657 * 7.41), (7.42, 4.87)])
def test_the_spirals_share_is_capped(pw_sigma, share):
    section = PRC | {"spiral": {"pw_sigma": pw_sigma}}
    assert shear(section=section) == approx(copita_shear(spiral=share))


@pytest.mark.parametrize(("stress", "share"), [(27.3, 0.102 * 27.3), (27.4, 2.79), (-10, -1.02)])
def test_the_axial_share_is_capped(stress, share):
    assert shear(N=(stress - 5.5) * BE_J / 1000) == approx(copita_shear(axial=share))


@pytest.mark.parametrize(("ratio", "counted"), [(0.99, 1), (1.01, 1.01), (9, 9)])
def test_the_span_ratio_has_a_floor_and_no_ceiling(ratio, counted):
    assert shear(ratio=ratio) == approx(copita_shear(ratio=counted))


def test_a_spiral_by_its_sizes_counts_two_legs():
    section = PRC | {"spiral": {"diameter": 6, "pitch": 50, "strength": 490}}
    be = BE_J / (7 / 8 * 555)
    assert shear(section=section) == approx(copita_shear(spiral=0.657 * 490 * 56.5487 / (be * 50)))


def test_the_default_materials():
    expected = {"Ec": 40_000, "Ep": 200_000, "Er": 205_000, "n": 5, "fb": 7, "eps_cu": 0.003}
    expected |= {"fpy": 1275, "fpu": 1420, "eps_pu": 0.015}
    values = found(PRC)
    assert {key: values[key] for key in expected} == expected
    expected = {"Es": 205_000, "n": 5.125, "corrosion": 1, "eps_cu": 0.005, "fsy": 1.1 * 325}
    values = found(sc(600, 90, 9, 105))
    assert {key: values[key] for key in expected} == approx(expected)


def test_the_axial_range_of_a_phc_pile():
    values, Ae = found(prestressed(600, 90, 105, 4, 785, 0, 255)), (AC + 4 * 785) / 1000
    assert both(values, "Nmin") == approx((-(1 + 4) * Ae, -(2 + 4) * Ae))
    assert both(values, "Nmax") == approx(((30 - 4) * Ae, (60 - 4) * Ae))


@pytest.mark.parametrize(("fc", "counted"), [(63.4, 63.4), (63.5, 325 / 5.125)])
def test_a_tube_that_reaches_its_stress_first_limits_the_compression(fc, counted):
    stresses = allowable(105) | {"short": {"compression": fc}}
    values = found(sc(600, 90, 9, 105) | {"allowable": stresses})
    tube, concrete = math.pi * (299**2 - 291**2), math.pi * (291**2 - 210**2)
    assert values["Nmax_short"] == approx(counted * (concrete + 5.125 * tube) / 1000)
    assert both(values, "Nmin") == approx((-0.325 / 1.5 * tube, -0.325 * tube))


@pytest.mark.parametrize(("t", "share"), [(4, 0.8375), (16.8, 0.9975), (17, 1), (17.2, 1)])
def test_a_pipes_stress_falls_with_its_wall_below_a_ratio_of_eight_percent(t, share):
    values = found({"type": "steel_pipe", "D": 400, "t": t, "F": 235})
    area = math.pi * (199**2 - (200 - t) ** 2) / 1000
    assert both(values, "Nmax") == approx((235 * share * area / 1.5, 235 * share * area))
    assert both(values, "Nmin") == approx((-235 * share * area / 1.5, -235 * share * area))
    assert both(values, "Qa0") == approx((235 * area / 1.5 / 12**0.5, 235 * area / 12**0.5))


@pytest.mark.parametrize(
    ("Fc", "n", "weight"),
    [(27, 15, 23), (27.1, 13, 23), (36, 13, 23), (36.1, 11, 23.5), (48, 11, 23.5), (48.1, 9, 24)],
)
def test_a_cast_piles_moduli_step_with_its_strength(Fc, n, weight):
    values = found(CAST | {"Fc": Fc})
    assert values["n"] == n
    assert values["Ec"] == approx(33_500 * (weight / 24) ** 2 * (Fc / 60) ** (1 / 3))


@pytest.mark.parametrize(
    ("casting", "Fc", "fc", "fs"),
    [
        ("slurry", 26.1, 5.8, 0.56325),
        ("slurry", 24.75, 5.5, 0.55),
        ("slurry", 27.1, 6, 0.57075),
        ("dry", 20, 5, 0.5),
        ("dry", 22, 5.5, 0.5325),
        ("dry", 40, 10, 0.6675),
    ],
)
def test_a_cast_piles_allowable_stresses(casting, Fc, fc, fs):
    values, area = found(CAST | {"Fc": Fc, "casting": casting}), math.pi * 250
    assert both(values, "fc") == approx((fc, 2 * fc))
    assert both(values, "Qa0") == approx((0.75 * fs * area, 1.5 * 0.75 * fs * area))


@pytest.mark.parametrize(("Fc", "stress"), [(39, 19.5), (40, 295 / 15)])
def test_bars_that_reach_their_stress_first_limit_a_cast_piles_compression(Fc, stress):
    values = found(CAST | {"Fc": Fc, "casting": "dry", "grade": "SD295", "n": 15})
    assert values["Nmax_short"] == approx(stress * (math.pi * 250 + 15 * 16 * 0.5067))
    assert values["Nmin_short"] == approx(-295 * 16 * 0.5067)


def test_a_cast_piles_ultimate_axial_forces_and_strains():
    values, bars = found(CAST), 16 * 0.5067
    assert values["Nu_max"] == approx(0.85 * 24 * (math.pi * 250 - bars) + 345 * bars)
    assert values["Nu_min"] == approx(-345 * bars)
    assert [values[key] for key in ("eps_max", "eps_min", "Er")] == [0.003, -0.1, 205_000]


@pytest.mark.parametrize(("share", "carried"), [(0.999, True), (1.001, False)])
def test_a_typed_area_gives_no_more_compression_than_the_sizes_can_carry(share, carried):
    Ae = AC + 4 * 5840
    N = share * (85 / 1.75 * Ae - 5.5 * 1.02 * Ae) / 1000
    values = found(PRC | {"Ae": 1.02 * Ae}, loads=[{"id": "a", "term": "short", "N": N}])
    assert values["Nmax_short"] > N
    assert ("a.Ma" in values) == carried


@pytest.mark.parametrize("name", ["PHC-300-A", "PHC-450-B", "PHC-600-C", "PHC-900-B"])
def test_at_each_end_of_its_axial_range_a_phc_pile_has_no_moment(name):
    ends = found(name)
    loads = [
        {"id": f"{end}_{term}", "term": term, "N": ends[f"{end}_{term}"]}
        for end in ("Nmin", "Nmax")
        for term in ("long", "short")
    ]
    moments = [found(name, loads=[load])[f"{load['id']}.Ma"] for load in loads]
    assert min(moments) >= 0
    assert moments == approx([0] * 4, abs=1e-9)
