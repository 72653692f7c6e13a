"""Steel pipe and cast-in-place sections, against published values and a sum over fibres."""

import math

import numpy as np
import pytest
from helpers import assert_traceable, keys_of, project, run, sheet_of, values_of
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import TypeAdapter
from scipy.optimize import brentq

from calc.section.bending import AllowableBending
from calc.section.cast_in_place import circle_of
from calc.section.constants import derive_constants
from calc.section.shear import AllowableShear
from calc.section.ultimate import Strength
from calc.tracing.scope import Scope
from inputs.sections.kinds import Section
from reportgen import InputError

PIPE = {"type": "steel_pipe", "D": 267.4, "t": 9.3, "F": 325, "E": 200_000}
CAST = {
    "type": "cast_in_place",
    "D": 1000,
    "Fc": 24,
    "bars": "16-D25",
    "grade": "SD345",
    "cover": 100,
}


def constants(section):
    return derive_constants(Scope.scratch(), TypeAdapter(Section).validate_python(section))


def bending(section, term="short"):
    return AllowableBending(Scope.scratch(), constants(section), term)


def section_sheet(section, **fields):
    sheet = {"id": "S", "kind": "pile_section", "section": "X", **fields}
    return run(project(sheet, sections={"X": section}))


def foundation(*sections, method="driven", **fields):
    pile = {
        "id": "P",
        "method": method,
        "count": 4,
        "head_depth": 1,
        "segments": [
            {"id": f"s{i}", "section": f"X{i}", "length": 20 / len(sections)}
            for i in range(len(sections))
        ],
        "axial": {"long": "300 kN", "short": {"min": "-5 kN", "max": "600 kN"}},
    }
    layers = [{"bottom": 15, "soil": "sand", "N": 10}, {"bottom": 30, "soil": "sand", "N": 50}]
    sheet = {"id": "F", "kind": "pile_foundation", "ground": {"layers": layers}}
    sheet |= {"lateral": {"total_shear": 200}, "piles": [pile | fields]}
    return run(project(sheet, sections={f"X{i}": x for i, x in enumerate(sections)}))


def strips(outer, inner=0, count=4000):
    y = outer * ((np.arange(count) + 0.5) * 2 / count - 1)
    width = np.sqrt(outer**2 - y**2) - np.sqrt(np.maximum(inner**2 - y**2, 0))
    return y, 4 * width * outer / count


def cast_fibres(concrete, steel):
    """N and M of CAST as a function of the strain plane. Its 16 bars stand apart."""
    (y, area), bars = strips(500), 374.5 * np.cos(np.pi * (np.arange(16) + 0.25) / 8)

    def forces(centre, phi):
        c, s = concrete(centre + phi * y) * area, steel(centre + phi * bars) * 506.7
        return (c.sum() + s.sum()) / 1e3, (c @ y + s @ bars) / 1e6

    return forces


def limit_moment(forces, N, used, reach):
    """The moment at which `used`, the greatest share of any limit, reaches 1."""

    def centre(phi):
        return brentq(
            lambda x: forces(x, phi)[0] - N, -2000 * reach, 2000 * reach, xtol=reach * 1e-6
        )

    phi = brentq(lambda phi: used(centre(phi), phi) - 1, reach * 1e-6, reach, xtol=reach * 1e-8)
    return forces(centre(phi), phi)[1]


def test_the_pipe_of_the_ss7_job():
    results = section_sheet(
        PIPE, loads=[{"id": "a", "term": "short", "N": 642.7, "M": 54, "Q": 70}]
    )
    found = values_of(results)
    # SS7 rounds up.
    assert [math.ceil(found[key]) for key in ("Nmax_short", "a.Ma", "a.Qa")] == [2082, 90, 629]
    assert found["Nmax_long"] == pytest.approx(found["Nmax_short"] / 1.5)
    assert sheet_of(results)["status"] == "OK"
    assert_traceable(results)


@pytest.mark.parametrize("N", [-1500, -1, 0, 700, 2000])
def test_a_pipes_moment_is_the_sum_over_its_fibres(N):
    y, area = strips(132.7, 124.4)
    allowed = 325 * (0.8 + 2.5 * 8.3 / 133.7)

    def forces(centre, phi):
        return (centre + phi * y) @ area / 1e3, (centre + phi * y) @ (area * y) / 1e6

    expected = limit_moment(forces, N, lambda x, phi: (abs(x) + phi * 132.7) / allowed, 5)
    assert bending(PIPE).moments(N)[0] == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize("N", [-2000, 0, 1500, 5000, 9000])
def test_a_cast_piles_allowable_moment_is_the_sum_over_its_fibres(N):
    forces = cast_fibres(lambda x: np.maximum(x, 0), lambda x: 15 * x)

    def used(centre, phi):
        return max((centre + 500 * phi) / (2 * 24 / 4.5), 15 * (abs(centre) + 374.5 * phi) / 345)

    assert bending(CAST).moments(N)[0] == pytest.approx(
        limit_moment(forces, N, used, 0.1), rel=3e-3
    )


@pytest.mark.parametrize("N", [-1000, 0, 5000, 14000])
def test_a_cast_piles_ultimate_moment_is_the_sum_over_its_fibres(N):
    def concrete(strain):
        return np.clip(22_669 * strain, 0, 0.85 * 24)

    forces = cast_fibres(concrete, lambda x: np.clip(205_000 * x, -345, 345) - concrete(x))
    expected = limit_moment(forces, N, lambda x, phi: (x + 500 * phi) / 0.003, 1e-4)
    found = Strength(Scope.scratch(), constants(CAST)).ultimate.envelope.moments(N * 1e3)[0] / 1e6
    assert found == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize(
    ("D", "Fc", "shears"), [(400, 29.8, (55.7, 83.6)), (700, 36.6, (185.3, 278.0))]
)
def test_the_shears_of_the_mk785_guideline(D, Fc, shears):
    found = values_of(section_sheet(CAST | {"D": D, "Fc": Fc, "bars": "8-D19", "casting": "気中"}))
    assert (found["Qa0_long"], found["Qa0_short"]) == pytest.approx(shears, abs=0.06)


@pytest.mark.parametrize(
    ("N", "stresses"), [(589, (15.519, 316.9, 148.1)), (1767, (14.775, 169.0, 161.5))]
)
def test_the_circle_of_the_newj_bar_manual(N, stresses):
    column = CAST | {"D": 864, "bars": "10-D32", "cover": None, "circle": 633.4}
    assert circle_of(constants(column)).stresses(N, 670) == pytest.approx(stresses, rel=1e-3)


def test_a_pile_is_taken_as_cast_under_slurry():
    found = values_of(section_sheet(CAST | {"Fc": 30, "bars": "１６－Ｄ２９", "grade": "sd390"}))
    assert [found[key] for key in ("fc_long", "fc_short", "fs_long", "fs_short", "n")] == [
        6,
        12,
        195,
        390,
        13,
    ]


def test_a_cast_pile_has_its_diagrams_and_proofs():
    loads = [
        {"id": "a", "term": "long", "N": 2000, "M": 10, "Q": 10},
        {"id": "b", "term": "short", "N": -200, "M": 500, "Q": 300},
    ]
    results = section_sheet(CAST, loads=loads, moment_curvature=[{"id": "c", "N": 1000}])
    found = values_of(results)
    assert found["c.Mcr"] == pytest.approx((0.56 * 24**0.5 + 1e6 / 785_398) * 98.175, rel=1e-4)
    assert found["c.Mcr"] < found["c.My"] < found["c.Mu"]
    assert sheet_of(results)["status"] == "OK"
    assert_traceable(results)


def capacities(section, term, N):
    capacity = bending(section, term)
    return np.nan_to_num([*capacity.moments(N), *AllowableShear(capacity).forces(N)])


@settings(max_examples=20)
@given(st.sampled_from(["t", "F"]), st.floats(0.5, 0.999), st.sampled_from(["long", "short"]))
def test_a_weaker_pipe_never_carries_more(name, share, term):
    N = np.linspace(-2200, 2200, 21)
    weaker = PIPE | {name: PIPE[name] * share}
    assert (capacities(weaker, term, N) <= capacities(PIPE, term, N) + 1e-6).all()


@settings(max_examples=25)
@given(
    st.one_of(
        st.floats(18, 35.9).map(lambda Fc: {"Fc": Fc}),
        st.integers(6, 15).map(lambda count: {"bars": f"{count}-D25"}),
        st.sampled_from([{"bars": "16-D19"}, {"grade": "SD295"}, {"casting": "slurry"}]),
    ),
    st.sampled_from(["long", "short"]),
)
def test_a_weaker_cast_pile_never_carries_more_at_the_same_modular_ratio(change, term):
    sound = CAST | {"Fc": 36, "n": 13, "casting": "dry", "cover": None, "circle": 750}
    N = np.linspace(-3000, 16000, 39)
    assert (capacities(sound | change, term, N) <= capacities(sound, term, N) + 1e-3).all()


@pytest.mark.parametrize(
    ("section", "key"),
    [
        (PIPE | {"F": 490}, "F"),
        (PIPE | {"t": 93}, "t"),
        (PIPE | {"D": 2000}, "thin_wall"),
        (PIPE | {"corrosion": 0}, "corrosion"),
        (CAST | {"Fc": 15}, "Fc"),
        (CAST | {"bars": "8-D13"}, "bars_area"),
        (CAST | {"bars": "4-D38"}, "bars_count"),
        (CAST | {"bars": "50-D25"}, "bars_spacing"),
        (CAST | {"cover": None, "circle": 950}, "cover"),
        (CAST | {"cover": None, "circle": 375}, "cover"),
        (CAST | {"n": 6}, "n"),
    ],
)
def test_a_slip_is_a_doubt(section, key):
    assert keys_of(section_sheet(section)) == {key, "nothing_checked"}


@pytest.mark.parametrize(
    ("section", "words"),
    [
        (CAST | {"bars": "16-D24"}, "16-D25"),
        (CAST | {"bars": "200-D25"}, "do not fit"),
        (CAST | {"cover": None}, "circle"),
        (CAST | {"cover": None, "circle": 990}, "outside"),
        (PIPE | {"corrosion": 9.3}, "corrosion"),
        (PIPE, "local buckling"),
    ],
)
def test_what_cannot_be_calculated_is_refused(section, words):
    with pytest.raises(InputError, match=words):
        section_sheet(section, moment_curvature=[{"id": "a", "N": 0}])


def test_a_pipe_is_as_stiff_as_new_and_weighs_what_its_steel_does():
    results = foundation(PIPE, bearing={"plug_ratio": 1})
    found = values_of(results)
    assert found["P.EI"] == pytest.approx(200_000 * math.pi * (267.4**4 - 248.8**4) / 64 / 1e9)
    assert found["P.wp"] == pytest.approx(67 * 20 * math.pi * 8.3 * 257.1 / 1e6)
    assert "P.open_tip" not in keys_of(results)
    assert "P.open_tip" in keys_of(foundation(PIPE))
    assert_traceable(results)


def test_a_section_must_fit_its_piles_method():
    results = foundation(CAST, CAST | {"bars": "10-D22", "Fc": 30}, method="cast_in_place")
    assert "P.not_cast" not in keys_of(results)
    assert_traceable(results)
    mixed = foundation(PIPE | {"D": 1000, "t": 12}, CAST, method="cast_in_place")
    assert "P.not_cast" in keys_of(mixed)
    assert_traceable(mixed)
    with pytest.raises(InputError, match="cast in place, but method is driven"):
        foundation(CAST)
