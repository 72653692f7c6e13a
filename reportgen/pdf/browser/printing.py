"""Prints a book in a browser until its page numbers are right, and refuses a faulty print."""

import io
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

import pypdf
from pydantic import BaseModel

from reportgen.book import fonts
from reportgen.book.document import Document
from reportgen.language.wording import Wording
from reportgen.pdf import limits
from reportgen.pdf.browser import finding, launching
from reportgen.pdf.browser.finishing import About, ArchiveCopy, Bookmark, link_address
from reportgen.pdf.browser.page import REPORT_TO, RULER, Page, Unreadable
from reportgen.pdf.embedding import Attach, embed
from reportgen.pdf.engine import Unavailable
from reportgen.results.errors import OutputError
from reportgen.running import progress

OLDEST = 131  # the first release of Chromium that prints heads and feet
_MOST_TRIES = 4
_POINTS_PER_PIXEL, _FULL_SIZE = 0.75, 0.97
_SECONDS, _SECONDS_AN_ELEMENT = 120, 0.005  # some forty times what it takes


class _Report(BaseModel):
    """What templates/book/paper.js found."""

    agent: str
    margins: bool
    about: About
    unloaded: list[str]
    error: str = ""
    hidden: int = 0
    endless: bool = False
    asked: list[str] = []  # the anchors whose pages are printed
    numbers: dict[str, int] = {}  # as they were printed
    bookmarks: list[Bookmark] = []


@dataclass(frozen=True)
class _Print:
    reader: pypdf.PdfReader
    report: _Report
    browser: str  # its name and version

    @property
    def numbers(self) -> dict[str, int]:
        """Where the anchors fell."""
        pages = {page.indirect_reference: n for n, page in enumerate(self.reader.pages, 1)}
        places = ArchiveCopy.places_in(self.reader)
        return {name: pages[places[name][0]] for name in self.report.asked if name in places}


def _printed(browser: Path, page: Page, numbers: dict[str, int] | None, words: Wording) -> _Print:
    """Raises Failed where another browser may do better."""
    most_pages = limits.most_pages(page.size)
    seconds = _SECONDS + _SECONDS_AN_ELEMENT * page.size
    try:
        printed = launching.print_page(browser, page.html(numbers, most_pages), seconds)
        reader = pypdf.PdfReader(io.BytesIO(printed.pdf))
        links = reader.pages[0].get("/Annots", ())
        sent = next(link for link in links if link_address(link).startswith(REPORT_TO))
        report = _Report.model_validate_json(unquote(link_address(sent).removeprefix(REPORT_TO)))
    except launching.Late as late:
        raise launching.Failed(words("output.browser_late", seconds=late.args[0])) from None
    except (pypdf.errors.PyPdfError, IndexError, StopIteration, ValueError):
        raise launching.Failed(words("output.browser_silent")) from None
    if not report.margins:
        raise launching.Failed(words("output.browser_old", oldest=OLDEST))
    if report.endless or len(reader.pages) > most_pages:
        raise limits.endless(words)
    if report.hidden:
        raise OutputError(words("output.hidden", count=report.hidden))
    if cause := report.error or next(iter(report.unloaded), ""):
        raise OutputError(words("output.not_drawn", cause=cause[:200]))
    left, _, right, _ = sent.get_object()["/Rect"]
    if abs(right - left) < _FULL_SIZE * RULER * _POINTS_PER_PIXEL:
        raise OutputError(words("output.too_wide"))
    edge, major = "Edg/" in report.agent, re.findall(r"Chrome/(\d+)", report.agent)
    name = f"{'Edge' if edge else 'Chromium'} {printed.version or ''.join(major[:1])}"
    return _Print(reader, report, name)


def _numbered(browser: Path, page: Page, words: Wording) -> _Print:
    """The page foresees its numbers, so that one print is nearly always enough."""
    numbers = None
    for tries in range(_MOST_TRIES):
        progress.report("progress.pages", tries, tries + 1)
        made = _printed(browser, page, numbers, words)
        if (numbers := made.numbers) == made.report.numbers:
            return made
    raise OutputError(words("output.not_drawn", cause=words("book.contents")))


def _by_any(browsers: Sequence[Path], page: Page, words: Wording) -> _Print:
    causes = []
    for browser in browsers:
        try:
            return _numbered(browser, page, words)
        except launching.Failed as failure:
            causes.append(f"{browser}: {failure}")
    message = words("output.browser_failed", causes="; ".join(causes), setting=finding.SETTING)
    raise Unavailable(message, "; ".join(causes))


def pdf_of(
    document: Document, attach: Attach | None, browsers: Sequence[Path], words: Wording
) -> tuple[bytes, list[str]]:
    day = document.front.cover.date
    if not browsers:
        message = words("output.no_browser", oldest=OLDEST, setting=finding.SETTING)
        raise Unavailable(message, words("output.lacks_browser"))
    try:
        page = Page(document.printout())
    except Unreadable as image:
        raise OutputError(words("output.embedded_image", start=image.args[0])) from None
    made = _by_any(browsers, page, words)
    progress.report("progress.finishing", 0, 1)
    copy = ArchiveCopy(made.reader, REPORT_TO)
    copy.add_bookmarks(made.report.bookmarks)
    copy.describe(made.report.about, made.browser, document.words.language, day)
    if attach:
        embed(copy.pdf, attach, {"browser": made.browser, "pypdf": pypdf.__version__}, day)
    warnings = [
        words("output.no_glyph", character=fonts.described(c)) for c in sorted(page.lacking)
    ]
    if copy.barred:
        warnings.append(words("output.not_archival", names=sorted(copy.barred)))
    if foreign := sorted(copy.font_names - page.font_names):
        warnings.append(words("output.foreign_font", names=foreign))
    return copy.written(), warnings
