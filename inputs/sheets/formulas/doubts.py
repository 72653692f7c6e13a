"""What is doubtful in the way that a file of rows was read."""

import re
from collections.abc import Iterable, Iterator

from inputs.loads import remarks
from inputs.loads.doubts import listed
from inputs.reading import scalars, units
from inputs.reading.grid import StoredNumber, letters
from inputs.sheets.formulas.table import Table, texts, unit_in
from inputs.sheets.formulas.tokens import known_unit
from inputs.text import Text

_QUOTED = 100  # characters
# Neither the unit of an amount, as in Fc 24 N/mm2, nor a symbol, as in t = 90.
_UNIT = re.compile(
    r"(?<![A-Za-z\d/.])(?<!\d )(?:[A-Za-z]+\^?\d?(?:[/*·・][A-Za-z]+\^?\d?)*|%"
    r"|(?<![ァ-ヶー])トン(?![ァ-ヶー]))"
    r"(?![A-Za-z\d]|\s*=|-[a-z])"
)
_BEFORE_A_UNIT = re.compile(r"(?i)(?:[(\[【〔]|(?:単位|units?\b|\bin\b).*|[はも:]\s*)$")
_FORCE = units.unit("kN").dimension
_POINT_GROUPED = re.compile(r"[-+▲△]?[1-9]\d{0,2}\.\d{3}")


def _units_named(words: Iterable[str]) -> list[str]:
    """N, t and m are also symbols and names, so they count only where a unit is expected."""
    found = []
    for text in map(scalars.plain, words):
        for match in _UNIT.finditer(text):
            word, after = match[0], text[match.end() :]
            expected = _BEFORE_A_UNIT.search(text[max(match.start() - 40, 0) : match.start()])
            sure = len(word) > 1 and word not in ("min", "day", "year")
            if sure or (expected and after[:1] != "値") or re.match(r"\s*(?:単位|表[示記])", after):
                found.append(known_unit(unit_in(word)))
    return [unit for unit in found if unit]


def _is_metric_force(unit: str) -> bool:
    return bool(re.search(r"\b(?:tf|kgf)\b", unit))


def _other_unit(words: list[str], used: str) -> str:
    """What the words name in place of the unit that a column was read in."""
    named, dimension = _units_named(words), units.unit(used).dimension
    if alike := [unit for unit in named if units.unit(unit).dimension == dimension]:
        return "" if any(units.factor(unit, used) == 1 for unit in alike) else alike[0]
    forces = [unit for unit in named if units.unit(unit).dimension == _FORCE]
    if dimension[0] and forces and _is_metric_force(used) not in map(_is_metric_force, forces):
        return forces[0]
    return ""


def _words_around(table: Table) -> list[str]:
    said = (text for _, cells in table.body for text in table.remarks_on(cells))
    beside = [text for text in dict.fromkeys(said) if re.search("(?i)単位|unit", text)]
    titles = [" ".join(texts(cells)) for _, cells in table.titles]
    return [*titles, *table.footnotes, *beside, *table.grid.asides, table.grid.sheet]


def _against_titles(table: Table) -> Iterator[tuple[str, str, str]]:
    """Each column's name, the unit that it was read in, and the other that words give it."""
    around, above = _words_around(table), table.titles[-1][1] if table.titles else []
    headed = {known_unit(table.heads[index].unit) for index in table.read}
    scale = remarks.naming_other_unit(around, "kN")
    for index in table.read:
        name, unit = table.heads[index]
        used = known_unit(unit or table.parameters[name])
        if used is None or all(table.own_unit(cells[index]) for _, cells in table.body):
            continue
        over = texts(above[index : index + 1]) if len(texts(above)) > 1 else []
        own = any(re.search(r"[)\]】〕]$", scalars.plain(x)) for x in over) and _units_named(over)
        other = _other_unit(over if own else around, used)
        is_force = units.unit(used).dimension == _FORCE
        if is_force and not other and re.search("10|[千百]", scale):
            other = scale
        if other and (not unit or (is_force and other not in headed)):
            yield name, used, other


def _against_formats(table: Table) -> Iterator[str]:
    """Cells whose format shows a unit that is not their head's, or one that was not read."""
    for line, cells in table.body:
        for index in table.read:
            if isinstance(cell := cells[index], StoredNumber):
                name, unit = table.heads[index]
                after, before = table.own_unit(cell), unit_in(cell.before.strip("()[]+-±▲△ "))
                shown = known_unit(after or before)
                used = known_unit(unit or after or table.parameters[name])
                if shown and used is not None and units.unit(shown) != units.unit(used):
                    yield f"{letters(index)}{line}"


def _point_grouped(table: Table) -> Iterator[str]:
    """Among whole numbers between semicolons, 2.300 may well be 2300."""
    for index in table.read if table.grid.delimiter == ";" else ():
        cells = [(line, scalars.plain(str(cells[index]))) for line, cells in table.body]
        pointed = [(line, text) for line, text in cells if "." in text]
        if all(_POINT_GROUPED.fullmatch(text) for _, text in pointed):
            yield from (f"{letters(index)}{line}" for line, _ in pointed)


def _out_of_sight(table: Table) -> Iterator[Text]:
    grid = table.grid
    if grid.hidden:
        yield Text("doubt.rows_worksheet", file=table.file, sheet=grid.sheet)
    if unseen := sorted(line for line, _ in (*table.hidden_rows, *table.struck_rows)):
        yield Text("doubt.rows_left_out", file=table.file, rows=listed(unseen))
    columns = grid.hidden_indexes | {index for line, index in grid.struck if line == table.line}
    if hidden := [f"{letters(x)} {table.heads[x].name}" for x in table.read if x in columns]:
        yield Text("doubt.rows_hidden_columns", file=table.file, heads=listed(hidden))
    places = ((line, index) for line, _ in table.body for index in table.read)
    if old := [f"{letters(x)}{y}" for y, x in places if (y, x) in grid.unconfirmed]:
        yield Text("doubt.rows_formulas", file=table.file, cells=listed(old))


def _remarked(table: Table) -> Iterator[Text]:
    said = [text for _, cells in table.body for text in table.remarks_on(cells)]
    marks = {scalars.plain(str(cells[table.id])) for _, cells in table.body}
    if words := (
        remarks.saying_to_correct(said)
        or remarks.saying_cancelled(said)
        or remarks.changing_a_force(table.footnotes, marks)
    ):
        yield Text("doubt.rows_remark", file=table.file, words=words[:_QUOTED])
    separator = table.grid.delimiter
    for line, cells in table.body if separator else ():
        below = [text.partition("\n")[2] for text in texts(cells)]
        if any(text.count(separator) >= len(table.read) for text in below):
            yield Text("doubt.rows_open_quote", file=table.file, row=line)


def doubts_about(table: Table) -> Iterator[Text]:
    yield from _out_of_sight(table)
    yield from _remarked(table)
    if found := list(_against_titles(table)):
        heads = listed(f"{name} ({used or '-'})" for name, used, _ in found)
        yield Text("doubt.rows_unit", file=table.file, heads=heads, other=found[0][2])
    if cells := list(_against_formats(table)):
        yield Text("doubt.rows_format", file=table.file, cells=listed(cells))
    if cells := list(_point_grouped(table)):
        yield Text("doubt.rows_point", file=table.file, cells=listed(cells))
    if table.totals.mismatched:
        yield Text(
            "doubt.rows_total_differs", file=table.file, rows=listed(table.totals.mismatched)
        )
    if table.totals.suspect:
        yield Text("doubt.rows_total", file=table.file, rows=listed(table.totals.suspect))
