"""The small vocabulary that a sheet is written in."""

from __future__ import annotations

import math
import operator
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from enum import Enum
from functools import cached_property
from typing import Literal, Protocol

from calc.tracing import digits, printing
from calc.tracing.conversion import converted
from calc.tracing.expression import (
    Derivation,
    Expr,
    Operand,
    Operation,
    Symbol,
    expression,
    family_of,
    symbols_in,
)
from calc.tracing.figure import Figure
from calc.tracing.recipes import value_in
from calc.tracing.sources import Source
from inputs.office.notes import Note
from inputs.text import Text

Relation = Literal["<", "<=", ">", ">=", "==", "!="]
_RELATIONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_OPPOSITE: dict[Relation, Relation] = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}
_RELATIONS |= {"==": operator.eq, "!=": operator.ne}
_OPPOSITE |= {"==": "!=", "!=": "=="}
_LARGEST_RATIO = 1e9


class Comparison:
    """The condition of a branch. It is true or false, and prints as the relation that holds."""

    def __init__(self, left: Symbol, relation: Relation, right: Operand, tie: float = 0) -> None:
        """Sides that differ by no more than the share `tie` are equal."""
        self.left = left
        self.right = expression(right)
        self.right_value = value_in(self.right, left.unit)
        if math.isclose(self.right_value, left.value, rel_tol=tie):
            self.right_value = left.value
        self.holds: bool = bool(_RELATIONS[relation](left.value, self.right_value))
        self.relation = relation if self.holds else _OPPOSITE[relation]

    def __bool__(self) -> bool:
        return self.holds


@dataclass(eq=False)
class Step(Derivation):
    symbol: Symbol
    formula: Expr
    source: Source
    when: tuple[Comparison, ...] = ()
    note: Text | None = None

    @cached_property
    def arithmetic(self) -> Expr:
        """The formula with its unit conversions written in."""
        return converted(self.formula, self.symbol.unit)

    @cached_property
    def uses(self) -> list[Symbol]:
        return symbols_in(self.formula, *(e for c in self.when for e in (c.left, c.right)))

    @cached_property
    def printed(self) -> str:
        return digits.shown(self.symbol)

    @cached_property
    def operand_texts(self) -> dict[Symbol, str]:
        return printing.operand_texts(self.arithmetic, self.printed)

    @cached_property
    def substituted(self) -> str:
        return printing.substituted_text(self.arithmetic, self.operand_texts)

    @property
    def choice(self) -> Choice | None:
        """For a cap: what each side comes to, and which was taken."""
        formula = printing.bare(self.formula)
        if not (isinstance(formula, Operation) and formula.name in ("min", "max")):
            return None
        unit = self.symbol.unit if formula is self.formula else ""
        values = [value_in(operand, unit) for operand in formula.operands]
        taken = values.index(min(values) if formula.name == "min" else max(values))
        return Choice(formula.name, values, taken)


@dataclass(frozen=True)
class Choice:
    function: str
    values: list[float]
    taken: int


@dataclass(eq=False)
class Solved(Derivation):
    """A value that a numerical solution gave. `table` shows how."""

    symbol: Symbol
    table: Table
    operands: Sequence[Symbol]
    source: Source

    @property
    def uses(self) -> Sequence[Symbol]:
        return self.operands


def ratio_of(demand: float, capacity: float | None) -> float | None:
    """None where no ratio exists. Both sides are negative in a check of tension."""
    if capacity is None:
        return None
    if capacity == 0:
        return 0.0 if demand == 0 else None
    ratio = demand / capacity
    return ratio + 0.0 if ratio >= 0 else None


class Loaded(Protocol):
    """A load case, such as L+Ex, at a column. Either may be empty."""

    @property
    def column(self) -> str: ...

    @property
    def name(self) -> str: ...


@dataclass(frozen=True, eq=False)
class Check:
    """Demand against capacity. A capacity of None means that the member has none."""

    key: str
    label: Text
    demand: float
    capacity: float | None
    unit: str
    case: Text | str = ""
    symbols: tuple[Symbol, Symbol | None] | None = None
    member: str = ""
    under: Loaded | None = None

    @property
    def kind(self) -> str:
        """Such as bending_short. Checks of one kind share a column of the summary."""
        return self.label.key.removeprefix("check.")

    @property
    def ratio(self) -> float | None:
        return ratio_of(self.demand, self.capacity)

    @property
    def ok(self) -> bool:
        return self.severity <= 1

    @property
    def relation(self) -> Relation:
        """What holds between the capacity, on the left, and the demand."""
        if (self.capacity or 0) < 0:
            return "<=" if self.ok else ">"
        return ">=" if self.ok else "<"

    @property
    def ratio_text(self) -> str:
        return "—" if self.ratio is None else digits.ratio_text(self.ratio)

    @property
    def marked_ratio(self) -> str:
        """For a cell or a label that has no verdict beside it."""
        if self.ratio is None:
            return "NG"
        return self.ratio_text if self.ok else f"{self.ratio_text} NG"

    @property
    def sides(self) -> tuple[str, str | None]:
        """Demand and capacity, never alike in print unless they are."""
        if self.capacity is None:
            return digits.rounded(self.demand), None
        demand, capacity = digits.told_apart(self.demand, self.capacity)
        return demand, capacity

    @property
    def severity(self) -> float:
        return math.inf if (ratio := self.ratio) is None else ratio


def worst_of(checks: Iterable[Check]) -> Check:
    """The first of those with the greatest ratio."""
    return max(checks, key=lambda check: check.severity)


@dataclass(frozen=True, eq=False)
class Inequality(Check):
    """A check between sides of any sign: the demand is the side that should be the smaller.

    Where both are negative it is the other, so that the ratio is still demand over capacity.
    """

    strict: bool = False

    @property
    def _negative(self) -> bool:
        return max(self.demand, self.capacity or 0) < 0

    @property
    def ratio(self) -> float | None:
        assert self.capacity is not None
        if self.demand == self.capacity:
            return None if self.strict else 1.0
        if self._negative or self.capacity > 0:
            ratio = max(self.demand / self.capacity, 0.0) + 0.0
            return ratio if ratio < _LARGEST_RATIO else None
        return 0.0 if self.demand < self.capacity else None

    @property
    def relation(self) -> Relation:
        wanted: Relation = ">" if self.strict else ">="
        if self._negative:
            wanted = "<" if self.strict else "<="
        return wanted if self.ok else _OPPOSITE[wanted]


@dataclass(frozen=True)
class Number:
    value: float
    decimals: int | None = None
    significant: int = digits.SIGNIFICANT
    as_typed: bool = False

    @property
    def text(self) -> str:
        if self.as_typed:
            return digits.brief(self.value)
        return digits.rounded(self.value, self.significant, self.decimals)


@dataclass(frozen=True)
class Head:
    """A column's head: words, a symbol's notation and a unit, each optional."""

    words: Text | str = ""
    notation: str = ""
    unit: str = ""

    @classmethod
    def of(cls, symbol: Symbol) -> Head:
        return cls("", family_of(symbol.notation), symbol.unit)


# A Check prints as its ratio, marked when it is NG.
Cell = Symbol | Number | Check | Text | str | None


@dataclass(eq=False)
class Table:
    caption: Text
    heads: Sequence[Head]
    rows: Sequence[Sequence[Cell]]
    note: Text | None = None

    def fill(self, other: Table) -> None:
        """For a table that its own cells name as their derivation, and so is made first."""
        self.heads, self.rows, self.note = other.heads, other.rows, other.note


@dataclass(frozen=True)
class Iteration:
    """A converged loop. The table's first column counts the passes; its last is the residual."""

    key: str
    table: Table
    tolerance: float


@dataclass(frozen=True)
class Heading:
    level: int  # 1: "1.", 2: "(1)", 3 and 4: unnumbered
    title: Text


@dataclass(frozen=True)
class Paragraph:
    text: Text
    kind: Literal["plain", "note", "remark", "bullet"] = "plain"


class Declared(Enum):
    """A stage's doubts: each one's wording, and its key where that is not the wording's name.

    Users' files name a doubt by its key, so a key never changes. `<wording>_mend` is its fix.
    """

    def __init__(self, wording: str, key: str = "") -> None:
        self.wording, self.key = wording, key or wording.rpartition(".")[2]


@dataclass(frozen=True, eq=False)
class Doubt:
    """A reason not to trust an OK."""

    key: str
    text: Text
    mend: Text
    kind: Declared


@dataclass(frozen=True)
class Condition:
    """One line of the conditions of use. `met` is None for what only the engineer can confirm."""

    subject: Text
    actual: Symbol | Text | None
    met: bool | None
    member: str = ""
    key: str = ""  # of the doubt that it raises when it is not met


@dataclass(frozen=True)
class Series:
    name: str
    unit: str
    values: Sequence[float]


@dataclass(frozen=True)
class Curve:
    key: str
    x: Series
    y: Series


@dataclass(slots=True)
class Group:
    """Items kept in one place, which may be filled after later ones.

    Of the groups that are examples of the same thing, a sheet prints only the first. One with
    `routine` is routine working, under that title.
    """

    items: list[Item] = field(default_factory=list)
    example_of: str = ""
    routine: Text | None = None


# A Symbol among the items is an input.
Item = Heading | Paragraph | Doubt | Symbol | Derivation | Check | Table | Figure | Note | Group
