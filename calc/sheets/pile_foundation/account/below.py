"""Weak ground under a tip."""

from dataclasses import replace

from calc.foundation.account import Finding, Trial
from calc.sheets.pile_foundation.account.further import CHECKED, also_trial, unless_unlogged
from calc.sheets.pile_foundation.bearing import doubts
from calc.sheets.pile_foundation.bearing import tip_ground as near
from calc.sheets.pile_foundation.below_tip import solve as below
from calc.sheets.pile_foundation.solve import Foundation
from calc.tracing.scope import Scope
from inputs.loads.doubts import listed
from inputs.text import Text


def on_soft_clay(x: Foundation) -> list[str]:
    """The keys that clay just under a tip was released with, unless other ground needs them."""
    keys = []
    for y in x.bearing.piles:
        tip = y.capacities.tip
        N = tip.N.value if tip else near.mean_around(y.pile) or 0
        soft = doubts.soft_below(y.pile, N, near.tip_diameter(y.pile))
        if {checkable for _, _, checkable in soft} == {True}:
            keys.append(f"{y.pile.id}.{doubts.BearingDoubt.SOFT_BELOW.key}")
    return keys


def below_tip(x: Foundation) -> Finding | Trial[Foundation]:
    if not any(map(below.weaker_clays, x.bearing.piles)):
        clays = (y for pile in x.piles for y in below.clay_below(pile))
        if unknown := {y.layer.mark: None for y in clays if below.strength_of(y) is None}:
            return Finding("unchecked", Text("why.clay_unknown", layers=listed(unknown)))
        return unless_unlogged(x, Finding("absent", Text("why.no_weaker_clay")))
    if "below_tip" in x.sheet.also_check:
        return CHECKED

    def run(s: Scope, x: Foundation) -> Foundation:
        return replace(x, below_tip=below.solve_below_tip(s, x.bearing))

    return also_trial(x, "below_tip", Text("assumed.spread"), run, released=on_soft_clay(x))
