"""Whether a rate counts cycles (Hz) or radians (rad/s), which their dimension cannot tell."""

import math
from dataclasses import dataclass
from typing import Literal

Rate = Literal["Hz", "rad/s"]
# The factors λ² of a beam's ω, in its first three modes.
_BEAM_ROOTS = (
    *(3.516, 22.03, 61.70),  # cantilever
    *(9.87, 39.48, 88.83),  # simple
    *(15.42, 49.96, 104.2),  # propped
    *(22.37, 61.67, 120.9),  # fixed
    22.21,  # fixed, with λ taken as 1.5π
)


def near(size: float, *others: float) -> bool:
    return any(math.isclose(size, other, rel_tol=6e-3) for other in others)


@dataclass(frozen=True)
class Turns:
    """The powers with which each kind of value enters a product."""

    radians: float = 0  # rates in rad/s
    cycles: float = 0  # rates in Hz; a period is the power −1
    inertia: float = 0  # of 1/s, from masses and accelerations
    per_second: float = 0  # from anything
    pi: float = 0
    length: float = 0
    factor: float = 1  # the numbers outside any root; NaN if one is not known

    @classmethod
    def of(cls, rate: Rate | None, per_second: float) -> "Turns":
        radians, cycles = (per_second * (rate == each) for each in ("rad/s", "Hz"))
        return cls(radians, cycles, per_second=per_second)

    def times(self, other: "Turns", power: float = 1) -> "Turns":
        whole = power % 1 == 0 and abs(power) < 10 and 1e-9 < other.factor < 1e9
        return Turns(
            self.radians + power * other.radians,
            self.cycles + power * other.cycles,
            self.inertia + power * other.inertia,
            self.per_second + power * other.per_second,
            self.pi + power * other.pi,
            self.length + power * other.length,
            self.factor * (other.factor**power if whole else 1 if power % 1 else math.nan),
        )

    @property
    def rate(self) -> Rate | None:
        """What it counts, or what its inverse does if it is a time. None if that cannot be told."""
        sense = self.per_second
        if abs(sense) != 1:
            return None
        if self.cycles == sense and not self.radians:
            return "rad/s" if self.pi == sense else "Hz"
        if sense not in (self.radians, self.inertia) or self.cycles:
            return None
        if self.pi == -sense:
            return "Hz"
        if self.radians:
            return "rad/s"
        factor = self.factor**sense if self.factor else math.nan
        if abs(self.length) < 1:  # √(k / m), or that times 2π, or 1 / 2 * π without its brackets
            return "rad/s" if near(factor, 1, 2 * math.pi, math.pi / 2) else None
        if self.pi == sense:  # as in a simple beam's π / (2 L²); a rod's π / (2 L) is ω
            return "Hz" if abs(self.length) > 1 else None
        return "rad/s" if near(factor, 1, *_BEAM_ROOTS) else None

    @property
    def mixes(self) -> bool:
        """As ω / f does, and m * f² where ω² was meant."""
        if self.pi or (self.cycles and self.factor != 1 and not self.radians):
            return False
        squared = abs(self.cycles) == 2 and bool(self.inertia or self.length)
        return squared or self.cycles * (self.radians + self.inertia) < 0 == self.per_second
