"""What is to be assessed of the ground in an earthquake."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field

from inputs.fields.model import Depth, Flag, Model, Quantity, Whole, keyword, must_be_above
from inputs.problems import Invalid
from inputs.text import Text

UnitWeight = Annotated[float, Quantity("kN/m3", 10.1, 30)]
Velocity = Annotated[float, Quantity("m/s", 30, 3000)]
Factor = Annotated[float, Quantity("", 0.0001, 100)]


class Liquefaction(Model):
    acceleration: Annotated[float, Quantity("m/s2", 0.5, 10)]
    magnitude: Annotated[float, Quantity("", 5, 9.5)] = 7.5
    fines_limit: Annotated[float, Quantity("%", 35, 100)] = 35
    depth_limit: Annotated[float, Quantity("m", 20, 60, downward=True)] = 20
    a: Annotated[float, Quantity("", 0.1, 1)] = 0.45
    Cr: Annotated[float, Quantity("", 0.1, 1)] = 0.57
    Cs: Annotated[float, Quantity("", 50, 120)] = 80


class Point(Model):
    depth: Depth
    y: Annotated[float, Quantity("mm", -3000, 3000)]


class Bedrock(Model):
    depth: Annotated[float, Quantity("m", 1, 200, downward=True)]
    Vs: Annotated[float, Quantity("m/s", 200, 3000)]
    unit_weight: UnitWeight


class Displacement(Model):
    profile: tuple[Point, ...] | None = Field(None, min_length=2, max_length=200)
    cyclic_shear: Flag = False
    level: Annotated[int, Whole(1, 2)] | None = None
    soil: (
        Annotated[Literal["clay", "sand"], keyword(clay="粘性土 粘土", sand="砂質土 砂")] | None
    ) = None
    bedrock: Bedrock | None = None
    Z: Annotated[float, Quantity("", 0.7, 1.5)] = 1
    C1: Factor | None = None
    C2: Factor | None = None
    C_alpha: Factor | None = None

    def faults(self) -> Iterator[Invalid]:
        if self.profile is None and not self.cyclic_shear:
            for name in ("level", "soil", "bedrock"):
                if getattr(self, name) is None:
                    yield Invalid(Text("error.missing"), name)
        elif self.model_fields_set - {"profile", "cyclic_shear"}:
            one = "profile" if self.profile else "cyclic_shear"
            yield Invalid(Text("error.either", one=one, other="level, soil, bedrock"))
        for index, (upper, lower) in enumerate(pairwise(self.profile or ()), 1):
            yield from must_be_above(lower.depth, upper.depth, "depth", "profile", index, "depth")
