"""Solves the stages in turn. Each takes the results of those before it, and makes its checks."""

from collections.abc import Sequence
from dataclasses import dataclass

from calc.sheets.pile_foundation.bearing.capacity import require_ground_to_tip
from calc.sheets.pile_foundation.bearing.solve import Bearings, solve_bearing
from calc.sheets.pile_foundation.below_tip.solve import Punched, solve_below_tip
from calc.sheets.pile_foundation.body.solve import Bodies, solve_bodies
from calc.sheets.pile_foundation.buckling.solve import Buckled, solve_buckling
from calc.sheets.pile_foundation.buoyancy.solve import Buoyed, solve_buoyancy
from calc.sheets.pile_foundation.caps.solve import Caps, solve_caps
from calc.sheets.pile_foundation.columns.method import ColumnChecks, solve_columns
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.conditions.solve import Conditions
from calc.sheets.pile_foundation.ground_beams.solve import Carried, solve_ground_beams
from calc.sheets.pile_foundation.head_joint.solve import Joint, solve_head_joints
from calc.sheets.pile_foundation.lateral.solve import Pushed, solve_lateral
from calc.sheets.pile_foundation.negative_friction.solve import Drags, solve_negative_friction
from calc.sheets.pile_foundation.settlement.solve import Settlements, solve_settlement
from calc.tracing.scope import Scope
from inputs.sheets.pile_foundation.sheet import PileFoundation


@dataclass(frozen=True)
class Foundation:
    sheet: PileFoundation
    conditions: Conditions
    pushed: Pushed | None
    carried: Carried | None
    buoyed: Buoyed
    piles: Sequence[PileType]  # with what the head moments and the water do to their forces
    bearing: Bearings
    bodies: Bodies
    drags: Drags
    settlements: Settlements | None
    columns: Sequence[ColumnChecks]
    joints: Sequence[Joint]
    caps: Caps | None
    below_tip: Sequence[Punched] = ()
    buckling: Sequence[Buckled] = ()


def solve_stages(
    s: Scope, sheet: PileFoundation, conditions: Conditions, sideways: Sequence[PileType] = ()
) -> Foundation:
    """`sideways` are the piles in a trial's ground, where that is for the lateral force alone."""
    for pile in conditions.piles:
        require_ground_to_tip(pile)
    pushed = solve_lateral(s, sheet.lateral, sideways or conditions.piles)
    response = pushed.response if pushed else None
    carried = solve_ground_beams(s, sheet, conditions.piles, response)
    dry = carried.piles if carried else conditions.piles
    buoyed = solve_buoyancy(s, dry)
    piles = buoyed.piles
    bearing = solve_bearing(s, piles, sheet.settlement is not None, sheet.also_check)
    capacities, bodies = bearing.capacities, solve_bodies(s, piles, pushed)
    drags = solve_negative_friction(s, sheet.negative_friction, piles, capacities, bodies.stresses)
    settlements = solve_settlement(s, sheet.settlement, piles, capacities)
    columns = solve_columns(s, sheet.columns, capacities, bodies)
    joints = solve_head_joints(s, piles, response)
    caps = solve_caps(s, sheet, dry, response, carried.error if carried else None)
    below = solve_below_tip(s, bearing, drags) if "below_tip" in sheet.also_check else ()
    slender = piles if "buckling" in sheet.also_check else ()
    buckling = solve_buckling(s, sheet.lateral, slender, pushed, bodies)
    of_piles = pushed, carried, buoyed, piles, bearing, bodies, drags, settlements
    return Foundation(sheet, conditions, *of_piles, columns, joints, caps, below, buckling)
