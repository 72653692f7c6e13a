"""A column's load, and its load cases."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from calc.tracing.expression import Symbol
from calc.tracing.items import Check
from calc.tracing.scope import Scope
from inputs.loads.cases import LoadCase
from inputs.loads.column import Column
from inputs.text import Text

_RANGE_ENDS = {"min": "loads.short_least", "max": "loads.short_greatest"}


@dataclass(frozen=True)
class Case:
    """One axial force on one pile, and the column that it comes from, if any."""

    N: Symbol
    column: str = ""
    name: str = ""  # of the load case: L, L+S, L-Ex and so on; min and max end a range
    seismic: bool = False  # whether the lateral force acts with it
    direction: Literal["x", "y"] | None = None  # of that force; None stands for both
    mean: Symbol | None = None  # over the cap's piles, where N holds a couple of `moments`

    @property
    def title(self) -> Text | str:
        """The load case's name, as the book prints it."""
        return Text(_RANGE_ENDS[self.name]) if self.name in _RANGE_ENDS else self.name

    @property
    def named(self) -> Text:
        return Text("body.words", first=self.column, second=self.title)

    def check(
        self, s: Scope, label: str, demand: Symbol, capacity: Symbol | None, member: Text | str
    ) -> Check:
        return s.check(label, demand, capacity, case=self.described(member), under=self)

    def described(self, member: Text | str) -> Text:
        if not self.column:
            return Text("loads.case", member=member, N=self.N)
        if not self.name:
            return Text("loads.case_column", member=member, column=self.column, N=self.N)
        return Text(
            "loads.case_named", member=member, column=self.column, name=self.title, N=self.N
        )


@dataclass(frozen=True)
class ColumnLoad:
    column: Column
    count: Symbol
    long: Symbol
    least: Symbol
    greatest: Symbol
    short: Sequence[Case]
    force: Symbol  # the column's own long-term P_L
    footing: Symbol | None  # the weight that was added to the forces
    given: Mapping[LoadCase, Symbol] = field(default_factory=dict)  # the column's other forces
    # The seismic moment, of either sign, that the cap's piles take as axial couples. `short` holds
    # the outermost pile's share already, so a cap's reactions start from `case.mean or case.N`.
    moments: Mapping[Literal["x", "y"], Symbol] = field(default_factory=dict)
    lightest: Symbol | None = None  # long-term, where a construction error makes that a range

    @property
    def long_cases(self) -> list[Case]:
        return [Case(N, self.column.id, "L") for N in (self.long, self.lightest) if N]
