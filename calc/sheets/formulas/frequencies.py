"""Hz where rad/s is meant, and the reverse. Nothing is converted, so the engineer writes the 2π."""

import math
import re

from calc.sheets.formulas.doubts import FormulaDoubt
from calc.sheets.formulas.measures import LENGTH, PURE, called
from calc.sheets.formulas.turns import Rate, Turns, near
from calc.sheets.formulas.working import Working
from calc.tracing.expression import Symbol
from inputs.reading import units
from inputs.sheets.formulas.syntax import Node

_UNKNOWN = Turns(factor=math.nan)
_RATE = units.unit("Hz").dimension
_TIME = units.unit("s").dimension
_ALIKE = ("+", "-", "min", "max", "compare")


def _doubt(w: Working) -> None:
    w.s.doubt(FormulaDoubt.HERTZ, w.name, name=w.s.prefix + w.name)


def _counted_in(unit: str) -> Rate | None:
    if units.unit(unit).dimension != _RATE:
        return None
    return "Hz" if "Hz" in unit else "rad/s" if "rad" in unit else None


def _declared(symbol: Symbol) -> Rate | None:
    """By its unit, or by what it is called where the unit is only s or 1/s."""
    words = called(symbol)
    if units.unit(symbol.unit).dimension == _TIME and re.search("^T|周期|(?i:period)", words):
        return "Hz"
    if symbol.unit == "1/s" and re.search("^ω|[円角]振動数|(?i:circular|angular)", words):
        return "rad/s"
    return _counted_in(symbol.unit)


def _of_amount(size: float, unit: str, rate: Rate | None) -> Turns:
    dimension = units.unit(unit).dimension
    if dimension == PURE:
        pi = near(size, math.pi, 2 * math.pi) - near(size, 0.5 / math.pi)
        return _UNKNOWN if unit == "%" else Turns(pi=pi, factor=size)
    if rate:
        return Turns.of(rate, -dimension[3])
    inertia = -dimension[3] * (abs(dimension[3]) == 2 and any(dimension[:2]))
    return Turns(inertia=inertia, per_second=-dimension[3], length=dimension == LENGTH)


def _of_symbol(w: Working, symbol: Symbol) -> Turns:
    worked = w.names.shared.turns.get(symbol)
    return worked or _of_amount(symbol.value, symbol.unit, _declared(symbol))


def _turns(w: Working, node: Node, mixed: list[Node]) -> Turns:
    """Adds to `mixed` each part that sets one kind of rate against the other."""
    kind, token = node.kind, node.token
    if kind == "name":
        if w.reader.fixed.get(token.text) in ("kgf", "tf"):  # its number may stand for a mass
            return Turns(inertia=-2, per_second=-2)
        known = token.text in w.names.terms
        return _of_symbol(w, w.names.symbol(token.text)) if known else _UNKNOWN
    if kind in ("number", "pi"):
        size = math.pi if kind == "pi" else float(token.text)
        return _of_amount(size, token.unit, _counted_in(token.unit))
    parts = [_turns(w, operand, mixed) for operand in node.operands]
    if kind in ("*", "/"):
        return parts[0].times(parts[1], 1 if kind == "*" else -1)
    mixed += [node] * any(part.mixes for part in parts if kind not in ("pow", "sqrt"))
    if kind in _ALIKE and {part.rate for part in parts} >= {"Hz", "rad/s"}:
        mixed.append(node)
    if kind in ("sin", "cos") and parts[0].cycles == 1 and not parts[0].pi:
        mixed.append(node)
    if kind in (*_ALIKE, "if"):
        pure = not any(part.per_second for part in parts)
        return _UNKNOWN if pure else parts[0]
    if kind in ("neg", "abs", "sqrt"):
        return Turns().times(parts[0], 0.5 if kind == "sqrt" else 1)
    if kind == "pow" and not node.operands[1].names and math.isfinite(parts[1].factor):
        sign = -1 if node.operands[1].kind == "neg" else 1
        return Turns().times(parts[0], sign * parts[1].factor)
    return _UNKNOWN


def _has_time(w: Working, node: Node) -> bool:
    used = [w.names.symbol(name).unit for name in node.names if name in w.names.terms]
    return any(units.unit(x).dimension[3] for x in (*used, *(x.token.unit for x in node.walk())))


def unit_of_rate(w: Working, node: Node) -> str | None:
    """For a result without `unit`, which would take its operand's: 2π f is not in Hz."""
    used = (w.names.symbol(name).unit for name in node.names if name in w.names.terms)
    if w.step.unit is not None or w.step.in_ or not any(x in ("Hz", "rad/s") for x in used):
        return None
    return _turns(w, node, []).rate if w.reader.unused(node).dimension == _RATE else None


def doubt_result(w: Working, node: Node, result: Symbol) -> None:
    *others, time = units.unit(result.unit).dimension
    if any(others) or not time:
        return
    turns, declared = _turns(w, node, []), _declared(result)
    if turns.per_second != -time:  # an empirical formula
        return
    if declared and turns.rate not in (None, declared):
        _doubt(w)
    elif not declared:
        # What a rate in 1/s counts, or its square, is known only from its formula.
        simple = abs(turns.per_second) == 1
        w.names.shared.turns[result] = Turns.of(turns.rate, turns.per_second) if simple else turns


def doubt_taken_as(w: Working, amount: Symbol, unit: str) -> None:
    """For an amount that is given, quoted or looked up in a unit other than its own."""
    rates = {_of_symbol(w, amount).rate, _counted_in(unit)}
    if rates == {"Hz", "rad/s"}:
        _doubt(w)


def doubt_frequencies(w: Working, node: Node) -> None:
    if not _has_time(w, node):
        return
    mixed: list[Node] = []
    if not w.reader.fixed and (_turns(w, node, mixed).mixes or mixed):
        _doubt(w)
    for name, unit in w.reader.fixed.items():
        if name in w.names.terms:
            doubt_taken_as(w, w.names.symbol(name), unit)
