"""Lays out trees and paints their pages at once, so that their boxes can be let go.

All use of WeasyPrint's internals is in this file, and is why its version is held to 70.
Import it only after `engine.load`.
"""

import copy
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from math import inf
from types import SimpleNamespace
from typing import Any
from xml.etree.ElementTree import Element

import cssselect2
import pydyf
import weasyprint
from weasyprint.css.properties import INITIAL_VALUES
from weasyprint.draw.text import draw_first_line
from weasyprint.html import get_html_metadata
from weasyprint.images import SVGImage
from weasyprint.matrix import Matrix
from weasyprint.pdf.metadata import DocumentMetadata
from weasyprint.pdf.stream import Stream
from weasyprint.svg.text import Style, TextBox
from weasyprint.text.fonts import FontConfiguration
from weasyprint.text.line_break import split_first_line
from weasyprint.urls import URLFetcherResponse

from reportgen.book.fonts import MATHS, TEXT, code_point, misnumbered
from reportgen.book.maths.boxes import Glyphs
from reportgen.book.maths.drawing import STROKE_WIDTH, Drawing
from reportgen.book.resources import Printout, Resource
from reportgen.pdf.flow import ANCHOR

_POINTS_PER_PIXEL = 0.75
_KINDS = ("ExtGState", "XObject", "Pattern", "Shading")


class _Fetcher(weasyprint.URLFetcher):  # type: ignore[misc]
    """A book carries all that it shows. Nothing else is fetched, whatever text it holds."""

    def __init__(self, resources: Mapping[str, Resource]) -> None:
        super().__init__(allowed_protocols={"data"})
        self._resources = resources
        self.lacking: set[str] = set()

    def fetch(self, url: str, headers: Any = None) -> Any:
        if not (resource := self._resources.get(url)):
            # Every image inside an SVG, a template or a style passes here, however deep it lies.
            with closing(super().fetch(url, headers)) as response:
                resource = Resource.for_archive(response.content_type, response.read())
        self.lacking |= resource.lacking
        return URLFetcherResponse(url, resource.data, {"Content-Type": resource.media_type})


def _uses_cmyk(item: Any) -> bool:
    if isinstance(item, Stream):
        return any(b"/DeviceCMYK" in pydyf._to_bytes(line) for line in item.stream)
    return isinstance(item, dict) and str(item.get("ColorSpace")).lower().endswith("cmyk")


@dataclass(frozen=True)
class _EquationImage:
    """Stands in WeasyPrint's image cache. As SVG, every letter would get a layout of its own."""

    drawing: Drawing
    press: "Press"

    def get_intrinsic_size(self, resolution: float, font_size: float) -> tuple[float, float, float]:
        return self.drawing.width, self.drawing.height, self.drawing.width / self.drawing.height

    def draw(self, stream: Any, width: float, height: float, style: Any) -> None:
        stream.transform(a=width / self.drawing.width, d=height / self.drawing.height)
        lines = [b"0 0 0 rg 0 0 0 RG BT"]
        for x, y, glyphs in self.drawing.texts:
            lines.append(b"1 0 0 -1 %.1f %.1f Tm %b" % (x, y, self.press.shown(glyphs)))
        lines.append(b"ET %.1f w" % STROKE_WIDTH)
        for stroke in self.drawing.strokes:
            first, *rest = (b"%.1f %.1f" % point for point in stroke.points)
            path = b" ".join(rest) + b" c" if stroke.curved else b" l ".join(rest) + b" l"
            lines.append(b"%b m %b S" % (first, path))
        stream.stream.append(b"\n".join(lines))


@dataclass
class Leaf:
    """A painted page, with what WeasyPrint's writer asks of a `Page`."""

    width: float
    height: float
    bleed: dict[str, float]
    anchors: dict[str, tuple[float, float, float, float]]
    links: list[Any]
    bookmarks: list[Any]
    press: "Press"
    blanks: dict[str, tuple[float, float, float, float]]  # room for page numbers not yet known
    head: str = ""
    ink: bytes = b""
    forms: dict[None, list[Any]] = field(default_factory=lambda: {None: []})

    def underlay(self, other: "Leaf") -> None:
        self.ink = b"\n".join((other.ink, self.ink))

    def paint(self, stream: Any, scale: float) -> None:
        stream.stream.append(self.ink)
        self.press.hand_over(stream)


class Press:
    def __init__(self, printout: Printout) -> None:
        self._drawings = printout.drawings
        self._fetcher = _Fetcher(printout.resources)
        self._html = weasyprint.HTML(string=printout.html, url_fetcher=self._fetcher)
        self.root: Element = self._html.etree_element
        self._font_config = FontConfiguration()
        self._style = self.css(printout.css)
        self._cache: dict[str, Any] = {
            url: _EquationImage(drawing, self) for url, drawing in self._drawings.items()
        }
        self._fonts: dict[Any, Any] = {}
        self._images: dict[str, Any] = {}
        self._resources = {kind: pydyf.Dictionary() for kind in (*_KINDS, "ColorSpace")}
        self._shown: dict[Glyphs, bytes] = {}
        self.barred: list[str] = []  # what the written file holds though PDF/A forbids it

    def css(self, text: str) -> Any:
        return weasyprint.CSS(string=text, url_fetcher=self._fetcher, font_config=self._font_config)

    def lay_out(self, tree: Element, *styles: Any) -> list[Any]:
        html = copy.copy(self._html)
        html.etree_element = tree
        html.wrapper_element = cssselect2.ElementWrapper.from_html_root(tree)
        sheets = [self._style, *styles]
        document = html.render(self._font_config, stylesheets=sheets, cache=self._cache)
        # A figure holds on to the whole layout that it was drawn for.
        for url in [url for url, image in self._cache.items() if isinstance(image, SVGImage)]:
            del self._cache[url]
        for page in document.pages:
            for box in page._page_box.descendants():
                name = box.element is not None and box.element.get(ANCHOR)
                if name and name not in page.anchors:
                    x, y, width, height = box.hit_area()
                    page.anchors[name] = x, y, x + width, y + height
        return list(document.pages)

    def _stream(self, rectangle: tuple[float, float, float, float] = (0, 0, 0, 0)) -> Any:
        shared = self._resources, self._images
        return Stream(self._fonts, rectangle, *shared, None, {}, None, compress=True)

    def shown(self, glyphs: Glyphs) -> bytes:
        """The PDF operators that choose the font and show the glyphs."""
        if glyphs not in self._shown:
            family = TEXT if glyphs.words else MATHS
            style = Style(INITIAL_VALUES, font_family=[family], font_size=glyphs.size)
            style["font_style"] = "italic" if glyphs.italic else "normal"
            style.font_config = self._font_config
            layout = split_first_line(glyphs.text, style, None, inf, 0)[0]
            layout.reactivate(style)
            stream = self._stream()
            draw_first_line(stream, TextBox(layout, style), "none", "none", Matrix())
            self._shown[glyphs] = b" ".join(stream.stream[1:])  # all but the text matrix
        return self._shown[glyphs]

    def outline(self, page: Any) -> Leaf:
        """A page's links and anchors, with nothing painted."""
        links = [link[:3] for link in page.links]
        for name, (left, top, _, _) in page.anchors.items():
            for spot in self._drawings[name].spots if name in self._drawings else ():
                x, y = left + spot.x, top + spot.y
                links.append(("internal", spot.anchor, (x, y, x + spot.width, y + spot.height)))
        boxed = [(*link, SimpleNamespace()) for link in links]
        # Those with a colon only served to find things on the page.
        anchors = {name: at for name, at in page.anchors.items() if ":" not in name}
        blanks = {name: at for name, at in page.anchors.items() if name.startswith("later:")}
        return Leaf(
            page.width, page.height, page.bleed, anchors, boxed, page.bookmarks, self, blanks
        )

    def paint(self, page: Any) -> Leaf:
        stream = self._stream((0, 0, page.width, page.height))
        # As the writer will do. Hatching is placed by the whole transform.
        stream.transform(d=-1, f=page.height * _POINTS_PER_PIXEL)
        stream.stream.clear()
        page.paint(stream, _POINTS_PER_PIXEL)
        leaf = self.outline(page)
        leaf.ink = b"\n".join(map(pydyf._to_bytes, stream.stream))
        return leaf

    def hand_over(self, stream: Any) -> None:
        """Gives the writer the patterns and images that the pages name."""
        for kind in _KINDS:
            stream._resources[kind].update(self._resources[kind])
            self._resources[kind].clear()
        for image in self._images.values():
            image["interpolate"] = False  # PDF/A bars it, and no style of ours reaches into an SVG
        stream._images.update(self._images)

    @property
    def lacking(self) -> set[str]:
        """Characters in images that no bundled font has."""
        return self._fetcher.lacking

    @property
    def font_families(self) -> set[str]:
        return {font.family for font in self._fonts.values()}

    def _inspect(self, pdf: Any) -> None:
        """An office's style can still bring in a colour, a character or a font of its own."""
        if any(map(_uses_cmyk, pdf.objects)):
            self.barred.append("device-cmyk()")
        for font in self._fonts.values():
            self.barred += (code_point(chr(code)) for code in font.missing)
            if misnumbered(font.file_content):
                self.barred.append(font.family)

    def write(self, leaves: Sequence[Leaf], finish: Callable[[Any], None], **options: Any) -> bytes:
        def finisher(_: Any, pdf: Any) -> None:
            self._inspect(pdf)
            finish(pdf)

        metadata = DocumentMetadata(**get_html_metadata(self._html))
        document = weasyprint.Document(leaves, metadata, self._fetcher, self._font_config, {}, None)
        document.fonts = self._fonts
        return bytes(document.write_pdf(finisher=finisher, **options))
