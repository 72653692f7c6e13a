"""The lateral stage's pile solved again under its axial force (P-δ). Units are kN and m."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields, replace

import numpy as np

from calc.sheets.pile_foundation.lateral.elements import Mesh, NoEquilibrium, equilibrium
from calc.sheets.pile_foundation.lateral.layered import Sliced, sliced_support
from calc.sheets.pile_foundation.lateral.meshing import Meshed, State, meshed, state_of
from calc.sheets.pile_foundation.lateral.method import reduction_factor
from calc.sheets.pile_foundation.lateral.nonlinear import Envelope
from calc.sheets.pile_foundation.lateral.response import Run
from calc.sheets.pile_foundation.lateral.solution import Keys, Support
from calc.tracing.arrays import Array
from calc.tracing.expression import Symbol, unnamed
from calc.tracing.scope import Scope

_SENSES = {"alone": 0, "with": 1, "against": -1}  # in which the ground moves
_MOST_PASSES = 100
_TOLERANCE = 1e-4  # of the factor on kh


@dataclass(frozen=True)
class _Pressed(Mesh):
    """The axial force acts along each element's chord."""

    N: float
    unpressed: Mesh

    def forces(self, u: Array, turning: float) -> Array:
        applied, leaning = super().forces(u, turning), self.N * np.diff(u[::2]) / self.h
        applied[:-2:2] += leaning
        applied[2::2] -= leaning
        return applied

    def banded(self, k: Array, turning: float) -> Array:
        band, softening = super().banded(k, turning), self.N / self.h
        band[0, :-2:2] -= softening
        band[0, 2::2] -= softening
        band[2, :-2:2] += softening
        return band

    def turning(self, u: Array) -> float:
        return self.unpressed.turning(u)


@dataclass(frozen=True)
class Leaning:
    Q: Symbol
    state: State
    moments: Mapping[str, float]  # the greatest, by segment id
    resisting: float  # the moment about the head of the ground's reactions, and a hinged tip's


def _solve(pile: Meshed, sense: int, Q: Symbol, N: float) -> Leaning:
    whole, reduction = replace(pile.mesh(sense), count=1), 1.0
    for _ in range(_MOST_PASSES):

        def reaction(slip: Array, factor: float = reduction) -> Array:
            return factor * whole.reaction(slip)

        plain = replace(whole, reaction=reaction)
        mesh = _Pressed(
            **{x.name: getattr(plain, x.name) for x in fields(Mesh)}, N=N, unpressed=plain
        )
        (u,), _ = equilibrium([mesh], Q.value)
        if pile.support.lateral.kh_reduction != "head":
            break
        last = reduction
        reduction = reduction_factor(Scope.scratch(), unnamed("mm", 1000 * abs(u[0]))).value
        if abs(reduction - last) < _TOLERANCE:
            break
    else:
        raise NoEquilibrium
    x, ends = state_of(mesh, u), np.repeat([span.segment.id for span in pile.spans], 2)
    moments = {y.id: float(np.abs(x.M[ends == y.id]).max(initial=0)) for y in pile.pile.segments}
    resisting = x.p * x.z @ np.repeat(mesh.h, 2) / 2 - mesh.forces(u, 0)[-2] * mesh.z[-1]
    return Leaning(Q, x, moments, float(resisting))


def _sliced(x: Support) -> Sliced:
    if isinstance(x, Sliced):
        return x
    s = Scope.scratch()
    pile = replace(x.pile, profile=x.pile.profile.for_trial(s))
    return sliced_support(Keys(s), pile, x.lateral, x.fixity)


def deflections(run: Run, pile: str, kappa: Symbol | None, N: float) -> Iterator[Leaning]:
    """Of each of that type's sets, in each movement of the ground, under its first-order shear."""
    for support, x in zip(run.supports, run.solution.piles, strict=True):
        if x.pile.id != pile:
            continue
        own, shears = meshed(_sliced(support), kappa), {"alone": x.deflection.Q}
        if isinstance(x.deflection, Envelope):
            shears = {y.case.name: y.Q for y in x.deflection.outcomes}
        yield from (_solve(own, _SENSES[name], Q, N) for name, Q in shears.items())
