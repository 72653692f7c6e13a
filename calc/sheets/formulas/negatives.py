"""Where the negative values behind a result come from, and what it would be without their signs."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from enum import IntEnum

from calc.sheets.formulas.measures import FORCE, LENGTH, MOMENT, PURE, STRESS, is_level
from calc.tracing.conversion import dimension_of_product
from calc.tracing.evaluation import evaluate
from calc.tracing.expression import Constant, Expr, Leaf, Operation, Symbol, symbols_in
from calc.tracing.items import Step
from calc.tracing.recipes import value_in
from inputs.reading.units import unit

OWN_WORK = "source.own"
_MOST_WORKED = 2000  # steps, past which negative values are no longer turned one at a time


class Cause(IntEnum):
    """Why a value is negative. A product has the greatest of its factors' causes."""

    MEANT = 0  # a minus sign in the formula, or a coefficient such as Cpe
    TYPED = 1  # an amount, perhaps as a frame program prints it
    DIFFERENCE = 2  # a subtraction came out below zero


@dataclass
class Suspects:
    """The negative values that reach a result with their signs."""

    values: dict[Symbol, Cause] = field(default_factory=dict)
    divisors: dict[Symbol, None] = field(default_factory=dict)  # results that divide by one
    products: dict[Symbol, None] = field(default_factory=dict)  # results in which two cancel

    def add(self, other: "Suspects", most: Cause = Cause.DIFFERENCE) -> None:
        self.values |= {symbol: cause for symbol, cause in other.values.items() if cause <= most}
        self.divisors |= other.divisors
        self.products |= other.products

    def drop(self, meant: Callable[[Symbol], bool]) -> None:
        """Of those that were typed negative."""
        self.values = {
            symbol: cause
            for symbol, cause in self.values.items()
            if cause is Cause.DIFFERENCE or not meant(symbol)
        }


def working_of(symbol: Symbol) -> Expr | None:
    """A built-in sheet's result counts as given."""
    if symbol.drawn_from:
        return symbol.drawn_from
    step = symbol.derivation
    return step.arithmetic if isinstance(step, Step) and step.source.work == OWN_WORK else None


def in_order(results: Iterable[Symbol], known: Collection[Symbol]) -> Iterator[Symbol]:
    """Each after its operands. No recursion, since a chain may be thousands of steps long."""
    waiting, seen = [(symbol, False) for symbol in results], set[Symbol]()
    while waiting:
        symbol, ready = waiting.pop()
        if ready:
            yield symbol
        elif symbol not in seen and symbol not in known:
            seen.add(symbol)
            operands = symbols_in(working) if (working := working_of(symbol)) else []
            waiting += [(symbol, True), *((operand, False) for operand in operands)]


def factors_of(expr: Expr, power: int = 1) -> Iterator[tuple[Expr, int]]:
    if isinstance(expr, Operation) and expr.name in ("mul", "div"):
        yield from factors_of(expr.operands[0], power)
        yield from factors_of(expr.operands[1], power if expr.name == "mul" else -power)
    else:
        yield expr, power


def _is_length(expr: Expr) -> bool:
    """Or a length with the factor that converts it."""
    leaves = [x for x, _ in factors_of(expr) if not isinstance(x, Constant) or x.unit]
    return [isinstance(x, Symbol | Constant) and unit(x.unit).dimension for x in leaves] == [LENGTH]


def _is_lever(expr: Expr | None) -> bool:
    """A force times its arm, which is negative on one side of the centre."""
    factors = [x for x in factors_of(expr) if not isinstance(x[0], Constant)] if expr else []
    if [power for _, power in factors] != [1, 1]:
        return False
    force, arm = sorted((symbols_in(x) for x, _ in factors), key=lambda x: all(map(_is_length, x)))
    is_force = all(unit(x.unit).dimension == FORCE and x.value >= 0 for x in force)
    return is_force and all(map(_is_length, arm))


def _is_between_levels(expr: Operation) -> bool:
    """One negative length less another, whatever they are called."""
    return expr.name == "sub" and all(_is_length(x) and evaluate(x) < 0 for x in expr.operands)


def _is_clear_width(expr: Expr | None) -> bool:
    """As B − 2e and D − 2t are. Unlike a distance, it means nothing below zero."""
    if isinstance(expr, Symbol):
        expr = working_of(expr)
    if not isinstance(expr, Operation) or expr.name != "sub":
        return False
    twice = any(
        isinstance(x, Constant) and (x.value, n) == (2, 1) for x, n in factors_of(expr.operands[1])
    )
    return (
        twice and all(map(_is_length, expr.operands)) and not any(map(is_level, symbols_in(expr)))
    )


def _is_share(symbol: Symbol, factors: list[tuple[Expr, int]]) -> bool:
    """Whether the product is a demand over its capacity, or a bending stress."""
    own = unit(symbol.unit).dimension
    leaves = [(x, power) for x, power in factors if isinstance(x, Symbol | Constant)]
    if not own[0] or len(leaves) < len(factors):
        return False
    dimensions = tuple(unit(x.unit).dimension for x, _ in leaves)
    whole = dimension_of_product(dimensions, tuple(power for _, power in leaves))
    return whole == PURE or (own, whole) == (MOMENT, STRESS)


class Negatives:
    def __init__(self) -> None:
        self._causes: dict[Symbol, Cause] = {}
        self._suspects: dict[Symbol, Suspects] = {}
        self.expected: set[Symbol] = set()

    def expect(self, symbol: Symbol) -> None:
        """The engineer has compared it with zero, and so knows that it has a sign."""
        self.expected.add(symbol)

    def cause(self, symbol: Symbol) -> Cause:
        self.behind(symbol)
        return self._cause(symbol)

    def behind(self, result: Symbol) -> Suspects:
        for symbol in in_order([result], self._suspects):
            working, cause = working_of(symbol), Cause.MEANT
            found = self._within(working, symbol) if working else Suspects()
            if symbol.value < 0 and working:
                cause = self._cause(working)
            elif symbol.value < 0 and unit(symbol.unit).dimension != PURE:
                cause = Cause.TYPED
            if cause and cause not in found.values.values() and not _is_lever(working):
                found.values[symbol] = cause
            self._causes[symbol], self._suspects[symbol] = cause, found
        return self._suspects[result]

    def _cause(self, expr: Expr) -> Cause:
        """Of an expression that is negative."""
        if isinstance(expr, Symbol):
            return self._causes[expr]
        if not isinstance(expr, Operation) or expr.name == "neg":
            return Cause.MEANT
        negative = [x for x in expr.operands if evaluate(x) < 0]
        if _is_between_levels(expr) or (expr.name == "sub" and evaluate(expr.operands[0]) >= 0):
            return Cause.DIFFERENCE
        return max(map(self._cause, negative), default=Cause.MEANT)

    def _within(self, expr: Expr, result: Symbol) -> Suspects:
        found = Suspects()
        if isinstance(expr, Symbol):
            found.add(self._suspects[expr], Cause.TYPED if expr in self.expected else max(Cause))
        if not isinstance(expr, Operation) or expr.name == "neg":
            return found
        if expr.name in ("mul", "div"):
            most = Cause.TYPED if _is_lever(expr) else Cause.DIFFERENCE
            found.add(self._within_product(list(factors_of(expr)), result), most)
            if _is_lever(expr):
                found.drop(is_level)
            return found
        if expr.name == "pow" and _is_clear_width(base := expr.operands[0]) and evaluate(base) < 0:
            found.products[result] = None
        bounded = expr.name in ("min", "max")
        if bounded and any(isinstance(x, Constant) and not x.value for x in expr.operands):
            return found
        # abs, min and max are how a difference that may be negative is dealt with.
        most = Cause.TYPED if bounded or expr.name == "abs" else Cause.DIFFERENCE
        levels = expr.name in ("add", "sub") and all(map(_is_length, expr.operands))
        for operand in expr.operands:
            found.add(self._within(operand, result), most)
        if levels or expr.name == "abs":
            found.drop(_is_length if _is_between_levels(expr) else is_level)
        return found

    def _within_product(self, factors: list[tuple[Expr, int]], result: Symbol) -> Suspects:
        found = Suspects()
        for factor, _ in factors:
            found.add(self._within(factor, result))
        negative = [(x, power) for x, power in factors if evaluate(x) < 0]
        differences = [power for x, power in negative if self._cause(x) is Cause.DIFFERENCE]
        if {*differences} == {-1}:  # with another above the line, it is a slope
            found.divisors[result] = None
        # Named differences are tried one by one, unless they are the same. Coordinates are meant.
        cancelling = [
            x
            for x, _ in negative
            if self._cause(x) is Cause.DIFFERENCE
            and (isinstance(x, Operation) or sum(x is y for y, _ in negative) > 1)
            and not any(map(is_level, symbols_in(x)))
        ]
        if len(cancelling) > 1 and len({*differences}) == 1:
            found.products[result] = None
        match negative:  # a term of an interaction formula is a suspect whatever the cause
            case [(Symbol() as symbol, _)] if not found.values and _is_share(symbol, factors):
                found.values[symbol] = Cause.TYPED
        return found


def failing_by_size(low: Symbol, high: Symbol, causes: dict[Symbol, Cause]) -> Symbol | None:
    """A negative value without whose sign, or that of all its like, `low` would exceed `high`."""
    lineage = list(in_order((low, high), ())) if causes else []
    alone = [[symbol] for symbol in causes if len(causes) * len(lineage) <= _MOST_WORKED]
    together = ([symbol for symbol in causes if causes[symbol] is cause] for cause in Cause)
    for turned in alone + [group for group in together if len(group) > bool(alone)]:
        with suppress(ArithmeticError, ValueError):
            values = _worked_again(lineage, set(turned))
            limit = value_in(Constant(values[high], high.unit), low.unit)
            if values[low] > limit and not math.isclose(values[low], limit):
                return turned[0]
    return None


def _worked_again(lineage: list[Symbol], turned: Collection[Symbol]) -> dict[Leaf, float]:
    values: dict[Leaf, float] = {}
    for symbol in lineage:
        value = symbol.value
        if source := symbol.drawn_from:
            value *= values[source] / source.value if source.value else 1
        elif working := working_of(symbol):
            value = evaluate(working, lambda leaf: values.get(leaf, leaf.value))
        values[symbol] = abs(value) if symbol in turned else value
    return values
