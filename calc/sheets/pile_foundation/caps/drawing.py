"""A cap's plan and its sections, in mm, with piles, column and bars."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from calc.sheets.pile_foundation.conditions.caps import CapShape
from calc.tracing.figure import Arrow, Disc, Figure, Label, Line, Mark, Panel, box
from inputs.sections.bars import count_and_size
from inputs.sheets.pile_foundation.caps import Cap, CapBars
from inputs.text import Text

_COVER = 80  # as drawn
_NARROWEST = 0.13  # of the drawing: a shorter dimension has no room for its number


def ends(cap: Cap, axis: str) -> tuple[float, float]:
    centre, half = cap.centre["xy".index(axis)], cap.width(axis) / 2
    return centre - half, centre + half


def _places(bars: CapBars, low: float, high: float) -> list[float]:
    return list(np.linspace(low + _COVER, high - _COVER, count_and_size(bars.bars)[0]))


def _dimensions(stops: list[float], at: float, upright: bool, size: float) -> Iterator[Mark]:
    for a, b in pairwise(stops):
        if b - a >= _NARROWEST * size:
            points = ((at, a), (at, b)) if upright else ((a, at), (b, at))
            yield Arrow(*points, f"{b - a:.0f}")


def _plan(cap: Cap, D: float) -> Panel:
    (left, right), (low, high), size = ends(cap, "x"), ends(cap, "y"), max(cap.widths)
    marks: list[Mark] = [box(left, right, low, high, "white")]
    marks.append(
        box(-cap.column.x / 2, cap.column.x / 2, -cap.column.y / 2, cap.column.y / 2, "shade")
    )
    inner_x, inner_y = (left + _COVER, right - _COVER), (low + _COVER, high - _COVER)
    marks += [Line(inner_x, (y, y), "guide") for y in _places(cap.bars_x, low, high)]
    marks += [Line((x, x), inner_y, "guide") for x in _places(cap.bars_y, left, right)]
    turn, gap = np.linspace(0, 2 * np.pi, 49), 0.13 * size
    for x, y in cap.positions:
        marks.append(Line(x + D / 2 * np.cos(turn), y + D / 2 * np.sin(turn), "solid"))
    for axis, (start, end), edge in (("x", (left, right), high), ("y", (low, high), left)):
        upright, step = axis == "y", gap if axis == "x" else -gap
        stops = [start, *sorted({round(x, 1) for x in cap.offsets(axis)}), end]
        marks += _dimensions(stops, edge + step / 2, upright, size)
        marks += _dimensions([start, end], edge + 1.5 * step, upright, 0)
    return Panel(
        marks, title=Text("caps.plan", x=cap.column.x, y=cap.column.y), to_scale=True,
        x_range=(left - 2.6 * gap, right + gap / 2), y_range=(low - gap / 2, high + 2.6 * gap),
    )  # fmt: skip


def _section(cap: Cap, D: float, axis: str) -> Panel:
    across = "y" if axis == "x" else "x"
    (left, right), half = ends(cap, axis), getattr(cap.column, axis) / 2
    size = max(right - left, 1.5 * cap.depth)
    gap, head = 0.13 * size, cap.embedment
    marks: list[Mark] = [box(left, right, 0, cap.depth, "concrete")]
    marks.append(box(-half, half, cap.depth, cap.depth + gap, "shade"))
    marks += [box(x - D / 2, x + D / 2, -gap, head, "white") for x in sorted({*cap.offsets(axis)})]
    marks += _dimensions([-half, half], cap.depth + 1.3 * gap, False, 0)
    marks += _dimensions([0, cap.depth], left - gap / 2, True, 0)
    words = []
    for name, label in (("bars", "caps.bottom_bars"), ("top", "caps.top_bars")):
        for way in (axis, across):
            if bars := getattr(cap, f"{name}_{way}"):
                level = head + bars.dt if name == "bars" else cap.depth - bars.dt
                if way == axis:
                    marks.append(Line((left + _COVER, right - _COVER), (level, level), "solid"))
                else:
                    radius = max(0.007 * size, count_and_size(bars.bars)[1] / 2)
                    marks += [Disc((x, level), radius, "steel") for x in _places(bars, left, right)]
                words.append(Text(label, axis=way.upper(), bars=bars.bars, dt=bars.dt))
    words.append(Text("caps.embedded", D=D, length=head))
    middle, line = (left + right) / 2, 0.6 * gap
    marks += [Label((middle, -1.5 * gap - i * line), x, "centre") for i, x in enumerate(words)]
    return Panel(
        marks, title=Text("caps.section_along", axis=axis.upper()), to_scale=True,
        x_range=(middle - size / 2 - 1.5 * gap, middle + size / 2 + gap),
        y_range=(-1.5 * gap - len(words) * line, cap.depth + 2.2 * gap),
    )  # fmt: skip


def cap_drawing(cap: CapShape, D: float) -> Figure:
    longer = max("xy", key=cap.spec.width)
    panels = [_plan(cap.spec, D), _section(cap.spec, D, longer)]
    return Figure(Text("caps.drawing", cap=cap.mark), panels, 64)
