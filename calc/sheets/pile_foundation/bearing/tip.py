"""The mean N value near a pile's tip, and the layer that bears it."""

from collections.abc import Sequence

from calc.ground.model import HAIR, Layer, Slice, between
from calc.ground.slices import mean_between, weighted_mean
from calc.ground.tables import SOIL_NAMES
from calc.sheets.pile_foundation.bearing.coefficients import Coefficients
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.expression import Symbol, minimum
from calc.tracing.items import Cell, Head
from calc.tracing.sources import GROUND_MODEL, MECHANICS
from calc.tracing.trace import Scope
from inputs.ground.boring import STANDARD_PENETRATION
from inputs.problems import BadInput
from inputs.text import Text

WELL_ABOVE = 1.2  # times the ground's value, a typed one is in doubt
_DIAMETERS_BELOW = 3  # in which the ground must bear


def _N_of(pieces: Sequence[Slice], window: Text) -> list[Symbol]:
    for piece in pieces:
        if piece.N is None:
            text = Text("error.layer_needs", number=piece.layer.number, fields="N", window=window)
            raise BadInput.at(piece.layer.origin, text)
    return [piece.N for piece in pieces if piece.N]


def _mean(s: Scope, pile: PileType, top: Symbol, bottom: Symbol) -> Symbol:
    slices, window = pile.profile.slices, Text("bearing.window", top=top.value, bottom=bottom.value)
    if not (pieces := between(slices, top.value, bottom.value)):  # a range of no length
        touching = _N_of(between(slices, top.value - 1e-6, top.value + 1e-6), window)
        return s.step("bearing.tip_N", "N̄_0", minimum(*touching), "", GROUND_MODEL)
    N, table, lengths = _N_of(pieces, window), s.here(), list[Symbol]()
    for piece in pieces:
        own = s.part(f"tip{piece.mark}").example("length in the tip's range")
        lengths.append(piece.length_within(own, "bearing.tip_length", "h′", top, bottom))
    heads = [Head(Text("ground.layer")), Head(Text("ground.slice"))]
    heads += [Head(Text("ground.bottom"), "z", "m"), Head("", "h′", "m"), Head("", "N")]
    rows: list[list[Cell]] = [
        [x.layer.mark, x.mark, x.bottom, h, n] for x, h, n in zip(pieces, lengths, N, strict=True)
    ]
    table.table(Text("bearing.tip_table", pile=pile.id), heads, rows)
    return s.step("bearing.tip_N", "N̄_0", weighted_mean(N, lengths), "", GROUND_MODEL)


def _doubt_typed(s: Scope, pile: PileType, k: Coefficients, typed: Symbol, D: float) -> None:
    """A certificate's range, when it is not given, is most often a diameter either way."""
    tip, spec, means = pile.tip_depth.value, k.spec, []
    usual = spec.certificate and "above_tip" not in spec.model_fields_set
    for above in (spec.above_tip, *([1] if usual else [])):
        top, bottom = tip - above * D - 1e-6, tip + spec.below_tip * D + 1e-6
        if pieces := [x for x in between(pile.profile.slices, top, bottom) if x.N]:
            means.append(mean_between(pieces, [x.N.value for x in pieces if x.N], top, bottom))
    if means and min(typed.value, spec.tip_N_cap) > WELL_ABOVE * max(means):
        s.doubt("doubt.tip_N_high", pile=pile.id, typed=typed, mean=round(max(means), 1))


def tip_N(s: Scope, pile: PileType, k: Coefficients, diameter: Symbol) -> Symbol:
    profile, tip = pile.profile, pile.tip_depth
    if k.spec.tip_N is not None:
        typed = k.place.given("bearing.tip_N", "N̄_0", k.spec)
        _doubt_typed(s, pile, k, typed, diameter.value / 1000)
        return typed
    if not profile.layers:
        raise BadInput.at(pile.spec.origin("bearing"), Text("error.no_tip_N"))
    above, below = k.get("bearing.above_tip", "k_1"), k.get("bearing.below_tip", "k_2")
    top = s.step("bearing.tip_top", "z_a", tip - above * diameter, "m", GROUND_MODEL)
    bottom = s.step("bearing.tip_bottom", "z_b", tip + below * diameter, "m", GROUND_MODEL)
    last = profile.layers[-1].bottom
    s.condition("bearing.log_reaches", last, last.value >= bottom.value - HAIR)
    if any(piece.test for piece in between(profile.slices, top.value, bottom.value + 1e-6)):
        deepest = profile.tests[-1].depth.value
        reaches = deepest + STANDARD_PENETRATION / 1000 >= tip.value - HAIR
        s.condition("bearing.tests_reach", Text("bearing.last_test", depth=deepest), reaches)
    return _mean(s, pile, top, bottom)


def name_bearing_layer(s: Scope, pile: PileType) -> None:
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
    name, top = layer.name or SOIL_NAMES[layer.soil], layers[first].top
    s.say("bearing.layer", layer=layer.mark, name=name, tip=tip)
    s.step("bearing.embedment", "l_e", tip - top if top else tip, "m", MECHANICS, decimals=2)
    note = Text("bearing.log_ends") if last + 1 == len(layers) else None
    under = layers[last].bottom - tip
    s.step("bearing.layer_below", "l_b", under, "m", MECHANICS, decimals=2, note=note)


def doubt_ground_below(s: Scope, pile: PileType, N: Symbol, diameter: Symbol) -> None:
    """The range lies mostly above the tip, so its mean can hide what is underneath."""
    tip = pile.tip_depth.value
    below = between(pile.profile.slices, tip, tip + _DIAMETERS_BELOW * diameter.value / 1000)
    for piece in below:
        layer, depth = piece.layer.mark, max(piece.top_depth, tip)
        if piece.layer.liquefiable or piece.layer.soil in ("fill", "organic"):
            s.doubt("doubt.unfit_below", pile=pile.id, layer=layer, depth=depth)
        elif piece.N and piece.N.value < N.value / 2:
            s.doubt("doubt.soft_below", N=piece.N, design=N, pile=pile.id, layer=layer, depth=depth)
