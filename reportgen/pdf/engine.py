"""Loads WeasyPrint, which needs Pango from the system, and hears what it has to say."""

import contextlib
import io
import logging
import threading
import warnings
from collections.abc import Iterator
from functools import cache
from typing import Any

from reportgen.language.wording import Wording
from reportgen.results.errors import OutputError
from reportgen.running.collector import collecting_every


class Unavailable(OutputError):
    """WeasyPrint's system libraries are missing."""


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
        cause = str(error).partition("\n")[0][:120]
        raise Unavailable(words("output.no_pango", cause=cause)) from None


def system_libraries(words: Wording) -> dict[str, str]:
    """The versions of the libraries that shape the text."""
    ffi = load(words).text.ffi
    return {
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
