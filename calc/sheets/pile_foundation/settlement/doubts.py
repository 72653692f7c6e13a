"""What may be doubtful in a settlement."""

import math

from calc.sheets.pile_foundation.settlement.solve import Settlements
from calc.tracing.items import Declared
from calc.tracing.scope import Scope


class SettlementDoubt(Declared):
    SETTLES_UNHELD = "doubt.settles_unheld"
    NO_COORDINATES = "doubt.no_coordinates"


def doubt_settlement(s: Scope, result: Settlements | None) -> None:
    if result is None:
        return
    for x in result.piles:
        if x.unheld is not None and x.unheld > result.limit.value:
            own, S = s.member(x.pile.id), round(x.unheld, 1) if math.isfinite(x.unheld) else "∞"
            own.doubt(SettlementDoubt.SETTLES_UNHELD, pile=x.pile.id, S=S, limit=result.limit)
    if result.spec.angle_limit and not result.steepest and all(x.S for x in result.piles):
        s.doubt(SettlementDoubt.NO_COORDINATES)
