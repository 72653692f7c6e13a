import pytest
from helpers import assert_traceable, values_of
from hypothesis import given, settings
from hypothesis import strategies as st
from schedules import calculated, doubts_of, forces_of, read, refusal, workbook

from calc.foundation.columns.method import load_by_cases, swinging_load
from calc.sheets.pile_foundation.conditions.loads import AxialLoads
from calc.sheets.pile_foundation.conditions.present import show_cases_in_use
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.loads.cases import case_named
from inputs.loads.heads import Head
from inputs.text import Text
from reportgen.language import notation

NAMES = {
    "long": ["G+P", "L", "長期(G+P)", "DL+LL (kN)", "Long-term"],
    "L+Ex": ["Ｌ＋Ｅｘ", "G+P+Kx", "L+EX+", "長期+地震X", "短期(X+)", "短期 X正加力"],
    "L-Ey": ["L−Ey(kN)", "L+EY-", "G+P-Ky", "短期 地震Y負"],
    "EX-": ["EX-", "-EX", "EX(-)", "地震時X-", "地震時(X負)", "seismic X-", "地震時-X"],
    "seismic_x": ["EX", "±EX", "seismic-x", "地震時変動軸力(X)", "Kx"],
    "L+S": ["G+P+S", "短期(積雪)"],
    "S": ["積雪", "snow"],
    "WY+": ["WY+", "風Y正"],
    "short_max": ["短期最大", "短期軸力(最大)", "short-term max", "地震時最大軸力", "NSmax"],
    None: ["短期軸力", "短期X", "L±Ex", "W", "最大", "L+0.35S+Ex", "長期最大", "L-S", "Lx"],
}


@pytest.mark.parametrize("field", NAMES)
def test_a_case_is_known_by_its_usual_names(field):
    assert {name: Head.of(name).field for name in NAMES[field]} == dict.fromkeys(
        NAMES[field], field
    )
    if case := case_named(field or ""):
        assert case_named(case.key) == case


# Two piles under 1800 kN, with +700 and -600 in X, and -300 and +400 in Y.
ON_ONE = {"long": 900, "L+Ex": 1250, "L-Ex": 600, "L+Ey": 750, "L-Ey": 1100}
SEPARATE, COMBINED = "C1,P1,2,1800,700,-600,-300,400", "C1,P1,2,1800,2500,1200,1500,2200"
LAYOUTS = {
    "separate": f"柱,杭,本数,G+P,EX+,EX-,EY+,EY-\n{SEPARATE}",
    "combined": f"柱,杭,本数,L,L+Ex,L-Ex,L+Ey,L-Ey\n{COMBINED}",
    "two rows": f"柱,杭,本数,長期,地震時変動軸力(kN),,,\n,,,,X+,X-,Y+,Y-\n{SEPARATE}",
    "marks on the lower row": f",,,長期,短期,,,\n柱,杭,本数,軸力,X正,X負,Y正,Y負\n{COMBINED}",
    "under a title": f"軸力表\n柱,杭,,軸力,,,,\n"
    f",符号,本数,L,L+Ex,L-Ex,L+Ey,L-Ey\n,,本,kN,kN,kN,kN,kN\n{COMBINED}",
    "three rows": f"柱,杭,本数,長期,変動軸力,,,\n,,,,X方向,,Y方向,\n,,,,正,負,正,負\n{SEPARATE}",
    "rows": "柱,杭,本数,ケース,軸力\nC1,P1,2,L,1800\n,,,L+Ex,2500\n〃,〃,〃,L-Ex,1200\n"
    "C1,P1,2,EY+,-300\n,,,EY-,400",
    "rows with a total": "柱,杭,本数,ケース,N(kN)\nC1,P1,2,長期,1800\n,,,EX+,700\n,,,EX-,-600\n"
    ",,,EY+,-300\n,,,EY-,400\n合計,,,長期,1800\n,,,EX+,700",
    "inline": [
        {
            "id": "C1",
            "pile": "P1",
            "count": 2,
            "long": 1700,
            "footing": 100,
            "cases": {"L+Ex": "2.4 MN", "L-Ex": 1100, "EY+": -300, "EY-": 400},
        }
    ],
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_every_layout_gives_the_same_forces_and_no_doubt(name):
    assert forces_of(LAYOUTS[name]) == ON_ONE
    assert doubts_of(LAYOUTS[name]) == set()


def test_snow_and_wind_join_the_envelope_without_the_lateral_force():
    table = "柱,杭,本数,L,S,WX,変動軸力,基礎重量\nC1,P1,2,1000,300,±500,±200,100"
    results = calculated(table)
    assert_traceable(results)
    assert [values_of(results)[f"C1.N_short_{end}"] for end in ("min", "max")] == [300, 800]
    load = load_by_cases(Scope.scratch(), read(table).columns[0], weighed=True)
    assert [(x.name, x.N.value, x.seismic, x.direction) for x in load.short] == [
        ("L+S", 700, False, None),
        ("L+Wx", 800, False, None),
        ("L-Wx", 300, False, None),
        ("L+E", 650, True, None),
        ("L-E", 450, True, None),
    ]


def test_a_direction_given_alone_meets_both_lateral_forces():
    (column,) = read("柱,杭,長期,EX+\nC1,P1,900,-200").columns
    load = load_by_cases(Scope.scratch(), column, weighed=False)
    assert [(x.name, x.N.value, x.direction) for x in load.short] == [
        ("L+Ex", 700, None),
        ("L-Ex", 1100, None),
    ]


def test_a_force_inside_the_envelope_is_printed_once_the_book_uses_it():
    s, (column,) = Scope.scratch(), read("柱,杭,長期,EX,EY\nC1,P1,900,-200,500").columns
    load = swinging_load(s.working(), column)
    assert [(x.N.value, x.direction) for x in load.short] == [
        (700, "x"),
        (1100, "x"),
        (1400, "y"),
        (400, "y"),
    ]
    loads = [AxialLoads(load.count, {"short": load.short})]
    show_cases_in_use(s.page, loads, "loads.cases_table", Text("loads.rule_separate"))
    assert list(s.trace.items()) == []
    s.step("loads.N_case", "N", 2 * load.short[0].N, "kN", MECHANICS)
    show_cases_in_use(s.page, loads, "loads.cases_table", Text("loads.rule_separate"))
    assert list(s.trace.items())[-1].rows == [["C1", "L+Ex", load.short[0].N]]


def test_a_range_dittos_dashes_and_axes():
    assert forces_of("柱,杭,本数,長期,短期,\n,,,,最大,最小\nC1,P1,2,1800,2600,700") == {
        "long": 900,
        "min": 350,
        "max": 1300,
    }
    table = "X軸,Y軸,柱,杭,長期,変動軸力\n1,A,C1,P1,900,±700\n2A,〃,C1,同上,〃,―"
    columns = [(c.id, c.pile, c.long, c.seismic) for c in read(table).columns]
    assert columns == [("1-A", "P1", 900, 700), ("2A-A", "P1", 900, 0)]


@pytest.mark.parametrize(("cells", "doubts"), [("B3:B4", set()), ("C3:C4", {"merged_count"})])
def test_merged_heads_and_cells(cells, doubts):
    rows = [["柱", "杭", "本数", "軸力 (tf)"], [None, None, None, "長期", "変動"]]
    rows += [["C1", "P1", 2, 100, 50], ["C2", "P1", 2, 200, 50]]
    rows[1][4] = "地震時変動"
    data = workbook(rows, ["A1:A2", "D1:E1", cells])
    assert forces_of(data, "C2")["L+E"] == pytest.approx(125 * 9.80665)
    assert doubts_of(data) == doubts


DOUBTFUL = [
    ("one_sign", "L+Ex,L+Ey", "1200,1100"),
    ("one_sign", "短期最大", "1200"),
    ("one_sided", "L+Ex,L-Ex", "300,-300"),
    ("one_sided", "EX+,EX-", "1200,600"),
    ("one_sided", "短期最大,短期最小", "400,-400"),
    ("one_sided", "L+S,E", "50,100"),
    ("seismic_head", "地震時X+,地震時X-", "800,-400"),
    ("seismic_head", "積雪時,E", "950,100"),
]


@pytest.mark.parametrize(("key", "heads", "cells"), DOUBTFUL)
def test_cases_that_may_be_misread_are_doubts(key, heads, cells):
    assert doubts_of(f"柱,杭,長期,{heads}\nC1,P1,900,{cells}") == {key}


BY_CASE = "柱,杭,本数,ケース,軸力\nC1,P1,2,L,900\n,,,E,100\n"
REFUSED = [
    ("柱,杭,長期,L+S\nC1,P1,900,950", "table:1", "seismic"),
    ("柱,杭,長期,L+Ex,EX+\nC1,P1,900,950,50", "E2", "twice"),
    ("柱,杭,長期,EX+\nC1,P1,900,±50", "D2", "not a number"),
    ("柱,杭,長期,短期最大,短期最小\nC1,P1,900,500,1200", "table:2", "swapped"),
    ("柱,杭,長期,E\nC1,〃,900,50", "B2", "ditto"),
    ("柱,杭,長期,E\nC1,P1,-,50", "C2", "not a number"),
    ("柱,杭,杭1本当たり,\n,,長期,変動軸力\nC1,P1,900,50", "table:1", "not known"),
    (BY_CASE + ",,,L,800", "D4", "twice"),
    (BY_CASE + ",,3,S,80", "C4", "line 2"),
    (BY_CASE + ",,,土圧,80", "D4", "not known"),
    (BY_CASE + "C2,P1,,L,800\n,,,E,10", "C4", "empty"),
    (BY_CASE + "C2,P1,1,E,10", "table:4", "required"),
    ([{"id": "C1", "pile": "P1", "long": 9, "cases": {"Q": 1}}], "cases.Q", "not known"),
]


@pytest.mark.parametrize(("table", "place", "cause"), REFUSED)
def test_what_cannot_be_told_is_refused_with_its_place(table, place, cause):
    message = refusal(table)
    assert place in message
    assert cause in message


def test_a_head_that_was_ignored_stays_ignored():
    table = "柱,杭,長期,変動軸力,短期最大\nC1,P1,900,50,text"
    assert read(table, ignore=["短期最大"]).columns[0].cases == {}


@settings(derandomize=True, max_examples=15, deadline=None)
@given(
    st.integers(100, 3000),
    st.integers(1, 4),
    st.lists(st.integers(-900, 900), min_size=5, max_size=5),
)
def test_separate_and_combined_cases_agree(long, count, swings):
    def on_one(heads, forces):
        table = (
            f"柱,杭,本数,基礎重量,L,{heads}\nC1,P1,{count},60,{long},{','.join(map(str, forces))}"
        )
        load = load_by_cases(Scope.scratch(), read(table).columns[0], weighed=True)
        return [case.N.value for case in load.short]

    expected = pytest.approx([(long + 60 + x) / count for x in swings])
    assert on_one("S,EX+,EX-,EY+,EY-", swings) == expected
    assert on_one("L+S,L+Ex,L-Ex,L+Ey,L-Ey", [long + x for x in swings]) == expected


def test_an_axis_is_named_once_and_a_column_on_two_floors_is_refused():
    table = "層,X軸,Y軸,杭,L,E\n1FL,1,A,P1,900,50\n,,B,P1,800,40\n"
    assert [column.id for column in read(table).columns] == ["1-A", "1-B"]
    assert "twice" in refusal(table + "2FL,1,A,P1,600,30")


def test_a_case_is_one_subscript_and_never_reads_as_a_sum():
    assert [piece.text for piece in notation.symbol("N_L-Ex")] == ["N", "L−Ex"]
    assert [piece.text for piece in notation.symbol("P_EY+")] == ["P", "EY+"]
