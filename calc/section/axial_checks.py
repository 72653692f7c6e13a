"""Checks of the axial force alone."""

from calc.section.bending import AllowableBending
from calc.tracing.expression import Symbol
from calc.tracing.items import Check
from calc.tracing.scope import Scope
from inputs.text import Text


def check_axial(
    s: Scope, bending: AllowableBending, N: Symbol, key: str, case: Text | str
) -> Check:
    if N.value < 0:
        label = "check.tension_long" if bending.term == "long" else "check.tension_short"
        return s.check(label, N, bending.Nmin, key=key, case=case)
    label = "check.compression_long" if bending.term == "long" else "check.compression_short"
    return s.check(label, N, bending.Nmax, key=key, case=case)
