"""Files of rows are read as their author sees them."""

import io

import openpyxl
import pytest
from helpers import checks_of, keys_of, project, run, values_of
from openpyxl.styles import Font

from reportgen import InputError

STEPS = b"""steps:
- {name: b, unit: mm}
- {name: Q, unit: kN}
- {name: shear, check: Q <= b * 0.4 kN/mm}
"""
HEADS, BARE = ["符号", "b (mm)", "Q (kN)"], ["符号", "b", "Q"]
ROWS = [["B1", 300, 100], ["B2", 300, 110], ["B3", 350, 95]]
ALL = {"B1": 100, "B2": 110, "B3": 95}


def csv(*rows, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows).encode()


def xlsx(change, rows=(HEADS, *ROWS)):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(file)
    return file.getvalue()


def styled(cell, rows=(HEADS, *ROWS), **style):
    return xlsx(lambda page: [setattr(page[cell], *pair) for pair in style.items()], rows)


def hidden_worksheet(page):
    page.sheet_state = "hidden"
    page.parent.create_sheet("表紙").append(["表紙"])
    page.parent.active = 1


def worked(data, *steps):
    use = {"name": "B", "use": "beam.yml", "rows": "rows"}
    sheet = {"id": "T", "kind": "formulas", "steps": [use, *steps]}
    return run(project(sheet), {"beam.yml": STEPS, "rows": data})


def read(data):
    results = worked(data)
    forces = {key[2:-2]: Q for key, Q in values_of(results).items() if key.endswith(".Q")}
    return forces, {key.removeprefix("B.rows_") for key in keys_of(results)}


SOUND = {
    **{x: csv(HEADS, *ROWS, [x, "", 305]) for x in ("合計", "合　計", "計", "Total", "Σ", "")},
    "every column added": csv(HEADS, *ROWS, ["合計", 950, 305]),
    "a width repeated": csv(HEADS, *ROWS, ["合計", 300, 305]),
    "total on top": csv(HEADS, ["総計", "-", 305], *ROWS),
    "subtotals": csv(
        HEADS, *ROWS[:2], ["小計", "", 210], ROWS[2], ["小計", "", 95], ["合計", "", 305]
    ),
    "greatest": csv(HEADS, *ROWS, ["最大", 350, 110]),
    "mean": csv(HEADS, *ROWS, ["平均", 316.7, 101.7]),
    "row of units": csv(BARE, ["", "(cm)", "(N)"], *([x, b / 10, Q * 1000] for x, b, Q in ROWS)),
    "other brackets": csv(["符号", "b【mm】", "Q kN"], *ROWS),
    "repeated heads": csv(HEADS, ROWS[0], HEADS, *ROWS[1:]),
    "ditto": csv(HEADS, ROWS[0], ["B2", "〃", 110], ROWS[2]),
    "footnote": csv(HEADS, *ROWS, ["※長期荷重による"]),
    "remarks": csv([*HEADS, "備考"], [*ROWS[0], "t=150 スラブ付き"], *ROWS[1:]),
    "format agrees": styled("C2", number_format='0" kN"'),
    "words over the heads": csv(["", "梁幅 (mm)", "せん断力 (kN)"], BARE, *ROWS),
    **{
        title: csv([title], BARE, *ROWS)
        for title in (
            "小梁リスト (単位: mm、kN)",
            "N棟 スパン 6 m Fc=24N/mm2 t=150",
            "単位: 長さ mm スパン m 応力度 N/mm2",
            "Beams in m-block",
            "ボストン支店 スケルトン",
        )
    },
}


@pytest.mark.parametrize("name", SOUND)
def test_a_sound_file_raises_no_doubt(name):
    assert read(SOUND[name]) == (ALL, set())


def test_a_total_is_not_checked_as_a_member():
    results = worked(SOUND["合計"], {"name": "ΣQ", "sum": "B.Q"})
    assert (results.status, results.value("T.ΣQ")) == ("OK", 305)
    assert max(x["ratio"] for x in checks_of(results).values()) == pytest.approx(110 / 120)


@pytest.mark.parametrize(
    "rows",
    [
        [["max", 300, 110], ["min", 300, 20]],
        [*ROWS, ["max", 300, 118]],
        [["1F合計", 300, 110], ["2F合計", 300, 90]],
        [["屋根", 300, 40], ["床", 300, 60], ["壁", 300, 100]],
        [["B1", 300, 20], ["B2", 300, 30], ["B3", 300, 50], ["B4", 300, 100]],
    ],
)
def test_members_that_only_look_like_totals_are_worked(rows):
    assert read(csv(HEADS, *rows)) == ({name: Q for name, _, Q in rows}, set())


WITHOUT_B2 = {"B1": 100, "B3": 95}
DOUBTFUL = [
    ("left_out", xlsx(lambda page: setattr(page.row_dimensions[3], "hidden", True)), WITHOUT_B2),
    ("left_out", styled("A3", font=Font(strike=True)), WITHOUT_B2),
    ("hidden_columns", xlsx(lambda page: setattr(page.column_dimensions["C"], "hidden", 1)), ALL),
    ("worksheet", xlsx(hidden_worksheet), ALL),
    ("total", csv(HEADS, *ROWS, ["全体", 950, 305]), ALL | {"全体": 305}),
    ("total_differs", csv(HEADS, *ROWS, ["合計", "", 420]), ALL),
    ("total_differs", csv(HEADS, *ROWS, ["合計", 950, 420]), ALL),
    *(
        ("unit", csv([title], BARE, *ROWS), ALL)
        for title in ("単位: tf", "小梁 (t)", "単位はトン", "寸法は cm", "単位: m, kN", "×10 kN")
    ),
    ("unit", csv(["単位: tf"], HEADS, *ROWS), ALL),
    ("unit", csv(BARE, *ROWS, ["※単位は t"]), ALL),
    ("unit", csv(["", "梁幅 (cm)", "せん断力 (kN)"], BARE, *ROWS), ALL),
    ("unit", xlsx(lambda page: setattr(page, "title", "応力 (tf)"), (BARE, *ROWS)), ALL),
    ("format", styled("C2", number_format='0" tf"'), ALL | {"B1": 980.665}),
    ("format", styled("C2", number_format='"tf "0'), ALL),
    ("remark", csv([*HEADS, "備考"], [*ROWS[0], "1.5倍する"], *ROWS[1:]), ALL),
    ("remark", csv(HEADS, *ROWS, ["※B2は180に変更"]), ALL),
    ("open_quote", csv([*HEADS, "備考"], ROWS[0], [*ROWS[2], '"旧'], ROWS[1]), WITHOUT_B2),
    ("point", csv(HEADS, *ROWS, ["B4", 300, "1.200"], separator=";"), ALL | {"B4": 1.2}),
]


@pytest.mark.parametrize(("key", "data", "forces"), DOUBTFUL, ids=[case[0] for case in DOUBTFUL])
def test_what_may_be_misread_is_one_doubt(key, data, forces):
    assert read(data) == (forces, {key})


def test_a_format_gives_its_unit_to_a_bare_column():
    data = styled("C2", (BARE, ["B1", 300, 10]), number_format='0"トン"')
    assert read(data) == ({"B1": pytest.approx(98.0665)}, set())


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (styled("C3", font=Font(strike=True)), "struck out"),
        (csv(["符号", "b (mm)", "Q (kip)"], *ROWS), 'C2 Q: .*"kip"'),
        (styled("C3", value="=C2*1.1"), "C3"),
        (xlsx(lambda page: page.merge_cells("B2:B3")), "merged with B2"),
        (csv(HEADS, ROWS[0], ["※ここから先は単位が t になる"], ROWS[1]), "rows:3"),
    ],
)
def test_what_cannot_be_read_is_refused_at_its_cell(data, words):
    with pytest.raises(InputError, match=words):
        worked(data)


def test_a_total_that_a_released_input_quotes_keeps_its_keys():
    results = worked(SOUND["every column added"], {"name": "Q", "from": "T.B.合計.Q"})
    assert (results.value("T.Q"), keys_of(results)) == (305, {"B.rows_total_quoted"})
