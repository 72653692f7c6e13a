"""The heads of a schedule: which field each names, and in what unit."""

import re
from dataclasses import dataclass

from inputs.fields.validation import suggestion
from inputs.loads.remarks import unit_named
from inputs.reading import scalars
from inputs.reading.grid import Cell, Grid
from inputs.text import Text

# Heads are compared without case, spaces or underscores.
_LONG = "長期軸力 長期 長期荷重 長期柱軸力 常時軸力 nl long longterm longtermforce longtermload"
_SEISMIC = "地震時変動軸力 変動軸力 地震時軸力 地震時付加軸力 地震時 ne seismic seismicforce"
_SEISMIC += " seismicaxialforce seismicaxial seismicload seismicvariation nseismic"
HEADS = {
    "id": "柱符号 柱 柱番号 柱名 符号 位置 id column columnid columnmark columnname mark",
    "pile": "杭符号 杭 杭種 杭タイプ 杭記号 pile piletype pileid pilemark",
    "count": "本数 杭本数 count piles pilecount numberofpiles",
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
REMARKS = {"備考", "摘要", "メモ", "no", "番号", "note", "notes", "remark", "remarks", "comment"}
NO_UNIT = ("", "本", "-")
_TOTAL_OR_VARIATION = re.compile(
    r"([xy](方向)?)?(地震時(軸力)?|seismicaxial(force)?)([xy](方向)?)?"
)


@dataclass(frozen=True)
class Head:
    typed: str
    name: str
    unit: str

    @classmethod
    def of(cls, cell: Cell) -> "Head":
        typed = cell if isinstance(cell, str) else "?"
        text = re.sub(r"\(([XY])(?:方向)?\)", r"\1", scalars.plain(typed), flags=re.IGNORECASE)
        split = re.fullmatch(r"(?s)(.*?)(?:[(\[【〔](.*)[)\]】〕]|[\s_](kN|tf|kgf|mm|cm|m))", text)
        name, unit = (split[1], split[2] or split[3] or "") if split else (text, "")
        return cls(typed, re.sub(r"[\s_.\-]", "", name).lower(), unit_named(unit.strip()))

    @property
    def field(self) -> str | None:
        return FIELD_OF.get(self.name)

    @property
    def may_include_long_term(self) -> bool:
        """地震時軸力 may be the variation, or its sum with the long-term force."""
        return bool(_TOTAL_OR_VARIATION.fullmatch(self.name))

    def why_unknown(self) -> Text:
        if re.search("短期|short|^ns$", self.name):  # one letter from 長期, and never a slip for it
            return Text("error.short_term_head")
        return Text("error.unknown_head", hint=suggestion(self.name, FIELD_OF))


def head_row(grid: Grid, even_hidden: bool = False) -> int | None:
    for index, (line, cells) in enumerate(grid.rows[:50]):
        if line in grid.hidden_lines and not even_hidden:
            continue
        if len({Head.of(cell).field for cell in cells} - {None}) >= 3:
            return index
    return None if even_hidden else head_row(grid, even_hidden=True)


def is_unit_row(cells: list[Cell]) -> bool:
    unit = r"[(\[]?(kN|N|MN|tf?|kgf|m|mm|cm|M|トン|本|-)[)\]]?|"
    return all(isinstance(c, str) and re.fullmatch(unit, scalars.plain(c)) for c in cells)
