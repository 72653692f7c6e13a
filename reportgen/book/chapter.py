"""One sheet as a chapter: its opening, its blocks, and its entries in the list of symbols."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cached_property

from markupsafe import Markup

from calc.section.positions import member_name
from calc.tracing import digits
from calc.tracing.expression import Symbol, family_of
from calc.tracing.items import Heading, Solved, Step
from inputs.text import Text
from reportgen.book.blocks import Block, Blocks, is_default, value_html
from reportgen.book.outline import Part
from reportgen.language import notation

_VERDICTS = {True: "book.within", False: "book.outside", None: "book.to_confirm"}
_MOST_NAMED = 4
_RUNNING = 30  # characters of a title that fit the page's foot


def _headings(blocks: Sequence[Block]) -> list[tuple[int, str, str]]:
    return [
        (b["level"], b["anchor"], Markup("{} {}").format(b["number"], b["title"]))
        for b in blocks
        if b["kind"] == "heading" and b["level"] <= 3
    ]


def _after_policy(body: Sequence[Part]) -> int:
    """A design approach comes first, before the conditions of use and the defaults."""
    sections = [(i, x) for i, x in enumerate(body) if isinstance(x, Heading) and x.level == 1]
    return sections[1][0] if sections[1:] and sections[0][1].title.key == "policy.heading" else 0


class Chapter:
    def __init__(self, blocks: Blocks) -> None:
        self._blocks = blocks
        self.index = blocks.index
        self.trace = blocks.index.trace
        self.blocks = blocks.of(self.index.body)
        self.appendix = [block for block in self.blocks if block["kind"] == "routine"]
        self.check_anchors = blocks.check_anchors
        self.workings = blocks.workings
        self.anchor = f"sheet{self.index.chapter}"
        self.number = blocks.words("book.chapter", number=self.index.chapter)
        self.title = blocks.words.plain(self.trace.title)
        self.heading = f"{self.number}　{self.title}"
        short = self.title if len(self.title) <= _RUNNING else f"{self.title[: _RUNNING - 1]}…"
        self.running_title = f"{self.number}　{short}"
        if self.trace.id:
            self.heading += f" ({self.trace.id})"
        self.notes = [blocks.note(note) for note in self.trace.opening_notes]
        self.assumptions = [blocks.html(text) for text in self.trace.assumptions]
        self.opening_at = _after_policy(self.index.body)
        self.not_checked = [blocks.html(text) for text in self.trace.not_checked]
        self.doubts = [blocks.doubt(doubt) for doubt in self.trace.doubts.values()]
        self.remarks = [blocks.words.html(text) for text in self.trace.remarks]

    @cached_property
    def contents(self) -> list[tuple[int, str, str]]:
        """Level, anchor and text."""
        use = (1, f"{self.anchor}-use", self._blocks.words("book.conditions"))
        return [
            (0, self.anchor, self.heading),
            *_headings(self.blocks[: self.opening_at]),
            *([use] if self.trace.conditions else []),
            *_headings(self.blocks[self.opening_at :]),
        ]

    def _valued(self, symbol: Symbol) -> Block:
        value = value_html(digits.shown(symbol), symbol.unit)
        return {
            "label": self._blocks.html(symbol.label),
            "name": notation.symbol_html(symbol.notation),
            "value": self._blocks.link(symbol, value),
            "member": symbol.key.rpartition(".")[0],
            "anchor": self.index.homes[symbol].anchor
            if symbol in self.index.homes
            else self.anchor,
        }

    @cached_property
    def conditions(self) -> list[Block]:
        """Members that meet a condition alike share its row."""
        words, rows = self._blocks.words, dict[tuple[str, str, str], Block]()
        for c in self.trace.conditions:
            answered = self.trace.doubt_key(c.key) in self.trace.answers
            verdict = words("book.accepted" if answered else _VERDICTS[c.met])
            row: Block = {
                "subject": self._blocks.html(c.subject),
                "members": [],
                "symbol": self._valued(c.actual) if isinstance(c.actual, Symbol) else None,
                "words": self._blocks.html(c.actual) if isinstance(c.actual, Text) else "",
                "met": c.met,
                "verdict": verdict,
            }
            shared = rows.setdefault((words.plain(c.subject), words.plain(c.actual), verdict), row)
            shared["members"] += [words.plain(member_name(c.member))] if c.member else []
        return list(rows.values())

    @cached_property
    def defaults(self) -> list[Block]:
        """Members that take the same default share its row, and are named if others differ."""
        alike = defaultdict[tuple[str, float], list[Symbol]](list)
        for symbol in filter(is_default, dict.fromkeys(self.trace.values.values())):
            alike[symbol.label.key, symbol.value].append(symbol)
        labels = Counter(label for label, _ in alike)

        def whose(symbols: list[Symbol]) -> str:
            members = list(dict.fromkeys(symbol.key.rpartition(".")[0] for symbol in symbols))
            names = [member_name(member) for member in members[:_MOST_NAMED] if member]
            return self._blocks.words.plain(names + ["…"] * (len(members) > _MOST_NAMED))

        return [
            self._valued(symbols[0]) | {"whose": whose(symbols) if labels[label] > 1 else ""}
            for (label, _), symbols in alike.items()
        ]

    @cached_property
    def headline(self) -> list[Block]:
        return [self._valued(symbol) for symbol in self.trace.headline]

    @cached_property
    def symbols(self) -> list[Block]:
        """Symbols that differ only by an index share an entry. Steps say where each came from."""
        index, families = self.index, dict[tuple[str, str, str], Symbol]()
        for symbol in index.homes:
            if symbol.notation and (symbol not in index.tabulated or symbol in index.users):
                stem = re.sub(r"\d+", "", family_of(symbol.notation))
                families.setdefault((stem, symbol.label.key, symbol.unit), symbol)
        names = {key: dict[str, None]() for key in families}
        for symbol in index.homes:
            family = family_of(symbol.notation)
            names.get((re.sub(r"\d+", "", family), symbol.label.key, symbol.unit), {})[family] = (
                None
            )
        return [
            {
                "names": [notation.symbol_html(name) for name in list(names[key])[:2]],
                "more_names": len(names[key]) > 2,
                "label": self._blocks.html(families[key].label),
                "unit": notation.as_html(notation.unit(key[2])),
                "anchor": index.homes[families[key]].anchor,
            }
            for key in sorted(families, key=lambda key: (key[0].lower(), key))
        ]

    @cached_property
    def works(self) -> list[str]:
        return [item.source.work for item in self.index.items if isinstance(item, Step | Solved)]
