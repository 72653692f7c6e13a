"""The pile plan (杭伏図), with each column's greatest ratio."""

from collections.abc import Sequence

import numpy as np

from calc.tracing.arrays import Array
from calc.tracing.figure import Dots, Figure, Label, Line, Mark, Marker, Panel
from calc.tracing.items import Check
from calc.tracing.trace import Scope
from inputs.loads.schedule import Column
from inputs.text import Text

# Millimetres on the page.
_WIDTH, _HEIGHT = 155, 190
_LETTER = 1.6
_ROOM_FOR_RATIO, _ROOM_FOR_BOTH = 6, 10
_MARKERS: tuple[Marker, ...] = ("ring", "square", "triangle", "diamond", "dot")


def _spacing(points: Array) -> float:
    """The usual distance to the nearest other column, from a sample of them."""
    sample = points[:: max(len(points) // 50, 1)]
    distances = np.linalg.norm(sample[:, None] - points, axis=2)
    return float(np.median(np.where(distances > 0, distances, np.inf).min(axis=1)))


def _grid(points: Array) -> list[Mark]:
    xs, ys = np.unique(points[:, 0]), np.unique(points[:, 1])
    if len(xs) + len(ys) > 60:
        return []
    return [
        *(Line((x, x), (ys[0], ys[-1]), "guide") for x in xs),
        *(Line((xs[0], xs[-1]), (y, y), "guide") for y in ys),
    ]


def _labels(placed: Sequence[tuple[Column, Check]], points: Array, room: float) -> list[Mark]:
    crowded, labels = room < _ROOM_FOR_RATIO, list[Mark]()
    worst_first = sorted(zip(placed, points, strict=True), key=lambda pair: -pair[0][1].severity)
    for (column, check), (x, y) in worst_first[: 20 if crowded else None]:
        labels.append(
            Label((x, y), check.marked_ratio, "free" if crowded else "below", strong=not check.ok)
        )
        if room >= max(_ROOM_FOR_BOTH, _LETTER * len(column.id.encode("cp932", "replace"))):
            labels.append(Label((x, y), column.id, "above"))
    return labels


def pile_plan(s: Scope, worst: Sequence[tuple[Column, Check]]) -> None:
    placed = [(column, check) for column, check in worst if column.x is not None]
    if not placed:
        return
    points = np.array([(column.x, column.y) for column, _ in placed], dtype=float)
    marks = _grid(points)
    piles = np.array([column.pile for column, _ in placed])
    for index, pile in enumerate(np.unique(piles)):
        x, y = points[piles == pile].T
        marks.append(Dots(x, y, _MARKERS[index % len(_MARKERS)], str(pile)))
    x, y = points[[not check.ok for _, check in placed]].T
    marks.append(Dots(x, y, "cross", "NG"))
    margin = 0.07 * max(*np.ptp(points, axis=0), 10)
    (left, low), (right, high) = points.min(axis=0) - margin, points.max(axis=0) + margin
    scale = min(_WIDTH / (right - left), _HEIGHT / (high - low))
    room = _spacing(points) * scale
    marks += _labels(placed, points, room)
    panel = Panel(marks, Text("axis.X"), Text("axis.Y"), "", 1, (left, right), (low, high), True)
    caption = Text("figure.plan_crowded" if room < _ROOM_FOR_RATIO else "figure.plan")
    s.add(Figure(caption, [panel], (high - low) * scale + 22))
    if len(placed) < len(worst):
        s.note("figure.plan_partial", count=len(worst) - len(placed))
