"""Input of the `footing_shear` sheet."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from inputs.fields.model import (
    ConcreteStrength,
    Flag,
    Force,
    Id,
    Model,
    Quantity,
    SteelStrength,
    keyword,
    must_be_below,
    repeated_ids,
)
from inputs.problems import Invalid
from inputs.project import Sheet
from inputs.text import Text

FACE_SECTION = "h2"  # the key of the section at h/2 from the column face

Size = Annotated[float, Quantity("mm", 100, 100_000)]
SteelRatio = Annotated[float, Quantity("%", 0.02, 8)]


class Row(Model):
    id: Id
    distance: Annotated[float, Quantity("mm", 30, 50_000)]
    reaction: Force
    d: Size | None = None


class Steel(Model):
    fy: SteelStrength
    area: Annotated[float, Quantity("mm2", 50, 1e7)] | None = None


class Statistics(Model):
    mean: Annotated[float, Quantity("", 0.5, 3)] = 1.07
    cov: Annotated[float, Quantity("%", 1, 60)] = 23.7


class FootingShear(Sheet):
    kind: Literal["footing_shear"]
    support: Annotated[
        Literal["cantilever", "simple"], keyword(cantilever="片持ち 片持", simple="単純 単純支持")
    ] = "cantilever"
    b: Size
    d: Size
    h: Size | None = None
    Fc: ConcreteStrength
    pt: SteelRatio
    pt_top: SteelRatio | None = None
    failure_probability: Annotated[float, Quantity("%", 0.001, 50)] = 5
    statistics: Statistics | None = None
    steel: Steel | None = None
    flexural_yield: Flag = False
    rows: tuple[Row, ...] = Field(min_length=1, max_length=30)

    def faults(self) -> Iterator[Invalid]:
        yield from repeated_ids(self.rows, "rows")
        distances = [row.distance for row in self.rows]
        for index, row in enumerate(self.rows):
            if row.distance in distances[:index]:
                yield Invalid(Text("error.same_distance"), "rows", index, "distance")
            if self.h and row.id == FACE_SECTION:
                yield Invalid(Text("error.repeated_id", name=row.id), "rows", index, "id")
            if self.h and row.d:
                yield from must_be_below(row.d, self.h, "h", "rows", index, "d")
        if self.h:
            yield from must_be_below(self.d, self.h, "h", "d")
