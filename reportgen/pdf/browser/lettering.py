"""Joins the glyphs that a browser places one at a time into runs of text.

A reader takes each placed piece for a word, and on a page of short lines may read them downward.
"""

import re
from collections.abc import Mapping
from typing import Any

Widths = Mapping[int, float]  # by glyph, in thousandths of the type's size; -1 has the default

_FONT_OR_RUN = re.compile(
    rb"/(\w+) ([\d.]+) Tf\n"
    rb"|(?<=Tm\n|Td )<([0-9A-F]+)> Tj\n((?:-?[\d.]+ 0 Td <[0-9A-F]+> Tj\n)+)(ET\n)?"
)
_ON_ONE_LINE = re.compile(
    rb"BT\n(/\w+) (\S+) Tf\n1 0 0 -1 (\S+) (\S+) Tm\n(<\w+> Tj\n(?:\S+ 0 Td <\w+> Tj\n)*)ET\n"
)
_TOUCHING = 0.05  # of the type's size
_PLACED = re.compile(rb"(\S+) 0 Td <(\w+)>")
_NO_GLYPH = re.compile(rb"<(?:[0-9A-F]{4})*?0000(?:[0-9A-F]{4})*> Tj")


def widths_of(font: Any) -> Widths | None:
    """`font` is pypdf's. None unless its glyphs are numbered with two bytes."""
    if font["/Subtype"] != "/Type0":
        return None
    described = font["/DescendantFonts"][0].get_object()
    widths, listed = {-1: float(described.get("/DW", 1000))}, iter(described.get("/W", ()))
    for first, second in zip(listed, listed, strict=True):
        if isinstance(second, list):
            widths.update(enumerate(map(float, second), first))
        else:
            widths.update(dict.fromkeys(range(first, second + 1), float(next(listed))))
    return widths


def lacks_a_glyph(content: bytes) -> bool:
    return bool(_NO_GLYPH.search(content))


def _advance(glyphs: bytes, widths: Widths) -> float:
    numbers = (int(glyphs[at : at + 4], 16) for at in range(0, len(glyphs), 4))
    return sum(widths.get(number, widths[-1]) for number in numbers)


def _run(first: bytes, rest: list[tuple[bytes, bytes]], widths: Widths, size: float) -> bytes:
    """`rest` has each piece's distance from the start of the one before, and its glyphs."""
    shown, start, pen = [b"[<", first], 0.0, _advance(first, widths)
    for step, glyphs in rest:
        start += float(step)
        if back := round(pen - 1000 * start / size):
            shown.append(b">%d<" % back)
        shown.append(glyphs)
        pen += _advance(glyphs, widths) - back
    return b"".join([*shown, b">] TJ\n"])


def _without_seams(content: bytes, fonts: Mapping[str, Widths | None]) -> bytes:
    """Makes one text of those that touch, as the parts of `4 / 6` do."""
    parts, done = list[bytes](), 0
    line, start, end = None, 0.0, 0.0  # of the last piece so far
    for found in _ON_ONE_LINE.finditer(content):
        font, size, x, y, pieces = found.groups()
        if not (widths := fonts.get(font.decode())):
            continue
        touches = abs(float(x) - end) < _TOUCHING * float(size)
        if found.start() == done and line == (font, size, y) and touches:
            parts[-1] = parts[-1].removesuffix(b"ET\n")
            parts.append(b"%.4f 0 Td %bET\n" % (float(x) - start, pieces))
        else:
            parts.append(content[done : found.end()])
        done, line = found.end(), (font, size, y)
        placed = _PLACED.findall(b"0 0 Td " + pieces)
        start = float(x) + sum(float(step) for step, _ in placed)
        end = start + _advance(placed[-1][1], widths) * float(size) / 1000
    return b"".join([*parts, content[done:]])


def joined(content: bytes, fonts: Mapping[str, Widths | None]) -> bytes:
    """Every glyph stays where it was, to a thousandth of its size."""
    widths, size = None, 0.0

    def rewritten(found: re.Match[bytes]) -> bytes:
        nonlocal widths, size
        if found[1]:
            widths, size = fonts.get(f"/{found[1].decode()}"), float(found[2])
        if found[1] or not (widths and size):
            return found[0]
        rest = _PLACED.findall(found[4])
        if found[5]:
            return _run(found[3], rest, widths, size) + found[5]
        # What follows is placed from the last piece, which therefore stays apart.
        last = b"%.4f 0 Td <%b> Tj\n" % (sum(float(step) for step, _ in rest), rest[-1][1])
        return _run(found[3], rest[:-1], widths, size) + last

    return _FONT_OR_RUN.sub(rewritten, _without_seams(content, fonts))
