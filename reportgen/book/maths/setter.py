"""Expressions as rows of boxes, with the places where a line may break."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from calc.tracing.conversion import is_power_of_ten
from calc.tracing.expression import PI, Constant, Expr, Factor, Measure, Operation, Symbol
from calc.tracing.printing import ATOM, POWER, PRODUCT, SUM, bare, constant_text
from reportgen.book.maths import boxes
from reportgen.book.maths.boxes import SCRIPT, SIZE, Box
from reportgen.language import notation

_TRIGONOMETRIC = ("sin", "cos", "tan", "sinh", "cosh")
_COMPOUND = re.compile("/|·|cot|tan|EI")
_SIGNED = (SUM + PRODUCT) / 2  # what starts with a minus may lead a product, and follow nothing
_NAMES = {"acos": "cos", "asin": "sin", "atan": "tan", "log": "ln"}


@dataclass(slots=True)
class Atom:
    box: Box
    penalty: float | None = None  # of a line break just before it; None forbids one


Atoms = list[Atom]


def _is(expr: Expr, name: str) -> bool:
    return isinstance(expr := bare(expr), Operation) and expr.name == name


def joined(atoms: Atoms) -> Box:
    return boxes.row([atom.box for atom in atoms])


@dataclass(frozen=True)
class Setter:
    """Sets a formula in symbols or, given each symbol's digits, in numbers."""

    width: float
    digits: Mapping[Symbol, str] | None = None
    size: float = SIZE

    def atoms(self, expr: Expr) -> Atoms:
        return self._set(expr)[0]

    def _plain(self, characters: str) -> Atom:
        return Atom(boxes.text(characters, self.size))

    def _sign(self, sign: str, penalty: float | None, space: float = 0.2) -> Atom:
        return Atom(boxes.operator(sign, self.size, space if self.size == SIZE else 0), penalty)

    def _bracketed(self, atoms: Atoms, signs: str = "()") -> Atoms:
        whole = joined(atoms)
        left, right = (Atom(boxes.bracket(sign, whole, self.size)) for sign in signs)
        inside = [a if a.penalty is None else Atom(a.box, a.penalty + 4) for a in atoms]
        return [left, *inside, right]

    def _operand(self, expr: Expr, binding: float) -> Atoms:
        atoms, strength = self._set(expr)
        return self._bracketed(atoms) if strength < binding else atoms

    def _number(self, text: str, symbol: Symbol | None = None) -> tuple[Atoms, float]:
        box = boxes.pieces(notation.number(text), self.size)
        box = box.linked(symbol) if symbol else box
        if text.startswith("-"):
            return [Atom(box)], _SIGNED
        return [Atom(box)], PRODUCT if "e" in text else ATOM

    def _leaf(self, leaf: Symbol | Constant) -> tuple[Atoms, float]:
        if isinstance(leaf, Symbol):
            if self.digits is not None:
                return self._number(self.digits[leaf], leaf)
            box = boxes.pieces(notation.symbol(leaf.notation), self.size).linked(leaf)
            compound = _COMPOUND.search(leaf.notation)
            return [Atom(box)], PRODUCT if compound else ATOM
        if leaf is PI:
            return [Atom(boxes.pieces(notation.symbol("π"), self.size))], ATOM
        text = constant_text(leaf)
        if isinstance(leaf, Measure) and self.digits is None:
            box = boxes.pieces(notation.quantity(text, leaf.unit), self.size)
            return [Atom(box)], PRODUCT
        if isinstance(leaf, Factor) and is_power_of_ten(leaf.value):
            _, power = notation.number(text)
            return [Atom(boxes.pieces((notation.Piece("10"), power), self.size))], POWER
        return self._number(text)

    def _product(self, left: Expr, right: Expr) -> tuple[Atoms, float]:
        if isinstance(right, Factor):
            sign = self._sign("×", 30, 0.03)
        elif self.digits is not None or (isinstance(bare(right), Constant) and right is not PI):
            sign = self._sign("×", 7, 0.16)
        else:
            sign = self._sign("·", 7, 0.07)
        first, strength = self._set(left)
        # In an exponent a/b·c could be read as a/(b·c).
        if strength < _SIGNED or (self.size != SIZE and _is(left, "div")):
            first, strength = self._bracketed(first), ATOM
        return [*first, sign, *self._operand(right, PRODUCT)], min(strength, PRODUCT)

    def _quotient(self, top: Expr, bottom: Expr) -> tuple[Atoms, float]:
        parts = [joined(self.atoms(part)) for part in (top, bottom)]
        if _is(top, "div") or _is(bottom, "div"):  # the main bar must be plainly the longer
            margin = Box(0.4 * self.size)
            parts = [boxes.row([margin, part, margin]) for part in parts]
        box = boxes.fraction(parts[0], parts[1], self.size)
        if self.size == SIZE and box.width <= self.width:
            return [Atom(box)], POWER
        # In an exponent, or too wide for the page. SUM makes a neighbour bracket it.
        return [
            *self._operand(top, PRODUCT),
            self._sign("/", 7),
            *self._operand(bottom, POWER),
        ], SUM if self.size == SIZE else PRODUCT

    def _to_power(self, base: Atoms, exponent: Expr) -> Atoms:
        small = Setter(self.width, self.digits, self.size * SCRIPT)
        return [*base, Atom(boxes.power(joined(base), joined(small.atoms(exponent)), self.size))]

    def _root(self, body: Expr, degree: float) -> tuple[Atoms, float]:
        box = boxes.radical(
            joined(self.atoms(body)), "" if degree == 2 else f"{degree:g}", self.size
        )
        if box.width <= self.width:
            return [Atom(box)], POWER
        return self._to_power(self._bracketed(self.atoms(body)), Constant(1) / degree), POWER

    def _function(self, call: Operation, exponent: Expr | None = None) -> tuple[Atoms, float]:
        name = [self._plain(_NAMES.get(call.name, call.name))]
        if call.name == "log10":
            parts = notation.Piece("log"), notation.Piece("10", "sub")
            name = [Atom(boxes.pieces(parts, self.size))]
        elif call.name in ("acos", "asin", "atan"):
            name = self._to_power(name, -Constant(1))
        elif exponent is not None:
            name = self._to_power(name, exponent)
        arguments = self.atoms(call.operands[0])
        if (
            call.name in _TRIGONOMETRIC
            and self.digits is None
            and isinstance(call.operands[0], Symbol)
        ):
            return [*name, Atom(Box(0.12 * self.size)), *arguments], PRODUCT
        for operand in call.operands[1:]:
            arguments += [self._plain(","), Atom(Box(0.3 * self.size), 0), *self.atoms(operand)]
        return [*name, *self._bracketed(arguments)], POWER

    def _set(self, expr: Expr) -> tuple[Atoms, float]:
        expr = bare(expr)
        if isinstance(expr, Symbol | Constant):
            return self._leaf(expr)
        assert isinstance(expr, Operation)
        first, last = expr.operands[0], expr.operands[-1]
        match expr.name:
            case "add" | "sub":
                sign = self._sign("+" if expr.name == "add" else "−", 0)
                return [*self.atoms(first), sign, *self._operand(last, PRODUCT)], SUM
            case "neg":
                return [self._plain("−"), *self._operand(first, PRODUCT)], _SIGNED
            case "mul":
                return self._product(first, last)
            case "div":
                return self._quotient(first, last)
            case "radians" if self.digits is None:
                return self._set(first)
            case "radians":
                return [*self._operand(first, ATOM), self._plain("°")], POWER
            case "pow" if (
                isinstance(first, Operation)
                and first.name in _TRIGONOMETRIC
                and isinstance(last, Constant)  # sin⁻¹ would be the inverse function
                and last.value > 0
            ):
                return self._function(first, last)
            case "pow":
                return self._to_power(self._operand(first, ATOM), last), POWER
            case "sqrt" | "root":
                return self._root(
                    first, last.value if isinstance(last, Constant) and last is not first else 2
                )
            case "abs":
                return self._bracketed(self.atoms(first), "||"), ATOM
        return self._function(expr)
