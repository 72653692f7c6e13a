"""What the checks of a cap leave out, where it would decide the result. The limits are ours."""

import math
from collections.abc import Mapping

import numpy as np

from calc.sheets.pile_foundation.caps.reactions import Loadings
from calc.sheets.pile_foundation.caps.sections import Section
from calc.sheets.pile_foundation.conditions.caps import CapShape
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.expression import Symbol
from calc.tracing.scope import Scope
from inputs.sections.bars import LEAST_PITCH, count_and_size
from inputs.sections.precast import TERMS, Term

Loaded = Mapping[Term, Loadings]


def doubt_section(
    s: Scope, x: Section, D: float, loaded: Loaded, fs: Mapping[Term, Symbol]
) -> None:
    """A pile whose centre is just inside the column's face still has nearly half of it outside."""
    cap, axis = x.cap, x.axis.upper()
    count, size = count_and_size(x.bars.bars)
    if (pitch := x.b.value / count) < LEAST_PITCH * size:
        s.doubt("doubt.cap_crowded", cap=cap.mark, axis=axis, pitch=round(pitch, 1), size=size)
    for side in (1, -1):
        beyond = side * np.array(cap.spec.offsets(x.axis)) - cap.column[x.axis].value / 2
        shares = np.where(beyond > 0.05, 1, np.clip(beyond / D + 0.5, 0, 1))
        for term in TERMS if ((shares > 0) & (shares < 1)).any() else ():
            force = float((loaded[term].values * shares).sum(axis=1).max())
            if (tau := 1000 * force / (x.b.value * x.j.value)) > fs[term].value:
                s.doubt("doubt.cap_face", cap=cap.mark, axis=axis, tau=round(tau, 2), fs=fs[term])


def doubt_cover(
    s: Scope, cap: CapShape, pile: PileType, loaded: Loaded, fs: Mapping[Term, Symbol]
) -> None:
    """Without a `head_joint`, nothing else looks at the concrete over the head."""
    h, D = cap.depth.value - cap.embedment.value, pile.D.value
    for term in TERMS if pile.spec.head_joint is None and not cap.spec.is_under_column(D) else ():
        N = loaded[term].values[[x.load.column.pile == pile.id for x in loaded[term].each]].max()
        if (tau := 1000 * N / (math.pi * (D + h) * h)) > fs[term].value:
            s.doubt("doubt.cap_thin", cap=cap.mark, pile=pile.id, tau=round(tau, 2), fs=fs[term])
