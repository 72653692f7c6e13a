"""The engineer's checks, and conditions of use."""

import math
from collections.abc import Iterator
from itertools import pairwise

from calc.sheets.formulas.doubts import FormulaDoubt
from calc.sheets.formulas.slips import doubt_slips
from calc.sheets.formulas.working import TIE, Working
from calc.tracing.expression import Symbol
from calc.tracing.items import Condition, Inequality, Paragraph
from calc.tracing.recipes import value_in
from calc.tracing.scope import SheetDoubt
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
    return Inequality(
        w.s.prefix + key, label, small, large, unit, case, (low, high), w.s.owner, strict=strict
    )


def _starts_negated(node: Node) -> bool:
    """A side typed with a minus sign is a lower limit."""
    return node.kind == "neg" or (node.kind in ("*", "/") and _starts_negated(node.operands[0]))


def _holds_by_sign(w: Working, made: Inequality, lesser: Node) -> bool:
    """A negative demand passes whatever its size, and so does one over a negative capacity."""
    if (
        not made.demand < 0 < (made.capacity or 0)
        or lesser.kind == "number"
        or _starts_negated(lesser)
    ):
        return False
    divisors = (x.operands[1].names for x in lesser.walk() if x.kind == "/")
    negative = any(w.names.symbol(name).value < 0 for names in divisors for name in names)
    return negative or -made.demand > (made.capacity or 0)


def _is_bounded_below(side: Node, comparisons: list[Node]) -> bool:
    """Or is itself the lower bound of a range."""
    return any(len(x.relations) > 1 for x in comparisons if side in x.operands) or any(
        pair["<" in token.text].names == side.names
        for x in comparisons
        for token, pair in zip(x.relations, pairwise(x.operands), strict=True)
    )


def check(w: Working) -> None:
    """A chain, or comparisons joined by `and`, gives one check for each sign."""
    typed, origin = w.step.check or "", w.step.origin("check")
    with w.reading(typed, origin, "test") as node:
        w.refuse_unused_units(node)
        comparisons = list(_comparisons(node))
        several = len(comparisons) > 1 or len(node.relations) > 1
        if note := w.note(node, typed):
            w.s.page.add(Paragraph(note, "note"))
        count = 0
        for comparison in comparisons:
            sides = [w.as_symbol(side, origin) for side in w.sides(comparison, w.step.unit)]
            typed_pairs = pairwise(comparison.operands)
            for token, pair, nodes in zip(
                comparison.relations, pairwise(sides), typed_pairs, strict=True
            ):
                count += 1
                low, high = pair if "<" in token.text else pair[::-1]
                key = f"{w.name}-{count}" if several else w.name
                made = _inequality(w, key, low, high, "=" not in token.text)
                w.s.trace.checks.append(w.s.page.add(made))
                lesser = nodes["<" not in token.text]
                if _holds_by_sign(w, made, lesser) and not _is_bounded_below(lesser, comparisons):
                    w.s.doubt(FormulaDoubt.BY_SIGN, key, name=made.key, value=low)
        doubt_slips(w, node)


def condition(w: Working) -> None:
    typed, step = w.step.condition or "", w.step
    with w.reading(typed, step.origin("condition"), "test") as node:
        w.refuse_unused_units(node)
        w.reader.unused(node)
        met = w.decide(node)
        doubt_slips(w, node)
    words = f"{step.label}: {typed}" if step.label else typed
    subject = Verbatim(f"{words} [{step.source}]" if step.source else words)
    actual, member = w.when[-1].left, w.s.prefix.rstrip(".")
    shown = actual if actual.notation else Text("formulas.amount", value=actual)
    w.s.trace.conditions.append(Condition(subject, shown, met, member, w.s.prefix + w.name))
    if not met:
        member = f"{member}: " if member else ""
        w.s.doubt(SheetDoubt.OUT_OF_RANGE, w.name, member=member, subject=subject, actual=actual)
