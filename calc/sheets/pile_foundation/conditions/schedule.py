"""Says where the columns' forces come from, and what is doubtful about them."""

from calc.sheets.pile_foundation.conditions.column_slips import doubt_columns
from calc.tracing.trace import Scope
from inputs.loads.doubts import listed
from inputs.loads.schedule import Schedule


def describe_schedule(s: Scope, schedule: Schedule) -> None:
    file, rows = schedule.file.rpartition("/")[2], len(schedule.columns)
    if schedule.worksheet:
        s.say("loads.schedule_worksheet", file=file, sheet=schedule.worksheet, rows=rows)
    elif file:
        s.say("loads.schedule_file", file=file, rows=rows)
    if schedule.title_rows:
        s.note("loads.title_rows", rows=schedule.title_rows)
    if schedule.total_lines:
        s.note("loads.total_rows", rows=listed(schedule.total_lines))
    for footnote in schedule.footnotes:
        s.note("loads.footnote", words=footnote)
    for doubt in schedule.doubts:
        s.doubt(doubt.key, **doubt.values)
    doubt_columns(s, schedule.columns)
