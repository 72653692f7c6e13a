"""Input of the `short_column` sheet."""

from collections.abc import Iterator
from typing import Annotated, Literal

from inputs.fields.model import (
    ConcreteStrength,
    Force,
    Model,
    Quantity,
    SteelStrength,
    Whole,
    keyword,
    must_be_below,
)
from inputs.problems import Invalid
from inputs.project import Sheet

Size = Annotated[float, Quantity("mm", 80, 5000)]


class Bars(Model):
    area: Annotated[float, Quantity("mm2", 20, 2500)]  # of one bar
    diameter: Annotated[float, Quantity("mm", 5, 60)]
    per_face: Annotated[int, Whole(2, 30)]
    face_distance: Annotated[float, Quantity("mm", 40, 5000)]
    mid_layers: Annotated[int, Whole(0, 20)] = 0
    fy: SteelStrength | None = None  # only to compare with the tests


class Hoops(Model):
    pw: Annotated[float, Quantity("%", 0, 5)]
    fy: SteelStrength


class ShortColumn(Sheet):
    kind: Literal["short_column"]
    b: Size
    D: Size
    clear_height: Annotated[float, Quantity("mm", 100, 20_000)]
    Fc: ConcreteStrength
    N: Force
    bars: Bars
    hoops: Hoops | None = None
    n: Annotated[float, Quantity("", 4, 20)] = 10
    effectiveness: Annotated[
        Literal["paper", "guideline"], keyword(paper="論文", guideline="指針")
    ] = "paper"
    Q: Force | None = None

    def faults(self) -> Iterator[Invalid]:
        bars = self.bars
        for name, most, what in (
            ("face_distance", self.D - bars.diameter, "D − diameter"),
            ("per_face", self.b / bars.diameter, "b/diameter"),
            ("mid_layers", bars.face_distance / bars.diameter - 1, "face_distance/diameter − 1"),
            # Catches the area of all the bars typed in place of one bar's.
            ("area", bars.diameter**2, "diameter²"),
        ):
            yield from must_be_below(getattr(bars, name), most, what, "bars", name)
