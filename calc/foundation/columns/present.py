"""Where the columns' forces come from, and their tables."""

from collections.abc import Sequence

from calc.foundation.columns.cases import ColumnLoad
from calc.foundation.columns.doubts import ScheduleDoubt
from calc.foundation.columns.method import in_order
from calc.foundation.columns.solve import ColumnLoads, page_widths
from calc.tracing.page import Page
from calc.tracing.tables import Entry
from inputs.loads.doubts import listed
from inputs.loads.ss7 import Reading
from inputs.text import Text


def _given_tables(page: Page, loads: Sequence[ColumnLoad]) -> None:
    given = {case for load in loads for case in load.given}
    cases = sorted(given, key=lambda x: (in_order(x), x.combined))
    place = page.for_table("loads.given_table", len(loads))
    for part in page_widths(len(cases)):
        rows: list[list[Entry]] = [
            [("loads.column", x.column.id), x.force, x.footing, *map(x.given.get, cases[part])]
            for x in loads
        ]
        place.table(Text("loads.given_table"), rows)


def _describe_export(page: Page, result: ColumnLoads, export: Reading, file: str) -> None:
    schedule, floors = result.schedule, list(export.floors)
    rows = len(schedule.columns)
    page.say("loads.ss7_file", file=file, block=export.forces, rows=rows, floors=floors)
    if export.others:
        page.say("loads.ss7_others", blocks=list(export.others))
    if export.holds_cap_weight:
        page.say("loads.ss7_with_weight")
    elif export.holds_bend_back:
        page.say("loads.ss7_without_weight")
    else:
        page.say("loads.ss7_reactions")
        if result.unweighed:
            page.remark(Text("loads.ss7_no_weight", columns=listed(result.unweighed)))
    names = [column.id for column in schedule.columns if column.id in schedule.overridden]
    if export.holds_bend_back and names:
        page.remark(Text("loads.ss7_overridden", columns=listed(names)))


def present_schedule(page: Page, result: ColumnLoads) -> None:
    schedule = result.schedule
    file, rows = schedule.file.rpartition("/")[2], len(schedule.columns)
    if schedule.export:
        _describe_export(page, result, schedule.export, file)
    elif schedule.worksheet:
        page.say("loads.schedule_worksheet", file=file, sheet=schedule.worksheet, rows=rows)
    elif file:
        page.say("loads.schedule_file", file=file, rows=rows)
    if schedule.overridden:
        page.note("loads.overridden", columns=listed(schedule.overridden))
    if schedule.title_rows:
        page.note("loads.title_rows", rows=schedule.title_rows)
    if schedule.total_lines:
        page.note("loads.total_rows", rows=listed(schedule.total_lines))
    for footnote in schedule.footnotes:
        page.note("loads.footnote", words=footnote)
    page.doubts(ScheduleDoubt)
    if result.by_cases:
        _given_tables(page, result.loads)
    for table in result.tables:
        page.add(table)
