"""Makes a document's HTML and PDF, and writes them with whatever goes beside them."""

from collections.abc import Mapping
from pathlib import Path

from reportgen.book.document import Document
from reportgen.language.wording import Wording
from reportgen.output.files import write_together
from reportgen.output.room import no_room
from reportgen.pdf.embedding import Attach
from reportgen.pdf.engine import Unavailable
from reportgen.pdf.printer import pdf_of
from reportgen.pdf.route import Route


def _browser_instead(paths: Mapping[str, Path], words: Wording) -> list[str]:
    offer = words("output.print_html", path=paths["pdf"].with_suffix(".html"))
    return [offer] if "html" in paths else [offer, words("output.html_first")]


def publish(
    document: Document,
    paths: Mapping[str, Path],
    others: Mapping[str, bytes],
    attach: Attach,
    route: Route | None = None,
) -> list[str]:
    """Returns the warnings. If nothing can set the PDF, all else is written before that is told."""
    contents, warnings, no_pdf = dict(others), list[str](), None
    if "pdf" in paths:
        try:
            contents["pdf"], warnings = pdf_of(document, attach, route)
        except Unavailable as cause:
            no_pdf = cause
        except OSError as error:  # either engine writes nowhere else
            raise no_room(error, document.words) from None
    if "html" in paths:  # second, since the PDF shares the drawing of the figures with a worker
        contents["html"] = document.html().encode()
    made = {path: contents[kind] for kind, path in paths.items() if kind in contents}
    write_together(made, document.words)
    if no_pdf:
        raise Unavailable(
            "\n".join(
                [
                    str(no_pdf),
                    document.words("output.out_of_date"),
                    *_browser_instead(paths, document.words),
                ]
            )
        )
    return [*document.warnings, *warnings]
