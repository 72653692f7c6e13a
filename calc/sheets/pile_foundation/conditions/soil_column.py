"""The soil column, with the N values and the piles beside it."""

import math
from collections.abc import Sequence
from functools import partial

from calc.ground.model import Profile
from calc.ground.tables import SOIL_NAMES
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.figure import Dots, Figure, Fill, Label, Line, Mark, Panel, Shape, box
from calc.tracing.trace import Scope
from inputs.text import Text

_N_AXIS = 60
_PILES_TO_A_FIGURE = 4

# Top, bottom, hatching, name and N.
_Stratum = tuple[float, float, Fill, Text | str, float | None]


def _strata(profile: Profile, piles: Sequence[PileType]) -> list[_Stratum]:
    if profile.layers:
        return [
            (
                x.top_depth,
                x.bottom.value,
                x.soil,
                x.name or SOIL_NAMES[x.soil],
                x.typed["N"].value if "N" in x.typed else None,
            )
            for x in profile.layers
        ]
    parts = {(x.top, x.bottom): x for pile in piles for x in pile.spec.bearing.friction or ()}
    return [(x.top, x.bottom, x.soil, SOIL_NAMES[x.soil], x.N) for _, x in sorted(parts.items())]


def _log_panel(profile: Profile, strata: list[_Stratum], depth: float) -> list[Mark]:
    marks: list[Mark] = [box(0, 1, 0, depth, "white")]
    written = -math.inf
    for top, bottom, soil, name, _ in strata:
        marks += [box(0, 1, top, bottom, soil), Line((1, 4), (bottom, bottom), "thin")]
        # Thin layers push their names down, so that none overlap.
        written = max((top + min(bottom, depth)) / 2, written + depth / 36)
        if written < depth:
            marks.append(
                Label((1.05, written), Text("figure.stratum", name=name, bottom=bottom), "right")
            )
    if not profile.layers:
        marks.append(Label((1.05, depth / 25), Text("figure.no_log"), "right"))
    return marks


def _blows_panel(
    profile: Profile, strata: list[_Stratum], piles: Sequence[PileType], depth: float
) -> list[Mark]:
    marks: list[Mark] = []
    if tests := [test for test in profile.tests if 0 <= test.depth.value < depth]:
        N, z = [min(test.N.value, _N_AXIS) for test in tests], [test.depth.value for test in tests]
        steps = [
            (min(x.N.value, _N_AXIS), end)
            for x in profile.slices
            if x.N
            for end in (x.top_depth, x.bottom.value)
        ]
        used = Line([n for n, _ in steps], [end for _, end in steps], "thin", Text("figure.slices"))
        marks += [used, Dots(N, z, "ring", Text("ground.tests_table"))]
        if len(tests) <= 45:
            marks += [
                Label((n, test.depth.value), f"{test.N.value:.0f}", "right" if n < 50 else "left")
                for n, test in zip(N, tests, strict=True)
            ]
    else:
        for top, bottom, _, _, blows in strata:
            if blows is not None and top < depth:
                n, middle = min(blows, _N_AXIS), (top + min(bottom, depth)) / 2
                marks += [
                    box(0, n, top, bottom, "concrete"),
                    Label((n, middle), f"{blows:g}", "right" if n < 50 else "left"),
                ]
    for pile in piles:
        if (tip := pile.spec.bearing.tip_N) is not None:
            point = (min(tip, _N_AXIS), pile.tip_depth.value)
            marks += [
                Dots([point[0]], [point[1]], "diamond"),
                Label(point, Text("figure.tip_N", N=tip), "below"),
            ]
    return marks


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


def soil_column(s: Scope, profile: Profile, piles: Sequence[PileType]) -> None:
    for start in range(0, max(len(piles), 1), _PILES_TO_A_FIGURE):
        shown = piles[start : start + _PILES_TO_A_FIGURE]
        strata = _strata(profile, shown)
        tips = [pile.tip_depth.value for pile in shown]
        logged = strata[-1][1] if strata else 0
        depth = max(min(logged, 1.6 * max(tips, default=logged)), *(1.1 * tip for tip in tips), 1)
        span = (1.02 * depth, -0.02 * depth)
        blows = _blows_panel(profile, strata, shown, depth)
        beside = _piles_panel(shown)
        log = _log_panel(profile, strata, depth)
        if water := profile.water_level:
            legend = Text("figure.water", level=water.value)
            blows.append(Line((0, _N_AXIS), (water.value, water.value), "dashed", legend))
            log.append(
                Shape(
                    (-0.42, -0.08, -0.25), (water.value - depth / 60,) * 2 + (water.value,), "white"
                )
            )
        panels = [
            Panel(log, "", Text("axis.depth"), Text("figure.soil"), 1.25, (-0.5, 4), span),
            Panel(blows, Text("axis.blows"), "", Text("axis.blows"), 0.9, (0, _N_AXIS + 3), span),
        ]
        if shown:
            panels.append(
                Panel(
                    beside,
                    "",
                    "",
                    Text("piles.pile"),
                    0.62 * max(len(shown), 1.4),
                    (0, len(shown)),
                    span,
                )
            )
        caption = Text("figure.soil_column", name=profile.name)
        s.add(Figure(caption, panels, 135 if profile.tests else 92, shared_y=True))
