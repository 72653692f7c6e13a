"""A formula's value, by a recipe that serves every formula of its shape.

A sheet works the same formulas for each member, so their units are checked and converted once.
"""

import math
from collections import deque
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from calc.tracing.conversion import converted
from calc.tracing.evaluation import SCALARS, evaluate
from calc.tracing.expression import Constant, Expr, Operation, Symbol, symbols_in
from inputs.text import Text

# A formula's nodes, breadth first: a symbol's unit, a constant's (type, value, unit), or an
# operation's (name, number of operands, unit).
_Shape = tuple[Any, ...]
# Each result joins a list that starts with the leaves' values and the conversions' factors.
_Instruction = tuple[Callable[..., float], int, int | None]
_Recipe = tuple[list[float], list[_Instruction]]


def _stand_in(shape: _Shape) -> tuple[Expr, list[Expr]] | None:
    """A formula of this shape, and its leaves. None where its units turn on a symbol's value."""
    made, leaves = deque[Expr](), deque[Expr]()
    for node in reversed(shape):
        if isinstance(node, str):
            leaves.appendleft(Symbol("", "", Text(""), math.nan, node))
            made.append(leaves[0])
        elif isinstance(node[0], type):
            leaves.appendleft(node[0](*node[1:]))
            made.append(leaves[0])
        else:
            name, count, unit = node
            operands = tuple(made.popleft() for _ in range(count))[::-1]
            if name in ("pow", "root") and symbols_in(operands[1]):
                return None
            made.append(Operation(name, operands, unit))
    return made[0], list(leaves)


@lru_cache(4096)
def _recipe(shape: _Shape, result: str) -> _Recipe | None:
    if (stand_in := _stand_in(shape)) is None:
        return None
    formula, leaves = stand_in
    nodes = [converted(formula, result)]
    for node in nodes:
        nodes += node.operands if isinstance(node, Operation) else ()
    places = {leaf: place for place, leaf in enumerate(leaves)}
    factors = [node for node in nodes if isinstance(node, Constant) and node not in places]
    places |= {factor: place for place, factor in enumerate(factors, len(leaves))}
    instructions: list[_Instruction] = []
    for node in reversed(nodes):
        if isinstance(node, Operation):
            first, *others = (places[operand] for operand in node.operands)
            seconds: list[int | None] = [*others] or [None]  # min and max may have several
            for second in seconds:
                instructions.append((SCALARS[node.name], first, second))
                first = len(leaves) + len(factors) + len(instructions) - 1
            places[node] = first
    return [factor.value for factor in factors], instructions


def value_in(expr: Expr, result: str) -> float:
    """The same, to the last bit and in what it raises, as evaluating the converted formula."""
    nodes: list[Any] = [expr]
    shape, values = list[Any](), list[float]()
    for node in nodes:
        if (kind := type(node)) is Operation:
            nodes += node.operands
            shape.append((node.name, len(node.operands), node.unit))
        else:
            values.append(node.value)
            shape.append(node.unit if kind is Symbol else (kind, node.value, node.unit))
    try:
        if recipe := _recipe(tuple(shape), result):
            values += recipe[0]
            for work, a, b in recipe[1]:
                values.append(work(values[a]) if b is None else work(values[a], values[b]))
            if math.isfinite(sum(values)):
                return float(values[-1])
    except (ArithmeticError, ValueError):
        pass  # met again below, where the first fault in reading order is the one raised
    return float(evaluate(converted(expr, result)))
