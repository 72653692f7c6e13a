"""杭頭接合部の検討: the anchor bars, their anchorage, and the concrete round the heads."""

from collections.abc import Sequence

import numpy as np

from calc.section.bending import TERM_NAMES
from calc.sheets.pile_foundation.head_joint.anchor_bars import Anchored
from calc.sheets.pile_foundation.head_joint.doubts import HeadDoubt
from calc.sheets.pile_foundation.head_joint.solve import Bars, Joint
from calc.tracing.figure import Dots, Figure, Label, Line, Mark, Panel
from calc.tracing.items import Check, Head, Table, worst_of
from calc.tracing.page import Page
from calc.tracing.tables import Entry
from inputs.text import Text

_N = Head("", "N", "kN")


def _work(page: Page, check: Check) -> None:
    page.show(*filter(None, check.symbols or ()))
    page.add(check)


def _cells(check: Check | None) -> list[Entry]:
    """Its two sides and its ratio."""
    return [*check.symbols, ("book.ratio", check)] if check and check.symbols else [None] * 3


def _diagram(x: Anchored) -> Panel:
    column, (N, M) = x.column, x.forces
    states = column.circle.allowable(column.fc, column.ft).envelope.outline(80)
    order, worst = np.argsort(states.N), int(x.ratios.max(axis=0).argmax())
    marks: list[Mark] = [
        Line(states.N[order] / 1e3, states.M[order] / 1e6, "solid", Text("head.allowable")),
        Dots(N, M, "ring", Text("head.design")),
    ]
    if x.cases[worst].column:
        marks.append(Label((N[worst], M[worst]), x.cases[worst].column))
    return Panel(marks, Text("axis.N"), Text("axis.M"), x.pile.id)


def _stresses(page: Page, barred: Sequence[Bars]) -> None:
    """The case that governs is worked, and with full detail that of every pile type."""
    governing = max(barred, key=lambda bars: bars.anchored.ratios.max())
    first, rows = page.here(), []
    for bars in barred:
        x, place = bars.anchored, first if bars is governing else page.in_detail()
        worked = bars.stresses[x.ratios.max(axis=1).argmax()]
        place.say("head.worked", case=worked.check.case)
        place.add(worked.working)
        for own, limit in zip(bars.stresses, x.column.limits, strict=True):
            row: list[Entry] = [("piles.pile", x.pile.id), ("head.stress", own.value.label)]
            row.append(("loads.load_case", own.case.named) if own.case.column else None)
            row += [(_N, own.case.N), x.moment(own.case), own.angle]
            row += [(Head("", "σ", "N/mm2"), own.value), (Head("", "f", "N/mm2"), limit)]
            rows.append([*row, ("book.ratio", own.check)])
    page.table(Text("head.stress_table"), rows)
    for bars in barred:
        page.add(worst_of(stress.check for stress in bars.stresses))
    panels = [_diagram(bars.anchored) for bars in barred]
    for start in range(0, len(panels), 3):
        page.add(Figure(Text("head.diagram"), panels[start : start + 3], 62))


def _bars(page: Page, barred: Sequence[Bars]) -> None:
    page.heading(3, "head.bars_heading")
    page.say("head.method")
    anchored = [bars.anchored for bars in barred]
    rows: list[list[Entry]] = [[("piles.pile", x.pile.id), *x.column.values] for x in anchored]
    page.table(Text("head.columns_table"), rows, Text("head.columns_note"))
    for x in anchored:
        page.example("virtual column").add(x.column.working)
        page.member(x.pile.id).doubts([HeadDoubt.CROWDED, HeadDoubt.LARGE, HeadDoubt.RING])
    _stresses(page, barred)
    for bars in barred:
        if bars.long_tension:
            _work(page, bars.long_tension)


def _anchorage(page: Page, joints: Sequence[Joint]) -> None:
    page.heading(3, "head.anchorage_heading")
    rows = []
    for x, own in ((x, x.bars.anchorage) for x in joints if x.bars):
        page.example("anchorage").show(own.fb, own.required)
        row: list[Entry] = [("piles.pile", x.pile.id)]
        row += [("head.bars", f"{x.spec.bars} ({x.spec.grade})"), x.Fc, own.fb, own.required]
        rows.append([*row, own.given, ("book.ratio", own.check) if own.check else None])
        if own.check:
            page.add(own.check)
    page.table(Text("head.anchorage_table"), rows, Text("head.anchorage_note"))


def _seats(page: Page, joints: Sequence[Joint]) -> None:
    """Tabulates every seat, and works the worst check of each kind."""
    page.heading(3, "head.seat_heading")
    for joint in joints:
        if not joint.bars:
            page.say("head.embedded", pile=joint.pile.id)
        page.member(joint.pile.id).doubts(HeadDoubt)
    seats = [x for joint in joints for x in joint.seats]
    sizes, vertical, sideways = list[list[Entry]](), list[list[Entry]](), list[list[Entry]]()
    for seat, terms, side in seats:
        name = "piles.pile", seat.name
        sizes.append([name, seat.pile.D, seat.Fc, seat.embedment, seat.above, seat.spread])
        for x in terms:
            term = "term.heading", TERM_NAMES[x.term]
            vertical.append([name, term, (_N, x.N), *_cells(x.bearing), *_cells(x.punching)])
        if side:
            sideways.append([name, side.Q, side.M, *_cells(side.check)])
    if any(not (x.seat.above and x.seat.embedment) for x in seats):
        page.leave_unchecked("unchecked.head_seat")
    page.table(Text("head.seats_table"), sizes, Text("head.seats_note"))
    page.table(Text("head.vertical_table"), vertical)
    page.table(Text("head.side_table"), sideways)
    checks = [check for x in seats for check in x.checks]
    for kind in dict.fromkeys(check.kind for check in checks):
        _work(page, worst_of(check for check in checks if check.kind == kind))


def present_head_joints(page: Page, joints: Sequence[Joint], required: Table) -> None:
    """`required` is what `advise_anchor_bars` gave."""
    if not joints:
        return
    page.heading(2, "head.heading")
    if barred := [x.bars for x in joints if x.bars]:
        _bars(page, barred)
        if required.rows:
            page.for_table("head.required_table", len(required.rows), most=30).add(required)
        _anchorage(page, joints)
    _seats(page, joints)
