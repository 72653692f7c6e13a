"""Lays out trees and paints their pages at once, so that their boxes can be let go.

All use of WeasyPrint's internals is in this file, and is why its version is held to 70.
Import it only after `engine.load`.
"""

import copy
import re
import zlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from math import inf
from types import SimpleNamespace
from typing import Any
from xml.etree.ElementTree import Element, SubElement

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

from inputs.office.images import SVG
from reportgen.book.fonts import (
    FACES,
    MATHS,
    TEXT,
    code_point,
    misnumbered,
    missing,
    standing_alone,
    with_codes,
)
from reportgen.book.maths.boxes import Glyphs
from reportgen.book.maths.drawing import STROKE_WIDTH, Drawing
from reportgen.book.resources import Printout, Resource
from reportgen.pdf import engine, limits
from reportgen.pdf.flow import ANCHOR
from reportgen.pdf.ink import Glyph, glyphs_in, joined
from reportgen.pdf.markup import Halves

_POINTS_PER_PIXEL = 0.75
_FIGURE_ALONE = "@page {margin: 0} body {margin: 0} img {display: block; overflow: visible}"
_NUMBER = re.compile("[0-9.−]{2,}")
_OVERHANG = 100  # px that a figure's lettering may stand outside it
_KINDS = ("ExtGState", "XObject", "Pattern", "Shading")


def _no_resources() -> dict[str, Any]:
    return {kind: pydyf.Dictionary() for kind in (*_KINDS, "ColorSpace")}


def _ink(stream: Any) -> bytes:
    return b"\n".join(map(pydyf._to_bytes, stream.stream))


def _flattened(stream: Any) -> Any:
    """With the groups and patterns within it, as objects that can be pickled, ready packed."""
    for kind in ("XObject", "Pattern"):
        named = stream.extra["Resources"][kind]
        named.update({name: _flattened(inner) for name, inner in named.items() if inner})
    return pydyf.Stream([zlib.compress(_ink(stream))], stream.extra | {"Filter": "/FlateDecode"})


def _inks(form: Any) -> Iterator[bytes]:
    yield zlib.decompress(form.stream[0])
    for kind in ("XObject", "Pattern"):
        for inner in filter(None, form.extra["Resources"][kind].values()):
            yield from _inks(inner)


class _Fetcher(weasyprint.URLFetcher):  # type: ignore[misc]
    """A book carries all that it shows. Nothing else is fetched, whatever text it holds."""

    def __init__(self, resources: Mapping[str, Resource]) -> None:
        super().__init__(allowed_protocols={"data"})
        self.resources = dict(resources)
        self.lacking: set[str] = set()

    def fetch(self, url: str, headers: Any = None) -> Any:
        if not (resource := self.resources.get(url)):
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


@dataclass(frozen=True)
class _FigureImage:
    """Stands in the cache too. A page only names its form, which is painted once, and apart."""

    name: str
    width: float
    height: float
    form: Any = field(default_factory=pydyf.Stream)

    def get_intrinsic_size(self, resolution: float, font_size: float) -> tuple[float, float, float]:
        return self.width, self.height, self.width / self.height

    def draw(self, stream: Any, width: float, height: float, style: Any) -> None:
        scale = min(width / self.width, height / self.height)
        left, top = (width - scale * self.width) / 2, (height - scale * self.height) / 2
        stream.transform(a=scale, d=scale, e=left, f=top)
        stream._resources["XObject"][self.name] = self.form
        stream.draw_x_object(self.name)


@dataclass
class Leaf:
    """A painted page, with what WeasyPrint's writer asks of a `Page`."""

    width: float
    height: float
    bleed: dict[str, float]
    anchors: dict[str, tuple[float, float, float, float]]
    links: list[Any]
    bookmarks: list[Any]
    blanks: dict[str, tuple[float, float, float, float]]  # room for page numbers not yet known
    head: str = ""
    ink: bytes = b""
    press: "Press | None" = None  # the one that writes it
    forms: dict[None, list[Any]] = field(default_factory=lambda: {None: []})

    def underlay(self, other: "Leaf") -> None:
        self.ink = b"\n".join((other.ink, self.ink))

    def paint(self, stream: Any, scale: float) -> None:
        stream.stream.append(self.ink)
        assert self.press is not None
        self.press.hand_over(stream)


@dataclass(frozen=True)
class Signature:
    """Pages from another press, and the little that they name."""

    leaves: list[Leaf]
    opacities: dict[str, Any]
    figures: list[str]


class Press:
    def __init__(self, printout: Printout) -> None:
        self._drawings = printout.drawings
        self.printout = printout
        self._fetcher = _Fetcher(printout.resources)
        halves = Halves.of(printout.html)
        self._html = weasyprint.HTML(string=halves.html, url_fetcher=self._fetcher)
        self.root: Element = self._html.etree_element
        halves.put_back(self.root)
        self._font_config = FontConfiguration()
        self._style = self.css(printout.css)
        self._cache: dict[str, Any] = {
            url: _EquationImage(drawing, self) for url, drawing in self._drawings.items()
        }
        self._figures = {
            url: _FigureImage(url.replace("book:", "figure"), *picture.size)
            for url, picture in printout.figures.items()
        }
        self._cache |= self._figures
        self._enrolled: set[Glyph] = set()
        self._fonts: dict[Any, Any] = {}
        self._images: dict[str, Any] = {}
        self._resources = _no_resources()
        self._shown: dict[Glyphs, bytes] = {}
        self.barred: list[str] = []  # what the written file holds though PDF/A forbids it

    def close(self) -> None:
        """Removes the fonts' temporary folder, since a command ends without collecting."""
        self._font_config.__del__()

    def css(self, text: str) -> Any:
        return weasyprint.CSS(string=text, url_fetcher=self._fetcher, font_config=self._font_config)

    def _render(self, tree: Element, sheets: list[Any], cache: dict[str, Any]) -> Any:
        html = copy.copy(self._html)
        html.etree_element = tree
        html.wrapper_element = cssselect2.ElementWrapper.from_html_root(tree)
        return html.render(self._font_config, stylesheets=sheets, cache=cache)

    def lay_out(self, tree: Element, *styles: Any) -> list[Any]:
        blanks = len(tree.findall("body/main/div"))
        with engine.at_most(blanks + limits.most_pages(len(list(tree.iter())))):
            document = self._render(tree, [self._style, *styles], self._cache)
        # An SVG holds on to the whole layout that it was drawn for.
        for url in [url for url, image in self._cache.items() if isinstance(image, SVGImage)]:
            del self._cache[url]
        for page in document.pages:
            for box in page._page_box.descendants():
                name = box.element is not None and box.element.get(ANCHOR)
                if name and name not in page.anchors:
                    x, y, width, height = box.hit_area()
                    page.anchors[name] = x, y, x + width, y + height
        return list(document.pages)

    def _stream(self, rectangle: Sequence[float] = (0, 0, 0, 0), resources: Any = None) -> Any:
        shared = resources or self._resources, self._images
        return Stream(self._fonts, rectangle, *shared, None, {}, None, compress=True)

    def _show(self, text: str, family: str, size: float, slant: str, weight: int = 400) -> bytes:
        style = Style(INITIAL_VALUES, font_family=[family], font_size=size)
        style["font_style"], style["font_weight"] = slant, weight
        style.font_config = self._font_config
        layout = split_first_line(text, style, None, inf, 0)[0]
        layout.reactivate(style)
        stream = self._stream()
        draw_first_line(stream, TextBox(layout, style), "none", "none", Matrix())
        return b" ".join(stream.stream[1:])  # all but the text matrix

    def shown(self, glyphs: Glyphs) -> bytes:
        """The PDF operators that choose the font and show the glyphs."""
        if glyphs in self._shown:
            return self._shown[glyphs]
        if _NUMBER.fullmatch(glyphs.text):  # hardly two are alike, and digits have no kerning
            digits = (self.shown(glyphs._replace(text=digit)) for digit in glyphs.text)
            self._shown[glyphs] = joined(digits)
        else:
            family, slant = TEXT if glyphs.words else MATHS, "italic" if glyphs.italic else "normal"
            self._shown[glyphs] = self._show(glyphs.text, family, glyphs.size, slant)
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
        return Leaf(page.width, page.height, page.bleed, anchors, boxed, page.bookmarks, blanks)

    def paint(self, page: Any) -> Leaf:
        stream = self._stream((0, 0, page.width, page.height))
        # As the writer will do. Hatching is placed by the whole transform.
        stream.transform(d=-1, f=page.height * _POINTS_PER_PIXEL)
        stream.stream.clear()
        page.paint(stream, _POINTS_PER_PIXEL)
        leaf = self.outline(page)
        leaf.ink = _ink(stream)
        return leaf

    def paint_figure(self, url: str) -> Any:
        """Its form, for `place`."""
        figure, tree = self._figures[url], Element("html")
        SubElement(SubElement(tree, "body"), "img", src=url)
        svg = str(self.printout.figures[url].svg())
        self._fetcher.resources[url] = Resource(SVG, with_codes(svg, missing(svg)).encode())
        page = self._render(tree, [self.css(_FIGURE_ALONE)], {}).pages[0]
        resources = pydyf.Dictionary(_no_resources() | {"Font": None})  # the writer adds those
        stream = self._stream((0, 0, page.width, page.height), resources)
        page.paint(stream, 1)
        box = pydyf.Array([-_OVERHANG] * 2 + [figure.width + _OVERHANG, figure.height + _OVERHANG])
        stream.extra.update(Type="/XObject", Subtype="/Form", BBox=box, Resources=resources)
        return _flattened(stream)

    def place(self, url: str, form: Any) -> None:
        own = self._figures[url].form
        own.stream, own.extra = form.stream, form.extra

    def enrol(self) -> None:
        """Embeds all the book's characters in every face, so that others may paint with them."""
        for face in FACES:
            text = standing_alone(self.printout.characters & face.characters)
            self._enrolled |= glyphs_in(
                [self._show(text, face.family, 100, face.style, face.weight)]
            )

    def twin(self) -> "Press":
        """Paints figures, and leaves no trace in this press's file."""
        twin = copy.copy(self)
        twin._fonts, twin._images, twin._enrolled = {}, {}, set()
        twin.enrol()
        return twin

    def portable_figure(self, url: str) -> Any:
        """Its form, or None if it needs what another press would lack."""
        form = self.paint_figure(url)
        return form if not self._images and glyphs_in(_inks(form)) <= self._enrolled else None

    def portable_pages(self, leaves: Iterator[Leaf]) -> Signature | None:
        """Paints `leaves`. None as soon as one needs what another press would lack."""
        self._resources, self._fetcher.lacking = _no_resources(), set()
        names = {figure.name: url for url, figure in self._figures.items()}
        states, forms, patterns, shadings = (self._resources[kind] for kind in _KINDS)
        painted = []
        for leaf in leaves:
            plain = all(state.keys() <= {"ca", "CA"} for state in states.values())
            foreign = patterns or shadings or forms.keys() - names.keys() or self.lacking
            if foreign or not plain or glyphs_in([leaf.ink]) - self._enrolled:
                self._images.clear()
                return None
            painted.append(leaf)
        return Signature(painted, dict(states), [names[name] for name in forms])

    def bind(self, signature: Signature) -> list[Leaf]:
        """Leaves this press as it would be had it painted them itself."""
        self._resources["ExtGState"].update(signature.opacities)
        for figure in map(self._figures.__getitem__, signature.figures):
            self._resources["XObject"][figure.name] = figure.form
        return signature.leaves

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

        for leaf in leaves:
            leaf.press = self
        metadata = DocumentMetadata(**get_html_metadata(self._html))
        document = weasyprint.Document(leaves, metadata, self._fetcher, self._font_config, {}, None)
        document.fonts = self._fonts
        return bytes(document.write_pdf(finisher=finisher, **options))
