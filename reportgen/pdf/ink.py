"""Reads and joins painted content, which is plain PDF operators."""

import re
from collections.abc import Iterable
from itertools import groupby

Glyph = tuple[bytes, bytes]  # a font's name in the file, and a glyph's number in hexadecimal

_FONT = re.compile(rb"/(\w+) \S+ Tf")
_STRING = re.compile(rb"<([0-9a-f]+)>")
_NUMBER = re.compile(rb"....")


def glyphs_in(inks: Iterable[bytes]) -> set[Glyph]:
    found: set[Glyph] = set()
    for ink in inks:
        _, *parts = _FONT.split(ink)
        for font, shown in set(zip(parts[::2], parts[1::2], strict=True)):
            numbers = _NUMBER.findall(b"".join(_STRING.findall(shown)))
            found.update((font, number) for number in numbers or [b""])
    return found


def joined(shows: Iterable[bytes]) -> bytes:
    """`/font size Tf [glyphs] TJ` several times, as once for as long as the font stays."""
    parts = (show.removesuffix(b"] TJ").partition(b"[") for show in shows)
    return b" ".join(
        b"%b[%b] TJ" % (font, b"".join(part[2] for part in run).replace(b"><", b""))
        for font, run in groupby(parts, lambda part: part[0])
    )
