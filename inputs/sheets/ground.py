"""Input of the `ground` sheet."""

from collections.abc import Iterator
from typing import Literal

from inputs.ground.ground import Ground
from inputs.problems import Invalid
from inputs.project import Sheet
from inputs.text import Text


class GroundSheet(Sheet):
    kind: Literal["ground"]
    ground: Ground

    def faults(self) -> Iterator[Invalid]:
        if not (self.ground.layers or self.ground.boring):
            yield Invalid(Text("error.needs_layers"), "ground")
