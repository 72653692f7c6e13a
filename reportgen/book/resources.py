"""What a book shows besides its text: put into the page for a browser, or beside it for paper."""

import base64
from dataclasses import dataclass, field
from xml.etree import ElementTree

from inputs.images import SVG
from reportgen.book.fonts import MATHS, TEXT
from reportgen.book.maths.drawing import Drawing


@dataclass(frozen=True)
class Resource:
    media_type: str
    data: bytes

    @property
    def data_url(self) -> str:
        return f"data:{self.media_type};base64,{base64.b64encode(self.data).decode()}"

    def in_book_fonts(self) -> "Resource":
        """An SVG's text in a font of the machine would make pages that no other machine draws."""
        if self.media_type != SVG:
            return self
        root = ElementTree.fromstring(self.data)
        for element in root.iter():
            if element.tag.rpartition("}")[2] in ("text", "tspan"):
                element.set("style", f"{element.get('style', '')};font-family:{TEXT},{MATHS}")
        return Resource(SVG, ElementTree.tostring(root))


@dataclass
class Printout:
    """A book for paper. Parsing its pictures as part of the HTML is slow."""

    html: str = ""
    css: str = ""
    resources: dict[str, Resource] = field(default_factory=dict)
    drawings: dict[str, Drawing] = field(default_factory=dict)

    def address(self, item: Resource | Drawing) -> str:
        url = f"book:{len(self.resources) + len(self.drawings)}"
        if isinstance(item, Resource):
            self.resources[url] = item
        else:
            self.drawings[url] = item
        return url
