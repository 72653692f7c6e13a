"""What else may change the axial force on a pile."""

from dataclasses import replace

from calc.foundation.account import CHECKED, Finding, Trial
from calc.foundation.ground_account import lines_of
from calc.ground.cautious import WATER_LEVEL
from calc.sheets.pile_foundation.account.again import again, standing_in, trial_again
from calc.sheets.pile_foundation.lateral.solve import is_placed
from calc.sheets.pile_foundation.solve import Foundation
from calc.tracing.expression import unnamed
from inputs.sheets.pile_foundation.ground_beams import GroundBeams
from inputs.text import Text

_LEAST_LEVER = 500  # mm


def bend_back(x: Foundation) -> Finding | Trial[Foundation]:
    if x.sheet.schedule_holds_bend_back and not x.sheet.ground_beams:
        return Finding("stated", Text("why.held_bend_back"))
    if x.pushed and x.sheet.carries_bend_back:
        return CHECKED
    if not (x.pushed and is_placed(x.piles)):
        return Finding("unchecked", Text("why.not_asked", field="ground_beams"))
    lever = max(round(1000 * min(pile.head_depth.value for pile in x.piles) / 2), _LEAST_LEVER)
    sheet = x.sheet.model_copy(update={"ground_beams": GroundBeams(lever=lever)})
    assumed, lines = Text("assumed.beams", lever=lever), f"ground_beams: {{lever: {lever} mm}}"
    return trial_again(x, assumed, lines, lambda s: again(s, x, sheet))


def buoyancy(x: Foundation) -> Finding | Trial[Foundation]:
    """Water that takes half a footing's weight matters only where a pile is nearly pulled."""
    light = [
        pile
        for pile in x.piles
        for load in pile.loads.columns
        if load.footing and load.least.value * load.count.value < load.footing.value
    ]
    if unknown := dict.fromkeys(y.profile.name for y in light if y.profile.water_level is None):
        level = unnamed("m", WATER_LEVEL)
        dry = (x.conditions.grounds[name] for name in unknown)
        wet = [replace(y, profile=replace(y.profile, water_level=level)) for y in dry]
        lines = lines_of({name: {"water_level": f"{WATER_LEVEL:g} m"} for name in unknown})
        assumed = Text("assumed.high_water", level=WATER_LEVEL)
        return trial_again(x, assumed, lines, lambda s: again(s, standing_in(x, wet)))
    if light or x.buoyed.lifted:
        return CHECKED
    if all(pile.loads.columns for pile in x.piles):
        return Finding("absent", Text("why.no_weight_resists"))
    return Finding("stated", Text("why.typed_range"))
