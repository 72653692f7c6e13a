"""What the sheet covers, and its design conditions in the book's order."""

from collections.abc import Sequence

from calc.foundation.columns.present import present_schedule
from calc.ground.stages import present_ground, unassessed
from calc.section.tables import tabulate_sections
from calc.sheets.pile_foundation.conditions import tables
from calc.sheets.pile_foundation.conditions.doubts import ConditionsDoubt, ForceDoubt
from calc.sheets.pile_foundation.conditions.loads import AxialLoads
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.conditions.soil_column import soil_column
from calc.sheets.pile_foundation.conditions.solve import Conditions
from calc.tracing.expression import Derivation, Symbol
from calc.tracing.items import Check, Head, Table
from calc.tracing.page import Page
from calc.tracing.tables import Entry
from inputs.sheets.pile_foundation.sheet import PileFoundation
from inputs.text import Text


def state_scope(page: Page, sheet: PileFoundation) -> None:
    grounds = [
        x for pile in sheet.piles if (x := sheet.grounds.get(pile.ground or "", sheet.ground))
    ]
    alone = [  # or in caps, which give their spacing
        (
            x.per_cap
            or max((1 if sheet.cap_of(c) else c.count for c in sheet.columns_on(x)), default=2)
        )
        == 1
        for x in sheet.piles
    ]
    unchecked = {
        "unchecked.settlement": sheet.settlement is None,
        "unchecked.group_settlement": sheet.settlement is not None,
        "unchecked.negative_friction": any(x.consolidating_to is None for x in grounds),
        **dict.fromkeys(unassessed(grounds), True),
        "unchecked.pile_head": any(pile.head_joint is None for pile in sheet.piles),
        "unchecked.caps": not sheet.caps,
        "unchecked.bend_back": not (sheet.carries_bend_back or sheet.schedule_holds_bend_back),
        "unchecked.bend_back_beams": sheet.schedule_holds_bend_back and not sheet.ground_beams,
        "unchecked.beam_design": sheet.ground_beams is not None,
        "unchecked.group": any(
            not (x.spacing or one) for x, one in zip(sheet.piles, alone, strict=True)
        ),
        "unchecked.joints": any(
            None in (x.splice_reduction, x.slenderness_reduction) for x in sheet.piles
        ),
        "unchecked.buckling": any(pile.head_depth < 0 for pile in sheet.piles),
        "unchecked.second_stage": True,
    }
    page.leave_unchecked(*(label for label, applies in unchecked.items() if applies))


def _governing_columns(page: Page, pile: PileType) -> None:
    loads = pile.loads
    governing = {loads.greatest("long").N, loads.least("short").N, loads.greatest("short").N}
    for load in loads.columns:
        if governing & {load.long, load.least, load.greatest}:
            page.heading(4, "loads.governing", pile=pile.id, column=load.column.id)
            ends = dict.fromkeys((load.least, load.greatest))
            page.show(load.long, *(N for N in ends if N in governing))


def _present_loads(page: Page, result: Conditions) -> None:
    page.heading(2, "foundation.loads")
    if result.sheet.carries_bend_back:
        page.say("beams.added_later")
    if result.weights:
        page.say("caps.weighed")
        page.show(*result.weights)
    tables.range_table(page, result.piles)
    if result.columns:
        present_schedule(page, result.columns)
    for pile in result.piles:
        _governing_columns(page, pile)
    page.doubts(ForceDoubt)


def _present_piles(page: Page, result: Conditions) -> None:
    page.heading(2, "foundation.piles")
    tables.pile_table(page, result.piles)
    sections = {x.section: x.c for pile in result.piles for x in pile.segments}
    tables.stress_table(page, sections)
    tables.constants_table(page, sections)
    tabulate_sections(page, sections)
    page.show(result.piles[0].length, result.piles[0].tip_depth)
    page.add(result.working)
    page.doubts([ConditionsDoubt.NOT_CAST])
    tables.cap_table(page, result.caps.values())


def present_conditions(page: Page, result: Conditions) -> None:
    """Also opens the design, whose first part is the ground in an earthquake."""
    own = page.here()
    page.heading(1, "foundation.design")
    own.heading(1, "foundation.conditions")
    if result.building:
        own.heading(2, "foundation.building")
        own.say("book.verbatim", text=result.building)
    own.heading(2, "foundation.ground")
    for name, ground in result.grounds.items():
        if name:
            own.heading(3, "foundation.named_ground", name=name)
        soil_column(own, ground.profile, [x for x in result.piles if x.profile is ground.profile])
        present_ground(own, page, ground)
    own.doubts([ConditionsDoubt.GROUND_UNUSED, ConditionsDoubt.NAMED_GROUND_UNUSED])
    _present_loads(own, result)
    _present_piles(own, result)


def show_cases_in_use(page: Page, loads: Sequence[AxialLoads], caption: str, note: Text) -> None:
    """A table of variations prints only the envelope. Adds the other forces that the book uses."""
    printed, used = set[Symbol](), set[Symbol | None]()
    for item in page.trace.items():
        if isinstance(item, Table):
            cells = {cell for row in item.rows for cell in row if isinstance(cell, Symbol)}
            printed |= cells
            used.update(x for cell in cells if cell.derivation for x in cell.derivation.uses)
        elif isinstance(item, Derivation):
            printed.add(item.symbol)
            used.update(item.uses)
        elif isinstance(item, Check):
            used.update(item.symbols or ())
    used -= printed
    cases = [x for own in loads for x in own.cases["short"] if x.column and x.N in used]
    if cases:
        rows: list[list[Entry]] = [
            [("loads.column", x.column), ("loads.load_case", x.title), (Head("", "N", "kN"), x.N)]
            for x in cases
        ]
        page.routine(caption).table(Text(caption), rows, note)
