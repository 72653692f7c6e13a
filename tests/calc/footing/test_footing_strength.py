"""A rectangle of reinforced concrete, against the formulas worked by hand."""

import math

import pytest
from pytest import approx

from calc.footing import strength
from calc.footing.deep_beam import arch_factor, deep_beam
from calc.tracing.expression import unnamed
from calc.tracing.recipes import value_in
from calc.tracing.scope import Scope
from inputs.sections.bars import BarLayer
from inputs.text import Text

new = Scope.scratch


def mm(value):
    return unnamed("mm", value)


def section(bars="10-D22", grade="SD345", Fc=24, top=False):
    """b is 2000, d is 1000 and j is 875."""
    layer = BarLayer.model_validate({"bars": bars, "grade": grade, "dt": 100})
    return strength.section_of(
        new(), Text(""), mm(2000), mm(1100), unnamed("N/mm2", Fc), layer, top
    )


@pytest.mark.parametrize(
    ("size", "area", "perimeter"),
    [
        *[(13, 126.7, 40), (16, 198.6, 50), (19, 286.5, 60), (22, 387.1, 70)],
        *[(25, 506.7, 80), (29, 642.4, 90), (32, 794.2, 100), (35, 956.6, 110)],
    ],
)
def test_the_bars(size, area, perimeter):
    x = section(f"10-D{size}")
    assert (x.at.value, x.perimeter.value) == approx((10 * area, 10 * perimeter))


@pytest.mark.parametrize(
    ("size", "grade", "long", "short"),
    [
        *[(25, "SD295", 195, 295), (25, "SD345", 215, 345), (29, "SD345", 195, 345)],
        *[(25, "SD390", 215, 390), (29, "SD390", 195, 390)],
    ],
)
def test_the_allowable_moment(size, grade, long, short):
    x = section(f"10-D{size}", grade)
    for term, ft in (("long", long), ("short", short)):
        _, Ma = strength.allowable_moment(new(), x, term)
        assert Ma.value == approx(x.at.value * ft * 875e-6)


@pytest.mark.parametrize(("Fc", "fs"), [(18, 0.6), (21, 0.7), (24, 0.73), (36, 0.85)])
def test_the_allowable_shear(Fc, fs):
    found = [strength.allowable_shear(new(), unnamed("N/mm2", Fc), x) for x in ("long", "short")]
    assert [x.value for x in found] == approx([fs, 1.5 * fs])


def test_the_mean_shear():
    assert strength.mean_shear(new(), section(), unnamed("kN", 875), "long").value == approx(0.5)


def bond(Q, reach=1000, M=490, **fields):
    forces = unnamed("kN", Q), unnamed("kN*m", M)
    return strength.bond(new(), section(**fields), *forces, mm(reach), "long")


@pytest.mark.parametrize(
    ("Fc", "top", "fa"), [(21, False, 2.1), (24, False, 2.31), (21, True, 1.4), (24, True, 1.54)]
)
def test_the_allowable_bond(Fc, top, fa):
    assert bond(1, Fc=Fc, top=top).fa.value == approx(fa)


def test_the_mean_bond_counts_only_where_the_local_fails_and_it_is_less():
    # The local bond is allowable up to 2.31 × 700 × 875 = 1414.9 kN.
    assert bond(1414).stress.value == approx(1414 / 612.5)
    assert bond(1415).stress.value == approx(490e6 / (0.8 * 875 * 700 * 1000))
    assert bond(1415, M=2000).stress.value == approx(1415 / 612.5)
    assert bond(1415, reach=0).mean is None
    assert bond(1415, reach=0.5).mean is not None


def test_punching():
    b0, limit = strength.column_punching(new(), section(), mm(600), mm(900), unnamed("N/mm2", 0.73))
    assert (b0.value, limit.value) == approx((6141.593, 1.5 * 6141.593 * 875 * 0.73e-3))
    stress = strength.head_punching(unnamed("kN", 1000), mm(600), mm(400))
    assert value_in(stress, "N/mm2") == approx(2.5 / math.pi)


@pytest.mark.parametrize(
    ("ratio", "cdc"), [(0.39, 14 / 1.16), (0.41, 14 / 1.1681), (3, 1.4), (3.01, 1)]
)
def test_the_arch_counts_within_its_calibration(ratio, cdc):
    assert arch_factor(new(), unnamed("", ratio)).value == approx(cdc)


def test_the_deep_beam():
    found = deep_beam(new(), section(), unnamed("kN*m", 500), unnamed("kN", 500))
    cpt = 0.7 + 2 * (3871 / 20e3 - 0.1)
    assert found.Sdc.value == approx(0.66 * 7 * cpt * 0.35 * 2000)
