"""What the commands print."""

import codecs
import io
import os
import sys
import unicodedata
from collections.abc import Sequence
from typing import Any

from calc.tracing import digits
from calc.tracing.trace import Trace
from reportgen.language import notation
from reportgen.language.wording import Wording
from reportgen.output import room
from reportgen.results.errors import ReportgenError
from reportgen.results.results import (
    Results,
    doubt_text,
    json_bytes,
    overall,
    sheet_verdict,
    verdict_of,
)

_MOST_TABULATED_FAILURES = 20
_LOOKALIKES = {
    "·": "*",
    "–": "-",
    "—": "-",
    "−": "-",
    "≒": "~",
    "ϕ": "phi",
    "ϵ": "eps",
    "\u0304": "_",
}


def _harmless(text: str) -> str:
    """File names and the insides of a foreign PDF may hold terminal escapes."""
    return "".join(c if c == "\n" or unicodedata.category(c) != "Cc" else " " for c in text)


def _nearest_characters(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    character = error.object[error.start]
    plain = _LOOKALIKES.get(character) or unicodedata.normalize("NFKC", character)
    return plain if plain.isascii() else ascii(character)[1:-1], error.start + 1


def prepare_streams() -> None:
    """So that a cp932 console shows N/mm2 for N/mm², and nothing that we print can fail."""
    codecs.register_error("reportgen", _nearest_characters)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A bare C locale says ASCII, in which no Japanese message could be read.
            narrow = codecs.lookup(stream.encoding).name == "ascii"
            stream.reconfigure(encoding="utf-8" if narrow else None, errors="reportgen")


def quoted(path: object) -> str:
    """For a command that the user may paste into any shell."""
    return f'"{path}"' if " " in str(path) else str(path)


def say(text: str) -> None:
    print(_harmless(text))


def tell(text: str) -> None:
    """A message, as against a result."""
    sys.stdout.flush()
    print(_harmless(text), file=sys.stderr)


def say_json(data: Any) -> None:
    """UTF-8; or ASCII where the reader may expect cp932, since that reads the same in both."""
    escaped = codecs.lookup(sys.stdout.encoding).name != "utf-8"
    sys.stdout.flush()
    sys.stdout.buffer.write(json_bytes(data, escaped))
    sys.stdout.buffer.flush()


def failure(error: Exception, words: Wording) -> tuple[int, str]:
    """The exit status and the message. REPORTGEN_DEBUG=1 lets an unforeseen error through."""
    if isinstance(error, ReportgenError):
        return error.exit_status, str(error)
    if full := room.lack_of_room(error):
        return 3, words("cli.no_room", cause=room.cause_of(full), folder=room.temporary_folder())
    if isinstance(error, MemoryError):
        return 3, words("cli.no_memory")
    if os.environ.get("REPORTGEN_DEBUG"):
        raise error
    return 3, words("cli.internal", cause=f"{type(error).__name__}: {error}")


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)


def table(rows: Sequence[Sequence[str]], aligned: str) -> str:
    """`aligned` has `<` or `>` for each column."""
    widths = [max(_width(row[column]) for row in rows) for column in range(len(aligned))]

    def padded(text: str, width: int, side: str) -> str:
        space = " " * (width - _width(text))
        return text + space if side == "<" else space + text

    return "\n".join("  ".join(map(padded, row, widths, aligned)).rstrip() for row in rows)


def _check_rows(trace: Trace, words: Wording) -> list[list[str]]:
    rows = []
    for check in trace.summary_checks(_MOST_TABULATED_FAILURES)[0]:
        (demand, capacity), under = check.sides, check.under
        verdict = verdict_of(trace, check, words)
        unit = notation.as_plain(notation.unit(check.unit))
        rows.append(
            [
                f"  {check.key}",
                words.plain(check.label),
                demand,
                capacity or "—",
                unit,
                check.ratio_text,
                verdict,
                f"{under.column} {under.name}" if under and under.column else "",
            ]
        )
    return rows


def summary(results: Results) -> str:
    words, lines = Wording(results.project.language), [results.project.title]
    labels = (
        "book.check",
        "book.demand",
        "book.capacity",
        "book.unit",
        "book.ratio",
        "book.verdict",
    )
    for trace in results._traces:
        verdict = sheet_verdict(trace.status, [trace], words)
        lines += ["", f"{trace.id}  {words.plain(trace.title)}  [{verdict}]"]
        if rows := _check_rows(trace, words):
            place = words("loads.column") if any(row[-1] for row in rows) else ""
            lines.append(table([["", *map(words, labels), place], *rows], "<<>><><<"))
        if len(rows) < len(trace.checks):
            failed = sum(not check.ok for check in trace.checks)
            lines.append("  " + words("cli.all_checks", count=len(trace.checks), failed=failed))
        if values := [
            [
                f"  {s.key}",
                words.plain(s.label),
                notation.as_plain(notation.quantity(digits.shown(s), s.unit)),
            ]
            for s in trace.headline
        ]:
            lines.append(table(values, "<<<"))
    verdict = " ".join(map(words.plain, overall(results.status, results._traces)))
    return "\n".join([*lines, "", verdict])


def warnings(results: Results) -> list[str]:
    words = Wording(results.project.language)
    lines = list[str]()
    for trace in results._traces:
        doubts = (doubt_text(trace, doubt) for doubt in trace.open_doubts)
        lines += (words("cli.doubt", sheet=trace.id, text=text) for text in doubts)
        lines += (words("cli.warning", sheet=trace.id, text=text) for text in trace.remarks)
    return lines + [words("answer.how")] * any(t.open_doubts for t in results._traces)


def exit_status(results: Results, strict: bool) -> int:
    return int(results.status == "NG" or (strict and results.status != "OK"))
