"""Finds the fault that the fonts of release 1.0.0 have."""

import ctypes

from pypdfium2 import raw

from reportgen.archive.pages.reading import Pdf, font_name
from reportgen.book import fonts


def _font_program(font: object) -> bytes:
    size = ctypes.c_size_t()
    raw.FPDFFont_GetFontData(font, None, 0, size)
    program = (ctypes.c_uint8 * size.value)()
    raw.FPDFFont_GetFontData(font, program, size.value, size)
    return bytes(program)


def has_misnumbered_fonts(pdf: Pdf) -> bool:
    """Read from the fonts that the pages use, since a manifest can claim any version."""
    seen = set()
    for index in range(len(pdf)):
        with pdf.page(index) as page:
            for text in page.objects(raw.FPDF_PAGEOBJ_TEXT):
                if (name := font_name(text)) not in seen and b"Book-" in name:
                    seen.add(name)
                    if fonts.misnumbered(_font_program(raw.FPDFTextObj_GetFont(text))):
                        return True
    return False
