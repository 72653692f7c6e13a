"""The record of one sheet, and the scope through which a method writes into it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import islice
from typing import Any, Final, Literal, TypeVar

from calc.tracing.errors import CalculationStopped, DimensionError
from calc.tracing.expression import Operand, Symbol, expression
from calc.tracing.items import (
    Cell,
    Check,
    Comparison,
    Condition,
    Curve,
    Doubt,
    Group,
    Head,
    Heading,
    Item,
    Iteration,
    Paragraph,
    Solved,
    Step,
    Table,
)
from calc.tracing.recipes import value_in
from calc.tracing.sources import Source
from calc.tracing.tables import Entry, table_of
from inputs.fields.model import Model
from inputs.office.notes import Note
from inputs.problems import BadInput, Origin
from inputs.reading.units import factor
from inputs.text import Text

Status = Literal["OK", "WARNING", "NG"]
AnItem = TypeVar("AnItem", bound=Item)
_words = lru_cache(4096)(Text)  # the symbols of every member share their labels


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
class Scope:
    """Where a method writes: a prefix for its keys and a place in the book.

    `label` is always a wording key, and its last part names the result unless `key` does.
    """

    trace: Final[Trace]
    group: Final[Group]
    prefix: Final[str] = ""

    @classmethod
    def of(cls, trace: Trace) -> Scope:
        return cls(trace, trace.body)

    @classmethod
    def scratch(cls) -> Scope:
        """For formulas that are swept or tried, and never printed."""
        return cls.of(Trace())

    def member(self, name: str) -> Scope:
        return Scope(self.trace, self.group, f"{self.prefix}{name}.")

    def part(self, name: str) -> Scope:
        """For working values. Unlike a member's, their keys cannot meet a user's ids."""
        return Scope(self.trace, self.group, f"{self.prefix}{name}_")

    def _within(self, group: Group) -> Scope:
        return Scope(self.trace, group, self.prefix)

    def here(self) -> Scope:
        """A place in the book to fill later."""
        return self._within(self.add(Group()))

    def example(self, of: str) -> Scope:
        """Printed the first time that the sheet has such a thing, and tabulated after that."""
        return self._within(self.add(Group(example_of=of)))

    def in_detail(self, only: bool = True) -> Scope:
        """For a case that does not govern: printed with full detail, and otherwise tabulated."""
        if only:
            self.example("detail")  # the one example that is printed holds nothing
        return self.example("detail") if only else self

    def routine(self, label: str, /, **values: Any) -> Scope:
        """For working that proves the argument and is no part of it."""
        return self._within(self.add(Group(routine=Text(label, **values))))

    def for_table(self, title: str, rows: int, most: int = 20) -> Scope:
        """The body for a short table, and the appendix for a long one."""
        return self.routine(title) if rows > most else self

    def writing_to(self, other: Scope) -> Scope:
        return self._within(other.group)

    def tabulated(self, quiet: bool = True) -> Scope:
        """For repeated members: steps are recorded, and printed only as a table's cells."""
        return self._within(Group()) if quiet else self

    def add(self, item: AnItem) -> AnItem:
        self.group.items.append(item)
        return item

    def show(self, *symbols: Symbol) -> None:
        """Print the steps of tabulated results after all, since their member governs."""
        for symbol in symbols:
            self.add(symbol.derivation or symbol)

    def alias(self, name: str, symbol: Symbol) -> None:
        key = self.prefix + name
        if self.trace.values.setdefault(key, symbol) is not symbol:
            raise BadInput.at(self.trace.origin, Text("error.key_clash", key=key))

    def set_aside(self, name: str, as_name: str) -> None:
        """Frees a key for a later stage's value. What it held stays, under another."""
        key = self.prefix + name
        if symbol := self.trace.values.pop(key, None):
            self.alias(as_name, symbol)
            if symbol.key == key:
                symbol.key = self.prefix + as_name

    def export(self, table: Table) -> None:
        """For a table that someone will work from: it gets a worksheet under its caption."""
        self.trace.exported.append(table)

    def _symbol(
        self, label: str, notation: str, value: float, unit: str, key: str, **more: Any
    ) -> Symbol:
        name = key or label.rpartition(".")[2]
        symbol = Symbol(
            self.prefix + name, notation, _words(label), float(value) + 0.0, unit, **more
        )
        self.alias(name, symbol)
        return symbol

    def given(
        self, label: str, notation: str, model: Model, name: str = "", *, key: str = ""
    ) -> Symbol:
        """The field `name` of an input model, printed with its origin or marked as a default."""
        name = name or label.rpartition(".")[2]
        value, unit = getattr(model, name), model.unit_of(name)
        return self.datum(label, notation, value, unit, model.origin(name), key=key)

    def known(self, label: str) -> Symbol | None:
        """For an input that is printed only once, when a formula first needs it."""
        return self.trace.values.get(self.prefix + label.rpartition(".")[2])

    def datum(
        self, label: str, notation: str, value: float, unit: str, origin: Origin, *, key: str = ""
    ) -> Symbol:
        return self.add(self._symbol(label, notation, value, unit, key, origin=origin))

    def variable(self, unit: str, value: float = 0) -> Symbol:
        """An argument to sweep a formula over."""
        return Symbol("", "", Text(""), value, unit)

    def step(
        self,
        label: str,
        notation: str,
        formula: Operand,
        unit: str,
        source: Source,
        *,
        key: str = "",
        when: Sequence[Comparison] = (),
        note: Text | None = None,
        decimals: int | None = None,
    ) -> Symbol:
        name = self.prefix + (key or label.rpartition(".")[2])
        formula = expression(formula)
        try:
            value = value_in(formula, unit)
        except DimensionError as error:
            raise DimensionError(f"{name}: {error}") from None
        except ZeroDivisionError:
            raise CalculationStopped(name, Text("stop.division")) from None
        except OverflowError:
            raise CalculationStopped(name, Text("stop.not_finite")) from None
        except ValueError:
            raise CalculationStopped(name, Text("stop.domain")) from None
        symbol = self._symbol(label, notation, value, unit, key, decimals=decimals)
        symbol.derivation = self.add(Step(symbol, formula, source, tuple(when), note))
        self.trace.steps.append(symbol.derivation)
        return symbol

    def solved(
        self,
        label: str,
        notation: str,
        value: float,
        unit: str,
        source: Source,
        table: Table,
        uses: Sequence[Symbol],
        *,
        key: str = "",
    ) -> Symbol:
        symbol = self._symbol(label, notation, value, unit, key)
        symbol.derivation = self.add(Solved(symbol, table, uses, source))
        return symbol

    def check(
        self,
        label: str,
        demand: Symbol,
        capacity: Symbol | None,
        *,
        key: str = "",
        case: Text | str = "",
    ) -> Check:
        limit = None
        if capacity is not None:
            limit = capacity.value * float(factor(capacity.unit, demand.unit))
        name = self.prefix + (key or label.rpartition(".")[2])
        check = Check(name, Text(label), demand.value, limit, demand.unit, case, (demand, capacity))
        self.trace.checks.append(check)
        return self.add(check)

    def heading(self, level: int, label: str, /, **values: Any) -> None:
        self.add(Heading(level, Text(label, **values)))

    def say(self, label: str, /, **values: Any) -> None:
        self.add(Paragraph(Text(label, **values)))

    def note(self, label: str, /, **values: Any) -> None:
        self.add(Paragraph(Text(label, **values), "note"))

    def doubt(self, label: str, /, *, key: str = "", **values: Any) -> None:
        """Keeps the sheet from OK until it is answered. The wording `<label>_mend` is its mend."""
        name = self.prefix + (key or label.rpartition(".")[2])
        if name not in self.trace.doubts:
            doubt = Doubt(name, Text(label, **values), Text(f"{label}_mend", **values))
            self.trace.doubts[name] = self.add(doubt)

    def remark(self, text: Text) -> None:
        """Advice, or a choice on the safe side. It is said in the summary too, and is no doubt."""
        self.add(Paragraph(text, "remark"))
        self.trace.remarks.append(text)

    def assume(self, *labels: str) -> None:
        known = {text.key for text in self.trace.assumptions}
        self.trace.assumptions += [Text(label) for label in labels if label not in known]

    def leave_unchecked(self, *labels: str) -> None:
        self.trace.not_checked += map(Text, labels)

    def condition(
        self, label: str, actual: Symbol | Text | None = None, met: bool | None = None
    ) -> None:
        """A condition of use. One that is not met is a doubt, named for its label."""
        member, key = self.prefix.rpartition(".")[0], self.prefix + label.rpartition(".")[2]
        self.trace.conditions.append(Condition(Text(label), actual, met, member, key))
        if met is not None and not met:
            self.tabulated().doubt(
                "doubt.out_of_range",
                key=label.rpartition(".")[2],
                member=f"{member}: " if member else "",
                subject=Text(label),
                actual=actual,
            )

    def table(
        self,
        caption: Text,
        heads: Sequence[Head],
        rows: Sequence[Sequence[Cell]],
        note: Text | None = None,
    ) -> Table:
        return self.add(Table(caption, heads, rows, note))

    def tabulate(
        self, caption: Text, rows: Sequence[Sequence[Entry]], note: Text | None = None
    ) -> Table:
        return self.add(table_of(caption, rows, note))

    def iteration(
        self,
        name: str,
        caption: Text,
        heads: Sequence[Head],
        rows: Sequence[Sequence[Cell]],
        tolerance: float,
    ) -> Table:
        """The passes of a converged loop. The last column is the residual."""
        note = Text("book.converged", passes=len(rows), tolerance=tolerance, unit=heads[-1].unit)
        counted = [[str(count), *row] for count, row in enumerate(rows, 1)]
        table = self.table(caption, [Head(Text("book.pass")), *heads], counted, note)
        self.trace.iterations.append(Iteration(self.prefix + name, table, tolerance))
        return table

    def curve(self, curve: Curve) -> Curve:
        self.trace.curves.append(replace(curve, key=self.prefix + curve.key))
        return curve
