"""The whole book as HTML, for the screen or for paper."""

from functools import cache
from itertools import pairwise
from typing import Any

from jinja2 import Environment, PackageLoader
from markupsafe import Markup

from calc.tracing.trace import Trace
from inputs.office.images import Image
from inputs.project import Description, Detail
from inputs.text import Text
from reportgen.book import fonts
from reportgen.book.blocks import Blocks
from reportgen.book.change_list import change_list
from reportgen.book.chapter import Chapter
from reportgen.book.figures.picture import Picture
from reportgen.book.front import JINJA_OPTIONS, Front, FrontPages, our_template
from reportgen.book.index import Index
from reportgen.book.margins import margin_words
from reportgen.book.replies import replies_to
from reportgen.book.resources import Printout, Resource
from reportgen.book.searching import with_hyphens
from reportgen.book.summary import summary_of
from reportgen.language.wording import Wording
from reportgen.results.changes import Changes
from reportgen.results.results import Results
from reportgen.running import progress
from reportgen.running.collector import collecting_every
from reportgen.version import VERSION

_STYLE_PLACE = "/*style*/"
_LIST_MARKERS = "•◦▪"


@cache
def _environment() -> Environment:
    return Environment(loader=PackageLoader("templates", "book"), **JINJA_OPTIONS)


class Document:
    @collecting_every(500_000)
    def __init__(
        self,
        front: Front,
        traces: list[Trace],
        words: Wording,
        changes: Changes | None = None,
        detail: Detail = "standard",
        description: Description | None = None,
    ) -> None:
        """`description` is the input, for the comments and the list of changes."""
        self.front = front
        self.words = words
        self.changes = changes
        self.detail = detail
        self._lacking: set[str] = set()
        self._failures: list[str] = []
        self._pages = FrontPages(front, words)
        self.indexes = [
            Index(trace, number, detail == "full") for number, trace in enumerate(traces, 1)
        ]
        self.chapters = []
        self._pictures: list[Picture] = []
        done, total = 0, sum(len(index.items) for index in self.indexes)
        for index in self.indexes:
            changed = changes.keys_in(index.trace.id) if changes else frozenset()
            blocks = Blocks(index, words, changed, self._failures, (done, total), self.indexes)
            self.chapters.append(Chapter(blocks))
            self._pictures += blocks.pictures
            done += len(index.items)
        self._replies = replies_to(
            description.comments if description else (), self.chapters, words
        )
        self._change_list = (
            change_list(changes, description, self.chapters, words)
            if changes and description
            else None
        )

    @classmethod
    def of(
        cls,
        results: Results,
        changes: Changes | None = None,
        detail: Detail | None = None,
        version: str = VERSION,
    ) -> "Document":
        """`detail` overrides the project file's."""
        project, given = results.project, results.project._loaded.description
        kind = Text("cover.kind")
        front = Front(
            given.project,
            kind,
            project.input_hash,
            results.status,
            given.look,
            given.sources_checked,
            version,
        )
        words = Wording(project.language)
        return cls(front, results._traces, words, changes, detail or given.detail, given)

    @property
    def warnings(self) -> list[str]:
        """Known once the book has been rendered."""
        described = map(fonts.described, sorted(self._lacking))
        lacking = [self.words("output.no_glyph", character=character) for character in described]
        return [*self._replies.warnings, *lacking]

    def _sources(self) -> list[dict[str, Any]]:
        works = dict.fromkeys(work for chapter in self.chapters for work in chapter.works)
        return [
            {
                "anchor": work,
                "name": self.words(work),
                "title": self.words.html(Text(f"{work}_title")),
                "standing": self.words.html(Text(f"{work}_standing")),
                "checked": self.front.sources_checked.get(work.partition(".")[2]),
            }
            for work in works
        ]

    def _contents(self, has_sources: bool, has_appendix: bool) -> list[dict[str, Any]]:
        entries: list[tuple[int, str, str]] = []
        if self._replies.rows:
            entries.append((0, "replies", self.words("reply.title")))
        if self._change_list:
            entries.append((0, "changes", self.words("changes.title")))
        if self.front.status:
            entries.append((0, "summary", self.words("book.summary")))
        entries += (entry for chapter in self.chapters for entry in chapter.contents)
        if has_appendix:
            entries.append((0, "appendix", self.words("book.appendix")))
        if has_sources:
            entries.append((0, "symbols", self.words("book.symbols")))
            entries.append((0, "sources", self.words("book.sources")))
        return [dict(zip(("level", "anchor", "text"), entry, strict=True)) for entry in entries]

    @collecting_every(500_000)
    def _page(self, printout: Printout | None, texts: list[str]) -> str:
        """Adds to `texts` what the book shows outside the page itself."""

        def image_address(image: Image) -> str:
            texts.append(image.text)
            resource = Resource(image.media_type, image.data)
            return printout.address(resource.in_book_fonts()) if printout else resource.data_url

        def figure_address(picture: Picture) -> str:
            assert printout is not None
            texts.append(self._drawable(picture.text))
            return printout.address(picture)

        sources, logo = self._sources(), self.front.look.logo
        # On screen, routine working opens in place.
        has_appendix = printout is not None and any(c.appendix for c in self.chapters)
        values = {
            "logo": image_address(logo) if logo else "",
            "entries": self._contents(bool(sources), has_appendix),
        }
        status = self.front.status
        page = (
            _environment()
            .get_template("book.html")
            .render(
                screen=printout is None,
                say=lambda key, **values: self.words.html(Text(key, **values)),
                language=self.words.language,
                front=self.front,
                program=self.front.program,
                stamp=self.front.stamp(self.words),
                cover=self._pages.render("cover.html", **values),
                contents=self._pages.render("contents.html", **values),
                closing=self._pages.render("closing.html", **values),
                chapters=self.chapters,
                summary=summary_of(status, self.chapters, self.words) if status else None,
                has_appendix=has_appendix,
                sources=sources,
                replies=self._replies.rows,
                changes=self._change_list,
                failures=self._failures,
                next_failure=dict(pairwise([*self._failures, *self._failures[:1]])),
                style=Markup(_STYLE_PLACE),
                equation_address=printout.address if printout else None,
                figure_address=figure_address,
                image_address=image_address,
            )
        )
        return self._drawable(page)

    def _drawable(self, text: str) -> str:
        self._lacking.update(lacking := fonts.missing(text))
        return fonts.with_codes(text, lacking)

    def _browser_style(self) -> str:
        words = self.words
        every_page = {
            "project": self._drawable(self.front.cover.title),
            "stamp": self.front.stamp(words),
            "copy": words("book.browser_copy"),
        }
        feet = {f"#{c.anchor}": self._drawable(c.running_title) for c in self.chapters}
        feet["#symbols, #sources"] = f"{words('book.symbols')} / {words('book.sources')}"
        return our_template("browser.css") + margin_words(every_page, feet)

    def _style(self, printout: Printout | None, texts: list[str]) -> str:
        screen = printout is None
        names = ("book.css", "print.css", *["screen.css"] * screen)
        sheets = [text for name in names for text in (our_template(name), self.front.style(name))]
        if screen:  # before the office's print.css, which may set the margins its own way
            sheets.insert(sheets.index(our_template("print.css")) + 1, self._browser_style())
        sheets.append(self.front.style("office.css"))
        used = {
            *map(ord, fonts.distinct("".join([_LIST_MARKERS, *texts, *sheets]))),
            *range(0x20, 0x7F),
        }
        subsets = [Resource(*face.subset(used, screen)) for face in fonts.FACES]
        if printout:
            printout.characters = used
        urls = [printout.address(subset) if printout else subset.data_url for subset in subsets]
        faces = list(zip(fonts.FACES, urls, strict=True))
        return "\n".join([_environment().get_template("fonts.css").render(faces=faces), *sheets])

    def html(self) -> str:
        """One file for a browser. Raises BadInput for a fault in an office's template."""
        undrawn = [picture for picture in self._pictures if picture.drawn is None]
        with collecting_every(500_000):
            for done, picture in enumerate(undrawn):
                progress.report("progress.figures", done, len(undrawn))
                picture.svg()
        texts: list[str] = []
        page = with_hyphens(self._page(None, texts))
        style = self._style(None, [page, *texts])
        # The style sheet comes before any text of the user's, so the first mark is ours.
        return page.replace(_STYLE_PLACE, style, 1)

    def printout(self) -> Printout:
        printout, texts = Printout(), list[str]()
        printout.html = self._page(printout, texts)
        texts += (text.text for each in printout.drawings.values() for _, _, text in each.texts)
        printout.css = self._style(printout, [printout.html, *texts])
        return printout
