"""What the trials of axial force share."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from calc.foundation.account import Finding, Trial
from calc.foundation.ground_account import NO_LAYERS
from calc.sheets.pile_foundation.bearing.solve import Bearings, solve_bearing
from calc.sheets.pile_foundation.below_tip import solve as below
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.negative_friction.solve import solve_negative_friction
from calc.sheets.pile_foundation.solve import Foundation
from calc.tracing.scope import Scope
from inputs.sheets.pile_foundation.sheet import Further
from inputs.text import Text


def for_trial(piles: Sequence[PileType]) -> list[PileType]:
    """What a trial reads of the ground's settings stays out of the book."""
    return [replace(pile, profile=pile.profile.for_trial(Scope.scratch())) for pile in piles]


def _asking(x: Foundation, way: Further) -> Foundation:
    return replace(x, sheet=x.sheet.model_copy(update={"also_check": (*x.sheet.also_check, way)}))


def borne_again(s: Scope, x: Foundation, piles: Sequence[PileType]) -> Foundation:
    """Only for these pile types. Their governing cases stand for every column's."""
    sheet, fresh = x.sheet, {pile.id: pile for pile in piles}
    bearing = solve_bearing(s, piles, sheet.settlement is not None, sheet.also_check)
    found, stresses = bearing.capacities, x.bodies.stresses
    drags = solve_negative_friction(s, sheet.negative_friction, piles, found, stresses)
    if "below_tip" in sheet.also_check:
        below.solve_below_tip(s, bearing, drags)
    borne = {y.pile.id: y for y in (*x.bearing.piles, *bearing.piles)}
    every = [fresh.get(pile.id, pile) for pile in x.piles]
    dragged = [*(y for y in x.drags.dragged if y.pile.id not in fresh), *drags.dragged]
    drags = replace(x.drags, rule=drags.rule or x.drags.rule, dragged=dragged)
    return replace(x, piles=every, bearing=Bearings(list(borne.values())), drags=drags)


def also_trial(
    x: Foundation,
    way: Further,
    assumed: Text,
    run: Callable[[Scope, Foundation], Foundation],
    finds: Callable[[Foundation], Iterable[Text]] = lambda _: (),
    released: Sequence[str] = (),
) -> Trial[Foundation]:
    """`released` are the keys of the doubts whose job it does in this foundation."""
    keys = [*released, f"tried_{way}"]
    named = {key: key.rpartition(".")[0] for key in released}
    grounds = {pile.id: pile.profile.name for pile in x.piles}  # one ground is one cause
    return Trial(
        assumed,
        f"also_check: [{way}]",
        lambda s: run(s, _asking(x, way)),
        lambda tried: next(iter(finds(tried)), None),
        keys[0],
        other_keys=keys[1:],
        covers={
            key: [y for y in named.values() if grounds[y] == grounds[own]]
            for key, own in named.items()
        },
    )


def unless_unlogged(x: Foundation, otherwise: Finding) -> Finding:
    return otherwise if all(pile.profile.layers for pile in x.piles) else NO_LAYERS
