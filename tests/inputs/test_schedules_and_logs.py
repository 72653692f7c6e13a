import datetime
import io
import json
import zipfile

import openpyxl
import pytest
from helpers import boring_xml, example, opened

from inputs.ground.boring import classify, read_boring
from inputs.problems import BadInput
from reportgen import InputError

HEADS = ["柱符号", "杭符号", "本数", "長期軸力(kN)", "地震時変動軸力(kN)", "フーチング重量(kN)"]
ROWS = [
    ["010", "P1", 2, 1234, -500, 60],
    ["1E2", "P2", 1, 820.5, 900, 0],
    ["NO", "P3", 1, 700, 0, 40],
]


def text_of(rows, delimiter=",", end="\n"):
    return "".join(delimiter.join(map(str, row)) + end for row in rows)


def workbook_of(**sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        page = book.create_sheet(title)
        for row in rows:
            page.append(row)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def columns_from(data, columns="table"):
    description = example("building")
    description["sheets"][0]["columns"] = columns
    content = data.encode() if isinstance(data, str) else data
    schedule = opened(description, {"table": content})._loaded.description.sheets[0].columns
    return [[c.id, c.pile, c.count, c.long, c.seismic, c.footing] for c in schedule.columns]


CLEAN = text_of([HEADS, *ROWS])
SAME = {
    **{name: CLEAN.encode(name) for name in ("utf-8", "cp932", "utf-8-sig", "utf-16", "utf-16-le")},
    "crlf and tabs": text_of([HEADS, *ROWS], "\t", "\r\n"),
    "semicolons": "sep=;\n" + text_of([HEADS, *ROWS], ";"),
    "titles and gaps": text_of(
        [["柱軸力表"], [], ["", *HEADS], *(["", *row] for row in ROWS), ["", ""]]
    ),
    "wide": CLEAN.replace("1234", "１，２３４")
    .replace("-500", "▲500")
    .replace("(kN)", "（ｋＮ）")
    .replace("P2", "\u3000Ｐ２"),
    "quoted thousands": CLEAN.replace("1234", '"1,234"'),
    "english": text_of(
        [
            [
                "Column",
                "Pile type",
                "Piles",
                "Long-term [kN]",
                "Seismic (kN)",
                "Footing weight",
                "Note",
            ],
            *ROWS,
        ]
    ),
    "other units": CLEAN.replace("長期軸力(kN)", "長期軸力(MN)")
    .replace("1234", "1.234")
    .replace("820.5", "0.8205")
    .replace("700", "700 kN"),
    "units on their own row": text_of(
        [[h.partition("(")[0] for h in HEADS], ["", "", "本", "kN", "(kN)", "kN"], *ROWS]
    ),
    "heads repeated": text_of([HEADS, ROWS[0], HEADS, *ROWS[1:]]),
    "xlsx": workbook_of(cover=[["表紙"]], loads=[["柱軸力表"], [], HEADS, *ROWS]),
}


@pytest.mark.parametrize("name", SAME)
def test_a_schedule_as_people_save_it_gives_the_same_columns(name):
    assert columns_from(SAME[name]) == ROWS


def with_cell(value):
    return workbook_of(loads=[HEADS, ROWS[0], [*ROWS[1][:3], value, *ROWS[1][4:]], ROWS[2]])


REFUSED = {
    "decimal comma": (
        text_of([HEADS, *ROWS], ";").replace("820.5", "820,5"),
        "table:3: D3",
        "decimal mark",
    ),
    "thousands point": (
        CLEAN.replace("1234", "1.234").replace("820.5", "820"),
        "table:2: D2",
        "thousands mark",
    ),
    "unquoted thousands": (CLEAN.replace("1234", "1,234"), "table:2: G2", "no head"),
    "empty cell": (CLEAN.replace(",900,", ",,"), "table:3: E3", "empty"),
    "row with no mark": (CLEAN + ",P1,4,2754.5,400,100\n", "table:5: A5", "total"),
    "stray quote in a remark": (
        text_of([[*HEADS, "備考"], [*ROWS[0], '"a'], *ROWS[1:]]),
        "table:4: G4",
        "quote",
    ),
    "repeated column": (CLEAN.replace("1E2", "010"), "table:3: A3", "twice"),
    "unknown head": (CLEAN.replace("フーチング重量", "その他"), "table:1: F1", "ignore"),
    "wrong unit": (CLEAN.replace("長期軸力(kN)", "長期軸力(m)"), "table:1: D1", "converted"),
    "unit only in the title": ("単位: tf\n" + CLEAN.replace("(kN)", ""), "table:2: D2", '"tf"'),
    "row above the heads": (text_of([ROWS[0], HEADS, *ROWS[1:]]), "table:1", "looks like data"),
    "euc-jp": (CLEAN.encode("euc_jp"), "table", "UTF-8"),
    "formula never calculated": (with_cell("=1+1"), "table:3: loads!D3", "save it again"),
    "date": (with_cell(datetime.date(2026, 1, 2)), "table:3: loads!D3", "date"),
    "two schedules": (workbook_of(a=[HEADS, *ROWS], b=[HEADS, *ROWS]), "table", "a, b"),
    "cut workbook": (with_cell(1)[:900], "table", "xlsx"),
    "too many rows": (CLEAN + "a,P1,1,1,1,1\n" * 21_000, "table:", "20000 rows"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_what_is_ambiguous_is_refused_with_its_cell(name):
    data, place, cause = REFUSED[name]
    with pytest.raises(InputError) as error:
        columns_from(data)
    first = str(error.value.problems[0])
    assert first.startswith(place)
    assert cause in first


def test_a_worksheet_and_columns_to_ignore_can_be_named():
    data = workbook_of(a=[HEADS, ROWS[0]], b=[[*HEADS, "階"], *([*row, 1] for row in ROWS)])
    assert columns_from(data, {"file": "table", "sheet": "b", "ignore": ["階"]}) == ROWS


def test_a_workbook_that_unzips_too_large_is_refused():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/big.xml", b" " * 100_000_001)
    with pytest.raises(InputError, match="100 MB"):
        columns_from(file.getvalue())


LAYERS = [("01.80", "\u3000埋土（砂）"), (7.4, "シルト混じり砂"), ("", ""), (12, "砂質シルト")]
TESTS = [(1.15, 3, 450), (2.15, "00", 340), (3.15, "", ""), (4.15, 50, 130), (5.15, 50, 0)]


@pytest.mark.parametrize("version", ["2.10", "3.00", "4.00", "5.00"])
def test_every_dtd_gives_the_same_log(command, tmp_path, version):
    (tmp_path / "BED.XML").write_bytes(boring_xml(LAYERS, TESTS, version, ("", "3.1", "-99.99")))
    log = json.loads(command("boring", tmp_path / "BED.XML", "--json")[1])
    assert [(x["bottom"], x["soil"]) for x in log["layers"]] == [
        (1.8, "fill"),
        (7.4, "sand"),
        (12, "clay"),
    ]
    assert [x["N"] for x in log["spt"]] == pytest.approx([2, 0, 50 * 30 / 13, 50])
    assert (log["spt"][0]["penetration_mm"], log["water_level"]) == (450, 3.1)
    assert "砂質シルト" in command("boring", tmp_path / "BED.XML")[1]


@pytest.mark.parametrize(
    ("name", "soil"),
    [
        ("シルト質砂", "sand"),
        ("礫混じり粘土", "clay"),
        ("シルト・礫混じり細砂", "sand"),
        ("細～中砂", "sand"),
        ("玉石混じり砂礫", "gravel"),
        ("ｼﾙﾄ", "clay"),
        ("砂・シルト互層", "alternating"),
        ("砂・シルト", "alternating"),
        ("砂岩", "rock"),
        ("盛土（砂礫）", "fill"),
        ("腐植土", "organic"),
    ],
)
def test_a_names_last_word_decides_its_class(name, soil):
    assert classify(name) == soil


LOG = boring_xml(LAYERS, TESTS)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (LOG.replace(b'SYSTEM "BED.DTD"', b'[<!ENTITY a "aaaa">]'), "error.entity"),
        (LOG.replace(b">7.4<", b">&outside;<"), "error.entity"),
        (LOG[:-30] + b"\n", "error."),
        (LOG.replace(b"4.00", b"9.00"), "error.dtd"),
        (LOG.replace(b"4.00", b"3.00"), "error."),
        (LOG.replace(b">7.4<", b">1.2<"), "error.layer_order"),
        (LOG.replace(b">450<", b">30<"), "error.penetration_unit"),
        (LOG.replace(b">3<", b">x<"), "error.not_a_number"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_log_that_cannot_be_trusted_is_refused(data, cause):
    with pytest.raises(BadInput) as error:
        read_boring(data, "BED.XML")
    assert error.value.problems[0].text.key.startswith(cause)
