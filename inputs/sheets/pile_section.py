"""Input of the `pile_section` sheet."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from inputs.fields.model import Force, Id, Model, Moment, Quantity, keyword, repeated_ids
from inputs.problems import Invalid
from inputs.project import Description, Sheet
from inputs.sections.lookup import SectionName
from inputs.sections.precast import PHC, PRC, Term
from inputs.sections.steel_pipe import SteelPipe
from inputs.text import Text

ShearSpanRatio = Annotated[float, Quantity("", 0.01, 100)]


class Load(Model):
    id: Id
    term: Annotated[Term, keyword(long="長期", short="短期")]
    N: Force
    M: Moment | None = None
    Q: Force | None = None


class AxialCase(Model):
    id: Id
    N: Force


class PileSection(Sheet):
    kind: Literal["pile_section"]
    section: SectionName
    shear_span_ratio: ShearSpanRatio | None = None
    loads: tuple[Load, ...] = Field((), max_length=2000)
    moment_curvature: tuple[AxialCase, ...] = Field((), max_length=100)

    def faults(self) -> Iterator[Invalid]:
        yield from repeated_ids(self.loads, "loads")
        yield from repeated_ids(self.moment_curvature, "moment_curvature")
        loads = {load.id: load.N for load in self.loads}
        for index, case in enumerate(self.moment_curvature):
            if loads.get(case.id, case.N) != case.N:
                yield Invalid(Text("error.repeated_id", name=case.id), "moment_curvature", index)

    def faults_in(self, project: Description) -> Iterator[Invalid]:
        section = project.section(self.section)
        if self.moment_curvature and isinstance(section, PHC) and section.tendons is None:
            yield Invalid(Text("error.needs_tendons"), "moment_curvature")
        if self.moment_curvature and isinstance(section, SteelPipe):
            yield Invalid(Text("error.pipe_curvature"), "moment_curvature")
        if isinstance(section, PRC) and self.shear_span_ratio is None:
            for index, load in enumerate(self.loads):
                if load.term == "short" and load.Q and load.M is None:
                    yield Invalid(Text("error.needs_span_ratio"), "loads", index, "M")
