"""Words for the tables that list layers and slices."""

from collections.abc import Sequence

from calc.ground.model import Slice
from inputs.ground.boring import Soil
from inputs.text import Text

SOIL_NAMES: dict[Soil, Text] = {
    "sand": Text("soil.sand"),
    "gravel": Text("soil.gravel"),
    "clay": Text("soil.clay"),
    "organic": Text("soil.organic"),
    "fill": Text("soil.fill"),
    "rock": Text("soil.rock"),
    "alternating": Text("soil.alternating"),
    "unknown": Text("soil.unknown"),
}


def basis_of(slices: Sequence[Slice]) -> Text:
    """Where the N of one layer's slices comes from."""
    first, last = slices[0].test, slices[-1].test
    if first is None or last is None:
        return Text("origin.input")
    if slices[0].borrowed:
        return Text("ground.borrowed")
    if first is last:
        return Text("ground.one_test", number=first.number)
    return Text("ground.tests", first=first.number, last=last.number)
