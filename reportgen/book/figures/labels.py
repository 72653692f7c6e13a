"""Finds room for a figure's labels. Lengths are points; y runs down the page."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from calc.tracing.arrays import Array
from calc.tracing.figure import Point
from reportgen.book.fonts import SANS

WIDTH = 170  # of a figure, in mm
_GAP = 3.5
_SMALLEST = 5.5
_CLEAR = 0.5  # between a label and a line
_APART = 6.0  # between two labels side by side, where one is free to go elsewhere
_GRID = 3.0  # of the places that are tried when there is no room beside a point
_LED = 8  # a label further than this from its point is joined to it by a line
_SIDES = {"centre": (0, 0), "left": (-1, 0), "right": (1, 0), "above": (0, -1), "below": (0, 1)}
_AROUND = np.array([(1, -1), (-1, -1), (1, 1), (-1, 1), (1, 0), (-1, 0), (0, -1), (0, 1)])
# What a place costs, beside one for each point of its distance.
_ON_INK, _ON_LABEL, _OUTSIDE, _BROKEN = 300, 1000, 200, 15

Extent = tuple[float, float, float, float]  # left, top, right, bottom


def fitted(text: str, width: float, size: float) -> tuple[float, list[str]]:
    """The size and lines that keep a text within `width`: smaller first, then broken."""
    size = max(min(size, width / max(SANS.width(text), 1)), _SMALLEST)
    lines = [""]
    for character in text:
        if len(lines[-1]) > 3 and SANS.width(lines[-1] + character) * size > width + 0.1:
            lines.append("")
        lines[-1] += character
    return size, lines


def along(line: Array) -> Array:
    """Points of a line, too close together for a label to fit between them."""
    lengths = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(line, axis=0).T))])
    steps = np.linspace(0, lengths[-1], min(int(lengths[-1]) + 2, 4000))
    return np.column_stack([np.interp(steps, lengths, each) for each in line.T])


def leader(at: Point, box: Extent) -> Array | None:
    """From near a point to its label, if that stands away from it."""
    nearest = np.clip(at, box[:2], box[2:])
    length = float(np.hypot(*(nearest - at)))
    return np.array([at + (nearest - at) * 3 / length, nearest]) if length > _LED else None


def _boxes(centres: Array, size: Point) -> Array:
    half = np.array(size) / 2
    return np.hstack([centres - half, centres + half])


def _beside(at: Point, size: Point, ways: Array, gap: float = _GAP) -> Array:
    return _boxes(at + ways * (np.array(size) / 2 + gap), size)


class Room:
    """A panel's frame, with what is drawn and written in it."""

    def __init__(self, frame: Extent, ink: Array) -> None:
        """`ink` is points along every line and marker that labels should keep off."""
        self._frame, self._ink = np.array(frame), ink
        self._taken: list[Extent] = []

    @cached_property
    def _ink_totals(self) -> Array:
        """For each whole point of the frame, the ink above it and to its left."""
        width, height = np.ceil(self._frame[2:] - self._frame[:2]).astype(int) + 1
        x, y = np.floor(self._ink - self._frame[:2]).astype(int).T
        inside = (x >= 0) & (x < width) & (y >= 0) & (y < height)
        totals = np.zeros((width + 1, height + 1))
        totals[x[inside] + 1, y[inside] + 1] = 1
        return totals.cumsum(axis=0).cumsum(axis=1)

    def _covered(self, boxes: Array) -> Array:
        if not len(self._ink):
            return np.zeros(len(boxes))
        totals, start = self._ink_totals, self._frame[:2]
        last = np.array(totals.shape) - 1
        x0, y0 = np.clip(np.floor(boxes[:, :2] - _CLEAR - start), 0, last).astype(int).T
        x1, y1 = np.clip(np.ceil(boxes[:, 2:] + _CLEAR - start), 0, last).astype(int).T
        covered: Array = totals[x1, y1] - totals[x0, y1] - totals[x1, y0] + totals[x0, y0]
        return covered

    def _costs(self, boxes: Array, apart: float = 0) -> Array:
        taken = np.reshape(self._taken, (-1, 4)) + np.array([-apart, 0.5, apart, -0.5])
        meets = (boxes[:, None, :2] < taken[:, 2:]) & (boxes[:, None, 2:] > taken[:, :2])
        outside = np.maximum((self._frame - boxes) * (1, 1, -1, -1), 0).sum(axis=1)
        covered = self._covered(boxes)
        costs: Array = _ON_INK * (covered > 0) + 10 * covered + _OUTSIDE * outside
        costs += _ON_LABEL * meets.all(axis=2).sum(axis=1)
        return costs

    def _cheapest(self, at: Point, boxes: Array, apart: float = _APART) -> tuple[float, Array]:
        """The first wins a tie."""
        distances = np.hypot(*(np.clip(at, boxes[:, :2], boxes[:, 2:]) - at).T)
        costs = self._costs(boxes, apart) + np.maximum(distances, 1.5 * _GAP)
        return float(costs.min()), boxes[costs.argmin()]

    def _anywhere(self, size: Point) -> Array:
        low, high = self._frame[:2] + np.array(size) / 2, self._frame[2:] - np.array(size) / 2
        xs, ys = (np.arange(a + 1.5, b - 1, _GRID) for a, b in zip(low, high, strict=True))
        return _boxes(np.array(np.meshgrid(xs, ys)).reshape(2, -1).T, size)

    def _take(self, box: Array) -> Extent:
        left, top, right, bottom = box.tolist()
        self._taken.append((left, top, right, bottom))
        return self._taken[-1]

    def at_side(self, at: Point, size: Point, side: str, may_move: bool) -> Extent:
        """One that may move goes to another side of its point, if its own is not clear."""
        boxes = _beside(at, size, np.array([_SIDES[side]]))
        if side in ("above", "below"):
            left, _, right, _ = self._frame + np.array([1, 0, -1, 0]) - boxes[0]
            boxes[0, ::2] += max(left, 0) + min(right, 0)
        if may_move and side != "centre" and self._costs(boxes)[0]:
            # Level with its point, if it can be.
            others = np.vstack([_beside(at, size, _AROUND[4:]), _beside(at, size, _AROUND[:4], 2)])
            cost, box = self._cheapest(at, np.vstack([boxes, others]), 0)
            if cost < _ON_INK or self._costs(boxes)[0] >= _ON_LABEL:
                return self._take(box)
        return self._take(boxes[0])

    def in_column(self, at: Point, size: Point, side: str) -> Extent:
        """Such as the name of a thin layer, which goes under the name of the one above it."""
        box = _beside(at, size, np.array([_SIDES[side]]))[0]
        for left, top, right, bottom in self._taken:
            if box[0] < right and box[2] > left and box[1] < bottom - 1 and box[3] > top + 1:
                box[1::2] += bottom - box[1]
        return self._take(box)

    def clear_of_all(self, at: Point, sizes: Sequence[Point]) -> tuple[int, Extent]:
        """The nearest clear place, and which of the label's sizes it is for."""
        cost, box = self._cheapest(at, _beside(at, sizes[0], _AROUND))
        chosen = 0
        for which, size in enumerate(sizes if cost > 2 * _GAP else ()):
            boxes = np.vstack([_beside(at, size, _AROUND), self._anywhere(size)])
            own, place = self._cheapest(at, boxes)
            if own + _BROKEN * which < cost:
                cost, box, chosen = own + _BROKEN * which, place, which
        taken = self._take(box)
        if (line := leader(at, taken)) is not None:
            self._ink = np.vstack([self._ink, along(line)])
            self.__dict__.pop("_ink_totals", None)
        return chosen, taken
