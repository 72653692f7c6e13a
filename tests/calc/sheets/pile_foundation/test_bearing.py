"""The notice's coefficients and caps, and the limits of the bearing's doubts, worked by hand."""

import math

import pytest
from helpers import keys_of, values_of
from one_pile import AREA, PERIMETER, layer, loaded, one_pile
from pytest import approx
from sample_foundations import LAYERS

RF = PERIMETER * (0.5 * 50 * 9 + 10 / 3 * (20 * 6 + 30 * 3))  # in LAYERS
ALPHAS = [("driven", 300), ("cement_milk", 200), ("cast_in_place", 150)]
CERTIFIED = {"certificate": "X-1"}


@pytest.mark.parametrize(("method", "alpha"), ALPHAS)
def test_the_notice_s_bearing_and_uplift(method, alpha):
    found = values_of(one_pile(own={"method": method}))
    Ra, wp = (alpha * 50 * AREA + RF) / 3, 14 * 18 * found["P.upper.Ac"] / 1e6
    assert [found["P.Ra_long"], found["P.Ra_short"]] == approx([Ra, 2 * Ra])
    assert [found["P.Rt_long"], found["P.Rt_short"]] == approx([4 / 15 * RF + wp, 8 / 15 * RF + wp])


def test_a_steel_pipe_weighs_67_under_water():
    assert values_of(one_pile(section="pipe"))["P.wp"] == approx(
        67 * 18 * math.pi / 4 * (0.598**2 - 0.576**2)
    )


@pytest.mark.parametrize(
    ("typed", "used"), [((199, 29, 59), (199, 29, 59)), ((201, 31, 61), (200, 30, 60))]
)
def test_the_caps_on_qu_and_N(typed, used):
    qu, N, tip = typed
    layers = [layer("clay", 10, 9, qu=qu), layer("sand", 16, N), layer("gravel", 30, tip)]
    qu, N, tip = used
    friction = PERIMETER * (0.5 * qu * 9 + 10 / 3 * (N * 6 + 30 * 3))
    assert values_of(one_pile(layers))["P.Ra_long"] == approx((300 * tip * AREA + friction) / 3)


def test_the_tip_s_mean_runs_from_4D_above_to_1D_below():
    layers = [layer("sand", 18, 20), layer("sand", 19.3, 40), layer("gravel", 30, 50)]
    assert values_of(one_pile(layers))["P.N_tip"] == approx((1.4 * 20 + 1.3 * 40 + 0.3 * 50) / 3)


def test_the_capacities_do_not_depend_on_the_loads():
    pushed, pulled = (values_of(one_pile(own=loaded(P))) for P in (900, -200))
    for key in ("P.Ra_long", "P.Ra_short", "P.Rt_long", "P.Rt_short"):
        assert pushed[key] == pulled[key]


def beyond(field, limit, **more):
    key = f"{field}_beyond_notice"
    return key, lambda x: one_pile(**{field: x}, **more), 1.0149 * limit, 1.0151 * limit


def on_gravel(top, **more):
    return one_pile([layer("sand", top, 20), layer("gravel", 30, 40)], **more)


def over(soil, top, N):
    return one_pile([layer("gravel", top, 50), layer(soil, 30, N)])


def typed_clay(N, qu):
    friction = [{"soil": "clay", "top": 1, "bottom": 10, "qu": qu}]
    return one_pile([layer("clay", 10, N), *LAYERS[1:]], friction=friction)


def typed_sand(N):
    return one_pile(friction=[{"soil": "sand", "top": 10, "bottom": 16, "N": N}])


def logged(depths):
    return one_pile([layer("sand", 30)], {"tests": [{"depth": z, "N": 30} for z in depths]})


def seam(top, bottom, N=30, **more):
    """Clay with no test of its own, in tested sand."""
    layers = [layer("sand", top), layer("clay", bottom), layer("sand", 30)]
    depths = (z for z in (0.2, *range(1, 30)) if not top <= z <= bottom)
    return one_pile(layers, {"tests": [{"depth": z, "N": N} for z in depths]}, **more)


def liquefiable(kh_factor):
    loose = layer("sand", 3, 5, liquefiable=True, kh_factor=kh_factor)
    return one_pile([loose, *LAYERS], sheet=LATERAL)


LATERAL = {"lateral": {"total_shear": 600}}
DRIVEN, OWN = 300 * 50 * AREA + RF, 1.2 * (400 * 50 * AREA + RF) / 3
BORED = {"method": "cement_milk"}
CRUST = [layer("gravel", 18, 50), layer("sand", 30, 20)]
# The doubt, the input, a value that does not raise it, and one that does.
LIMITS = [
    *(beyond("alpha", alpha, own={"method": method}) for method, alpha in ALPHAS),
    beyond("beta", 10 / 3),
    beyond("gamma", 0.5),
    beyond("tip_N_cap", 60),
    beyond("sand_N_cap", 30),
    beyond("qu_cap", 200),
    beyond("uplift_long", 4 / 15),
    beyond("uplift_short", 8 / 15),
    beyond("tip_diameter", 600),
    ("beta_0_beyond_notice", lambda x: one_pile(beta_0=x), 0, 0.1),
    ("tip_N_high", lambda N: on_gravel(18, tip_N=N), 36.7, 36.9),  # 1.2 × 92/3
    ("tip_N_high", lambda N: on_gravel(18.7, tip_N=N, own=BORED), 41.9, 42.1),  # 1.2 × 35
    ("tip_N_high", lambda N: one_pile(CRUST, tip_N=N, own=BORED), 40.7, 40.9),  # 1.2 × 34
    ("soft_below", lambda N: over("sand", 20, N), 25.01, 24.99),
    ("soft_below", lambda top: over("sand", top, 5), 20.81, 20.79),
    ("unfit_below", lambda top: over("fill", top, 50), 20.81, 20.79),
    ("ground_ends", lambda end: one_pile([layer("sand", end, 30)]), 20.8, 20.79),
    ("log_reaches", lambda end: one_pile([layer("sand", end, 30)]), 19.6, 19.59),
    ("tests_reach", lambda last: logged([*range(1, 18), last]), 18.7, 18.69),
    ("untested", lambda first: logged([first, *range(5, 30)]), 4, 4.01),
    ("bell_wide", lambda D: one_pile(tip_diameter=D), 1319, 1321),
    ("open_tip", lambda more: one_pile(section="pipe", **more), {"plug_ratio": 1}, {}),
    ("friction1_high", typed_sand, 23.9, 24.1),
    ("friction1_high", lambda qu: typed_clay(3, qu), 89.9, 90.1),  # 1.2 × 25N
    ("friction1_high", lambda qu: typed_clay(1, qu), 59.9, 60.1),  # 1.2 × 50
    ("Ra_short_high", lambda Ra: one_pile(Ra_long=1000, Ra_short=Ra), 2009, 2011),
    ("supplied_on_soft", lambda N: one_pile([layer("sand", 30, N)], Ra_long=500), 5.01, 4.99),
    ("supplied_high", lambda Ra: one_pile(Ra_long=Ra), DRIVEN - 1, DRIVEN + 1),
    ("supplied_high", lambda Ra: one_pile(Ra_long=Ra, alpha=400), OWN - 1, OWN + 1),
    ("uplift_long_high", lambda x: one_pile(uplift_long=x, **CERTIFIED), 0.3383, 0.3384),
    ("uplift_short_high", lambda x: one_pile(uplift_short=x, **CERTIFIED), 0.6716, 0.6717),
    ("uplift_order", lambda Rt: one_pile(Rt_long=Rt, Rt_short=300), 300, 301),
    ("uplift_order", lambda Rt: one_pile(Rt_long=Rt, Ra_long=900), 900, 901),
    ("uplift_order", lambda Rt: one_pile(Rt_short=Rt, Ra_long=900, Ra_short=1800), 1800, 1801),
    ("depth_covered", lambda z: one_pile(greatest_depth=z), 19, 18.99),
    ("large_enough", lambda D: one_pile(least_diameter=D), 600, 601),
    ("small_enough", lambda D: one_pile(greatest_diameter=D), 600, 599),
    ("layer2_borrowed", lambda N: seam(17.2, 17.8, N), 8, 8.1),
    ("layer2_borrowed", lambda bottom: seam(15.5, bottom), 16.89, 16.91),  # 0.3 m within 4D above
    ("layer2_borrowed", lambda top: seam(top, 21.5), 20.51, 20.49),  # and within 3D below
    ("layer2_borrowed", lambda bottom: seam(0.5, bottom, sheet=LATERAL), 1.99, 2.01),
    ("layer1_full_kh", liquefiable, 0.99, 1),
]


@pytest.mark.parametrize(("key", "build", "sound", "doubtful"), LIMITS, ids=[x[0] for x in LIMITS])
def test_each_doubt_on_both_sides_of_its_limit(key, build, sound, doubtful):
    assert f"P.{key}" not in keys_of(build(sound))
    assert f"P.{key}" in keys_of(build(doubtful))


def test_forces_with_no_unit_are_doubted_when_light_for_both_the_ground_and_the_body():
    def is_light(P, **more):
        return "light_loads" in keys_of(one_pile(own=loaded(P), **more))

    concrete = 2 * values_of(one_pile())["P.upper.Ae"] / 1000
    F = 325 * (0.8 + 2.5 * 11 / 300)
    steel = 0.1 * F / 1.5 * math.pi / 4 * (598**2 - 576**2) / 1000
    for limit, more in (
        (0.15 * 1000, {"Ra_long": 1000}),
        (concrete, {"Ra_long": 9000}),
        (steel, {"Ra_long": 9000, "section": "pipe"}),
    ):
        assert is_light(round(0.995 * limit, 1), **more)
        assert not is_light(round(1.005 * limit, 1), **more)
