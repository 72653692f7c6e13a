"""Design forces as the user gives them."""

from calc.tracing.expression import Symbol
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.fields.model import Model


def magnitude(s: Scope, force: Symbol) -> Symbol:
    """For members that take either sign alike."""
    if force.value >= 0:
        return force
    name = force.notation
    return s.step(
        force.label.key, f"|{name}|", abs(force), force.unit, MECHANICS, key=f"{name}_abs"
    )


def check_demand(s: Scope, sheet: Model, capacity: Symbol) -> None:
    """Checks the sheet's shear `Q` against a strength, when one is given."""
    if getattr(sheet, "Q", None) is None:
        return
    s.page.heading(1, "strength.check_heading")
    Q = magnitude(s, s.given("force.Q", "Q", sheet))
    s.check("check.shear", Q, capacity)
    s.page.note("strength.no_safety_factor")
