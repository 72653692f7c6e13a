"""The ground's displacement in an earthquake: typed, or by AIJ 2019 §4.5."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calc.ground.figures import movement_figure
from calc.ground.model import Layer, Movement, Profile, between, needed
from calc.ground.tables import SOIL_NAMES
from calc.tracing.arrays import Array
from calc.tracing.errors import CalculationStopped
from calc.tracing.expression import Symbol, apply, indexed, maximum, minimum, total
from calc.tracing.items import Cell, Curve, Head, Number, Series
from calc.tracing.scope import Scope
from calc.tracing.sources import AIJ, MECHANICS
from calc.tracing.tables import Entry
from inputs.ground.earthquake import Displacement
from inputs.problems import BadInput, Origin, each_of
from inputs.text import Text

_SECTION = AIJ.at("4.5")
_CONSTANTS = {"clay": (0.0028, 0.53, 25), "sand": (0.0015, 0.66, 40)}  # C1, C2, Cα
_LEVELS = {1: 0.2, 2: 1.0}
_BY_SOIL = {"sand": 1.1, "gravel": 1.4}
_GRAVITY = 9.8  # m/s²
_THICKEST = 1  # m, of a sublayer


@dataclass(frozen=True)
class _Stratum:
    layer: Layer
    H: Symbol
    weight: Symbol
    Vs: Symbol


def _velocity(s: Scope, profile: Profile, layer: Layer, H: Symbol) -> Symbol:
    """As typed, as logged, or 69·N^0.17·z^0.2 with N at least 1."""
    notation, log = indexed("V_s", layer.mark), profile.ground.boring
    middle = layer.top_depth + H.value / 2 + profile.ground.boring_level
    if typed := layer.typed.get("Vs"):
        return typed
    if log and (wave := next((x for x in log.shear_waves if x.top <= middle <= x.bottom), None)):
        return s.datum("ground.Vs", notation, wave.Vs, "m/s", Origin(log.file))
    N = profile.mean_N[layer]
    if N is None:
        raise BadInput.at(
            layer.origin, Text("error.layer_needs", number=layer.number, fields="Vs, N", window="")
        )
    z = layer.top + H / 2 if layer.top else H / 2
    estimate = 69 * (N if N.value >= 1 else maximum(N, 1)) ** 0.17 * z.number("m") ** 0.2
    for factor in filter(
        None, (_BY_SOIL.get(layer.soil), 1.3 * layer.stated.get("diluvial", False))
    ):
        estimate = estimate * factor
    return s.step("ground.Vs", notation, estimate.with_unit("m/s"), "m/s", _SECTION)


def _strata(s: Scope, profile: Profile, base: Symbol) -> list[_Stratum]:
    strata, layers = [], list(between(profile.layers, 0, base.value))
    weights = each_of(layers, lambda layer: needed(layer, "unit_weight"))
    for layer, weight in zip(layers, weights, strict=True):
        own = s.part(f"layer{layer.mark}")
        end = min(layer.bottom, base, key=lambda depth: depth.value)
        thickness = end - layer.top if layer.top else end
        H = own.working().step(
            "movement.H", indexed("H", layer.mark), thickness, "m", MECHANICS, decimals=2
        )
        work = own.working()
        Vs = _velocity(work, profile, layer, H)
        if Vs.derivation:
            s.example("Vs from N").page.add(work.group)
        strata.append(_Stratum(layer, H, weight, Vs))
    return strata


def _mode(
    strata: Sequence[_Stratum], reduced: Sequence[Symbol], period: float
) -> tuple[Array, Array, Array, Array]:
    """Depths of the nodes; each sublayer's k and each node's m, for a square metre; and u."""
    counts = [math.ceil(x.H.value / _THICKEST - 1e-9) for x in strata]
    h = np.repeat([x.H.value / n for x, n in zip(strata, counts, strict=True)], counts)
    density = np.repeat([x.weight.value / _GRAVITY for x in strata], counts)
    k = density * np.repeat([Vs.value for Vs in reduced], counts) ** 2 / h
    m = np.convolve(density * h, [0.5, 0.5])
    u, inertia = np.ones(len(m)), 0.0
    for i in range(len(k)):
        inertia += m[i] * u[i]
        u[i + 1] = u[i] - 40 / (k[i] * period**2) * inertia
    return np.concatenate([[0], np.cumsum(h)]), k, m, u


def _simplified(s: Scope, profile: Profile, spec: Displacement) -> Movement:
    assert spec.bedrock and spec.soil and spec.level

    def constant(label: str, notation: str, usual: float) -> Symbol:
        name = label.rpartition(".")[2]
        return s.datum(label, notation, getattr(spec, name) or usual, "", spec.origin(name))

    s.page.say("movement.intro", level=spec.level, soil=SOIL_NAMES[spec.soil])
    base = s.given("movement.bedrock_depth", "ΣH", spec.bedrock, "depth")
    VsB = s.given("movement.bedrock_Vs", "V_sB", spec.bedrock, "Vs")
    gB = s.given("movement.bedrock_weight", "γ_B", spec.bedrock, "unit_weight")
    L = s.datum("movement.L", "L_E", _LEVELS[spec.level], "", spec.origin("level"))
    Z, usual = s.given("movement.Z", "Z", spec), _CONSTANTS[spec.soil]
    C1, C2 = constant("movement.C1", "C_1", usual[0]), constant("movement.C2", "C_2", usual[1])
    Ca = constant("movement.C_alpha", "C_{α}", usual[2])
    table, strata = s.here(), _strata(s, profile, base)

    T0 = s.step("movement.T0", "T_0", 4 * total(x.H / x.Vs for x in strata), "s", _SECTION)
    impedance = total(x.weight * x.Vs * x.H for x in strata) / (gB * VsB * base)
    Rz = s.step("movement.Rz", "R_z", impedance, "", _SECTION)
    if Rz.value >= 1:
        raise BadInput.at(spec.origin("bedrock"), Text("error.no_bedrock", Rz=Rz))
    T, H = T0.number("s"), base.number("m")
    a = s.step("movement.alpha", "α_T", minimum(1 + L * Z * Ca * T / H, 4), "", _SECTION)
    surface = C1 * (a**2 - 1) * minimum(1.6 * a * T, 1) * base * (C2 * (1 - 1 / a**2) + 2 * Rz / a)
    Dmax = s.step("movement.Dmax", "D_max", surface, "mm", AIJ.equation("4.5.2"))
    b = s.step("movement.b", "b_V", 0.75 * (1 - apply("pow", 2, 1 - a)) / (1 - Rz), "", _SECTION)
    reduced = [
        s.part(f"layer{x.layer.mark}")
        .example("VsE")
        .step(
            "movement.VsE",
            indexed("V_sE", x.layer.mark),
            x.Vs * (x.weight * x.Vs / (gB * VsB)) ** b,
            "m/s",
            _SECTION,
        )
        for x in strata
    ]
    rows: list[list[Entry]] = [
        [("ground.layer", x.layer.mark), x.H, x.weight, x.Vs, VsE]
        for x, VsE in zip(strata, reduced, strict=True)
    ]
    table.page.table(Text("movement.strata"), rows)
    s.trace.headline += [T0, Dmax]
    return _distribute(
        s, profile, _mode(strata, reduced, a.value * T0.value), [Dmax, a, T0, *reduced]
    )


def _distribute(
    s: Scope, profile: Profile, mode: Sequence[Array], basis: Sequence[Symbol]
) -> Movement:
    """Scales u from Dmax at the surface to zero at the bedrock, and adds the liquefied slices."""
    z, k, m, u = mode
    if (np.diff(u) >= 0).any():
        raise CalculationStopped(f"{s.prefix}u", Text("movement.no_mode"))
    shaken = basis[0].value * (u - u[-1]) / (1 - u[-1])
    states = [x.liquefied for x in profile.slices if x.liquefied]
    depths = np.union1d(z, [end for x in states for end in (x.top, x.bottom)])

    def sheared(at: Array) -> Array:
        """γcy in % times metres, as mm."""
        return sum(
            (10 * x.strain.value * np.clip(x.bottom - at, 0, x.bottom - x.top) for x in states),
            0 * at,
        )

    heads = [Head("", "z", "m"), Head("", "k_i", "kN/m3"), Head("", "m_i"), Head("", "u_i")]
    heads += [
        Head(Text("movement.shaken"), "", "mm"),
        Head("", "Σγ_cy·h_l", "mm"),
        Head("", "y_g", "mm"),
    ]
    columns = zip(z, [*k, None], m, u, shaken, sheared(z), strict=True)
    rows: list[list[Cell]] = [
        [
            Number(a, 2),
            b and Number(b),
            Number(c),
            Number(d, 4),
            Number(e, 1),
            Number(f, 1),
            Number(e + f, 1),
        ]
        for a, b, c, d, e, f in columns
    ]
    s.routine("movement.distribution").page.table(
        Text("movement.distribution"), rows, Text("movement.note"), heads=heads
    )
    return Movement(
        depths,
        np.interp(depths, z, shaken, right=0) + sheared(depths),
        basis,
        Movement(z, shaken, basis),
    )


def _typed(s: Scope, spec: Displacement) -> Movement:
    rows = []
    for number, point in enumerate(spec.profile or (), 1):
        own = s.part(f"point{number}").working()
        rows.append(
            [
                own.given("movement.depth", indexed("z_g", number), point),
                own.given("movement.y", indexed("y_g", number), point),
            ]
        )
    s.page.table(Text("movement.typed"), rows, Text("movement.typed_note"))
    z, y = np.array([[cell.value for cell in row] for row in rows]).T
    return Movement(z, y, [cell for row in rows for cell in row])


def ground_movement(s: Scope, profile: Profile, spec: Displacement) -> Movement:
    movement = _typed(s, spec) if spec.profile else _simplified(s, profile, spec)
    s.page.curve(
        Curve(
            "yg_by_depth", Series("z", "m", list(movement.z)), Series("yg", "mm", list(movement.y))
        )
    )
    s.page.add(movement_figure(profile, movement))
    return movement
