"""The pages of the weak ground under the bearing layer."""

from collections.abc import Sequence

from calc.sheets.pile_foundation.below_tip.solve import Pressed, Punched
from calc.tracing.digits import ratio_text
from calc.tracing.expression import Symbol
from calc.tracing.page import Page
from calc.tracing.tables import Entry
from inputs.text import Text


def _row(number: int, x: Pressed) -> list[Entry]:
    under = Text("below_tip.group" if x.cluster.count else "below_tip.single")
    row: list[Entry] = [("below_tip.number", str(number)), ("below_tip.state", x.loading.name)]
    row += [("ground.layer", x.piece.layer.mark), ("below_tip.under", under)]
    row.append(("loads.column", x.cluster.case.column) if x.cluster.case.column else None)
    ratio = ratio_text(x.severity) if x.q.value else "—"
    return [*row, x.H, x.A, x.p, x.q, ("book.ratio", ratio)]


def present_below_tip(page: Page, results: Sequence[Punched]) -> None:
    if results:
        page.heading(2, "way.below_tip")
        page.say("below_tip.method")
        page.say("below_tip.bearing")
        page.say("below_tip.states")
    for x in results:
        own, by_ratio = page.member(x.pile.id), sorted(x.rows, key=lambda y: y.severity)
        worked = {y.loading.name.key: y for y in by_ratio}  # the last of each
        own.heading(3, "piles.named", pile=x.pile.id)
        own.add(x.working)
        if len(x.rows) > 1:
            caption = Text("below_tip.table", pile=x.pile.id)
            own.table(caption, [_row(*y) for y in enumerate(x.rows, 1)], Text("below_tip.note"))
        shown = set[Symbol]()
        for number, y in enumerate(x.rows, 1):
            if worked[y.loading.name.key] is y:
                own.say("below_tip.row", number=number, state=y.loading.name)
                own.show(*(z for z in y.steps if z not in shown))
                shown.update(y.steps)
        own.add(x.check)
