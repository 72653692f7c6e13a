"""Which catalogue sections carry some forces."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from calc.section.bending import AllowableBending
from calc.section.constants import derive_constants
from calc.section.shear import AllowableShear, CopitaShear, derive_shear_constants, span_ratio
from calc.tracing.arrays import Array
from calc.tracing.digits import ratio_text
from calc.tracing.trace import Scope
from inputs.sections import catalogue
from inputs.sections.precast import PRC, Term
from inputs.text import Text

# Densities in t/m³, for ordering only.
_CONCRETE, _STEEL = 2.5, 7.85


@dataclass(frozen=True)
class Demand:
    """One moment and shear that must be carried at each of some axial forces."""

    term: Term
    N: Sequence[float] | Array
    M: float = 0
    Q: float = 0
    shear_span_ratio: float | None = None
    shear_factor: float = 1  # which Q holds, and M/(Q·d) must not


@dataclass(frozen=True)
class Candidate:
    name: str
    mass: float  # kg/m
    axial: float
    bending: float
    shear: float

    @property
    def ratio(self) -> float:
        return max(self.axial, self.bending, self.shear)


def mass(section: PRC) -> float:
    wall = np.pi * section.t * (section.D - section.t)
    return (
        wall * _CONCRETE + (section.tendons.area + section.bars.area) * (_STEEL - _CONCRETE)
    ) / 1000


def _worst(demand: float, capacities: Array) -> float:
    least = float(np.nan_to_num(capacities).min())
    return 0.0 if demand == 0 else abs(demand) / least if least > 0 else float("inf")


def _tried(name: str, demands: Sequence[Demand]) -> Candidate:
    s = Scope.scratch()
    c = derive_constants(s, catalogue.section(name))
    k = derive_shear_constants(s, c)
    ratios = []
    for index, demand in enumerate(demands):
        own = s.member(str(index))
        bending = AllowableBending(own, c, demand.term)
        shear = AllowableShear(bending)
        if demand.term == "short" and demand.Q:
            if demand.shear_span_ratio is None:
                M, Q = (
                    s.variable("kN*m", abs(demand.M)),
                    s.variable("kN", abs(demand.Q) / demand.shear_factor),
                )
                ratio = span_ratio(own, k, M, Q)
            else:
                ratio = s.variable("", demand.shear_span_ratio)
            shear = CopitaShear(own, bending, k, ratio)
        axial = max(max(demand.N) / bending.Nmax.value, min(demand.N) / bending.Nmin.value)
        moments, shears = bending.moments(demand.N), shear.forces(demand.N)
        ratios.append((float(axial), _worst(demand.M, moments), _worst(demand.Q, shears)))
    axial, bent, sheared = (max(column) for column in zip(*ratios, strict=True))
    return Candidate(name, mass(catalogue.section(name)), axial, bent, sheared)


def carrying(demands: Sequence[Demand], diameter: float | None = None) -> Iterator[Candidate]:
    """Lightest first."""
    for name in sorted(catalogue.rows(), key=lambda name: mass(catalogue.section(name))):
        if diameter in (None, catalogue.section(name).D):
            candidate = _tried(name, demands)
            if candidate.ratio <= 1:
                yield candidate


def advice(demands: Sequence[Demand], diameter: float) -> Text:
    """What to say beside an NG."""
    if lightest := next(carrying(demands, diameter), None):
        return Text("search.lightest", name=lightest.name, ratio=ratio_text(lightest.ratio))
    return Text("search.none", diameter=diameter)
