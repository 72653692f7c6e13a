"""Section drawings and interaction diagrams."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from calc.section.bending import TERM_NAMES, AllowableBending
from calc.section.properties import Constants, Steel
from calc.section.shear import AllowableShear, CopitaShear
from calc.section.skeleton import Point, Skeleton
from calc.section.ultimate import Strength
from calc.tracing.arrays import Array
from calc.tracing.expression import Symbol, unnamed
from calc.tracing.figure import Arrow, Disc, Dots, Figure, Label, Line, Mark, Panel, Stroke
from calc.tracing.items import Check, Curve, Series
from calc.tracing.page import Page
from calc.tracing.scope import Scope
from calc.tracing.sweep import sweep
from inputs.sections.cast_in_place import CastInPlace
from inputs.sections.precast import PRC, SC, Precast, Term
from inputs.sections.steel_pipe import SteelPipe
from inputs.text import Text

# For each term: the axial forces and the moments or shears that act with them.
DesignPoints = dict[Term, tuple[Sequence[float] | Array, Sequence[float] | Array]]

_STROKES: dict[Term, Stroke] = {"long": "dashed", "short": "solid"}
_AXIAL, _MOMENT, _SHEAR = Text("axis.N"), Text("axis.M"), Text("axis.Q")


class Governing(NamedTuple):
    """The design point that a diagram names."""

    N: float
    force: float
    label: Text

    @classmethod
    def of(cls, check: Check, N: Symbol) -> "Governing":
        """From the check of a moment or a shear, and the axial force that acts with it."""
        label = Text("figure.governing", case=check.case, ratio=check.marked_ratio)
        return cls(N.value, check.demand, label)


def named(name: str, symbol: Symbol) -> Text:
    return Text("figure.named", name=name, value=symbol)


def circle(radius: float, stroke: Stroke, legend: Text | str = "") -> Line:
    angle = np.linspace(0, 2 * np.pi, 73)
    return Line(radius * np.cos(angle), radius * np.sin(angle), stroke, legend)


def _steel(ring: Steel, count: int | None, tendons: bool, turn: float = 0) -> Mark:
    name, r = Text("part.tendons" if tendons else "part.bars"), ring.radius.value
    if count is None:
        return circle(r, "dashed" if tendons else "dotted", name)
    angle = 2 * np.pi * np.arange(count) / count + turn
    return Dots(r * np.sin(angle), r * np.cos(angle), "dot" if tendons else "ring", name)


def _diameter(R: float, across: Text) -> list[Mark]:
    return [
        Line((-R, -R), (0, -1.36 * R), "thin"),
        Line((R, R), (0, -1.36 * R), "thin"),
        Arrow((-R, -1.3 * R), (R, -1.3 * R), across),
    ]


def wall_dimensions(R: float, r: float, across: Text, wall: Text) -> list[Mark]:
    return [
        *_diameter(R, across),
        Arrow((r - 0.25 * R, 0), (r, 0)),
        Arrow((1.25 * R, 0), (R, 0)),
        Label((r - 0.25 * R, 0), wall, "left"),
    ]


def _precast_marks(c: Constants, section: Precast) -> list[Mark]:
    R, r = c.D.value / 2, c.inner.value
    marks: list[Mark] = [Disc((0, 0), R, "steel")] if isinstance(section, SC) else []
    marks += [Disc((0, 0), c.outer.value, "concrete"), Disc((0, 0), r, "white")]
    if isinstance(section, SC):
        marks.append(Label((0, R), Text("figure.tube", t=section.tube.thickness), "above"))
    elif c.tendons and section.tendons:
        marks.append(_steel(c.tendons, section.tendons.count, tendons=True))
    if c.bars and isinstance(section, PRC):
        between_tendons = np.pi / (section.tendons.count or 1)
        marks.append(_steel(c.bars, section.bars.count, tendons=False, turn=between_tendons))
    return marks


def section_drawing(c: Constants, name: str) -> Panel:
    section, R = c.section, c.D.value / 2
    marks: list[Mark]
    if isinstance(section, CastInPlace):
        assert c.bars is not None
        marks = [Disc((0, 0), R, "concrete"), _steel(c.bars, section.count, tendons=False)]
        marks.append(Label((0, R), f"{section.bars} ({section.grade})", "above"))
        marks += _diameter(R, named("D", c.D))
    else:
        if isinstance(section, SteelPipe):
            marks = [Disc((0, 0), R, "steel"), Disc((0, 0), c.inner.value, "white")]
        else:
            marks = _precast_marks(c, section)
        wall = Text("figure.wall", t=c.t.value)
        marks += wall_dimensions(R, c.inner.value, named("D", c.D), wall)
    x_range, y_range = (-1.35 * R, 1.35 * R), (-1.4 * R, 1.2 * R)
    return Panel(marks, title=name, to_scale=True, x_range=x_range, y_range=y_range)


def _points(points: DesignPoints, governing: Governing | None) -> list[Mark]:
    marks: list[Mark] = []
    for term, (forces, values) in points.items():
        if len(forces):
            legend = Text("figure.design_points", term=TERM_NAMES[term])
            marks.append(Dots(forces, values, "ring" if term == "long" else "dot", legend))
    if governing:
        N, force, label = governing
        marks.append(Dots([N], [force], "cross", Text("figure.governing_point")))
        marks.append(Label((N, force), label, strong=True))
    return marks


def _interaction(marks: list[Mark], short: AllowableBending, y_axis: Text) -> Panel:
    """With room under the axis for the names of the two ends."""
    xs = [x for mark in marks if isinstance(mark, Line | Dots) for x in mark.x]
    top = max(y for mark in marks if isinstance(mark, Line | Dots) for y in mark.y)
    marks.append(Line((min(xs), max(xs)), (0, 0), "thin"))
    for name, N in (("Nmin", short.Nmin), ("Nmax", short.Nmax)):
        marks.append(Label((N.value, 0), named(name, N), "below"))
    return Panel(marks, _AXIAL, y_axis, y_range=(-0.16 * top, 1.14 * top))


def _strength_lines(page: Page, strength: Strength) -> list[Mark]:
    states = strength.ultimate.envelope.outline(100)
    N, M = states.N / 1e3, np.maximum(states.M / 1e6, 0)
    page.curve(Curve("NM_ultimate", Series("N", "kN", list(N)), Series("M", "kN*m", list(M))))
    variable, fine = unnamed("kN"), np.linspace(N[0], N[-1], 400)
    cracking = sweep(strength.cracking_moment(Scope.scratch(), variable, "Mcr"), {variable: fine})
    reached = (cracking >= 0) & (cracking <= strength.yielding.envelope.moments(fine * 1e3) / 1e6)
    x, y = fine[reached], cracking[reached]
    page.curve(Curve("NM_cracking", Series("N", "kN", list(x)), Series("M", "kN*m", list(y))))
    return [
        Line(x, y, "dotted", Text("figure.cracking")),
        Line(N, M, "dash_dot", Text("figure.ultimate")),
    ]


def moment_panel(
    page: Page,
    bending: Mapping[Term, AllowableBending],
    points: DesignPoints,
    strength: Strength | None = None,
    governing: Governing | None = None,
) -> Panel:
    marks: list[Mark] = []
    for term, capacity in bending.items():
        N, M = capacity.outline()
        page.curve(Curve(f"NM_{term}", Series("N", "kN", list(N)), Series("M", "kN*m", list(M))))
        marks.append(Line(N, M, _STROKES[term], Text("figure.allowable", term=TERM_NAMES[term])))
    marks += _strength_lines(page, strength) if strength else []
    return _interaction(marks + _points(points, governing), bending["short"], _MOMENT)


def moment_diagram(
    page: Page,
    name: Text | str,
    bending: Mapping[Term, AllowableBending],
    points: DesignPoints,
    strength: Strength | None = None,
    governing: Governing | None = None,
) -> Panel:
    panel = moment_panel(page, bending, points, strength, governing)
    caption = Text("figure.NM" if strength else "figure.NMa", name=name)
    page.add(Figure(caption, [panel], 88 if strength else 72))
    return panel


def _cap_marks(NQlim: Symbol, capacity: Array) -> list[Mark]:
    N, top = NQlim.value, float(capacity[0])
    if np.isnan(top):  # the cap begins beyond Nmax
        return []
    return [Line((N, N), (0, top), "guide"), Label((N, top), named("NQlim", NQlim))]


def shear_panel(
    page: Page,
    shear: Mapping[Term, AllowableShear],
    points: DesignPoints,
    moments: Panel,
    governing: Governing | None = None,
) -> Panel:
    """Also marks N_Qlim on the N–M diagram, `moments`."""
    marks: list[Mark] = []
    for term, capacity in shear.items():
        N, Q = capacity.outline()
        page.curve(Curve(f"NQ_{term}", Series("N", "kN", list(N)), Series("Q", "kN", list(Q))))
        legend = Text("figure.allowable", term=TERM_NAMES[term])
        if isinstance(capacity, CopitaShear):
            legend = Text("figure.allowable_at", term=TERM_NAMES[term], ratio=capacity.ratio)
            corner = capacity.k.NQlim
            marks += _cap_marks(corner, capacity.forces(corner.value))
            moments.marks += _cap_marks(corner, capacity.bending.moments(corner.value))
        marks.append(Line([N[0], *N, N[-1]], [0, *Q, 0], _STROKES[term], legend))
    return _interaction(marks + _points(points, governing), shear["short"].bending, _SHEAR)


def side_by_side(name: Text | str, moments: Panel, shears: Panel) -> Figure:
    """One figure of a `moment_panel` and a `shear_panel`."""
    return Figure(Text("figure.NMQ", name=name), [moments, shears], 72)


def curvature_diagram(page: Page, skeleton: Skeleton, N: Symbol) -> None:
    phi = [0, *(point.curvature.value for point in skeleton.points)]
    M = [0, *(point.moment.value for point in skeleton.points)]
    full = list(skeleton.curvatures), list(skeleton.moments)
    for key, (x, y) in (("Mphi", full), ("skeleton", (phi, M))):
        page.curve(Curve(key, Series("phi", "1/m", x), Series("M", "kN*m", y)))
    marks: list[Mark] = [
        Line(skeleton.curvatures, skeleton.moments, "solid", Text("figure.full_curve")),
        Line(phi, M, "dashed", Text("figure.skeleton")),
        Dots(phi[1:], M[1:]),
        *(Label((p.curvature.value, p.moment.value), p.name) for p in skeleton.points),
    ]
    page.add(Figure(Text("figure.Mphi", N=N), [Panel(marks, Text("axis.phi"), _MOMENT)], 72))


def _profile(strength: Strength, point: Point, stroke: Stroke) -> list[Line]:
    """The concrete's strain, and then each material's stress."""
    concrete, *others = strength.ultimate.parts

    def strain(radius: float) -> tuple[Array, Array]:
        y = np.linspace(-radius, radius, 161)
        return y, point.strain.value + point.curvature.value * y / 1000

    y, eps = strain(concrete.outer.value)
    total = eps + (concrete.prestrain.value if concrete.prestrain else 0)
    stress = concrete.ring.stresses(eps) if point.cracked else total * strength.c.Ec.value
    lines = [Line(total * 100, y, stroke, point.name), Line(stress, y, stroke)]
    for part in others:
        if not part.removed:
            y, eps = strain(part.outer.value)
            lines.append(Line(part.ring.stresses(eps), y, stroke))
    return lines


def strain_diagrams(page: Page, strength: Strength, skeleton: Skeleton, N: Symbol) -> None:
    R, axis = strength.c.D.value / 2, Text("axis.strain")
    zero = Line((0, 0), (-R, R), "thin")
    panels = [Panel([zero], axis, Text("axis.height"), Text("figure.concrete_strain"))]
    materials = (part.name for part in strength.ultimate.parts if not part.removed)
    panels += [Panel([zero], Text("axis.stress"), title=name) for name in materials]
    strokes: list[Stroke] = ["solid", "dashed", "dotted"]
    for point, stroke in zip(skeleton.points[::-1], strokes, strict=False):
        for panel, line in zip(panels, _profile(strength, point, stroke), strict=True):
            panel.marks.append(line)
    page.add(Figure(Text("figure.strains", N=N), panels, 66, shared_y=True))
