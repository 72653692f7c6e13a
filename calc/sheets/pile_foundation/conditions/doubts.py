"""Design conditions that contradict each other. The limits are ours."""

from calc.foundation.columns.doubts import doubt_schedule
from calc.ground.stages import assume_of_logs, doubt_ground
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.conditions.solve import Conditions
from calc.tracing.expression import Symbol
from calc.tracing.items import Declared
from calc.tracing.lineage import lineage
from calc.tracing.scope import Scope
from inputs.reading import scalars
from inputs.sections.cast_in_place import CastInPlace
from inputs.sheets.pile_foundation.sheet import PileFoundation

_FREE_LENGTH = 5  # diameters above the ground
_BUOYANT_WEIGHT = 16  # kN/m³


class ConditionsDoubt(Declared):
    NOT_CAST = "doubt.not_cast"
    GROUND_UNUSED = "doubt.ground_unused"
    NAMED_GROUND_UNUSED = "doubt.ground_unused", "ground_*_unused"


class ForceDoubt(Declared):
    """Raised again once the head moments have changed the forces."""

    SHORT_INSIDE_LONG = "doubt.short_inside_long"
    ALL_TENSION = "doubt.all_tension"
    STANDS_HIGH = "doubt.stands_high"
    NOT_BUOYANT = "doubt.not_buoyant"


def state_conditions(s: Scope, sheet: PileFoundation) -> None:
    s.assume("assume.signs", "assume.constant_axial")
    assume_of_logs(s, filter(None, [sheet.ground, *sheet.grounds.values()]))
    s.condition("foundation.condition_piles")
    s.condition("foundation.condition_loads")


def doubt_forces(s: Scope, pile: PileType) -> None:
    loads = pile.loads
    long, short = loads.values("long"), loads.values("short")
    if not loads.columns:
        # An earthquake swings the force both ways about its long-term value.
        if short.max() < long.max() or short.min() > long.min() or (short == long).all():
            s.doubt(ForceDoubt.SHORT_INSIDE_LONG, pile=pile.id, long=list(long), short=list(short))
        if long.max() <= 0:
            s.doubt(ForceDoubt.ALL_TENSION, pile=pile.id)
    if -pile.head_depth.value > _FREE_LENGTH * pile.D.value / 1000:
        s.doubt(ForceDoubt.STANDS_HIGH, pile=pile.id, height=-pile.head_depth.value)
    weight = pile.spec.bearing.buoyant_unit_weight
    water = pile.profile.water_level
    dry = water is not None and water.value >= pile.tip_depth.value
    if not dry and weight > _BUOYANT_WEIGHT and min(long.min(), short.min()) < 0:
        s.doubt(ForceDoubt.NOT_BUOYANT, pile=pile.id, weight=weight)


def doubt_conditions(s: Scope, result: Conditions) -> None:
    for ground in result.grounds.values():
        doubt_ground(s, ground)
    for pile in result.piles:
        others = [x.section for x in pile.segments if not isinstance(x.c.section, CastInPlace)]
        if pile.spec.method == "cast_in_place" and others:
            s.member(pile.id).doubt(ConditionsDoubt.NOT_CAST, pile=pile.id, name=others[0])
    if result.columns:
        doubt_schedule(s, result.columns)
    for name, ground in result.grounds.items():
        if not any(pile.profile is ground.profile for pile in result.piles):
            kind = ConditionsDoubt.NAMED_GROUND_UNUSED if name else ConditionsDoubt.GROUND_UNUSED
            s.doubt(kind, name, name=name or "ground")
    for pile in result.piles:
        doubt_forces(s.member(pile.id), pile)


def has_unit(force: Symbol) -> bool:
    typed = (x.origin.typed for x in lineage([force]) if x.origin and x.unit == "kN")
    return any(scalars.number_and_unit(text)[1] for text in typed if text)
