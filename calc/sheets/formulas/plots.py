"""Results against one value, by working the same steps again at each point."""

import math
from dataclasses import replace
from itertools import groupby

from calc.sheets.formulas.terms import Term
from calc.sheets.formulas.values import DEFINING
from calc.sheets.formulas.working import Names, Overworked, Working
from calc.tracing.expression import Symbol
from calc.tracing.figure import Dots, Figure, Line, Mark, Panel, Stroke
from calc.tracing.items import Curve, Head, Series
from calc.tracing.lineage import lineage
from calc.tracing.recipes import value_in
from calc.tracing.scope import Scope
from inputs.problems import BadInput
from inputs.reading.units import unit
from inputs.sheets.formulas.steps import OwnStep
from inputs.text import Text, Verbatim

_POINTS = 81
_STROKES: tuple[Stroke, ...] = ("solid", "dashed", "dash_dot", "dotted")


def _between(names: Names, start: str, results: tuple[str, ...]) -> list[OwnStep]:
    """The steps that rest on `start` and lead to a result, in their order."""
    moved, needed = {start}, set(results)
    for name, step in names.steps.items():
        if moved.intersection(step.operands):
            moved.add(name)
    for name, step in reversed(names.steps.items()):
        if name in needed and name != start:
            needed.update(step.operands)
            drawn = names.symbol(name).drawn_from
            if drawn and names.symbol(start) in lineage([drawn]):
                raise BadInput.at(
                    step.origin("from"), Text("formula_error.through_file", name=start)
                )
    return [step for name, step in names.steps.items() if name in (moved & needed) - {start}]


def _at(w: Working, steps: list[OwnStep], value: float, shown: str) -> list[float]:
    """NaN, which leaves a gap, where a step fails or raises a doubt."""
    against, results = w.step.against or "", w.step.plot or ()
    names, s = replace(w.names, terms=dict(w.names.terms)), Scope.scratch()
    term: Term = names.terms[against]
    names.terms[against] = replace(term, expr=replace(names.symbol(against), value=value))
    try:
        for step in steps:
            DEFINING[step.kind](Working(s, step, names))
    except Overworked:
        raise
    except BadInput:
        return [math.nan] * len(results)
    return [math.nan if s.trace.doubts else value_in(names.symbol(n), shown) for n in results]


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
