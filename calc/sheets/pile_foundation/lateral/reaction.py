"""The ground's reaction on a pile at one depth: AIJ 2019 (6.6.10) and (6.6.11), and its limit."""

from calc.ground.model import Profile, Slice, layer_needs
from calc.ground.stress import cohesion, effective_stress, total_stress
from calc.ground.subgrade import kh_factor
from calc.tracing.expression import PI, Constant, Expr, Symbol, indexed, maximum, minimum, sin, sqrt
from calc.tracing.scope import Scope
from calc.tracing.sources import AIJ, MECHANICS, PRACTICE

_SECTION = AIJ.at("6.6")
_REFERENCE = Constant(10, "mm")
_STIFFEST = 3.16  # at 1 mm and less
_DEGREES = Constant(180, "deg")


def secant(s: Scope, kh0: Symbol, slip: Symbol) -> Symbol:
    """kh0·min(3.16, (|y − yg|/10 mm)^(−1/2)), written so that it holds at no slip too."""
    softening = 1 / maximum(sqrt(abs(slip) / _REFERENCE), 1 / Constant(_STIFFEST))
    return s.step("reaction.kh", "k_hy", kh0 * softening, "kN/m3", AIJ.equation("6.6.10"))


def reaction(s: Scope, kh: Symbol, slip: Symbol, B: Symbol, py: Symbol | None) -> Symbol:
    """p, for a metre of pile, whichever way it slips."""
    pressure = kh * abs(slip)
    return s.step(
        "reaction.p", "p", (minimum(pressure, py) if py else pressure) * B, "kN/m", _SECTION
    )


def _in_sand(s: Scope, profile: Profile, piece: Slice, z: Symbol, kappa: Symbol) -> Expr:
    layer, mark = piece.layer, piece.mark
    if (phi := layer.typed.get("phi")) is None:
        if piece.N is None:
            raise layer_needs(layer, "phi, N")
        phi = s.step(
            "ground.phi",
            indexed("φ_d", mark),
            (sqrt(20 * piece.N) + 15).with_unit("deg"),
            "deg",
            PRACTICE,
        )
    sine = sin(PI * phi / _DEGREES)
    Kp = s.step("reaction.Kp", indexed("K_p", mark), (1 + sine) / (1 - sine), "", MECHANICS)
    stress = effective_stress(profile, total_stress(profile, layer, z), z)
    return (
        kappa * Kp * s.step("ground.sigma_eff", indexed("σ_ze", mark), stress, "kN/m2", MECHANICS)
    )


def plastic_limit(
    s: Scope, profile: Profile, piece: Slice, z: Symbol, B: Symbol, kappa: Symbol
) -> Symbol:
    """py: κ·Kp·σ′z in sand; in clay 2(1 + 1.4z/B)·cu, and 9cu from z = 2.5B down."""
    layer = piece.layer
    if layer.soil in ("clay", "organic") or (
        layer.soil not in ("sand", "gravel") and "qu" in layer.typed
    ):
        if (cu := cohesion(profile, piece)) is None:
            raise layer_needs(layer, "qu")
        limit = minimum(2 * (1 + 1.4 * z / B), 9) * cu
    else:
        limit = _in_sand(s, profile, piece, z, kappa)
    factor = kh_factor(piece)
    return s.step("reaction.py", "p_y", factor * limit if factor else limit, "kN/m2", _SECTION)
