"""杭伏図: caps and piles on the plan, their schedule, and the total length of each section."""

from collections import Counter
from collections.abc import Iterator, Sequence

from calc.foundation.beams.layout import runs_of
from calc.foundation.plan import Footing, plan_sheets
from calc.sheets.pile_foundation.caps.drawing import ends
from calc.sheets.pile_foundation.conditions.piles import METHOD_NAMES
from calc.sheets.pile_foundation.plan.method import Plan
from calc.tracing.figure import Disc, Mark, box
from calc.tracing.items import Check, Head, Number
from calc.tracing.page import Page
from calc.tracing.tables import Entry
from inputs.loads.column import Column
from inputs.loads.grid_lines import ACROSS, position
from inputs.sheets.pile_foundation.caps import Cap
from inputs.text import Text


def _footing(column: Column, cap: Cap | None, D: float, worst: Check) -> Footing:
    """D is in m. Without a cap, one pile stands for them all."""
    x, y = position(column, "x"), position(column, "y")
    shapes: list[Mark] = []
    reach = dict.fromkeys(ACROSS, D / 2)
    if cap:
        outline = {axis: [end / 1000 for end in ends(cap, axis)] for axis in ACROSS}
        (left, right), (low, high) = outline.values()
        shapes.append(box(x + left, x + right, y + low, y + high, "concrete"))
        reach = {axis: max(map(abs, own)) for axis, own in outline.items()}
    for along_x, along_y in cap.positions if cap else [(0, 0)]:
        centre = x + along_x / 1000, y + along_y / 1000
        shapes.append(Disc(centre, D / 2, "white" if worst.ok else "steel"))
    marks = "/".join(filter(None, (column.cap, f"{column.count}-{column.pile}")))
    return Footing(column, marks, shapes, reach, worst)


def _draw(page: Page, plan: Plan, columns: Sequence[Column]) -> None:
    sheet, D = plan.sheet, {pile.id: pile.D.value / 1000 for pile in plan.piles}
    placed = [x for x in columns if x.x is not None]
    if not placed:
        return
    page.say("plan.legend")
    footings = [_footing(x, sheet.cap_of(x), D[x.pile], plan.worst[x.id]) for x in placed]
    runs = list(runs_of(sheet.ground_beams.beams, columns)) if sheet.ground_beams else []
    for figure in plan_sheets(footings, runs):
        page.add(figure)
    if len(placed) < len(columns):
        page.note("figure.plan_partial", count=len(columns) - len(placed))


def _pile_rows(plan: Plan) -> Iterator[list[Entry]]:
    for pile in plan.piles:
        sections = " + ".join(f"{x.section} ({x.length.value:g} m)" for x in pile.segments)
        method = "piles.method", METHOD_NAMES[pile.spec.method]
        row: list[Entry] = [("piles.pile", pile.id), method, ("piles.section", sections)]
        yield [*row, pile.head_depth, pile.length, ("piles.count", pile.loads.count)]


def _cap_rows(plan: Plan, columns: Sequence[Column]) -> Iterator[list[Entry]]:
    kinds = Counter((x.cap, x.count, x.pile) for x in columns if x.cap and plan.sheet.cap_of(x))
    for (name, count, pile), places in sorted(kinds.items()):
        cap = plan.sheet.caps[name]
        size = " × ".join(f"{side:.0f}" for side in (*cap.widths, cap.depth))
        row: list[Entry] = [("plan.cap", name), (Head(Text("plan.size"), "", "mm"), size)]
        yield [*row, ("piles.pile", f"{count}-{pile}"), ("plan.places", Number(places, 0))]


def _length_rows(plan: Plan) -> Iterator[list[Entry]]:
    for section, own in plan.uses.items():
        terms = " + ".join(f"{pile.loads.count.value:.0f} × {x.length.value:g}" for pile, x in own)
        length = "plan.total_length", plan.lengths[section]
        yield [("piles.section", section), ("plan.terms", terms), length]


def present_plan(page: Page, plan: Plan | None) -> None:
    if plan is None or plan.sheet.columns is None:
        return
    columns = plan.sheet.columns.columns
    page.heading(2, "plan.heading")
    _draw(page, plan, columns)
    page.table(Text("plan.piles"), list(_pile_rows(plan)))
    page.table(Text("plan.caps"), list(_cap_rows(plan, columns)))
    page.table(Text("plan.lengths"), list(_length_rows(plan)))
