"""The equations of 平成13年国土交通省告示第1113号 第5, in order. Forces are in kN."""

from collections.abc import Sequence

from calc.sheets.pile_foundation.bearing.coefficients import Coefficients
from calc.sheets.pile_foundation.bearing.friction import Stretch
from calc.sheets.pile_foundation.conditions.piles import Segment
from calc.tracing.expression import PI, Expr, Symbol, fraction, minimum, total
from calc.tracing.sources import MECHANICS, PRACTICE
from calc.tracing.trace import Scope
from inputs.sections.precast import Term
from inputs.text import Text

_UPLIFT = {"long": 4, "short": 8}  # fifteenths of the friction


def design_N(s: Scope, k: Coefficients, mean: Symbol) -> Symbol:
    """N̄: the mean N near the tip, at most 60."""
    capped = minimum(mean, k.get("bearing.tip_N_cap", "N̄_max"))
    return s.step("bearing.N_tip", "N̄", capped, "", PRACTICE)


def tip_area(s: Scope, D: Symbol) -> Symbol:
    """Ap, in m², of the closed tip."""
    return s.step("bearing.Ap", "A_p", PI * D**2 / 4, "m2", MECHANICS)


def shaft_friction(s: Scope, k: Coefficients, D: Symbol, stretches: Sequence[Stretch]) -> Symbol:
    """RF = (β·N̄s·Ls + γ·q̄u·Lc)·ψ, with lengths in m and qu in kN/m²."""
    terms: list[Expr] = []
    if sands := [(x.used, x.length) for x in stretches if x.used and x.soil != "clay"]:
        Ls = s.step("bearing.Ls", "L_s", total(h for _, h in sands), "m", MECHANICS)
        Ns = s.step("bearing.Ns", "N̄_s", total(N * h for N, h in sands) / Ls, "", MECHANICS)
        terms.append(k.get("bearing.beta", "β_s") * Ns * Ls)
    if clays := [(x.used, x.length) for x in stretches if x.used and x.soil == "clay"]:
        Lc = s.step("bearing.Lc", "L_c", total(h for _, h in clays), "m", MECHANICS)
        qu = s.step("bearing.qu", "q̄_u", total(q * h for q, h in clays) / Lc, "kN/m2", MECHANICS)
        terms.append(k.get("bearing.gamma", "γ") * qu * Lc)
    if not terms:
        return s.step("bearing.RF", "R_F", 0, "kN", k.source, note=Text("bearing.no_friction"))
    psi = s.step("bearing.psi", "ψ", PI * D, "m", MECHANICS)
    return s.step("bearing.RF", "R_F", total(terms) * psi, "kN", k.source)


def bearing(s: Scope, k: Coefficients, N: Symbol, Ap: Symbol, RF: Symbol) -> dict[Term, Symbol]:
    """Ra = ⅓·(α·N̄·Ap + RF) long-term, and twice that short-term."""
    third = fraction(1, 3) * (k.get("bearing.alpha", "α") * N * Ap + RF)
    long = s.step("bearing.Ra_long", "R_aL", third, "kN", k.source)
    twice = k.get("bearing.short_term_factor", "k_S") * long
    return {"long": long, "short": s.step("bearing.Ra_short", "R_aS", twice, "kN", PRACTICE)}


def pile_weight(s: Scope, k: Coefficients, segments: Sequence[Segment]) -> Symbol:
    """wp, less the buoyancy."""
    volume = total(segment.c.Ac * segment.length for segment in segments)
    weight = k.get("bearing.buoyant_unit_weight", "γ′") * volume
    return s.step("bearing.wp", "w_p", weight, "kN", MECHANICS)


def uplift(s: Scope, k: Coefficients, term: Term, RF: Symbol, wp: Symbol) -> Symbol:
    """tRa = 4/15·RF + wp long-term, and 8/15·RF + wp short-term."""
    label, share, mark = {
        "long": ("bearing.Rt_long", "bearing.uplift_long", "L"),
        "short": ("bearing.Rt_short", "bearing.uplift_short", "S"),
    }[term]
    if getattr(k.spec, f"uplift_{term}") is not None:
        return s.step(label, f"R_t{mark}", k.get(share, f"k_t{mark}") * RF + wp, "kN", k.source)
    if k.certified:  # its friction is certified for pushing only
        return s.step(label, f"R_t{mark}", wp, "kN", MECHANICS)
    return s.step(label, f"R_t{mark}", fraction(_UPLIFT[term], 15) * RF + wp, "kN", PRACTICE)
