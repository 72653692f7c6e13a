"""The engineer's checks, and conditions of use."""

import math
from collections.abc import Iterator
from itertools import pairwise

from calc.sheets.formulas.working import TIE, Working
from calc.tracing.conversion import value_in
from calc.tracing.expression import Symbol
from calc.tracing.items import Condition, Inequality, Paragraph
from inputs.sheets.formulas.syntax import Node
from inputs.sheets.formulas.tokens import Misread
from inputs.text import Text, Verbatim


def _comparisons(node: Node) -> Iterator[Node]:
    if node.kind == "and":
        for operand in node.operands:
            yield from _comparisons(operand)
        return
    for token in node.relations or (node.token,):
        if token.text not in ("<", "<=", ">", ">="):
            raise Misread(token.column, Text("formula_error.no_ratio", word=token.text))
    yield node


def _inequality(w: Working, key: str, low: Symbol, high: Symbol, strict: bool) -> Inequality:
    unit = low.unit if w.step.unit is None else w.step.unit
    small, large = value_in(low, unit), value_in(high, unit)
    if math.isclose(small, large, rel_tol=TIE):
        small = large
    if max(small, large) < 0:
        small, large, low, high = large, small, high, low
    label, case = Verbatim(w.step.label or w.name, w.name), w.step.source or ""
    return Inequality(w.s.prefix + key, label, small, large, unit, case, (low, high), strict)


def check(w: Working) -> None:
    """A chain, or comparisons joined by `and`, gives one check for each sign."""
    typed, origin = w.step.check or "", w.step.origin("check")
    with w.reading(typed, origin, "test") as node:
        w.refuse_unused_units(node)
        comparisons = list(_comparisons(node))
        several = len(comparisons) > 1 or len(node.relations) > 1
        if note := w.note(node, typed):
            w.s.add(Paragraph(note, "note"))
        count = 0
        for comparison in comparisons:
            sides = [w.as_symbol(side, origin) for side in w.sides(comparison, w.step.unit)]
            for token, pair in zip(comparison.relations, pairwise(sides), strict=True):
                count += 1
                low, high = pair if "<" in token.text else pair[::-1]
                key = f"{w.name}-{count}" if several else w.name
                made = _inequality(w, key, low, high, "=" not in token.text)
                w.s.trace.checks.append(w.s.add(made))
                if not several and low.notation and 0 < (made.capacity or 0) < -made.demand:
                    w.s.remark(Text("formulas.by_sign", name=made.key, value=low))


def condition(w: Working) -> None:
    typed, step = w.step.condition or "", w.step
    with w.reading(typed, step.origin("condition"), "test") as node:
        w.refuse_unused_units(node)
        w.reader.unused(node)
        met = w.decide(node)
    words = f"{step.label}: {typed}" if step.label else typed
    subject = Verbatim(f"{words} [{step.source}]" if step.source else words)
    actual, member = w.when[-1].left, w.s.prefix.rstrip(".")
    shown = actual if actual.notation else Text("formulas.amount", value=actual)
    w.s.trace.conditions.append(Condition(subject, shown, met, member, w.s.prefix + w.name))
    if not met:
        member = f"{member}: " if member else ""
        w.s.doubt("doubt.out_of_range", key=w.name, member=member, subject=subject, actual=actual)
