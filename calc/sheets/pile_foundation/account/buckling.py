"""A pile that the ground holds too weakly."""

from contextlib import suppress
from dataclasses import replace

from calc.foundation.account import CHECKED, Finding, Trial
from calc.sheets.pile_foundation.account.further import also_trial, for_trial
from calc.sheets.pile_foundation.buckling.solve import Buckled, buckled, can_buckle, check_unheld
from calc.sheets.pile_foundation.solve import Foundation
from calc.tracing.scope import Scope
from inputs.problems import BadInput
from inputs.text import Text


def _tried(s: Scope, x: Foundation) -> Foundation:
    """Ground with no modulus leaves the row unchecked, but hides no failure that can be found."""
    found, lacking = list[Buckled](), None
    for pile in filter(can_buckle, for_trial(x.piles)):
        try:
            found.append(buckled(s, x.sheet.lateral, pile, x.pushed, x.bodies))
        except BadInput as error:
            lacking = error
            with suppress(BadInput):
                check_unheld(s, x.sheet.lateral, pile)
    if lacking and all(check.ok for check in s.trace.checks):
        raise lacking
    return replace(x, buckling=found)


def buckling(x: Foundation) -> Finding | Trial[Foundation]:
    if not (piles := list(filter(can_buckle, x.piles))):
        return Finding("absent", Text("why.no_compression"))
    if "buckling" in x.sheet.also_check:
        return CHECKED
    high = [f"{pile.id}.stands_high" for pile in piles if pile.head_depth.value < 0]
    return also_trial(x, "buckling", Text("assumed.unheld"), _tried, released=high)
