"""The beams between the columns of a grid line."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated

from pydantic import Field

from inputs.fields.model import Id, Model, Quantity
from inputs.loads.column import Column
from inputs.loads.grid_lines import ACROSS, TOLERANCE, GridLine, position


class Beam(Model):
    between: tuple[Id, ...] = Field(min_length=2)
    stiffness: Annotated[float, Quantity("", 0.001, 1000)] = 1


def neighbours(line: GridLine) -> Iterator[tuple[Column, Column]]:
    """Columns that stand in one place have no span between them."""
    for one, other in pairwise(line.columns):
        if max(abs(position(one, axis) - position(other, axis)) for axis in ACROSS) > TOLERANCE:
            yield one, other
