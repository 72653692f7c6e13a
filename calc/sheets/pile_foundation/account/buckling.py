"""A pile that the ground holds too weakly."""

from collections.abc import Iterator
from dataclasses import replace

from calc.foundation.account import Finding, Trial
from calc.sheets.pile_foundation.account.further import (
    CHECKED,
    also_trial,
    for_trial,
    unless_unlogged,
)
from calc.sheets.pile_foundation.buckling.doubts import BucklingDoubt, amplified
from calc.sheets.pile_foundation.buckling.solve import can_buckle, solve_buckling
from calc.sheets.pile_foundation.solve import Foundation
from calc.tracing.scope import Scope
from inputs.text import Text


def buckling(x: Foundation) -> Finding | Trial[Foundation]:
    if not (piles := list(filter(can_buckle, x.piles))):
        return unless_unlogged(x, Finding("absent", Text("why.held_throughout")))
    if "buckling" in x.sheet.also_check:
        return CHECKED

    def run(s: Scope, x: Foundation) -> Foundation:
        return replace(x, buckling=solve_buckling(s, x.sheet.lateral, for_trial(s, piles)))

    def finds(x: Foundation) -> Iterator[Text]:
        wording = BucklingDoubt.AMPLIFIED.wording
        return (Text(wording, **values) for values in amplified(x.buckling, x.bodies))

    high = [f"{pile.id}.stands_high" for pile in piles if pile.head_depth.value < 0]
    return also_trial(x, "buckling", Text("assumed.unheld"), run, finds, high)
