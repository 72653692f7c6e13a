"""Draws a book again, and tests a submission's pages against that or against what else there is."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from inputs.office import svg, template_limits
from inputs.office.look import STYLES, Look
from inputs.problems import BadInput, Invalid, Origin
from inputs.text import Text
from reportgen.archive import attachments
from reportgen.archive.attachments import Archive
from reportgen.archive.corrections import Release, release_of
from reportgen.archive.pages import finding, pictures
from reportgen.archive.pages.additions import Addition, on_pages, whole_pages
from reportgen.archive.pages.comparing import Comparison
from reportgen.archive.pages.finding import Binding, spans, squeezed
from reportgen.archive.pages.matching import fault_at
from reportgen.archive.pages.printed import Print
from reportgen.archive.pages.reading import OwnText, Pdf
from reportgen.archive.report import Report
from reportgen.book.document import Document
from reportgen.book.front import SHORT_HASH
from reportgen.language.wording import Wording
from reportgen.output.room import needing_room
from reportgen.pdf import limits
from reportgen.pdf.engine import Unavailable, shortened
from reportgen.pdf.printer import pdf_of
from reportgen.pdf.route import BROWSER, WEASYPRINT, Route
from reportgen.results.changes import Changes
from reportgen.results.errors import ReportgenError, input_error, worded
from reportgen.results.results import Results
from reportgen.results.stored import StoredResults
from reportgen.version import VERSION

_RECORDED_SINCE = (1, 2)
_NOT_DRAWING = ("python", "reportgen")  # `source` stands for the program


@dataclass(frozen=True)
class Drawn:
    pages: Pdf
    file: bytes  # with the book's own attachments
    set_by: Mapping[str, str] = field(default_factory=dict)  # the versions of what drew it


@dataclass
class Submission:
    pdf: Pdf
    book: Archive
    stored: StoredResults
    results: Results | None  # of today, if the input can still be calculated
    report: Report
    words: Wording  # of the report, which need not be the book's
    route: Route

    @property
    def _hash(self) -> str:
        return self.book.manifest.input_hash[:SHORT_HASH]

    @property
    def _look(self) -> Look:
        return self.results.project._loaded.description.look if self.results else Look()

    @cached_property
    def _record(self) -> Pdf | None:
        data = self.book.own.get(attachments.PAGES)
        return Pdf(data) if data else None

    @cached_property
    def _version(self) -> str:
        """As the feet name it. That alone is no reason for a page to differ."""
        texts = [text for text in (self._record or self.pdf).texts if self._hash in text]
        stamp = finding.stamp_in(texts)
        return stamp[0] if stamp else VERSION

    @property
    def _release(self) -> Release:
        return release_of(self._version)

    def _drawn(self, results: Results) -> Drawn:
        """By the engine that made the book, since the other turns its pages elsewhere."""
        own, made = self.book.own, list[tuple[bytes, Mapping[str, str]]]()
        changes = own.get(attachments.CHANGES)
        engine = BROWSER if self.book.manifest.engine == BROWSER else WEASYPRINT

        def attach(bare: bytes, set_by: Mapping[str, str]) -> dict[str, bytes]:
            made.append((bare, set_by))
            return own

        with worded(self.words, self.book.manifest.project), needing_room(self.words):
            self._refuse_heavy_drawings()
            since = Changes.model_validate_json(changes) if changes else None
            document = Document.of(results, since, self.book.manifest.detail, self._version)
            try:
                file, _ = pdf_of(document, attach, replace(self.route, engine=engine), self.words)
            except template_limits.Endless as fault:
                (problem,) = fault.problems
                cause = f"{problem.origin.file}: {self.words.plain(problem.text)}"
                raise limits.Endless(cause) from None
        return Drawn(Pdf(made[0][0]), file, made[0][1])

    def _refuse_heavy_drawings(self) -> None:
        """A book opens though it breaks limits that came after it, but is then not drawn."""
        for name, data in self.book.inputs.items():
            try:
                if name.lower().endswith(".svg"):
                    svg.Drawn(name).svg(data)
            except Invalid as fault:
                raise BadInput.at(Origin(name), fault.text) from None
        for name, text in self._look.templates.texts.items() if self._look.templates else ():
            for _, fault_text in template_limits.faults(text, name):
                raise BadInput.at(Origin(name), fault_text)

    def _other_versions(self, results: Results, drawn: Drawn) -> list[str]:
        now = attachments.versions(drawn.set_by)
        then = self.book.manifest.versions
        other = [
            f"{name} {then.get(name, '—')[:20]} → {now[name]}"
            for name in now
            if then.get(name) != now[name] and name not in _NOT_DRAWING
        ]
        # Another processor moves the last bits, and a residual is printed with them.
        same_bits = results._json == self.book.own[attachments.RESULTS]
        return other or [attachments.RESULTS] * (not same_bits)

    def _comparison(self, found: Pdf, expected: Pdf, binding: Binding | None = None) -> Comparison:
        styles = self._look.templates.texts if self._look.templates else {}
        usual = not any("@page" in styles.get(name, "").lower() for name in STYLES)
        if binding:
            return Comparison(found, expected, binding, usual, in_place=True)
        binding = finding.by_text(found.texts, expected.texts, self._hash)
        return Comparison(found, expected, binding, usual)

    def _confirms(self, drawn: Pdf) -> bool:
        """Whether today's drawing is the one that the book was built with."""
        if self._record and self._record.data == drawn.data:
            return True
        findings = self._comparison(self._record or self.pdf, drawn).findings()
        return not any(self._record or isinstance(found, Text) for found in findings)

    def _differences(self, comparison: Comparison) -> list[Text]:
        findings = list(comparison.findings())
        self.report.additions += whole_pages(comparison.binding, self.pdf.texts)
        self.report.additions += on_pages([x for x in findings if isinstance(x, Addition)])
        return [x for x in findings if isinstance(x, Text)]

    def _covered(self, pdf: Pdf, binding: Binding) -> Iterator[Text]:
        for index in binding.own:
            with pdf.page(index) as page, pdf.page(index) as again:
                if letters := pictures.covered(page, again):
                    yield fault_at("verify.painted_over", binding.name(index), page, letters[0])

    def _against_results(self, pdf: Pdf, binding: Binding) -> None:
        order = [*binding.first_copy, *sorted(set(binding.own) - set(binding.first_copy))]
        typed = "".join(data.decode(errors="ignore") for data in self.book.inputs.values())
        texts = [pdf.texts[index] for index in order]
        names, is_first = list(map(binding.name, order)), self._release < (1, 1)
        shown = Print(names, texts, self.stored, squeezed(typed), is_first)
        steps = {(s.id, step.key): step for s in self.stored.sheets for step in s.steps}
        faults = [
            shown.equation(number, steps[sheet, key])
            for number, sheet, key in self.book.manifest.equations
            if (sheet, key) in steps
        ]
        self.report.add(Text("verify.equations", count=len(faults)), filter(None, faults))
        faults = [*shown.verdict(), *shown.checks()]
        # Only an office's own cover may lack the hash.
        if self._hash not in "".join(texts if self._look.templates else texts[:1]):
            faults.append(Text("verify.other_input"))
        self.report.add(Text("verify.checks"), filter(None, faults))

    def _by_record(self, record: Pdf) -> None:
        title = Text("verify.recorded_pages", count=len(record))
        binding = Binding({index: index for index in range(len(record))}, len(record), len(record))
        found = self._differences(self._comparison(self.pdf, record))
        self.report.add(title, [*found, *self._covered(record, binding)])
        self._against_results(record, binding)

    def _without_record(self) -> None:
        # An office may set its book in a font of its own.
        styled = self._look.templates and "font" in "".join(self._look.templates.texts.values())
        own = (Pdf if styled else OwnText)(self.pdf.data)
        if not any(self._hash in text for text in own.texts):  # a converter renamed the fonts
            own = Pdf(self.pdf.data)
        binding, found = finding.by_feet(own.texts, self._hash), list[Text]()
        if binding and self._release >= _RECORDED_SINCE:
            found.append(Text("verify.record_removed", version=self._version))
        if binding is None:
            binding = Binding({index: index for index in range(len(own))}, len(own), len(own))
            listing = self.report.remarks if self._look.templates else found
            listing.append(Text("verify.no_feet"))
        found += self._differences(self._comparison(self.pdf, own, binding))
        found += self._covered(own, binding)
        self.report.add(Text("verify.run_of_pages", count=binding.book_pages), found)
        self._against_results(own, binding)

    def check(self) -> None:
        report, cause = self.report, Text("verify.not_calculated")
        stamped = not self._look.templates or (
            self._record and self._hash in self._record.texts[-1]
        )
        if stamped and self._hash not in squeezed("".join(self.pdf.texts)):
            absent = Text("verify.no_own_page", hash=self._hash)
            return report.add(Text("verify.own_pages"), [absent], Text("verify.other_file"))
        if self.results:
            try:
                drawn = self._drawn(self.results)
            except limits.Endless as fault:
                message = self.words("archive.endless", cause=str(fault))
                raise input_error(self.book.path, message) from None
            except Unavailable as lack:
                cause = Text("verify.not_drawn", cause=lack.brief)
            except (ReportgenError, OSError, RecursionError) as error:
                cause = Text("verify.not_drawn", cause=shortened(str(error), 300))
            else:
                other = self._other_versions(self.results, drawn)
                confirmed = bool(other or self._record) and self._confirms(drawn.pages)
                if confirmed or not other or drawn.file == self.pdf.data:
                    return self._in_full(drawn, confirmed)
                cause = self._drawn_otherwise(drawn.pages, other)
        if self._record:
            report.limit = Text("verify.by_record", cause=cause)
            return self._by_record(self._record)
        report.limit = Text("verify.by_results", cause=cause)
        return self._without_record()

    def _in_full(self, drawn: Drawn, confirmed: bool) -> None:
        report = self.report
        as_built = drawn.file == self.pdf.data
        found = [] if as_built else self._differences(self._comparison(self.pdf, drawn.pages))
        # A later release will have only the record to go by.
        if self._record and not confirmed:
            found.append(Text("verify.other_record"))
        report.add(Text("verify.pages"), found)
        as_recorded = self._record and self._record.data == drawn.pages.data
        if as_recorded and not as_built and report.agrees and not report.additions:
            report.remarks.append(Text("verify.saved_again"))

    def _drawn_otherwise(self, drawn: Pdf, versions: list[str]) -> Text:
        today, texts = set(map(squeezed, drawn.texts)), (self._record or self.pdf).texts
        pages = [page for page, text in enumerate(texts, 1) if squeezed(text) not in today]
        if 0 < 2 * len(pages) < len(texts):
            self.report.remarks.append(Text("verify.reads_otherwise", pages=spans(pages)))
        return Text("verify.drawn_otherwise", versions=versions)
