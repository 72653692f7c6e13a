"""The sheet in the order of the COPITA design example. Each stage hands on a frozen result."""

from calc.sheets.pile_foundation.bearing.capacity import check_bearing, require_ground_to_tip
from calc.sheets.pile_foundation.bearing.ground_in_use import doubt_ground
from calc.sheets.pile_foundation.body.advice import advise
from calc.sheets.pile_foundation.body.cross_check import cross_check
from calc.sheets.pile_foundation.body.diagrams import draw_diagrams
from calc.sheets.pile_foundation.body.shear import check_shear
from calc.sheets.pile_foundation.body.stresses import check_stresses
from calc.sheets.pile_foundation.caps.check import check_caps
from calc.sheets.pile_foundation.columns.method import check_columns
from calc.sheets.pile_foundation.conditions.doubts import doubt_conditions, state_conditions
from calc.sheets.pile_foundation.conditions.present import (
    present_conditions,
    show_cases_in_use,
    state_scope,
)
from calc.sheets.pile_foundation.conditions.solve import solve_conditions
from calc.sheets.pile_foundation.ground_beams.carry import carry_head_moments
from calc.sheets.pile_foundation.head_joint.check import check_head_joints
from calc.sheets.pile_foundation.lateral.response import lateral_response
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
    state_conditions(s.working())
    state_scope(s.page, sheet)
    conditions = solve_conditions(s.working(), sheet, project)
    doubt_conditions(s.working(), conditions)
    present_conditions(s.page, conditions)
    framed = conditions.piles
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
    of_piles = len(s.trace.checks)
    check_head_joints(s, piles, response)
    check_caps(s, sheet, piles, response)
    if piles is not framed:
        show_cases_in_use(
            s.page, [pile.loads for pile in piles], "beams.cases_table", Text("beams.cases_note")
        )
    rules = Text("loads.cases_note", rules=Text("loads.rule_separate"))
    show_cases_in_use(s.page, [pile.loads for pile in framed], "loads.cases_table", rules)
    if sheet.columns:
        s.page.heading(2, "plan.heading")
        worst = greatest_ratios(sheet, s.trace.checks, s.trace.checks[of_piles:])
        pile_plan(s, sheet, {pile.id: pile.D.value for pile in piles}, worst)
        list_quantities(s, sheet, piles)
