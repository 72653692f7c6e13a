"""Assesses each slice, and marks those that liquefy."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from calc.ground.liquefaction import charts
from calc.ground.liquefaction.method import Safety, Shaking, cyclic_displacement, potential, safety
from calc.ground.model import HAIR, Liquefied, Profile, Slice, layer_needs, needed
from calc.ground.slices import slice_bottom
from calc.ground.stress import water_level
from calc.tracing.expression import Constant, Expr, Symbol, indexed, maximum, minimum
from calc.tracing.items import Group
from calc.tracing.recipes import value_in
from calc.tracing.scope import Scope
from calc.tracing.sources import GROUND_MODEL, MECHANICS
from inputs.ground.earthquake import Liquefaction
from inputs.problems import each_of

_NEVER_SANDY = ("clay", "organic", "rock")  # so that they need no fines


@dataclass(frozen=True)
class Assessed:
    piece: Slice
    found: Safety
    h: Symbol | None  # of a liquefied slice, under water
    working: Group


@dataclass(frozen=True)
class Assessment:
    """PL and Dcy inform; they pass no check."""

    spec: Liquefaction
    before: Profile
    profile: Profile  # with the liquefied slices marked
    shaking: Shaking
    assessed: Sequence[Assessed]
    PL: Symbol
    Dcy: Symbol


def _by_metre(s: Scope, piece: Slice, water: float, deepest: float) -> Iterator[Slice]:
    """A layer with one N is cut at the water and at whole metres, since FL changes with depth."""
    top, bottom = piece.top_depth, piece.bottom.value
    cuts = {water, *range(math.ceil(max(water, top)), math.floor(min(bottom, deepest)) + 1)}
    upper = piece.top
    inside = sorted(z for z in cuts if top + 0.05 < z < bottom - 0.05)
    for number, depth in enumerate(inside, 1):
        mark = f"{piece.mark}s{number}"
        end = slice_bottom(s.part(f"layer{mark}"), mark, Constant(depth, "m"), 2)
        yield replace(piece, mark=mark, top=upper, bottom=end)
        upper = end
    yield replace(piece, mark=f"{piece.mark}s{len(inside) + 1}", top=upper) if inside else piece


def _fines(piece: Slice, limit: float) -> Symbol | None:
    """None for a slice that is not to be assessed."""
    layer, wanted = piece.layer, piece.layer.stated.get("assess")
    tested = piece.test.fines if piece.thickness and piece.test else None
    fines = tested or layer.typed.get("fines")
    if wanted is False or (fines is None and layer.soil in _NEVER_SANDY and not wanted):
        return None
    fines = fines or needed(layer, "fines")
    if fines.value > limit and not wanted:
        return None
    if piece.N is None:
        raise layer_needs(layer, "N")
    return fines


def _depth(piece: Slice) -> Expr:
    """A typed test's depth, or the middle of a logged one or of a slice that has none."""
    test = piece.test if piece.thickness else None
    if test is None:
        return (piece.top + piece.bottom) / 2 if piece.top else piece.bottom / 2
    return test.depth + test.reading[1] / 2 if test.reading else test.depth


def _assess(
    s: Scope, profile: Profile, k: Shaking, piece: Slice, spec: Liquefaction
) -> Assessed | None:
    water, mark, z = water_level(profile), piece.mark, _depth(piece)
    if not max(water.value - HAIR, HAIR) <= value_in(z, "m") <= spec.depth_limit + HAIR:
        return None
    if (fines := _fines(piece, spec.fines_limit)) is None:
        return None
    s = s.part(f"spt{mark[1:]}" if piece.thickness else f"layer{mark}").working()
    if not isinstance(z, Symbol):
        z = s.step("liquefaction.z", indexed("z_m", mark), z, "m", GROUND_MODEL, decimals=2)
    if piece.thickness is None:
        s = s.part("mid")  # a layer has a σz and a kh_factor of its own
    found = safety(s, profile, k, piece, z, fines)
    if found.FL.value >= 1:
        return Assessed(piece, found, None, s.group)
    factor = charts.kh_factor(s, found.Na, z, indexed("r_k", mark))
    strain = charts.cyclic_strain(s, found.Na, found.L, mark)
    wet = minimum(piece.bottom, Constant(spec.depth_limit, "m")) - maximum(piece.top or 0, water)
    wet = maximum(wet, 0) if value_in(wet, "m") < 0 else wet
    h = s.step("liquefaction.h", indexed("h_l", mark), wet, "m", MECHANICS, decimals=3)
    bottom = min(piece.bottom.value, spec.depth_limit)
    liquefied = Liquefied(factor, strain, bottom - h.value, bottom)
    return Assessed(replace(piece, liquefied=liquefied), found, h, s.group)


def solve_liquefaction(s: Scope, profile: Profile, spec: Liquefaction) -> Assessment:
    water = water_level(profile).value
    k = Shaking(
        amax=s.given("liquefaction.acceleration", "a_max", spec),
        M=s.given("liquefaction.magnitude", "M_J", spec),
        a=s.given("liquefaction.a", "a_R", spec),
        Cr=s.given("liquefaction.Cr", "C_r", spec),
        Cs=s.given("liquefaction.Cs", "C_s", spec),
    )

    def divided(piece: Slice) -> list[Slice]:
        wet = piece.overlap(water, spec.depth_limit) > HAIR
        whole = piece.thickness or not wet or _fines(piece, spec.fines_limit) is None
        return [piece] if whole else list(_by_metre(s, piece, water, spec.depth_limit))

    slices = [piece for pieces in each_of(profile.slices, divided) for piece in pieces]
    tried = each_of(slices, lambda piece: _assess(s, profile, k, piece, spec))
    slices = [x.piece if x else piece for piece, x in zip(slices, tried, strict=True)]
    assessed = [x for x in tried if x]
    PL = potential(s, [(x.found, x.h) for x in assessed if x.h])
    strains = [(x.piece.liquefied.strain, x.h) for x in assessed if x.h and x.piece.liquefied]
    Dcy = cyclic_displacement(s, strains)
    return Assessment(spec, profile, replace(profile, slices=slices), k, assessed, PL, Dcy)
