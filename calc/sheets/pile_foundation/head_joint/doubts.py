"""A joint that its checks do not describe."""

import math

from calc.sheets.pile_foundation.head_joint.seat import Seat
from calc.sheets.pile_foundation.head_joint.virtual_column import VirtualColumn
from calc.tracing.expression import Symbol
from calc.tracing.scope import Scope
from inputs.sections.bars import LEAST_PITCH, count_and_size
from inputs.sections.precast import TERMS
from inputs.sheets.pile_foundation.head_joint import HeadJoint

_WIDEST_MARGIN = 400  # mm by which a virtual column is ever wider than its pile


def doubt_bars(s: Scope, pile: str, joint: HeadJoint, D: float) -> None:
    assert joint.bars
    assert joint.circle
    count, size = count_and_size(joint.bars)
    if (pitch := math.pi * joint.circle / count) < LEAST_PITCH * size:
        s.doubt("doubt.head_crowded", pile=pile, pitch=round(pitch, 1), size=size)
    if (joint.diameter or 0) > D + _WIDEST_MARGIN:
        s.doubt("doubt.head_large", pile=pile, diameter=joint.diameter, D=D)
    if joint.circle > D + 4 * size:  # bars welded outside the pile are nearer than that
        s.doubt("doubt.head_ring", pile=pile, circle=joint.circle, D=D)


def doubt_seat(
    s: Scope,
    seat: Seat,
    joint: HeadJoint,
    column: VirtualColumn | None,
    anchorage: Symbol | None,
    fixed: bool,
) -> None:
    """`anchorage` is the length required. A head that is not `fixed` has no moment."""
    name, D = seat.name, seat.pile.D.value
    if seat.cap and seat.cap.Fc.value < joint.Fc:
        s.doubt("doubt.head_Fc", name=name, joint=joint.Fc, cap=seat.cap.Fc.value)
    if seat.embedment and not seat.embedment.value:
        s.doubt("doubt.head_not_embedded", name=name)
    for field, own in (("embedment", seat.embedment), ("above", seat.above)):
        if seat.cap and own and (typed := getattr(joint, field)) not in (None, own.value):
            s.doubt("doubt.head_differs", name=name, field=field, typed=typed, cap=own)
    if column is None:
        if fixed and seat.embedment and seat.embedment.value < D:
            s.doubt("doubt.head_shallow", name=name, length=seat.embedment.value, D=D)
        if (N := min(seat.least(term).N.value for term in TERMS)) < 0:
            s.doubt("doubt.head_pulled", name=name, N=round(-N, 1))
        return
    if seat.spread and column.diameter.value > seat.spread.value:
        s.doubt("doubt.head_wide", name=name, column=column.diameter.value, room=seat.spread.value)
    if (
        seat.above
        and seat.spread
        and (joint.anchorage or 0) > seat.above.value + seat.spread.value / 2
    ):
        s.doubt("doubt.head_no_room", name=name, length=joint.anchorage, room=seat.above.value)
    if anchorage and seat.above and not joint.anchorage and anchorage.value > seat.above.value:
        length = math.ceil(anchorage.value)
        s.doubt("doubt.head_anchorage", name=name, length=length, room=seat.above.value)
