"""Results against one value, by working the same steps again at each point."""

import math
from dataclasses import replace
from itertools import groupby

from calc.sheets.formulas.cases import settle
from calc.sheets.formulas.doubts import FormulaDoubt
from calc.sheets.formulas.names import Names, Overworked
from calc.sheets.formulas.values import DEFINING
from calc.sheets.formulas.working import Working
from calc.tracing.expression import Symbol
from calc.tracing.figure import Dots, Figure, Line, Mark, Panel, Stroke
from calc.tracing.items import Curve, Head, Series
from calc.tracing.lineage import lineage
from calc.tracing.recipes import value_in
from calc.tracing.scope import Scope
from inputs.problems import BadInput
from inputs.reading.units import unit
from inputs.sheets.formulas.steps import VALUED, Guarded
from inputs.sheets.formulas.syntax import parse
from inputs.text import Text, Verbatim

_POINTS = 81
_NO_GAP = (FormulaDoubt.HERTZ, FormulaDoubt.CASE_BY_SIGN)  # about the formula, not about a point
_STROKES: tuple[Stroke, ...] = ("solid", "dashed", "dash_dot", "dotted")


def _between(names: Names, start: str, results: tuple[str, ...]) -> list[Guarded]:
    """The steps that rest on `start` and lead to a result, in their order."""
    valued = [each for each in names.listed if each.step.kind in VALUED]
    operands: dict[str, set[str]] = {}
    for step, guards in valued:
        tested = (name for guard in guards for name in parse(guard.when or "", "test").names)
        operands.setdefault(step.id, set()).update(step.operands, tested)
    moved, needed = {start}, set(results)
    for step, _ in valued:
        if moved & operands[step.id]:
            moved.add(step.id)
    for step, _ in reversed(valued):
        if step.id in needed and step.id != start:
            needed |= operands[step.id]
            drawn = step.kind in ("from", "sum") and step.id in names.terms
            if drawn and names.symbol(start) in lineage([names.symbol(step.id)]):
                text = Text("formula_error.through_file", name=start)
                raise BadInput.at(step.origin(step.kind), text)
    return [each for each in valued if each.step.id in (moved & needed) - {start}]


def _at(w: Working, steps: list[Guarded], value: float, shown: str) -> list[float]:
    """NaN, which leaves a gap, where a step fails, leaves its range or does not apply."""
    against, results = w.step.against or "", w.step.plot or ()
    again = {step.id for step, _ in steps}
    terms = {name: term for name, term in w.names.terms.items() if name not in again}
    terms[against] = replace(terms[against], expr=replace(w.names.symbol(against), value=value))
    names = replace(w.names, terms=terms, cases={}, absent=dict(w.names.absent))
    s = Scope.scratch()
    try:
        for step, guards in steps:
            if (case := settle(s, guards, names)) and not case.holds:
                names.absent[step.id] = case
            else:
                DEFINING[step.kind](Working(s, step, names))
    except Overworked:
        raise
    except BadInput:
        return [math.nan] * len(results)
    doubted = any(doubt.kind not in _NO_GAP for doubt in s.trace.doubts.values())
    if doubted or not terms.keys() >= {*results}:
        return [math.nan] * len(results)
    return [value_in(names.symbol(name), shown) for name in results]


def _axis(symbol: Symbol, with_unit: bool = True) -> Text:
    return Text("book.notation_unit", notation=Head("", symbol.notation, symbol.unit * with_unit))


def plot(w: Working) -> None:
    against, results, names = w.step.against or "", w.step.plot or (), w.names
    for field, name in (("against", against), *(("plot", name) for name in results)):
        if name not in names.terms:
            raise BadInput.at(w.step.origin(field), names.lacking(name, ""))
    x, ys = names.symbol(against), [names.symbol(name) for name in results]
    for y in ys:
        if unit(y.unit).dimension != unit(ys[0].unit).dimension:
            one, other = (each.unit or Text("formulas.no_unit") for each in (ys[0], y))
            text = Text("formula_error.unlike", one=one, other=other)
            raise BadInput.at(w.step.origin("plot"), text)
    low, high, _, _ = w.bounds(x.unit)
    xs = [low + (high - low) * index / (_POINTS - 1) for index in range(_POINTS)]
    steps, shown = _between(names, against, results), ys[0].unit
    columns = list(zip(*(_at(w, steps, value, shown) for value in xs), strict=True))
    if not steps or not any(map(math.isfinite, columns[0])):
        raise BadInput.at(w.step.origin("against"), Text("formula_error.no_curve", name=against))
    marks: list[Mark] = []
    for name, y, column, stroke in zip(results, ys, columns, _STROKES, strict=False):
        for drawn, run in groupby(zip(xs, column, strict=True), lambda p: math.isfinite(p[1])):
            along, up = zip(*run, strict=True)
            legend = _axis(y, False) if len(ys) > 1 else ""
            marks += [Line(along, up, stroke, legend)] if drawn else []
        kept = [point for point in zip(xs, column, strict=True) if math.isfinite(point[1])]
        along, up = zip(*kept, strict=True)
        key = f"{w.name}-{name}" if w.name else f"{name}-{against}"
        w.s.page.curve(Curve(key, Series(against, x.unit, along), Series(name, shown, up)))
    if low <= x.value <= high:
        here = [value_in(y, shown) for y in ys]
        marks.append(Dots([x.value] * len(ys), here, "dot", Text("formulas.this_design")))
    heads = [Head("", y.notation) for y in ys]
    caption = Text("formulas.plot", results=heads, against=Head("", x.notation))
    y_axis = Text("formulas.amount", value=[*heads[:-1], Head("", ys[-1].notation, shown)])
    panel = Panel(marks, _axis(x), y_axis)
    w.s.page.add(Figure(Verbatim(w.step.label) if w.step.label else caption, [panel], height=62))
    if any(map(math.isnan, columns[0])):
        w.s.page.note("formulas.gaps")
