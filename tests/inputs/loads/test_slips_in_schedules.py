import pytest
from schedules import doubts_of, read, refusal

HEADS = "柱符号,杭符号,本数,長期軸力(kN),地震時変動軸力(kN)"
ROWS = ["C1,P1,2,2000,600", "C2,P1,2,2200,500", "C3,P1,2,1900,700"]
STRAY = ["C4", "P1", "2", "9000", "700"]


@pytest.mark.parametrize("place", [0, 1, 2, 4])
@pytest.mark.parametrize("row", [*(x.join(STRAY) for x in "\t，; 　、|"), '"C4,P1,2,900,700"'])
def test_a_row_with_another_separator_is_refused_with_its_line(row, place):
    lines = [HEADS, *ROWS]
    lines.insert(place, row)
    assert refusal("\n".join(lines)).startswith(f"table:{place + 1}")


def test_text_between_rows_is_no_footnote():
    note = "※ 杭の許容支持力は 1,500 kN とする"
    assert "table:3" in refusal("\n".join([HEADS, ROWS[0], f'"{note}"', *ROWS[1:]]))
    assert read("\n".join([HEADS, *ROWS, f'"{note}"'])).footnotes == (note,)


REMARKS = {
    "remark": ["EV荷重 3000kN を別途加算", "1.2倍する", "基礎自重は含まず", "add 300 kN"],
    "cancelled_rows": ["削除", "中止", "欠番", "取りやめ", "Deleted"],
    "": ["隅柱", "EV荷重 加算済み", "割増し済", "EV荷重を含む", "詳細は別途図面"],
}


@pytest.mark.parametrize(("key", "words"), [(k, x) for k in REMARKS for x in REMARKS[k]])
def test_a_remark_that_changes_its_row_is_a_doubt(key, words):
    table = "\n".join([f"{HEADS},備考", f"{ROWS[0]},{words}", *ROWS[1:]])
    assert doubts_of(table) == {key} - {""}


@pytest.mark.parametrize(
    ("row", "doubted"),
    [("2,20", True), ("20,2000", True), ("2,204", True), ("2,-2000", True), ("2,400", False)],
)
def test_a_row_far_out_of_line_is_a_doubt_and_a_corner_is_not(row, doubted):
    table = "\n".join([HEADS, f"C1,P1,{row},100", ROWS[1]])
    assert doubts_of(table) == ({"out_of_line"} if doubted else set())


@pytest.mark.parametrize(("y", "doubts"), [(0, set()), (6, {"one_direction"})])
def test_one_direction_is_an_omission_except_in_one_frame(y, doubts):
    heads = "柱,杭,本数,長期,変動軸力X,X,Y"
    assert doubts_of(f"{heads}\n{ROWS[0]},0,0\n{ROWS[1]},6,{y}") == doubts


def test_a_short_term_head_is_not_taken_for_a_slip_of_long_term():
    message = refusal("\n".join([HEADS.replace("地震時変動", "短期"), *ROWS]))
    assert "One short-term force" in message
    assert "長期" not in message
