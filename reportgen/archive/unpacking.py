"""Opens anyone's PDF, in which a few bytes can stand for gigabytes, or for hours of drawing.

It runs confined (see running/confined.py), so it imports nothing of ours.
"""

import contextlib
from collections.abc import Iterator

import pypdfium2

_THUMBNAIL = 100  # pixels


def _content(file: pypdfium2.PdfAttachment) -> bytes:
    try:
        return bytes(file.get_data())
    except pypdfium2.PdfiumError:  # as for any empty file
        return b""


def attachments(data: bytes) -> list[tuple[str, bytes]]:
    with pypdfium2.PdfDocument(data) as document:
        files = (document.get_attachment(i) for i in range(document.count_attachments()))
        return [(file.get_name(), _content(file)) for file in files]


def _pages(data: bytes) -> Iterator[pypdfium2.PdfPage]:
    """Those that can be read. Whoever needs the others reports them."""
    with contextlib.suppress(pypdfium2.PdfiumError), pypdfium2.PdfDocument(data) as document:
        for index in range(len(document)):
            with contextlib.suppress(pypdfium2.PdfiumError):
                page = document[index]
                yield page
                page.close()


def texts(data: bytes, until: str | None = None) -> list[str]:
    """Of each page, as far as the first that has `until`."""
    found = []
    for page in _pages(data):
        found.append(page.get_textpage().get_text_range())
        if until and until in found[-1]:
            break
    return found


def draw(data: bytes) -> None:
    """A trial of all that `verify` will do with its pages."""
    for page in _pages(data):
        with contextlib.suppress(pypdfium2.PdfiumError, ValueError):
            page.get_textpage().get_text_range()
            page.render(scale=_THUMBNAIL / max(*page.get_size(), 1))
