"""The N profile: the ground as a stack of slices, each with one N."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

import numpy as np

from calc.ground.model import HAIR, Layer, Slice, Test
from calc.tracing.arrays import Array
from calc.tracing.expression import Expr, Symbol, indexed, minimum, total
from calc.tracing.scope import Scope
from calc.tracing.sources import GROUND_MODEL, MECHANICS


def _borrowed(s: Scope, layer: Layer, above: Sequence[Test], below: Sequence[Test]) -> Slice:
    """A layer with no test takes the lesser of the nearest tests above and below."""
    nearest = [*above[-1:], *below[:1]]
    if not nearest:
        return Slice(layer.mark, layer.top, layer.bottom, layer, None)
    notation, least = indexed("N", f"L{layer.mark}"), minimum(*(test.N for test in nearest))
    N = s.step("ground.nearest_N", notation, least, "", GROUND_MODEL, key="N", decimals=1)
    middle = (layer.top_depth + layer.bottom.value) / 2
    closest = min(nearest, key=lambda test: abs(test.depth.value - middle))
    return Slice(layer.mark, layer.top, layer.bottom, layer, N, closest, borrowed=True)


def slice_bottom(s: Scope, mark: str, z: Expr, decimals: int) -> Symbol:
    label, notation = "ground.slice_bottom", indexed("z", mark)
    return s.step(label, notation, z, "m", GROUND_MODEL, key="bottom", decimals=decimals)


def _boundaries(s: Scope, tests: Sequence[Test]) -> list[Symbol]:
    """A test's slice ends midway to the next test of its layer."""
    return [
        slice_bottom(s.part(f"spt{x.number}"), f"T{x.number}", (x.depth + below.depth) / 2, 3)
        for x, below in pairwise(tests)
    ]


def _tested(s: Scope, layer: Layer, tests: Sequence[Test], ends: list[Symbol]) -> Iterator[Slice]:
    top = layer.top
    for test, end in zip(tests, [*ends, layer.bottom], strict=True):
        bottom = end if end.value < layer.bottom.value else layer.bottom
        if bottom.value - (top.value if top else 0) > HAIR:
            suffix = layer.mark.lstrip("0123456789")
            own, mark = s.part(f"spt{test.number}{suffix}"), f"T{test.number}{suffix}"
            height = bottom - top if top else bottom
            h = own.step("ground.thickness", indexed("h", mark), height, "m", MECHANICS, decimals=3)
            yield Slice(mark, top, bottom, layer, test.N, test, thickness=h)
            top = bottom


def cut_slices(s: Scope, layers: Sequence[Layer], tests: Sequence[Test]) -> list[Slice]:
    """A test belongs to the layer in which it starts. A typed N touches only its own layer."""
    slices: list[Slice] = []
    for _, group in groupby(layers, lambda layer: layer.number):
        parts = list(group)
        above = [test for test in tests if test.depth.value < parts[0].top_depth - HAIR]
        below = [test for test in tests if test.depth.value >= parts[-1].bottom.value - HAIR]
        inside = tests[len(above) : len(tests) - len(below)]
        ends = _boundaries(s, inside) if any("N" not in part.typed for part in parts) else []
        for layer in parts:
            own = s.part(f"layer{layer.mark}")
            if "N" in layer.typed:
                slices.append(Slice(layer.mark, layer.top, layer.bottom, layer, layer.typed["N"]))
            elif inside:
                slices += _tested(s, layer, inside, ends)
            else:
                slices.append(_borrowed(own, layer, above, below))
    return slices


def weighted_mean(values: Sequence[Expr], lengths: Sequence[Expr]) -> Expr:
    return total(x * h for x, h in zip(values, lengths, strict=True)) / total(lengths)


def layer_N(s: Scope, layer: Layer, slices: Sequence[Slice]) -> Symbol | None:
    """No capacity or spring takes it, since a mean can hide a soft slice."""
    tested = [(x.N, x.thickness) for x in slices if x.N and x.thickness]
    if not tested:
        return slices[0].N
    mean = weighted_mean(*zip(*tested, strict=True)) if len(tested) > 1 else tested[0][0]
    own = s.part(f"layer{layer.mark}")
    return own.step("ground.N", indexed("N", f"L{layer.mark}"), mean, "", MECHANICS, decimals=1)


def integral(slices: Sequence[Slice], values: Sequence[float], depths: Array) -> Array:
    """Of one value a slice, from ground level to each depth: for curves and comparisons."""
    edges = np.array([0, *(piece.bottom.value for piece in slices)])
    return np.asarray(np.interp(depths, edges, [0, *np.cumsum(np.diff(edges) * values)]))


def mean_between(pieces: Sequence[Slice], values: Sequence[float], top: float, end: float) -> float:
    return float(np.average(values, weights=[piece.overlap(top, end) for piece in pieces]))
