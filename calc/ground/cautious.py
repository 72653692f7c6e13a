"""What a trial takes for a weight or a water level that the input lacks. The values are ours."""

from dataclasses import replace

from calc.ground.model import Layer, Profile
from calc.ground.stress import overburden
from calc.tracing.expression import Constant, Symbol, indexed
from calc.tracing.scope import Scope
from calc.tracing.sources import GROUND_MODEL

WATER_LEVEL = 1.0  # m
_WEIGHTS = {"clay": 16, "organic": 12, "gravel": 20, "rock": 20}  # kN/m³
_OTHER_WEIGHT = 18


def weight_by_class(layer: Layer) -> float:
    return _WEIGHTS.get(layer.soil, _OTHER_WEIGHT)


def unit_weight(s: Scope, layer: Layer) -> Symbol:
    """The layer's own, or a step that assumes one."""
    if typed := layer.typed.get("unit_weight"):
        return typed
    weight, notation = Constant(weight_by_class(layer), "kN/m3"), indexed("γ_t", layer.mark)
    return s.step("weight.assumed", notation, weight, "kN/m3", GROUND_MODEL)


def with_stresses(s: Scope, profile: Profile) -> Profile:
    """A copy in which the effective stress is known at every depth."""
    layers = {
        x: replace(x, typed={**x.typed, "unit_weight": unit_weight(s.part(f"layer{x.mark}"), x)})
        for x in profile.layers
    }
    level = Constant(WATER_LEVEL, "m")
    water = profile.water_level or s.step("ground.water_level", "z_w", level, "m", GROUND_MODEL)
    return replace(
        profile,
        layers=list(layers.values()),
        slices=[replace(x, layer=layers[x.layer]) for x in profile.slices],
        water_level=water,
        overburden=overburden(s, list(layers.values())),
        mean_N={layers[x]: N for x, N in profile.mean_N.items()},
    )
