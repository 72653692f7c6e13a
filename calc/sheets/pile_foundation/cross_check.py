"""Chang's uniform ground against the layers that it stands for."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from calc.section.shear import CopitaShear, span_ratio
from calc.sheets.pile_foundation.body import Body
from calc.sheets.pile_foundation.lateral.response import Response
from calc.tracing.expression import Symbol
from calc.tracing.items import Cell, Check, Head
from calc.tracing.trace import Scope
from inputs.text import Text

_MARGIN = 0.05  # on a ratio


def _body_checks(body: Body, M: Symbol, Q: Symbol) -> Iterator[tuple[Check, Symbol, Check]]:
    """Each check, with the layered method's force and the check of that force."""
    for check in body.checks:
        if check.key.endswith("bending_short"):
            yield check, M, replace(check, demand=M.value)
        elif check.key.endswith("shear_short"):
            shear, capacity = body.shear, check.capacity
            if isinstance(shear, CopitaShear) and capacity is not None and Q.value:
                s = Scope.scratch()
                shear = CopitaShear(s, shear.bending, shear.k, span_ratio(s, shear.k, M, Q))
                capacity = float(np.nan_to_num(shear.forces(body.loads.possible("short"))).min())
            yield check, Q, replace(check, demand=Q.value, capacity=capacity)


def cross_check(s: Scope, response: Response, bodies: list[Body]) -> None:
    if (fuller := response.fuller) is None:
        return
    pairs = [
        (body.name, *pair)
        for body in bodies
        for pair in _body_checks(body, *fuller.forces[body.pile.id, body.segment.id])
    ]
    for pile, solution in fuller.solutions.items():
        for check in (c for c in s.trace.checks if c.key == f"{pile}.displacement"):
            pairs.append((pile, check, solution.y0, replace(check, demand=solution.y0.value)))
    s.heading(2, "cross_check.heading")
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
    s.table(Text("cross_check.table"), heads, rows, Text("cross_check.note"))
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
