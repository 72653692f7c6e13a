"""Tests a book against itself. That shows consistency; it is no signature."""

import contextlib
import ctypes
from dataclasses import dataclass, field

import pypdfium2
from pydantic import ValidationError

from inputs.text import Text
from reportgen.archive import attachments, calculator, pages
from reportgen.archive.attachments import Archive
from reportgen.book import fonts
from reportgen.book.document import Document
from reportgen.book.front import SHORT_HASH
from reportgen.language.wording import Wording
from reportgen.pdf.printer import pdf_of
from reportgen.results import changes
from reportgen.results.errors import ReportgenError
from reportgen.results.results import Results, results_of
from reportgen.results.stored import StoredResults


@dataclass
class Report:
    """Each stage with the differences that it found, and what limits the conclusion."""

    stages: list[tuple[Text, list[Text]]] = field(default_factory=list)
    remarks: list[Text] = field(default_factory=list)

    @property
    def agrees(self) -> bool:
        return not any(found for _, found in self.stages)


def _font_program(font: object) -> bytes:
    size = ctypes.c_size_t()
    pypdfium2.raw.FPDFFont_GetFontData(font, None, 0, size)
    program = (ctypes.c_uint8 * size.value)()
    pypdfium2.raw.FPDFFont_GetFontData(font, program, size.value, size)
    return bytes(program)


def has_misnumbered_fonts(data: bytes) -> bool:
    """Read from the fonts that the pages use, since a manifest can claim any version."""
    seen, name = set(), ctypes.create_string_buffer(256)
    with pypdfium2.PdfDocument(data) as document:
        for page in document:
            for text in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_TEXT]):
                font = pypdfium2.raw.FPDFTextObj_GetFont(text)
                pypdfium2.raw.FPDFFont_GetBaseFontName(font, name, len(name))
                if name.value not in seen:
                    seen.add(name.value)
                    if fonts.misnumbered(_font_program(font)):
                        return True
            page.close()
    return False


def _recalculated(
    book: Archive, stored: StoredResults, results: Results, report: Report
) -> list[Text]:
    fresh = changes.edition_of(results).results
    other = book.manifest.versions.get("source") != attachments.source_hash()
    if other:
        if (stored.status, fresh.status) == ("OK", "WARNING"):
            report.remarks.append(Text("verify.new_doubts"))
        fresh = changes.without_additions(stored, fresh)
    verdicts, ratios = changes.check_changes(stored, fresh)
    numbers = {f"{sheet}.{key}": number for number, sheet, key in book.manifest.equations}
    found = [
        Text(
            "verify.value",
            key=c.key,
            number=numbers.get(c.key, ""),
            stored=c.old or "—",
            fresh=c.new or "—",
        )
        for c in (*verdicts, *changes.value_changes(stored, fresh), *ratios)
    ]
    if stored.status != fresh.status:
        found.insert(
            0,
            Text("verify.value", key="status", number="", stored=stored.status, fresh=fresh.status),
        )
    if found and other:
        report.remarks.append(Text("verify.may_be_corrected"))
    return found


def _pages(book: Archive, stored: StoredResults, results: Results, report: Report) -> None:
    now, then = attachments.versions(Wording(results.project.language)), book.manifest.versions
    if other := [
        f"{name} {then.get(name, '—')} → {now.get(name, '—')}"
        for name in then | now
        if then.get(name) != now.get(name)
    ]:
        report.remarks.append(Text("verify.other_version", versions=other))
        steps = {
            (sheet.id, step.key): step.printed for sheet in stored.sheets for step in sheet.steps
        }
        printed = {
            number: steps[sheet, key]
            for number, sheet, key in book.manifest.equations
            if (sheet, key) in steps
        }
        found = list(pages.missing_results(book.data, printed))
        texts = pages.page_texts(book.data)
        # Only an office's own cover may lack the hash.
        stamped = texts if results.project._loaded.description.look.templates else texts[:1]
        if book.manifest.input_hash[:SHORT_HASH] not in "".join(stamped):
            found.append(Text("verify.other_input"))
        report.stages.append((Text("verify.results_on_pages", count=len(printed)), found))
        return
    listed = book.attachments.get(attachments.CHANGES)
    since = changes.Changes.model_validate_json(listed) if listed else None
    with results.project._worded():
        document = Document.of(results, since, book.manifest.detail)
        fresh, _ = pdf_of(
            document, lambda pages: attachments.attachments_of(document, results, pages)
        )
    found = [] if fresh == book.data else list(pages.differences(book.data, fresh))
    report.stages.append((Text("verify.pages"), found))
    if fresh != book.data and report.agrees:
        report.remarks.append(Text("verify.saved_again"))


def verify(book: Archive, words: Wording) -> Report:
    report = Report()
    # A remark, not a difference: the book agrees with itself. A broken page is reported below.
    with contextlib.suppress(pypdfium2.PdfiumError):
        if has_misnumbered_fonts(book.data):
            remake = Text("verify.remake", book=str(book.path), language=book.manifest.language)
            report.remarks.append(remake)
    damaged = [Text("verify.hash", name=name) for name in book.damaged]
    report.stages.append((Text("verify.hashes", count=len(book.manifest.sha256)), damaged))
    if damaged:
        return report
    stored = book.results(words)
    steps = [(sheet.id, step) for sheet in stored.sheets for step in sheet.steps]
    wrong = [
        Text(
            "verify.line",
            key=f"{sheet}.{step.key}",
            line=step.substituted[:200],
            result=step.printed,
        )
        for sheet, step in steps
        if not calculator.gives(step.substituted, step.printed)
    ]
    report.stages.append((Text("verify.lines", count=len(steps)), wrong))
    stage = Text("verify.values", count=sum(len(sheet.values) for sheet in stored.sheets))
    try:
        results = results_of(book.project())
    except ReportgenError as error:
        report.stages.append((stage, [Text("book.verbatim", text=str(error))]))
        return report
    if results.project.input_hash != book.manifest.input_hash:
        damaged.append(Text("verify.other_input"))
    report.stages.append((stage, _recalculated(book, stored, results, report)))
    if results.project._loaded.description.look.templates:
        report.remarks.append(Text("verify.own_templates"))
    try:
        _pages(book, stored, results, report)
    except (pypdfium2.PdfiumError, ValidationError):
        report.stages.append((Text("verify.pages"), [Text("archive.cut")]))
    return report
