"""An office's own logo and templates. docs/office.md says what each template is given."""

import hashlib
import posixpath
import re
from collections.abc import Iterator
from dataclasses import dataclass
from html import unescape
from typing import Annotated

from pydantic import PlainValidator, ValidationInfo

from inputs import limits
from inputs.fields.model import Model, file_name
from inputs.fields.validation import Elsewhere, suggestion
from inputs.office.images import ImageFile
from inputs.office.svg import Drawn
from inputs.problems import BadInput, Invalid, Origin, Problem
from inputs.reading import effort
from inputs.reading.decoding import decode
from inputs.text import Text

# Not those that print numbers and verdicts: no template may be able to print a wrong OK by a slip.
PAGES = ("cover.html", "contents.html", "closing.html")
STYLES = ("book.css", "print.css", "screen.css", "office.css")
_TAG = re.compile(r"<(/?)([A-Za-z][\w:-]*+)[^<>]*>")
_NEED_NO_END = {
    *("area", "br", "col", "hr", "img", "input", "link", "meta", "source", "wbr"),
    *("p", "li", "dt", "dd", "tr", "th", "td", "thead", "tbody", "tfoot", "colgroup", "rt", "rp"),
}
_DATA_URL = re.compile(r"""(?<=")data:[^"]*|(?<=')data:[^']*|(?<=[(=])data:[^)>\s]*""")


@dataclass(frozen=True)
class Templates:
    folder: str
    texts: dict[str, str]

    def __str__(self) -> str:
        digest = hashlib.sha256("".join(self.texts.values()).encode()).hexdigest()
        return f"{', '.join(self.texts)} ({digest[:12]})"

    def path(self, name: str) -> str:
        return posixpath.normpath(posixpath.join(self.folder, name))


def _too_deep(html: str) -> int | None:
    """Where the nesting passes the limit. Parsing it to find out is what takes long."""
    depth = 0
    for tag in _TAG.finditer(html):
        if tag[2].lower() not in _NEED_NO_END and not tag[0].endswith("/>"):
            depth = max(depth - 1, 0) if tag[1] else depth + 1
            if effort.exceeds(depth, limits.NESTING):
                return tag.start()
    return None


def _faults(name: str, text: str) -> Iterator[tuple[int, Text]]:
    """Each with its place in the text."""
    if name in STYLES and (end := text.lower().find("</style")) >= 0:
        yield end, Text("error.style_tag")
    if name in PAGES and (start := _too_deep(text)) is not None:
        yield start, Text("error.deep_template", limit=limits.NESTING)
    drawn = Drawn(name)
    for url in _DATA_URL.finditer(text):
        try:
            drawn.data_url(unescape(url[0]) if name in PAGES else url[0])
        except Invalid as fault:
            yield url.start(), fault.text
            return


def _templates(typed: object, info: ValidationInfo) -> Templates:
    assert info.context is not None
    files, known = info.context.files, (*PAGES, *STYLES)
    found = Templates(file_name(typed), {})
    problems = []
    for name in files.names_in(found.folder):
        path = found.path(name)
        if name in known:
            try:
                text = found.texts[name] = decode(files.read(path, limits.PROJECT_BYTES), path)
            except BadInput as failure:
                raise Elsewhere(failure.problems) from None
            for at, fault in _faults(name, text):
                problems.append(Problem(Origin(path, text.count("\n", 0, at) + 1), fault))
        elif name.lower().endswith((".html", ".htm", ".css")) and name[0] not in ".~":
            fault = Text("error.template_name", names=list(known), hint=suggestion(name, known))
            problems.append(Problem(Origin(path), fault))
    if problems:
        raise Elsewhere(problems)
    if not found.texts:
        raise Invalid(Text("error.no_templates", name=found.folder, names=list(known)))
    return found


class Look(Model):
    logo: ImageFile | None = None
    templates: Annotated[Templates, PlainValidator(_templates, str)] | None = None
