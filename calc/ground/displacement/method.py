"""The ground's displacement in an earthquake: the equations of AIJ 2019 §4.5, in order."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calc.ground.model import Layer, Profile
from calc.tracing.arrays import Array
from calc.tracing.errors import CalculationStopped
from calc.tracing.expression import Symbol, apply, indexed, maximum, minimum, total
from calc.tracing.items import Group
from calc.tracing.scope import Scope
from calc.tracing.sources import AIJ
from inputs.ground.earthquake import Displacement
from inputs.problems import BadInput
from inputs.text import Text

_SECTION = AIJ.at("4.5")
_CONSTANTS = {
    "clay": {"C1": 0.0028, "C2": 0.53, "C_alpha": 25},
    "sand": {"C1": 0.0015, "C2": 0.66, "C_alpha": 40},
}
_LEVELS = {1: 0.2, 2: 1.0}
_BY_SOIL = {"sand": 1.1, "gravel": 1.4}
_GRAVITY = 9.8  # m/s²
_THICKEST = 1  # m, of a sublayer


@dataclass(frozen=True)
class Stratum:
    layer: Layer
    H: Symbol
    weight: Symbol
    Vs: Symbol


@dataclass(frozen=True)
class Surface:
    base: Symbol  # the bedrock's depth
    strata: Sequence[Stratum]
    T0: Symbol
    alpha: Symbol
    Dmax: Symbol
    reduced: Sequence[Symbol]  # each stratum's VsE
    given: Group
    working: Group


@dataclass(frozen=True)
class Mode:
    """Of a square metre of ground."""

    z: Array  # of each node
    k: Array  # of each sublayer
    m: Array
    u: Array
    y: Array  # mm: u, scaled from Dmax at the surface to zero at the bedrock


def velocity(s: Scope, layer: Layer, N: Symbol, H: Symbol) -> Symbol:
    z = layer.top + H / 2 if layer.top else H / 2
    Vs = 69 * (N if N.value >= 1 else maximum(N, 1)) ** 0.17 * z.number("m") ** 0.2
    if layer.soil in _BY_SOIL:
        Vs = Vs * _BY_SOIL[layer.soil]
    if layer.stated.get("diluvial"):
        Vs = Vs * 1.3
    return s.step("ground.Vs", indexed("V_s", layer.mark), Vs.with_unit("m/s"), "m/s", _SECTION)


def surface(s: Scope, spec: Displacement, base: Symbol, strata: Sequence[Stratum]) -> Surface:
    assert spec.bedrock and spec.soil and spec.level
    given, usual = s.working(), _CONSTANTS[spec.soil]

    def constant(label: str, notation: str) -> Symbol:
        name = label.rpartition(".")[2]
        value = getattr(spec, name) or usual[name]
        return given.datum(label, notation, value, "", spec.origin(name))

    VsB = given.given("movement.bedrock_Vs", "V_sB", spec.bedrock, "Vs")
    gB = given.given("movement.bedrock_weight", "γ_B", spec.bedrock, "unit_weight")
    L = given.datum("movement.L", "L_E", _LEVELS[spec.level], "", spec.origin("level"))
    Z = given.given("movement.Z", "Z", spec)
    C1, C2 = constant("movement.C1", "C_1"), constant("movement.C2", "C_2")
    Ca = constant("movement.C_alpha", "C_{α}")

    T0 = s.step("movement.T0", "T_0", 4 * total(x.H / x.Vs for x in strata), "s", _SECTION)
    impedance = total(x.weight * x.Vs * x.H for x in strata) / (gB * VsB * base)
    Rz = s.step("movement.Rz", "R_z", impedance, "", _SECTION)
    if Rz.value >= 1:
        raise BadInput.at(spec.origin("bedrock"), Text("error.no_bedrock", Rz=Rz))
    T, H = T0.number("s"), base.number("m")
    a = s.step("movement.alpha", "α_T", minimum(1 + L * Z * Ca * T / H, 4), "", _SECTION)
    D = C1 * (a**2 - 1) * minimum(1.6 * a * T, 1) * base * (C2 * (1 - 1 / a**2) + 2 * Rz / a)
    Dmax = s.step("movement.Dmax", "D_max", D, "mm", AIJ.equation("4.5.2"))
    b = s.step("movement.b", "b_V", 0.75 * (1 - apply("pow", 2, 1 - a)) / (1 - Rz), "", _SECTION)
    reduced = []
    for x in strata:
        own, notation = s.part(f"layer{x.layer.mark}").example("VsE"), indexed("V_sE", x.layer.mark)
        VsE = x.Vs * (x.weight * x.Vs / (gB * VsB)) ** b
        reduced.append(own.step("movement.VsE", notation, VsE, "m/s", _SECTION))
    return Surface(base, strata, T0, a, Dmax, reduced, given.group, s.group)


def first_mode(s: Scope, found: Surface) -> Mode:
    strata, period = found.strata, found.alpha.value * found.T0.value
    counts = [math.ceil(x.H.value / _THICKEST - 1e-9) for x in strata]
    h = np.repeat([x.H.value / n for x, n in zip(strata, counts, strict=True)], counts)
    density = np.repeat([x.weight.value / _GRAVITY for x in strata], counts)
    k = density * np.repeat([Vs.value for Vs in found.reduced], counts) ** 2 / h
    m = np.convolve(density * h, [0.5, 0.5])
    u, inertia = np.ones(len(m)), 0.0
    for i in range(len(k)):
        inertia += m[i] * u[i]
        u[i + 1] = u[i] - 40 / (k[i] * period**2) * inertia
    if (np.diff(u) >= 0).any():
        raise CalculationStopped(f"{s.prefix}u", Text("movement.no_mode"))
    y = found.Dmax.value * (u - u[-1]) / (1 - u[-1])
    return Mode(np.concatenate([[0], np.cumsum(h)]), k, m, u, y)


def sheared(profile: Profile, z: Array) -> Array:
    """Σ γcy·h over the liquefied slices below each depth: % times metres, as mm."""
    states = (x.liquefied for x in profile.slices if x.liquefied)
    shears = (10 * x.strain.value * np.clip(x.bottom - z, 0, x.bottom - x.top) for x in states)
    return sum(shears, 0 * z)
