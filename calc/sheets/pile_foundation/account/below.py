"""Weak ground under a tip."""

from collections.abc import Sequence
from dataclasses import replace

from calc.foundation.account import Finding, Trial, sentences
from calc.foundation.ground_account import fully_assessed
from calc.ground.model import HAIR, between
from calc.sheets.pile_foundation.account.further import also_trial, unless_unlogged
from calc.sheets.pile_foundation.bearing import doubts
from calc.sheets.pile_foundation.bearing import tip_ground as near
from calc.sheets.pile_foundation.bearing.solve import Bearings, Borne
from calc.sheets.pile_foundation.below_tip import ground
from calc.sheets.pile_foundation.below_tip import solve as below
from calc.sheets.pile_foundation.solve import Foundation
from calc.tracing.scope import Scope
from inputs.loads.doubts import listed
from inputs.text import Text

_JUST_BELOW = 3  # diameters


def on_soft_clay(x: Foundation) -> list[str]:
    """The keys that clay just under a tip was released with, unless other ground needs them."""
    keys = []
    for y in x.bearing.piles:
        soft = doubts.soft_below(y.pile, ground.tip_blows(y), near.tip_diameter(y.pile))
        if {checkable for _, _, checkable in soft} == {True}:
            keys.append(f"{y.pile.id}.{doubts.BearingDoubt.SOFT_BELOW.key}")
    return keys


def _named_layers(y: Borne) -> dict[str, str]:
    """The key of the doubt that each layer just under the tip raises by itself."""
    pile, D, kinds = y.pile, near.tip_diameter(y.pile), doubts.BearingDoubt
    soft = doubts.soft_below(pile, ground.tip_blows(y), D)
    named = {z.layer.mark: kinds.SOFT_BELOW for z, _, checkable in soft if not checkable}
    tip = pile.tip_depth.value
    for z in between(pile.profile.slices, tip, tip + _JUST_BELOW * D):
        if z.liquefies or z.layer.soil in ("fill", "organic"):
            named[z.layer.mark] = kinds.UNFIT_BELOW
    return {mark: f"{pile.id}.{kind.key}" for mark, kind in named.items()}


def _doubted_already(x: Foundation, tried: Sequence[Borne]) -> list[str]:
    """Those keys, if they stand for all that is tried: an answer must not hide a deeper layer."""
    named = {y.pile.id: _named_layers(y) for y in x.bearing.piles}
    keys = [
        named[y.pile.id].get(z.piece.layer.mark, "")
        for y in tried
        for z in (*ground.weak_strata(y), *ground.block_strata(y))
    ]
    return list(dict.fromkeys(keys)) if all(keys) else []


def _as_liquefied(x: Foundation, y: Borne) -> Borne:
    """With what only the trial of liquefaction finds, whether or not that trial holds."""
    profile = fully_assessed(x.conditions.grounds[y.pile.profile.name]).profile
    return replace(y, pile=replace(y.pile, profile=profile))


def _unknown(x: Foundation) -> Text | None:
    """What the log does not tell of the ground under the tips."""
    slices = (y for pile in x.piles for y in ground.slices_below(pile))
    if untested := {y.layer.mark: None for y in slices if ground.is_untested(y)}:
        return Text("why.untested_below", layers=listed(untested))
    for pile in (pile for pile in x.piles if pile.profile.layers):
        known = pile.profile.layers[-1].bottom.value - pile.tip_depth.value
        if known < _JUST_BELOW * near.tip_diameter(pile) - HAIR:
            return Text("why.log_ends_below", pile=pile.id, known=round(known, 2))
    return None


def below_tip(x: Foundation) -> Finding | Trial[Foundation]:
    unknown, piles = _unknown(x), (_as_liquefied(x, y) for y in x.bearing.piles)
    if not (tried := list(filter(below.has_ground_to_check, piles))):
        if unknown:
            return Finding("unchecked", unknown)
        return unless_unlogged(x, Finding("absent", Text("why.no_weaker_ground")))
    if "below_tip" in x.sheet.also_check:
        if not x.below_tip:
            return Finding("tried", Text("why.with_liquefaction"))
        return Finding("checked", unknown or "")

    def run(s: Scope, x: Foundation) -> Foundation:
        return replace(x, below_tip=below.solve_below_tip(s, Bearings(tried), x.drags))

    assumed = sentences([Text("assumed.spread"), *filter(None, [unknown])])
    released = on_soft_clay(x) or _doubted_already(x, tried)
    return also_trial(x, "below_tip", assumed, run, released=released)
