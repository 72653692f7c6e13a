"""The pages of the settlement."""

from calc.sheets.pile_foundation.settlement.doubts import SettlementDoubt
from calc.sheets.pile_foundation.settlement.solve import Settled, Settlements
from calc.tracing.expression import Symbol
from calc.tracing.figure import Dots, Figure, Label, Line, Mark, Panel
from calc.tracing.items import Curve, Series
from calc.tracing.page import Page
from inputs.text import Text


def _figure(page: Page, x: Settled, P: Symbol, S: Symbol) -> None:
    _, forces, settlements = x.model.curve
    axes = Series("P", "kN", list(forces)), Series("S", "mm", list(settlements))
    page.curve(Curve("load_settlement", *axes))
    marks: list[Mark] = [Line(forces, settlements), Dots([P.value], [S.value])]
    marks.append(Label((P.value, S.value), Text("settlement.point", P=P, S=S)))
    panel = Panel(marks, Text("axis.P"), Text("axis.settlement"), y_range=(settlements[-1], 0))
    page.add(Figure(Text("settlement.figure", pile=x.pile.id), [panel], 58))


def _pile(page: Page, x: Settled, limit: Symbol) -> None:
    page.heading(3, "piles.named", pile=x.pile.id)
    page.add(x.working)
    page.routine("settlement.table", pile=x.pile.id).add(x.table)
    page.show(*x.sums)
    if not x.S:
        page.say("settlement.cannot_hold" if x.check else "settlement.no_load")
    if x.check:
        page.add(x.check)
    page.doubts(SettlementDoubt)
    if x.unheld is not None and x.unheld <= limit.value:
        page.note("settlement.unheld", S=round(x.unheld, 1))
    if x.S:
        _figure(page.example("load against settlement"), x, x.pile.loads.greatest("long").N, x.S)
        page.trace.headline.append(x.S)


def present_settlement(page: Page, result: Settlements | None) -> None:
    if result is None:
        return
    page.heading(2, "settlement.heading")
    page.say("settlement.intro")
    page.show(result.limit)
    for x in result.piles:
        _pile(page.member(x.pile.id), x, result.limit)
    page.doubts(SettlementDoubt)
    if steepest := result.steepest:
        page.heading(3, "settlement.columns")
        page.routine("settlement.columns").add(steepest.table)
        page.say("settlement.steepest", columns=steepest.columns)
        page.add(steepest.working)
