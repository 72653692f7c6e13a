"""HTML to PDF/A-3u with WeasyPrint."""

import contextlib
import datetime
import gc
import io
from collections.abc import Mapping
from functools import cache
from typing import Any

from reportgen.errors import OutputError
from reportgen.wording import Wording

_NO_DATE = datetime.datetime(2000, 1, 1)


class Unavailable(Exception):
    """WeasyPrint's system libraries are missing."""

    def worded(self, words: Wording) -> OutputError:
        return OutputError(words("output.no_pango", cause=str(self)))


@cache
def _weasyprint() -> Any:
    try:
        # Without Pango the import prints its own advice to standard output.
        with contextlib.redirect_stdout(io.StringIO()):
            import weasyprint
    except (OSError, ImportError) as error:
        raise Unavailable(str(error).partition("\n")[0][:120]) from None
    return weasyprint


def system_libraries() -> dict[str, str]:
    """The versions of the libraries that shape the text."""
    ffi = _weasyprint().text.ffi
    return {
        "pango": str(ffi.pango.pango_version()),
        "harfbuzz-subset": str(bool(ffi.harfbuzz_subset)),
    }


def layout(html: str) -> Any:
    weasyprint = _weasyprint()
    # The book carries its fonts; nothing else may be fetched, whatever text it holds.
    fetcher = weasyprint.URLFetcher(allowed_protocols={"data"})
    return weasyprint.HTML(string=html, url_fetcher=fetcher).render()


def render(html: str, attachments: Mapping[str, bytes], date: datetime.date | None) -> bytes:
    """The same arguments give the same bytes: the only time in the file is the project's date."""
    weasyprint = _weasyprint()
    moment = datetime.datetime.combine(date, datetime.time()) if date else _NO_DATE
    files = [
        weasyprint.Attachment(
            file_obj=io.BytesIO(data),
            name=name,
            description=name,
            created=moment,
            modified=moment,
            relationship="Source" if name.startswith("input") else "Data",
        )
        for name, data in sorted(attachments.items())
    ]
    collecting = gc.isenabled()
    gc.disable()  # layout makes millions of objects that all stay alive
    try:
        return bytes(layout(html).write_pdf(pdf_variant="pdf/a-3u", attachments=files))
    finally:
        if collecting:
            gc.enable()
