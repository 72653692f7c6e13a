"""The beams' moment diagrams, with their end moments and shears."""

from collections.abc import Iterator, Sequence

from calc.foundation.beams.forces import RunForces, SpanForces
from calc.tracing.digits import shown
from calc.tracing.figure import Dots, Figure, Label, Line, Mark, Panel, Shape
from calc.tracing.page import Page
from inputs.loads.doubts import listed
from inputs.text import Text

_WIDTH, _ROW, _PEAK = 160, 35, 7  # mm on the page
_SPANS, _ROWS, _MOST_ROWS = 9, 6, 24  # in a row, in a figure, and in all
_ROOM_FOR_NUMBERS = 11  # mm

Strip = tuple[str, Sequence[SpanForces]]


def _strips(found: Sequence[RunForces]) -> Iterator[Strip]:
    """Lines with the same forces are drawn once, the most loaded first."""
    alike: dict[tuple[object, ...], list[RunForces]] = {}
    for each in found:
        values = (shown(v) for x in each.spans for v in (x.length, x.start, x.end))
        alike.setdefault((each.run.direction, *values), []).append(each)
    for same in sorted(alike.values(), key=lambda same: -_peak(same[0].spans)):
        for first in range(0, len(same[0].spans), _SPANS):
            yield listed(x.run.line for x in same), same[0].spans[first : first + _SPANS]


def _peak(spans: Sequence[SpanForces]) -> float:
    return max(abs(moment.value) for x in spans for moment in (x.start, x.end))


def _strip(strip: Strip, level: float, per_moment: float) -> Iterator[Mark]:
    lines, spans = strip
    per_metre, left = min(_WIDTH / sum(x.length.value for x in spans), 8), 0.0
    yield Label((-6, level + _PEAK + 9.5), Text("beams.lines", lines=lines), "right", strong=True)
    yield Label((0, level - _PEAK - 3.5), spans[0].span.start.id, "below")
    for x in spans:
        right = left + x.length.value * per_metre
        start, end = level - x.start.value * per_moment, level + x.end.value * per_moment
        yield Shape((left, left, right, right), (level, start, end, level), "concrete")
        yield Line((left, right), (level, level))
        yield Dots((left, right), (level, level), "triangle")
        if right - left >= _ROOM_FOR_NUMBERS:
            for at, tip, M in ((left + 4, start, x.start), (right - 4, end, x.end)):
                yield Label((at, tip), shown(M), "above" if tip > level else "below")
            yield Label(((left + right) / 2, level + _PEAK + 6), f"({shown(x.shear)})", "centre")
            yield Label((right, level - _PEAK - 3.5), x.span.end.id, "below")
        left = right


def draw_beams(page: Page, found: Sequence[RunForces]) -> None:
    strips = list(_strips(found))
    peak = max((_peak(spans) for _, spans in strips), default=0)
    if not peak:
        return
    drawn = strips[:_MOST_ROWS]
    for first in range(0, len(drawn), _ROWS):
        rows = drawn[first : first + _ROWS]
        marks = [x for i, row in enumerate(rows) for x in _strip(row, -i * _ROW, _PEAK / peak)]
        height = len(rows) * _ROW
        ranges = (-6, _WIDTH + 6), (_PEAK + 12 - height, _PEAK + 12)
        panel = Panel(marks, x_range=ranges[0], y_range=ranges[1], to_scale=True)
        caption = Text("beams.figure", action=Text(found[0].action.name))
        page.add(Figure(caption, [panel], height + 2))
    if len(drawn) < len(strips):
        page.note("beams.figure_partial")
