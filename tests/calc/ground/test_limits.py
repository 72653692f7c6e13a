"""Each limit of the ground's doubts, from both sides. The limits are ours."""

import pytest
from helpers import boring_xml, keys_of, opened, project, run

from calc.ground.describe import solve_profile
from calc.ground.doubts import doubt_stiffness
from calc.tracing.expression import unnamed
from calc.tracing.scope import Scope


def job(ground):
    return project({"id": "G", "kind": "ground", "ground": ground})


def layer(soil="sand", **more):
    return {"layers": [{"bottom": 30, "soil": soil, "unit_weight": 18} | more]}


def spt(*tests):
    return {"tests": [dict(zip(("depth", "N", "fines"), x, strict=False)) for x in tests]}


def shaken(**spec):
    spec = {"acceleration": 2} | spec
    return layer(fines=5) | spt((10, 5)) | {"water_level": 0, "liquefaction": spec}


def reduced(factor):
    """σ′z is 100 kN/m² at 10 m, so Na = N = 5, and the chart gives 0.05."""
    return shaken() | layer(fines=5, unit_weight=20, kh_factor=factor)


def on_bedrock(N=5, bottom=15):
    layers = [
        {"bottom": z, "soil": "clay", "N": n, "unit_weight": 16} for z, n in ((bottom, N), (30, 50))
    ]
    bedrock = {"depth": 10, "Vs": 400, "unit_weight": 20}
    return {"layers": layers, "displacement": {"level": 1, "soil": "clay", "bedrock": bedrock}}


def moved(y):
    points = [{"depth": 0, "y": y}, {"depth": 9, "y": 0}]
    return layer("clay", N=5) | {"displacement": {"profile": points}}


# The key, a ground made from one value, a value that passes and one that is in doubt.
LIMITS = [
    ("E0_per_N_high", lambda x: layer(N=30) | {"E0_per_N": x}, 1400, 1401),
    ("qu_per_N_high", lambda x: layer(N=30) | {"qu_per_N": x}, 25, 25.1),
    ("test_N_cap_high", lambda x: layer() | spt((5, x)) | {"test_N_cap": 200}, 100, 101),
    ("layer1_qu_high", lambda x: layer("clay", N=4, qu=x), 300, 301),
    ("layer1_qu_high", lambda x: layer("clay", N=0, qu=x), 120, 121),
    ("layer1_kh_alpha_high", lambda x: layer(N=30, kh_alpha=x), 80, 80.1),
    ("layer1_N_high", lambda x: layer(N=x) | spt((5, 20)), 26, 26.1),
    ("layer1_N_high", lambda x: layer(N=90) | spt((5, x)), 48.4, 48.3),
    ("loose_sand", lambda x: layer(N=x), 15.1, 15),
    ("loose_sand", lambda x: layer(N=5, fines=x), 35.1, 35),
    ("loose_sand", lambda x: layer(N=5) | {"water_level": x}, 19.51, 19.5),
    ("lenient_assessment", lambda x: shaken(acceleration=x), 1.5, 1.49),
    ("lenient_assessment", lambda x: shaken(magnitude=x), 7, 6.99),
    ("lenient_assessment", lambda x: shaken(Cs=x), 75, 74.9),
    ("lenient_assessment", lambda x: shaken(a=x), 0.45, 0.451),
    ("lenient_assessment", lambda x: shaken(Cr=x), 0.57, 0.571),
    ("layer1_kh_factor_high", reduced, 0.0599, 0.0601),
    ("layer1_hides_loose", lambda x: layer(N=20) | spt((5, x)), 12, 11.9),
    ("layer1_hides_loose", lambda x: layer(N=40) | spt((5, x)), 15.1, 15),
    ("layer1_hides_loose", lambda x: layer(N=20) | spt((x, 5)), 20, 19.9),
    ("layer1_hides_loose", lambda x: layer(N=20) | spt((5, 5)) | {"water_level": x}, 5.1, 5),
    ("layer1_hides_loose", lambda x: layer(N=20, fines=x) | spt((5, 5)), 35.1, 35),
    ("layer1_fines_high", lambda x: layer(fines=x) | spt((5, 30, 10)), 15, 15.1),
    ("layer1_fines_far", lambda x: layer(fines=50) | spt((5, 5, 50), (x, 5)), 6.5, 6.51),
    ("movement_small", moved, 2, 1.99),
    ("movement_small", moved, 0, 0.01),
    ("movement_small", moved, "1 mm", 1),
    ("soft_bedrock", lambda x: on_bedrock(N=x), 20, 19.9),
    ("soft_bedrock", lambda x: on_bedrock(bottom=x), 10.5, 10.51),
]


@pytest.mark.parametrize(("key", "ground", "sound", "doubtful"), LIMITS)
def test_each_limit(key, ground, sound, doubtful):
    assert f"ground_{key}" not in keys_of(run(job(ground(sound))))
    assert f"ground_{key}" in keys_of(run(job(ground(doubtful))))


@pytest.mark.parametrize(("typed", "doubted"), [(3.5, False), (3.51, True)])
def test_water_typed_more_than_a_metre_below_the_log_s(typed, doubted):
    files = {"log.xml": boring_xml([(9, "細砂")], [(5.15, 30, 300)], water=("2.5",))}
    results = run(job({"boring": "log.xml", "water_level": typed}), files)
    assert ("ground_water_deep" in keys_of(results)) == doubted


@pytest.mark.parametrize(
    ("own", "greatest"),
    [
        ({}, 42_000),
        ({"N": 0}, 1500),
        ({"N": 5}, 10_500),
        ({"N": 0, "E0": 500}, 3000),
        ({"N": 5, "E0": 500}, 14_000),
    ],
)
def test_the_greatest_modulus_for_an_n(own, greatest):
    ground = opened(job(layer("clay", **own)))._loaded.description.sheets[0].ground
    s = Scope.scratch()
    profile = solve_profile(s, "", ground)
    typed = profile.layers[0].typed.get("E0") or unnamed("kN/m2")
    for excess in (0, 1):
        typed.value = greatest + excess
        doubt_stiffness(s, profile, typed, 1, 0, 10)
        assert len(s.trace.doubts) == excess
