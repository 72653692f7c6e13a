"""Displacement, moment and shear against depth."""

from calc.section.figures import named
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.lateral.nonlinear import Envelope
from calc.sheets.pile_foundation.lateral.solution import Deflection
from calc.tracing.figure import Dots, Figure, Label, Line, Mark, Panel, Stroke
from calc.tracing.items import Curve, Series
from calc.tracing.page import Page
from inputs.text import Text


def depth_diagrams(page: Page, pile: PileType, solution: Deflection) -> None:
    found = solution.distribution()
    depth = Series("z", "m", list(found.z))
    panels: list[Panel] = []
    for name, unit, values, axis, notation, head in (
        ("y", "mm", found.y, Text("axis.y"), "y0", solution.y0),
        ("M", "kN*m", found.M, Text("axis.M"), "M0", solution.M0),
        ("Q", "kN", found.Q, Text("axis.Q"), "Q", solution.Q),
    ):
        page.curve(Curve(f"{name}_by_depth", depth, Series(name, unit, list(values))))
        marks: list[Mark] = [Line((0, 0), (0, found.z[-1]), "thin"), Line(values, found.z)]
        marks += [
            Line((values.min(), values.max()), (x.top, x.top), "guide") for x in pile.segments[1:]
        ]
        marks += [Dots([head.value], [0]), Label((head.value, 0), named(notation, head))]
        if name == "M":
            peak = (-solution.Mg.value, solution.lm.value)
            marks += [Dots([peak[0]], [peak[1]]), Label(peak, named("Mg", solution.Mg))]
        y_range = (pile.length.value, -0.07 * pile.length.value)
        panels.append(
            Panel(marks, axis, "" if panels else Text("axis.below_head"), y_range=y_range)
        )
    page.add(Figure(Text("figure.by_depth", pile=pile.id), panels, 62, shared_y=True))


def case_diagrams(page: Page, found: Envelope) -> None:
    """yg and y, M, Q and p in every case. The curves of the results are the worst case's."""
    strokes: list[Stroke] = ["solid", "dashed", "dotted"]
    pile, x, cases = found.pile.pile, found.worst.state, [each.case for each in found.outcomes]
    panels, depth = list[Panel](), Series("z", "m", list(x.z))
    length = pile.length.value
    for name, unit, axis in (
        ("y", "mm", "axis.y"),
        ("M", "kN*m", "axis.M"),
        ("Q", "kN", "axis.Q"),
        ("p", "kN/m", "axis.p"),
    ):
        page.curve(Curve(f"{name}_by_depth", depth, Series(name, unit, list(getattr(x, name)))))
        marks: list[Mark] = [Line((0, 0), (0, length), "thin")]
        marks += [
            Line(getattr(case.state, name), x.z, stroke, case.words)
            for case, stroke in zip(cases, strokes, strict=False)
        ]
        if name == "y":
            marks += [Line(case.state.yg, x.z, "guide", Text("axis.yg")) for case in cases[1:]]
        panels.append(
            Panel(marks, Text(axis), "" if panels else Text("axis.below_head"), y_range=(length, 0))
        )
    page.add(Figure(Text("nonlinear.figure", pile=pile.id), panels, 75, shared_y=True))
