"""Every row of AIJ 2019's charts and constants (second-hand), and each stage's thresholds.

The two charts were read off AIJ's figures by the ns03909/PileDesign_0 project.
"""

import math

import pytest
from helpers import project, run, sheet_of, values_of

from calc.ground.liquefaction.charts import cyclic_strain, kh_factor
from calc.tracing.expression import unnamed
from calc.tracing.items import Table
from calc.tracing.scope import Scope
from reportgen import InputError

KH_CHART = [  # the factor, and its Na down to 10 m and below that
    (0, 0, 0),
    (0.1, 10.0, 6.0),
    (0.2, 15.7, 10.0),
    (0.3, 19.0, 12.5),
    (0.4, 21.0, 14.5),
    (0.5, 22.4, 16.0),
    (0.6, 23.4, 17.3),
    (0.7, 24.0, 18.3),
    (0.8, 24.5, 19.0),
    (0.9, 24.8, 19.6),
    (1.0, 25.0, 20.0),
]
STRAINS = (0, 0.5, 1, 2, 4, 8)
STRAIN_CHART = [  # the stress ratio, and the Na at each boundary between those strains
    (0.08, 5.75, 5.25, 4.75, 4.25, 3.20),
    (0.10, 8.45, 7.70, 6.95, 5.75, 4.50),
    (0.15, 15.75, 13.00, 11.25, 8.50, 5.85),
    (0.20, 20.35, 16.60, 13.85, 10.00, 6.50),
    (0.30, 25.00, 20.75, 16.50, 11.05, 6.55),
    (0.40, 27.25, 22.25, 17.25, 11.20, 6.25),
    (0.50, 28.00, 22.75, 17.50, 11.10, 6.00),
    (0.60, 28.00, 22.50, 17.00, 10.75, 5.70),
]


def factor_at(Na, z):
    return kh_factor(Scope.scratch(), unnamed("", Na), unnamed("m", z), "r_k").value


def strain_at(Na, ratio):
    return cyclic_strain(Scope.scratch(), unnamed("", Na), unnamed("", ratio), "1").value


def assessed(**ground):
    return run(project({"id": "G", "kind": "ground", "ground": ground}))


@pytest.mark.parametrize(("factor", "shallow", "deep"), KH_CHART)
def test_each_row_of_the_kh_chart(factor, shallow, deep):
    assert factor_at(shallow, 10) == pytest.approx(factor)
    assert factor_at(deep, 10.01) == pytest.approx(factor)


def test_the_kh_chart_is_linear_between_its_rows_and_ends_at_one():
    assert [factor_at(20, 3), factor_at(8, 15), factor_at(40, 3)] == pytest.approx([0.35, 0.15, 1])


@pytest.mark.parametrize("row", STRAIN_CHART)
def test_each_row_of_the_strain_chart(row):
    ratio, *boundaries = row
    assert [strain_at(Na, ratio) for Na in boundaries] == list(STRAINS[:-1])
    assert [strain_at(Na - 0.01, ratio) for Na in boundaries] == list(STRAINS[1:])


def test_the_strain_chart_starts_from_nothing_and_is_flat_beyond_its_end():
    assert strain_at(0, 0.05) == 0
    halfway = [Na / 2 for Na in STRAIN_CHART[0][1:]]
    assert [strain_at(Na + 0.001, 0.065) for Na in halfway] == list(STRAINS[:-1])
    assert [strain_at(Na - 0.001, 0.065) for Na in halfway] == list(STRAINS[1:])
    assert [strain_at(5.71, 0.9), strain_at(5.69, 0.9)] == [4, 8]


def one_test(depth=5, N=4, fines=5, **spec):
    layers = [{"bottom": 30, "soil": "sand", "unit_weight": 18, "fines": 5}]
    tests, spec = [{"depth": depth, "N": N, "fines": fines}], {"acceleration": 2} | spec
    return values_of(assessed(water_level=2, layers=layers, tests=tests, liquefaction=spec))


@pytest.mark.parametrize(
    ("fines", "increment"),
    [(0, 0), (5, 0), (7.5, 3), (10, 6), (15, 7), (20, 8), (35, 9.5), (50, 11), (90, 11)],
)
def test_the_increment_for_fines(fines, increment):
    Na = one_test(fines=fines, fines_limit=100)["ground_spt1_Na"]
    assert Na == pytest.approx(4 * math.sqrt(100 / 60) + increment)


@pytest.mark.parametrize("N", [4, 20])
def test_fl_by_hand(N):
    root = 16 * math.sqrt(N * math.sqrt(100 / 60))
    R = 0.45 * 0.57 * (root / 100 + (root / 80) ** 14)
    assert one_test(N=N)["ground_spt1_FL"] == pytest.approx(R / (0.65 * 2 / 9.8 * 1.5 * 0.925))


@pytest.mark.parametrize(
    ("name", "inside", "outside"), [("depth", 2, 1.99), ("depth", 20, 20.01), ("fines", 35, 35.1)]
)
def test_which_tests_are_assessed(name, inside, outside):
    assert "ground_spt1_FL" in one_test(**{name: inside})
    assert "ground_spt1_FL" not in one_test(**{name: outside})


def test_a_slice_liquefies_just_under_an_fl_of_one():
    critical = 2 * one_test()["ground_spt1_FL"]
    assert one_test(acceleration=critical * 0.999)["ground_PL"] == 0
    assert one_test(acceleration=critical * 1.001)["ground_PL"] > 0


def test_pl_ends_at_20_m():
    found = one_test(depth=19.9, depth_limit=30)
    assert found["ground_PL"] == pytest.approx((1 - found["ground_spt1_FL"]) * 0.05 * 28)
    assert one_test(depth=20.1, depth_limit=30)["ground_PL"] == 0


def displaced(kind="clay", level=1, Z=1, **layer):
    layer = {"bottom": 20, "soil": "clay", "unit_weight": 16} | layer
    bedrock = {"depth": 20, "Vs": 400, "unit_weight": 20}
    spec = {"level": level, "soil": kind, "bedrock": bedrock, "Z": Z}
    return assessed(layers=[layer], displacement=spec)


@pytest.mark.parametrize(("level", "L", "Vs"), [(1, 0.2, 200), (2, 1, 200), (2, 1, 30)])
@pytest.mark.parametrize(
    ("soil", "C1", "C2", "Ca"), [("clay", 0.0028, 0.53, 25), ("sand", 0.0015, 0.66, 40)]
)
def test_the_displacement_s_constants(soil, C1, C2, Ca, level, L, Vs):
    T0, Rz = 4 * 20 / Vs, 16 * Vs / (20 * 400)
    a = min(1 + L * 0.9 * Ca * T0 / 20, 4)
    D = 1000 * C1 * (a**2 - 1) * min(1.6 * a * T0, 1) * 20 * (C2 * (1 - a**-2) + 2 * Rz / a)
    VsE = Vs * Rz ** (0.75 * (1 - 2 ** (1 - a)) / (1 - Rz))
    found = values_of(displaced(soil, level, 0.9, Vs=Vs))
    names = ("T0", "Rz", "alpha", "Dmax", "layer1_VsE")
    assert [found[f"ground_{name}"] for name in names] == pytest.approx([T0, Rz, a, D, VsE])


def test_the_mode_is_marched_in_sublayers_of_a_metre():
    results = displaced(Vs=200)
    found, (curve,) = values_of(results), sheet_of(results)["curves"]
    share = 40 / (found["ground_alpha"] * found["ground_T0"] * found["ground_layer1_VsE"]) ** 2
    u = [1]
    for _ in range(20):
        u.append(u[-1] - share * (sum(u) - 0.5))  # the surface has half a sublayer's mass
    y = [found["ground_Dmax"] * (x - u[-1]) / (1 - u[-1]) for x in u]
    assert curve["y"]["values"] == pytest.approx(y)


@pytest.mark.parametrize(
    ("layer", "factor"),
    [
        ({"N": 1}, 1),
        ({"N": 0.5}, 1),
        ({"N": 1.05}, 1.05**0.17),
        ({"N": 9, "soil": "sand"}, 1.1 * 9**0.17),
        ({"N": 9, "soil": "gravel"}, 1.4 * 9**0.17),
        ({"N": 9, "soil": "sand", "diluvial": True}, 1.1 * 1.3 * 9**0.17),
    ],
)
def test_vs_from_n(layer, factor):
    assert values_of(displaced(**layer))["ground_layer1_Vs"] == pytest.approx(69 * factor * 10**0.2)


def over_bedrock(layers, **bedrock):
    layers = [{"soil": "clay", "unit_weight": 19.6} | layer for layer in layers]
    bedrock = {"depth": layers[-1]["bottom"], "Vs": 400, "unit_weight": 19.6} | bedrock
    return assessed(layers=layers, displacement={"level": 1, "soil": "clay", "bedrock": bedrock})


def test_a_lower_layer_s_vs_is_taken_at_its_middle():
    found = values_of(over_bedrock([{"bottom": 4, "N": 1}, {"bottom": 20, "N": 1.02}]))
    assert found["ground_layer2_Vs"] == pytest.approx(69 * 1.02**0.17 * 12**0.2)


def test_a_sublayer_is_at_most_a_metre_thick_and_weighs_as_its_soil():
    (trace,) = over_bedrock([{"bottom": 20.1, "Vs": 200}])._traces
    tables = {x.caption.key: x for x in trace.items() if isinstance(x, Table)}
    z, _, m, *_ = tables["movement.distribution"].rows[1]
    assert (z.value, m.value) == pytest.approx((20.1 / 21, 2 * 20.1 / 21))


def test_the_bedrock_must_be_stiffer_than_the_ground():
    layers = [{"bottom": 20, "Vs": 400}]
    assert values_of(over_bedrock(layers, Vs=410))["ground_Rz"] == pytest.approx(400 / 410)
    with pytest.raises(InputError, match="bedrock"):
        over_bedrock(layers, Vs=399)
