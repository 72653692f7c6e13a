"""Tables that stand for working which is printed only once."""

from collections.abc import Mapping

from calc.section.properties import Constants
from calc.tracing.items import Cell, Head
from calc.tracing.page import Page
from inputs.text import Text

_SECTIONS_ACROSS = 4


def tabulate_sections(page: Page, sections: Mapping[str, Constants]) -> None:
    """Every input and constant, in a column for each section. Inputs come first."""
    page, names = page.routine("section.all_constants"), list(sections)
    for start in range(0, len(names), _SECTIONS_ACROSS):
        shown = names[start : start + _SECTIONS_ACROSS]
        columns = [{x.notation: x for x in sections[name].symbols} for name in shown]
        quantities = {notation: x for column in columns for notation, x in column.items()}
        rows: list[list[Cell]] = []
        for x in sorted(quantities.values(), key=lambda x: x.origin is None):
            notation = Text("book.notation_unit", notation=Head.of(x))
            rows.append([x.label, notation, *(column.get(x.notation) for column in columns)])
        heads = [Head(Text("section.quantity")), Head(Text("section.symbol")), *map(Head, shown)]
        page.table(Text("section.all_constants"), rows, heads=heads)
