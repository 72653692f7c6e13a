"""Which ground may settle, where the input does not say. The rule and its values are ours."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from calc.ground.cautious import WATER_LEVEL, weight_by_class, with_stresses
from calc.ground.describe import ground_scope
from calc.ground.model import COHESIVE, HAIR, Layer, Profile, Settings, Slice, between
from calc.ground.stress import WATER
from calc.sheets.pile_foundation.bearing.tip_ground import QU_PER_N
from calc.tracing.scope import Scope
from calc.tracing.sources import GROUND_MODEL

_SOFT, _VERY_SOFT = 3, 2  # N
_THICK = 15  # m of very soft clay, which may be settling with no new load on it
_LEFT_OUT = 3  # m of very soft clay under a typed base
_DRAGGING_N, _OTHER_N = {"sand": 30, "gravel": 50, "rock": 60}, 10  # for ground that has none
_INCOMPRESSIBLE = ("sand", "gravel", "rock")
_QU_PER_PC = 0.6  # cu = 0.3·pc
_AGED, _OLD = 1.2, 1.5  # the least overconsolidation of clay that is not soft, and of stiff clay
_STIFF = 100  # kN/m², of qu
_CLAY_STRAIN, _PEAT_STRAIN = 0.25, 0.45  # Cc/(1 + e0)
_LEAST_STRESS = 1  # kN/m², as the logarithm has no bound at the old surface
_STEP = 0.5  # m
_HARMLESS = 0.02  # m of settlement


def _very_soft_length(profile: Profile, top: float, bottom: float) -> float:
    clay = (x for x in profile.slices if x.layer.soil in COHESIVE)
    return sum(x.overlap(top, bottom) for x in clay if x.N and x.N.value <= _VERY_SOFT)


def left_out(profile: Profile, tip: float) -> float | None:
    """The length of very soft clay under a typed base, where that is a doubt of its own."""
    base = profile.ground.consolidating_to
    length = _very_soft_length(profile, base, tip) if base else 0
    return length if length >= _LEFT_OUT - HAIR else None


def _is_load(layer: Layer) -> bool:
    """Layer 0 is the ground that will be raised above the boring's mouth."""
    return layer.soil == "fill" or not layer.number


def _qu(piece: Slice) -> float | None:
    if qu := piece.layer.typed.get("qu"):
        return qu.value
    return QU_PER_N * piece.N.value if piece.N else None


def _is_soft(piece: Slice) -> bool:
    """Clay of no known strength may be."""
    if piece.layer.soil != "clay":
        return piece.layer.soil == "organic"
    if piece.N and not piece.borrowed:
        return piece.N.value <= _SOFT
    return (_qu(piece) or 0) <= QU_PER_N * _SOFT


def _stresses(profile: Profile, z: float) -> tuple[float, float]:
    """σ′z of the natural ground alone, and with the fill."""
    water = profile.water_level.value if profile.water_level else WATER_LEVEL
    natural, fill = 0.0, 0.0
    for x in between(profile.layers, 0, z):
        weight = x.typed["unit_weight"].value if "unit_weight" in x.typed else weight_by_class(x)
        stress = max(weight * x.overlap(0, z) - WATER.value * x.overlap(water, z), 0)
        natural, fill = (natural, fill + stress) if _is_load(x) else (natural + stress, fill)
    natural = max(natural, _LEAST_STRESS)
    return natural, natural + fill


def _strain(profile: Profile, piece: Slice, z: float) -> float:
    """Past the yield stress pc. Soft ground is taken as normally consolidated."""
    layer, soft = piece.layer, _is_soft(piece)
    if _is_load(layer) or layer.soil in _INCOMPRESSIBLE or (_qu(piece) is None and not soft):
        return 0
    (before, after), qu = _stresses(profile, z), _qu(piece) or 0
    pc = before if soft else max(qu / _QU_PER_PC, (_OLD if qu >= _STIFF else _AGED) * before)
    ratio = _PEAT_STRAIN if layer.soil == "organic" else _CLAY_STRAIN
    return ratio * math.log10(max(after / pc, 1))


def _compressions(profile: Profile, tip: float) -> Iterator[tuple[Slice, float]]:
    """In m, of each thin step of the slices that a pile reaches, from the lowest up."""
    for piece in reversed(between(profile.slices, 0, tip)):
        thickness = piece.bottom.value - piece.top_depth
        count = math.ceil(thickness / _STEP)
        for step in range(count):
            z = piece.bottom.value - (step + 0.5) * thickness / count
            yield piece, _strain(profile, piece, z) * thickness / count


def _base_under_fill(profile: Profile, tip: float) -> float:
    """That of the deepest compressed band whose top settles enough to drag a pile; else 0."""
    settlement = 0.0
    if any(map(_is_load, profile.layers)):
        for _, band in groupby(_compressions(profile, tip), lambda step: step[1] > 0):
            pieces, compressions = zip(*band, strict=True)
            settlement += sum(compressions)
            if settlement > _HARMLESS:
                return float(pieces[0].bottom.value)
    return 0


def settling_base(profile: Profile, tip: float) -> float:
    """The depth to which the ground along a pile may settle. It is 0 where none does."""
    base, unstated = _base_under_fill(profile, tip), profile.ground.consolidating_to is None
    if unstated and _very_soft_length(profile, 0, tip) >= _THICK - HAIR:
        soft = filter(_is_soft, between(profile.slices, 0, tip))
        return max([base, *(x.bottom.value for x in soft)])
    return base


def settling_to(s: Scope, profile: Profile, base: float) -> Profile:
    """For a trial: the ground as if `consolidating_to` had been typed.

    A missing N is supplied only where it drags. It is marked as borrowed, so it holds nothing.
    """
    s, ground = ground_scope(s, profile.name), profile.ground
    settings = Settings(ground.model_copy(update={"consolidating_to": base}), s)
    profile = with_stresses(s, profile)

    def with_N(x: Slice) -> Slice:
        if x.N or x.layer.soil in COHESIVE or x.top_depth > base - HAIR:
            return x
        own, N = s.part(f"slice{x.mark}"), _DRAGGING_N.get(x.layer.soil, _OTHER_N)
        return replace(x, N=own.step("ground.N", "N", N, "", GROUND_MODEL), borrowed=True)

    return replace(profile, settings=settings, slices=list(map(with_N, profile.slices)))
