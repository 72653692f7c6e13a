"""The ground at a pile's tip: the layer that bears it, its α, and the mean N."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from calc.ground.model import HAIR, Layer, Slice, between, layer_needs
from calc.ground.slices import weighted_mean
from calc.sheets.pile_foundation.bearing.coefficients import Coefficients
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.expression import Expr, Symbol, minimum
from calc.tracing.scope import Scope
from calc.tracing.sources import GROUND_MODEL, MECHANICS
from inputs.problems import BadInput
from inputs.sheets.pile_foundation.bearing import AlphaBySoil
from inputs.text import Text


@dataclass(frozen=True)
class BearingLayer:
    layer: Layer
    embedment: Symbol
    below: Symbol  # its thickness under the tip
    is_last: bool  # so it may be thicker


@dataclass(frozen=True)
class Mean:
    N: Symbol
    lengths: Mapping[Slice, Symbol] = field(default_factory=dict)


@dataclass(frozen=True)
class TipN:
    mean: Symbol
    holding: Symbol  # the mean that may count against uplift
    ends: Sequence[Symbol] = ()  # of the range; none for a typed N
    means: Sequence[Mean] = ()  # in the order of their working


def bearing_layer(s: Scope, pile: PileType) -> BearingLayer:
    """Neighbours that were typed alike count as one layer."""

    def likeness(layer: Layer) -> tuple[object, ...]:
        N = layer.typed.get("N")
        return layer.soil, layer.name, layer.liquefiable, N.value if N else layer.number

    layers, tip = pile.profile.layers, pile.tip_depth
    first = last = min(sum(x.bottom.value <= tip.value + HAIR for x in layers), len(layers) - 1)
    layer = layers[first]
    while first and likeness(layers[first - 1]) == likeness(layer):
        first -= 1
    while last + 1 < len(layers) and likeness(layers[last + 1]) == likeness(layer):
        last += 1
    top = layers[first].top
    above, under = tip - top if top else tip, layers[last].bottom - tip
    embedment = s.step("bearing.embedment", "l_e", above, "m", MECHANICS, decimals=2)
    below = s.step("bearing.layer_below", "l_b", under, "m", MECHANICS, decimals=2)
    return BearingLayer(layer, embedment, below, last + 1 == len(layers))


def tip_factor(k: Coefficients, bearing: BearingLayer | None) -> Symbol:
    """α. A method that has none for the tip's soil bears nothing there."""
    by_soil = k.spec.alpha
    if not isinstance(by_soil, AlphaBySoil):
        return k.get("bearing.alpha", "α")
    if bearing is None:
        raise BadInput.at(k.spec.origin("alpha"), Text("error.alpha_needs_layers"))
    own, soil = k.place.part("bearing"), bearing.layer.soil
    if getattr(by_soil, soil, None) is not None:
        return own.given("bearing.alpha", "α", by_soil, soil)
    return own.step("bearing.alpha", "α", 0, "kN/m2", k.source)


def _N_of(pieces: Sequence[Slice], window: Text) -> list[Symbol]:
    for piece in pieces:
        if piece.N is None:
            raise layer_needs(piece.layer, "N", window)
    return [piece.N for piece in pieces if piece.N]


def _mean(s: Scope, pile: PileType, top: Symbol, bottom: Symbol, label: str, notation: str) -> Mean:
    slices, window = pile.profile.slices, Text("bearing.window", top=top.value, bottom=bottom.value)
    if not (pieces := between(slices, top.value, bottom.value)):  # a range of no length
        touching = _N_of(between(slices, top.value - 1e-6, top.value + 1e-6), window)
        return Mean(s.step(label, notation, minimum(*touching), "", GROUND_MODEL))
    N, name = _N_of(pieces, window), label.rpartition(".")[2].removesuffix("_N")
    lengths = {
        x: x.length_within(s.part(f"{name}{x.mark}"), "bearing.tip_length", "h′", top, bottom)
        for x in pieces
    }
    mean = weighted_mean(N, list(lengths.values()))
    return Mean(s.step(label, notation, mean, "", GROUND_MODEL), lengths)


def _reach(diameters: Expr, length: Symbol | None) -> Expr:
    return diameters + length if length else diameters


def lacks_N(pile: PileType) -> bool:
    """Whether some of the tip's range has no N, and none is typed for it."""
    spec, tip = pile.spec.bearing, pile.tip_depth.value
    D = (spec.tip_diameter or pile.segments[-1].outside.value) / 1000
    top = tip - spec.above_tip * D - (spec.above_tip_length or 0)
    bottom = tip + spec.below_tip * D + (spec.below_tip_length or 0)
    return spec.tip_N is None and not all(x.N for x in between(pile.profile.slices, top, bottom))


def tip_N(s: Scope, pile: PileType, k: Coefficients, D: Symbol) -> TipN:
    if k.spec.tip_N is not None:
        typed = k.place.given("bearing.tip_N", "N̄_0", k.spec)
        return TipN(typed, typed)
    if not pile.profile.layers:
        raise BadInput.at(pile.spec.origin("bearing"), Text("error.no_tip_N"))
    tip = pile.tip_depth
    above = _reach(
        k.get("bearing.above_tip", "k_1") * D, k.typed("bearing.above_tip_length", "L_a")
    )
    below = _reach(
        k.get("bearing.below_tip", "k_2") * D, k.typed("bearing.below_tip_length", "L_b")
    )
    top = s.step("bearing.tip_top", "z_a", tip - above, "m", GROUND_MODEL)
    bottom = s.step("bearing.tip_bottom", "z_b", tip + below, "m", GROUND_MODEL)
    weight, means = k.typed("bearing.below_tip_weight", "w"), []
    if weight or k.spec.uplift_tip_long or k.spec.uplift_tip_short:
        means.append(_mean(s, pile, top, tip, "bearing.above_N", "N̄_U"))
    if weight:
        lower = _mean(s, pile, tip, bottom, "bearing.below_N", "N̄_D")
        weighted = (means[0].N + weight * lower.N) / (1 + weight)
        means += [lower, Mean(s.step("bearing.tip_N", "N̄_0", weighted, "", k.source))]
    else:
        means.append(_mean(s, pile, top, bottom, "bearing.tip_N", "N̄_0"))
    mean, upper = means[-1].N, means[0].N
    return TipN(mean, min(mean, upper, key=lambda N: N.value), (top, bottom), means)
