"""The pile types of a sheet: their segments and their sections."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Generic, TypeVar

from calc.ground.model import Profile
from calc.section.constants import derive_constants
from calc.section.properties import Constants
from calc.sheets.pile_foundation.conditions.caps import CapShape
from calc.sheets.pile_foundation.conditions.loads import AxialLoads
from calc.tracing.expression import Symbol, indexed
from calc.tracing.scope import Scope
from inputs.project import Description
from inputs.sheets.pile_foundation.sheet import Pile
from inputs.text import Text

T = TypeVar("T")

METHOD_NAMES = {
    "driven": Text("piles.driven"),
    "cement_milk": Text("piles.cement_milk"),
    "cast_in_place": Text("piles.cast_in_place"),
    "certified": Text("piles.certified"),
}


class PerSection(Generic[T]):
    """Works something out once for each section, under the keys of every segment that has it."""

    def __init__(self) -> None:
        self._done: dict[str, tuple[T, dict[str, Symbol]]] = {}

    def __contains__(self, name: str) -> bool:
        return name in self._done

    def get(self, s: Scope, name: str, derive: Callable[[Scope], T]) -> T:
        if name not in self._done:
            before = len(s.trace.values)
            result = derive(s)
            added = s.trace.values_after(before)
            self._done[name] = result, {key.removeprefix(s.prefix): x for key, x in added}
        result, symbols = self._done[name]
        for key, symbol in symbols.items():
            s.alias(key, symbol)
        return result


@dataclass(frozen=True, eq=False)
class Segment:
    id: str
    section: str
    length: Symbol
    top: float  # m below the head
    c: Constants
    node: Symbol | None

    @property
    def outside(self) -> Symbol:
        """The diameter that bears and rubs."""
        return self.node or self.c.D

    @property
    def bottom(self) -> float:
        return self.top + self.length.value


@dataclass(frozen=True, eq=False)
class PileType:
    spec: Pile
    profile: Profile
    head_depth: Symbol
    segments: list[Segment]
    length: Symbol
    tip_depth: Symbol
    loads: AxialLoads
    caps: Sequence[CapShape] = ()  # that its columns name

    @property
    def id(self) -> str:
        return self.spec.id

    @property
    def D(self) -> Symbol:
        """At the head."""
        return self.segments[0].c.D

    @property
    def is_prismatic(self) -> bool:
        return all(x.c.D.value == self.D.value for x in self.segments)


def cut_segments(
    s: Scope, spec: Pile, project: Description, constants: PerSection[Constants]
) -> list[Segment]:
    segments: list[Segment] = []
    for number, part in enumerate(spec.segments, 1):
        own, section = s.member(part.id), project.section(part.section)
        given, node = own.working(), None
        derive = partial(derive_constants, section=section, stresses=given)
        c = constants.get(own, part.section, derive)
        length = given.given("piles.length", indexed("L", number), part)
        if part.node_diameter is not None:
            node = given.given("piles.node_diameter", "D_n", part)
        top = segments[-1].bottom if segments else 0
        segments.append(Segment(part.id, part.section, length, top, c, node))
    return segments
