"""Columns whose forces contradict each other, or lack a part. The limits are ours."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import median_high

from calc.foundation.columns.solve import ColumnLoads
from calc.tracing.items import Declared
from calc.tracing.scope import Scope
from inputs.loads.column import Column
from inputs.loads.doubts import listed

_OUT_OF_LINE = 9  # times: tf typed for kN is 9.8, and a corner column carries about a quarter
_ONE_SIDED, _SNOW_RELIEF = 0.1, 0.25  # of the long-term force


class ScheduleDoubt(Declared):
    SAME_PLACE = "doubt.schedule_same_place"
    ALL_TENSION = "doubt.schedule_all_tension"
    OUT_OF_LINE = "doubt.schedule_out_of_line"
    ONE_DIRECTION = "doubt.schedule_one_direction"
    ONE_SIGN = "doubt.schedule_one_sign"
    ONE_SIDED = "doubt.schedule_one_sided"
    # Those that the reading of the file hands on.
    HIDDEN_WORKSHEET = "doubt.schedule_hidden_worksheet"
    HIDDEN_ROWS = "doubt.schedule_hidden_rows"
    STRUCK_ROWS = "doubt.schedule_struck_rows"
    HIDDEN_COLUMNS = "doubt.schedule_hidden_columns"
    FORMULAS = "doubt.schedule_formulas"
    PER_PILE = "doubt.schedule_per_pile"
    SIGN = "doubt.schedule_sign"
    FOOTNOTE = "doubt.schedule_footnote"
    SEISMIC_HEAD = "doubt.schedule_seismic_head"
    UNIT = "doubt.schedule_unit"
    REMARK = "doubt.schedule_remark"
    CANCELLED_ROWS = "doubt.schedule_cancelled_rows"
    MERGED_COUNT = "doubt.schedule_merged_count"
    TOTAL_ROW = "doubt.schedule_total_row"
    TOTAL_DIFFERS = "doubt.schedule_total_differs"
    SS7_ABSENT = "doubt.schedule_ss7_absent"
    SS7_STACKED = "doubt.schedule_ss7_stacked"
    SS7_DIFFERS = "doubt.schedule_ss7_differs"
    SS7_WEIGHT = "doubt.schedule_ss7_weight"


def _sharing_a_place(columns: Sequence[Column]) -> list[str]:
    by_place = defaultdict(list)
    for column in columns:
        if column.x is not None and column.y is not None:
            by_place[round(column.x, 2), round(column.y, 2)].append(column.id)
    return [f"{listed(ids)} ({x:g}, {y:g})" for (x, y), ids in by_place.items() if len(ids) > 1]


def _out_of_line(columns: Sequence[Column]) -> list[str]:
    by_pile = defaultdict[str, dict[str, float]](dict)
    for column in columns:
        by_pile[column.pile][column.id] = column.long / column.count
    found = []
    for pile, forces in by_pile.items():
        usual = median_high(forces.values())
        found += [
            f"{name} ({force:.0f} kN; {pile}: {usual:.0f} kN)"
            for name, force in forces.items()
            if usual > 0 and not usual / _OUT_OF_LINE <= force <= usual * _OUT_OF_LINE
        ]
    return found


def _lacking_a_direction(columns: Sequence[Column]) -> list[str]:
    """One column, or one frame loaded along its line, may be meant so. A building is not."""
    lacking = [column for column in columns if column.only_direction]
    if len(lacking) == len(columns):
        lines = {(c.only_direction, c.y if c.only_direction == "x" else c.x) for c in columns}
        if len(columns) == 1 or (len(lines) == 1 and columns[0].x is not None):
            return []
    return [column.id for column in lacking]


def _lacking_an_opposite(column: Column) -> list[str]:
    cases = [force.case for force in column.forces]
    names = {name for case in cases for name in case.names}
    return [
        f"{column.id} {case.opposite.key}"
        for case in cases
        if case.combined and case.opposite.name not in names
    ]


def _is_one_sided(column: Column) -> bool:
    """Totals typed as variations, or the reverse, put both senses on one side of the long term.

    Wind is left out, since it may lift a roof whichever way it blows.
    """
    swings = {x.case: x.value - column.long * x.case.combined for x in column.forces}
    margin = _ONE_SIDED * abs(column.long)
    for case, swing in swings.items():
        if case.action == "S" and case.combined and swing < -_SNOW_RELIEF * abs(column.long):
            return True
        if case.seismic and case.opposite != case and case.opposite in swings:
            pair = swing, swings[case.opposite]
            if min(pair) > margin or max(pair) < -margin:
                return True
    return False


def doubt_schedule(s: Scope, result: ColumnLoads) -> None:
    for text in result.schedule.doubts:
        if (kind := ScheduleDoubt(text.key)) != ScheduleDoubt.SS7_WEIGHT or result.unweighed:
            s.doubt(kind, **text.values)
    columns = result.schedule.columns
    if names := _sharing_a_place(columns):
        s.doubt(ScheduleDoubt.SAME_PLACE, columns=listed(names))
    forces = [column.long for column in columns]
    if max(forces) <= 0 and min(forces) < 0:
        s.doubt(ScheduleDoubt.ALL_TENSION, least=f"{min(forces):g}", most=f"{max(forces):g}")
    if names := _out_of_line(columns):
        s.doubt(ScheduleDoubt.OUT_OF_LINE, columns=listed(names), times=_OUT_OF_LINE)
    if names := _lacking_a_direction(columns):
        s.doubt(ScheduleDoubt.ONE_DIRECTION, columns=listed(names))
    if names := [name for column in columns for name in _lacking_an_opposite(column)]:
        s.doubt(ScheduleDoubt.ONE_SIGN, cases=listed(names))
    if names := [column.id for column in columns if _is_one_sided(column)]:
        s.doubt(ScheduleDoubt.ONE_SIDED, columns=listed(names))
