"""The long-term bearing capacity against the depth of the tip."""

import numpy as np

from calc.ground.slices import integral
from calc.sheets.pile_foundation.bearing.capacity import Capacities
from calc.sheets.pile_foundation.bearing.friction import strength_of, why_none
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.figure import Dots, Figure, Label, Line, Mark, Panel
from calc.tracing.items import Curve, Series
from calc.tracing.page import Page
from calc.tracing.sweep import sweep
from inputs.sheets.pile_foundation.bearing import AlphaBySoil
from inputs.text import Text

_POINTS = 200
_OTHER_FORMS: tuple[str, ...] = ("tip_N", "friction", "tip_N_least", "no_friction_length")
_OTHER_FORMS += ("above_tip_length", "below_tip_length", "below_tip_weight")


def bearing_curve(page: Page, pile: PileType, found: Capacities) -> None:
    """Only the notice's form of the capacity is plotted."""
    if not (found.tip and found.friction and found.friction.uniform):
        return
    k, Ra, force = found.k, found.bearing["long"], pile.loads.greatest("long").N
    N, RF, shaft = found.tip.ground.mean, found.friction.RF, found.friction.parts[0].shaft
    profile, slices, tip = pile.profile, pile.profile.slices, pile.tip_depth.value
    D = found.tip.D.value / 1000
    above, below = k.spec.above_tip * D, k.spec.below_tip * D
    other = any(getattr(k.spec, name) is not None for name in _OTHER_FORMS)
    if other or not above + below or isinstance(k.spec.alpha, AlphaBySoil):
        return
    end = slices[-1].bottom.value
    z = np.linspace(max(pile.head_depth.value, 0), max(min(end - below, 1.5 * tip), tip), _POINTS)
    z = np.union1d(z[1:], [tip])
    blows = [piece.N.value if piece.N else 0 for piece in slices]
    top, bottom = np.maximum(z - above, 0), np.minimum(z + below, end)
    sums = integral(slices, blows, bottom) - integral(slices, blows, top)
    mean = sums / np.maximum(bottom - top, 1e-9)
    stresses = [
        0
        if why_none(profile, x)
        else k.stress(x.layer.soil, strength_of(profile, x), shaft.factors)
        for x in slices
    ]
    start, perimeter = np.minimum(shaft.top.value, z), np.pi * shaft.D.value / 1000
    friction = (integral(slices, stresses, z) - integral(slices, stresses, start)) * perimeter
    whole, end_only = (sweep(Ra, {N: mean, RF: share}) for share in (friction, 0))
    axes = Series("z", "m", list(z)), Series("Ra", "kN", list(whole))
    page.curve(Curve("Ra_by_tip_depth", *axes))
    marks: list[Mark] = [
        Line(whole, z, "solid", Text("bearing.Ra_long")),
        Line(end_only, z, "dotted", Text("figure.end_bearing")),
        Line((force.value, force.value), (0, z[-1]), "dashed", Text("loads.N_long_max")),
        Dots([Ra.value], [tip]),
        Label((Ra.value, tip), Text("figure.at_tip", depth=tip, Ra=Ra)),
    ]
    panel = Panel(marks, Text("axis.Ra"), Text("axis.tip_depth"), y_range=(z[-1], 0))
    page.add(Figure(Text("figure.Ra_by_depth", pile=pile.id), [panel], 60))
