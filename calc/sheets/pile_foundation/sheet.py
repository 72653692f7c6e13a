"""The sheet in the order of the COPITA design example. Each stage hands on a frozen result."""

from calc.sheets.pile_foundation.bearing.capacity import require_ground_to_tip
from calc.sheets.pile_foundation.bearing.doubts import doubt_bearing
from calc.sheets.pile_foundation.bearing.ground_in_use import GROUND_IN_USE, doubt_ground
from calc.sheets.pile_foundation.bearing.present import present_bearing
from calc.sheets.pile_foundation.bearing.solve import solve_bearing
from calc.sheets.pile_foundation.body.advice import advise
from calc.sheets.pile_foundation.body.cross_check import cross_check
from calc.sheets.pile_foundation.body.diagrams import draw_diagrams
from calc.sheets.pile_foundation.body.shear import check_shear
from calc.sheets.pile_foundation.body.stresses import check_stresses
from calc.sheets.pile_foundation.caps.check import check_caps
from calc.sheets.pile_foundation.columns.method import check_columns
from calc.sheets.pile_foundation.conditions.describe import design_conditions, state_scope
from calc.sheets.pile_foundation.conditions.loads import show_cases_in_use
from calc.sheets.pile_foundation.ground_beams.carry import carry_head_moments
from calc.sheets.pile_foundation.head_joint.check import check_head_joints
from calc.sheets.pile_foundation.lateral.response import lateral_response
from calc.sheets.pile_foundation.negative_friction.doubts import doubt_negative_friction
from calc.sheets.pile_foundation.negative_friction.present import present_negative_friction
from calc.sheets.pile_foundation.negative_friction.solve import solve_negative_friction
from calc.sheets.pile_foundation.plan.drawing import pile_plan
from calc.sheets.pile_foundation.plan.method import greatest_ratios
from calc.sheets.pile_foundation.plan.present import list_quantities
from calc.sheets.pile_foundation.settlement.doubts import doubt_settlement
from calc.sheets.pile_foundation.settlement.present import present_settlement
from calc.sheets.pile_foundation.settlement.solve import solve_settlement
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
    piles = carry_head_moments(s, sheet, framed, response)

    # bearing
    borne = solve_bearing(s.working(), piles, sheet.settlement is not None)
    doubt_bearing(s.working(), borne)
    doubt_ground(s.working(), borne, response)
    present_bearing(bearing_place.page, borne)
    s.page.doubts(GROUND_IN_USE)
    bearing = borne.capacities

    # body
    stresses = check_stresses(s, piles, response)
    shears = check_shear(s, stresses)
    draw_diagrams(s, stresses, shears)
    cross_check(s, response, shears)
    advise(s, stresses, shears, project.sections)

    # negative friction and settlement
    drags = solve_negative_friction(s.working(), sheet.negative_friction, piles, bearing, stresses)
    doubt_negative_friction(s.working(), drags)
    present_negative_friction(s.page, drags)
    settlements = solve_settlement(s.working(), sheet.settlement, piles, bearing)
    doubt_settlement(s.working(), settlements)
    present_settlement(s.page, settlements)

    # columns
    check_columns(s, sheet.columns, piles, bearing, stresses, shears)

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
