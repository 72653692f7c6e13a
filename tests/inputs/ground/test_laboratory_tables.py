import io
from itertools import zip_longest

import openpyxl
import pytest
from helpers import boring_xml, opened, project, run, values_of
from hypothesis import given
from hypothesis import strategies as st
from schedules import workbook

from reportgen import InputError

LAYERS = {"layers": [{"bottom": 9, "soil": "sand"}], "tests": [{"depth": 3, "N": 6}]}
SAMPLES = [(2.85, 3.15, 12, 1.8), (5, 5.8, 71.5, 1.65)]
STANDARD = """試料番号,上端深度(m),下端深度(m),湿潤密度(g/cm3),自然含水比(%),\
礫分(%),砂分(%),シルト分(%),粘土分(%)
S-1,2.85,3.15,1.80,31.0,0,88,8,4
S-2,5.00,5.80,1.65,55.2,0.5,28,41.5,30
"""
FORM = """土質試験結果一覧表（基礎地盤）
調査件名,架空ビル地質調査,,整理年月日,2026年5月1日

試料番号（深　さ）,,,"1-1
（2.85～3.15m）","T1-2
（5.00～5.80m）"
一般,湿潤密度 ρt,g/cm³,1.800,1.650
,乾燥密度 ρd,g/cm³,1.374,1.063
,土粒子の密度 ρs,g/cm³,2.685,2.650
,自然含水比 wn,％,31.0,55.2
粒度,石　分（75mm以上）,％,,
,礫　分1)（2～75mm）,％,0.0,0.5
,砂　分1)（0.075～2mm）,％,88.0,28.0
,シルト分1)（0.005～0.075mm）,％,8.0,41.5
,粘土分1)（0.005mm未満）,％,4.0,30.0
,最大粒径,mm,2,4.75
,均等係数 Uc,,3.2,－
コンシステンシー特性,液性限界 wL,％,NP,58.1
,塑性指数 Ip,,NP,27.4
分類,地盤材料の分類名,,細粒分まじり砂,砂質粘土
圧密,圧密降伏応力 pc,kN/m²,,120
一軸圧縮,一軸圧縮強さ qu,kN/m²,,62.0
,,,,58.4
特記事項,1) 石分を除いた75mm未満の土質材料に対する百分率で表す。
"""


def job(table, log=None, **more):
    data = table.encode() if isinstance(table, str) else table
    ground = ({"boring": "log"} if log else LAYERS) | {"laboratory": "table"} | more
    files = {"table": data} | ({"log": log} if log else {})
    return project({"id": "S1", "kind": "ground", "ground": ground}), files


def samples(table, log=None):
    return opened(*job(table, log))._loaded.description.sheets[0].ground.laboratory


def read(table, log=None):
    return [(x.depth, x.bottom, x.fines, x.density) for x in samples(table, log)]


def turned(text):
    rows = (line.split(",") for line in text.splitlines())
    return "\n".join(map(",".join, zip_longest(*rows, fillvalue="")))


def under(heads, *depths):
    first, second = depths or ("2.85～3.15", "5.00～5.80")
    return f"{heads}\n{first},12,1.8,31\n{second},71.5,1.65,55\n"


HEADS = "深度,細粒分含有率,湿潤密度,含水比"
TABLES = {
    "silt and clay": STANDARD,
    "symbols and units": under("深さ z (m),細粒分含有率 Fc (%),湿潤密度 ρt (g/cm³),含水比 w (%)"),
    "units with no brackets": under("採取深度 m,細粒分含有率Fc％,湿潤密度ρt Mg/m3,含水比wn%"),
    "symbols in brackets": under("深度[GL-m],細粒分含有率(Fc)[%],湿潤密度(ρt)[t/m3],w"),
    "symbols alone": under("深度,FC,ρt,ρd"),
    "English": under("Sample depth (m),Fines content Fc (%),Wet density (g/cm3),Dry density"),
    "a row of units": under(f"{HEADS}\n(m),(%),(g/cm3),(%)"),
    "rows of symbols and units": under(f"{HEADS}\n,Fc,ρt,wn\nGL-m,%,g/cm3,%"),
    "names on two rows": under("採取,細粒分,湿潤,自然\n深度,含有率,密度,含水比"),
    "groups": under(",粒度,一般,\n深度,細粒分,湿潤密度,含水比"),
    "a sieve": under("深度,0.075mm通過率(%),湿潤密度,2mm通過率(%)"),
    "the coarse fraction": under("深度,細粒分含有率(75μm未満),湿潤密度,粗粒分含有率"),
    "silt with clay": under("深度,シルト・粘土分(%),湿潤密度,最大乾燥密度"),
    "half-width kana": STANDARD.replace("シルト", "ｼﾙﾄ"),
    "a density called a weight": under("深度,細粒分,単位体積重量(g/cm3),含水比"),
    "capitals": STANDARD.upper(),
    "other symbols": STANDARD.replace("シルト分", "シルト分 M ").replace("粘土分", "粘土分 Cc "),
    "two languages": under("深度 Depth,細粒分含有率 Fines (JIS A 1223),湿潤密度 Wet density,w"),
    "fines explained": under("深度,細粒分(シルト+粘土),湿潤密度(平均),w"),
    "exponents": STANDARD.replace("2.85", "2.85E+00").replace("41.5", "4.15E+01"),
    "dashes": under(HEADS, "2.85-3.15", "5.0 － 5.8"),
    "metres": under(HEADS, "2.85m～3.15m", "(5.00〜5.80 m)"),
    "levels": under(HEADS, "GL-2.85～-3.15m", "GL-5.00～GL-5.80"),
    "heights": under("深度(GL m),細粒分,湿潤密度,含水比", "-2.85～-3.15", "-5～-5.8"),
    "three cells": under("深度(m),,,細粒分,湿潤密度,含水比", "2.85,～,3.15", "5,～,5.8"),
    "two cells": under("深度(m),,細粒分,湿潤密度,含水比", "2.85,3.15", "5～,5.8"),
    "ends": under("深度,,細粒分,湿潤密度,含水比\n上端,下端", "2.85,3.15", "5,5.8"),
    "from and to": under("深度,,細粒分,湿潤密度,含水比\n自,至", "2.85,3.15", "5,5.8"),
    "a middle too": under("中心深度,上端,下端,Fc,ρt,w", "3,2.85,3.15", "5.4,5,5.8"),
    "elevations": under("標高,,深度,,Fc,ρt,w\n上端,下端,上端,下端", "9,8,2.85,3.15", "7,6,5,5.8"),
    "names over depths": under("試料番号,(深さ),Fc,ρt,w", "1-1,(2.85～3.15m)", "1-2,(5.00～5.80m)"),
    "titles and notes": f"土質試験結果\n孔口標高,3.2\n{STANDARD}※ 粒度は JIS A 1204 による\n",
    "a mean": STANDARD + "平均,3.9,4.5,1.73,43.1,0.3,58,24.8,17\n",
    "an untested sample": STANDARD + "S-3,7.0,7.3,-,40.0,－,,*,\n",
    "one hole": "孔番号," + STANDARD.replace("S-1", "B-1,S-1").replace("S-2", ",S-2"),
    "fines twice": "深度,Fc,細粒分含有率,ρt,w\n2.85~3.15,12,,1.8,1\n5~5.8,71.5,71.5,1.65,1",
    "no sedimentation": STANDARD.replace("88,8,4", "88,12,"),
    "repeated heads": STANDARD.replace("S-2", STANDARD.partition("\n")[0] + "\nS-2"),
}


@pytest.mark.parametrize("name", TABLES)
def test_tables_as_laboratories_write_them(name):
    assert read(TABLES[name]) == SAMPLES


@pytest.mark.parametrize("name", [x for x in TABLES if x != "titles and notes"])
def test_the_same_with_the_samples_in_columns(name):
    assert read(turned(TABLES[name])) == SAMPLES


def test_the_usual_form_of_a_summary():
    assert read(FORM) == SAMPLES
    assert [(x.clay_content, x.plasticity_index) for x in samples(FORM)] == [(4, 0), (30, 27.4)]


def test_a_second_page_of_the_form_adds_its_samples():
    page = FORM.replace("2.85～3.15", "6.00～6.30").replace("5.00～5.80", "8.00～8.80")
    assert read(FORM + page) == [*SAMPLES, (6, 6.3, 12, 1.8), (8, 8.8, 71.5, 1.65)]


def test_samples_of_one_hole_may_be_listed_by_their_kind():
    assert len(samples("試料番号,深度,Fc,w\nT1-1,8,80,1\nP1-1,2,9,1\nD-1,1,9,1")) == 3


def test_the_fines_reach_the_assessment_and_name_both_cells():
    shaking = {"water_level": 1, "liquefaction": {"acceleration": 2}}
    table = STANDARD.rpartition("S-2")[0]
    # AIJ's FL at 3 m, where 12 % of fines add 6.4 to N.
    stress = 3 * 17.64
    root = 16 * (6 * (100 / (stress - 20)) ** 0.5 + 6.4) ** 0.5
    safety = 0.45 * 0.57 * (root / 100 + (root / 80) ** 14)
    safety /= 0.65 * 2 / 9.8 * stress / (stress - 20) * (1 - 0.015 * 3)
    assert values_of(run(*job(table, **shaking)))["ground_spt1_FL"] == pytest.approx(safety)
    origin = samples(table)[0].origin("fines")
    assert (origin.field, origin.typed) == ("H2 シルト分(%) + I2 粘土分(%)", "8 % + 4 %")


@pytest.mark.parametrize(
    ("head", "typed", "weight", "density"),
    [
        ("湿潤密度(kN/m3)", 17.6, 17.6, None),
        ("湿潤単位体積重量 γt (tf/m3)", 2, 19.6133, None),
        ("湿潤密度(kg/m3)", 1800, None, 1.8),
    ],
)
def test_the_unit_tells_a_weight_from_a_density(head, typed, weight, density):
    (sample,) = samples(f"深度,{head},含水比\n3,{typed},30")
    assert (sample.unit_weight, sample.density) == (weight, density)


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def test_a_workbook_with_merged_cells_and_percent_formats():
    rows = [
        ["深度", None, "湿潤密度", "シルト分", "粘土分", "試験日"],
        [2.85, 3.15, 1.8, 0.12, None, "#N/A"],
        [None, None, 1.82],
    ]
    book = openpyxl.load_workbook(io.BytesIO(workbook(rows, ["A1:B1", "A2:A3", "B2:B3", "D2:E2"])))
    book.active["D2"].number_format = "0.0%"
    assert read(saved(book)) == [(2.85, 3.15, 12, 1.8), (2.85, 3.15, None, 1.82)]
    book.active.row_dimensions[3].hidden = True
    with pytest.raises(InputError, match="hidden"):
        read(saved(book))


def two_sheets(first, second=STANDARD):
    book = openpyxl.Workbook()
    for sheet, text in ((book.active, first), (book.create_sheet("B-2"), second)):
        for line in text.splitlines():
            sheet.append(line.split(","))
    return saved(book)


NAMED = "<ボーリング名>Ｂ－２</ボーリング名><コア情報>"
LOG = boring_xml([(9, "砂")], []).replace("<コア情報>".encode("cp932"), NAMED.encode("cp932"))
TWO_HOLES = "孔番号,深度,Fc\nB-1,2,30\n,4,31\nB-2,3,8\n〃,5,9\n"


def test_of_several_holes_the_logs_own_is_read():
    assert [x.fines for x in samples(TWO_HOLES, LOG)] == [8, 9]
    assert read(two_sheets(under(HEADS, "1", "2")), LOG) == SAMPLES


def test_a_plain_table_beside_the_laboratorys_own_is_still_the_one_read():
    assert read(two_sheets("深度,細粒分\n3,7", turned(STANDARD))) == [(3, None, 7, None)]


REFUSED = [
    ("several holes", TWO_HOLES),
    ("start again", FORM + FORM),
    ("Several worksheets", two_sheets(STANDARD)),
    ("not understood", under("深度,細粒分含有律,湿潤密度,含水比")),
    ("not understood", under("深度,細粒分,密度,含水比")),
    ("Give both", under("深度,シルト分,湿潤密度,含水比")),
    ("Give both", STANDARD.replace("88,8,4", "88,8,")),
    ("Give both", STANDARD.replace("88,8,4", "88,,4")),
    ("over 100", STANDARD.replace("88,8,4", "88,80,4")),
    ("not silt plus clay", "深度,Fc,シルト分,粘土分\n3,40,8,4"),
    ("mean the same", "深度,Fc,細粒分,含水比\n3,40,8,4"),
    ("no depth", STANDARD.replace("2.85,3.15", ",")),
    ("not a depth", under(HEADS, "3.15～2.85", "5")),
    ("not a depth", under(HEADS, "2.8.5", "5")),
    ("not a depth", "試料番号(深さ),Fc,w\n1-1,12,30"),
    ("under no head", STANDARD.replace("1.80", "1,80")),
    ("one cell", STANDARD + "S-3 7.0 7.3 1.7 40 0 60 30 10"),
    ("an error", STANDARD.replace("1.65", "#SPILL!")),
    ("not a number", STANDARD.replace("41.5", "<5")),
    ("ft", under("深度(ft),細粒分,湿潤密度,含水比")),
    ("No heads", "試料,含水比\nS-1,30"),
    ("empty", STANDARD.partition("S-1")[0]),
    ("start again", "試料番号,深度,Fc,w\n1-1,2,30,1\n1-2,5,30,1\n2-1,3,8,1"),
    ("start again", "試料番号(深さ),Fc,w\nB1-1 (5.0m),30,1\nB2-1 (3.0m),8,1"),
    ("quote", '深度,Fc,ρt,w,土質\n2,30,1.8,1,"砂\n3,8,1.8,1,砂\n'),
]


@pytest.mark.parametrize(("cause", "table"), REFUSED, ids=range(len(REFUSED)))
def test_what_cannot_be_read_with_certainty_is_refused(cause, table):
    with pytest.raises(InputError, match=cause):
        read(table)


@given(st.permutations([0, 3, 4, 5, 6, 7, 8]), st.integers(0, 7), st.booleans())
def test_the_order_of_the_items_does_not_matter(order, at, in_columns):
    order = [*order[:at], 1, 2, *order[at:]]
    rows = (line.split(",") for line in STANDARD.splitlines())
    text = "\n".join(",".join(row[index] for index in order) for row in rows)
    assert read(turned(text) if in_columns else text) == SAMPLES
