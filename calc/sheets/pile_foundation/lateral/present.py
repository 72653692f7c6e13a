"""The force, the springs, and each solution with its tables and figures."""

from collections.abc import Sequence

import numpy as np

from calc.ground.model import HAIR
from calc.ground.subgrade import Spring
from calc.section.positions import position_name
from calc.sheets.pile_foundation.lateral.chang import Uniform
from calc.sheets.pile_foundation.lateral.doubts import LateralDoubt, MethodDoubt
from calc.sheets.pile_foundation.lateral.figures import case_diagrams, depth_diagrams
from calc.sheets.pile_foundation.lateral.nonlinear import Envelope, Outcome
from calc.sheets.pile_foundation.lateral.solution import Solution, Support
from calc.sheets.pile_foundation.lateral.solve import Pushed
from calc.tracing.expression import family_of
from calc.tracing.items import Head, Number
from calc.tracing.page import Page
from calc.tracing.sources import CHANG
from calc.tracing.tables import Entry, side_by_side, table_of
from inputs.loads.ss7 import PileShears
from inputs.text import Text

_ROW_EVERY = 1.0  # m, in the table of a state


def _spring_table(page: Page, pile: str, springs: Sequence[Spring]) -> None:
    rows: list[list[Entry]] = [
        [
            *(("ground.layer", x.layer.mark), ("ground.slice", x.where.mark)),
            ("ground.bottom", x.where.bottom),
            *(x.N, x.E0, x.layer.typed.get("kh_alpha"), x.factor),
            *(x.kh, ("bearing.basis", x.basis)),
        ]
        for x in springs
    ]
    page.table(Text("subgrade.table", pile=pile), rows)


def _support(page: Page, x: Support, nonlinear: bool) -> None:
    pile, chang = x.pile.id, isinstance(x, Uniform)
    name = Text(
        "lateral.chang" if chang else "nonlinear.method" if nonlinear else "lateral.layered"
    )
    name = name if x.lateral.method else Text("book.as_default", value=name)
    page.member(pile).doubts(MethodDoubt)
    page.say("lateral.method", pile=pile, method=name)
    for working, springs in x.workings:
        page.add(working)
        if springs and chang:
            _spring_table(page, pile, springs)
            page.note("chang.softest")
        elif springs:
            _spring_table(page.routine("subgrade.table", pile=pile), pile, springs)


def _state_table(page: Page, found: Envelope) -> None:
    pile, x, rows = found.pile, found.worst.state, list[list[Entry]]()

    def cell(notation: str, unit: str, value: float, decimals: int) -> Entry:
        return Head("", notation, unit), Number(value, decimals)

    tops = np.unique(np.searchsorted(pile.z[:-1], np.arange(0, pile.z[-2], _ROW_EVERY) - HAIR))
    for element, i in [*((top, 2 * top) for top in tops), (len(pile.spans) - 1, -1)]:
        limited = pile.kappa and pile.slices[element]
        row = [cell("z", "m", x.z[i], 2), pile.spans[element].kh]
        row += [cell("y_g", "mm", x.yg[i], 2), cell("y", "mm", x.y[i], 2)]
        row.append(cell("p_y", "kN/m2", pile.py.T.ravel()[i], 1) if limited else None)
        row += [cell("p", "kN/m", x.p[i], 2), cell("Q", "kN", x.Q[i], 1)]
        rows.append([*row, cell("M", "kN*m", x.M[i], 1)])
    caption = Text("nonlinear.state", pile=pile.pile.id, case=found.worst.words)
    place = page.routine("layered.states", pile=pile.pile.id)
    place.table(caption, rows, Text("nonlinear.state_note"))


def _case_row(x: Outcome) -> list[Entry]:
    row: list[Entry] = [("body.case", x.case.words), x.Q, x.y0, x.M0]
    for segment, forces in x.within.items():
        row += [(Head(position_name(segment.id), family_of(y.notation)), y) for y in forces]
    return row


def _cases(page: Page, x: Envelope) -> None:
    pile = x.pile.pile.id
    page.table(Text("nonlinear.cases", pile=pile), [_case_row(each) for each in x.outcomes])
    spring = page.example("one spring")
    spring.heading(4, "nonlinear.one_spring", pile=pile, case=x.worst.words)
    spring.add(x.spring_working)
    rows: list[list[Entry]] = [[("ground.layer", layer), force] for layer, force in x.resultants]
    table = table_of(Text("nonlinear.resultants", pile=pile, case=x.worst.words), rows)
    page.routine("nonlinear.resultants_of", pile=pile).add(side_by_side(table))
    page.show(x.residual)
    _state_table(page, x)


def _results_table(page: Page, solution: Solution, caption: Text) -> None:
    rows: list[list[Entry]] = []
    for name, each in solution.piles.items():
        x, kh = each.deflection, (Head("", "k_h"), each.kh)
        rows.append([("piles.pile", name), each.pile.D, kh, each.beta, x.Q, x.y0, x.M0, x.Mg, x.lm])
    layered = any(each.deflection.source is not CHANG for each in solution.piles.values())
    page.table(caption, rows, Text("layered.at_top") if layered else None)


def _sharing(page: Page, x: Solution, level: int) -> None:
    if x.sharing is None:
        page.say("nonlinear.intro")
        if any(each.pile.profile.movement for each in x.piles.values()):
            page.say("nonlinear.combinations")
        page.add(x.passes)
        return
    if x.passes.items:
        page.heading(4, "lateral.reduction_heading")
        page.say("lateral.reduction_intro")
        page.add(x.passes)
    for name, each in x.piles.items():
        page.heading(level, "lateral.stiffness_heading", pile=name)
        page.add(each.stiffness_working)
    page.heading(level, "lateral.sharing")
    if len(x.piles) > 1:
        page.say("lateral.same_movement", piles=", ".join(x.piles))
    page.add(x.sharing)


def _solution(page: Page, x: Solution) -> None:
    """One beside the main solution stands under lesser headings, and has no figures."""
    _sharing(page, x, 4 if x.name else 3)
    page.heading(4 if x.name else 2, "lateral.moment_heading")
    _results_table(page, x, Text("lateral.results_table"))
    for name, each in x.piles.items():
        page.heading(4 if x.name else 3, "piles.named", pile=name)
        if isinstance(found := each.deflection, Envelope):
            _cases(page, found)
        page.add(each.deflection_working)
        if not x.name and isinstance(found, Envelope):
            case_diagrams(page.member(name), found)
        elif not x.name:
            depth_diagrams(page.member(name), each.pile, found)
        page.add(each.forces_working)


def present_lateral(page: Page, x: Pushed | None, exported: PileShears | None) -> None:
    if x is None:
        page.leave_unchecked("unchecked.lateral")
        page.doubts(LateralDoubt)
        return
    main = x.response.main
    page.heading(2, "lateral.heading")
    secant = "assume.secant_ground" if x.spec.kh_reduction == "head" else "assume.elastic_ground"
    page.assume(secant if main.sharing else "assume.nonlinear_ground", "assume.rigid_cap")
    page.add(x.working)
    if exported and not exported.whole:
        page.remark(Text("lateral.export_unread"))
    page.doubts(LateralDoubt)
    for support in x.supports:
        _support(page, support, main.sharing is None)
    page.show(*filter(None, [x.kappa]))
    _solution(page, main)
    for name, each in main.piles.items():
        if name in x.displacements:
            page.add(x.displacements[name])
        page.trace.headline += [each.deflection.y0, each.deflection.M0]
    page.doubts(MethodDoubt)
    for solution in x.response.lesser.values():
        direction = solution.name.upper()
        _solution(page.routine("lateral.lesser", direction=direction), solution)
        _results_table(page, solution, Text("lateral.lesser", direction=direction))
