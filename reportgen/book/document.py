"""The whole book as one HTML file, for the screen or for WeasyPrint."""

from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import Any, Literal

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from calc.tracing.trace import Trace
from inputs.project import Cover
from inputs.text import Text
from reportgen.archive.changes import Changes
from reportgen.book import fonts
from reportgen.book.blocks import Blocks
from reportgen.book.change_list import change_tables
from reportgen.book.chapter import Chapter
from reportgen.book.index import Index
from reportgen.results import Results
from reportgen.version import VERSION
from reportgen.wording import Wording

SHORT_HASH = 12
_FONT_RULES = "/*fonts*/"
_COVER_FIELDS = {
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


@cache
def _environment() -> Environment:
    return Environment(
        loader=PackageLoader("templates", "book"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


@dataclass(frozen=True)
class Front:
    """What a book says of itself. One with no status has no summary of checks."""

    cover: Cover
    kind: Text
    input_hash: str
    status: str | None


class Document:
    def __init__(
        self, front: Front, traces: list[Trace], words: Wording, changes: Changes | None = None
    ) -> None:
        self.front = front
        self.words = words
        self.changes = changes
        self.warnings: list[str] = []
        self._failures: list[str] = []
        self.indexes = [Index(trace, number) for number, trace in enumerate(traces, 1)]
        self.chapters = [
            Chapter(
                Blocks(
                    index,
                    words,
                    changes.keys_in(index.trace.id) if changes else frozenset(),
                    self._failures,
                )
            )
            for index in self.indexes
        ]

    @classmethod
    def of(cls, results: Results, changes: Changes | None = None) -> "Document":
        project = results.project
        front = Front(
            project._loaded.description.project,
            Text("cover.kind"),
            project.input_hash,
            results.status,
        )
        return cls(front, results._traces, Wording(project.language), changes)

    def _cover_rows(self) -> list[tuple[str, str]]:
        cover, rows = self.front.cover, []
        for name, label in _COVER_FIELDS.items():
            if name == "date" and (date := cover.date):
                value = self.words(
                    "cover.day",
                    year=date.year,
                    month=date.month,
                    day=date.day,
                    iso=date.isoformat(),
                )
            else:
                value = getattr(cover, name)
            rows += [(self.words(label), value)] if value else []
        return rows

    def _sources(self) -> list[dict[str, Any]]:
        works = dict.fromkeys(work for chapter in self.chapters for work in chapter.works)
        return [
            {
                "anchor": work,
                "name": self.words(work),
                "title": self.words.html(Text(f"{work}_title")),
                "standing": self.words.html(Text(f"{work}_standing")),
            }
            for work in works
        ]

    def html(self, medium: Literal["screen", "print"]) -> str:
        page = (
            _environment()
            .get_template("book.html")
            .render(
                screen=medium == "screen",
                say=lambda key, **values: self.words.html(Text(key, **values)),
                language=self.words.language,
                front=self.front,
                kind=self.words.plain(self.front.kind),
                cover_rows=self._cover_rows(),
                program=f"reportgen {VERSION}",
                short_hash=self.front.input_hash[:SHORT_HASH],
                chapters=self.chapters,
                sources=self._sources(),
                changes=change_tables(self.changes, self.indexes, self.words)
                if self.changes
                else None,
                since=self.changes.since[:SHORT_HASH] if self.changes else None,
                failures=self._failures,
                next_failure=dict(pairwise([*self._failures, *self._failures[:1]])),
                font_rules=Markup(_FONT_RULES),
            )
        )
        lacking = fonts.missing(page)
        self.warnings = [
            self.words("output.no_glyph", character=fonts.described(c)) for c in lacking
        ]
        page = page.translate({ord(c): f"[{fonts.code_point(c)}]" for c in lacking})
        used = {*map(ord, page), *range(0x20, 0x7F)}
        rules = (
            _environment()
            .get_template("fonts.css")
            .render(
                faces=[
                    (face, face.data_url(used, compressed=medium == "screen"))
                    for face in fonts.FACES
                ]
            )
        )
        # The style sheet comes before any text of the user's, so the first mark is ours.
        return page.replace(_FONT_RULES, rules, 1)
