"""What in an office's template or style would take too long to parse or to draw."""

import re
from collections.abc import Iterable, Iterator
from html import unescape

from inputs import limits
from inputs.office.svg import Drawn
from inputs.problems import Invalid
from inputs.reading import effort
from inputs.text import Text

Fault = tuple[int, Text]  # with its place in the text

_TAG = re.compile(r"<(/?)([A-Za-z][\w:-]*+)[^<>]*>")


_NEED_NO_END = {
    *("area", "br", "col", "hr", "img", "input", "link", "meta", "source", "wbr"),
    *("p", "li", "dt", "dd", "tr", "th", "td", "thead", "tbody", "tfoot", "colgroup", "rt", "rp"),
}


_DATA_URL = re.compile(r"""(?<=")data:[^"]*|(?<=')data:[^']*|(?<=[(=])data:[^)>\s]*""")
# Comments, strings and escapes are matched only to be passed over.
_BRACKET = re.compile(r"""(?s)/\*.*?(?:\*/|\Z)|"[^"\n]*"|'[^'\n]*'|\\.|([({\[])|([)}\]])""")


def _too_deep(steps: Iterable[tuple[int, int]], key: str) -> Iterator[Fault]:
    depth = 0
    for place, step in steps:
        depth = max(depth + step, 0)
        if effort.exceeds(depth, limits.NESTING):
            yield place, Text(key, limit=limits.NESTING)
            return


def _images(text: str, name: str, escaped: bool) -> Iterator[Fault]:
    drawn = Drawn(name)
    for url in _DATA_URL.finditer(text):
        try:
            drawn.data_url(unescape(url[0]) if escaped else url[0])
        except Invalid as fault:
            yield url.start(), fault.text
            return


def page_faults(html: str, name: str) -> Iterator[Fault]:
    steps = (
        (tag.start(), -1 if tag[1] else 1)
        for tag in _TAG.finditer(html)
        if tag[2].lower() not in _NEED_NO_END and not tag[0].endswith("/>")
    )
    yield from _too_deep(steps, "error.deep_template")
    yield from _images(html, name, escaped=True)


def style_faults(css: str, name: str) -> Iterator[Fault]:
    steps = ((found.start(), bool(found[1]) - bool(found[2])) for found in _BRACKET.finditer(css))
    yield from _too_deep(steps, "error.deep")
    yield from _images(css, name, escaped=False)
