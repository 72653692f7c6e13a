"""Doubts on a maker's figures, which the book does not derive. The limits are ours."""

import math

from calc.ground.doubts import WELL_ABOVE
from calc.ground.model import between
from calc.ground.slices import mean_between
from calc.sheets.pile_foundation.bearing.coefficients import Coefficients
from calc.sheets.pile_foundation.bearing.doubts import borne, doubt_ground_below
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.scope import Scope
from inputs.sheets.pile_foundation.bearing import AlphaBySoil

_LEAST_CERTIFIED_N = 5  # few methods are certified for a tip in softer ground
_DRIVEN_ALPHA = 300
_OVER_NOTICE = 3  # times a driven pile's capacity
_SHARES = {"uplift_long": 1 / 3, "uplift_short": 2 / 3}
_ORDER = (("Rt_long", "Rt_short"), ("Rt_long", "Ra_long"), ("Rt_short", "Ra_short"))


def _most_bearing(pile: PileType, k: Coefficients, N: float, D: float) -> float:
    """In kN: by the method's coefficients where they are given, else from the notice's."""
    spec, head = k.spec, pile.head_depth.value
    alphas = dict(spec.alpha).values() if isinstance(spec.alpha, AlphaBySoil) else [spec.alpha]
    alpha = max(filter(None, alphas), default=None)
    ultimate = (alpha or _DRIVEN_ALPHA) * min(N, spec.tip_N_cap) * math.pi * D**2 / 4
    for segment in pile.segments:
        for piece in pile.profile.slices:
            each = (borne(k, pile.profile, piece, x) for x in (None, *spec.by_segment.values()))
            length = piece.overlap(head + segment.top, head + segment.bottom)
            ultimate += max(each) * length * math.pi * segment.outside.value / 1000
    return (WELL_ABOVE if alpha else _OVER_NOTICE) * ultimate / 3


def doubt_supplied(s: Scope, pile: PileType, k: Coefficients) -> None:
    spec, tip, D = k.spec, pile.tip_depth.value, pile.segments[-1].outside.value / 1000
    D, Ra, slices = max(D, (spec.tip_diameter or 0) / 1000), spec.Ra_long or 0, pile.profile.slices
    if (spec.Ra_short or 0) > 2.01 * Ra:
        s.doubt("doubt.Ra_short_high", pile=pile.id, short=spec.Ra_short, long=Ra)
    if any(piece.liquefies for piece in between(slices, pile.head_depth.value, tip)):
        s.doubt("doubt.supplied_liquefies", pile=pile.id)
    if pieces := [x for x in between(slices, tip - D, tip + D) if x.N]:
        blows = [x.N.value for x in pieces if x.N]
        N = mean_between(pieces, blows, tip - D, tip + D)
        if (spec.tip_N_least or _LEAST_CERTIFIED_N) > N:
            s.doubt("doubt.supplied_on_soft", pile=pile.id, N=round(N, 1))
        elif Ra > (most := _most_bearing(pile, k, max(blows), D)):
            s.doubt("doubt.supplied_high", pile=pile.id, typed=Ra, most=float(round(most)))
        doubt_ground_below(s, pile, min(N, spec.tip_N_cap), D)


def doubt_uplift(s: Scope, pile: PileType) -> None:
    spec = pile.spec.bearing
    for field, other in _ORDER:
        if (getattr(spec, field) or 0) > (getattr(spec, other) or math.inf):
            s.doubt("doubt.uplift_order", pile=pile.id, field=field, other=other)
    for field, limit in _SHARES.items():
        if spec.is_certified and (value := getattr(spec, field) or 0) > limit + 0.005:
            sizes = {"value": value, "limit": round(limit, 3)}
            s.doubt("doubt.uplift_share", key=f"{field}_high", pile=pile.id, field=field, **sizes)
