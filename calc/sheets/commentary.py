"""Notes on how a source was read, kept apart from its equations."""

from collections.abc import Mapping

from calc.tracing.scope import Scope
from inputs.text import Text


def annotate(s: Scope, notes: Mapping[str, Text]) -> None:
    """Puts each note under the step that has that key, or under every step with that label."""
    for step in s.trace.steps:
        step.note = notes.get(step.symbol.key) or notes.get(step.symbol.label.key) or step.note
