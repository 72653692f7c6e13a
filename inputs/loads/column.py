"""One column of a schedule."""

from collections.abc import Iterator
from typing import Annotated

from inputs.fields.model import Id, Model, Quantity, Whole
from inputs.problems import Invalid
from inputs.text import Text

ColumnForce = Annotated[float, Quantity("kN", -3e5, 3e5)]
Coordinate = Annotated[float, Quantity("m", -1000, 1000)]


class Column(Model):
    id: Id
    pile: Id
    count: Annotated[int, Whole(1, 200)] = 1
    long: ColumnForce
    seismic: ColumnForce | None = None
    seismic_x: ColumnForce | None = None
    seismic_y: ColumnForce | None = None
    footing: Annotated[float, Quantity("kN", 0, 1e5)] = 0
    x: Coordinate | None = None
    y: Coordinate | None = None

    @property
    def only_direction(self) -> str:
        """x or y, if the column has a seismic force in that direction and none in the other."""
        if self.seismic is not None or (self.seismic_x is None) == (self.seismic_y is None):
            return ""
        return "y" if self.seismic_x is None else "x"

    def faults(self) -> Iterator[Invalid]:
        if self.seismic is None and self.seismic_x is None and self.seismic_y is None:
            yield Invalid(Text("error.no_seismic"))
        if (self.x is None) != (self.y is None):
            yield Invalid(Text("error.both_or_none", one="x", other="y"))
