"""The sheet and its piles."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, ValidationInfo, field_validator, model_validator

from inputs.fields.model import (
    KEYWORD,
    Force,
    Id,
    Model,
    Quantity,
    Whole,
    keyword,
    must_be_above,
    must_be_below,
    repeated_ids,
)
from inputs.fields.validation import Elsewhere
from inputs.ground.ground import Ground
from inputs.loads.schedule import Column, Schedule, ScheduleField
from inputs.problems import Invalid, Problem
from inputs.project import Description, Sheet
from inputs.reading.document import Fields
from inputs.sections.cast_in_place import CastInPlace
from inputs.sections.lookup import SectionName
from inputs.sections.precast import Diameter
from inputs.sheets.pile_foundation.bearing import Bearing, BearingField
from inputs.sheets.pile_foundation.caps import Cap
from inputs.sheets.pile_foundation.ground_beams import GroundBeams
from inputs.sheets.pile_foundation.head_joint import VIRTUAL_MARGIN, HeadJoint
from inputs.sheets.pile_foundation.lateral import Lateral
from inputs.sheets.pile_foundation.long_term import NegativeFriction, Settlement
from inputs.text import Text


class Segment(Model):
    id: Id
    section: SectionName
    length: Annotated[float, Quantity("m", 0.5, 100)]
    node_diameter: Diameter | None = None


class Range(Model):
    min: Force
    max: Force

    def faults(self) -> Iterator[Invalid]:
        if self.max < self.min:
            yield from must_be_above(self.max, self.min, "min", "max")


def _range(typed: Any) -> Any:
    """One value stands for both ends."""
    return typed if isinstance(typed, dict | list | Range | None) else {"min": typed, "max": typed}


def _several(typed: Any) -> Any:
    return [typed] if isinstance(typed, str) else typed


RangeField = Annotated[Range, BeforeValidator(_range, Range | Force)]
Percentage = Annotated[float, Quantity("%", 0, 50)]
_METHODS = keyword(
    driven="打込み 打込 打ち込み 打撃",
    cement_milk="セメントミルク 埋込み 埋込 埋め込み",
    cast_in_place="場所打ち 場所打 場所打ちコンクリート アースドリル リバース オールケーシング",
    certified="認定 大臣認定",
)


class Axial(Model):
    long: RangeField
    short: RangeField

    @model_validator(mode="after")
    def _with_lines(self) -> Self:
        """A range that was typed as one value has both its ends on that line."""
        for name, ends in self:
            ends._source = ends._source or Fields(self.origin(name))
        return self


class Pile(Model):
    id: Id
    count: Annotated[int, Whole(1, 100_000)] | None = None
    method: Annotated[Literal["driven", "cement_milk", "cast_in_place", "certified"], _METHODS]
    ground: Id | None = None
    head_depth: Annotated[float, Quantity("m", -20, 50, downward=True)]
    segments: tuple[Segment, ...] = Field(min_length=1, max_length=12)
    bearing: BearingField = Bearing()
    spacing: Annotated[float, Quantity("mm", 200, 20_000)] | None = None
    per_cap: Annotated[int, Whole(1, 200)] | None = None
    splice_reduction: Percentage | None = None
    slenderness_reduction: Percentage | None = None
    axial: Axial | None = None
    head_joint: HeadJoint | None = None

    @property
    def tip_depth(self) -> float:
        return round(self.head_depth + sum(segment.length for segment in self.segments), 9)

    def faults(self) -> Iterator[Invalid]:
        yield from repeated_ids(self.segments, "segments")
        if self.method == "certified":
            derived = ("alpha", "beta", "gamma") if self.bearing.Ra_long is None else ()
            for name in ("certificate", *derived):
                if getattr(self.bearing, name) is None:
                    yield Invalid(Text("error.certified_needs"), "bearing", name)
        if self.tip_depth <= 0:
            yield Invalid(Text("error.above_ground"), "head_depth")
        for index, part in enumerate(self.bearing.friction or ()):
            if part.top < self.head_depth or part.bottom > self.tip_depth + 1e-6:
                text = Text("error.friction_off_pile", head=self.head_depth, tip=self.tip_depth)
                yield Invalid(text, "bearing", "friction", index)


# Ways to fail that need no data of their own, by their keys in the account.
Further = Literal[
    "tip_ground", "below_tip", "friction_pile", "pile_weight", "buckling", "cap_twist"
]


class PileFoundation(Sheet):
    kind: Literal["pile_foundation"]
    ground: Ground | None = None
    grounds: dict[Id, Ground] = Field(default_factory=dict)
    lateral: Lateral | None = None
    negative_friction: NegativeFriction = NegativeFriction()
    settlement: Settlement | None = None
    caps: dict[Id, Cap] = Field(default_factory=dict, max_length=100)
    ground_beams: GroundBeams | None = None
    also_check: Annotated[
        tuple[Annotated[Further, KEYWORD], ...], BeforeValidator(_several, list[Further] | Further)
    ] = ()
    columns: ScheduleField | None = None
    piles: tuple[Pile, ...] = Field(min_length=1, max_length=100)

    def columns_on(self, pile: Pile) -> list[Column]:
        return [c for c in self.columns.columns if c.pile == pile.id] if self.columns else []

    def cap_of(self, column: Column) -> Cap | None:
        return self.caps.get(column.cap or "")

    def caps_on(self, pile: Pile) -> dict[str, Cap]:
        marks = {column.cap for column in self.columns_on(pile)}
        return {mark: cap for mark, cap in self.caps.items() if mark in marks}

    @property
    def schedule_holds_bend_back(self) -> bool:
        if self.ground_beams and self.ground_beams.in_schedule is not None:
            return self.ground_beams.in_schedule
        return bool(self.columns and self.columns.export and self.columns.export.holds_bend_back)

    @property
    def carries_bend_back(self) -> bool:
        """Through beams, or as couples. A schedule that holds it implies beams, so no couples."""
        capped = any(self.caps_on(pile) for pile in self.piles)
        return bool(self.ground_beams) or (capped and not self.schedule_holds_bend_back)

    @field_validator("columns")
    @classmethod
    def _counted_by_caps(cls, schedule: Schedule | None, info: ValidationInfo) -> Schedule | None:
        """Without `caps`, a column's cap is a mark and no more."""
        if schedule is None or not (caps := info.data.get("caps")):
            return schedule
        columns, problems = [], []
        for column in schedule.columns:
            cap = caps.get(column.cap)
            if column.cap and not cap:
                text = Text("error.no_cap", name=column.cap, choices=", ".join(caps))
                problems.append(Problem(column.origin("cap"), text))
            elif cap and "count" in column.model_fields_set and column.count != cap.count:
                text = Text("error.cap_count", name=column.cap, count=cap.count)
                problems.append(Problem(column.origin("count"), text))
            columns.append(column.model_copy(update={"count": cap.count}) if cap else column)
        if problems:
            raise Elsewhere(problems)
        return replace(schedule, columns=tuple(columns))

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
        if self.ground_beams:
            for fault in self.ground_beams.faults_among(
                self.columns.columns if self.columns else ()
            ):
                yield Invalid(fault.text, "ground_beams", *fault.at)
        if self.ground is None and not self.grounds:
            yield Invalid(Text("error.missing"), "ground")
            return
        if self.lateral and any(
            x and x.displacement for x in (self.ground, *self.grounds.values())
        ):
            for fault in self.lateral.nonlinear_faults("displacement"):
                yield Invalid(fault.text, "lateral", *fault.at)
        for index, pile in enumerate(self.piles):
            for fault in self._pile_faults(pile):
                yield Invalid(fault.text, "piles", index, *fault.at)

    def _pile_faults(self, pile: Pile) -> Iterator[Invalid]:
        if (self.grounds.get(pile.ground) if pile.ground else self.ground) is None:
            yield Invalid(Text("error.no_ground", choices=", ".join(self.grounds)), "ground")
        counted = sum(column.count for column in self.columns_on(pile))
        if pile.spacing is None and (pile.per_cap or 1) > 1:
            yield Invalid(Text("error.missing"), "spacing")
        elif pile.spacing and not (counted or pile.per_cap):
            yield Invalid(Text("error.missing"), "per_cap")
        joint = pile.head_joint
        if joint and not joint.bars and not joint.embedment:
            caps = [self.cap_of(column) for column in self.columns_on(pile)]
            if not (caps and all(cap and cap.embedment for cap in caps)):
                yield Invalid(Text("error.head_unheld"), "head_joint")
        if not counted:
            lacking = [name for name in ("count", "axial") if getattr(pile, name) is None]
            marks = {column.pile for column in self.columns.columns} if self.columns else set()
            if lacking and (unknown := sorted(marks - {each.id for each in self.piles})):
                yield Invalid(Text("error.other_marks", marks=unknown[:10]), "id")
            else:
                yield from (Invalid(Text("error.no_columns"), name) for name in lacking)
        elif pile.axial is not None:
            yield Invalid(Text("error.either", one="columns", other="axial"), "axial")
        elif pile.count not in (None, counted):
            yield Invalid(Text("error.count_differs", count=counted), "count")

    def faults_in(self, project: Description) -> Iterator[Invalid]:
        for index, pile in enumerate(self.piles):
            head = project.section(pile.segments[0].section).D
            for mark, cap in self.caps_on(pile).items():
                for fault in cap.faults_with(head):
                    yield Invalid(fault.text, "caps", mark, *fault.at)
            if (joint := pile.head_joint) and joint.circle:
                at_circle = "piles", index, "head_joint", "circle"
                column = joint.diameter or head + VIRTUAL_MARGIN
                yield from must_be_below(joint.circle, column, "diameter", *at_circle)
            if pile.spacing:
                yield from must_be_above(pile.spacing, head, "D", "piles", index, "spacing")
            for place, segment in enumerate(pile.segments):
                at = "piles", index, "segments", place
                cast = isinstance(project.section(segment.section), CastInPlace)
                if cast and pile.method in ("driven", "cement_milk"):
                    text = Text("error.cast_method", name=segment.section, method=pile.method)
                    yield Invalid(text, *at, "section")
                if segment.node_diameter is not None:
                    shaft = project.section(segment.section).D
                    yield from must_be_above(
                        segment.node_diameter, shaft, "D", *at, "node_diameter"
                    )
