"""What else may lessen the bearing of a pile."""

from collections.abc import Callable

from calc.foundation.account import CHECKED, Finding, Trial
from calc.ground.model import HAIR
from calc.sheets.pile_foundation.account.below import on_soft_clay
from calc.sheets.pile_foundation.account.further import (
    also_trial,
    borne_again,
    for_trial,
    unless_unlogged,
)
from calc.sheets.pile_foundation.bearing import doubts, tip_doubts
from calc.sheets.pile_foundation.bearing import tip_ground as near
from calc.sheets.pile_foundation.bearing.solve import Borne
from calc.sheets.pile_foundation.bearing.weight import is_cast
from calc.sheets.pile_foundation.settlement.solve import solve_settlement
from calc.sheets.pile_foundation.solve import Foundation
from calc.tracing.scope import Scope
from inputs.loads.doubts import listed
from inputs.text import Text


def _faults(find: Callable[[Borne], tip_doubts.Fault | None]) -> Callable[[Foundation], list[Text]]:
    return lambda x: [fault.text for fault in map(find, x.bearing.piles) if fault]


def friction_pile(x: Foundation) -> Finding | Trial[Foundation]:
    if not (piles := list(filter(near.is_friction_pile, x.piles))):
        if covered := listed(pile.id for pile in x.piles if near.weak_tip(pile)):
            return Finding("stated", Text("why.certified_tip", piles=covered))
        return unless_unlogged(x, Finding("absent", Text("why.tips_bear")))
    if "friction_pile" in x.sheet.also_check:
        return CHECKED
    own = {f"{pile.id}.{doubts.BearingDoubt.SOFT_BELOW.key}" for pile in piles}
    return also_trial(
        x,
        "friction_pile",
        Text("assumed.idle_tip", piles=listed(pile.id for pile in piles)),
        lambda s, x: borne_again(s, x, for_trial(piles)),
        _faults(tip_doubts.friction_pile_fault),
        [key for key in on_soft_clay(x) if key in own],
    )


def _is_lowered(y: Borne) -> bool:
    tip, mean = y.capacities.tip, near.mean_around(y.pile)
    if tip is None or mean is None or not near.is_tried_near(y.pile):
        return False
    return mean < tip.N.value - HAIR


def tip_ground(x: Foundation) -> Finding | Trial[Foundation]:
    if all(near.mean_around(pile) is None for pile in x.piles):
        return Finding("unchecked", Text("why.no_N_at_tip"))
    if "tip_ground" in x.sheet.also_check:
        return CHECKED
    finds = _faults(tip_doubts.tip_ground_fault)
    if all(pile.spec.bearing.Ra_long for pile in x.piles) and not (x.sheet.settlement or finds(x)):
        return Finding("stated", Text("why.supplied_tip"))

    def run(s: Scope, x: Foundation) -> Foundation:
        if not (lowered := [y.pile for y in x.bearing.piles if _is_lowered(y)]):
            return x
        x = borne_again(s, x, for_trial(lowered))
        if x.sheet.settlement:
            solve_settlement(s, x.sheet.settlement, for_trial(x.piles), x.bearing.capacities)
        return x

    tips = ((y.pile, y.capacities.tip) for y in x.bearing.piles)
    high = [p.id for p, tip in tips if tip and doubts.overstated_mean(p, tip) is not None]
    released = [f"{name}.{doubts.BearingDoubt.TIP_N_HIGH.key}" for name in high]
    return also_trial(x, "tip_ground", Text("assumed.near_tip"), run, finds, released)


def pile_weight(x: Foundation) -> Finding | Trial[Foundation]:
    if not (piles := list(filter(is_cast, x.piles))):
        return Finding("absent", Text("why.none_cast"))
    if "pile_weight" in x.sheet.also_check:
        return CHECKED
    assumed = Text("assumed.own_weight")
    return also_trial(x, "pile_weight", assumed, lambda s, x: borne_again(s, x, for_trial(piles)))
