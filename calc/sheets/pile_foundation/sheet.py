"""The sheet in the order of the COPITA design example. Each stage hands on a frozen result."""

from calc.sheets.pile_foundation.bearing.capacity import check_bearing, require_ground_to_tip
from calc.sheets.pile_foundation.bearing.ground_in_use import doubt_ground
from calc.sheets.pile_foundation.body.doubts import doubt_bodies
from calc.sheets.pile_foundation.body.present import present_bodies
from calc.sheets.pile_foundation.body.solve import solve_bodies
from calc.sheets.pile_foundation.caps.check import check_caps
from calc.sheets.pile_foundation.columns.method import solve_columns
from calc.sheets.pile_foundation.columns.present import present_columns
from calc.sheets.pile_foundation.conditions.describe import design_conditions, state_scope
from calc.sheets.pile_foundation.conditions.loads import show_cases_in_use
from calc.sheets.pile_foundation.ground_beams.carry import carry_head_moments
from calc.sheets.pile_foundation.head_joint.check import check_head_joints
from calc.sheets.pile_foundation.lateral.doubts import doubt_lateral
from calc.sheets.pile_foundation.lateral.present import present_lateral
from calc.sheets.pile_foundation.lateral.solve import solve_lateral
from calc.sheets.pile_foundation.negative_friction.method import check_negative_friction
from calc.sheets.pile_foundation.plan.drawing import pile_plan
from calc.sheets.pile_foundation.plan.method import greatest_ratios
from calc.sheets.pile_foundation.plan.present import list_quantities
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
    exported = sheet.columns.shears if sheet.columns else None
    pushed = solve_lateral(s.working(), sheet.lateral, framed)
    doubt_lateral(s.working(), pushed, exported)
    present_lateral(s.page, pushed, exported)
    response = pushed.response if pushed else None

    # ground beams
    piles = carry_head_moments(s, sheet, framed, response)

    # bearing
    bearing = check_bearing(bearing_place, piles, sheet.settlement is not None)
    doubt_ground(s, piles, bearing, response)

    # body
    bodies = solve_bodies(s.working(), piles, pushed)
    doubt_bodies(s.working(), bodies)
    present_bodies(s.page, bodies, project.sections)
    stresses = bodies.stresses

    # negative friction and settlement
    check_negative_friction(s, sheet.negative_friction, piles, bearing, stresses)
    check_settlement(s, sheet.settlement, piles, bearing)

    # columns
    columns = solve_columns(s.working(), sheet.columns, bearing, bodies)
    present_columns(s.page, columns)

    # heads, caps and the plan
    of_piles = len(s.trace.checks)
    check_head_joints(s, piles, response)
    check_caps(s, sheet, piles, response)
    if piles is not framed:
        show_cases_in_use(
            s, [pile.loads for pile in piles], "beams.cases_table", Text("beams.cases_note")
        )
    rules = Text("loads.cases_note", rules=Text("loads.rule_separate"))
    show_cases_in_use(s, [pile.loads for pile in framed], "loads.cases_table", rules)
    if sheet.columns:
        s.page.heading(2, "plan.heading")
        worst = greatest_ratios(sheet, s.trace.checks, s.trace.checks[of_piles:])
        pile_plan(s, sheet, {pile.id: pile.D.value for pile in piles}, worst)
        list_quantities(s, sheet, piles)
