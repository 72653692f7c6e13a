"""Each pile type's joint: its anchor bars, if it has them, and its seats in the caps."""

from collections.abc import Sequence
from dataclasses import dataclass

from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.head_joint import anchor_bars
from calc.sheets.pile_foundation.head_joint.anchor_bars import Anchorage, Anchored, Stress
from calc.sheets.pile_foundation.head_joint.method import virtual_column
from calc.sheets.pile_foundation.head_joint.seat import CheckedSeat, check_seats
from calc.sheets.pile_foundation.lateral.response import Response
from calc.tracing.expression import Symbol
from calc.tracing.items import Check
from calc.tracing.scope import Scope
from inputs.sheets.pile_foundation.head_joint import HeadJoint


@dataclass(frozen=True)
class Bars:
    anchored: Anchored
    stresses: Sequence[Stress]
    long_tension: Check | None
    at_columns: Sequence[Check]
    anchorage: Anchorage


@dataclass(frozen=True)
class Joint:
    pile: PileType
    spec: HeadJoint
    Fc: Symbol
    fixed: bool  # a head that is not has no moment
    bars: Bars | None
    seats: Sequence[CheckedSeat]

    @property
    def checks(self) -> list[Check]:
        """Those of the type. Each column's own is in `bars.at_columns`."""
        checks = [check for seat in self.seats for check in seat.checks]
        if bars := self.bars:
            checks += [stress.check for stress in bars.stresses]
            checks += filter(None, (bars.long_tension, bars.anchorage.check))
        return checks


def solve_head_joints(
    s: Scope, piles: Sequence[PileType], response: Response | None
) -> list[Joint]:
    """The checks are made a kind at a time, which is their order in the results."""
    specs = {pile: spec for pile in piles if (spec := pile.spec.head_joint)}
    own = {pile: s.member(pile.id).member("head") for pile in specs}
    Fc = {pile: own[pile].given("section.Fc", "F_c", spec) for pile, spec in specs.items()}
    anchored = [
        Anchored(pile, virtual_column(own[pile], spec, pile.D, Fc[pile]), response)
        for pile, spec in specs.items()
        if spec.bars
    ]
    stresses = {x: list(anchor_bars.check_stresses(own[x.pile], x)) for x in anchored}
    long = {x: anchor_bars.check_long_tension(own[x.pile], x) for x in anchored}
    at_columns = {x: anchor_bars.check_columns(s, x) for x in anchored}
    bars, joints = {}, []
    for x in anchored:
        anchorage = anchor_bars.check_anchorage(own[x.pile], x, specs[x.pile], Fc[x.pile])
        bars[x.pile] = Bars(x, stresses[x], long[x], at_columns[x], anchorage)
    for pile, spec in specs.items():
        forces = response.of(pile.id) if response else None
        fixed = forces is None or abs(forces.M0.value) > 1e-6
        seats = list(check_seats(own[pile], pile, spec, Fc[pile], forces))
        joints.append(Joint(pile, spec, Fc[pile], fixed, bars.get(pile), seats))
    return joints
