"""Piles as beam elements on nonlinear springs, solved together by Newton's method.

Units are kN and m. Each element's ground reaction is lumped at its two ends, so that a change of
soil at a node is exact. The energy is convex, and a search along each step keeps it falling.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations_with_replacement
from typing import Any

import numpy as np

from calc.tracing.arrays import Array

LONGEST = 0.1  # m, of an element
TOLERANCE = 0.001  # kN, on the sum of the forces out of balance
_MOST_PASSES = 80
_RUNAWAY = 10  # m
_LEAST_TANGENT = 1e-4  # of the secant: keeps a yielded pile's matrix regular


class NoEquilibrium(ArithmeticError):
    """The passes did not settle, or the heads ran away."""


@dataclass(frozen=True)
class Mesh:
    """One pile type. Arrays of the ground have a row for each element's top, and for its bottom."""

    count: float
    z: Array
    EI: Array
    yg: Array
    reaction: Callable[[Array], Array]  # p in kN/m, of y − yg
    hinged: bool
    fixity: float

    @cached_property
    def h(self) -> Array:
        return np.diff(self.z)

    @cached_property
    def _beams(self) -> Array:
        h, one = self.h, np.ones_like(self.h)
        rows = [
            [12 * one, 6 * h, -12 * one, 6 * h],
            [6 * h, 4 * h**2, -6 * h, 2 * h**2],
            [-12 * one, -6 * h, 12 * one, -6 * h],
            [6 * h, 2 * h**2, -6 * h, 4 * h**2],
        ]
        return np.asarray(np.array(rows) * self.EI / h**3)

    def slip(self, u: Array) -> Array:
        return np.asarray(np.array([u[:-2:2], u[2::2]]) - self.yg)

    def end_forces(self, u: Array) -> Array:
        """Of each element's bending: shear and moment at its top, then at its bottom."""
        chord = np.diff(u[::2]) / self.h  # taken out first, since a large y would cost digits
        top, bottom = u[1:-2:2] - chord, u[3::2] - chord
        return np.asarray(self._beams[:, 1] * top + self._beams[:, 3] * bottom)

    def forces(self, u: Array, turning: float) -> Array:
        """What must be applied to hold the displacements u."""
        ends, applied = self.end_forces(u), np.zeros_like(u)
        ends[::2] += self.reaction(self.slip(u)) * self.h / 2
        for index in range(4):
            applied[index : len(u) - 2 + index : 2] += ends[index]
        applied[1] += turning * u[1]
        return applied

    def springs(self, u: Array) -> tuple[Array, Array]:
        """The secant and the tangent, in kN/m²."""
        size = np.abs(self.slip(u)) + 1e-9
        p = self.reaction(size)
        tangent = (self.reaction(size * 1.0001) - p) / (size * 0.0001)
        return p / size, np.maximum(tangent, _LEAST_TANGENT * p / size)

    def banded(self, k: Array, turning: float) -> Array:
        """The stiffness, as the lower band that SciPy takes."""
        band, last = np.zeros((4, 2 * len(self.z))), 2 * len(self.h)
        for j, i in combinations_with_replacement(range(4), 2):
            band[i - j, j : last + j : 2] += self._beams[i, j]
        band[0, :-2:2] += k[0] * self.h / 2
        band[0, 2::2] += k[1] * self.h / 2
        band[0, 1] += turning
        return band

    @property
    def held(self) -> list[int]:
        """The unknowns that are not free, apart from the head's displacement."""
        return [1] * (self.fixity == 1) + [2 * len(self.z) - 2] * self.hinged

    def turning(self, u: Array) -> float:
        """The head's spring against turning, which gives its fixity on the secant springs."""
        if self.fixity in (0, 1):
            return 0.0
        moment = np.zeros((len(u), 1))
        moment[1] = 1
        slope = _solve(self.banded(self.springs(u)[0], 0), moment, self.held)[1, 0]
        return float(self.fixity / (1 - self.fixity) / slope)


def _solve(band: Array, loads: Array, held: Sequence[int]) -> Array:
    from scipy.linalg import solveh_banded  # slow to import, and most sheets never need it

    band, loads = band.copy(), loads.copy()
    for index in held:
        band[:, index], loads[index] = (1, 0, 0, 0), 0
        for offset in range(1, min(index, 3) + 1):
            band[offset, index - offset] = 0
    try:
        return np.asarray(solveh_banded(band, loads, lower=True))
    except np.linalg.LinAlgError:
        raise NoEquilibrium from None


def _newton_step(
    meshes: Sequence[Mesh], states: Sequence[Array], turning: Sequence[float], shear: float
) -> list[Array]:
    """Each pile is condensed to its head's displacement, which they all share."""
    parts, stiffness, unbalanced = [], 0.0, shear
    for mesh, u, spring in zip(meshes, states, turning, strict=True):
        band, applied = mesh.banded(mesh.springs(u)[1], spring), mesh.forces(u, spring)
        coupling = np.zeros_like(u)
        coupling[1:4] = band[1:, 0]
        free, per_unit = _solve(band, np.array([-applied, -coupling]).T, [0, *mesh.held]).T
        per_unit[0] = 1
        stiffness += mesh.count * (band[0, 0] + coupling @ per_unit)
        unbalanced -= mesh.count * (applied[0] + coupling @ free)
        parts.append((free, per_unit))
    return [free + per_unit * unbalanced / stiffness for free, per_unit in parts]


def _unbalanced(meshes: Sequence[Mesh], forces: Sequence[Array], shear: float) -> float:
    """For one pile, in kN; a moment counts over one metre."""
    piles = sum(mesh.count for mesh in meshes)
    heads = (
        abs(sum(mesh.count * x[0] for mesh, x in zip(meshes, forces, strict=True)) - shear) / piles
    )
    inside = (
        np.abs(np.delete(x, [0, *mesh.held])).sum() for mesh, x in zip(meshes, forces, strict=True)
    )
    return float(heads + max(inside))


def equilibrium(
    meshes: Sequence[Mesh], shear: float
) -> tuple[list[Array], list[tuple[float, float]]]:
    """Each pile's (y, θ) at its nodes, and each pass's head displacement and residual."""
    states, passes = [np.zeros(2 * len(mesh.z)) for mesh in meshes], []
    for mesh, u in zip(meshes, states, strict=True):
        u[-2] = mesh.yg[1, -1] * mesh.hinged  # a hinged tip goes with the ground
    turning = [mesh.turning(u) for mesh, u in zip(meshes, states, strict=True)]
    for _ in range(_MOST_PASSES):
        steps = _newton_step(meshes, states, turning, shear)

        def slope(
            share: float, states: Any = states, steps: Any = steps, turning: Any = turning
        ) -> float:
            each = zip(meshes, states, steps, turning, strict=True)
            return float(
                sum(x.count * x.forces(u + share * d, k) @ d for x, u, d, k in each)
                - shear * steps[0][0]
            )

        low, share = 0.0, 1.0
        if slope(1) > -0.1 * slope(0):
            for _ in range(12):
                middle = (low + share) / 2
                low, share = (low, middle) if slope(middle) > 0 else (middle, share)
        states = [u + share * step for u, step in zip(states, steps, strict=True)]
        turning = [mesh.turning(u) for mesh, u in zip(meshes, states, strict=True)]
        forces = [mesh.forces(u, k) for mesh, u, k in zip(meshes, states, turning, strict=True)]
        passes.append((float(states[0][0]), _unbalanced(meshes, forces, shear)))
        if not max(np.abs(u[::2]).max() for u in states) < _RUNAWAY:
            break
        if passes[-1][1] <= TOLERANCE:
            return states, passes
    raise NoEquilibrium
