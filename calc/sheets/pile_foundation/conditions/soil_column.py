"""The soil column, with the N values and the piles beside it."""

from collections.abc import Sequence
from functools import partial

from calc.ground.figures import N_AXIS, Stratum, log_figure, log_panels, strata_of
from calc.ground.model import Profile
from calc.ground.tables import SOIL_NAMES
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.figure import Dots, Label, Mark, Panel, box
from calc.tracing.page import Page
from inputs.text import Text

_PILES_TO_A_FIGURE = 4


def _piles_panel(piles: Sequence[PileType]) -> list[Mark]:
    marks: list[Mark] = []
    for place, pile in enumerate(piles):
        head, tip, edge = pile.head_depth.value, pile.tip_depth.value, place + 0.26
        beside = partial(Label, side="right", until=place + 1.08)
        for index, segment in enumerate(pile.segments):
            top, bottom = head + segment.top, head + segment.bottom
            marks.append(box(edge - 0.16, edge, top, bottom, "concrete" if index % 2 else "shade"))
            marks.append(beside((edge, (top + bottom) / 2), segment.section))
        marks.append(beside((edge, head), pile.id, strong=True))
        marks.append(beside((edge, tip), Text("figure.depth", depth=tip)))
    return marks


def _strata(profile: Profile, piles: Sequence[PileType]) -> list[Stratum]:
    """Failing layers, the lengths whose friction was typed."""
    parts = {(x.top, x.bottom): x for pile in piles for x in pile.spec.bearing.friction or ()}
    typed = [Stratum(*ends, x.soil, SOIL_NAMES[x.soil], x.N) for ends, x in sorted(parts.items())]
    return strata_of(profile) or typed


def soil_column(page: Page, profile: Profile, piles: Sequence[PileType]) -> None:
    for start in range(0, max(len(piles), 1), _PILES_TO_A_FIGURE):
        shown = piles[start : start + _PILES_TO_A_FIGURE]
        strata, tips = _strata(profile, shown), [pile.tip_depth.value for pile in shown]
        logged = strata[-1].bottom if strata else 0
        depth = max(min(logged, 1.6 * max(tips, default=logged)), *(1.1 * tip for tip in tips), 1)
        panels = log_panels(profile, strata, depth, min([0, *(x.head_depth.value for x in shown)]))
        for pile in shown:
            if (tip := pile.spec.bearing.tip_N) is not None:
                point = (min(tip, N_AXIS), pile.tip_depth.value)
                label = Label(point, Text("figure.tip_N", N=tip), "below")
                panels[1].marks += [Dots([point[0]], [point[1]], "diamond"), label]
        if shown:
            width, title = 0.62 * max(len(shown), 1.4), Text("piles.pile")
            marks, across = _piles_panel(shown), (0, len(shown))
            panels.append(Panel(marks, "", "", title, width, across, panels[0].y_range))
        page.add(log_figure(profile, panels))
