"""The limits of caps, couples and head joints, on both sides of each."""

from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

from calc.sheets.pile_foundation.caps import doubts, method
from calc.sheets.pile_foundation.ground_beams.couples import couple, couple_arms
from calc.sheets.pile_foundation.head_joint import method as joint
from calc.tracing.expression import unnamed
from calc.tracing.recipes import value_in
from calc.tracing.scope import Scope
from inputs.sheets.pile_foundation.caps import Cap
from inputs.sheets.pile_foundation.head_joint import HeadJoint

BARS = {"bars": "10-D22", "grade": "SD345", "dt": 100}


def mm(value):
    return unnamed("mm", value)


def cap(*places):
    fields = {"piles": [{"x": x, "y": y} for x, y in places], "edge": 750, "depth": 1200}
    fields |= {"embedment": 100, "Fc": 24, "column": {"x": 800, "y": 600}}
    return Cap.model_validate(fields | {"bars_x": BARS, "bars_y": BARS})


def shape(spec, spacing=3000, edge=1500):
    sizes = {"spacing": mm(spacing), "edge": mm(edge), "column": {"x": mm(800), "y": mm(600)}}
    widths = {axis: mm(spec.width(axis)) for axis in "xy"}
    return SimpleNamespace(mark="K", spec=spec, widths=widths, **sizes)


@pytest.mark.parametrize(
    ("axis", "forces", "moments"), [("x", [-45, 45, 0], [90, 0]), ("y", [-60, 0, 60], [0, 90])]
)
def test_the_couple_of_an_L_balances_about_both_axes(axis, forces, moments):
    L = cap((0, 0), (2000, 0), (0, 1500))
    arms = couple_arms(L, axis) / 1000
    R = 90 * arms / (arms @ arms)
    assert list(R) == approx(forces)
    assert [R.sum(), *(R @ np.array(L.positions) / 1000)] == approx([0, *moments], abs=1e-9)
    found = couple(Scope.scratch(), L, axis, unnamed("kN*m", 90))
    assert found.force.value == approx(max(forces))


@pytest.mark.parametrize(
    ("x", "y", "takes"), [(100, 0, True), (99, 0, False), (1000, 10, True), (1000, 10.5, False)]
)
def test_two_piles_take_a_couple_only_along_their_row(x, y, takes):
    assert (couple_arms(cap((-x, -y), (x, y)), "x") is not None) == takes


def test_a_pile_punches_from_half_the_depth_beyond_the_column():
    spec = cap((900, 0), (-901, 0), (0, 800), (0, -801), (700, 700), (-701, -700))
    assert method.outside_perimeter(spec, 1000) == [1, 3, 5]


def test_a_pile_bends_the_cap_once_its_centre_is_beyond_the_face():
    _, sides = method.overhangs(Scope.scratch(), shape(cap((-400, 0), (401, 0))), "x")
    assert [{i: lever.value for i, lever in side.items()} for side in sides] == [{1: 1}]


def test_the_bars_reach_as_far_as_the_shorter_side_allows():
    reach = method.bars_reach(shape(cap((-700, 0), (1100, 0))), "x")
    assert value_in(reach, "mm") == approx(700 + 750 - 400 - 100)


@pytest.mark.parametrize(
    ("kind", "spacing", "edge"),
    [("driven", 1500, 750), ("cement_milk", 1200, 600), ("cast_in_place", 1200, 500)],
)
def test_the_least_spacing_and_edge(kind, spacing, edge):
    piles = [SimpleNamespace(spec=SimpleNamespace(method=kind), D=mm(600))]
    for less, expected in ((0, set()), (1, {"cap_spacing", "cap_edge"})):
        s, own = Scope.scratch(), shape(cap((-900, 0), (900, 0)), spacing - less, edge - less)
        doubts._layout(s, SimpleNamespace(cap=own, piles=piles))
        assert set(s.trace.doubts) == expected


@pytest.mark.parametrize(("near", "stands_out"), [(350, False), (351, True)])
def test_the_column_must_stand_on_its_cap(near, stands_out):
    # The cap ends 750 mm before its first pile, and the column 400 mm before its own centre.
    s, piles = Scope.scratch(), [SimpleNamespace(spec=SimpleNamespace(method="driven"), D=mm(600))]
    doubts._layout(s, SimpleNamespace(cap=shape(cap((near, 0), (3000, 0))), piles=piles))
    assert ("cap_column" in s.trace.doubts) == stands_out


@pytest.mark.parametrize(("spread", "share"), [(None, 0.3), (2, 0.45), (2.2, 0.492), (2.3, 0.5)])
def test_the_allowable_bearing(spread, share):
    for term, factor in (("long", 1), ("short", 1.5)):
        limit = joint.bearing_limit(unnamed("N/mm2", 24), term, spread and unnamed("", spread))
        assert value_in(limit, "N/mm2") == approx(factor * share * 24)


@pytest.mark.parametrize(("Fc", "n"), [(27, 15), (28, 13), (36, 13), (37, 11), (48, 11), (49, 9)])
def test_the_virtual_column(Fc, n):
    spec = HeadJoint.model_validate({"bars": "10-D25", "grade": "SD345", "circle": 500, "Fc": Fc})
    column = joint.virtual_column(Scope.scratch(), spec, mm(600), unnamed("N/mm2", Fc))
    found = column.circle.n, column.diameter, column.fc, column.ft
    assert [x.value for x in found] == approx([n, 800, 2 * Fc / 3, 345])
    assert (column.circle.radius.value, column.circle.bars.radius.value) == (400, 250)


def test_anchorage_and_bearing_as_published():
    stress, Fc = unnamed("N/mm2", 390), unnamed("N/mm2", 21)
    _, length = joint.anchorage_length(Scope.scratch(), stress, mm(32), Fc)
    assert length.value == approx(1095, abs=0.5)
    side = joint.side_bearing(unnamed("kN", 100.3), unnamed("kN*m", 90), mm(600), mm(600))
    assert value_in(side, "N/mm2") == approx(2.78, abs=0.005)
    top = joint.top_bearing(unnamed("kN", 900), mm(600))
    assert value_in(top, "N/mm2") == approx(10 / np.pi)
