"""Finds the heads and the samples in a laboratory's table, whose samples are rows or columns."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, pairwise

from inputs.ground.laboratory_heads import ItemHead, head_of
from inputs.reading import scalars
from inputs.reading.grid import Cell, Grid, Place

DEPTHS = ("top", "depth", "named_depth", "middle")  # the first that a table has is read
MEASURED = ("fines", "silt", "clay_content", "density", "unit_weight", "plasticity_index")
_SEARCHED, _TRIED, _DEEPEST = 50, 4, 8  # lines; cells that say "depth"; cells in one head
_MOST_ITEMS = 2000
_FIGURE = re.compile(r"[(<≦]?[-+]?[\d.,]*\d(?:[eE][-+]?\d+)?\s*%?\)?")

# A sample's cells, by the position of their item: its index in a row, or its line in a column.
Strip = dict[int, Cell]


def is_figure(cell: Cell) -> bool:
    if not isinstance(cell, str):
        return bool(cell.percent)
    return bool(_FIGURE.fullmatch(scalars.plain(cell)))


def has_digits(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(re.search(r"\d", cell))


@dataclass(frozen=True)
class Layout:
    grid: Grid
    in_columns: bool
    head_strips: dict[int, Strip]  # by line, or by index where samples are columns
    heads: dict[int, ItemHead]  # by position
    body: dict[int, Strip]

    def place(self, strip: int, position: int) -> Place:
        return (position, strip) if self.in_columns else (strip, position)

    @property
    def items(self) -> set[str]:
        return {head.item for head in self.heads.values()} - {""}

    def blocks(self) -> Iterator["Layout"]:
        """A form has room for a few samples, and repeats its heads for the next ones."""
        known = [(at, head.item) for at, head in self.heads.items() if head.item]
        depth = next(item for item in DEPTHS if item in self.items)
        starts = [at for at, item in known if item == known[0][1]]
        if len(starts) != sum(item == depth for _, item in known):
            starts = starts[:1]
        for start, end in pairwise([-1, *starts[1:], 10**9]):
            heads = {at: head for at, head in self.heads.items() if start <= at < end}
            body = {
                number: {at: cell for at, cell in strip.items() if start <= at < end}
                for number, strip in self.body.items()
            }
            yield Layout(self.grid, self.in_columns, self.head_strips, heads, body)


def _strips(grid: Grid, in_columns: bool) -> dict[int, Strip]:
    strips: dict[int, Strip] = {}
    for line, cells in grid.rows:
        for index, cell in enumerate(cells):
            if cell:
                strip, position = (index, line) if in_columns else (line, index)
                strips.setdefault(strip, {})[position] = cell
    return dict(sorted(strips.items()))


def _heads(strips: list[Strip]) -> dict[int, ItemHead]:
    return {
        at: head_of([cell for strip in strips if isinstance(cell := strip.get(at), str)])
        for at in sorted({at for strip in strips for at in strip})
    }


def _holds_values(strip: Strip, heads: dict[int, ItemHead]) -> bool:
    return any(
        has_digits(strip[at]) if head.item in DEPTHS else is_figure(strip[at])
        for at, head in heads.items()
        if at in strip and head.item in (*DEPTHS, *MEASURED)
    )


def _holds_heads(strip: Strip, in_columns: bool) -> bool:
    """As against a title. To the left of the heads, as against above them, there is none."""
    items = (head.item for head in _heads([strip]).values())
    return in_columns or any(item in MEASURED for item in items)


def _around(grid: Grid, in_columns: bool, strips: dict[int, Strip], anchor: int) -> Layout | None:
    """`anchor` is the strip in which a cell says "depth"."""
    numbers, ordered = list(strips), list(strips.values())
    start = numbers.index(anchor)
    end = start + 1
    while start and end - start < 3 and _holds_heads(ordered[start - 1], in_columns):
        start -= 1
    while end < len(ordered) and not _holds_values(ordered[end], _heads(ordered[start:end])):
        if (end := end + 1) > start + _DEEPEST:
            return None
    pairs, heads = list(strips.items()), _heads(ordered[start:end])
    layout = Layout(grid, in_columns, dict(pairs[start:end]), heads, dict(pairs[end:]))
    return layout if layout.items & {*DEPTHS} and layout.items & {*MEASURED} else None


def find_layout(grid: Grid) -> Layout | None:
    anchors = (
        (line, index)
        for line, cells in grid.rows[:_SEARCHED]
        for index, cell in enumerate(cells)
        if isinstance(cell, str) and cell and head_of([cell]).item in DEPTHS
    )
    if not (places := list(islice(anchors, _TRIED))):
        return None
    found = []
    for in_columns in (False, True) if len(grid.rows) <= _MOST_ITEMS else (False,):
        strips = _strips(grid, in_columns)
        for anchor in dict.fromkeys(place[in_columns] for place in places):
            if layout := _around(grid, in_columns, strips, anchor):
                found.append(layout)
    return max(found, key=lambda x: (bool(x.body), len(x.items), -len(x.head_strips)), default=None)
