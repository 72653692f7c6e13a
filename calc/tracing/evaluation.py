"""The value of an expression whose units are already converted."""

import math
import operator
from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any

import numpy as np

from calc.tracing.expression import Constant, Expr, LeafValue, Operation, Symbol

Functions = Mapping[str, Callable[..., Any]]

_SAME_NAME = ("sqrt", "exp", "log", "sin", "cos", "tan", "acos", "atan", "sinh", "cosh", "pow")
_SCALARS_ONLY = ("erfc", "asin", "atan2", "tanh", "log10", "floor", "ceil", "radians")
_OPERATORS: Functions = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "div": operator.truediv,
    "neg": operator.neg,
    "abs": abs,
}
SCALARS: Functions = {
    **_OPERATORS,
    **{name: getattr(math, name) for name in _SAME_NAME},
    "root": lambda x, degree: math.pow(x, 1 / degree),
    **{name: getattr(math, name) for name in _SCALARS_ONLY},
    "min": min,
    "max": max,
}
ARRAYS: Functions = {
    **_OPERATORS,
    **{name: getattr(np, name) for name in _SAME_NAME},
    "root": lambda x, degree: np.pow(x, 1 / degree),
    "min": lambda *operands: reduce(np.minimum, operands),
    "max": lambda *operands: reduce(np.maximum, operands),
}


def evaluate(
    expr: Expr, value_of: LeafValue = operator.attrgetter("value"), functions: Functions = SCALARS
) -> Any:
    if isinstance(expr, Operation):
        value = functions[expr.name](*[evaluate(e, value_of, functions) for e in expr.operands])
        # Checked at every node: min(), or a division, could hide an overflow further in.
        if functions is SCALARS and not math.isfinite(value):
            raise OverflowError
        return value
    assert isinstance(expr, Symbol | Constant)
    return value_of(expr)
