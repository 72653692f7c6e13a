"""Input of the `pile_foundation` sheet."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from inputs.fields.model import (
    KEYWORD,
    Depth,
    Force,
    Id,
    Model,
    Quantity,
    Whole,
    Words,
    must_be_above,
    repeated_ids,
)
from inputs.fields.validation import Elsewhere
from inputs.ground.ground import Blows, Cohesion, FrictionSoil, Ground
from inputs.loads.schedule import Column, ScheduleField
from inputs.problems import Invalid, Problem
from inputs.project import Description, Sheet
from inputs.reading import scalars
from inputs.sections.catalogue import SectionName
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


def _method_word(typed: object) -> str:
    return scalars.plain(str(typed)).lower().replace("-", "_")


class Segment(Model):
    id: Id
    section: SectionName
    length: Annotated[float, Quantity("m", 0.5, 100)]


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


class Bearing(Model):
    tip_N: Blows | None = None
    friction: tuple[Friction, ...] | None = None
    friction_from: Depth | None = None
    certificate: Words | None = None
    alpha: Annotated[float, Quantity("kN/m2", 0, 1500)] | None = None
    beta: Annotated[float, Quantity("kN/m2", 0, 20)] | None = None
    gamma: Annotated[float, Quantity("", 0, 2)] | None = None
    tip_diameter: Diameter | None = None
    tip_N_cap: Annotated[float, Quantity("", 1, 150)] = 60
    sand_N_cap: Annotated[float, Quantity("", 1, 100)] = 30
    qu_cap: Annotated[float, Quantity("kN/m2", 10, 2000)] = 200
    above_tip: Annotated[float, Quantity("", 0, 10)] = 4
    below_tip: Annotated[float, Quantity("", 0, 10)] = 1
    short_term_factor: Annotated[float, Quantity("", 1, 2)] = 2
    uplift_long: Annotated[float, Quantity("", 0, 1)] | None = None
    uplift_short: Annotated[float, Quantity("", 0, 1)] | None = None
    buoyant_unit_weight: Annotated[float, Quantity("kN/m3", 0, 40)] = 14

    @property
    def is_certified(self) -> bool:
        return scalars.plain(self.certificate or "").lower() not in _NO_CERTIFICATE

    def faults(self) -> Iterator[Invalid]:
        reached = 0.0
        for index, part in sorted(enumerate(self.friction or ()), key=lambda pair: pair[1].top):
            if part.top < reached:
                yield Invalid(Text("error.friction_overlap"), "friction", index, "top")
            reached = max(reached, part.bottom)


class Range(Model):
    min: Force
    max: Force

    def faults(self) -> Iterator[Invalid]:
        if self.max < self.min:
            yield from must_be_above(self.max, self.min, "min", "max")


class Axial(Model):
    long: Range
    short: Range


class Pile(Model):
    id: Id
    count: Annotated[int, Whole(1, 100_000)] | None = None
    method: Annotated[Literal["driven", "cement_milk", "certified"], BeforeValidator(_method_word)]
    ground: Id | None = None
    head_depth: Annotated[float, Quantity("m", 0, 50)]
    segments: tuple[Segment, ...] = Field(min_length=1, max_length=12)
    bearing: Bearing = Bearing()
    axial: Axial | None = None

    @property
    def tip_depth(self) -> float:
        return round(self.head_depth + sum(segment.length for segment in self.segments), 9)

    def faults(self) -> Iterator[Invalid]:
        yield from repeated_ids(self.segments, "segments")
        if self.method == "certified":
            for name in ("certificate", "alpha", "beta", "gamma"):
                if getattr(self.bearing, name) is None:
                    yield Invalid(Text("error.certified_needs"), "bearing", name)
        for index, part in enumerate(self.bearing.friction or ()):
            if part.top < self.head_depth or part.bottom > self.tip_depth + 1e-6:
                text = Text("error.friction_off_pile", head=self.head_depth, tip=self.tip_depth)
                yield Invalid(text, "bearing", "friction", index)


class Lateral(Model):
    total_shear: Annotated[float, Quantity("kN", 0, 1e7)]
    head_fixity: Annotated[float, Quantity("", 0, 1)] = 1
    method: Annotated[Literal["chang", "layered"], KEYWORD] | None = None
    tip: Annotated[Literal["free", "hinged"], KEYWORD] = "free"
    displacement_limit: Annotated[float, Quantity("mm", 1, 1000)] | None = None


class PileFoundation(Sheet):
    kind: Literal["pile_foundation"]
    ground: Ground | None = None
    grounds: dict[Id, Ground] = Field(default_factory=dict)
    lateral: Lateral | None = None
    columns: ScheduleField | None = None
    piles: tuple[Pile, ...] = Field(min_length=1, max_length=100)

    def columns_on(self, pile: Pile) -> list[Column]:
        return [c for c in self.columns.columns if c.pile == pile.id] if self.columns else []

    @model_validator(mode="after")
    def _columns_name_piles(self) -> Self:
        piles = [pile.id for pile in self.piles]
        problems = []
        for column in self.columns.columns if self.columns else ():
            if column.pile not in piles:
                text = Text("error.no_pile", name=column.pile, choices=", ".join(piles))
                problems.append(Problem(column.origin("pile"), text))
            if column.id in piles:
                problems.append(Problem(column.origin("id"), Text("error.column_is_pile")))
        if problems:
            raise Elsewhere(problems)
        return self

    def faults(self) -> Iterator[Invalid]:
        yield from repeated_ids(self.piles, "piles")
        if self.ground is None and not self.grounds:
            yield Invalid(Text("error.missing"), "ground")
            return
        for index, pile in enumerate(self.piles):
            for fault in self._pile_faults(pile):
                yield Invalid(fault.text, "piles", index, *fault.at)

    def _pile_faults(self, pile: Pile) -> Iterator[Invalid]:
        if (self.grounds.get(pile.ground) if pile.ground else self.ground) is None:
            yield Invalid(Text("error.no_ground", choices=", ".join(self.grounds)), "ground")
        counted = sum(column.count for column in self.columns_on(pile))
        if not counted:
            for name in ("count", "axial"):
                if getattr(pile, name) is None:
                    yield Invalid(Text("error.no_columns"), name)
        elif pile.axial is not None:
            yield Invalid(Text("error.either", one="columns", other="axial"), "axial")
        elif pile.count not in (None, counted):
            yield Invalid(Text("error.count_differs", count=counted), "count")

    def faults_in(self, project: Description) -> Iterator[Invalid]:
        for index, pile in enumerate(self.piles):
            diameters = [project.section(segment.section).D for segment in pile.segments]
            for place, diameter in enumerate(diameters):
                if diameter != diameters[0]:
                    text = Text("error.one_diameter", diameter=diameters[0])
                    yield Invalid(text, "piles", index, "segments", place, "section")
