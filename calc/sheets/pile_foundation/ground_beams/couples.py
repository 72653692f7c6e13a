"""Where no beam takes a column's moment, its piles do, as axial couples."""

import numpy as np

from calc.tracing.arrays import Array
from calc.tracing.expression import Symbol, indexed
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from calc.tracing.tables import Entry
from inputs.loads.grid_lines import ACROSS, Axis
from inputs.sheets.pile_foundation.caps import Cap

_LEAST_ARM = 100  # mm
_SKEW = 0.01


def _arms(cap: Cap) -> dict[Axis, Array]:
    places = {axis: np.array(cap.offsets(axis)) for axis in ACROSS}
    return {axis: own - own.mean() for axis, own in places.items()}


def can_take(cap: Cap, direction: Axis) -> bool:
    """M·x/Σx² holds about principal axes only: two piles on a diagonal would tip over."""
    arms = _arms(cap)
    skew = abs(arms["x"] @ arms["y"]) > _SKEW * (arms[direction] @ arms[direction])
    return bool(np.abs(arms[direction]).max() >= _LEAST_ARM and not skew)


def couple(s: Scope, cap: Cap, direction: Axis, moment: Symbol) -> tuple[Symbol, list[Entry]]:
    """The force on the outermost pile, and its working as cells."""
    own, origin = s.part(f"couple_{direction}"), cap.origin("piles")
    arms = _arms(cap)[direction] / 1000
    arm = own.datum("beams.arm", "a_G", round(float(np.abs(arms).max()), 4), "m", origin)
    squares = own.datum("beams.squares", "I_G", round(float(arms @ arms), 5), "m2", origin)
    notation = indexed("N_M", direction.upper())
    force = own.step("beams.couple", notation, moment * arm / squares, "kN", MECHANICS, decimals=1)
    return force, [moment, arm, squares, force]
