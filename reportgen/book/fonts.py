"""The bundled fonts: their widths, their coverage and their subsets."""

import base64
import io
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import matplotlib
import noto_cjk_sans_jp_bold
import noto_cjk_sans_jp_regular
import uharfbuzz
from fontTools.ttLib import woff2

TEXT, MATHS = "Book Sans", "Book Math"  # names that no font on the reader's machine has
_STIX = Path(matplotlib.get_data_path()) / "fonts" / "ttf"


@dataclass(frozen=True)
class Face:
    family: str
    path: Path
    weight: int = 400
    style: str = "normal"

    @cached_property
    def _face(self) -> Any:
        return uharfbuzz.Face(uharfbuzz.Blob.from_file_path(str(self.path)))

    @cached_property
    def _font(self) -> Any:
        return uharfbuzz.Font(self._face)

    @cached_property
    def characters(self) -> frozenset[int]:
        return frozenset(self._face.unicodes) | frozenset(self._face.variation_selectors)

    def width(self, text: str) -> float:
        """In ems, with no kerning: WeasyPrint sets SVG text letter by letter."""
        glyphs = (self._font.get_nominal_glyph(ord(character)) or 0 for character in text)
        return float(sum(map(self._font.get_glyph_h_advance, glyphs)) / self._face.upem)

    def data_url(self, characters: set[int], compressed: bool) -> str:
        request = uharfbuzz.SubsetInput()
        request.unicode_set.update(characters)
        # Ligatures and localised forms would make the PDF's text differ from what was typed.
        request.layout_feature_tag_set.clear()
        data = uharfbuzz.subset(self._face, request).blob.data
        if compressed:
            packed = io.BytesIO()
            woff2.compress(io.BytesIO(data), packed)
            data = packed.getvalue()
        return (
            f"data:font/{'woff2' if compressed else 'otf'};base64,{base64.b64encode(data).decode()}"
        )


SANS = Face(TEXT, Path(str(noto_cjk_sans_jp_regular.FONT_PATH)))
SANS_BOLD = Face(TEXT, Path(str(noto_cjk_sans_jp_bold.FONT_PATH)), weight=700)
ROMAN = Face(MATHS, _STIX / "STIXGeneral.ttf")
ITALIC = Face(MATHS, _STIX / "STIXGeneralItalic.ttf", style="italic")
FACES = (SANS, SANS_BOLD, ROMAN, ITALIC)


@cache
def maths_width(text: str, italic: bool) -> float:
    return (ITALIC if italic else ROMAN).width(text)


def missing(characters: Iterable[str]) -> list[str]:
    """What no bundled font can draw."""
    return sorted(
        character
        for character in set(characters) - set("\n\t")
        if ord(character) not in SANS.characters and ord(character) not in ROMAN.characters
    )


def code_point(character: str) -> str:
    return f"U+{ord(character):04X}"


def described(character: str) -> str:
    return f"{code_point(character)} {unicodedata.name(character, '')}".strip()
