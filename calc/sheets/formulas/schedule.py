"""What the book says of all the rows of a schedule together: their table, and their doubts."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from calc.sheets.formulas.measures import notation_of
from calc.sheets.formulas.runs import Run
from calc.tracing.items import Cell, Doubt, Head
from calc.tracing.scope import Scope
from inputs.loads.doubts import listed
from inputs.text import Text, Verbatim

_MOST_COLUMNS = 9
_Column = tuple[Head, list[Cell]]


def _values(runs: list[Run], shown: Collection[str]) -> Iterator[_Column]:
    """Values that no row changes are in the row that is printed in full."""
    names = runs[0].names
    varying = {x.id for x, guards in names.listed if guards or x.kind not in ("value", "from")}
    for name in (name for name in names.steps if name in varying or name in shown):
        symbols = [run.names.symbol(name) if name in run.names.terms else None for run in runs]
        units = {symbol.unit for symbol in symbols if symbol}
        # A branch may leave rows with different units, and then each cell shows its own.
        if len(units) == 1:
            yield Head("", notation_of(name, names.steps), units.pop()), [*symbols]
        elif units:
            cells: list[Cell] = [x and Text("formulas.amount", value=x) for x in symbols]
            yield Head("", notation_of(name, names.steps)), cells


def _ratios(runs: list[Run]) -> Iterator[_Column]:
    unmade = Text("formulas.not_applied")
    for place, (step, _) in enumerate(runs[0].names.listed):
        if step.check:
            head = Head(Text("formulas.ratio_of", check=Verbatim(step.label or step.id)))
            made = [run.applied.get(place) for run in runs]
            for index in range(max(len(checks or [unmade]) for checks in made)):
                yield head, [checks[index] if checks else unmade for checks in made]


def tabulate(s: Scope, title: str, runs: dict[str, Run], shown: Collection[str]) -> None:
    """`shown` names the inputs that the rows give, or that a sum needs."""
    columns = [*_values(list(runs.values()), shown), *_ratios(list(runs.values()))]
    pieces = -(-len(columns) // _MOST_COLUMNS)
    for piece in range(pieces):
        own = columns[piece * len(columns) // pieces : (piece + 1) * len(columns) // pieces]
        heads = [Head(Text("formulas.member")), *(head for head, _ in own)]
        rows = [[name, *(cells[i] for _, cells in own)] for i, name in enumerate(runs)]
        part = f" ({piece + 1}/{pieces})" if pieces > 1 else ""
        s.page.table(Text("formulas.schedule", title=title, part=part), rows, heads=heads)


def join_doubts(s: Scope, runs: dict[str, Run], answered: Collection[str]) -> None:
    """Makes one of a doubt that several rows have. One answered under its row's key keeps that."""
    trace, by_cause = s.trace, dict[str, dict[str, Doubt]]()
    for row, run in runs.items():
        for doubt in (doubt for doubt in run.doubts if doubt.key not in answered):
            key = s.prefix + doubt.key.removeprefix(f"{s.prefix}{row}.")
            by_cause.setdefault(key, {})[row] = doubt
    new_keys: dict[str, str] = {}
    for key, by_row in by_cause.items():
        if (len(by_row) > 1 or key in answered) and key not in trace.doubts:
            first = next(iter(by_row.values()))
            text = Text("formulas.in_rows", doubt=first.text, rows=listed(by_row))
            trace.doubts[key] = s.page.add(replace(first, key=key, text=text))
            new_keys |= dict.fromkeys((doubt.key for doubt in by_row.values()), key)
    joined = {trace.doubts.pop(key) for key in new_keys}
    trace.conditions[:] = [replace(x, key=new_keys.get(x.key, x.key)) for x in trace.conditions]
    for items in (run.s.group.items for run in runs.values()):
        items[:] = [x for x in items if not (isinstance(x, Doubt) and x in joined)]
