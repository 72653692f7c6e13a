"""杭頭接合部の検討: the stage, in the book's order."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.head_joint.anchor_bars import (
    Anchored,
    check_long_tension,
    check_stresses,
    diagram,
    required_rows,
)
from calc.sheets.pile_foundation.head_joint.doubts import doubt_bars, doubt_seat
from calc.sheets.pile_foundation.head_joint.seat import Seat, check_seats, seats
from calc.sheets.pile_foundation.head_joint.virtual_column import anchorage_length, virtual_column
from calc.sheets.pile_foundation.lateral.response import PileResponse, Response
from calc.tracing.expression import Symbol
from calc.tracing.figure import Figure
from calc.tracing.items import Solved, Table
from calc.tracing.scope import Scope
from calc.tracing.tables import Entry
from inputs.sheets.pile_foundation.head_joint import HeadJoint
from inputs.text import Text


@dataclass(frozen=True, eq=False)
class _Joint:
    pile: PileType
    spec: HeadJoint
    Fc: Symbol

    def scope(self, s: Scope) -> Scope:
        return s.member(self.pile.id).member("head")


def _columns(s: Scope, joints: Sequence[_Joint], response: Response | None) -> list[Anchored]:
    table, found = s.here(), []
    for x in joints:
        own = x.scope(s).example("virtual column")
        found.append(Anchored(x.pile, virtual_column(own, x.spec, x.pile.D, x.Fc), response))
        doubt_bars(x.scope(s), x.pile.id, x.spec, x.pile.D.value)
    rows: list[list[Entry]] = [[("piles.pile", x.pile.id), *x.column.row] for x in found]
    table.page.table(Text("head.columns_table"), rows, Text("head.columns_note"))
    return found


def _stresses(s: Scope, anchored: Sequence[Anchored]) -> None:
    governing = max(anchored, key=lambda x: x.ratios.max())
    working, rows, worst = s.here(), [], []
    for x in anchored:
        found, checks = check_stresses(s, x, working if x is governing else s.in_detail())
        rows += found
        worst.append(max(checks, key=lambda check: check.severity))
    s.page.table(Text("head.stress_table"), rows)
    for check in worst:
        s.page.add(check)
    for start in range(0, len(anchored), 3):
        s.page.add(
            Figure(Text("head.diagram"), [diagram(x) for x in anchored[start : start + 3]], 62)
        )


def _required(s: Scope, anchored: Sequence[Anchored]) -> None:
    caption = Text("head.required_table")
    rows = [row for x in anchored for row in required_rows(s, x, Table(caption, [], []))]
    if rows:
        place = s.page.for_table("head.required_table", len(rows), most=30)
        table = place.table(caption, rows, Text("head.required_note"))
        for cell in (cell for row in rows for cell in row if isinstance(cell, Symbol)):
            if isinstance(cell.derivation, Solved) and not cell.derivation.table.rows:
                cell.derivation.table = table


def _anchorage(
    s: Scope, joints: Sequence[_Joint], anchored: Sequence[Anchored]
) -> dict[str, Symbol]:
    lengths, rows = {}, list[list[Entry]]()
    for joint, x in zip(joints, anchored, strict=True):
        own, column = joint.scope(s), x.column
        fb, length = anchorage_length(own.example("anchorage"), column.ft, column.size, joint.Fc)
        given = check = None
        if joint.spec.anchorage:
            given = own.working().given("head.anchorage", "l_a,v", joint.spec)
            check = own.check("check.head_anchorage", length, given, case=x.pile.id)
        bars = "head.bars", f"{joint.spec.bars} ({joint.spec.grade})"
        ratio = ("book.ratio", check) if check else None
        rows.append([("piles.pile", x.pile.id), bars, joint.Fc, fb, length, given, ratio])
        lengths[x.pile.id] = length
    s.page.table(Text("head.anchorage_table"), rows, Text("head.anchorage_note"))
    return lengths


def check_head_joints(s: Scope, piles: Sequence[PileType], response: Response | None) -> None:
    joints = [
        _Joint(
            pile,
            spec,
            s.member(pile.id).member("head").working().given("section.Fc", "F_c", spec),
        )
        for pile in piles
        if (spec := pile.spec.head_joint)
    ]
    if not joints:
        return
    s.page.heading(2, "head.heading")
    anchored: Sequence[Anchored] = []
    lengths: Mapping[str, Symbol] = {}
    if barred := [x for x in joints if x.spec.bars]:
        s.page.heading(3, "head.bars_heading")
        s.page.say("head.method")
        anchored = _columns(s, barred, response)
        _stresses(s, anchored)
        for joint, x in zip(barred, anchored, strict=True):
            check_long_tension(s, x, joint.spec.grade or "")
        _required(s, anchored)
        s.page.heading(3, "head.anchorage_heading")
        lengths = _anchorage(s, barred, anchored)
    s.page.heading(3, "head.seat_heading")
    columns, seated = (
        {x.pile.id: x.column for x in anchored},
        list[tuple[Seat, PileResponse | None]](),
    )
    for joint in joints:
        name = joint.pile.id
        if not joint.spec.bars:
            s.page.say("head.embedded", pile=name)
        for seat in seats(s, joint.pile, joint.spec, joint.Fc):
            forces = response.of(name) if response else None
            fixed = forces is None or abs(forces.M0.value) > 1e-6
            doubt_seat(seat.scope(s), seat, joint.spec, columns.get(name), lengths.get(name), fixed)
            seated.append((seat, forces))
    s.page.table(
        Text("head.seats_table"),
        [
            [("piles.pile", x.name), x.pile.D, x.Fc, x.embedment, x.above, x.spread]
            for x, _ in seated
        ],
        Text("head.seats_note"),
    )
    check_seats(s, seated)
