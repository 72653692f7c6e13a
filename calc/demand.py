"""What the four strength methods share: a check against the user's shear, when one is given."""

from calc.sources import MECHANICS
from calc.tracing.expression import Symbol
from calc.tracing.trace import Scope
from inputs.model import Model


def check_demand(s: Scope, sheet: Model, capacity: Symbol) -> None:
    if getattr(sheet, "Q", None) is None:
        return
    s.heading(1, "strength.check_heading")
    Q = s.given("force.Q", "Q", sheet)
    if Q.value < 0:
        Q = s.step("force.Q", "|Q|", abs(Q), "kN", MECHANICS, key="Q_abs")
    s.check("check.shear", Q, capacity)
    s.note("strength.no_safety_factor")
