"""A figure's words: measured in the book's fonts, with their symbols set as in the text."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from html import escape
from typing import Any

from reportgen.book import fonts
from reportgen.book.maths import boxes
from reportgen.language import notation
from reportgen.language.wording import Wording

_NAMED = re.compile(r"(?<!\S)\S+(?= = )|(?<= )(?P<letter>[A-Za-zα-ω])(?= \((?:kN|mm?|1/m|%))")
_SYMBOL_SCALE = 1.12
_SUBSCRIPT_SCALE = 0.75
_SUBSCRIPT_DROP = 0.22  # of the size
_MIDDLE = 0.37  # of the size, from the baseline to the middle of a line


def _size_of(piece: notation.Piece, size: float) -> float:
    return size * _SYMBOL_SCALE * (_SUBSCRIPT_SCALE if piece.level == "sub" else 1)


def _spans(runs: list[str | notation.Pieces], size: float) -> str:
    spans, level = [], 0.0

    def add(text: str, drop: float = 0, style: str = "") -> None:
        nonlocal level
        shift = f' dy="{drop - level:.2f}"' if drop != level else ""
        # A renderer may drop a plain space at the end of a span.
        spans.append(f"<tspan{shift}{style}>{escape(re.sub('^ | $', chr(0xA0), text))}</tspan>")
        level = drop

    for run in runs:
        if isinstance(run, str):
            add(run)
            continue
        for piece in run:
            lowered, own = piece.level == "sub", _size_of(piece, size)
            style = f' font-family="{fonts.MATHS}" font-size="{own:.2f}" font-weight="400"'
            style += ' font-style="italic"' * piece.italic
            add(piece.text, size * _SUBSCRIPT_DROP * lowered, style)
    return "".join(spans)


@dataclass(frozen=True)
class Writing:
    """One line."""

    runs: list[str | notation.Pieces]
    size: float
    bold: bool = False

    def _width_of(self, run: str | notation.Pieces) -> float:
        if isinstance(run, str):
            return self.size * (fonts.SANS_BOLD if self.bold else fonts.SANS).width(run)
        return sum(boxes.text(x.text, _size_of(x, self.size), x.italic).width for x in run)

    @cached_property
    def width(self) -> float:
        return sum(map(self._width_of, self.runs))

    def in_two(self) -> list["Writing"]:
        """Broken at the space nearest its middle. Empty if it has none, or holds a symbol."""
        text, *more = self.runs or [""]
        if more or not isinstance(text, str) or " " not in text:
            return []
        spaces = (at for at, character in enumerate(text) if character == " ")
        at = min(spaces, key=lambda at: abs(2 * self._width_of(text[:at]) - self.width))
        return [Writing([part], self.size, self.bold) for part in (text[:at], text[at + 1 :])]

    def svg(self, x: float, y: float, upright: bool = False) -> str:
        """With its middle at the point."""
        style = f'x="{x - self.width / 2:.2f}" y="{y + _MIDDLE * self.size:.2f}"'
        style += f' font-size="{self.size:.2f}"' + ' font-weight="700"' * self.bold
        style += f' transform="rotate(-90 {x:.2f} {y:.2f})"' * upright
        plain = [run for run in self.runs if isinstance(run, str)]
        shown = escape("".join(plain)) if plain == self.runs else _spans(self.runs, self.size)
        return f"<text {style}>{shown}</text>"


@lru_cache(4)
def _by_plain_text(notations: tuple[str, ...]) -> dict[str, notation.Pieces]:
    pieces = map(notation.symbol, notations)
    return {notation.as_plain(p): p for p in pieces if not any(x.barred for x in p)}


class Lettering:
    def __init__(self, words: Wording, notations: Iterable[str]) -> None:
        self._words = words
        self._known = _by_plain_text(tuple(notations))

    def _recognised(self, run: str | notation.Pieces) -> list[str | notation.Pieces]:
        """A symbol that was written as plain text: the chapter's own, or an axis's one letter."""
        found = _NAMED.search(run) if isinstance(run, str) else None
        if found and found["letter"]:
            symbol = notation.symbol(found[0])
        elif not (found and (symbol := self._known.get(found[0], ()))):
            return [run]
        return [part for part in (run[: found.start()], symbol, run[found.end() :]) if part]

    def runs(self, text: Any) -> list[str | notation.Pieces]:
        return [part for run in self._words.runs(text) for part in self._recognised(run)]

    def line(self, words: Any) -> str:
        return self._words.plain(words).replace("\n", " ")

    def writing(self, words: Any, size: float, bold: bool = False) -> Writing:
        runs = [run.replace("\n", " ") if isinstance(run, str) else run for run in self.runs(words)]
        return Writing(runs, size, bold)
