"""The pile with its arch, and its strengths side by side."""

from collections.abc import Sequence

from calc.section.figures import circle, named, wall_dimensions
from calc.sheets.pile_shear.member import Pile
from calc.tracing.expression import Symbol
from calc.tracing.figure import Arrow, Disc, Figure, Label, Line, Mark, Panel, Shape, box
from inputs.text import Text


def drawing(p: Pile, h: Symbol, y: Symbol) -> Figure:
    R, r, a = p.r2.value, p.r1.value, p.a.value
    section: list[Mark] = [Disc((0, 0), R, "concrete"), Disc((0, 0), r, "white")]
    section.append(circle(p.rs.value, "dashed", Text("part.tendons")))
    section += wall_dimensions(R, r, Text("figure.across", D=2 * R), Text("figure.wall", t=R - r))
    low, end = -h.value / 2, a + 0.6 * R
    side: list[Mark] = [
        box(-0.4 * R, end, -R, R, "white"),
        Shape((0, a, a, 0), (low, R - y.value, R, low + y.value), "concrete"),
        *(Line((-0.4 * R, end), (z, z), "dashed") for z in (low, -low)),
        Arrow((0, -1.7 * R), (0, -R)),
        Arrow((a, 1.7 * R), (a, R)),
        Label((a, 1.5 * R), "Q", "right"),
        Label((0, -1.5 * R), "Q", "left"),
        Arrow((0, -1.5 * R), (a, -1.5 * R), named("a", p.a)),
        Label((a / 2, R), Text("pile_shear.arch_sketch"), "above"),
    ]
    panels = [Panel(section, to_scale=True), Panel(side, to_scale=True, width=1.7)]
    return Figure(Text("strength.member"), panels, 58)


def strengths(values: Sequence[tuple[str, Symbol]]) -> Figure:
    marks: list[Mark] = []
    for place, (name, symbol) in enumerate(values):
        marks.append(box(0, symbol.value, place - 0.3, place + 0.3, "concrete"))
        marks.append(Label((symbol.value, place), named(name, symbol), "right"))
    reach = 1.35 * max(symbol.value for _, symbol in values)
    panel = Panel(marks, Text("axis.Q"), x_range=(0, reach), y_range=(len(values) - 0.4, -0.6))
    return Figure(Text("pile_shear.strengths_figure"), [panel], 50)
