"""The values behind a check that holds only numbers, as the ratios of some tables do."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

from calc.tracing.expression import Symbol
from calc.tracing.items import Check
from calc.tracing.trace import Trace
from reportgen.language.wording import Wording


class Sides:
    def __init__(self, trace: Trace) -> None:
        self._trace = trace

    @cached_property
    def _by_size(self) -> dict[tuple[float, str], list[tuple[str, Symbol]]]:
        found = defaultdict(list)
        for key, symbol in self._trace.values.items():
            found[abs(symbol.value), symbol.unit].append((key.rpartition(".")[0], symbol))
        return found

    @cached_property
    def _by_member(self) -> dict[str, list[Symbol]]:
        found = defaultdict(list)
        for key, symbol in self._trace.values.items():
            found[key.rpartition(".")[0]].append(symbol)
        return found

    @cached_property
    def _worked(self) -> list[Check]:
        return [check for check in self._trace.checks if check.symbols]

    @staticmethod
    def _named_by(check: Check) -> str:
        return f" {check.member} {Wording('en').plain(check.case)} "  # English keeps to the ids

    @staticmethod
    def _is_among(member: str, named: str) -> bool:
        return all(f" {part} " in named for part in member.split("."))

    def of(self, check: Check, row: Iterable[Symbol]) -> tuple[Symbol | None, Symbol | None]:
        """Its demand and its capacity: each the very number, in its row or of a member that it
        names. None where there is no such value."""
        if check.symbols:
            return check.symbols
        named, beside = self._named_by(check), list(row)

        def side(value: float | None) -> Symbol | None:
            if value is None:
                return None
            size = abs(value), check.unit
            near = [x for x in beside if (abs(x.value), x.unit) == size]
            # A nought is no sign that two values are the same one.
            others = self._by_size.get(size, ()) if value and not near else ()
            return next(iter(near or [x for of, x in others if self._is_among(of, named)]), None)

        return side(check.demand), side(check.capacity)

    def results_of(self, check: Check) -> list[Symbol]:
        """What was worked out for its member: in its load case, if any is named for that."""
        own = self._by_member.get(check.member, ()) if check.member else ()
        results = [symbol for symbol in own if symbol.derivation]
        case = check.under.name if check.under else ""
        return [symbol for symbol in results if symbol.notation.endswith(case)] or results

    def examples_for(self, check: Check, cells: Iterable[object]) -> list[Check]:
        """The checks of its kind that are worked in full, for the pile that it or its row names."""
        named = self._named_by(check) + "".join(f"{x} " for x in cells if isinstance(x, str))
        alike = [other for other in self._worked if other.kind == check.kind]
        own = [other for other in alike if self._is_among(other.member, named)]
        return own or [x for x in alike if self._is_among(x.member.partition(".")[0], named)]
