"""One pile type's anchor bars under every load case of every column."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from calc.foundation.columns.cases import Case
from calc.section.concrete import bar_stress
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.head_joint import method
from calc.sheets.pile_foundation.lateral.response import Response
from calc.tracing.arrays import Array
from calc.tracing.expression import Symbol
from calc.tracing.items import Check, Group
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS, RC_STANDARD
from inputs.sheets.pile_foundation.head_joint import HeadJoint
from inputs.text import Text

_CHECKS = ("check.head_concrete", "check.head_tension", "check.head_compression")


@dataclass(frozen=True, eq=False)
class Anchored:
    pile: PileType
    column: method.VirtualColumn
    response: Response | None

    @property
    def cases(self) -> Sequence[Case]:
        return self.pile.loads.cases["short"]

    @cached_property
    def by_column(self) -> Mapping[str, Sequence[int]]:
        """The indexes of each column's cases. A typed range has no columns."""
        indexes: dict[str, list[int]] = {}
        for index, case in enumerate(self.cases if self.pile.loads.columns else ()):
            indexes.setdefault(case.column, []).append(index)
        return indexes

    def moment(self, case: Case) -> Symbol | None:
        found = self.response and self.response.under(self.pile.id, case)
        return found.M0 if found else None

    @cached_property
    def forces(self) -> tuple[Array, Array]:
        moments = [abs(M.value) if M else 0.0 for M in map(self.moment, self.cases)]
        return self.pile.loads.values("short"), np.array(moments)

    @cached_property
    def ratios(self) -> Array:
        """By stress and case."""
        return self.column.ratios(*self.forces, self.column.circle.bars.area.value)


@dataclass(frozen=True)
class Stress:
    """One of the three, in its worst case."""

    case: Case
    angle: Symbol | None
    value: Symbol
    check: Check
    working: Group  # of that case


def check_stresses(s: Scope, x: Anchored) -> Iterator[Stress]:
    solved: dict[int, tuple[list[Symbol], Symbol | None, Group]] = {}
    for kind, index in enumerate(x.ratios.argmax(axis=1)):
        case = x.cases[index]
        if index not in solved:
            own, M = s.part(f"case{index + 1}").working(), x.moment(case)
            if M and M.value < 0:
                M = own.step("head.M", "M_v", abs(M), "kN*m", MECHANICS)
            solved[index] = *method.stresses(own, x.column, case.N, M), own.group
        found, angle, working = solved[index]
        label, _ = method.STRESSES[kind]
        s.alias(label.removeprefix("head."), found[kind])
        check = case.check(s, _CHECKS[kind], found[kind], x.column.limits[kind], x.pile.id)
        yield Stress(case, angle, found[kind], check, working)


def check_long_tension(s: Scope, x: Anchored) -> Check | None:
    case, s = x.pile.loads.least("long"), s.part("long")
    if case.N.value >= 0:
        return None
    stress = s.step(*method.STRESSES[1], -case.N / x.column.circle.bars.area, "N/mm2", MECHANICS)
    allowed = bar_stress(x.column.grade, round(x.column.size.value), "long")
    limit = s.step("head.ft_long", "f_tL,v", allowed, "N/mm2", RC_STANDARD)
    return case.check(s, "check.head_tension_long", stress, limit, x.pile.id)


def check_columns(s: Scope, x: Anchored) -> list[Check]:
    """The greatest ratio at each column."""
    ratios, checks = x.ratios.tolist(), []
    for name, among in x.by_column.items():
        kind, at = max(product(range(3), among), key=lambda pair: ratios[pair[0]][pair[1]])
        case, limit = x.cases[at], x.column.limits[kind].value
        key, label, stress = f"{name}.head_joint", Text(_CHECKS[kind]), ratios[kind][at] * limit
        checks.append(Check(key, label, stress, limit, "N/mm2", case.named, None, name, case))
    s.trace.checks += checks
    return checks


@dataclass(frozen=True)
class Anchorage:
    fb: Symbol
    required: Symbol
    given: Symbol | None
    check: Check | None


def check_anchorage(s: Scope, x: Anchored, joint: HeadJoint, Fc: Symbol) -> Anchorage:
    fb, required = method.anchorage_length(s, x.column.ft, x.column.size, Fc)
    if not joint.anchorage:
        return Anchorage(fb, required, None, None)
    given = s.given("head.anchorage", "l_a,v", joint)
    check = s.check("check.head_anchorage", required, given, case=x.pile.id)
    return Anchorage(fb, required, given, check)
