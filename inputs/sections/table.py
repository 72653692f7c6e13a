"""A maker's table: a CSV or xlsx file with one section a row."""

from dataclasses import replace
from typing import Any

from inputs.fields.model import file_name
from inputs.fields.records import read_records
from inputs.problems import BadInput, Invalid, Origin, Problem
from inputs.reading import scalars
from inputs.reading.document import Fields, Items
from inputs.reading.files import Files
from inputs.sections.kinds import type_named
from inputs.text import Text

_TERMS = {"long": ("L", "長期"), "short": ("S", "短期")}
_STRESSES = {
    "compression": ("fc", "許容圧縮応力度"),
    "tension": ("ft", "許容曲げ引張応力度"),
    "diagonal": ("σd", "許容斜引張応力度"),
    "steel": ("fs", "許容鋼材応力度"),
}
# Worked out from the sizes, or no part of the calculation.
_UNUSED = {"Ac": "", "As": "", "Ic": "", "Ze": "", "mass": "質量 単位質量", "maker": "メーカー"}
HEADS = {
    "name": "id 名称 名前 符号 断面 断面名 呼び名",
    "type": "杭種 種類",
    "D": "外径 杭径 径 軸径",
    "t": "肉厚 壁厚 厚さ 板厚",
    "Fc": "設計基準強度 コンクリート強度",
    "prestress": "σce σe sigma_e 有効プレストレス",
    "tendons.area": "Ap PC鋼材断面積",
    "tendons.pitch_diameter": "PCD PC鋼材配置直径",
    "tendons.count": "PC鋼材本数",
    "bars.area": "Ar 鉄筋断面積",
    "bars.pitch_diameter": "鉄筋配置直径",
    "bars.count": "鉄筋本数",
    "bars.fy": "鉄筋降伏点",
    "spiral.diameter": "らせん筋径",
    "spiral.pitch": "らせん筋ピッチ",
    "spiral.strength": "らせん筋強度",
    "spiral.pw_sigma": "pw_sigma",
    "tube.thickness": "ts 鋼管厚 鋼管板厚",
    "F": "tube.F 基準強度",
    "E": "tube.E Es",
    "corrosion": "tube.corrosion 腐食しろ 腐食代",
    "Ae": "換算断面積",
    "Ie": "換算断面二次モーメント",
    "bars": "主筋",
    "grade": "鋼種 主筋種別",
    "cover": "かぶり かぶり厚さ",
    "circle": "主筋配置直径",
    "hoop": "帯筋",
    "casting": "打設 打設方法",
    **dict.fromkeys(("Ec", "n", "ku", "flexural_tensile_strength", "ultimate_strain"), ""),
    **dict.fromkeys(("tendons.E", "tendons.fy", "tendons.fu", "tendons.strain_limit"), ""),
    **dict.fromkeys(("bars.E", "tube.yield_factor", "tube.strain_limit"), ""),
    **{
        f"allowable.{term}.{name}": f"{symbol}_{term} {symbol}{mark} {name}_{term} {word}{words}"
        for term, (mark, word) in _TERMS.items()
        for name, (symbol, words) in _STRESSES.items()
    },
    **_UNUSED,
}
# Made even when empty, so that an error names the very column that is missing.
_GROUPS = {
    "PHC": ("allowable.long", "allowable.short"),
    "PRC": ("allowable.long", "allowable.short", "tendons", "bars", "spiral"),
    "SC": ("allowable.long", "allowable.short", "tube"),
}


def _group(section: Fields, path: str) -> Fields:
    for name in filter(None, path.split(".")):
        if not isinstance(section.get(name), Fields):
            if name in section:
                raise BadInput.at(section.origins[name], Text("error.not_a_mapping"))
            place = replace(section.origin, field=f"{section.origin.field}.{name}".lstrip("."))
            section.put(name, Fields(place), place)
        section = section[name]
    return section


def _nested(row: Fields) -> Fields:
    section = Fields(row.origin)
    kind = type_named(scalars.plain(row.get("type", "")))
    for path in _GROUPS.get(kind or "", ()):
        _group(section, path)
    for path, typed in row.items():
        if path != "name" and path not in _UNUSED:
            in_tube = kind == "SC" and path in ("F", "E", "corrosion")
            parent, _, name = (f"tube.{path}" if in_tube else path).rpartition(".")
            group = _group(section, parent)
            if name in group:
                raise BadInput.at(row.origins[path], Text("error.not_a_mapping"))
            group.put(name, kind if kind and path == "type" else typed, row.origins[path])
    return section


def _add_rows(sections: Fields, name: str, files: Files) -> None:
    problems = []
    for row in filter(None, read_records(files.read(name), name, HEADS)):
        if "name" not in row:
            problems.append(Problem(replace(row.origin, field="name"), Text("error.missing")))
        elif (key := scalars.plain(row["name"])) in sections:
            problems.append(Problem(row.origins["name"], Text("error.repeated_id", name=key)))
        else:
            sections.put(key, _nested(row), replace(row.origin, typed=key))
    if problems:
        raise BadInput(problems)


def with_tables(typed: Any, origin: Origin, files: Files) -> Any:
    """The field `sections`, with each file's rows in place of its name. Raises BadInput."""
    sections = Fields(origin)
    # A mapping under `file` is a section of that name.
    if isinstance(typed, Fields) and isinstance(typed.get("file"), str | Items):
        for key in typed:
            if key != "file":
                sections.put(key, typed[key], typed.origins[key])
        typed, origin = typed["file"], typed.origins["file"]
    elif not isinstance(typed, str | Items):
        return typed
    for index, name in enumerate([typed] if isinstance(typed, str) else typed):
        try:
            _add_rows(sections, file_name(name), files)
        except Invalid as fault:
            place = origin if isinstance(typed, str) else typed.origins[index]
            raise BadInput.at(place, fault.text) from None
    return sections
