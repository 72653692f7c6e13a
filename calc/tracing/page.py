"""The page, on which a result is presented. Nothing here changes a check or a doubt."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from calc.tracing.expression import Symbol
from calc.tracing.items import Curve, Declared, Doubt, Head, Heading, Paragraph, Table
from calc.tracing.tables import Entry, cell_of, table_of
from calc.tracing.trace import AnItem, Place
from inputs.text import Text


class Page(Place):
    """`label` is always a wording key."""

    __slots__ = ()

    def add(self, item: AnItem) -> AnItem:
        return self._add(item)

    def show(self, *symbols: Symbol) -> None:
        """Prints each one's own step, or its origin if it is an input."""
        for symbol in symbols:
            self._add(symbol.derivation or symbol)

    def heading(self, level: int, label: str, /, **values: Any) -> None:
        self._add(Heading(level, Text(label, **values)))

    def say(self, label: str, /, **values: Any) -> None:
        self._add(Paragraph(Text(label, **values)))

    def note(self, label: str, /, **values: Any) -> None:
        self._add(Paragraph(Text(label, **values), "note"))

    def remark(self, text: Text) -> None:
        """Advice, or a choice on the safe side. It is said in the summary too, and is no doubt."""
        self._add(Paragraph(text, "remark"))
        self.trace.remarks.append(text)

    def table(
        self,
        caption: Text,
        rows: Sequence[Sequence[Entry]],
        note: Text | None = None,
        heads: Sequence[Head] = (),
    ) -> Table:
        """Without `heads`, each column is headed by its own cells, and no rows print nothing."""
        if heads:
            return self._add(Table(caption, heads, [list(map(cell_of, x)) for x in rows], note))
        table = table_of(caption, rows, note)
        return self._add(table) if rows else table

    def for_table(self, title: str, rows: int, most: int = 20) -> "Page":
        """The body for a short table, and the appendix for a long one."""
        return self.routine(title) if rows > most else self

    def doubts(self, kinds: Iterable[Declared]) -> None:
        """Prints those of these kinds that were raised under this prefix, each only once."""
        wanted = set(kinds)
        own = [x for x in self.trace.doubts.values() if x.kind in wanted]
        if own := [x for x in own if x.key.startswith(self.prefix)]:
            printed = {x for x in self.trace.items() if isinstance(x, Doubt)}
            self.group.items += (x for x in own if x not in printed)

    def curve(self, curve: Curve) -> Curve:
        self.trace.curves.append(replace(curve, key=self.prefix + curve.key))
        return curve

    def leave_unchecked(self, *labels: str) -> None:
        self.trace.not_checked += map(Text, labels)
