"""Gives layers and tests the fines and the unit weights of laboratory samples."""

from collections.abc import Sequence
from dataclasses import replace

from calc.ground.model import Layer, Test
from calc.tracing.expression import Constant, Symbol, indexed, total
from calc.tracing.items import Head, Number
from calc.tracing.scope import Scope
from calc.tracing.sources import GROUND_MODEL, MECHANICS
from calc.tracing.tables import Entry
from inputs.ground.ground import Ground, Sample
from inputs.text import Text

_SAME_TEST = 0.5  # m between a sample's middle and a test's
_GRAVITY = Constant(9.8, "kN/m3")  # for a density of 1 g/cm³


def _values(
    s: Scope, number: int, sample: Sample
) -> tuple[Symbol | None, Symbol | None, Symbol | None]:
    s, mark = s.part(f"sample{number}").working(), f"S{number}"
    fines = weight = density = None
    if sample.fines is not None:
        fines = s.given("ground.fines", indexed("F_f", mark), sample)
    if sample.unit_weight is not None:
        weight = s.given("ground.unit_weight", indexed("γ_t", mark), sample)
    elif sample.density is not None:
        density = s.given("ground.density", indexed("ρ_t", mark), sample)
        weight = s.step(
            "ground.unit_weight", indexed("γ_t", mark), _GRAVITY * density, "kN/m3", MECHANICS
        )
    return fines, density, weight


def apply_samples(
    s: Scope, ground: Ground, layers: Sequence[Layer], tests: Sequence[Test]
) -> tuple[list[Layer], list[Test]]:
    """What was typed comes first. A layer takes its samples' mean weight and their least fines."""
    samples = [
        (sample.middle - ground.boring_level, *_values(s, number, sample))
        for number, sample in enumerate(ground.laboratory, 1)
    ]
    filled, measured = [], {test: test for test in tests}
    for layer in layers:
        own, derived = s.part(f"layer{layer.mark}").working(), {}
        inside = [x for x in samples if layer.top_depth <= x[0] < layer.bottom.value]
        fines = [(z, value) for z, value, _, _ in inside if value]
        parts = [part for part in layers if part.number == layer.number]
        whole = [x for x in samples if parts[0].top_depth <= x[0] < parts[-1].bottom.value]
        weights = [x[3] for x in inside if x[3]] or [x[3] for x in whole if x[3]]
        if weights and "unit_weight" not in layer.typed:
            mean, notation = total(weights) / len(weights), indexed("γ_t", layer.mark)
            derived["unit_weight"] = own.step(
                "ground.unit_weight", notation, mean, "kN/m3", GROUND_MODEL
            )
        among = [value for _, value in fines] or [x[1] for x in whole if x[1]]
        if among and "fines" not in layer.typed:
            derived["fines"] = min(among, key=lambda value: value.value)
        for test in (x for x in tests if layer.top_depth <= x.depth.value < layer.bottom.value):
            middle = test.depth.value + 0.15 * bool(test.reading)
            near = [value for z, value in fines if abs(z - middle) <= _SAME_TEST]
            if near and test.fines is None:
                measured[test] = replace(test, fines=min(near, key=lambda value: value.value))
        filled.append(replace(layer, typed={**layer.typed, **derived}))
    if rows := [
        list[Entry](
            [
                ("ground.number", f"S{number}"),
                (Head(Text("ground.sample_depth"), "", "m"), Number(z, 2)),
                *values,
            ]
        )
        for number, (z, *values) in enumerate(samples, 1)
    ]:
        s.routine("ground.samples").page.table(
            Text("ground.samples"), rows, Text("ground.samples_note")
        )
    return filled, list(measured.values())
