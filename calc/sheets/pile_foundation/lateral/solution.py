"""The one interface of the three solvers: piles on springs go in, and a Solution comes out."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce

from calc.ground.subgrade import Spring, group_factor
from calc.section.positions import position_name
from calc.sheets.pile_foundation.conditions.piles import PileType, Segment
from calc.tracing.arrays import Array
from calc.tracing.expression import Expr, Symbol
from calc.tracing.items import Group
from calc.tracing.scope import Scope
from calc.tracing.sources import SS7, Source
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
    distribution: Callable[[], Distribution]
    greatest: Callable[[Scope, Segment], tuple[Expr, Expr]]  # a segment's moment and shear
    source: Source

    @property
    def slip(self) -> float:
        """The most, in mm, against the ground."""
        return self.y0.value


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
    workings: Sequence[tuple[Group, Sequence[Spring]]]  # each with the springs that it derives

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


@dataclass(frozen=True)
class Keys:
    """Where a solution writes. One beside the main solution has a name before its keys."""

    s: Scope
    name: str = ""

    def of(self, *members: str) -> Scope:
        own = reduce(Scope.member, members, self.s)
        return own.part(self.name) if self.name else own

    def working(self) -> "Keys":
        return Keys(self.s.working(), self.name)


@dataclass(frozen=True)
class Deflected:
    """One pile type in one solution."""

    beam: Beam | None  # None on nonlinear springs
    pile: PileType
    kh: Symbol  # at its top
    beta: Symbol
    deflection: Deflection
    forces: Mapping[str, Forces]  # by segment id
    stiffness_working: Group
    deflection_working: Group
    forces_working: Group


@dataclass(frozen=True)
class Solution:
    """Every pile type under one lateral force."""

    name: str
    piles: Mapping[str, Deflected]  # by pile id
    passes: Group
    sharing: Group | None  # None on nonlinear springs, which share the force in their passes


# From the supports, the whole force and any factor on the shears.
Solver = Callable[[Keys, Sequence[Support], Symbol, Symbol | None], Solution]


def _segment_forces(
    s: Scope, deflection: Deflection, segment: Segment, factor: Symbol | None
) -> Forces:
    moment, shear = deflection.greatest(s, segment)
    note, source = Text("piles.segment_named", segment=position_name(segment.id)), deflection.source
    M = s.step("lateral.M", "M_d", moment, "kN*m", source, note=note)
    if factor is None:
        Q = s.step("lateral.segment_Q", "Q_d", shear, "kN", source, key="Q", note=note)
        return Forces(M, Q, Q)
    Q = s.step("lateral.unfactored_Q", "Q_e", shear, "kN", source, note=note)
    design = s.step("lateral.segment_Q", "Q_d", factor * Q, "kN", SS7, key="Q", note=note)
    return Forces(M, design, Q)


def forces_along(
    keys: Keys, pile: PileType, deflection: Deflection, factor: Symbol | None
) -> dict[str, Forces]:
    return {
        x.id: _segment_forces(keys.of(pile.id, x.id), deflection, x, factor) for x in pile.segments
    }
