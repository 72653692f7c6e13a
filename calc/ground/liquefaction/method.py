"""FL at one depth, then PL and Dcy: the equations of AIJ 2019 §3.2, in order."""

from collections.abc import Sequence
from dataclasses import dataclass

from calc.ground.model import Profile, Slice, needed
from calc.ground.stress import effective_stress, total_stress
from calc.tracing.expression import Constant, Expr, Symbol, indexed, sqrt, total
from calc.tracing.lookup import Lookup
from calc.tracing.scope import Scope
from calc.tracing.sources import AIJ, PRACTICE

_SECTION = AIJ.at("3.2")
_GRAVITY = Constant(9.8, "m/s2")
_FINES = {5.0: 0.0, 10.0: 6.0, 20.0: 8.0, 50.0: 11.0}  # ΔNf
_PL_TO = 20  # m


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

    def step(label: str, family: str, formula: Expr, unit: str = "") -> Symbol:
        return s.step(label, indexed(family, piece.mark), formula, unit, _SECTION)

    sigma = step("ground.sigma", "σ_z", total_stress(profile, piece.layer, z), "kN/m2")
    effective = step("ground.sigma_eff", "σ_ze", effective_stress(profile, sigma, z), "kN/m2")
    cycles, depth = 0.1 * (k.M - 1), 1 - 0.015 * z.number("m")
    L = step("liquefaction.L", "L_d", cycles * (k.amax / _GRAVITY) * (sigma / effective) * depth)
    chart = Lookup("liquefaction.dNf", indexed("ΔN_f", piece.mark), "", "%", _FINES, _SECTION)
    increment = chart.read(s, fines)
    confinement = sqrt(100 / _tested_under(profile, effective).number("kN/m2"))
    Na = step("liquefaction.Na", "N_a", piece.N * confinement + increment)
    density = 16 * sqrt(Na)
    R = step("liquefaction.R", "R_l", k.a * k.Cr * (density / 100 + (density / k.Cs) ** 14))
    FL = step("liquefaction.FL", "F_L", R / L)
    return Safety(z, piece.N, fines, sigma, effective, L, increment, Na, R, FL)


def potential(s: Scope, liquefied: Sequence[tuple[Safety, Symbol]]) -> Symbol:
    """PL, from each liquefied slice and its thickness under water."""
    shallow = ((x, h) for x, h in liquefied if x.z.value < _PL_TO)
    PL = total((1 - x.FL) * (10 - 0.5 * x.z.number("m")) * h.number("m") for x, h in shallow)
    return s.step("liquefaction.PL", "P_L′", PL, "", PRACTICE)


def cyclic_displacement(s: Scope, liquefied: Sequence[tuple[Symbol, Symbol]]) -> Symbol:
    Dcy = total(strain * h for strain, h in liquefied)
    return s.step("liquefaction.Dcy", "D_cy", Dcy, "mm", _SECTION)
