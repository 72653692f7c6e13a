"""Where negative friction is left out, or made light of. The limits are ours."""

from calc.ground.describe import ground_scope
from calc.sheets.pile_foundation.bearing.coefficients import Coefficients
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.negative_friction.settling import left_out
from calc.sheets.pile_foundation.negative_friction.solve import Drags
from calc.tracing.causes import one_cause
from calc.tracing.items import Declared
from calc.tracing.scope import Scope

_LEAST = {
    "reduction": 0.6,  # of an open-ended pipe
    "neutral_point": 0.8,
    "clay_factor": 0.3,
    "sand_constant": 30,
    "sand_factor": 2,
    "safety_factor": 1.2,
}


class DragDoubt(Declared):
    SOFT_CLAY = "doubt.trial_fails", "soft_clay"  # the account raises it
    SOFT_BELOW_BASE = "doubt.soft_below_base"
    UNUSED = "doubt.drag_unused"
    LENIENT = "doubt.lenient_drag"
    TIP_SETTLES = "doubt.tip_settles"
    SUPPLIED = "doubt.supplied_under_drag"


def _doubt_soft_clay(s: Scope, pile: PileType) -> None:
    base, own = pile.profile.ground.consolidating_to, ground_scope(s, pile.profile.name)
    if thickness := left_out(pile.profile, pile.tip_depth.value):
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
            with one_cause(own, x.pile.profile.name):
                own.doubt(DragDoubt.TIP_SETTLES, pile=x.pile.id, tip=tip, base=x.drag.base)
        if x.drag.supplied and Coefficients(own, x.pile).has_friction:
            with one_cause(own, x.pile.profile.name):
                own.doubt(DragDoubt.SUPPLIED, pile=x.pile.id)
