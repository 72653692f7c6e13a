"""What a sheet prints, and where: in the body, or as routine working for the appendix."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from calc.tracing.expression import Derivation, Symbol
from calc.tracing.figure import Figure
from calc.tracing.items import Cell, Check, Group, Heading, Item, Paragraph, Step, Table
from calc.tracing.trace import Trace
from inputs.text import Text

_DEEPEST = 4  # of headings
MOST_FIGURES = 100  # of one kind in a chapter


@dataclass(eq=False)
class Inputs:
    """Inputs that follow one another, which print as one table."""

    symbols: list[Symbol]


@dataclass(eq=False)
class Routine:
    """A section of the appendix. `under` is the heading of the body that it belongs to."""

    title: Text
    under: Text | None
    parts: list["Part"] = field(default_factory=list)


Part = Item | Inputs | Routine
Placed = tuple[tuple[Group, ...], Item]  # with the groups around it


def symbols_of(cell: Cell) -> list[Symbol]:
    if isinstance(cell, Text):
        return [value for value in cell.values.values() if isinstance(value, Symbol)]
    return [cell] if isinstance(cell, Symbol) else []


def _quoted(item: Item) -> Iterable[Symbol | None]:
    if isinstance(item, Table):
        return (symbol for row in item.rows for cell in row for symbol in symbols_of(cell))
    if isinstance(item, Check):
        return item.symbols or ()
    return item.uses if isinstance(item, Derivation) else ()


def _renamings(items: list[Item]) -> dict[Symbol, Symbol]:
    """Steps that only give a value a new name. One that nothing quotes is a conclusion."""
    quoted = {symbol for item in items for symbol in _quoted(item)}
    return {
        step.symbol: step.formula
        for step in items
        if isinstance(step, Step)
        and isinstance(step.formula, Symbol)
        and step.formula.unit == step.symbol.unit
        and not (step.when or (step.note and not is_aside(step.note)))
        and step.symbol in quoted
    }


def is_aside(note: Text) -> bool:
    """A step's note that only names the part or the pile that the step is about."""
    return note.key.partition(".")[0] in ("part", "piles")


def _once(trace: Trace, full: bool) -> Iterator[Placed]:
    """A step may be both in an example and shown again for the member that governs."""
    seen: set[int] = set()
    for groups, item in trace.nested(full):
        if not (isinstance(item, Symbol | Derivation) and id(item) in seen):
            seen.add(id(item))
            yield groups, item


def _with_fewer_figures(placed: list[Placed]) -> Iterator[Placed]:
    """A note stands in place of the first one that is left out."""
    total = Counter(item.caption.key for _, item in placed if isinstance(item, Figure))
    count = Counter[str]()
    for groups, item in placed:
        if isinstance(item, Figure):
            count[kind := item.caption.key] += 1
            if count[kind] == MOST_FIGURES + 1:
                rest = total[kind] - MOST_FIGURES
                text = Text("book.figures_left_out", shown=MOST_FIGURES, count=rest)
                yield groups, Paragraph(text, "note")
            if count[kind] > MOST_FIGURES:
                continue
        yield groups, item


def _without(placed: list[Placed], renamed: dict[Symbol, Symbol]) -> list[Placed]:
    """Without the renamings, and without any heading that has nothing under it."""
    kept: list[Placed] = []
    emptied = False

    def drop_headings(level: int) -> None:
        while kept and isinstance(last := kept[-1][1], Heading) and last.level >= level:
            kept.pop()

    for groups, item in placed:
        # The deepest heading may stand over another, since there is no level under it.
        if isinstance(item, Heading) and (item.level < _DEEPEST or emptied):
            drop_headings(item.level)
        if not (emptied := isinstance(item, Step) and item.symbol in renamed):
            kept.append((groups, item))
    drop_headings(0)
    return kept


def _alike(one: Text, other: Text) -> bool:
    return (one.key, one.values) == (other.key, other.values)


def _append(parts: list[Part], item: Item) -> None:
    if not isinstance(item, Symbol):
        parts.append(item)
    elif parts and isinstance(parts[-1], Inputs):
        parts[-1].symbols.append(item)
    else:
        parts.append(Inputs([item]))


def outline(trace: Trace, full: bool) -> tuple[list[Part], dict[Symbol, Symbol]]:
    """The body, and what each unprinted renaming stands for."""
    placed = list(_once(trace, full))
    placed = placed if full else list(_with_fewer_figures(placed))
    renamed = _renamings([item for _, item in placed])
    body, opened, under = list[Part](), set[int](), None
    for groups, item in _without(placed, renamed):
        titles = [(id(group), group.routine) for group in groups if group.routine]
        fresh = [title for key, title in titles if key not in opened]
        opened.update(key for key, _ in titles)
        parts = body
        if titles and not full:
            last = body[-1] if body else None
            if len(fresh) == len(titles):
                title = fresh.pop(0)
                if not (isinstance(last, Routine) and _alike(last.title, title)):
                    body.append(last := Routine(title, under))
            assert isinstance(last, Routine)
            parts = last.parts
        elif isinstance(item, Heading) and item.level < _DEEPEST:
            under = item.title
        parts += (Heading(_DEEPEST, title) for title in fresh)
        if isinstance(item, Heading) and parts is not body:
            item = Heading(_DEEPEST, item.title)
        _append(parts, item)
    return body, renamed
