"""The shear and the capacity at one section, as the paper proposes them."""

from dataclasses import dataclass

from calc.footing.deep_beam import C_E, arch_factor, eq
from calc.sheets.footing_shear.factors import Materials
from calc.sheets.footing_shear.member import Footing, Section
from calc.tracing.expression import Expr, Symbol, minimum, total
from calc.tracing.items import Check, Head
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS, SHIRATO, SUPPLIED
from inputs.text import Text

SPAN = SHIRATO.at("3.2")


@dataclass(frozen=True, kw_only=True)
class Checked:
    at: Section
    S: Symbol
    a: Symbol | None  # None where no arch forms
    ratio: Symbol | None
    Sc: Symbol
    cdc: Symbol
    Sdc: Symbol
    check: Check


def _outer(f: Footing, x: Section) -> list[tuple[Symbol, Symbol]]:
    return [(P, L) for P, L in f.loads if L.value >= x.L.value]


def _why_no_arch(f: Footing, x: Section, S: Symbol) -> Text | None:
    if any(P.value < 0 for P, _ in (_outer(f, x) if f.cantilever else f.loads)):
        return Text("footing.uplift")
    return Text("footing.no_shear") if S.value == 0 else None


def shear(s: Scope, f: Footing, x: Section) -> Symbol:
    """The sum of the reactions from the section outward, in kN."""
    summed = total(P for P, _ in _outer(f, x))
    if not isinstance(summed, Symbol):
        return s.step("footing.S", "S", summed, "kN", MECHANICS)
    s.alias("S", summed)
    s.page.say("footing.one_row", P=Head("", summed.notation))
    return summed


def shear_span(s: Scope, f: Footing, x: Section, S: Symbol) -> Symbol:
    """Section 3.2 for a footing, equation (20) for a simple beam: a, in mm."""
    if f.cantilever:
        moments = [P * (L - x.L) for P, L in f.loads if L.value > x.L.value]
        M = s.step("footing.M", "M", total(moments), "kN*m", MECHANICS)
        return s.step("footing.a", "a", x.L + M / S, "mm", SPAN)
    moments = [P * (L if L.value < x.L.value else x.L) for P, L in f.loads]
    M = s.step("footing.M", "M", total(moments), "kN*m", MECHANICS)
    return s.step("footing.a", "a", M / S, "mm", eq(20))


def _moment_at(f: Footing, place: float) -> float:
    """Positive where the steel of `pt` is in tension."""
    if f.cantilever:
        return sum(P.value * max(L.value - place, 0) for P, L in f.loads)
    return sum(P.value * min(L.value, place) for P, L in f.loads)


def steel_factor(s: Scope, f: Footing, x: Section, m: Materials) -> Symbol:
    """c_pt of whichever face is in tension between the column and the section."""
    places = [0, *(other.L.value for other in f.sections if other.L.value <= x.L.value)]
    moments = [_moment_at(f, place) for place in places]
    if m.cpt_top is None or min(moments) >= 0:
        return m.cpt
    if max(moments) <= 0:
        s.page.note("footing.top_in_tension")
        return m.cpt_top
    lesser, note = minimum(m.cpt, m.cpt_top), Text("footing.both_in_tension")
    return s.step("footing.cpt", "c_pt,min", lesser, "", SUPPLIED, note=note)


def check_section(s: Scope, f: Footing, x: Section, m: Materials, gamma: Symbol) -> Checked:
    """Equations (I.1), (11) and (13): S against S_dc, in kN."""
    S = shear(s, f, x)
    no_arch = _why_no_arch(f, x, S)
    a = None if no_arch else shear_span(s, f, x, S)
    ratio = a and s.step("footing.span_ratio", "a/d", a / x.d, "", eq(11))
    ce, cpt = C_E.read(s, x.d), steel_factor(s, f, x, m)
    Sc = s.step("footing.Sc", "S_c", ce * cpt * m.tau_c * f.b * x.d, "kN", eq("I.1"))
    if ratio and not f.yields:
        cdc = arch_factor(s, ratio)
    else:
        cdc = s.step("footing.cdc", "c_dc", 1, "", SUPPLIED, note=no_arch or Text("footing.yields"))
    Sdc = s.step("footing.Sdc", "S_dc", gamma * cdc * Sc, "kN", eq("11, 13"))
    if S.value < 0:
        S = s.step("footing.S", "|S|", abs(S), "kN", MECHANICS, key="S_abs")
    check = s.check("check.shear", S, Sdc, case=x.name)
    return Checked(at=x, S=S, a=a, ratio=ratio, Sc=Sc, cdc=cdc, Sdc=Sdc, check=check)


def steel_area(s: Scope, f: Footing, x: Section) -> Symbol:
    return s.step("footing.As", "A_s", f.pt * f.b * x.d, "mm2", MECHANICS)


def flexural_load(s: Scope, f: Footing, x: Section, a: Symbol, As: Symbol, fy: Expr) -> Symbol:
    """Equation (10): the shear at flexural yield, in kN."""
    Pmu = As * fy / a * (x.d - As * fy / (2 * 0.85 * f.Fc * f.b))
    return s.step("footing.Pmu", "P_mu", Pmu, "kN", eq(10))
