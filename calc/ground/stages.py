"""One ground through its stages: the profile, its liquefaction and its displacement."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from calc.ground.describe import ground_scope, solve_profile
from calc.ground.displacement.doubts import doubt_displacement
from calc.ground.displacement.present import present_displacement
from calc.ground.displacement.solve import Displaced, solve_displacement
from calc.ground.doubts import doubt_profile
from calc.ground.liquefaction.doubts import LiquefactionDoubt, doubt_liquefaction
from calc.ground.liquefaction.present import present_liquefaction
from calc.ground.liquefaction.solve import Assessment, solve_liquefaction
from calc.ground.model import Profile
from calc.ground.present import present_profile, show_doubts
from calc.tracing.page import Page
from calc.tracing.scope import Scope
from inputs.ground.ground import Ground


@dataclass(frozen=True)
class SolvedGround:
    surveyed: Profile
    liquefaction: Assessment | None
    displacement: Displaced | None
    profile: Profile  # in an earthquake, as far as the input asks


def solve_ground(s: Scope, name: str, ground: Ground) -> SolvedGround:
    s = ground_scope(s, name).working()
    profile = surveyed = solve_profile(s, name, ground)
    liquefaction = displacement = None
    if ground.liquefaction:
        liquefaction = solve_liquefaction(s, profile, ground.liquefaction)
        profile = liquefaction.profile
    if ground.displacement:
        displacement = solve_displacement(s, profile, ground.displacement)
        profile = displacement.profile
    return SolvedGround(surveyed, liquefaction, displacement, profile)


def doubt_ground(s: Scope, result: SolvedGround) -> None:
    s = ground_scope(s, result.profile.name)
    doubt_profile(s, result.surveyed)
    doubt_liquefaction(s, result.surveyed, result.liquefaction)
    if result.displacement:
        doubt_displacement(s, result.displacement)


def present_ground(page: Page, shaken: Page, result: SolvedGround) -> None:
    """What happens in an earthquake is printed in `shaken`."""
    present_profile(ground_scope(page, result.profile.name), result.surveyed)
    shaken = ground_scope(shaken, result.profile.name)
    if result.liquefaction:
        present_liquefaction(shaken, result.liquefaction)
    show_doubts(shaken, result.surveyed, LiquefactionDoubt)
    if result.displacement:
        present_displacement(shaken, result.displacement)


def assume_of_logs(s: Scope, grounds: Iterable[Ground]) -> None:
    for ground in (x for x in grounds if x.boring):
        s.assume("assume.last_water")
        if not ground.boring_level:
            s.assume("assume.log_level")


def unassessed(grounds: Sequence[Ground]) -> Iterator[str]:
    if not all(ground.liquefaction for ground in grounds):
        yield "unchecked.liquefaction"
    if not all(ground.displacement for ground in grounds):
        yield "unchecked.ground_movement"
