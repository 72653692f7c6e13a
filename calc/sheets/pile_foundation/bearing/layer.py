"""The layer that bears a pile, and whether its method is meant for it."""

from calc.ground.model import HAIR, Layer
from calc.ground.tables import SOIL_NAMES
from calc.sheets.pile_foundation.bearing.coefficients import Coefficients
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.expression import Symbol
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from calc.tracing.tables import Entry
from inputs.problems import BadInput
from inputs.sheets.pile_foundation.bearing import AlphaBySoil
from inputs.text import Text


def name_bearing_layer(s: Scope, pile: PileType) -> Layer:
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
    place = s.here()
    s = s.example("bearing layer")
    embedment = s.step(
        "bearing.embedment", "l_e", tip - top if top else tip, "m", MECHANICS, decimals=2
    )
    note = Text("bearing.log_ends") if last + 1 == len(layers) else None
    under = layers[last].bottom - tip
    below = s.step("bearing.layer_below", "l_b", under, "m", MECHANICS, decimals=2)
    row: list[Entry] = [
        ("ground.layer", layer.mark),
        ("ground.name", name),
        ("piles.tip_depth", tip),
    ]
    row += [("bearing.embedment", embedment), ("bearing.layer_below", below)]
    place.page.table(Text("bearing.layer", pile=pile.id), [row], note)
    return layer


def tip_factor(s: Scope, k: Coefficients, layer: Layer | None) -> Symbol:
    """α. A method that has none for the tip's soil bears nothing there."""
    by_soil = k.spec.alpha
    if not isinstance(by_soil, AlphaBySoil):
        return k.get("bearing.alpha", "α")
    if layer is None:
        raise BadInput.at(k.spec.origin("alpha"), Text("error.alpha_needs_layers"))
    covered = getattr(by_soil, layer.soil, None) is not None
    s.condition("bearing.tip_soil", SOIL_NAMES[layer.soil], covered)
    own = k.place.part("bearing")
    if covered:
        return own.given("bearing.alpha", "α", by_soil, layer.soil)
    return own.step("bearing.alpha", "α", 0, "kN/m2", k.source)


def method_limits(s: Scope, pile: PileType, k: Coefficients) -> None:
    sizes = sorted((x.c.D for x in pile.segments), key=lambda D: D.value)
    if limit := k.typed("bearing.greatest_depth", "z_max"):
        s.condition(
            "bearing.depth_covered", pile.tip_depth, pile.tip_depth.value <= limit.value + HAIR
        )
    if limit := k.typed("bearing.least_diameter", "D_min"):
        s.condition("bearing.large_enough", sizes[0], sizes[0].value >= limit.value)
    if limit := k.typed("bearing.greatest_diameter", "D_max"):
        s.condition("bearing.small_enough", sizes[-1], sizes[-1].value <= limit.value)
