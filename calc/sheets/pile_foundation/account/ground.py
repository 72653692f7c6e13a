"""The ground in an earthquake."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import replace
from typing import Any

from calc.foundation import ground_account as account
from calc.foundation.account import CHECKED, NO_FORCE, Finding, Trial, sentences
from calc.ground.displacement.solve import shortfall, solve_displacement
from calc.ground.model import HAIR, Slice, between
from calc.ground.soft_clay import Sway, is_soft, sway_of
from calc.ground.stages import SolvedGround
from calc.sheets.pile_foundation.account.again import again, first_new, standing_in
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


def _grounds(x: Foundation) -> list[SolvedGround]:
    used = {pile.profile.name for pile in x.piles}
    return [ground for name, ground in x.conditions.grounds.items() if name in used]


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
        cause = next(filter(None, map(account.contradiction, found)), None)
        return cause or first_new(_undercut, x, tried)

    return Trial(
        account.assumed_of(found),
        account.lines_of({each.profile.name: account.plan_of(each).added for each in found}),
        lambda s: again(s, standing_in(x, [account.fully_assessed(each) for each in found])),
        finds,
        account.doubt_key(found[0]),
    )


def _falls_short(x: Foundation, ground: SolvedGround) -> bool:
    """Of the liquefied slices' shear, anywhere under the highest head."""
    own = (pile for pile in x.piles if pile.profile.name == ground.profile.name)
    head = min(pile.head_depth.value for pile in own)
    return shortfall(ground.profile, head) > (_ROUNDING if ground.displacement else HAIR)


def _moved(s: Scope, ground: SolvedGround, sway: Sway | None) -> SolvedGround:
    """The simplified method includes the cyclic shear."""
    if sway:
        return replace(ground, displacement=sway.moved, profile=sway.moved.profile)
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


def _along(x: Foundation, ground: SolvedGround) -> list[Slice]:
    own = (pile for pile in x.piles if pile.profile.name == ground.profile.name)
    spans = ((pile.head_depth.value, pile.tip_depth.value) for pile in own)
    return [piece for span in spans for piece in between(ground.profile.slices, *span)]


def _is_soft(x: Foundation, ground: SolvedGround) -> bool:
    """Very soft clay lies along a pile, and the input does not say how it moves."""
    spec = ground.displacement.spec if ground.displacement else None
    return not (spec and (spec.profile or spec.bedrock)) and any(map(is_soft, _along(x, ground)))


def _untried(x: Foundation, grounds: Sequence[SolvedGround], swayed: Container[str]) -> Text | None:
    """Why some of the grounds' displacement is unknown."""
    along = (piece for each in grounds if not each.displacement for piece in _along(x, each))
    strained = {piece.layer for each in grounds for piece in each.profile.slices if piece.liquefied}
    if marks := [y.layer.mark for y in along if y.layer.liquefiable and y.layer not in strained]:
        return Text("why.no_strain", layers=list(dict.fromkeys(marks)))
    soft = any(_is_soft(x, each) for each in grounds if each.profile.name not in swayed)
    return Text("why.soft_ground") if soft else None


def _unmoved(x: Foundation, grounds: Sequence[SolvedGround]) -> Finding:
    still = [each for each in grounds if not each.displacement]
    if not still:
        return CHECKED
    if why := _untried(x, still, ()):
        return Finding("unchecked", why)
    found = account.unless_liquefied(still) or Finding("absent", Text("why.no_shear_on_piles"))
    return CHECKED if found.standing == "absent" and len(still) < len(grounds) else found


def _added(ground: SolvedGround, sway: Sway | None) -> Mapping[str, Any]:
    assessing = ground.plan.added if isinstance(ground, account.TriedGround) else {}
    moving = sway.added if sway else {"displacement": {"cyclic_shear": True}}
    overrides = [*assessing.get("overrides", ()), *moving.get("overrides", ())]
    return {**assessing, **moving} | ({"overrides": overrides} if overrides else {})


def _Dcy(ground: SolvedGround) -> float:
    return ground.liquefaction.Dcy.value if ground.liquefaction else 0


def _words_of_shear(short: Sequence[SolvedGround]) -> list[Text | None]:
    if not short:
        return []
    tried = any(isinstance(each, account.TriedGround) for each in short)
    shear = Text("assumed.cyclic_shear", Dcy=round(max(map(_Dcy, short))))
    return [shear, account.sheared_of(short), Text("assumed.as_tried") if tried else None]


def ground_displacement(x: Foundation) -> Finding | Trial[Foundation]:
    grounds = [account.fully_assessed(y) if account.newly_liquefied(y) else y for y in _grounds(x)]
    short = [each for each in grounds if _falls_short(x, each)]
    soft = [each for each in grounds if _is_soft(x, each)]
    if x.pushed is None and (short or soft or any(each.displacement for each in grounds)):
        return NO_FORCE
    sways = {each.profile.name: sway for each in soft if (sway := sway_of(each.profile))}
    if x.pushed is None or not (short or sways):
        return _unmoved(x, grounds)
    springs = {"method": "layered", "kh_reduction": "local"}
    sheet = x.sheet.model_copy(update={"lateral": changed(x.pushed.spec, **springs)})
    names = {*sways, *(each.profile.name for each in short)}
    moving = [(y, sways.get(y.profile.name)) for y in grounds if y.profile.name in names]
    words = [
        account.of_each((each, [sway.assumed]) for each, sway in moving if sway),
        *_words_of_shear(short),
        Text("assumed.local_springs"),
        _untried(x, grounds, sways),
    ]

    def run(s: Scope) -> Foundation:
        return again(s, standing_in(x, [_moved(s, *each) for each in moving]), sheet)

    added = {each.profile.name: _added(each, sway) for each, sway in moving}
    lines = account.lines_of(added, lateral=springs)
    # An answer about the sand must not stand for clay that moves more than it.
    by_clay = any(sway and sway.Dmax > _Dcy(each) for each, sway in moving)
    key = "" if by_clay else _key_of_shear(x, [each for each, _ in moving])
    return Trial(sentences(list(filter(None, words))), lines, run, key=key)


def lateral_spreading(x: Foundation) -> Finding:
    return account.spreading(_grounds(x))
