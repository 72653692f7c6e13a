"""The ground: typed layers, a boring log with overrides, or one modulus."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field, PlainValidator, ValidationInfo

from inputs import limits
from inputs.fields.model import (
    Context,
    Depth,
    Flag,
    Model,
    Quantity,
    Whole,
    Words,
    file_name,
    must_be_above,
    must_be_below,
)
from inputs.fields.records import list_or_file
from inputs.fields.validation import Elsewhere
from inputs.ground.boring import BoringLog, Soil, read_boring
from inputs.ground.earthquake import Displacement, Liquefaction, UnitWeight, Velocity
from inputs.problems import BadInput, Invalid
from inputs.reading import effort, scalars
from inputs.text import Text

_MOST_BLOWS = 1000
_MOST_PARTS = 12  # overrides of one layer; its parts are lettered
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
    "腐植土": "organic",
    "有機質土": "organic",
    "高有機質土": "organic",
    "有機質シルト": "organic",
    "有機質粘土": "organic",
    "黒ボク": "organic",
    "黒ぼく": "organic",
    "黒泥": "organic",
    "泥炭": "organic",
    "ピート": "organic",
    "peat": "organic",
    "埋土": "fill",
    "盛土": "fill",
    "岩": "rock",
}


def _soil_word(typed: object) -> object:
    word = scalars.plain(str(typed)).lower()
    return _SOIL_WORDS.get(word, word)


def _log(typed: object, info: ValidationInfo) -> BoringLog:
    if isinstance(typed, BoringLog):
        return typed
    assert isinstance(info.context, Context)
    try:
        return info.context.read_once(file_name(typed), read_boring)
    except BadInput as failure:
        raise Elsewhere(failure.problems) from None


SoilClass = Annotated[Soil, BeforeValidator(_soil_word)]
FrictionSoil = Annotated[Literal["sand", "gravel", "clay"], BeforeValidator(_soil_word)]
Blows = Annotated[float, Quantity("", 0, _MOST_BLOWS)]
Cohesion = Annotated[float, Quantity("kN/m2", 0, 20_000)]
SoilModulus = Annotated[float, Quantity("kN/m2", 100, 5e6)]
Fines = Annotated[float, Quantity("%", 0, 100)]
Subgrade = Annotated[float, Quantity("kN/m3", 100, 1e7)]


class LayerProperties(Model):
    soil: SoilClass | None = None
    name: Words | None = None
    N: Blows | None = None
    qu: Cohesion | None = None
    E0: SoilModulus | None = None
    kh: Subgrade | None = None
    kh_alpha: Annotated[float, Quantity("", 10, 320)] | None = None
    unit_weight: UnitWeight | None = None
    fines: Fines | None = None
    Vs: Velocity | None = None
    phi: Annotated[float, Quantity("deg", 10, 50)] | None = None
    diluvial: Flag = False
    assess: Flag | None = None
    liquefiable: Flag = False
    kh_factor: Annotated[float, Quantity("", 0, 1)] | None = None


class Layer(LayerProperties):
    bottom: Depth
    soil: SoilClass


class Override(LayerProperties):
    layer: Annotated[int, Whole(1, 1000)]
    top: Depth | None = None
    bottom: Depth | None = None

    @property
    def is_partial(self) -> bool:
        return self.top is not None or self.bottom is not None

    def covers(self, depth: float) -> bool:
        return (self.top or 0) <= depth and (self.bottom is None or depth <= self.bottom)


def _as_logged(typed: object) -> object:
    """50/20 is blows over centimetres."""
    text = scalars.plain(str(typed)).removesuffix("以上").lstrip(">≧")
    if "自沈" in text or "貫入不能" in text:
        return 0 if "自沈" in text else _MOST_BLOWS
    if "/" not in text:
        return text
    logged = re.fullmatch(r"(\d{1,3}) */ *(\d{1,2}(?:\.\d+)?|100) *(?:cm)?", text, re.ASCII)
    if not logged:
        raise Invalid(Text("error.not_an_N", value=text[:40]))
    return min(int(logged[1]) * 30 / max(float(logged[2]), 1e-9), _MOST_BLOWS)


class Test(Model):
    depth: Depth
    N: Annotated[Blows, BeforeValidator(_as_logged)]
    fines: Fines | None = None


_TEST_HEADS = {
    "depth": "深度 深さ 開始深度 試験深度",
    "N": "N値 換算N値 Nvalue",
    "fines": "細粒分含有率 細粒分 Fc",
}


def _without_mass_unit(typed: object) -> object:
    return re.sub(r"\s*(g/cm3|Mg/m3|t/m3)$", "", scalars.plain(str(typed)))


class Sample(Model):
    depth: Depth
    bottom: Depth | None = None
    fines: Fines | None = None
    unit_weight: UnitWeight | None = None
    density: Annotated[float, Quantity("", 1.04, 3), BeforeValidator(_without_mass_unit)] | None = (
        None
    )

    @property
    def middle(self) -> float:
        return self.depth if self.bottom is None else (self.depth + self.bottom) / 2


_SAMPLE_HEADS = {
    "depth": "深度 深さ 採取深度 上端深度 上端 top",
    "bottom": "下端深度 下端",
    "fines": _TEST_HEADS["fines"],
    "unit_weight": "単位体積重量 湿潤単位体積重量 γt γ",
    "density": "湿潤密度 ρt",
}


class Ground(Model):
    layers: tuple[Layer, ...] = Field((), max_length=200)
    boring: Annotated[BoringLog, PlainValidator(_log, str)] | None = None
    tests: Annotated[tuple[Test, ...], Field(max_length=500), list_or_file(Test, _TEST_HEADS)] = ()
    laboratory: Annotated[
        tuple[Sample, ...], Field(max_length=500), list_or_file(Sample, _SAMPLE_HEADS)
    ] = ()
    liquefaction: Liquefaction | None = None
    displacement: Displacement | None = None
    consolidating_to: Depth | None = None
    boring_level: Annotated[float, Quantity("m", -30, 30, downward=False)] = 0
    overrides: tuple[Override, ...] = ()
    E0: SoilModulus | None = None
    kh: Subgrade | None = None
    water_level: Annotated[float, Quantity("m", -20, 200, downward=True)] | None = None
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
        if self.tests and not self.layers:
            yield Invalid(Text("error.tests_need_layers"), "tests")
        for index, (upper, lower) in enumerate(pairwise(self.tests), 1):
            yield from must_be_above(lower.depth, upper.depth, "depth", "tests", index, "depth")
        bottoms = [x.bottom for x in (self.boring.strata if self.boring else self.layers)]
        yield from self._assessment_faults(max(bottoms, default=0) - self.boring_level)
        if bottoms:
            yield from must_be_below(self.boring_level, bottoms[-1], "bottom", "boring_level")
        elif self.boring_level:
            yield Invalid(Text("error.tests_need_layers"), "boring_level")
        if effort.exceeds(len(self.overrides), limits.OVERRIDES):
            yield Invalid(Text("error.long_list", limit=limits.OVERRIDES), "overrides")
            return
        for index, override in enumerate(self.overrides):
            for fault in _override_faults(override, self.overrides[:index], [0, *bottoms]):
                yield Invalid(fault.text, "overrides", index, *fault.at)

    def _assessment_faults(self, known_to: float) -> Iterator[Invalid]:
        bedrock = self.displacement and self.displacement.bedrock
        needing = {"liquefaction": self.liquefaction, "laboratory": self.laboratory}
        for name, asked in (
            needing | {"displacement": bedrock, "consolidating_to": self.consolidating_to}
        ).items():
            if asked and not (self.layers or self.boring):
                yield Invalid(Text("error.needs_layers"), name)
                return
        if bedrock and bedrock.depth > known_to + 1e-9:
            yield Invalid(
                Text("error.below_layers", bottom=known_to), "displacement", "bedrock", "depth"
            )
        if (self.consolidating_to or 0) > known_to + 1e-9:
            yield Invalid(Text("error.below_layers", bottom=known_to), "consolidating_to")


def _override_faults(
    override: Override, earlier: Sequence[Override], edges: Sequence[float]
) -> Iterator[Invalid]:
    if override.layer >= len(edges):
        yield Invalid(Text("error.no_layer", count=len(edges) - 1), "layer")
        return
    top, bottom = edges[override.layer - 1 : override.layer + 1]

    def span(x: Override) -> tuple[float, float]:
        return top if x.top is None else x.top, bottom if x.bottom is None else x.bottom

    start, end = span(override)
    if not top <= start < end <= bottom:
        yield Invalid(Text("error.outside_layer", top=float(top), bottom=bottom))
    others = [x for x in earlier if x.layer == override.layer]
    alike = (span(x) for x in others if x.is_partial == override.is_partial)
    if any(start < below and above < end for above, below in alike):
        yield Invalid(Text("error.repeated_id", name=override.layer), "layer")
    if len(others) >= _MOST_PARTS:
        yield Invalid(Text("error.long_list", limit=_MOST_PARTS))
