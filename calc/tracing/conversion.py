"""Checks a formula's dimensions and writes its unit conversions in as factors."""

import math
import operator
from fractions import Fraction
from functools import cache, lru_cache

from calc.tracing.errors import DimensionError
from calc.tracing.evaluation import evaluate
from calc.tracing.expression import Constant, Expr, Factor, Operation, Symbol
from inputs.reading.units import Dimension, unit

_PURE: Dimension = (0.0, 0.0, 0.0, 0.0)
_ALIKE = ("add", "sub", "min", "max", "neg", "abs")
_BOUNDARIES = ("number", "with_unit")

_Measure = tuple[Dimension, float]
# Newtons in the unit of force and metres in the unit of length.
_System = tuple[float, float]
_SYSTEMS: tuple[_System, ...] = ((1, 1e-3), (1e3, 1), (1e3, 1e-3), (9.80665, 1e-2))


def _is_zero(expr: Expr) -> bool:
    """A bare 0 fits any unit."""
    return isinstance(expr, Constant) and expr.value == 0 and not expr.unit


def _leaf_unit(expr: Expr) -> str | None:
    """The unit of what counts as one operand, or None for an operation to look into."""
    if isinstance(expr, Symbol | Constant):
        return expr.unit
    assert isinstance(expr, Operation)
    if expr.name in _BOUNDARIES:
        return expr.unit if expr.name == "with_unit" else ""
    return None


def _powers(expr: Operation) -> tuple[float, ...] | None:
    """The power to which each operand's unit enters the result, if it is a product of them."""
    if expr.name == "pow":
        exponent = expr.operands[1]
        return (exponent.value if type(exponent) is Constant else _pure(exponent), 0)
    if expr.name == "root":
        return (1 / evaluate(expr.operands[1]), 0)
    return {"mul": (1, 1), "div": (1, -1), "sqrt": (0.5,)}.get(expr.name)


@cache
def _scale(name: str) -> float:
    return float(unit(name).scale)


@lru_cache(1024)
def dimension_of_product(parts: tuple[Dimension, ...], powers: tuple[float, ...]) -> Dimension:
    """Powers are kept as simple fractions, so that three cube roots make a whole."""
    sums = (sum(map(operator.mul, axis, powers)) for axis in zip(*parts, strict=True))
    return tuple(float(Fraction(power).limit_denominator(100_000)) for power in sums)


@lru_cache(1024)
def _product(parts: tuple[_Measure, ...], powers: tuple[float, ...]) -> _Measure:
    pairs = list(zip(parts, powers, strict=True))
    dimension = dimension_of_product(tuple(part[0] for part in parts), powers)
    return dimension, math.prod(part[1] ** power for part, power in pairs)


def _measure(expr: Expr, leaves: list[str]) -> _Measure:
    """The dimension, and the scale with no operand converted (NaN when some must be)."""
    if (name := _leaf_unit(expr)) is not None:
        leaves.append(name)
        return unit(name).dimension, _scale(name)
    assert isinstance(expr, Operation)
    parts = [
        _measure(e, leaves) for e in expr.operands if expr.name not in _ALIKE or not _is_zero(e)
    ]
    if not parts:
        return _PURE, 1.0
    if (powers := _powers(expr)) is not None:
        return _product(tuple(parts), powers)
    dimension, scale = parts[0] if expr.name in _ALIKE else (_PURE, 1.0)
    if any(part[0] != dimension for part in parts):
        raise DimensionError(f"{expr.name} of dimensions {[part[0] for part in parts]}")
    return dimension, scale if all(math.isclose(part[1], scale) for part in parts) else math.nan


def _tidy(ratio: float) -> float:
    return float(f"{ratio:.12g}")


@cache
def _into(name: str, system: _System | None) -> float:
    if system is None:
        return 1.0
    force, length, *_ = unit(name).dimension
    return _tidy(_scale(name) / (system[0] ** force * system[1] ** length))


def is_power_of_ten(ratio: float) -> bool:
    return f"{ratio:.10e}".startswith("1.0000000000e")


def _times(expr: Expr, ratio: float) -> Expr:
    """Divides by 0.0980665 sooner than multiply by its endless inverse."""
    if ratio == 1:
        return expr
    inverse = float(f"{1 / ratio:.8g}")
    if not is_power_of_ten(ratio) and math.isclose(inverse * ratio, 1, rel_tol=1e-11):
        return Operation("div", (expr, Factor(inverse)))
    return Operation("mul", (expr, Factor(ratio)))


def _rewritten(expr: Expr, system: _System | None) -> Expr:
    if (name := _leaf_unit(expr)) is None:
        assert isinstance(expr, Operation)
        return Operation(expr.name, tuple(_rewritten(e, system) for e in expr.operands))
    if isinstance(expr, Operation):
        expr = converted(expr.operands[0], expr.unit if expr.name == "number" else "")
    return _times(expr, _into(name, system))


@cache
def _best_system(leaves: tuple[str, ...], result: str) -> tuple[int, _System]:
    def factors(system: _System) -> int:
        ratios = [_into(name, system) for name in (*leaves, result)]
        return sum(1 if is_power_of_ten(ratio) else 3 for ratio in ratios if ratio != 1)

    best = min(_SYSTEMS, key=factors)
    return factors(best), best


def converted(expr: Expr, result: str) -> Expr:
    """`expr` with the fewest factors that make its plain arithmetic come out in `result`."""
    if _is_zero(expr):
        return expr
    leaves: list[str] = []
    dimension, scale = _measure(expr, leaves)
    if dimension != unit(result).dimension:
        raise DimensionError(f"dimension {dimension} is not that of {result!r}")
    factors, system = _best_system(tuple(leaves), result)
    if not math.isnan(scale):
        ratio = _tidy(scale / _scale(result))
        if ratio == 1 or (factors > 1 and (is_power_of_ten(ratio) or len(leaves) == 1)):
            return _times(_rewritten(expr, None), ratio)
    force, length, *_ = dimension
    out_of = system[0] ** force * system[1] ** length / _scale(result)
    return _times(_rewritten(expr, system), _tidy(out_of))


def _pure(expr: Expr) -> float:
    return float(evaluate(converted(expr, "")))
