"""Shear of a deep beam, after Shirato and others: the paper's tables 1 to 3, γ and c_dc."""

from dataclasses import dataclass

from calc.footing.strength import Section
from calc.tracing.expression import Expr, Symbol, maximum
from calc.tracing.items import Comparison, Group
from calc.tracing.lookup import Lookup
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS, SHIRATO, SUPPLIED
from inputs.text import Text

eq = SHIRATO.equation


def _table(number: int) -> Text:
    return Text("book.table_number", number=str(number))


TAU_C = Lookup(
    "footing.tau_c", "τ_c", "N/mm2", "N/mm2",
    {21: 0.33, 24: 0.35, 27: 0.36, 30: 0.37, 40: 0.41}, SHIRATO.at(_table(1)), falls_below=True,
)  # fmt: skip
C_E = Lookup(
    "footing.ce", "c_e", "", "m", {0.3: 1.4, 1: 1.0, 3: 0.7, 5: 0.6, 10: 0.5}, SHIRATO.at(_table(2))
)
C_PT = Lookup(
    "footing.cpt", "c_pt", "", "%",
    {0.1: 0.7, 0.2: 0.9, 0.3: 1.0, 0.5: 1.2, 1: 1.5}, SHIRATO.at(_table(3)), falls_below=True,
)  # fmt: skip
PUBLISHED_GAMMA = {5.0: 0.66, 2.3: 0.57}
SHORTEST, LONGEST = 0.4, 3.0  # the a/d of the calibration


def factor_formula(ratio: Expr) -> Expr:
    return 14 / (1 + ratio**2)


def arch_factor(s: Scope, ratio: Symbol) -> Symbol:
    """Equation (11): c_dc, held within the a/d of its calibration."""
    too_long = Comparison(ratio, ">", LONGEST)
    if too_long:
        why = Text("footing.too_long")
        return s.step("footing.cdc", "c_dc", 1, "", SUPPLIED, when=[too_long], note=why)
    too_short = Comparison(ratio, "<", SHORTEST)
    used = maximum(ratio, SHORTEST) if too_short else ratio
    note = Text("footing.too_short") if too_short else None
    cdc, when = factor_formula(used), [too_short, too_long]
    return s.step("footing.cdc", "c_dc", cdc, "", eq(11), when=when, note=note)


@dataclass(frozen=True)
class DeepBeam:
    rests_on: tuple[Symbol, ...]  # the forces and the factors
    Sdc: Symbol
    working: Group


def deep_beam(s: Scope, x: Section, M: Symbol, Q: Symbol) -> DeepBeam:
    """Equations (11) and (13), with M/Q as the shear span."""
    s = s.working()
    pt = s.step("caps.pt", "p_t,F", x.at / (x.b * x.d), "%", MECHANICS)
    ratio = s.step("footing.span_ratio", "a/d", M / (Q * x.d), "", eq(11))
    tau, ce, cpt = TAU_C.read(s, x.Fc), C_E.read(s, x.d), C_PT.read(s, pt)
    tau.notation = "τ_c,F"  # other members of the sheet have a τ_c too
    cdc = arch_factor(s, ratio)
    capacity = PUBLISHED_GAMMA[5.0] * cdc * ce * cpt * tau * x.b * x.d
    Sdc = s.step("footing.Sdc", "S_dc", capacity, "kN", eq("11, 13"))
    return DeepBeam((M, Q, pt, ratio, tau, ce, cpt, cdc), Sdc, s.group)
