"""The log, then its liquefaction and its displacement."""

from calc.ground.describe import assess_ground, describe_ground, unassessed
from calc.ground.figures import log_figure, log_panels, strata_of
from calc.tracing.scope import Scope
from inputs.project import Description
from inputs.sheets.ground import GroundSheet


def calculate(s: Scope, sheet: GroundSheet, project: Description) -> None:
    s.page.heading(1, "foundation.ground")
    drawing, profile = s.here(), describe_ground(s, "", sheet.ground)
    depth = profile.layers[-1].bottom.value
    drawing.page.add(log_figure(profile, log_panels(profile, strata_of(profile), depth)))
    if sheet.ground.liquefaction or sheet.ground.displacement:
        s.page.heading(1, "ground.in_earthquake")
    assess_ground(s, profile)
    s.page.leave_unchecked(*unassessed([sheet.ground]))
