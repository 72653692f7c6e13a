"""Where negative friction is left out, or made light of. The limits are ours."""

from calc.ground.describe import ground_scope
from calc.ground.model import COHESIVE, HAIR
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.negative_friction.solve import Drags
from calc.tracing.items import Declared
from calc.tracing.scope import Scope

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


class DragDoubt(Declared):
    SOFT_CLAY = "doubt.soft_clay"
    SOFT_BELOW_BASE = "doubt.soft_below_base"
    UNUSED = "doubt.drag_unused"
    LENIENT = "doubt.lenient_drag"
    TIP_SETTLES = "doubt.tip_settles"
    SUPPLIED = "doubt.supplied_under_drag"


def _doubt_soft_clay(s: Scope, pile: PileType) -> None:
    base, own = pile.profile.ground.consolidating_to, ground_scope(s, pile.profile.name)
    clay = (x for x in pile.profile.slices if x.layer.soil in COHESIVE)
    soft = (x for x in clay if x.N and x.N.value <= _SOFT_CLAY)
    thickness = sum(x.overlap(base or 0, pile.tip_depth.value) for x in soft)
    if base is None and thickness >= _THICK_CLAY - HAIR:
        own.doubt(DragDoubt.SOFT_CLAY, thickness=round(thickness, 2))
    elif base and thickness >= _LEFT_OUT - HAIR:
        own.doubt(DragDoubt.SOFT_BELOW_BASE, base=base, thickness=round(thickness, 2))


def doubt_negative_friction(s: Scope, result: Drags) -> None:
    for pile in result.piles:
        _doubt_soft_clay(s, pile)
    typed = {name: value for name, value in result.spec if name in result.spec.model_fields_set}
    if typed and not result.dragged:
        s.doubt(DragDoubt.UNUSED)
    elif fields := [name for name, x in typed.items() if x is not None and x < _LEAST[name]]:
        s.doubt(DragDoubt.LENIENT, fields=fields)
    for x in result.dragged:
        own, tip = s.member(x.pile.id), x.pile.tip_depth
        if tip.value < x.drag.base.value:
            own.doubt(DragDoubt.TIP_SETTLES, pile=x.pile.id, tip=tip, base=x.drag.base)
        if x.drag.supplied:
            own.doubt(DragDoubt.SUPPLIED, pile=x.pile.id)
