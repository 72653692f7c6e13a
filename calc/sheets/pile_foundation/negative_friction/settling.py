"""Which ground may settle, where the input does not say. The rule is ours."""

from dataclasses import replace

from calc.ground.cautious import with_stresses
from calc.ground.describe import ground_scope
from calc.ground.model import COHESIVE, HAIR, Profile, Settings, Slice, between
from calc.sheets.pile_foundation.bearing.tip_ground import QU_PER_N
from calc.tracing.scope import Scope
from calc.tracing.sources import GROUND_MODEL

_SOFT, _VERY_SOFT = 3, 2  # N
_FILL_N = 10  # for the drag of ground that has no N and is not clay
_THICK = 15  # m of very soft clay, which may be settling with no new load on it


def very_soft_length(profile: Profile, top: float, bottom: float) -> float:
    clay = (x for x in profile.slices if x.layer.soil in COHESIVE)
    return sum(x.overlap(top, bottom) for x in clay if x.N and x.N.value <= _VERY_SOFT)


def _is_soft(piece: Slice) -> bool:
    if piece.layer.soil != "clay":
        return piece.layer.soil == "organic"
    if (qu := piece.layer.typed.get("qu")) and (piece.N is None or piece.borrowed):
        return qu.value <= QU_PER_N * _SOFT
    return piece.N is not None and piece.N.value <= _SOFT


def settling_base(profile: Profile, tip: float) -> float | None:
    """The base of the deepest soft slice that a pile reaches, if anything makes it settle."""
    soft = [x for x in between(profile.slices, 0, tip) if _is_soft(x)]
    if not soft:
        return None
    # Layer 0 is the ground that will be raised above the boring's mouth.
    loads = (x for x in profile.layers if x.soil == "fill" or not x.number)
    loaded = any(x.top_depth < soft[-1].top_depth for x in loads)
    unstated = profile.ground.consolidating_to is None
    thick = unstated and very_soft_length(profile, 0, tip) >= _THICK - HAIR
    return soft[-1].bottom.value if loaded or thick else None


def settling_to(s: Scope, profile: Profile, base: float) -> Profile:
    """For a trial: the ground as if `consolidating_to` had been typed."""
    s, ground = ground_scope(s, profile.name), profile.ground
    settings = Settings(ground.model_copy(update={"consolidating_to": base}), s)
    profile, N = with_stresses(s, profile), s.step("ground.N", "N", _FILL_N, "", GROUND_MODEL)
    slices = [
        x if x.N or x.layer.soil in COHESIVE else replace(x, N=N, borrowed=True)
        for x in profile.slices
    ]
    return replace(profile, settings=settings, slices=slices)
