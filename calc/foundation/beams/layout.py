"""Which columns the beams join."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from inputs.loads.beams import Beam, neighbours
from inputs.loads.column import Column
from inputs.loads.grid_lines import ACROSS, Axis, grid_lines


@dataclass(frozen=True)
class Span:
    start: Column
    end: Column
    listed: Beam | None


@dataclass(frozen=True)
class Run:
    """One continuous beam."""

    line: str
    direction: Axis
    spans: Sequence[Span]

    @property
    def columns(self) -> list[Column]:
        return [self.spans[0].start, *(span.end for span in self.spans)]


def runs_of(beams: Sequence[Beam] | None, columns: Sequence[Column]) -> Iterator[Run]:
    """With no `beams` listed, all neighbours are joined."""
    listed = {frozenset(pair): x for x in beams or () for pair in pairwise(x.between)}
    grid = grid_lines(columns)
    for direction, across in ACROSS.items():
        for line in grid[across]:
            runs: list[list[Span]] = []
            for start, end in neighbours(line):
                beam = listed.get(frozenset((start.id, end.id)))
                if beam or not listed:
                    if not runs or runs[-1][-1].end is not start:
                        runs.append([])
                    runs[-1].append(Span(start, end, beam))
            yield from (Run(line.name, direction, spans) for spans in runs)
