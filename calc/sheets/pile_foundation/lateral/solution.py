"""What either lateral solution offers the rest of the sheet."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from calc.ground.subgrade import Spring
from calc.sheets.pile_foundation.conditions.piles import PileType, Segment
from calc.tracing.arrays import Array
from calc.tracing.expression import Expr, Symbol, root
from calc.tracing.items import Head
from calc.tracing.sources import MECHANICS
from calc.tracing.tables import Entry
from calc.tracing.trace import Scope
from inputs.text import Text


@dataclass(frozen=True)
class Distribution:
    z: Array  # m below the head
    y: Array  # mm
    M: Array
    Q: Array


@dataclass(frozen=True)
class Forces:
    """The greatest moment and the greatest shear over a segment's length."""

    M: Symbol
    Q: Symbol


@dataclass(frozen=True)
class Deflection:
    """A pile under its share of the shear."""

    Q: Symbol
    M0: Symbol
    y0: Symbol
    Mg: Symbol  # the peak underground, and its depth below the head
    lm: Symbol
    distribution: Distribution
    derive_forces: Callable[[Scope, Segment], Forces]


@dataclass(frozen=True)
class Beam(ABC):
    """One pile type on its springs."""

    pile: PileType
    fixity: Symbol
    K: Symbol
    kh: Symbol  # at the pile's top
    beta: Symbol

    @abstractmethod
    def load(self, s: Scope, Q: Symbol) -> Deflection: ...


def flexural_rigidity(s: Scope, segment: Segment, notation: str = "EI") -> Symbol:
    return s.step("lateral.EI", notation, segment.c.Ec * segment.c.Ie, "kN*m2", MECHANICS)


def characteristic(kh: Expr, B: Expr, EI: Expr) -> Expr:
    """β."""
    return root(kh * B / (4 * EI), 4)


def spring_table(s: Scope, pile: PileType, springs: Sequence[Spring]) -> None:
    rows: list[list[Entry]] = [
        [
            *(("ground.layer", x.layer.mark), ("ground.slice", x.where.mark)),
            (Head(Text("ground.bottom"), "", "m"), x.where.bottom),
            *((Head("", "N"), x.N), x.E0, (Head("", "r_k"), x.layer.typed.get("kh_factor"))),
            *(x.kh, ("bearing.basis", x.basis)),
        ]
        for x in springs
    ]
    s.tabulate(Text("subgrade.table", pile=pile.id), rows)
