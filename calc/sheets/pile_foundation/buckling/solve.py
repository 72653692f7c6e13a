"""Each pile type's buckling load, on its springs and over any length that no ground holds."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from calc.ground.model import Slice
from calc.sheets.pile_foundation.body.solve import Bodies
from calc.sheets.pile_foundation.buckling import method
from calc.sheets.pile_foundation.buckling.amplified import check_amplified
from calc.sheets.pile_foundation.buckling.method import End
from calc.sheets.pile_foundation.buckling.on_springs import OnSprings, on_springs
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.lateral.solve import Pushed
from calc.tracing.expression import Constant, Expr, Symbol, minimum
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
    whole: OnSprings
    strut: Strut | None
    working: Group


def can_buckle(pile: PileType) -> bool:
    return any(case.N.value > 0 for x in pile.loads.cases.values() for case in x)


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


def _weakest_strut(s: Scope, lateral: Lateral | None, pile: PileType) -> Strut | None:
    lengths = list(_unheld(pile))
    if len(lengths) > 1:
        lengths.sort(key=lambda x: _strut(Scope.scratch(), lateral, pile, x).Ncr.value)
    return _strut(s.part("buckling"), lateral, pile, lengths[0]) if lengths else None


def _check(s: Scope, pile: PileType, Ncr: Symbol) -> Check:
    case = max(pile.loads.greatest("short"), pile.loads.greatest("long"), key=lambda x: x.N.value)
    Nd = s.part("buckling").step("buckling.N", "N_k", _SAFETY * case.N, "kN", VERTICAL_MODEL)
    return case.check(s, "check.buckling", Nd, Ncr, pile.id)


def check_unheld(s: Scope, lateral: Lateral | None, pile: PileType) -> None:
    """Euler's load alone, which needs a modulus only next to the length that no ground holds."""
    if strut := _weakest_strut(own := s.member(pile.id), lateral, pile):
        _check(own, pile, strut.Ncr)


def buckled(
    s: Scope, lateral: Lateral | None, pile: PileType, pushed: Pushed | None, bodies: Bodies
) -> Buckled:
    s, sets = s.member(pile.id), pushed.response.main.piles if pushed else ()
    xi = next((x.pile.xi for x in sets if x.pile.id == pile.id), None)  # the least comes first
    whole = on_springs(s.part("buckling_springs"), lateral, pile, xi)
    strut, place = _weakest_strut(s, lateral, pile), s.working()
    own, Ncr = place.part("buckling"), whole.Ncr
    if strut:
        Ncr = own.step("buckling.Ncr", "N_cr", minimum(Ncr, strut.Ncr), "kN", VERTICAL_MODEL)
    else:
        own.alias("Ncr", Ncr)
    if _check(place, pile, Ncr).ok and pushed:
        check_amplified(
            place, pushed, [x for x in bodies.stresses if x.body.pile.id == pile.id], Ncr
        )
    return Buckled(pile, whole, strut, place.group)


def solve_buckling(
    s: Scope,
    lateral: Lateral | None,
    piles: Sequence[PileType],
    pushed: Pushed | None,
    bodies: Bodies,
) -> list[Buckled]:
    return [buckled(s, lateral, pile, pushed, bodies) for pile in piles if can_buckle(pile)]
