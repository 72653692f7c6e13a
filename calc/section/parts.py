"""A section as materials with piecewise-linear laws, in symbols, and its form for the solver."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from calc.section import solver
from calc.tracing.expression import Expr, Symbol
from calc.tracing.recipes import value_in
from inputs.text import Text


def _value(expr: Expr | None, unit: str) -> float:
    return 0.0 if expr is None else value_in(expr, unit)


@dataclass(frozen=True)
class Branch:
    """From the strain `start` upward, σ = stress + slope·(ε − through). None stands for zero."""

    start: Expr | None = None
    stress: Expr | None = None
    slope: Expr | None = None
    through: Expr | None = None

    @cached_property
    def start_value(self) -> float:
        return _value(self.start, "")


@dataclass(frozen=True)
class Part:
    """One material. The first branch of its law reaches down without end."""

    tag: str
    name: Text
    area: Symbol
    outer: Symbol
    inner: Symbol | None  # None for steel smeared on a circle
    law: Sequence[Branch]
    prestrain: Symbol | None = None
    removed: bool = False  # the concrete that steel displaces
    solid: bool = False  # a whole circle, which has no inner radius either
    own_law: Sequence[Branch] | None = None  # where `law` is net of the concrete displaced

    @property
    def index(self) -> str:
        """For notations. A plain p is the pile's tip."""
        return self.tag.replace("p", "ps")

    @cached_property
    def alone(self) -> "Part":
        """With its own law, as if it displaced nothing."""
        return replace(self, law=self.own_law or self.law)

    @cached_property
    def ring(self) -> solver.Ring:
        prestrain = _value(self.prestrain, "")
        slopes = [_value(branch.slope, "N/mm2") for branch in self.law]
        first = self.law[0]
        stress = _value(first.stress, "N/mm2") + slopes[0] * (prestrain - _value(first.through, ""))
        kinks = [
            (branch.start_value - prestrain, after - before)
            for branch, (before, after) in zip(self.law[1:], pairwise(slopes), strict=True)
        ]
        area = -self.area.value if self.removed else self.area.value
        inner = 0.0 if self.solid else (self.inner or self.outer).value
        return solver.Ring(self.outer.value, inner, area, stress, slopes[0], kinks)


@dataclass(frozen=True)
class StrainLimit:
    """The section's strain `strain`, at `radius` on the compressed or the stretched side."""

    name: Text
    radius: Symbol
    strain: Expr
    compression: bool

    @cached_property
    def for_solver(self) -> solver.Limit:
        y = self.radius.value if self.compression else -self.radius.value
        return solver.Limit(y, _value(self.strain, ""))


@dataclass(frozen=True)
class LimitState:
    parts: Sequence[Part]
    limits: Sequence[StrainLimit]

    @cached_property
    def envelope(self) -> solver.Envelope:
        section = solver.Section([part.ring for part in self.parts])
        return solver.Envelope(section, [limit.for_solver for limit in self.limits])
