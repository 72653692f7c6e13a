"""A weight that was typed or exported is not changed, since it may allow for the water already."""

from calc.foundation.columns.cases import ColumnLoad
from calc.ground.stress import WATER
from calc.sheets.pile_foundation.bearing.solve import Bearings
from calc.sheets.pile_foundation.buoyancy.method import buoyancy
from calc.sheets.pile_foundation.conditions.caps import WITH_SOIL
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.items import Declared
from calc.tracing.recipes import value_in
from calc.tracing.scope import Scope
from inputs.loads.doubts import listed
from inputs.loads.schedule import Schedule
from inputs.sections.precast import TERMS


class BuoyancyDoubt(Declared):
    GIVEN_WEIGHT = "doubt.footing_under_water"


def _unapplied(load: ColumnLoad, pile: PileType, schedule: Schedule) -> float:
    """In kN. A footing of unknown shape is a block of soil and concrete, down to the heads."""
    water, depth = pile.profile.water_level, pile.head_depth.value
    if water is None or load.is_weight_estimated:
        return 0
    if cap := next((x for x in pile.caps if x.mark == load.column.cap), None):
        formula = buoyancy(cap, pile)
        return value_in(formula, "kN") if formula else 0
    weight = load.footing.value if load.footing else 0
    if held := schedule.held_weights.get(load.column.id):
        weight = load.force.value - held.value if held.is_force else held.value
    submerged = 1 - max(water.value, 0) / depth if depth > max(water.value, 0) else 0
    return weight * submerged * WATER.value / WITH_SOIL.value


def doubt_buoyancy(s: Scope, schedule: Schedule | None, bearing: Bearings) -> None:
    """Where an uplift check that holds would fail."""
    failing: dict[str, tuple[float, float, float]] = {}
    for x in bearing.piles:
        for load in x.pile.loads.columns:
            assert schedule
            U = _unapplied(load, x.pile, schedule)
            for term, N in zip(TERMS, (load.long_cases[-1].N, load.least), strict=True):
                pull, Rt = U / load.count.value - N.value, x.capacities.uplift[term].value
                if -N.value <= Rt < pull:
                    failing[load.column.id] = U, pull, Rt
    if failing:
        column = max(failing, key=lambda name: failing[name][1] - failing[name][2])
        U, pull, Rt = (round(size, 1) for size in failing[column])
        kind = BuoyancyDoubt.GIVEN_WEIGHT
        s.doubt(kind, columns=listed(failing), column=column, U=U, pull=pull, Rt=Rt)
