"""The account and the log, then its liquefaction and its displacement."""

from calc.foundation.account import present_account
from calc.foundation.ledger import keep_account
from calc.ground import stages
from calc.ground.figures import log_figure, log_panels, strata_of
from calc.sheets.ground.account import WAYS
from calc.tracing.scope import Scope
from inputs.project import Description
from inputs.sheets.ground import GroundSheet


def solve(s: Scope, sheet: GroundSheet, project: Description) -> stages.SolvedGround:
    result = stages.solve_ground(s, "", sheet.ground)
    stages.doubt_ground(s.working(), result)
    keep_account(s.working(), sheet, WAYS, result)
    return result


def report(s: Scope, result: stages.SolvedGround, project: Description) -> None:
    page, profile = s.page, result.surveyed
    page.heading(1, "ground.outline")
    present_account(page)
    page.heading(1, "foundation.ground")
    depth = profile.layers[-1].bottom.value
    page.add(log_figure(profile, log_panels(profile, strata_of(profile), depth)))
    survey = page.here()
    if result.liquefaction or result.displacement:
        page.heading(1, "ground.in_earthquake")
    stages.present_ground(survey, page, result)
    stages.assume_of_logs(s, [profile.ground])
