"""A joint that its checks do not describe."""

import math
from collections.abc import Sequence

from calc.sheets.pile_foundation.head_joint.seat import Seat
from calc.sheets.pile_foundation.head_joint.solve import Joint
from calc.tracing.items import Declared
from calc.tracing.scope import Scope
from inputs.sections.bars import LEAST_PITCH, count_and_size
from inputs.sections.precast import TERMS

_WIDEST_MARGIN = 400  # mm by which a virtual column is ever wider than its pile


class HeadDoubt(Declared):
    CROWDED = "doubt.head_crowded"
    LARGE = "doubt.head_large"
    RING = "doubt.head_ring"
    FC = "doubt.head_Fc"
    NOT_EMBEDDED = "doubt.head_not_embedded"
    DIFFERS = "doubt.head_differs"
    SHALLOW = "doubt.head_shallow"
    PULLED = "doubt.head_pulled"
    WIDE = "doubt.head_wide"
    NO_ROOM = "doubt.head_no_room"
    ANCHORAGE = "doubt.head_anchorage"


def _bars(s: Scope, x: Joint) -> None:
    joint, pile, D = x.spec, x.pile.id, x.pile.D.value
    if not (joint.bars and joint.circle):
        return
    count, size = count_and_size(joint.bars)
    if (pitch := math.pi * joint.circle / count) < LEAST_PITCH * size:
        s.doubt(HeadDoubt.CROWDED, pile=pile, pitch=round(pitch, 1), size=size)
    if (joint.diameter or 0) > D + _WIDEST_MARGIN:
        s.doubt(HeadDoubt.LARGE, pile=pile, diameter=joint.diameter, D=D)
    if joint.circle > D + 4 * size:  # bars welded outside the pile are nearer than that
        s.doubt(HeadDoubt.RING, pile=pile, circle=joint.circle, D=D)


def _seat(s: Scope, x: Joint, seat: Seat) -> None:
    joint, name, D = x.spec, seat.name, x.pile.D.value
    above, spread = seat.above, seat.spread
    if seat.cap and seat.cap.Fc.value < joint.Fc:
        s.doubt(HeadDoubt.FC, name=name, joint=joint.Fc, cap=seat.cap.Fc.value)
    if seat.embedment and not seat.embedment.value:
        s.doubt(HeadDoubt.NOT_EMBEDDED, name=name)
    for field, own in (("embedment", seat.embedment), ("above", above)):
        if seat.cap and own and (typed := getattr(joint, field)) not in (None, own.value):
            s.doubt(HeadDoubt.DIFFERS, name=name, field=field, typed=typed, cap=own)
    if x.bars is None:
        if x.fixed and seat.embedment and seat.embedment.value < D:
            s.doubt(HeadDoubt.SHALLOW, name=name, length=seat.embedment.value, D=D)
        if (N := min(case.N.value for term in TERMS for case in seat.cases(term))) < 0:
            s.doubt(HeadDoubt.PULLED, name=name, N=round(-N, 1))
        return
    diameter, required = x.bars.anchored.column.diameter.value, x.bars.anchorage.required.value
    if spread and diameter > spread.value:
        s.doubt(HeadDoubt.WIDE, name=name, column=diameter, room=spread.value)
    if above and spread and (joint.anchorage or 0) > above.value + spread.value / 2:
        s.doubt(HeadDoubt.NO_ROOM, name=name, length=joint.anchorage, room=above.value)
    if above and not joint.anchorage and required > above.value:
        s.doubt(HeadDoubt.ANCHORAGE, name=name, length=math.ceil(required), room=above.value)


def doubt_head_joints(s: Scope, joints: Sequence[Joint]) -> None:
    for x in joints:
        _bars(s.member(x.pile.id).member("head"), x)
    for x in joints:
        own = s.member(x.pile.id).member("head")
        for seat in (checked.seat for checked in x.seats):
            _seat(own.member(seat.cap.mark) if seat.cap else own, x, seat)
