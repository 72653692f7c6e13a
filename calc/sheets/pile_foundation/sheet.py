"""The sheet in the order of the COPITA design example. Each stage hands on a frozen result."""

from calc.sheets.pile_foundation.bearing.capacity import check_bearing, require_ground_to_tip
from calc.sheets.pile_foundation.bearing.ground_in_use import doubt_ground
from calc.sheets.pile_foundation.body.advice import advise
from calc.sheets.pile_foundation.body.cross_check import cross_check
from calc.sheets.pile_foundation.body.diagrams import draw_diagrams
from calc.sheets.pile_foundation.body.shear import check_shear
from calc.sheets.pile_foundation.body.stresses import check_stresses
from calc.sheets.pile_foundation.caps.doubts import doubt_caps
from calc.sheets.pile_foundation.caps.present import present_caps
from calc.sheets.pile_foundation.caps.solve import solve_caps
from calc.sheets.pile_foundation.columns.method import check_columns
from calc.sheets.pile_foundation.conditions.describe import design_conditions, state_scope
from calc.sheets.pile_foundation.conditions.loads import show_cases_in_use
from calc.sheets.pile_foundation.conditions.slips import doubt_forces
from calc.sheets.pile_foundation.ground_beams.doubts import doubt_ground_beams
from calc.sheets.pile_foundation.ground_beams.present import present_ground_beams
from calc.sheets.pile_foundation.ground_beams.solve import solve_ground_beams
from calc.sheets.pile_foundation.head_joint.advice import advise_anchor_bars
from calc.sheets.pile_foundation.head_joint.doubts import doubt_head_joints
from calc.sheets.pile_foundation.head_joint.present import present_head_joints
from calc.sheets.pile_foundation.head_joint.solve import solve_head_joints
from calc.sheets.pile_foundation.lateral.response import lateral_response
from calc.sheets.pile_foundation.negative_friction.method import check_negative_friction
from calc.sheets.pile_foundation.plan.method import solve_plan
from calc.sheets.pile_foundation.plan.present import present_plan
from calc.sheets.pile_foundation.settlement.check import check_settlement
from calc.tracing.scope import Scope
from inputs.project import Description
from inputs.sheets.pile_foundation.sheet import PileFoundation
from inputs.text import Text


def calculate(s: Scope, sheet: PileFoundation, project: Description) -> None:
    state_scope(s, sheet)
    conditions = s.here()
    s.page.heading(1, "foundation.design")
    framed = design_conditions(conditions, s.here(), sheet, project)
    for pile in framed:
        require_ground_to_tip(pile)
    bearing_place = s.here()  # bearing is printed first, but needs what the head moments add

    # lateral
    response = lateral_response(
        s, sheet.lateral, framed, sheet.columns.shears if sheet.columns else None
    )

    # ground beams
    carried = solve_ground_beams(s.working(), sheet, framed, response)
    doubt_ground_beams(s.working(), carried)
    present_ground_beams(s.page, carried)
    piles = carried.piles if carried else framed
    for pile in piles:  # again, under what the beams have added
        doubt_forces(s.member(pile.id), pile)

    # bearing
    bearing = check_bearing(bearing_place, piles, sheet.settlement is not None)
    doubt_ground(s, piles, bearing, response)

    # body
    stresses = check_stresses(s, piles, response)
    shears = check_shear(s, stresses)
    draw_diagrams(s, stresses, shears)
    cross_check(s, response, shears)
    advise(s, stresses, shears, project.sections)

    # negative friction and settlement
    check_negative_friction(s, sheet.negative_friction, piles, bearing, stresses)
    check_settlement(s, sheet.settlement, piles, bearing)

    # columns
    check_columns(s, sheet.columns, piles, bearing, stresses, shears)

    # heads, caps and the plan
    joints = solve_head_joints(s.working(), piles, response)
    doubt_head_joints(s.working(), joints)
    required_bars = advise_anchor_bars(s.working(), joints)
    present_head_joints(s.page, joints, required_bars)
    caps = solve_caps(s.working(), sheet, piles, response)
    doubt_caps(s.working(), caps)
    present_caps(s.page, caps)
    if piles is not framed:
        show_cases_in_use(
            s, [pile.loads for pile in piles], "beams.cases_table", Text("beams.cases_note")
        )
    rules = Text("loads.cases_note", rules=Text("loads.rule_separate"))
    show_cases_in_use(s, [pile.loads for pile in framed], "loads.cases_table", rules)
    plan = solve_plan(s.working(), sheet, piles, s.trace.checks, joints, caps)
    present_plan(s.page, plan)
