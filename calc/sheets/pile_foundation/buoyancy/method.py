"""The weight of the water that a cap, with the soil on it, displaces."""

from calc.ground.stress import WATER
from calc.sheets.pile_foundation.conditions.caps import CapShape
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.expression import Expr, maximum, minimum
from calc.tracing.recipes import value_in


def buoyancy(cap: CapShape, pile: PileType) -> Expr | None:
    """None where the cap is dry, or the water level is not known."""
    if (water := pile.profile.water_level) is None:
        return None
    underside = pile.head_depth + cap.embedment
    submerged = underside - water
    if value_in(submerged, "m") <= 0:
        return None
    height = maximum(underside, cap.depth)
    if value_in(submerged, "m") > value_in(height, "m"):  # the water stands over it
        submerged = minimum(submerged, height)
    return WATER * cap.widths["x"] * cap.widths["y"] * submerged
