"""Forces that contradict each other. The limits are ours."""

from collections.abc import Sequence

from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.trace import Scope

_SHEAR_SHARES = 0.03, 1.0  # of the long-term load


_BUOYANT_WEIGHT = 16  # kN/m³


def doubt_forces(s: Scope, pile: PileType) -> None:
    loads = pile.loads
    long, short = loads.values("long"), loads.values("short")
    if not loads.columns:
        # An earthquake swings the force both ways about its long-term value.
        if short.max() < long.max() or short.min() > long.min() or (short == long).all():
            s.doubt("doubt.short_inside_long", pile=pile.id, long=list(long), short=list(short))
        if long.max() <= 0:
            s.doubt("doubt.all_tension", pile=pile.id)
    weight = pile.spec.bearing.buoyant_unit_weight
    water = pile.profile.water_level
    dry = water is not None and water.value >= pile.tip_depth.value
    if not dry and weight > _BUOYANT_WEIGHT and min(long.min(), short.min()) < 0:
        s.doubt("doubt.not_buoyant", pile=pile.id, weight=weight)


def doubt_shear(s: Scope, shear: float, piles: Sequence[PileType]) -> None:
    """A typed range is taken at its middle."""
    weight = 0.0
    for pile in piles:
        own = pile.loads
        carried = sum(load.count.value * load.long.value for load in own.columns)
        weight += carried if own.columns else own.count.value * float(own.values("long").mean())
    least, greatest = _SHEAR_SHARES
    if weight > 0 and not least * weight <= shear <= greatest * weight:
        share = round(100 * shear / weight, 1)
        s.doubt("doubt.shear_share", shear=shear, weight=float(round(weight)), share=share)
