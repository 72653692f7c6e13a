"""The table and the figure of FL, the working of the worst slice, and the charts."""

from itertools import pairwise

from calc.ground.figures import log_panels, strata_of
from calc.ground.liquefaction.charts import BOUNDARIES, DEEP, SHALLOW, STRAINS
from calc.ground.liquefaction.solve import Assessed, Assessment
from calc.tracing.figure import Dots, Figure, Line, Mark, Panel, box
from calc.tracing.items import Cell, Head, Number
from calc.tracing.page import Page
from calc.tracing.tables import Entry
from inputs.text import Text

_FL_AXIS = 2


def _row(each: Assessed) -> list[Entry]:
    x, piece, state = each.found, each.piece, each.piece.liquefied
    return [
        *(("ground.slice", piece.mark), (Head("", "z"), piece.bottom), (Head("", "z_m"), x.z)),
        *(x.N, x.fines, x.sigma, x.effective, x.L, x.increment, x.Na, x.R, x.FL, each.h),
        *((state.kh_factor, state.strain) if state else (None, None)),
    ]


def _figure(result: Assessment) -> Figure:
    profile = result.profile
    depth = min(result.spec.depth_limit + 1, profile.layers[-1].bottom.value)
    panels = log_panels(profile, strata_of(profile), depth)
    states = (x.liquefied for x in profile.slices if x.liquefied)
    marks: list[Mark] = [box(0, 1, x.top, x.bottom, "concrete") for x in states]
    marks.append(Line((1, 1), (0, depth), "thin"))
    for liquefied, legend in ((True, "liquefaction.below_one"), (False, "liquefaction.above_one")):
        own = [x.found for x in result.assessed if bool(x.h) == liquefied]
        FL, z = [min(x.FL.value, _FL_AXIS) for x in own], [x.z.value for x in own]
        marks.append(Dots(FL, z, "dot" if liquefied else "triangle", Text(legend)))
    title = Text("liquefaction.FL")
    panels.append(Panel(marks, "FL", "", title, 0.9, (0, _FL_AXIS + 0.1), panels[0].y_range))
    return Figure(Text("liquefaction.figure", name=profile.name), panels, 85, shared_y=True)


def _charts(page: Page) -> None:
    heads = [Head("", "τ_d/σ_z′"), *(Head(f"{a:g} / {b:g} %") for a, b in pairwise(STRAINS))]
    rows = [[Number(x, 2) for x in (ratio, *row)] for ratio, row in BOUNDARIES.items()]
    page.table(Text("liquefaction.strain_chart"), rows, heads=heads)
    heads = [Head("", "r_k"), *(Head(f"{tenths / 10:g}") for tenths in range(11))]
    named = ((Text("liquefaction.shallow"), SHALLOW), (Text("liquefaction.deep"), DEEP))
    factors: list[list[Cell]] = [[name, *(Number(x, 1) for x in row)] for name, row in named]
    page.table(Text("liquefaction.factor_chart"), factors, heads=heads)


def present_liquefaction(page: Page, result: Assessment) -> None:
    spec, assessed = result.spec, result.assessed
    page.heading(2, "liquefaction.heading", name=result.profile.name)
    page.say("liquefaction.intro", depth=float(spec.depth_limit), fines=float(spec.fines_limit))
    page.show(*vars(result.shaking).values())
    if assessed:
        worst = min(assessed, key=lambda x: x.found.FL.value)
        rows = [_row(x) for x in assessed]
        page.table(Text("liquefaction.table"), rows, Text("liquefaction.table_note"))
        page.add(_figure(result))
        page.heading(4, "liquefaction.worst", mark=worst.piece.mark)
        page.add(worst.working)
        for other in (x for x in assessed if x is not worst and x.h):
            page.in_detail().add(other.working)
        page.trace.headline.append(worst.found.FL)
    marks = [x.piece.mark for x in assessed if x.h]
    page.say("liquefaction.found" if marks else "liquefaction.none", marks=marks)
    page.show(result.PL, result.Dcy)
    page.trace.headline += [result.PL, result.Dcy]
    if marks:
        _charts(page.example("liquefaction charts").routine("liquefaction.charts"))
