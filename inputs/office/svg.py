"""Reads an SVG, and refuses one that would take too long to draw."""

import base64
import io
import re
import warnings
from collections.abc import Iterator
from urllib.parse import unquote_to_bytes
from xml.etree.ElementTree import Element, ParseError, TreeBuilder

import defusedxml.ElementTree

from inputs import limits
from inputs.problems import Invalid
from inputs.reading import effort
from inputs.text import Text

_REFERENCE = re.compile(r"""url\(\s*["']?#([^"')\s]+)""")


def links(element: Element) -> Iterator[str]:
    return (link for key, link in element.items() if key.endswith("href"))


def embedded(link: str) -> bytes:
    head, _, body = link.partition(",")
    data = unquote_to_bytes(body)
    try:
        return base64.b64decode(data + b"==") if head.lower().endswith(";base64") else data
    except ValueError:
        return b""


def _pixels(data: bytes) -> float:
    import PIL.Image  # slow to import

    try:
        with warnings.catch_warnings(action="ignore"):
            width, height = PIL.Image.open(io.BytesIO(data)).size
    except PIL.Image.DecompressionBombError:
        return float("inf")
    except (OSError, ValueError, SyntaxError):
        return 0
    return width * height


def _check(name: str, elements: int, depth: int) -> None:
    if effort.exceeds(depth, limits.NESTING):
        raise Invalid(Text("error.image_deep", name=name, limit=limits.NESTING))
    if effort.exceeds(elements, limits.SVG_ELEMENTS):
        raise Invalid(Text("error.image_elements", name=name, limit=limits.SVG_ELEMENTS))


class _CountingBuilder(TreeBuilder):
    """Stops at a limit, and not after millions of elements."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self._name = name
        self._elements = self._depth = 0

    def start(self, tag: str, attributes: dict[str, str], /) -> Element:
        self._elements += 1
        self._depth += 1
        _check(self._name, self._elements, self._depth)
        return super().start(tag, attributes)

    def end(self, tag: str, /) -> Element:
        self._depth -= 1
        return super().end(tag)


def _parsed(data: bytes, builder: TreeBuilder, entities: bool) -> Element | None:
    parser = defusedxml.ElementTree.XMLParser(target=builder, forbid_entities=not entities)
    try:
        parser.feed(data)
        root: Element = parser.close()
    except Invalid:
        raise
    except (ParseError, ValueError, LookupError):
        return None
    return root if root.tag.rpartition("}")[2] == "svg" else None


def svg_in(data: bytes) -> Element | None:
    """The root, if an embedded file is an SVG. Drawing programs declare entities in theirs."""
    return _parsed(data, TreeBuilder(), entities=True)


class Drawn:
    """All that one file draws, through `use`, `url(#id)` and `data:` URLs. Raises Invalid."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._inner: dict[Element, list[Element]] = {}  # what each draws besides itself
        self.texts: list[str] = []  # what it will need glyphs for

    def svg(self, data: bytes) -> Element | None:
        """The root, or None if it is no SVG."""
        root = _parsed(data, _CountingBuilder(self._name), entities=False)
        if root is not None:
            self._follow(root)
        return root

    def data_url(self, link: str) -> None:
        if (root := self._root_in(link)) is not None:
            self._follow(root)

    def _root_in(self, link: str) -> Element | None:
        data = embedded(link)
        root = _parsed(data, _CountingBuilder(self._name), entities=True)
        if root is None and effort.exceeds(_pixels(data), limits.PIXELS):
            raise Invalid(Text("error.image_size", name=self._name, limit=limits.PIXELS // 10**6))
        return root

    def _follow(self, first: Element) -> None:
        roots = [(first, 1)]
        while roots:
            root, depth = roots.pop()
            self.texts += root.itertext()
            by_id = {element.get("id"): element for element in root.iter()}
            for element in root.iter():
                ids = [x for value in element.attrib.values() for x in _REFERENCE.findall(value)]
                inner = self._inner[element] = list(element)
                for link in () if element.tag.endswith("}a") else links(element):
                    if link.startswith("#"):
                        ids.append(link[1:])
                    elif (embedded := self._root_in(link)) is not None:
                        inner.append(embedded)
                        roots.append((embedded, depth + 2))
                inner += (by_id[name] for name in ids if name in by_id)
                _check(self._name, len(self._inner) + len(roots), depth)
        if effort.is_limited():
            self._extent(first, 1, {})

    def _extent(
        self, element: Element, depth: int, known: dict[Element, tuple[int, int]]
    ) -> tuple[int, int]:
        """How many elements it draws, and on how many levels."""
        if element not in known:
            _check(self._name, 0, depth)
            known[element] = (0, 0)  # a reference back to it draws nothing
            parts = [self._extent(part, depth + 1, known) for part in self._inner[element]]
            levels = max((levels for _, levels in parts), default=0)
            known[element] = 1 + sum(count for count, _ in parts), 1 + levels
        count, levels = known[element]
        _check(self._name, count, depth + levels - 1)
        return count, levels
