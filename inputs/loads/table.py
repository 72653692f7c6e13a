"""A grid with its heads, read into the fields of its columns."""

import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from itertools import pairwise, zip_longest

from inputs.loads import remarks
from inputs.loads.head_rows import HeadRows
from inputs.loads.heads import AXES, HEADS, NO_HEAD, NO_UNIT, REMARKS, Head
from inputs.loads.rows import NAMING, CaseRow, gathered, name_by_axes, put_value
from inputs.loads.totals import Entry, find_totals
from inputs.problems import Invalid, Origin, Problem, stop_if_many
from inputs.reading import scalars, units
from inputs.reading.document import Fields
from inputs.reading.grid import Cell, Grid, Row, StoredNumber, Unusable, letters
from inputs.reading.table_words import holds_a_row, is_ditto
from inputs.text import Text

_POINT_GROUPED = re.compile(r"[-+▲△]?[1-9]\d{0,2}\.\d{3}")
_SHARED = (*NAMING, "pile", "count", "cap", "footing", "case", "x", "y")
_FLOORS = {"層", "階", "floor", "storey"}
_LEAST_VALUES = 4  # of a column: its mark, its pile and two forces


def _texts(cells: list[Cell]) -> list[str]:
    return [cell for cell in cells if isinstance(cell, str) and cell]


class Table:
    """Sorts the rows under the heads. `body` keeps those that are columns."""

    def __init__(self, grid: Grid, found: HeadRows, name: str, ignore: tuple[str, ...]) -> None:
        self.name = name
        self.grid = grid
        self.titles = grid.rows[: found.start]
        end = found.start + found.depth
        self.line = grid.rows[found.start][0]
        self.ignored = REMARKS | {Head.of(head).name for head in ignore}
        if {*AXES} <= found.fields and "id" not in found.fields:
            self.ignored |= _FLOORS  # harmless here: a column on two floors is a repeated id
        self.heads = [replace(head, ignored=self._is_ignored(head)) for head in found.heads]
        if not any(head.field == "case" for head in self.heads):  # 軸力 alone names no case
            self.heads = [replace(h, ignored=True) if h.field == "force" else h for h in self.heads]
        repeated = [cells for _, cells in grid.rows[found.start : end]]
        self.body = [row for row in grid.rows[end:] if row[1] not in repeated]
        self.problems: list[Problem] = []
        self.merged_lines: list[int] = []  # whose count or footing is merged with another column's
        self.unseen = grid.hidden_indexes | {x for y, x in grid.struck if y == self.line}
        self._drop_unseen_columns()
        self.indexes = {head.field: i for i, head in enumerate(self.heads) if head.field}
        self._passed_over = {i for i, h in enumerate(self.heads) if h.typed and not h.field}
        self.hidden_rows = self._take({y for y, _ in self.body if y in grid.hidden_lines})
        self.by_case = "case" in self.indexes
        self._repeat_from_above()
        self.struck_rows = self._take({y for y, row in self.body if self._is_struck(y, row)})
        notes = self._take({y for y, row in self.body if self._is_note(row)})
        self.totals = {} if self.by_case else find_totals([self._entry(*r) for r in self.body])
        self._take({line for line, finding in self.totals.items() if finding != "suspect"})
        self._repeat_axes()
        self.notes = [(y, " ".join(_texts(row))) for y, row in notes]
        self.footnotes = [words for _, words in self.notes]
        self.words = self._words_around()

    def _is_ignored(self, head: Head) -> bool:
        return bool({head.name, Head.of(head.typed.rpartition(" ")[2]).name} & self.ignored)

    def _repeat_from_above(self) -> None:
        """Fills in ditto marks and cells merged downward, but no merged force: it may be a sum."""
        by_line, above = dict(self.grid.rows), list[Cell]()
        naming = [self.indexes[name] for name in NAMING if name in self.indexes]
        for position, (line, own) in enumerate(self.body):
            cells = own + [""] * (len(self.heads) - len(own))
            for name, index in self.indexes.items():
                top, left = self.grid.merges.covering((line, index)) or (0, -1)
                if is_ditto(cells[index]) and any(above[index : index + 1]):
                    cells[index] = above[index]
                elif left == index and top > self.line and not cells[index] and name in _SHARED:
                    cells[index] = next(iter(by_line.get(top, [])[index:]), "")
                    another = any(own[i] for i in naming if i < len(own))
                    if another and name in ("count", "footing"):
                        self.merged_lines.append(line)
            self.body[position] = (line, cells)
            earlier = above if self.by_case else []  # a column's later rows may be left empty
            above = [new or old for new, old in zip_longest(cells, earlier, fillvalue="")]

    def _repeat_axes(self) -> None:
        """An axis's name is often written once, for all the columns along it."""
        axes = [self.indexes[name] for name in AXES if name in self.indexes]
        for (_, above), (_, cells) in pairwise([] if self.by_case else self.body):
            if any(cells[index] for index in axes):
                for index in axes:
                    cells[index] = cells[index] or above[index]

    def _take(self, lines: set[int]) -> list[Row]:
        taken = [row for row in self.body if row[0] in lines]
        self.body = [row for row in self.body if row[0] not in lines]
        return taken

    def _drop_unseen_columns(self) -> None:
        """A hidden column is read only for a field that no visible one gives."""
        seen = {head.field for i, head in enumerate(self.heads) if i not in self.unseen} | {None}
        dropped = {i for i in self.unseen if self._head(i).field in seen}
        if dropped:
            self.heads = [NO_HEAD if i in dropped else h for i, h in enumerate(self.heads)]
            rows = [
                (line, ["" if i in dropped else cell for i, cell in enumerate(cells)])
                for line, cells in self.body
            ]
            self.body = [row for row in rows if any(row[1])]

    def _head(self, index: int) -> Head:
        return self.heads[index] if index < len(self.heads) else NO_HEAD

    def _is_struck(self, line: int, cells: list[Cell]) -> bool:
        struck = ((line, index) in self.grid.struck for index, cell in enumerate(cells) if cell)
        return (line, self.indexes.get("id")) in self.grid.struck or all(struck)

    def _is_note(self, cells: list[Cell]) -> bool:
        texts = _texts(cells)
        run_together = len(texts) == 1 and holds_a_row(texts[0], _LEAST_VALUES)
        return (
            bool(texts)
            and (run_together or remarks.is_footnote(texts))
            and not any(isinstance(c, Unusable) or self.grid.swallows_rows(c) for c in cells)
        )

    def remarks_on(self, cells: list[Cell], also: str = "id") -> list[str]:
        """A row's words that are not read: its remarks, and what follows its mark."""
        read = {index for name, index in self.indexes.items() if name != also}
        unread = _texts([cell for index, cell in enumerate(cells) if index not in read])
        return [text for text in unread if text.strip("0123456789.,-")]

    def stray_faults(self) -> Iterator[Problem]:
        """A column must never drop out as a title or a footnote."""
        titles = [(line, " ".join(_texts(cells))) for line, cells in self.titles]
        last, repeats = self.body[-1][0] if self.body else 0, {words for _, words in titles}
        for line, words in [*titles, *self.notes]:
            least = _LEAST_VALUES if line > self.line else max(_LEAST_VALUES, len(self.indexes))
            if holds_a_row(words, least):
                key = "error.row_in_one_cell" if line > self.line else "error.row_above_head"
                yield Problem(Origin(self.name, line), Text(key))
            elif self.line < line < last and words not in repeats:
                yield Problem(Origin(self.name, line), Text("error.text_among_rows"))

    def _entry(self, line: int, cells: list[Cell]) -> Entry:
        texts = {i: cell for i, cell in enumerate(cells) if isinstance(cell, str)}
        texts |= {i: scalars.plain(texts[i]) for i in self.indexes.values() if i in texts}
        mark, pile = (texts.pop(self.indexes.get(name, -1), "") for name in ("id", "pile"))
        mark = mark or "-".join(
            filter(None, (texts.pop(self.indexes.get(x, -1), "") for x in AXES))
        )
        numbers = {}
        for name, index in self.indexes.items():
            if name == "count" or self.heads[index].wanted_unit == "kN":
                with suppress(Invalid):
                    typed = texts.get(index, "").removesuffix("本")
                    numbers[name] = float(scalars.number_and_unit(typed)[0])
        return Entry(line, mark.strip("-"), pile, scalars.plain(" ".join(texts.values())), numbers)

    def _words_around(self) -> list[str]:
        """All that may say what the numbers mean. A row's remark counts if it names a unit."""
        titles = [" ".join(_texts(cells)) for _, cells in self.titles]
        unread = dict.fromkeys(x for _, cells in self.body for x in self.remarks_on(cells, also=""))
        beside = [
            x for x in unread if re.search("(?i)単位|unit", x) or remarks.saying_per_pile([x])
        ]
        return [*titles, *self.footnotes, *beside, *self.grid.asides, self.grid.sheet]

    def origin(self, line: int, index: int, typed: str = "") -> Origin:
        head = self.heads[index].typed if index < len(self.heads) else ""
        sheet = f"{self.grid.sheet}!" if self.grid.sheet else ""
        return Origin(self.name, line, f"{sheet}{letters(index)}{line} {head}".strip(), typed)

    def _cells_give_units(self, index: int) -> bool:
        return all(
            re.search("[A-Za-zト]", cell.after if isinstance(cell, StoredNumber) else cell)
            for _, cells in self.body
            for cell in _texts(cells[index : index + 1])
        )

    def head_faults(self, supplied: Collection[str]) -> Iterator[Problem]:
        fields = [head.field for head in self.heads]
        other_unit = cache(partial(remarks.naming_other_unit, self.words))
        for index, head in enumerate(self.heads):
            origin = self.origin(self.line, index)
            if head.field is None:
                if head.typed and not self._is_ignored(head):
                    yield Problem(origin, head.why_unknown())
            elif head.field in fields[:index] or (self.by_case and head.case):
                yield Problem(origin, Text("error.repeated_head"))
            elif head.unit not in NO_UNIT:
                try:
                    units.factor(head.unit, head.wanted_unit)
                except Invalid as fault:
                    yield Problem(origin, fault.text)
            elif unit := head.wanted_unit:
                other = other_unit(unit)
                if other and not self._cells_give_units(index):
                    yield Problem(origin, Text("error.unit_in_title", unit=other))
        seismic = any(head.case and head.case.seismic for head in self.heads)
        needed = {
            "id": not {*AXES} <= {*fields},
            "pile": "pile" not in supplied,
            "force": self.by_case,
            "long": not self.by_case,
            "seismic": not (self.by_case or seismic),
        }
        for field in (name for name in needed if needed[name] and name not in fields):
            text = Text("error.missing_head", ja=HEADS.get(field, "軸力").split()[0], en=field)
            yield Problem(Origin(self.name, self.line), text)
        for line, cells in self.titles:
            if (
                len(cells) >= 3
                and sum(bool(re.fullmatch(r"-?[\d.,]+", str(c))) for c in cells) >= 3
            ):
                yield Problem(Origin(self.name, line), Text("error.row_above_head"))

    def grouping_faults(self) -> Iterator[Problem]:
        """2.300 among forces such as 820 may well be 2300, unless other cells show decimals."""
        indexes = [index for index, head in enumerate(self.heads) if head.wanted_unit == "kN"]
        forces = [
            (line, index, cell)
            for line, cells in self.body
            for index in indexes
            if isinstance(cell := cells[index], str)
        ]
        pointed = [
            (line, index, cell) for line, index, cell in forces if "." in scalars.plain(cell)
        ]
        doubtful = all(
            not isinstance(cell, StoredNumber) and _POINT_GROUPED.fullmatch(scalars.plain(cell))
            for _, _, cell in pointed
        )
        if doubtful and (len(pointed) < len(forces) or self.grid.delimiter == ";"):
            for line, index, cell in pointed:
                yield Problem(self.origin(line, index), Text("error.point", value=cell))

    def _readable(self, line: int, index: int, cell: Cell) -> str:
        head = self._head(index)
        if self.grid.swallows_rows(cell):
            raise Invalid(Text("error.open_quote"))
        if head.field is None:
            if cell and not head.typed:
                raise Invalid(Text("error.cell_without_head"))
            return ""
        if isinstance(cell, Unusable):
            raise Invalid(cell.why)
        if (line, index) in self.grid.struck:
            raise Invalid(Text("error.cell_struck"))
        if is_ditto(cell):
            raise Invalid(Text("error.ditto"))
        if not cell and (first := self.grid.merges.covering((line, index))):
            raise Invalid(Text("error.cell_merged", first=f"{letters(first[1])}{first[0]}"))
        if not cell and (not self.by_case or head.field in ("case", "force")):
            raise Invalid(Text("error.empty_cell"))
        return cell

    def row(self, line: int, cells: list[Cell]) -> Fields | None:
        before = len(self.problems)
        fields = Fields(Origin(self.name, line))
        for index, cell in enumerate(cells):
            if index in self._passed_over and not self.grid.swallows_rows(cell):
                continue
            try:
                if text := self._readable(line, index, cell):
                    head, origin = self._head(index), self.origin(line, index)
                    if head.field == "force":
                        fields.put("force", text, origin)  # its case says how it is read
                    else:
                        put_value(fields, head, text, origin)
            except Invalid as fault:
                self.problems.append(Problem(self.origin(line, index), fault.text))
        stop_if_many(self.problems)
        return fields if len(self.problems) == before else None

    def _of_case_rows(self, rows: list[Fields]) -> list[Fields]:
        head = self.heads[self.indexes["force"]]
        cases = [CaseRow(row, row.pop("force"), head, row.origins["force"]) for row in rows]
        columns = gathered(cases, self.problems)
        self.totals = find_totals([Entry.of(column) for column in columns])
        columns = [
            c for c in columns if self.totals.get(c.origin.line or 0, "suspect") == "suspect"
        ]
        given = [name for name in ("count", "cap", "footing") if name in self.indexes]
        self.problems += [
            Problem(
                self.origin(column.origin.line or 0, self.indexes[name]), Text("error.empty_cell")
            )
            for column in columns
            for name in given
            if name not in column
        ]
        return columns

    def rows(self, supplied: Collection[str]) -> list[Fields]:
        """`supplied` names the fields that the project file gives."""
        self.problems += self.head_faults(supplied)
        if self.problems:
            return []
        self.problems += [*self.stray_faults(), *self.grouping_faults()]
        rows = [row for line, cells in self.body if (row := self.row(line, cells)) is not None]
        if self.by_case:
            rows = [] if self.problems else self._of_case_rows(rows)
        if not (rows or self.problems):
            self.problems.append(Problem(Origin(self.name, self.line), Text("error.no_rows")))
        name_by_axes(rows)
        return rows
