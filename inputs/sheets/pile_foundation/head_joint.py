"""How a pile's head is joined to its cap."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator

from inputs.fields.model import Model, Quantity, without_Fc
from inputs.problems import Invalid
from inputs.sections.bars import BarSet, Grade
from inputs.text import Text

VIRTUAL_MARGIN = 200  # mm by which the virtual column is wider than the pile


def _not_in_metres(size: float) -> float:
    if 0 < size <= 5:
        raise Invalid(Text("error.metres_for_mm", value=size))
    return size


Diameter = Annotated[float, Quantity("mm", 50, 10_000)]
Embedment = Annotated[float, Quantity("mm", 0, 5000), AfterValidator(_not_in_metres)]
CapConcrete = Annotated[float, Quantity("N/mm2", 18, 60), BeforeValidator(without_Fc)]


class HeadJoint(Model):
    bars: BarSet | None = None
    grade: Grade | None = None
    circle: Diameter | None = None
    diameter: Diameter | None = None
    anchorage: Annotated[float, Quantity("mm", 100, 5000)] | None = None
    Fc: CapConcrete
    embedment: Embedment | None = None
    above: Annotated[float, Quantity("mm", 50, 10_000)] | None = None

    def faults(self) -> Iterator[Invalid]:
        if self.bars:
            for name in ("grade", "circle"):
                if getattr(self, name) is None:
                    yield Invalid(Text("error.missing"), name)
        elif self.grade or self.circle or self.diameter or self.anchorage:
            yield Invalid(Text("error.missing"), "bars")
