"""Numbers a sheet's equations, tables, figures and headings, and knows where each symbol lives."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from calc.tracing.expression import Symbol
from calc.tracing.figure import Figure
from calc.tracing.items import Check, Heading, Item, Solved, Step, Table
from calc.tracing.trace import Trace
from inputs.office.notes import Note
from inputs.text import Text
from reportgen.book.excerpts import Row, excerpts
from reportgen.book.outline import Inputs, Part, Routine, outline, symbols_of


@dataclass(frozen=True)
class Place:
    anchor: str
    number: Text | str


class Index:
    """The appendix counts apart, with an A before each number, so a number tells where to look."""

    def __init__(self, trace: Trace, chapter: int, full: bool = False) -> None:
        self.trace = trace
        self.chapter = chapter
        self.body, self._renamed = outline(trace, full)
        self.items: list[Item] = []  # of the body and the appendix, in the calculation's order
        self.places: dict[int, Place] = {}  # by the id() of a part
        self.homes: dict[Symbol, Place] = {}
        self.tabulated: dict[Symbol, Table] = {}
        self.users: dict[Symbol, list[Symbol]] = {}
        self._count: Counter[str] = Counter()
        for note in trace.opening_notes:
            self.places[id(note)] = Place(self._next("note")[0], "")
        for part in self.body:
            self._number(part, "")
        self._excerpts = excerpts(self.items, full)
        for table in self.items:
            if isinstance(table, Table):
                self._adopt(table)
        for symbol in self._renamed:
            if home := self.homes.get(self.original(symbol)):
                self.homes[symbol] = home

    def original(self, symbol: Symbol) -> Symbol:
        """The printed value that a symbol is another name for, or else itself."""
        while symbol in self._renamed:
            symbol = self._renamed[symbol]
        return symbol

    def _next(self, kind: str, series: str = "") -> tuple[str, str]:
        self._count[kind + series] += 1
        start, count = f"{series}{self.chapter}", self._count[kind + series]
        return f"{kind}{start}-{count}", f"{start}.{count}"

    def _number(self, part: Part, series: str) -> None:
        if isinstance(part, Inputs):
            self.items += part.symbols
        elif not isinstance(part, Routine):
            self.items.append(part)
        if isinstance(part, Step | Solved):
            anchor, number = self._next("eq", series)
            place = self.homes[part.symbol] = Place(anchor, f"({number})")
            for operand in dict.fromkeys(map(self.original, part.uses)):
                self.users.setdefault(operand, []).append(part.symbol)
        elif isinstance(part, Table | Inputs):
            anchor, number = self._next("table", series)
            place = Place(anchor, Text("book.table_number", number=number))
            for symbol in part.symbols if isinstance(part, Inputs) else ():
                self.homes[symbol] = Place(self._next("in")[0], place.number)
        elif isinstance(part, Figure):
            anchor, number = self._next("figure", series)
            place = Place(anchor, Text("book.figure_number", number=number))
        elif isinstance(part, Routine):
            anchor, number = self._next("appendix")
            place = Place(anchor, Text("book.appendix_number", number=number.replace(".", "-")))
            for inner in part.parts:
                self._number(inner, "A")
        elif isinstance(part, Heading):
            place = Place(self._next("h")[0], self._heading_number(part.level))
        elif isinstance(part, Check | Note):
            place = Place(self._next("check" if isinstance(part, Check) else "note")[0], "")
        else:
            return
        self.places[id(part)] = place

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
        for symbol in (s for row in self.rows(table) for cell in row for s in symbols_of(cell)):
            if symbol not in self.homes and symbol not in self._renamed:
                self.homes[symbol] = Place(self._next("cell")[0], self.place(table).number)
                self.tabulated[symbol] = table

    def rows(self, table: Table) -> Sequence[Row]:
        """Those that are printed."""
        return self._excerpts.get(table, table.rows)

    def place(self, part: Part) -> Place:
        return self.places[id(part)]

    def equations(self) -> list[tuple[str, str, str]]:
        """Each printed step's number, with its sheet's id and its key."""
        steps = (item for item in self.items if isinstance(item, Step))
        return [(str(self.place(step).number), self.trace.id, step.symbol.key) for step in steps]
