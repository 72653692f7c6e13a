"""A solid circle of reinforced concrete, cracked and elastic, with its bars on one ring.

It is a cast-in-place pile's section, and the virtual column over a pile's head.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calc.section import solver
from calc.section.parts import Branch, LimitState, Part, StrainLimit
from calc.section.properties import Steel
from calc.tracing.expression import Expr, Symbol, minimum
from inputs.text import Text

_HALVINGS = 50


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

    @property
    def parts(self) -> list[Part]:
        concrete, steel = [Branch(), Branch(slope=self.Ec)], [Branch(slope=self.n * self.Ec)]
        return [
            Part("c", Text("part.concrete"), self.area, self.radius, None, concrete, solid=True),
            Part("s", Text("part.bars"), self.bars.area, self.bars.radius, None, steel),
        ]

    def axial_range(self, fc: Symbol, fs: Symbol) -> tuple[Expr, Expr]:
        squash = fc if fc.value <= fs.value / self.n.value else minimum(fc, fs / self.n)
        return -fs * self.bars.area, squash * (self.area + self.n * self.bars.area)

    def allowable(self, fc: Symbol, fs: Symbol) -> LimitState:
        """The states in which the concrete reaches fc or a bar fs, for `proof.prove`."""
        ring, Es = self.bars.radius, self.n * self.Ec
        limits = [
            StrainLimit(Text("limit.concrete_allowable"), self.radius, fc / self.Ec, True),
            StrainLimit(Text("limit.steel_compression"), ring, fs / Es, True),
            StrainLimit(Text("limit.steel_tension"), ring, -fs / Es, False),
        ]
        return LimitState(self.parts, limits)

    def stresses(self, N: float, M: float) -> Stresses:
        """Under N kN and M kN·m. Not traced."""
        section, R = solver.Section([part.ring for part in self.parts]), self.radius.value
        force, couple = N * 1e3, abs(M) * 1e6 / R
        # Forces are proportional to strains, so only the strain plane's direction is unknown.
        low, high = 0.0, math.pi
        for _ in range(_HALVINGS):
            angle = (low + high) / 2
            unit = section.states(np.array([math.cos(angle)]), np.array([math.sin(angle) / R]))
            if math.atan2(abs(unit.M[0]) / R, unit.N[0]) < math.atan2(couple, force):
                low = angle
            else:
                high = angle
        scale = self.Ec.value * math.hypot(force, couple) / math.hypot(unit.N[0], unit.M[0] / R)
        centre, edge = scale * math.cos(angle), scale * math.sin(angle)
        swing, n = edge * self.bars.radius.value / R, self.n.value
        found = (centre + edge, n * (swing - centre), n * (swing + centre))
        return Stresses(*(max(stress, 0) for stress in found))
