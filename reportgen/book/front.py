"""The cover, the contents and the closing page: the parts that an office may draw its own way."""

from dataclasses import dataclass, field
from functools import partial
from importlib.resources import files
from typing import Any

import tinyhtml5
from jinja2 import StrictUndefined
from markupsafe import Markup

from inputs.office import template_limits
from inputs.office.look import PAGES, Look
from inputs.problems import BadInput, Origin
from inputs.project import Cover
from inputs.text import Text
from reportgen.book import sandbox
from reportgen.language.wording import Wording
from reportgen.running import confined
from reportgen.running.memory import recalled
from reportgen.version import VERSION

SHORT_HASH = 12
JINJA_OPTIONS: dict[str, Any] = {
    "autoescape": True,
    "undefined": StrictUndefined,
    "trim_blocks": True,
    "lstrip_blocks": True,
}
_FIELDS = {
    "number": "cover.number",
    "building": "cover.building",
    "client": "cover.client",
    "site": "cover.site",
    "office": "cover.office",
    "engineer": "cover.engineer",
    "licence": "cover.licence",
    "date": "cover.date",
    "revision": "cover.revision",
}
_ALLOWANCE = confined.Allowance(template_limits.MEGABYTES, template_limits.SECONDS, is_python=True)
_SEALS = ("cover.prepared", "cover.checked", "cover.approved")


def our_template(name: str) -> str:
    return files("templates").joinpath("book", name).read_text(encoding="utf-8")


@dataclass(frozen=True)
class Front:
    """What a book says of itself. One with no status has no summary of checks."""

    cover: Cover
    kind: Text
    input_hash: str
    status: str | None
    look: Look = field(default_factory=Look)
    sources_checked: dict[str, str] = field(default_factory=dict)
    version: str = VERSION

    @property
    def program(self) -> str:
        return f"reportgen {self.version}"

    def stamp(self, words: Wording) -> str:
        """What every page carries."""
        parts = [self.program]
        if self.input_hash:
            parts.append(f"{words('cover.hash')} {self.input_hash[:SHORT_HASH]}")
        return "　".join(parts)

    def style(self, name: str) -> str:
        return self.look.templates.texts.get(name, "") if self.look.templates else ""


def _day(cover: Cover, words: Wording) -> str:
    if (date := cover.date) is None:
        return ""
    return words("cover.day", year=date.year, month=date.month, day=date.day, iso=date.isoformat())


def _closes_its_tags(html: str) -> bool:
    """An open comment or table would swallow the calculations that follow it."""
    tree = tinyhtml5.parse(f"<main><section>{html}</section><hr>", namespace_html_elements=False)
    return [part.tag for part in tree.iterfind("body/main/*")] == ["section", "hr"]


class FrontPages:
    """Ours and the office's go one way. They may come out of anyone's book, so they run in a
    sandbox, on plain data only. The names that they are given stay for good."""

    def __init__(self, front: Front, words: Wording) -> None:
        self._own = front.look.templates
        self._sources = {name: our_template(name) for name in PAGES}
        self._sources |= self._own.texts if self._own else {}
        cover = front.cover
        project = {name: getattr(cover, name) or "" for name in ("title", *_FIELDS)}
        project["date"] = _day(cover, words)
        rows = [(words(label), project[name]) for name, label in _FIELDS.items() if project[name]]
        self._values = {
            "project": project,
            "fields": cover.fields,
            "rows": [*rows, *cover.fields.items()],
            "kind": words.plain(front.kind),
            "language": words.language,
            "status": front.status,
            "seals": [words(label) for label in _SEALS if front.status],
            "stamp": front.stamp(words),
            "caveat": words("cover.caveat"),
        }

    def render(self, name: str, **more: Any) -> Markup:
        """Raises BadInput for a fault in the office's template."""
        values = self._values | more
        job = name, self._sources, JINJA_OPTIONS, values
        if not (self._own and name in self._own.texts):
            html = sandbox.filled(*job)
            assert isinstance(html, str), html
            return Markup(html.strip())
        path = self._own.path(name)
        try:
            html = recalled(partial(confined.call, _ALLOWANCE, sandbox.filled, *job), job)
        except confined.Exceeded:
            raise template_limits.endless(path) from None
        if not isinstance(html, str):
            raise BadInput.at(Origin(path, html[0]), Text("error.template", cause=html[1]))
        template_limits.check_filled(html, self._sources[name] + repr(values), path)
        if not _closes_its_tags(html):
            raise BadInput.at(Origin(path), Text("error.template_tags"))
        return Markup(html.strip())
