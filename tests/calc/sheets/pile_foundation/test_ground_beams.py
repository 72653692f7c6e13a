import io
from itertools import product

import numpy as np
import pytest
from helpers import assert_traceable, checks_of, example, keys_of, run, values_of
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook
from pytest import approx
from sample_foundations import foundation, pile, segments

from calc.foundation.beams.continuous import ContinuousBeam
from calc.tracing.figure import Disc, Figure, Label
from inputs.loads.column import Column
from inputs.loads.grid_lines import grid_lines
from reportgen import ReportgenError
from reportgen.output.workbook import workbook

BARS = {"bars": "20-D25", "grade": "SD345", "dt": 100}


def cap(piles, **fields):
    usual = {"piles": piles, "edge": 800, "depth": 1500, "embedment": 100, "Fc": 24}
    usual |= {"column": {"x": 800, "y": 800}, "bars_x": BARS, "bars_y": BARS}
    return usual | ({"spacing": 2000} if isinstance(piles, int) else {}) | fields


def row(**each):
    usual = {"id": ["C1", "C2", "C3"], "long": [900, 1300, 1000], "x": [0, 5, 12], "y": [0] * 3}
    usual |= {"seismic_x": [300, 40, 260], "seismic_y": [0] * 3}
    fields = {name: x for name, x in (usual | each).items() if x}
    return [
        {"pile": "P", **dict(zip(fields, own, strict=True))}
        for own in zip(*fields.values(), strict=True)
    ]


def job(columns, beams=(), **fields):
    one = pile(count=None, axial=None, bearing={"tip_N": 50}, head_depth=1.5)
    one["segments"] = segments(("CPRC-600-III", 20))
    usual = {"ground": {"E0": 2800}, "lateral": {"total_shear": 450}, "columns": columns}
    usual |= {} if beams is None else {"ground_beams": {"lever": 900, **dict(beams)}}
    return foundation(one, **usual | fields)


def unchecked(results):
    return {text.key.partition(".")[2] for text in results._traces[0].not_checked}


# By hand: under three equal moments the middle support does not turn, so a span's shear is 1.5M/l.
M = 394.61
Q1, Q2 = 1.5 * M / 5, 1.5 * M / 7


def test_forces_without_signs_are_added_by_magnitude_in_every_check():
    results = job(row())
    values, checks = values_of(results), checks_of(results)
    assert values["C1.bend_back"] == approx(M, 1e-3)
    assert values["C1.N_short_min"] == values["P.N_short_min"] == approx(600 - Q1, 1e-3)
    assert values["C1.frame_N_short_min"] == 600
    assert values["C3.N_short_max"] == approx(1260 + Q2, 1e-3)
    for key in ("P.bearing_short", "C2.bearing_short", "P.upper.compression_short"):
        assert checks[key]["demand"] == approx(1340 + Q1 - Q2, 1e-3)
    assert "no_beam_y" in keys_of(results)
    assert "no_beam_x" not in keys_of(results)
    assert {"ground_beams", "bend_back"} & unchecked(results) == {"ground_beams"}
    assert_traceable(results)


def test_the_added_force_can_lift_a_pile():
    checks = checks_of(job(row(long=[350, 1300, 1000])))
    assert checks["P.uplift_short"]["demand"] == approx(Q1 - 50, 2e-3)


@pytest.mark.parametrize("way", [1, -1])
def test_signed_forces_are_added_by_sign_whichever_way_the_axis_runs(way):
    values = values_of(job(row(seismic_x=[-300 * way, -40 * way, 340 * way])))
    assert values["C1.N_short_min"] == approx(600 - Q1, 1e-3)
    assert values["C2.N_short_max"] == approx(1300 + 40 - (Q1 - Q2), 1e-3)


def test_a_stray_minus_among_magnitudes_is_no_sign():
    values = values_of(job(row(seismic_x=[100, -10, 400])))
    assert values["C1.N_short_min"] == approx(800 - Q1, 1e-3)


@pytest.mark.parametrize(
    "forces",
    [
        {"seismic": [300] * 3},
        {"seismic_y": [300] * 3},
        {"cases": [{"short_min": 600, "short_max": 1500}] * 3},
        {"cases": [{"L+Ex": 1200, "L-Ex": 600, "L+Ey": 900, "L-Ey": 900}] * 3},
    ],
)
def test_every_form_of_schedule_gets_the_force(forces):
    results = job(row(**{"seismic_x": None, "seismic_y": None} | forces))
    assert values_of(results)["C1.N_short_min"] == approx(600 - Q1, 1e-3)
    assert_traceable(results)


def test_a_schedule_that_holds_them_gets_nothing():
    values = values_of(job(row(), {"in_schedule": True}))
    assert values["C1.N_short_min"] == 600
    assert values["C1.beam_x_b_Q"] == approx(Q1, 1e-3)
    data = example("apartment")
    before = run(data)
    data["sheets"][0]["ground_beams"] = {"lever": 600}
    assert checks_of(run(data)) == checks_of(before)
    assert "ground_beams" in unchecked(before)
    assert {x.key: x.standing for x in before._traces[0].account}["bend_back"] == "stated"


def test_each_direction_takes_its_own_lateral_force():
    values = values_of(job(row(), lateral={"total_shear": {"x": 225, "y": 450}}))
    assert values["C1.bend_back"] == approx(M, 1e-3)
    assert values["C1.N_short_min"] == approx(600 - Q1 / 2, 1e-3)


def test_listed_beams_are_the_only_ones():
    results = job(row(), {"beams": [{"between": ["C2", "C1"]}]})
    assert values_of(results)["C1.N_short_min"] == approx(600 - 2 * M / 5, 1e-3)
    assert "no_beam_x" in keys_of(results)


def test_a_column_that_overhangs_its_pile_levers_on_the_next():
    results = job(row()[:2], {"eccentricity": {"C1": {"x": -500}}})
    values = values_of(results)
    assert (values["C1.N_long"], values["C2.N_long"]) == approx((990, 1210))
    assert values["C1.N_short_max"] == approx(1200 + 90 + 30 + 2 * values["C1.bend_back"] / 5)
    assert_traceable(results)


def test_a_cap_off_its_column_is_an_eccentricity():
    columns = row(cap=["F", "G", "G"])[:2]
    caps = {"F": cap([{"x": 500, "y": 0}]), "G": cap([{"x": 0, "y": 0}])}
    assert values_of(job(columns, caps=caps))["C1.beam_x_e_support"] == approx(
        values_of(job(columns, caps=caps))["C1.frame_N_long"] * 0.5 / 5
    )
    assert "eccentric_without_beams" in keys_of(job(columns, None, caps=caps))


def test_a_construction_error_takes_the_worst_sign_at_each_column():
    results = job(row()[:2], {"construction_error": 100})
    values = values_of(results)
    assert (values["P.N_long_min"], values["P.N_long_max"]) == approx((900 - 44, 1300 + 44))
    assert_traceable(results)


def test_without_beams_the_piles_take_a_couple_or_raise_a_doubt():
    results = job(row(cap=["F"] * 3), None, caps={"F": cap(2)})
    values = values_of(results)
    moment = 2 * (values["P.M0"] + 75 * 1.4)
    assert values["C1.N_short_min"] == approx(values["C1.N_long"] - 150 - moment / 2)
    assert {"no_couple_x", "no_couple_y"} & keys_of(results) == {"no_couple_y"}
    assert_traceable(results)
    askew = cap([{"x": -800, "y": -800}, {"x": 800, "y": 800}])
    assert "no_couple_x" in keys_of(job(row(cap=["F"] * 3), None, caps={"F": askew}))


def test_an_L_of_three_piles_takes_the_couple_that_statics_gives():
    # Only the two piles along x can make a moment in x with none in y, and they are 2 m apart.
    L = cap([{"x": -667, "y": -667}, {"x": 1333, "y": -667}, {"x": -667, "y": 1333}])
    results = job(row(cap=["F"] * 3), None, caps={"F": L})
    values = values_of(results)
    couple = values["C1.bend_back"] / 2
    assert values["C1.N_short_min"] == approx(values["C1.N_long"] - 100 - couple)
    assert not {"no_couple_x", "no_couple_y"} & keys_of(results)
    assert_traceable(results)


def test_what_cannot_be_carried_is_said():
    assert "bend_back" in unchecked(job(row(x=None, y=None), None))
    assert "beams_no_coordinates" in keys_of(job(row(x=None, y=None)))
    assert "beams_no_columns" in keys_of(foundation(ground_beams={"lever": 900}))


@pytest.mark.parametrize(
    ("beams", "field"),
    [
        ({"beams": [{"between": ["C1", "C9"]}]}, "between"),
        ({"beams": [{"between": ["C1", "C3"]}]}, "between"),
        ({"beams": [{"between": ["C1", "C2", "C1"]}]}, "between"),
        ({"eccentricity": {"C9": {"x": 100}}}, "eccentricity"),
        ({"lever": 0.9}, "lever"),
    ],
)
def test_bad_beams_are_refused(beams, field):
    with pytest.raises(ReportgenError, match=field):
        job(row(), beams)


def test_the_workbook_holds_the_beams_as_numbers():
    book = load_workbook(io.BytesIO(workbook(job(row()))))
    first = next(book.worksheets[-1].iter_rows(min_row=2, values_only=True))
    assert first[:3] == ("Y1", "C1", "C2")
    assert first[3:] == approx((5, M, M / 2, Q1, -Q1, Q1 - Q2), 1e-3)


def by_flexibility(spans, rigidities, moments):
    """One simple beam, whose inner supports are redundant forces found by virtual work."""
    nodes = np.r_[0, np.cumsum(spans)]
    x = (nodes[:-1, None] + spans[:, None] * (0.5 + np.array([-1, 1]) / 12**0.5)).ravel()
    weights, whole, inner = np.repeat(spans / rigidities / 2, 2), nodes[-1], nodes[1:-1, None]
    free = (x[:, None] > nodes) @ moments - moments.sum() * x / whole
    unit = np.maximum(x - inner, 0) - (1 - inner / whole) * x
    forces = np.linalg.solve(unit * weights @ unit.T, -(unit * weights) @ free)
    last = (moments.sum() - forces @ nodes[1:-1]) / whole
    return np.r_[-forces.sum() - last, forces, last]


@given(
    st.lists(
        st.tuples(st.floats(1, 15), st.floats(0.2, 5), st.floats(-900, 900)), min_size=2, max_size=8
    )
)
def test_beam_forces_balance_their_loads_and_agree_with_the_force_method(drawn):
    spans, rigidities, moments = np.array(drawn).T
    spans, rigidities = spans[1:], rigidities[1:]
    forces = ContinuousBeam(spans, rigidities).under(moments)
    assert np.r_[forces.start, 0] + np.r_[0, forces.end] == approx(moments, abs=1e-6)
    assert forces.support.sum() == approx(0, abs=1e-6)
    assert forces.support @ np.r_[0, np.cumsum(spans)] == approx(moments.sum(), abs=1e-6)
    assert forces.support == approx(by_flexibility(spans, rigidities, moments), abs=1e-3)


@settings(max_examples=15)
@given(
    st.lists(
        st.tuples(st.floats(1, 15), st.floats(0.2, 5), st.floats(-900, 900)), min_size=2, max_size=5
    )
)
def test_the_worst_beam_forces_are_the_greatest_over_every_choice_of_signs(drawn):
    spans, rigidities, moments = np.array(drawn).T
    beam = ContinuousBeam(spans[1:], rigidities[1:])
    every = [beam.under(moments * signs) for signs in product((1, -1), repeat=len(moments))]
    for name, worst in vars(beam.at_worst(moments)).items():
        assert worst == approx(np.max([getattr(x, name) for x in every], axis=0), abs=1e-6)


def test_a_beam_of_many_equal_spans_carries_each_moment_half_to_either_side():
    forces = ContinuousBeam(np.full(20_000, 5.0), np.ones(20_000)).under(np.full(20_001, 100.0))
    assert [forces.start[10_000], forces.end[10_000], forces.shear[10_000]] == approx([50, 50, 20])


@settings(max_examples=4)
@given(st.integers(0, 10**6), st.booleans(), st.booleans())
def test_turning_the_building_changes_no_ratio(seed, signed, beams):
    random = np.random.default_rng(seed)
    xs, ys = (np.cumsum(random.uniform(5, 9, count)).tolist() for count in (3, 2))
    offset, columns, turned = random.uniform(-300, 300), [], []
    for x, y in ((x, y) for x in xs for y in ys):
        ex, ey = (
            float(random.uniform(10, 60) * (at - np.mean(own))) for at, own in ((x, xs), (y, ys))
        )
        usual = {
            "id": f"C{len(columns)}",
            "pile": "P",
            "cap": "F",
            "long": random.uniform(900, 3000),
        }
        own, other = ((ex, ey), (-ey, ex)) if signed else ((abs(ex), abs(ey)), (abs(ey), abs(ex)))
        columns.append(usual | {"x": x, "y": y, "seismic_x": own[0], "seismic_y": own[1]})
        turned.append(usual | {"x": -y, "y": x, "seismic_x": other[0], "seismic_y": other[1]})

    def ratios(columns, along, across):
        spec = (
            {"construction_error": 50, "eccentricity": {"C0": {along: offset}}} if beams else None
        )
        lateral = {"total_shear": {along: 1500, across: 1100}}
        results = job(columns, spec, caps={"F": cap(6, along=along)}, lateral=lateral)
        return {key: check["ratio"] for key, check in checks_of(results).items()}

    swapped = {
        ".".join({"x": "y", "y": "x"}.get(part, part) for part in key.split(".")): ratio
        for key, ratio in ratios(turned, "y", "x").items()
    }
    assert swapped == approx(ratios(columns, "x", "y"))


@pytest.mark.parametrize(
    ("marks", "names"),
    [
        ("X1Y1 X3Y1 X1Y2a X3Y2a", "X1 X3 Y1 Y2a"),
        ("Y1-X5 Y1-X6 Y2-X5 Y2-X6", "X5 X6 Y1 Y2"),
        ("1-B 2-B 1-D 2-D", "1 2 B D"),
        ("B1 B2 D1 D2", "1 2 B D"),
        ("C1 C2 C3 C4", "X1 X2 Y1 Y2"),
    ],
)
def test_grid_lines_are_named_from_marks(marks, names):
    places = [(0, 0), (6, 0), (0.1, 7), (6, 7)]
    columns = [
        Column(id=mark, pile="P", long=1, seismic=1, x=x, y=y)
        for mark, (x, y) in zip(marks.split(), places, strict=True)
    ]
    assert [x.name for own in grid_lines(columns).values() for x in own] == names.split()


def plans(results):
    figures = (x for x in results._traces[0].items() if isinstance(x, Figure))
    return [x.panels[0].marks for x in figures if x.caption.key in ("figure.plan", "plan.part")]


def test_the_plan_takes_a_schedules_own_axes():
    table = "柱符号,X通り,Y通り,杭符号,長期,変動軸力,X,Y\n"
    table += "C1,い,北,P,900,90,0,0\nC2,ろ,北,P,900,90,6,0\n"
    (marks,) = plans(job("c.csv", files={"c.csv": table.encode()}))
    assert {"い", "ろ", "北"} <= {x.words for x in marks if isinstance(x, Label)}


def test_a_large_plan_is_split_and_shows_every_pile_once():
    columns = [
        {
            "id": f"X{i}Y{j}",
            "pile": "P",
            "cap": "F",
            "long": 900,
            "seismic": 90,
            "x": 7 * i,
            "y": 7 * j,
        }
        for i in range(14)
        for j in range(2)
    ]
    results = job(columns, caps={"F": cap(2)})
    sheets = plans(results)
    piles = [x for marks in sheets for x in marks if isinstance(x, Disc)]
    assert len(sheets) == 2
    assert sorted(x.centre for x in piles) == sorted(
        (c["x"] + d, c["y"]) for c in columns for d in (-1, 1)
    )
    assert {x.radius for x in piles} == {0.3}
    assert values_of(results)["P.upper.total_length"] == 56 * 20


def test_the_plan_shows_a_cap_that_fails():
    columns, weak = row(cap=["F", "G", "G"]), {"bars": "4-D10", "grade": "SD295", "dt": 100}
    results = job(columns, caps={"F": cap(4, bars_x=weak), "G": cap(4)})
    (marks,) = plans(results)
    assert [x.at[0] < 1 for x in marks if isinstance(x, Label) and "NG" in x.words] == [True]
    assert_traceable(results)


def test_the_building_example_is_a_whole_foundation():
    results = run(example("building"))
    assert results.status == "OK"
    left = "wind group_settlement head_weld cap_edge ground_beams ultimate"
    assert unchecked(results) == set(left.split())
    assert_traceable(results)
