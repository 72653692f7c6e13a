"""Draws a figure as SVG to put inline.

matplotlib chooses the ticks and trims the lines. Its axes and its layout engine are not used: they
measure each tick several times over, which took most of the time of writing a book's HTML.
"""

from collections.abc import Iterable, Iterator
from itertools import count, groupby
from operator import itemgetter

import numpy as np
from markupsafe import Markup, escape

from calc.tracing.arrays import Array
from calc.tracing.figure import Arrow, Disc, Dots, Figure, Label, Line, Point, Shape, Words
from inputs.text import Text
from reportgen.book import fonts
from reportgen.book.figures import marks
from reportgen.book.figures.labels import Extent, Room, along, fitted, leader
from reportgen.book.figures.layout import (
    CANVAS,
    POINTS_PER_MM,
    SIZE,
    TICK,
    TICK_GAP,
    TITLE_SIZE,
    Frame,
    frames_of,
)
from reportgen.book.figures.lettering import Lettering, Writing
from reportgen.language.wording import Wording
from reportgen.running.memory import recalled

_LEADING = 1.15
_SAMPLE, _SAMPLE_GAP, _ENTRY_GAP, _LEGEND_LINE = 22.0, 6.0, 15.0, 11.5
_MARKER_REACH = np.array([(0, 0), (-2, -2), (2, -2), (-2, 2), (2, 2)])


def _size_of(lines: list[Writing]) -> Point:
    return max(line.width for line in lines), _LEADING * sum(line.size for line in lines)


class _Painter:
    """One panel: its strokes in the order that they are painted, and its words."""

    def __init__(self, frame: Frame, lettering: Lettering, names: Iterator[str]) -> None:
        self._frame, self._panel = frame, frame.panel
        self._lettering, self._names = lettering, names
        self._lines: list[Array] = []
        self._points: list[Array] = []
        self._overflows = False
        self.words: list[str] = []
        inside = "".join([*self._shapes(), *self._curves()])
        if self._overflows:
            inside = marks.clipped(inside, marks.around(frame.box), next(names))
        self.strokes = [self._grid(), inside, self._axes(), *self._arrows(), *self._dots()]

    def _extent(self, points: Array) -> Extent:
        (left, top), (right, bottom) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
        box = self._frame.box
        self._overflows |= max(box[0] - left, box[1] - top, right - box[2], bottom - box[3]) > 0.1
        return left, top, right, bottom

    def _shapes(self) -> Iterator[str]:
        for mark in self._panel.marks:
            if isinstance(mark, Disc):
                (x, y), r = mark.centre, mark.radius
                box = self._extent(self._frame.on_page((x - r, x + r), (y - r, y + r)))
                centre = (box[0] + box[2]) / 2, (box[1] + box[3]) / 2
                outline = marks.at_each([centre], marks.circle((box[2] - box[0]) / 2))
            elif isinstance(mark, Shape) and len(mark.x):
                corners = self._frame.on_page(mark.x, mark.y)
                box, outline = self._extent(corners), marks.through(corners.tolist()) + "z"
            else:
                continue
            name = next(self._names) if marks.is_hatched(mark.fill) else ""
            yield from marks.filled(outline, mark.fill, box, name)

    def _curves(self) -> Iterator[str]:
        drawn = []
        for mark in self._panel.marks:
            if isinstance(mark, Line) and len(mark.x):
                for run in marks.runs_of(self._frame.on_page(mark.x, mark.y)):
                    self._extent(run)
                    self._lines.append(run)
                    drawn.append((mark.stroke, marks.through(run.tolist())))
        for stroke, alike in groupby(drawn, itemgetter(0)):
            yield marks.path("".join(data for _, data in alike), marks.STROKES[stroke])

    def _dots(self) -> Iterator[str]:
        for mark in self._panel.marks:
            if isinstance(mark, Dots) and len(mark.x):
                points = self._frame.on_page(*marks.thinned(mark))
                points = np.unique(points[np.isfinite(points).all(axis=1)].round(1), axis=0)
                reach = _MARKER_REACH * (2 if mark.marker == "cross" else 1)
                self._points.append((points[:, None] + reach).reshape(-1, 2))
                yield marks.markers(points.tolist(), mark.marker)

    def _arrows(self) -> Iterator[str]:
        for mark in self._panel.marks:
            if isinstance(mark, Arrow):
                start, end = ends = np.array([*map(self._frame.at, (mark.start, mark.end))])
                self._lines.append(ends)
                yield marks.arrow(start, end, bool(mark.words))
                x, y = ends.mean(axis=0).tolist()
                upright = mark.start[0] == mark.end[0]
                self._write(mark.words, *((x - 6, y) if upright else (x, y - 5.5)), upright)

    def _tick_places(self) -> tuple[list[float], list[float]]:
        x, y = self._frame.x, self._frame.y
        return (
            [self._frame.at((value, y.ends[0]))[0] for value, _ in x.ticks],
            [self._frame.at((x.ends[0], value))[1] for value, _ in y.ticks],
        )

    def _grid(self) -> str:
        if self._panel.to_scale or not self._panel.x_axis:
            return ""
        (left, top, right, bottom), (xs, ys) = self._frame.box, self._tick_places()
        lines = marks.at_each(((x, top) for x in xs), f"V{bottom:.2f}")
        lines += marks.at_each(((left, y) for y in ys), f"H{right:.2f}")
        return marks.path(lines, 'stroke="#d9d9d9" stroke-width="0.4"')

    def _write(self, words: Words, x: float, y: float, upright: bool = False) -> None:
        if words:
            self.words.append(self._lettering.writing(words, SIZE).svg(x, y, upright))

    def _axes(self) -> str:
        frame, panel = self._frame, self._panel
        left, top, right, bottom = frame.box
        if panel.title:
            title = self._lettering.writing(panel.title, TITLE_SIZE)
            self.words.append(title.svg((left + right) / 2, top - 4 - TITLE_SIZE / 2))
        if not frame.has_axes:
            return ""
        (xs, ys), away = self._tick_places(), TICK + TICK_GAP
        for x, (_, text) in zip(xs, frame.x.ticks, strict=True):
            self.words.append(Writing([text], SIZE).svg(x, bottom + away + SIZE / 2 - 1))
        for y, (_, text) in zip(ys, frame.y.ticks, strict=True) if frame.names_y else ():
            number = Writing([text], SIZE)
            self.words.append(number.svg(left - away - number.width / 2, y))
        self._write(panel.x_axis, (left + right) / 2, bottom + away + 2 * SIZE)
        numbers = away + frame.y.widest if frame.names_y and ys else 0
        self._write(panel.y_axis, left - numbers - SIZE, (top + bottom) / 2, True)
        ticks = marks.at_each(((x, bottom) for x in xs), f"v{TICK}")
        ticks += marks.at_each(((left, y) for y in ys), f"h{-TICK}")
        return marks.path(marks.around(frame.box) + ticks, 'fill="none"')

    def _label_lines(self, label: Label, x: float) -> list[Writing]:
        whole = self._lettering.writing(label.words, SIZE, label.strong)
        if label.side != "right" or self._panel.to_scale:
            return [whole]
        right = self._frame.box[2]
        end = right if label.until is None else self._frame.at((label.until, 0))[0]
        size, lines = fitted(self._lettering.line(label.words), min(end, right) - x - 5, SIZE)
        if len(lines) == 1:
            return [self._lettering.writing(label.words, size, label.strong)]
        return [Writing([line], size, label.strong) for line in lines]

    def _placed(self, label: Label, room: Room) -> tuple[list[Writing], Extent]:
        at = self._frame.at(label.at)
        lines = self._label_lines(label, at[0])
        if label.side == "right" and not (self._panel.x_axis or self._panel.to_scale):
            return lines, room.in_column(at, _size_of(lines), label.side)
        if label.side != "free":
            return lines, room.at_side(at, _size_of(lines), label.side, bool(self._panel.x_axis))
        forms = [lines, *filter(None, [lines[0].in_two()])]
        chosen, box = room.clear_of_all(at, list(map(_size_of, forms)))
        return forms[chosen], box

    def write_labels(self, height: float) -> None:
        """Those with a side first, since the others can go elsewhere; then the strong ones."""
        frame, labels = self._frame, [x for x in self._panel.marks if isinstance(x, Label)]
        ink = [np.empty((0, 2))]
        if (self._panel.x_axis and labels) or any(label.side == "free" for label in labels):
            ink += map(along, self._lines)
            ink += self._points
        within = frame.box if frame.has_axes else (0, 0, CANVAS, height)
        room, grounds, leaders = Room(within, np.concatenate(ink)), "", ""
        for label in sorted(labels, key=lambda label: (label.side == "free", not label.strong)):
            lines, box = self._placed(label, room)
            for row, line in enumerate(lines):
                middle = box[1] + (row + 0.5) * _LEADING * line.size
                self.words.append(line.svg((box[0] + box[2]) / 2, middle))
            grounds += marks.around(box) if frame.has_axes else ""
            if label.side == "free" and (line_to := leader(frame.at(label.at), box)) is not None:
                leaders += marks.through(line_to.tolist())
        self.strokes.append(marks.path(grounds, 'fill="#fff" stroke="none"'))
        self.strokes.append(marks.path(leaders, 'stroke-width="0.4"'))


class _Legend:
    def __init__(self, figure: Figure, lettering: Lettering) -> None:
        named: dict[str, Line | Dots] = {}
        for mark in (mark for panel in figure.panels for mark in panel.marks):
            if isinstance(mark, Line | Dots) and mark.legend and len(mark.x):
                named.setdefault(lettering.line(mark.legend), mark)
        self._entries = [(mark, lettering.writing(mark.legend, SIZE)) for mark in named.values()]
        widths = [_SAMPLE + _SAMPLE_GAP + words.width + _ENTRY_GAP for _, words in self._entries]
        for rows in range(1, len(widths) + 1):
            columns = -(-len(widths) // rows)
            self._widths = [max(widths[start::columns]) for start in range(columns)]
            if sum(self._widths) - _ENTRY_GAP < CANVAS:
                break
        self.height = _LEGEND_LINE * -(-len(widths) // len(self._widths)) + 3 if widths else 0

    def drawn(self, bottom: float) -> Iterator[tuple[str, str]]:
        """Each entry's sample and its words."""
        for place, (mark, words) in enumerate(self._entries):
            row, column = divmod(place, len(self._widths))
            x = (CANVAS - sum(self._widths) + _ENTRY_GAP) / 2 + sum(self._widths[:column])
            y = bottom - self.height + (row + 0.5) * _LEGEND_LINE
            if isinstance(mark, Dots):
                sample = marks.markers([(x + _SAMPLE / 2, y)], mark.marker)
            else:
                line = marks.through([(x, y), (x + _SAMPLE, y)])
                sample = marks.path(line, marks.STROKES[mark.stroke])
            yield sample, words.svg(x + _SAMPLE + _SAMPLE_GAP + words.width / 2, y)


def _texts(figure: Figure) -> Iterator[Words]:
    for panel in figure.panels:
        yield from (panel.title, panel.x_axis, panel.y_axis)
        for mark in panel.marks:
            if isinstance(mark, Line | Dots):
                yield mark.legend
            elif isinstance(mark, Label | Arrow):
                yield mark.words


def _drawn(figure: Figure, lettering: Lettering, prefix: str) -> str:
    height, legend = figure.height * POINTS_PER_MM, _Legend(figure, lettering)
    names = (f"{prefix}{number}" for number in count(1))
    strokes, words = list[str](), list[str]()
    for frame in frames_of(figure, legend.height):
        painter = _Painter(frame, lettering, names)
        painter.write_labels(height)
        strokes += painter.strokes
        words += painter.words
    for sample, name in legend.drawn(height):
        strokes.append(sample)
        words.append(name)
    pen = 'fill="none" stroke="#000" stroke-width="0.6" stroke-linejoin="round"'
    font = f'font-family="{fonts.TEXT},{fonts.MATHS}" font-size="{SIZE}"'
    return f"<g {pen}>{''.join(strokes)}</g><g {font}>{''.join(words)}</g>"


def draw_figure(
    figure: Figure, prefix: str, words: Wording, notations: Iterable[str] = ()
) -> Markup:
    """`prefix` starts each id. `notations` are those of the figure's chapter."""
    lettering = Lettering(words, notations)
    body = recalled(
        lambda: _drawn(figure, lettering, prefix),
        *(figure.panels, figure.height, figure.shared_y, prefix),
        [lettering.runs(text) for text in _texts(figure)],
        stand_ins={Text: words.plain},
    )
    width, height = f"{CANVAS:.5f}", f"{figure.height * POINTS_PER_MM:.5f}"
    size = f'width="{width}pt" height="{height}pt" viewBox="0 0 {width} {height}"'
    spoken = escape(words.plain(figure.caption))
    return Markup(f'<svg {size} role="img" aria-label="{spoken}">{body}</svg>')
