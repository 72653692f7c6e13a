"""The buoyancy of each cap, and the forces that it changes."""

from calc.sheets.pile_foundation.buoyancy.doubts import BuoyancyDoubt
from calc.sheets.pile_foundation.buoyancy.solve import Buoyed
from calc.tracing.items import Head
from calc.tracing.page import Page
from calc.tracing.tables import Entry
from inputs.text import Text


def present_buoyancy(page: Page, x: Buoyed) -> None:
    if x.lifted:
        page.heading(2, "buoyancy.heading")
        page.say("buoyancy.method")
        page.show(*dict.fromkeys(own.U for own in x.lifted))
        page.show(min((own.N for own in x.lifted), key=lambda N: N.value))
        rows: list[list[Entry]] = [
            [
                ("loads.column", dry.column),
                ("loads.load_case", dry.title),
                (Head("", "N", "kN"), dry.N),
                *rest,
            ]
            for dry, *rest in x.lifted
        ]
        page.for_table("buoyancy.table", len(rows)).table(Text("buoyancy.table"), rows)
    page.doubts(BuoyancyDoubt)
