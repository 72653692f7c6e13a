"""Where no beam takes a column's moment, its piles do, as axial couples."""

from typing import NamedTuple

import numpy as np

from calc.tracing.arrays import Array
from calc.tracing.expression import Symbol, indexed
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.loads.grid_lines import ACROSS, Axis
from inputs.sheets.pile_foundation.caps import Cap

_LEAST_ARM = 100  # mm
_IN_LINE = 0.01  # of a row's length: piles no farther than this from it stand in it


def _from_centroid(cap: Cap, axis: Axis) -> Array:
    offsets = np.array(cap.offsets(axis))
    return np.asarray(offsets - offsets.mean())


def couple_arms(cap: Cap, axis: Axis) -> Array | None:
    """Each pile's x of M·x/Σx², or None for piles in a line that cannot make the couple.

    It is taken from the neutral axis, which a skew layout turns so that no moment is left across.
    """
    along, across = _from_centroid(cap, axis), _from_centroid(cap, ACROSS[axis])
    if np.abs(across).max() > _IN_LINE * np.abs(along).max():
        along = along - across * (along @ across) / (across @ across)
    return along if np.abs(along).max() >= _LEAST_ARM else None


class Couple(NamedTuple):
    moment: Symbol
    arm: Symbol
    squares: Symbol
    force: Symbol  # on the outermost pile


def couple(s: Scope, cap: Cap, axis: Axis, moment: Symbol) -> Couple | None:
    if (arms := couple_arms(cap, axis)) is None:
        return None
    s, origin = s.part(f"couple_{axis}"), cap.origin("piles")
    skew = np.abs(arms - _from_centroid(cap, axis)).max() > 0.05
    of_arm, of_squares = ("caps.arm", "caps.arms") if skew else ("beams.arm", "beams.squares")
    metres = arms / 1000
    arm = s.datum(of_arm, "a_G", round(float(np.abs(metres).max()), 4), "m", origin)
    summed = round(float(metres @ metres), 5)
    squares = s.datum(of_squares, "I_G", summed, "m2", origin, key="squares")
    notation = indexed("N_M", axis.upper())
    force = s.step("beams.couple", notation, moment * arm / squares, "kN", MECHANICS, decimals=1)
    return Couple(moment, arm, squares, force)
