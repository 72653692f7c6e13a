"""PHC, PRC and SC pile sections."""

import math
from collections.abc import Iterator
from typing import Annotated, Literal

from inputs.fields.model import (
    ConcreteModulus,
    ConcreteStrength,
    CrushingStrain,
    Model,
    Quantity,
    SteelArea,
    SteelModulus,
    SteelStrength,
    TendonStrength,
    Whole,
    must_be_above,
    must_be_below,
)
from inputs.problems import Invalid
from inputs.text import Text

Term = Literal["long", "short"]
TERMS: tuple[Term, Term] = ("long", "short")

Diameter = Annotated[float, Quantity("mm", 100, 3000)]
Compression = Annotated[float, Quantity("N/mm2", 3, 150)]
Diagonal = Annotated[float, Quantity("N/mm2", 0.1, 6)]


class SteelRing(Model):
    area: SteelArea
    pitch_diameter: Diameter | None = None
    count: Annotated[int, Whole(3, 200)] | None = None  # for the drawing only


class Tendons(SteelRing):
    E: SteelModulus = 200_000
    fy: TendonStrength = 1275
    fu: TendonStrength = 1420
    strain_limit: Annotated[float, Quantity("", 0.005, 0.1)] = 0.015

    def faults(self) -> Iterator[Invalid]:
        if self.fu < self.fy:
            yield from must_be_above(self.fu, self.fy, "fy", "fu")
        yield from must_be_above(self.strain_limit, self.fy / self.E, "fy/E", "strain_limit")


class Bars(SteelRing):
    fy: SteelStrength
    E: SteelModulus = 205_000


class Spiral(Model):
    diameter: Annotated[float, Quantity("mm", 2, 25)] | None = None
    pitch: Annotated[float, Quantity("mm", 15, 400)] | None = None
    strength: SteelStrength | None = None
    pw_sigma: Annotated[float, Quantity("N/mm2", 0, 30)] | None = None

    def faults(self) -> Iterator[Invalid]:
        sized = [value is not None for value in (self.diameter, self.pitch, self.strength)]
        if not (all(sized) if self.pw_sigma is None else not any(sized)):
            yield Invalid(Text("error.either", one="diameter, pitch, strength", other="pw_sigma"))


class Tube(Model):
    thickness: Annotated[float, Quantity("mm", 2, 60)]
    F: Annotated[float, Quantity("N/mm2", 100, 700)]
    corrosion: Annotated[float, Quantity("mm", 0, 10)] = 1
    E: SteelModulus = 205_000
    yield_factor: Annotated[float, Quantity("", 1, 1.3)] = 1.1
    strain_limit: Annotated[float, Quantity("", 0.01, 0.3)] = 0.18

    def faults(self) -> Iterator[Invalid]:
        yield from must_be_below(self.corrosion, self.thickness, "thickness", "corrosion")


class Stresses(Model):
    compression: Compression


class PHCStresses(Stresses):
    tension: Annotated[float, Quantity("N/mm2", 0, 10)]
    diagonal: Diagonal


class PRCStresses(Stresses):
    steel: SteelStrength
    diagonal: Diagonal


class SCAllowable(Model):
    long: Stresses
    short: Stresses


class PHCAllowable(Model):
    long: PHCStresses
    short: PHCStresses


class PRCAllowable(Model):
    long: PRCStresses
    short: PRCStresses


class Hollow(Model):
    D: Diameter
    t: Annotated[float, Quantity("mm", 30, 600)]
    Fc: ConcreteStrength
    Ec: ConcreteModulus = 40_000
    flexural_tensile_strength: Annotated[float, Quantity("N/mm2", 0, 15)] = 7
    ultimate_strain: CrushingStrain = 0.003
    Ae: Annotated[float, Quantity("mm2", 5e3, 1e7)] | None = None
    Ie: Annotated[float, Quantity("mm4", 1e6, 1e13)] | None = None
    allowable: SCAllowable | PHCAllowable | PRCAllowable

    def faults(self) -> Iterator[Invalid]:
        yield from must_be_below(self.t, self.D / 2, "D/2", "t")
        for term in TERMS:
            fc = getattr(self.allowable, term).compression
            yield from must_be_below(fc, self.Fc, "Fc", "allowable", term, "compression")
        for name, long in self.allowable.long:
            if long > getattr(self.allowable.short, name):
                yield Invalid(Text("error.long_above_short"), "allowable", "long", name)
        hole = self.D - 2 * self.t
        for name, given, gross in (
            ("Ae", self.Ae, math.pi * (self.D**2 - hole**2) / 4),
            ("Ie", self.Ie, math.pi * (self.D**4 - hole**4) / 64),
        ):
            if given is not None and hole > 0 and not 0.9 * gross <= given <= 3.5 * gross:
                yield Invalid(Text("error.constant_far", value=given, gross=gross), name)


class Prestressed(Hollow):
    prestress: Annotated[float, Quantity("N/mm2", 0.5, 25)]
    tendons: Tendons | None = None

    def faults(self) -> Iterator[Invalid]:
        yield from super().faults()
        fc = self.allowable.long.compression
        yield from must_be_below(self.prestress, fc, "allowable.long.compression", "prestress")
        if self.tendons:
            yield from self._ring_faults("tendons", self.tendons)

    def _ring_faults(self, name: str, ring: SteelRing) -> Iterator[Invalid]:
        if (circle := ring.pitch_diameter) is not None:
            yield from must_be_below(circle, self.D, "D", name, "pitch_diameter")
            yield from must_be_above(circle, self.D - 2 * self.t, "D − 2t", name, "pitch_diameter")
        wall = math.pi * self.t * abs(self.D - self.t)
        yield from must_be_below(ring.area, 0.15 * wall, "0.15 Ac", name, "area")


class PHC(Prestressed):
    type: Literal["PHC"]
    allowable: PHCAllowable

    def faults(self) -> Iterator[Invalid]:
        yield from super().faults()
        if self.tendons is None and (self.Ae is None or self.Ie is None):
            yield Invalid(Text("error.either", one="tendons", other="Ae, Ie"))


class PRC(Prestressed):
    type: Literal["PRC"]
    tendons: Tendons
    bars: Bars
    spiral: Spiral
    n: Annotated[float, Quantity("", 3, 15)] = 5
    ku: Annotated[float, Quantity("", 0.5, 1)] | None = None
    allowable: PRCAllowable

    def faults(self) -> Iterator[Invalid]:
        yield from super().faults()
        yield from self._ring_faults("bars", self.bars)
        if (fs := self.allowable.short.steel) > self.bars.fy:
            yield from must_be_below(fs, self.bars.fy, "bars.fy", "allowable", "short", "steel")


class SC(Hollow):
    type: Literal["SC"]
    tube: Tube
    ultimate_strain: CrushingStrain = 0.005
    allowable: SCAllowable

    def faults(self) -> Iterator[Invalid]:
        yield from super().faults()
        yield from must_be_below(self.tube.thickness, self.t / 2, "t/2", "tube", "thickness")


Precast = PHC | PRC | SC
