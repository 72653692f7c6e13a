"""A value read from the engineer's own table."""

from itertools import pairwise

from calc.sheets.formulas.doubts import FormulaDoubt
from calc.sheets.formulas.slips import doubt_slips
from calc.sheets.formulas.working import TIE, Working
from calc.tracing.expression import Constant, Expr, Symbol, unnamed
from calc.tracing.items import Comparison, Head, Number
from inputs.problems import BadInput, Invalid
from inputs.reading import units
from inputs.sheets.formulas.steps import quantity
from inputs.text import Text

_BY_ROW = {"below": "formulas.row_below", "above": "formulas.row_above"}


def _column(typed: list[str], wanted: str | None) -> tuple[list[float], str]:
    """In the unit of the first entry that has one. A bare number is in that unit too."""
    amounts = [quantity(text) for text in typed]
    if wanted is None:
        wanted = next((unit for _, unit in amounts if unit), "")
    sizes = [size * float(units.factor(unit or wanted, wanted)) for size, unit in amounts]
    return [float(f"{size:.15g}") for size in sizes], wanted


def look_up(w: Working) -> None:
    step, typed = w.step, w.step.lookup or ""
    table = step.table or {}
    try:
        xs, x_unit = _column(list(table), None)
        ys, unit = _column(list(table.values()), step.unit)
        points = sorted(zip(xs, ys, strict=True))
        if any(a[0] == b[0] for a, b in pairwise(points)):
            raise Invalid(Text("formula_error.table"))
    except Invalid as fault:
        raise BadInput.at(step.origin("table"), fault.text) from None
    with w.reading(typed, step.origin("lookup")) as node:
        w.refuse_unused_units(node)
        x = w.result(node, x_unit)[0].expr
        if not isinstance(x, Symbol) or w.when:
            label = Text("formulas.argument", of=step.label or w.name)
            notation = f"ξ_{{{w.name.replace('_', ',')}}}"
            x = w.record(x, x_unit, w.key("argument"), notation, label, w.note(node, typed))
        heads = [Head("", x.notation, x_unit), Head("", w.notation, unit)]
        rows = [[Number(size, as_typed=True) for size in point] for point in points]
        w.s.page.table(Text("formulas.table", of=step.label or w.name), rows, heads=heads)
        note = Text(_BY_ROW[step.read]) if step.read in _BY_ROW else None
        formula = _read(w, x, x_unit, points).with_unit(unit)
        w.define(w.record(formula, unit, w.name, w.notation, w.label("formulas.looked_up"), note))
        doubt_slips(w, node)


def _read(w: Working, x: Symbol, unit: str, points: list[tuple[float, float]]) -> Expr:
    ends = [Constant(size, unit) for size, _ in points]
    for end, beyond in (
        (0, Comparison(x, "<", ends[0], TIE)),
        (-1, Comparison(x, ">", ends[-1], TIE)),
    ):
        if beyond:
            w.when = [beyond]
            w.s.doubt(
                FormulaDoubt.OUTSIDE_TABLE,
                w.name,
                name=w.s.prefix + w.name,
                value=x,
                low=unnamed(unit, points[0][0]),
                high=unnamed(unit, points[-1][0]),
            )
            return Constant(points[end][1])
    index = next(i for i, end in enumerate(ends) if Comparison(x, "<=", end, TIE))
    if exact := Comparison(x, "==", ends[index], TIE):
        w.when = [exact]
        return Constant(points[index][1])
    w.when = [Comparison(x, ">", ends[index - 1]), Comparison(x, "<", ends[index])]
    (x0, y0), (x1, y1) = points[index - 1 : index + 1]
    if w.step.read in ("below", "above"):
        return Constant(y0 if w.step.read == "below" else y1)
    return y0 + (Constant(y1) - y0) * ((x.number(unit) - x0) / (Constant(x1) - x0))
