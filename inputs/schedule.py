"""The column schedule: inline, or from a CSV or xlsx table."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Annotated, Any

from pydantic import PlainValidator, ValidationInfo

from inputs import limits, scalars, units
from inputs.document import Fields, Items
from inputs.files import Files
from inputs.model import Id, Model, Quantity, Whole, Words
from inputs.problems import BadInput, Invalid, Origin, Problem
from inputs.tables import Cell, Grid, StoredNumber, Unusable, read_grids
from inputs.text import Text
from inputs.validation import Elsewhere, suggestion, validate

ColumnForce = Annotated[float, Quantity("kN", -3e5, 3e5)]
Coordinate = Annotated[float, Quantity("m", -1000, 1000)]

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
_FIELD_OF = {head: field for field, heads in HEADS.items() for head in heads.split()}
_REMARKS = {"備考", "摘要", "メモ", "no", "番号", "note", "notes", "remark", "remarks", "comment"}
_POINT_GROUPED = re.compile(r"[-+▲△]?[1-9]\d{0,2}\.\d{3}")
_NO_UNIT = ("", "本", "-")


class Column(Model):
    id: Id
    pile: Id
    count: Annotated[int, Whole(1, 200)] = 1
    long: ColumnForce
    seismic: ColumnForce | None = None
    seismic_x: ColumnForce | None = None
    seismic_y: ColumnForce | None = None
    footing: Annotated[float, Quantity("kN", 0, 1e5)] = 0
    x: Coordinate | None = None
    y: Coordinate | None = None

    def faults(self) -> Iterator[Invalid]:
        if self.seismic is None and self.seismic_x is None and self.seismic_y is None:
            yield Invalid(Text("error.no_seismic"))
        if (self.x is None) != (self.y is None):
            yield Invalid(Text("error.both_or_none", one="x", other="y"))


class ScheduleFile(Model):
    file: Words
    sheet: Words | None = None
    ignore: tuple[Words, ...] = ()


@dataclass(frozen=True)
class Schedule:
    columns: tuple[Column, ...]
    file: str = ""
    title_rows: int = 0


@dataclass(frozen=True)
class _Head:
    typed: str
    name: str
    unit: str

    @classmethod
    def of(cls, cell: Cell) -> "_Head":
        typed = cell if isinstance(cell, str) else "?"
        text = re.sub(r"\(([XY])(?:方向)?\)", r"\1", scalars.plain(typed), flags=re.IGNORECASE)
        split = re.fullmatch(r"(?s)(.*?)(?:[(\[【〔](.*)[)\]】〕]|[\s_](kN|tf|kgf|mm|cm|m))", text)
        name, unit = (split[1], split[2] or split[3] or "") if split else (text, "")
        return cls(typed, re.sub(r"[\s_.\-]", "", name).lower(), unit.strip())

    @property
    def field(self) -> str | None:
        return _FIELD_OF.get(self.name)


def _head_row(grid: Grid) -> int | None:
    for index, (_, cells) in enumerate(grid.rows[:50]):
        if len({_Head.of(cell).field for cell in cells} - {None}) >= 3:
            return index
    return None


def _is_unit_row(cells: list[Cell]) -> bool:
    unit = r"[(\[]?(kN|N|MN|tf?|kgf|m|mm|cm|本|-)[)\]]?|"
    return all(isinstance(c, str) and re.fullmatch(unit, scalars.plain(c)) for c in cells)


def _letters(index: int) -> str:
    return (_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


class _Table:
    def __init__(self, grid: Grid, start: int, name: str, ignore: tuple[str, ...]) -> None:
        self.name = name
        self.grid = grid
        self.titles = grid.rows[:start]
        self.line, cells = grid.rows[start]
        self.heads = [_Head.of(cell) for cell in cells]
        self.body = grid.rows[start + 1 :]
        self.ignored = _REMARKS | {_Head.of(head).name for head in ignore}
        self.problems: list[Problem] = []
        if self.body and _is_unit_row(below := self.body[0][1]):
            self.body = self.body[1:]
            for index, cell in enumerate(below[: len(self.heads)]):
                if unit := scalars.plain(str(cell)).strip("()[]"):
                    self.heads[index] = replace(self.heads[index], unit=unit)

    def origin(self, line: int, index: int, typed: str = "") -> Origin:
        head = self.heads[index].typed if index < len(self.heads) else ""
        sheet = f"{self.grid.sheet}!" if self.grid.sheet else ""
        return Origin(self.name, line, f"{sheet}{_letters(index)}{line} {head}".strip(), typed)

    def head_faults(self) -> Iterator[Problem]:
        fields = [head.field for head in self.heads]
        titles = " ".join(str(cell) for _, cells in self.titles for cell in cells)
        other_units = re.search(r"(?<![A-Za-z])(tf?|ton|kgf?|N|MN|mm|cm)\b", scalars.plain(titles))
        for index, head in enumerate(self.heads):
            origin = self.origin(self.line, index)
            if head.field is None:
                if head.typed and head.name not in self.ignored:
                    hint = suggestion(head.name, _FIELD_OF)
                    yield Problem(origin, Text("error.unknown_head", hint=hint))
            elif head.field in fields[:index]:
                yield Problem(origin, Text("error.repeated_head"))
            elif head.unit not in _NO_UNIT:
                try:
                    units.factor(head.unit, Column.unit_of(head.field))
                except Invalid as fault:
                    yield Problem(origin, fault.text)
            elif other_units and Column.unit_of(head.field):
                yield Problem(origin, Text("error.unit_in_title", unit=other_units[0]))
        needed = ["id", "pile", "long"] + (
            [] if {"seismic_x", "seismic_y"} & {*fields} else ["seismic"]
        )
        for field in needed:
            if field not in fields:
                text = Text("error.missing_head", ja=HEADS[field].split()[0], en=field)
                yield Problem(Origin(self.name, self.line), text)
        for line, cells in self.titles:
            if (
                len(cells) >= 3
                and sum(bool(re.fullmatch(r"-?[\d.,]+", str(c))) for c in cells) >= 3
            ):
                yield Problem(Origin(self.name, line), Text("error.row_above_head"))

    def grouping_faults(self) -> Iterator[Problem]:
        """2.300 among forces such as 820 may well be 2300, unless other cells show decimals."""
        forces = [
            (line, index, cell)
            for line, cells in self.body
            for index, (cell, head) in enumerate(zip(cells, self.heads, strict=False))
            if isinstance(cell, str) and head.field and Column.unit_of(head.field) == "kN"
        ]
        pointed = [
            (line, index, cell) for line, index, cell in forces if "." in scalars.plain(cell)
        ]
        doubtful = all(
            not isinstance(cell, StoredNumber) and _POINT_GROUPED.fullmatch(scalars.plain(cell))
            for _, _, cell in pointed
        )
        if doubtful and (len(pointed) < len(forces) or self.grid.delimiter == ";"):
            for line, index, cell in pointed:
                yield Problem(self.origin(line, index), Text("error.point", value=cell))

    def quantity(self, typed: str, head: _Head) -> str:
        if head.unit in _NO_UNIT or scalars.number_and_unit(typed)[1]:
            return typed
        return f"{typed} {head.unit}"

    def swallows_rows(self, cell: Cell) -> bool:
        """After a stray quote, even in a remark, the following rows become part of the cell."""
        below = cell.partition("\n")[2] if isinstance(cell, str) else ""
        return bool(self.grid.delimiter) and below.count(self.grid.delimiter) >= 3

    def row(self, line: int, cells: list[Cell]) -> Fields | None:
        before = len(self.problems)
        fields = Fields(Origin(self.name, line))
        cells = cells + [""] * (len(self.heads) - len(cells))
        for index, cell in enumerate(cells):
            head = self.heads[index] if index < len(self.heads) else _Head("", "", "")
            try:
                if self.swallows_rows(cell):
                    raise Invalid(Text("error.open_quote"))
                if head.field is None:
                    if cell and not head.typed:
                        raise Invalid(Text("error.cell_without_head"))
                elif isinstance(cell, Unusable):
                    raise Invalid(cell.why)
                elif not cell:
                    raise Invalid(Text("error.empty_cell"))
                else:
                    typed = self.quantity(cell, head) if Column.unit_of(head.field) else cell
                    fields.put(head.field, typed, self.origin(line, index, typed))
            except Invalid as fault:
                self.problems.append(Problem(self.origin(line, index), fault.text))
        return fields if len(self.problems) == before else None

    def rows(self) -> list[Fields]:
        self.problems += self.head_faults()
        if self.problems:
            return []
        self.problems += self.grouping_faults()
        if not self.body:
            self.problems.append(Problem(Origin(self.name, self.line), Text("error.no_rows")))
        head_cells = self.grid.rows[len(self.titles)][1]
        rows = (self.row(line, cells) for line, cells in self.body if cells != head_cells)
        return [row for row in rows if row is not None]


def _columns(rows: list[Fields], problems: list[Problem]) -> tuple[Column, ...]:
    if len(rows) > limits.ROWS:
        raise BadInput.at(rows[limits.ROWS].origin, Text("error.many_rows", limit=limits.ROWS))
    columns: dict[str, Column] = {}
    for row in rows:
        try:
            column = validate(Column, row)
        except BadInput as failure:
            problems += failure.problems
            continue
        if column.id in columns:
            problems.append(Problem(column.origin("id"), Text("error.repeated_id", name=column.id)))
        columns[column.id] = column
    if problems:
        raise BadInput(problems)
    return tuple(columns.values())


def read_schedule(source: ScheduleFile, files: Files) -> Schedule:
    name = files.name(source.file)
    grids = read_grids(files.read(name), name, source.sheet)
    found = [(grid, start) for grid in grids if (start := _head_row(grid)) is not None]
    if not found:
        raise BadInput.at(Origin(name, 1), Text("error.no_head"))
    if len(found) > 1 and found[0][0].sheet:
        choices = ", ".join(grid.sheet for grid, _ in found)
        raise BadInput.at(Origin(name), Text("error.which_worksheet", choices=choices))
    table = _Table(*found[0], name, source.ignore)
    return Schedule(_columns(table.rows(), table.problems), name, len(table.titles))


def _schedule(typed: Any, info: ValidationInfo) -> Schedule:
    assert info.context is not None
    try:
        if isinstance(typed, Items):
            if not typed:
                raise Invalid(Text("error.empty_list"))
            for index, row in enumerate(typed):
                if not isinstance(row, Fields):
                    raise Invalid(Text("error.not_a_mapping"), index)
            return Schedule(_columns(typed, []))
        if isinstance(typed, Fields):
            return read_schedule(validate(ScheduleFile, typed), info.context.files)
        return read_schedule(ScheduleFile(file=typed), info.context.files)
    except BadInput as failure:
        raise Elsewhere(failure.problems) from None


ScheduleField = Annotated[Schedule, PlainValidator(_schedule, str | ScheduleFile | list[Column])]
