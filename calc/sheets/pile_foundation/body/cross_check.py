"""Chang's uniform ground against the layers that it stands for."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from calc.section.shear import CopitaShear
from calc.sheets.pile_foundation.body.shear import Shear, shear_capacity
from calc.sheets.pile_foundation.lateral.response import Response
from calc.sheets.pile_foundation.lateral.solution import Forces
from calc.tracing.arrays import Array
from calc.tracing.expression import Symbol
from calc.tracing.items import Cell, Check, Head
from calc.tracing.scope import Scope
from inputs.text import Text

_MARGIN = 0.05  # on a ratio


def _body_checks(shear: Shear, forces: Forces) -> Iterator[tuple[Check, Symbol, Check]]:
    """Each check, with the layered method's force and the check of that force."""
    body, bent, sheared = shear.stresses.body, shear.stresses.bent, shear.checked
    assert bent is not None

    def worst(check: Check, demand: Symbol, capacities: Array) -> tuple[Check, Symbol, Check]:
        least = None if np.isnan(capacities).any() else float(capacities.min())
        return check, demand, replace(check, demand=demand.value, capacity=least)

    greater = bent.demands == bent.demands.max()
    k = shear.capacity.k if isinstance(shear.capacity, CopitaShear) else None
    capacity = shear_capacity(Scope.scratch(), shear.capacity.bending, k, forces)
    yield worst(bent.check, forces.M, bent.capacities[greater])
    yield worst(sheared.check, forces.Q, capacity.forces(body.axial[greater]))


def cross_check(s: Scope, response: Response | None, shears: Sequence[Shear]) -> None:
    if response is None or (fuller := response.fuller) is None:
        return
    pairs: list[tuple[Text | str, Check, Symbol, Check]] = [
        (body.name, *pair)
        for shear, body in ((shear, shear.stresses.body) for shear in shears)
        for pair in _body_checks(shear, fuller[body.pile.id].forces[body.segment.id])
    ]
    for pile, each in fuller.items():
        y0 = each.deflection.y0
        for check in (c for c in s.trace.checks if c.key == f"{pile}.displacement"):
            pairs.append((pile, check, y0, replace(check, demand=y0.value)))
    s.page.heading(2, "cross_check.heading")
    heads = [Head(Text("piles.segment")), Head(Text("book.check"))]
    for method in (Text("cross_check.chang"), Text("cross_check.layered")):
        heads += [Head(method), Head(Text("book.ratio"))]
    rows: list[list[Cell]] = [
        [
            name,
            simple.label,
            simple.symbols[0],
            replace(simple, key=""),
            force,
            replace(full, key=""),
        ]
        for name, simple, force, full in pairs
        if simple.symbols
    ]
    s.page.table(Text("cross_check.table"), rows, Text("cross_check.note"), heads=heads)
    for name, simple, _, full in pairs:
        if full.severity > simple.severity + _MARGIN or (simple.ok and not full.ok):
            s.doubt(
                "doubt.layered_worse",
                key=f"{simple.key}_layered",
                name=name,
                check=simple.label,
                simple=simple.ratio_text,
                full=full.ratio_text,
            )
