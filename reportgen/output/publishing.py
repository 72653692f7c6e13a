"""Makes a document's HTML and PDF, and writes them with whatever goes beside them."""

from collections.abc import Mapping
from pathlib import Path

from reportgen.book.document import Document
from reportgen.language.wording import Wording
from reportgen.output.files import unwritable, write_together
from reportgen.pdf.embedding import Attach
from reportgen.pdf.engine import Unavailable
from reportgen.pdf.printer import pdf_of


def _browser_instead(paths: Mapping[str, Path], words: Wording) -> list[str]:
    offer = words("output.print_html", path=paths["pdf"].with_suffix(".html"))
    return [offer] if "html" in paths else [offer, words("output.html_first")]


def publish(
    document: Document,
    paths: Mapping[str, Path],
    others: Mapping[str, bytes],
    attach: Attach,
) -> list[str]:
    """Returns the warnings. Without Pango, all but the PDF is written before that is raised."""
    contents, warnings, no_pdf = dict(others), list[str](), None
    if "pdf" in paths:
        try:
            contents["pdf"], warnings = pdf_of(document, attach)
        except Unavailable as cause:
            no_pdf = cause
        except OSError as error:  # WeasyPrint puts its fonts in a temporary folder
            raise unwritable(error.filename or paths["pdf"], error, document.words) from None
    if "html" in paths:  # second, since the PDF shares the drawing of the figures with a worker
        contents["html"] = document.html().encode()
    made = {path: contents[kind] for kind, path in paths.items() if kind in contents}
    write_together(made, document.words)
    if no_pdf:
        raise Unavailable("\n".join([str(no_pdf), *_browser_instead(paths, document.words)]))
    return [*document.warnings, *warnings]
