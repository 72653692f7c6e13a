"""Matches the engineer's answers (`accept`) to the doubts of a finished trace."""

from calc.tracing.trace import Trace
from inputs.fields.validation import suggestion
from inputs.project import Sheet
from inputs.reading import scalars
from inputs.text import Text


def answer_doubts(trace: Trace, sheet: Sheet) -> None:
    """A key may have the sheet's id before it, as the terminal prints it."""
    checks = {check.key for check in trace.checks}
    reasons = dict[str, dict[str, None]]()  # a doubt that has several keys may have several
    for typed, reason in sheet.accept.items():
        key = scalars.plain(typed)
        if trace.doubt_key(key) not in trace.doubts:
            key = key.removeprefix(f"{trace.id}.")
        if (own := trace.doubt_key(key)) in trace.doubts:
            reasons.setdefault(own, {})[reason] = None
            trace.answers[own] = " / ".join(reasons[own])
        elif key in checks:
            trace.remarks.append(Text("answer.is_check", key=key))
        else:
            trace.remarks.append(Text("answer.unused", key=key, hint=suggestion(key, trace.doubts)))
