"""The piles' reactions on a cap, without the cap's own weight."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from calc.foundation.columns.cases import Case, ColumnLoad
from calc.sheets.pile_foundation.conditions.caps import CapShape
from calc.tracing.arrays import Array
from calc.tracing.expression import Symbol, indexed, total, unsigned
from calc.tracing.items import Head
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from calc.tracing.tables import Entry
from inputs.sections.precast import Term
from inputs.sheets.pile_foundation.caps import Cap
from inputs.sheets.pile_foundation.lateral import DIRECTIONS, Direction
from inputs.text import Text

_IN_LINE = 1  # mm


def couple_arms(cap: Cap, axis: Direction) -> Array | None:
    """Each pile's x of M·x/Σx², or None for piles in a line that cannot make the couple.

    It is taken from the neutral axis, which a skew layout turns so that no moment is left across.
    """
    along, across = (np.array(cap.offsets(x)) for x in (("x", "y") if axis == "x" else ("y", "x")))
    along, across = along - along.mean(), across - across.mean()
    if np.abs(across).max() > _IN_LINE:
        along = along - across * (along @ across) / (across @ across)
    return np.round(along, 1) + 0.0 if np.abs(along).max() > _IN_LINE else None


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


def _loadings(
    cap: Cap, loads: Sequence[tuple[ColumnLoad, Weight]], term: Term
) -> Iterator[Loading]:
    arms = {axis: couple_arms(cap, axis) for axis in ("x", "y")}
    for load, weight in loads:
        long = [Case(N, load.column.id, "L") for N in (load.long, load.lightest) if N]
        for case in long if term == "long" else load.short:
            axes = [x for x in load.moments if case.seismic and case.direction in (None, x)]
            for taken in (weight.symbol, None) if weight.estimated else (weight.symbol,):
                yield Loading(load, case, taken)
                for axis in (x for x in axes if arms[x] is not None):
                    yield from (
                        Loading(load, case, taken, axis, way, arms[axis]) for way in (1, -1)
                    )


class Loadings:
    """Every loading of one cap in one term. `values` has the piles' reactions in a row for each."""

    def __init__(self, cap: Cap, loads: Sequence[tuple[ColumnLoad, Weight]], term: Term) -> None:
        self.each = list(_loadings(cap, loads, term))
        self.values: Array = np.repeat([[x.mean] for x in self.each], cap.count, axis=1)
        for axis in DIRECTIONS:
            turned = {i: x for i, x in enumerate(self.each) if x.axis == axis}
            if turned and (arms := couple_arms(cap, axis)) is not None:
                moments = [[x.sense * abs(x.load.moments[axis].value)] for x in turned.values()]
                self.values[list(turned)] += np.array(moments) * 1000 * arms / (arms @ arms)


class Reactions:
    """Traces the loadings that govern a cap, each once."""

    def __init__(self, s: Scope, cap: CapShape) -> None:
        self._s, self._cap = s.working(), cap
        self._traced: dict[Loading, list[Symbol]] = {}
        self._arms: dict[Direction, tuple[Mapping[float, Symbol], Symbol]] = {}
        self.rows: list[list[Entry]] = []
        self.working: set[Symbol] = set()  # to be printed before a step that uses it

    def _arms_of(self, axis: Direction, arms: Array) -> tuple[Mapping[float, Symbol], Symbol]:
        if axis not in self._arms:
            s, origin = self._s.member(axis), self._cap.spec.origin("piles")
            sizes, counts = np.unique(np.abs(arms[arms != 0]), return_counts=True)
            symbols = {
                float(size): s.datum(
                    "caps.arm", indexed("r_F", f"{axis}{i}"), size, "mm", origin, key=f"arm{i}"
                )
                for i, size in enumerate(sizes, 1)
            }
            squares = total(int(n) * x**2 for n, x in zip(counts, symbols.values(), strict=True))
            summed = s.step("caps.arms", indexed("I_F", axis), squares, "mm2", MECHANICS)
            self._arms[axis] = symbols, summed
            self.working |= {summed, *symbols.values()}
        return self._arms[axis]

    def of(self, x: Loading) -> list[Symbol]:
        """By pile. Piles with one reaction share its symbol."""
        if x in self._traced:
            return self._traced[x]
        s = self._s.part(f"loading{len(self._traced) + 1}")
        mean, M = x.N, x.load.moments[x.axis] if x.axis else None
        if x.weight and x.weight.value:
            less = x.N - x.weight / x.load.count
            mean = s.step("caps.R", "P_F", less, "kN", MECHANICS, note=x.case.named, decimals=1)
            self.working.add(mean)
        found = [mean] * self._cap.spec.count
        if x.axis and M and x.arms is not None:
            sizes, summed = self._arms_of(x.axis, x.arms)
            by_arm = {0.0: mean}
            for i, arm in enumerate(sorted({*(x.sense * x.arms)} - {0}, reverse=True), 1):
                couple = unsigned(M) * sizes[abs(arm)] / summed
                by_arm[arm] = s.step(
                    "caps.R", indexed("P_F", i), mean + couple if arm > 0 else mean - couple, "kN",
                    MECHANICS, key=f"R{i}", note=x.case.named, decimals=1,
                )  # fmt: skip
                self.working.add(by_arm[arm])
            found = [by_arm[arm] for arm in x.sense * x.arms]
        self._traced[x] = found
        least, greatest = (pick(found, key=lambda R: R.value) for pick in (min, max))
        row: list[Entry] = [
            *(("caps.mark", self._cap.mark), ("loads.load_case", x.case.named)),
            *((Head("", "N", "kN"), x.N), x.weight, x.load.count, (Head("", "P_F", "kN"), mean)),
            M and (Head(Text("caps.moment"), "", "kN*m"), M),
            M and (Head(Text("caps.least"), "P_F", "kN"), least),
            M and (Head(Text("caps.greatest"), "P_F", "kN"), greatest),
        ]
        self.rows.append(row)
        return found
