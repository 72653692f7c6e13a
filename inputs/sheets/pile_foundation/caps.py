"""A pile cap. Its plan is in mm from the column's centre."""

from collections.abc import Iterator
from functools import cached_property
from itertools import combinations
from math import dist, sqrt
from typing import Annotated, Literal

from pydantic import Discriminator, Field, Tag

from inputs.fields.model import KEYWORD, Model, Quantity, Whole, must_be_below
from inputs.problems import Invalid
from inputs.sections.bars import BarLayer
from inputs.sheets.pile_foundation.head_joint import CapConcrete, Embedment
from inputs.text import Text

Point = tuple[float, float]
Size = Annotated[float, Quantity("mm", 100, 30_000)]
Offset = Annotated[float, Quantity("mm", -15_000, 15_000)]

_ROW, _DIAGONAL = sqrt(3) / 2, sqrt(0.5)
# In spacings, about the centroid, with the rows along x.
_LAYOUTS: dict[int, list[Point]] = {
    1: [(0, 0)],
    2: [(-0.5, 0), (0.5, 0)],
    3: [(-0.5, -_ROW / 3), (0.5, -_ROW / 3), (0, 2 * _ROW / 3)],
    4: [(x, y) for y in (-0.5, 0.5) for x in (-0.5, 0.5)],
    5: [(0, 0), *((x, y) for y in (-_DIAGONAL, _DIAGONAL) for x in (-_DIAGONAL, _DIAGONAL))],
    6: [(x, y) for y in (-0.5, 0.5) for x in (-1, 0, 1)],
    7: [(-1, 0), (0, 0), (1, 0), *((x, y) for y in (-_ROW, _ROW) for x in (-0.5, 0.5))],
    8: [(-0.5, 0), (0.5, 0), *((x, y) for y in (-_ROW, _ROW) for x in (-1, 0, 1))],
    9: [(x, y) for y in (-1, 0, 1) for x in (-1, 0, 1)],
}


class Position(Model):
    x: Offset
    y: Offset


class ColumnSize(Model):
    x: Size
    y: Size


class CapBars(BarLayer):
    pass  # under the name that the schema has given it


def _count_or_list(typed: object) -> str:
    return "list" if isinstance(typed, list | tuple) else "one"


class Cap(Model):
    piles: Annotated[
        Annotated[int, Whole(1, len(_LAYOUTS)), Tag("one")]
        | Annotated[tuple[Position, ...], Field(min_length=1, max_length=36), Tag("list")],
        Discriminator(_count_or_list),
    ]
    spacing: Size | None = None
    along: Annotated[Literal["x", "y"], KEYWORD] = "x"
    edge: Size | None = None
    width_x: Size | None = None
    width_y: Size | None = None
    depth: Annotated[float, Quantity("mm", 200, 10_000)]
    embedment: Embedment
    column: ColumnSize
    Fc: CapConcrete
    bars_x: CapBars
    bars_y: CapBars
    top_x: CapBars | None = None
    top_y: CapBars | None = None

    @property
    def count(self) -> int:
        return self.piles if isinstance(self.piles, int) else len(self.piles)

    @cached_property
    def positions(self) -> tuple[Point, ...]:
        if not isinstance(self.piles, int):
            return tuple((pile.x, pile.y) for pile in self.piles)
        pitch = self.spacing or 0.0
        points = ((x * pitch, y * pitch) for x, y in _LAYOUTS[self.piles])
        return tuple((x, y) if self.along == "x" else (y, x) for x, y in points)

    def offsets(self, axis: str) -> list[float]:
        return [point["xy".index(axis)] for point in self.positions]

    def width(self, axis: str) -> float:
        given, offsets = self.width_x if axis == "x" else self.width_y, self.offsets(axis)
        return given or max(offsets) - min(offsets) + 2 * (self.edge or 0)

    @cached_property
    def widths(self) -> Point:
        return self.width("x"), self.width("y")

    @cached_property
    def centre(self) -> Point:
        """Of the plan, which overhangs the outermost piles equally on opposite sides."""
        x, y = ((max(self.offsets(axis)) + min(self.offsets(axis))) / 2 for axis in "xy")
        return x, y

    def edge_distance(self, axis: str) -> float:
        return (self.width(axis) - max(self.offsets(axis)) + min(self.offsets(axis))) / 2

    @property
    def least_spacing(self) -> float | None:
        return min((round(dist(*two), 6) for two in combinations(self.positions, 2)), default=None)

    def is_under_column(self, diameter: float) -> bool:
        """Whether every pile lies wholly under the column, so that none can punch through."""
        return all(
            2 * max(map(abs, self.offsets(axis))) + diameter <= getattr(self.column, axis)
            for axis in "xy"
        )

    def faults(self) -> Iterator[Invalid]:
        if not isinstance(self.piles, int):
            for name in sorted({"spacing", "along"} & self.model_fields_set):
                yield Invalid(Text("error.cap_listed"), name)
        elif self.piles > 1 and self.spacing is None:
            yield Invalid(Text("error.missing"), "spacing")
        if (self.edge is None) != bool(self.width_x and self.width_y):
            yield Invalid(Text("error.either", one="edge", other="width_x, width_y"))
        for name in ("bars_x", "bars_y", "top_x", "top_y"):
            if bars := getattr(self, name):
                room = self.depth - self.embedment
                yield from must_be_below(bars.dt, room, "depth - embedment", name, "dt")

    def faults_with(self, diameter: float) -> Iterator[Invalid]:
        """Piles of that diameter must neither overlap nor stand out of the cap."""
        if (spacing := self.least_spacing) is not None and spacing <= diameter:
            text = Text("error.cap_overlap", spacing=spacing, D=diameter)
            yield Invalid(text, "spacing" if self.spacing else "piles")
        for axis in "xy":
            if (edge := self.edge_distance(axis)) <= diameter / 2:
                name = f"width_{axis}" if getattr(self, f"width_{axis}") else "edge"
                yield Invalid(Text("error.cap_edge", edge=round(edge, 1), D=diameter), name)
