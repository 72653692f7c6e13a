"""One sheet as a chapter: its opening, its blocks, and its rows of the summary and the symbols."""

import re
from functools import cached_property

from markupsafe import Markup

from calc.tracing import digits
from calc.tracing.expression import Symbol
from calc.tracing.items import Check, Solved, Step
from inputs.text import Text
from reportgen.book.blocks import Block, Blocks, is_default, note_block, value_html
from reportgen.language import notation
from reportgen.results.results import verdict_of

_MOST_PLACES = 14
_MOST_TABULATED_FAILURES = 40
_VERDICTS = {True: "book.within", False: "book.outside", None: "book.to_confirm"}


class Chapter:
    def __init__(self, blocks: Blocks) -> None:
        self._blocks = blocks
        self._index = blocks.index
        self.trace = blocks.index.trace
        self.blocks = list(blocks)
        self.anchor = f"sheet{self._index.chapter}"
        self.number = blocks.words("book.chapter", number=self._index.chapter)
        self.title = blocks.words.plain(self.trace.title)
        self.heading = f"{self.number}　{self.title}"
        if self.trace.id:
            self.heading += f" ({self.trace.id})"
        self.notes = [note_block(note) for note in self.trace.opening_notes]
        self.assumptions = [blocks.html(text) for text in self.trace.assumptions]
        self.not_checked = [blocks.html(text) for text in self.trace.not_checked]
        self.doubts = [blocks.doubt(doubt) for doubt in self.trace.doubts.values()]
        self.remarks = [blocks.words.html(text) for text in self.trace.remarks]

    @cached_property
    def contents(self) -> list[tuple[int, str, str]]:
        """Level, anchor and text."""
        entries = [(0, self.anchor, self.heading)]
        if self.trace.conditions:
            entries.append((1, f"{self.anchor}-use", self._blocks.words("book.conditions")))
        return entries + [
            (b["level"], b["anchor"], Markup("{} {}").format(b["number"], b["title"]))
            for b in self.blocks
            if b["kind"] == "heading" and b["level"] <= 3
        ]

    def _valued(self, symbol: Symbol) -> Block:
        value = value_html(digits.shown(symbol), symbol.unit)
        return {
            "label": self._blocks.html(symbol.label),
            "name": notation.symbol_html(symbol.notation),
            "value": self._blocks.link(symbol, value),
            "member": symbol.key.rpartition(".")[0],
            "anchor": self._index.homes[symbol].anchor
            if symbol in self._index.homes
            else self.anchor,
        }

    @cached_property
    def conditions(self) -> list[Block]:
        return [
            {
                "subject": self._blocks.html(c.subject),
                "member": c.member,
                "symbol": self._valued(c.actual) if isinstance(c.actual, Symbol) else None,
                "words": self._blocks.html(c.actual) if isinstance(c.actual, Text) else "",
                "met": c.met,
                "verdict": self._blocks.words(
                    "book.accepted" if c.key in self.trace.answers else _VERDICTS[c.met]
                ),
            }
            for c in self.trace.conditions
        ]

    @cached_property
    def defaults(self) -> list[Block]:
        used = {
            (s.label.key, s.value): s for s in reversed(self.trace.values.values()) if is_default(s)
        }
        return [self._valued(symbol) for symbol in reversed(used.values())]

    @cached_property
    def headline(self) -> list[Block]:
        return [self._valued(symbol) for symbol in self.trace.headline]

    def _summary_row(self, check: Check) -> Block:
        demand, capacity = check.sides
        return {
            "label": self._blocks.html(check.label),
            "case": self._blocks.words.html(check.case),
            "demand": value_html(demand),
            "capacity": value_html(capacity) if capacity else "—",
            "unit": notation.as_html(notation.unit(check.unit)),
            "ratio": check.ratio_text,
            "ok": check.ok,
            "verdict": verdict_of(self.trace, check, self._blocks.words),
            "anchor": self._blocks.check_anchors.get(check.key, self.anchor),
        }

    @cached_property
    def summary(self) -> Block:
        listed, tabulated = self.trace.summary_checks(_MOST_TABULATED_FAILURES)
        failed = sum(not check.ok for check in tabulated)
        more = Text("book.more_checks", count=len(tabulated), failed=failed)
        return {
            "rows": [self._summary_row(check) for check in listed],
            "more": self._blocks.html(more) if tabulated else None,
        }

    @cached_property
    def symbols(self) -> list[Block]:
        """Symbols that differ only by an index share a row."""
        index, families = self._index, dict[tuple[str, str, str], list[Symbol]]()
        for symbol in index.homes:
            if symbol not in index.tabulated or symbol in index.users:
                family = (re.sub(r"\d+", "", symbol.notation), symbol.label.key, symbol.unit)
                families.setdefault(family, []).append(symbol)
        rows = []
        for (_, _, unit), members in sorted(
            families.items(), key=lambda pair: (pair[0][0].lower(), pair[0])
        ):
            names = list(dict.fromkeys(symbol.notation for symbol in members))
            homes = (index.homes[symbol] for symbol in members)
            numbered = ((self._blocks.html(home.number), home.anchor) for home in homes)
            # An input has no number, and is found by its page.
            places = {number or anchor: (number, anchor) for number, anchor in numbered}
            rows.append(
                {
                    "names": [notation.symbol_html(name) for name in names[:3]],
                    "more_names": len(names) > 3,
                    "label": self._blocks.html(members[0].label),
                    "unit": notation.as_html(notation.unit(unit)),
                    "places": list(places.values())[:_MOST_PLACES],
                    "more_places": len(places) > _MOST_PLACES,
                }
            )
        return rows

    @cached_property
    def works(self) -> list[str]:
        return [item.source.work for item in self._index.items if isinstance(item, Step | Solved)]
