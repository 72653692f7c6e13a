"""What the rest of the sheet asks of the lateral stage: each column's own response."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from calc.foundation.columns.cases import Case
from calc.sheets.pile_foundation.lateral.solution import (
    Deflected,
    Forces,
    PileResponse,
    Solution,
    Support,
)
from calc.sheets.pile_foundation.lateral.twist import Twist
from calc.tracing.expression import Symbol
from inputs.sheets.pile_foundation.lateral import Direction

__all__ = ["PileResponse", "Response", "Run", "greatest"]


@dataclass(frozen=True)
class Run:
    """The piles under one force, in one state of the ground."""

    force: Symbol
    directions: Sequence[Direction]  # that it stands for
    wind: bool
    before: bool  # the ground has liquefied
    supports: Sequence[Support]
    solution: Solution
    twist: Twist | None

    def responses(
        self, pile: str, column: str, direction: Direction | None
    ) -> Iterator[PileResponse]:
        ways = [way for way in self.directions if direction in (None, way)]
        turned = self.twist.columns if self.twist else {}
        for x in self.solution.piles if ways else ():
            if x.pile.id == pile and (not column or column in x.pile.columns):
                yield PileResponse.of(x)
                for name in ([column] if column else sorted(x.pile.columns)) if turned else ():
                    yield from filter(None, (turned.get((name, way)) for way in ways))


def _largest(symbols: Sequence[Symbol]) -> Symbol:
    return max(symbols, key=lambda x: abs(x.value))


def greatest(among: Sequence[PileResponse]) -> PileResponse:
    """Each force at its greatest, though they may not all come together."""
    first, forces = among[0], {}
    if len(among) == 1:
        return first
    for name in first.forces:
        sheared = max((x.forces[name] for x in among), key=lambda x: x.Q.value)
        M = _largest([x.forces[name].M for x in among])
        forces[name] = Forces(M, sheared.Q, sheared.unfactored_Q)
    Q, M0 = _largest([x.Q for x in among]), _largest([x.M0 for x in among])
    return PileResponse(Q, M0, _largest([x.y0 for x in among]), forces, first.kh, first.beta)


@dataclass(frozen=True)
class Response:
    runs: Sequence[Run]  # first that of the greater seismic force, in the ground as it ends up
    fuller: Solution | None  # by the layered method, where Chang's kh came from layers
    wind_has_cases: bool  # at every column; or else its force meets the seismic cases too
    _found: dict[tuple[object, ...], PileResponse] = field(default_factory=dict)

    @property
    def main(self) -> Solution:
        return self.runs[0].solution

    @property
    def has_wind(self) -> bool:
        return any(run.wind for run in self.runs)

    @property
    def by_direction(self) -> bool:
        return any(
            len(run.directions) == 1 or (run.twist and run.twist.columns) for run in self.runs
        )

    def of(
        self,
        pile: str,
        column: str = "",
        direction: Direction | None = None,
        wind: bool | None = False,
    ) -> PileResponse:
        """Of one pile under a column, over the ground's states.

        With no column or no direction it is the greatest of any; with `wind` None, in any case.
        """
        if (key := (pile, column, direction, wind)) not in self._found:
            every = wind is None or not (wind or self.wind_has_cases)
            runs = (x for x in self.runs if every or x.wind == wind)
            self._found[key] = greatest([x for run in runs for x in run.responses(*key[:3])])
        return self._found[key]

    def under(self, pile: str, case: Case) -> PileResponse | None:
        """None where no lateral force acts with the case."""
        if case.seismic or (case.wind and self.has_wind):
            return self.of(pile, case.column, case.direction, case.wind)
        return None

    def in_layers(self, pile: str) -> PileResponse | None:
        if self.fuller is None:
            return None
        return greatest([PileResponse.of(x) for x in self.fuller.piles if x.pile.id == pile])

    def solved_from(self, pile: str) -> list[Symbol]:
        """Results that rest on every spring of that pile type."""
        every: list[Deflected] = [*self.main.piles, *(self.fuller.piles if self.fuller else ())]
        return [x.deflection.y0 for x in every if x.pile.id == pile]
