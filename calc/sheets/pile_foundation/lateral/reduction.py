"""kh reduced with the displacement of the heads, which all move alike."""

from collections.abc import Sequence

from calc.sheets.pile_foundation.lateral.solution import Support
from calc.tracing.errors import CalculationStopped
from calc.tracing.expression import Constant, Symbol, maximum, sqrt, unnamed
from calc.tracing.items import Cell, Head, Number
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS, SS7
from inputs.text import Text

_FROM = Constant(10, "mm")
_TOLERANCE = 0.001  # mm
_MOST_PASSES = 100


def _factor(s: Scope, y0: Symbol) -> Symbol:
    return s.step("lateral.reduction", "r_y", 1 / sqrt(maximum(y0 / _FROM, 1)), "", SS7)


def head_reduction(s: Scope, supports: Sequence[Support], shear: Symbol) -> tuple[Symbol, Symbol]:
    """The factor on every kh, and the displacement that it assumes."""
    rows, y0 = list[list[Cell]](), _FROM.value
    for _ in range(_MOST_PASSES):
        factor = _factor(Scope.scratch(), unnamed("mm", y0)).value
        K = sum(x.pile.loads.count.value * x.stiffness(factor) for x in supports)
        moved = 1000 * shear.value / K
        rows.append(
            [Number(y0, 3), Number(factor), Number(K), Number(moved, 3), Number(moved - y0, 4)]
        )
        if abs(moved - y0) <= _TOLERANCE:
            break
        y0 = moved
    else:
        raise CalculationStopped(f"{s.prefix}reduction", Text("stop.not_converged"))
    s.page.heading(4, "lateral.reduction_heading")
    s.page.say("lateral.reduction_intro")
    heads = [
        Head("", "y_0′", "mm"),
        Head("", "r_y"),
        Head("", "ΣnK", "kN/m"),
        Head("", "y_0", "mm"),
    ]
    heads.append(Head(Text("book.residual"), "Δy", "mm"))
    table = s.iteration("reduction", Text("lateral.reduction_passes"), heads, rows, _TOLERANCE)
    assumed = s.solved("lateral.y0_assumed", "y_0′", y0, "mm", SS7, table, [shear])
    return _factor(s, assumed), assumed


def prove_reduction(s: Scope, assumed: Symbol, found: Symbol) -> None:
    gap = s.step("lateral.y0_residual", "Δy", found - assumed, "mm", MECHANICS, decimals=2)
    if abs(gap.value) > 2 * _TOLERANCE:
        raise CalculationStopped(gap.key, Text("stop.not_converged"))
