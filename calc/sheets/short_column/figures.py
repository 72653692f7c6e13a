"""The section with its bars, and V against ψw."""

import numpy as np

from calc.sheets.short_column import method
from calc.sheets.short_column.member import Column
from calc.tracing.expression import Symbol, unnamed
from calc.tracing.figure import Arrow, Disc, Dots, Figure, Label, Line, Mark, Panel, Values, box
from calc.tracing.scope import Scope
from calc.tracing.sweep import sweep
from inputs.sheets.short_column import ShortColumn
from inputs.text import Text

_HOOP_INDICES = np.linspace(1e-6, 0.5, 101)


def _size(name: str, value: float) -> Text:
    return Text("figure.millimetres", name=name, value=value)


def drawing(sheet: ShortColumn) -> Figure:
    b, D, bars, L = sheet.b, sheet.D, sheet.bars, sheet.clear_height
    g, radius = bars.face_distance, bars.diameter / 2
    side = max(b / 2 - (D - g) / 2, b / 4)
    marks: list[Mark] = [box(-b / 2, b / 2, -D / 2, D / 2, "concrete")]
    if sheet.hoops and sheet.hoops.pw:
        x, y = side + 1.3 * radius, g / 2 + 1.3 * radius
        marks.append(Line((-x, x, x, -x, -x), (-y, -y, y, y, -y), "thin"))
    across = np.linspace(-side, side, bars.per_face)
    marks += [Disc((x, y), radius, "steel") for x in across for y in (-g / 2, g / 2)]
    heights = np.linspace(-g / 2, g / 2, bars.mid_layers + 2)[1:-1]
    marks += [Disc((x, y), radius, "white") for x in (-side, side) for y in heights]
    gap = 0.16 * max(b, D)
    marks += [
        Arrow((-b / 2, -D / 2 - gap), (b / 2, -D / 2 - gap), _size("b", b)),
        Arrow((-b / 2 - gap / 2, -D / 2), (-b / 2 - gap / 2, D / 2), _size("D", D)),
        Arrow((b / 2 + gap, -g / 2), (b / 2 + gap, g / 2), _size("g", g)),
        Label((0, D / 2), Text("column.bars_legend"), "above"),
    ]
    stub = 0.3 * D
    elevation: list[Mark] = [
        box(-D / 2, D / 2, 0, L, "concrete"),
        *(box(-D, D, y, y + stub, "shade") for y in (-stub, L)),
        Arrow((0, L + 2.6 * stub), (0, L + stub)),
        Label((0, L + 2.2 * stub), "N", "right"),
        Arrow((-1.6 * D, L + stub / 2), (-D, L + stub / 2)),
        Label((-1.4 * D, L + stub / 2), "V", "above"),
        Arrow((0.9 * D, 0), (0.9 * D, L), _size("L", L)),
    ]
    panels = [Panel(marks, to_scale=True), Panel(elevation, to_scale=True)]
    return Figure(Text("strength.member"), panels, 62)


def against_hoops(c: Column, jt: Symbol, nu: Symbol, tan: Symbol) -> Values:
    scratch = Scope.scratch()
    psi = unnamed("", 0.1)
    return sweep(method.V_sc(scratch, c, jt=jt, nu=nu, psi=psi, tan=tan), {psi: _HOOP_INDICES})


def strength_diagram(curves: list[Values], here: Symbol, V_DT: Symbol, V_sc: Symbol) -> Figure:
    marks: list[Mark] = [
        Line(_HOOP_INDICES, curves[0], "solid", "Vsc (jt = g)"),
        Line(_HOOP_INDICES, curves[1], "dash_dot", Text("column.all_bars_curve")),
        Line((0, 0.5), (V_DT.value,) * 2, "dashed", "VDT"),
        Line((0.169, 0.169), (0, max(*curves[0], V_DT.value)), "guide", Text("column.tests_end")),
        Dots([here.value], [V_sc.value], "dot", Text("column.this_column")),
    ]
    return Figure(Text("column.figure"), [Panel(marks, "ψw", Text("axis.V"))], 70)
