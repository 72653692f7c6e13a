"""The ground in an earthquake."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from calc.foundation import ground_account as account
from calc.foundation.account import Finding, Trial
from calc.ground.displacement.solve import shortfall, solve_displacement
from calc.ground.model import COHESIVE, HAIR, between
from calc.ground.stages import SolvedGround
from calc.sheets.pile_foundation.account.again import again
from calc.sheets.pile_foundation.bearing.doubts import BearingDoubt, doubt_bearing
from calc.sheets.pile_foundation.bearing.ground_in_use import doubt_ground
from calc.sheets.pile_foundation.solve import Foundation
from calc.tracing.scope import Scope
from inputs.fields.validation import changed
from inputs.ground.earthquake import Displacement
from inputs.text import Text

# What liquefied ground does to a capacity or a spring, though no ratio shows it.
_UNDERCUT = [BearingDoubt.UNFIT_BELOW, BearingDoubt.UNFIT_FRICTION, BearingDoubt.FRICTION_FLOATS]
_UNDERCUT += [BearingDoubt.SUPPLIED_LIQUEFIES, BearingDoubt.FULL_KH, BearingDoubt.BEYOND_GROUND]
_ROUNDING = 1  # mm, by which a typed profile may fall short
_SOFT = 2  # N, of clay that moves much though it does not liquefy


def _grounds(x: Foundation) -> list[SolvedGround]:
    used = {pile.profile.name for pile in x.piles}
    return [ground for name, ground in x.conditions.grounds.items() if name in used]


def _standing_in(x: Foundation, grounds: Sequence[SolvedGround]) -> Foundation:
    """To be solved `again`."""
    named = {**x.conditions.grounds, **{each.profile.name: each for each in grounds}}
    return replace(x, conditions=replace(x.conditions, grounds=named))


def _undercut(x: Foundation) -> Mapping[tuple[str, object], Text]:
    """By each doubt's key and its layer."""
    s = Scope.scratch()
    doubt_bearing(s, x.bearing)
    doubt_ground(s, x.bearing, x.pushed.response if x.pushed else None)
    own = (doubt for doubt in s.trace.doubts.values() if doubt.kind in _UNDERCUT)
    return {(doubt.key, doubt.text.values.get("layer")): doubt.text for doubt in own}


def liquefaction(x: Foundation) -> Finding | Trial[Foundation]:
    """Each ground has its own doubt's key, so those that are answered wait for the others."""
    grounds = _grounds(x)
    found = [each for each in grounds if account.newly_liquefied(each)]
    if not found:
        return account.without_trial(grounds)
    found = [each for each in found if not x.sheet.answers(account.doubt_key(each))] or found

    def finds(tried: Foundation) -> Text | None:
        if cause := next(filter(None, map(account.contradiction, found)), None):
            return cause
        after = _undercut(tried)
        before = _undercut(x) if after else {}
        return next((text for key, text in after.items() if key not in before), None)

    return Trial(
        account.assumed_of(found),
        account.lines_of({each.profile.name: account.plan_of(each).added for each in found}),
        lambda s: again(s, _standing_in(x, [account.fully_assessed(each) for each in found])),
        finds,
        account.doubt_key(found[0]),
    )


def _falls_short(x: Foundation, ground: SolvedGround) -> bool:
    """Of the liquefied slices' shear, anywhere under the highest head."""
    own = (pile for pile in x.piles if pile.profile.name == ground.profile.name)
    head = min(pile.head_depth.value for pile in own)
    return shortfall(ground.profile, head) > (_ROUNDING if ground.displacement else HAIR)


def _sheared(s: Scope, ground: SolvedGround) -> SolvedGround:
    typed = ground.displacement.spec.profile if ground.displacement else None
    spec = Displacement.model_construct(profile=typed, cyclic_shear=True)
    moved = solve_displacement(s.part(f"ground_{ground.profile.name}"), ground.profile, spec)
    return replace(ground, displacement=moved, profile=moved.profile)


def _key_of_shear(x: Foundation, grounds: Sequence[SolvedGround]) -> str:
    """Where only the trial liquefies the ground, that is the one cause, with the one doubt."""
    for each in grounds:
        liquefied = {piece.layer.mark for piece in each.profile.slices if piece.liquefied}
        if not liquefied <= set(account.plan_of(each).unsaid):
            return ""
    return min(map(account.doubt_key, grounds), key=x.sheet.answers)


def _unmoved(x: Foundation, grounds: Sequence[SolvedGround]) -> Finding:
    still = [each for each in grounds if not each.displacement]
    if not still:
        return Finding("checked")
    names = {each.profile.name for each in still}
    piles = [pile for pile in x.piles if pile.profile.name in names]
    profiles = {each.profile.name: each.profile for each in still}
    along = [
        piece
        for pile in piles
        for piece in between(
            profiles[pile.profile.name].slices, pile.head_depth.value, pile.tip_depth.value
        )
    ]
    if marks := [piece.layer.mark for piece in along if piece.layer.liquefiable]:
        return Finding("unchecked", Text("why.no_strain", layers=list(dict.fromkeys(marks))))
    if any(y.layer.soil in COHESIVE and y.N and y.N.value <= _SOFT for y in along):
        return Finding("unchecked", Text("why.soft_ground"))
    found = account.unless_liquefied(still) or Finding("absent", Text("why.no_shear_on_piles"))
    return Finding("checked") if found.standing == "absent" and len(still) < len(grounds) else found


def ground_displacement(x: Foundation) -> Finding | Trial[Foundation]:
    grounds = [account.fully_assessed(each) for each in _grounds(x)]
    short = [each for each in grounds if _falls_short(x, each)]
    if x.pushed is None and (short or any(each.displacement for each in grounds)):
        return Finding("unchecked", Text("why.no_force"))
    if x.pushed is None or not short:
        return _unmoved(x, grounds)
    springs = {"method": "layered", "kh_reduction": "local"}
    sheet = x.sheet.model_copy(update={"lateral": changed(x.pushed.spec, **springs)})
    added: dict[str, Mapping[str, Any]] = {
        each.profile.name: {**account.plan_of(each).added, "displacement": {"cyclic_shear": True}}
        for each in short
    }
    most = max(each.liquefaction.Dcy.value for each in short if each.liquefaction)
    words = [Text("assumed.cyclic_shear", Dcy=round(most))]
    if any(account.plan_of(each).added for each in short):
        words.append(Text("assumed.as_tried"))

    def run(s: Scope) -> Foundation:
        return again(s, _standing_in(x, [_sheared(s, each) for each in short]), sheet)

    lines = account.lines_of(added, lateral=springs)
    return Trial(account.sentences(words), lines, run, key=_key_of_shear(x, short))


def lateral_spreading(x: Foundation) -> Finding:
    return account.spreading(_grounds(x))
