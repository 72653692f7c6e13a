"""For the screen: the working of each value and ratio that the book only tabulates.

Each is hidden until a link leads to it. Its operands lead on, to the book or to another working.
"""

from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from html import escape

from markupsafe import Markup

from calc.section.positions import member_name
from calc.tracing import digits
from calc.tracing.expression import Constant, Symbol, symbols_in
from calc.tracing.items import Cell, Check, Comparison, Number, Solved, Step, Table
from calc.tracing.printing import bare
from inputs.text import Text
from reportgen.book.index import Index
from reportgen.book.maths.equation import RELATIONS
from reportgen.book.maths.inline import in_numbers, in_symbols, name_html, number_html
from reportgen.language.wording import Wording
from reportgen.results.results import in_passing, verdict_of

MOST_UNPRINTED = 30_000  # workings of a chapter past which only a table's cell gets one
_MOST_LISTED = 50  # operands, or rows of a table
_ORIGINS = {"input": "origin.input", "default": "origin.default", "catalogue": "origin.catalogue"}


class Workings:
    def __init__(self, index: Index, words: Wording, check_anchors: Mapping[Check, str]) -> None:
        self._index, self._words, self._check_anchors = index, words, check_anchors
        self._anchors: dict[Symbol | Check, str] = {}
        self._waiting = deque[Symbol | Check]()
        self._written: list[str] = []
        # Thousands of workings share a few labels, members, sources and operands.
        self._label = cache(lambda label: str(words.html(label)))
        self._member = cache(lambda member: escape(words.plain(member_name(member))))
        self._say = cache(words)
        self._valued = cache(self._with_value)

    def anchor(self, result: Symbol | Check) -> str:
        """Of its line in the book; or else of its working, which is then owed."""
        index = self._index
        if isinstance(result, Check):
            if place := index.places.get(id(result)):
                return place.anchor
        else:
            result = index.original(result)
            only_tabulated = result in index.tabulated and result.derivation
            if result in index.homes and not only_tabulated:
                return index.homes[result].anchor
        if result not in self._anchors:
            self._anchors[result] = f"work{index.chapter}-{len(self._anchors) + 1}"
            self._waiting.append(result)
        return self._anchors[result]

    def _link(self, symbol: Symbol, content: str) -> str:
        known = symbol in self._index.homes or symbol in self._anchors
        if not (known or len(self._anchors) < MOST_UNPRINTED):
            return content
        return f'<a href="#{self.anchor(symbol)}">{content}</a>'

    def _html(self, text: object) -> str:
        return str(self._words.html(text, lambda x, shown: Markup(self._link(x, str(shown)))))

    def _with_value(self, symbol: Symbol) -> str:
        value = number_html(digits.shown(symbol), symbol.unit)
        both = f"{name_html(symbol.notation)} = {value}".removeprefix(" = ")
        return self._link(symbol, both)

    def _listed(self, title: str, symbols: Iterable[Symbol]) -> str:
        own = list(dict.fromkeys(symbols))
        shown = [*map(self._valued, own[:_MOST_LISTED]), *"…" * (len(own) > _MOST_LISTED)]
        return f'<p>{title} <span class="m">{", ".join(shown)}</span></p>' if own else ""

    def _condition(self, condition: Comparison) -> str:
        left, right = digits.told_apart(condition.left.value, condition.right_value)
        sides = []
        for side, text in ((condition.left, left), (condition.right, digits.trimmed(right))):
            name = f"{in_symbols(side, self._link)} = " if symbols_in(side) else ""
            sides.append(name + number_html(text, condition.left.unit))
        return f" {escape(RELATIONS[condition.relation])} ".join(sides)

    def _step(self, step: Step) -> Iterator[str]:
        symbol, step = step.symbol, in_passing(step, self._index.trace)
        if step.when:
            conditions = ", ".join(map(self._condition, step.when))
            yield f'<p>{self._say("book.since")} <span class="m">{conditions}</span></p>'
        sides = [name_html(symbol.notation)]
        if symbols_in(step.formula):
            sides.append(in_symbols(step.formula, self._link))
        if not isinstance(bare(step.arithmetic), Symbol | Constant):
            sides.append(in_numbers(step.arithmetic, step.operand_texts))
        sides.append(number_html(step.printed, symbol.unit))
        yield f'<p class="m">{" = ".join(filter(None, sides))}</p>'
        if step.note:
            yield f"<p>{self._html(step.note)}</p>"

    def _cell(self, cell: Cell) -> str:
        if isinstance(cell, Symbol):
            return self._link(cell, number_html(digits.shown(cell)))
        if isinstance(cell, Number | Check):
            return number_html(cell.text) if isinstance(cell, Number) else cell.marked_ratio
        return self._html(cell)

    def _table(self, table: Table) -> Iterator[str]:
        """A numerical solution that the book prints for another member."""
        yield f'<p>{self._html(table.caption)}</p><table class="data"><tr>'
        for head in table.heads:
            yield f"<th>{self._html(head.words)} {self._html(head)}</th>"
        for row in table.rows[:_MOST_LISTED]:
            yield "</tr><tr>" + "".join(f'<td class="n">{self._cell(x)}</td>' for x in row)
        yield "</tr></table>" + "<p>…</p>" * (len(table.rows) > _MOST_LISTED)

    def _solved(self, solved: Solved) -> Iterator[str]:
        if place := self._index.places.get(id(solved.table)):
            where = self._html(Text("working.solved_in", table=place.number))
            yield f'<p><a href="#{place.anchor}">{where}</a></p>'
        else:
            yield from self._table(solved.table)
        yield self._listed(self._say("working.from"), solved.uses)

    def _head(self, label: Text, member: str, aside: str, home: str | None) -> str:
        back = f' <a href="#{home}">{self._say("working.in_table")}</a>' if home else ""
        return f"<p><b>{self._member(member)} {self._label(label)}</b> {aside}{back}</p>"

    def _of_symbol(self, symbol: Symbol) -> Iterator[str]:
        how, homes = symbol.derivation, self._index.homes
        cell = homes[symbol].anchor if symbol in homes else None
        if how:
            aside = f"[{escape(self._words.source(how.source))}]"
        else:
            aside = f"({self._say(_ORIGINS[symbol.origin.kind])})" if symbol.origin else ""
        yield self._head(symbol.label, symbol.key.rpartition(".")[0], aside, cell)
        if isinstance(how, Step):
            yield from self._step(how)
            return
        value = number_html(digits.shown(symbol), symbol.unit)
        yield f'<p class="m">{name_html(symbol.notation)} = {value}</p>'
        if isinstance(how, Solved):
            yield from self._solved(how)

    def _of_check(self, check: Check) -> Iterator[str]:
        def side(symbol: Symbol | None, text: str) -> str:
            value = number_html(text, check.unit)
            if symbol is None:
                return value
            name = name_html(symbol.notation)
            name = f"|{name}|" if name and symbol.value < 0 <= float(text) else name
            return self._link(symbol, f"{name} = {value}".removeprefix(" = "))

        words, (asked, allowed) = self._words, check.sides
        worked = check.symbols or (check.derive and len(self._anchors) < MOST_UNPRINTED)
        demand, capacity = check.worked if worked else (None, None)
        yield self._head(
            check.label, check.member, self._html(check.case), self._check_anchors.get(check)
        )
        sides = side(demand, asked)
        if allowed is None:
            sides += f"　{self._say('book.no_capacity')}"
        else:
            sides = f"{side(capacity, allowed)} {escape(RELATIONS[check.relation])} {sides}"
        verdict = verdict_of(self._index.trace, check, words)
        yield f'<p><span class="m">{sides}</span>　{self._say("book.ratio")} {check.ratio_text}'
        yield f'　<b class="{"ok" if check.ok else "ng"}">{verdict}</b></p>'
        if check.derive and not worked:
            key = f"{self._index.trace.id}.{check.key}"
            yield f"<p>{self._html(Text('working.elsewhere', key=key))}</p>"

    def html(self) -> Markup:
        """All that are owed, and all that those rest on."""
        while self._waiting:
            result = self._waiting.popleft()
            parts = self._of_check(result) if isinstance(result, Check) else self._of_symbol(result)
            self._written.append(
                f'<div id="{self._anchors[result]}" tabindex="-1">{"".join(parts)}</div>'
            )
        return Markup("\n".join(self._written))
