"""The pages of the buckling."""

from collections.abc import Sequence

from calc.sheets.pile_foundation.buckling.doubts import BucklingDoubt
from calc.sheets.pile_foundation.buckling.solve import Buckled
from calc.tracing.page import Page
from calc.tracing.tables import Entry
from inputs.text import Text


def _pile(page: Page, x: Buckled) -> None:
    page.heading(3, "piles.named", pile=x.pile.id)
    page.say("buckling.sways" if x.strut.sways else "buckling.held")
    rows: list[list[Entry]] = [
        [("ground.slice", y.spring.where.mark), y.spring.E0, y.spring.kh, y.beta, y.length]
        for end in x.strut.ends
        for y in end.slices
    ]
    page.table(Text("buckling.table", pile=x.pile.id), rows)
    page.add(x.strut.working)
    page.add(x.working)


def present_buckling(page: Page, results: Sequence[Buckled]) -> None:
    if results:
        page.heading(2, "way.buckling")
        page.say("buckling.method")
    for x in results:
        _pile(page.member(x.pile.id), x)
    page.doubts(BucklingDoubt)
