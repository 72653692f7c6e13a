"""Puts the engineer's notes into a finished trace, each after the result that it is about."""

from calc.tracing.expression import Symbol
from calc.tracing.items import Check, Group, Item, Solved, Step, Table
from calc.tracing.trace import Trace
from inputs.fields.validation import suggestion
from inputs.office.notes import Note
from inputs.problems import BadInput, Problem
from inputs.project import Sheet
from inputs.text import Text


def _place_of(result: Symbol | Check, trace: Trace) -> tuple[Group, Item] | None:
    """Its own line, or failing that the first table that shows it."""
    table = None
    for group, item in trace.placed():
        if item is result or (isinstance(item, Step | Solved) and item.symbol is result):
            return group, item
        if not table and isinstance(item, Table) and any(result in row for row in item.rows):
            table = group, item
    return table


def place_notes(trace: Trace, sheet: Sheet) -> None:
    if not sheet.notes:
        return
    notes = (Note(text=sheet.notes),) if isinstance(sheet.notes, str) else sheet.notes
    results: dict[str, Symbol | Check] = {**trace.values, **{c.key: c for c in trace.checks}}
    problems = []
    for note in notes:
        if note.place == "start":
            trace.opening_notes.append(note)
        elif note.place != "end" and note.place not in results:
            hint = suggestion(note.place, [*results, "start", "end"])
            fault = Text("error.note_place", key=note.place, hint=hint)
            problems.append(Problem(note.origin("at"), fault))
        elif note.place in results and (place := _place_of(results[note.place], trace)):
            items = place[0].items
            after = next(i for i, item in enumerate(items, 1) if item is place[1])
            while after < len(items) and isinstance(items[after], Note):
                after += 1
            items.insert(after, note)
        else:
            trace.body.items.append(note)
    if problems:
        raise BadInput(problems)
