"""Gives layers and tests the fines and the unit weights of laboratory samples."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from calc.ground.model import GRADING, Layer, Sample, Test
from calc.ground.survey import graded
from calc.tracing.expression import Constant, Symbol, indexed, total
from calc.tracing.scope import Scope
from calc.tracing.sources import GROUND_MODEL, MECHANICS
from inputs.ground.ground import Ground
from inputs.ground.laboratory import Sample as TypedSample

_SAME_TEST = 0.5  # m between a sample's middle and a test's
_HALF_A_TEST = 0.15  # m from the start of a logged one to its middle
_GRAVITY = Constant(9.8, "kN/m3")  # for a density of 1 g/cm³


def _silt(s: Scope, mark: str, sample: TypedSample, clay: Symbol) -> Symbol | None:
    """Where the reader added a table's silt to its clay. It cuts a sum over 100 % to that."""
    origin = sample.origin("fines")
    (field, summed, _), typed = origin.field.partition(" + "), origin.typed.partition(" + ")[0]
    if not summed or sample.fines is None or sample.fines >= 100:
        return None
    silt, origin = round(sample.fines - clay.value, 9), replace(origin, field=field, typed=typed)
    return s.datum("ground.silt", indexed("P_m", mark), silt, "%", origin)


def _limits(s: Scope, mark: str, sample: TypedSample) -> list[Symbol]:
    """Where the reader took a table's plastic limit from its liquid limit."""
    origin = sample.origin("plasticity_index")
    fields, typed = origin.field.split(" − "), origin.typed.split(" − ")
    if not sample.plasticity_index or (len(fields), len(typed)) != (2, 2):
        return []
    names = ("ground.liquid_limit", "w_L"), ("ground.plastic_limit", "w_P")
    return [
        s.datum(
            label,
            indexed(letter, mark),
            float(x.rstrip(" %")),
            "%",
            replace(origin, field=at, typed=x),
        )
        for (label, letter), at, x in zip(names, fields, typed, strict=True)
    ]


def _least(samples: Sequence[Sample], name: str) -> Symbol | None:
    known: list[Symbol] = [value for x in samples if (value := getattr(x, name))]
    return min(known, key=lambda x: x.value, default=None)


def read_samples(s: Scope, ground: Ground) -> Iterator[Sample]:
    for number, sample in enumerate(ground.laboratory, 1):
        own, mark = s.part(f"sample{number}"), f"S{number}"
        weight = density = None
        clay = graded(own, "clay_content", mark, sample)
        if limits := _limits(own, mark, sample):
            span = (limits[0] - limits[1]).number("%")
            index: Symbol | None = own.step(
                "ground.plasticity_index", indexed("I_p", mark), span, "", MECHANICS, decimals=1
            )
        else:
            index = graded(own, "plasticity_index", mark, sample)
        if clay and (silt := _silt(own, mark, sample, clay)):
            fines: Symbol | None = own.step(
                "ground.fines", indexed("F_f", mark), silt + clay, "%", MECHANICS
            )
        else:
            silt, fines = None, graded(own, "fines", mark, sample)
        notation = indexed("γ_t", mark)
        if sample.unit_weight is not None:
            weight = own.given("ground.unit_weight", notation, sample)
        elif sample.density is not None:
            density = own.given("ground.density", indexed("ρ_t", mark), sample)
            weighed = _GRAVITY * density
            weight = own.step("ground.unit_weight", notation, weighed, "kN/m3", MECHANICS)
        depth = sample.middle - ground.boring_level
        yield Sample(depth, fines, density, weight, silt, clay, index, limits)


def sampled_layer(
    s: Scope, layer: Layer, layers: Sequence[Layer], samples: Sequence[Sample]
) -> Layer:
    """What was typed comes first. A layer takes its samples' mean weight and least grading."""
    own, typed = s.part(f"layer{layer.mark}"), dict(layer.typed)
    parts = [part for part in layers if part.number == layer.number]
    whole = [x for x in samples if any(part.holds(x.depth) for part in parts)]
    inside = [x for x in whole if layer.holds(x.depth)]
    weights = [x.weight for x in inside if x.weight] or [x.weight for x in whole if x.weight]
    if weights and "unit_weight" not in typed:
        mean, notation = total(weights) / len(weights), indexed("γ_t", layer.mark)
        typed["unit_weight"] = own.step("ground.unit_weight", notation, mean, "kN/m3", GROUND_MODEL)
    for name in GRADING:
        if least := _least(inside, name) or _least(whole, name):
            typed.setdefault(name, least)
    return replace(layer, typed=typed)


def sampled_test(test: Test, layers: Sequence[Layer], samples: Sequence[Sample]) -> Test:
    """For what it lacks, a test takes the least of the samples beside it in its layer."""
    middle = test.depth.value + (_HALF_A_TEST if test.reading else 0)
    near = [x for x in samples if abs(x.depth - middle) <= _SAME_TEST]
    own = (layer for layer in layers if layer.holds(test.depth.value))
    beside = [x for layer in own for x in near if layer.holds(x.depth)]
    grading: dict[str, Any] = {x: getattr(test, x) or _least(beside, x) for x in GRADING}
    return replace(test, **grading)
