"""Which ground under a tip belongs to its bearing layer, and which does not. The rules are ours."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from calc.ground.model import HAIR, Slice
from calc.sheets.pile_foundation.bearing import tip_ground
from calc.sheets.pile_foundation.bearing.solve import Borne
from calc.sheets.pile_foundation.conditions.piles import PileType

GRANULAR = ("sand", "gravel")
_NOT_CLAY = (*GRANULAR, "rock")
_HARD_UNDER_SAND, _HARD_UNDER_CLAY = 40, 30  # N of clay that is a bearing layer itself
_AS_STRONG = 0.8  # of the tip's N


@dataclass(frozen=True)
class Stratum:
    """A slice to be checked. `seam` is the weak ground around it, where that has a firm floor."""

    piece: Slice
    seam: tuple[Slice, Slice] | None = None  # its first slice and its last
    liquefied: bool = False


def slices_below(pile: PileType) -> list[Slice]:
    return [x for x in pile.profile.slices if x.bottom.value > pile.tip_depth.value + HAIR]


def blows_of(piece: Slice) -> float | None:
    """The N that stands for its strength: that of its qu, in anything that may be cohesive."""
    if piece.layer.soil not in GRANULAR and (qu := piece.layer.typed.get("qu")):
        return qu.value / tip_ground.QU_PER_N
    return piece.N.value if piece.N else None


def is_untested(piece: Slice) -> bool:
    soil = piece.layer.soil
    by_qu = soil not in GRANULAR and "qu" in piece.layer.typed
    return soil != "rock" and not by_qu and (piece.N is None or piece.borrowed)


def tip_blows(x: Borne) -> float:
    tip = x.capacities.tip
    return tip.N.value if tip else tip_ground.mean_around(x.pile) or 0


def _is_weaker(x: Borne, N: float, at_tip: Slice, piece: Slice) -> bool:
    """The bearing check covers the bearing layer, and credits its clay with far more than 6cu."""
    if (blows := blows_of(piece)) is None:
        return False
    tested = piece.N.value if piece.N and not piece.borrowed else blows
    if piece.layer is at_tip.layer:
        return tested < N / 2
    if piece.layer.soil in _NOT_CLAY:
        limit = N / 2
    elif at_tip.layer.soil in _NOT_CLAY:
        limit = _HARD_UNDER_SAND
    elif tip_ground.weak_tip(x.pile):
        limit = N / 2
    else:
        limit = min(_AS_STRONG * N, _HARD_UNDER_CLAY)
    return min(blows, tested) < limit


def _may_govern(pieces: list[Slice], liquefied: bool = False) -> Iterator[Slice]:
    """Without those that lie under a slice of their kind that is as weak."""
    least = dict[bool, float]()
    for piece in pieces:
        kind, blows = piece.layer.soil in GRANULAR, blows_of(piece)
        if liquefied:
            blows = piece.N.value if piece.N else 0
        if blows is not None and blows < least.get(kind, float("inf")):
            least[kind] = blows
            yield piece


def weak_strata(x: Borne) -> list[Stratum]:
    """All that is no part of the bearing layer, and all that liquefies, to the log's end."""
    slices, N, found = slices_below(x.pile), tip_blows(x), list[Stratum]()
    weaker = {y for y in slices if _is_weaker(x, N, slices[0], y)}
    for soft, group in groupby(slices, lambda y: y in weaker or y.liquefies or is_untested(y)):
        if soft and (run := list(group)):
            is_seam = run[0] is not slices[0] and run[-1] is not slices[-1]
            seam = (run[0], run[-1]) if is_seam else None
            found += (Stratum(y, seam) for y in _may_govern([y for y in run if y in weaker]))
            liquid = _may_govern([y for y in run if y.liquefies], liquefied=True)
            found += (Stratum(y, seam, liquefied=True) for y in liquid)
    return found


def block_strata(x: Borne) -> list[Stratum]:
    """What a group's block may sink into. Friction piles have no bearing layer."""
    if tip_ground.weak_tip(x.pile):
        return [Stratum(piece) for piece in _may_govern(slices_below(x.pile))]
    return [stratum for stratum in weak_strata(x) if not stratum.liquefied]
