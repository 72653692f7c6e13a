"""The equations of 平成13年国土交通省告示第1113号 第5, in order.

Certificates add a few terms to them. Forces are in kN.
"""

from collections.abc import Sequence

from calc.sheets.pile_foundation.bearing.coefficients import Coefficients
from calc.sheets.pile_foundation.bearing.friction import Shaft, Stretch
from calc.sheets.pile_foundation.conditions.piles import Segment
from calc.tracing.expression import PI, Constant, Expr, Symbol, fraction, minimum, total
from calc.tracing.items import Comparison
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.sections.precast import Term
from inputs.sections.steel_pipe import SteelPipe
from inputs.text import Text

_BUOYANT_STEEL = Constant(67, "kN/m3")  # 77, less the water
_UPLIFT = {"long": 4, "short": 8}  # fifteenths of the friction
_LABELS = {
    "long": ("bearing.Rt_long", "bearing.uplift_long", "bearing.uplift_tip_long", "L"),
    "short": ("bearing.Rt_short", "bearing.uplift_short", "bearing.uplift_tip_short", "S"),
}


def design_N(s: Scope, k: Coefficients, mean: Symbol) -> Symbol:
    """N̄: the mean N near the tip, at most 60; nothing below a method's least."""
    least = k.typed("bearing.tip_N_least", "N̄_min")
    if least and (weak := Comparison(mean, "<", least)):
        return s.step("bearing.N_tip", "N̄", 0, "", k.source, when=[weak])
    cap = k.get("bearing.tip_N_cap", "N̄_max")
    return s.step("bearing.N_tip", "N̄", minimum(mean, cap), "", k.source)


def tip_area(s: Scope, k: Coefficients, D: Symbol) -> Symbol:
    """Ap, in m²: the closed tip, or a share of it."""
    plug = k.typed("bearing.plug_ratio", "η")
    return s.step("bearing.Ap", "A_p", (plug * PI if plug else PI) * D**2 / 4, "m2", k.source)


def shaft_friction(s: Scope, k: Coefficients, shaft: Shaft, stretches: Sequence[Stretch]) -> Symbol:
    """RF = (β·N̄s·Ls + γ·q̄u·Lc)·ψ, with lengths in m and qu in kN/m²."""
    terms: list[Expr] = []
    if sands := [(x.used, x.length) for x in stretches if x.used and x.soil != "clay"]:
        Ls = s.step("bearing.Ls", "L_s", total(h for _, h in sands), "m", k.source)
        Ns = s.step("bearing.Ns", "N̄_s", _mean(sands, Ls), "", k.source)
        a, b = shaft.factor(k, "bearing.beta_0", "τ_s0"), shaft.factor(k, "bearing.beta", "β_s")
        terms.append(_stress(a, b, Ns) * Ls)
    if clays := [(x.used, x.length) for x in stretches if x.used and x.soil == "clay"]:
        Lc = s.step("bearing.Lc", "L_c", total(h for _, h in clays), "m", k.source)
        qu = s.step("bearing.qu", "q̄_u", _mean(clays, Lc), "kN/m2", k.source)
        a, b = shaft.factor(k, "bearing.gamma_0", "τ_c0"), shaft.factor(k, "bearing.gamma", "γ")
        terms.append(_stress(a, b, qu) * Lc)
    if not terms:
        return s.step("bearing.RF", "R_F", 0, "kN", k.source, note=Text("bearing.no_friction"))
    psi = s.step("bearing.psi", "ψ", PI * shaft.D, "m", k.source)
    return s.step("bearing.RF", "R_F", total(terms) * psi, "kN", k.source)


def _mean(parts: Sequence[tuple[Symbol, Symbol]], length: Symbol) -> Expr:
    return parts[0][0] if len(parts) == 1 else total(x * h for x, h in parts) / length


def _stress(a: Symbol | None, b: Symbol | None, strength: Symbol) -> Expr:
    assert b is not None
    return a + b * strength if a else b * strength


def long_term_bearing(
    s: Scope, k: Coefficients, alpha: Symbol, N: Symbol, Ap: Symbol, RF: Symbol
) -> Symbol:
    """Ra = ⅓·(α·N̄·Ap + RF)."""
    return s.step("bearing.Ra_long", "R_aL", fraction(1, 3) * (alpha * N * Ap + RF), "kN", k.source)


def short_term_bearing(s: Scope, k: Coefficients, long: Symbol) -> Symbol:
    """Twice the long-term value."""
    twice = k.get("bearing.short_term_factor", "k_S") * long
    return s.step("bearing.Ra_short", "R_aS", twice, "kN", k.source)


def pile_weight(s: Scope, k: Coefficients, segments: Sequence[Segment]) -> Symbol:
    """wp, less the buoyancy. A typed unit weight is the concrete's, if the pile has any."""
    pipes = [x.c.As * x.length for x in segments if isinstance(x.c.section, SteelPipe)]
    volumes = [x.c.Ac * x.length for x in segments if not isinstance(x.c.section, SteelPipe)]
    if not volumes and "buoyant_unit_weight" in k.spec.model_fields_set:
        volumes, pipes = pipes, []
    terms = [k.get("bearing.buoyant_unit_weight", "γ′") * total(volumes)] if volumes else []
    if pipes:
        steel = s.step("pipe.buoyant_weight", "γ′_s", _BUOYANT_STEEL, "kN/m3", MECHANICS)
        terms.append(steel * total(pipes))
    return s.step("bearing.wp", "w_p", total(terms), "kN", MECHANICS)


def uplift(
    s: Scope, k: Coefficients, term: Term, wp: Symbol, RF: Symbol | None, tip: Expr | None
) -> Symbol:
    """tRa = 4/15·RF + wp long-term, and 8/15·RF + wp short-term. `tip` is N̄·Ap."""
    label, share_label, tip_label, mark = _LABELS[term]
    terms: list[Expr] = []
    if tip and (kappa := k.typed(tip_label, f"κ_{mark}")):
        terms.append(kappa * tip)
    if RF and (share := k.typed(share_label, f"k_t{mark}")):
        terms.append(share * RF)
    elif RF and not k.certified:  # a certificate's friction is for pushing only
        terms.append(fraction(_UPLIFT[term], 15) * RF)
    return s.step(label, f"R_t{mark}", total([*terms, wp]), "kN", k.source if terms else MECHANICS)
