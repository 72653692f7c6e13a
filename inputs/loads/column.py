"""One column of a schedule."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

from pydantic import BeforeValidator, Field

from inputs.fields.model import Id, Model, Quantity, Whole
from inputs.loads.cases import LoadCase, case_named, without_both_signs
from inputs.problems import Invalid, Origin
from inputs.reading.document import Fields
from inputs.text import Text

SEISMIC_FIELDS = {
    "seismic": LoadCase("E"),
    "seismic_x": LoadCase("E", "x"),
    "seismic_y": LoadCase("E", "y"),
}


def _swings(typed: object) -> object:
    if not isinstance(typed, dict):
        return typed
    both_ways = {key for key in typed if (case := case_named(key)) and len(case.names) == 2}
    return {key: without_both_signs(x) if key in both_ways else x for key, x in typed.items()}


ColumnForce = Annotated[float, Quantity("kN", -3e5, 3e5)]
Swing = Annotated[ColumnForce, BeforeValidator(without_both_signs)]
Coordinate = Annotated[float, Quantity("m", -1000, 1000)]
PileCount = Annotated[int, Whole(1, 200)]
FootingWeight = Annotated[float, Quantity("kN", 0, 1e5)]


@dataclass(frozen=True)
class CaseForce:
    case: LoadCase
    value: float
    origin: Origin


class Column(Model):
    id: Id
    pile: Id
    count: PileCount = 1
    cap: Id | None = None
    long: ColumnForce
    seismic: Swing | None = None
    seismic_x: Swing | None = None
    seismic_y: Swing | None = None
    cases: Annotated[dict[str, ColumnForce], BeforeValidator(_swings)] = Field(default_factory=dict)
    footing: FootingWeight = 0
    x: Coordinate | None = None
    y: Coordinate | None = None
    axis_x: Id | None = None
    axis_y: Id | None = None

    @cached_property
    def forces(self) -> list[CaseForce]:
        """Every force but the long-term one, as it was given."""
        typed = self._source.get("cases") if self.cases and self._source else None
        origins = typed.origins if isinstance(typed, Fields) else {}
        fields = [
            CaseForce(case, value, self.origin(name))
            for name, case in SEISMIC_FIELDS.items()
            if (value := getattr(self, name)) is not None
        ]
        return fields + [
            CaseForce(case, value, origins.get(name) or self.origin("cases"))
            for name, value in self.cases.items()
            if (case := case_named(name))
        ]

    @property
    def only_direction(self) -> str:
        """x or y, if the column has a seismic force in that direction and none in the other."""
        axes = {force.case.axis for force in self.forces if force.case.seismic}
        return (axes.pop() or "") if len(axes) == 1 else ""

    def _case_faults(self) -> Iterator[Invalid]:
        given = (case for name, case in SEISMIC_FIELDS.items() if getattr(self, name) is not None)
        seen = {name for case in given for name in case.names}
        for name in self.cases:
            case = case_named(name)
            if case is None or case.action == "L":
                yield Invalid(Text("error.unknown_case", name=name), "cases", name)
            elif twice := seen & case.names:
                yield Invalid(Text("error.repeated_case", name=min(twice)), "cases", name)
            else:
                seen |= case.names

    def faults(self) -> Iterator[Invalid]:
        if faults := list(self._case_faults()):
            yield from faults
        elif not any(force.case.seismic for force in self.forces):
            yield Invalid(Text("error.no_seismic"))
        ends = {force.case.action: force.value for force in self.forces if force.case.is_range}
        if len(ends) == 2 and ends["min"] > ends["max"]:
            yield Invalid(Text("error.range_reversed", least=ends["min"], most=ends["max"]))
        if (self.x is None) != (self.y is None):
            yield Invalid(Text("error.both_or_none", one="x", other="y"))
