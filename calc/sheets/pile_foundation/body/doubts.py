"""A check that the layers make worse than Chang's uniform ground does. The limit is ours."""

from calc.section.shear import doubt_shear_constants
from calc.sheets.pile_foundation.body.solve import Bodies
from calc.tracing.items import Declared
from calc.tracing.scope import Scope

_MARGIN = 0.05  # on a ratio


class BodyDoubt(Declared):
    LAYERED_WORSE = "doubt.layered_worse", "*_layered"


def doubt_bodies(s: Scope, found: Bodies) -> None:
    for body, shear in found.copita.items():
        doubt_shear_constants(body.scope(s), body.segment.c, shear.k)
    for x in found.compared:
        if x.full.severity > x.simple.severity + _MARGIN or (x.simple.ok and not x.full.ok):
            ratios = {"simple": x.simple.ratio_text, "full": x.full.ratio_text}
            s.doubt(
                BodyDoubt.LAYERED_WORSE, x.simple.key, name=x.name, check=x.simple.label, **ratios
            )
