"""The force, the springs, and each solution with its tables and figures."""

from collections.abc import Mapping, Sequence
from itertools import pairwise, zip_longest

import numpy as np

from calc.ground.model import HAIR
from calc.ground.subgrade import Spring
from calc.section.positions import position_name
from calc.sheets.pile_foundation.lateral.chang import Uniform
from calc.sheets.pile_foundation.lateral.doubts import LateralDoubt, MethodDoubt
from calc.sheets.pile_foundation.lateral.figures import case_diagrams, depth_diagrams
from calc.sheets.pile_foundation.lateral.nonlinear import Envelope, Outcome
from calc.sheets.pile_foundation.lateral.response import PileResponse, Run
from calc.sheets.pile_foundation.lateral.solution import Forces, Solution, Support
from calc.sheets.pile_foundation.lateral.solve import Pushed
from calc.sheets.pile_foundation.lateral.twist import Twist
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


def method_name(x: Support, nonlinear: bool) -> Text:
    if isinstance(x, Uniform):
        return Text("lateral.chang")
    return Text("nonlinear.method" if nonlinear else "lateral.layered")


def _support(page: Page, x: Support, nonlinear: bool) -> None:
    pile, chang = x.pile.name, isinstance(x, Uniform)
    name = method_name(x, nonlinear)
    name = name if x.lateral.method else Text("book.as_default", value=name)
    page.member(x.pile.id).doubts(MethodDoubt)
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
    caption = Text("nonlinear.state", pile=pile.pile.name, case=found.worst.words)
    place = page.routine("layered.states", pile=pile.pile.name)
    place.table(caption, rows, Text("nonlinear.state_note"))


def _case_row(x: Outcome) -> list[Entry]:
    row: list[Entry] = [("body.case", x.case.words), x.Q, x.y0, x.M0]
    for segment, forces in x.within.items():
        row += [(Head(position_name(segment.id), family_of(y.notation)), y) for y in forces]
    return row


def _cases(page: Page, x: Envelope, forces: Mapping[str, Forces]) -> None:
    """The greatest of the cases is the table's last row, and needs no step."""
    pile, rows = x.pile.pile.name, [_case_row(each) for each in x.outcomes]
    last: list[Entry] = [Text("nonlinear.greatest"), x.Q, x.y0, x.M0]
    rows.append(last + [y for each in forces.values() for y in (each.M, each.unfactored_Q)])
    page.table(Text("nonlinear.cases", pile=pile), rows)
    spring = page.example("one spring")
    spring.heading(4, "nonlinear.one_spring", pile=pile, case=x.worst.words)
    spring.add(x.spring_working)
    rows = [[("ground.layer", layer), force] for layer, force in x.resultants]
    table = table_of(Text("nonlinear.resultants", pile=pile, case=x.worst.words), rows)
    page.routine("nonlinear.resultants_of", pile=pile).add(side_by_side(table))
    page.show(x.residual)
    _state_table(page, x)


def _results_table(page: Page, solution: Solution, caption: Text) -> None:
    rows: list[list[Entry]] = []
    for each in solution.piles:
        name, x, kh = each.pile.name, each.deflection, (Head("", "k_h"), each.kh)
        rows.append([("piles.pile", name), each.pile.D, kh, each.beta, x.Q, x.y0, x.M0, x.Mg, x.lm])
    layered = any(each.deflection.source is not CHANG for each in solution.piles)
    page.table(caption, rows, Text("layered.at_top") if layered else None)


def _sharing(page: Page, x: Solution, level: int) -> None:
    if x.sharing is None:
        page.say("nonlinear.intro")
        if any(each.pile.profile.movement for each in x.piles):
            page.say("nonlinear.combinations")
        page.add(x.passes)
        return
    if x.passes.items:
        page.heading(4, "lateral.reduction_heading")
        page.say("lateral.reduction_intro")
        page.add(x.passes)
    for each in x.piles:
        page.heading(level, "lateral.stiffness_heading", pile=each.pile.name)
        page.add(each.stiffness_working)
    page.heading(level, "lateral.sharing")
    if len(x.piles) > 1:
        page.say("lateral.same_movement", piles=", ".join(each.pile.name for each in x.piles))
    page.add(x.sharing)


def _solution(page: Page, x: Solution) -> None:
    """One beside the main solution stands under lesser headings, and has no figures."""
    _sharing(page, x, 4 if x.name else 3)
    page.heading(4 if x.name else 2, "lateral.moment_heading")
    _results_table(page, x, Text("lateral.results_table"))
    for each in x.piles:
        pile, own = each.pile, page.member(each.pile.id)
        own = own.part(pile.tag) if pile.tag else own
        page.heading(4 if x.name else 3, "piles.named", pile=pile.name)
        if isinstance(found := each.deflection, Envelope):
            _cases(page, found, each.forces)
            if not x.name:
                case_diagrams(own, found)
            page.show(*(y.Q for y in each.forces.values() if y.Q is not y.unfactored_Q))
            continue
        page.add(each.deflection_working)
        if not x.name:
            depth_diagrams(own, pile, found)
        page.add(each.forces_working)


def _title(run: Run) -> Text:
    direction = run.directions[0].upper() if len(run.directions) == 1 else "X, Y"
    if run.wind or run.before:
        return Text("lateral.in_wind" if run.wind else "lateral.before", direction=direction)
    return Text("lateral.lesser", direction=direction)


def _other_runs(page: Page, runs: Sequence[Run]) -> None:
    """Each is worked in the appendix, with any springs of its own, and its results stand here."""
    shown = {id(x.workings) for x in runs[0].supports}
    for earlier, run in pairwise(runs):
        if (run.wind, run.before) != (earlier.wind, earlier.before):
            page.heading(3, "lateral.wind_heading" if run.wind else "lateral.before_heading")
            page.say("lateral.wind_intro" if run.wind else "lateral.before_intro")
        title = _title(run)
        place = page.routine(title.key, **title.values)
        for support in (x for x in run.supports if id(x.workings) not in shown):
            shown.add(id(support.workings))
            _support(place, support, run.solution.sharing is None)
        _solution(place, run.solution)
        _results_table(page, run.solution, title)


def _forces(name: Entry, x: PileResponse, most: int) -> list[Entry]:
    """`most` is the greatest number of segments, so that every row is as long."""
    row: list[Entry] = [
        name,
        (Head("", "Q_0"), x.Q),
        (Head("", "y_0"), x.y0),
        (Head("", "M_0"), x.M0),
    ]
    for number, forces in zip_longest(range(1, most + 1), x.forces.values()):
        words = Text("lateral.nth_segment", number=number)
        row.append((Head(words, "M_d"), forces.M) if forces else None)
        row.append((Head(words, "Q_d"), forces.Q) if forces else None)
    return row


def _twist(page: Page, run: Run, twist: Twist, most: int) -> None:
    """The column that takes the greatest shear is worked, and the others are in the appendix."""
    for x in twist.turned:
        page.heading(4, "twist.direction", direction=x.direction.upper(), force=run.force)
        page.add(x.working)
        place = page.for_table("twist.heading", len(x.table.rows))
        place.add(x.table)
        if not x.shears:
            page.say("twist.none")
            continue
        name = max(x.shears, key=lambda name: x.shears[name].value)
        own = twist.columns[name, x.direction]
        page.say("twist.governing", column=name)
        page.show(x.shears[name], twist.factors[name, x.direction], own.M0)
        rows = list[list[Entry]]()
        for name in x.shears:
            column, *forces = _forces(
                ("loads.column", name), twist.columns[name, x.direction], most
            )
            rows.append([column, twist.factors[name, x.direction], *forces])
        place.table(Text("twist.forces", direction=x.direction.upper()), rows)
    if twist.force and twist.farthest:
        page.say("twist.chord")
        page.show(twist.force)
        _solution(page.routine("twist.farthest"), twist.farthest)


def _design_forces(page: Page, x: Pushed) -> None:
    """Twist, and the greatest forces of all the solutions, where there is more than the first."""
    runs, most = x.response.runs, max(len(pile.segments) for pile in x.piles)
    if runs[0].twist:
        page.heading(3, "twist.heading")
        page.say("twist.intro")
    for run in runs:
        if run.twist:
            title = _title(run)
            place = page if run is runs[0] else page.routine("twist.of", what=title)
            _twist(place, run, run.twist, most)
    several = len(runs[0].supports) > len(x.piles)
    if several or any(run.wind or run.before or run.twist for run in runs):
        page.heading(3, "lateral.greatest")
        each = ((pile.id, x.response.of(pile.id, wind=None)) for pile in x.piles)
        rows = [_forces(("piles.pile", name), forces, most) for name, forces in each]
        page.table(Text("lateral.greatest"), rows, Text("lateral.greatest_note"))


def present_lateral(page: Page, x: Pushed | None, exported: PileShears | None) -> None:
    if x is None:
        page.doubts(LateralDoubt)
        return
    main = x.response.main
    page.heading(2, "lateral.heading")
    secant = "assume.secant_ground" if x.spec.kh_reduction == "head" else "assume.elastic_ground"
    page.assume(secant if main.sharing else "assume.nonlinear_ground")
    page.assume("assume.rigid_plan" if x.response.runs[0].twist else "assume.rigid_cap")
    page.add(x.working)
    if exported and not exported.whole:
        page.remark(Text("lateral.export_unread"))
    page.doubts(LateralDoubt)
    for support in x.response.runs[0].supports:
        _support(page, support, main.sharing is None)
    page.show(*filter(None, [x.kappa]))
    _solution(page, main)
    _other_runs(page, x.response.runs)
    _design_forces(page, x)
    for pile in x.piles:
        if pile.id in x.displacements:
            page.add(x.displacements[pile.id])
        most = x.response.of(pile.id, wind=None)
        page.trace.headline += [most.y0, most.M0]
    page.doubts(MethodDoubt)
