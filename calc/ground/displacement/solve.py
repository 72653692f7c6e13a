"""Gives a profile its displacement."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from calc.ground.displacement import method
from calc.ground.model import Layer, Movement, Profile, between, layer_needs, needed
from calc.tracing.arrays import Array
from calc.tracing.expression import Symbol, indexed
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.ground.earthquake import Displacement
from inputs.problems import Origin, each_of

_STEP = 0.01  # m, in which a typed profile falls to zero under its last point


@dataclass(frozen=True)
class Displaced:
    spec: Displacement
    before: Profile
    movement: Movement
    points: Sequence[tuple[Symbol, Symbol]] = ()  # the typed z and y
    surface: method.Surface | None = None  # where it was not typed
    mode: method.Mode | None = None
    typed: Movement | None = None  # where it was raised to the cyclic shear

    @property
    def profile(self) -> Profile:
        return replace(self.before, movement=self.movement)


def logged_velocity(profile: Profile, layer: Layer, base: float) -> float | None:
    """At the middle of the layer's part above `base`."""
    log, level = profile.ground.boring, profile.ground.boring_level
    middle = (layer.top_depth + min(layer.bottom.value, base)) / 2 + level
    return (
        next((x.Vs for x in log.shear_waves if x.top <= middle <= x.bottom), None) if log else None
    )


def _velocity(s: Scope, profile: Profile, layer: Layer, H: Symbol, base: float) -> Symbol:
    """As typed, as logged, or from N."""
    if typed := layer.typed.get("Vs"):
        return typed
    if (log := profile.ground.boring) and (Vs := logged_velocity(profile, layer, base)) is not None:
        notation = indexed("V_s", layer.mark)
        return s.working().datum("ground.Vs", notation, Vs, "m/s", Origin(log.file))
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
        strata.append(
            method.Stratum(layer, H, weight, _velocity(own, profile, layer, H, base.value))
        )
    return strata


def _typed(s: Scope, profile: Profile, spec: Displacement) -> Displaced:
    points = []
    for number, point in enumerate(spec.profile or (), 1):
        own = s.part(f"point{number}")
        depth = own.given("movement.depth", indexed("z_g", number), point)
        points.append((depth, own.given("movement.y", indexed("y_g", number), point)))
    z, y = np.array([[x.value for x in point] for point in points]).T
    return Displaced(spec, profile, Movement(z, y, [x for point in points for x in point]), points)


def _depths(profile: Profile, given: Movement | None) -> Array:
    """Between these, both the cyclic shear and a given displacement are linear."""
    states = (x.liquefied for x in profile.slices if x.liquefied)
    z = [0, *(end for x in states for end in (x.top, x.bottom))]
    if given:
        z += list(given.z)
        if given.y[-1] and given.z[-1] < max(z):
            z.append(given.z[-1] + _STEP)
    return np.unique(np.round(z, 9))


def shortfall(profile: Profile, top: float) -> float:
    """The most, in mm, by which the ground moves less than its cyclic shear below `top`."""
    given = profile.movement
    z = np.maximum(_depths(profile, given), top)
    return float((method.sheared(profile, z) - (abs(given.at(z)) if given else 0)).max())


def _at_least_sheared(s: Scope, profile: Profile, spec: Displacement) -> Displaced:
    typed = _typed(s, profile, spec) if spec.profile else None
    given = typed.movement if typed else None
    z = _depths(profile, given)
    z = z if len(z) > 1 else np.array([0, profile.layers[-1].bottom.value])
    y = method.sheared(profile, z)
    basis = [x.liquefied.strain for x in profile.slices if x.liquefied]
    if given:
        sense, own = np.copysign(1, max(given.y, key=abs)), given.at(z)
        y, basis = np.where(abs(own) >= y, own, sense * y), [*basis, *given.basis]
    return Displaced(
        spec, profile, Movement(z, y, basis), typed.points if typed else (), typed=given
    )


def solve_displacement(s: Scope, profile: Profile, spec: Displacement) -> Displaced:
    if spec.cyclic_shear:
        return _at_least_sheared(s, profile, spec)
    if spec.bedrock is None:
        return _typed(s, profile, spec)
    base, own = s.given("movement.bedrock_depth", "ΣH", spec.bedrock, "depth"), s.working()
    found = method.surface(own, spec, base, _strata(own, profile, base))
    mode = method.first_mode(s, found)
    states = (x.liquefied for x in profile.slices if x.liquefied)
    z = np.union1d(mode.z, [end for x in states for end in (x.top, x.bottom)])
    y = np.interp(z, mode.z, mode.y, right=0) + method.sheared(profile, z)
    basis = [found.Dmax, found.alpha, found.T0, *found.reduced]
    movement = Movement(z, y, basis, Movement(mode.z, mode.y, basis))
    return Displaced(spec, profile, movement, surface=found, mode=mode)
