"""Boxes of typeset mathematics. Lengths are CSS pixels; y runs down from the baseline."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from itertools import groupby
from typing import NamedTuple

from calc.tracing.expression import Symbol
from reportgen.book.fonts import ROMAN, SANS, maths_width
from reportgen.language.notation import Pieces

SIZE = 13.0
SCRIPT = 0.72
_AXIS = 0.255  # the height of a minus sign, in ems
_ASCENT, _DESCENT = 0.72, 0.22


class Glyphs(NamedTuple):
    text: str
    size: float
    italic: bool
    words: bool = False  # in the text font


class Stroke(NamedTuple):
    """Straight segments through the points, or with `curved` one cubic curve."""

    points: tuple[tuple[float, float], ...]
    curved: bool = False


@dataclass(slots=True)
class Box:
    """Never changed once made, since boxes are shared. A frozen class is slower to make."""

    width: float
    ascent: float = 0
    descent: float = 0
    contents: tuple[tuple[float, float, "Box | Glyphs | Stroke"], ...] = ()
    symbol: Symbol | None = None  # what the whole box links to
    is_word: bool = False  # a name or a number, which a search should find whole

    def linked(self, symbol: Symbol) -> "Box":
        return Box(self.width, self.ascent, self.descent, self.contents, symbol, self.is_word)


def _words(characters: str, size: float) -> Box:
    """Japanese in a name. The text font is drawn larger than the maths font, so it is set less."""
    size *= 0.88
    glyphs = Glyphs(characters, size, False, True)
    return Box(SANS.width(characters) * size, 0.88 * size, _DESCENT * size, ((0, 0, glyphs),))


def in_maths_font(character: str) -> bool:
    return ord(character) in ROMAN.characters


def text(characters: str, size: float, italic: bool = False) -> Box:
    if not characters.isascii() and not all(map(in_maths_font, characters)):
        runs = [(known, "".join(run)) for known, run in groupby(characters, in_maths_font)]
        return row([text(run, size, italic) if known else _words(run, size) for known, run in runs])
    width = maths_width(characters, italic) * size
    return Box(width, _ASCENT * size, _DESCENT * size, ((0, 0, Glyphs(characters, size, italic)),))


def row(boxes: Sequence[Box]) -> Box:
    if len(boxes) == 1:
        return boxes[0]
    x, ascent, descent, contents = 0.0, 0.0, 0.0, []
    for box in boxes:
        contents.append((x, 0.0, box))
        x += box.width
        ascent = box.ascent if box.ascent > ascent else ascent
        descent = box.descent if box.descent > descent else descent
    return Box(x, ascent, descent, tuple(contents))


def raised(box: Box, height: float) -> Box:
    return Box(box.width, box.ascent + height, box.descent - height, ((0, -height, box),))


@cache
def operator(sign: str, size: float, space: float = 0.2) -> Box:
    box = text(sign, size)
    contents = ((space * size, 0, Glyphs(sign, size, False)),)
    return Box(box.width + 2 * space * size, box.ascent, box.descent, contents)


@lru_cache(4096)
def pieces(parts: Pieces, size: float) -> Box:
    boxes = []
    for part in parts:
        if part.level != "base":
            script = row([Box(0.03 * size), text(part.text, size * SCRIPT), Box(0.03 * size)])
            boxes.append(raised(script, size * (0.4 if part.level == "sup" else -0.2)))
            continue
        box = text(part.text, size, part.italic)
        if part.barred:
            y = -size * (0.78 if part.text.isupper() else 0.58)
            bar = Stroke(((0.12 * size, y), (box.width + 0.06 * size, y)))
            box = Box(box.width, 0.85 * size, box.descent, (*box.contents, (0, 0, bar)))
        # An italic letter leans into whatever follows it.
        boxes.append(replace(box, width=box.width + 0.04 * size) if part.italic else box)
    return replace(row(boxes), is_word=True)


def power(base: Box, exponent: Box, size: float) -> Box:
    return raised(row([Box(0.04 * size), exponent]), max(0.4 * size, base.ascent - 0.45 * size))


def fraction(top: Box, bottom: Box, size: float) -> Box:
    width, gap, axis = max(top.width, bottom.width) + 0.5 * size, 0.12 * size, _AXIS * size
    up, down = axis + gap + top.descent, bottom.ascent + gap * 1.6 - axis
    contents = (
        ((width - top.width) / 2, -up, top),
        (0, -axis, Stroke(((0.1 * size, 0), (width - 0.1 * size, 0)))),
        ((width - bottom.width) / 2, down, bottom),
    )
    return Box(width, up + top.ascent, down + bottom.descent, contents)


def radical(body: Box, degree: str, size: float) -> Box:
    index = text(degree, 0.6 * size) if degree else Box(0)
    start = max(index.width - 0.25 * size, 0) + 0.08 * size
    top, bottom = -body.ascent - 0.14 * size, body.descent
    hook = bottom - min(0.42 * (bottom - top), 0.8 * size)
    end = start + 0.78 * size + body.width
    points = (
        (start, hook + 0.08 * size),
        (start + 0.13 * size, hook),
        (start + 0.33 * size, bottom),
        (start + 0.6 * size, top),
        (end, top),
    )
    contents = (
        (0.05 * size, hook - 0.2 * size, index),
        (0, 0, Stroke(points)),
        (start + 0.7 * size, 0, body),
    )
    return Box(end + 0.05 * size, -top + 0.1 * size, bottom, contents)


def bracket(sign: str, around: Box, size: float) -> Box:
    """A bracket or a bar tall enough for `around`, centred on the maths axis."""
    axis = _AXIS * size
    half = max(around.ascent - axis, around.descent + axis)
    if half < 0.72 * size and sign != "|":
        return text(sign, size)
    width = 0.3 * size + (0.12 * half if sign != "|" else 0)
    near, far = (0.85 * width, 0.0) if sign == "(" else (0.15 * width, width)
    if sign == "|":
        near = far = width / 2
    heights = (-half, -0.55 * half, 0.55 * half, half)
    points = tuple((x, y - axis) for x, y in zip((near, far, far, near), heights, strict=True))
    stroke = Stroke(points, curved=True)
    return Box(width, axis + half, half - axis, ((0, 0, stroke),))
