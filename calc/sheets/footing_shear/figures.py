"""The footing with its paths of compression, cdc against a/d, and S against Sdc."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from calc.footing.deep_beam import LONGEST, SHORTEST, eq, factor_formula
from calc.sheets.footing_shear.method import Checked
from calc.tracing.expression import Symbol, unnamed
from calc.tracing.figure import Arrow, Dots, Figure, Label, Line, Mark, Panel, box
from calc.tracing.scope import Scope
from calc.tracing.sweep import sweep
from inputs.text import Text


def _metres(length: Symbol) -> float:
    return length.value / 1000


def drawing(sections: Sequence[Checked], d: float, h: float | None, cantilever: bool) -> Figure:
    last, thickness = _metres(sections[-1].at.L), h or 1.08 * d
    size = max(last, thickness)
    wide, end = 0.22 * size, last + 0.16 * size
    # A simple beam is loaded from above and held from below; a footing the other way round.
    loaded, held = (d - thickness, d) if cantilever else (d, d - thickness)
    away = -1 if cantilever else 1
    support = Text("footing.column" if cantilever else "footing.support")
    beside = end + 0.09 * size
    marks: list[Mark] = [
        box(-wide, end, d - thickness, d, "concrete"),
        box(-wide, 0, held, held - away * 0.18 * size, "shade"),
        Label((0, held - away * 0.12 * size), support, "right"),
        Line((-wide, end), (0, 0), "bold", Text("footing.steel_line")),
        Arrow((beside, 0), (beside, d), Text("figure.metres", name="d", value=d)),
    ]
    rows = [_metres(x.at.L) for x in sections if x.at.P]
    crowded = any(b - a < 0.55 * size for a, b in pairwise(rows))
    legend: Text | str = Text("footing.path")
    for index, section in enumerate(sections):
        x = _metres(section.at.L)
        marks.append(Line((x, x), (d - thickness, d), "dotted"))
        if section.at.P is None:
            marks.append(Label((x, held), "h/2", "above" if cantilever else "below"))
            continue
        far = loaded + away * (0.14 + 0.1 * (index % 2) * crowded) * size
        ends = ((x, far), (x, loaded))
        marks.append(Arrow(*(ends if section.at.P.value >= 0 else ends[::-1])))
        words = Text("footing.row_label", name=section.at.name, L=x, P=section.at.P)
        label = section.at.name if crowded else words
        marks.append(Label((x, far), label, "below" if cantilever else "above"))
        if section.a and section.cdc.value > 1:
            span = _metres(section.a)
            xs = (0, x) if cantilever else (x - min(span, x), x)
            ys = (d, d * (1 - x / span)) if cantilever else (d * (1 - min(x / span, 1)), d)
            marks.append(Line(xs, ys, "dashed", legend))
            legend = ""
    spare = (0.36 if crowded else 0.26) * size
    below, above = (spare, 0.2 * size) if cantilever else (0.2 * size, spare)
    y_range = d - thickness - below, d + above
    return Figure(Text("footing.drawing"), [Panel(marks, to_scale=True, y_range=y_range)], 75)


def factor_diagram(sections: Sequence[Checked]) -> Figure:
    variable, ratios = unnamed(""), np.linspace(SHORTEST, LONGEST, 60)
    factor = Scope.scratch().step("footing.cdc", "", factor_formula(variable), "", eq(11))
    factors = sweep(factor, {variable: ratios})
    placed = [(x.ratio.value, x.cdc.value, x.at.name) for x in sections if x.ratio]
    far = max([3.5, *(1.05 * ratio for ratio, _, _ in placed)])
    marks: list[Mark] = [
        Line([0, *ratios], [factors[0], *factors], "solid", "cdc"),
        Line((3, 3, far), (factors[-1], 1, 1), "dashed", Text("footing.no_gain")),
        Dots([p[0] for p in placed], [p[1] for p in placed], "dot", Text("footing.sections")),
        *(Label((ratio, factor), name) for ratio, factor, name in placed),
    ]
    return Figure(Text("footing.factor_figure"), [Panel(marks, "a/d", "cdc", y_range=(0, 14))], 65)


def shear_diagram(sections: Sequence[Checked]) -> Figure:
    places = [_metres(x.at.L) for x in sections]
    shear = [*np.repeat([x.S.value for x in sections], 2), 0]
    marks: list[Mark] = [
        Line(np.repeat([0, *places], 2)[1:], shear, "solid", Text("footing.S")),
        Dots(places, [x.Sdc.value for x in sections], "square", Text("footing.Sdc")),
        *(Label((_metres(x.at.L), x.Sdc.value), x.at.name) for x in sections),
    ]
    panel = Panel(marks, Text("footing.distance_axis"), Text("axis.S"))
    return Figure(Text("footing.shear_figure"), [panel], 65)
