"""A grid of rows for a file of steps: its heads, and which of the rows under them are members."""

import re
from collections.abc import Collection, Mapping
from typing import NamedTuple

from inputs.loads import remarks
from inputs.problems import Invalid
from inputs.reading import scalars
from inputs.reading.grid import Cell, Grid, Row, StoredNumber, Unusable
from inputs.reading.table_words import holds_a_row, is_ditto
from inputs.sheets.formulas.tokens import known_unit
from inputs.sheets.formulas.totals import Totals, totals_among
from inputs.text import Text

_IDS = ("id", "符号", "記号", "名称", "部材", "部材名", "部材符号", "階", "層")
_REMARKS = ("備考", "摘要", "メモ", "no", "no.", "番号", "note", "notes", "remark", "remarks")
_COUNTERS = ("本", "個", "枚", "段", "箇所", "人", "台")
_BRACKETED = re.compile(r"(?s)(.*?)\s*[(\[【〔](.*)[)\]】〕]")


class Head(NamedTuple):
    name: str
    unit: str = ""

    @property
    def is_remark(self) -> bool:
        return self.name.lower() in _REMARKS


def unit_in(words: str) -> str:
    """As the unit reader spells it, if it is in capitals or in words. A counter is no unit."""
    words = words.strip(" -")
    if words in _COUNTERS:
        return ""
    return words if known_unit(words) is not None else remarks.unit_named(words)


def head_of(cell: Cell, names: Collection[str]) -> Head:
    """Case matters, since D is not d."""
    text = scalars.plain(cell).replace("′", "'") if isinstance(cell, str) else "?"
    split = _BRACKETED.fullmatch(text) or re.fullmatch(r"([!-~α-ω]+)\s+([!-~·・]+)", text)
    name, unit = split.groups() if split else (text, "")
    return Head("id" if name not in names and name.lower() in _IDS else name, unit_in(unit))


def texts(cells: list[Cell]) -> list[str]:
    return [cell for cell in cells if isinstance(cell, str) and cell]


def _unit_of_cell(cell: Cell) -> str | None:
    """In a row of units. None for what is not one."""
    if not isinstance(cell, str) or re.fullmatch(r"\s*1\s*", cell):
        return None
    unit = unit_in(scalars.plain(cell).strip("()[]【】〔〕"))
    return None if known_unit(unit) is None else unit


class Table:
    """`body` keeps the members, each with a cell for every head."""

    def __init__(self, grid: Grid, start: int, file: str, parameters: Mapping[str, str]) -> None:
        self.grid, self.file, self.parameters = grid, file, parameters
        self.titles = grid.rows[:start]
        self.line, head_cells = grid.rows[start]
        self.heads = [head_of(cell, parameters) for cell in head_cells]
        self.id = [head.name for head in self.heads].index("id")
        self.read = [index for index, head in enumerate(self.heads) if head.name in parameters]
        width, below = len(self.heads), grid.rows[start + 1 :]
        self.body = [(y, x + [""] * (width - len(x))) for y, x in below if x != head_cells]
        self._read_row_of_units()
        self.footnotes = self._take_footnotes()
        self._repeat_from_above()
        self.hidden_rows = self._take({y for y, _ in self.body if y in grid.hidden_lines})
        self.struck_rows = self._take({y for y, row in self.body if self._is_struck(y, row)})
        self.totals: Totals = totals_among(self.body, self.id, self.read)
        self.total_rows = self._take({*self.totals.sound, *self.totals.mismatched})

    def _take(self, lines: set[int]) -> list[Row]:
        taken = [row for row in self.body if row[0] in lines]
        self.body = [row for row in self.body if row[0] not in lines]
        return taken

    def _read_row_of_units(self) -> None:
        for line, cells in self.body[:1]:
            found = {index: _unit_of_cell(cells[index]) for index in self.read}
            agree = all(self.heads[i].unit in ("", unit) for i, unit in found.items() if unit)
            if any(found.values()) and None not in found.values() and agree:
                for index, unit in found.items():
                    self.heads[index] = Head(self.heads[index].name, unit or self.heads[index].unit)
                self._take({line})

    def _take_footnotes(self) -> list[str]:
        """Only under the last row, so that no member drops out as a note."""
        notes: list[str] = []
        while self.body and (words := texts(cells := self.body[-1][1])):
            runs_on = holds_a_row(" ".join(words), len(self.read) + 1)
            if runs_on or any(isinstance(cell, Unusable) for cell in cells):
                break
            if not remarks.is_footnote(words) or any(self._is_amount(cells[i]) for i in self.read):
                break
            notes.insert(0, " ".join(words))
            self.body.pop()
        return notes

    @staticmethod
    def _is_amount(cell: Cell) -> bool:
        try:
            scalars.number_and_unit(str(cell), fractions=True)
        except Invalid:
            return False
        return True

    def _repeat_from_above(self) -> None:
        for (_, above), (_, cells) in zip(self.body, self.body[1:], strict=False):
            for index in self.read:
                if is_ditto(cells[index]):
                    cells[index] = above[index]

    def _is_struck(self, line: int, cells: list[Cell]) -> bool:
        struck = ((line, index) in self.grid.struck for index, cell in enumerate(cells) if cell)
        return (line, self.id) in self.grid.struck or all(struck)

    def own_unit(self, cell: Cell) -> str:
        """What the cell itself says, in its text or by its format."""
        if isinstance(cell, StoredNumber):
            return unit_in(cell.after.strip(" ()[]"))
        return scalars.number_and_unit(str(cell), True)[1] if self._is_amount(cell) else ""

    def amount(self, cell: Cell, index: int) -> str:
        """The number with its unit, which the cell, its format or its head gives."""
        if not isinstance(cell, str) or not cell:
            raise Invalid(cell.why if isinstance(cell, Unusable) else Text("error.empty"))
        if scalars.number_and_unit(cell, fractions=True)[1]:
            return str(cell)
        unit = self.own_unit(cell) or self.heads[index].unit
        if unit.replace(" ", "").isalpha() and known_unit(unit) is None:
            raise Invalid(Text("error.unit_unknown", unit=unit))
        return f"{cell} {unit}".strip()

    def remarks_on(self, cells: list[Cell]) -> list[str]:
        return texts([x for x, head in zip(cells, self.heads, strict=False) if head.is_remark])
