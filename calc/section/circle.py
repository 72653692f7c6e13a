"""A solid circle of reinforced concrete, cracked and elastic, with its bars on one ring.

It is a cast-in-place pile's section, and the virtual column over a pile's head.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from calc.section.parts import Branch, LimitState, Part, StrainLimit
from calc.section.properties import Steel
from calc.tracing.arrays import Array
from calc.tracing.expression import Expr, Symbol, minimum
from inputs.text import Text

_HALVINGS = 44


def modular_ratio(Fc: float) -> int:
    """n for allowable stress design, which allows for creep."""
    return next((n for most, n in ((27, 15), (36, 13), (48, 11)) if Fc <= most), 9)


class Stresses(NamedTuple):
    """The greatest of each, in N/mm², and zero where there is none."""

    concrete: float
    bar_tension: float
    bar_compression: float


@dataclass(frozen=True)
class Circle:
    """The bars count n times, and displace no concrete. Ec scales the strains alone."""

    radius: Symbol
    area: Symbol
    bars: Steel
    n: Symbol
    Ec: Symbol

    def axial_range(self, fc: Symbol, fs: Symbol) -> tuple[Expr, Expr]:
        squash = fc if fc.value <= fs.value / self.n.value else minimum(fc, fs / self.n)
        return -fs * self.bars.area, squash * (self.area + self.n * self.bars.area)

    def allowable(self, fc: Symbol, fs: Symbol) -> LimitState:
        """The states in which the concrete reaches fc or a bar fs, for `proof.prove`."""
        ring, Es = self.bars.radius, self.n * self.Ec
        concrete, steel = [Branch(), Branch(slope=self.Ec)], [Branch(slope=Es)]
        parts = [
            Part("c", Text("part.concrete"), self.area, self.radius, None, concrete, solid=True),
            Part("s", Text("part.bars"), self.bars.area, ring, None, steel),
        ]
        limits = [
            StrainLimit(Text("limit.concrete_allowable"), self.radius, fc / self.Ec, True),
            StrainLimit(Text("limit.steel_compression"), ring, fs / Es, True),
            StrainLimit(Text("limit.steel_tension"), ring, -fs / Es, False),
        ]
        return LimitState(parts, limits)

    def stresses(self, N: float, M: float) -> Stresses:
        """Under N kN and M kN·m. Not traced."""
        return Stresses(*map(float, self.many_stresses(N, M, self.bars.area.value)))

    def many_stresses(self, N: ArrayLike, M: ArrayLike, bar_area: ArrayLike) -> Array:
        """`Stresses` along the first axis, for many forces and areas of bars at once."""
        R, n = self.radius.value, self.n.value
        ring, steel = self.bars.radius.value / R, n * np.asarray(bar_area) / R**2
        force, couple = np.asarray(N) * 1e3 / R**2, np.abs(M) * 1e6 / R**3
        # Forces are proportional to stresses, so only the stress plane's direction is unknown.
        wanted, angle, step = np.arctan2(couple, force), np.array(np.pi / 2), np.pi / 2
        for _ in range(_HALVINGS):
            centre, edge = np.cos(angle), np.sin(angle)
            half = np.arccos(np.clip(-centre / edge, -1, 1))  # of the compressed segment
            first = 2 / 3 * np.sin(half) ** 3
            axial = centre * (half - np.sin(2 * half) / 2 + steel) + edge * first
            second = (half - np.sin(4 * half) / 4) / 4 + steel * ring**2 / 2
            bending, step = np.abs(centre * first + edge * second), step / 2
            angle = angle + np.where(np.arctan2(bending, axial) < wanted, step, -step)
        found = np.array([centre + edge, n * (edge * ring - centre), n * (edge * ring + centre)])
        return np.asarray(np.maximum(found * np.hypot(force, couple) / np.hypot(axial, bending), 0))
