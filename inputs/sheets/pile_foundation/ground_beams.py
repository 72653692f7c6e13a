"""The ground beams (基礎梁), which take the piles' head moments back into the building."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Annotated

from pydantic import Field

from inputs.fields.model import Flag, Id, Model, Quantity
from inputs.loads.beams import Beam, neighbours
from inputs.loads.column import Column
from inputs.loads.grid_lines import TOLERANCE, grid_lines
from inputs.problems import Invalid
from inputs.text import Text

Offset = Annotated[float, Quantity("mm", -5000, 5000)]


class Eccentricity(Model):
    x: Offset = 0
    y: Offset = 0

    def faults(self) -> Iterator[Invalid]:
        for name, value in self:
            if 0 < abs(value) < 5:
                yield Invalid(Text("error.metres_for_mm", value=value), name)


class GroundBeams(Model):
    lever: Annotated[float, Quantity("mm", 0, 10_000)]
    construction_error: Annotated[float, Quantity("mm", 0, 1000)] = 0
    eccentricity: dict[Id, Eccentricity] = Field(default_factory=dict)
    beams: tuple[Beam, ...] | None = Field(None, min_length=1)
    in_schedule: Flag | None = None

    def faults(self) -> Iterator[Invalid]:
        for name, least in (("lever", 20), ("construction_error", 1)):
            if 0 < (value := getattr(self, name)) < least:
                yield Invalid(Text("error.metres_for_mm", value=value), name)

    def faults_among(self, columns: Sequence[Column]) -> Iterator[Invalid]:
        known = {column.id for column in columns}
        for name in self.eccentricity:
            if name not in known:
                yield Invalid(Text("error.beam_column", name=name), "eccentricity", name)
        lines = [x for own in grid_lines(columns).values() for x in own] if self.beams else []
        spans = {frozenset((a.id, b.id)) for line in lines for a, b in neighbours(line)}
        seen = set[frozenset[str]]()
        for index, beam in enumerate(self.beams or ()):
            for one, other in pairwise(beam.between):
                span, at = frozenset((one, other)), ("beams", index, "between")
                if unknown := span - known:
                    yield Invalid(Text("error.beam_column", name=min(unknown)), *at)
                elif span not in spans:
                    text = Text("error.beam_span", one=one, other=other, tolerance=TOLERANCE)
                    yield Invalid(text, *at)
                elif span in seen:
                    yield Invalid(Text("error.beam_twice", one=one, other=other), *at)
                seen.add(span)
