"""The anchor bars that each column would need. No check rests on them, and they are slow."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from calc.sheets.pile_foundation.head_joint.method import VirtualColumn
from calc.sheets.pile_foundation.head_joint.solve import Bars, Joint
from calc.tracing.arrays import Array
from calc.tracing.items import Head, Number, Table
from calc.tracing.scope import Scope
from calc.tracing.sources import SS7
from calc.tracing.tables import Entry, table_of
from inputs.text import Text

_MOST_BARS = 0.2  # of the column's area, where the search ends
_HALVINGS = 24


def required_area(column: VirtualColumn, N: Array, M: Array, groups: NDArray[np.intp]) -> Array:
    """The least bars that keep every stress allowable, and infinity where none do.

    Of forces with one number in `groups`, those that need less than another are left rough.
    """
    most = _MOST_BARS * column.circle.area.value
    low, high = np.zeros_like(N), np.full_like(N, most)
    bare = column.ratios(N, M, most / 2**_HALVINGS).max(axis=0) <= 1
    high[bare], live = 0, np.flatnonzero(~bare)
    for _ in range(_HALVINGS):
        middle = (low[live] + high[live]) / 2
        enough = column.ratios(N[live], M[live], middle).max(axis=0) <= 1
        high[live[enough]], low[live[~enough]] = middle[enough], middle[~enough]
        live = live[~(enough & np.isin(groups[live], groups[live[~enough]]))]
    return np.where(high == most, np.inf, high)


def _rows(s: Scope, bars: Bars, table: Table) -> Iterator[list[Entry]]:
    """For each column, the case that needs the most bars, and the greatest ratio with its own."""
    x, column = bars.anchored, bars.anchored.column
    groups = np.array([x.by_column[case.column][0] for case in x.cases])
    areas, ratios = required_area(column, *x.forces, groups).tolist(), x.ratios.max(axis=0).tolist()
    N_head, pg_given = Head("", "N", "kN"), (Head("", "p_g,v", "%"), Number(column.pg.value, 3))
    for (name, among), check in zip(x.by_column.items(), bars.at_columns, strict=True):
        index = max(among, key=lambda i: (areas[i], ratios[i]))
        case, area = x.cases[index], areas[index]
        M, pg, needed = x.moment(case), None, Text("head.no_bars_do")
        if math.isfinite(area):
            share, own = 100 * area / column.circle.area.value, s.member(name).part("head")
            uses = [case.N, *filter(None, [M]), column.fc, column.ft]
            pg = own.solved("head.pg_required", "p_g,req", share, "%", SS7, table, uses)
            pg.decimals = 3
            count = math.ceil(area / column.each.value)
            text = f"{count}-D{column.size.value:.0f}" if count else "0"
            needed = Text("book.verbatim", text=text)
        row: list[Entry] = [("loads.column", name), ("piles.pile", x.pile.id)]
        row += [("loads.load_case", case.title), (N_head, case.N), M, pg]
        yield [*row, ("head.bars_required", needed), pg_given, ("book.ratio", check)]


def advise_anchor_bars(s: Scope, joints: Sequence[Joint]) -> Table:
    """Gives each `<column>.head_pg_required`. The table is their derivation."""
    table = Table(Text("head.required_table"), [], [])
    barred = [x.bars for x in joints if x.bars and x.bars.at_columns]
    rows = [row for bars in barred for row in _rows(s, bars, table)]
    table.fill(table_of(table.caption, rows, Text("head.required_note")))
    return table
