"""A step's line of numbers, kept to the calculator rule, and its form as Python text."""

import math
from collections import Counter
from collections.abc import Callable, Mapping

from calc.tracing import digits
from calc.tracing.conversion import is_power_of_ten
from calc.tracing.evaluation import evaluate
from calc.tracing.expression import (
    PI,
    Constant,
    Expr,
    Factor,
    Leaf,
    Measure,
    Operation,
    Symbol,
    symbols_in,
)

SUM, PRODUCT, POWER, ATOM = range(4)
_SIGNS = {"add": "+", "sub": "-", "mul": "*", "div": "/"}
_BINDING = {"add": SUM, "sub": SUM, "neg": SUM, "mul": PRODUCT, "div": PRODUCT, "pow": POWER}


def operand_texts(arithmetic: Expr, printed: str) -> dict[Symbol, str]:
    """The fewest digits with which a calculator gives `printed`, to one unit of its last digit."""
    operands = symbols_in(arithmetic)
    room = digits.last_place(printed)
    for extra in range(12):
        texts = {symbol: digits.shown(symbol, extra) for symbol in operands}
        if abs(_keyed_in(arithmetic, texts) - float(printed)) < 0.999 * room:
            return texts
    return {symbol: digits.exact(symbol.value) for symbol in operands}


def _keyed_in(arithmetic: Expr, texts: Mapping[Symbol, str]) -> float:
    def value_of(leaf: Leaf) -> float:
        return float(texts[leaf]) if isinstance(leaf, Symbol) else leaf.value

    try:
        return float(evaluate(arithmetic, value_of))
    except (ArithmeticError, ValueError):  # rounding left a root's or a quotient's domain
        return math.inf


def bare(expr: Expr) -> Expr:
    """Without the marks of an empirical formula's units, which are not printed."""
    while isinstance(expr, Operation) and expr.name in ("number", "with_unit"):
        expr = expr.operands[0]
    return expr


def constant_text(constant: Constant) -> str:
    if isinstance(constant, Factor) and is_power_of_ten(constant.value):
        return f"1e{round(math.log10(constant.value))}"
    return digits.exact(constant.value)


def _python(expr: Expr, text_of: Callable[[Symbol], str], units: bool) -> tuple[str, int]:
    expr = bare(expr)
    if expr is PI:
        return "pi", ATOM
    if isinstance(expr, Symbol | Constant):
        text = text_of(expr) if isinstance(expr, Symbol) else constant_text(expr)
        if isinstance(expr, Measure) and units:
            return f"({text} {expr.unit})", ATOM
        return (f"({text})" if text.startswith("-") else text), ATOM
    assert isinstance(expr, Operation)

    def operand(index: int, binding: int) -> str:
        text, strength = _python(expr.operands[index], text_of, units)
        return f"({text})" if strength < binding else text

    binding = _BINDING.get(expr.name, ATOM)
    if expr.name in _SIGNS:
        return f"{operand(0, binding)} {_SIGNS[expr.name]} {operand(1, binding + 1)}", binding
    if expr.name == "neg":
        return f"-{operand(0, PRODUCT)}", binding
    if expr.name == "pow":
        return f"{operand(0, ATOM)} ** {operand(1, ATOM)}", binding
    if expr.name == "root":
        return f"{operand(0, ATOM)} ** (1 / {operand(1, ATOM)})", POWER
    arguments = ", ".join(operand(index, SUM) for index in range(len(expr.operands)))
    return f"{expr.name}({arguments})", ATOM


def substituted_text(arithmetic: Expr, texts: Mapping[Symbol, str]) -> str:
    return _python(arithmetic, texts.__getitem__, False)[0]


def formula_text(formula: Expr) -> str:
    """With each symbol under the last part of its key, or the whole key where that is shared."""
    names = {symbol: symbol.key.rpartition(".")[2] for symbol in symbols_in(formula)}
    counts = Counter(names.values())
    return _python(formula, lambda s: names[s] if counts[names[s]] == 1 else s.key, True)[0]
