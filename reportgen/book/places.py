"""Finds the place in a book that the engineer names: by its title, or by a key."""

import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from markupsafe import Markup

from calc.section.positions import member_name
from calc.tracing.expression import Symbol
from calc.tracing.figure import Figure
from calc.tracing.items import Check, Heading, Table
from inputs.office.notes import Note
from inputs.text import Text
from reportgen.book.chapter import Chapter
from reportgen.language import notation
from reportgen.language.wording import LANGUAGES, Wording

_DASHES = str.maketrans("–−‐", "---")


@dataclass(frozen=True)
class Spot:
    anchor: str
    name: Markup


def _folded(title: str) -> str:
    return "".join(unicodedata.normalize("NFKC", title).translate(_DASHES).casefold().split())


def _spaced(*parts: Markup | str) -> Markup:
    return Markup(" ").join(filter(None, parts))


class _ChapterPlaces:
    def __init__(self, chapter: Chapter, words: Wording) -> None:
        self._chapter, self._words = chapter, words
        self._index, self._trace = chapter.index, chapter.trace
        self.whole = Spot(chapter.anchor, Markup.escape(chapter.heading))

    def _titled(self) -> Iterator[tuple[Text | str, Spot]]:
        """A heading comes before a table or a figure of the same name."""
        html, index = self._words.html, self._index
        yield self._trace.title, self.whole
        if self._trace.conditions:
            title = Text("book.conditions")
            yield title, Spot(f"{self._chapter.anchor}-use", html(title))
        items = [*self._trace.opening_notes, *index.items]
        for item in sorted(items, key=lambda item: isinstance(item, Table | Figure)):
            if isinstance(item, Table | Figure):
                place = index.place(item)
                name = _spaced(html(place.number), html(item.caption))
                yield item.caption, Spot(place.anchor, name)
            elif isinstance(item, Heading | Note) and item.title:
                yield item.title, Spot(index.place(item).anchor, html(item.title))

    @cached_property
    def titles(self) -> dict[str, Spot]:
        """In both languages, so that one input serves for both books."""
        found: dict[str, Spot] = {}
        for title, spot in self._titled():
            for language in LANGUAGES:
                found.setdefault(Wording(language).plain(title), spot)
        return found

    @cached_property
    def _by_title(self) -> dict[str, Spot]:
        return {_folded(title): spot for title, spot in reversed(self.titles.items())}

    def _of_check(self, check: Check) -> Spot:
        name = _spaced(*map(self._words.html, (member_name(check.member), check.label)))
        return Spot(self._chapter.check_anchors.get(check, self.whole.anchor), name)

    def _of_symbol(self, symbol: Symbol) -> Spot:
        """One that the book does not print leads to the same step of another member."""
        homes, html = self._index.homes, self._words.html
        alike = (home for other, home in homes.items() if other.label.key == symbol.label.key)
        home = homes.get(symbol) or next(alike, None)
        name = _spaced(html(symbol.label), notation.symbol_html(symbol.notation))
        if home is None:
            return Spot(self.whole.anchor, name)
        return Spot(home.anchor, _spaced(name, html(home.number)))

    @cached_property
    def keys(self) -> dict[str, Symbol | Check]:
        """A member's key stands for its governing check."""
        checks = sorted(self._trace.checks, key=lambda check: check.severity)
        members = {check.member: check for check in checks}
        members |= {check.member.partition(".")[0]: check for check in checks}
        return {**members, **self._trace.values, **{check.key: check for check in checks}}

    def by_title(self, title: str) -> Spot | None:
        return self._by_title.get(_folded(title))

    def by_key(self, key: str) -> Spot | None:
        if key in self._trace.doubts:
            answered = key in self._trace.answers
            title = Text("summary.answered" if answered else "summary.open")
            return Spot("summary", self._words.html(title))
        found = self.keys.get(key)
        if isinstance(found, Check):
            return self._of_check(found)
        return None if found is None else self._of_symbol(found)


class Places:
    def __init__(self, chapters: Sequence[Chapter], words: Wording) -> None:
        self._words = words
        self._chapters = {c.trace.id: _ChapterPlaces(c, words) for c in chapters}
        self._own = {"summary": "book.summary"}
        if any(chapter.works for chapter in chapters):
            self._own |= {"symbols": "book.symbols", "sources": "book.sources"}

    def find(self, typed: str) -> list[Spot]:
        """A title with no sheet's id before it is sought in every chapter."""
        for sheet, chapter in self._chapters.items():
            if typed == sheet:
                return [chapter.whole]
            rest = typed.removeprefix(f"{sheet}.")
            if rest != typed and (spot := chapter.by_key(rest) or chapter.by_title(rest)):
                return [spot]
        for anchor, title in self._own.items():
            if _folded(typed) in (_folded(Wording(language)(title)) for language in LANGUAGES):
                return [Spot(anchor, self._words.html(Text(title)))]
        return list(filter(None, (each.by_title(typed) for each in self._chapters.values())))

    def names(self) -> Iterator[str]:
        """All that can be found, for a suggestion."""
        for sheet, chapter in self._chapters.items():
            yield from (sheet, *chapter.titles, *(f"{sheet}.{key}" for key in chapter.keys if key))
