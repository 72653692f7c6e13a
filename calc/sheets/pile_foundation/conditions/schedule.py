"""Says where the columns' forces come from, and what is doubtful about them."""

from collections import defaultdict

from calc.tracing.trace import Scope
from inputs.loads.doubts import listed
from inputs.loads.schedule import Column, Schedule


def _sharing_a_place(columns: tuple[Column, ...]) -> list[str]:
    by_place = defaultdict(list)
    for column in columns:
        if column.x is not None and column.y is not None:
            by_place[round(column.x, 2), round(column.y, 2)].append(column.id)
    return [f"{listed(ids)} ({x:g}, {y:g})" for (x, y), ids in by_place.items() if len(ids) > 1]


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
    if shared := _sharing_a_place(schedule.columns):
        s.doubt("doubt.schedule_same_place", columns=listed(shared))
    forces = [column.long for column in schedule.columns]
    if max(forces) <= 0 and min(forces) < 0:
        s.doubt("doubt.schedule_all_tension", least=f"{min(forces):g}", most=f"{max(forces):g}")
