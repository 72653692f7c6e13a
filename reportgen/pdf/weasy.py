"""A book's PDF from WeasyPrint."""

import logging
from contextlib import closing

from reportgen.book import fonts
from reportgen.book.document import Document
from reportgen.language.wording import Wording
from reportgen.pdf import engine, limits
from reportgen.pdf.embedding import Attach, embed
from reportgen.results.errors import OutputError
from reportgen.running.collector import collecting_every


def pdf_of(document: Document, attach: Attach | None, words: Wording) -> tuple[bytes, list[str]]:
    """Call it only after `engine.load`."""
    printout, date = document.printout(), document.front.cover.date
    from reportgen.pdf.pagination import paginate
    from reportgen.pdf.press import Press

    def finish(pdf: object) -> None:
        if attach:
            embed(pdf, attach, engine.versions(words), date)

    # Pagination collects after each batch, when there is something to free.
    with engine.complaints() as complaints, collecting_every(0), closing(Press(printout)) as press:
        try:
            leaves = paginate(press, words)
        except engine.TooManyPages:
            raise limits.endless(words) from None
        pdf = press.write(leaves, finish, pdf_variant="pdf/a-3u")
    families = press.font_families
    for record in complaints:
        if record.msg.startswith("Failed to load image") and isinstance(record.args, tuple):
            address = str(record.args[0])
            if address.startswith("data:"):
                raise OutputError(words("output.embedded_image", start=address[:60]))
        # A link that leads nowhere loses nothing from the page.
        if record.levelno >= logging.ERROR and not record.msg.startswith("No anchor"):
            raise OutputError(words("output.not_drawn", cause=record.getMessage()[:200]))
    if not families & {fonts.TEXT, fonts.MATHS}:
        raise OutputError(words("output.fonts_not_loaded"))
    warnings = [words("output.remark", cause=record.getMessage()[:200]) for record in complaints]
    for character in sorted(press.lacking):
        warnings.append(words("output.no_glyph", character=fonts.described(character)))
    if press.barred:
        warnings.append(words("output.not_archival", names=sorted(set(press.barred))))
    if foreign := sorted(families - {fonts.TEXT, fonts.MATHS}):
        warnings.append(words("output.foreign_font", names=foreign))
    return pdf, list(dict.fromkeys(warnings))
