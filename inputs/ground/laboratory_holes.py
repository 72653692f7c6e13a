"""Signs that a table which names no holes has the samples of several."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from inputs.reading import scalars

_SAMPLER = re.compile(r"(?i)(?<![a-z])(?:T[WR]?|[DPSU])(?![a-z])")


def series_of(name: str) -> list[str]:
    """The first of the numbers in a name such as 2-1 or B2-P1, which is often the hole's."""
    numbers = re.findall(r"\d+", scalars.plain(name))
    return [numbers[0].lstrip("0")] if len(numbers) > 1 else []


def _renumbered(names: Sequence[str], depths: Sequence[float]) -> Iterator[int]:
    series, depth_of = set[str](), dict[str, float]()
    for index, (name, depth) in enumerate(zip(names, depths, strict=True)):
        series.update(series_of(name))
        if len(series) > 1 or (
            re.search(r"\d", name) and depth_of.setdefault(name, depth) != depth
        ):
            yield index


def _restarts(names: Sequence[str], depths: Sequence[float]) -> Iterator[int]:
    """One hole's samples may be listed by their sampler, and from the bottom up."""
    kinds = ["".join(_SAMPLER.findall(name)).upper() for name in names]
    for kind in set(kinds):
        own = (index for index, each in enumerate(kinds) if each == kind)
        steps = [(below, depths[below] - depths[above]) for above, below in pairwise(own)]
        if any(step > 0 for _, step in steps):
            yield from (index for index, step in steps if step < 0)


def first_stray(names: Sequence[str], depths: Sequence[float]) -> int | None:
    """The index of the first sample that seems to be from another hole. A name may be empty."""
    return min((*_renumbered(names, depths), *_restarts(names, depths)), default=None)
