"""The long-term bearing capacity against the depth of the tip."""

import numpy as np

from calc.ground.model import Slice
from calc.ground.slices import integral
from calc.sheets.pile_foundation.bearing.coefficients import Coefficients
from calc.sheets.pile_foundation.bearing.friction import friction_start, strength_of, why_none
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.expression import Symbol
from calc.tracing.figure import Dots, Figure, Label, Line, Mark, Panel
from calc.tracing.items import Curve, Series
from calc.tracing.sweep import sweep
from calc.tracing.trace import Scope
from inputs.text import Text

_POINTS = 200


def _friction_per_metre(pile: PileType, k: Coefficients, piece: Slice) -> float:
    if why_none(pile.profile, piece):
        return 0
    factor, cap = ("gamma", "qu_cap") if piece.layer.soil == "clay" else ("beta", "sand_N_cap")
    stress = k.value(factor) * min(strength_of(pile.profile, piece), k.value(cap))
    return stress * np.pi * pile.D.value / 1000


def bearing_curve(
    s: Scope, pile: PileType, k: Coefficients, results: tuple[Symbol, Symbol, Symbol], force: Symbol
) -> None:
    """`results` are the tip's mean N, RF and Ra. There is no curve where either was typed."""
    N, RF, Ra = results
    slices, tip = pile.profile.slices, pile.tip_depth.value
    D = (k.spec.tip_diameter or pile.D.value) / 1000
    above, below = k.spec.above_tip * D, k.spec.below_tip * D
    if k.spec.tip_N is not None or k.spec.friction is not None or not above + below:
        return
    end = slices[-1].bottom.value
    z = np.linspace(pile.head_depth.value, max(min(end - below, 1.5 * tip), tip), _POINTS)
    z = np.union1d(z[1:], [tip])
    blows = [piece.N.value if piece.N else 0 for piece in slices]
    top, bottom = np.maximum(z - above, 0), np.minimum(z + below, end)
    sums = integral(slices, blows, bottom) - integral(slices, blows, top)
    mean = sums / np.maximum(bottom - top, 1e-9)
    shaft = [_friction_per_metre(pile, k, piece) for piece in slices]
    start = np.minimum(friction_start(pile, k).value, z)
    friction = integral(slices, shaft, z) - integral(slices, shaft, start)
    whole, end_only = (sweep(Ra, {N: mean, RF: share}) for share in (friction, 0))
    s.curve(Curve("Ra_by_tip_depth", Series("z", "m", list(z)), Series("Ra", "kN", list(whole))))
    marks: list[Mark] = [
        Line(whole, z, "solid", Text("bearing.Ra_long")),
        Line(end_only, z, "dotted", Text("figure.end_bearing")),
        Line((force.value, force.value), (0, z[-1]), "dashed", Text("loads.N_long_max")),
        Dots([Ra.value], [tip]),
        Label((Ra.value, tip), Text("figure.at_tip", depth=tip, Ra=Ra)),
    ]
    panel = Panel(marks, Text("axis.Ra"), Text("axis.tip_depth"), y_range=(z[-1], 0))
    s.add(Figure(Text("figure.Ra_by_depth", pile=pile.id), [panel], 70))
