"""Sections 2 and 3 of the paper: the three cracking strengths."""

from dataclasses import dataclass

from calc.sheets.pile_shear.member import Pile
from calc.tracing.errors import CalculationStopped
from calc.tracing.expression import PI, Symbol, fraction, sqrt
from calc.tracing.items import Comparison
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS, SUPPLIED, WATANABE
from inputs.text import Text

eq = WATANABE.equation


@dataclass(frozen=True)
class Steel:
    """The tendons as an equivalent tube and as two concentrated bars."""

    t: Symbol
    h: Symbol
    As: Symbol
    d: Symbol
    Mo: Symbol
    eps_so: Symbol
    eps_co: Symbol


def web_shear(s: Scope, p: Pile) -> tuple[Symbol, Symbol]:
    """Equation (3): the wall's area in mm², and the shear at web cracking in kN."""
    r1, r2 = p.r1, p.r2
    A = s.step("pile_shear.A", "A", PI * (r2**2 - r1**2), "mm2", MECHANICS)
    shape = 3 * (r2**2 + r1**2) * A / (4 * (r2**2 + r2 * r1 + r1**2))
    strength = sqrt(p.Ft * (p.Ft + p.sigma_g)) * shape
    return A, s.step("pile_shear.Qws", "Q_ws", strength, "kN", eq(3))


def concentrate_steel(s: Scope, p: Pile, A: Symbol) -> Steel:
    """Equations (4) to (8) and (11), in mm and kN·m."""
    t = s.step("pile_shear.t", "t", p.Asp / (2 * PI * p.rs), "mm", eq(4))
    tube = PI / 4 * ((p.rs + t / 2) ** 4 - (p.rs - t / 2) ** 4)
    I1 = s.step("pile_shear.I1", "I_1", tube, "mm4", eq(5))
    h = s.step("pile_shear.h", "h", sqrt(4 * I1 / p.Asp), "mm", eq("6, 7"))
    As = s.step("pile_shear.As", "A_s", p.Asp / 2, "mm2", eq(8))
    d = s.step("shear.d", "d", p.r2 + 0.5 * h, "mm", eq(15))
    Io = s.step("pile_shear.Io", "I_o", PI * (p.r2**4 - p.r1**4) / 4, "mm4", eq(11))
    Mo = s.step("pile_shear.Mo", "M_o", 2 * Io / h * p.sigma_g, "kN*m", eq(11))
    eps_so = s.step("pile_shear.eps_so", "ε_so", p.sigma_g * A / (p.Asp * p.Es), "", SUPPLIED)
    eps_co = s.step("pile_shear.eps_co", "ε_co", p.sigma_g / p.Ec, "", SUPPLIED)
    if (stress := eps_so.value * p.Es.value) >= p.fy.value:
        cause = Text("error.tendons_overstressed", stress=stress, fy=p.fy.value)
        raise CalculationStopped(eps_so.key, cause)
    return Steel(t, h, As, d, Mo, eps_so, eps_co)


def tooth_breaks(s: Scope, p: Pile, steel: Steel, share: float) -> Symbol:
    """Equations (9), (10) and (15): the moment, in kN·m, that breaks a tooth `share`·d long."""
    d, Mo = steel.d, steel.Mo
    length = s.step("pile_shear.s", "s", share * d, "mm", eq("16, 17"))
    cut = s.step("pile_shear.cut", "e", steel.h / 2 - length, "mm", eq(9))
    through_hole = Comparison(cut, "<", p.r1)
    chord = sqrt(p.r2**2 - cut**2)
    width = chord - sqrt(p.r1**2 - cut**2) if through_hole else chord
    modulus = fraction(1, 3) * width * p.Cs**2
    Z = s.step("pile_shear.Z", "Z", modulus, "mm3", eq(9), when=[through_hole])
    F = s.step("pile_shear.F", "F", Z * p.Ft / length, "kN", eq(10))
    tension = (steel.eps_so + steel.eps_co) * p.Es * steel.As
    B = s.step("pile_shear.B", "B", (tension + F / p.Cs * p.a) * 0.8 * d, "kN*m", eq(15))
    C = s.step("pile_shear.C", "C", F / p.Cs * p.a * Mo * 0.8 * d, "kN2*m2", eq(15))
    if B.value**2 < 4 * C.value or B.value + (B.value**2 - 4 * C.value) ** 0.5 <= 2 * Mo.value:
        raise CalculationStopped(s.prefix + "Mcr", Text("pile_shear.no_root"))
    moment = (B + sqrt(B**2 - 4 * C)) / 2
    return s.step("pile_shear.Mcr", "M_cr", moment, "kN*m", eq(15))
