"""Tests a book against itself. That shows consistency; it is no signature."""

import contextlib
from collections.abc import Iterator

import pypdfium2
from pydantic import ValidationError

from inputs.text import Text
from reportgen.archive import calculator, unpacking
from reportgen.archive.attachments import PAGES, Archive, Carrier, unpacked
from reportgen.archive.pages.old_fonts import has_misnumbered_fonts
from reportgen.archive.pages.reading import Pdf
from reportgen.archive.recalculation import recalculate
from reportgen.archive.redrawing import Submission
from reportgen.archive.report import Report
from reportgen.language.wording import Wording
from reportgen.pdf.route import Route
from reportgen.results.stored import StoredResults


def _wrong_lines(stored: StoredResults) -> Iterator[Text]:
    for sheet in stored.sheets:
        for step in sheet.steps:
            if not calculator.gives(step.substituted, step.printed):
                key, line = f"{sheet.id}.{step.key}", step.substituted[:200]
                yield Text("verify.line", key=key, line=line, result=step.printed)


def _unsound_attachments(book: Archive) -> list[Text]:
    if damaged := book.damaged:
        return [Text("verify.hash", name=name) for name in damaged]
    return [] if book.has_its_input else [Text("verify.other_input")]


def verify(book: Archive, file: Carrier, words: Wording, route: Route) -> Report:
    """`file` holds the pages: it is the book's own, unless binding lost the attachments.

    Raises InputError for a book that would take memory or time without end.
    """
    record = book.own.get(PAGES, b"")
    unpacked(file.path, file.data, words, unpacking.draw, file.data)
    # What the file cannot justify, a padded record within it must not.
    unpacked(book.path, min(record, file.data, key=len), words, unpacking.draw, record)
    report, pdf = Report(), Pdf(file.data)
    # A remark, not a difference: the book agrees with itself. A broken page is reported below.
    with contextlib.suppress(pypdfium2.PdfiumError):
        if has_misnumbered_fonts(pdf):
            remake = Text("verify.remake", book=str(book.path), language=book.manifest.language)
            report.remarks.append(remake)
    title = Text("verify.hashes", count=len(book.manifest.sha256))
    report.add(title, _unsound_attachments(book))
    if book.damaged:
        return report
    stored = book.results(words)
    lines = sum(len(sheet.steps) for sheet in stored.sheets)
    report.add(Text("verify.lines", count=lines), _wrong_lines(stored))
    results = recalculate(book, stored, report, words)
    if results:
        report.subject = results.project.title
    if results and results.project._loaded.description.look.templates:
        report.remarks.append(Text("verify.own_templates"))
    if names := [name for name, data in file.attachments if book.own.get(name) != data]:
        report.additions.append(Text("verify.added_files", names=names[:20]))
    try:
        if signatures := pdf.signatures:
            report.additions.append(Text("verify.signatures", count=signatures))
        Submission(pdf, book, stored, results, report, words, route).check()
    except (pypdfium2.PdfiumError, ValidationError):
        report.add(Text("verify.pages"), [Text("archive.cut")])
    return report
