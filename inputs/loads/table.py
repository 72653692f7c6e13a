"""A grid with one row of heads, read into the fields of its columns."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from inputs.loads import remarks
from inputs.loads.column import Column
from inputs.loads.heads import HEADS, NO_UNIT, REMARKS, Head, is_unit_row
from inputs.loads.totals import Entry, find_totals
from inputs.problems import Invalid, Origin, Problem
from inputs.reading import scalars, units
from inputs.reading.document import Fields
from inputs.reading.grid import Cell, Grid, Row, StoredNumber, Unusable, letters
from inputs.text import Text

_POINT_GROUPED = re.compile(r"[-+▲△]?[1-9]\d{0,2}\.\d{3}")
_LEAST_VALUES = 4  # of a column: its mark, its pile and two forces
_NO_HEAD = Head("", "", "")


def _texts(cells: list[Cell]) -> list[str]:
    return [cell for cell in cells if isinstance(cell, str) and cell]


def _quantity(cell: str, head: Head) -> str:
    """The number with its unit, which the cell, its format or its head gives."""
    if isinstance(cell, StoredNumber):
        shown = remarks.unit_named(f"{cell.before} {cell.after}".strip(" ()[]+-±▲△"))
        if shown:
            wanted = Column.unit_of(head.field or "") if head.unit in NO_UNIT else head.unit
            with suppress(Invalid):
                if units.factor(shown, wanted) == 1 or head.unit in NO_UNIT:
                    return f"{cell} {shown}"
            raise Invalid(Text("error.format_unit", unit=shown, wanted=wanted))
    if head.unit in NO_UNIT or scalars.number_and_unit(cell)[1]:
        return cell
    return f"{cell} {head.unit}"


def _typed(cell: str, head: Head) -> str:
    if Column.unit_of(head.field or ""):
        return _quantity(cell, head)
    if isinstance(cell, StoredNumber) and head.field != "count":
        return f"{cell.before}{cell}{cell.after}"  # a mark such as C1, made by the format
    return cell


class Table:
    """Sorts the rows under the heads. `body` keeps those that are columns."""

    def __init__(self, grid: Grid, start: int, name: str, ignore: tuple[str, ...]) -> None:
        self.name = name
        self.grid = grid
        self.titles = grid.rows[:start]
        self.line, cells = grid.rows[start]
        self.heads = [Head.of(cell) for cell in cells]
        self.body = [row for row in grid.rows[start + 1 :] if row[1] != cells]
        self.ignored = REMARKS | {Head.of(head).name for head in ignore}
        self.problems: list[Problem] = []
        if self.body and is_unit_row(below := self.body[0][1]):
            self.body = self.body[1:]
            for index, cell in enumerate(below[: len(self.heads)]):
                if unit := scalars.plain(str(cell)).strip("()[]"):
                    self.heads[index] = replace(self.heads[index], unit=remarks.unit_named(unit))
        self.unseen = grid.hidden_indexes | {x for y, x in grid.struck if y == self.line}
        self._drop_unseen_columns()
        self.indexes = {head.field: i for i, head in enumerate(self.heads) if head.field}
        self.hidden_rows = self._take({y for y, _ in self.body if y in grid.hidden_lines})
        self.struck_rows = self._take({y for y, row in self.body if self._is_struck(y, row)})
        notes = self._take({y for y, row in self.body if self._is_note(row)})
        self.totals = find_totals([self._entry(*row) for row in self.body])
        self._take({line for line, finding in self.totals.items() if finding != "suspect"})
        self.notes = [(y, " ".join(_texts(row))) for y, row in notes]
        self.footnotes = [words for _, words in self.notes]
        self.words = self._words_around()

    def _take(self, lines: set[int]) -> list[Row]:
        taken = [row for row in self.body if row[0] in lines]
        self.body = [row for row in self.body if row[0] not in lines]
        return taken

    def _drop_unseen_columns(self) -> None:
        """A hidden column is read only for a field that no visible one gives."""
        seen = {head.field for i, head in enumerate(self.heads) if i not in self.unseen} | {None}
        dropped = {i for i in self.unseen if self._head(i).field in seen}
        if dropped:
            self.heads = [_NO_HEAD if i in dropped else h for i, h in enumerate(self.heads)]
            rows = [
                (line, ["" if i in dropped else cell for i, cell in enumerate(cells)])
                for line, cells in self.body
            ]
            self.body = [row for row in rows if any(row[1])]

    def _head(self, index: int) -> Head:
        return self.heads[index] if index < len(self.heads) else _NO_HEAD

    def _is_struck(self, line: int, cells: list[Cell]) -> bool:
        filled = {(line, index) for index, cell in enumerate(cells) if cell}
        return (line, self.indexes.get("id")) in self.grid.struck or filled <= self.grid.struck

    def _is_note(self, cells: list[Cell]) -> bool:
        plain = not any(isinstance(c, Unusable) or self.swallows_rows(c) for c in cells)
        texts = _texts(cells)
        run_together = len(texts) == 1 and remarks.holds_a_row(texts[0], _LEAST_VALUES)
        return plain and (run_together or remarks.is_footnote(texts))

    def remarks_on(self, cells: list[Cell]) -> list[str]:
        """A row's words that are not read: its remarks, and what follows its mark."""
        return _texts([c for i, c in enumerate(cells) if self._head(i).field in (None, "id")])

    def stray_faults(self) -> Iterator[Problem]:
        """A column must never drop out as a title or a footnote."""
        titles = [(line, " ".join(_texts(cells))) for line, cells in self.titles]
        last = self.body[-1][0] if self.body else 0
        for line, words in [*titles, *self.notes]:
            least = _LEAST_VALUES if line > self.line else max(_LEAST_VALUES, len(self.indexes))
            if remarks.holds_a_row(words, least):
                key = "error.row_in_one_cell" if line > self.line else "error.row_above_head"
                yield Problem(Origin(self.name, line), Text(key))
            elif self.line < line < last and words not in dict(titles).values():
                yield Problem(Origin(self.name, line), Text("error.text_among_rows"))

    def _entry(self, line: int, cells: list[Cell]) -> Entry:
        texts = {i: scalars.plain(cell) for i, cell in enumerate(cells) if isinstance(cell, str)}
        mark, pile = (texts.pop(self.indexes.get(name, -1), "") for name in ("id", "pile"))
        numbers = {}
        for name, index in self.indexes.items():
            if name == "count" or Column.unit_of(name) == "kN":
                with suppress(Invalid):
                    typed = texts.get(index, "").removesuffix("本")
                    numbers[name] = float(scalars.number_and_unit(typed)[0])
        return Entry(line, mark.strip("-"), pile, " ".join(texts.values()).strip(), numbers)

    def _words_around(self) -> list[str]:
        """All that may say what the numbers mean. A row's remark counts if it names a unit."""
        titles = [" ".join(_texts(cells)) for _, cells in self.titles]
        beside = [
            cell
            for _, cells in self.body
            for index, cell in enumerate(cells)
            if isinstance(cell, str) and not self._head(index).field
            if re.search("(?i)単位|unit", cell) or remarks.saying_per_pile([cell])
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

    def head_faults(self) -> Iterator[Problem]:
        fields = [head.field for head in self.heads]
        for index, head in enumerate(self.heads):
            origin = self.origin(self.line, index)
            if head.field is None:
                if head.typed and head.name not in self.ignored:
                    yield Problem(origin, head.why_unknown())
            elif head.field in fields[:index]:
                yield Problem(origin, Text("error.repeated_head"))
            elif head.unit not in NO_UNIT:
                try:
                    units.factor(head.unit, Column.unit_of(head.field))
                except Invalid as fault:
                    yield Problem(origin, fault.text)
            elif unit := Column.unit_of(head.field):
                other = remarks.naming_other_unit(self.words, unit)
                if other and not self._cells_give_units(index):
                    yield Problem(origin, Text("error.unit_in_title", unit=other))
        needed = ["id", "pile", "long"] + (
            [] if {"seismic_x", "seismic_y"} & {*fields} else ["seismic"]
        )
        for field in needed:
            if field not in fields:
                text = Text("error.missing_head", ja=HEADS[field].split()[0], en=field)
                yield Problem(Origin(self.name, self.line), text)
        for line, cells in self.titles:
            if (
                len(cells) >= 3
                and sum(bool(re.fullmatch(r"-?[\d.,]+", str(c))) for c in cells) >= 3
            ):
                yield Problem(Origin(self.name, line), Text("error.row_above_head"))

    def grouping_faults(self) -> Iterator[Problem]:
        """2.300 among forces such as 820 may well be 2300, unless other cells show decimals."""
        forces = [
            (line, index, cell)
            for line, cells in self.body
            for index, (cell, head) in enumerate(zip(cells, self.heads, strict=False))
            if isinstance(cell, str) and head.field and Column.unit_of(head.field) == "kN"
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

    def swallows_rows(self, cell: Cell) -> bool:
        """After a stray quote, even in a remark, the following rows become part of the cell."""
        below = cell.partition("\n")[2] if isinstance(cell, str) else ""
        return bool(self.grid.delimiter) and below.count(self.grid.delimiter) >= 3

    def row(self, line: int, cells: list[Cell]) -> Fields | None:
        before = len(self.problems)
        fields = Fields(Origin(self.name, line))
        cells = cells + [""] * (len(self.heads) - len(cells))
        for index, cell in enumerate(cells):
            head = self._head(index)
            try:
                if self.swallows_rows(cell):
                    raise Invalid(Text("error.open_quote"))
                if head.field is None:
                    if cell and not head.typed:
                        raise Invalid(Text("error.cell_without_head"))
                elif isinstance(cell, Unusable):
                    raise Invalid(cell.why)
                elif (line, index) in self.grid.struck:
                    raise Invalid(Text("error.cell_struck"))
                elif not cell and (first := self.grid.covered.get((line, index))):
                    raise Invalid(Text("error.cell_merged", first=f"{letters(first[1])}{first[0]}"))
                elif not cell:
                    raise Invalid(Text("error.empty_cell"))
                else:
                    typed = _typed(cell, head)
                    fields.put(head.field, typed, self.origin(line, index, typed))
            except Invalid as fault:
                self.problems.append(Problem(self.origin(line, index), fault.text))
        return fields if len(self.problems) == before else None

    def rows(self) -> list[Fields]:
        self.problems += self.head_faults()
        if self.problems:
            return []
        self.problems += [*self.stray_faults(), *self.grouping_faults()]
        if not self.body:
            self.problems.append(Problem(Origin(self.name, self.line), Text("error.no_rows")))
        rows = (self.row(line, cells) for line, cells in self.body)
        return [row for row in rows if row is not None]
