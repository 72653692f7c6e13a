"""The cap's concrete over and beside a pile's head."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calc.footing.strength import head_punching
from calc.foundation.columns.cases import Case
from calc.section.concrete import shear_stress
from calc.sheets.pile_foundation.conditions.caps import CapShape
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.head_joint.method import bearing_limit, side_bearing, top_bearing
from calc.sheets.pile_foundation.lateral.response import PileResponse
from calc.tracing.expression import Symbol, minimum, unsigned
from calc.tracing.items import Check
from calc.tracing.scope import Scope
from calc.tracing.sources import CAP_MODEL, HIGHWAY, MECHANICS
from inputs.sections.precast import TERMS, Term
from inputs.sheets.pile_foundation.head_joint import HeadJoint


@dataclass(frozen=True, eq=False)
class Seat:
    """One pile type in one cap type, or under the columns that name no cap."""

    pile: PileType
    cap: CapShape | None
    Fc: Symbol
    embedment: Symbol | None
    above: Symbol | None
    spread: Symbol | None  # the diameter of the concrete that is this pile's alone

    @property
    def name(self) -> str:
        return f"{self.pile.id} {self.cap.mark}" if self.cap else self.pile.id

    def cases(self, term: Term) -> list[Case]:
        marks = {cap.mark for cap in self.pile.caps}
        own = {
            x.column.id
            for x in self.pile.loads.columns
            if (x.column.cap == self.cap.mark if self.cap else x.column.cap not in marks)
        }
        return [x for x in self.pile.loads.cases[term] if not x.column or x.column in own]


class Vertical(NamedTuple):
    term: Term
    N: Symbol
    bearing: Check
    punching: Check | None


class Sideways(NamedTuple):
    Q: Symbol
    M: Symbol | None
    check: Check


class CheckedSeat(NamedTuple):
    seat: Seat
    vertical: Sequence[Vertical]
    sideways: Sideways | None

    @property
    def checks(self) -> list[Check]:
        checks = [check for x in self.vertical for check in (x.bearing, x.punching) if check]
        return [*checks, self.sideways.check] if self.sideways else checks


def _seats(s: Scope, pile: PileType, joint: HeadJoint, Fc: Symbol) -> Iterator[Seat]:
    for cap in pile.caps:
        own = s.member(cap.mark)
        above = own.step("head.above", "h_v", cap.depth - cap.embedment, "mm", MECHANICS)
        room = minimum(2 * cap.edge, *filter(None, [cap.spacing]))
        spread = own.step("head.spread", "D_F", room, "mm", CAP_MODEL)
        weaker = min(Fc, cap.Fc, key=lambda x: x.value)
        yield Seat(pile, cap, weaker, cap.embedment, above, spread)
    marks = {cap.mark for cap in pile.caps}
    if not marks or any(x.column.cap not in marks for x in pile.loads.columns):
        length = None if joint.embedment is None else s.given("caps.embedment", "l_F", joint)
        over = s.given("head.above", "h_v", joint) if joint.above else None
        yield Seat(pile, None, Fc, length, over, None)


def _vertical(s: Scope, seat: Seat, term: Term) -> Vertical | None:
    case, D = max(seat.cases(term), key=lambda case: case.N.value), seat.pile.D
    if case.N.value < 0:
        return None
    stress = s.step("head.bearing", "σ_cv", top_bearing(case.N, D), "N/mm2", HIGHWAY)
    allowed = bearing_limit(seat.Fc, term, seat.spread / D if seat.spread else None)
    limit = s.step("head.bearing_limit", "f_cv", allowed, "N/mm2", CAP_MODEL)
    bearing, punching = case.check(s, "check.head_bearing", stress, limit, seat.name), None
    if seat.above and not (seat.cap and seat.cap.spec.is_under_column(D.value)):
        tau = s.step("head.punching", "τ_v", head_punching(case.N, D, seat.above), "N/mm2", HIGHWAY)
        fs = s.step("caps.fs", "f_s,F", shear_stress(seat.Fc, term), "N/mm2", CAP_MODEL)
        punching = case.check(s, "check.head_punching", tau, fs, seat.name)
    return Vertical(term, case.N, bearing, punching)


def _sideways(s: Scope, seat: Seat, Q: Symbol, M: Symbol | None) -> Sideways | None:
    if not (seat.embedment and seat.embedment.value):
        return None
    formula = side_bearing(unsigned(Q), M and unsigned(M), seat.pile.D, seat.embedment)
    stress = s.step("head.side", "σ_ch", formula, "N/mm2", HIGHWAY)
    limit = s.step("head.side_limit", "f_ch", bearing_limit(seat.Fc, "short"), "N/mm2", CAP_MODEL)
    return Sideways(Q, M, s.check("check.head_side", stress, limit, case=seat.name))


def check_seats(
    s: Scope, pile: PileType, joint: HeadJoint, Fc: Symbol, forces: PileResponse | None
) -> Iterator[CheckedSeat]:
    for seat in _seats(s, pile, joint, Fc):
        own = s.member(seat.cap.mark) if seat.cap else s
        vertical = [x for term in TERMS if (x := _vertical(own.part(term), seat, term))]
        sideways = None
        if forces:
            sideways = _sideways(own, seat, forces.Q, None if joint.bars else forces.M0)
        yield CheckedSeat(seat, vertical, sideways)
