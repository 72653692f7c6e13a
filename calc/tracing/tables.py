"""Tables whose heads come from their own symbols."""

from collections.abc import Sequence

from calc.tracing.expression import Symbol, family_of
from calc.tracing.items import Cell, Head, Table
from inputs.text import Text

# A symbol heads its column with its notation and unit. A wording key beside a cell adds words,
# and a Head beside it stands for all three, though a notation with no unit takes its symbols'.
Entry = Cell | tuple[str | Head, Cell]


def cell_of(entry: Entry) -> Cell:
    return entry[1] if isinstance(entry, tuple) else entry


def _common(texts: set[str]) -> str:
    return texts.pop() if len(texts) == 1 else ""


def _head(column: Sequence[Entry]) -> Head:
    symbols = [cell for cell in map(cell_of, column) if isinstance(cell, Symbol)]
    notation = _common({family_of(symbol.notation) for symbol in symbols})
    unit = _common({symbol.unit for symbol in symbols})
    given = next((entry[0] for entry in column if isinstance(entry, tuple)), "")
    if isinstance(given, Head):
        return Head(given.words, given.notation, given.unit or (unit if given.notation else ""))
    return Head(Text(given) if given else "", notation, unit)


def table_of(caption: Text, rows: Sequence[Sequence[Entry]], note: Text | None = None) -> Table:
    """A column that holds nothing, and has no head of its own, is left out."""
    columns = [x for x in zip(*rows, strict=True) if any(entry is not None for entry in x)]
    cells = [list(map(cell_of, row)) for row in zip(*columns, strict=True)]
    return Table(caption, [_head(column) for column in columns], cells, note)


def side_by_side(table: Table) -> Table:
    """A long, narrow table in two halves."""
    half, blank = (len(table.rows) + 1) // 2, [""] * len(table.heads)
    pairs = zip(table.rows[:half], [*table.rows[half:], blank], strict=False)
    return Table(table.caption, [*table.heads] * 2, [[*a, *b] for a, b in pairs], table.note)
