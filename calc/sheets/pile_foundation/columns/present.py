"""The table of every column's ratios, and how many piles would do where one fails."""

import math
from collections.abc import Sequence

from calc.sheets.pile_foundation.columns.method import ColumnChecks
from calc.tracing.page import Page
from calc.tracing.tables import Entry
from inputs.text import Text

_MOST_ADVISED = 12
_KINDS = {
    "columns.bearing_long": ("bearing_long",),
    "columns.bearing_short": ("bearing_short",),
    "columns.uplift": ("uplift_long", "uplift_short"),
    "columns.axial": ("axial",),
    "columns.bending": ("bending_short",),
    "columns.shear": ("shear_short",),
}


def _advise(page: Page, results: Sequence[ColumnChecks]) -> None:
    """A column's force is shared by its piles, so a ratio tells how many would do."""
    needed = []
    for result in results:
        worst = result.worst(
            "axial", "bearing_long", "bearing_short", "uplift_long", "uplift_short"
        )
        if worst and worst.ratio and not worst.ok:
            now = round(result.load.count.value)
            column, count = result.load.column.id, math.ceil(now * worst.ratio)
            needed.append(Text("columns.piles", column=column, now=now, count=count))
    if needed:
        page.remark(Text("columns.needed", columns=needed[:_MOST_ADVISED], count=len(needed)))


def present_columns(page: Page, results: Sequence[ColumnChecks]) -> None:
    if not results:
        return
    page.heading(2, "foundation.columns")
    rows = list[list[Entry]]()
    for result in results:
        column = result.load.column
        rows.append([("loads.column", column.id), ("piles.pile", column.pile)])
        for label, kinds in _KINDS.items():
            check = result.worst(*kinds)
            case = result.cases[check.kind].title if check else ""
            rows[-1] += [(label, check) if check else None, ("body.case", case) if case else None]
    page.table(Text("columns.table"), rows, Text("columns.note"))
    _advise(page, results)
