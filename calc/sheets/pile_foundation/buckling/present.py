"""The pages of the buckling."""

from collections.abc import Sequence

from calc.sheets.pile_foundation.buckling.doubts import BucklingDoubt
from calc.sheets.pile_foundation.buckling.solve import Buckled, Strut
from calc.tracing.page import Page
from calc.tracing.tables import Entry
from inputs.text import Text


def _strut(page: Page, pile: str, x: Strut) -> None:
    page.say("buckling.unheld")
    page.say("buckling.sways" if x.sways else "buckling.held")
    rows: list[list[Entry]] = [
        [("ground.slice", y.spring.where.mark), y.spring.E0, y.spring.kh, y.beta, y.length]
        for end in x.ends
        for y in end.slices
    ]
    page.table(Text("buckling.table", pile=pile), rows)
    page.add(x.working)


def _pile(page: Page, x: Buckled) -> None:
    page.heading(3, "piles.named", pile=x.pile.id)
    page.add(x.whole.spring_working)
    rows: list[list[Entry]] = [
        [("ground.slice", y.where.mark), y.E0, y.kh] for y in x.whole.springs
    ]
    page.table(Text("buckling.springs_table", pile=x.pile.id), rows)
    page.add(x.whole.working)
    if x.strut:
        _strut(page, x.pile.id, x.strut)
    page.add(x.working)


def present_buckling(page: Page, results: Sequence[Buckled]) -> None:
    if results:
        page.heading(2, "way.buckling")
        page.say("buckling.method")
    for x in results:
        _pile(page.member(x.pile.id), x)
    page.doubts(BucklingDoubt)
