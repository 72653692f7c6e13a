"""Builds the model of one ground."""

from typing import TypeVar

from calc.ground.laboratory import read_samples, sampled_layer, sampled_test
from calc.ground.model import Profile, Settings
from calc.ground.slices import cut_slices, layer_N
from calc.ground.stress import overburden
from calc.ground.survey import depth_below_ground, read_layers, read_tests
from calc.tracing.scope import Scope
from calc.tracing.trace import Place
from inputs.ground.ground import Ground
from inputs.problems import Origin

APlace = TypeVar("APlace", bound=Place)


def ground_scope(s: APlace, name: str) -> APlace:
    return s.part(f"ground_{name}" if name else "ground")


def solve_profile(s: Scope, name: str, ground: Ground) -> Profile:
    settings, log = Settings(ground, s.working()), ground.boring
    settings.typed("ground.E0", "E_0")
    settings.typed("ground.kh", "k_h")
    level = settings.get("ground.boring_level", "Δz") if ground.boring_level else None
    water = settings.typed("ground.water_level", "z_w")
    if water is None and log and log.water_level is not None:
        water = depth_below_ground(
            settings.place, "ground.water_level", "z_w", log.water_level, Origin(log.file), level
        )
    layers, tests = read_layers(s, ground, level), read_tests(s, settings, level)
    if samples := list(read_samples(s, ground)):
        layers = [sampled_layer(s, layer, layers, samples) for layer in layers]
        tests = [sampled_test(test, layers, samples) for test in tests]
    slices = cut_slices(s, layers, tests)
    means = {x: layer_N(s, x, [piece for piece in slices if piece.layer is x]) for x in layers}
    stresses = overburden(s, layers)
    return Profile(name, settings, layers, tests, samples, slices, water, level, stresses, means)
