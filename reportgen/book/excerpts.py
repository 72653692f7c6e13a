"""The rows that are printed of a table too long for any reader. The book says that it is cut."""

from collections import Counter
from collections.abc import Iterator, Sequence
from heapq import nlargest
from itertools import chain

from calc.tracing.expression import Derivation, Symbol
from calc.tracing.items import Cell, Check, Item, Number, Solved, Table
from inputs.text import Text

MOST_ROWS = {False: 2000, True: 5000}  # by whether the detail is full
_WORST = 50  # rows of each table
_FEW = 50  # the rows of one member, or the operands that a value lists

Row = Sequence[Cell]


def _size(cell: Cell) -> float | None:
    if isinstance(cell, Symbol | Number):
        return cell.value
    return cell.severity if isinstance(cell, Check) else None


def _notable(table: Table) -> Iterator[int]:
    """The first row, each column's least and greatest, and the greatest ratios."""
    yield 0
    worst: dict[int, float] = {}
    for column in zip(*table.rows, strict=True):
        sizes = {i: size for i, size in enumerate(map(_size, column)) if size is not None}
        if sizes:
            yield from (min(sizes, key=sizes.__getitem__), max(sizes, key=sizes.__getitem__))
        for i in (i for i in sizes if isinstance(column[i], Check)):
            worst[i] = max(worst.get(i, 0), sizes[i])
    yield from nlargest(_WORST, worst, key=worst.__getitem__)


def _members(table: Table) -> list[set[str]]:
    """Whom each row is about. One that many rows name, such as a pile type, is none of them."""
    named = [
        {cell.key.rpartition(".")[0] for cell in row if isinstance(cell, Symbol | Check)}
        for row in table.rows
    ]
    common = {name for name, count in Counter(chain(*named)).items() if count > _FEW}
    return [names - common for names in named]


def _operands(item: Item) -> Sequence[Symbol | None]:
    if isinstance(item, Check):
        return item.symbols or ()
    if isinstance(item, Solved) and len(item.uses) > _FEW:
        return ()
    return item.uses if isinstance(item, Derivation) else ()


def excerpts(items: Sequence[Item], full: bool) -> dict[Table, list[Row]]:
    """A member that any of these tables prints is in all, so that it can be followed through."""
    long = [x for x in items if isinstance(x, Table) and len(x.rows) > MOST_ROWS[full]]
    if not long:
        return {}
    quoted = {symbol for item in items for symbol in _operands(item) if symbol}
    members = {table: _members(table) for table in long}
    notable = {table: set(_notable(table)) for table in long}
    for table in long:
        for index, row in enumerate(table.rows):
            if held := [cell for cell in row if isinstance(cell, Symbol) and cell in quoted]:
                quoted.difference_update(held)
                notable[table].add(index)
    chosen = {name for table in long for i in notable[table] for name in members[table][i]}
    return {
        table: [
            row
            for index, row in enumerate(table.rows)
            if index in notable[table] or not chosen.isdisjoint(members[table][index])
        ]
        for table in long
    }


def left_out(table: Table, shown: Sequence[Row]) -> Text | None:
    def failing(rows: Sequence[Row]) -> int:
        return sum(any(isinstance(x, Check) and not x.ok for x in row) for row in rows)

    if len(shown) == len(table.rows):
        return None
    failed = failing(table.rows) - failing(shown)
    return Text("book.rows_left_out", total=len(table.rows), shown=len(shown), failed=failed)
