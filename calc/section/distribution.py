"""Strain and stress across a section at its allowable moment."""

import numpy as np

from calc.section.parts import LimitState
from calc.section.proof import State
from calc.section.properties import Constants
from calc.tracing.arrays import Array
from calc.tracing.expression import Symbol
from calc.tracing.figure import Dots, Figure, Label, Line, Mark, Panel, Shape
from inputs.sections.steel_pipe import SteelPipe
from inputs.text import Text


def _panel(y: Array, values: Array, axis: Text, limit: float | None = None) -> Panel:
    """`limit` is the height at which the allowable stress is reached."""
    marks: list[Mark] = [Shape([0, *values, 0], [y[0], *y, y[-1]], "concrete")]
    if limit is not None:
        marks.append(Dots([float(np.interp(limit, y, values))], [limit]))
    return Panel(marks, axis)


def _figure(N: Symbol, y: Array, strain: Array, stresses: list[Panel]) -> Figure:
    strains = _panel(y, 100 * strain, Text("axis.strain"))
    strains.y_axis = Text("figure.height")
    if strain[0] < 0 < strain[-1]:
        neutral = float(np.interp(0, strain, y))
        for panel in (strains, *stresses):
            shape = panel.marks[0]
            assert isinstance(shape, Shape)
            panel.marks.append(Line((min(shape.x), max(shape.x)), (neutral, neutral), "guide"))
        strains.marks.append(Label((0, neutral), Text("figure.neutral_axis")))
    return Figure(Text("figure.at_allowable", N=N), [strains, *stresses], 38, shared_y=True)


def uncracked(c: Constants, N: Symbol, sigma_g: float, sigma_b: float, compressed: bool) -> Figure:
    """`compressed` says which edge reaches its allowable stress."""
    y = np.array([-c.outer.value, c.outer.value])
    stress = np.array([sigma_g - sigma_b, sigma_g + sigma_b])
    part = Text("part.tube" if isinstance(c.section, SteelPipe) else "part.concrete")
    axis = Text("figure.stress_in", part=part)
    return _figure(N, y, stress / c.E.value, [_panel(y, stress, axis, y[int(compressed)])])


def cracked(state: LimitState, found: State, N: Symbol) -> Figure:
    def across(radius: float) -> tuple[Array, Array]:
        y = np.linspace(-radius, radius, 81)
        return y, found.strain.value + found.curvature.value * y / 1000

    concrete, steel = state.parts
    reached = concrete if found.limit.radius is concrete.outer else steel
    height, panels = found.limit.for_solver.y, []
    for part in state.parts:
        y, strain = across(max(part.outer.value, abs(height) if part is reached else 0))
        stress = part.alone.ring.stresses(strain)
        axis = Text("figure.stress_in", part=part.name)
        panels.append(_panel(y, stress, axis, height if part is reached else None))
    return _figure(N, *across(concrete.outer.value), panels)
