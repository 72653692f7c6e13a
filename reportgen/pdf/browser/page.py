"""The book for paper, as one page of HTML that carries all that it shows."""

import re
import secrets
from collections.abc import Mapping
from html import escape, unescape
from xml.etree import ElementTree

from jinja2 import Environment, PackageLoader

from inputs.office.images import SVG, plain_bitmap
from inputs.office.svg import embedded, svg_in
from inputs.office.template_limits import DATA_URL
from reportgen.book import fonts
from reportgen.book.front import JINJA_OPTIONS, our_template
from reportgen.book.resources import Printout, Resource
from reportgen.pdf.browser.outlines import as_truetype, name_of
from reportgen.running import progress

REPORT_TO = "https://report.invalid/?"  # a browser puts only such addresses into a PDF
RULER = 100  # px, the width of the link that has it
_TAG_OR_STYLE = re.compile(r"(?is)<style\b.*?</style|<[a-z][^<>]*>")
_ADDRESS = re.compile(r"book:\d+")


class Unreadable(Exception):
    """An embedded image, whose address starts so."""


def _for_a_browser(css: str) -> str:
    """What WeasyPrint alone understands becomes variables, which paper.js sets or reads."""
    css = re.sub(r"(?<![\w-])string\(\s*([\w-]+)[^()]*\)", r'var(--\1, "")', css)
    return re.sub(r"(?<![\w-])bookmark-level\b", "--bookmark-level", css)


def _font_address(program: bytes) -> str:
    return Resource("font/ttf", as_truetype(program)).data_url


def _faces(text: str) -> str:
    characters = {*map(ord, text), ord(" ")}
    faces = [(face, _font_address(face.subset(characters, False)[1])) for face in fonts.FACES]
    return _environment().get_template("fonts.css").render(faces=faces)


def _environment() -> Environment:
    environment = Environment(loader=PackageLoader("templates", "book"), **JINJA_OPTIONS)
    environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False}
    return environment


class Page:
    """Raises Unreadable."""

    def __init__(self, printout: Printout) -> None:
        self.lacking: set[str] = set()  # characters in images that no bundled font has
        self.font_names: set[str] = set()
        self._addresses = {url: self._address(item) for url, item in printout.resources.items()}
        self._drawings = {url: str(drawing.svg()) for url, drawing in printout.drawings.items()}
        for done, (url, picture) in enumerate(printout.figures.items()):
            progress.report("progress.figures", done, len(printout.figures))
            svg = str(picture.svg())
            self._drawings[url] = fonts.with_codes(svg, fonts.missing(svg))
        self._html = _TAG_OR_STYLE.sub(lambda tag: self._whole(tag[0], True), printout.html)
        ours = our_template("browser.css") + our_template("paper.css")
        self._css = ours + _for_a_browser(self._whole(printout.css, False))

    @property
    def size(self) -> int:
        """About how many elements the book has."""
        return self._html.count("<") + sum(svg.count("<") for svg in self._drawings.values())

    def _whole(self, text: str, escaped: bool) -> str:
        """With its images in a form that PDF/A takes, and ours in place of their addresses."""

        def image(found: re.Match[str]) -> str:
            if not found[0].startswith("data:image"):
                return found[0]
            return escape(self._embedded(unescape(found[0]) if escaped else found[0]))

        text = DATA_URL.sub(image, text)
        return _ADDRESS.sub(lambda url: self._addresses.get(url[0], url[0]), text)

    def _embedded(self, url: str) -> str:
        data = embedded(url)
        if svg_in(data) is not None:
            return self._address(Resource(SVG, data).in_book_fonts())
        if bitmap := plain_bitmap(data):
            return Resource(*bitmap).data_url
        raise Unreadable(url[:60])

    def _address(self, resource: Resource) -> str:
        """An SVG in an `img` cannot use the page's fonts, so it gets its own."""
        self.lacking |= resource.lacking
        if resource.media_type.startswith("font/"):
            self.font_names.add(name_of(resource.data))
            return _font_address(resource.data)
        if resource.media_type != SVG:
            return resource.data_url
        root = ElementTree.fromstring(resource.data)
        for image in root.iterfind(".//{*}image"):
            for name, link in image.items():
                if name.endswith("href") and link.startswith("data:"):
                    image.set(name, self._embedded(link))
        if text := "".join("".join(each.itertext()) for each in root.iterfind(".//{*}text")):
            style = ElementTree.SubElement(root, root.tag.removesuffix("svg") + "style")
            style.text = _faces(text)
        return Resource(SVG, ElementTree.tostring(root)).data_url

    def html(self, numbers: Mapping[str, int] | None, most_pages: int) -> str:
        """Without `numbers`, the page foresees where each anchor falls."""
        job = {
            "html": self._html,
            "css": self._css,
            "drawings": self._drawings,
            "numbers": numbers,
            "most_pages": most_pages,
            "report_to": REPORT_TO,
            "ruler": RULER,
        }
        return _environment().get_template("paper.html").render(job=job, nonce=secrets.token_hex())
