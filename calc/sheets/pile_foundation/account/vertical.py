"""What else may keep a pile from carrying its axial force."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from calc.foundation.account import Finding, Trial
from calc.foundation.ground_account import NO_LAYERS
from calc.ground.model import HAIR
from calc.sheets.pile_foundation.bearing import doubts, tip_doubts
from calc.sheets.pile_foundation.bearing import tip_ground as near
from calc.sheets.pile_foundation.bearing.solve import Bearings, Borne, solve_bearing
from calc.sheets.pile_foundation.bearing.weight import is_cast
from calc.sheets.pile_foundation.below_tip import solve as below
from calc.sheets.pile_foundation.buckling.doubts import BucklingDoubt, amplified
from calc.sheets.pile_foundation.buckling.solve import can_buckle, solve_buckling
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.negative_friction.doubts import DragDoubt
from calc.sheets.pile_foundation.negative_friction.settling import settling_base, settling_to
from calc.sheets.pile_foundation.negative_friction.solve import solve_negative_friction
from calc.sheets.pile_foundation.settlement.solve import solve_settlement
from calc.sheets.pile_foundation.solve import Foundation
from calc.tracing.scope import Scope
from inputs.loads.doubts import listed
from inputs.sheets.pile_foundation.sheet import Further
from inputs.text import Text

_CHECKED = Finding("checked")


def _for_trial(s: Scope, piles: Iterable[PileType]) -> list[PileType]:
    return [replace(pile, profile=pile.profile.for_trial(s)) for pile in piles]


def _asking(x: Foundation, way: Further) -> Foundation:
    return replace(x, sheet=x.sheet.model_copy(update={"also_check": (*x.sheet.also_check, way)}))


def _borne_again(s: Scope, x: Foundation, piles: Sequence[PileType]) -> Foundation:
    """Only for these pile types. Their governing cases stand for every column's."""
    sheet, fresh = x.sheet, {pile.id: pile for pile in piles}
    bearing = solve_bearing(s, piles, sheet.settlement is not None, sheet.also_check)
    found, stresses = bearing.capacities, x.bodies.stresses
    solve_negative_friction(s, sheet.negative_friction, piles, found, stresses)
    if "below_tip" in sheet.also_check:
        below.solve_below_tip(s, bearing)
    borne = {y.pile.id: y for y in (*x.bearing.piles, *bearing.piles)}
    every = [fresh.get(pile.id, pile) for pile in x.piles]
    return replace(x, piles=every, bearing=Bearings(list(borne.values())))


def _trial(
    x: Foundation,
    way: Further,
    assumed: Text,
    run: Callable[[Scope, Foundation], Foundation],
    finds: Callable[[Foundation], Iterable[Text]] = lambda _: (),
    released: Sequence[str] = (),
) -> Trial[Foundation]:
    """`released` are the keys of the doubts whose job it does in this foundation."""
    keys = [*released, f"tried_{way}"]
    return Trial(
        assumed,
        f"also_check: [{way}]",
        lambda s: run(s, _asking(x, way)),
        lambda tried: next(iter(finds(tried)), None),
        keys[0],
        other_keys=keys[1:],
    )


def _faults(find: Callable[[Borne], tip_doubts.Fault | None]) -> Callable[[Foundation], list[Text]]:
    return lambda x: [fault.text for fault in map(find, x.bearing.piles) if fault]


def _unlogged(x: Foundation, otherwise: Finding) -> Finding:
    return otherwise if all(pile.profile.layers for pile in x.piles) else NO_LAYERS


def buckling(x: Foundation) -> Finding | Trial[Foundation]:
    if not (piles := list(filter(can_buckle, x.piles))):
        return _unlogged(x, Finding("absent", Text("why.held_throughout")))
    if "buckling" in x.sheet.also_check:
        return _CHECKED

    def run(s: Scope, x: Foundation) -> Foundation:
        return replace(x, buckling=solve_buckling(s, x.sheet.lateral, _for_trial(s, piles)))

    def finds(x: Foundation) -> Iterator[Text]:
        wording = BucklingDoubt.AMPLIFIED.wording
        return (Text(wording, **values) for values in amplified(x.buckling, x.bodies))

    high = [f"{pile.id}.stands_high" for pile in piles if pile.head_depth.value < 0]
    return _trial(x, "buckling", Text("assumed.unheld"), run, finds, high)


def _settling(piles: Sequence[PileType]) -> dict[str, float]:
    """The depth to which each ground may settle, by its name, where that is not typed."""
    bases = dict[str, float]()
    for pile in (pile for pile in piles if not pile.profile.ground.consolidating_to):
        name, base = pile.profile.name, settling_base(pile.profile, pile.tip_depth.value)
        if base and base > pile.head_depth.value + HAIR:
            bases[name] = max(bases.get(name, 0), round(base, 6))
    return bases


def _undercut_by_drag(x: Foundation, bases: Mapping[str, float]) -> Text | None:
    for y in (y for y in x.bearing.piles if y.pile.profile.name in bases):
        pile, base, typed = y.pile, bases[y.pile.profile.name], y.pile.spec.bearing.Ra_long
        if pile.tip_depth.value < base - HAIR:
            return Text("drag.tip_within", pile=pile.id)
        if typed and y.capacities.k.has_friction:
            left = max(typed - doubts.most_friction(pile, y.capacities.k, base) / 3, 0)
            if left < (N := pile.loads.greatest("long").N).value:
                return Text("drag.undercut", pile=pile.id, typed=typed, left=round(left, 1), N=N)
    return None


def negative_friction(x: Foundation) -> Finding | Trial[Foundation]:
    grounds = {pile.profile.name: pile.profile for pile in x.piles}
    typed = {name: profile.ground.consolidating_to for name, profile in grounds.items()}
    if not (bases := _settling(x.piles)):
        if any(typed.values()):
            return _CHECKED
        if None not in typed.values():
            return Finding("stated", Text("drag.none"))
        return _unlogged(x, Finding("absent", Text("why.nothing_settles")))

    def run(s: Scope, x: Foundation) -> Foundation:
        tried = {name: settling_to(s, grounds[name], base) for name, base in bases.items()}
        piles = (pile for pile in x.piles if pile.profile.name in tried)
        return _borne_again(s, x, [replace(p, profile=tried[p.profile.name]) for p in piles])

    own = {name: f"{{consolidating_to: {base:g} m}}" for name, base in bases.items()}
    named = ", ".join(f"{name}: {line}" for name, line in own.items() if name)
    lines = [f"ground: {own['']}" if "" in own else "", f"grounds: {{{named}}}" if named else ""]
    keys = ["_".join(filter(None, ("ground", name, DragDoubt.SOFT_CLAY.key))) for name in bases]
    return Trial(
        Text("assumed.settles", depths=[round(base, 2) for base in bases.values()]),
        ", ".join(filter(None, lines)),
        lambda s: run(s, x),
        lambda tried: _undercut_by_drag(tried, bases),
        keys[0],
        Text("drag.none") if all(typed[name] == 0 for name in bases) else None,
        [*keys[1:], "tried_negative_friction"],
    )


def _on_soft_clay(x: Foundation) -> list[str]:
    """The keys that clay just under a tip was released with, unless other ground needs them."""
    keys = []
    for y in x.bearing.piles:
        tip = y.capacities.tip
        N = tip.N.value if tip else near.mean_around(y.pile) or 0
        soft = doubts.soft_below(y.pile, N, near.tip_diameter(y.pile))
        if {checkable for _, _, checkable in soft} == {True}:
            keys.append(f"{y.pile.id}.{doubts.BearingDoubt.SOFT_BELOW.key}")
    return keys


def friction_pile(x: Foundation) -> Finding | Trial[Foundation]:
    if not (piles := list(filter(near.is_friction_pile, x.piles))):
        if covered := listed(pile.id for pile in x.piles if near.weak_tip(pile)):
            return Finding("stated", Text("why.certified_tip", piles=covered))
        return _unlogged(x, Finding("absent", Text("why.tips_bear")))
    if "friction_pile" in x.sheet.also_check:
        return _CHECKED
    own = {f"{pile.id}.{doubts.BearingDoubt.SOFT_BELOW.key}" for pile in piles}
    return _trial(
        x,
        "friction_pile",
        Text("assumed.idle_tip", piles=listed(pile.id for pile in piles)),
        lambda s, x: _borne_again(s, x, _for_trial(s, piles)),
        _faults(tip_doubts.friction_pile_fault),
        [key for key in _on_soft_clay(x) if key in own],
    )


def below_tip(x: Foundation) -> Finding | Trial[Foundation]:
    if not any(map(below.weaker_clays, x.bearing.piles)):
        clays = (y for pile in x.piles for y in below.clay_below(pile))
        if unknown := {y.layer.mark: None for y in clays if below.strength_of(y) is None}:
            return Finding("unchecked", Text("why.clay_unknown", layers=listed(unknown)))
        return _unlogged(x, Finding("absent", Text("why.no_weaker_clay")))
    if "below_tip" in x.sheet.also_check:
        return _CHECKED

    def run(s: Scope, x: Foundation) -> Foundation:
        return replace(x, below_tip=below.solve_below_tip(s, x.bearing))

    return _trial(x, "below_tip", Text("assumed.spread"), run, released=_on_soft_clay(x))


def _is_lowered(y: Borne) -> bool:
    tip, mean = y.capacities.tip, near.mean_around(y.pile)
    if tip is None or mean is None or not near.is_tried_near(y.pile):
        return False
    return mean < tip.N.value - HAIR


def tip_ground(x: Foundation) -> Finding | Trial[Foundation]:
    if all(near.mean_around(pile) is None for pile in x.piles):
        return Finding("unchecked", Text("why.no_N_at_tip"))
    if "tip_ground" in x.sheet.also_check:
        return _CHECKED

    def run(s: Scope, x: Foundation) -> Foundation:
        if not (lowered := [y.pile for y in x.bearing.piles if _is_lowered(y)]):
            return x
        x = _borne_again(s, x, _for_trial(s, lowered))
        if x.sheet.settlement:
            solve_settlement(s, x.sheet.settlement, _for_trial(s, x.piles), x.bearing.capacities)
        return x

    tips = ((y.pile, y.capacities.tip) for y in x.bearing.piles)
    high = [p.id for p, tip in tips if tip and doubts.overstated_mean(p, tip) is not None]
    released = [f"{name}.{doubts.BearingDoubt.TIP_N_HIGH.key}" for name in high]
    finds = _faults(tip_doubts.tip_ground_fault)
    return _trial(x, "tip_ground", Text("assumed.near_tip"), run, finds, released)


def pile_weight(x: Foundation) -> Finding | Trial[Foundation]:
    if not (piles := list(filter(is_cast, x.piles))):
        return Finding("absent", Text("why.none_cast"))
    if "pile_weight" in x.sheet.also_check:
        return _CHECKED
    assumed = Text("assumed.own_weight")
    return _trial(x, "pile_weight", assumed, lambda s, x: _borne_again(s, x, _for_trial(s, piles)))
