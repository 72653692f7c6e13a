"""The beam, its skeleton curve and the tendon's law."""

from collections.abc import Sequence

from calc.section.figures import named
from calc.sheets.unbonded_beam.model import Beam, State
from calc.tracing.expression import Symbol
from calc.tracing.figure import Arrow, Disc, Dots, Figure, Label, Line, Mark, Marker, Panel, box
from inputs.text import Text


def drawing(beam: Beam) -> Figure:
    b, D, span, dp = beam.b.value, beam.D.value, beam.l.value, beam.dp.value
    end = span + 0.4 * D
    side: list[Mark] = [
        box(-D, 0, -0.6 * D, 1.6 * D, "shade"),
        box(0, end, 0, D, "concrete"),
        Line((-D, end), (D - dp,) * 2, "dashed", Text("beam.tendon_legend", L=beam.L)),
        Line((-D, end), (dp,) * 2, "dashed"),
        Arrow((span, 1.7 * D), (span, D)),
        Label((span, 1.5 * D), "P", "right"),
        Arrow((0, -0.45 * D), (span, -0.45 * D), named("l", beam.l)),
        Label((0, 1.25 * D), Text("beam.joint"), "right"),
    ]
    section: list[Mark] = [
        box(0, b, 0, D, "concrete"),
        *(Disc((b / 2, y), D / 28, "steel") for y in (dp, D - dp)),
        Arrow((0, -0.2 * D), (b, -0.2 * D), named("b", beam.b)),
        Arrow((-0.1 * D, 0), (-0.1 * D, D), named("D", beam.D)),
        Arrow((b + 0.2 * D, D - dp), (b + 0.2 * D, D), named("dp", beam.dp)),
    ]
    panels = [Panel(side, to_scale=True, width=2.3), Panel(section, to_scale=True)]
    return Figure(Text("strength.member"), panels, 58)


def skeleton(points: Sequence[tuple[Text, Symbol, Symbol]]) -> Figure:
    R, P = [point[1].value for point in points], [point[2].value for point in points]
    marks: list[Mark] = [Line([0, *R], [0, *P]), Dots(R, P)]
    marks += [Label((r.value, p.value), name) for name, r, p in points]
    panel = Panel(marks, Text("beam.R_axis"), Text("beam.P_axis"), y_range=(0, 1.2 * max(P)))
    return Figure(Text("beam.skeleton_figure"), [panel], 68)


def tendon_law(beam: Beam, states: Sequence[tuple[Text, State]]) -> Figure:
    last = 1.15 * max(beam.eps_ty.value, *(state.eps_t.value for _, state in states))
    stresses = (0, beam.sigma_te.value, beam.sigma_ty.value, beam.sigma_ty.value)

    def dot(strain: Symbol, force: Symbol, marker: Marker, legend: Text) -> Dots:
        return Dots([strain.value], [force.value * (1000 / beam.At.value)], marker, legend)

    marks: list[Mark] = [
        Line((0, beam.eps_te.value, beam.eps_ty.value, last), stresses),
        dot(beam.eps_t0, beam.T0, "diamond", Text("beam.initial_state")),
    ]
    markers: list[tuple[Marker, Marker]] = [("dot", "ring"), ("triangle", "square")]
    for (name, state), (stretched, squeezed) in zip(states, markers, strict=False):
        marks.append(dot(state.eps_t, state.Tt, stretched, Text("beam.tension_side", name=name)))
        marks.append(dot(state.eps_c, state.Tc, squeezed, Text("beam.compression_side", name=name)))
    panel = Panel(marks, Text("axis.strain"), Text("axis.stress"))
    return Figure(Text("beam.law_figure"), [panel], 72)
