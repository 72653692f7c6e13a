"""What either lateral solution offers the rest of the sheet."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce

from calc.ground.subgrade import Spring, group_factor
from calc.sheets.pile_foundation.conditions.piles import PileType, Segment
from calc.tracing.arrays import Array
from calc.tracing.expression import Expr, Symbol, root
from calc.tracing.scope import Scope
from calc.tracing.sources import AIJ, MECHANICS, SS7, Source
from calc.tracing.tables import Entry
from inputs.sheets.pile_foundation.lateral import Lateral
from inputs.text import Text


@dataclass(frozen=True)
class Distribution:
    z: Array  # m below the head
    y: Array  # mm
    M: Array
    Q: Array


@dataclass(frozen=True, eq=False)
class Forces:
    """The greatest moment and the greatest shear over a segment's length."""

    M: Symbol
    Q: Symbol  # with any shear factor
    unfactored_Q: Symbol


@dataclass(frozen=True)
class Deflection:
    """A pile under its share of the shear."""

    Q: Symbol
    M0: Symbol
    y0: Symbol
    Mg: Symbol  # the peak underground, and its depth below the head
    lm: Symbol
    distribution: Distribution
    greatest: Callable[[Scope, Segment], tuple[Expr, Expr]]  # a segment's moment and shear
    source: Source
    slip: float | None = None  # the most, in mm, against the ground; y0 where that is at rest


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


@dataclass(frozen=True)
class Support(ABC):
    """One pile type's springs, before any reduction with displacement."""

    pile: PileType
    lateral: Lateral
    fixity: Symbol

    @abstractmethod
    def stiffness(self, reduction: float) -> float:
        """K in kN/m, with every kh so reduced: for the passes of an iteration."""

    @abstractmethod
    def beam(self, s: Scope, reduction: Symbol | None) -> Beam: ...


def grouped(s: Scope, pile: PileType) -> Symbol | None:
    """ξ. The cap with the least stands for all the caps of a pile type."""
    groups = [(cap.count, cap.spacing) for cap in pile.caps if cap.spacing]
    if pile.spec.spacing is not None:
        n = (
            s.given("piles.per_cap", "n_G", pile.spec)
            if pile.spec.per_cap
            else max((load.count for load in pile.loads.columns), key=lambda x: x.value)
        )
        groups.append((n, s.given("piles.spacing", "R_G", pile.spec)))
    if not groups:
        return None
    n, R = min(groups, key=lambda x: group_factor(Scope.scratch(), x[0], x[1], pile.D).value)
    return group_factor(s, n, R, pile.D)


def in_group(s: Scope, kh: Symbol, xi: Symbol, notation: str, key: str = "kh") -> Symbol:
    return s.step("subgrade.in_group", notation, xi * kh, "kN/m3", AIJ.equation("6.6.12"), key=key)


def reduced(s: Scope, kh: Symbol, reduction: Symbol, notation: str, key: str = "kh") -> Symbol:
    return s.step("lateral.reduced_kh", notation, reduction * kh, "kN/m3", SS7, key=key)


def flexural_rigidity(s: Scope, segment: Segment, notation: str = "EI") -> Symbol:
    return s.step("lateral.EI", notation, segment.c.E * segment.c.I, "kN*m2", MECHANICS)


def characteristic(kh: Expr, B: Expr, EI: Expr) -> Expr:
    """β."""
    return root(kh * B / (4 * EI), 4)


def spring_table(s: Scope, pile: PileType, springs: Sequence[Spring]) -> None:
    rows: list[list[Entry]] = [
        [
            *(("ground.layer", x.layer.mark), ("ground.slice", x.where.mark)),
            ("ground.bottom", x.where.bottom),
            *(x.N, x.E0, x.layer.typed.get("kh_alpha"), x.factor),
            *(x.kh, ("bearing.basis", x.basis)),
        ]
        for x in springs
    ]
    s.page.table(Text("subgrade.table", pile=pile.id), rows)


@dataclass(frozen=True)
class Keys:
    """Where a solution writes. One beside the main solution has a name before its keys."""

    s: Scope
    name: str = ""

    def of(self, *members: str) -> Scope:
        own = reduce(Scope.member, members, self.s)
        return own.part(self.name) if self.name else own
