"""What would do, beside an NG."""

from collections.abc import Sequence

from calc.section.search import Demand, advice
from calc.sheets.pile_foundation.shear import Shear
from calc.sheets.pile_foundation.stresses import Stresses
from calc.tracing.trace import Scope
from inputs.text import Text


def advise(s: Scope, stresses: Sequence[Stresses], shears: Sequence[Shear]) -> None:
    sheared = {shear.stresses.body for shear in shears if not shear.check.ok}
    for each in stresses:
        body, loads = each.body, each.body.pile.loads
        if body in sheared or not all(check.ok for check in each.checks):
            M, Q = (body.forces.M.value, body.forces.Q.value) if body.forces else (0, 0)
            demands = [
                Demand("long", loads.values("long")),
                Demand("short", loads.possible("short"), M, Q),
            ]
            lightest = advice(demands, body.segment.c.D.value)
            s.remark(Text("body.advice", name=body.title, advice=lightest))
