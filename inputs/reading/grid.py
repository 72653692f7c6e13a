"""A table as its author sees it: the text of its cells, and what is out of sight."""

import re
from bisect import bisect
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from inputs import limits
from inputs.problems import BadInput, Origin
from inputs.text import Text

_SPARE_ROWS = 100  # titles and heads
_LAST_SPREADSHEET_ROW = 1_048_576  # an export may be padded with empty rows as far as this
_ERROR_VALUE = re.compile(
    r"#(?:NULL|DIV/0|VALUE|REF|NUM|SPILL|CALC|FIELD|BLOCKED|CONNECT|BUSY|UNKNOWN|EXTERNAL|PYTHON"
    r"|TIMEOUT|ERROR|スピル|ｽﾋﾟﾙ)!|#NAME\?|#N/A|#GETTING_DATA|Err:\d{3}|#{3,}"
)


@dataclass(frozen=True)
class Unusable:
    """A spreadsheet cell whose meaning cannot be known."""

    why: Text
    percent: str = ""  # the number shown, where only a percent format is in the way


class StoredNumber(str):
    """A spreadsheet's own number: its point is a decimal point, whatever it looks like."""

    # What its number format prints on either side, such as a unit.
    before = ""
    after = ""


Cell = str | Unusable
Row = tuple[int, list[Cell]]
Sieve = Callable[[Iterator[Row]], Iterator[Row]]  # rows that it drops count against no limit
Place = tuple[int, int]  # the line, from 1, and the index in the row, from 0


@dataclass(frozen=True)
class Merges:
    """Each line's merged cells, from the left: its first and last index, and its top line."""

    spans: dict[int, list[tuple[int, int, int]]] = field(default_factory=dict)

    def covering(self, place: Place) -> Place | None:
        """The first cell of the merged one that hides this place."""
        line, index = place
        if (spans := self.spans.get(line)) and (at := bisect(spans, (index + 1,))):
            left, right, top = spans[at - 1]
            if index <= right and place != (top, left):
                return top, left
        return None


@dataclass(frozen=True)
class Grid:
    """The rows that hold anything, each with its line number and up to its last filled cell.

    Hidden ones are among them.
    """

    rows: list[Row]
    sheet: str = ""
    delimiter: str = ""
    hidden: bool = False
    hidden_lines: set[int] = field(default_factory=set)
    hidden_indexes: set[int] = field(default_factory=set)
    struck: set[Place] = field(default_factory=set)
    merges: Merges = field(default_factory=Merges)
    unconfirmed: set[Place] = field(default_factory=set)  # formulas whose results may be old
    asides: list[str] = field(default_factory=list)  # page heads and feet, comments, text boxes

    def swallows_rows(self, cell: Cell) -> bool:
        """After a stray quote, even in a remark, the following rows become part of the cell."""
        if not isinstance(cell, str) or "\n" not in cell:
            return False
        below = cell.partition("\n")[2]
        return bool(self.delimiter) and below.count(self.delimiter) >= 3

    def add(self, line: int, cells: list[Cell], file: str) -> None:
        if not any(cells):
            cells = []
        if any(str(cell).strip() for cell in filter(None, cells[limits.TABLE_COLUMNS :])):
            text = Text("error.many_columns", limit=limits.TABLE_COLUMNS)
            raise BadInput.at(Origin(file, line), text)
        cells = [c.strip() if type(c) is str else c for c in cells[: limits.TABLE_COLUMNS]]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            self.rows.append((line, cells))
        if len(self.rows) > limits.ROWS + _SPARE_ROWS or line > _LAST_SPREADSHEET_ROW:
            raise BadInput.at(Origin(file, line), Text("error.many_rows", limit=limits.ROWS))


def letters(index: int) -> str:
    return (letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def is_error_value(text: str) -> bool:
    """A spreadsheet's error as text: from a CSV file, or a program that does not know it."""
    return bool(_ERROR_VALUE.fullmatch(text.strip()))
