"""What would do in place of a section that fails."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

from calc.section.doubts import MOST_CAST_STEEL
from calc.section.search import Candidate, Demand, carrying, standard_sections, tried
from calc.tracing.digits import ratio_text
from inputs.fields.validation import changed
from inputs.problems import BadInput
from inputs.sections import named
from inputs.sections.bars import BAR_AREAS
from inputs.sections.cast_in_place import CastInPlace
from inputs.sections.kinds import Section
from inputs.sections.precast import Precast
from inputs.sections.steel_pipe import SteelPipe
from inputs.text import Text

# Usual walls in mm: of structural tubes under 400 mm across, and of pile pipes.
_SMALL_WALLS = (4.5, 6.0, 6.6, 7.1, 8.2, 9.3, 10.3, 12.7, 15.1, 19.0)
_LARGE_WALLS = (9.0, 12.0, 14.0, 16.0, 19.0, 22.0, 25.0, 28.0, 32.0, 36.0, 40.0)
_ROOM_FOR_CONCRETE = 75  # mm between bars
_LARGEST_BAR = 41


def _thicker(pipe: SteelPipe, demands: Sequence[Demand]) -> Candidate | None:
    walls = _SMALL_WALLS if pipe.D < 400 else _LARGE_WALLS
    pipes = {f"{t:g}": changed(pipe, t=t) for t in walls if pipe.t < t <= 0.12 * pipe.D}
    return next(carrying(demands, pipes), None)


def _buildable(pile: CastInPlace, size: int) -> Iterator[CastInPlace]:
    with suppress(BadInput):  # the bars no longer fit
        for count in range(6, 301):
            x = changed(pile, bars=f"{count}-D{size}")
            if x.clear_spacing < _ROOM_FOR_CONCRETE or x.steel_percent > MOST_CAST_STEEL:
                return
            yield x


def _more_bars(pile: CastInPlace, demands: Sequence[Demand]) -> Candidate | None:
    """The fewest of the same size, or else of the next size that can do."""
    for size in (size for size in BAR_AREAS if pile.size <= size <= max(_LARGEST_BAR, pile.size)):
        piles = [x for x in _buildable(pile, size) if x.steel_percent > pile.steel_percent]
        if piles and tried("", piles[-1], demands):
            fewest = bisect_left(piles, True, key=lambda x: bool(tried("", x, demands)))
            return tried(piles[fewest].bars, piles[fewest], demands)
    return None


def _replacements(section: Section, own: Mapping[str, Section]) -> dict[str, Section]:
    family = Precast if isinstance(section, Precast) else type(section)
    standard = standard_sections(section.D, with_named=True) if family is Precast else {}
    taken = {named.spelling(name) for name in own}
    alike = {name: x for name, x in own.items() if isinstance(x, family) and x.D == section.D}
    every = alike | {name: x for name, x in standard.items() if name not in taken}
    return {name: x for name, x in every.items() if x is not section}


def advice(demands: Sequence[Demand], section: Section, own: Mapping[str, Section]) -> Text:
    """What to say beside an NG. `own` has the project's sections."""
    listed = next(carrying(demands, _replacements(section, own)), None)
    if isinstance(section, SteelPipe):
        altered, label, none = _thicker(section, demands), "search.wall", "search.no_wall"
    elif isinstance(section, CastInPlace):
        altered, label, none = _more_bars(section, demands), "search.bars", "search.no_bars"
    else:
        altered, label, none = None, "", "search.none"
    if listed and not (altered and altered.mass < listed.mass):
        return Text("search.lightest", name=listed.name, ratio=ratio_text(listed.ratio))
    if altered:
        return Text(label, name=altered.name, ratio=ratio_text(altered.ratio))
    return Text(none, diameter=section.D)
