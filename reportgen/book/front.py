"""The cover, the contents and the closing page: the parts that an office may draw its own way."""

import traceback
from dataclasses import dataclass, field
from functools import lru_cache
from importlib.resources import files
from typing import Any

import tinyhtml5
from jinja2 import DictLoader, StrictUndefined, TemplateSyntaxError
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from inputs.office.look import PAGES, Look
from inputs.problems import BadInput, Origin
from inputs.project import Cover
from inputs.text import Text
from reportgen.language.wording import Wording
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


@lru_cache(4)
def _sandbox(own: tuple[tuple[str, str], ...]) -> ImmutableSandboxedEnvironment:
    sources = {name: our_template(name) for name in PAGES} | dict(own)
    return ImmutableSandboxedEnvironment(loader=DictLoader(sources), **JINJA_OPTIONS)


class FrontPages:
    """Ours and the office's go one way. They may come out of anyone's book, so they run in a
    sandbox, on plain data only. The names that they are given stay for good."""

    def __init__(self, front: Front, words: Wording) -> None:
        self._own = front.look.templates
        self._environment = _sandbox(tuple(self._own.texts.items()) if self._own else ())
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
        own = self._own if self._own and name in self._own.texts else None
        try:
            html = self._environment.get_template(name).render(self._values | more)
        except Exception as error:
            if own is None:
                raise
            frames = traceback.extract_tb(error.__traceback__)
            line = next((f.lineno for f in reversed(frames) if f.filename == "<template>"), None)
            if isinstance(error, TemplateSyntaxError):
                line = error.lineno
            fault = Text("error.template", cause=str(error).partition("\n")[0][:200])
            raise BadInput.at(Origin(own.path(name), line), fault) from None
        if own and not _closes_its_tags(html):
            raise BadInput.at(Origin(own.path(name)), Text("error.template_tags"))
        return Markup(html.strip())
