"""The strength and the curve of the tip and of the shaft: AIJ 2019 §6.3."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from calc.ground.model import Profile, Slice, between
from calc.ground.stress import cohesion
from calc.sheets.pile_foundation.bearing.capacity import Tip
from calc.sheets.pile_foundation.conditions.piles import PileType, Segment
from calc.tracing.arrays import Array
from calc.tracing.expression import Symbol, indexed, minimum
from calc.tracing.scope import Scope
from calc.tracing.sources import AIJ
from inputs.ground.soil_names import Soil
from inputs.sheets.pile_foundation.bearing import Bearing
from inputs.sheets.pile_foundation.long_term import Settlement

SECTION = AIJ.at("6.3")
_NOTATIONS = {
    "settlement.tip_factor": "c_p",
    "settlement.tip_cap": "q_p,max",
    "settlement.sand_factor": "c_s",
    "settlement.sand_cap": "τ_s,max",
    "settlement.clay_factor": "c_c",
    "settlement.clay_cap": "τ_c,max",
    "settlement.a": "a_p",
    "settlement.n": "n_S",
}
_PRE_BORED = (150, 9000, 2.5, 125, 1, 125, 0.3, 2)
_USUAL = {
    "driven": (300, 18_000, 2, 100, 0.8, 100, 0.3, 2),
    "cement_milk": _PRE_BORED,
    "certified": _PRE_BORED,
    "cast_in_place": (120, 7500, 3.3, 165, 1, 100, 0.23, 2.7),
}
# The slip, in m, at which the shaft's spring reaches each share of its strength.
_CURVES = {
    "sand": ((0, 0.005, 0.020), (0, 0.8, 1)),
    "gravel": ((0, 0.010, 0.030), (0, 0.7, 1)),
    "clay": ((0, 0.003, 0.010), (0, 0.8, 1)),
}
_LONGEST = 0.5  # m, of a length that has friction


@dataclass(frozen=True)
class Length:
    top: float  # m below ground level
    bottom: float
    EA: Symbol
    D: Symbol
    soil: Soil
    tau: Symbol | None

    @property
    def strength(self) -> float:
        """Of its friction, in kN."""
        area = math.pi * self.D.value / 1000 * (self.bottom - self.top)
        return self.tau.value * area if self.tau else 0


def coefficients(s: Scope, spec: Settlement, method: str) -> dict[str, Symbol]:
    found = {}
    for (label, notation), usual in zip(_NOTATIONS.items(), _USUAL[method], strict=True):
        name = label.removeprefix("settlement.")
        value = usual if getattr(spec, name) is None else getattr(spec, name)
        found[name] = s.datum(label, notation, value, spec.unit_of(name), spec.origin(name))
    return found


def tip_strength(s: Scope, k: Mapping[str, Symbol], tip: Tip) -> Symbol:
    capped = minimum(k["tip_factor"] * tip.N, k["tip_cap"])
    qp = s.step("settlement.qp", "q_p", capped, "kN/m2", SECTION)
    return s.step("settlement.Rpu", "R_pu", qp * tip.Ap, "kN", SECTION)


def tip_settlement(s: Scope, k: Mapping[str, Symbol], D: Symbol, r: Symbol) -> Symbol:
    """0.1D·[a·r + (1 − a)·r^n], where r is the tip's force over its strength."""
    a, n = k["a"], k["n"]
    return s.step("settlement.Sp", "S_p", 0.1 * D * (a * r + (1 - a) * r**n), "mm", SECTION)


def mobilised(soil: Soil, slip: Array) -> Array:
    """The share of the shaft's strength that a slip, in m, calls up."""
    return np.asarray(np.interp(slip, *_CURVES[soil]))


def _shaft_strength(
    s: Scope, k: Mapping[str, Symbol], profile: Profile, piece: Slice
) -> Symbol | None:
    soil, cu = piece.layer.soil, cohesion(profile, piece)
    if soil in ("sand", "gravel") and piece.N and not piece.borrowed:
        tau = minimum(k["sand_factor"] * piece.N, k["sand_cap"])
    elif soil == "clay" and cu and ("qu" in piece.layer.typed or not piece.borrowed):
        tau = minimum(k["clay_factor"] * cu, k["clay_cap"])
    else:
        return None
    own = s.part(f"shaft{piece.mark}").example(f"shaft strength {soil == 'clay'}")
    return own.step("settlement.tau", indexed("τ_u", piece.mark), tau, "kN/m2", SECTION)


def _is_removed(spec: Bearing, soil: Soil, z: float, tip: float) -> bool:
    """Friction that the engineer took out of the bearing holds nothing here either."""
    factor, constant = (spec.gamma, spec.gamma_0) if soil == "clay" else (spec.beta, spec.beta_0)
    nulled = factor == 0 and not constant and not spec.by_segment
    unlisted = spec.friction is not None and not any(x.top < z < x.bottom for x in spec.friction)
    return nulled or unlisted or z > tip - (spec.no_friction_length or 0)


def shaft_lengths(
    s: Scope, k: Mapping[str, Symbol], pile: PileType, rigidity: Mapping[Segment, Symbol]
) -> Iterator[Length]:
    """From the head down."""
    profile, head, tip = pile.profile, pile.head_depth.value, pile.tip_depth.value
    spec = pile.spec.bearing
    start = spec.friction_from or 0
    pieces = between(profile.slices, max(head, start), tip)
    strengths = {x: _shaft_strength(s, k, profile, x) for x in pieces}
    cuts = [0, start, profile.ground.consolidating_to or 0, *(x.bottom.value for x in pieces)]
    cuts += [z for part in spec.friction or () for z in (part.top, part.bottom)]
    cuts.append(tip - (spec.no_friction_length or 0))
    for segment, EA in rigidity.items():
        top, bottom = head + segment.top, head + segment.bottom
        inside = sorted({round(z, 6) for z in cuts if top + 1e-5 < z < bottom - 1e-5})
        for upper, lower in pairwise([top, *inside, bottom]):
            z = (upper + lower) / 2
            piece = next((x for x in pieces if max(x.top_depth, start) < z < x.bottom.value), None)
            soil = piece.layer.soil if piece else "unknown"
            tau = strengths[piece] if piece and not _is_removed(spec, soil, z, tip) else None
            count = math.ceil((lower - upper) / _LONGEST) if tau and tau.value else 1
            for a, b in pairwise(np.linspace(upper, lower, count + 1).tolist()):
                yield Length(a, b, EA, segment.outside, soil, tau)
