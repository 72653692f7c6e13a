"""The sheet: solved, then doubted, then presented in the order of the COPITA design example."""

from calc.foundation.ledger import keep_account
from calc.sheets.pile_foundation.account.present import present_policy
from calc.sheets.pile_foundation.account.ways import WAYS
from calc.sheets.pile_foundation.bearing.doubts import doubt_bearing
from calc.sheets.pile_foundation.bearing.ground_in_use import GROUND_IN_USE, doubt_ground
from calc.sheets.pile_foundation.bearing.present import present_bearing
from calc.sheets.pile_foundation.bearing.tip_doubts import doubt_tips
from calc.sheets.pile_foundation.below_tip.present import present_below_tip
from calc.sheets.pile_foundation.body.doubts import doubt_bodies
from calc.sheets.pile_foundation.body.present import present_bodies
from calc.sheets.pile_foundation.buckling.doubts import doubt_buckling
from calc.sheets.pile_foundation.buckling.present import present_buckling
from calc.sheets.pile_foundation.buoyancy.doubts import doubt_buoyancy
from calc.sheets.pile_foundation.buoyancy.present import present_buoyancy
from calc.sheets.pile_foundation.caps.doubts import doubt_caps
from calc.sheets.pile_foundation.caps.present import present_caps
from calc.sheets.pile_foundation.columns.present import present_columns
from calc.sheets.pile_foundation.conditions.doubts import (
    doubt_conditions,
    doubt_forces,
    state_conditions,
)
from calc.sheets.pile_foundation.conditions.present import (
    present_conditions,
    show_cases_in_use,
)
from calc.sheets.pile_foundation.conditions.solve import solve_conditions
from calc.sheets.pile_foundation.ground_beams.doubts import doubt_ground_beams
from calc.sheets.pile_foundation.ground_beams.present import present_ground_beams
from calc.sheets.pile_foundation.head_joint.advice import advise_anchor_bars
from calc.sheets.pile_foundation.head_joint.doubts import doubt_head_joints
from calc.sheets.pile_foundation.head_joint.present import present_head_joints
from calc.sheets.pile_foundation.lateral.doubts import doubt_lateral
from calc.sheets.pile_foundation.lateral.present import present_lateral
from calc.sheets.pile_foundation.negative_friction.doubts import doubt_negative_friction
from calc.sheets.pile_foundation.negative_friction.present import present_negative_friction
from calc.sheets.pile_foundation.plan.method import solve_plan
from calc.sheets.pile_foundation.plan.present import present_plan
from calc.sheets.pile_foundation.settlement.doubts import doubt_settlement
from calc.sheets.pile_foundation.settlement.present import present_settlement
from calc.sheets.pile_foundation.solve import Foundation, solve_stages
from calc.tracing.scope import Scope
from inputs.project import Description
from inputs.sheets.pile_foundation.sheet import PileFoundation
from inputs.text import Text


def solve(s: Scope, sheet: PileFoundation, project: Description) -> Foundation:
    """Makes every check and every doubt, and no page."""
    s, exported = s.working(), sheet.columns.shears if sheet.columns else None
    state_conditions(s, sheet)
    x = solve_stages(s, sheet, solve_conditions(s, sheet, project))
    doubt_conditions(s, x.conditions)
    doubt_lateral(s, x.pushed, exported)
    doubt_ground_beams(s, x.carried)
    for pile in x.piles:  # again, under what the beams have added
        doubt_forces(s.member(pile.id), pile)
    doubt_buoyancy(s, sheet.columns, x.bearing)
    doubt_bearing(s, x.bearing)
    doubt_tips(s, x.bearing, sheet.also_check)
    doubt_ground(s, x.bearing, x.pushed.response if x.pushed else None)
    doubt_bodies(s, x.bodies)
    doubt_buckling(s, x.bodies)
    doubt_negative_friction(s, x.drags)
    doubt_settlement(s, x.settlements)
    doubt_head_joints(s, x.joints)
    doubt_caps(s, x.caps)
    keep_account(s, sheet, WAYS, x)
    return x


def report(s: Scope, x: Foundation, project: Description) -> None:
    """Works out the values that no check needs, and presents everything."""
    page, sheet, framed = s.page, x.sheet, x.conditions.piles
    required_bars = advise_anchor_bars(s.working(), x.joints)
    plan = solve_plan(s.working(), sheet, x.piles, x.columns, x.joints, x.caps)
    present_policy(page, x)
    present_conditions(page, x.conditions)
    bearing_place = page.here()
    present_lateral(page, x.pushed, sheet.columns.shears if sheet.columns else None)
    present_ground_beams(page, x.carried)
    present_buoyancy(page, x.buoyed)
    present_bearing(bearing_place, x.bearing)
    present_below_tip(bearing_place, x.below_tip)
    page.doubts(GROUND_IN_USE)
    present_bodies(page, x.bodies, project.sections)
    present_buckling(page, x.buckling)
    present_negative_friction(page, x.drags)
    present_settlement(page, x.settlements)
    present_columns(page, x.columns)
    present_head_joints(page, x.joints, required_bars)
    present_caps(page, x.caps)
    if x.carried and x.carried.piles is not framed:
        loads = [pile.loads for pile in x.carried.piles]
        show_cases_in_use(page, loads, "beams.cases_table", Text("beams.cases_note"))
    rules = Text("loads.cases_note", rules=Text("loads.rule_separate"))
    show_cases_in_use(page, [pile.loads for pile in framed], "loads.cases_table", rules)
    present_plan(page, plan)
