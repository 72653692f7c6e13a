"""The cap's concrete over and beside a pile's head."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calc.foundation.columns.cases import Case
from calc.section.bending import TERM_NAMES
from calc.section.concrete import for_term, shear_stress
from calc.sheets.pile_foundation.conditions.caps import CapShape
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.lateral.response import PileResponse
from calc.tracing.expression import PI, Expr, Symbol, minimum, unsigned
from calc.tracing.items import Check, Head
from calc.tracing.scope import Scope
from calc.tracing.sources import CAP_MODEL, HIGHWAY, MECHANICS
from calc.tracing.tables import Entry
from inputs.sections.precast import TERMS, Term
from inputs.sheets.pile_foundation.head_joint import HeadJoint
from inputs.text import Text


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

    def scope(self, s: Scope) -> Scope:
        own = s.member(self.pile.id).member("head")
        return own.member(self.cap.mark) if self.cap else own

    def _cases(self, term: Term) -> list[Case]:
        marks = {cap.mark for cap in self.pile.caps}
        own = {
            x.column.id
            for x in self.pile.loads.columns
            if (x.column.cap == self.cap.mark if self.cap else x.column.cap not in marks)
        }
        return [x for x in self.pile.loads.cases[term] if not x.column or x.column in own]

    def least(self, term: Term) -> Case:
        return min(self._cases(term), key=lambda case: case.N.value)

    def greatest(self, term: Term) -> Case:
        return max(self._cases(term), key=lambda case: case.N.value)


def seats(s: Scope, pile: PileType, joint: HeadJoint, Fc: Symbol) -> Iterator[Seat]:
    head = s.member(pile.id).member("head").working()
    for cap in pile.caps:
        own = head.member(cap.mark)
        above = own.step("head.above", "h_v", cap.depth - cap.embedment, "mm", MECHANICS)
        room = minimum(2 * cap.edge, *filter(None, [cap.spacing]))
        spread = own.step("head.spread", "D_F", room, "mm", CAP_MODEL)
        weaker = min(Fc, cap.Fc, key=lambda x: x.value)
        yield Seat(pile, cap, weaker, cap.embedment, above, spread)
    marks = {cap.mark for cap in pile.caps}
    if not marks or any(x.column.cap not in marks for x in pile.loads.columns):
        length = None if joint.embedment is None else head.given("caps.embedment", "l_F", joint)
        over = head.given("head.above", "h_v", joint) if joint.above else None
        yield Seat(pile, None, Fc, length, over, None)


def side_bearing(Q: Expr, M: Expr | None, D: Expr, length: Expr) -> Expr:
    """With M where the embedment alone holds the head."""
    stress = Q / (D * length)
    return stress if M is None else stress + 6 * M / (D * length**2)


def _bearing_limit(seat: Seat, term: Term) -> Expr:
    if seat.spread is None:
        return for_term(0.3 * seat.Fc, term)
    return for_term(minimum(0.25 + 0.05 * (seat.spread / seat.pile.D) ** 2, 0.5) * seat.Fc, term)


def _vertical(s: Scope, seat: Seat, term: Term) -> tuple[list[Entry], list[Check]]:
    case, D, h = seat.greatest(term), seat.pile.D, seat.above
    if case.N.value < 0:
        return [], []
    name = case.described(seat.name)
    stress = s.step("head.bearing", "σ_cv", case.N / (PI * D**2 / 4), "N/mm2", HIGHWAY)
    limit = s.step("head.bearing_limit", "f_cv", _bearing_limit(seat, term), "N/mm2", CAP_MODEL)
    checks = [s.check("check.head_bearing", stress, limit, case=name)]
    punching: list[Entry] = [None] * 3
    if h and not (seat.cap and seat.cap.spec.is_under_column(D.value)):
        tau = s.step("head.punching", "τ_v", case.N / (PI * (D + h) * h), "N/mm2", HIGHWAY)
        fs = s.step("caps.fs", "f_s,F", shear_stress(seat.Fc, term), "N/mm2", CAP_MODEL)
        checks.append(s.check("check.head_punching", tau, fs, case=name))
        punching = [tau, fs, ("book.ratio", checks[1])]
    row: list[Entry] = [
        *(("piles.pile", seat.name), ("term.heading", TERM_NAMES[term])),
        *((Head("", "N", "kN"), case.N), stress, limit),
        *(("book.ratio", checks[0]), *punching),
    ]
    return row, checks


def _sideways(
    s: Scope, seat: Seat, forces: PileResponse, barred: bool
) -> tuple[list[Entry], Check]:
    assert seat.embedment
    D, M = seat.pile.D, None if barred else forces.M0
    formula = side_bearing(unsigned(forces.Q), M and unsigned(M), D, seat.embedment)
    stress = s.step("head.side", "σ_ch", formula, "N/mm2", HIGHWAY)
    limit = s.step("head.side_limit", "f_ch", for_term(0.3 * seat.Fc, "short"), "N/mm2", CAP_MODEL)
    check = s.check("check.head_side", stress, limit, case=seat.name)
    row: list[Entry] = [("piles.pile", seat.name), forces.Q, M, stress, limit]
    return [*row, ("book.ratio", check)], check


def check_seats(s: Scope, seated: Sequence[tuple[Seat, PileResponse | None]]) -> None:
    """Tabulates every seat, and works the worst check of each kind."""
    vertical, sideways, checks = [], [], []
    for seat, forces in seated:
        own, joint = seat.scope(s).working(), seat.pile.spec.head_joint
        for term in TERMS:
            row, found = _vertical(own.part(term), seat, term)
            vertical += [row] * bool(row)
            checks += found
        if forces and seat.embedment and seat.embedment.value:
            row, check = _sideways(own, seat, forces, bool(joint and joint.bars))
            sideways.append(row)
            checks.append(check)
    if any(not (seat.above and seat.embedment) for seat, _ in seated):
        s.page.leave_unchecked("unchecked.head_seat")
    if vertical:
        s.page.table(Text("head.vertical_table"), vertical)
    if sideways:
        s.page.table(Text("head.side_table"), sideways)
    for label in dict.fromkeys(check.label.key for check in checks):
        worst = max((x for x in checks if x.label.key == label), key=lambda x: x.severity)
        s.page.show(*filter(None, worst.symbols or ()))
        s.page.add(worst)
