"""The engineer's steps in order; a file of steps once, or once for each row of a schedule."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from calc.sheets.formulas.checks import check, condition
from calc.sheets.formulas.doubts import FormulaDoubt
from calc.sheets.formulas.plots import plot
from calc.sheets.formulas.values import DEFINING, supply
from calc.sheets.formulas.working import Budget, Names, Overworked, Unavailable, Working
from calc.tracing.items import Cell, Check, Group, Head, Heading, Paragraph
from calc.tracing.recipes import value_in
from calc.tracing.scope import Scope
from inputs.problems import BadInput, Origin, Problem
from inputs.project import Description
from inputs.reading import units
from inputs.reading.document import Fields
from inputs.sheets.formulas.sheet import Formulas, SheetStep, StepFile
from inputs.sheets.formulas.steps import OwnStep, quantity
from inputs.text import Text, Verbatim

_ACTIONS: dict[str, Callable[[Working], None]] = {
    **DEFINING,
    "check": check,
    "condition": condition,
}
_MOST_COLUMNS = 9


@dataclass
class _Run:
    """A list of steps, worked once. Plots wait, since only a row printed in full needs them."""

    s: Scope
    names: Names
    checks: list[Check] = field(default_factory=list)
    doubts: int = 0
    plots: list[Working] = field(default_factory=list)

    @property
    def severity(self) -> tuple[float, int]:
        return max((check.severity for check in self.checks), default=0), self.doubts

    def draw(self) -> None:
        for waiting in self.plots:
            plot(waiting)


def _work(
    s: Scope, steps: Sequence[OwnStep], names: Names, given: Fields, caller: Names | None = None
) -> _Run:
    run, problems = _Run(s, names), list[Problem]()
    checks, doubts = len(s.trace.checks), len(s.trace.doubts)
    for step in steps:
        w, kind = Working(s, step, names), step.kind
        try:
            names.budget.spend(10)
            if caller and step.name in given:
                supply(w, given[w.name], given.origins[w.name], caller)
            elif isinstance(step, SheetStep) and step.use:
                _use(s, step, step.use, names)
            elif kind == "heading":
                s.page.add(Heading(4 if caller else 1, Verbatim(step.heading or "")))
            elif kind == "text":
                s.page.add(Paragraph(Verbatim(step.text or "")))
            elif kind == "plot":
                run.plots.append(Working(s.here(), step, names))
            else:
                _ACTIONS[kind](w)
                w.doubt_bare_angles()
        except Overworked:
            raise
        except (BadInput, Unavailable) as failure:
            problems += failure.problems if isinstance(failure, BadInput) else ()
            names.failed.add(w.name)
    if problems:
        raise BadInput(problems)
    if names.failed:
        raise Unavailable
    run.checks, run.doubts = s.trace.checks[checks:], len(s.trace.doubts) - doubts
    return run


def _given(origin: Origin, *sets: Fields | None) -> Fields:
    given = Fields(origin)
    for values in filter(None, sets):
        for name, typed in values.items():
            if name in given:
                raise BadInput.at(given.origins[name], Text("formula_error.given_twice", name=name))
            given.put(name, typed, values.origins[name])
    return given


def _doubt_defaults(s: Scope, step: SheetStep, file: StepFile, caller: Names) -> None:
    """A file does not see the sheet's names, though one of the same name suggests that it does."""
    rows = list((step.rows or {}).values()) or [{}]
    for own in file.steps:
        given = own.id in (step.with_ or {}) or all(own.id in row for row in rows)
        if own.value and not given and own.id in caller.terms:
            outer, (size, unit) = caller.symbol(own.id), quantity(own.value)
            unit = unit or own.unit or ""
            alike = units.unit(unit).dimension == units.unit(outer.unit).dimension
            if alike and not math.isclose(value_in(outer, unit), size):
                sizes = {"default": own.value, "outer": outer}
                s.doubt(FormulaDoubt.SHADOWED, own.id, name=own.id, **sizes)


def _use(s: Scope, step: SheetStep, file: StepFile, caller: Names) -> None:
    title = step.label or file.title
    s.page.add(Heading(2, Verbatim(f"{title} ({step.name})" if title else step.id)))
    s.page.note("formulas.from_file", file=file.origin().file)
    s = s.member(step.id)

    def run(scope: Scope, given: Fields) -> _Run:
        if lacking := [
            x.id for x in file.steps if x.kind == "value" and not x.value and x.id not in given
        ]:
            raise BadInput.at(given.origin, Text("formula_error.no_value", name=lacking))
        return _work(scope, file.steps, Names.of(file.steps, caller.budget), given, caller)

    _doubt_defaults(s, step, file, caller)
    if not step.rows:
        run(s, _given(step.origin(), step.with_)).draw()
        return
    runs: dict[str, _Run] = {}
    for name, row in step.rows.items():
        try:
            scope = replace(s.member(name), group=Group())
            runs[name] = run(scope, _given(row.origin, step.with_, row))
        except Overworked:
            raise
        except BadInput as failure:
            raise BadInput(
                Problem(p.origin, Text("formula_error.in_row", row=name, cause=p.text))
                for p in failure.problems
            ) from None
    governing = max(runs, key=lambda name: runs[name].severity)
    runs[governing].draw()
    for name in sorted(runs, key=lambda name: name != governing):
        place = s.in_detail(name != governing)
        worst = name == governing and runs[name].checks
        place.page.heading(3, "formulas.governing" if worst else "formulas.row", row=name)
        place.page.add(runs[name].s.group)
    varying = {name for row in step.rows.values() for name in row}
    _tabulate(s, title or step.id, runs, varying)


def _tabulate(s: Scope, title: str, runs: dict[str, _Run], varying: set[str]) -> None:
    """Values that no row changes are in the row that is printed in full."""
    first = next(iter(runs.values()))
    columns: list[tuple[Head, list[Cell]]] = []
    for name, step in first.names.steps.items():
        if name in varying or step.kind not in ("value", "from"):
            symbols = [run.names.symbol(name) for run in runs.values()]
            # A branch may leave rows with different units, and then each cell shows its own.
            if len({symbol.unit for symbol in symbols}) == 1:
                columns.append((Head.of(symbols[0]), [*symbols]))
            else:
                cells: list[Cell] = [Text("formulas.amount", value=x) for x in symbols]
                columns.append((Head("", symbols[0].notation), cells))
    for index, each in enumerate(first.checks):
        head = Head(Text("formulas.ratio_of", check=each.label))
        columns.append((head, [run.checks[index] for run in runs.values()]))
    pieces = -(-len(columns) // _MOST_COLUMNS)
    for piece in range(pieces):
        own = columns[piece * len(columns) // pieces : (piece + 1) * len(columns) // pieces]
        heads = [Head(Text("formulas.member")), *(head for head, _ in own)]
        rows = [[name, *(cells[i] for _, cells in own)] for i, name in enumerate(runs)]
        part = f" ({piece + 1}/{pieces})" if pieces > 1 else ""
        s.page.table(Text("formulas.schedule", title=title, part=part), rows, heads=heads)


def calculate(s: Scope, sheet: Formulas, project: Description) -> None:
    names = Names.of(sheet.steps, Budget(sheet.origin("steps")))
    _work(s, sheet.steps, names, Fields(sheet.origin())).draw()
