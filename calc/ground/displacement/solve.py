"""Gives a profile its displacement."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from calc.ground.displacement import method
from calc.ground.model import Layer, Movement, Profile, between, layer_needs, needed
from calc.tracing.expression import Symbol, indexed
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.ground.earthquake import Displacement
from inputs.problems import Origin, each_of


@dataclass(frozen=True)
class Displaced:
    spec: Displacement
    before: Profile
    movement: Movement
    points: Sequence[tuple[Symbol, Symbol]] = ()  # the typed z and y
    surface: method.Surface | None = None  # where it was not typed
    mode: method.Mode | None = None

    @property
    def profile(self) -> Profile:
        return replace(self.before, movement=self.movement)


def _velocity(s: Scope, profile: Profile, layer: Layer, H: Symbol) -> Symbol:
    """As typed, as logged, or from N."""
    log, middle = profile.ground.boring, layer.top_depth + H.value / 2 + profile.ground.boring_level
    if typed := layer.typed.get("Vs"):
        return typed
    if log and (wave := next((x for x in log.shear_waves if x.top <= middle <= x.bottom), None)):
        notation = indexed("V_s", layer.mark)
        return s.working().datum("ground.Vs", notation, wave.Vs, "m/s", Origin(log.file))
    if (N := profile.mean_N[layer]) is None:
        raise layer_needs(layer, "Vs, N")
    return method.velocity(s.example("Vs from N"), layer, N, H)


def _strata(s: Scope, profile: Profile, base: Symbol) -> list[method.Stratum]:
    strata, layers = [], between(profile.layers, 0, base.value)
    weights = each_of(layers, lambda layer: needed(layer, "unit_weight"))
    for layer, weight in zip(layers, weights, strict=True):
        own, notation = s.part(f"layer{layer.mark}"), indexed("H", layer.mark)
        thickness = layer.down_to(min(layer.bottom, base, key=lambda depth: depth.value))
        H = own.working().step("movement.H", notation, thickness, "m", MECHANICS, decimals=2)
        strata.append(method.Stratum(layer, H, weight, _velocity(own, profile, layer, H)))
    return strata


def _typed(s: Scope, profile: Profile, spec: Displacement) -> Displaced:
    points = []
    for number, point in enumerate(spec.profile or (), 1):
        own = s.part(f"point{number}")
        depth = own.given("movement.depth", indexed("z_g", number), point)
        points.append((depth, own.given("movement.y", indexed("y_g", number), point)))
    z, y = np.array([[x.value for x in point] for point in points]).T
    return Displaced(spec, profile, Movement(z, y, [x for point in points for x in point]), points)


def solve_displacement(s: Scope, profile: Profile, spec: Displacement) -> Displaced:
    if spec.bedrock is None:
        return _typed(s, profile, spec)
    base, own = s.given("movement.bedrock_depth", "ΣH", spec.bedrock, "depth"), s.working()
    found = method.surface(own, spec, base, _strata(own, profile, base))
    mode = method.first_mode(s, found)
    states = (x.liquefied for x in profile.slices if x.liquefied)
    z = np.union1d(mode.z, [end for x in states for end in (x.top, x.bottom)])
    y = np.interp(z, mode.z, mode.y, right=0) + method.sheared(profile, z)
    movement = Movement(z, y, [found.Dmax, found.alpha, found.T0, *found.reduced])
    return Displaced(spec, profile, movement, surface=found, mode=mode)
