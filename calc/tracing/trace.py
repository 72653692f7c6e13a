"""The record of one sheet, and a place in it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, Final, Literal, Self, TypeVar

from calc.tracing.expression import Symbol
from calc.tracing.items import Check, Condition, Curve, Doubt, Group, Item, Iteration, Step, Table
from inputs.office.notes import Note
from inputs.problems import Origin
from inputs.text import Text

Status = Literal["OK", "WARNING", "NG"]
AnItem = TypeVar("AnItem", bound=Item)


@dataclass
class Trace:
    id: str = ""
    kind: str = ""
    title: Text | str = ""
    origin: Origin = field(default_factory=Origin)
    opening_notes: list[Note] = field(default_factory=list)
    body: Group = field(default_factory=Group)
    values: dict[str, Symbol] = field(default_factory=dict)
    steps: list[Step] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    iterations: list[Iteration] = field(default_factory=list)
    curves: list[Curve] = field(default_factory=list)
    exported: list[Table] = field(default_factory=list)
    conditions: list[Condition] = field(default_factory=list)
    assumptions: list[Text] = field(default_factory=list)
    not_checked: list[Text] = field(default_factory=list)
    doubts: dict[str, Doubt] = field(default_factory=dict)
    answers: dict[str, str] = field(default_factory=dict)  # the engineer's, by a doubt's key
    remarks: list[Text] = field(default_factory=list)
    headline: list[Symbol] = field(default_factory=list)  # what the summary lists beside checks
    earlier: Sequence[Trace] = field(default=(), repr=False, compare=False)  # the sheets before it

    def nested(self, full: bool = False) -> Iterator[tuple[tuple[Group, ...], Item]]:
        """What is printed, in order, each with the groups around it, outermost first.

        `full` prints every example, and not only the first of its kind.
        """
        exemplified: set[str] = set()

        def within(*groups: Group) -> Iterator[tuple[tuple[Group, ...], Item]]:
            for item in groups[-1].items:
                if not isinstance(item, Group):
                    yield groups, item
                elif full or item.example_of not in exemplified:
                    exemplified.update([item.example_of] if item.example_of else [])
                    yield from within(*groups, item)

        return within(self.body)

    def values_after(self, count: int) -> list[tuple[str, Symbol]]:
        """Those that have been added since there were `count`."""
        return list(islice(reversed(self.values.items()), len(self.values) - count))[::-1]

    def placed(self) -> Iterator[tuple[Group, Item]]:
        """What every book prints, in order, each with the group that holds it."""
        return ((groups[-1], item) for groups, item in self.nested())

    def items(self) -> Iterator[Item]:
        return (item for _, item in self.placed())

    def summary_checks(self, most_tabulated: int) -> tuple[list[Check], list[Check]]:
        """The printed checks with the worst of the tabulated NGs, and all the tabulated checks."""
        printed = dict.fromkeys(item for item in self.items() if isinstance(item, Check))
        tabulated = [check for check in self.checks if check not in printed]
        failed = sorted((c for c in tabulated if not c.ok), key=lambda check: -check.severity)
        return [*printed, *failed[:most_tabulated]], tabulated

    @property
    def open_doubts(self) -> list[Doubt]:
        return [doubt for key, doubt in self.doubts.items() if key not in self.answers]

    @property
    def answered_doubts(self) -> list[Doubt]:
        return [doubt for key, doubt in self.doubts.items() if key in self.answers]

    @property
    def status(self) -> Status:
        if not all(check.ok for check in self.checks):
            return "NG"
        return "WARNING" if self.open_doubts else "OK"


@dataclass(slots=True)
class Place:
    """A group of items to add to, and the prefix of the keys that are made there."""

    trace: Final[Trace]
    group: Final[Group]
    prefix: Final[str] = ""
    owner: Final[str] = ""  # the member, such as P1.upper

    def member(self, name: str) -> Self:
        return type(self)(self.trace, self.group, f"{self.prefix}{name}.", self.prefix + name)

    def part(self, name: str) -> Self:
        """For working values. Unlike a member's, their keys cannot meet a user's ids."""
        return type(self)(self.trace, self.group, f"{self.prefix}{name}_", self.owner)

    def _add(self, item: AnItem) -> AnItem:
        self.group.items.append(item)
        return item

    def _within(self, group: Group) -> Self:
        return type(self)(self.trace, group, self.prefix, self.owner)

    def assume(self, *labels: str) -> None:
        known = {text.key for text in self.trace.assumptions}
        self.trace.assumptions += [Text(label) for label in labels if label not in known]

    def here(self) -> Self:
        """A place to fill later."""
        return self._within(self._add(Group()))

    def example(self, of: str) -> Self:
        """Printed the first time that the sheet has such a thing, and tabulated after that."""
        return self._within(self._add(Group(example_of=of)))

    def routine(self, label: str, /, **values: Any) -> Self:
        """For working that proves the argument and is no part of it."""
        return self._within(self._add(Group(routine=Text(label, **values))))

    def in_detail(self, only: bool = True) -> Self:
        """For a case that does not govern: printed with full detail, and otherwise tabulated."""
        if only:
            self.example("detail")  # the one example that is printed holds nothing
        return self.example("detail") if only else self
