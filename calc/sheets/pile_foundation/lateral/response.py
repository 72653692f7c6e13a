"""What the rest of the sheet asks of the lateral stage: each column's own response."""

from collections.abc import Mapping
from dataclasses import dataclass

from calc.foundation.columns.cases import Case
from calc.sheets.pile_foundation.lateral.solution import Deflected, Forces, Solution
from calc.tracing.expression import Symbol
from inputs.sheets.pile_foundation.lateral import Direction


@dataclass(frozen=True)
class PileResponse:
    """One pile's head, and the forces in its segments by their ids."""

    Q: Symbol
    M0: Symbol
    y0: Symbol
    forces: Mapping[str, Forces]
    kh: Symbol  # at its top
    beta: Symbol

    @classmethod
    def of(cls, x: Deflected) -> "PileResponse":
        return cls(x.deflection.Q, x.deflection.M0, x.deflection.y0, x.forces, x.kh, x.beta)


@dataclass(frozen=True)
class Response:
    main: Solution  # under the greater force
    lesser: Mapping[Direction | None, Solution]  # in the other direction, where that is less
    fuller: Solution | None  # by the layered method, where Chang's kh came from layers

    @property
    def by_direction(self) -> bool:
        return bool(self.lesser)

    def of(self, pile: str, column: str = "", direction: Direction | None = None) -> PileResponse:
        """Of one pile under a column. With no column or no direction, the greatest of any."""
        return PileResponse.of(self.lesser.get(direction, self.main).piles[pile])

    def under(self, pile: str, case: Case) -> PileResponse | None:
        """None where no lateral force acts with the case."""
        return self.of(pile, case.column, case.direction) if case.seismic else None

    def solved_from(self, pile: str) -> list[Symbol]:
        """Results that rest on every spring of that pile type."""
        return [x.piles[pile].deflection.y0 for x in (self.main, self.fuller) if x]
