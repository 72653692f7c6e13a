"""Turns a font's PostScript outlines into TrueType's.

A browser embeds the first kind as Type 3 drawings, which readers show coarsely and under no name.
"""

import io

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

_TOLERANCE = 1.0  # thousandths of the type's size


def name_of(program: bytes) -> str:
    """As a PDF will give it."""
    return str(TTFont(io.BytesIO(program))["name"].getDebugName(6))


def as_truetype(program: bytes) -> bytes:
    if not program.startswith(b"OTTO"):
        return program
    font = TTFont(io.BytesIO(program), recalcTimestamp=False)
    glyphs = {}
    for name, outline in font.getGlyphSet().items():
        pen = TTGlyphPen(None)
        outline.draw(Cu2QuPen(pen, _TOLERANCE, reverse_direction=True))
        glyphs[name] = pen.glyph()
    for table in {"CFF ", "VORG"} & set(font.keys()):
        del font[table]
    font.sfntVersion = "\0\1\0\0"
    builder = FontBuilder(font=font)
    builder.isTTF = True
    builder.setupGlyf(glyphs)
    builder.setupMaxp()
    # TrueType places an outline by its bearing.
    widths = font["hmtx"].metrics
    builder.setupHorizontalMetrics({n: (widths[n][0], glyphs[n].xMin) for n in glyphs})
    font.save(output := io.BytesIO())
    return output.getvalue()
