"""Forces that contradict each other. The limits are ours."""

from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.expression import Symbol
from calc.tracing.lineage import lineage
from calc.tracing.scope import Scope
from inputs.reading import scalars

_FREE_LENGTH = 5  # diameters above the ground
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
    if -pile.head_depth.value > _FREE_LENGTH * pile.D.value / 1000:
        s.doubt("doubt.stands_high", pile=pile.id, height=-pile.head_depth.value)
    weight = pile.spec.bearing.buoyant_unit_weight
    water = pile.profile.water_level
    dry = water is not None and water.value >= pile.tip_depth.value
    if not dry and weight > _BUOYANT_WEIGHT and min(long.min(), short.min()) < 0:
        s.doubt("doubt.not_buoyant", pile=pile.id, weight=weight)


def has_unit(force: Symbol) -> bool:
    typed = (x.origin.typed for x in lineage([force]) if x.origin and x.unit == "kN")
    return any(scalars.number_and_unit(text)[1] for text in typed if text)
