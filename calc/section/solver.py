"""Plane-section analysis of concentric rings, vectorised. Units are N and mm.

Compression is positive. The strain at height y is ε0 + φ·y. A stress–strain law is a line plus
ramps, and a ramp integrates over a disc or a thin ring in closed form, so there are no fibres
and no mesh error.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import compress

import numpy as np
from numpy.typing import ArrayLike

from calc.section.roots import NotConverged, Roots, rising_roots
from calc.tracing.arrays import Array

TOLERANCE = 0.1  # N, on the axial force
_TINY = 1e-30


@dataclass(frozen=True)
class Ring:
    """A ring of one material. With equal radii it is steel smeared on that circle.

    Its stress is `stress + slope·ε`, plus `change·(ε − strain)` past each kink, where ε is the
    section's strain: any prestrain is already in these numbers.
    """

    outer: float
    inner: float
    area: float
    stress: float
    slope: float
    kinks: Sequence[tuple[float, float]]  # (strain, change of slope)

    def stresses(self, strain: Array) -> Array:
        ramps = sum(change * np.maximum(strain - kink, 0) for kink, change in self.kinks)
        return self.stress + self.slope * strain + ramps


@dataclass(frozen=True)
class Limit:
    """The section's strain at height y may not pass `strain`: upward if y > 0, else downward."""

    y: float
    strain: float


@dataclass(frozen=True)
class States:
    strain: Array  # at the centre
    curvature: Array
    N: Array
    M: Array


@dataclass(frozen=True)
class Solution:
    """One limit state, with the trial curvatures that found it and their residuals."""

    strain: float
    curvature: float
    M: float
    passes: list[tuple[float, float]]


class Section:
    def __init__(self, rings: Sequence[Ring]) -> None:
        self._N0 = sum(ring.stress * ring.area for ring in rings)
        self._EA = sum(ring.slope * ring.area for ring in rings)
        self._EI = sum(r.slope * r.area * (r.outer**2 + r.inner**2) / 4 for r in rings)
        # One row for each kink on each circle: strain, radius, weight as a disc, weight as a line.
        rows = []
        for ring in rings:
            for strain, change in ring.kinks:
                if ring.outer == ring.inner:
                    rows.append((strain, ring.outer, 0.0, change * ring.area / np.pi))
                else:
                    rows.append((strain, ring.outer, change * ring.outer**2, 0.0))
                    rows.append((strain, ring.inner, -change * ring.inner**2, 0.0))
        strains, radii, disc, line = np.array(rows).T
        self._strain, self._radius = strains[:, None], radii[:, None]
        self._disc, self._line, self._radii = disc, line, radii

    def _cuts(self, strain: Array, curvature: Array) -> tuple[Array, Array, Array, Array, Array]:
        excess = strain[..., None, :] - self._strain
        swing = curvature[..., None, :] * self._radius
        cos = np.minimum(np.maximum(-excess / (swing + _TINY), -1.0), 1.0)
        return excess, swing, cos, np.sqrt(1 - cos * cos), np.arccos(cos)

    def axial(self, strain: Array, curvature: Array) -> tuple[Array, Array, Array]:
        """N, and its derivatives by ε0 and by φ."""
        excess, swing, cos, sin, angle = self._cuts(strain, curvature)
        disc, line = self._disc[:, None], self._line[:, None]
        area = disc * (angle - sin * cos) + line * angle
        first = (disc * (2 / 3) * sin * sin + line) * sin
        N = self._N0 + self._EA * strain + (excess * area + swing * first).sum(axis=-2)
        return N, self._EA + area.sum(axis=-2), self._radii @ first

    def states(self, strain: Array, curvature: Array) -> States:
        excess, swing, cos, sin, angle = self._cuts(strain, curvature)
        disc, line = self._disc[:, None], self._line[:, None]
        first = (disc * (2 / 3) * sin * sin + line) * sin
        of_discs = disc * (angle - sin * cos * (2 * cos * cos - 1)) / 4
        second = of_discs + line * (angle + sin * cos) / 2
        M = self._EI * curvature + self._radii @ (excess * first + swing * second)
        return States(strain, curvature, self.axial(strain, curvature)[0], M)


class Envelope:
    """The states in which a section has just reached the first of some strain limits."""

    def __init__(self, section: Section, limits: Sequence[Limit]) -> None:
        self.section = section
        self.limits = limits
        upper, lower = [x for x in limits if x.y > 0], [x for x in limits if x.y < 0]
        self._upper = np.array([(x.y, x.strain) for x in upper]).T[:, :, None]
        self._lower = np.array([(x.y, x.strain) for x in lower]).T[:, :, None]
        # The greatest curvature: a compression and a tension limit are reached together.
        self.balanced_curvature = min(
            (a.strain - b.strain) / (a.y - b.y) for a in upper for b in lower
        )
        self._foreseen: dict[float, Solution] = {}

    def _pivot(self, curvature: Array, crushing: Array) -> tuple[Array, Array]:
        """ε0 on the compression or the tension side, and the height of the limit that binds."""
        upper = self._upper[1] - self._upper[0] * curvature[..., None, :]
        lower = self._lower[1] - self._lower[0] * curvature[..., None, :]
        above = self._upper[0, upper.argmin(axis=-2), 0]
        y = np.where(crushing, above, self._lower[0, lower.argmax(axis=-2), 0])
        return np.where(crushing, upper.min(axis=-2), lower.max(axis=-2)), y

    @cached_property
    def corners(self) -> States:
        """Pure tension, the balanced point and pure compression."""
        curvature = np.array([0.0, self.balanced_curvature, 0.0])
        strain, _ = self._pivot(curvature, np.array([False, True, True]))
        return self.section.states(strain, curvature)

    def holds(self, N: ArrayLike) -> np.typing.NDArray[np.bool_]:
        forces = np.asarray(N)
        least, _, greatest = self.corners.N
        return np.asarray((least - TOLERANCE / 2 <= forces) & (forces <= greatest + TOLERANCE / 2))

    def solve(self, N: ArrayLike) -> tuple[States, Roots]:
        """The limit state at each axial force, and the passes in φ that found it."""
        forces = np.atleast_1d(np.asarray(N, dtype=float))
        if not self.holds(forces).all():
            raise NotConverged
        least, balanced, greatest = self.corners.N
        crushing = forces > balanced
        sign = np.where(crushing, -1.0, 1.0)  # N falls with φ on the compression side

        def residual(curvature: Array) -> tuple[Array, Array]:
            strain, y = self._pivot(curvature, crushing)
            force, by_strain, by_curvature = self.section.axial(strain, curvature)
            return sign * (force - forces), sign * (by_curvature - y * by_strain)

        end = np.where(crushing, greatest, least)
        share = np.clip((forces - end) / (balanced - end + _TINY), 0, 1)
        # The neutral axis is near the far face at about this curvature, whatever the limits.
        typical = min(self._upper[1].min() / self._upper[0].max(), self.balanced_curvature)
        start = share * np.where(crushing, typical, self.balanced_curvature)
        low, high = np.zeros_like(forces), np.full_like(forces, self.balanced_curvature)
        roots = rising_roots(residual, low, high, start, TOLERANCE)
        signed = Roots(roots.x, [(x, sign * r) for x, r in roots.passes])
        return self.section.states(self._pivot(roots.x, crushing)[0], roots.x), signed

    def _solutions(self, forces: Sequence[float]) -> Iterator[Solution]:
        # As a column, each force is summed just as it would be alone, to the last bit.
        found, roots = self.solve(np.array(forces)[:, None])
        states = np.hstack([found.strain, found.curvature, found.M]).tolist()
        tried = np.array(roots.passes)[..., 0].transpose(2, 0, 1).tolist()
        for (strain, curvature, M), passes in zip(states, tried, strict=True):
            count = next(i for i, (_, left) in enumerate(passes, 1) if abs(left) <= TOLERANCE)
            yield Solution(strain, curvature, M, [(x, left) for x, left in passes[:count]])

    def foresee(self, forces: Sequence[float]) -> None:
        """Solves at once what `at` will be asked for: a thousand take as long as ten alone."""
        if inside := list(compress(forces, self.holds(forces))):
            with suppress(NotConverged):  # `at` then tells which one it is
                self._foreseen = dict(zip(inside, self._solutions(inside), strict=True))

    def at(self, N: float) -> Solution:
        return self._foreseen.get(N) or next(self._solutions([N]))

    def moments(self, N: ArrayLike) -> Array:
        """The limit moment at each axial force; NaN where the section cannot carry that force."""
        forces = np.atleast_1d(np.asarray(N, dtype=float))
        inside, moments = self.holds(forces), np.full_like(forces, np.nan)
        if inside.any():
            moments[inside] = np.maximum(self.solve(forces[inside])[0].M, 0)
        return moments

    def outline(self, points: int) -> States:
        """From pure tension to pure compression, through the balanced point."""
        least, balanced, greatest = self.corners.N
        return self.solve(np.sort([*np.linspace(least, greatest, points - 1), balanced]))[0]

    def governing(self, strain: float, curvature: float) -> int:
        """The index of the limit that this state has reached."""
        spare = [
            (1 if x.y > 0 else -1) * (x.strain - strain - curvature * x.y) for x in self.limits
        ]
        return spare.index(min(spare))

    def moment_curvature(self, N: float, curvatures: Array) -> States:
        """Equilibrium at each curvature, none of them past the limit state's."""
        low = self._pivot(curvatures, np.zeros(curvatures.shape, dtype=bool))[0]
        high = self._pivot(curvatures, np.ones(curvatures.shape, dtype=bool))[0]

        def residual(strain: Array) -> tuple[Array, Array]:
            force, by_strain, _ = self.section.axial(strain, curvatures)
            return force - N, by_strain

        # The limit state itself was found to TOLERANCE, and lies at an end of the bracket.
        start = np.clip(-0.4 * curvatures * self._upper[0].max(), low, high)
        roots = rising_roots(residual, low, high, start, 2 * TOLERANCE)
        return self.section.states(roots.x, curvatures)
