import json

import pytest
from helpers import boring_xml

from inputs.ground.boring import classify, read_boring
from inputs.ground.ground import Layer


def record(tag, **parts):
    return f"<{tag}>{''.join(f'<{tag}_{k}>{v}</{tag}_{k}>' for k, v in parts.items())}</{tag}>"


def log_of(version, *records):
    return f'<ボーリング情報 DTD_version="{version}">{"".join(records)}</ボーリング情報>'.encode()


SAND = record("地質区分", 深度=9, 地質名称1="細砂")


@pytest.mark.parametrize(
    ("soil", "names"),
    {
        "rock": "軟岩・風化岩 チャート 砂岩、頁岩 風化花崗岩",
        "organic": "有機質土 腐植土 黒ボク 黒ぼく土 泥炭 ピート 高有機質土 有機質シルト",
        "clay": "ロ－ム 関東ﾛｰﾑ 腐植物混じりシルト シルト・粘土 固結シルト",
        "sand": "有機質砂 細砂～中砂 細、中砂 シルト、礫混じり砂",
        "alternating": "粘性土、砂 シルト、細砂 砂及びシルト",
        "fill": "砂（盛り土） 埋め土 表土（有機質シルト） 瓦礫",
        "unknown": "シラス 空洞",
    }.items(),
)
def test_names_as_surveyors_write_them(soil, names):
    assert {name: classify(name) for name in names.split()} == dict.fromkeys(names.split(), soil)


@pytest.mark.parametrize(
    ("soil", "names"),
    {
        "clay": "砂質シルト|沈泥|沈泥土|砂質沈泥|砂交じり粘土|ヘドロ|ｼﾙﾄ|粘性土|Silt|sandy clay",
        "sand": "シルト質細砂|沈泥質砂|礫混じり砂|砂質土|砂|SAND|silty fine sand",
        "gravel": "玉石混じり砂礫|礫|礫質土|転石|sandy gravel",
        "organic": "腐植土|有機質沈泥|黒泥|黒ぼく|ピート|peat|organic silt|organic",
        "fill": "埋土|盛土（砂）|浚渫土|fill",
        "rock": "岩|泥岩|rock",
        "alternating": "砂・シルト互層|alternating",
    }.items(),
)
def test_a_layers_soil_may_be_typed_as_its_name(soil, names):
    assert {Layer(bottom=3, soil=name).soil for name in names.split("|")} == {soil}


@pytest.mark.parametrize("name", ["シラス", "sand with clay", "snad", ""])
def test_a_name_with_no_certain_class_is_refused(name):
    with pytest.raises(ValueError, match="soil"):
        Layer(bottom=3, soil=name)


def test_a_blank_name_is_read_from_its_code():
    layers = [
        record("土質岩種区分", 下端深度=depth, 土質岩種区分1="", 分類コード1=code)
        for depth, code in enumerate(["09500", "03100", "2100", "01100", "08200", ""], 1)
    ]
    soils = [x.soil for x in read_boring(log_of("2.10", *layers), "log").strata]
    assert soils == ["fill", "clay", "sand", "gravel", "unknown", "unknown"]


def test_each_of_two_names_is_classed_by_itself():
    layer = record("地質区分", 深度=2, 地質名称1="砂", 地質名称2="礫混じりシルト")
    assert read_boring(log_of("1.10", layer), "log").strata[0].soil == "alternating"


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ({"合計打撃回数": 50, "合計貫入量": 0}, (50, 0, True)),
        ({"合計打撃回数": "貫入不能"}, (0, 0, True)),
        ({"合計打撃回数": 50, "合計貫入量": "貫入不可"}, (50, 0, True)),
        ({"備考": "貫入不能"}, (0, 0, True)),
        ({"合計打撃回数": 10, "合計貫入量": 12, "備考": "以深貫入不能"}, (10, 120, False)),
        ({"合計打撃回数": "モンケン自沈", "合計貫入量": 45}, (0, 450, False)),
        ({"備考": "ロッド自沈"}, (0, 0, False)),
        ({"合計打撃回数": 3}, (3, 300, False)),
        ({"合計打撃回数": "50以上", "合計貫入量": 30}, (50, 300, False)),
        (
            {"0_10打撃回数": 2, "0_10貫入量": 20, "10_20打撃回数": 1, "10_20貫入量": 25},
            (3, 450, False),
        ),
    ],
)
def test_a_test_in_words_or_with_blanks(parts, expected):
    data = log_of("1.10", SAND, record("標準貫入試験", 開始深度=1.15, **parts))
    (test,) = read_boring(data, "log").tests
    assert (test.blows, test.penetration_mm, test.impenetrable) == expected


@pytest.mark.parametrize(
    ("typed", "level"),
    [("無水", None), ("水位なし", None), ("測定不能", None), ("自噴", 0), ("GL-1.5m", 1.5)],
)
def test_a_water_level_in_words(typed, level):
    assert read_boring(boring_xml([(5, "砂")], [], water=[typed]), "log").water_level == level


@pytest.mark.parametrize(
    ("readings", "level", "doubt"),
    [
        ([(1.2, ""), (3.4, "自然水位")], 1.2, None),
        ([(0.3, "泥水位"), (2.5, "無水掘り")], 2.5, None),
        ([(1.2, "自然水位"), (8.4, "被圧")], 1.2, "water_confined"),
        ([(5.05, ""), (0.65, "清水位、被圧")], 5.05, "water_confined"),
        ([(2.1, ""), (1.1, "被圧")], 2.1, None),
        ([(4, "被圧"), (3, "泥水位")], 3, "water_unsound"),
        ([(25.3, ""), (3, "泥水位")], 3, "water_unsound"),
        ([(3, "被圧なし"), (2, "泥水使用前"), (4, "")], 2, None),
        ([(-99.99, ""), (-999, ""), ("0.00", "水位無し"), (9.99, "")], 9.99, "water_below_log"),
        ([("0.00", ""), (2, "")], 0, None),
        ([(-99.99, "泥水位")], None, None),
    ],
)
@pytest.mark.parametrize("part", ["水位種別", "水位種別備考"])
def test_the_water_level_is_the_shallowest_sound_reading(readings, level, doubt, part):
    for ordered in (readings, readings[::-1]):
        records = (record("孔内水位", 孔内水位=depth, **{part: kind}) for depth, kind in ordered)
        log = read_boring(log_of("1.10", SAND, *records), "log")
        assert log.water_level == level
        assert (log.water_doubt and log.water_doubt.key) == (doubt and f"doubt.{doubt}")


def test_the_kind_of_a_water_level_may_be_a_code():
    records = (record("孔内水位", 孔内水位=z, 水位種別コード=x) for z, x in ((0, 91), (5, 13)))
    log = read_boring(log_of("1.10", SAND, *records), "log")
    assert (log.water_level, log.water_doubt.key) == (5, "doubt.water_unsound")


def test_the_other_surveys_are_shown(command, tmp_path):
    (tmp_path / "BED.XML").write_bytes(
        log_of(
            "1.10",
            SAND,
            record("S波試験", 上端深度=0, 下端深度=4, 速度=135),
            record("S波試験", 上端深度=4, 下端深度=9, 速度="欠測"),
            record("地質時代", 上端深度=0, 下端深度=9, コード="11200"),
            record("孔内水平載荷試験", 試験深度=3, 変形係数="2.47E+04"),
        )
    )
    log = json.loads(command("boring", tmp_path / "BED.XML", "--json")[1])
    assert log["shear_waves"] == [{"top": 0, "bottom": 4, "Vs": 135}]
    assert log["ages"] == [{"top": 0, "bottom": 9, "name": "更新世"}]
    assert log["moduli"] == [{"depth": 3, "E": 24700}]
    assert {"135", "更新世", "24700"} <= set(command("boring", tmp_path / "BED.XML")[1].split())
