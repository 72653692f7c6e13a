"""A schedule's file, and what the project supplies that the file lacks."""

from collections.abc import Iterator, Mapping

from pydantic import Field

from inputs.fields.model import Id, Model, Words
from inputs.fields.validation import suggestion
from inputs.loads.column import FootingWeight, PileCount
from inputs.problems import Problem
from inputs.reading import scalars
from inputs.reading.document import Fields
from inputs.text import Text


class Support(Model):
    pile: Id | None = None
    count: PileCount | None = None
    cap: Id | None = None
    footing: FootingWeight | None = None

    @property
    def given(self) -> list[str]:
        return [name for name in Support.model_fields if getattr(self, name) is not None]

    def put(self, name: str, row: Fields) -> None:
        row.put(name, getattr(self, name), self.origin(name))


class ScheduleFile(Support):
    file: Words
    sheet: Words | None = None
    ignore: tuple[Words, ...] = ()
    overrides: dict[Id, Support] = Field(default_factory=dict)

    def supply(self, rows: list[Fields], groups: Mapping[str, list[Fields]]) -> Iterator[Problem]:
        """Completes the rows. A value that no row would take is a fault, unless they all agree.

        An override may name one of the `groups` of rows, by the mark that they were written under.
        """
        for name in self.given:
            lacking = [row for row in rows if name not in row]
            if not lacking and any(
                scalars.plain(r[name]) != str(getattr(self, name)) for r in rows
            ):
                yield Problem(self.origin(name), Text("error.file_gives_it"))
            for row in lacking:
                self.put(name, row)
        by_id = {scalars.plain(row.get("id", "")): [row] for row in rows} | dict(groups)
        # A group's comes first, so that a column's own has the last word.
        for mark, own in sorted(self.overrides.items(), key=lambda each: each[0] not in groups):
            if mark not in by_id:
                hint = suggestion(mark, by_id)
                yield Problem(own.origin(), Text("error.no_such_column", name=mark, hint=hint))
                continue
            for name in own.given:
                for row in by_id[mark]:
                    own.put(name, row)
