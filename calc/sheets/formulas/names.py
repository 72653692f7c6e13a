"""The names that a list of steps has defined, and what all the lists of one sheet share."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, cast

from calc.sheets.formulas.negatives import Negatives
from calc.sheets.formulas.terms import Term
from calc.sheets.formulas.turns import Turns
from calc.tracing.expression import Symbol
from calc.tracing.items import Comparison
from inputs import limits
from inputs.fields.validation import suggestion
from inputs.problems import BadInput, Origin
from inputs.sheets.formulas.steps import VALUED, Guarded, OwnStep, guarded
from inputs.text import Text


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
class Shared:
    """By a sheet's own steps and those of every file and row that it uses."""

    budget: Budget
    answered: Collection[str]  # the keys of doubts
    quoted: Collection[str]  # the keys that any sheet draws `from`
    negatives: Negatives = field(default_factory=Negatives)
    turns: dict[Symbol, Turns] = field(default_factory=dict)
    bare_logs: dict[str, None] = field(default_factory=dict)  # the names of steps, in order


class Case(NamedTuple):
    """A `when`, and the comparisons that settled it."""

    typed: str  # with its signs as the book prints them
    holds: bool
    comparisons: list[Comparison]


@dataclass
class Names:
    listed: list[Guarded]
    steps: dict[str, OwnStep]  # that give a value; of those that share a name, the one that applies
    shared: Shared
    masses: bool
    terms: dict[str, Term] = field(default_factory=dict)
    failed: set[str] = field(default_factory=set)
    cases: dict[str, Case] = field(default_factory=dict)  # by the typed test
    absent: dict[str, Case] = field(default_factory=dict)  # steps that did not apply, and why
    rows: dict[str, dict[str, "Names"]] = field(default_factory=dict)  # of each `use`, by id
    row: str = ""  # the id, where these are the names of one row
    above: dict[str, Symbol] = field(default_factory=dict)  # running sums, as far as the last row

    @classmethod
    def of(cls, steps: Sequence[OwnStep], shared: Shared, masses: bool) -> "Names":
        listed = list(guarded(step.with_masses() if masses else step for step in steps))
        valued = {step.id: step for step, _ in listed if step.name and step.kind in VALUED}
        return cls(listed, valued, shared, masses)

    @property
    def budget(self) -> Budget:
        return self.shared.budget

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
        if name in self.absent:
            return Text("formula_error.absent", name=name, test=self.absent[name].typed)
        self.budget.spend(len(self.steps))
        if name not in self.steps:
            return Text("formula_error.unknown", name=name, hint=suggestion(name, self.steps))
        if circle := self._circle(name, user):
            return Text("formula_error.circular", names=" → ".join(circle))
        return Text("formula_error.later", name=name, line=self.steps[name].origin().line)
