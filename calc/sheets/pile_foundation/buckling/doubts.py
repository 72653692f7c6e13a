"""The moment that the axial force adds to a pile which stands above the ground."""

from collections.abc import Iterator, Sequence
from typing import Any

from calc.sheets.pile_foundation.body.solve import Bodies
from calc.sheets.pile_foundation.buckling.solve import Buckled
from calc.tracing.causes import one_cause
from calc.tracing.digits import ratio_text
from calc.tracing.items import Declared
from calc.tracing.scope import Scope

_FREE_LENGTH = 5  # diameters above the ground


class BucklingDoubt(Declared):
    STANDS_HIGH = "doubt.stands_high"
    AMPLIFIED = "doubt.amplified", "stands_high"


def amplified(results: Sequence[Buckled], bodies: Bodies) -> Iterator[dict[str, Any]]:
    """Of each free-standing pile whose bending holds, but not once times 1/(1 − N/Ncr)."""
    for x in (x for x in results if x.pile.head_depth.value < 0 and x.check.ok):
        bent = (y.bent for y in bodies.stresses if y.body.pile.id == x.pile.id)
        ratio = max((y.check.severity for y in bent if y), default=0)
        factor = 1 / (1 - x.N.value / x.strut.Ncr.value)
        if ratio <= 1 < factor * ratio:
            ratios = {"before": ratio_text(ratio), "after": ratio_text(factor * ratio)}
            yield {"pile": x.pile.id, "factor": round(factor, 2), **ratios}


def doubt_buckling(s: Scope, results: Sequence[Buckled], bodies: Bodies) -> None:
    for values in amplified(results, bodies):
        with one_cause(own := s.member(values["pile"])):
            own.doubt(BucklingDoubt.AMPLIFIED, **values)
    # With no lateral force there is no moment to amplify, so only the height can tell.
    for pile in (x.body.pile for x in bodies.stresses if x.bent is None):
        if (height := -pile.head_depth.value) > _FREE_LENGTH * pile.D.value / 1000:
            with one_cause(own := s.member(pile.id)):
                own.doubt(BucklingDoubt.STANDS_HIGH, pile=pile.id, height=height)
