"""The foundation solved again for a trial."""

from collections.abc import Mapping
from dataclasses import replace

from calc.ground.model import Profile
from calc.sheets.pile_foundation.solve import Foundation, solve_stages
from calc.tracing.scope import Scope
from inputs.sheets.pile_foundation.sheet import PileFoundation


def again(
    s: Scope,
    x: Foundation,
    sheet: PileFoundation | None = None,
    profiles: Mapping[str, Profile] | None = None,
) -> Foundation:
    """Under the same design conditions, but for any `profiles`, by their grounds' names."""
    grounds = {
        name: replace(ground, profile=(profiles or {}).get(name, ground.profile).for_trial(s))
        for name, ground in x.conditions.grounds.items()
    }
    piles = [replace(p, profile=grounds[p.profile.name].profile) for p in x.conditions.piles]
    return solve_stages(s, sheet or x.sheet, replace(x.conditions, grounds=grounds, piles=piles))
