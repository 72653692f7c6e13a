"""A steel pipe pile's section."""

from collections.abc import Iterator
from typing import Annotated, Literal

from inputs.fields.model import Model, Quantity, SteelModulus, must_be_below
from inputs.problems import Invalid


class SteelPipe(Model):
    type: Literal["steel_pipe"]
    D: Annotated[float, Quantity("mm", 80, 3000)]
    t: Annotated[float, Quantity("mm", 2, 100)]
    F: Annotated[float, Quantity("N/mm2", 100, 700)]
    E: SteelModulus = 205_000
    corrosion: Annotated[float, Quantity("mm", 0, 10)] = 1

    def faults(self) -> Iterator[Invalid]:
        yield from must_be_below(self.t, self.D / 2, "D/2", "t")
        yield from must_be_below(self.corrosion, self.t, "t", "corrosion")
