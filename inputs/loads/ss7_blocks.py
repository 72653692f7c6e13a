"""The blocks of a CSV that Super Build/SS7 exported, as records by floor and axes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, repeat, zip_longest

from inputs.loads.heads import NO_HEAD, Head, is_unit
from inputs.problems import BadInput, Origin
from inputs.reading import scalars
from inputs.reading.grid import Cell, Grid, Row, Unusable, letters
from inputs.text import Text

BEARING = "支持力検討用軸力表"
CAP = "基礎設計用軸力表"
PILE = "杭設計用軸力表"
REACTIONS = "支点反力表"
CAP_WEIGHTS = "基礎自重"
CAP_LIST = "独立杭基礎断面リスト"
NODES = "節点座標(構造心)"
SHEARS = "杭の負担水平力"
_USED = (BEARING, CAP, PILE, REACTIONS, CAP_WEIGHTS, CAP_LIST, NODES, SHEARS)
_PLACE = ("層", "X軸", "Y軸")

Place = tuple[str, ...]  # the floor and the two axes, or a cap's mark


def _plain(cell: Cell) -> str:
    return scalars.plain(cell) if isinstance(cell, str) else "?"


def _title(cells: list[Cell]) -> str | None:
    first = _plain(cells[0]) if cells and "=" in str(cells[0]) else ""
    return re.sub(r"\s", "", first[5:]) if first.startswith("name=") else None


def used_rows(rows: Iterator[Row]) -> Iterator[Row]:
    """Of a block that is never read, only its title. Any other table passes whole."""
    used = True
    for row in rows:
        if (title := _title(row[1])) is not None:
            used = title in _USED
        if used or title is not None:
            yield row


def is_export(grid: Grid) -> bool:
    return any(_title(cells) is not None or cells[0] == "ApName" for _, cells in grid.rows)


@dataclass(frozen=True)
class Value:
    cell: str
    head: Head  # the lowest words over it, with the nearest unit
    group: str  # the highest
    origin: Origin


@dataclass
class Record:
    origin: Origin
    values: dict[tuple[str, str], Value] = field(default_factory=dict)  # by group and head

    def named(self, *names: str) -> Value | None:
        return next((x for x in self.values.values() if x.head.words in names), None)


def _heads(rows: list[Row]) -> list[tuple[str, Head]]:
    """The top row's words span the empty cells to their right."""
    heads, group = [], NO_HEAD
    for stack in zip_longest(*(cells for _, cells in rows), fillvalue=""):
        group = Head.of(stack[0]) if stack[0] else group
        units = [cell for cell in stack[1:] if is_unit(cell)]
        words = [cell for cell in stack if cell and cell not in units]
        own = Head.of(words[-1] if words else "")
        heads.append((group.words, own.with_unit(units[-1] if units else own.unit or group.unit)))
    return heads


def _start_of_data(rows: list[Row]) -> int | None:
    return next((i for i, (_, cells) in enumerate(rows) if cells[0] == "<data>"), None)


class Export:
    def __init__(self, grids: list[Grid], file: str) -> None:
        self.file = file
        self._blocks: list[tuple[str, Grid, list[Row]]] = []
        for grid in grids:
            rows: list[Row] = []
            for row in grid.rows:
                if (title := _title(row[1])) is None:
                    rows.append(row)
                else:
                    self._blocks.append((title, grid, rows := []))

    def _record(self, grid: Grid, row: Row, heads: list[tuple[str, Head]], title: str) -> Record:
        line, cells = row
        record, sheet = Record(Origin(self.file, line, title)), f"{grid.sheet}!" * bool(grid.sheet)
        for index, (cell, (group, head)) in enumerate(
            zip(cells, chain(heads, repeat(("", NO_HEAD))), strict=False)
        ):
            origin = Origin(self.file, line, f"{sheet}{letters(index)}{line} {head.words}".strip())
            if cell == "<RE>":
                break
            if isinstance(cell, Unusable):
                raise BadInput.at(origin, cell.why)
            if (line, index) in grid.struck:
                raise BadInput.at(origin, Text("error.cell_struck"))
            if cell and not head.words:
                raise BadInput.at(origin, Text("error.cell_without_head"))
            if cell:
                record.values.setdefault((group, head.words), Value(cell, head, group, origin))
        return record

    def _block(self, title: str, grid: Grid, rows: list[Row]) -> Iterator[tuple[Place, Record]]:
        start = _start_of_data(rows)
        if start is None:
            if any("<RE>" in cells for _, cells in rows):
                raise BadInput.at(
                    Origin(self.file, rows[0][0]), Text("error.ss7_layout", block=title)
                )
            return
        heads, body, floor = _heads(rows[:start]), rows[start + 1 :], ""
        if body and "<RE>" not in body[-1][1] and any("<RE>" in cells for _, cells in body):
            raise BadInput.at(Origin(self.file, body[-1][0]), Text("error.ss7_cut", block=title))
        for row in body:
            record = self._record(grid, row, heads, title)
            found = [record.named(name) for name in (("符号",) if title == CAP_LIST else _PLACE)]
            place = [_plain(value.cell) if value else "" for value in found]
            if title == CAP_LIST:
                yield from [(tuple(place), record)] * all(place)  # a cap's later rows have no mark
            elif all(place[1:]):
                floor = place[0] or floor
                yield (floor, *place[1:]), record
            elif record.values:
                raise BadInput.at(record.origin, Text("error.ss7_layout", block=title))

    def listed(self, title: str) -> Iterator[Record | None]:
        """Of a block that is only compared with, and so never refused. None is a row unread."""
        for _, grid, rows in (block for block in self._blocks if block[0] == title):
            ended = any("<RE>" in cells for _, cells in rows)
            if (start := _start_of_data(rows)) is None:
                yield from [None] * ended
                continue
            heads = _heads(rows[:start])
            for row in rows[start + 1 :]:
                try:
                    cut = ended and row is rows[-1] and "<RE>" not in row[1]
                    yield None if cut else self._record(grid, row, heads, title)
                except BadInput:
                    yield None

    def records(self, title: str) -> dict[Place, Record]:
        """Of every block with that whole title. A record that is printed twice counts once."""
        records: dict[Place, Record] = {}
        for block in (block for block in self._blocks if block[0] == title):
            for place, record in self._block(*block):
                known = records.setdefault(place, record).values
                for key, value in record.values.items():
                    if (first := known.setdefault(key, value)).cell != value.cell:
                        text = Text("error.ss7_twice", block=title, line=first.origin.line)
                        raise BadInput.at(value.origin, text)
        return records
