"""The long-term bearing capacity against the depth of the tip."""

from collections.abc import Sequence

import numpy as np

from calc.ground.slices import integral
from calc.sheets.pile_foundation.bearing.coefficients import Coefficients
from calc.sheets.pile_foundation.bearing.friction import strength_of, why_none
from calc.sheets.pile_foundation.bearing.shafts import Shaft
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.expression import Symbol
from calc.tracing.figure import Dots, Figure, Label, Line, Mark, Panel
from calc.tracing.items import Curve, Series
from calc.tracing.scope import Scope
from calc.tracing.sweep import sweep
from inputs.sheets.pile_foundation.bearing import AlphaBySoil
from inputs.text import Text

_POINTS = 200
_OTHER_FORMS: tuple[str, ...] = ("tip_N", "friction", "tip_N_least", "no_friction_length")
_OTHER_FORMS += ("above_tip_length", "below_tip_length", "below_tip_weight")


def bearing_curve(
    s: Scope, pile: PileType, k: Coefficients, shafts: Sequence[Shaft], results: Sequence[Symbol]
) -> None:
    """`results` are the tip's mean N, RF and Ra. Only the notice's form of them is plotted."""
    (N, RF, Ra), force = results, pile.loads.greatest("long").N
    profile, slices, tip = pile.profile, pile.profile.slices, pile.tip_depth.value
    D = (k.spec.tip_diameter or pile.segments[-1].outside.value) / 1000
    above, below = k.spec.above_tip * D, k.spec.below_tip * D
    other = any(getattr(k.spec, name) is not None for name in _OTHER_FORMS)
    if (
        other
        or not above + below
        or isinstance(k.spec.alpha, AlphaBySoil)
        or [x.name for x in shafts] != [""]
    ):
        return
    end = slices[-1].bottom.value
    z = np.linspace(max(pile.head_depth.value, 0), max(min(end - below, 1.5 * tip), tip), _POINTS)
    z = np.union1d(z[1:], [tip])
    blows = [piece.N.value if piece.N else 0 for piece in slices]
    top, bottom = np.maximum(z - above, 0), np.minimum(z + below, end)
    sums = integral(slices, blows, bottom) - integral(slices, blows, top)
    mean = sums / np.maximum(bottom - top, 1e-9)
    shaft = [
        0
        if why_none(profile, x)
        else k.stress(x.layer.soil, strength_of(profile, x), shafts[0].factors)
        * np.pi
        * shafts[0].D.value
        / 1000
        for x in slices
    ]
    start = np.minimum(shafts[0].top.value, z)
    friction = integral(slices, shaft, z) - integral(slices, shaft, start)
    whole, end_only = (sweep(Ra, {N: mean, RF: share}) for share in (friction, 0))
    s.page.curve(
        Curve("Ra_by_tip_depth", Series("z", "m", list(z)), Series("Ra", "kN", list(whole)))
    )
    marks: list[Mark] = [
        Line(whole, z, "solid", Text("bearing.Ra_long")),
        Line(end_only, z, "dotted", Text("figure.end_bearing")),
        Line((force.value, force.value), (0, z[-1]), "dashed", Text("loads.N_long_max")),
        Dots([Ra.value], [tip]),
        Label((Ra.value, tip), Text("figure.at_tip", depth=tip, Ra=Ra)),
    ]
    panel = Panel(marks, Text("axis.Ra"), Text("axis.tip_depth"), y_range=(z[-1], 0))
    s.page.add(Figure(Text("figure.Ra_by_depth", pile=pile.id), [panel], 60))
