"""Equations (1) and (2) of the paper, with the notes to its table 3 that define their terms."""

from dataclasses import dataclass

from calc.sheets.short_column.member import Column
from calc.tracing.errors import CalculationStopped
from calc.tracing.expression import Symbol, maximum, minimum, sqrt, total
from calc.tracing.items import Comparison
from calc.tracing.scope import Scope
from calc.tracing.sources import AIJ_ULTIMATE, MECHANICS, SUPPLIED, TADEHARA, Source
from inputs.text import Text

eq = TADEHARA.equation


def note(number: int) -> Source:
    return TADEHARA.at(Text("column.footnote", number=number))


@dataclass(frozen=True)
class BarMoments:
    Ag: Symbol
    Ss: Symbol
    Is: Symbol


def bar_moments(s: Scope, c: Column) -> BarMoments:
    """All bars' area (mm²), first moment on one side of the axis (mm³) and second moment (mm⁴)."""
    ys = [
        s.step("column.y", f"y_{k}", c.g / 2 - k * c.g / (c.m + 1), "mm", MECHANICS, key=f"y{k}")
        for k in range(1, round(c.m.value) // 2 + 1)
    ]
    first = total([c.n_t * c.g / 2, *(2 * y for y in ys)])
    second = total([c.n_t * (c.g / 2) ** 2, *(2 * y**2 for y in ys)])
    return BarMoments(
        Ag=s.step("column.Ag", "A_g", 2 * (c.n_t + c.m) * c.a_b, "mm2", MECHANICS),
        Ss=s.step("column.Ss", "S_s", c.a_b * first, "mm3", MECHANICS),
        Is=s.step("column.Is", "I_s", 2 * c.a_b * second, "mm4", MECHANICS),
    )


def sigma_t(s: Scope, c: Column) -> Symbol:
    """Note 4: the concrete's tensile strength in N/mm², from a formula in kgf/cm²."""
    strength = (1.8 * sqrt(c.sigma_B_kgf.number("kgf/cm2"))).with_unit("kgf/cm2")
    in_kgf = s.step("column.sigma_t_kgf", "σ_t′", strength, "kgf/cm2", note(4))
    return s.step("column.sigma_t", "σ_t", in_kgf, "N/mm2", MECHANICS)


def V_DT(s: Scope, c: Column, bars: BarMoments) -> Symbol:
    """Equation (1) and note 4: the shear at diagonal cracking, in kN."""
    b, D, n, st = c.b, c.D, c.n, sigma_t(s, c)
    Ae = s.step("section.Ae", "A_e", b * D + (n - 1) * bars.Ag, "mm2", note(4))
    Se = s.step("column.Se", "S_e", b * D**2 / 8 + (n - 1) * bars.Ss, "mm3", note(4))
    Ie = s.step("section.Ie", "I_e", b * D**3 / 12 + (n - 1) * bars.Is, "mm4", note(4))
    j = s.step("column.j_DT", "j_DT", Ie / Se, "mm", note(4))
    s0 = s.step("column.sigma_0", "σ_0", c.N / Ae, "N/mm2", note(4))
    b_eff = s.step("column.b_eff", "b′", b - 2 * c.d_b, "mm", note(4)) if c.layer_on_axis else b
    s.alias("b_eff", b_eff)
    if not (uncracked := Comparison(s0, ">", -st)):
        return s.step("column.V_DT", "V_DT", 0, "kN", SUPPLIED, when=[uncracked])
    return s.step("column.V_DT", "V_DT", sqrt(st * (st + s0)) * b_eff * j, "kN", eq(1))


def nu(s: Scope, c: Column, by_paper: bool) -> Symbol:
    """Note 1, or the guideline's lower bound in 3.2: the concrete's effectiveness factor."""
    start, source = (0.8, note(1)) if by_paper else (0.7, TADEHARA.at("3.2"))
    factor = s.step("column.nu", "ν", start - c.sigma_B_kgf.number("kgf/cm2") / 2000, "", source)
    if factor.value <= 0:
        raise CalculationStopped(factor.key, Text("column.no_nu"))
    return factor


def psi_w(s: Scope, c: Column, nu: Symbol) -> Symbol:
    """Note 2: the hoop index."""
    index = minimum(c.p_w * c.sigma_wy / (nu * c.sigma_B), 0.5) if c.p_w and c.sigma_wy else 0
    return s.step("column.psi_w", "ψ_w", index, "", note(2))


def tan_theta(s: Scope, c: Column) -> Symbol:
    """Note 5: the slope of the arch."""
    return s.step("column.tan_theta", "tanθ", sqrt((c.L / c.D) ** 2 + 1) - c.L / c.D, "", note(5))


def j_t(s: Scope, bars: BarMoments) -> Symbol:
    """Note 5: the lever arm of all the bars, in mm."""
    return s.step("column.jt", "j_t", bars.Is / bars.Ss, "mm", note(5))


def V_sc(s: Scope, c: Column, *, jt: Symbol, nu: Symbol, psi: Symbol, tan: Symbol) -> Symbol:
    """Equation (2) and note 5: the shear at shear-compression failure, in kN. `jt` may be g."""
    w, name = (s.part("g"), "V_sc") if jt is c.g else (s.part("jt"), "V_sc,jt")
    b, D, sB = c.b, c.D, c.sigma_B
    by_hoops = [sqrt(1 / psi - 1)] if psi.value else []
    cot = w.step("column.cot", "cotφ", minimum(2, jt / (D * tan), *by_hoops), "", AIJ_ULTIMATE)
    beta = w.step("column.beta", "β", (1 + cot**2) * psi, "", note(5))
    Vt = w.step("column.truss", "V_t", b * jt * psi * nu * sB * cot, "kN", eq(2))
    Va = w.step("column.arch", "V_a", tan * (1 - beta) * b * D * nu * sB / 2, "kN", eq(2))
    Va.decimals = 1  # it vanishes as β nears 1
    return s.step("column.V_sc" if jt is c.g else "column.V_sc_jt", name, Vt + Va, "kN", eq(2))


def V_u(s: Scope, V_DT: Symbol, V_sc: Symbol) -> Symbol:
    """Section 5: the greatest shear, in kN."""
    return s.step("column.V_u", "V_u", maximum(V_DT, V_sc), "kN", TADEHARA.at("5"))
