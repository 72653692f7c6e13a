"""Allowable stresses of ordinary reinforced concrete, above the piles."""

from calc.tracing.expression import Constant, Expr, Symbol, minimum
from inputs.sections.bars import long_term_stress, yield_stress
from inputs.sections.precast import Term


def for_term(long: Expr, term: Term) -> Expr:
    return long if term == "long" else 1.5 * long


def shear_stress(Fc: Symbol, term: Term) -> Expr:
    return for_term(minimum(Fc / 30, Constant(0.49, "N/mm2") + Fc / 100), term)


def bond_stress(Fc: Symbol, term: Term, top: bool) -> Expr:
    if top:
        return for_term(minimum(Fc / 15, Constant(0.9, "N/mm2") + 2 * Fc / 75), term)
    return for_term(minimum(Fc / 10, Constant(1.35, "N/mm2") + Fc / 25), term)


def bar_stress(grade: str, size: int, term: Term) -> Expr:
    stress = long_term_stress(grade, size) if term == "long" else yield_stress(grade)
    return Constant(stress, "N/mm2")
