"""Where negative friction is left out, or made light of. The limits are ours."""

from collections.abc import Sequence

from calc.ground.describe import ground_scope
from calc.ground.model import COHESIVE, HAIR
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.scope import Scope
from inputs.sheets.pile_foundation.long_term import NegativeFriction

_SOFT_CLAY = 2  # N
_THICK_CLAY = 15  # m
_LEFT_OUT = 3  # m of it under the stated base
_LEAST = {
    "reduction": 0.6,  # of an open-ended pipe
    "neutral_point": 0.8,
    "clay_factor": 0.3,
    "sand_constant": 30,
    "sand_factor": 2,
    "safety_factor": 1.2,
}


def _doubt_soft_clay(s: Scope, pile: PileType) -> None:
    base, own = pile.profile.ground.consolidating_to, ground_scope(s, pile.profile.name)
    soft = (
        x
        for x in pile.profile.slices
        if x.layer.soil in COHESIVE and x.N and x.N.value <= _SOFT_CLAY
    )
    thickness = sum(x.overlap(base or 0, pile.tip_depth.value) for x in soft)
    if base is None and thickness >= _THICK_CLAY - HAIR:
        own.doubt("doubt.soft_clay", thickness=round(thickness, 2))
    elif base and thickness >= _LEFT_OUT - HAIR:
        own.doubt("doubt.soft_below_base", base=base, thickness=round(thickness, 2))


def doubt_drag(s: Scope, spec: NegativeFriction, piles: Sequence[PileType]) -> None:
    for pile in piles:
        _doubt_soft_clay(s, pile)
    typed = {name: value for name, value in spec if name in spec.model_fields_set}
    if typed and not any(pile.profile.ground.consolidating_to for pile in piles):
        s.doubt("doubt.drag_unused")
    elif fields := [name for name, x in typed.items() if x is not None and x < _LEAST[name]]:
        s.doubt("doubt.lenient_drag", fields=fields)
