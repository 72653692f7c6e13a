"""The rules that the paper compares its own with. None of them decides a check."""

from calc.footing.deep_beam import arch_factor, eq
from calc.sheets.footing_shear.member import Footing
from calc.sheets.footing_shear.method import SPAN, Checked
from calc.tracing.expression import Constant, Symbol, indexed, root, sqrt, total, unsigned
from calc.tracing.scope import Scope
from calc.tracing.sources import SHIRATO

_SUMMED = SHIRATO.at("3.3")


def _factor_at_span(s: Scope, f: Footing, x: Checked, a: Symbol) -> Symbol:
    if f.yields or x.a is None:
        return x.cdc
    return arch_factor(s, s.step("footing.span_ratio", "a/d", a / x.at.d, "", SPAN))


def capacity_1996(s: Scope, f: Footing, x: Checked, gamma: Symbol) -> Symbol:
    """Section 3.2: S_dc in kN, with the span taken to the outermost row."""
    cdc = _factor_at_span(s.part("1996"), f, x, f.loads[-1][1])
    return s.step("footing.Sdc_1996", "S_dc,96", gamma * cdc * x.Sc, "kN", SPAN)


def jsce_capacity(s: Scope, f: Footing, d: Symbol, a: Symbol) -> Symbol:
    """Equation (12): a deep beam's capacity in kN, from a formula in N/mm² and m."""
    stress = 0.19 * sqrt(f.Fc.number("N/mm2")) * root(1 / d.number("m"), 4) * root(100 * f.pt, 3)
    capacity = stress.with_unit("N/mm2") * (Constant(5) / (1 + (a / d) ** 2)) * f.b * d
    return s.step("footing.S_jsce", "S_JSCE", capacity, "kN", eq(12))


def damage(s: Scope, f: Footing, x: Checked, P: Symbol, number: int) -> tuple[Symbol, Symbol]:
    """Section 3.3: the capacity under one row alone, in kN, and the share that the row uses."""
    cdc = _factor_at_span(s.part("sum"), f, x, x.at.L)
    alone = s.step("footing.Sdc_alone", "S̄_dc", cdc * x.Sc, "kN", _SUMMED)
    return alone, s.step("footing.y", indexed("y", number), unsigned(P) / alone, "", _SUMMED)


def summed_damage(s: Scope, shares: list[Symbol]) -> Symbol:
    return s.step("footing.jsce_sum", "Σy", total(shares), "", _SUMMED)
