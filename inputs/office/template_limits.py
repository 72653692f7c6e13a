"""What in an office's template or style would take too long to parse or to draw."""

import re
from collections.abc import Iterable, Iterator
from html import unescape

from inputs import limits
from inputs.office.svg import Drawn
from inputs.problems import BadInput, Invalid, Origin
from inputs.reading import effort
from inputs.text import Text

Fault = tuple[int, Text]  # with its place in the text

MEGABYTES, SECONDS = 400, 5  # in which a template must be filled in; ours take milliseconds
# What it may add to its own text and its values, which it may repeat a few times.
_MORE_CHARACTERS, _MORE_TAGS, _REPEATS = 100_000, 10_000, 10

_TAG = re.compile(r"<(/?)([A-Za-z][\w:-]*+)[^<>]*>")


_NEED_NO_END = {
    *("area", "br", "col", "hr", "img", "input", "link", "meta", "source", "wbr"),
    *("p", "li", "dt", "dd", "tr", "th", "td", "thead", "tbody", "tfoot", "colgroup", "rt", "rp"),
}


DATA_URL = re.compile(r"""(?<=")data:[^"]*|(?<=')data:[^']*|(?<=[(=])data:[^)>\s]*""")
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
    for url in DATA_URL.finditer(text):
        try:
            drawn.data_url(unescape(url[0]) if escaped else url[0])
        except Invalid as fault:
            yield url.start(), fault.text
            return


def _page_faults(html: str, name: str) -> Iterator[Fault]:
    steps = (
        (tag.start(), -1 if tag[1] else 1)
        for tag in _TAG.finditer(html)
        if tag[2].lower() not in _NEED_NO_END and not tag[0].endswith("/>")
    )
    yield from _too_deep(steps, "error.deep_template")
    yield from _images(html, name, escaped=True)


def _style_faults(css: str, name: str) -> Iterator[Fault]:
    steps = ((found.start(), bool(found[1]) - bool(found[2])) for found in _BRACKET.finditer(css))
    yield from _too_deep(steps, "error.deep")
    yield from _images(css, name, escaped=False)


class Endless(BadInput):
    """A template that no book can have been made with."""


def endless(path: str) -> BadInput:
    return Endless.at(Origin(path), Text("output.endless_template", seconds=SECONDS))


def check_filled(html: str, given: str, path: str) -> None:
    """`given` is the template's text and its values, in which braces count the entries."""
    most_tags = _MORE_TAGS + given.count("<") + _REPEATS * given.count("{")
    if len(html) > _MORE_CHARACTERS + _REPEATS * len(given) or html.count("<") > most_tags:
        raise endless(path)
    for _, fault in _images(html, path, escaped=True):
        raise BadInput.at(Origin(path), fault)


def faults(text: str, name: str) -> Iterator[Fault]:
    return (_style_faults if name.endswith(".css") else _page_faults)(text, name)
