"""Steps that give a name its value."""

from dataclasses import replace

from calc.sheets.formulas.lookup import look_up
from calc.sheets.formulas.slips import doubt_slips
from calc.sheets.formulas.solving import solve
from calc.sheets.formulas.terms import Term, expressed, term_of
from calc.sheets.formulas.working import Names, Working
from calc.tracing.expression import Symbol, unnamed
from calc.tracing.recipes import value_in
from inputs.fields.validation import suggestion
from inputs.problems import BadInput, Invalid, Origin
from inputs.reading import scalars
from inputs.sheets.formulas.steps import quantity
from inputs.sheets.formulas.tokens import Misread
from inputs.text import Text, Verbatim


def _in_unit(term: Term, unit: str, origin: Origin) -> float:
    try:
        return value_in(expressed(term, unit, 1).expr, unit)
    except Misread as fault:
        raise BadInput.at(origin, fault.text) from None


def declared_unit(w: Working) -> str:
    return quantity(w.step.value or "0")[1] if w.step.unit is None else w.step.unit


def give(w: Working, typed: str, origin: Origin) -> None:
    """A typed amount. A bare number is in the step's unit."""
    (size, unit), wanted = quantity(typed), declared_unit(w)
    if unit and unit != wanted:
        size = float(f"{_in_unit(term_of(unnamed(unit, size)), wanted, origin):.15g}")
    label = w.label("formulas.given")
    if w.step.source:
        label = Text("formulas.cited", label=label, source=w.step.source)
        label = Verbatim(f"{w.step.label} [{w.step.source}]") if w.step.label else label
    symbol = w.new(w.name, w.notation, label, size, wanted)
    symbol.origin = origin
    w.define(w.s.page.add(symbol))


def supply(w: Working, typed: str, origin: Origin, caller: Names) -> None:
    """A file's value, from an amount or from a formula in the names of the sheet that uses it."""
    try:
        quantity(typed)
    except Invalid:
        outer = Working(w.s, w.step, caller)
        with outer.reading(typed, origin) as node:
            term, unit = outer.result(node, declared_unit(w))
            label, note = w.label("formulas.given"), outer.note(node, typed)
            w.define(outer.record(term.expr, unit, w.name, w.notation, label, note))
        outer.doubt_bare_angles()
    else:
        give(w, typed, origin)


def value(w: Working) -> None:
    if w.step.value is None:
        raise BadInput.at(w.step.origin(), Text("formula_error.no_value", name=w.name))
    origin = w.step.origin("value")
    give(w, w.step.value, replace(origin, kind="default") if w.s.prefix else origin)


def draw_from(w: Working) -> None:
    key, origin = scalars.plain(w.step.from_ or ""), w.step.origin("from")
    traces = [*w.s.trace.earlier, w.s.trace]
    found: list[Symbol | None] = [
        trace.values.get(key[len(trace.id) + 1 :])
        for trace in traces
        if key.startswith(f"{trace.id}.")
    ]
    if not (result := next(filter(None, found), None)):
        keys = [f"{trace.id}.{name}" for trace in traces for name in trace.values][:5000]
        w.names.budget.spend(len(keys) * 10)
        text = Text("formula_error.no_result", key=key, hint=suggestion(key, keys))
        raise BadInput.at(origin, text)
    unit = result.unit if w.step.unit is None else w.step.unit
    label = Verbatim(w.step.label) if w.step.label else result.label
    symbol = w.new(w.name, w.notation, label, _in_unit(term_of(result), unit, origin), unit)
    symbol.origin, symbol.drawn_from = origin, result
    w.define(w.s.page.add(symbol))


def formula(w: Working) -> None:
    typed = w.step.formula or ""
    with w.reading(typed, w.step.origin("formula")) as node:
        w.refuse_unused_units(node)
        term, unit = w.result(node, w.step.unit)
        label, note = w.label("formulas.result"), w.note(node, typed)
        symbol = w.record(term.expr, unit, w.name, w.notation, label, note)
        w.define(symbol, term.radians)
        doubt_slips(w, node)


DEFINING = {
    "value": value,
    "from": draw_from,
    "formula": formula,
    "solve": solve,
    "lookup": look_up,
}
