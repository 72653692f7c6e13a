"""The ground: typed layers, a boring log with overrides, or one modulus."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field, PlainValidator, ValidationInfo

from inputs import scalars
from inputs.boring import BoringLog, Soil, read_boring
from inputs.model import Context, Depth, Flag, Model, Quantity, Whole, Words, file_name
from inputs.problems import BadInput, Invalid
from inputs.text import Text
from inputs.validation import Elsewhere

_SOIL_WORDS = {
    "silt": "clay",
    "砂": "sand",
    "砂質土": "sand",
    "礫": "gravel",
    "礫質土": "gravel",
    "砂礫": "gravel",
    "粘土": "clay",
    "粘性土": "clay",
    "シルト": "clay",
    "埋土": "fill",
    "盛土": "fill",
    "岩": "rock",
}


def _soil_word(typed: object) -> object:
    word = scalars.plain(str(typed)).lower()
    return _SOIL_WORDS.get(word, word)


def _log(typed: object, info: ValidationInfo) -> BoringLog:
    assert isinstance(info.context, Context)
    try:
        return info.context.read_once(file_name(typed), read_boring)
    except BadInput as failure:
        raise Elsewhere(failure.problems) from None


SoilClass = Annotated[Soil, BeforeValidator(_soil_word)]
FrictionSoil = Annotated[Literal["sand", "gravel", "clay"], BeforeValidator(_soil_word)]
Blows = Annotated[float, Quantity("", 0, 1000)]
Cohesion = Annotated[float, Quantity("kN/m2", 0, 20_000)]
SoilModulus = Annotated[float, Quantity("kN/m2", 100, 5e6)]
Subgrade = Annotated[float, Quantity("kN/m3", 100, 1e7)]


class LayerProperties(Model):
    soil: SoilClass | None = None
    name: Words | None = None
    N: Blows | None = None
    qu: Cohesion | None = None
    E0: SoilModulus | None = None
    kh: Subgrade | None = None
    liquefiable: Flag = False
    kh_factor: Annotated[float, Quantity("", 0, 1)] | None = None


class Layer(LayerProperties):
    bottom: Depth
    soil: SoilClass


class Override(LayerProperties):
    layer: Annotated[int, Whole(1, 1000)]


class Ground(Model):
    layers: tuple[Layer, ...] = Field((), max_length=200)
    boring: Annotated[BoringLog, PlainValidator(_log, str)] | None = None
    overrides: tuple[Override, ...] = ()
    E0: SoilModulus | None = None
    kh: Subgrade | None = None
    water_level: Annotated[float, Quantity("m", -20, 200)] | None = None
    E0_per_N: Annotated[float, Quantity("kN/m2", 100, 5000)] = 700
    qu_per_N: Annotated[float, Quantity("kN/m2", 1, 50)] | None = None
    test_N_cap: Annotated[float, Quantity("", 10, 500)] = 100

    def faults(self) -> Iterator[Invalid]:
        if self.layers and self.boring:
            yield Invalid(Text("error.either", one="layers", other="boring"), "boring")
        above = 0.0
        for index, layer in enumerate(self.layers):
            if layer.bottom <= above:
                yield Invalid(Text("error.layer_order", above=above), "layers", index, "bottom")
            above = layer.bottom
        count = len(self.boring.strata if self.boring else self.layers)
        numbers = [override.layer for override in self.overrides]
        for index, number in enumerate(numbers):
            if number > count:
                yield Invalid(Text("error.no_layer", count=count), "overrides", index, "layer")
            elif number in numbers[:index]:
                yield Invalid(Text("error.repeated_id", name=number), "overrides", index, "layer")
