"""The foundation solved again for a trial."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from calc.foundation.account import Trial
from calc.ground.model import Profile
from calc.ground.stages import SolvedGround
from calc.sheets.pile_foundation.buoyancy.doubts import BuoyancyDoubt, doubt_buoyancy
from calc.sheets.pile_foundation.caps.doubts import CapDoubt, doubt_caps
from calc.sheets.pile_foundation.head_joint.doubts import HeadDoubt, doubt_head_joints
from calc.sheets.pile_foundation.solve import Foundation, solve_stages
from calc.tracing.scope import Scope
from inputs.sheets.pile_foundation.sheet import PileFoundation
from inputs.text import Text

_FAILURES = (
    BuoyancyDoubt.GIVEN_WEIGHT,
    HeadDoubt.PULLED,
    CapDoubt.UPLIFT,
    CapDoubt.HEAD_MOMENTS,
    CapDoubt.THIN,
    CapDoubt.FACE,
)


def standing_in(x: Foundation, grounds: Sequence[SolvedGround]) -> Foundation:
    """To be solved `again`."""
    named = {**x.conditions.grounds, **{each.profile.name: each for each in grounds}}
    return replace(x, conditions=replace(x.conditions, grounds=named))


def again(
    s: Scope,
    x: Foundation,
    sheet: PileFoundation | None = None,
    sideways: Callable[[Scope, Profile], Profile] | None = None,
) -> Foundation:
    """`sideways` changes each ground for the lateral force alone."""
    grounds = {
        name: replace(ground, profile=ground.profile.for_trial(s))
        for name, ground in x.conditions.grounds.items()
    }
    piles = [replace(p, profile=grounds[p.profile.name].profile) for p in x.conditions.piles]
    own = {name: sideways(s, y.profile) for name, y in grounds.items()} if sideways else {}
    pushed = [replace(p, profile=own[p.profile.name]) for p in piles] if own else ()
    conditions = replace(x.conditions, grounds=grounds, piles=piles)
    return solve_stages(s, sheet or x.sheet, conditions, pushed)


def _faults(x: Foundation) -> dict[str, Text]:
    s = Scope.scratch()
    doubt_buoyancy(s, x.sheet.columns, x.bearing)
    doubt_head_joints(s, x.joints)
    doubt_caps(s, x.caps)
    return {key: doubt.text for key, doubt in s.trace.doubts.items() if doubt.kind in _FAILURES}


def first_new(
    faults: Callable[[Foundation], Mapping[Any, Text]], x: Foundation, tried: Foundation
) -> Text | None:
    """The first of the faults that a trial has, and the foundation itself has not."""
    after = faults(tried)
    before = faults(x) if after else {}
    return next((text for key, text in after.items() if key not in before), None)


def trial_again(
    x: Foundation, assumed: Text, lines: str, run: Callable[[Scope], Foundation]
) -> Trial[Foundation]:
    """It also fails where it brings a failure that has a doubt and no ratio."""
    return Trial(assumed, lines, run, lambda tried: first_new(_faults, x, tried))
