"""A row that stands for several columns becomes a row for each."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress

from inputs import limits
from inputs.fields.model import Hindsight
from inputs.loads.doubts import listed
from inputs.loads.heads import AXES
from inputs.loads.marks import MOST_IN_A_MARK, lines_in, marks_in
from inputs.problems import Invalid
from inputs.reading import scalars
from inputs.reading.document import Fields
from inputs.text import Text


def _mark(row: Fields, field: str = "id") -> str:
    typed = row.get(field)
    return scalars.plain(typed) if isinstance(typed, str) else ""


def _members(row: Fields) -> list[dict[str, str]]:
    """The fields that tell the row's columns apart. Empty where they cannot be listed."""
    mark, axes = _mark(row), [_mark(row, axis) for axis in AXES]
    xs, ys = map(lines_in, axes)
    if len(xs) * len(ys) > MOST_IN_A_MARK:
        return []
    marks = [mark] if mark == "-".join(axes) else marks_in(mark)
    if len(marks) == 1 and len(xs) * len(ys) != 1:  # one mark, at several crossings
        return [{"id": f"{x}-{y}", "axis_x": x, "axis_y": y} for x in xs for y in ys if x and y]
    return [{"id": each} for each in marks]


def _may_share_piles(row: Fields, columns: int) -> bool:
    """Twin columns may stand on one cap, and a count of 4 for four columns may be their total."""
    with suppress(Invalid):
        return columns == 2 or scalars.whole_number(row.get("count", 1)) % columns == 0
    return False


def _copy(row: Fields, own: dict[str, str]) -> Fields:
    copy = Fields(row.origin)
    copy.update(row | own)
    copy.origins.update(row.origins)
    return copy


class SharedRows:
    """`rows` has one for each column, as far as that can be done."""

    def __init__(self, rows: list[Fields], hindsight: Hindsight) -> None:
        self.rows: list[Fields] = []
        self.expanded: dict[str, list[Fields]] = {}  # by the mark as written
        self._unsure: list[str] = []
        self._unlisted: list[str] = []
        named, room = [], limits.ROWS - len(rows)
        for row in rows:
            members = _members(row)
            fits = len(members) <= max(room, 0) + 1
            room -= len(members[1:]) * fits
            named.append((row, members if fits else []))
        uses = Counter(own["id"] for _, members in named for own in members)
        for row, members in named:
            mark = _mark(row)
            if len(members) == 1:
                self.rows.append(row)
            elif (
                not members
                or "x" in row  # which is the place of one of them at most
                or any(uses[own["id"]] > 1 for own in members)
                or not hindsight.allows(mark)
            ):
                self.rows.append(row)
                self._unlisted.append(mark)
            else:
                self.expanded[mark] = [_copy(row, own) for own in members]
                self.rows += self.expanded[mark]
                self._unsure += [mark] * _may_share_piles(row, len(members))

    def notes(self) -> Iterator[Text]:
        for mark, rows in self.expanded.items():
            columns = listed(row["id"] for row in rows)
            yield Text("loads.shared_row", mark=mark, columns=columns)

    def doubts(self) -> Iterator[Text]:
        if self._unsure:
            yield Text("doubt.schedule_shared_row", marks=listed(self._unsure))
        if self._unlisted:
            yield Text("doubt.schedule_several_columns", marks=listed(self._unlisted))
