"""Finds a schedule's heads, which may stand on up to three rows with their units under them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from inputs.loads.heads import AXES, NO_HEAD, REMARKS, Head, is_unit
from inputs.reading import scalars
from inputs.reading.grid import Cell, Grid, Row

_SEARCHED, _DEEPEST = 50, 3  # rows
_LEAST_FIELDS = 3
# Words over a group of heads that add nothing to their meaning.
_GROUP = re.compile(
    r"(?:柱|支点|鉛直|設計用?|基礎)*(?:軸力|軸方向力|反力|荷重)?n?|杭|杭仕様|位置|柱位置|座標|荷重ケース|ケース"
    r"|(?:column|axial)*(?:forces?|loads?|reactions?)?|piles?|position|coordinates"
)


@dataclass(frozen=True)
class HeadRows:
    start: int  # among the grid's rows
    depth: int
    heads: list[Head]

    @property
    def fields(self) -> set[str]:
        return {head.field for head in self.heads if head.field}

    @property
    def merit(self) -> tuple[int, int]:
        """A row is taken into the heads only if it makes more of them understood."""
        unknown = sum(bool(h.typed and not h.field and h.name not in REMARKS) for h in self.heads)
        seismic = any(head.case and head.case.seismic for head in self.heads)
        return len(self.fields) + 2 * seismic - unknown, -self.depth


def _under(group: Head, own: Head, spans: bool) -> Head:
    """`spans` says that the group's cell is surely above this one, and not only to its left."""
    if not (group.typed and own.typed) or group.typed == own.typed:
        return own if own.typed else group
    typed, unit = f"{group.typed} {own.typed}", own.unit or group.unit
    if is_unit(own.typed) and (own.typed != "-" or not group.case):
        return group.with_unit(own.typed)
    joined = Head(typed, f"{group.words} {own.words}", unit)
    for head in (joined, replace(joined, words=f"{own.words} {group.words}")):
        if head.field and (own.name or head is joined):
            return head
    if not (own.field or own.name in REMARKS):
        return joined
    if _GROUP.fullmatch(group.name):
        return (
            replace(own, unit=unit)
            if own.wanted_unit and (spans or own.wanted_unit == "kN" or group.name == "座標")
            else own
        )
    return joined if spans or (own.field in ("x", "y") and not own.unit) else own


def _joined(grid: Grid, rows: Sequence[Row]) -> list[Head]:
    width = max(len(cells) for _, cells in rows)
    texts = [
        [Head.of(cell) for cell in cells] + [NO_HEAD] * (width - len(cells)) for _, cells in rows
    ]
    heads = texts[-1]
    for level in reversed(range(len(rows) - 1)):
        group, joined = NO_HEAD, []
        for index, (above, own) in enumerate(zip(texts[level], heads, strict=True)):
            merged = (grid.merges.covering((rows[level][0], index)) or (0, index))[1] < index
            if above.typed:
                group = above if own.typed else NO_HEAD
            elif not own.typed or any(row[index].typed for row in texts[:level]):
                group = NO_HEAD
            joined.append(_under(above if above.typed else group, own, bool(above.typed) or merged))
        heads = joined
    return heads


def _is_words(cells: list[Cell]) -> bool:
    texts = (scalars.plain(cell) for cell in cells if isinstance(cell, str))
    return not any(re.fullmatch(r"[-+±▲△]?[\d.,]+\s*(?:kN|tf|本)?", text) for text in texts)


def _is_unit_row(cells: list[Cell]) -> bool:
    return all(not cell or is_unit(cell) for cell in cells)


def _readings(grid: Grid, start: int) -> Iterator[HeadRows]:
    # Joining heads is slow, and a workbook may have hundreds of worksheets about other things.
    cells = (cell for _, row in grid.rows[start : start + _DEEPEST] for cell in row if cell)
    if sum(Head.of(cell).may_name_a_field for cell in cells) < _LEAST_FIELDS:
        return
    for depth in range(1, min(_DEEPEST, len(grid.rows) - start) + 1):
        rows = grid.rows[start : start + depth]
        if depth > 1 and (_is_unit_row(rows[-1][1]) or not all(_is_words(c) for _, c in rows)):
            return
        yield HeadRows(start, depth, _joined(grid, rows))


def _completed(grid: Grid, found: HeadRows) -> HeadRows:
    heads, below = found.heads, grid.rows[found.start + found.depth :][:1]
    if below and _is_unit_row(units := below[0][1]):
        heads = [h.with_unit(units[i]) if i < len(units) else h for i, h in enumerate(heads)]
        found = replace(found, depth=found.depth + 1)
    if not found.fields & {"id", *AXES}:  # X and Y are then all that names a column
        named = {"x": "X軸", "y": "Y軸"}
        bare = [h.name in named and not h.unit for h in heads]
        heads = [
            replace(h, words=named[h.name]) if x else h for h, x in zip(heads, bare, strict=True)
        ]
    return replace(found, heads=heads)


def find_heads(grid: Grid, even_hidden: bool = False) -> HeadRows | None:
    found: list[HeadRows] = []
    for start, (line, _) in enumerate(grid.rows[:_SEARCHED]):
        if found and start >= found[0].start + found[0].depth:
            break
        if even_hidden or line not in grid.hidden_lines:
            found += [x for x in _readings(grid, start) if len(x.fields) >= _LEAST_FIELDS]
    if found:
        return _completed(grid, max(found, key=lambda reading: reading.merit))
    return None if even_hidden or not grid.hidden_lines else find_heads(grid, even_hidden=True)
