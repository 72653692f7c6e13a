"""Rows of a table as the fields of columns: one row each, or one for each load case."""

from collections import Counter
from dataclasses import dataclass, replace

from inputs import limits
from inputs.loads.cases import LoadCase, case_named
from inputs.loads.cells import typed_value
from inputs.loads.heads import AXES, HEADS, Head
from inputs.problems import Invalid, Origin, Problem
from inputs.reading import scalars
from inputs.reading.document import Fields
from inputs.text import Text

NAMING = ("id", *AXES)


@dataclass(frozen=True)
class CaseRow:
    """A row that holds one case of a column. `fields` has all but the force."""

    fields: Fields
    force: str
    head: Head
    origin: Origin


def put_value(fields: Fields, head: Head, cell: str, origin: Origin) -> None:
    assert head.field
    if (typed := typed_value(cell, head)) is None:
        return
    origin = Origin(origin.file, origin.line, origin.field, typed, origin.kind)
    if head.case and head.field not in HEADS:
        if "cases" not in fields:
            fields.put("cases", Fields(fields.origin), fields.origin)
        fields["cases"].put(head.field, typed, origin)
    else:
        fields.put(head.field, typed, origin)


def _case_of(row: CaseRow) -> LoadCase:
    name = row.fields["case"]
    if (case := case_named(name) or Head.of(name).case) is None:
        raise Invalid(Text("error.unknown_case", name=name), "case")
    return case


def _add(column: Fields, seen: set[LoadCase], row: CaseRow) -> None:
    for name, value in row.fields.items():
        if name not in column and name != "case":
            column.put(name, value, row.fields.origins[name])
        elif name != "case" and scalars.plain(column[name]) != scalars.plain(value):
            raise Invalid(Text("error.differs_in_column", line=column.origins[name].line), name)
    if (case := _case_of(row)) in seen:
        raise Invalid(Text("error.repeated_case", name=case.name), "case")
    seen.add(case)
    put_value(column, replace(row.head, words=case.key), row.force, row.origin)


def gathered(rows: list[CaseRow], problems: list[Problem]) -> list[Fields]:
    """A row that names no column belongs to the one above."""
    columns: dict[tuple[str, ...], tuple[Fields, set[LoadCase]]] = {}
    key = ("",) * len(NAMING)
    for row in rows:
        own = [scalars.plain(row.fields.get(name, "")) for name in NAMING]
        key = tuple(new or old for new, old in zip(own, key, strict=True))
        column, seen = columns.setdefault(key, (Fields(row.fields.origin), set()))
        for name, value in zip(NAMING, key, strict=True):
            if value and name not in column:
                column.put(name, value, row.fields.origins.get(name, row.fields.origin))
        try:
            _add(column, seen, row)
        except Invalid as fault:
            problems.append(
                Problem(
                    row.fields.origins.get(fault.at[0], row.origin) if fault.at else row.origin,
                    fault.text,
                )
            )
    return [column for column, _ in columns.values()]


def _drop_unprintable_axes(column: Fields) -> None:
    """They only label the plan, which is no reason to refuse a schedule."""
    for axis in AXES:
        name = scalars.plain(column.get(axis, ""))
        if not (0 < len(name) <= limits.ID_LENGTH and name.isprintable()):
            column.pop(axis, None)


def name_by_axes(columns: list[Fields]) -> None:
    """1-B, where there is no mark, or where a mark such as C1 stands for several columns."""
    marks = Counter(column.get("id") for column in columns)
    for column in columns:
        axes = [scalars.plain(column[name]) for name in AXES if name in column]
        _drop_unprintable_axes(column)
        if len(axes) == len(AXES) and (None in marks or len(marks) < len(columns)):
            column.put("id", "-".join(axes), column.origins[AXES[0]])
