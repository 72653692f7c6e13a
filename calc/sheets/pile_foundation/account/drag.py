"""Ground that settles along a pile."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from calc.foundation.account import CHECKED, Finding, Trial
from calc.ground.model import HAIR
from calc.sheets.pile_foundation.account.further import borne_again, unless_unlogged
from calc.sheets.pile_foundation.bearing import doubts
from calc.sheets.pile_foundation.bearing.ceiling import beyond_ground
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.negative_friction.doubts import DragDoubt
from calc.sheets.pile_foundation.negative_friction.settling import (
    left_out,
    settling_base,
    settling_to,
)
from calc.sheets.pile_foundation.solve import Foundation
from calc.tracing.scope import Scope
from inputs.text import Text


def _settling(piles: Sequence[PileType]) -> dict[str, float]:
    """The depth to which each ground may settle, by its name, where that is deeper than typed."""
    bases = dict[str, float]()
    doubted = {pile.profile.name for pile in piles if left_out(pile.profile, pile.tip_depth.value)}
    for pile in (pile for pile in piles if pile.profile.name not in doubted):
        name, base = pile.profile.name, settling_base(pile.profile, pile.tip_depth.value)
        if base > max(pile.head_depth.value, pile.profile.ground.consolidating_to or 0) + HAIR:
            bases[name] = max(bases.get(name, 0), round(base, 6))
    return bases


def _undercut_by_drag(x: Foundation, tried: Foundation, bases: Mapping[str, float]) -> Text | None:
    before = {y.pile.id: y for y in x.bearing.piles}
    for y in (y for y in tried.bearing.piles if y.pile.profile.name in bases):
        pile, base, typed = y.pile, bases[y.pile.profile.name], y.pile.spec.bearing.Ra_long
        if pile.tip_depth.value < base - HAIR:
            return Text("drag.tip_within", pile=pile.id)
        if typed and y.capacities.k.has_friction:
            left = max(typed - doubts.most_friction(pile, y.capacities.k, base) / 3, 0)
            if left < (N := pile.loads.greatest("long").N).value:
                return Text("drag.undercut", pile=pile.id, typed=typed, left=round(left, 1), N=N)
        if (excess := beyond_ground(y)) and not beyond_ground(before[pile.id]):
            return Text(doubts.BearingDoubt.BEYOND_GROUND.wording, **excess)
    return None


def negative_friction(x: Foundation) -> Finding | Trial[Foundation]:
    grounds = {pile.profile.name: pile.profile for pile in x.piles}
    typed = {name: profile.ground.consolidating_to for name, profile in grounds.items()}
    if not (bases := _settling(x.piles)):
        if any(typed.values()):
            return CHECKED
        if None not in typed.values():
            return Finding("stated", Text("drag.none"))
        return unless_unlogged(x, Finding("absent", Text("why.nothing_settles")))

    def run(s: Scope, x: Foundation) -> Foundation:
        tried = {name: settling_to(s, grounds[name], base) for name, base in bases.items()}
        piles = (pile for pile in x.piles if pile.profile.name in tried)
        return borne_again(s, x, [replace(p, profile=tried[p.profile.name]) for p in piles])

    own = {name: f"{{consolidating_to: {base:g} m}}" for name, base in bases.items()}
    named = ", ".join(f"{name}: {line}" for name, line in own.items() if name)
    lines = [f"ground: {own['']}" if "" in own else "", f"grounds: {{{named}}}" if named else ""]
    keys = ["_".join(filter(None, ("ground", name, DragDoubt.SOFT_CLAY.key))) for name in bases]
    piles_in = [[pile.id for pile in x.piles if pile.profile.name == name] for name in bases]
    return Trial(
        Text("assumed.settles", depths=[round(base, 2) for base in bases.values()]),
        ", ".join(filter(None, lines)),
        lambda s: run(s, x),
        lambda tried: _undercut_by_drag(x, tried, bases),
        keys[0],
        Text("drag.none") if all(typed[name] == 0 for name in bases) else None,
        [*keys[1:], "tried_negative_friction"],
        covers=dict(zip(keys, piles_in, strict=True)),
    )
