"""The layer that bears a pile."""

from calc.ground.model import HAIR, Layer
from calc.ground.tables import SOIL_NAMES
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.sources import MECHANICS
from calc.tracing.trace import Scope
from inputs.text import Text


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
