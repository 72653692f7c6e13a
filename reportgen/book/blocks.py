"""A sheet's items as blocks: finished pieces of text for the templates to lay out."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from html import escape
from math import ceil
from operator import itemgetter
from typing import Any

from markupsafe import Markup

from calc.tracing import digits
from calc.tracing.expression import Symbol
from calc.tracing.figure import Figure
from calc.tracing.items import (
    Cell,
    Check,
    Doubt,
    Head,
    Heading,
    Number,
    Paragraph,
    Solved,
    Step,
    Table,
)
from inputs.office.notes import Note
from inputs.problems import Invalid
from inputs.reading import scalars, units
from inputs.text import Text
from reportgen.book import fonts
from reportgen.book.excerpts import Row, left_out
from reportgen.book.figures.picture import Picture
from reportgen.book.index import Index
from reportgen.book.maths import equation
from reportgen.book.maths.drawing import Drawing
from reportgen.book.outline import Inputs, Part, Routine, is_aside, symbols_of
from reportgen.book.workings import Workings
from reportgen.language import notation
from reportgen.language.wording import Wording
from reportgen.results.results import doubt_text, verdict_of
from reportgen.running import progress

Block = dict[str, Any]
_MOST_USERS = 12
_WHOLE_ROWS = 8  # a longer table may break, or it would leave a page part empty
_WORD, _SENTENCE = 10, 28  # characters
_LINE_EMS = 66  # of a page's line, in the type of a step's source
_WIDEST_SOURCE = 60  # per cent of a line; a wider one goes under its step's label, and wraps
_LONG_WORD = re.compile(r"[!-~]{16}")
_AS_TEMPLATE_TAKES = itemgetter("content", "on_screen", "style", "anchors")  # quicker than by name
_ORIGINS = {"default": "origin.default", "catalogue": "origin.catalogue"}


@lru_cache(8192)
def value_html(text: str, unit: str = "") -> Markup:
    return notation.as_html(notation.quantity(text, unit))


def is_default(symbol: Symbol) -> bool:
    return symbol.origin is not None and symbol.origin.kind == "default"


def _converted_from(symbol: Symbol) -> str:
    """What was typed, when it was in another unit."""
    typed = symbol.origin.typed if symbol.origin else ""
    try:
        unit = scalars.number_and_unit(typed)[1]
        return scalars.plain(typed) if unit and units.factor(unit, symbol.unit) != 1 else ""
    except Invalid:
        return ""


@dataclass
class Blocks:
    index: Index
    words: Wording
    changed: frozenset[str] = frozenset()  # keys of this sheet
    failures: list[str] = field(default_factory=list)  # the anchor of every NG in the book
    share: tuple[int, int] = (0, 0)  # the items before this sheet, and in the whole book
    indexes: list[Index] = field(default_factory=list)  # of every chapter
    _anchored: set[Symbol] = field(default_factory=set)
    _tips: dict[Symbol, str] = field(default_factory=dict)
    _homes: dict[Symbol, Block] = field(default_factory=dict)
    _done: int = 0
    pictures: list[Picture] = field(default_factory=list)
    check_anchors: dict[Check, str] = field(default_factory=dict)

    @cached_property
    def workings(self) -> Workings:
        return Workings(self.index, self.words, self.check_anchors)

    def html(self, value: Any) -> Markup:
        return self.words.html(value, self.link)

    def tip(self, symbol: Symbol) -> str:
        if symbol not in self._tips:
            self._tips[symbol] = (
                f"{self.words.plain(symbol.label)}  {equation.spoken_value(symbol)}"
            )
        return self._tips[symbol]

    def link(self, symbol: Symbol, content: Markup) -> Markup:
        if home := self.index.homes.get(symbol):
            return self._link_to(home.anchor, symbol, content)
        return content

    def _link_to(self, anchor: str, symbol: Symbol, content: Markup) -> Markup:
        return Markup(f'<a href="#{anchor}" title="{escape(self.tip(symbol))}">{content}</a>')

    def _linked(self, drawing: Drawing) -> Drawing:
        drawing.spots = [spot for spot in drawing.spots if spot.symbol in self.index.homes]
        for spot in drawing.spots:
            assert spot.symbol is not None
            spot.anchor, spot.tip = self.index.homes[spot.symbol].anchor, self.tip(spot.symbol)
        return drawing

    def _users(self, symbol: Symbol) -> list[Block]:
        return [
            {
                "anchor": self.index.homes[user].anchor,
                "number": self.index.homes[user].number,
                "name": notation.symbol_html(user.notation),
            }
            for user in self.index.users.get(symbol, [])
        ]

    def _origin(self, operand: Symbol) -> Block:
        if operand not in self._homes:
            home, original = self.index.homes[operand], self.index.original(operand)
            text = self.words.html(home.number)
            if original.notation != operand.notation:
                names = (notation.symbol_html(each.notation) for each in (operand, original))
                text = Markup("{} = {} {}").format(*names, text)
            self._homes[operand] = {"anchor": home.anchor, "text": text}
        return self._homes[operand]

    def _origins(self, operands: Iterable[Symbol | None]) -> list[Block]:
        """Where each operand is printed, in the formula's order, since paper has no links."""
        found: dict[str, Block] = {}
        for operand in operands:
            if operand and operand in self.index.homes:
                origin = self._origin(operand)
                found.setdefault(origin["text"], origin)
        return list(found.values())

    def _choice(self, step: Step) -> Markup | None:
        if (choice := step.choice) is None:
            return None
        texts = digits.told_apart(*choice.values)
        taken = value_html(digits.trimmed(texts.pop(choice.taken)))
        others = Markup(", ").join(value_html(digits.trimmed(text)) for text in texts)
        relation = equation.RELATIONS["<=" if choice.function == "min" else ">="]
        verdict = self.html(Text("book.taken", number=choice.taken + 1))
        return Markup("{} {} {} → {}").format(taken, relation, others, verdict)

    def _step(self, step: Step | Solved) -> Block:
        symbol, place = step.symbol, self.index.place(step)
        source = self.words.source(step.source)
        ems = fonts.SANS.width(f"[{source}] ") + 1.2 * fonts.SANS.width(str(place.number))
        share = ceil(100 * ems / _LINE_EMS) + 2
        block: Block = {
            "kind": "step",
            "anchor": place.anchor,
            "key": f"{self.index.trace.id}.{symbol.key}",
            "number": place.number,
            "label": self.html(symbol.label),
            "source": source,
            "share": share if share <= _WIDEST_SOURCE else None,
            "origins": self._origins(step.uses),
            "source_anchor": step.source.work,
            "users": self._users(symbol),
            "changed": symbol.key in self.changed,
            "when": None,
            "choice": None,
        }
        if isinstance(step, Solved):
            table = self.index.place(step.table)
            note = Markup('<a href="#{}">{}</a>').format(
                table.anchor, self.html(Text("book.solved_in", table=table.number))
            )
            return block | {
                "equation": self._linked(equation.draw_value(symbol)),
                "aside": note,
                "note": None,
            }
        short = step.note is not None and is_aside(step.note)
        return block | {
            "equation": self._linked(equation.draw_step(step)),
            "when": self._linked(equation.draw_conditions(step.when)) if step.when else None,
            "choice": self._choice(step),
            "aside": self.html(step.note) if short else None,
            "note": None if short or step.note is None else self.html(step.note),
        }

    def _drawn_from(self, result: Symbol, key: str) -> Markup:
        """An earlier sheet's result, with the place where it is printed."""
        for index in self.indexes:
            if home := index.homes.get(result):
                link = Markup('← <a href="#{}">{} {}</a>')
                return link.format(home.anchor, key, self.words.html(home.number))
        return Markup("← {}").format(key)

    def _given(self, symbol: Symbol) -> Block:
        assert symbol.origin is not None
        origin = self.words(label) if (label := _ORIGINS.get(symbol.origin.kind)) else ""
        if typed := _converted_from(symbol):
            origin = self.words("origin.converted", typed=typed)
        if symbol.drawn_from:
            origin = self._drawn_from(symbol.drawn_from, symbol.origin.typed)
        return {
            "anchor": self.index.homes[symbol].anchor,
            "label": self.html(symbol.label),
            "name": notation.symbol_html(symbol.notation),
            "value": value_html(digits.shown(symbol), symbol.unit),
            "origin": origin,
            "default": is_default(symbol),
            "users": self._users(symbol)[:_MOST_USERS],
            "changed": symbol.key in self.changed,
        }

    def _anchor(self, check: Check, anchor: str) -> str:
        """Those that are NG join the chain that a reader follows."""
        self.check_anchors[check] = anchor
        if not check.ok:
            self.failures.append(anchor)
        return anchor

    def _tabulated_check(self, check: Check) -> list[str]:
        """A check that has no line of its own is found at its first cell."""
        if not check.key or check in self.check_anchors or id(check) in self.index.places:
            return []
        return [self._anchor(check, f"ratio{self.index.chapter}-{len(self.check_anchors)}")]

    def _check(self, check: Check) -> Block:
        assert check.symbols is not None
        demand, capacity = check.sides

        def side(symbol: Symbol, text: str) -> Markup:
            both = Markup("{} = {}").format(
                notation.symbol_html(symbol.notation), value_html(text, check.unit)
            )
            return self.link(symbol, both if symbol.notation else value_html(text, check.unit))

        limit = check.symbols[1]
        return {
            "kind": "check",
            "anchor": self._anchor(check, self.index.place(check).anchor),
            "label": self.html(check.label),
            "case": self.words.html(check.case),
            "origins": self._origins(check.symbols[::-1]),
            "capacity": side(limit, capacity) if limit and capacity else None,
            "relation": equation.RELATIONS[check.relation],
            "demand": side(check.symbols[0], demand),
            "ratio": check.ratio_text,
            "ok": check.ok,
            "verdict": verdict_of(self.index.trace, check, self.words),
        }

    def _head(self, head: Head, cells: list[Block]) -> Block:
        """A column is set to one side, head and all: to the right if it holds any number."""
        kinds = {cell["style"][:1] for cell in cells if cell["content"]}
        side = "t" if "t" in kinds and "n" not in kinds else "n"
        for cell in cells:
            if side == "n" and cell["style"].startswith("t"):
                cell["style"] = f"r{cell['style'][1:]}"
            cell["style"] = cell["style"] or side
        return {
            "style": side,
            "words": self.html(head.words),
            "name": notation.symbol_html(head.notation) if head.notation else "",
            "unit": notation.as_html(notation.unit(head.unit)),
        }

    def _opening(self, symbol: Symbol, content: Markup) -> Markup:
        """On screen, a table's value leads straight to its working."""
        return self._link_to(self.workings.anchor(symbol), symbol, content)

    def _cell(self, cell: Cell, table: Table) -> Block:
        symbols = symbols_of(cell)
        homed = [
            s for s in symbols if self.index.tabulated.get(s) is table and s not in self._anchored
        ]
        self._anchored.update(homed)
        anchors = [self.index.homes[symbol].anchor for symbol in homed]
        style, on_screen = "n", None
        if isinstance(cell, Check):
            content = Markup.escape(cell.marked_ratio)
            style = "n" if cell.ok else "n ng"
            anchors += self._tabulated_check(cell)
            on_screen = Markup(f'<a href="#{self.workings.anchor(cell)}">{content}</a>')
        elif isinstance(cell, Symbol):
            content = value_html(digits.shown(cell))
            content = content + "*" if is_default(cell) else content
            if homed and cell.derivation is None:
                on_screen = Markup(f'<span title="{escape(self.tip(cell))}">{content}</span>')
            else:
                on_screen = self._opening(cell, content)
            content = content if homed else self.link(cell, content)
        elif isinstance(cell, Number):
            content = value_html(cell.text)
        else:
            content, style = self.html("—" if cell is None else cell), "" if cell is None else "t"
            on_screen = self.words.html(cell, self._opening) if symbols else None
            # Letting every cell break anywhere would slow the layout by half.
            style += " long" if _LONG_WORD.search(self.words.plain(cell)) else ""
        changed = any(symbol.key in self.changed for symbol in homed)
        return {
            "content": content,
            "on_screen": on_screen or content,
            "style": f"{style} changed" if changed else style,
            "anchors": anchors,
        }

    def _make_room_for_prose(self, shown: Sequence[Row], rows: list[list[Block]]) -> bool:
        """Whether a column holds sentences. It would squeeze single words onto two lines."""
        longest = [
            max((len(self.words.plain(x)) for x in column if isinstance(x, Text | str)), default=0)
            for column in zip(*shown, strict=False)
        ]
        if max(longest, default=0) < _SENTENCE:
            return False
        for row in rows:
            for cell, length in zip(row, longest, strict=False):
                cell["style"] += " unbroken" if length <= _WORD else ""
        return True

    def _table(self, table: Table) -> Block:
        place, shown = self.index.place(table), self.index.rows(table)
        defaults = any(isinstance(c, Symbol) and is_default(c) for row in shown for c in row)
        notes = [
            left_out(table, shown),
            table.note,
            Text("book.default_mark") if defaults else None,
        ]
        rows = [[self._cell(cell, table) for cell in row] for row in shown]
        columns = len(table.heads)
        prose = columns <= 4 and self._make_room_for_prose(shown, rows)
        styles = {"narrow": columns <= 4 and not prose, "prose": prose, "dense": columns > 8}
        styles["whole"] = len(rows) <= _WHOLE_ROWS
        heads = [self._head(head, [row[i] for row in rows]) for i, head in enumerate(table.heads)]
        return {
            "kind": "table",
            "anchor": place.anchor,
            "caption": Markup("{}　{}").format(
                self.html(place.number), self.words.html(table.caption)
            ),
            "heads": heads,
            "rows": [list(map(_AS_TEMPLATE_TAKES, row)) for row in rows],
            "notes": [self.html(note) for note in notes if note],
            "style": " ".join(name for name, applies in styles.items() if applies),
        }

    @cached_property
    def _notations(self) -> list[str]:
        return list(dict.fromkeys(symbol.notation for symbol in self.index.homes))

    def _figure(self, figure: Figure) -> Block:
        place = self.index.place(figure)
        caption = Markup("{}　{}").format(self.html(place.number), self.words.html(figure.caption))
        picture = Picture(figure, f"{place.anchor}-", self.words, self._notations)
        self.pictures.append(picture)
        return {"kind": "figure", "anchor": place.anchor, "caption": caption, "picture": picture}

    def _heading(self, heading: Heading) -> Block:
        place = self.index.place(heading)
        return {
            "kind": "heading",
            "level": heading.level,
            "anchor": place.anchor,
            "number": place.number,
            "title": self.words.html(heading.title),
        }

    def doubt(self, doubt: Doubt) -> Block:
        trace = self.index.trace
        style = "answered" if doubt.key in trace.answers else "warning"
        return {"kind": "paragraph", "style": style, "text": self.html(doubt_text(trace, doubt))}

    def note(self, note: Note) -> Block:
        width = note.width or (note.image and note.image.width)
        return {
            "kind": "note",
            "anchor": self.index.place(note).anchor,
            "note": note,
            "width": f"{width:.1f}mm" if width else "auto",
        }

    def _inputs(self, inputs: Inputs) -> Block:
        place = self.index.place(inputs)
        return {
            "kind": "inputs",
            "anchor": place.anchor,
            "number": self.html(place.number),
            "rows": [self._given(symbol) for symbol in inputs.symbols],
        }

    def _routine(self, routine: Routine) -> Block:
        place, failures = self.index.place(routine), len(self.failures)
        blocks = self.of(routine.parts)
        return {
            "kind": "routine",
            "anchor": place.anchor,
            "number": self.html(place.number),
            "title": self.words.html(routine.title),
            "under": self.words.html(routine.under),
            "blocks": blocks,
            # A screen folds away nothing that fails, is doubted, has changed or is the engineer's.
            "open": len(self.failures) > failures
            or any(isinstance(part, Doubt | Note) for part in routine.parts)
            or any(block.get("changed") for block in blocks),
        }

    def _block(self, item: Part) -> Block:
        self._done += len(item.symbols) if isinstance(item, Inputs) else 1
        if isinstance(item, Table | Figure):
            done, total = self.share
            progress.report("progress.figures", min(done + self._done, total), total)
        match item:
            case Inputs():
                return self._inputs(item)
            case Routine():
                return self._routine(item)
            case Step() | Solved():
                return self._step(item)
            case Heading():
                return self._heading(item)
            case Paragraph():
                return {
                    "kind": "paragraph",
                    "style": "advice" if item.kind == "remark" else item.kind,
                    "text": self.html(item.text),
                }
            case Doubt():
                return self.doubt(item)
            case Check():
                return self._check(item)
            case Table():
                return self._table(item)
            case Figure():
                return self._figure(item)
        assert isinstance(item, Note)
        return self.note(item)

    def of(self, parts: list[Part]) -> list[Block]:
        return [self._block(part) for part in parts]
