"""Matches the engineer's answers (`accept`) to the doubts of a finished trace."""

from calc.tracing.trace import Trace
from inputs.fields.validation import suggestion
from inputs.project import Sheet
from inputs.reading import scalars
from inputs.text import Text


def answer_doubts(trace: Trace, sheet: Sheet) -> None:
    """A key may have the sheet's id before it, as the terminal prints it."""
    checks = {check.key for check in trace.checks}
    for typed, reason in sheet.accept.items():
        key = scalars.plain(typed)
        if key not in trace.doubts:
            key = key.removeprefix(f"{trace.id}.")
        if key in trace.doubts:
            trace.answers[key] = reason
        elif key in checks:
            trace.remarks.append(Text("answer.is_check", key=key))
        else:
            trace.remarks.append(Text("answer.unused", key=key, hint=suggestion(key, trace.doubts)))
