"""Each pile type's lengths that no ground holds, and the check of the one that governs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from calc.ground.model import Slice
from calc.sheets.pile_foundation.buckling import method
from calc.sheets.pile_foundation.buckling.method import End
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.expression import Constant, Expr, Symbol
from calc.tracing.items import Check, Group
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS, VERTICAL_MODEL
from inputs.sheets.pile_foundation.lateral import Lateral

_SAFETY = 1.5


@dataclass
class _Unheld:
    """A length that is free or liquefied, with the slices beyond each end, the nearest first."""

    top: Symbol | None  # None at ground level
    bottom: Symbol | None
    above: list[Slice]
    below: list[Slice] = field(default_factory=list)


@dataclass(frozen=True)
class Strut:
    free: Symbol
    ends: Sequence[End]
    sways: bool
    Ncr: Symbol
    working: Group


@dataclass(frozen=True)
class Buckled:
    pile: PileType
    strut: Strut
    N: Symbol  # on the pile, before the safety factor
    check: Check
    working: Group


def can_buckle(pile: PileType) -> bool:
    unheld = pile.head_depth.value < 0 or any(x.liquefies for x in method.along(pile))
    return unheld and any(case.N.value > 0 for x in pile.loads.cases.values() for case in x)


def _unheld(pile: PileType) -> Iterator[_Unheld]:
    """A seam that is too thin or too soft to fix the pile joins the lengths on either side."""
    head, tip = pile.head_depth, pile.tip_depth
    current, firm = _Unheld(head, None, []) if head.value < 0 else None, list[Slice]()
    for liquefies, group in groupby(method.along(pile), lambda x: x.liquefies):
        pieces = list(group)
        if not liquefies:
            firm = pieces
            continue
        if current and firm and method.end_in_slices(Scope.scratch(), pile, firm, False).fixed:
            current.below = firm
            yield current
            current = None
        top = pieces[0].top if pieces[0].top_depth > head.value else head
        current, firm = current or _Unheld(top, None, firm[::-1]), []
        current.bottom = min(pieces[-1].bottom, tip, key=lambda z: z.value)
    if current:
        current.below = firm
        yield current


def _factor(s: Scope, lateral: Lateral | None, foot: End | None) -> Expr | None:
    """Of a length whose head can sway: 1 between fixed ends, and 2 with one of them pinned."""
    factor: Expr | None = None
    if lateral and lateral.head_fixity < 1:
        factor = 2 - s.given("lateral.head_fixity", "α_r", lateral)
    if foot and foot.fixed:
        return factor
    return 2 * factor if factor else Constant(2)


def _strut(s: Scope, lateral: Lateral | None, pile: PileType, x: _Unheld) -> Strut:
    s, top, bottom = s.working(), x.top.value if x.top else 0, x.bottom.value if x.bottom else 0
    span = x.bottom - x.top if x.bottom and x.top else -x.top if x.top else x.bottom
    assert span is not None
    free = s.step("buckling.free", "l_kF", span, "m", MECHANICS, decimals=2)
    upper = method.end_in_slices(s.part("above"), pile, x.above, True) if x.above else None
    foot = method.end_in_slices(s.part("below"), pile, x.below, False) if x.below else None
    if not pile.profile.layers:
        foot = method.end_in_uniform_ground(s.part("below"), pile)
    ends, sways = [end for end in (upper, foot) if end], not (upper and upper.fixed)
    factor = _factor(s, lateral, foot) if sways else None
    length = method.buckling_length(s, [free, *(end.length for end in ends)], factor)
    top -= pile.head_depth.value + (upper.length.value if upper else 0)
    bottom -= pile.head_depth.value - (foot.length.value if foot else 0)
    within = (y for y in pile.segments if y.top < bottom and top < y.bottom)
    weakest = min(within, key=lambda y: y.c.E.value * y.c.Ie.value)
    return Strut(free, ends, sways, method.euler_load(s, weakest, length), s.group)


def _buckled(s: Scope, lateral: Lateral | None, pile: PileType) -> Buckled:
    lengths, own = list(_unheld(pile)), s.part("buckling")
    if len(lengths) > 1:
        lengths.sort(key=lambda x: _strut(Scope.scratch(), lateral, pile, x).Ncr.value)
    strut, place = _strut(own, lateral, pile, lengths[0]), s.working()
    case = max(pile.loads.greatest("short"), pile.loads.greatest("long"), key=lambda x: x.N.value)
    Nd = place.part("buckling").step("buckling.N", "N_k", _SAFETY * case.N, "kN", VERTICAL_MODEL)
    check = case.check(place, "check.buckling", Nd, strut.Ncr, pile.id)
    return Buckled(pile, strut, case.N, check, place.group)


def solve_buckling(s: Scope, lateral: Lateral | None, piles: Sequence[PileType]) -> list[Buckled]:
    return [_buckled(s.member(pile.id), lateral, pile) for pile in piles if can_buckle(pile)]
