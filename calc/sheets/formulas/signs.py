"""Checks that hold, and cases that are chosen, only because a value is negative."""

import re
from collections import Counter
from typing import NamedTuple

from calc.sheets.formulas.doubts import FormulaDoubt
from calc.sheets.formulas.measures import LENGTH, called, is_level
from calc.sheets.formulas.negatives import Cause, failing_by_size
from calc.sheets.formulas.uplift import is_no_tension
from calc.sheets.formulas.working import Working
from calc.tracing.expression import Symbol
from calc.tracing.items import Comparison
from calc.tracing.recipes import value_in
from inputs.reading.units import unit
from inputs.sheets.formulas.syntax import Node

# As Ma, N_ta, Qu, δ_lim and f_c are.
_LIMIT_NAME = re.compile(
    r"(?:[A-Za-zα-ω][_{]*(?:[a-z],?)?[au]|.+(?:lim|limit|allow))\}?|f_?\{?[tcbs]\}?"
)
_LIMIT_WORDS = re.compile(r"(?i)許容|耐力|限界|制限|[上下]限|allowable|capacity|limit|resistance")


class Sides(NamedTuple):
    """Of a comparison that holds."""

    low: Symbol
    high: Symbol
    lesser: Node
    greater: Node
    lesser_first: bool
    bounded: bool  # whether the check also limits the lesser side from below


def _starts_negated(node: Node) -> bool:
    return node.kind == "neg" or (node.kind in ("*", "/") and _starts_negated(node.operands[0]))


def _is_typed_limit(node: Node) -> bool:
    """A number, or a side typed with a minus sign."""
    return node.kind == "number" or _starts_negated(node)


def _is_called_limit(symbol: Symbol) -> bool:
    words = called(symbol)
    return bool(_LIMIT_NAME.fullmatch(symbol.notation) or _LIMIT_WORDS.search(words))


def _is_lower_limit(w: Working, sides: Sides) -> bool:
    """Whether the lesser side, which is negative, is meant to be."""
    if sides.bounded or _is_typed_limit(sides.lesser):
        return True
    if w.names.shared.negatives.cause(sides.low) is Cause.DIFFERENCE:
        return False
    if _is_called_limit(sides.high) or sides.greater.kind == "number":
        return False
    # A name alone is weak evidence: Mu may be a demand, and Pa an earth pressure.
    by_name = not sides.lesser_first and not sides.low.notation.rstrip("}").endswith("u")
    return _is_called_limit(sides.low) and (by_name or bool(_LIMIT_WORDS.search(called(sides.low))))


def _holds_by_sign(w: Working, sides: Sides) -> bool:
    """A negative demand passes whatever its size, and so does one over a negative capacity."""
    divisors = (x.operands[1].names for x in sides.lesser.walk() if x.kind == "/")
    terms = [name for names in divisors for name in names if name in w.names.terms]
    negative = any(w.names.symbol(name).value < 0 for name in terms)
    return negative or -sides.low.value > value_in(sides.high, sides.low.unit)


def _compares_sizes_backwards(w: Working, sides: Sides) -> bool:
    """Of two negative sides: M <= Ma passes the greater size, and N >= Nt is a lower limit."""
    if _is_typed_limit(sides.greater):
        return False
    if w.names.shared.negatives.cause(sides.high) is Cause.DIFFERENCE:
        return _is_called_limit(sides.high) or not _is_called_limit(sides.low)
    levels = unit(sides.low.unit).dimension == LENGTH
    return _is_called_limit(sides.high) or (sides.lesser_first and not levels)


def _short(w: Working, symbol: Symbol) -> str:
    """A side that has no name goes by that of its check."""
    key = symbol.key.removeprefix(w.s.prefix)
    return key if symbol.notation else key.rpartition("-")[0]


def _doubt_terms(w: Working, key: str, sides: Sides, lower_limit: bool) -> None:
    """The doubt is named for the negative value, so that it is one however many checks it helps."""
    both = (sides.low, sides.high)
    lesser, greater = (w.names.shared.negatives.behind(side) for side in both)
    if divided := [*lesser.divisors, *greater.divisors]:
        name = _short(w, divided[0])
        w.s.doubt(FormulaDoubt.NEGATIVE_DIVISOR, name, name=w.s.prefix + name, check=w.name)
        return
    if multiplied := [*lesser.products, *greater.products]:
        name = _short(w, multiplied[0])
        w.s.doubt(FormulaDoubt.NEGATIVE_FACTORS, name, name=w.s.prefix + name, check=w.name)
        return
    meant = {*both, *lesser.values} if lower_limit else {*both}
    causes = {x: cause for x, cause in (lesser.values | greater.values).items() if x not in meant}
    if source := failing_by_size(*both, causes):
        name, check = _short(w, source), w.s.prefix + key
        w.s.doubt(FormulaDoubt.CANCELS, name, name=name, check=check, value=source)


def doubt_signs(w: Working, key: str, sides: Sides) -> None:
    low, high, name = sides.low, sides.high, w.s.prefix + key
    title = f"{w.name} {w.step.label or ''}"
    slack = low.value < 0 <= high.value and is_no_tension(low, high, title)
    if slack or (low.value < 0 and _is_lower_limit(w, sides)):
        _doubt_terms(w, key, sides, lower_limit=True)
    elif high.value < 0 and _compares_sizes_backwards(w, sides):
        w.s.doubt(FormulaDoubt.BOTH_NEGATIVE, key, name=name, low=low, high=high)
    elif low.value < 0 < high.value and _holds_by_sign(w, sides):
        w.s.doubt(FormulaDoubt.BY_SIGN, key, name=name, value=low)
    else:
        _doubt_terms(w, key, sides, lower_limit=high.value < 0)


def _turns_on_sign(compared: Comparison) -> bool:
    return 0 < compared.right_value < -compared.left.value and "<" in compared.relation


def doubt_cases(w: Working, node: Node) -> None:
    """e <= B / 6 holds for any negative e. A value tested twice is bounded on both sides."""
    negatives, tests = w.names.shared.negatives, (x for x in node.walk() if x.kind == "compare")
    tested = Counter(n for x in tests for _ in x.relations for n in set(x.names))
    for left in (compared.left for compared in w.compared if _turns_on_sign(compared)):
        meant = left in negatives.expected or is_level(left) or tested[_short(w, left)] > 1
        if not meant and (source := next(iter(negatives.behind(left).values), None)):
            name = _short(w, source)
            w.s.doubt(FormulaDoubt.CASE_BY_SIGN, name, name=name, value=source)
