"""Sections by name and from a maker's table, and the advice beside an NG."""

import io
import json
import re

import jsonschema
import openpyxl
import pytest
from helpers import assert_traceable, project, run, sheet_of, values_of
from sample_sections import sc

from calc.section.constants import derive_constants
from calc.tracing.scope import Scope
from inputs.sections import catalogue, named
from reportgen import InputError
from reportgen.language.wording import Wording

PIPE = {"type": "鋼管杭", "D": 600, "t": 9, "F": 235}
CAST = {"type": "場所打ち", "D": 1200, "Fc": 27, "bars": "12-D25", "grade": "SD345", "cover": 100}
TABLE = """杭の性能表
名称,杭種,外径(mm),肉厚,Fc,σce,Ap,ts,F,fc_long,fc_short,ft_long,ft_short,σd_long,σd_short,備考
M-600A,PHC,600,90,105,4,768,,,30,60,1,2,1.2,1.8,標準
M-600S,ＳＣ杭,600,90,105,,,9,325,30,60,,,,,
M-P,鋼管,600,12,,,,,235,,,,,,,
"""


def checked(name, sections=None, files=None, **forces):
    load = {"id": "a", "term": "short", "N": 0} | forces
    sheet = {"id": "S", "kind": "pile_section", "section": name, "loads": [load]}
    return run(project(sheet, sections=sections), files)


def advice_in(results):
    return Wording("en").plain(results._traces[0].remarks[0])


def test_no_named_section_has_a_doubt_and_each_says_what_is_assumed():
    names = list(named.names())
    assert {"PHC-1200-C", "SC-318.5-6-400", "SC-1100-25-490"} <= set(names)
    for name in names:
        s = Scope.scratch()
        derive_constants(s, named.section(name))
        assert s.trace.doubts == {}, name
        assert f"assume.named_{name.split('-')[0].lower()}" in [x.key for x in s.trace.assumptions]


def test_the_walls_are_the_catalogues():
    assert {
        int(x["D"]): int(x["t"]) for x in catalogue.rows().values()
    }.items() <= named.WALLS.items()


@pytest.mark.parametrize("name", ["PHC-600-B", "ＰＨＣ－６００－Ｂ", "phc600b", "PHC ー600ー B種"])
def test_a_phc_pile_by_name_has_the_makers_moment(name):
    results = checked(name, M=100, Q=50)
    assert values_of(results)["a.Ma"] == pytest.approx(201, abs=1)
    assert sheet_of(results)["status"] == "OK"


def test_an_sc_pile_by_name_has_the_makers_corroded_section():
    results = checked("sc-600-9.0-SKK490", M=100, Q=50)
    assert values_of(results)["Ie"] == pytest.approx(7411.27e6, rel=0.002)
    assert_traceable(results)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("PHC-650-A", "600, 700"),
        ("PHC-600.5-A", "600, 700"),
        ("PHC-600-D", "A, B or C"),
        ("PHC-600", "PHC-600-A"),
        ("SC-600-9", "SC-600-9-490"),
        ("SC-600-9-325", "400 or 490"),
        ("SC-300-25-490", "4.5 to 19"),
    ],
)
def test_a_wrong_name_is_told_the_right_form(name, words):
    with pytest.raises(InputError, match=words):
        checked(name)


def test_an_own_section_keeps_a_name_that_is_now_built_in():
    own = sc(600, 100, 12, 105)
    assert values_of(checked("PHC-600-A", {"PHC-600-A": own}))["t"] == 100
    assert values_of(checked("file", {"file": own}))["t"] == 100
    with pytest.raises(InputError, match="phc600a"):
        checked("PHC-600-A", {"phc600a": own})


def as_workbook(text):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for line in text.splitlines():
        book.active.append([float(x) if x[:1].isdigit() else x for x in line.split(",")])
    book.save(data)
    return data.getvalue()


@pytest.mark.parametrize("sections", ["m.csv", ["m.xlsx"], {"file": "m.csv", "X": PIPE}])
def test_a_makers_table_gives_its_printed_values(sections):
    files = {"m.csv": TABLE.encode("cp932"), "m.xlsx": as_workbook(TABLE)}
    assert values_of(checked("M-600A", sections, files))["a.Ma"] == pytest.approx(98, abs=1)
    assert values_of(checked("M-600S", sections, files))["Ae"] == pytest.approx(203_500, rel=0.002)


@pytest.mark.parametrize(
    ("old", "new", "place"),
    [
        (",768,", ",7b8,", "m.csv:3.*G3"),
        ("PHC,", "PC,", "m.csv:3.*B3"),
        ("M-600S", "M-600A", "m.csv:4.*A4"),
        ("M-600S", "", "m.csv:4.*name"),
        (",9,325", ",,325", "m.csv:4.*tube.thickness"),
        ("600,12,", "600,12,80", "m.csv:5.*E5"),
        ("600,12,", "600,400,", "m.csv:5.*D5"),
        ("備考", "Mas", "m.csv:2.*P2"),
    ],
)
def test_a_fault_in_a_table_names_its_cell(old, new, place):
    with pytest.raises(InputError, match=place):
        checked("M-600A", "m.csv", {"m.csv": TABLE.replace(old, new).encode()})


def test_a_named_or_tabled_section_can_be_the_lightest():
    assert "PHC-600-B," in advice_in(checked("PHC-600-A", M=190, Q=100))
    # At this force only the table's stronger concrete has anything left for bending.
    results = checked("PHC-600-A", "m.csv", {"m.csv": TABLE.encode()}, N=6000, M=190, Q=100)
    assert "M-600A," in advice_in(results)


def test_a_pipe_is_told_the_least_wall():
    # F*·Z is 442 kN·m at 9 mm, 621 at 12 and 742 at 14.
    assert " 14 mm" in advice_in(checked("X", {"X": PIPE}, M=700, Q=200))
    assert "is Y," in advice_in(
        checked("X", {"X": PIPE, "Y": PIPE | {"t": 12, "F": 325}}, M=700, Q=200)
    )
    assert "No usual wall" in advice_in(checked("X", {"X": PIPE}, M=7000, Q=2000))


def test_a_cast_pile_is_told_the_fewest_bars():
    count = int(re.search(r"(\d+)-D25", advice_in(checked("X", {"X": CAST}, M=1200, Q=400)))[1])
    statuses = [
        sheet_of(checked("X", {"X": CAST | {"bars": f"{n}-D25"}}, M=1200, Q=400))["status"]
        for n in (count - 1, count)
    ]
    assert statuses == ["NG", "OK"]
    assert "No bars" in advice_in(checked("X", {"X": CAST}, M=1200, Q=900))


def test_the_command_offers_named_sections_only_when_asked(command):
    def first(*flags):
        return json.loads(command("sections", "--json", "--D", 600, *flags)[1])[0]["name"]

    assert first("--M", 150) == first() == "CPRC-600-I"
    assert first("--M", 150, "--named") == "PHC-600-B"
    assert first("--named") == "PHC-600-A"


def test_the_schema_takes_files_of_sections_and_japanese_types(command):
    schema = jsonschema.Draft202012Validator(json.loads(command("schema")[1]))
    sheet = {"id": "S", "kind": "pile_section", "section": "X"}
    for sections in ("m.csv", ["m.csv"], {"file": "m.csv", "X": PIPE, "Y": CAST}):
        schema.validate(project(sheet, sections=sections))
    assert not schema.is_valid(project(sheet, sections={"X": PIPE | {"type": "木杭"}}))
