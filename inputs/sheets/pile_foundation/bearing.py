"""How a pile's bearing is found: by the notice, by a certified method, or as the maker gives it."""

from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import BeforeValidator, Discriminator, Field, Tag, ValidationInfo

from inputs import limits
from inputs.fields.model import (
    Depth,
    Id,
    Model,
    Quantity,
    Words,
    file_name,
    must_be_above,
    one_or_mapping,
)
from inputs.fields.validation import Elsewhere, validate
from inputs.ground.ground import Blows, Cohesion, FrictionSoil
from inputs.problems import BadInput, Invalid, Problem
from inputs.reading import document, scalars
from inputs.reading.decoding import decode
from inputs.reading.document import Fields
from inputs.sections.precast import Diameter
from inputs.text import Text

_NO_CERTIFICATE = (
    "",
    "-",
    "ー",
    "なし",
    "無し",
    "無",
    "未定",
    "申請中",
    "none",
    "no",
    "n/a",
    "tbd",
)

TipFactor = Annotated[float, Quantity("kN/m2", 0, 1500)]
Diameters = Annotated[float, Quantity("", 0, 10)]
Length = Annotated[float, Quantity("m", 0, 20)]
Weight = Annotated[float, Quantity("", 0.01, 10)]
Share = Annotated[float, Quantity("", 0, 1)]
Capacity = Annotated[float, Quantity("kN", 0, 1e5)]
Adhesion = Annotated[float, Quantity("kN/m2", 0, 150)]


class Friction(Model):
    soil: FrictionSoil
    top: Depth
    bottom: Depth
    N: Blows | None = None
    qu: Cohesion | None = None

    def faults(self) -> Iterator[Invalid]:
        yield from must_be_above(self.bottom, self.top, "top", "bottom")
        needed = "qu" if self.soil == "clay" else "N"
        if getattr(self, needed) is None:
            yield Invalid(Text("error.missing"), needed)


class AlphaBySoil(Model):
    sand: TipFactor | None = None
    gravel: TipFactor | None = None
    clay: TipFactor | None = None
    rock: TipFactor | None = None


class ShaftFactors(Model):
    beta: Annotated[float, Quantity("kN/m2", 0, 20)] | None = None
    gamma: Annotated[float, Quantity("", 0, 2)] | None = None
    beta_0: Adhesion | None = None
    gamma_0: Adhesion | None = None


class Bearing(ShaftFactors):
    file: Words | None = None
    certificate: Words | None = None
    tip_N: Blows | None = None
    friction: tuple[Friction, ...] | None = None
    friction_from: Depth | None = None
    alpha: (
        Annotated[
            Annotated[TipFactor, Tag("one")] | Annotated[AlphaBySoil, Tag("mapping")],
            Discriminator(one_or_mapping),
        ]
        | None
    ) = None
    by_segment: dict[Id, ShaftFactors] = Field(default_factory=dict, max_length=20)
    tip_diameter: Annotated[float, Quantity("mm", 100, 6000)] | None = None
    plug_ratio: Share | None = None
    tip_N_cap: Annotated[float, Quantity("", 1, 150)] = 60
    sand_N_cap: Annotated[float, Quantity("", 1, 100)] = 30
    qu_cap: Annotated[float, Quantity("kN/m2", 10, 2000)] = 200
    tip_N_least: Blows | None = None
    sand_N_least: Blows | None = None
    qu_least: Cohesion | None = None
    above_tip: Diameters = 4
    below_tip: Diameters = 1
    above_tip_length: Length | None = None
    below_tip_length: Length | None = None
    below_tip_weight: Weight | None = None
    no_friction_length: Length | None = None
    short_term_factor: Annotated[float, Quantity("", 1, 2)] = 2
    uplift_long: Share | None = None
    uplift_short: Share | None = None
    uplift_tip_long: TipFactor | None = None
    uplift_tip_short: TipFactor | None = None
    buoyant_unit_weight: Annotated[float, Quantity("kN/m3", 0, 40)] = 14
    greatest_depth: Depth | None = None
    least_diameter: Diameter | None = None
    greatest_diameter: Diameter | None = None
    Ra_long: Capacity | None = None
    Ra_short: Capacity | None = None
    Rt_long: Capacity | None = None
    Rt_short: Capacity | None = None

    @property
    def is_certified(self) -> bool:
        return scalars.plain(self.certificate or "").lower() not in _NO_CERTIFICATE

    def faults(self) -> Iterator[Invalid]:
        reached = 0.0
        for index, part in sorted(enumerate(self.friction or ()), key=lambda pair: pair[1].top):
            if part.top < reached:
                yield Invalid(Text("error.friction_overlap"), "friction", index, "top")
            reached = max(reached, part.bottom)
        if self.Ra_short is not None and self.Ra_long is None:
            yield Invalid(Text("error.missing"), "Ra_long")


def _method_file(data: bytes, name: str) -> Fields:
    problems: list[Problem] = []
    if len(data) > limits.PROJECT_BYTES:
        raise Invalid(Text("error.too_large", name=name, limit=limits.PROJECT_BYTES // 10**6))
    fields = document.parse(decode(data, name), name, problems)
    if "file" in fields:
        problems.append(Problem(fields.origins["file"], Text("error.unknown_key", hint="")))
    if problems:
        raise BadInput(problems)
    validate(Bearing, fields)  # so that its faults are told with its own lines
    return fields


def _with_file(typed: Any, info: ValidationInfo) -> Any:
    """The file's fields, and over them the pile's own."""
    if not (isinstance(typed, Fields) and typed.get("file")):
        return typed
    assert info.context is not None
    try:
        shared = info.context.read_once(file_name(typed["file"]), _method_file)
    except BadInput as failure:
        raise Elsewhere(failure.problems) from None
    except Invalid as fault:
        raise Invalid(fault.text, "file") from None
    merged = Fields(typed.origin)
    for source in (shared, typed):
        for key, value in source.items():
            merged.put(key, value, source.origins[key])
    return merged


BearingField = Annotated[Bearing, BeforeValidator(_with_file)]
