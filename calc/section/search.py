"""Which sections carry some forces."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from calc.section.bending import AllowableBending
from calc.section.constants import derive_constants
from calc.section.shear import (
    AllowableShear,
    CopitaShear,
    ShearConstants,
    derive_shear_constants,
    span_ratio,
)
from calc.tracing.arrays import Array
from calc.tracing.expression import Symbol, unnamed
from calc.tracing.scope import Scope
from inputs.sections import catalogue, named
from inputs.sections.bars import BAR_AREAS
from inputs.sections.cast_in_place import CastInPlace
from inputs.sections.kinds import Section
from inputs.sections.precast import PRC, SC, Term
from inputs.sections.steel_pipe import SteelPipe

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
    compression_share: float = 1  # of Nmax, after any reductions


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


def _ring(D: float, t: float) -> float:
    return np.pi * t * (D - t)


def mass(section: Section) -> float:
    if isinstance(section, CastInPlace):
        whole, steel = np.pi * section.D**2 / 4, section.count * BAR_AREAS[section.size]
    elif isinstance(section, SteelPipe):
        whole = steel = _ring(section.D, section.t)
    elif isinstance(section, SC):
        whole, steel = _ring(section.D, section.t), _ring(section.D, section.tube.thickness)
    else:
        whole = _ring(section.D, section.t)
        guessed = whole * section.prestress / named.TENDON_STRESS
        steel = section.tendons.area if section.tendons else guessed
        steel += section.bars.area if isinstance(section, PRC) else 0
    return (whole * _CONCRETE + steel * (_STEEL - _CONCRETE)) / 1000


def _worst(demand: float, capacities: Array) -> float:
    least = float(np.nan_to_num(capacities).min())
    return 0.0 if demand == 0 else abs(demand) / least if least > 0 else float("inf")


def _axial(bending: AllowableBending, demand: Demand) -> float:
    squash = demand.compression_share * bending.Nmax.value or 1e-9
    return float(max(max(demand.N) / squash, min(demand.N) / bending.Nmin.value))


def _bent(bending: AllowableBending, demands: Sequence[Demand]) -> float:
    """The greatest ratio of its term, with every axial force solved at once."""
    if not (own := [x for x in demands if x.term == bending.term and x.M]):
        return 0.0
    capacities = bending.moments(np.concatenate([x.N for x in own]))
    each = np.split(capacities, np.cumsum([len(x.N) for x in own[:-1]], dtype=int))
    return max(_worst(x.M, found) for x, found in zip(own, each, strict=True))


def _span_ratio(s: Scope, k: ShearConstants, demand: Demand) -> Symbol:
    if demand.shear_span_ratio is not None:
        return unnamed("", demand.shear_span_ratio)
    Q = unnamed("kN", abs(demand.Q) / demand.shear_factor)
    return span_ratio(s, k, unnamed("kN*m", abs(demand.M)), Q)


def tried(name: str, section: Section, demands: Sequence[Demand]) -> Candidate | None:
    """None if the section does not carry them all."""
    s = Scope.scratch()
    c = derive_constants(s, section)
    k = derive_shear_constants(s, c) if isinstance(section, PRC) else None
    terms = {term: AllowableBending(s, c, term) for term in {x.term for x in demands}}
    axial = max(_axial(terms[x.term], x) for x in demands)
    if axial > 1 or (bent := max(_bent(x, demands) for x in terms.values())) > 1:
        return None
    sheared = 0.0
    # The greatest shears first: they rule out most sections at once.
    for index, demand in enumerate(sorted((x for x in demands if x.Q), key=lambda x: -abs(x.Q))):
        own, bending = s.member(str(index)), terms[demand.term]
        shear = AllowableShear(bending)
        if k and demand.term == "short":
            shear = CopitaShear(own, bending, k, _span_ratio(own, k, demand))
        sheared = max(sheared, _worst(demand.Q, shear.forces(demand.N)))
        if sheared > 1:
            return None
    return Candidate(name, mass(section), axial, bent, sheared)


def standard_sections(diameter: float | None, with_named: bool) -> dict[str, Section]:
    """The catalogue, and the PHC and SC sections that have names."""
    rows = catalogue.rows()
    found: dict[str, Section] = {
        name: catalogue.section(name) for name in rows if diameter in (None, float(rows[name]["D"]))
    }
    return found | {name: named.section(name) for name in named.names(diameter) if with_named}


def carrying(demands: Sequence[Demand], sections: Mapping[str, Section]) -> Iterator[Candidate]:
    """Lightest first."""
    for name in sorted(sections, key=lambda name: mass(sections[name])):
        if candidate := tried(name, sections[name], demands):
            yield candidate
