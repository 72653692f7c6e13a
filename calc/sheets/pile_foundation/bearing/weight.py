"""A cast-in-place pile's weight, less that of the soil it replaces, as a load on the ground."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from calc.ground.cautious import unit_weight
from calc.ground.model import Layer, between
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.expression import Constant, Symbol, indexed, maximum, minimum, total
from calc.tracing.items import Check, Group
from calc.tracing.scope import Scope
from calc.tracing.sources import AIJ, MECHANICS, VERTICAL_MODEL
from inputs.sections.cast_in_place import CastInPlace
from inputs.sections.precast import Term

_CONCRETE = Constant(24, "kN/m3")
_UNKNOWN_GROUND = Constant(14, "kN/m3")  # as light as soft clay


@dataclass(frozen=True)
class Replaced:
    """The soil of one layer that one segment takes the place of."""

    mark: str
    length: Symbol
    unit_weight: Symbol
    W: Symbol


@dataclass(frozen=True)
class Weight:
    replaced: Sequence[Replaced]
    W: Symbol
    working: Group


def is_cast(pile: PileType) -> bool:
    return any(isinstance(x.c.section, CastInPlace) for x in pile.segments)


def _unit_weight(s: Scope, layer: Layer | None) -> Symbol:
    if layer:
        return unit_weight(s, layer)
    return s.step("weight.assumed", "γ_t", _UNKNOWN_GROUND, "kN/m3", VERTICAL_MODEL)


def net_weight(s: Scope, pile: PileType) -> Weight | None:
    """Water buoys up the pile and the soil alike, so both are taken at their whole weight."""
    if not is_cast(pile):
        return None
    s, top = s.part("weight").working(), pile.head_depth
    cast, replaced, weights = [], list[Replaced](), dict[Layer | None, Symbol]()
    for number, segment in enumerate(pile.segments, 1):
        own, bottom = s.part(f"segment{number}"), pile.tip_depth
        if segment is not pile.segments[-1]:
            depth = top + segment.length
            bottom = own.step("weight.bottom", indexed("z_w", f"p{number}"), depth, "m", MECHANICS)
        layers: list[Layer | None] = [*between(pile.profile.layers, top.value, bottom.value)]
        if isinstance(segment.c.section, CastInPlace):
            cast.append(segment.c.Ac * segment.length)
            for layer in layers or ([None] if bottom.value > 0 else []):
                index = len(replaced) + 1
                part = s.part(f"soil{index}").example("replaced soil")
                upper = maximum((layer and layer.top) or 0, top)
                span = (minimum(layer.bottom, bottom) if layer else bottom) - upper
                length = part.step("bearing.length", indexed("l_w", index), span, "m", MECHANICS)
                gamma = weights[layer] = weights.get(layer) or _unit_weight(part, layer)
                force = gamma * segment.c.Ac * length
                W = part.step("weight.soil", indexed("W_s", index), force, "kN", MECHANICS)
                replaced.append(Replaced(layer.mark if layer else "—", length, gamma, W))
        top = bottom
    concrete = s.step("weight.concrete", "W_c", _CONCRETE * total(cast), "kN", MECHANICS)
    net = maximum(concrete - total(x.W for x in replaced), 0)
    return Weight(replaced, s.step("weight.net", "W_p", net, "kN", AIJ), s.group)


def with_weight(s: Scope, term: Term, N: Symbol, weight: Weight | None) -> Symbol:
    if weight is None:
        return N
    notation, own = "N_wL" if term == "long" else "N_wS", s.part("weight")
    return own.step("weight.N", notation, N + weight.W, "kN", AIJ, key=f"N_{term}")


def piles_needed(count: float, check: Check, N: float) -> int | None:
    """More piles share the force N, but each brings its own weight: the rest of the demand."""
    weight = abs(check.demand) - abs(N)
    spare = abs(check.capacity or 0) - weight
    return math.ceil(count * (abs(N) / spare)) if check.ratio and spare > 0 else None
