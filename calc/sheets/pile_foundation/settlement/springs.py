"""The strength of the tip and of the shaft, and the tip's curve: AIJ 2019 §6.3."""

import math
from collections.abc import Mapping
from itertools import pairwise

from calc.ground.model import Profile, Slice, between
from calc.ground.stress import cohesion
from calc.sheets.pile_foundation.bearing.capacity import Tip
from calc.sheets.pile_foundation.conditions.piles import PileType, Segment
from calc.sheets.pile_foundation.settlement.transfer import Length
from calc.tracing.expression import Symbol, indexed, minimum
from calc.tracing.scope import Scope
from calc.tracing.sources import AIJ
from inputs.sheets.pile_foundation.bearing import Bearing
from inputs.sheets.pile_foundation.long_term import Settlement

SECTION = AIJ.at("6.3")
_NAMES = {
    "tip_factor": ("settlement.tip_factor", "c_p"),
    "tip_cap": ("settlement.tip_cap", "q_p,max"),
    "sand_factor": ("settlement.sand_factor", "c_s"),
    "sand_cap": ("settlement.sand_cap", "τ_s,max"),
    "clay_factor": ("settlement.clay_factor", "c_c"),
    "clay_cap": ("settlement.clay_cap", "τ_c,max"),
    "a": ("settlement.a", "a_p"),
    "n": ("settlement.n", "n_S"),
}
_PRE_BORED = (150, 9000, 2.5, 125, 1, 125, 0.3, 2)
_USUAL = {
    "driven": (300, 18_000, 2, 100, 0.8, 100, 0.3, 2),
    "cement_milk": _PRE_BORED,
    "certified": _PRE_BORED,
    "cast_in_place": (120, 7500, 3.3, 165, 1, 100, 0.23, 2.7),
}


def coefficients(s: Scope, spec: Settlement, method: str) -> dict[str, Symbol]:
    found = {}
    for (name, (label, notation)), usual in zip(_NAMES.items(), _USUAL[method], strict=True):
        typed, origin = getattr(spec, name), spec.origin(name)
        found[name] = s.datum(
            label, notation, usual if typed is None else typed, spec.unit_of(name), origin
        )
    return found


def tip_strength(s: Scope, k: Mapping[str, Symbol], tip: Tip) -> Symbol:
    qp = s.step(
        "settlement.qp", "q_p", minimum(k["tip_factor"] * tip.N, k["tip_cap"]), "kN/m2", SECTION
    )
    return s.step("settlement.Rpu", "R_pu", qp * tip.Ap, "kN", SECTION)


def tip_settlement(s: Scope, k: Mapping[str, Symbol], D: Symbol, r: Symbol) -> Symbol:
    """0.1D·[a·r + (1 − a)·r^n], where r is the tip's force over its strength."""
    return s.step(
        "settlement.Sp", "S_p", 0.1 * D * (k["a"] * r + (1 - k["a"]) * r ** k["n"]), "mm", SECTION
    )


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


def _is_removed(spec: Bearing, soil: str, z: float, tip: float) -> bool:
    """Friction that the engineer took out of the bearing holds nothing here either."""
    names = ("gamma", "gamma_0") if soil == "clay" else ("beta", "beta_0")
    nulled = getattr(spec, names[0]) == 0 and not getattr(spec, names[1]) and not spec.by_segment
    unlisted = spec.friction is not None and not any(x.top < z < x.bottom for x in spec.friction)
    return nulled or unlisted or z > tip - (spec.no_friction_length or 0)


def shaft_lengths(
    s: Scope, k: Mapping[str, Symbol], pile: PileType, rigidity: Mapping[Segment, Symbol]
) -> list[tuple[Length, Symbol | None]]:
    """From the head down, each with its τ."""
    profile, head, tip = pile.profile, pile.head_depth.value, pile.tip_depth.value
    spec = pile.spec.bearing
    start = spec.friction_from or 0
    strengths = {
        x: _shaft_strength(s, k, profile, x) for x in between(profile.slices, max(head, start), tip)
    }
    cuts = [0, start, profile.ground.consolidating_to or 0, *(x.bottom.value for x in strengths)]
    cuts += [z for part in spec.friction or () for z in (part.top, part.bottom)]
    cuts.append(tip - (spec.no_friction_length or 0))
    found = []
    for segment in pile.segments:
        top, bottom = head + segment.top, head + segment.bottom
        inside = sorted({round(z, 6) for z in cuts if top + 1e-5 < z < bottom - 1e-5})
        for upper, lower in pairwise([top, *inside, bottom]):
            middle = (upper + lower) / 2
            piece = next(
                (x for x in strengths if max(x.top_depth, start) < middle < x.bottom.value), None
            )
            soil = piece.layer.soil if piece else ""
            tau = strengths[piece] if piece and not _is_removed(spec, soil, middle, tip) else None
            per_metre = tau.value * math.pi * segment.outside.value / 1000 if tau else 0
            found.append((Length(upper, lower, rigidity[segment].value, per_metre, soil), tau))
    return found
