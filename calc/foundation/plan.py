"""A foundation's plan (伏図): grid lines, footings to scale, and each column's greatest ratio."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np

from calc.foundation.beams.layout import Run
from calc.tracing.arrays import Array
from calc.tracing.figure import Arrow, Dots, Figure, Label, Line, Mark, Panel, Point, Stroke
from calc.tracing.items import Check
from inputs.loads.column import Column
from inputs.loads.grid_lines import ACROSS, Axis, GridLine, grid_lines, position
from inputs.text import Text

# Millimetres on the page.
_PAGE, _ROOM = 168, {"x": 132, "y": 180}  # the room is between the outermost columns
_BAY = 14  # the least that holds a column's labels
_LETTER, _LINE, _AXES = 1.45, 3.0, 13
_LARGEST_SCALE = 12  # to a metre
_MOST_SHEETS, _MOST_LABELS, _MOST_LINES = 24, 20, 40


@dataclass(frozen=True)
class Footing:
    column: Column
    marks: str  # written below it
    shapes: Sequence[Mark]  # in m, where they stand
    reach: Mapping[Axis, float]  # from the column's centre to the farthest of them
    worst: Check

    @property
    def at(self) -> tuple[float, float]:
        return position(self.column, "x"), position(self.column, "y")


def _spacing(points: Array) -> float:
    """The usual distance to the nearest other column, from a sample of them."""
    sample = points[:: max(len(points) // 50, 1)]
    distances = np.linalg.norm(sample[:, None] - points, axis=2)
    return float(np.median(np.where(distances > 0, distances, np.inf).min(axis=1)))


def _bands(lines: Sequence[GridLine], length: float) -> list[Sequence[GridLine]]:
    """The fewest runs of lines that are each within `length`, as even as may be."""

    def within(limit: float) -> list[Sequence[GridLine]]:
        bands: list[list[GridLine]] = []
        for line in lines:
            if not bands or line.at - bands[-1][0].at > limit + 1e-6:
                bands.append([])
            bands[-1].append(line)
        return [*bands]

    fewest = len(within(length))
    return next(x for share in range(10, 21) if len(x := within(length * share / 20)) == fewest)


def _labels(footing: Footing, scale: float) -> Iterator[Mark]:
    """Beside the grid line, which would strike them through."""
    (x, y), reach, worst = footing.at, footing.reach["y"], footing.worst
    x -= 0.6 / scale
    yield Label((x, y + reach + 2 / scale), footing.column.id, "right")
    yield Label((x, y - reach - 2 / scale), footing.marks, "right")
    yield Label((x, y - reach - (2 + _LINE) / scale), worst.marked_ratio, "right", not worst.ok)


def _line(start: Point, end: Point, stroke: Stroke) -> Line:
    return Line((start[0], end[0]), (start[1], end[1]), stroke)


def _axes(
    lines: Sequence[GridLine], axis: Axis, across: tuple[float, float], scale: float
) -> Iterator[Mark]:
    """Each line with its name, and the dimensions between them."""

    def point(at: float, other: float) -> tuple[float, float]:
        return (at, other) if axis == "x" else (other, at)

    start, dimensions, named = across[0] - 6 / scale, across[0] - 2 / scale, -math.inf
    for line in lines[:: math.ceil(len(lines) / _MOST_LINES)]:
        yield _line(point(line.at, start), point(line.at, across[1]), "guide")
        if (line.at - named) * scale >= (_LETTER * len(line.name) + 1 if axis == "x" else _LINE):
            at = point(line.at, start)
            yield Label(at, line.name, "below" if axis == "x" else "left", strong=True)
            named = line.at
    for one, other in pairwise(lines):
        if (other.at - one.at) * scale >= 9:
            length = f"{(other.at - one.at) * 1000:.0f}"
            yield Arrow(point(one.at, dimensions), point(other.at, dimensions), length)


def _beams(runs: Sequence[Run], shown: Mapping[str, Footing]) -> Iterator[Mark]:
    for span in (span for run in runs for span in run.spans):
        if span.start.id in shown and span.end.id in shown:
            yield _line(shown[span.start.id].at, shown[span.end.id].at, "thin")


def _sheet(
    caption: Text,
    footings: Sequence[Footing],
    lines: Mapping[Axis, Sequence[GridLine]],
    runs: Sequence[Run],
    scale: float,
    crowded: bool = False,
) -> Figure:
    extent = {}
    for axis, own in lines.items():
        margin = max(x.reach[axis] for x in footings) + (4 if axis == "x" else 9) / scale
        extent[axis] = own[0].at - margin, own[-1].at + margin
    marks = [x for axis in lines for x in _axes(lines[axis], axis, extent[ACROSS[axis]], scale)]
    if crowded:
        xs, ys = np.array([x.at for x in footings]).T
        marks.append(Dots(xs, ys, "dot"))
        for x in sorted(footings, key=lambda x: -x.worst.severity)[:_MOST_LABELS]:
            marks.append(Label(x.at, x.worst.marked_ratio, strong=not x.worst.ok))
    else:
        marks += _beams(runs, {x.column.id: x for x in footings})
        marks += [mark for x in footings for mark in (*x.shapes, *_labels(x, scale))]
    (left, right), (low, high) = ((a - _AXES / scale, b) for a, b in extent.values())
    right += _BAY / 2 / scale  # for the last columns' labels
    height = (high - low) * min(scale, _PAGE / (right - left))
    panel = Panel(marks, x_range=(left, right), y_range=(low, high), to_scale=True)
    return Figure(caption, [panel], height + 3)


def _fitted(lines: Mapping[Axis, Sequence[GridLine]]) -> float:
    fits = (_ROOM[axis] / max(own[-1].at - own[0].at, 1) for axis, own in lines.items())
    return min(_LARGEST_SCALE, *fits)


def plan_sheets(footings: Sequence[Footing], runs: Sequence[Run]) -> Iterator[Figure]:
    """On as many pages as the labels need, or on one of dots where those would be too many."""
    grid, by_id = grid_lines([x.column for x in footings]), {x.column.id: x for x in footings}
    texts = (text for x in footings for text in (x.column.id, x.marks))
    bay = max(_BAY, _LETTER * max(len(text.encode("cp932", "replace")) for text in texts) + 1)
    least = min(bay / _spacing(np.array([x.at for x in footings])), _LARGEST_SCALE)
    scale = max(least, _fitted(grid))
    parts = []
    for ys, xs in product(*(_bands(grid[axis], _ROOM[axis] / scale) for axis in reversed([*grid]))):
        in_band = {column.id for line in ys for column in line.columns}
        if own := [by_id[c.id] for line in xs for c in line.columns if c.id in in_band]:
            parts.append((own, xs, ys))
    if len(parts) > _MOST_SHEETS:
        yield _sheet(Text("figure.plan_crowded"), footings, grid, runs, _fitted(grid), True)
        return
    scale = min(_fitted({"x": xs, "y": ys}) for _, xs, ys in parts)
    for number, (own, xs, ys) in enumerate(parts, 1):
        x, y = ("–".join(dict.fromkeys((band[0].name, band[-1].name))) for band in (xs, ys))
        part = Text("plan.part", number=number, count=len(parts), x=x, y=y)
        caption = part if parts[1:] else Text("figure.plan")
        yield _sheet(caption, own, {"x": xs, "y": ys}, runs, scale)
