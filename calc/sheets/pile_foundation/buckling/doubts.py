"""A pile that stands high above the ground, with no lateral force to bend it."""

from calc.sheets.pile_foundation.body.solve import Bodies
from calc.tracing.causes import one_cause
from calc.tracing.items import Declared
from calc.tracing.scope import Scope

_FREE_LENGTH = 5  # diameters above the ground


class BucklingDoubt(Declared):
    STANDS_HIGH = "doubt.stands_high"


def doubt_buckling(s: Scope, bodies: Bodies) -> None:
    # With no lateral force there is no moment to amplify, so only the height can tell.
    for pile in (x.body.pile for x in bodies.stresses if x.bent is None):
        if (height := -pile.head_depth.value) > _FREE_LENGTH * pile.D.value / 1000:
            with one_cause(own := s.member(pile.id)):
                own.doubt(BucklingDoubt.STANDS_HIGH, pile=pile.id, height=height)
