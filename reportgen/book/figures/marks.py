"""Lines, markers, fills and arrows as SVG."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np
from matplotlib.path import Path

from calc.tracing.arrays import Array
from calc.tracing.figure import Dots, Fill, Line, Marker, Stroke
from reportgen.book.figures.labels import Extent

_CROWD, _DOTS_ACROSS = 2000, 100
_FAR = (-1000, -1000, 2000, 2000)  # lines are cut here, well outside any figure

STROKES: dict[Stroke, str] = {
    "solid": 'stroke-width="1.2" stroke-linecap="square"',
    "dashed": 'stroke-width="1" stroke-dasharray="5 2.5"',
    "dotted": 'stroke-width="1.1" stroke-dasharray="1.1 2"',
    "dash_dot": 'stroke-width="1" stroke-dasharray="8 2 1.5 2"',
    "bold": 'stroke-width="2" stroke-linecap="square"',
    "thin": 'stroke-width="0.5"',
    "guide": 'stroke-width="0.5" stroke-dasharray="1.5 1" stroke="#666"',
}


def circle(radius: float) -> str:
    """About the point that a path has moved to."""
    r = round(radius, 2)
    return f"m{-r:g} 0a{r:g} {r:g} 0 0 0 {2 * r:g} 0a{r:g} {r:g} 0 0 0 {-2 * r:g} 0z"


_HOLLOW = 'fill="#fff" stroke-width="0.7"'
_MARKERS: dict[Marker, tuple[str, str]] = {
    "dot": (circle(1.8), 'fill="#000" stroke-width="0.7"'),
    "ring": (circle(2.1), _HOLLOW),
    "square": ("m-2.1 -2.1h4.2v4.2h-4.2z", _HOLLOW),
    "triangle": ("m0 -2.5l2.5 5h-5z", _HOLLOW),
    "diamond": ("m0 -2.7l2.7 2.7l-2.7 2.7l-2.7 -2.7z", _HOLLOW),
    "cross": ("m-4 -4l8 8m0 -8l-8 8", 'stroke-width="1.4"'),
}


class _Hatch(NamedTuple):
    """Parallel lines. Those with very short dashes and round ends are rows of dots."""

    way: tuple[int, int]
    pitch: float
    style: str = 'stroke-width="0.4"'


def _dots(pitch: float, width: float, colour: str = "#000") -> _Hatch:
    style = f'stroke="{colour}" stroke-width="{width}" stroke-linecap="round"'
    return _Hatch((1, 0), pitch, f'{style} stroke-dasharray="0.01 {pitch - 0.01:g}"')


_FILLS: dict[Fill, tuple[str, tuple[_Hatch, ...]]] = {
    "white": ("#fff", ()),
    "concrete": ("#e0e0e0", ()),
    "shade": ("#adadad", ()),
    "steel": ("#262626", ()),
    "sand": ("#fff", (_dots(3, 1),)),
    "gravel": ("#fff", (_dots(6, 2.8), _dots(6, 2, "#fff"))),
    "clay": ("#fff", (_Hatch((1, 0), 3),)),
    "fill": ("#fff", (_Hatch((1, 1), 8), _Hatch((1, -1), 8))),
    "rock": ("#ccc", (_Hatch((1, -1), 6),)),
    "organic": ("#fff", (_Hatch((1, 0), 6), _Hatch((0, 1), 6))),
    "alternating": ("#fff", (_Hatch((1, 0), 8), _dots(4, 1.2))),
    "unknown": ("#fff", ()),
}


def _pair(x: float, y: float) -> str:
    return f"{round(x, 2) + 0:g} {round(y, 2) + 0:g}"


def path(data: str, style: str) -> str:
    return f'<path d="{data}" {style}/>' if data else ""


def through(points: Iterable[Any]) -> str:
    return "M" + "L".join(_pair(x, y) for x, y in points)


def around(box: Extent) -> str:
    left, top, right, bottom = box
    return through([(left, top), (right, top), (right, bottom), (left, bottom)]) + "z"


def at_each(points: Iterable[Any], outline: str) -> str:
    return "".join(f"M{_pair(x, y)}{outline}" for x, y in points)


def runs_of(points: Array) -> list[Array]:
    """A line's unbroken parts, without the points that make no visible bend."""
    if len(points) == 2 and np.abs(points).max() < _FAR[2]:
        return [points]
    cleaned: Any = Path(points).cleaned(remove_nans=True, clip=_FAR, simplify=len(points) > 20)
    codes, vertices = cleaned.codes[:-1], cleaned.vertices[:-1]
    runs = np.split(vertices, np.flatnonzero(codes == Path.MOVETO)[1:])
    return [run for run in runs if len(run) > 1]


def thinned(mark: Line | Dots) -> Any:
    """Its x and y. Of a crowd of dots, those that others would cover are left out."""
    points = np.array([mark.x, mark.y])
    if isinstance(mark, Line) or len(mark.x) <= _CROWD:
        return points
    low, size = points.min(axis=1, keepdims=True), np.ptp(points, axis=1, keepdims=True)
    cells = np.round((points - low) / np.where(size > 0, size, 1) * _DOTS_ACROSS)
    apart = np.unique(cells, axis=1, return_index=True)[1]
    return points[:, [*apart, *points.argmin(axis=1), *points.argmax(axis=1)]]


def markers(points: Iterable[Any], marker: Marker) -> str:
    outline, style = _MARKERS[marker]
    if style != _HOLLOW:
        return path(at_each(points, outline), style)
    # Each covers the one before it. As one path, a row of them would look filled.
    return f"<g {style}>{''.join(path(at_each([each], outline), '') for each in points)}</g>"


def _hatching(hatch: _Hatch, box: Extent) -> str:
    """On one grid for the whole figure, so that it runs on from a shape to its neighbour."""

    def grid(low: float, high: float) -> list[float]:
        steps = np.arange(np.floor(low / hatch.pitch), np.ceil(high / hatch.pitch) + 1)
        return list((steps * hatch.pitch).tolist())

    left, top, right, bottom = np.clip(box, _FAR[0], _FAR[2]).tolist()
    if hatch.way == (0, 1):
        return at_each(((x, top) for x in grid(left, right)), f"v{bottom - top:.2f}")
    start, slope = grid(left, right)[0], hatch.way[1]
    length = right - start + hatch.pitch
    rows = grid(top - max(slope, 0) * length, bottom - min(slope, 0) * length)
    # Dots stand between those of the row above.
    starts = (
        (start - hatch.pitch / 2 * (round(y / hatch.pitch) % 2) * (not slope), y) for y in rows
    )
    return at_each(starts, f"l{_pair(length, slope * length)}")


def is_hatched(fill: Fill) -> bool:
    return bool(_FILLS[fill][1])


def filled(outline: str, fill: Fill, box: Extent, name: str) -> Iterator[str]:
    """`name` is an id for the outline of a hatched shape."""
    colour, hatches = _FILLS[fill]
    yield path(outline, f'fill="{colour}"')
    if hatches:
        lines = "".join(path(_hatching(hatch, box), hatch.style) for hatch in hatches)
        yield clipped(lines, outline, name) + path(outline, 'fill="none"')


def clipped(svg: str, outline: str, name: str) -> str:
    window = f'<clipPath id="{name}"><path d="{outline}"/></clipPath>'
    return f'{window}<g clip-path="url(#{name})">{svg}</g>'


def arrow(start: Array, end: Array, is_dimension: bool) -> str:
    """A dimension line has an open head at each end."""
    if not (length := float(np.hypot(*(end - start)))):
        return ""
    along = (end - start) / length
    across = 1.5 * along[::-1] * (1, -1)

    def head(tip: Array, back: Array) -> str:
        return through([tip + 3 * back + across, tip, tip + 3 * back - across])

    if is_dimension:
        return path(through([start, end]) + head(end, -along) + head(start, along), 'fill="none"')
    return path(f"{through([start, end])}{head(end, -along)}z", 'fill="#000"')
