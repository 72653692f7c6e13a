"""Keys a printed line into a calculator. The line may come from anyone, so it is never `eval`ed."""

import ast
import math
import operator
from collections.abc import Callable
from typing import Any

from calc.tracing.digits import last_place

_OPERATORS: dict[type, Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
}
_NAMES = ("sqrt", "exp", "log", "sin", "cos", "tan", "acos", "atan", "sinh", "cosh", "erfc")
_MORE_NAMES = ("asin", "atan2", "tanh", "log10", "floor", "ceil", "radians")
_FUNCTIONS: dict[str, Any] = {name: getattr(math, name) for name in _NAMES + _MORE_NAMES}
_FUNCTIONS |= {"min": min, "max": max, "abs": abs}


def _value(node: ast.expr) -> float:
    match node:
        case ast.Constant(value=int() | float() as number):
            return float(number)
        case ast.Name(id="pi"):
            return math.pi
        case ast.UnaryOp(op=sign, operand=operand):
            return _OPERATORS[type(sign)](_value(operand))
        case ast.BinOp(left=left, op=sign, right=right):
            return _OPERATORS[type(sign)](_value(left), _value(right))
        case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]):
            return float(_FUNCTIONS[name](*map(_value, arguments)))
    raise ValueError(node)


def gives(substituted: str, printed: str) -> bool:
    """Whether the numbers give the printed result, to one unit of its last digit."""
    try:
        value = _value(ast.parse(substituted, mode="eval").body)
        return abs(value - float(printed)) <= 1.000001 * last_place(printed)
    except (
        SyntaxError,
        ValueError,
        ArithmeticError,
        KeyError,
        TypeError,
        RecursionError,
        MemoryError,
    ):
        return False
