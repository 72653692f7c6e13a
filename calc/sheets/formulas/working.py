"""The names that a list of steps has defined, and how one step writes itself into the trace."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import pairwise
from typing import cast

from calc.sheets.formulas.cancellation import trusted
from calc.sheets.formulas.doubts import FormulaDoubt
from calc.sheets.formulas.measures import ANGLE, PURE, notation_of
from calc.sheets.formulas.terms import (
    Reader,
    Term,
    alike,
    common_unit,
    expressed,
    is_ratio,
    own_unit,
    term_of,
)
from calc.tracing.conversion import converted
from calc.tracing.evaluation import evaluate
from calc.tracing.expression import Constant, Expr, Symbol, symbols_in
from calc.tracing.items import Comparison, Head, Relation, Step
from calc.tracing.scope import Scope
from calc.tracing.sources import Source
from inputs import limits
from inputs.fields.validation import suggestion
from inputs.problems import BadInput, Origin
from inputs.reading import units
from inputs.sheets.formulas.steps import VALUED, OwnStep
from inputs.sheets.formulas.syntax import LARGEST, Form, Node, parse
from inputs.sheets.formulas.tokens import Misread
from inputs.text import Text, Verbatim

OWN = Source("source.own")
TIE = 1e-13  # 700 mm is not more than 0.7 m, though it is in binary
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}
_QUARTER_TURN = 1.5708


def _gives_degrees(node: Node, term: Term) -> bool:
    """As atan(x) * 180 / 3.14 does, and an empirical sum such as sqrt(20 * N) + 15."""
    factors = (x for part in node.walk() if part.kind == "*" for x in part.walk())
    sizes = [float(x.token.text) for x in factors if x.kind == "number"]
    by_hand = any(math.isclose(x, y, rel_tol=3e-3) for x in sizes for y in (180, math.degrees(1)))
    empirical = node.kind in ("+", "-") and not term.radians and not is_ratio(term.expr)
    return by_hand or empirical


class Overworked(BadInput):
    """Ends the sheet, where other faults only end their step."""


class Unavailable(Exception):
    """The step rests on one that failed, and whose fault is already reported."""


@dataclass
class Budget:
    """Bounds the time that a sheet from anyone can take."""

    origin: Origin
    spent: float = 0

    def spend(self, tokens: float) -> None:
        self.spent += tokens
        if self.spent > limits.STEP_WORK:
            raise Overworked.at(self.origin, Text("formula_error.work", limit=limits.STEP_WORK))


@dataclass
class Names:
    steps: dict[str, OwnStep]
    budget: Budget
    terms: dict[str, Term] = field(default_factory=dict)
    failed: set[str] = field(default_factory=set)

    @classmethod
    def of(cls, steps: Sequence[OwnStep], budget: Budget) -> "Names":
        return cls({step.id: step for step in steps if step.name and step.kind in VALUED}, budget)

    def symbol(self, name: str) -> Symbol:
        return cast(Symbol, self.terms[name].expr)

    def _circle(self, start: str, end: str) -> list[str] | None:
        paths, waiting = {start: [end, start]}, [start]
        for name in waiting:
            if name == end:
                return paths[name]
            for operand in self.steps[name].operands:
                if operand in self.steps and operand not in paths:
                    paths[operand] = [*paths[name][:20], operand]
                    waiting.append(operand)
        return None

    def lacking(self, name: str, user: str) -> Text:
        """Why `user` cannot have `name`."""
        if name in self.failed:
            raise Unavailable
        self.budget.spend(len(self.steps))
        if name not in self.steps:
            return Text("formula_error.unknown", name=name, hint=suggestion(name, self.steps))
        if circle := self._circle(name, user):
            return Text("formula_error.circular", names=" → ".join(circle))
        return Text("formula_error.later", name=name, line=self.steps[name].origin().line)


class Working:
    """One step at work. What it cannot name, it keys as `name-part`, which no name can be."""

    def __init__(self, s: Scope, step: OwnStep, names: Names) -> None:
        self.s, self.step, self.names = s, step, names
        self.name = step.name or ""
        self.source = OWN.at(step.source or "")
        self.when: list[Comparison] = []
        self.local: dict[str, Term] = {}
        self.reader = Reader(self._named, names.steps.__contains__, self.decide, step.in_ or {})
        self._parts: dict[str, int] = {}

    @property
    def notation(self) -> str:
        return notation_of(self.name, self.names.steps)

    def label(self, otherwise: str) -> Text:
        return Verbatim(self.step.label) if self.step.label else Text(otherwise)

    def _named(self, node: Node) -> Term:
        name = node.token.text
        if term := self.local.get(name) or self.names.terms.get(name):
            return term
        raise Misread(node.token.column, self.names.lacking(name, self.name))

    @contextmanager
    def reading(self, typed: str, origin: Origin, form: Form = "value") -> Iterator[Node]:
        """Gives each fault its file, line and column."""
        try:
            node = parse(typed, form)
            self.names.budget.spend(10 + sum(1 for _ in node.walk()))
            yield node
        except Misread as fault:
            raise BadInput.at(origin, fault.within(typed)) from None

    def refuse_unused_units(self, node: Node) -> None:
        for name in (self.step.in_ or {}).keys() - set(node.names):
            text = Text(
                "formula_error.not_in_formula", name=name, hint=suggestion(name, node.names)
            )
            raise BadInput.at(self.step.origin("in"), text)

    def key(self, part: str) -> str:
        count = self._parts[part] = self._parts.get(part, 0) + 1
        return f"{self.name}-{part}{count if count > 1 else ''}"

    def new(self, key: str, notation: str, label: Text, value: float, unit: str) -> Symbol:
        symbol = Symbol(self.s.prefix + key, notation, label, value + 0.0, unit)
        self.s.alias(key, symbol)
        return symbol

    def define(self, symbol: Symbol, radians: float = 0) -> None:
        term = term_of(symbol)
        self.names.terms[self.name] = Term(symbol, term.dimension, term.radians or radians)

    def record(
        self, expr: Expr, unit: str, key: str, notation: str, label: Text, note: Text | None = None
    ) -> Symbol:
        """A printed step, under the conditions that were settled while it was read."""
        try:
            arithmetic = converted(expr, unit)
            if abs(value := float(evaluate(arithmetic))) > LARGEST:
                raise OverflowError
        except (ArithmeticError, ValueError) as error:
            raise self.reader.located(error, 1) from None
        sound = trusted(arithmetic, value)
        symbol = self.new(key, notation, label, value if sound is None else sound, unit)
        step = Step(symbol, expr, self.source, tuple(self.when), note)
        step.arithmetic = arithmetic
        symbol.derivation = self.s.page.add(step)
        self.s.trace.steps.append(step)
        self.when = []
        if sound is None:
            self.s.doubt(FormulaDoubt.DIGITS_LOST, key, name=self.s.prefix + key)
        return symbol

    def doubt_bare_angles(self) -> None:
        if large := [size for size in self.reader.bare_angles if abs(size) > _QUARTER_TURN]:
            name = self.s.prefix + self.name
            self.s.doubt(FormulaDoubt.BARE_ANGLE, self.name, name=name, size=large[0])

    def result(self, node: Node, wanted: str | None) -> tuple[Term, str]:
        term = self.reader.term(node)
        inverse = any(part.kind in ("asin", "acos", "atan", "atan2") for part in node.walk())
        if wanted == "deg" and term.dimension == PURE and _gives_degrees(node, term):
            return Term(term.expr.with_unit("deg"), ANGLE), wanted
        if wanted is None:
            angle = inverse and term.radians == 1 and term.dimension == PURE
            wanted = "rad" if angle else own_unit(term, 1)
        elif self.step.in_ is not None and term.dimension == PURE:
            angle = wanted == "deg" and term.radians == 1  # radians, which are converted below
            term = (
                term if angle else Term(term.expr.with_unit(wanted), units.unit(wanted).dimension)
            )
        return expressed(term, wanted, 1), wanted

    def note(self, node: Node, typed: str) -> Text | None:
        """The fixed units; and the whole of a formula of which only one branch is printed."""
        notes = []
        if self.step.in_:
            heads = [
                Head("", notation_of(n, self.names.steps), u) for n, u in self.step.in_.items()
            ]
            notes.append(Text("formulas.fixed_units", names=heads))
        if any(part.kind == "if" for part in node.walk()):
            notes.append(Text("formulas.whole", formula=typed))
        if any(part.kind == "log" and len(part.operands) == 1 for part in node.walk()):
            notes.append(Text("formulas.natural_log"))
        while len(notes) > 1:
            notes[-2:] = [Text("formulas.both", one=notes[-2], other=notes[-1])]
        return notes[0] if notes else None

    def _in_one_unit(self, node: Node) -> list[Symbol | Constant]:
        """`Fc <= 21` with Fc in fixed units needs no working: the number is in that unit."""
        fixed = self.reader.fixed
        simple = all(x.kind in ("name", "number") and not x.token.unit for x in node.operands)
        used = {fixed.get(name) for name in node.names}
        if not simple or len(used) != 1 or not (unit := used.pop()):
            return []
        self.reader.unused(node)
        sides = [
            self._named(x).expr if x.kind == "name" else Constant(float(x.token.text), unit)
            for x in node.operands
        ]
        found = [side for side in sides if isinstance(side, Symbol | Constant)]
        alike_units = all(units.unit(x.unit).dimension == units.unit(unit).dimension for x in found)
        return found if alike_units else []

    def sides(self, node: Node, wanted: str | None = None) -> Iterator[Symbol | Constant]:
        """The sides of a comparison, each worked on a line of its own if it needs working."""
        column = node.token.column
        if plainly := self._in_one_unit(node):
            yield from plainly
            return
        trial = alike([self.reader.unused(side) for side in node.operands], column)
        unit = common_unit(trial, column) if wanted is None else wanted
        for index, side in enumerate(node.operands):
            outer, self.when = self.when, []
            expr = expressed(self.reader.term(side), unit, side.token.column).expr
            plain = side.operands[0] if side.kind == "neg" else side
            if plain.kind == "number":
                size = self.reader.value(Term(expr), unit, column) if float(plain.token.text) else 0
                expr = Constant(size, unit)
            elif not isinstance(expr, Symbol) or self.when:
                last = index == len(node.operands) - 1
                part = "right" if last else "middle" if index else "left"
                label = (
                    "formulas.right" if last else "formulas.middle" if index else "formulas.left"
                )
                words = Text(label, of=self.step.label or self.name)
                expr = self.record(expr, unit, self.key(part), "", words)
            self.when = outer
            yield expr

    def as_symbol(self, side: Symbol | Constant, origin: Origin) -> Symbol:
        if isinstance(side, Symbol):
            return side
        symbol = self.new(self.key("limit"), "", Text("formulas.limit"), side.value, side.unit)
        symbol.origin = origin
        return symbol

    def decide(self, node: Node) -> bool:
        """Whether a test holds. Each comparison that it took to know joins `when`."""
        if node.kind == "not":
            return not self.decide(node.operands[0])
        if node.kind != "compare":
            return (all if node.kind == "and" else any)(map(self.decide, node.operands))
        for token, (left, right) in zip(node.relations, pairwise(self.sides(node)), strict=False):
            relation = token.text
            if isinstance(left, Constant):
                left, right, relation = right, left, _MIRRORED.get(relation, relation)
            if isinstance(left, Constant):
                outer, self.when = self.when, []
                left = self.record(left, left.unit, self.key("limit"), "", Text("formulas.limit"))
                self.when = outer
            self.when.append(Comparison(left, cast(Relation, relation), right, TIE))
            if not self.when[-1]:
                return False
        return True

    def bounds(self, wanted: str | None) -> tuple[float, float, str, list[Symbol]]:
        """The ends of `between`, their unit, and the values that they rest on."""
        own = Working(self.s, self.step.model_copy(update={"in_": None}), self.names)
        own._parts = self._parts
        origin, ends, uses = self.step.origin("between"), [], []
        texts = self.step.between or ()
        for typed in texts:
            with own.reading(typed, origin) as node:
                if wanted is None and not (term := own.reader.unused(node)).zero:
                    wanted = own_unit(term, 1)
        for typed in texts:
            with own.reading(typed, origin) as node:
                term = own.reader.term(node)
                plain = node.operands[0] if node.kind == "neg" else node
                if plain.kind == "number" and not plain.token.unit and wanted:
                    term = Term(term.expr.with_unit(wanted), units.unit(wanted).dimension)
                ends.append(own.reader.value(expressed(term, wanted or "", 1), wanted or "", 1))
                uses += symbols_in(term.expr)
        if not ends[0] < ends[1]:
            raise BadInput.at(origin, Text("formula_error.two_bounds"))
        return ends[0], ends[1], wanted or "", uses
