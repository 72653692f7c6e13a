import re

import pytest
from helpers import EXAMPLES, assert_traceable, keys_of, values_of
from schedules import calculated, doubts_of, forces_of, read, refusal, workbook

from reportgen import calculate

EXPORTED = (EXAMPLES / "apartment-ss7.csv").read_bytes()
TEXT = EXPORTED.decode("cp932").replace("\r\n", "\n")
ROWS = [line.split(",") for line in TEXT.splitlines()]
REACTIONS = """ApName,Super Build／SS7
name=支点反力表,case=標準
層,X軸,Y軸,鉛直反力[kN],,,,,,水平反力[kN]
,,, G+P, S,EX+,EX-,EY+,EY-,EX+
<data>
1FL,1,A,900,20,-300,310,-200,190,55,<RE>
B1FL,2A,A,1200,30,300,-310,-100,110,66,<RE>
"""
CAP_LIST = """
name=独立杭基礎断面リスト
符号,杭,,コンクリート
,本数-符号,配置,せい
,,,mm
<data>
F1,1-P1,,500,<RE>
F2,2-P1,X並び,800,<RE>
"""


def without(*titles):
    return re.sub(rf"(?s)name=(?:{'|'.join(titles)})\n.*?(?=name=|\Z)", "", TEXT)


def block(title):
    return re.search(rf"(?s)name={title}\n.*?(?=name=|\Z)", TEXT)[0]


def summary(data):
    return [(c.id, c.pile, c.count, c.long, c.cases, c.x, c.y) for c in read(data).columns]


def test_an_export_gives_each_case_once():
    results = calculated(EXPORTED)
    assert_traceable(results)
    values = values_of(results)
    assert values["P1.count"] == 20
    assert values["3-B.N_long"] == pytest.approx((722.5 + 46.1) / 2)
    assert values["1-A.N_short_min"] == pytest.approx(318.4 + 19.4 - 148.2)
    assert summary(EXPORTED)[-1][-2:] == (16.2, 9)
    assert doubts_of(EXPORTED) == set()


SAVED = {
    "by Excel": lambda: (
        "\ufeff" + "\r\n".join(",".join(row + [""] * (30 - len(row))) for row in ROWS)
    ),
    "with tabs": lambda: TEXT.replace(",", "\t").encode("utf-16"),
    "xlsx": lambda: workbook(
        [[float(x) if re.fullmatch(r"\d+(\.\d+)?", x) else x for x in r] for r in ROWS]
    ),
    "with a twin": lambda: (
        TEXT + "name=支持力検討用軸力表（グリッド形式）,層=1FL\n,,1\n<data>\nA,L,9\n"
    ),
    "with reactions": lambda: TEXT + REACTIONS.partition("\n")[2],
    "with a block twice": lambda: TEXT + block("支持力検討用軸力表"),
    "whole": lambda: (
        TEXT + ("name=梁応力表\na;b\n<data>\n" + "1,2|3,<RE>\n" * 80 + "1," * 250 + "\n") * 300
    ),
}


@pytest.mark.parametrize("name", SAVED)
def test_an_export_saved_again_or_whole_reads_the_same(name):
    assert summary(SAVED[name]()) == summary(EXPORTED)


def test_other_blocks_stand_in_for_those_that_are_missing():
    text = without("支持力検討用軸力表", "杭設計用軸力表") + CAP_LIST
    assert forces_of(text, "2-A") == forces_of(TEXT, "2-A")
    assert read(text).export.others == ("独立杭基礎断面リスト", "基礎自重", "節点座標(構造心)")


def test_reactions_take_their_piles_from_the_project():
    options = {"pile": "P1", "count": 2, "footing": 40, "overrides": {"1-A": {"count": 1}}}
    expected = {"long": 940, "L+S": 960, "L+Ex": 640, "L-Ex": 1250, "L+Ey": 740, "L-Ey": 1130}
    assert forces_of(REACTIONS, "1-A", **options) == expected
    assert forces_of(REACTIONS, "2A-A", **options)["long"] == 620


WEIGHTS = """name=基礎自重
層,X軸,Y軸,符号,Wf',Wf
,,,,kN,kN
<data>
1FL,1,A,F1,70,90,<RE>
B1FL,2A,A,F1,80,110,<RE>
"""
SUPPLIED = {"pile": "P1", "count": 1}


def held(text, **options):
    return {mark: x.value for mark, x in read(text, **SUPPLIED, **options).held_weights.items()}


def test_reactions_already_hold_the_weights_that_the_export_lists():
    forces = forces_of(REACTIONS + WEIGHTS, "1-A", **SUPPLIED)
    assert (forces["long"], forces["L+Ex"]) == (900, 600)
    assert held(REACTIONS + WEIGHTS) == {"1-A": 90, "2A-A": 110}
    assert read(REACTIONS + WEIGHTS, **SUPPLIED).export.holds_cap_weight
    assert doubts_of(REACTIONS + WEIGHTS, **SUPPLIED) == set()


@pytest.mark.parametrize("typed", [{"footing": 40}, {"overrides": {"1-A": {"footing": 40}}}])
def test_a_weight_typed_on_top_of_them_is_set_aside_with_a_doubt(typed):
    assert forces_of(REACTIONS + WEIGHTS, "1-A", **SUPPLIED, **typed)["long"] == 900
    assert doubts_of(REACTIONS + WEIGHTS, **SUPPLIED, **typed) == {"ss7_footing"}


def test_a_support_whose_weight_is_not_listed_holds_none():
    text, typed = REACTIONS + WEIGHTS.rpartition("B1FL")[0], {"2A-A": {"footing": 40}}
    assert (held(text)["2A-A"], doubts_of(text, **SUPPLIED)) == (0, {"ss7_weight"})
    assert held(text, overrides=typed)["2A-A"] == 40
    assert forces_of(text, "2A-A", **SUPPLIED, overrides=typed)["long"] == 1240


PRIMED = """name=基礎設計用軸力表
層,X軸,Y軸,符号,N' [kN]
,,,,L,L+Ex,L-Ex,L+Ey,L-Ey
<data>
1FL,1,A,F1,210,110,310,130,290,<RE>
"""


@pytest.mark.parametrize("prime", ["'", "′", "’", "＇"])
def test_the_forces_for_the_caps_may_be_headed_with_a_prime(prime):
    forces = forces_of(PRIMED.replace("'", prime) + WEIGHTS, "1-A", **SUPPLIED)
    assert (forces["long"], forces["L+Ex"]) == (210 + 90, 110 + 90)


def test_a_project_that_only_fits_the_reactions_beside_a_primed_block_still_opens():
    text = REACTIONS + PRIMED
    assert read(text, **SUPPLIED).export.forces == "基礎設計用軸力表"
    overrides = {"2A-A": {"count": 2}}
    assert read(text, **SUPPLIED, overrides=overrides).export.forces == "支点反力表"


DOUBTFUL = {
    "ss7_weight": without("支持力検討用軸力表", "基礎自重"),
    "ss7_absent": re.sub(r"1FL,2,B,F2,P1.*\n", "", TEXT),
    "ss7_differs": TEXT.replace("1FL,1,A,P1,1,", "1FL,1,A,P1,2,"),
    "ss7_stacked": REACTIONS.replace("2A", "1"),
}


@pytest.mark.parametrize("key", DOUBTFUL)
def test_blocks_that_do_not_add_up_are_doubts(key):
    options = {"pile": "P1", "count": 1} if key == "ss7_stacked" else {}
    assert doubts_of(DOUBTFUL[key], **options) == {key}


REFUSED = {
    "no column forces": (without("支持力検討用軸力表", "基礎設計用軸力表"), {}),
    "gives no pile": (REACTIONS, {}),
    "gives no count": (REACTIONS, {"pile": "P1"}),
    "count twice": (TEXT, {"footing": 20}),
    "for every column": (TEXT, {"count": 3}),
    'no column "9-A"': (TEXT, {"overrides": {"9-A": {"count": 3}}}),
    "cut short": (TEXT[:-12], {}),
    "another value": (TEXT + block("支持力検討用軸力表").replace("337.8", "400"), {}),
    "lacks the load case L": (TEXT.replace("P1,337.8", "P1,"), {}),
    "not a number": (TEXT.replace("P1,337.8", "P1,*****"), {}),
    '"L+T" is not known': (TEXT.replace("L+S", "L+T"), {}),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_an_export_that_cannot_be_trusted_is_refused(cause):
    text, options = REFUSED[cause]
    assert cause in refusal(text, **options)


AS_TYPED = "{x: 780 kN, y: 820 kN}"  # with 290 kN from the foundation: 1070 and 1110
X_ROW = "X加力,1FL,780.0,2900.0,0.100,,,1.000,1070.0,<RE>"


def under_x(row):
    return TEXT.replace(X_ROW, f"{X_ROW}\n{row},<RE>")


@pytest.mark.parametrize(
    ("typed", "export", "doubted", "unread"),
    [
        (AS_TYPED, TEXT, "", False),
        ("820 kN", TEXT, "", False),
        ("780 kN", TEXT, "y", False),
        ("{x: 820 kN, y: 780 kN}", TEXT, "y", False),
        ("{x: 280 kN, y: 820 kN}", TEXT, "x", False),
        ("{x: 280 kN, y: 620 kN}", TEXT, "xy", False),  # an answer to one must not hide the other
        ("280 kN", TEXT.replace("X加力", "L+Ex").replace("Y加力", "+Y"), "xy", False),
        (AS_TYPED, under_x(",B1FL,,,,,,,300.0"), "x", False),
        (AS_TYPED, under_x("X負加力,1FL,,,,,,,-1070.0"), "", False),
        ("280 kN", without("杭の負担水平力"), "", False),
        ("280 kN", TEXT.replace("1070.0", "***").replace("1110.0", ""), "", True),
        ("280 kN", TEXT.replace("1110.0,<RE>", "11"), "x", True),
        (AS_TYPED, TEXT.replace(X_ROW, ""), "", True),
    ],
    ids=range(13),
)
def test_a_lateral_force_below_the_exported_one_is_a_doubt(
    tmp_path, typed, export, doubted, unread
):
    for path in EXAMPLES.glob("apartment*"):
        (tmp_path / path.name).write_bytes(path.read_bytes())
    (tmp_path / "apartment-ss7.csv").write_text(export, encoding="utf-8")
    project = tmp_path / "apartment.yaml"
    project.write_text(project.read_text("utf-8").replace(AS_TYPED, typed), encoding="utf-8")
    results = calculate(project)
    assert "".join(x for x in "xy" if f"below_export_{x}" in keys_of(results)) == doubted
    assert ("照合は完全でない" in str(results.to_dict())) == unread
