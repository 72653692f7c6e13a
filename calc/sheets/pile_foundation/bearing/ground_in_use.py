"""Doubts on the ground's values, found from what the piles' results rest on."""

from calc.ground.doubts import StiffnessDoubt, doubt_stiffness
from calc.ground.model import COHESIVE, HAIR, between
from calc.ground.subgrade import kh0, kh_factor, typed_moduli
from calc.sheets.pile_foundation.bearing.doubts import BearingDoubt
from calc.sheets.pile_foundation.bearing.solve import Bearings
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.lateral.response import Response
from calc.tracing.expression import Constant, Symbol
from calc.tracing.items import Declared
from calc.tracing.lineage import doubt_set_aside, lineage
from calc.tracing.recipes import value_in
from calc.tracing.scope import Scope, SheetDoubt

# Printed after the lateral load, on which they rest too.
GROUND_IN_USE: list[Declared] = [SheetDoubt.SET_ASIDE, StiffnessDoubt.HIGH]
GROUND_IN_USE += [BearingDoubt.FULL_KH, BearingDoubt.UNTESTED, BearingDoubt.BORROWED]
_FIRM_CLAY = 8  # N
_SEAM = 0.3  # m: thinner than a test's own advance
_TEST_REACH = 3  # m over which one test may speak for the ground


def _doubt_springs(s: Scope, pile: PileType, beta: float, used: set[Symbol]) -> None:
    profile, head, tip = pile.profile, pile.head_depth.value, pile.tip_depth.value
    typed = typed_moduli(profile, head, tip)
    doubt_set_aside(s, typed, used)
    kh_per_E0 = value_in(kh0(Constant(1, "kN/m2"), pile.D), "kN/m3")
    layers = between(profile.layers, head, tip)
    for symbol in (x for x in typed if x in used and x.label.key in ("ground.E0", "ground.kh")):
        own = next((x for x in layers if symbol in x.typed.values()), None)
        top, bottom = head, min(head + 1 / beta, tip) if beta else tip
        if own:
            top, bottom = own.top_depth, own.bottom.value
        doubt_stiffness(s, profile, symbol, kh_per_E0, top, bottom)
    for piece in between(profile.slices, head, tip):
        layer, factor = piece.layer, kh_factor(piece)
        ignored = factor not in used if piece.liquefied else factor is None or factor.value == 1
        if piece.liquefies and ignored:
            s.part(f"layer{layer.mark}").doubt(BearingDoubt.FULL_KH, pile=pile.id, layer=layer.mark)


def _doubt_untested(s: Scope, pile: PileType, used: set[Symbol]) -> None:
    head, tip = pile.head_depth.value, pile.tip_depth.value
    for piece in between(pile.profile.slices, head, tip):
        if piece.test and piece.N in used:
            ends = max(piece.top_depth, head), min(piece.bottom.value, tip)
            if not piece.layer.number or _untested(pile, *ends) > _TEST_REACH + HAIR:
                s.doubt(BearingDoubt.UNTESTED, pile=pile.id, top=ends[0], bottom=ends[1])


def _doubt_borrowed(s: Scope, pile: PileType, beta: float | None, used: set[Symbol]) -> None:
    """Cohesive ground with no test of its own, which borrows the N of sand or gravel."""
    profile, tip, D = pile.profile, pile.tip_depth.value, pile.segments[-1].c.D.value / 1000
    head = max(pile.head_depth.value, 0)
    for piece in profile.slices:
        if not (piece.borrowed and piece.N and piece.layer.soil in COHESIVE):
            continue
        at_tip = pile.spec.bearing.tip_N is None and piece.overlap(tip - 4 * D, tip + 3 * D)
        at_head = beta and piece.N in used and piece.overlap(head, head + 1 / beta)
        sources = lineage([piece.N])
        lent = [x for x in profile.slices if x.test and not x.borrowed and x.N in sources]
        alike = any(x.layer.soil in COHESIVE for x in lent)
        if piece.N.value > _FIRM_CLAY and not alike and (at_tip > _SEAM or (at_head or 0) > 1):
            own = s.part(f"layer{piece.mark}")
            own.doubt(BearingDoubt.BORROWED, pile=pile.id, layer=piece.mark, N=piece.N)


def doubt_ground(s: Scope, bearing: Bearings, response: Response | None) -> None:
    for x in bearing.piles:
        own, pile, results = s.member(x.pile.id), x.pile, [x.capacities.bearing["long"]]
        results += response.solved_from(pile.id) if response else []
        used, beta = lineage(results), response.of(pile.id).beta.value if response else None
        if beta is not None:
            _doubt_springs(own, pile, beta, used)
        _doubt_untested(own, pile, used)
        _doubt_borrowed(own, pile, beta, used)


def _untested(pile: PileType, top: float, bottom: float) -> float:
    """The greatest distance from a point between two depths to the nearest test."""
    tests = [test.depth.value for test in pile.profile.tests]
    points = [top, (top + bottom) / 2, bottom]
    return max(min(abs(point - depth) for depth in tests) for point in points)
