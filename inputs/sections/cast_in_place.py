"""A cast-in-place concrete pile's section."""

import math
from collections.abc import Iterator
from typing import Annotated, Literal

from inputs.fields.model import ConcreteModulus, ConcreteStrength, Model, Quantity, keyword
from inputs.problems import Invalid
from inputs.sections.bars import BAR_AREAS, BarSet, BarSize, Grade, count_and_size
from inputs.text import Text

_CASTING = keyword(dry="気中 気中打設 水なし 無水", slurry="泥水 泥水中 水中 水中打設 安定液")


class CastInPlace(Model):
    type: Literal["cast_in_place"]
    D: Annotated[float, Quantity("mm", 200, 5000)]
    Fc: ConcreteStrength
    bars: BarSet
    grade: Grade
    cover: Annotated[float, Quantity("mm", 20, 500)] | None = None
    circle: Annotated[float, Quantity("mm", 80, 5000)] | None = None
    hoop: BarSize = "D13"
    casting: Annotated[Literal["slurry", "dry"], _CASTING] = "slurry"
    Ec: ConcreteModulus | None = None
    n: Annotated[float, Quantity("", 5, 20)] | None = None

    @property
    def count(self) -> int:
        return count_and_size(self.bars)[0]

    @property
    def size(self) -> int:
        return count_and_size(self.bars)[1]

    @property
    def hoop_size(self) -> int:
        return int(self.hoop.removeprefix("D"))

    @property
    def bar_circle(self) -> float:
        """Through the bars' centres."""
        return self.circle or self.D - 2 * ((self.cover or 0) + self.hoop_size) - self.size

    @property
    def clear_spacing(self) -> float:
        return self.bar_circle * math.sin(math.pi / self.count) - self.size

    @property
    def steel_percent(self) -> float:
        return 100 * self.count * BAR_AREAS[self.size] / (math.pi * self.D**2 / 4)

    def faults(self) -> Iterator[Invalid]:
        if (self.cover is None) == (self.circle is None):
            yield Invalid(Text("error.either", one="cover", other="circle"))
        elif self.bar_circle + self.size >= self.D:
            yield Invalid(Text("error.bars_outside", limit=self.D - self.size), "circle")
        elif self.clear_spacing <= 0:
            circle = max(self.bar_circle, 0)
            yield Invalid(Text("error.bars_overlap", bars=self.bars, circle=circle), "bars")
