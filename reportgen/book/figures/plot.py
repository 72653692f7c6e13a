"""Draws a figure's marks with matplotlib, as SVG to put inline."""

import io
import re
import warnings
from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any

import matplotlib.style
import numpy as np
from markupsafe import Markup, escape
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure as Canvas
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.patches import Circle, Polygon

from calc.tracing.figure import Arrow, Disc, Dots, Figure, Label, Line, Panel, Shape, Words
from inputs.text import Text
from reportgen.book import fonts
from reportgen.book.figures.labels import WIDTH, Room, fitted
from reportgen.book.figures.lettering import Lettering
from reportgen.language.wording import Wording
from reportgen.running.memory import recalled

_POINTS = 7.5
_CROWD, _DOTS_ACROSS = 2000, 100
_STYLE: Any = {
    "svg.fonttype": "none",
    "svg.hashsalt": "reportgen",
    "text.parse_math": False,
    "font.size": _POINTS,
    "axes.titlesize": 8.5,
    "axes.linewidth": 0.6,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-7, 8),
    "hatch.linewidth": 0.4,
    "legend.frameon": False,
}
_STROKES: dict[str, dict[str, Any]] = {
    "solid": {"lw": 1.2},
    "dashed": {"lw": 1.0, "ls": (0, (5, 2.5))},
    "dotted": {"lw": 1.1, "ls": (0, (1, 1.8))},
    "dash_dot": {"lw": 1.0, "ls": (0, (8, 2, 1.5, 2))},
    "bold": {"lw": 2.0},
    "thin": {"lw": 0.5},
    "guide": {"lw": 0.5, "ls": (0, (3, 2)), "color": "0.4"},
}
_MARKERS: dict[str, dict[str, Any]] = {
    "dot": {"marker": "o", "mfc": "black", "ms": 3.6},
    "ring": {"marker": "o"},
    "square": {"marker": "s"},
    "triangle": {"marker": "^", "ms": 5},
    "diamond": {"marker": "D", "ms": 3.8},
    "cross": {"marker": "x", "ms": 8, "mew": 1.4},
}
_FILLS: dict[str, tuple[str, str]] = {
    "white": ("white", ""),
    "concrete": ("0.88", ""),
    "shade": ("0.68", ""),
    "steel": ("0.15", ""),
    "sand": ("white", "...."),
    "gravel": ("white", "oo"),
    "clay": ("white", "----"),
    "fill": ("white", "xxx"),
    "rock": ("0.8", "////"),
    "organic": ("white", "||--"),
    "alternating": ("white", "--..."),
    "unknown": ("white", ""),
}


@cache
def _families() -> list[str]:
    for face in (fonts.SANS, fonts.SANS_BOLD):
        entry = font_manager.FontEntry(
            str(face.path), name=fonts.TEXT, weight=face.weight, size="scalable"
        )
        font_manager.fontManager.ttflist.append(entry)
    return [fonts.TEXT, "STIXGeneral"]


def _thinned(mark: Line | Dots) -> Any:
    """Its x and y. Of a crowd of dots, those that others would cover are left out."""
    points = np.array([mark.x, mark.y])
    if isinstance(mark, Line) or len(mark.x) <= _CROWD:
        return points
    low, size = points.min(axis=1, keepdims=True), np.ptp(points, axis=1, keepdims=True)
    cells = np.round((points - low) / np.where(size > 0, size, 1) * _DOTS_ACROSS)
    apart = np.unique(cells, axis=1, return_index=True)[1]
    return points[:, [*apart, *points.argmin(axis=1), *points.argmax(axis=1)]]


class _Painter:
    def __init__(
        self, axes: Axes, panel: Panel, lettering: Lettering, legend: dict[str, Any]
    ) -> None:
        self.axes = axes
        self.panel = panel
        self.lettering = lettering
        for mark in panel.marks:
            if isinstance(mark, Line | Dots):
                self._series(mark, legend)
            elif isinstance(mark, Shape | Disc):
                self._patch(mark)
            elif isinstance(mark, Arrow):
                style = {
                    "arrowstyle": "<->" if mark.words else "-|>",
                    "lw": 0.6,
                    "color": "black",
                    "shrinkA": 0,
                    "shrinkB": 0,
                }
                axes.annotate("", mark.end, mark.start, arrowprops=style, annotation_clip=False)
                axes.update_datalim([mark.start, mark.end])
        self._frame()

    def _series(self, mark: Line | Dots, legend: dict[str, Any]) -> None:
        style: dict[str, Any]
        if isinstance(mark, Line):
            x, y, style = mark.x, mark.y, {"color": "black"} | _STROKES[mark.stroke]
        else:
            x, y = np.unique(_thinned(mark), axis=1)
            style = {
                "color": "black",
                "ls": "",
                "mfc": "white",
                "ms": 4.2,
                "mew": 0.7,
                "zorder": 4,
                "clip_on": False,
            }
            style |= _MARKERS[mark.marker]
        (line,) = self.axes.plot(x, y, **style)
        line.set_in_layout(False)
        if mark.legend and len(x):
            legend.setdefault(self.lettering.line(mark.legend), line)

    def _patch(self, mark: Shape | Disc) -> None:
        colour, hatch = _FILLS[mark.fill]
        style: Any = {"fc": colour, "ec": "black", "lw": 0.6, "hatch": hatch or None}
        if isinstance(mark, Disc):
            self.axes.add_patch(Circle(mark.centre, mark.radius, **style))
        else:
            self.axes.add_patch(Polygon(np.array([mark.x, mark.y]).T, **style))

    def _frame(self) -> None:
        axes, panel = self.axes, self.panel
        axes.set_title(self.lettering.line(panel.title))
        axes.set_xlabel(self.lettering.line(panel.x_axis))
        axes.set_ylabel(self.lettering.line(panel.y_axis))
        axes.margins(0.06, 0.1)
        axes.autoscale_view()
        if panel.x_range:
            axes.set_xlim(panel.x_range)
        if panel.y_range:
            axes.set_ylim(panel.y_range)
        elif axes.dataLim.y0 == 0 and not panel.to_scale:
            axes.set_ylim(bottom=0)
        axes.tick_params(width=0.5, length=2.5)
        if panel.to_scale:
            axes.set_aspect("equal")
            if not panel.x_axis:
                axes.set_axis_off()
        elif panel.x_axis:
            scaled = bool(panel.y_axis) or len(axes.get_shared_y_axes().get_siblings(axes)) > 1
            axes.grid(color="0.85", lw=0.4)
            axes.set_axisbelow(True)
            if not scaled:
                axes.set_yticks([])
        else:
            axes.set_xticks([])

    def _ink(self) -> Any:
        points = [np.empty((0, 2))]
        for mark in self.panel.marks:
            if isinstance(mark, Line | Dots) and len(mark.x):
                xy = self.axes.transData.transform(_thinned(mark).T)
                if isinstance(mark, Dots):
                    points += [xy] * 10
                else:
                    along = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(xy, axis=0).T))])
                    steps = np.linspace(0, along[-1], min(int(along[-1] / 2) + 2, 2000))
                    points.append(np.array([np.interp(steps, along, c) for c in xy.T]).T)
        return np.concatenate(points)

    def write_labels(self) -> None:
        """Once the layout is fixed, since room is measured on the page."""
        left, bottom, right, top = self.axes.bbox.extents
        room = Room((left, bottom, right, top), self._ink(), [], self.axes.axison)
        labels = [mark for mark in self.panel.marks if isinstance(mark, Label)]
        for label in sorted(labels, key=lambda label: label.side == "free"):
            text, size = self.lettering.line(label.words), _POINTS
            x, y = self.axes.transData.transform(label.at)
            lines = [text]
            if label.side == "right" and not self.panel.to_scale:
                end = (
                    right
                    if label.until is None
                    else self.axes.transData.transform((label.until, 0))[0]
                )
                size, lines = fitted(text, min(end, right) - x - 5, size)
            text, ems = "\n".join(lines), max(map(fonts.SANS.width, lines))
            shift = room.place((x, y), (ems * size, size * 1.15 * len(lines)), label.side)
            ground = {"fc": "white", "ec": "none", "pad": 0.3} if self.axes.axison else None
            weight = "bold" if label.strong else "normal"  # matplotlib 3.10 takes no number
            self._write(text, label.at, shift, size=size, weight=weight, bbox=ground)
        for arrow in self.panel.marks:
            if isinstance(arrow, Arrow) and arrow.words:
                upright = arrow.start[0] == arrow.end[0]
                middle = ((arrow.start[0] + arrow.end[0]) / 2, (arrow.start[1] + arrow.end[1]) / 2)
                shift = (-6, 0) if upright else (0, 5.5)
                self._write(self.lettering.line(arrow.words), middle, shift, rotation=90 * upright)

    def _write(
        self, text: str, at: tuple[float, float], shift: tuple[float, float], **style: Any
    ) -> None:
        self.axes.annotate(
            text, at, shift, textcoords="offset points", ha="center", va="center_baseline",
            rotation_mode="anchor", annotation_clip=False, zorder=5, **style,
        )  # fmt: skip


def _inline(svg: str, prefix: str, spoken: str) -> Markup:
    size = re.search(r'width="[^"]+" height="[^"]+" viewBox="[^"]+"', svg)
    assert size is not None
    body = re.sub(
        r"<style.*?</style>", "", svg[svg.index(">", size.end()) + 1 :], count=1, flags=re.DOTALL
    )

    def as_attributes(style: re.Match[str]) -> str:
        """WeasyPrint would parse each style twice, and warn of every SVG property."""
        pairs = (rule.split(": ") for rule in style[1].split("; "))
        return "".join(f' {name}="{value}"' for name, value in pairs)

    def rewritten(tag: re.Match[str]) -> str:
        text = re.sub(r'<g id="[^"]*"', "<g", tag[0]).replace("xlink:href", "href")
        text = text.replace(f"'{fonts.TEXT}', 'STIXGeneral'", f"{fonts.TEXT},{fonts.MATHS}")
        text = re.sub(r' style="([^"]+)"', as_attributes, text)
        return re.sub(r'( id="|href="#|url\(#)', rf"\g<1>{prefix}", text)

    # Only tags are rewritten: between them stands the user's text.
    body = re.sub(r">\s+<(?!/text)", "><", re.sub(r"<[^>]+>", rewritten, body))
    return Markup(f'<svg {size[0]} role="img" aria-label="{escape(spoken)}">{body}')


def _texts(figure: Figure) -> Iterator[Words]:
    for panel in figure.panels:
        yield from (panel.title, panel.x_axis, panel.y_axis)
        for mark in panel.marks:
            if isinstance(mark, Line | Dots):
                yield mark.legend
            elif isinstance(mark, Label | Arrow):
                yield mark.words


def _drawn(figure: Figure, lettering: Lettering) -> str:
    style = ["default", _STYLE | {"font.family": _families()}]
    with matplotlib.style.context(style), warnings.catch_warnings():
        # Missing glyphs are reported for the whole book, by name.
        warnings.simplefilter("ignore", UserWarning)
        canvas = Canvas((WIDTH / 25.4, figure.height / 25.4), dpi=72)
        widths = [panel.width for panel in figure.panels]
        grid = canvas.subplots(
            1, len(widths), squeeze=False, sharey=figure.shared_y, width_ratios=widths
        )
        legend: dict[str, Any] = {}
        painters = [
            _Painter(axes, p, lettering, legend)
            for axes, p in zip(grid[0], figure.panels, strict=True)
        ]
        if legend:
            ems = [fonts.SANS.width(text) + 6 for text in legend]
            room = WIDTH / 25.4 * 72 / _POINTS
            columns = len(ems) if sum(ems) < room else max(int(room / max(ems)), 1)
            canvas.legend(
                list(legend.values()),
                list(legend),
                loc="outside lower center",
                ncols=columns,
                handlelength=3,
            )
        # Laid out once and drawn once: savefig, or a layout engine left set, would do each again.
        surface: Any = FigureCanvasSVG(canvas)
        ConstrainedLayoutEngine().execute(canvas)
        for axes in grid[0]:
            # The layout's last bits vary from run to run, and the SVG's ids are hashes of them.
            left, bottom, width, height = np.round(axes.get_position(original=True).bounds, 8)
            axes.set_position((left, bottom, width, height))
            axes.apply_aspect()
        for painter in painters:
            painter.write_labels()
        svg = io.StringIO()
        surface.print_svg(svg, metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    return lettering.set_symbols(svg.getvalue())


def draw_figure(
    figure: Figure, prefix: str, words: Wording, notations: Iterable[str] = ()
) -> Markup:
    """`notations` are those of the figure's chapter."""
    lettering, spoken = Lettering(words, notations), words.plain(figure.caption)
    svg = recalled(
        lambda: _drawn(figure, lettering),
        *(figure.panels, figure.height, figure.shared_y),
        [lettering.runs(text) for text in _texts(figure)],
        stand_ins={Text: words.plain},
    )
    return recalled(lambda: _inline(svg, prefix, spoken), svg, prefix, spoken)
