"""A net tension that has come out negative, which means only that nothing is pulled."""

import re
from collections.abc import Iterator

from calc.sheets.formulas.measures import FORCE, MOMENT, PURE, STRESS, called
from calc.sheets.formulas.negatives import factors_of, in_order, working_of
from calc.tracing.evaluation import evaluate
from calc.tracing.expression import Expr, Operation, Symbol, symbols_in
from inputs.reading.units import unit

# As T, T_a, Rt, N_ta and σ_t are.
_TENSION = re.compile(
    r"^(?:T|[NPRFfsσ][_{]*t,?a?\}? )|引き?抜|引っ?張|浮き?上|(?i:uplift|tensi|pull)"
)
_PULLS = re.compile(
    r"^(?:[A-Z][_{]*[EKWew][xyXY]?\}? |[UTΔ])|地震|風|浮力|(?i:seismic|wind|buoyan)"
)


def _terms(expr: Expr, sign: int = 1) -> Iterator[tuple[Expr, float]]:
    """Each with what it adds to the sum."""
    if isinstance(expr, Operation) and expr.name in ("add", "sub"):
        for place, operand in enumerate(expr.operands):
            yield from _terms(operand, -sign if place and expr.name == "sub" else sign)
    else:
        yield expr, sign * evaluate(expr)


def _is_held_down(expr: Expr) -> bool:
    """A pull less what holds it down. With a moment or an earthquake taken off, it is reversed."""
    terms = list(_terms(expr))
    taken_off = [x for term, adds in terms if adds < 0 for x in symbols_in(term)]
    return (
        any(adds >= 0 for _, adds in terms)
        and all(x.value >= 0 for x in in_order(symbols_in(expr), ()))
        and not any(unit(x.unit).dimension == MOMENT or _PULLS.search(called(x)) for x in taken_off)
    )


def is_no_tension(demand: Symbol, limit: Symbol, title: str) -> bool:
    """Of a negative demand. A moment, a shear or an eccentricity acts whichever its sign is."""
    expr: Expr | None = demand
    named = [limit]
    while isinstance(expr, Symbol) or (isinstance(expr, Operation) and expr.name in ("mul", "div")):
        if isinstance(expr, Symbol):
            if unit(expr.unit).dimension not in (FORCE, STRESS, PURE):
                return False
            named.append(expr)
            expr = working_of(expr)
        else:
            factors = list(factors_of(expr))
            negative = [(x, power) for x, power in factors if evaluate(x) < 0]
            if [power for _, power in negative] != [1]:
                return False
            named += [x for x, power in factors if isinstance(x, Symbol) and power < 0]
            expr = negative[0][0]
    words = [called(x) for x in named if unit(x.unit).dimension in (FORCE, STRESS)]
    is_tension = bool(words) and any(map(_TENSION.search, [*words, title]))
    return is_tension and expr is not None and _is_held_down(expr)
