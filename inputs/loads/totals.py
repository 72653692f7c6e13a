"""Tells rows of totals from columns, by their words and by their sums."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from inputs.loads.rows import NAMING
from inputs.problems import Invalid
from inputs.reading import scalars
from inputs.reading.document import Fields
from inputs.reading.table_words import names_a_statistic, names_a_sum

# total: passed over. mismatched: called a total, but no sum. suspect: a sum, but not called one.
Finding = Literal["total", "mismatched", "suspect"]


@dataclass(frozen=True)
class Entry:
    line: int
    id: str
    pile: str
    others: str  # the words of the row's other cells
    numbers: dict[str, float]  # forces and the count, by field

    @classmethod
    def of(cls, column: Fields) -> "Entry":
        """For a column gathered from several rows."""
        numbers = {}
        for name, typed in {**column, **column.get("cases", {})}.items():
            if name not in ("cases", "pile", "x", "y", *NAMING):
                with suppress(Invalid):
                    numbers[name] = float(scalars.number_and_unit(typed)[0])
        mark = "-".join(column[name] for name in NAMING if name in column)
        return cls(column.origin.line or 0, mark, column.get("pile", ""), "", numbers)

    @property
    def called_statistic(self) -> bool:
        return names_a_statistic(self.id)

    @cached_property
    def called_total(self) -> bool:
        words = f"{self.id} {self.pile}" if self.id else f"{self.pile} {self.others}".strip()
        return names_a_sum(words) or self.called_statistic

    @cached_property
    def shape(self) -> str:
        return re.sub(r"\d+", "9", re.sub("[A-Za-z]", "a", self.id))


@dataclass
class _Sum:
    rows: int = 0
    numbers: defaultdict[str, float] = field(default_factory=lambda: defaultdict(float))

    def add(self, entry: Entry) -> None:
        self.rows += 1
        for name, value in entry.numbers.items():
            self.numbers[name] += value

    def gives(self, entry: Entry, name: str) -> bool:
        total = self.numbers[name]
        rounding = 0 if name == "count" else min(0.5 * (self.rows + 1), 0.002 * abs(total))
        return name in entry.numbers and abs(entry.numbers[name] - total) <= rounding


def _is_sum(entry: Entry, run: _Sum, usual_shape: bool) -> bool:
    """The more a row looks like a column, the more must agree: 500, 500, 1000 is common."""
    if not entry.numbers.get("long") or not run.gives(entry, "long"):
        return False
    if entry.called_total:
        return True
    others = [run.gives(entry, k) for k, value in entry.numbers.items() if k != "long" and value]
    if names_a_sum(entry.others) or not (usual_shape or re.search(r"\d", entry.id)):
        return run.rows >= 2
    if usual_shape:
        return any(others) and run.rows >= (3 if all(others) else 4)
    return run.rows >= 2 and any(others)


def _sums(entries: list[Entry], shapes: Counter[str]) -> Iterator[int]:
    """Lines that add up all before them, all since the last total, or all of their pile."""
    whole, recent, by_pile = _Sum(), _Sum(), defaultdict[str, _Sum](_Sum)
    for entry in entries:
        usual = bool(entry.id) and shapes[entry.shape] > len(entries) / 2
        summed = any(_is_sum(entry, run, usual) for run in (whole, recent, by_pile[entry.pile]))
        if summed:
            yield entry.line
        if summed or entry.called_total:
            recent = _Sum()
        else:
            for run in (whole, recent, by_pile[entry.pile]):
                run.add(entry)


def find_totals(entries: list[Entry]) -> dict[int, Finding]:
    shapes = Counter(entry.shape for entry in entries)
    sums = {*_sums(entries, shapes), *_sums(entries[::-1], shapes)}  # a total may stand above
    forces = [e.numbers["long"] for e in entries if "long" in e.numbers and not e.called_total]
    statistics = (min(forces), max(forces), sum(forces) / len(forces)) if forces else ()
    findings: dict[int, Finding] = {}
    for entry in entries:
        if entry.line in sums:
            sure = entry.called_total or not (entry.id or entry.pile)
            findings[entry.line] = "total" if sure else "suspect"
        elif entry.called_total:
            force = entry.numbers.get("long")
            agrees = force is None or (
                entry.called_statistic and any(abs(force - x) <= 0.5 for x in statistics)
            )
            findings[entry.line] = "total" if agrees else "mismatched"
    return findings
