"""Finds room for a figure's labels. Lengths are points on the page."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reportgen.book.fonts import SANS

WIDTH = 170  # of a figure, in mm
_GAP = 3.5
_SMALLEST = 5.5
SIDES = {"centre": (0, 0), "left": (-1, 0), "right": (1, 0), "above": (0, 1), "below": (0, -1)}
_AROUND = ((1, 1), (-1, 1), (1, -1), (-1, -1), (1, 0), (-1, 0), (0, 1), (0, -1))

Extent = tuple[float, float, float, float]  # left, bottom, right, top


def fitted(text: str, width: float, size: float) -> tuple[float, list[str]]:
    """The size and lines that keep a text within `width`: smaller first, then broken."""
    size = max(min(size, width / max(SANS.width(text), 1)), _SMALLEST)
    lines = [""]
    for character in text:
        if len(lines[-1]) > 3 and SANS.width(lines[-1] + character) * size > width + 0.1:
            lines.append("")
        lines[-1] += character
    return size, lines


@dataclass
class Room:
    frame: Extent
    ink: NDArray[np.float64]  # points along every line and marker
    taken: list[Extent]
    framed: bool

    def _cost(self, box: Extent) -> float:
        left, bottom, right, top = box
        x, y = self.ink.T
        covered = np.count_nonzero(
            (x > left - 1) & (x < right + 1) & (y > bottom - 1) & (y < top + 1)
        )
        outside = (
            self.frame[0] - left,
            self.frame[1] - bottom,
            right - self.frame[2],
            top - self.frame[3],
        )
        overlaps = sum(
            left < b[2] and right > b[0] and bottom < b[3] and top > b[1] for b in self.taken
        )
        return covered + 200 * overlaps + 40 * sum(max(over, 0) for over in outside)

    def place(
        self, at: tuple[float, float], size: tuple[float, float], side: str
    ) -> tuple[float, float]:
        """The offset from the point to the label's centre."""

        def offset(direction: tuple[int, int], gap: float) -> tuple[float, float]:
            return direction[0] * (size[0] / 2 + gap), direction[1] * (size[1] / 2 + gap)

        def box(shift: tuple[float, float]) -> Extent:
            x, y = at[0] + shift[0], at[1] + shift[1]
            return x - size[0] / 2, y - size[1] / 2, x + size[0] / 2, y + size[1] / 2

        if side in SIDES:
            best = offset(SIDES[side], _GAP)
            if side in ("above", "below") and self.framed:
                left, _, right, _ = box(best)
                best = (
                    max(self.frame[0] + 2 - left, 0) + min(self.frame[2] - 2 - right, 0),
                    best[1],
                )
        else:
            choices = [
                (offset(way, gap), gap) for gap in (_GAP, 3 * _GAP, 5 * _GAP) for way in _AROUND
            ]
            best = min(choices, key=lambda choice: self._cost(box(choice[0])) + choice[1] / 2)[0]
        self.taken.append(box(best))
        return best
