"""The vertical stress in the ground, in kN/m²."""

from collections.abc import Sequence
from itertools import takewhile

from calc.ground.model import Layer, Profile, Slice, needed
from calc.tracing.expression import Constant, Expr, Symbol, indexed, maximum
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.problems import BadInput, each_of
from inputs.text import Text

WATER = Constant(10, "kN/m3")


def overburden(s: Scope, layers: Sequence[Layer]) -> dict[Layer, Symbol]:
    """At each layer's bottom, as far down as every unit weight is known."""
    found, above = {}, None
    for layer in takewhile(lambda x: "unit_weight" in x.typed, layers):
        own = s.part(f"layer{layer.mark}")
        stress = _within(layer, above, layer.bottom)
        above = found[layer] = own.step(
            "ground.sigma", indexed("σ_z", layer.mark), stress, "kN/m2", MECHANICS
        )
    return found


def _within(layer: Layer, above: Symbol | None, z: Expr) -> Expr:
    own = needed(layer, "unit_weight") * layer.down_to(z)
    return above + own if above else own


def total_stress(profile: Profile, layer: Layer, z: Expr) -> Expr:
    upper = profile.layers[: profile.layers.index(layer)]
    each_of([*upper, layer], lambda each: needed(each, "unit_weight"))
    return _within(layer, profile.overburden[upper[-1]] if upper else None, z)


def water_level(profile: Profile) -> Symbol:
    if profile.water_level is None:
        raise BadInput.at(profile.ground.origin("water_level"), Text("error.needs_water"))
    return profile.water_level


def effective_stress(profile: Profile, sigma: Expr, z: Expr) -> Expr:
    """Water that stands above the ground adds to neither stress."""
    water = water_level(profile)
    return sigma - WATER * (maximum(z - water, 0) if water.value > 0 else z)


def cohesion(profile: Profile, piece: Slice) -> Expr | None:
    """cu, half of qu."""
    if qu := piece.layer.typed.get("qu"):
        return qu / 2
    if piece.N and (per_N := profile.settings.typed("ground.qu_per_N", "c_q")):
        return per_N * piece.N / 2
    return None
