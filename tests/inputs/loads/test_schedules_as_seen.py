import io
import zipfile

import openpyxl
import pytest
from helpers import example, opened, run
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Font

from inputs.loads.totals import Entry, find_totals
from inputs.reading.tables import read_grids
from reportgen import InputError

HEADS = ["柱符号", "杭符号", "本数", "長期軸力(kN)", "地震時変動軸力(kN)"]
BARE = ["柱符号", "杭符号", "本数", "長期軸力", "変動軸力"]
ROWS = [["C1", "P1", 2, 900, 700], ["C2", "P2", 1, 1400, 600], ["C3", "P3", 1, 1300, 450]]
ALL = {"C1": 900, "C2": 1400, "C3": 1300}
WITH_OLD = [HEADS, *ROWS, ["C4", "P1", 1, 800, 90]]
C2_FORCE = '<c r="D3" t="n"><v>1400</v></c>'


def csv(*rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows).encode()


def xlsx(change=None, rows=(HEADS, *ROWS), edits=()):
    """`edits` replace text in the XML, for what openpyxl will not write."""
    book, file, edited = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    book.active.title = "軸力"
    for row in rows:
        book.active.append(row)
    if change:
        change(book.active)
    book.save(file)
    with zipfile.ZipFile(file) as old, zipfile.ZipFile(edited, "w") as new:
        parts = {name: old.read(name) for name in old.namelist()}
        for before, after in edits:
            (name,) = (name for name in parts if before.encode() in parts[name])
            parts[name] = parts[name].replace(before.encode(), after.encode())
        for name, content in parts.items():
            new.writestr(name, content)
    return edited.getvalue()


def styled(cell, rows=(HEADS, *ROWS), **style):
    return xlsx(lambda page: [setattr(page[cell], *pair) for pair in style.items()], rows)


def formula(text, saved, recalculated=False):
    edits = [(C2_FORCE, f'<c r="D3"><f>{text}</f><v>{saved}</v></c>')]
    return xlsx(edits=edits + [(' fullCalcOnLoad="1"', "")] * recalculated)


def merged(cells):
    return xlsx(
        edits=[("</sheetData>", f'</sheetData><mergeCells><mergeCell ref="{cells}"/></mergeCells>')]
    )


def hide(dimensions, key, **how):
    return lambda page: [setattr(getattr(page, dimensions)[key], *pair) for pair in how.items()]


def old_worksheet(current):
    def change(page):
        page.sheet_state = "hidden"
        page.parent.create_sheet("新")
        page.parent.active = 1
        for row in current:
            page.parent["新"].append(row)

    return xlsx(change)


def job(columns="table"):
    description = example("building")
    description["sheets"][0]["columns"] = columns
    return description


def read(data):
    schedule = opened(job(), {"table": data})._loaded.description.sheets[0].columns
    doubts = [doubt.key.removeprefix("doubt.schedule_") for doubt in schedule.doubts]
    return {column.id: column.long for column in schedule.columns}, doubts


STRUCK_RUN = CellRichText(
    TextBlock(InlineFont(strike=True), "800"), TextBlock(InlineFont(), "1400")
)
SOUND = {
    **{
        f"total {label}": csv(HEADS, *ROWS, [label, "P1", 4, 3600, 1750])
        for label in ("合計", "合　計", "計", "Total", "Σ", "1F計")
    },
    "bare total": csv(HEADS, *ROWS, ["", "", "", 3600, ""]),
    "total on top": csv(HEADS, ["総計", "", 4, 3600, 1750], *ROWS),
    "subtotals": csv(
        HEADS, *ROWS[:2], ["小計", "", 3, 2300, ""], ROWS[2], ["小計", "", 1, 1300, ""]
    ),
    "greatest": csv(HEADS, *ROWS, ["最大", "", "", 1400, 700]),
    **{
        f"title {title}": csv([title], BARE, *ROWS)
        for title in (
            "N棟 軸力表 (単位: kN)",
            "Fc=24N/mm2 杭径 600 mm t=90",
            "軸力 N (kN) 圧縮を正、引張を負とする",
            "杭1本当たりの許容支持力 1500kN",
            "柱1本当たりの軸力",
            "ボストン支店 (N値 50) Washington",
            "X10通り 600×1000",
        )
    },
    "footnote": csv(HEADS, *ROWS, ["※ 単位は kN (1 tf = 9.8 kN)"]),
    "variation in the title": csv(["地震時は変動分"], [*HEADS[:4], "地震時軸力"], *ROWS),
    **{
        f"format {code}": styled("D3", number_format=code)
        for code in ('#,##0" kN"', "#,##0_);[Red](#,##0)", '0.0;"▲ "0.0', "0.00E+00", "@", "0;-0;")
    },
    "formula": formula("ROUND(SUM(D2,E2)*7/8,0)+軸力!$C$2-2", 1400),
    "formula of a saved workbook": formula("VLOOKUP(A3,A1:E4,4)", 1400, recalculated=True),
    "struck-out old value": styled("D3", value=STRUCK_RUN),
    "hidden old column": xlsx(
        hide("column_dimensions", "A", hidden=True),
        [[HEADS[3], *HEADS], *([1, *row] for row in ROWS)],
    ),
}


@pytest.mark.parametrize("name", SOUND)
def test_a_sound_schedule_raises_no_doubt(name):
    assert read(SOUND[name]) == (ALL, [])


DOUBTFUL = [
    ("hidden_rows", xlsx(hide("row_dimensions", 5, hidden=True), WITH_OLD), ALL),
    ("hidden_rows", xlsx(None, WITH_OLD, [('<row r="5"', '<row r="5" ht="0"')]), ALL),
    ("struck_rows", styled("A5", WITH_OLD, font=Font(strike=True)), ALL),
    ("hidden_columns", xlsx(hide("column_dimensions", "C", hidden=True)), ALL),
    ("hidden_worksheet", old_worksheet([["表紙"]]), ALL),
    ("formulas", formula("VLOOKUP(A3,A1:E4,4)", 1400), ALL),
    ("total_row", csv(HEADS, *ROWS, ["全体", "P1", 1, 3600, 0]), ALL | {"全体": 3600}),
    ("total_row", csv(HEADS, *ROWS, ["C4", "P1", 4, 3600, 1750]), ALL | {"C4": 3600}),
    ("total_differs", csv(HEADS, *ROWS, ["合計", "", 5, 4500, 0]), ALL),
    ("total_differs", csv(HEADS, *ROWS, ["最大", "P1", 1, 4500, 0]), ALL),
    ("unit", csv(["単位: tf"], HEADS, *ROWS), ALL),
    ("per_pile", csv(["杭１本あたりの軸力"], HEADS, *ROWS), ALL),
    ("per_pile", csv(HEADS, *ROWS, ["Note: loads are per pile"]), ALL),
    ("sign", csv(["引張を正とする"], HEADS, *ROWS), ALL),
    ("footnote", csv(HEADS, *ROWS, ["※C2は1800に変更"]), ALL),
    ("seismic_head", csv([*HEADS[:4], "地震時軸力X(kN)"], *ROWS), ALL),
]


@pytest.mark.parametrize(("key", "data", "forces"), DOUBTFUL, ids=[case[0] for case in DOUBTFUL])
def test_what_may_be_misread_is_a_doubt(key, data, forces):
    assert read(data) == (forces, [key])


REFUSED = {
    **{
        title: (csv([title], BARE, *ROWS), "D2", "title or note")
        for title in (
            "軸力表 (tf単位)",
            "単位：ｔ",
            "単位はトン",
            "軸力(N)",
            "×10kN",
            "Loads in tons",
        )
    },
    "footnote": (csv(BARE, *ROWS, ["注) 軸力はtf"]), "D1", '"tf"'),
    "comment": (styled("D1", (BARE, *ROWS), comment=Comment("単位 tf", "")), "D1", '"tf"'),
    "mark alone": (csv(HEADS, *ROWS, ["C4"]), "B5", "empty"),
    **{
        code: (styled("D3", number_format=code), "D3", "format")
        for code in ("#,##0,", "0.0,", ";;;", "0%", '"-"0', '0"000"', '0.0" tf"', '[>1000]"";0')
    },
    "white": (styled("D3", font=Font(color="FFFFFF")), "D3", "white"),
    "struck out": (styled("D3", font=Font(strike=True)), "D3", "struck"),
    "under a merge": (merged("D2:D3"), "D3", "merged with D2"),
    "placeholder": (formula("4500*2", 0), "D3", "9000"),
    "unknown placeholder": (formula("SQRT(D2)", 0), "D3", "no saved result"),
    "stale": (formula("D2+E2", 1400, recalculated=True), "D3", "1600"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_what_is_not_as_it_looks_is_refused_with_its_cell(name):
    data, cell, cause = REFUSED[name]
    with pytest.raises(InputError) as error:
        read(data)
    assert cell in str(error.value.problems[0])
    assert cause in str(error.value.problems[0])


def test_a_number_format_gives_the_unit():
    forces, _ = read(styled("D3", (BARE, *ROWS), value=280, number_format='0.0" tf"'))
    assert forces["C2"] == pytest.approx(2745.862)


def test_the_visible_worksheet_is_read_and_named():
    data = old_worksheet([HEADS, ["C1", "P1", 2, 950, 700], *ROWS[1:]])
    assert read(data) == (ALL | {"C1": 950}, [])
    assert opened(job(), {"table": data})._loaded.description.sheets[0].columns.worksheet == "新"


def test_empty_styled_cells_are_no_part_of_the_grid():
    def paint(page):
        page["XFD2"].font = page["XFD90000"].font = Font(bold=True)

    (grid,) = read_grids(xlsx(paint), "table")
    assert [len(cells) for _, cells in grid.rows] == [5] * 4


def test_doubts_reach_the_results():
    rows = [[*row[:3], -row[3], row[4], 0, y] for row, y in zip(ROWS, (0, 0, 6), strict=True)]
    data = csv(["杭1本当たり"], [*HEADS, "X(m)", "Y(M)"], *rows)
    doubts = run(job(), {"table": data}).to_dict()["sheets"][0]["doubts"]
    keys = {doubt["key"] for doubt in doubts if doubt["key"].startswith("schedule_")}
    assert keys == {"schedule_per_pile", "schedule_same_place", "schedule_all_tension"}


def entries(rows):
    return [
        Entry(line, mark, "P1", "", {"count": count, "long": force})
        for line, (mark, count, force) in enumerate(rows)
    ]


def test_a_column_as_heavy_as_two_others_is_no_total():
    assert find_totals(entries([("C1", 1, 500), ("C2", 1, 500), ("C3", 2, 1000)])) == {}


@settings(derandomize=True, max_examples=60)
@given(st.lists(st.integers(300, 5000), min_size=3, max_size=30), st.text("あA9-", max_size=4))
def test_a_total_is_found_whatever_it_is_called(forces, mark):
    rows = [(f"C{n}", 1, force) for n, force in enumerate(forces)]
    assert list(find_totals(entries([*rows, (mark, len(rows), sum(forces))]))) == [len(rows)]
