"""A traced result at other values of its inputs, so that curves use the printed formulas."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from calc.tracing.evaluation import ARRAYS, evaluate
from calc.tracing.expression import Leaf, Symbol, symbols_in
from calc.tracing.items import Step


def sweep(result: Symbol, changes: Mapping[Symbol, ArrayLike]) -> NDArray[np.float64]:
    changed: dict[Symbol, Any] = {s: np.asarray(v, dtype=float) for s, v in changes.items()}
    shape = np.broadcast_shapes(*(values.shape for values in changed.values()))
    constant: set[Symbol] = set()

    def value_of(leaf: Leaf) -> Any:
        return changed[leaf] if isinstance(leaf, Symbol) and moves(leaf) else leaf.value

    def moves(symbol: Symbol) -> bool:
        if symbol in changed or symbol in constant:
            return symbol in changed
        step = symbol.derivation
        if step is None or not any(moves(operand) for operand in step.uses):
            constant.add(symbol)
            return False
        if not isinstance(step, Step) or any(
            moves(operand) for c in step.when for operand in symbols_in(c.left, c.right)
        ):
            raise TypeError(f"{symbol.key} is a branch or a numerical solution: it cannot be swept")
        changed[symbol] = evaluate(step.arithmetic, value_of, ARRAYS)
        return True

    with np.errstate(divide="raise", invalid="raise", over="raise"):
        return np.broadcast_to(value_of(result), shape).astype(float)
