"""Gives layers and tests the fines and the unit weights of laboratory samples."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from calc.ground.model import Layer, Sample, Test
from calc.tracing.expression import Constant, indexed, total
from calc.tracing.scope import Scope
from calc.tracing.sources import GROUND_MODEL, MECHANICS
from inputs.ground.ground import Ground

_SAME_TEST = 0.5  # m between a sample's middle and a test's
_HALF_A_TEST = 0.15  # m from the start of a logged one to its middle
_GRAVITY = Constant(9.8, "kN/m3")  # for a density of 1 g/cm³


def read_samples(s: Scope, ground: Ground) -> Iterator[Sample]:
    for number, sample in enumerate(ground.laboratory, 1):
        own, mark = s.part(f"sample{number}"), f"S{number}"
        fines = weight = density = None
        if sample.fines is not None:
            fines = own.given("ground.fines", indexed("F_f", mark), sample)
        notation = indexed("γ_t", mark)
        if sample.unit_weight is not None:
            weight = own.given("ground.unit_weight", notation, sample)
        elif sample.density is not None:
            density = own.given("ground.density", indexed("ρ_t", mark), sample)
            weighed = _GRAVITY * density
            weight = own.step("ground.unit_weight", notation, weighed, "kN/m3", MECHANICS)
        yield Sample(sample.middle - ground.boring_level, fines, density, weight)


def sampled_layer(
    s: Scope, layer: Layer, layers: Sequence[Layer], samples: Sequence[Sample]
) -> Layer:
    """What was typed comes first. A layer takes its samples' mean weight and their least fines."""
    own, typed = s.part(f"layer{layer.mark}"), dict(layer.typed)
    parts = [part for part in layers if part.number == layer.number]
    whole = [x for x in samples if any(part.holds(x.depth) for part in parts)]
    inside = [x for x in whole if layer.holds(x.depth)]
    weights = [x.weight for x in inside if x.weight] or [x.weight for x in whole if x.weight]
    if weights and "unit_weight" not in typed:
        mean, notation = total(weights) / len(weights), indexed("γ_t", layer.mark)
        typed["unit_weight"] = own.step("ground.unit_weight", notation, mean, "kN/m3", GROUND_MODEL)
    if fines := [x.fines for x in inside if x.fines] or [x.fines for x in whole if x.fines]:
        typed.setdefault("fines", min(fines, key=lambda x: x.value))
    return replace(layer, typed=typed)


def sampled_test(test: Test, layers: Sequence[Layer], samples: Sequence[Sample]) -> Test:
    """A test that has no fines takes the least of the samples beside it in its layer."""
    middle = test.depth.value + (_HALF_A_TEST if test.reading else 0)
    near = [x for x in samples if abs(x.depth - middle) <= _SAME_TEST]
    own = (layer for layer in layers if layer.holds(test.depth.value))
    fines = [x.fines for layer in own for x in near if x.fines and layer.holds(x.depth)]
    return replace(test, fines=test.fines or min(fines, key=lambda x: x.value, default=None))
