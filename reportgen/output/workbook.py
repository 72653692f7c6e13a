"""The checks and values as an xlsx workbook."""

import io
from collections.abc import Iterable, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from calc.tracing.expression import Symbol
from calc.tracing.items import Check, Step
from calc.tracing.printing import formula_text
from calc.tracing.trace import Trace
from reportgen.language import notation
from reportgen.language.wording import Wording
from reportgen.results.results import Results, doubt_text, sheet_verdict, verdict_of, warnings_of
from reportgen.version import VERSION

_CHECKS = {
    "book.sheet": 10, "changes.key": 32, "book.check": 32, "book.case": 36, "book.demand": 12,
    "book.capacity": 12, "book.unit": 9, "book.ratio": 10, "book.verdict": 12,
}  # fmt: skip
_VALUES = {
    "book.sheet": 10, "changes.key": 32, "book.meaning": 40, "book.symbol": 10, "book.value": 16,
    "book.unit": 9, "book.formula": 44, "book.substituted": 44, "book.origin": 24,
}  # fmt: skip
_ABOUT = {"book.item": 16, "book.value": 100}


def _add_sheet(
    book: Workbook, title: str, heads: dict[str, int], rows: Iterable[Sequence[Any]], words: Wording
) -> None:
    page: Any = book.create_sheet(title)
    page.freeze_panes = "A2"
    for index, width in enumerate(heads.values(), 1):
        page.column_dimensions[get_column_letter(index)].width = width

    def cell(value: Any, head: bool = False) -> Any:
        made = WriteOnlyCell(page, value)
        if isinstance(value, str):
            made.data_type = "s"  # or a leading = would make it a formula
            if value.startswith(("=", "+", "-", "@")):
                made.quotePrefix = True
        if head:
            made.font = Font(bold=True)
        return made

    page.append([cell(words(label), head=True) for label in heads])
    for row in rows:
        page.append([cell(value) for value in row])


def _check_row(trace: Trace, check: Check, words: Wording) -> list[Any]:
    verdict = verdict_of(trace, check, words)
    described = [trace.id, check.key, words.plain(check.label), words.plain(check.case)]
    return [*described, check.demand, check.capacity, check.unit, check.ratio, verdict]


def _value_row(trace: Trace, key: str, symbol: Symbol, words: Wording) -> list[Any]:
    name = notation.as_plain(notation.symbol(symbol.notation))
    row = [trace.id, key, words.plain(symbol.label), name, symbol.value, symbol.unit]
    step = symbol.derivation
    working = (
        [formula_text(step.formula), step.substituted] if isinstance(step, Step) else [None, None]
    )
    kind = symbol.origin.kind if symbol.origin else ""
    return [*row, *working, words.source(step.source) if step else words(f"origin.{kind}")]


def workbook(results: Results) -> bytes:
    project, traces = results.project, results._traces
    words, book = Wording(project.language), Workbook(write_only=True)
    checks = (_check_row(trace, check, words) for trace in traces for check in trace.checks)
    _add_sheet(book, words("workbook.checks"), _CHECKS, checks, words)
    values = (_value_row(trace, *item, words) for trace in traces for item in trace.values.items())
    _add_sheet(book, words("workbook.values"), _VALUES, values, words)
    about = [
        (words("workbook.title"), project.title),
        (words("book.verdict"), sheet_verdict(results.status, traces, words)),
        (words("cover.hash"), project.input_hash),
        ("reportgen", VERSION),
        *((trace.id, words.plain(text)) for trace in traces for text in warnings_of(trace)),
        *((t.id, words.plain(doubt_text(t, doubt))) for t in traces for doubt in t.answered_doubts),
    ]
    _add_sheet(book, words("workbook.about"), _ABOUT, about, words)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()
