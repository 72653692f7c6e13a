"""Input of the `pile_shear` sheet."""

from collections.abc import Iterator
from typing import Annotated, Literal

from inputs.fields.model import (
    ConcreteModulus,
    ConcreteStrength,
    CrushingStrain,
    Flag,
    Force,
    Model,
    Quantity,
    SteelArea,
    SteelModulus,
    SteelStrength,
    TendonStrength,
    must_be_above,
    must_be_below,
)
from inputs.problems import Invalid
from inputs.project import Description, Sheet
from inputs.sections.lookup import SectionName
from inputs.sections.precast import PHC
from inputs.text import Text

Radius = Annotated[float, Quantity("mm", 30, 1500)]

_FROM_SECTION = ("inner_radius", "outer_radius", "prestress", "Fc", "Ec", "tendons")


class Tendons(Model):
    area: SteelArea
    radius: Radius
    E: SteelModulus = 200_000
    fy: TendonStrength


class Spiral(Model):
    area: Annotated[float, Quantity("mm2", 3, 600)]
    pitch: Annotated[float, Quantity("mm", 15, 500)]
    fy: SteelStrength
    radius: Radius | None = None
    crack_angle: Annotated[float, Quantity("deg", 15, 75)] = 45
    counted: Flag = False  # whether the check may rely on it


class PileShear(Sheet):
    kind: Literal["pile_shear"]
    section: SectionName | None = None
    inner_radius: Radius | None = None
    outer_radius: Radius | None = None
    prestress: Annotated[float, Quantity("N/mm2", 0.5, 25)] | None = None
    Fc: ConcreteStrength | None = None
    Ec: ConcreteModulus | None = None
    tendons: Tendons | None = None
    Ft: Annotated[float, Quantity("N/mm2", 0.5, 15)]
    shear_span: Annotated[float, Quantity("mm", 100, 30_000)]
    crack_spacing: Annotated[float, Quantity("mm", 30, 2000)]
    spiral: Spiral | None = None
    y0: Annotated[float, Quantity("mm", 10, 3000)] | None = None
    alpha: Annotated[float, Quantity("", 0.5, 1)] = 0.85
    beta: Annotated[float, Quantity("", 0.3, 0.6)] = 0.40
    ultimate_strain: CrushingStrain = 0.003
    Q: Force | None = None

    def faults(self) -> Iterator[Invalid]:
        for name in _FROM_SECTION:
            if (getattr(self, name) is None) == (self.section is None):
                yield Invalid(Text("error.either", one=name, other="section"), name)

    def faults_in(self, project: Description) -> Iterator[Invalid]:
        if self.section is not None:
            section = project.section(self.section)
            if not isinstance(section, PHC) or section.tendons is None:
                yield Invalid(Text("error.needs_phc"), "section")
                return
            inner, outer = section.D / 2 - section.t, section.D / 2
        else:
            assert self.inner_radius and self.outer_radius
            inner, outer = self.inner_radius, self.outer_radius
            yield from must_be_below(inner, outer, "outer_radius", "inner_radius")
        for name, steel in (("tendons", self.tendons), ("spiral", self.spiral)):
            if steel and steel.radius:
                yield from must_be_above(steel.radius, inner, "inner_radius", name, "radius")
                yield from must_be_below(steel.radius, outer, "outer_radius", name, "radius")
        if self.y0:
            yield from must_be_below(self.y0, 2 * outer, "2 × outer_radius", "y0")
