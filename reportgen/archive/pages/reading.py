"""A page as pdfium reads and draws it. Lengths are in points, and y runs upward."""

import ctypes
import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pypdfium2
from numpy.typing import NDArray
from pypdfium2 import PdfMatrix, raw

SCALE = 2  # pixels to a point
_LARGEST = 2400  # a side of A1; more would only fill the memory
_DRAWN_UNASKED = [  # pdfium makes these an appearance if they have none
    getattr(raw, f"FPDF_ANNOT_{kind}")
    for kind in (
        "CIRCLE",
        "HIGHLIGHT",
        "INK",
        "SQUARE",
        "SQUIGGLY",
        "STRIKEOUT",
        "TEXT",
        "UNDERLINE",
    )
]
_FIELDS = (raw.FPDF_ANNOT_WIDGET, raw.FPDF_ANNOT_XFAWIDGET)
_WAS_WIDGET, _STAMP = b"WasWidget", ctypes.create_string_buffer("Stamp\0".encode("utf-16-le"))

Box = tuple[float, float, float, float]  # left, bottom, right, top
Picture = NDArray[np.uint8]  # rows, columns, colours


class Letter(NamedTuple):
    text: str
    at: int  # in its page's text
    origin: complex
    box: Box


class Annotation(NamedTuple):
    box: Box
    text: str
    is_field: bool
    varies: bool  # each reader draws it in its own way, or may be told to change it


@dataclass(frozen=True)
class Placing:
    """How a page was moved, scaled or turned in binding: a point z went to `turn`·z + `shift`."""

    turn: complex = 1
    shift: complex = 0

    def back(self, point: complex) -> complex:
        return (point - self.shift) / self.turn

    def box_back(self, box: Box) -> Box:
        a, b = self.back(complex(*box[:2])), self.back(complex(*box[2:]))
        return min(a.real, b.real), min(a.imag, b.imag), max(a.real, b.real), max(a.imag, b.imag)


def overlap(one: Box, other: Box) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]


def font_name(text_object: Any) -> bytes:
    name = ctypes.create_string_buffer(256)
    raw.FPDFFont_GetBaseFontName(raw.FPDFTextObj_GetFont(text_object), name, len(name))
    return name.value


def _string(annotation: Any, key: bytes) -> str:
    size = raw.FPDFAnnot_GetStringValue(annotation, key, None, 0)
    buffer = ctypes.create_string_buffer(size)
    raw.FPDFAnnot_GetStringValue(annotation, key, ctypes.cast(buffer, raw.FPDF_WIDESTRING), size)
    return buffer.raw.decode("utf-16-le", "replace").rstrip("\0")


def _annotation(handle: Any) -> Annotation | None:
    kind, rectangle = raw.FPDFAnnot_GetSubtype(handle), raw.FS_RECTF()
    plain_link = kind == raw.FPDF_ANNOT_LINK and not raw.FPDFAnnot_HasKey(handle, b"C")
    if plain_link or kind == raw.FPDF_ANNOT_POPUP or not raw.FPDFAnnot_GetRect(handle, rectangle):
        return None
    box = Placing().box_back((rectangle.left, rectangle.bottom, rectangle.right, rectangle.top))
    is_widget = kind in _FIELDS or raw.FPDFAnnot_HasKey(handle, _WAS_WIDGET)
    if kind in _FIELDS:  # pdfium draws a field only for filling in, but any stamp
        for key in (b"Subtype", _WAS_WIDGET):
            raw.FPDFAnnot_SetStringValue(handle, key, ctypes.cast(_STAMP, raw.FPDF_WIDESTRING))
    field = bool(is_widget) and _string(handle, b"FT") != "Sig"
    drawn = is_widget or kind in _DRAWN_UNASKED or raw.FPDFAnnot_GetAP(handle, 0, None, 0) > 2
    varies = field or not drawn
    return Annotation(box, _string(handle, b"V" if field else b"Contents"), field, varies)


class Page:
    def __init__(self, page: pypdfium2.PdfPage) -> None:
        self._page = page
        page.set_rotation(0)  # which way up it is shown changes nothing on it
        self.box: Box = page.get_bbox()
        self.annotations = self._annotations()

    def objects(self, *kinds: int) -> list[Any]:
        """pdfium's own handles, since a page has thousands."""
        count = raw.FPDFPage_CountObjects(self._page)
        pending = [raw.FPDFPage_GetObject(self._page.raw, index) for index in range(count)]
        found = []
        for item in pending:
            if (kind := raw.FPDFPageObj_GetType(item)) == raw.FPDF_PAGEOBJ_FORM:
                count = raw.FPDFFormObj_CountObjects(item)
                pending += (raw.FPDFFormObj_GetObject(item, index) for index in range(count))
            elif kind in kinds:
                found.append(item)
        return found

    @cached_property
    def _characters(self) -> pypdfium2.PdfTextPage:
        return self._page.get_textpage()

    @cached_property
    def text(self) -> str:
        """With the spaces and line breaks that pdfium sees."""
        handle = self._characters.raw
        codes = (raw.FPDFText_GetUnicode(handle, i) for i in range(self._characters.count_chars()))
        text = "".join(chr(code) if code <= 0x10FFFF else "?" for code in codes)
        # The dots that lead to a page number say nothing, and drift when a file is converted.
        return re.sub(r"\.{4,}", lambda dots: " " * len(dots[0]), text)

    @cached_property
    def letters(self) -> list[Letter]:
        handle, found = self._characters.raw, []
        x, y, left, bottom, right, top = (ctypes.c_double() for _ in range(6))
        for index, text in enumerate(self.text):
            if not text.isspace():
                raw.FPDFText_GetCharOrigin(handle, index, x, y)
                raw.FPDFText_GetCharBox(handle, index, left, right, bottom, top)
                box = left.value, bottom.value, right.value, top.value
                found.append(Letter(text, index, complex(x.value, y.value), box))
        return found

    def scale_of(self, letter: Letter) -> float:
        """Of the axes that it is drawn in, whatever the size of its type."""
        matrix = raw.FS_MATRIX()
        raw.FPDFText_GetMatrix(self._characters.raw, letter.at, matrix)
        return math.hypot(matrix.a, matrix.b)

    def _annotations(self) -> list[Annotation]:
        """All but plain links."""
        found = []
        for index in range(raw.FPDFPage_GetAnnotCount(self._page)):
            if handle := raw.FPDFPage_GetAnnot(self._page, index):
                found.append(_annotation(handle))
                raw.FPDFPage_CloseAnnot(handle)
        return list(filter(None, found))

    def picture(self, frame: Box, placing: Placing, flags: int = 0, paper: int = 255) -> Picture:
        """What lies within `frame`, once `placing` is undone."""
        left, bottom, right, top = frame
        width, height = (
            math.ceil(SCALE * min(side, _LARGEST)) for side in (right - left, top - bottom)
        )
        turn = 1 / placing.turn
        matrix = (
            PdfMatrix(1, 0, 0, -1, self.box[0], self.box[3])  # from the axes that pdfium draws in
            .translate(-placing.shift.real, -placing.shift.imag)
            .multiply(PdfMatrix(turn.real, turn.imag, -turn.imag, turn.real))
            .translate(-left, -top)
            .scale(SCALE, -SCALE)
        )
        bitmap = pypdfium2.PdfBitmap.new_native(width, height, raw.FPDFBitmap_BGR)
        bitmap.fill_rect((paper, paper, paper, 255), 0, 0, width, height)
        clip = raw.FS_RECTF(0, 0, width, height)
        raw.FPDF_RenderPageBitmapWithMatrix(bitmap, self._page, matrix.to_raw(), clip, flags)
        return np.array(bitmap.to_numpy())


class Pdf:
    """Holds no page open, since a long book's would fill the memory."""

    def __init__(self, data: bytes) -> None:
        self.data = data

    def __len__(self) -> int:
        return len(self._document)

    @contextmanager
    def page(self, index: int) -> Iterator[Page]:
        page = self._document[index]
        try:
            yield self._read(page)
        finally:
            page.close()

    def _read(self, page: pypdfium2.PdfPage) -> Page:
        return Page(page)

    @cached_property
    def _document(self) -> pypdfium2.PdfDocument:
        return pypdfium2.PdfDocument(self.data)

    @cached_property
    def texts(self) -> list[str]:
        texts = []
        for index in range(len(self)):
            with self.page(index) as page:
                texts.append(page.text)
        return texts

    @property
    def signatures(self) -> int:
        return max(int(raw.FPDF_GetSignatureCount(self._document)), 0)


class OwnText(Pdf):
    """Without the text in other fonts than a book's, which was put there later."""

    def _read(self, page: pypdfium2.PdfPage) -> Page:
        read = Page(page)
        texts = read.objects(raw.FPDF_PAGEOBJ_TEXT)
        if foreign := [item for item in texts if b"Book-" not in font_name(item)]:
            characters = page.get_textpage()
            for item in foreign:
                text = pypdfium2.PdfObject(item, page=page, textpage=characters).extract()
                # The first books took their list markers from the machine's fonts.
                raw.FPDFPageObj_SetIsActive(item, text.strip() == "•")
        return read
