"""Buckling on springs and second-order bending, against closed forms and transfer matrices."""

import math

import numpy as np
import pytest
from helpers import assert_traceable, checks_of, keys_of, project, run, sheet_of, values_of
from hypothesis import given, settings
from hypothesis import strategies as st
from one_pile import layer
from pytest import approx
from scipy.linalg import expm
from scipy.optimize import brentq

from calc.sheets.pile_foundation.buckling.mode import first_mode
from calc.sheets.pile_foundation.lateral.beam import Piece
from reportgen import InputError

PIPES = {"thin": (114.3, 6), "wide": (216.3, 8.2)}
SECTIONS = {n: {"type": "steel_pipe", "D": D, "t": t, "F": 325} for n, (D, t) in PIPES.items()}
BEARING = {"certificate": "X", "alpha": 270, "beta": 0, "gamma": 0, "tip_diameter": 600}
PEAT = [layer("clay", 3, 6), layer("organic", 14, 0), layer("gravel", 22, 50)]
PEAT_ON_TOP = [layer("organic", 4.5, 0), layer("clay", 12, 5), layer("gravel", 22, 50)]


def pipe(name, N, length=14.5, head=0.5):
    segments = [{"id": "a", "section": name, "length": length}]
    axial = {"long": N / 2, "short": {"min": N / 4, "max": N}}
    own = {"method": "certified", "count": 1, "head_depth": head, "bearing": BEARING}
    return {"id": name, "segments": segments, "axial": axial} | own


def job(ground, *piles, **sheet):
    ground = {"layers": ground, "water_level": 60} if isinstance(ground, list) else ground
    data = {"id": "F", "kind": "pile_foundation", "ground": ground, "piles": list(piles)}
    return run(project(data | sheet, sections=SECTIONS))


def row(results):
    found = next(x for x in sheet_of(results)["account"] if x["key"] == "buckling")
    return found["standing"], found["ratio"]


def rigidity(name, corrosion=0):
    D, t = PIPES[name]
    return 205e-6 * math.pi / 64 * ((D - 2 * corrosion) ** 4 - (D - 2 * t) ** 4)


def spring(name, N):
    D = PIPES[name][0]
    return 80 * 700 * N * (D / 10) ** -0.75 * D / 1000


def at_head(EI, spans, N):
    """(y, y′, EI·y″, EI·y‴ + N·y′) at the head, for the two movements of a free tip."""
    states = np.eye(4)[:, :2]
    for length, k in reversed(spans):
        system = np.array([[0, 1, 0, 0], [0, 0, 1 / EI, 0], [0, -N, 0, 1], [-k, 0, 0, 0]])
        states = expm(-length * system) @ states
    return states


def exact_load(EI, spans):
    """With a fixed head that sways."""

    def determinant(N):
        return np.linalg.det(at_head(EI, spans, N)[[1, 3]])

    N = 10
    while determinant(N) * determinant(1.05 * N) > 0:
        N *= 1.05
    return brentq(determinant, N, 1.05 * N)


def head_moment(EI, spans, N):
    states = at_head(EI, spans, N)
    return abs(states[2] @ np.linalg.solve(states[[1, 3]], [0, 1]))


def load_of(pieces, fixity, hinged=False):
    x = first_mode(pieces, fixity, hinged)
    return (x.bending.sum() + x.ground.sum() + x.turning * x.theta[0] ** 2) / x.shortening.sum()


@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.floats(2, 7), st.floats(2, 5), st.floats(15, 40), st.sampled_from([0, 0.5, 1]))
def test_a_long_pile_in_uniform_ground_buckles_at_its_free_tip(log_EI, log_k, βL, fixity):
    EI, k = 10**log_EI, 10**log_k
    pieces = [Piece(0, βL * (4 * EI / k) ** 0.25, EI, k)]
    assert load_of(pieces, fixity) == approx(math.sqrt(k * EI), rel=0.01)  # Hetényi


@pytest.mark.parametrize(("fixity", "share"), [(0, 1), (0.5, 1.5), (1, 2)])
def test_a_long_pile_with_a_hinged_tip_buckles_at_its_head(fixity, share):
    """N = n·√(k·EI), where n − 1 = α/(1 − α)·√(1 − n/2)."""
    assert load_of([Piece(0, 60, 1e4, 1e4)], fixity, True) == approx(share * 1e4, rel=0.01)


@pytest.mark.parametrize(("fixity", "share"), [(1, 0.25), (0.5, 0), (0, 0)])
def test_a_pile_that_no_ground_holds(fixity, share):
    found = load_of([Piece(0, 10, 500, 0)], fixity)
    assert found == approx(share * math.pi**2 * 500 / 100, abs=0.001)


@pytest.mark.parametrize("lateral", [{}, {"lateral": {"total_shear": 5}}])
def test_two_pile_types_through_peat(lateral):
    piles = pipe("thin", 260), pipe("wide", 260)
    tried, asked = (job(PEAT, *piles, **lateral, also_check=x) for x in ([], ["buckling"]))
    loads = {}
    for name in PIPES:
        spans = [(2.5, spring(name, 6)), (11, 0), (1, spring(name, 50))]
        loads[name] = exact_load(rigidity(name, 1), spans)
        assert values_of(asked)[f"{name}.buckling_Ncr"] == approx(loads[name], rel=0.01)
    assert "tried_buckling" in keys_of(tried)
    assert row(tried) == ("tried", approx(1.5 * 260 / loads["thin"], rel=0.01))
    assert (asked.status, row(asked)) == ("NG", ("checked", approx(row(tried)[1])))
    assert_traceable(asked)


@pytest.mark.parametrize(("shear", "fails"), [(11, False), (15, True)])
def test_the_added_moment_in_peat(shear, fails):
    def make(**more):
        lateral = {"total_shear": f"{shear} kN", "method": "layered"}
        return job(PEAT_ON_TOP, pipe("wide", 600, 13), lateral=lateral, **more)

    spans = [(4, 0), (7.5, spring("wide", 5)), (1.5, spring("wide", 50))]
    first, second = (head_moment(rigidity("wide"), spans, N) for N in (0, 600))
    asked = make(also_check="buckling")
    checks, found = checks_of(asked), values_of(asked)
    plain = checks["wide.a.bending_short"]["ratio"]
    assert found["wide.a.amplified_M"] == approx(shear * second, rel=0.003)
    assert checks["wide.a.bending_amplified"]["ratio"] == approx(plain * second / first, rel=0.003)
    assert abs(found["wide.a.amplified_residual"]) < 0.02
    assert plain < 1 and (plain * second / first > 1) == fails
    assert ("tried_buckling" in keys_of(make())) == fails == (asked.status == "NG")
    assert_traceable(asked)


@pytest.mark.parametrize(("share", "counted"), [(0.097, False), (0.103, True)])
def test_a_small_stability_ratio_is_neglected(share, counted):
    k = 3000 * 0.2163
    N = round(share * math.sqrt(k * rigidity("wide", 1)), 1)
    spec = pipe("wide", N, 30) | {"bearing": BEARING | {"tip_N": 50}}
    results = job({"kh": 3000}, spec, lateral={"total_shear": 5}, also_check="buckling")
    assert ("wide.a.bending_amplified" in checks_of(results)) == counted
    if counted:  # Hetényi's long beam with a fixed head
        growth = (1 - N / (2 * math.sqrt(k * rigidity("wide")))) ** -0.5
        assert values_of(results)["wide.a.amplified_growth"] == approx(growth, rel=1e-3)
    assert_traceable(results)


@pytest.mark.parametrize(
    "more",
    [
        {"kh_reduction": "head", "head_fixity": 0.8},
        {"kh_reduction": "local", "tip": "hinged", "wind_shear": "8 kN"},
    ],
)
def test_the_second_order_solution_starts_from_the_lateral_one_and_balances(more):
    lateral = {"total_shear": "10 kN", "method": "layered"} | more
    results = job(PEAT_ON_TOP, pipe("wide", 400, 13), lateral=lateral, also_check="buckling")
    found = values_of(results)
    assert found["wide.a.amplified_first"] == approx(found["wide.a.M"], rel=0.003)
    assert found["wide.a.amplified_growth"] > 1.1
    assert abs(found["wide.a.amplified_residual"]) < 0.02
    assert_traceable(results)


def test_a_free_standing_pile_keeps_its_doubt_s_key():
    def standing(shear):
        lateral = {"total_shear": f"{shear} kN"}
        return job([layer("gravel", 25, 50)], pipe("wide", 600, 12, -4), lateral=lateral)

    spans = [(4, 0), (3, spring("wide", 50))]  # deeper ground adds nothing
    first, second = (head_moment(rigidity("wide"), spans, N) for N in (0, 600))
    for shear, doubted in ((10, False), (18, True)):
        ratio = checks_of(results := standing(shear))["wide.a.bending_short"]["ratio"]
        assert (ratio <= 1 < ratio * second / first) == doubted
        assert ("wide.stands_high" in keys_of(results)) == doubted


@pytest.mark.parametrize(("N", "standing"), [(20, "unchecked"), (260, "tried")])
def test_ground_with_no_modulus_hides_no_liquefied_length(N, standing):
    liquid = layer("sand", 10, 1, liquefiable=True, kh_factor=0.1)
    unknown = {"soil": "clay", "bottom": 12.5, "qu": 80}
    layers = [liquid, layer("clay", 12, 8), unknown, layer("gravel", 22, 50)]
    results = job(layers, pipe("thin", N))
    assert row(results)[0] == standing
    assert ("tried_buckling" in keys_of(results)) == (standing == "tried")
    with pytest.raises(InputError, match="kh, E0, N"):
        job(layers, pipe("thin", N), also_check="buckling")


def test_ground_that_moves_and_yields():
    sand = layer("sand", 5, 4, liquefiable=True, kh_factor=0.1, unit_weight=18)
    layers = [sand, layer("gravel", 22, 50, unit_weight=20)]
    moves = {"profile": [{"depth": 0, "y": 20}, {"depth": 5, "y": 0}]}
    ground = {"layers": layers, "water_level": 0, "displacement": moves}
    lateral = {"total_shear": "5 kN", "kh_reduction": "local", "plastic_limit": True}
    results = job(ground, pipe("wide", 400, 10), lateral=lateral, also_check="buckling")
    found = values_of(results)
    assert found["wide.a.amplified_first"] == approx(found["wide.a.M"], rel=0.003)
    assert 1 < found["wide.a.amplified_growth"] < 1 / (1 - found["wide.buckling_stability"])
    assert abs(found["wide.a.amplified_residual"]) < 0.02
    assert_traceable(results)
