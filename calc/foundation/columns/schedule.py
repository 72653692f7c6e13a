"""Says where the columns' forces come from, and what is doubtful about them."""

from calc.foundation.columns.doubts import doubt_columns
from calc.tracing.scope import Scope
from inputs.loads.doubts import listed
from inputs.loads.schedule import Column, Schedule
from inputs.loads.ss7 import Reading
from inputs.text import Text


def _is_weighed(s: Scope, column: Column) -> bool:
    return "footing" in column.model_fields_set or bool(s.member(column.id).known("loads.footing"))


def _describe_export(s: Scope, schedule: Schedule, export: Reading, file: str) -> None:
    s.page.say(
        "loads.ss7_file",
        file=file,
        block=export.forces,
        rows=len(schedule.columns),
        floors=list(export.floors),
    )
    if export.others:
        s.page.say("loads.ss7_others", blocks=list(export.others))
    if export.holds_cap_weight:
        s.page.say("loads.ss7_with_weight")
    elif export.holds_bend_back:
        s.page.say("loads.ss7_without_weight")
    else:
        s.page.say("loads.ss7_reactions")
        if bare := [c.id for c in schedule.columns if not _is_weighed(s, c)]:
            s.page.remark(Text("loads.ss7_no_weight", columns=listed(bare)))
    changed = (c for c in schedule.columns if c.id in schedule.overridden)
    if export.holds_bend_back and (names := [column.id for column in changed]):
        s.page.remark(Text("loads.ss7_overridden", columns=listed(names)))


def describe_schedule(s: Scope, schedule: Schedule) -> None:
    file, rows = schedule.file.rpartition("/")[2], len(schedule.columns)
    if schedule.export:
        _describe_export(s, schedule, schedule.export, file)
    elif schedule.worksheet:
        s.page.say("loads.schedule_worksheet", file=file, sheet=schedule.worksheet, rows=rows)
    elif file:
        s.page.say("loads.schedule_file", file=file, rows=rows)
    if schedule.overridden:
        s.page.note("loads.overridden", columns=listed(schedule.overridden))
    if schedule.title_rows:
        s.page.note("loads.title_rows", rows=schedule.title_rows)
    if schedule.total_lines:
        s.page.note("loads.total_rows", rows=listed(schedule.total_lines))
    for footnote in schedule.footnotes:
        s.page.note("loads.footnote", words=footnote)
    weighed = all(_is_weighed(s, column) for column in schedule.columns)
    for doubt in schedule.doubts:
        if not (weighed and doubt.key == "doubt.schedule_ss7_weight"):
            s.doubt(doubt.key, **doubt.values)
    doubt_columns(s, schedule.columns)
