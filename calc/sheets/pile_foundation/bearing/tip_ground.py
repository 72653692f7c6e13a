"""A closer look at the ground that a tip stands on. The rules are ours."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calc.ground.model import COHESIVE, HAIR, Slice, between
from calc.ground.slices import mean_between, weighted_mean
from calc.sheets.pile_foundation.bearing.coefficients import Coefficients
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.expression import Constant, Symbol, minimum
from calc.tracing.items import Comparison
from calc.tracing.scope import Scope
from calc.tracing.sources import VERTICAL_MODEL
from inputs.sheets.pile_foundation.bearing import Bearing
from inputs.text import Text

QU_PER_N = 12.5  # kN/m²
LEAST_EMBEDMENT = 0.5  # m
_BEARING_CLAY, _BEARING_SAND = 15, 10  # N
_AS_STRONG, _DENSE = 0.8, 50  # that share of the tip's N, or of this N if it is less


@dataclass(frozen=True)
class Near:
    N: Symbol
    ends: Sequence[Symbol]
    lengths: Mapping[Slice, Symbol]


def has_own_range(spec: Bearing) -> bool:
    return any(name.startswith(("above_tip", "below_tip")) for name in spec.model_fields_set)


def tip_diameter(pile: PileType) -> float:
    """In m."""
    return max(pile.segments[-1].outside.value, pile.spec.bearing.tip_diameter or 0) / 1000


def slice_at_tip(pile: PileType) -> Slice | None:
    """On a boundary it is the lower one."""
    slices = pile.profile.slices
    under = (x for x in slices if x.bottom.value > pile.tip_depth.value + HAIR)
    return next(under, slices[-1]) if slices else None


def _around(pile: PileType, D: float) -> list[Slice]:
    tip = pile.tip_depth.value
    return [x for x in between(pile.profile.slices, tip - D, tip + D) if x.N]


def mean_around(pile: PileType) -> float | None:
    """The mean N over a diameter each way, for comparisons."""
    tip, D, cap = pile.tip_depth.value, tip_diameter(pile), pile.spec.bearing.tip_N_cap
    pieces = _around(pile, D)
    blows = [min(x.N.value, cap) for x in pieces if x.N]
    return mean_between(pieces, blows, tip - D, tip + D) if pieces else None


def is_tried_near(pile: PileType) -> bool:
    """A certificate's own range stands."""
    spec = pile.spec.bearing
    D = (spec.tip_diameter or pile.segments[-1].outside.value) / 1000
    return not (spec.is_certified and has_own_range(spec)) and bool(_around(pile, D))


def near_N(s: Scope, pile: PileType, k: Coefficients, D: Symbol) -> Near:
    """Each slice is capped before the mean, so that a refusal cannot carry soft ground."""
    s, tip, cap = s.part("near"), pile.tip_depth, k.get("bearing.tip_N_cap", "N̄_max")
    top = s.step("tip_ground.top", "z_a1", tip - D, "m", VERTICAL_MODEL)
    bottom = s.step("tip_ground.bottom", "z_b1", tip + D, "m", VERTICAL_MODEL)
    lengths = {
        x: x.length_within(s.part(f"slice{x.mark}"), "bearing.tip_length", "h″", top, bottom)
        for x in _around(pile, D.value / 1000)
    }
    blows = [minimum(x.N, cap) if x.N.value > cap.value else x.N for x in lengths if x.N]
    mean = weighted_mean(blows, list(lengths.values()))
    return Near(s.step("tip_ground.N", "N̄_1", mean, "", VERTICAL_MODEL), (top, bottom), lengths)


def weak_tip(pile: PileType) -> Comparison | None:
    """What shows that the tip's ground is too weak to bear, if it is."""
    if (piece := slice_at_tip(pile)) is None or piece.layer.soil == "rock":
        return None
    cohesive, qu = piece.layer.soil in COHESIVE, piece.layer.typed.get("qu")
    if cohesive and qu and (piece.N is None or piece.borrowed):
        return Comparison(qu, "<", Constant(QU_PER_N * _BEARING_CLAY, "kN/m2")) or None
    least = _BEARING_CLAY if cohesive else _BEARING_SAND
    return (Comparison(piece.N, "<", least) or None) if piece.N else None


def is_friction_pile(pile: PileType) -> bool:
    return not pile.spec.bearing.is_certified and weak_tip(pile) is not None


def no_end_bearing(s: Scope, pile: PileType) -> Symbol | None:
    """α = 0, for a friction pile."""
    if not (is_friction_pile(pile) and (weak := weak_tip(pile))):
        return None
    own, note = s.part("bearing"), Text("tip_ground.idle")
    return own.step("bearing.alpha", "α", 0, "kN/m2", VERTICAL_MODEL, when=[weak], note=note)


def embedment(pile: PileType) -> float | None:
    """In m, through the layers that are as strong. None where the tip has no bearing layer."""
    at_tip = slice_at_tip(pile)
    if at_tip is None or at_tip.N is None or weak_tip(pile):
        return None
    slices, top = list(pile.profile.slices), at_tip.top_depth
    least = _AS_STRONG * min(at_tip.N.value, _DENSE)
    for piece in reversed(slices[: slices.index(at_tip)]):
        if piece.layer is not at_tip.layer and not (piece.N and piece.N.value >= least):
            break
        top = piece.top_depth
    return max(pile.tip_depth.value - top, 0)
