"""The drag on each pile type in settling ground, and its checks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calc.ground.model import HAIR
from calc.sheets.pile_foundation.bearing.capacity import Capacities
from calc.sheets.pile_foundation.body.stresses import Stresses
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.negative_friction.method import Drag, Rule, drag_on, rule_of
from calc.tracing.expression import Symbol, maximum, total
from calc.tracing.items import Check, Group
from calc.tracing.scope import Scope
from calc.tracing.sources import CIRCULAR, MECHANICS
from inputs.sheets.pile_foundation.long_term import NegativeFriction


@dataclass(frozen=True)
class Dragged:
    pile: PileType
    drag: Drag
    N: Symbol  # at the neutral point
    checks: Sequence[Check]
    working: Group  # of the checks


@dataclass(frozen=True)
class Drags:
    spec: NegativeFriction
    piles: Sequence[PileType]  # all of them
    rule: Rule | None = None  # None where no ground settles
    dragged: Sequence[Dragged] = ()

    @property
    def checks(self) -> list[Check]:
        return [check for x in self.dragged for check in x.checks]


def check_drag(s: Scope, pile: PileType, drag: Drag, stresses: Sequence[Stresses]) -> Dragged:
    case = pile.loads.greatest("long")
    N = s.step("drag.N_neutral", "N_N", case.N + drag.PFN, "kN", CIRCULAR)
    s = s.working()
    checks = [case.check(s, "check.drag_bearing", N, drag.Ra, pile.id)]
    for x in (x for x in stresses if x.body.pile is pile):
        # A segment under the neutral point may still carry most of the drag, so it is checked too.
        start = pile.head_depth.value + x.body.segment.top
        own, force, limit = s.member(x.body.segment.id), N, x.compression["short"]
        if shed := [part.force for part in drag.below if part.bottom.value <= start + HAIR]:
            force = own.step("drag.N_segment", "N_Ns", maximum(N - total(shed), 0), "kN", MECHANICS)
        checks.append(case.check(own, "check.drag_compression", force, limit, x.body.name))
    return Dragged(pile, drag, N, checks, s.group)


def solve_negative_friction(
    s: Scope,
    spec: NegativeFriction,
    piles: Sequence[PileType],
    bearing: Mapping[str, Capacities],
    stresses: Sequence[Stresses],
) -> Drags:
    if not (settling := [pile for pile in piles if pile.profile.ground.consolidating_to]):
        return Drags(spec, piles)
    rule, dragged = rule_of(s.part("drag"), spec), []
    for pile in settling:
        own = s.member(pile.id)
        drag = drag_on(own, spec, rule, pile, bearing[pile.id])
        dragged.append(check_drag(own, pile, drag, stresses))
    return Drags(spec, piles, rule, dragged)
