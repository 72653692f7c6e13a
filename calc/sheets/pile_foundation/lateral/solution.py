"""What either lateral solution offers the rest of the sheet."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

from calc.ground.subgrade import Spring
from calc.sheets.pile_foundation.conditions.piles import PileType, Segment
from calc.tracing.arrays import Array
from calc.tracing.expression import Expr, Symbol, root
from calc.tracing.items import Cell, Head
from calc.tracing.sources import MECHANICS
from calc.tracing.trace import Scope
from inputs.text import Text


@dataclass(frozen=True)
class Distribution:
    z: Array  # m below the head
    y: Array  # mm
    M: Array
    Q: Array


def flexural_rigidity(s: Scope, segment: Segment, notation: str = "EI") -> Symbol:
    return s.step("lateral.EI", notation, segment.c.Ec * segment.c.Ie, "kN*m2", MECHANICS)


def characteristic(kh: Expr, B: Expr, EI: Expr) -> Expr:
    """β."""
    return root(kh * B / (4 * EI), 4)


def spring_table(s: Scope, pile: PileType, springs: Sequence[Spring]) -> None:
    heads = [Head(Text("ground.layer")), Head(Text("ground.slice"))]
    heads += [Head(Text("ground.bottom"), "", "m"), Head("", "N"), Head("", "E_0", "kN/m2")]
    heads += [Head("", "r_k"), Head("", "k_h", "kN/m3"), Head(Text("bearing.basis"))]
    rows: list[list[Cell]] = [
        [
            x.layer.mark,
            x.where.mark,
            x.where.bottom,
            x.N,
            x.E0,
            x.layer.typed.get("kh_factor"),
            x.kh,
            x.basis,
        ]
        for x in springs
    ]
    s.table(Text("subgrade.table", pile=pile.id), heads, rows)


class Solution(ABC):
    """One pile type's response. Making it derives the head stiffness; `load` derives the rest."""

    pile: PileType
    K: Symbol
    Q: Symbol
    M0: Symbol
    y0: Symbol
    Mg: Symbol  # the peak underground, and its depth below the head
    lm: Symbol
    kh: Symbol  # at the pile's top
    beta: Symbol

    @abstractmethod
    def load(self, s: Scope, Q: Symbol) -> None: ...

    @abstractmethod
    def segment_forces(self, s: Scope, segment: Segment) -> tuple[Symbol, Symbol]:
        """The greatest moment and the greatest shear over the segment's length."""

    @abstractmethod
    def distribution(self) -> Distribution: ...
