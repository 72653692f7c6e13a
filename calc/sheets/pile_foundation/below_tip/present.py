"""The pages of the clay under the bearing layer."""

from collections.abc import Sequence

from calc.sheets.pile_foundation.below_tip.solve import Pressed, Punched
from calc.tracing.digits import ratio_text
from calc.tracing.expression import Symbol
from calc.tracing.page import Page
from calc.tracing.tables import Entry
from inputs.text import Text


def _cu(x: Pressed) -> Symbol:
    assert x.q.derivation is not None
    return x.q.derivation.uses[0]


def _row(x: Pressed) -> list[Entry]:
    under = Text("below_tip.group" if x.cluster.count else "below_tip.single")
    row: list[Entry] = [("ground.layer", x.piece.layer.mark), ("below_tip.under", under)]
    row.append(("loads.column", x.cluster.case.column) if x.cluster.case.column else None)
    ratio = ratio_text(x.severity) if x.q.value else "—"
    return [*row, x.H, x.A, x.p, _cu(x), x.q, ("book.ratio", ratio)]


def present_below_tip(page: Page, results: Sequence[Punched]) -> None:
    if results:
        page.heading(2, "way.below_tip")
        page.say("below_tip.method")
    for x in results:
        own, by_ratio = page.member(x.pile.id), sorted(x.rows, key=lambda y: y.severity)
        worked = {y.cluster.count is None: y for y in by_ratio}.values()  # the last of each
        own.heading(3, "piles.named", pile=x.pile.id)
        own.add(x.working)
        if len(x.rows) > 1:
            caption = Text("below_tip.table", pile=x.pile.id)
            own.table(caption, list(map(_row, x.rows)), Text("below_tip.note"))
        own.show(*dict.fromkeys(z for y in worked for z in (y.H, _cu(y), y.q, y.A, y.p)))
        own.add(x.check)
