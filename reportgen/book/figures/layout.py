"""Where a figure's panels stand, and their scales. Lengths are points; y runs down the page."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator

from calc.tracing.arrays import Array
from calc.tracing.figure import Arrow, Disc, Dots, Figure, Line, Panel, Point, Shape
from reportgen.book.figures.labels import WIDTH, Extent
from reportgen.book.fonts import SANS

POINTS_PER_MM = 72 / 25.4
CANVAS = WIDTH * POINTS_PER_MM
SIZE, TITLE_SIZE = 7.5, 8.5
TICK, TICK_GAP = 2.5, 3.0
_PAD = 3.0
_BETWEEN = 9.0  # panels
_LINE = 11.0  # of an axis's name
_SPARE = (0.06, 0.1)  # beside and above the marks, as shares of their extent
_MOST_STEPS = 9


@dataclass(frozen=True)
class Scale:
    """`ends` are the values at the left and the right, or at the bottom and the top."""

    ends: Point
    ticks: tuple[tuple[float, str], ...] = ()

    @property
    def widest(self) -> float:
        return SIZE * max((SANS.width(text) for _, text in self.ticks), default=0)


@dataclass(frozen=True)
class Frame:
    panel: Panel
    box: Extent
    x: Scale
    y: Scale
    names_y: bool  # panels that share their y leave its numbers to the first

    @property
    def has_axes(self) -> bool:
        return _has_axes(self.panel)

    def on_page(self, x: Any, y: Any) -> Array:
        """One row for each point."""
        left, top, right, bottom = self.box
        (x0, x1), (y0, y1) = self.x.ends, self.y.ends
        across = left + (np.asarray(x, float) - x0) * ((right - left) / (x1 - x0))
        down = bottom + (np.asarray(y, float) - y0) * ((top - bottom) / (y1 - y0))
        return np.column_stack([across, down])

    def at(self, point: Point) -> Point:
        x, y = self.on_page(*point)[0].tolist()
        return x, y


def _has_axes(panel: Panel) -> bool:
    return bool(panel.x_axis) or not panel.to_scale


def _values(panel: Panel, axis: int) -> Iterator[Any]:
    for mark in panel.marks:
        if isinstance(mark, Line | Dots | Shape):
            yield (mark.x, mark.y)[axis]
        elif isinstance(mark, Disc):
            yield mark.centre[axis] - mark.radius, mark.centre[axis] + mark.radius
        elif isinstance(mark, Arrow):
            yield mark.start[axis], mark.end[axis]


def _ends(panels: Sequence[Panel], axis: int) -> Point:
    ranges = [(panel.x_range, panel.y_range)[axis] for panel in panels]
    given = next(filter(None, reversed(ranges)), None)
    if given and given[0] != given[1]:
        return given
    values = np.concatenate([given or (), *(x for panel in panels for x in _values(panel, axis))])
    values = values[np.isfinite(values)]
    low, high = (float(values.min()), float(values.max())) if len(values) else (0.0, 0.0)
    stands_on_zero = axis == 1 and low == 0 and not panels[0].to_scale
    low, high = MaxNLocator().nonsingular(low, high) if high - low else (low, high)
    if high == low:
        low, high = low - 0.05 * (abs(low) or 1), high + 0.05 * (abs(high) or 1)
    spare = _SPARE[axis] * (high - low)
    return 0 if stands_on_zero else low - spare, high + spare


def _ticks(ends: Point, steps: int) -> Scale:
    low, high = sorted(ends)
    values = np.asarray(MaxNLocator(steps, steps=[1, 2, 2.5, 5, 10]).tick_values(low, high))
    step = float(values[1] - values[0])
    decimals = max(-int(Decimal(f"{step:.2e}").normalize().as_tuple().exponent), 0)
    plain = 1e-7 < max(abs(low), abs(high)) < 1e8

    def shown(value: float) -> str:
        value = 0.0 if abs(value) < step * 1e-6 else value
        return (f"{value:.{decimals}f}" if plain else f"{value:.6g}").replace("-", "−")

    inside = values[(values >= low - step * 1e-6) & (values <= high + step * 1e-6)]
    return Scale(ends, tuple((value, shown(value)) for value in inside.tolist()))


def _y_scale(ends: Point, height: float) -> Scale:
    return _ticks(ends, int(np.clip(height // (2 * SIZE), 1, _MOST_STEPS)))


def _x_scale(ends: Point, width: float) -> Scale:
    """With as many numbers as stand clear of each other."""
    for steps in range(int(np.clip(width // (3 * SIZE), 1, _MOST_STEPS)), 0, -1):
        scale = _ticks(ends, steps)
        values = [value for value, _ in scale.ticks]
        pitch = width * (values[1] - values[0]) / abs(ends[1] - ends[0]) if values[1:] else width
        if pitch >= scale.widest + 4:
            break
    return scale


def _to_scale(box: Extent, x: Point, y: Point) -> Extent:
    left, top, right, bottom = box
    across, down = abs(x[1] - x[0]), abs(y[1] - y[0])
    scale = min((right - left) / across, (bottom - top) / down)
    dx, dy = (right - left - scale * across) / 2, (bottom - top - scale * down) / 2
    return left + dx, top + dy, right - dx, bottom - dy


def frames_of(figure: Figure, legend_height: float) -> list[Frame]:
    """The room around a panel is reckoned from the fonts' widths, so nothing is drawn twice."""
    panels = figure.panels
    top = _PAD + (TITLE_SIZE + 5 if any(panel.title for panel in panels) else SIZE / 2)
    bottom = figure.height * POINTS_PER_MM - legend_height - _PAD
    bottom -= TICK + TICK_GAP + SIZE + _LINE if any(p.x_axis for p in panels) else SIZE / 2
    ys, lefts = list[Scale](), list[float]()
    for place, panel in enumerate(panels):
        ends = _ends(panels if figure.shared_y else [panel], 1)
        shared = figure.shared_y and len(panels) > 1
        scaled = _has_axes(panel) and (panel.y_axis or shared or panel.to_scale or not panel.x_axis)
        ys.append(_y_scale(ends, bottom - top) if scaled else Scale(ends))
        numbers = TICK + TICK_GAP + ys[-1].widest if scaled and not (shared and place) else 0
        lefts.append(numbers + (_LINE + 2) * bool(panel.y_axis) + (_BETWEEN if place else _PAD))
    room = CANVAS - sum(lefts) - (_BETWEEN if panels and panels[-1].x_axis else _PAD)
    frames, right = list[Frame](), 0.0
    for place, (panel, y) in enumerate(zip(panels, ys, strict=True)):
        left = right + lefts[place]
        right = left + max(room * panel.width / sum(each.width for each in panels), 1)
        ends, box = _ends([panel], 0), (left, top, right, bottom)
        if panel.to_scale:
            box = _to_scale(box, ends, y.ends)
            y = _y_scale(y.ends, box[3] - box[1]) if y.ticks else y
        x = _x_scale(ends, box[2] - box[0]) if panel.x_axis else Scale(ends)
        frames.append(Frame(panel, box, x, y, not (figure.shared_y and place)))
    return frames
