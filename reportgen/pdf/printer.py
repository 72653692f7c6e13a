"""A book as a PDF/A-3u file: by WeasyPrint, or else by a browser."""

from inputs.text import Text
from reportgen.book.document import Document
from reportgen.language.wording import Wording
from reportgen.pdf import engine, weasy
from reportgen.pdf.embedding import Attach
from reportgen.pdf.engine import Unavailable
from reportgen.pdf.route import BROWSER, WEASYPRINT, Route


def pdf_of(
    document: Document,
    attach: Attach | None = None,
    route: Route | None = None,
    words: Wording | None = None,
) -> tuple[bytes, list[str]]:
    """The file and any warnings. The same arguments give the same bytes, at any time.

    `words` is for the messages, where they are not in the book's language.
    """
    route, words = route or Route(), words or document.words
    if route.engine != BROWSER:
        try:
            engine.load(words)
        except Unavailable:
            if route.engine == WEASYPRINT:
                raise
        else:
            return weasy.pdf_of(document, attach, words)

    from reportgen.pdf.browser import printing  # only this route needs pypdf

    try:
        return printing.pdf_of(document, attach, route.browsers(), words)
    except Unavailable as failure:
        if route.engine == BROWSER:
            raise
        other_way = words("output.or_pango", how=Text("output.install_pango"))
        raise Unavailable(f"{failure}\n{other_way}", failure.brief) from None
