"""Conditions of use that come from a paper's tests. Each label's wording states its limits."""

from calc.tracing.expression import Symbol
from calc.tracing.scope import Scope

_NOISE = 1e-9  # a value typed on a limit, in any unit, is inside it


def varied(s: Scope, label: str, actual: Symbol, least: float, most: float) -> None:
    s.condition(label, actual, least * (1 - _NOISE) <= actual.value <= most * (1 + _NOISE))


def held(s: Scope, label: str, actual: Symbol, tested: float, tolerance: float = 0.1) -> None:
    """For a quantity that every test shared. The tolerance is ours."""
    varied(s, label, actual, tested * (1 - tolerance), tested * (1 + tolerance))


def assumed(s: Scope, label: str, actual: Symbol, constant: float) -> None:
    """For a constant with which the paper compared its method with the tests."""
    held(s, label, actual, constant, tolerance=0.01)
