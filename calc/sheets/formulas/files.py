"""A file of steps, worked once, or once for each row of a schedule."""

import math
import re
from dataclasses import replace

from calc.sheets.formulas.cases import title_of
from calc.sheets.formulas.doubts import FormulaDoubt
from calc.sheets.formulas.names import Names, Overworked
from calc.sheets.formulas.runs import ACTIONS, Run
from calc.sheets.formulas.schedule import join_doubts, tabulate
from calc.sheets.formulas.working import Working
from calc.tracing.expression import Symbol
from calc.tracing.items import Accounted, Group, Heading
from calc.tracing.recipes import value_in
from calc.tracing.scope import Scope
from inputs.loads.doubts import listed
from inputs.problems import BadInput, Origin, Problem
from inputs.reading import units
from inputs.reading.document import Fields
from inputs.sheets.formulas.rows import Rows
from inputs.sheets.formulas.sheet import SheetStep, StepFile
from inputs.sheets.formulas.steps import quantity
from inputs.text import Text, Verbatim

_BY_WORDING = {kind.wording: kind for kind in FormulaDoubt}
_STOREY = re.compile(r"(?i)[FL]?(\d+)\s*(?:FL?|階|層)?")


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
        if own.value and not given and own.id in caller.steps and own.id in caller.terms:
            outer, (size, unit) = caller.symbol(own.id), quantity(own.value, file.masses)
            unit = unit or (own.with_masses() if file.masses else own).unit or ""
            alike = units.unit(unit).dimension == units.unit(outer.unit).dimension
            if alike and not math.isclose(value_in(outer, unit), size):
                sizes = {"default": own.value, "outer": outer}
                s.doubt(FormulaDoubt.SHADOWED, own.id, name=own.id, **sizes)


def _run(s: Scope, names: Names, given: Fields, caller: Names) -> Run:
    required = (x for x, guards in names.listed if x.kind == "value" and not (x.value or guards))
    if lacking := [step.id for step in required if step.id not in given]:
        raise BadInput.at(given.origin, Text("formula_error.no_value", name=lacking))
    return Run(s, names, given, caller).work(ACTIONS)


def _members(s: Scope, rows: Rows, caller: Names) -> dict[str, Fields]:
    """Says how the file was read. A total that a `from` quotes is worked, to have its keys."""
    reading, start = rows.reading, f"{s.trace.id}.{s.prefix}"
    quoted = {
        name: row
        for name, row in reading.totals.items()
        if any(key.startswith(f"{start}{name}.") for key in caller.shared.quoted)
    }
    worked = {row.origin.line for row in quoted.values()}
    if lines := [line for line in reading.total_lines if line not in worked]:
        s.page.note("formulas.totals_left_out", file=reading.file, rows=listed(lines))
    for words in reading.footnotes:
        s.page.note("formulas.footnote", file=reading.file, words=words)
    for doubt in reading.doubts:
        s.doubt(_BY_WORDING[doubt.key], **doubt.values)
    if quoted:
        s.doubt(FormulaDoubt.ROWS_TOTAL_QUOTED, file=reading.file, rows=listed(quoted))
    return rows | quoted


def _work_rows(s: Scope, step: SheetStep, file: StepFile, caller: Names) -> dict[str, Run]:
    runs, above = dict[str, Run](), dict[str, Symbol]()
    blank = Names.of(file.steps, caller.shared, file.masses)
    for name, row in _members(s, step.rows, caller).items():
        names = Names(blank.listed, dict(blank.steps), caller.shared, file.masses)
        names.row, names.above = name, above
        try:
            scope = replace(s.member(name), group=Group())
            runs[name] = _run(scope, names, _given(row.origin, step.with_, row), caller)
        except Overworked:
            raise
        except BadInput as failure:
            raise BadInput(
                Problem(p.origin, Text("formula_error.in_row", row=name, cause=p.text))
                for p in failure.problems
            ) from None
        summed = (x for x, own in names.steps.items() if own.running_sum and x in names.terms)
        above = above | {x: names.symbol(x) for x in summed}
    storeys = [int(found[1]) for name in runs if (found := _STOREY.fullmatch(name))]
    upward = len(storeys) > 1 and storeys == sorted(storeys) and not "".join(runs).isdigit()
    for name, symbol in above.items() if upward else ():
        if units.unit(symbol.unit).dimension[0]:  # a storey carries the weight above it
            s.doubt(FormulaDoubt.ROW_ORDER, name, name=name, first=next(iter(runs)))
    return runs


def _print_rows(s: Scope, runs: dict[str, Run]) -> None:
    """The row that governs, and the worst of each case whose steps that one does not show."""
    worst_first = sorted(runs, key=lambda name: runs[name].severity, reverse=True)
    printed, shown = list[str](), set[int]()
    for name in worst_first:
        if not printed or runs[name].applied.keys() - shown:
            printed.append(name)
            shown.update(runs[name].applied)
            runs[name].draw()
    for name in (*printed, *(name for name in runs if name not in printed)):
        place = s.in_detail(name not in printed)
        worst = name == printed[0] and runs[name].checks
        place.page.heading(3, "formulas.governing" if worst else "formulas.row", row=name)
        place.page.add(runs[name].s.group)


def list_unchecked(s: Scope, runs: dict[str, Run]) -> None:
    """For the summary: each check that did not apply, once, with the rows in which it did not."""
    found: dict[tuple[str, str], tuple[Text, list[str]]] = {}
    for row, run in runs.items():
        for step, case in run.unchecked:
            found.setdefault((step.id, case.typed), (title_of(step), []))[1].append(row)
    for (key, test), (title, rows) in found.items():
        where = listed(s.prefix + row for row in rows).rstrip(".")
        check = Text("formulas.of_rows", check=title, rows=where) if where else title
        name = Text("formulas.unchecked", check=check, test=test)
        s.trace.account.append(Accounted(s.prefix + key, name, "unchecked"))


def use(w: Working) -> None:
    step, caller = w.step, w.names
    assert isinstance(step, SheetStep)
    assert step.use
    file, title = step.use, step.label or step.use.title
    w.s.page.add(Heading(2, Verbatim(f"{title} ({step.name})" if title else step.id)))
    w.s.page.note("formulas.from_file", file=file.origin().file)
    s = w.s.member(step.id)
    _doubt_defaults(s, step, file, caller)
    if not step.rows:
        names = Names.of(file.steps, caller.shared, file.masses)
        run = _run(s, names, _given(step.origin(), step.with_), caller)
        run.draw()
        list_unchecked(s, {"": run})
        return
    runs = _work_rows(s, step, file, caller)
    caller.rows[step.id] = {name: run.names for name, run in runs.items()}
    _print_rows(s, runs)
    sums = (x.sum.split(".") for x, _ in caller.listed if x.sum)
    summed = {name for of, name in sums if of == step.id}
    tabulate(s, title or step.id, runs, summed.union(*step.rows.values()))
    join_doubts(s, runs, caller.shared.answered)
    list_unchecked(s, runs)
