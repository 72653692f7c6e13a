"""Finds the results whose digits a subtraction of near equals has used up."""

import math
from collections.abc import Callable
from decimal import Decimal, localcontext

from calc.tracing.evaluation import SCALARS, evaluate
from calc.tracing.expression import Expr, symbols_in

_TYPED_DIGITS = 14


def _in_binary(function: Callable[..., float]) -> Callable[..., Decimal]:
    return lambda *operands: Decimal(repr(function(*map(float, operands))))


def _power(base: Decimal, exponent: Decimal) -> Decimal:
    if base and abs(exponent) < 100 and exponent % 1 == 0:
        return base**exponent
    return _in_binary(math.pow)(base, exponent)


def _circular(function: Callable[[float], float]) -> Callable[[Decimal], Decimal]:
    """cos 90° is 0, and not what the last bit of π leaves of it."""

    def exactly(angle: Decimal) -> Decimal:
        value = function(float(angle))
        return Decimal(repr(value) if abs(value) > 1e-15 * abs(float(angle)) else 0)

    return exactly


_EXACT = ("add", "sub", "mul", "div", "neg", "abs", "min", "max")
_DECIMALS = {name: f if name in _EXACT else _in_binary(f) for name, f in SCALARS.items()}
_DECIMALS |= {
    "pow": _power,
    "sin": _circular(math.sin),
    "cos": _circular(math.cos),
    "tan": lambda angle: _circular(math.sin)(angle) / _circular(math.cos)(angle),
}


def trusted(arithmetic: Expr, value: float) -> float | None:
    """`value` if 60 decimal digits confirm it; 0 if it is only binary noise; else None."""
    try:
        with localcontext(prec=60):
            exact = float(evaluate(arithmetic, lambda leaf: Decimal(repr(leaf.value)), _DECIMALS))
    except (ArithmeticError, ValueError):
        return None
    if math.isclose(value, exact, rel_tol=1e-5):
        return value
    endless = any(float(f"{s.value:.{_TYPED_DIGITS}g}") != s.value for s in symbols_in(arithmetic))
    if abs(value) < 1e-6 and (abs(exact) < 1e-40 or (endless and abs(exact) < 1e-6)):
        return 0.0
    return None
