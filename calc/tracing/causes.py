"""One doubt for each cause, however many members it touches. Each member's key answers it."""

from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from calc.tracing.scope import Scope
from inputs.text import Text


@contextmanager
def one_cause(s: Scope, *cause: Hashable) -> Iterator[None]:
    """A doubt raised within joins an earlier one of its kind and cause, which then names it.

    `s` is the member's scope. Its doubts are to be printed by `Page.doubts`.
    """
    trace, before = s.trace, len(s.trace.doubts)
    yield
    for key in list(trace.doubts)[before:]:
        first, members = trace.causes.setdefault((trace.doubts[key].kind, *cause), (key, []))
        if first == key:
            continue
        del trace.doubts[key]
        trace.other_keys[key], doubt = first, trace.doubts[first]
        text = doubt.text.values["text"] if members else doubt.text
        members.append(s.owner)
        shared = Text("answer.shared", text=text, members=list(dict.fromkeys(members)))
        trace.doubts[first] = replace(doubt, text=shared)
