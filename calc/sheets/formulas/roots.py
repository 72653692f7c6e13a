"""Every root of an equation between two bounds that a scan can find, and every break in it."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise

_CELLS = 200
_SHARE = 1e-8  # of the size of the sides, within which they are equal

Sides = Callable[[float], tuple[float, float]]  # both NaN where the equation has no value


@dataclass(frozen=True)
class Root:
    passes: list[float]  # the last is the root
    tolerance: float


@dataclass
class Survey:
    roots: list[Root] = field(default_factory=list)
    breaks: list[float] = field(default_factory=list)  # poles and jumps that change the sign


def _samples(low: float, high: float) -> list[float]:
    """Even, and closer towards each end and towards zero, where generous bounds hide detail."""
    span = high - low
    near = [span / _CELLS * 0.5**power for power in range(1, 25)]
    even = [low + span * index / _CELLS for index in range(_CELLS)]
    around = (x for d in near for x in (low + d, high - d, d, -d) if low < x < high)
    return sorted({*even, high, *around})


def _dips(gap: Callable[[float], float], points: list[tuple[float, float]]) -> list[float]:
    """Where the gap turns back between samples: it may touch or cross zero there."""
    from scipy.optimize import minimize_scalar

    found = []
    for (a, fa), (_, f), (b, fb) in zip(points, points[1:], points[2:], strict=False):
        if f * fa > 0 and f * fb > 0 and abs(f) < abs(fa) * (1 - 1e-9) and abs(f) <= abs(fb):

            def size(share: float, a: float = a, b: float = b, f: float = f) -> float:
                value = gap(a + float(share) * (b - a)) / f
                return value if math.isfinite(value) else 1

            best = minimize_scalar(size, bounds=(0, 1), options={"xatol": 1e-10})
            found.append(a + float(best.x) * (b - a))
    return found


def survey(sides: Sides, low: float, high: float) -> Survey:
    from scipy.optimize import brentq  # a third of a second that most sheets never need

    def gap(x: float) -> float:
        left, right = sides(x)
        return left - right

    def tolerance(x: float) -> float:
        cell = (high - low) / _CELLS
        near = [abs(gap(at)) for at in (x - cell, x + cell) if low <= at <= high]
        size = max(abs(sides(x)[0]), min(filter(math.isfinite, near), default=0))
        return float(f"1e{math.ceil(math.log10(size * _SHARE))}") if size > 1e-200 else 0

    def is_root(x: float) -> bool:
        return abs(gap(x)) <= tolerance(x)

    points = [(x, gap(x)) for x in _samples(low, high)]
    dips = _dips(gap, points)
    points = sorted(p for p in {*points, *((x, gap(x)) for x in dips)} if math.isfinite(p[1]))
    found = Survey()
    for (a, fa), (b, fb) in pairwise(points):
        if min(fa, fb) < 0 < max(fa, fb):
            passes: list[float] = []

            def tried(x: float, passes: list[float] = passes) -> float:
                passes.append(float(x))
                return value if math.isfinite(value := gap(x)) else 0  # which ends the search

            x = float(brentq(tried, a, b, xtol=(b - a) * 1e-13 or 1e-300, maxiter=200, disp=False))
            if is_root(x):
                found.roots.append(Root(passes[: passes.index(x) + 1], tolerance(x)))
            else:
                found.breaks.append(x)
    touching = [x for x, f in points if f == 0]
    touching += [x for x in (*dips, low, high) if abs(gap(x)) <= tolerance(x) * 1e-4]
    for x in touching:
        if all(abs(x - root.passes[-1]) > (high - low) * 1e-7 for root in found.roots):
            found.roots.append(Root([x], tolerance(x)))
    found.roots.sort(key=lambda root: root.passes[-1])
    return found
