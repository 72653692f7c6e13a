"""The checks and values as an xlsx workbook."""

import io
import re
from collections.abc import Iterable, Sequence
from itertools import chain, islice
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from calc.tracing.expression import Symbol
from calc.tracing.items import Cell, Check, Head, Number, Step, Table
from calc.tracing.printing import formula_text
from calc.tracing.trace import Trace
from reportgen.language import notation
from reportgen.language.wording import Wording
from reportgen.results.results import (
    Results,
    doubt_text,
    in_passing,
    sheet_verdict,
    verdict_of,
    warnings_of,
)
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
_NOT_IN_A_TITLE = re.compile(r"[\\/*?:\[\]']")
_MOST_ROWS = 1_048_576  # of a worksheet in Excel; more go on in another
_TITLE_LENGTH = 29  # Excel takes 31, and a repeated title gets a number


def _add_sheet(
    book: Workbook, title: str, heads: Sequence[tuple[str, int]], rows: Iterable[Sequence[Any]]
) -> None:
    page: Any = book.create_sheet(title)
    page.freeze_panes = "A2"
    for index, (_, width) in enumerate(heads, 1):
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

    page.append([cell(text, head=True) for text, _ in heads])
    rest = iter(rows)
    for row in islice(rest, _MOST_ROWS - 1):
        page.append([cell(value) for value in row])
    if following := list(islice(rest, 1)):
        _add_sheet(book, title, heads, chain(following, rest))


def _check_row(trace: Trace, check: Check, words: Wording) -> list[Any]:
    verdict = verdict_of(trace, check, words)
    described = [trace.id, check.key, words.plain(check.label), words.plain(check.case)]
    return [*described, check.demand, check.capacity, check.unit, check.ratio, verdict]


def _value_row(trace: Trace, key: str, symbol: Symbol, words: Wording) -> list[Any]:
    name = notation.as_plain(notation.symbol(symbol.notation))
    row = [trace.id, key, words.plain(symbol.label), name, symbol.value, symbol.unit]
    step = symbol.derivation
    step = in_passing(step, trace) if isinstance(step, Step) else step
    working = (
        [formula_text(step.formula), step.substituted] if isinstance(step, Step) else [None, None]
    )
    kind = symbol.origin.kind if symbol.origin else ""
    return [*row, *working, words.source(step.source) if step else words(f"origin.{kind}")]


def _worded(heads: dict[str, int], words: Wording) -> list[tuple[str, int]]:
    return [(words(label), width) for label, width in heads.items()]


def _head_text(head: Head, words: Wording) -> str:
    name = head.notation and notation.as_plain(notation.symbol(head.notation))
    return " ".join(filter(None, (words.plain(head.words), name, head.unit and f"({head.unit})")))


def _cell_value(cell: Cell, words: Wording) -> float | str | None:
    if isinstance(cell, Symbol | Number):
        return cell.value
    if isinstance(cell, Check):
        return cell.marked_ratio if cell.ratio is None else cell.ratio
    return words.plain(cell) if cell else None


def _add_table(book: Workbook, trace: Trace, table: Table, words: Wording) -> None:
    title = _NOT_IN_A_TITLE.sub("_", f"{trace.id[:10]} {words.plain(table.caption)}")
    rows = [[_cell_value(cell, words) for cell in row] for row in table.rows]
    rows += [[], [words.plain(table.note)]] if table.note else []
    heads = [(_head_text(head, words), 16) for head in table.heads]
    _add_sheet(book, title[:_TITLE_LENGTH].strip(), heads, rows)


def workbook(results: Results) -> bytes:
    project, traces = results.project, results._traces
    words, book = Wording(project.language), Workbook(write_only=True)
    checks = (_check_row(trace, check, words) for trace in traces for check in trace.checks)
    _add_sheet(book, words("workbook.checks"), _worded(_CHECKS, words), checks)
    values = (_value_row(trace, *item, words) for trace in traces for item in trace.values.items())
    _add_sheet(book, words("workbook.values"), _worded(_VALUES, words), values)
    about = [
        (words("workbook.title"), project.title),
        (words("book.verdict"), sheet_verdict(results.status, traces, words)),
        (words("cover.hash"), project.input_hash),
        ("reportgen", VERSION),
        *((trace.id, words.plain(text)) for trace in traces for text in warnings_of(trace)),
        *((t.id, words.plain(doubt_text(t, doubt))) for t in traces for doubt in t.answered_doubts),
    ]
    _add_sheet(book, words("workbook.about"), _worded(_ABOUT, words), about)
    for trace in traces:
        for table in trace.exported:
            _add_table(book, trace, table, words)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()
