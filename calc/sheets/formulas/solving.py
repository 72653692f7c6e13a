"""An equation solved between bounds: its passes, and then both sides worked at the root."""

import math
from dataclasses import replace

from calc.sheets.formulas.doubts import FormulaDoubt
from calc.sheets.formulas.roots import Sides, survey
from calc.sheets.formulas.terms import alike, common_unit, expressed, term_of
from calc.sheets.formulas.working import Working
from calc.tracing.conversion import converted
from calc.tracing.evaluation import evaluate
from calc.tracing.expression import Expr, Symbol
from calc.tracing.items import Head, Number, Solved
from calc.tracing.scope import Scope
from inputs.problems import BadInput
from inputs.sheets.formulas.syntax import Node
from inputs.sheets.formulas.tokens import Misread
from inputs.text import Text

_MOST_LISTED = 5


def _balanced(node: Node) -> Node:
    """a − b = 0 as a = b, whose sides a calculator can confirm to four digits."""
    left, right = node.operands
    if right.kind == "number" and not float(right.token.text) and left.kind in ("+", "-"):
        first, last = left.operands
        last = last if left.kind == "-" else Node("neg", left.token, (last,))
        return replace(node, operands=(first, last))
    return node


def _sides(w: Working, node: Node, x: Symbol, unit: str) -> Sides:
    """The formulas are read once, unless a branch makes them depend on the trial value."""
    arithmetic: list[Expr] = []
    size = sum(1 for _ in node.walk())

    def at(value: float) -> tuple[float, float]:
        x.value, worked = float(value), arithmetic
        w.names.budget.spend(size / 20 if worked else size)
        try:
            if not worked:
                trial = Working(Scope.scratch(), w.step, w.names)
                trial.local = w.local
                terms = (expressed(trial.reader.term(side), unit, 1) for side in node.operands)
                worked = [converted(term.expr, unit) for term in terms]
                arithmetic.extend([] if trial.reader.by_value else worked)
            return float(evaluate(worked[0])), float(evaluate(worked[1]))
        except (Misread, ArithmeticError, ValueError):
            return math.nan, math.nan

    return at


def solve(w: Working) -> None:
    s, typed, origin = w.s, w.step.solve or "", w.step.origin("solve")
    low, high, unit, uses = w.bounds(w.step.unit)
    x = w.new(w.name, w.notation, w.label("formulas.root"), low, unit)
    w.local[w.name] = term_of(x)
    with w.reading(typed, origin, "equation") as node:
        w.refuse_unused_units(node)
        if w.name not in node.names:
            raise Misread(1, Text("formula_error.no_unknown", name=w.name))
        node, column = _balanced(node), node.token.column
        terms = alike([w.reader.unused(side) for side in node.operands], column)
        side_unit = common_unit(terms, column)
        for side in node.operands:
            expressed(w.reader.unused(side), side_unit, column)
        sides = _sides(w, node, x, side_unit)
        found = survey(sides, low, high)
        span = {"name": s.prefix + w.name, "low": low, "high": high, "measure": unit}
        if not found.roots:
            fault = "formula_error.only_a_break" if found.breaks else "formula_error.no_root"
            raise BadInput.at(origin, Text(fault, at=found.breaks[:1], **span))
        root = found.roots[0]
        rows = []
        for trial in root.passes:
            left, right = sides(trial)
            if math.isnan(left):
                continue
            numbers = (Number(size, significant=7) for size in (trial, left, right))
            # Digits far below the tolerance would differ between machines.
            grain = root.tolerance / 100
            residual = round((left - right) / grain) * grain if grain else left - right
            rows.append([*numbers, Number(residual, significant=2)])
            if abs(residual) <= root.tolerance and math.isclose(
                trial, root.passes[-1], rel_tol=1e-8
            ):
                break
        x.value = root.passes[-1] + 0.0
        unknown = Head("", x.notation)
        s.page.say(
            "formulas.solving", equation=typed, unknown=unknown, low=low, high=high, unit=unit
        )
        if note := w.note(node, typed):
            s.page.note("formulas.amount", value=note)
        words = ("formulas.left_side", "formulas.right_side", "book.residual")
        heads = [Head.of(x), *(Head(Text(key), "", side_unit) for key in words)]
        caption = Text("book.passes_for", what=w.step.label or unknown)
        table = s.iteration(w.name, caption, heads, rows, root.tolerance)
        uses += (w.names.symbol(name) for name in node.names if name != w.name)
        x.derivation = s.page.add(Solved(x, table, list(dict.fromkeys(uses)), w.source))
        for proved in w.sides(node, side_unit):
            if (
                isinstance(proved, Symbol)
                and not proved.notation
                and abs(proved.value) <= min(root.tolerance, 0.1)
            ):
                proved.value = 0.0  # what is left is the residual, which the table shows
    if others := [other.passes[-1] for other in found.roots[1 : _MOST_LISTED + 1]]:
        s.doubt(FormulaDoubt.SEVERAL_ROOTS, w.name, others=others, value=x, **span)
    if found.breaks:
        s.doubt(FormulaDoubt.BROKEN_EQUATION, w.name, at=found.breaks[0], **span)
    w.define(x)
