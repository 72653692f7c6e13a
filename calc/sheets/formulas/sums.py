"""A value added up over the rows of a schedule: over all of them, or down to each."""

from calc.sheets.formulas.measures import notation_of
from calc.sheets.formulas.names import Names, Unavailable
from calc.sheets.formulas.terms import expressed, term_of
from calc.sheets.formulas.working import Working
from calc.tracing.expression import Symbol, total
from inputs.fields.validation import suggestion
from inputs.problems import BadInput
from inputs.sheets.formulas.tokens import Misread
from inputs.text import Text

_MOST_TERMS = 30  # on one line; more are added in parts


def _of_row(name: str, names: Names) -> str:
    """Its notation with the row's id as a subscript, since a sum shows several rows at once."""
    notation, row = notation_of(name, names.steps), names.row.replace("}", ")").replace("{", "(")
    return notation.replace("}", f",{row}}}") if "_{" in notation else f"{notation}_{{{row}}}"


def _unit_of_sum(w: Working, terms: list[Symbol]) -> str:
    unit = next((x.unit for x in terms if x.unit), "") if w.step.unit is None else w.step.unit
    try:
        for term in terms:
            expressed(term_of(term), unit, 1)
    except Misread as fault:
        raise BadInput.at(w.step.origin(w.step.kind), w.with_advice(fault.text, "")) from None
    return unit


def _record(w: Working, terms: list[Symbol], notation: str, note: Text | None = None) -> None:
    unit = _unit_of_sum(w, terms)
    w.names.budget.spend(len(terms))
    with w.reading("0", w.step.origin(w.step.kind)):
        if len(terms) > _MOST_TERMS:
            parts = [terms[at : at + _MOST_TERMS] for at in range(0, len(terms), _MOST_TERMS)]
            label = Text("formulas.part_sum", of=w.step.label or w.name)
            terms = [
                w.record(total(part), unit, w.key("part"), f"Σ_{{{count}}}", label)
                for count, part in enumerate(parts, 1)
            ]
        w.define(w.record(total(terms), unit, w.name, notation, w.label("formulas.sum"), note))


def add_rows(w: Working) -> None:
    use, name = (w.step.sum or "").split(".")
    if use in w.names.failed:
        raise Unavailable
    if use in w.names.absent and use not in w.names.rows:
        raise BadInput.at(w.step.origin("sum"), w.names.lacking(use, w.name))
    rows = list(w.names.rows.get(use, {}).values())
    if not rows or name not in rows[0].steps:
        known = [f"{u}.{n}" for u, x in w.names.rows.items() for n in next(iter(x.values())).steps]
        text = Text(
            "formula_error.no_column", key=w.step.sum, hint=suggestion(f"{use}.{name}", known)
        )
        raise BadInput.at(w.step.origin("sum"), text)
    having = [row for row in rows if name in row.terms]
    for row in having:
        row.symbol(name).notation = _of_row(name, row)
    lacking = [row.row for row in rows if name not in row.terms]
    note = Text("formulas.sum_without", name=name, rows=lacking) if lacking else None
    _record(w, [row.symbol(name) for row in having], w.notation, note)


def add_running(w: Working) -> None:
    name, origin = w.step.running_sum or "", w.step.origin("running_sum")
    if not w.names.row:
        raise BadInput.at(origin, Text("formula_error.no_rows"))
    if name not in w.names.terms:
        raise BadInput.at(origin, w.names.lacking(name, w.name))
    above = [w.names.above[w.name]] if w.name in w.names.above else []
    _record(w, [*above, w.names.symbol(name)], _of_row(w.name, w.names), Text("formulas.running"))
