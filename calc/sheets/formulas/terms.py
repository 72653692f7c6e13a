"""A parsed formula as one of our expressions, with its dimensions checked at every sign."""

import math
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from calc.sheets.formulas.measures import ANGLE, PURE, spelled, unit_for
from calc.tracing.conversion import dimension_of_product
from calc.tracing.expression import (
    PI,
    Constant,
    Expr,
    Measure,
    Operation,
    Symbol,
    apply,
    root,
    symbols_in,
)
from calc.tracing.items import Step
from calc.tracing.recipes import value_in
from inputs.reading.units import Dimension, unit
from inputs.sheets.formulas.syntax import LARGEST, Node
from inputs.sheets.formulas.tokens import Misread
from inputs.text import Text

_ALIKE = {"+": "add", "-": "sub", "min": "min", "max": "max"}
_NUDGE = 1e-9


class Absent(Misread):
    """A name that has no value, since its step did not apply."""


@dataclass(frozen=True, slots=True)
class Term:
    expr: Expr
    dimension: Dimension = PURE
    # Radians have no dimension. This counts the factors that say a number is in them: π, a value
    # in rad, an inverse function. It tells 45° + atan(x), which is sound, from 45° + 30.
    radians: float = 0
    zero: bool = False  # a bare 0, which fits any unit

    @property
    def units(self) -> list[str]:
        found, waiting = [], [self.expr]
        while waiting:
            if isinstance(expr := waiting.pop(), Symbol | Constant):
                found.append(expr.unit)
            elif isinstance(expr, Operation) and expr.name not in ("number", "with_unit"):
                waiting += reversed(expr.operands)
        return found

    @property
    def described(self) -> Text | str:
        if self.dimension == PURE:
            return Text("formulas.no_unit")
        return unit_for(self.dimension, self.units) or spelled(self.dimension)


def term_of(symbol: Symbol) -> Term:
    return Term(symbol, unit(symbol.unit).dimension, symbol.unit == "rad")


def own_unit(term: Term, column: int) -> str:
    if isinstance(term.expr, Symbol | Constant) and not term.zero:
        return term.expr.unit
    if (name := unit_for(term.dimension, term.units)) is None:
        raise Misread(column, Text("formula_error.no_such_unit", found=term.described))
    return name


def common_unit(terms: Sequence[Term], column: int) -> str:
    """For the sides of a comparison: that of a side that is a name, or else one that they use."""
    sides = sorted(terms, key=lambda term: (term.zero, not isinstance(term.expr, Symbol)))
    if isinstance(sides[0].expr, Symbol):
        return sides[0].expr.unit
    used = [name for side in sides for name in side.units]
    return unit_for(sides[0].dimension, used) or own_unit(sides[0], column)


def in_degrees(term: Term) -> Term:
    return Term((term.expr * 180 / PI).with_unit("deg"), ANGLE)


def alike(terms: Sequence[Term], column: int) -> list[Term]:
    """Terms that can be added or compared."""
    if any(term.dimension == ANGLE for term in terms):
        terms = [in_degrees(t) if t.dimension == PURE and t.radians == 1 else t for t in terms]
    first = next((term for term in terms if not term.zero), terms[0])
    for term in terms:
        if not term.zero and term.dimension != first.dimension:
            text = Text("formula_error.unlike", one=first.described, other=term.described)
            raise Misread(column, text)
    return [replace(term, dimension=first.dimension) for term in terms]


def _pure(term: Term, node: Node) -> Expr:
    """Converted by itself, so that a percentage or mm over m is a plain number by then."""
    if term.dimension != PURE:
        text = Text("formula_error.not_pure", word=node.token.text, found=term.described)
        raise Misread(node.token.column, text)
    return term.expr.number("")


def is_ratio(expr: Expr) -> bool:
    """Whether a pure number comes of units that cancel, as βx does, or of an equation's root."""
    waiting, seen = [expr], set[Symbol]()
    while waiting:
        if any(Term(each := waiting.pop()).units):
            return True
        for symbol in set(symbols_in(each)) - seen:
            seen.add(symbol)
            if symbol.drawn_from:
                waiting.append(symbol.drawn_from)
            elif isinstance(step := symbol.derivation, Step):
                waiting.append(step.formula)
            elif step:
                return True
    return False


def _converts(node: Node) -> bool:
    """Whether it holds a conversion of degrees by hand: / 180, / 57.3 or * 0.01745."""
    for part in node.walk():
        numbers = part.operands[1:] if part.kind == "/" else part.operands * (part.kind == "*")
        sizes = [float(x.token.text) for x in numbers if x.kind == "number" and not x.token.unit]
        factors = (180, math.degrees(1)) if part.kind == "/" else (math.radians(1),)
        if any(math.isclose(size, factor, rel_tol=3e-3) for size in sizes for factor in factors):
            return True
    return False


def _failure(error: Exception) -> Text:
    if isinstance(error, ZeroDivisionError):
        return Text("stop.division")
    return Text("stop.domain" if isinstance(error, ValueError) else "formula_error.overflow")


@dataclass
class Reader:
    """Reads one step's formulas. `decide` settles a test, and says why in the book."""

    named: Callable[[Node], Term]
    is_name: Callable[[str], bool]
    decide: Callable[[Node], bool]
    fixed: Mapping[str, str]
    masses: bool = False  # whether t and kg are
    live: bool = True  # False in a branch not taken, which is checked and never evaluated
    by_value: bool = False  # whether other values could have given another expression
    bare_angles: list[float] = field(default_factory=list)
    bare_logs: list[Node] = field(default_factory=list)
    _read: list[tuple[Term, int]] = field(default_factory=list)

    def value(self, term: Term, wanted: str, column: int) -> float:
        try:
            value = value_in(term.expr, wanted)
            if abs(value) > LARGEST:
                raise OverflowError
        except (ArithmeticError, ValueError) as error:
            raise self.located(error, column) from None
        return value

    def located(self, error: Exception, column: int) -> Misread:
        """At the innermost sign or function that fails."""
        for term, place in self._read:
            if (name := unit_for(term.dimension, term.units)) is None:
                continue
            try:
                value_in(term.expr, name)
            except (ArithmeticError, ValueError) as inner:
                return Misread(place, _failure(inner))
        return Misread(column, _failure(error))

    def term(self, node: Node) -> Term:
        if node.kind == "if":
            return self._choice(node)
        term = self._term(node, [self.term(operand) for operand in node.operands])
        if self.live and node.operands:
            self._read.append((term, node.token.column))
        return term

    def unused(self, node: Node) -> Term:
        """Checks the names and the dimensions of what is not worked."""
        idle = replace(self, live=False)
        if node.kind == "compare":
            alike([idle.term(side) for side in node.operands], node.token.column)
        elif node.kind in ("and", "or", "not"):
            for operand in node.operands:
                idle.unused(operand)
        else:
            return idle.term(node)
        return Term(Constant(0))

    def _choice(self, node: Node) -> Term:
        first, test, second = node.operands
        self.by_value = True
        with suppress(Absent):
            self.unused(test)
        taken, other = (first, second) if not self.live or self.decide(test) else (second, first)
        try:
            term = self.term(taken)
        except Absent:
            if self.live:
                raise
            return self.term(other)
        try:
            term, rest = alike([term, self.unused(other)], node.token.column)
        except Absent:  # the branch not taken may rest on steps that did not apply
            return term
        if term.zero and not rest.zero:
            name = own_unit(rest, node.token.column)
            return Term(Constant(0, name), rest.dimension, rest.radians)
        return term

    def _now(self, expr: Expr, node: Node) -> float:
        self.by_value = True
        return self.value(Term(expr), "", node.token.column) if self.live else 0

    def _leaf(self, node: Node) -> Term:
        token = node.token
        if node.kind == "pi":
            return Term(PI, radians=1)
        if node.kind == "number":
            if self.is_name(token.unit_word):
                text = Text("formula_error.unit_or_name", name=token.unit_word, number=token.text)
                raise Misread(token.column, text)
            if not token.unit:
                return Term(Constant(float(token.text)), zero=float(token.text) == 0)
            name = token.mass_unit if self.masses else token.unit
            return Term(Measure(float(token.text), name), unit(name).dimension, name == "rad")
        term = self.named(node)
        if (wanted := self.fixed.get(token.text)) is None:
            return term
        term = expressed(term, wanted, token.column)
        return Term(term.expr.number(wanted), radians=wanted == "rad")

    def _term(self, node: Node, terms: list[Term]) -> Term:
        if not terms:
            return self._leaf(node)
        kind, first, last = node.kind, terms[0], terms[-1]
        if kind in _ALIKE:
            terms = alike(terms, node.token.column)
            expr = apply(_ALIKE[kind], *(term.expr for term in terms))
            return Term(expr, terms[0].dimension, max((t.radians for t in terms), key=abs))
        match kind:
            case "*" | "/":
                sign = 1 if kind == "*" else -1
                dimension = dimension_of_product((first.dimension, last.dimension), (1, sign))
                angular = dimension in (PURE, ANGLE)  # the π of an area is no angle
                expr = apply("mul" if kind == "*" else "div", first.expr, last.expr)
                return Term(expr, dimension, angular * (first.radians + sign * last.radians))
            case "neg" | "abs":
                return Term(apply(kind, first.expr), first.dimension, first.radians)
            case "sqrt":
                return Term(
                    apply(kind, first.expr), dimension_of_product((first.dimension,), (0.5,))
                )
            case "cbrt":
                self.by_value = True
                name = unit_for(first.dimension, first.units)
                negative = self.live and name is not None and self.value(first, name, 1) < 0
                expr = -root(-first.expr, 3) if negative else root(first.expr, 3)
                return Term(expr, dimension_of_product((first.dimension,), (1 / 3,)))
            case "pow":
                return self._power(node, first, last)
            case "sin" | "cos" | "tan":
                return Term(apply(kind, self._angle(node, first)))
            case "asin" | "acos" | "atan":
                return Term(apply(kind, _pure(first, node)), radians=1)
            case "atan2":
                pair = alike(terms, node.token.column)
                name = own_unit(next((t for t in pair if not t.zero), first), node.token.column)
                return Term(apply(kind, *(term.expr.number(name) for term in pair)), radians=1)
            case "radians":
                size = first.expr.number("deg") if first.dimension == ANGLE else _pure(first, node)
                return Term(size * PI / 180, radians=1)
            case "degrees":
                return first if first.dimension == ANGLE else in_degrees(Term(_pure(first, node)))
            case "floor" | "ceil":
                return Term(self._whole(kind, _pure(first, node), node))
            case "round":
                return Term(self._rounded(node, [_pure(term, node) for term in terms]))
            case "ln" | "log":
                if self.live and kind == "log" and len(terms) == 1:
                    self.bare_logs.append(node)
                logs = [apply("log", _pure(term, node)) for term in terms]
                return Term(logs[0] / logs[1] if logs[1:] else logs[0])
        return Term(apply(kind, _pure(first, node)))

    def _power(self, node: Node, base: Term, exponent: Term) -> Term:
        power = _pure(exponent, node)
        power = exponent.expr if type(exponent.expr) is Constant else power
        if base.dimension == PURE:
            return Term((_pure(base, node) if any(base.units) else base.expr) ** power)
        if any(part.kind == "name" for part in node.operands[1].walk()):
            raise Misread(node.token.column, Text("formula_error.exponent", found=base.described))
        size = self.value(exponent, "", node.token.column)
        if abs(size) > 20:
            raise Misread(node.token.column, Text("formula_error.overflow"))
        return Term(base.expr**power, dimension_of_product((base.dimension,), (size,)))

    def _angle(self, node: Node, term: Term) -> Expr:
        if term.dimension == ANGLE:
            if term.radians or _converts(
                node
            ):  # φ·π/180 with φ in degrees would be converted twice
                raise Misread(node.token.column, Text("formula_error.twice_converted"))
            return apply("radians", term.expr.number("deg"))
        expr = _pure(term, node)
        if any(self.fixed.get(name) == "deg" for name in node.names):
            if _converts(node) or any(part.kind == "radians" for part in node.walk()):
                return expr
            if term.radians:
                raise Misread(node.token.column, Text("formula_error.twice_converted"))
            return apply("radians", expr)
        if term.radians:
            return expr
        if self.live and not is_ratio(term.expr):
            self.bare_angles.append(self.value(term, "", node.token.column))
        return expr

    def _whole(self, kind: str, expr: Expr, node: Node) -> Expr:
        """2.1 / 0.3 is a hair over 7 in binary. The nudge that keeps it from 8 is printed."""
        size = self._now(expr, node)
        nearest = round(size)
        if getattr(math, kind)(size) != nearest and math.isclose(size, nearest, rel_tol=1e-13):
            expr = expr + _NUDGE if kind == "floor" else expr - _NUDGE
        return apply(kind, expr)

    def _rounded(self, node: Node, operands: list[Expr]) -> Expr:
        """Halves go away from zero, as they do by hand."""
        expr, negative = operands[0], self._now(operands[0], node) < 0
        scale = Constant(10) ** operands[1] if operands[1:] else None
        expr = expr * scale if scale else expr
        whole = self._whole(*(("ceil", expr - 0.5) if negative else ("floor", expr + 0.5)), node)
        return whole / scale if scale else whole


def expressed(term: Term, wanted: str, column: int) -> Term:
    """The term, if it can be given in `wanted`."""
    if term.dimension == ANGLE and wanted == "rad" and not term.radians:
        return Term(term.expr.number("deg") * PI / 180, radians=1)
    if term.dimension == PURE and term.radians == 1 and wanted == "deg":
        return in_degrees(term)
    if term.dimension == ANGLE and term.radians:
        raise Misread(column, Text("formula_error.twice_converted"))
    if not term.zero and term.dimension != unit(wanted).dimension:
        asked = wanted or Text("formulas.no_unit")
        raise Misread(column, Text("formula_error.result", found=term.described, wanted=asked))
    return term
