"""The displacement's working, its distribution by depth and its figure."""

from calc.ground.displacement.doubts import DisplacementDoubt
from calc.ground.displacement.method import Mode, sheared
from calc.ground.displacement.solve import Displaced
from calc.ground.figures import log_panels, strata_of
from calc.ground.model import Movement, Profile
from calc.ground.present import show_doubts
from calc.ground.tables import SOIL_NAMES
from calc.tracing.figure import Figure, Label, Line, Mark, Panel
from calc.tracing.items import Curve, Head, Number, Series
from calc.tracing.page import Page
from calc.tracing.tables import Entry
from inputs.text import Text


def _distribution(page: Page, profile: Profile, mode: Mode) -> None:
    shear = sheared(profile, mode.z)
    columns = [
        (Head("", "z", "m"), [Number(z, 2) for z in mode.z]),
        (Head("", "k_i", "kN/m3"), [*map(Number, mode.k), None]),
        (Head("", "m_i"), [Number(m) for m in mode.m]),
        (Head("", "u_i"), [Number(u, 4) for u in mode.u]),
        (Head(Text("movement.shaken"), "", "mm"), [Number(y, 1) for y in mode.y]),
        (Head("", "Σγ_cy·h_l", "mm"), [Number(y, 1) for y in shear]),
        (Head("", "y_g", "mm"), [Number(y, 1) for y in mode.y + shear]),
    ]
    heads, cells = zip(*columns, strict=True)
    rows = list(zip(*cells, strict=True))
    page.table(Text("movement.distribution"), rows, Text("movement.note"), heads)


def _figure(profile: Profile, movement: Movement) -> Figure:
    depth = float(movement.z[-1])
    panels = log_panels(profile, strata_of(profile), depth)[:1] if profile.layers else []
    marks: list[Mark] = [Line((0, 0), (0, depth), "thin"), Line(movement.y, movement.z)]
    marks.append(Label((movement.y[0], movement.z[0]), f"{movement.y[0]:.1f} mm"))
    axis, span = "" if panels else Text("axis.depth"), (1.02 * depth, -0.02 * depth)
    panels.append(Panel(marks, Text("axis.yg"), axis, width=1.6, y_range=span))
    return Figure(Text("movement.figure", name=profile.name), panels, 75, shared_y=True)


def present_displacement(page: Page, result: Displaced) -> None:
    spec, profile, found = result.spec, result.before, result.surface
    page.heading(2, "movement.heading", name=profile.name)
    if found and result.mode and spec.soil:
        page.say("movement.intro", level=spec.level, soil=SOIL_NAMES[spec.soil])
        page.show(found.base)
        page.add(found.given)
        rows: list[list[Entry]] = [
            [("ground.layer", x.layer.mark), x.H, x.weight, x.Vs, VsE]
            for x, VsE in zip(found.strata, found.reduced, strict=True)
        ]
        page.table(Text("movement.strata"), rows)
        page.add(found.working)
        page.trace.headline += [found.T0, found.Dmax]
        _distribution(page.routine("movement.distribution"), profile, result.mode)
    else:
        page.table(Text("movement.typed"), result.points, Text("movement.typed_note"))
    z, y = list(result.movement.z), list(result.movement.y)
    page.curve(Curve("yg_by_depth", Series("z", "m", z), Series("yg", "mm", y)))
    page.add(_figure(profile, result.movement))
    show_doubts(page, profile, DisplacementDoubt)
