"""The scope, through which a method records its inputs, steps, checks and doubts."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from calc.tracing.errors import CalculationStopped, DimensionError
from calc.tracing.expression import Operand, Symbol, expression
from calc.tracing.items import (
    Cell,
    Check,
    Comparison,
    Condition,
    Declared,
    Doubt,
    Group,
    Head,
    Iteration,
    Loaded,
    Solved,
    Step,
    Table,
)
from calc.tracing.page import Page
from calc.tracing.recipes import value_in
from calc.tracing.sources import Source
from calc.tracing.trace import Place, Trace
from inputs.fields.model import Model
from inputs.problems import BadInput, Origin
from inputs.reading.units import factor
from inputs.text import Text

_words = lru_cache(4096)(Text)  # the symbols of every member share their labels


class SheetDoubt(Declared):
    """Those that any sheet may have."""

    OUT_OF_RANGE = "doubt.out_of_range", "*"
    SET_ASIDE = "doubt.set_aside", "*_set_aside"
    NOTHING_CHECKED = "doubt.nothing_checked"


class Scope(Place):
    """`label` is always a wording key, and its last part names the result unless `key` does."""

    __slots__ = ()

    @classmethod
    def of(cls, trace: Trace) -> Scope:
        return cls(trace, trace.body)

    @classmethod
    def scratch(cls) -> Scope:
        """For formulas that are swept or tried, and never printed."""
        return cls.of(Trace())

    @property
    def page(self) -> Page:
        """The same place, for a short sheet or a proof that is laid out as it is worked."""
        return Page(self.trace, self.group, self.prefix, self.owner)

    def working(self) -> Scope:
        """Gathers its steps in a group of their own, which is printed only if a page adds it."""
        return self._within(Group())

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

    def datum(
        self, label: str, notation: str, value: float, unit: str, origin: Origin, *, key: str = ""
    ) -> Symbol:
        return self._add(self._symbol(label, notation, value, unit, key, origin=origin))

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
        symbol.derivation = self._add(Step(symbol, formula, source, tuple(when), note))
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
        symbol.derivation = self._add(Solved(symbol, table, uses, source))
        return symbol

    def check(
        self,
        label: str,
        demand: Symbol,
        capacity: Symbol | None,
        *,
        key: str = "",
        case: Text | str = "",
        under: Loaded | None = None,
    ) -> Check:
        """`case` is the words for what was checked, and `under` is the load case itself."""
        limit = capacity.value * float(factor(capacity.unit, demand.unit)) if capacity else None
        name, sides = self.prefix + (key or label.rpartition(".")[2]), (demand, capacity)
        check = Check(
            name, Text(label), demand.value, limit, demand.unit, case, sides, self.owner, under
        )
        self.trace.checks.append(check)
        return self._add(check)

    def doubt(self, kind: Declared, which: object = "", /, **values: Any) -> None:
        """Keeps the sheet from OK until it is answered. `which` stands for the * of its key."""
        label, name = kind.wording, self.prefix + kind.key.replace("*", str(which))
        if name not in self.trace.doubts:
            doubt = Doubt(name, Text(label, **values), Text(f"{label}_mend", **values), kind)
            self.trace.doubts[name] = self._add(doubt)

    def condition(
        self, label: str, actual: Symbol | Text | None = None, met: bool | None = None
    ) -> None:
        """A condition of use. One that is not met is a doubt, named for its label."""
        name, subject = label.rpartition(".")[2], Text(label)
        self.trace.conditions.append(
            Condition(subject, actual, met, self.owner, self.prefix + name)
        )
        if met is not None and not met:
            member, own = f"{self.owner}: " if self.owner else "", self.working()
            own.doubt(SheetDoubt.OUT_OF_RANGE, name, member=member, subject=subject, actual=actual)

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
        table = self._add(Table(caption, [Head(Text("book.pass")), *heads], counted, note))
        self.trace.iterations.append(Iteration(self.prefix + name, table, tolerance))
        return table
