"""A figure's words: matplotlib places them as plain text, and then their symbols are set."""

import re
from collections.abc import Iterable
from html import escape, unescape
from typing import Any

from reportgen.book import fonts
from reportgen.language import notation
from reportgen.language.wording import Wording

_NAMED = re.compile(r"(?<!\S)\S+(?= = )|(?<= )(?P<letter>[A-Za-zα-ω])(?= \((?:kN|mm?|1/m|%))")
_SYMBOL_SCALE = 1.12
_SUBSCRIPT_SCALE = 0.75
_SUBSCRIPT_DROP = 0.22  # of the size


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
            lowered = piece.level == "sub"
            own = size * _SYMBOL_SCALE * (_SUBSCRIPT_SCALE if lowered else 1)
            style = f' font-family="{fonts.MATHS}" font-size="{own:.2f}" font-weight="400"'
            style += ' font-style="italic"' * piece.italic
            add(piece.text, size * _SUBSCRIPT_DROP * lowered, style)
    return "".join(spans)


class Lettering:
    def __init__(self, words: Wording, notations: Iterable[str]) -> None:
        self._words = words
        pieces = (notation.symbol(each) for each in notations)
        self._known = {notation.as_plain(p): p for p in pieces if not any(x.barred for x in p)}
        self._with_symbols: dict[str, list[str | notation.Pieces]] = {}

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

    def line(self, text: Any) -> str:
        plain, runs = self._words.plain(text), self.runs(text)
        if not all(isinstance(run, str) for run in runs):
            self._with_symbols[plain] = runs
        return " ".join(plain.split("\n"))

    def set_symbols(self, svg: str) -> str:
        def reset(text: re.Match[str]) -> str:
            runs = self._with_symbols.get(unescape(text[2]))
            size = re.search(r"([\d.]+)px", text[1])
            return f"{text[1]}{_spans(runs, float(size[1]))}</text>" if runs and size else text[0]

        return re.sub(r"(<text [^>]*>)([^<]*)</text>", reset, svg)
