"""The soil column, and what is drawn beside it."""

import math
from collections.abc import Sequence

from calc.ground.model import Movement, Profile
from calc.ground.tables import SOIL_NAMES
from calc.tracing.figure import Dots, Figure, Fill, Label, Line, Mark, Panel, Shape, box
from inputs.text import Text

_FL_AXIS = 2
N_AXIS = 60


# Top, bottom, hatching, name and N.
Stratum = tuple[float, float, Fill, Text | str, float | None]


def strata_of(profile: Profile) -> list[Stratum]:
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


def _log_panel(profile: Profile, strata: list[Stratum], depth: float) -> list[Mark]:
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
                marks += [
                    box(0, n, top, bottom, "concrete"),
                    Label((n, middle), f"{blows:g}", "right" if n < 50 else "left"),
                ]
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
    return Figure(
        Text("figure.soil_column", name=profile.name),
        panels,
        125 if profile.tests else 80,
        shared_y=True,
    )


def safety_figure(
    profile: Profile, points: Sequence[tuple[float, float]], deepest: float
) -> Figure:
    """`points` are depths with their FL."""
    depth = min(deepest + 1, profile.layers[-1].bottom.value)
    panels = log_panels(profile, strata_of(profile), depth)
    marks: list[Mark] = [
        box(0, 1, x.liquefied.top, x.liquefied.bottom, "concrete")
        for x in profile.slices
        if x.liquefied
    ]
    marks.append(Line((1, 1), (0, depth), "thin"))
    for liquefied, legend in (
        (True, Text("liquefaction.below_one")),
        (False, Text("liquefaction.above_one")),
    ):
        own = [(min(FL, _FL_AXIS), z) for z, FL in points if (FL < 1) == liquefied]
        marks.append(
            Dots(
                [x for x, _ in own], [z for _, z in own], "dot" if liquefied else "triangle", legend
            )
        )
    panels.append(
        Panel(marks, "FL", "", Text("liquefaction.FL"), 0.9, (0, _FL_AXIS + 0.1), panels[0].y_range)
    )
    return Figure(Text("liquefaction.figure", name=profile.name), panels, 85, shared_y=True)


def movement_figure(profile: Profile, movement: Movement) -> Figure:
    depth = float(movement.z[-1])
    panels = log_panels(profile, strata_of(profile), depth)[: bool(profile.layers)]
    marks: list[Mark] = [Line((0, 0), (0, depth), "thin"), Line(movement.y, movement.z)]
    marks.append(Label((movement.y[0], movement.z[0]), f"{movement.y[0]:.1f} mm"))
    axis = "" if panels else Text("axis.depth")
    panels.append(
        Panel(marks, Text("axis.yg"), axis, width=1.6, y_range=(1.02 * depth, -0.02 * depth))
    )
    return Figure(Text("movement.figure", name=profile.name), panels, 75, shared_y=True)
