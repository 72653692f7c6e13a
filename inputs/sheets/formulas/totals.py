"""Tells rows of totals from members, where any column may be the one that is added up."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from inputs.loads.totals import Entry, find_totals
from inputs.problems import Invalid
from inputs.reading import scalars
from inputs.reading.grid import Row

_ROUNDING = 0.005


@dataclass
class Totals:
    """Lines of the file."""

    sound: list[int] = field(default_factory=list)
    mismatched: list[int] = field(default_factory=list)  # called a total, but no sum
    suspect: list[int] = field(default_factory=list)  # a sum, but not called one


def _entry(row: Row, mark: int, read: Sequence[int]) -> Entry:
    line, cells = row
    words = {i: scalars.plain(cell) for i, cell in enumerate(cells) if isinstance(cell, str)}
    numbers = {}
    for index in read:
        with suppress(Invalid):
            numbers[str(index)] = float(scalars.number_and_unit(words.get(index, ""))[0])
    return Entry(line, words.pop(mark, ""), "", " ".join(words.values()), numbers)


def _adding_up(entries: list[Entry], column: str) -> set[int]:
    """The lines that are a sum in this column, which a load schedule would call `long`."""
    own = [
        replace(x, numbers={"long" if key == column else key: n for key, n in x.numbers.items()})
        for x in entries
    ]
    found = find_totals(own)
    filled = (x.line for x in entries if column in x.numbers)
    return {line for line in filled if found.get(line) in ("total", "suspect")}


def _is_statistic(entry: Entry, columns: dict[str, list[float]]) -> bool:
    """A row named max may well be a load case. It is not if it only repeats the others."""
    return all(
        len(sizes := columns.get(column, [])) > 1
        and any(
            math.isclose(size, x, rel_tol=_ROUNDING * (x not in sizes))
            for x in (min(sizes), max(sizes), sum(sizes) / len(sizes))
        )
        for column, size in entry.numbers.items()
    )


def totals_among(rows: Sequence[Row], mark: int, read: Sequence[int]) -> Totals:
    entries, totals = [_entry(row, mark, read) for row in rows], Totals()
    members = [entry for entry in entries if not entry.called_total]
    columns = {str(i): [x.numbers[str(i)] for x in members if str(i) in x.numbers] for i in read}
    columns = {column: sizes for column, sizes in columns.items() if sizes}
    sums = {column: _adding_up(entries, column) for column in columns}
    for entry in entries if members else ():
        summed = [column for column in sums if entry.line in sums[column]]
        if not (summed or entry.called_total):
            continue
        # A total may repeat a width or a strength, which nobody adds up.
        others = [(x, columns.get(k, [x])) for k, x in entry.numbers.items() if k not in summed]
        agrees = all(not size or min(among) <= size <= max(among) for size, among in others)
        if entry.called_statistic:
            totals.sound += [entry.line] if _is_statistic(entry, columns) else []
        elif entry.called_total or not entry.id:
            sound = agrees and (summed or not any(entry.numbers.values()))
            (totals.sound if sound else totals.mismatched).append(entry.line)
        elif entry in (entries[0], entries[-1]) and len(summed) + len(members) > 4:
            repeats = all(among.count(size) > 1 or not size for size, among in others)
            totals.suspect += [entry.line] if repeats else []
    return totals
