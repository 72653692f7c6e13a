"""負の摩擦力 (昭和50年住指発第2号): the drag of settling ground on a pile."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from calc.ground.model import COHESIVE, Slice, between, layer_needs
from calc.ground.stress import effective_stress, total_stress
from calc.sheets.pile_foundation.bearing.capacity import Capacities
from calc.sheets.pile_foundation.conditions.piles import PileType, Segment
from calc.tracing.expression import PI, Constant, Expr, Operand, Symbol, indexed, minimum, total
from calc.tracing.items import Comparison, Group
from calc.tracing.scope import Scope
from calc.tracing.sources import CIRCULAR, MECHANICS
from inputs.sheets.pile_foundation.long_term import NegativeFriction

_WEAK_TIP = 20  # N
_MOST_N = 60


class Rule(NamedTuple):
    reduction: Symbol
    clay: Symbol
    constant: Symbol
    sand: Symbol
    safety: Symbol


@dataclass(frozen=True)
class Length:
    mark: str
    piece: Slice
    top: Symbol
    bottom: Symbol
    sigma: Symbol | None  # in cohesive ground
    tau: Symbol
    force: Symbol


@dataclass(frozen=True)
class Drag:
    """What the ground does to one pile type, whatever its loads."""

    base: Symbol  # of the settling ground
    neutral_working: Group
    above: Sequence[Length]  # the neutral point
    below: Sequence[Length]
    working: Group  # of the lengths
    PFN: Symbol
    RF: Symbol
    Ra: Symbol
    supplied: bool  # Ra rests on the maker's capacity


def rule_of(s: Scope, spec: NegativeFriction) -> Rule:
    return Rule(
        reduction=s.given("drag.reduction", "λ_N", spec),
        clay=s.given("drag.clay_factor", "c_N", spec),
        constant=s.given("drag.sand_constant", "a_N", spec),
        sand=s.given("drag.sand_factor", "b_N", spec),
        safety=s.given("drag.safety_factor", "F_s", spec),
    )


def _neutral_point(
    s: Scope, spec: NegativeFriction, pile: PileType, base: Symbol, N: Symbol | None
) -> Symbol:
    """0.9 of the settling ground's depth; 0.8 on a weak tip, and 1.0 on rock."""
    tip = pile.tip_depth
    touching = between(pile.profile.layers, tip.value - 1e-6, tip.value + 1e-6)
    when: list[Comparison] = []
    if spec.neutral_point is not None:
        share: Operand = s.given("drag.neutral_point", "r_N", spec)
    elif any(x.soil == "rock" for x in touching):
        share = 1
    elif N is None:
        share = 0.9
    else:
        when = [Comparison(N, "<=", _WEAK_TIP)]
        share = 0.8 if when[0] else 0.9
    depth = minimum(share * base, tip) if tip.value < base.value else share * base
    return s.step("drag.neutral_depth", "z_N", depth, "m", CIRCULAR, when=when)


def _intervals(
    pile: PileType, top: float, bottom: float
) -> Iterator[tuple[Slice, Segment, float, float]]:
    """Cut at slices, at changes of diameter, and in clay at the water, where σ′z bends."""
    profile, head = pile.profile, pile.head_depth.value
    slices, joints = profile.slices, pairwise(pile.segments)
    cuts = [x.bottom.value for x in slices if x.layer.soil not in COHESIVE]
    cuts += [x.bottom.value for x in slices if x.bottom is x.layer.bottom]
    cuts += [head + a.bottom for a, b in joints if a.outside.value != b.outside.value]
    cuts += [profile.water_level.value] if profile.water_level else []
    edges = sorted({top, bottom, *(z for z in cuts if top + 1e-6 < z < bottom - 1e-6)})
    for upper, lower in pairwise(edges if bottom > top else ()):
        middle = (upper + lower) / 2
        piece = next(x for x in slices if x.bottom.value > middle)
        yield piece, next(x for x in pile.segments if head + x.bottom > middle), upper, lower


def _unit_friction(
    s: Scope, pile: PileType, k: Rule, piece: Slice, z: Expr, mark: str
) -> tuple[Symbol | None, Symbol]:
    """τ = 0.3σ′z in clay and 30 + 2N in all other ground; with the σ′z."""
    layer, profile, notation = piece.layer, pile.profile, indexed("τ_N", mark)
    if layer.soil in COHESIVE:
        stress = effective_stress(profile, total_stress(profile, layer, z), z)
        sigma = s.step("ground.sigma_eff", indexed("σ_ze", mark), stress, "kN/m2", MECHANICS)
        return sigma, s.step("drag.tau", notation, k.clay * sigma, "kN/m2", CIRCULAR)
    if piece.N is None:
        raise layer_needs(layer, "N")
    N = minimum(piece.N, _MOST_N) if piece.N.value > _MOST_N else piece.N
    return None, s.step("drag.tau", notation, k.constant + k.sand * N, "kN/m2", CIRCULAR)


def _length(
    s: Scope, pile: PileType, k: Rule, number: int, interval: tuple[Slice, Segment, float, float]
) -> Length:
    (piece, segment, top, bottom), mark = interval, f"n{number}"
    s = s.part(f"drag{number}").example(f"drag {piece.layer.soil in COHESIVE}")

    def depth(label: str, family: str, z: float) -> Symbol:
        notation = indexed(family, number, "")
        return s.working().step(label, notation, Constant(z, "m"), "m", MECHANICS, decimals=3)

    a, b = depth("bearing.top", "z_U", top), depth("bearing.bottom", "z_D", bottom)
    sigma, tau = _unit_friction(s, pile, k, piece, (a + b) / 2, mark)
    friction = PI * segment.outside * tau * (b - a)
    force = s.step("drag.force", indexed("F_N", mark), friction, "kN", CIRCULAR)
    return Length(mark, piece, a, b, sigma, tau, force)


def _holds(piece: Slice) -> bool:
    """Only clay, and sand or gravel with an N of its own, hold the pile up."""
    soil = piece.layer.soil
    return soil == "clay" or (soil in ("sand", "gravel") and bool(piece.N) and not piece.borrowed)


def drag_on(
    s: Scope, spec: NegativeFriction, k: Rule, pile: PileType, capacities: Capacities
) -> Drag:
    """PFN = λ·ψ·∫τ above the neutral point, and Ra = (α·N̄·Ap + RF)/1.2 with RF below it."""
    tip, alpha, first, own = capacities.tip, capacities.alpha, s.working(), s.working()
    base = pile.profile.settings.get("ground.consolidating_to", "z_c")
    neutral = _neutral_point(first, spec, pile, base, tip.N if tip else None).value
    head = max(pile.head_depth.value, 0)
    upper = _intervals(pile, head, neutral)
    lower = (x for x in _intervals(pile, max(neutral, head), pile.tip_depth.value) if _holds(x[0]))
    above = [_length(own, pile, k, number, x) for number, x in enumerate(upper, 1)]
    below = [_length(own, pile, k, number, x) for number, x in enumerate(lower, len(above) + 1)]
    drag = k.reduction * total(x.force for x in above) if above else 0
    PFN = s.step("drag.PFN", "P_FN", drag, "kN", CIRCULAR)
    RF = s.step("drag.RF_below", "R_FN", total(x.force for x in below), "kN", CIRCULAR)
    ultimate = alpha * tip.N * tip.Ap + RF if alpha and tip else 3 * capacities.bearing["long"]
    Ra = s.step("drag.Ra_drag", "R_aN", ultimate / k.safety, "kN", CIRCULAR)
    return Drag(base, first.group, above, below, own.group, PFN, RF, Ra, supplied=not alpha)
