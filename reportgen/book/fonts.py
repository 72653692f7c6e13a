"""The bundled fonts: their widths, their coverage and their subsets."""

import io
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property, partial
from importlib import metadata
from pathlib import Path
from typing import Any

import noto_cjk_sans_jp_bold
import noto_cjk_sans_jp_regular
import uharfbuzz
from fontTools.ttLib import TTFont

from reportgen.running.memory import recalled

TEXT, MATHS = "Book Sans", "Book Math"  # names that no font on the reader's machine has
# Found without importing matplotlib, which a book with no figure never needs.
_STIX = Path(str(metadata.distribution("matplotlib").locate_file("matplotlib/mpl-data/fonts/ttf")))


@dataclass(frozen=True)
class Face:
    family: str
    path: Path
    weight: int = 400
    style: str = "normal"

    @cached_property
    def _face(self) -> Any:
        # Read by Python, which can open a Japanese path on Windows.
        return uharfbuzz.Face(uharfbuzz.Blob(self.path.read_bytes()))

    @cached_property
    def _font(self) -> Any:
        return uharfbuzz.Font(self._face)

    @cached_property
    def characters(self) -> frozenset[int]:
        return frozenset(self._face.unicodes) | frozenset(self._face.variation_selectors)

    @cached_property
    def _advance(self) -> Callable[[str], int]:
        font = self._font
        return cache(lambda each: font.get_glyph_h_advance(font.get_nominal_glyph(ord(each)) or 0))

    def width(self, text: str) -> float:
        """In ems, with no kerning, since the subsets have none."""
        return float(sum(map(self._advance, text)) / self._face.upem)

    def subset(self, characters: set[int], compressed: bool) -> tuple[str, bytes]:
        """Its media type and its bytes."""
        make = partial(self._subset, characters, compressed)
        return recalled(make, self, sorted(characters), compressed)

    def _subset(self, characters: set[int], compressed: bool) -> tuple[str, bytes]:
        request = uharfbuzz.SubsetInput()
        request.unicode_set.update(characters)
        # Ligatures and localised forms would make the PDF's text differ from what was typed.
        request.layout_feature_tag_set.clear()
        # The PDF names a glyph by its new number, which readers look up as a CID (see misnumbered).
        request.flags |= uharfbuzz.SubsetFlags.CFF_IDENTITY_CHARSET
        data = uharfbuzz.subset(self._face, request).blob.data
        if not compressed:
            return "font/otf", data
        packed = io.BytesIO()
        font = TTFont(io.BytesIO(data), recalcBBoxes=False, recalcTimestamp=False)
        font.flavor = "woff"  # WOFF2 is smaller, but takes a second to pack
        font.save(packed)
        return "font/woff", packed.getvalue()


SANS = Face(TEXT, Path(str(noto_cjk_sans_jp_regular.FONT_PATH)))
SANS_BOLD = Face(TEXT, Path(str(noto_cjk_sans_jp_bold.FONT_PATH)), weight=700)
ROMAN = Face(MATHS, _STIX / "STIXGeneral.ttf")
ITALIC = Face(MATHS, _STIX / "STIXGeneralItalic.ttf", style="italic")
FACES = (SANS, SANS_BOLD, ROMAN, ITALIC)


def misnumbered(program: bytes) -> bool:
    """Whether an embedded font's CIDs differ from its glyph numbers, which the pages use for them.

    A reader that follows ISO 32000 9.7.4.2 then draws other glyphs, or none.
    """
    if not program.startswith(b"OTTO"):
        return False
    try:
        font = TTFont(io.BytesIO(program))
        if not hasattr(font["CFF "].cff.topDictIndex[0], "ROS"):
            return False
        # Not every glyph: unused variants of kanji may trail the others, under any CID.
        names = set(font.getBestCmap().values()) - {".notdef"}
        return any(name != f"cid{font.getGlyphID(name):05}" for name in names)
    except Exception:  # fontTools fails in many ways on a damaged font, which is another fault
        return False


@cache
def maths_width(text: str, italic: bool) -> float:
    return (ITALIC if italic else ROMAN).width(text)


def distinct(text: str) -> set[str]:
    """All but ASCII, which every font has and which most of a page is."""
    return set(text.encode().translate(None, bytes(range(128))).decode())


def missing(text: str) -> list[str]:
    """What no bundled font can draw."""
    codes = set(map(ord, distinct(text))) - SANS.characters - ROMAN.characters
    return sorted(map(chr, codes))


def code_point(character: str) -> str:
    return f"U+{ord(character):04X}"


def with_codes(text: str, lacking: list[str]) -> str:
    for character in lacking:
        text = text.replace(character, f"[{code_point(character)}]")
    return text


def described(character: str) -> str:
    return f"{code_point(character)} {unicodedata.name(character, '')}".strip()


def standing_alone(characters: set[int]) -> str:
    """Those that keep their own glyph beside any other. Where two share one, the plain leads."""
    kept = (
        character
        for character in map(chr, characters)
        if (character.isprintable() or unicodedata.category(character) == "Zs")
        and not unicodedata.category(unicodedata.normalize("NFKC", character)[0]).startswith("M")
        and not "\u1100" <= character <= "\u11ff"  # the parts of a Hangul syllable
    )
    return "".join(sorted(kept, key=lambda c: (unicodedata.normalize("NFKC", c) != c, c)))
