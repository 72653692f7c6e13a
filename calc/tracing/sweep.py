"""A traced result at other values of its inputs, so that curves use the printed formulas."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from calc.tracing.arrays import Array
from calc.tracing.evaluation import ARRAYS, evaluate
from calc.tracing.expression import Leaf, Symbol, symbols_in
from calc.tracing.items import Step


def sweeper(result: Symbol, *arguments: Symbol) -> Callable[..., Array]:
    """The result as a function of arrays, one for each argument."""
    moving, steps = dict.fromkeys(arguments, True), list[Step]()

    def moves(symbol: Symbol) -> bool:
        if symbol not in moving:
            step = symbol.derivation
            moving[symbol] = step is not None and sum(map(moves, step.uses)) > 0
            if moving[symbol]:
                if not isinstance(step, Step) or any(
                    moving[operand] for c in step.when for operand in symbols_in(c.left, c.right)
                ):
                    raise TypeError(f"{symbol.key} is a branch or a solution: it cannot be swept")
                steps.append(step)
        return moving[symbol]

    def at(*arrays: ArrayLike) -> Array:
        given = [np.asarray(values, dtype=float) for values in arrays]
        known: dict[Leaf, Any] = dict(zip(arguments, given, strict=True))
        with np.errstate(divide="raise", invalid="raise", over="raise"):
            for x in steps:
                known[x.symbol] = evaluate(x.arithmetic, lambda a: known.get(a, a.value), ARRAYS)
        return np.full(np.broadcast(*given).shape, known.get(result, result.value), dtype=float)

    moves(result)
    return at


def sweep(result: Symbol, changes: Mapping[Symbol, ArrayLike]) -> Array:
    return sweeper(result, *changes)(*changes.values())
