"""The settlement's coefficients and curves (AIJ 2019 §6.3), and the proof of its state."""

import math
from itertools import pairwise

import numpy as np
import pytest
from helpers import assert_traceable, checks_of, keys_of, values_of
from hypothesis import given, settings
from hypothesis import strategies as st
from one_pile import AREA, PERIMETER, layer, loaded, one_pile
from pytest import approx
from sample_foundations import LAYERS

from calc.sheets.pile_foundation.settlement import solve
from calc.sheets.pile_foundation.settlement.method import mobilised
from calc.sheets.pile_foundation.settlement.transfer import Transfer
from reportgen import CalculationError

PRE_BORED = (150, 9000), (2.5, 125), (1, 125), (0.3, 2)
# qp, τ in sand and τ in clay, each a factor and its cap; and the tip's a and n.
METHODS = {
    "driven": ((300, 18_000), (2, 100), (0.8, 100), (0.3, 2)),
    "cement_milk": PRE_BORED,
    "certified": PRE_BORED,
    "cast_in_place": ((120, 7500), (3.3, 165), (1, 100), (0.23, 2.7)),
}
CURVES = {"sand": (5, 0.8, 20), "gravel": (10, 0.7, 30), "clay": (3, 0.8, 10)}  # mm, share, mm


def settled(layers=LAYERS, P=2000, ground=None, method="driven", spec=None, **bearing):
    sheet = {"settlement": {"limit": 50} | (spec or {})}
    return one_pile(layers, ground, sheet, own=loaded(P) | {"method": method}, **bearing)


def share_at(soil, slip):
    knee, share, full = CURVES[soil]
    if slip < knee:
        return share * slip / knee
    return min(share + (1 - share) * (slip - knee) / (full - knee), 1)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("capped", [False, True])
def test_each_method_s_strengths_and_tip_curve(method, capped):
    cu, N, tip = (150, 55, 70) if capped else (40, 20, 45)
    layers = [layer("clay", 4, 9, qu=2 * cu), layer("sand", 16, N), layer("gravel", 30, tip)]
    own = {"certificate": "X", "alpha": 300, "beta": 3, "gamma": 0.5, "tip_N_cap": 80}
    found = values_of(settled(layers, 3000, method=method, **own))
    *rows, (a, n) = METHODS[method]
    expected = [cap if capped else c * x for (c, cap), x in zip(rows, (tip, N, cu), strict=True)]
    keys = "qp", "shaft2_tau", "shaft1_tau"
    assert [found[f"P.settlement_{key}"] for key in keys] == approx(expected)
    assert found["P.settlement_Rpu"] == approx(expected[0] * AREA)
    r = found["P.settlement_tip_share"]
    assert found["P.settlement_Sp"] == approx(60 * (a * r + (1 - a) * r**n))


@pytest.mark.parametrize("soil", CURVES)
def test_each_soil_s_shaft_curve(soil):
    slips = np.arange(0, 40, 0.5)
    assert mobilised(soil, slips / 1000) == approx([share_at(soil, x) for x in slips])


@settings(max_examples=10, deadline=None, derandomize=True)
@given(st.integers(100, 5000))
def test_a_checker_can_follow_the_table_from_its_printed_digits(P):
    results = settled(P=P)
    friction = results._traces[0].values["P.settlement_friction"]
    frictions = []
    for row, below in pairwise(friction.derivation.table.rows):
        span, _, EA, D, tau, *printed = row
        slip, share, dR, N, S = (float(x.text) for x in printed)
        Nb, Sb = (float(x.text) for x in below[-2:])
        top, h = span.values["top"], span.values["bottom"] - span.values["top"]
        soil = next(x["soil"] for x in LAYERS if top < x["bottom"])
        assert h == 0.5
        assert slip == approx(Sb + 1000 * Nb * h / (2 * EA.value), abs=0.0011)
        assert share == approx(share_at(soil, slip), abs=0.0002)
        assert dR == approx(share * tau.value * math.pi * D.value / 1000 * h, abs=0.011)
        assert approx(Nb + dR, abs=0.11) == N
        assert approx(Sb + 1000 * (N + Nb) * h / (2 * EA.value), abs=0.0011) == S
        frictions.append(dR)
    assert friction.value == approx(sum(frictions), abs=0.005 * len(frictions))
    assert Nb + friction.value == approx(P, abs=0.06)
    assert_traceable(results)


def strengthened(N, S):
    return N[-1] + 1.001 * (N - N[-1]), S


def stiffened(N, S):
    return N, S[-1] + 0.999 * (S - S[-1])


def wrong_at_one_depth(N, S):
    N[10] += 0.02
    return N, S


@pytest.mark.parametrize("fault", [strengthened, stiffened, wrong_at_one_depth])
@pytest.mark.parametrize("P", [2000, 9000])  # the second is beyond the pile's strength
def test_a_wrong_march_stops_the_calculation(monkeypatch, fault, P):
    march = Transfer.march
    monkeypatch.setattr(Transfer, "march", lambda model, share: fault(*march(model, share)))
    with pytest.raises(CalculationError, match=r"P\.settlement_friction.*do not agree"):
        settled(P=P)


def test_a_state_that_does_not_carry_the_load_stops_the_calculation(monkeypatch):
    find = solve._find_share
    monkeypatch.setattr(solve, "_find_share", lambda s, model, P: find(s, model, P + 0.04))
    with pytest.raises(CalculationError, match=r"P\.settlement_residual.*not converge"):
        settled()


def test_an_iteration_that_runs_out_of_passes_stops_the_calculation(monkeypatch):
    monkeypatch.setattr(solve, "TOLERANCE", -1)
    monkeypatch.setattr(solve, "_MOST_PASSES", 2)
    with pytest.raises(CalculationError, match=r"P\.settlement_tip_share.*not converge"):
        settled()


def test_the_pile_s_strength_is_the_tip_s_and_the_whole_shaft_s():
    Pu = 300 * 50 * AREA + PERIMETER * (0.8 * 25 * 9 + 2 * 20 * 6 + 100 * 3)
    held, lost = (settled(P=round(Pu) + more, spec={"limit": 500}) for more in (-1, 1))
    assert checks_of(held)["P.settlement"]["ok"]
    assert not checks_of(lost)["P.settlement"]["ok"]
    assert values_of(lost)["P.settlement_Pu"] == approx(Pu)


def test_a_pile_in_tension_has_no_check_of_its_settlement():
    assert "P.settlement" not in checks_of(settled(P=-100))


def test_the_settlement_without_settling_ground_on_both_sides_of_the_limit():
    def within(limit):
        layers = [x | {"unit_weight": 18} for x in LAYERS]
        ground = {"consolidating_to": 19, "water_level": 2}
        return settled(layers, 2000, ground, spec={"limit": limit})

    r, EA = 2000 / (300 * 50 * AREA), values_of(within(50))["P.upper.EA"]
    S = 60 * (0.3 * r + 0.7 * r**2) + 1000 * 2000 * 18 / EA  # the tip carries it all
    assert "P.settles_unheld" not in keys_of(within(S + 0.01))
    assert "P.settles_unheld" in keys_of(within(S - 0.01))


def test_a_limit_on_the_angle_needs_coordinates():
    assert "no_coordinates" not in keys_of(settled())
    assert "no_coordinates" in keys_of(settled(spec={"angle_limit": 0.001}))
