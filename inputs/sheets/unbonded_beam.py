"""Input of the `unbonded_beam` sheet."""

from collections.abc import Iterator
from typing import Annotated, Literal

from inputs.fields.model import (
    ConcreteModulus,
    ConcreteStrength,
    CrushingStrain,
    Force,
    Model,
    Quantity,
    SteelArea,
    SteelStrength,
    must_be_above,
    must_be_below,
)
from inputs.problems import Invalid
from inputs.project import Sheet

Size = Annotated[float, Quantity("mm", 80, 5000)]
Length = Annotated[float, Quantity("mm", 200, 200_000)]


class LawPoint(Model):
    stress: SteelStrength
    strain: Annotated[float, Quantity("%", 0.05, 3)]


class Tendons(Model):
    area: SteelArea  # of both tendons, as is the force
    initial_force: Annotated[float, Quantity("kN", 1, 1e5)]
    length: Length
    depth: Size
    elastic_limit: LawPoint
    yield_point: LawPoint

    def faults(self) -> Iterator[Invalid]:
        for name, elastic in self.elastic_limit:
            yielding = getattr(self.yield_point, name)
            yield from must_be_above(yielding, elastic, "elastic_limit", "yield_point", name)
        most, what = self.area * self.elastic_limit.stress / 1000, "area × elastic_limit.stress"
        yield from must_be_below(self.initial_force, most, what, "initial_force")


class UnbondedBeam(Sheet):
    kind: Literal["unbonded_beam"]
    b: Size
    D: Size
    shear_span: Length
    Fc: ConcreteStrength
    Ec: ConcreteModulus
    tendons: Tendons
    flexural_tensile_strength: Annotated[float, Quantity("N/mm2", 0, 15)] | None = None
    ultimate_strain: CrushingStrain = 0.003
    Q: Force | None = None

    def faults(self) -> Iterator[Invalid]:
        yield from must_be_below(self.tendons.depth, self.D, "D", "tendons", "depth")
        yield from must_be_above(self.tendons.depth, self.D / 2, "D/2", "tendons", "depth")
        if (length := self.tendons.length) < self.shear_span:
            yield from must_be_above(length, self.shear_span, "shear_span", "tendons", "length")
