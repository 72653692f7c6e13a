"""A figure's scales and labels, read back from its SVG."""

import re
from itertools import combinations, pairwise
from xml.etree.ElementTree import fromstring

import numpy as np
import pytest
from helpers import KINDS, example, run
from hypothesis import given
from hypothesis import strategies as st

from calc.tracing.figure import Disc, Dots, Figure, Label, Line, Panel, box
from inputs.text import Text
from reportgen.book.document import Document
from reportgen.book.figures.plot import draw_figure
from reportgen.book.fonts import SANS
from reportgen.language.wording import Wording


def drawn(*panels, **more):
    figure = Figure(Text("book.item"), list(panels), **more)
    return fromstring(draw_figure(figure, "f", Wording("en")))


def runs(svg, wanted):
    """The straight runs of the paths with these attributes."""
    paths = (x for x in svg.iter("path") if wanted(x.attrib))
    return [
        np.array(re.findall(r"(-?[\d.]+) (-?[\d.]+)", run), float)
        for path in paths
        for run in path.get("d").split("M")[1:]
    ]


def curves(svg):
    return runs(svg, lambda x: float(x.get("stroke-width", 0)) >= 1 and "l" not in x["d"])


def labels(svg):
    grounds = runs(svg, lambda x: x.get("stroke") == "none")
    return [(*corners.min(axis=0), *corners.max(axis=0)) for corners in grounds]


def covers(label, curve):
    points = np.concatenate([np.linspace(a, b, 400) for a, b in pairwise(curve)])
    return ((points > label[:2]) & (points < label[2:])).all(axis=1).any()


def numbers(svg):
    """Each number of an axis, with the middle of its text."""
    for text in svg.iter("text"):
        if re.fullmatch(r"[−\d.e+]+", text.text or ""):
            x = float(text.get("x")) + 7.5 * SANS.width(text.text) / 2
            yield float(text.text.replace("−", "-")), x, float(text.get("y")) - 0.37 * 7.5


@given(st.floats(-10, 10), st.floats(0.01, 10), st.integers(-9, 9), st.booleans())
def test_the_numbers_of_both_axes_stand_where_a_line_has_those_values(start, size, power, down):
    ends = np.array([start, start + size]) * 10.0**power
    svg = drawn(Panel([Line(ends, ends)], "x", "y", y_range=tuple(ends[::-1]) if down else None))
    ((first, last),) = curves(svg)
    found = list(numbers(svg))
    lowest = max(y for _, _, y in found)
    assert 2 <= sum(y == lowest for _, _, y in found) <= len(found) - 2
    assert (first[1] < last[1]) == down
    for value, x, y in found:
        place = first + (last - first) * (value - ends[0]) / (ends[1] - ends[0])
        assert (x - place[0] if y == lowest else y - place[1]) == pytest.approx(0, abs=0.1)


def test_a_drawing_keeps_its_proportions_and_panels_share_their_depth():
    svg = drawn(Panel([box(0, 300, 0, 100, "concrete"), Disc((0, 0), 5, "white")], to_scale=True))
    width, height = np.ptp(runs(svg, lambda x: x.get("fill") == "#e0e0e0")[0], axis=0)
    assert (width / height, list(numbers(svg))) == (pytest.approx(3, rel=1e-3), [])
    panels = (Panel([Line((0, 1), (1, depth))], "x", "z") for depth in (2, 3))
    short, long = curves(drawn(*panels, shared_y=True))
    assert np.ptp(long[:, 1]) == pytest.approx(2 * np.ptp(short[:, 1]), abs=0.05)


def test_a_line_breaks_where_it_has_no_value_and_is_cut_at_its_frame():
    line = Line((0, 1, 2, 3, 4), (0, 1, np.nan, 1, 1e12))
    svg = drawn(Panel([line, Dots((), ()), Dots((np.nan,), (1,))], "x", "y", y_range=(0, 2)))
    assert [len(run) for run in curves(svg)] == [2, 2]
    assert svg.find(".//g[@clip-path]/path") is not None


@pytest.mark.parametrize("marks", [[], [Dots((0,), (0,))], [Line((5, 5), (7, 7))]])
def test_a_panel_with_no_extent_still_has_scales(marks):
    assert len(list(numbers(drawn(Panel(marks, "x", "y"))))) > 4


def test_a_label_with_no_room_beside_its_point_is_led_to_a_clear_place():
    fence = [Line((x, x), (0, 6)) for x in np.linspace(0, 10, 30)]
    svg = drawn(Panel([*fence, Label((5, 3), "the governing point")], "x", "y", y_range=(0, 10)))
    (label,) = labels(svg)
    assert not any(covers(label, curve) for curve in curves(svg))
    ((_, end),) = runs(svg, lambda x: x.get("stroke-width") == "0.4" and "stroke" not in x)
    assert end[1] == pytest.approx(label[3], abs=0.02)


@pytest.mark.parametrize("kind", KINDS)
def test_no_free_label_of_an_example_covers_a_curve_or_another_label(kind):
    for picture in Document.of(run(example(kind)))._pictures:
        marks = [mark for panel in picture.figure.panels for mark in panel.marks]
        if any(isinstance(mark, Label) and mark.side == "right" for mark in marks):
            continue  # a boring log, whose every N stands by its own point
        svg = fromstring(picture.svg())
        assert not any(covers(label, curve) for label in labels(svg) for curve in curves(svg))
        for a, b in combinations(labels(svg), 2):
            assert min(a[2], b[2]) <= max(a[0], b[0]) or min(a[3], b[3]) - max(a[1], b[1]) < 1
