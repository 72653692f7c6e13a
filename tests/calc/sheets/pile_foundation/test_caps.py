"""Caps and head joints, against hand calculations and statics."""

import math
from types import SimpleNamespace

import numpy as np
import pytest
import yaml
from helpers import EXAMPLES, assert_traceable, checks_of, keys_of, sheet_of, values_of
from hypothesis import given, settings
from hypothesis import strategies as st
from sample_foundations import foundation, pile, segments

from calc.foundation.columns.cases import Case, ColumnLoad
from calc.sheets.pile_foundation.caps.reactions import Loadings, Weight
from calc.sheets.pile_foundation.ground_beams.couples import couple_arms
from calc.sheets.pile_foundation.head_joint.advice import required_area
from calc.sheets.pile_foundation.head_joint.method import stresses, virtual_column
from calc.tracing.expression import unnamed
from calc.tracing.scope import Scope
from inputs.sheets.pile_foundation.caps import Cap
from inputs.sheets.pile_foundation.head_joint import HeadJoint
from reportgen import InputError, calculate

BARS = {"bars": "10-D22", "grade": "SD345", "dt": 100}
CAP = {"piles": 4, "spacing": 1800, "edge": 750, "depth": 1200, "embedment": 100, "Fc": 24}
CAP |= {"column": {"x": 700, "y": 700}, "bars_x": BARS, "bars_y": BARS}
JOINT = {"bars": "10-D25", "grade": "SD345", "circle": 500, "Fc": 24}
COLUMN = {"id": "C", "pile": "P", "cap": "K", "long": 2400, "seismic": 800}


def without_none(fields):
    return {name: value for name, value in fields.items() if value is not None}


def job(cap=None, column=None, joint=None, **fields):
    spec = pile(count=None, axial=None, head_joint=joint, segments=segments(("PHC-600-C", 18)))
    usual = {"ground": {"E0": 2800}, "lateral": {"total_shear": 300}}
    usual["caps"] = {"K": without_none(CAP | (cap or {}))}
    usual["columns"] = [without_none(COLUMN | (column or {}))]
    return foundation(spec | {"head_depth": 1.5, "bearing": {"tip_N": 50}}, **usual | fields)


def own_doubts(results):
    names = {key.rpartition(".")[2] for key in keys_of(results)}
    return {name for name in names if name.startswith(("cap_", "head_"))}


def test_four_piles_by_hand():
    results = job(joint=JOINT)
    expected = {
        "C.footing": 20 * 3.3**2 * 1.6,
        "C.N_long": 600 + 5 * 3.3**2 * 1.6,
        "K.x.M_long": 2 * 600 * 0.55,
        "K.y.M_long": 2 * 600 * 0.55,
        "K.x.Ma_long": 3871 * 215 * 875e-6,
        "K.x.tau_long": 1200e3 / (3300 * 875),
        "K.x.bond_long": 1200e3 / (700 * 875),
        "K.long_Qp": 2400,
        "K.long_Qpa": 1.5 * (2800 + 1000 * math.pi) * 875 * 0.73e-3,
        "K.x.deep_long_Sdc": 0.66 * 14 / 1.3025 * (0.7 + 2 * (3871 / 33e3 - 0.1)) * 0.35 * 3300,
        "P.xi": (1.2 / 4 ** (0.65 / 3)) ** (4 / 3),
        "P.head.K.long_bearing": 687.12e3 / (math.pi * 300**2),
        "P.head.K.long_punching": 687.12e3 / (math.pi * 1700 * 1100),
        "P.head.K.side": 75e3 / (600 * 100),
        "P.head.anchorage_required": 1.25 * 345 * 25 / 15,
    }
    found = values_of(results)
    assert {key: found[key] for key in expected} == pytest.approx(expected)
    assert own_doubts(results) == set()
    assert_traceable(results)


def test_a_cap_that_stands_out_of_the_ground_weighs_as_its_concrete():
    found = values_of(job({"depth": 2000}, lateral=None))
    assert found["C.footing"] == pytest.approx(24 * 3.3**2 * 2)


def test_a_typed_footing_is_the_only_weight_and_stays_out_of_the_reactions():
    found = values_of(job(column={"footing": 100}))
    assert (found["C.N_long"], found["K.x.M_long"]) == pytest.approx((625, 660))


@pytest.mark.parametrize("dropped", ["", "基礎自重"])
def test_the_weight_that_an_export_holds_is_taken_off_and_never_added(dropped):
    text = (EXAMPLES / "apartment-ss7.csv").read_bytes()
    for encoding in ("cp932", "utf-8") if dropped else ():
        text = text.replace(f"name={dropped}".encode(encoding), b"name=other")
    caps = {"F1": CAP | {"piles": 1}, "F2": CAP | {"piles": 2}}
    spec = pile(id="P1", count=None, axial=None)
    results = foundation(spec, caps=caps, columns="x.csv", files={"x.csv": text})
    plain = values_of(foundation(spec, columns="x.csv", files={"x.csv": text}, lateral=None))
    found = values_of(results)
    assert found["P1.N_long_max"] == plain["P1.N_long_max"]
    assert found["F2.x.Q_long"] == pytest.approx(plain["P1.N_long_max"] - 46.1 / 2, abs=0.1)
    assert_traceable(results)


def test_without_beams_the_reactions_carry_the_bend_back():
    results = job()
    found = values_of(results)
    couple = found["C.bend_back"] * 0.9 / (4 * 0.9**2)
    assert found["K.x.Q_short"] == pytest.approx(2 * (800 + couple))
    assert found["K.short_Qp"] == pytest.approx(3200)
    assert_traceable(results)


def test_top_bars_carry_uplift():
    results = job(
        {"top_x": BARS | {"bars": "4-D13"}, "top_y": BARS}, {"seismic": 3600}, lateral=None
    )
    check = checks_of(results)["K.x.top_cap_bending_short"]
    assert check["ratio"] == pytest.approx(2 * 300 * 0.55 / (506.8 * 345 * 875e-6))
    assert (own_doubts(results), sheet_of(results)["status"]) == (set(), "NG")


def test_bond_fails_where_neither_stress_is_allowable():
    thick = {"bars": "4-D51", "grade": "SD345", "dt": 100}
    check = checks_of(job({"bars_x": thick}, {"long": 9000}))["K.x.cap_bond_long"]
    assert check["ratio"] == pytest.approx(4500e3 * 550 / (0.8 * 875 * 640 * 1200) / 2.31)


def test_an_embedded_head_takes_the_moment_in_side_bearing():
    found = values_of(job({"embedment": 600}, joint={"Fc": 24}))
    assert found["P.head.K.side"] == pytest.approx(75e3 / 600**2 + 6e6 * found["P.M0"] / 600**3)


def test_each_axial_force_meets_the_moment_of_its_own_direction():
    def tension(x, y):
        column = {"seismic": None, "seismic_x": 2400, "seismic_y": 1}
        lateral = {"total_shear": {"x": x, "y": y}}
        results = job(column=column, joint=JOINT, lateral=lateral)
        return values_of(results)["P.head.sigma_t"]

    assert tension(300, 320) == pytest.approx(tension(300, 300))


@pytest.mark.parametrize(
    ("doubt", "cap", "column", "joint"),
    [
        ("cap_spacing", {"spacing": 1490}, None, None),
        ("cap_edge", {"edge": 740}, None, None),
        ("cap_uplift", None, {"seismic": 3000}, None),
        ("cap_column", {"column": {"x": 3400, "y": 700}}, None, None),
        ("head_shallow", None, None, {"Fc": 24}),
        ("head_pulled", {"piles": 1, "embedment": 600}, {"seismic": 3000}, {"Fc": 24}),
        ("head_anchorage", {"depth": 800}, None, JOINT),
        ("head_Fc", None, None, JOINT | {"Fc": 30}),
        ("head_wide head_large", None, None, JOINT | {"diameter": 1600}),
        ("head_crowded", None, None, JOINT | {"circle": 150}),
        ("head_ring", None, None, JOINT | {"circle": 750}),
        ("head_not_embedded", {"embedment": 0}, None, JOINT),
    ],
)
def test_doubts(doubt, cap, column, joint):
    assert own_doubts(job(cap, column, joint)) == set(doubt.split())


def test_a_cap_that_no_column_names_is_a_doubt():
    assert own_doubts(job(column={"cap": None})) == {"cap_missing", "cap_unused"}


@pytest.mark.parametrize(
    ("cap", "column", "words"),
    [
        (None, {"count": 3}, "has 4 piles"),
        (None, {"cap": "Z"}, "caps has no Z"),
        ({"spacing": 600}, None, "overlap"),
        ({"edge": 300}, None, "stands out"),
        ({"edge": None}, None, "width_x"),
        ({"piles": 10}, None, "piles"),
        ({"piles": [{"x": 0}], "spacing": None}, None, r"piles\S*\.y"),
    ],
)
def test_bad_input_is_refused(cap, column, words):
    with pytest.raises(InputError, match=words):
        job(cap, column)


def test_a_schedule_names_caps_which_give_the_count():
    table = "柱符号,杭符号,基礎符号,長期軸力,地震時変動軸力\nC,P,K,2400,800\n".encode()
    assert values_of(job(columns="c.csv", files={"c.csv": table}))["C.count"] == 4


@pytest.mark.parametrize("count", range(2, 10))
def test_a_usual_layout_is_centred_and_keeps_its_spacing_and_edge(count):
    cap = Cap.model_validate(CAP | {"piles": count})
    assert np.mean(cap.positions, axis=0) == pytest.approx((0, 0), abs=1e-6)
    assert (len(cap.positions), cap.least_spacing) == (count, 1800)
    assert [cap.edge_distance(axis) for axis in "xy"] == pytest.approx([750, 750])


@given(
    st.sets(st.tuples(st.integers(-3, 3), st.integers(-3, 3)), min_size=1, max_size=9),
    st.floats(-500, 2000),
    st.floats(1, 2000),
)
def test_reactions_balance_the_force_and_both_moments(places, N, M):
    listed = [{"x": 1000 * x, "y": 1000 * y} for x, y in sorted(places)]
    cap = Cap.model_validate(without_none(CAP | {"piles": listed, "spacing": None}))
    metres = np.array(cap.positions) / 1000
    metres -= metres.mean(axis=0)
    if couple_arms(cap, "x") is None:
        assert np.linalg.matrix_rank(metres, tol=1e-6) < 2
        return
    force, moments = unnamed("kN", N), {"x": unnamed("kN*m", M)}
    short, count = [Case(force, seismic=True)], unnamed("", cap.count)
    column = SimpleNamespace(id="C1")
    load = ColumnLoad(column, count, force, force, force, short, force, None, moments=moments)
    found = Loadings(cap, [(load, Weight(None))], "short").values
    for R, moment in zip(found, (0, M, -M), strict=True):
        assert [R.sum(), *(R @ metres)] == pytest.approx([N * cap.count, moment, 0], abs=0.01 * M)


@settings(max_examples=3, deadline=None)
@given(st.integers(2, 9), st.integers(100, 4000), st.integers(100, 4000))
def test_turning_a_cap_and_its_loads_changes_no_ratio(count, first, second):
    def ratios(x, y, places):
        cap = {"piles": places, "spacing": None, "column": {x: 600, y: 900}}
        cap |= {f"bars_{y}": BARS | {"dt": 130}, f"top_{x}": BARS}
        column = {"seismic": None, f"seismic_{x}": first, f"seismic_{y}": second}
        checks = checks_of(job(cap, column, JOINT, lateral={"total_shear": {x: 300, y: 200}}))
        return {
            key.replace(f".{x}.", ".1.").replace(f".{y}.", ".2."): check["ratio"]
            for key, check in checks.items()
            if key.startswith("K.") or "head" in key
        }

    places = np.round(Cap.model_validate(CAP | {"piles": count}).positions).tolist()
    before = ratios("x", "y", [{"x": x, "y": y} for x, y in places])
    assert "K.1.cap_bending_long" in before
    assert ratios("y", "x", [{"x": -y, "y": x} for x, y in places]) == pytest.approx(before)


def column_of(s):
    D, Fc = unnamed("mm", 600), unnamed("N/mm2", 24)
    return virtual_column(s, HeadJoint.model_validate(JOINT), D, Fc)


@given(st.integers(-3000, 8000), st.integers(0, 800))
@settings(max_examples=25)
def test_the_printed_stresses_are_those_of_the_section_solver(N, M):
    column = column_of(s := Scope.scratch())
    found, _ = stresses(s, column, unnamed("kN", N), unnamed("kN*m", M))
    expected = column.circle.stresses(N, M)
    assert [x.value for x in found] == pytest.approx(expected, rel=1e-3, abs=0.01)


def test_the_bars_required_put_the_forces_on_the_diagram():
    column = column_of(Scope.scratch())
    N = np.array([-1000.0, 0, 2000, 6000])
    M = column.circle.allowable(column.fc, column.ft).envelope.moments(N * 1e3) / 1e6
    assert required_area(column, N, M, np.arange(4)) == pytest.approx(5067, rel=1e-4)
    ends = required_area(column, np.array([1000.0, 0]), np.array([1.0, 1e5]), np.arange(2))
    assert list(ends) == [0, math.inf]


def pair(span=7, **beams):
    columns = [COLUMN | {"id": f"C{i}", "x": i * span, "y": 0} for i in range(2)]
    return {"columns": columns, "ground_beams": {"lever": 900} | beams}


@pytest.mark.parametrize(
    ("key", "fields"),
    [
        ("K.x.cap_crowded", {"cap": {"bars_x": BARS | {"bars": "140-D22"}}}),
        ("K.x.cap_face", {"cap": {"column": {"x": 1800, "y": 1800}, "depth": 450}}),
        ("K.cap_thin", {"cap": {"depth": 400}}),
        ("K.x.cap_head_moments", pair() | {"lateral": {"total_shear": 1200}}),
        ("caps_overlap", pair(span=2)),
        ("cap_shifted", pair(eccentricity={"C0": {"x": 600}})),
        ("eccentricity_lost", pair(eccentricity={"C0": {"y": 600}})),
        ("K.cap_lever", pair(lever=90)),
        ("span_long", pair(span=600)),
        ("P.head.K.head_differs", {"joint": JOINT | {"above": 300}}),
        ("P.head.head_large", {"joint": JOINT | {"diameter": 1400}}),
        ("P.head.K.head_no_room", {"joint": JOINT | {"anchorage": 3000}}),
    ],
)
def test_what_the_checks_would_miss_is_a_doubt(key, fields):
    assert key in keys_of(job(**fields))
    assert key not in keys_of(job(joint=JOINT, **pair()))


@pytest.mark.parametrize(
    ("key", "fields", "sound", "doubtful"),
    [
        ("K.x.cap_crowded", lambda n: {"cap": {"bars_x": BARS | {"bars": f"{n}-D22"}}}, 75, 76),
        # 600 kN over π(600 + h)h is 0.73 at h = 293.
        ("K.cap_thin", lambda x: {"cap": {"depth": x}, "lateral": None}, 394, 392),
        ("K.cap_lever", lambda x: pair(lever=x), 221, 219),
        ("span_long", lambda x: pair(span=x), 40, 40.1),
        ("cap_shifted", lambda x: pair(eccentricity={"C0": {"x": x}}), 5, 6),
        ("P.head.head_crowded", lambda x: {"joint": JOINT | {"circle": x}}, 160, 159),
        ("P.head.head_large", lambda x: {"joint": JOINT | {"diameter": x}}, 1000, 1001),
        ("P.head.head_ring", lambda x: {"joint": JOINT | {"circle": x}}, 700, 701),
        ("P.head.K.head_no_room", lambda x: {"joint": JOINT | {"anchorage": x}}, 1850, 1851),
    ],
)
def test_a_doubt_begins_at_its_limit(key, fields, sound, doubtful):
    assert key not in keys_of(job(**fields(sound)))
    assert key in keys_of(job(**fields(doubtful)))


def square(shear, cap=None):
    """Four caps of four piles. Every pile is off the beams' lines."""
    columns = [COLUMN | {"id": f"C{i}", "x": i % 2 * 7, "y": i // 2 * 7} for i in range(4)]
    return job(cap, columns=columns, ground_beams={"lever": 900}, lateral={"total_shear": shear})


def head_moment_doubts(results):
    named = (key.partition("cap_head_moments") for key in keys_of(results))
    return {section.removeprefix("K.") for section, found, _ in named if found}


@pytest.mark.parametrize(("top", "area"), [(None, 0), ("4-D10", 285.3), ("10-D22", 3871)])
def test_head_moments_hog_the_side_of_a_cap_that_is_least_loaded(top, area):
    bars = top and BARS | {"bars": top}
    results = square(2000, {"top_x": bars, "top_y": BARS, "bars_x": BARS | {"bars": "20-D25"}})
    found = values_of(results)
    least = min(found[f"C{i}.N_short_min"] - found[f"C{i}.footing"] / 4 for i in range(4))
    hogging = 2 * abs(found["P.M0"]) - 2 * least * 0.55
    assert least > 0 and 90 < hogging < 1100  # between what the two sets of bars allow
    assert ("x.top_" in head_moment_doubts(results)) == (hogging > area * 345 * 875e-6)


def test_each_direction_takes_its_own_head_moments():
    assert head_moment_doubts(square({"x": 2000, "y": 200})) == {"x.", "x.top_"}
    assert head_moment_doubts(square({"x": 200, "y": 2000})) == {"y.", "y.top_"}


def test_bars_that_fail_both_ways_are_one_doubt_which_either_key_answers():
    assert head_moment_doubts(square(2000)) == {"x.", "x.top_"}
    columns = [COLUMN | {"id": f"C{i}", "x": i % 2 * 7, "y": i // 2 * 7} for i in range(4)]
    more = {"ground_beams": {"lever": 900}, "lateral": {"total_shear": 2000}}
    results = job(columns=columns, accept={"K.y.top_cap_head_moments": "By the slab"}, **more)
    (doubt,) = (x for x in results._traces[0].answered_doubts if "top_cap_head" in x.key)
    assert doubt.text.values["members"] == ["K.y"]


def test_head_moments_that_a_couple_holds_are_not_added_again():
    doubted = head_moment_doubts(job(lateral={"total_shear": 1200}, **pair()))
    assert "x." in doubted and not any(key.startswith("y") for key in doubted)


def test_an_export_that_holds_the_bend_back_implies_beams(tmp_path):
    for path in EXAMPLES.glob("apartment*"):
        (tmp_path / path.name).write_bytes(path.read_bytes())
    data = yaml.safe_load((tmp_path / "apartment.yaml").read_text(encoding="utf-8"))
    sheet = data["sheets"][0]
    assert "ground_beams" not in sheet
    # Each pile is 10 mm beyond the column's faces, so its reaction hardly bends the cap.
    askew = {"piles": [{"x": -410, "y": -410}, {"x": 410, "y": 410}], "spacing": None}
    caps = {"F1": {"piles": 1, "spacing": None}, "F2": askew | {"column": {"x": 800, "y": 800}}}
    sheet["caps"] = {mark: without_none(CAP | own) for mark, own in caps.items()}
    (tmp_path / "job.yaml").write_text(yaml.safe_dump(data), encoding="utf-8")
    assert "F2.x.top_cap_head_moments" in keys_of(calculate(tmp_path / "job.yaml"))


def test_soil_over_a_deep_cap_does_not_hold_it_down_unasked():
    deep = pile(count=None, axial=None, head_depth=7, bearing={"tip_N": 50})
    fields = {"ground": {"E0": 2800}, "caps": {"K": CAP}, "lateral": {"total_shear": 100}}
    lifted = COLUMN | {"long": 600, "seismic": 1500}
    assert "K.cap_buried" in keys_of(foundation(deep, columns=[lifted], **fields))
    assert "K.cap_buried" not in keys_of(foundation(deep, columns=[COLUMN], **fields))


@pytest.mark.parametrize(("depth", "doubted"), [(2.77, False), (2.79, True)])
def test_a_cap_is_buried_once_it_weighs_twice_its_concrete(depth, doubted):
    # 20 × (depth + 0.1) against 2 × 24 × 1.2
    deep = pile(count=None, axial=None, head_depth=depth, bearing={"tip_N": 50})
    lifted = COLUMN | {"long": 600, "seismic": 1500}
    results = foundation(deep, columns=[lifted], caps={"K": CAP}, lateral=None)
    assert ("K.cap_buried" in keys_of(results)) == doubted


def test_a_pinned_head_and_a_pile_under_its_column_raise_no_alarm():
    single = {"piles": 1, "spacing": None, "depth": 500, "column": {"x": 1000, "y": 1000}}
    results = job(single, joint={"Fc": 24}, lateral={"total_shear": 100, "head_fixity": 0})
    assert own_doubts(results) == set()
    assert "P.head.K.long_bearing" in values_of(results)
    assert "P.head.K.long_punching" not in values_of(results)


@pytest.mark.parametrize("typed", ["Fc27", "ＦＣ２７", "Fc = 27 N/mm2"])
def test_concrete_may_be_typed_as_a_drawing_writes_it(typed):
    assert Cap.model_validate(CAP | {"Fc": typed}).Fc == 27


def test_a_pile_whose_id_is_not_the_columns_mark_is_told_the_mark():
    with pytest.raises(InputError, match="pile marks P9 are not under piles"):
        job(column={"pile": "P9"})
