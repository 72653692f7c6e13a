"""Each segment's checks, and where Chang's ground stands for layers, the same in those layers."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from calc.section.shear import CopitaShear
from calc.sheets.pile_foundation.body.cases import Body
from calc.sheets.pile_foundation.body.shear import Shear, shear_capacity, solve_shears
from calc.sheets.pile_foundation.body.stresses import Stresses, solve_stresses
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.lateral.solution import Forces
from calc.sheets.pile_foundation.lateral.solve import Pushed
from calc.tracing.arrays import Array
from calc.tracing.expression import Symbol
from calc.tracing.items import Check
from calc.tracing.scope import Scope
from inputs.text import Text


@dataclass(frozen=True)
class Compared:
    """A check, with the layered method's force and the check of that force."""

    name: Text | str
    simple: Check
    force: Symbol
    full: Check


@dataclass(frozen=True)
class Bodies:
    stresses: Sequence[Stresses]
    shears: Sequence[Shear]
    compared: Sequence[Compared]

    @property
    def copita(self) -> dict[Body, CopitaShear]:
        """The first segment of each section whose shear is by COPITA's formula."""
        first: dict[str, tuple[Body, CopitaShear]] = {}
        for x in self.shears:
            if isinstance(x.capacity, CopitaShear):
                first.setdefault(x.stresses.body.segment.section, (x.stresses.body, x.capacity))
        return dict(first.values())


def _in_layers(shear: Shear, forces: Forces) -> Iterator[Compared]:
    body, bent, sheared = shear.stresses.body, shear.stresses.bent, shear.checked
    assert bent is not None

    def worst(check: Check, demand: Symbol, capacities: Array) -> Compared:
        least = None if np.isnan(capacities).any() else float(capacities.min())
        return Compared(
            body.name, check, demand, replace(check, demand=demand.value, capacity=least)
        )

    greater = bent.demands == bent.demands.max()
    k = shear.capacity.k if isinstance(shear.capacity, CopitaShear) else None
    capacity = shear_capacity(Scope.scratch(), shear.capacity.bending, k, forces)
    yield worst(bent.check, forces.M, bent.capacities[greater])
    yield worst(sheared.check, forces.Q, capacity.forces(body.axial[greater]))


def solve_bodies(s: Scope, piles: Sequence[PileType], pushed: Pushed | None) -> Bodies:
    stresses = list(solve_stresses(s, piles, pushed.response if pushed else None))
    shears, compared = list(solve_shears(s, stresses)), list[Compared]()
    if pushed and (fuller := pushed.response.fuller):
        for shear in shears:
            body = shear.stresses.body
            compared += _in_layers(shear, fuller.piles[body.pile.id].forces[body.segment.id])
        for pile, check in pushed.displacements.items():
            y0 = fuller.piles[pile].deflection.y0
            compared.append(Compared(pile, check, y0, replace(check, demand=y0.value)))
    return Bodies(stresses, shears, compared)
