"""What a book shows besides its text: put into the page for a browser, or beside it for paper."""

import base64
from dataclasses import dataclass, field
from xml.etree import ElementTree

from inputs.office.images import SVG, plain_bitmap
from inputs.office.svg import svg_in
from reportgen.book import fonts
from reportgen.book.figures.picture import Picture
from reportgen.book.maths.drawing import Drawing

_BOOK_FONTS = f"font-family:{fonts.TEXT},{fonts.MATHS}!important"


@dataclass(frozen=True)
class Resource:
    media_type: str
    data: bytes
    lacking: frozenset[str] = frozenset()  # characters that it shows by their code points

    @classmethod
    def for_archive(cls, media_type: str, data: bytes) -> "Resource":
        """What a data: URL holds, in a form that PDF/A takes. Its stated type may be wrong."""
        if svg_in(data) is not None:
            return cls(SVG, data).in_book_fonts()
        return cls(*plain_bitmap(data) or (media_type, data))

    @property
    def data_url(self) -> str:
        return f"data:{self.media_type};base64,{base64.b64encode(self.data).decode()}"

    def in_book_fonts(self) -> "Resource":
        """An SVG's text in a font of the machine would make pages that no other machine draws."""
        if self.media_type != SVG:
            return self
        root = ElementTree.fromstring(self.data)
        lacking: set[str] = set()

        def drawable(text: str | None) -> str | None:
            """PDF/A bars the box that stands for a missing glyph."""
            codes = {ord(c): f"[{fonts.code_point(c)}]" for c in fonts.missing(text or "")}
            lacking.update(map(chr, codes))
            return text and text.translate(codes)

        for text in root.iterfind(".//{*}text"):
            for element in text.iter():
                element.set("style", f"{element.get('style', '')};{_BOOK_FONTS}")
                if element.tag.rpartition("}")[2] not in ("title", "desc"):
                    element.text = drawable(element.text)
                element.tail = drawable(element.tail)
        return Resource(SVG, ElementTree.tostring(root), frozenset(lacking))


@dataclass
class Printout:
    """A book for paper. Parsing its pictures as part of the HTML is slow."""

    html: str = ""
    css: str = ""
    resources: dict[str, Resource] = field(default_factory=dict)
    drawings: dict[str, Drawing] = field(default_factory=dict)
    figures: dict[str, Picture] = field(default_factory=dict)
    characters: set[int] = field(default_factory=set)  # those that the fonts are cut down to

    def address(self, item: Resource | Drawing | Picture) -> str:
        url = f"book:{len(self.resources) + len(self.drawings) + len(self.figures)}"
        if isinstance(item, Resource):
            self.resources[url] = item
        elif isinstance(item, Picture):
            self.figures[url] = item
        else:
            self.drawings[url] = item
        return url
