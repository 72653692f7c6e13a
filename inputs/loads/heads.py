"""The heads of a schedule: which field each names, and in what unit."""

import re
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from inputs.fields.validation import suggestion
from inputs.loads.cases import LoadCase, case_named, is_of_case_words
from inputs.loads.column import SEISMIC_FIELDS, Column
from inputs.loads.remarks import unit_named
from inputs.reading import scalars
from inputs.reading.grid import Cell
from inputs.text import Text

# Heads are compared without case, spaces or underscores.
_LONG = "長期軸力 長期 長期荷重 長期柱軸力 常時軸力 nl long longterm longtermforce longtermload"
_SEISMIC = "地震時変動軸力 変動軸力 地震時軸力 地震時付加軸力 地震時 ne seismic seismicforce"
_SEISMIC += " seismicaxialforce seismicaxial seismicload seismicvariation nseismic"
HEADS = {
    "id": "柱符号 柱 柱番号 柱名 符号 位置 id column columnid columnmark columnname mark",
    "pile": "杭符号 杭 杭種 杭タイプ 杭記号 pile piletype pileid pilemark",
    "count": "本数 杭本数 count piles pilecount numberofpiles",
    "cap": "基礎符号 基礎記号 フーチング符号 パイルキャップ符号 cap capid capmark pilecap",
    "long": f"{_LONG} longtermaxialforce longtermaxial longaxial longforce longload nlong",
    "seismic": _SEISMIC,
    **{
        f"seismic_{axis}": " ".join(
            f"{head}{axis} {head}{axis}方向 {axis}{head} {axis}方向{head}"
            for head in _SEISMIC.split()
        )
        for axis in "xy"
    },
    "footing": "フーチング重量 基礎重量 基礎自重 フーチング自重 wf footing footingweight",
    "x": "x x座標 座標x xcoordinate",
    "y": "y y座標 座標y ycoordinate",
}
FIELD_OF = {head: field for field, heads in HEADS.items() for head in heads.split()}
# Heads that name no field of a column, and are joined into one.
_PARTS = {
    "axis_x": "x軸 x通り x通 x軸名 x通り芯 xaxis xgrid gridx axisx 通りx 通り芯x 通り名x 軸x 軸名x",
    "axis_y": "y軸 y通り y通 y軸名 y通り芯 yaxis ygrid gridy axisy 通りy 通り芯y 通り名y 軸y 軸名y",
    "case": "ケース 荷重ケース ケース名 荷重状態 荷重種別 荷重条件 荷重組合せ 組合せ 組み合わせ "
    "case loadcase combination loadcombination",
    "force": "軸力 柱軸力 軸力n 軸方向力 反力 支点反力 鉛直反力 n force axialforce reaction",
}
_PART_OF = {head: part for part, heads in _PARTS.items() for head in heads.split()}
_EVERY_NAME = " ".join([*FIELD_OF, *_PART_OF])
AXES = ("axis_x", "axis_y")
REMARKS = {"備考", "摘要", "メモ", "no", "番号", "note", "notes", "remark", "remarks", "comment"}
NO_UNIT = ("", "本", "-")
_SPLIT = re.compile(r"(?s)(.*?)(?:[(\[【〔]([^(\[【〔]*)[)\]】〕]|[\s_](kN|tf|kgf|mm|cm|m))")
_UNIT = re.compile(r"[(\[]?(kN|KN|N|MN|tf?|kgf|m|mm|cm|M|トン|本|-)[)\]]?")
_SIGNED = re.compile(r"(?<![A-Za-z])-|-(?![A-Za-z])")
_TOTAL_OR_VARIATION = re.compile(
    r"([xy](方向)?)?(地震時(軸力)?|seismicaxial(force)?)([xy](方向)?)?"
)


def _field_of(case: LoadCase) -> str:
    if case.action == "L":
        return "long"
    return next((name for name, own in SEISMIC_FIELDS.items() if own == case), case.key)


def may_be_a_total(typed: str) -> bool:
    """地震時X+ may be the variation, or its sum with the long-term force. EX+ is the variation."""
    case, text = case_named(typed), scalars.plain(typed)
    worded = re.search("(?:地震|積雪|暴風|風)時", text) and not re.search(
        "(?i)変動|付加|増分|[ekws]", text
    )
    return bool(case and not case.combined and worded)


@dataclass(frozen=True)
class Head:
    typed: str
    words: str  # without the unit
    unit: str
    ignored: bool = False

    @classmethod
    @lru_cache(1000, typed=True)
    def of(cls, cell: Cell) -> "Head":
        typed = cell if isinstance(cell, str) else "?"
        text = re.sub(r"\(([XY])(?:方向)?\)", r"\1", scalars.plain(typed), flags=re.IGNORECASE)
        split = _SPLIT.fullmatch(text)
        if (
            not split
            or (case_named(text) and split[2] != "-")
            or re.search(r"(?i)[xy]\(-\)$", text)
        ):
            return cls(typed, text, "")
        return cls(typed, split[1].strip(), unit_named((split[2] or split[3] or "").strip()))

    @cached_property
    def name(self) -> str:
        return re.sub(r"[\s_.\-]", "", self.words).lower()

    @cached_property
    def field(self) -> str | None:
        """A field of a column, a part of one, or a load case's key."""
        if self.ignored and FIELD_OF.get(self.name) == "cap":  # stored inputs pass it over
            return None
        if self.name in FIELD_OF and not (_SIGNED.search(self.words) and case_named(self.words)):
            return FIELD_OF[self.name]
        if self.ignored:
            return None
        return _field_of(case) if (case := case_named(self.words)) else _PART_OF.get(self.name)

    @cached_property
    def case(self) -> LoadCase | None:
        """Any but the long-term one."""
        if self.field in SEISMIC_FIELDS:
            return SEISMIC_FIELDS[self.field]
        return None if self.field in (None, *HEADS, *_PARTS) else case_named(self.words)

    @cached_property
    def wanted_unit(self) -> str:
        if self.case or self.field == "force":
            return "kN"
        return Column.unit_of(self.field) if self.field in HEADS else ""

    @cached_property
    def may_name_a_field(self) -> bool:
        """Alone, or with the words above or below it."""
        return self.name in _EVERY_NAME or is_of_case_words(self.words)

    @property
    def may_include_long_term(self) -> bool:
        """地震時軸力 may be the variation, or its sum with the long-term force."""
        released = _TOTAL_OR_VARIATION.fullmatch(self.name)
        return bool(self.field and (released or may_be_a_total(self.words)))

    def with_unit(self, cell: Cell) -> "Head":
        unit = scalars.plain(str(cell)).strip("()[]")
        return replace(self, unit=unit_named(unit)) if unit else self

    def why_unknown(self) -> Text:
        if re.search(
            "短期|short|^n(s|max|min)$", self.name
        ):  # one letter from 長期, and never a slip for it
            return Text("error.short_term_head")
        return Text("error.unknown_head", hint=suggestion(self.name, FIELD_OF))


NO_HEAD = Head("", "", "")


def is_unit(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_UNIT.fullmatch(scalars.plain(cell)))
