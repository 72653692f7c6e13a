"""The factor of safety FL at one depth: the equations of AIJ 2019 §3.2, in order."""

from dataclasses import dataclass
from typing import Any

from calc.ground.model import Profile, Slice, needed
from calc.ground.stress import effective_stress, total_stress
from calc.tracing.expression import Constant, Expr, Symbol, indexed, sqrt
from calc.tracing.lookup import Lookup
from calc.tracing.scope import Scope
from calc.tracing.sources import AIJ

_SECTION = AIJ.at("3.2")
_GRAVITY = Constant(9.8, "m/s2")
_FINES = {5.0: 0.0, 10.0: 6.0, 20.0: 8.0, 50.0: 11.0}  # ΔNf


@dataclass(frozen=True)
class Shaking:
    amax: Symbol
    M: Symbol
    a: Symbol
    Cr: Symbol
    Cs: Symbol


@dataclass(frozen=True)
class Safety:
    z: Symbol
    N: Symbol
    fines: Symbol
    sigma: Symbol
    effective: Symbol
    L: Symbol
    increment: Symbol
    Na: Symbol
    R: Symbol
    FL: Symbol


def _tested_under(profile: Profile, effective: Symbol) -> Expr:
    """Ground that has since been cut away weighed on the test."""
    if profile.level and profile.level.value > 0:
        return effective + needed(profile.layers[0], "unit_weight") * profile.level
    return effective


def safety(
    s: Scope, profile: Profile, k: Shaking, piece: Slice, z: Symbol, fines: Symbol
) -> Safety:
    assert piece.N is not None

    def step(label: str, family: str, formula: Expr, unit: str = "", **more: Any) -> Symbol:
        return s.step(label, indexed(family, piece.mark), formula, unit, _SECTION, **more)

    sigma = step("ground.sigma", "σ_z", total_stress(profile, piece.layer, z), "kN/m2")
    effective = step("ground.sigma_eff", "σ_ze", effective_stress(profile, sigma, z), "kN/m2")
    cycles, depth = 0.1 * (k.M - 1), 1 - 0.015 * z.number("m")
    L = step("liquefaction.L", "L_d", cycles * (k.amax / _GRAVITY) * (sigma / effective) * depth)
    chart = Lookup("liquefaction.dNf", indexed("ΔN_f", piece.mark), "", "%", _FINES, _SECTION)
    increment = chart.read(s, fines)
    confinement = sqrt(100 / _tested_under(profile, effective).number("kN/m2"))
    Na = step("liquefaction.Na", "N_a", piece.N * confinement + increment)
    R = step(
        "liquefaction.R", "R_l", k.a * k.Cr * (16 * sqrt(Na) / 100 + (16 * sqrt(Na) / k.Cs) ** 14)
    )
    FL = step("liquefaction.FL", "F_L", R / L)
    return Safety(z, piece.N, fines, sigma, effective, L, increment, Na, R, FL)
