"""The soil column, and what is drawn beside it."""

import math
from typing import NamedTuple

from calc.ground.model import Profile
from calc.ground.tables import SOIL_NAMES
from calc.tracing.figure import Dots, Figure, Fill, Label, Line, Mark, Panel, Shape, box
from inputs.text import Text

N_AXIS = 60


class Stratum(NamedTuple):
    top: float
    bottom: float
    hatching: Fill
    name: Text | str
    N: float | None


def strata_of(profile: Profile) -> list[Stratum]:
    blows = {x: x.typed["N"].value for x in profile.layers if "N" in x.typed}
    return [
        Stratum(x.top_depth, x.bottom.value, x.soil, x.name or SOIL_NAMES[x.soil], blows.get(x))
        for x in profile.layers
    ]


def _log_panel(profile: Profile, strata: list[Stratum], depth: float) -> list[Mark]:
    marks: list[Mark] = [box(0, 1, 0, depth, "white")]
    written = -math.inf
    for top, bottom, soil, name, _ in strata:
        marks += [box(0, 1, top, bottom, soil), Line((1, 4), (bottom, bottom), "thin")]
        # Thin layers push their names down, so that none overlap.
        written = max((top + min(bottom, depth)) / 2, written + depth / 36)
        if written < depth:
            words = Text("figure.stratum", name=name, bottom=bottom)
            marks.append(Label((1.05, written), words, "right"))
    if not profile.layers:
        marks.append(Label((1.05, depth / 25), Text("figure.no_log"), "right"))
    return marks


def _blows_panel(profile: Profile, strata: list[Stratum], depth: float) -> list[Mark]:
    marks: list[Mark] = []
    if tests := [test for test in profile.tests if 0 <= test.depth.value < depth]:
        N, z = [min(test.N.value, N_AXIS) for test in tests], [test.depth.value for test in tests]
        steps = [
            (min(x.N.value, N_AXIS), end)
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
                n, middle = min(blows, N_AXIS), (top + min(bottom, depth)) / 2
                marks.append(box(0, n, top, bottom, "concrete"))
                marks.append(Label((n, middle), f"{blows:g}", "right" if n < 50 else "left"))
    return marks


def log_panels(
    profile: Profile, strata: list[Stratum], depth: float, top: float = 0
) -> list[Panel]:
    """The column of soils and the N values."""
    span = (1.02 * depth, top - 0.02 * depth)
    log, blows = _log_panel(profile, strata, depth), _blows_panel(profile, strata, depth)
    if water := profile.water_level:
        z = water.value
        blows.append(Line((0, N_AXIS), (z, z), "dashed", Text("figure.water", level=z)))
        log.append(Shape((-0.42, -0.08, -0.25), (z - depth / 60, z - depth / 60, z), "white"))
    return [
        Panel(log, "", Text("axis.depth"), Text("figure.soil"), 1.25, (-0.5, 4), span),
        Panel(blows, Text("axis.blows"), "", Text("axis.blows"), 0.9, (0, N_AXIS + 3), span),
    ]


def log_figure(profile: Profile, panels: list[Panel]) -> Figure:
    caption = Text("figure.soil_column", name=profile.name)
    return Figure(caption, panels, 125 if profile.tests else 80, shared_y=True)
