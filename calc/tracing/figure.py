"""Figures as data. The renderer knows these marks and no particular figure."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from calc.tracing.arrays import Array
from inputs.text import Text

Values = Sequence[float] | Array
Point = tuple[float, float]
Words = Text | str

# Every style is told from the others in black and white.
Stroke = Literal["solid", "dashed", "dotted", "dash_dot", "bold", "thin", "guide"]
Marker = Literal["dot", "ring", "square", "triangle", "cross", "diamond"]
Fill = Literal[
    "white", "concrete", "shade", "steel",
    "sand", "gravel", "clay", "organic", "fill", "rock", "alternating", "unknown",
]  # fmt: skip


@dataclass(frozen=True)
class Line:
    x: Values
    y: Values
    stroke: Stroke = "solid"
    legend: Words = ""


@dataclass(frozen=True)
class Dots:
    x: Values
    y: Values
    marker: Marker = "dot"
    legend: Words = ""


@dataclass(frozen=True)
class Shape:
    x: Values
    y: Values
    fill: Fill


@dataclass(frozen=True)
class Disc:
    centre: Point
    radius: float
    fill: Fill


@dataclass(frozen=True)
class Label:
    """Words beside a point. With no side given, they go where they cover least."""

    at: Point
    words: Words
    side: Literal["free", "centre", "left", "right", "above", "below"] = "free"
    strong: bool = False
    until: float | None = None  # the x that words on the right must stay short of


@dataclass(frozen=True)
class Arrow:
    """An arrow; with words, a dimension line."""

    start: Point
    end: Point
    words: Words = ""


Mark = Line | Dots | Shape | Disc | Label | Arrow


def box(left: float, right: float, low: float, high: float, fill: Fill) -> Shape:
    return Shape((left, right, right, left), (low, low, high, high), fill)


@dataclass
class Panel:
    """A plot; with neither axis named, a drawing to scale."""

    marks: list[Mark]
    x_axis: Words = ""
    y_axis: Words = ""
    title: Words = ""
    width: float = 1
    x_range: Point | None = None
    y_range: Point | None = None
    to_scale: bool = False


@dataclass(eq=False)
class Figure:
    caption: Text
    panels: list[Panel] = field(default_factory=list)
    height: float = 75  # mm
    shared_y: bool = False
