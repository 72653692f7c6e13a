"""The piles' reactions on a cap, without the cap's own weight."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from calc.foundation.columns.cases import Case, ColumnLoad
from calc.sheets.pile_foundation.ground_beams.couples import couple_arms
from calc.tracing.arrays import Array
from calc.tracing.expression import Expr, Symbol, indexed, total, unsigned
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.sections.precast import Term
from inputs.sheets.pile_foundation.caps import Cap
from inputs.sheets.pile_foundation.lateral import DIRECTIONS, Direction


@dataclass(frozen=True)
class Weight:
    """The cap's, within a column's pile forces."""

    symbol: Symbol | None
    estimated: bool = False  # so taken off only where that is the safe side
    working: tuple[Symbol, ...] = ()  # that no table explains


@dataclass(frozen=True, eq=False, slots=True)
class Loading:
    """One load case of one column, with its moment in one sense."""

    load: ColumnLoad
    case: Case
    weight: Symbol | None
    axis: Direction | None = None
    sense: int = 1
    arms: Array | None = None

    @property
    def N(self) -> Symbol:
        return self.case.mean or self.case.N

    @property
    def mean(self) -> float:
        return self.N.value - (self.weight.value / self.load.count.value if self.weight else 0)


class Loadings:
    """Every loading of one cap in one term. `values` has the piles' reactions in a row for each."""

    def __init__(self, cap: Cap, loads: Sequence[tuple[ColumnLoad, Weight]], term: Term) -> None:
        exact = {axis: couple_arms(cap, axis) for axis in DIRECTIONS}
        arms = {axis: np.round(x, 1) + 0.0 for axis, x in exact.items() if x is not None}
        self.each: list[Loading] = []
        for load, weight in loads:
            for case in load.long_cases if term == "long" else load.short:
                axes = [x for x in load.moments if case.seismic and case.direction in (None, x)]
                for taken in (weight.symbol, None) if weight.estimated else (weight.symbol,):
                    self.each.append(Loading(load, case, taken))
                    for axis, sense in product(axes, (1, -1)):
                        self.each.append(Loading(load, case, taken, axis, sense, arms[axis]))
        self.values: Array = np.repeat([[x.mean] for x in self.each], cap.count, axis=1)
        for axis, own in arms.items():
            if turned := {i: x for i, x in enumerate(self.each) if x.axis == axis}:
                moments = [[x.sense * abs(x.load.moments[axis].value)] for x in turned.values()]
                self.values[list(turned)] += np.array(moments) * 1000 * own / (own @ own)


class Reactions:
    """Traces the loadings that govern a cap, each once."""

    def __init__(self, s: Scope, cap: Cap) -> None:
        self._s, self._cap = s, cap
        self._arms: dict[Direction, tuple[Mapping[float, Symbol], Symbol]] = {}
        self.traced: dict[Loading, tuple[Symbol, list[Symbol]]] = {}  # the mean, and each pile's
        self.working: set[Symbol] = set()  # what it took, which no table explains

    def _arms_of(self, axis: Direction, arms: Array) -> tuple[Mapping[float, Symbol], Symbol]:
        if axis not in self._arms:
            s, origin = self._s.member(axis), self._cap.origin("piles")
            sizes, counts = np.unique(np.abs(arms[arms != 0]), return_counts=True)
            symbols = {}
            for i, size in enumerate(sizes.tolist(), 1):
                notation = indexed("r_F", f"{axis}{i}")
                symbols[size] = s.datum("caps.arm", notation, size, "mm", origin, key=f"arm{i}")
            squares = total(int(n) * x**2 for n, x in zip(counts, symbols.values(), strict=True))
            summed = s.step("caps.arms", indexed("I_F", axis), squares, "mm2", MECHANICS)
            self._arms[axis] = symbols, summed
            self.working |= {summed, *symbols.values()}
        return self._arms[axis]

    def of(self, x: Loading) -> list[Symbol]:
        """N/n ± M·x/Σx², by pile. Piles with one reaction share its symbol."""
        if x in self.traced:
            return self.traced[x][1]
        s, note = self._s.part(f"loading{len(self.traced) + 1}"), x.case.named

        def reaction(notation: str, formula: Expr, key: str) -> Symbol:
            R = s.step("caps.R", notation, formula, "kN", MECHANICS, key=key, note=note, decimals=1)
            self.working.add(R)
            return R

        mean = x.N
        if x.weight and x.weight.value:
            mean = reaction("P_F", x.N - x.weight / x.load.count, "R")
        found = [mean] * self._cap.count
        if x.axis and x.arms is not None:
            sizes, summed = self._arms_of(x.axis, x.arms)
            by_arm = {0.0: mean}
            for i, arm in enumerate(sorted({*(x.sense * x.arms)} - {0}, reverse=True), 1):
                couple = unsigned(x.load.moments[x.axis]) * sizes[abs(arm)] / summed
                formula = mean + couple if arm > 0 else mean - couple
                by_arm[arm] = reaction(indexed("P_F", i), formula, f"R{i}")
            found = [by_arm[arm] for arm in x.sense * x.arms]
        self.traced[x] = mean, found
        return found
