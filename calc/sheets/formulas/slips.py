"""Formulas that work out, and probably do not say what was meant. The limits are ours."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

from calc.sheets.formulas.doubts import FormulaDoubt
from calc.sheets.formulas.terms import Reader
from calc.sheets.formulas.working import Working
from calc.tracing.conversion import is_power_of_ten
from calc.tracing.errors import DimensionError
from calc.tracing.expression import Symbol
from calc.tracing.recipes import value_in
from inputs.sheets.formulas.syntax import Node
from inputs.sheets.formulas.tokens import Misread

_FRACTION = 0.05  # beside a percentage, a smaller bare number is surely a fraction
_UNWORKABLE = (Misread, DimensionError, ArithmeticError, ValueError)


def _bare(nodes: Iterable[Node]) -> list[float]:
    return [float(x.token.text) for x in nodes if x.kind == "number" and not x.token.unit]


def _factors(node: Node) -> list[Node]:
    return [x for part in node.walk() if part.kind == "*" for x in part.operands]


def _is_gravity(size: float) -> bool:
    return 9.8 <= size <= 9.81


def _free(w: Working, nodes: Iterable[Node]) -> Iterator[Symbol]:
    """The names among them that `in` does not fix."""
    for node in nodes:
        term = w.names.terms.get(node.token.text) if node.kind == "name" else None
        if term and isinstance(term.expr, Symbol) and node.token.text not in w.reader.fixed:
            yield term.expr


def _forces(units: Iterable[str]) -> set[str]:
    return set(re.findall(r"\b(?:[kM]?N|kgf|tf)\b", " ".join(units)))


def _doubt(w: Working, kind: FormulaDoubt, **values: object) -> None:
    w.s.doubt(kind, w.name, name=w.s.prefix + w.name, **values)


def _both_ways(w: Working, node: Node) -> Iterator[tuple[float, float]]:
    """In the fixed units and with its own: a formula's value, or the ratio of a check's sides."""
    free, fixed = (
        replace(w.reader, fixed=x, bare_angles=[], _read=[]) for x in ({}, w.reader.fixed)
    )

    def ratio(reader: Reader, left: Node, right: Node) -> float:
        return value_in(reader.term(left).expr / reader.term(right).expr, "")

    if w.step.formula:
        result = w.names.symbol(w.name)
        yield result.value, value_in(free.term(node).expr, result.unit)
    for part in (part for part in node.walk() if part.kind == "compare"):
        for pair in pairwise(part.operands):
            yield ratio(fixed, *pair), ratio(free, *pair)


def _doubt_fixed_units(w: Working, node: Node) -> None:
    """`in` converts nothing, so a formula that needs converting must do it by a factor."""
    scales = [
        x for x in _bare(node.walk()) if x not in (0, 1) and (is_power_of_ten(x) or _is_gravity(x))
    ]
    if not any(part.kind == "if" for part in node.walk()):
        try:
            found = list(_both_ways(w, node))
        except _UNWORKABLE:  # its dimensions do not fit: an empirical formula
            found = []
        for fixed, free in found:
            by_hand = (x**sign for x in (1, *scales, math.prod(scales)) for sign in (1, -1))
            if not any(math.isclose(fixed, free * x, rel_tol=1e-3) for x in by_hand):
                _doubt(w, FormulaDoubt.NOT_CONVERTED, fixed=fixed, free=free)
        if found:
            return
    used, wanted = _forces(w.reader.fixed.values()), _forces([w.step.unit or ""])
    by_factor = any(_is_gravity(x) or not 1e-3 < x < 1e3 for x in scales)
    if used and wanted - used and not by_factor:
        _doubt(w, FormulaDoubt.OTHER_FORCE, wanted=w.step.unit, used=sorted(used))


def _mixes_percent(w: Working, node: Node) -> bool:
    def percent(nodes: Iterable[Node]) -> bool:
        return any(symbol.unit == "%" for symbol in _free(w, nodes))

    if w.step.in_:
        return percent(node.walk())
    if w.step.lookup:
        return percent([node]) and not any(re.search("[%％]", key) for key in w.step.table or ())
    beside = (x.operands for x in node.walk() if x.kind in ("compare", "min", "max"))
    scaled = w.step.formula and w.names.symbol(w.name).unit == "%" and not percent(node.walk())
    return bool(scaled and 100 in _bare(_factors(node))) or any(
        percent(sides) and max(_bare(sides), default=0) >= _FRACTION for sides in beside
    )


def doubt_slips(w: Working, node: Node) -> None:
    if w.step.in_ and not w.step.lookup:
        _doubt_fixed_units(w, node)
    if _mixes_percent(w, node):
        _doubt(w, FormulaDoubt.PERCENT)
    if _forces(symbol.unit for symbol in _free(w, node.walk())) & {"tf", "kgf"}:
        factors = _factors(node)
        sizes = [*_bare(factors), *(x.value for x in _free(w, factors) if not x.unit)]
        if any(map(_is_gravity, sizes)):
            _doubt(w, FormulaDoubt.GRAVITY)
