"""Numbers a sheet's equations, tables, figures and headings, and knows where each symbol lives."""

from collections import Counter
from dataclasses import dataclass

from calc.tracing.expression import Symbol
from calc.tracing.figure import Figure
from calc.tracing.items import Cell, Check, Heading, Item, Solved, Step, Table
from calc.tracing.trace import Trace
from inputs.text import Text


@dataclass(frozen=True)
class Place:
    anchor: str
    number: Text | str


def symbols_of(cell: Cell) -> list[Symbol]:
    if isinstance(cell, Text):
        return [value for value in cell.values.values() if isinstance(value, Symbol)]
    return [cell] if isinstance(cell, Symbol) else []


class Index:
    def __init__(self, trace: Trace, chapter: int) -> None:
        self.trace = trace
        self.chapter = chapter
        self.items: list[Item] = list(trace.items())
        self.places: dict[int, Place] = {}  # by the id() of an item
        self.homes: dict[Symbol, Place] = {}
        self.tabulated: dict[Symbol, Table] = {}
        self.users: dict[Symbol, list[Symbol]] = {}
        self._count: Counter[str] = Counter()
        for item in self.items:
            self._number(item)
        for table in self.items:
            if isinstance(table, Table):
                self._adopt(table)

    def _next(self, kind: str) -> tuple[str, str]:
        self._count[kind] += 1
        return f"{kind}{self.chapter}-{self._count[kind]}", f"{self.chapter}.{self._count[kind]}"

    def _number(self, item: Item) -> None:
        if isinstance(item, Step | Solved):
            anchor, number = self._next("eq")
            place = self.homes[item.symbol] = Place(anchor, f"({number})")
            for operand in item.uses:
                self.users.setdefault(operand, []).append(item.symbol)
        elif isinstance(item, Symbol):
            place = self.homes[item] = Place(self._next("in")[0], "")
        elif isinstance(item, Table | Figure):
            anchor, number = self._next("table" if isinstance(item, Table) else "figure")
            place = Place(
                anchor,
                Text(
                    "book.table_number" if isinstance(item, Table) else "book.figure_number",
                    number=number,
                ),
            )
        elif isinstance(item, Heading):
            place = Place(self._next("h")[0], self._heading_number(item.level))
        elif isinstance(item, Check):
            place = Place(self._next("check")[0], "")
        else:
            return
        self.places[id(item)] = place

    def _heading_number(self, level: int) -> str:
        if level == 1:
            self._count.update(["part"])
            self._count["clause"] = 0
            return f"{self._count['part']}."
        if level == 2:
            self._count.update(["clause"])
            return f"({self._count['clause']})"
        return ""

    def _adopt(self, table: Table) -> None:
        """A symbol with no line of its own lives in the first table that shows it."""
        for symbol in (s for row in table.rows for cell in row for s in symbols_of(cell)):
            if symbol not in self.homes:
                self.homes[symbol] = Place(self._next("cell")[0], self.place(table).number)
                self.tabulated[symbol] = table

    def place(self, item: Item) -> Place:
        return self.places[id(item)]

    def equations(self) -> list[tuple[str, str, str]]:
        """Each printed step's number, with its sheet's id and its key."""
        steps = (item for item in self.items if isinstance(item, Step))
        return [(str(self.place(step).number), self.trace.id, step.symbol.key) for step in steps]
