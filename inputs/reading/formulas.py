"""Works out simple formulas again, to tell whether their saved results are still true."""

import ast
import operator
import re
from collections.abc import Callable
from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Decimal

from inputs import limits
from inputs.problems import Invalid
from inputs.reading.grid import Place
from inputs.reading.xlsx import Workbook, corners

_REFERENCE = re.compile(
    r"(?<![\w.\]])(?:(?:'([^']+)'|([\w.]+))!)?(\$?[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?)(?![\w(])"
)
_OPERATORS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}
_GATHERING: dict[str, Callable[[list[float]], float]] = {"SUM": sum, "MAX": max, "MIN": min}
_ROUNDING = {"ROUND": ROUND_HALF_UP, "ROUNDUP": ROUND_UP, "ROUNDDOWN": ROUND_DOWN}


class Formulas:
    """Knows + - * /, references, SUM, MAX, MIN, ABS and the three ROUNDs."""

    def __init__(self, book: Workbook) -> None:
        self._book = book
        self._results: dict[tuple[str, Place], float | None] = {}
        self._cells_left = 4 * limits.NODES

    def result(self, title: str, place: Place) -> float | None:
        """None where it cannot be told."""
        if (title, place) not in self._results and not self._book.rounds_as_shown:
            self._results[title, place] = None  # ends a circular reference
            formula = self._book.worksheet(title).cells[place].formula or ""
            quoted = _REFERENCE.sub(lambda m: repr(f"{m[1] or m[2] or title}!{m[3]}"), formula)
            if '"' in formula or not re.fullmatch(r"(?:'[^'\\]*'|[-+*/(),. A-Z0-9])+", quoted):
                return None
            try:
                self._results[title, place] = self._number(ast.parse(quoted, mode="eval").body)
            except Invalid:  # another worksheet is past a limit
                raise
            except (ArithmeticError, LookupError, RecursionError, SyntaxError, ValueError):
                return None
        return self._results.get((title, place))

    def _referred(self, reference: str) -> list[float | str]:
        title, _, cells = reference.rpartition("!")
        (top, left), (bottom, right) = corners(cells)
        size = (bottom - top + 1) * (right - left + 1)
        if not 0 < size <= self._cells_left:
            raise ValueError(reference)
        self._cells_left -= size
        sheet, values = self._book.worksheet(title), []
        for place in ((y, x) for y in range(top, bottom + 1) for x in range(left, right + 1)):
            if stored := sheet.cells.get(place):
                value = stored.value if stored.formula is None else self.result(title, place)
                if value is None and not self._book.awaits_calculation:
                    value = stored.value
                if value is None or stored.other_kind:
                    raise ValueError(reference)
                values.append(value)
        return values

    def _numbers(self, node: ast.expr) -> list[float]:
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            return [value for value in self._referred(node.value) if isinstance(value, float)]
        return [self._number(node)]

    def _number(self, node: ast.expr) -> float:
        match node:
            case ast.Constant(str(reference)) if ":" not in reference:
                return float((self._referred(reference) or [0])[0])
            case ast.Constant(int(value) | float(value)):
                return float(value)
            case ast.UnaryOp(sign, operand):
                return self._number(operand) * (-1 if isinstance(sign, ast.USub) else 1)
            case ast.BinOp(left, sign, right):
                return _OPERATORS[type(sign)](self._number(left), self._number(right))
            case ast.Call(ast.Name("ABS"), [operand]):
                return abs(self._number(operand))
            case ast.Call(ast.Name(name), [operand, digits]) if name in _ROUNDING:
                step = Decimal(1).scaleb(-int(self._number(digits)))
                exact = Decimal(f"{self._number(operand):.15g}")
                return float(exact.quantize(step, _ROUNDING[name]))
            case ast.Call(ast.Name(name), operands):
                return float(_GATHERING[name]([x for o in operands for x in self._numbers(o)]))
        raise ValueError(node)
