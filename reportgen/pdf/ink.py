"""Reads painted content, which is plain PDF operators."""

import re
from collections.abc import Iterable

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
