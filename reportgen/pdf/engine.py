"""Loads WeasyPrint, which needs Pango from the system, and hears what it has to say."""

import contextlib
import io
import logging
import threading
import warnings
from collections.abc import Iterator
from contextvars import ContextVar
from functools import cache
from importlib import metadata
from typing import Any

from inputs.text import Text
from reportgen.language.wording import Wording
from reportgen.results.errors import OutputError
from reportgen.running.collector import collecting_every


class Unavailable(OutputError):
    """This machine lacks what would set the pages. `brief` says so in a few words."""

    def __init__(self, message: str, brief: str = "") -> None:
        super().__init__(message)
        self.brief = brief


def shortened(text: str, length: int) -> str:
    """Its first line, ended between two words."""
    line = text.partition("\n")[0]
    return line if len(line) <= length else f"{line[:length].rsplit(' ', 1)[0]} …"


@cache
@collecting_every(0)
def _imported() -> Any:
    # The import prints advice if Pango is missing, and warns if the machine has no fonts.
    with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        import weasyprint
    return weasyprint


def load(words: Wording) -> Any:
    try:
        return _imported()
    except (OSError, ImportError) as error:
        cause = shortened(str(error).partition(": ")[0], 120)
        message = words("output.no_pango", cause=cause, how=Text("output.install_pango"))
        raise Unavailable(message, words("output.lacks_pango")) from None


def versions(words: Wording) -> dict[str, str]:
    """Of WeasyPrint, and of the libraries that shape its text."""
    ffi = load(words).text.ffi
    return {
        "weasyprint": metadata.version("weasyprint"),
        "pango": str(ffi.pango.pango_version()),
        "harfbuzz-subset": str(bool(ffi.harfbuzz_subset)),
    }


@contextlib.contextmanager
def complaints() -> Iterator[list[logging.LogRecord]]:
    """WeasyPrint logs what it cannot draw, and carries on without it."""
    records: list[logging.LogRecord] = []
    thread = threading.get_ident()

    class Listener(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            if record.thread == thread:
                records.append(record)

    logger, listener = logging.getLogger("weasyprint"), Listener(logging.WARNING)
    logger.addHandler(listener)
    try:
        yield records
    finally:
        logger.removeHandler(listener)


class TooManyPages(Exception):
    """A layout was stopped."""


_most_pages: ContextVar[int | None] = ContextVar("most_pages", default=None)


def _count_pages(record: logging.LogRecord) -> bool:
    """WeasyPrint tells of each page only in its log. Others hear it as they would without us."""
    most, (page, *_) = _most_pages.get(), record.args or [0]
    if most is not None and isinstance(page, int) and page > most:
        raise TooManyPages
    return logging.getLogger("weasyprint").isEnabledFor(record.levelno)


@contextlib.contextmanager
def at_most(pages: int) -> Iterator[None]:
    """Raises TooManyPages from within a layout."""
    logger = logging.getLogger("weasyprint.progress")
    logger.addFilter(_count_pages)
    logger.setLevel(logging.INFO)
    token = _most_pages.set(pages)
    try:
        yield
    finally:
        _most_pages.reset(token)
