"""What either lateral solution offers the rest of the sheet."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from calc.foundation.piles import PileType, Segment
from calc.roots import Array
from calc.sources import MECHANICS
from calc.tracing.expression import Symbol
from calc.tracing.trace import Scope


@dataclass(frozen=True)
class Distribution:
    z: Array  # m below the head
    y: Array  # mm
    M: Array
    Q: Array


def flexural_rigidity(s: Scope, segment: Segment, notation: str = "EI") -> Symbol:
    return s.step("lateral.EI", notation, segment.c.Ec * segment.c.Ie, "kN*m2", MECHANICS)


class Solution(ABC):
    """One pile type's response. Making it derives the head stiffness; `load` derives the rest."""

    pile: PileType
    K: Symbol
    Q: Symbol
    M0: Symbol
    y0: Symbol
    Mg: Symbol  # the peak underground, and its depth below the head
    lm: Symbol
    kh: Symbol | None = None
    beta: Symbol | None = None

    @abstractmethod
    def load(self, s: Scope, Q: Symbol) -> None: ...

    @abstractmethod
    def segment_forces(self, s: Scope, segment: Segment) -> tuple[Symbol, Symbol]:
        """The greatest moment and the greatest shear over the segment's length."""

    @abstractmethod
    def distribution(self) -> Distribution: ...
