"""Symbols, units and numbers as pieces that HTML, SVG and plain text each set in their own way.

In a notation, `_` starts a subscript: `σ_ce`, `p_w·σ_spa`, `θ_o,c1`.
Braces hold any other subscript: `σ_{許容}`.
"""

import re
from functools import cache, lru_cache
from typing import Literal, NamedTuple

from markupsafe import Markup, escape

_OVERBAR = "\u0304"
_FIRST_WIDE = "\u2e80"  # kana and kanji have no italics
_LOAD_CASE = r"L[-+][SWE][xy]?|[WE][XY]?[-+]"  # one subscript, though it holds a sign
_TOKEN = re.compile(
    rf"_(\{{[^}}]+\}}|{_LOAD_CASE}|[a-z]*\([a-z]+\)|[A-Za-z0-9,]+)|(sin|cos|tan|cot)|(.\u0304?)"
)
_RAISED = {"2": "²", "3": "³", "4": "⁴"}  # the bundled fonts have no others


class Piece(NamedTuple):
    text: str
    level: Literal["base", "sub", "sup"] = "base"
    italic: bool = False
    barred: bool = False


Pieces = tuple[Piece, ...]


@cache
def symbol(notation: str) -> Pieces:
    pieces = []
    for subscript, function, character in _TOKEN.findall(notation):
        if subscript:
            pieces.append(Piece(subscript.strip("{}").replace("-", "−"), "sub"))
        elif function:
            pieces.append(Piece(function))
        else:
            letter = character[0]
            italic = letter.isalpha() and letter < _FIRST_WIDE and not "Α" <= letter <= "Ω"
            pieces.append(Piece(letter, italic=italic, barred=character.endswith(_OVERBAR)))
    return tuple(pieces)


@cache
def unit(name: str) -> Pieces:
    spelled = {"1/m": "m−1", "deg": "°"}.get(name, name.replace("*", "·"))
    parts = re.split(r"(?<=[A-Za-z])(−?\d)", spelled)
    return tuple(
        Piece(part, "sup" if index % 2 else "base") for index, part in enumerate(parts) if part
    )


@lru_cache(4096)
def number(text: str) -> Pieces:
    mantissa, _, power = text.replace("-", "−").partition("e")
    return (Piece(f"{mantissa}×10"), Piece(power, "sup")) if power else (Piece(mantissa),)


def quantity(text: str, unit_name: str) -> Pieces:
    gap = (Piece("\u00a0"),) if unit_name not in ("", "deg") else ()
    return number(text) + gap + unit(unit_name)


def as_plain(pieces: Pieces) -> str:
    texts = (_RAISED.get(p.text, f"^{p.text}") if p.level == "sup" else p.text for p in pieces)
    return "".join(texts).replace("\u00a0", " ").replace("m^−1", "/m")


def as_html(pieces: Pieces) -> Markup:
    html = Markup()
    for piece in pieces:
        if piece.level != "base":
            html += Markup("<{0}>{1}</{0}>").format(piece.level, piece.text)
        elif piece.italic:
            tag = '<i class="bar">{}</i>' if piece.barred else "<i>{}</i>"
            html += Markup(tag).format(piece.text)
        else:
            html += escape(piece.text)
    return html


@cache
def symbol_html(notation: str) -> Markup:
    return Markup('<span class="m">{}</span>').format(as_html(symbol(notation)))
