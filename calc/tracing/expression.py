"""Expressions over symbols, built with Python's own operators."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache, reduce
from typing import Any, Final

from calc.tracing.sources import Source
from inputs.problems import Origin
from inputs.text import Text


class Expr:
    __slots__ = ()

    def __add__(self, other: Operand) -> Expr:
        return Operation("add", (self, expression(other)))

    def __radd__(self, other: float) -> Expr:
        return Operation("add", (Constant(other), self))

    def __sub__(self, other: Operand) -> Expr:
        return Operation("sub", (self, expression(other)))

    def __rsub__(self, other: float) -> Expr:
        return Operation("sub", (Constant(other), self))

    def __mul__(self, other: Operand) -> Expr:
        return Operation("mul", (self, expression(other)))

    def __rmul__(self, other: float) -> Expr:
        return Operation("mul", (Constant(other), self))

    def __truediv__(self, other: Operand) -> Expr:
        return Operation("div", (self, expression(other)))

    def __rtruediv__(self, other: float) -> Expr:
        return Operation("div", (Constant(other), self))

    def __pow__(self, exponent: Operand) -> Expr:
        return Operation("pow", (self, expression(exponent)))

    def __neg__(self) -> Expr:
        return Operation("neg", (self,))

    def __abs__(self) -> Expr:
        return Operation("abs", (self,))

    def number(self, unit: str) -> Expr:
        """How many of `unit` this is: the way into an empirical formula."""
        return Operation("number", (self,), unit)

    def with_unit(self, unit: str) -> Expr:
        """This pure number taken as so many of `unit`: the way out of an empirical formula."""
        return Operation("with_unit", (self,), unit)


Operand = Expr | float


# Final, not frozen: a frozen class is three times as slow to make, and a sheet may make millions.
@dataclass(slots=True, eq=False)
class Constant(Expr):
    value: Final[float]
    unit: Final[str] = ""


@dataclass(slots=True, eq=False)
class Factor(Constant):
    """A unit conversion. It shows among the numbers, not in the formula."""


@dataclass(slots=True, eq=False)
class Measure(Constant):
    """A number that the engineer wrote with its unit, which the formula therefore shows."""


@dataclass(slots=True, eq=False)
class Operation(Expr):
    name: Final[str]
    operands: Final[tuple[Expr, ...]]
    unit: Final[str] = ""


class _Indexed(str):
    family: str


@lru_cache(4096, typed=True)
def indexed(family: str, index: str | int, joint: str = ",") -> str:
    """The notation of one of a family, such as z_2 or k_h,2. A table's head shows the family."""
    notation = _Indexed(f"{family}{joint if '_' in family else '_'}{index}")
    notation.family = family
    return notation


def family_of(notation: str) -> str:
    return notation.family if isinstance(notation, _Indexed) else notation


class Derivation:
    """How a result came about: by a step, or by a numerical solution."""

    symbol: Symbol
    source: Source

    @property
    def uses(self) -> Sequence[Symbol]:
        raise NotImplementedError


@dataclass(slots=True, eq=False)
class Symbol(Expr):
    """A named value: an input (it has an origin) or a result (it has a derivation)."""

    key: str
    notation: str
    label: Text
    value: float
    unit: str
    origin: Origin | None = None
    derivation: Derivation | None = None
    decimals: int | None = None
    drawn_from: Symbol | None = None  # for an input that is a result of an earlier sheet

    def __repr__(self) -> str:
        """Without the derivation, which grows exponentially when written out."""
        return f"Symbol({self.key} = {self.value} {self.unit})"


PI = Constant(math.pi)


def unnamed(unit: str, value: float = 0) -> Symbol:
    """An argument to try a formula at, or to sweep it over."""
    return Symbol("", "", Text(""), value, unit)


def expression(operand: Operand) -> Expr:
    return operand if isinstance(operand, Expr) else Constant(operand)


def apply(name: str, *operands: Operand) -> Expr:
    return Operation(name, tuple(map(expression, operands)))


def _function(name: str) -> Callable[[Operand], Expr]:
    return lambda operand: Operation(name, (expression(operand),))


sqrt, exp, log = _function("sqrt"), _function("exp"), _function("log")
sin, cos, tan = _function("sin"), _function("cos"), _function("tan")
acos, atan = _function("acos"), _function("atan")
sinh, cosh, erfc = _function("sinh"), _function("cosh"), _function("erfc")


def fraction(numerator: float, denominator: float) -> Expr:
    return apply("div", numerator, denominator)


def root(operand: Operand, degree: int) -> Expr:
    return apply("root", operand, degree)


def minimum(*operands: Operand) -> Expr:
    return apply("min", *operands) if len(operands) > 1 else expression(operands[0])


def maximum(*operands: Operand) -> Expr:
    return apply("max", *operands) if len(operands) > 1 else expression(operands[0])


def unsigned(symbol: Symbol) -> Expr:
    """Prints the bars of the absolute value only where they matter."""
    return abs(symbol) if symbol.value < 0 else symbol


def total(terms: Iterable[Expr]) -> Expr:
    listed = list(terms)
    return reduce(lambda a, b: a + b, listed) if listed else Constant(0)


def symbols_in(*expressions: Expr) -> list[Symbol]:
    """Each symbol once, in reading order."""
    found: dict[Symbol, None] = {}
    waiting = list(reversed(expressions))
    while waiting:
        if isinstance(expr := waiting.pop(), Operation):
            waiting += reversed(expr.operands)
        elif isinstance(expr, Symbol):
            found[expr] = None
    return list(found)


Leaf = Symbol | Constant
LeafValue = Callable[[Leaf], Any]
