"""Each column's own lateral response: its group factor, twist, the wind and both grounds."""

import math

import numpy as np
import pytest
from helpers import assert_traceable, checks_of, keys_of, values_of
from hypothesis import given, settings
from hypothesis import strategies as st
from sample_foundations import foundation, pile, segments, solve_beam
from scipy.optimize import brentq, fsolve

ONE = segments(("CPRC-600-III", 18))
KH_PER_E0 = 80 * 60**-0.75


def listed(**fields):
    return pile(count=None, axial=None, segments=ONE, bearing={"tip_N": 55}, **fields)


def column(name, of="P", **fields):
    return {"id": name, "pile": of, "long": 1000, "seismic": 300} | fields


def beta(E0, EI, xi=1):
    return (xi * KH_PER_E0 * E0 * 0.6 / (4 * EI)) ** 0.25


def test_a_single_pile_does_not_take_its_neighbours_group_factor():
    columns = [column("A", count=6, long=6000), column("B", count=6, long=6000), column("C")]
    lateral = {"total_shear": 2200}
    results = foundation(
        listed(spacing=1500), ground={"E0": 2800}, lateral=lateral, columns=columns
    )
    values, xi = values_of(results), (1.2 / 6 ** (0.65 * 600 / 1500)) ** (4 / 3)
    single = 2200 / (12 * xi**0.75 + 1)  # K goes with kh to the power 3/4
    assert values["P.xi"] == pytest.approx(xi)
    assert values["C.Q"] == values["P.Q"] == pytest.approx(single)
    assert values["A.Q"] == pytest.approx(single * xi**0.75)
    assert values["P.M0"] == pytest.approx(single / (2 * beta(2800, values["P.EI"])))
    assert checks_of(results)["A.shear_short"]["demand"] == pytest.approx(values["A.Q"])
    assert_traceable(results)


def test_a_typed_per_cap_binds_every_column():
    columns = [column("A", count=6, long=6000), column("C")]
    values = values_of(
        foundation(listed(spacing=1500, per_cap=6), ground={"E0": 2800}, columns=columns)
    )
    assert values["A.Q"] == values["C.Q"] == pytest.approx(1200 / 7)


def two_grounds(places, lateral, hill=14000):
    columns = [
        column(f"C{i}", "H" if i < 2 else "V", x=x, y=y, long=1000 + 100 * i)
        for i, (x, y) in enumerate(places)
    ]
    return foundation(
        listed(id="H", ground="hill"),
        listed(id="V", ground="valley"),
        ground=None,
        grounds={"hill": {"E0": hill}, "valley": {"E0": 2100}},
        lateral={"total_shear": 1200, "twist": True} | lateral,
        columns=columns,
    )


def by_equilibrium(places, laws, H):
    """Each pile's greatest shear, from the three equations of a rigid plan on any springs."""
    places = np.array(places, float)
    arms = places - np.average(places, 0, 1000 + 100 * np.arange(len(places)))

    def forces(u):
        moved = np.array([u[0] - u[2] * arms[:, 1], u[1] + u[2] * arms[:, 0]])
        sizes = np.hypot(*moved)
        return moved / sizes * [law(y) for law, y in zip(laws, sizes, strict=True)]

    def unbalanced(u, load):
        x, y = forces(u)
        return [x.sum() - load[0], y.sum() - load[1], arms[:, 0] @ y - arms[:, 1] @ x]

    alike = brentq(lambda y: sum(law(y) for law in laws) - H, 1e-6, 1)
    found = [[law(alike) for law in laws]]
    for load in ((H, 0), (0, H)):
        start = [alike * load[0] / H, alike * load[1] / H, 0]
        found.append(np.hypot(*forces(fsolve(unbalanced, start, (load,)))))
    return np.max(found, axis=0)


GRID = [(x, y) for x in (0, 8, 16, 24) for y in (0, 8)]
PLACES = st.lists(
    st.tuples(*[st.integers(0, 8).map(lambda n: 4 * n)] * 2), min_size=4, max_size=8, unique=True
)


@settings(max_examples=8)
@given(PLACES, st.sampled_from(["none", "head"]))
def test_twist_satisfies_the_equilibrium_of_a_rigid_plan(places, reduction):
    results = two_grounds(places, {"kh_reduction": reduction})
    values = values_of(results)

    def law(E0):
        def shear(y):
            factor = min(1, (y / 0.01) ** -0.5) if reduction == "head" else 1
            return 4 * values["V.EI"] * beta(E0, values["V.EI"], factor) ** 3 * y

        return shear

    expected = by_equilibrium(
        places, [law(14000 if i < 2 else 2100) for i in range(len(places))], 1200
    )
    assert [values[f"C{i}.Q"] for i in range(len(places))] == pytest.approx(expected, rel=0.004)
    assert_traceable(results)


def test_twist_on_softening_springs_agrees_with_a_boundary_value_solver():
    results = two_grounds(GRID, {"kh_reduction": "local", "total_shear": 1600})
    values, shears = values_of(results), np.geomspace(60, 700, 9)

    def solved(E0, Q):
        def p(x, y):
            return 0.6 * KH_PER_E0 * E0 * np.minimum(3.16, (np.abs(y) / 0.01 + 1e-12) ** -0.5) * y

        y, M, _ = solve_beam([(18, values["V.EI"], p)], Q)
        return y[0, 0], M.max()

    def law(E0):
        moved = np.log([solved(E0, Q)[0] for Q in shears])
        return lambda y: math.exp(np.interp(math.log(y), moved, np.log(shears)))

    expected = by_equilibrium(GRID, [law(14000)] * 2 + [law(2100)] * 6, 1600)
    assert [values[f"C{i}.Q"] for i in range(8)] == pytest.approx(expected, rel=0.01)
    for name, Q in (("C4", expected[4]), ("C7", expected[7])):
        exact, used = solved(2100, Q)[1], checks_of(results)[f"{name}.bending_short"]["demand"]
        assert 0.99 * exact <= used <= 1.03 * exact
    assert_traceable(results)


def test_moving_or_turning_the_plan_changes_no_shear():
    first = values_of(two_grounds(GRID, {}))
    other = values_of(two_grounds([(100 - y, x - 30) for x, y in GRID], {}))
    assert [other[f"C{i}.Q"] for i in range(8)] == pytest.approx(
        [first[f"C{i}.Q"] for i in range(8)]
    )


def test_twist_without_coordinates_is_a_doubt():
    lateral = {"total_shear": 300, "twist": True}
    results = foundation(listed(), lateral=lateral, columns=[column("A"), column("B")])
    assert "twist_unplaced" in keys_of(results)


WINDY = [
    column(name, seismic=None, cases={"EX": 60, "EY": 60, "WX": 150, "WY": 140}) for name in "AB"
]


def test_the_winds_shear_meets_the_wind_cases_of_its_own_direction():
    lateral = {"total_shear": 200, "wind_shear": {"x": 500, "y": 100}}
    results = foundation(listed(), ground={"E0": 2800}, lateral=lateral, columns=WINDY)
    values, bending = values_of(results), checks_of(results)["P.upper.bending_short"]
    assert bending["demand"] == pytest.approx(250 / (2 * beta(2800, values["P.EI"])))
    assert "Wx" in bending["case"]
    assert (values["P.Q"], values["P.greatest_Q"], values["P.wind_y_Q"]) == (100, 250, 50)
    assert_traceable(results)


@pytest.mark.parametrize(("wind", "doubted"), [(190, False), (210, True)])
def test_a_wind_that_governs_without_wind_cases_is_a_doubt(wind, doubted):
    lateral = {"total_shear": 200, "wind_shear": wind}
    results = foundation(
        listed(), ground={"E0": 2800}, lateral=lateral, columns=[column("A"), column("B")]
    )
    assert ("wind_without_cases" in keys_of(results)) == doubted
    assert checks_of(results)["P.upper.shear_short"]["demand"] == max(wind, 200) / 2


def test_a_pile_is_checked_for_its_share_before_its_ground_liquefies():
    def ground(**more):
        top = {"bottom": 9, "soil": "sand", "N": 5, "fines": 40} | more
        return {"layers": [top, {"bottom": 30, "soil": "gravel", "N": 55}]}

    results = foundation(
        pile(id="L", ground="loose", count=4, segments=ONE),
        pile(id="F", ground="firm", count=4, segments=ONE),
        ground=None,
        grounds={"loose": ground(kh_factor=0.1), "firm": ground()},
    )
    values, checks = values_of(results), checks_of(results)
    assert values["L.Q"] < 60  # it has shed its share
    assert checks["L.upper.shear_short"]["demand"] == pytest.approx(1200 / 8)
    assert checks["F.upper.shear_short"]["demand"] == pytest.approx(values["F.Q"])
    assert values["F.Q"] == pytest.approx(1200 / 4 - values["L.Q"])
    assert_traceable(results)


def test_a_column_without_wind_cases_meets_the_wind_all_the_same():
    lateral, columns = {"total_shear": 300, "wind_shear": 600}, [*WINDY, column("C")]
    checks = checks_of(foundation(listed(), ground={"E0": 2800}, lateral=lateral, columns=columns))
    assert [checks[f"{name}.shear_short"]["demand"] for name in "AC"] == [200, 200]
