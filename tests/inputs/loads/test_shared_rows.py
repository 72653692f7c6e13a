import pytest
from helpers import keys_of, project, run, values_of
from hypothesis import given
from hypothesis import strategies as st
from schedules import calculated, doubts_of, read, refusal

from inputs.loads.marks import marks_in

HEADS = "柱符号,杭符号,本数,長期軸力,地震時変動軸力\n"


def table(mark, count=1):
    return f'{HEADS}C1,P1,1,900,300\n"{mark}",P1,{count},1100,100\n'


@pytest.mark.parametrize(
    ("marks", "typed"),
    {
        "C2 C3 C4 C5": "C2～C5|Ｃ２〜Ｃ５|C2 ~ 5|C2-C5|C2－C5|C2–C5|C2ーC5|C2からC5まで|C2 to C5"
        "|C2,C3,C4,C5|C2、3、4、5|C2・C3・C4・C5|C2/C3/C4/C5|C2 C3 C4 C5|C2, C3～C5|C2,3～5|C2…C5"
        "|C2ないしC5|C2乃至C5",
        "C2 C3 C4": "C2.3.4|C2.C3.C4|C2→C4",
        "No.1 No.2 No.3": "No.1～No.3|No.1～3",
        "X1-Y1 X1-Y2 X2-Y1 X2-Y2": "X1～X2-Y1～Y2|X1,X2/Y1,2|X1・X2 Y1～2",
        "C08 C09 C10": "C08～C10",
        "C9 C10 C11": "C9～C11|C9～11",
        "1C1 1C2 1C3": "1C1～1C3|1C1～C3|1C1-1C3",
        "C1a C1b C1c": "C1a～C1c|C1a～c",
        "X1-Y1 X2-Y1 X3-Y1": "X1～X3-Y1|X1-Y1～X3-Y1|X1～3-Y1|X1-Y1,X2-Y1,X3-Y1",
        "X1Y1 X1Y2 X1Y3": "X1Y1～X1Y3|X1Y1～Y3|X1Y1～3",
        "1-A 1-B 1-C": "1-A～1-C|1-A～C|1-A、1-B、1-C",
        "1-A 2-A 3-A": "1～3-A|1-A～3-A",
    }.items(),
)
def test_ranges_and_lists_name_each_column(marks, typed):
    forms = typed.split("|")
    assert {x: marks_in(x) for x in forms} == dict.fromkeys(forms, marks.split())


SINGLE = "C1|1-B|1-3|C2-5|X1-Y2|X1,Y2|Y2・X1|1,A|A/1|C1+C2|C1/F1|1F C1|C1 (EV)|隅柱|X1~X2間|A1-B2"
UNLISTED = "C5～C2 C2～ C2～F5 X1Y1～X3Y2 1-1～3-3 C2～C5(C3を除く) C2～C5A 1-G～1-K C1～C999"


@pytest.mark.parametrize("mark", [*SINGLE.split("|"), "C1(X1,Y1)", "C2.3", "X1通り・Y2通り"])
def test_one_columns_mark_stays_as_it_is(mark):
    assert marks_in(mark) == [mark]


@pytest.mark.parametrize("mark", [*UNLISTED.split(), "C2他", "C2×4", "C2,F3", "C2,C2"])
def test_columns_that_cannot_be_listed_count_as_one_with_a_doubt(mark):
    assert len(read(table(mark)).columns) == 2
    assert doubts_of(table(mark)) == {"several_columns"}


COUNTED = "C2(4本)|Ｃ２（４本）|C2 4本|C2(四本)|C2(12基)|C2(4 pcs)|C2(4個所)|C2(×4)|C2(x4)|C2(4×)"


@pytest.mark.parametrize("mark", [*COUNTED.split("|"), "C2x4", "C2a×4", "4×C1", "4 x C1", "4*C1"])
def test_a_mark_with_a_number_of_columns_is_a_doubt(mark):
    assert doubts_of(table(mark)) == {"several_columns"}


@pytest.mark.parametrize(
    "mark", ["C2(1本)", "C2(杭4本)", "C2(4本杭)", "C2柱", "C12柱", "F2基礎", "y1x4", "2xY3", "Cx4"]
)
def test_a_number_that_counts_no_columns_is_part_of_the_mark(mark):
    assert marks_in(mark) == [mark]


@pytest.mark.parametrize("cell", ["#SPILL!", ""])
def test_a_bad_cell_does_not_make_other_rows_lack_what_the_project_supplies(cell):
    text = f"柱,長期,地震時変動軸力\nC1,900,300\nC2,{cell},300"
    assert "B3" in refusal(text, pile="P1")


def test_a_count_called_a_total_cannot_be_listed():
    assert marks_in("C2(計4)") == []


@given(st.from_regex(r"[A-Z]{1,2}", fullmatch=True), st.integers(0, 500), st.integers(1, 150))
def test_a_range_has_both_ends_and_all_between(letters, first, more):
    expected = [f"{letters}{number}" for number in range(first, first + more + 1)]
    assert marks_in(f"{expected[0]}～{expected[-1]}") == expected


@given(st.text("CXY120-～,・/ aから通り", max_size=12))
def test_no_mark_names_a_column_twice(mark):
    assert len(marks := marks_in(mark)) == len(set(marks))


def test_each_column_of_a_range_has_the_rows_forces_and_piles():
    values = values_of(calculated(table("C2～C5", 2)))
    assert values["P1.count"] == 1 + 4 * 2
    assert [values[f"C{n}.N_long"] for n in range(2, 6)] == [550] * 4
    assert doubts_of(table("C2～C5", 2)) == set()
    assert [x.values for x in read(table("C2～C4")).notes] == [
        {"mark": "C2~C4", "columns": "C2, C3, C4"}
    ]


@pytest.mark.parametrize(("mark", "count", "piles"), [("C2・C3", 1, 3), ("C2～C5", 4, 17)])
def test_a_row_that_may_be_one_cap_or_a_total_is_a_doubt(mark, count, piles):
    assert values_of(calculated(table(mark, count)))["P1.count"] == piles
    assert doubts_of(table(mark, count)) == {"shared_row"}


@pytest.mark.parametrize(
    ("text", "marks"),
    [
        ("X軸,Y軸,杭,長期,地震時変動軸力\n1～2,A・B,P1,900,300", "1-A 1-B 2-A 2-B"),
        ("柱,X軸,Y軸,杭,長期,地震時変動軸力\nC1,X1～X3,Y1,P1,900,300", "X1-Y1 X2-Y1 X3-Y1"),
        ("柱,杭,ケース,軸力\nC1～C3,P1,L,900\n,,E,300", "C1 C2 C3"),
    ],
)
def test_ranges_of_axes_and_rows_by_case(text, marks):
    assert [column.id for column in read(text).columns] == marks.split()


@pytest.mark.parametrize(
    "text", [table("C1～C3"), "柱,杭,長期,地震時変動軸力,X,Y\nC1,P1,900,0,0,0\nC2～C4,P1,900,0,6,0"]
)
def test_a_range_that_overlaps_another_row_or_has_one_place_stays_whole(text):
    assert len(read(text).columns) == 2
    assert doubts_of(text) == {"several_columns"}


def test_an_override_names_the_row_or_one_of_its_columns():
    overrides = {"C3": {"count": 3}, "C2～C4": {"count": 2}}
    assert [x.count for x in read(table("C2～C4"), overrides=overrides).columns] == [1, 2, 3, 2]


def test_a_fault_in_a_shared_row_names_its_cell():
    assert "D3" in refusal(table("C2～C5").replace("1100", "11OO"))


def inline(*more, **pile):
    pile |= {"id": "P1", "method": "driven", "head_depth": 2}
    sheet = {
        "id": "S1",
        "kind": "pile_foundation",
        "ground": {"layers": [{"soil": "sand", "bottom": 25, "N": 40}]},
        "columns": [{"id": "C2-C5", "pile": "P1", "long": 900, "seismic": 100}],
        "piles": [pile | {"segments": [{"id": "a", "section": "CPRC-600-IV", "length": 14}]}],
    }
    job = project(sheet)
    job["sheets"] += more
    results = run(job)
    return values_of(results)["P1.count"], "schedule_several_columns" in keys_of(results)


def test_a_project_that_relies_on_the_row_as_one_column_opens_with_a_doubt():
    assert inline() == inline(count=4) == (4, False)
    assert inline(count=1) == (1, True)
    steps = [{"name": "N", "from": "S1.C2-C5.N_long"}]
    assert inline({"id": "S2", "kind": "formulas", "steps": steps}) == (1, True)
