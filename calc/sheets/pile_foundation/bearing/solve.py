"""Each pile type's capacities, checked against its loads."""

from collections.abc import Sequence
from dataclasses import dataclass

from calc.sheets.pile_foundation.bearing.capacity import (
    BEARING_LABELS,
    UPLIFT_LABELS,
    Capacities,
    capacities_of,
)
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.items import Check, Group
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.sections.precast import TERMS


@dataclass(frozen=True)
class Borne:
    pile: PileType
    capacities: Capacities
    checks: Sequence[Check]
    working: Group  # of the checks


@dataclass(frozen=True)
class Bearings:
    piles: Sequence[Borne]

    @property
    def capacities(self) -> dict[str, Capacities]:
        return {x.pile.id: x.capacities for x in self.piles}

    @property
    def checks(self) -> list[Check]:
        return [check for x in self.piles for check in x.checks]


def check_loads(s: Scope, pile: PileType, capacities: Capacities) -> Borne:
    s, checks = s.working(), []
    for term in TERMS:
        greatest, least = pile.loads.greatest(term), pile.loads.least(term)
        Ra, Rt = capacities.bearing[term], capacities.uplift[term]
        if greatest.N.value >= 0:
            checks.append(greatest.check(s, BEARING_LABELS[term], greatest.N, Ra, pile.id))
        if least.N.value < 0:
            pull = s.step("bearing.pull", "T", -least.N, "kN", MECHANICS, key=f"T_{term}")
            checks.append(least.check(s, UPLIFT_LABELS[term], pull, Rt, pile.id))
    return Borne(pile, capacities, checks, s.group)


def solve_bearing(s: Scope, piles: Sequence[PileType], settles: bool) -> Bearings:
    members = [(s.member(pile.id), pile) for pile in piles]
    return Bearings([check_loads(own, x, capacities_of(own, x, settles)) for own, x in members])
