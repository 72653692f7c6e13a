"""Sets a book's runs of pages with bare margins, a batch at a time."""

import gc
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any
from xml.etree.ElementTree import SubElement

from reportgen.pdf import flow
from reportgen.pdf.floats import Floater, Page, Rectangle
from reportgen.pdf.flow import ANCHOR, Unit
from reportgen.pdf.press import Leaf, Press
from reportgen.running import progress

_MARGIN_BOXES = (
    *(f"{y}-{x}" for y in ("top", "bottom") for x in ("left", "center", "right")),
    *(f"{y}-{x}-corner" for y in ("top", "bottom") for x in ("left", "right")),
    *(f"{x}-{y}" for x in ("left", "right") for y in ("top", "middle", "bottom")),
)
_NO_CONTENT = "".join(f"@{box} {{content: none !important}}" for box in _MARGIN_BOXES)
_NO_PAINT = "border-color: transparent !important; background: none !important;"
_BARE_MARGINS = f"@page {{{_NO_PAINT} {_NO_CONTENT}}}"
_MOST_MOVES = 3  # of one figure


class Hidden(Exception):
    """A style hides this many parts of the calculation."""


class Batches:
    def __init__(self, press: Press) -> None:
        self._press = press
        self._bare = press.css(_BARE_MARGINS)
        flow.share_styles(press.root)
        self.front, *self.others = flow.runs_of(press.root)
        self._total = sum(unit.size for run in self.others for unit in run)
        self._done = 0
        self.frame = self._frame()
        self._floater = Floater(self.frame, self._anchors)
        self._moves: Counter[Unit] = Counter()

    def _frame(self) -> Rectangle:
        """Where a page's text may stand, which an office's style can change."""
        tree, main = flow.blank_pages(self._press.root, 2)
        SubElement(main[1], "div", {"class": "frame", ANCHOR: "frame"})
        page = self._press.lay_out(tree, self._bare)[-1]
        frame: Rectangle = page.anchors.get("frame", (0, 0, page.width, page.height))
        return frame

    def _anchors(self, units: Sequence[Unit]) -> list[Page]:
        tree = flow.page_tree(self._press.root, units, 1)
        return [page.anchors for page in self._press.lay_out(tree, self._bare)[1:]]

    def _floated(
        self, units: Sequence[Unit], batch: Sequence[Unit], pages: Sequence[Page]
    ) -> tuple[int, int, list[Unit]] | None:
        """At the first gap that a figure leaves: the pages and units before it, and a new order."""
        for gap in range(len(pages) - 1):
            figure = self._floater.blocker(batch, pages[gap], pages[gap + 1])
            if figure and self._moves[figure] < _MOST_MOVES:
                kept, used = flow.last_clean_break(batch, list(map(set, pages[: gap + 1])))
                rest = list(units[used:])
                if moved := self._floater.moved(rest, figure, pages[kept : gap + 2]):
                    self._moves[figure] += 1
                    return kept, used, [*units[:used], *moved]
        return None

    def count(self, done: Sequence[Unit]) -> None:
        self._done += sum(unit.size for unit in done)
        progress.report("progress.pages", min(self._done, self._total), self._total)

    def pages(self, run: Sequence[Unit]) -> Iterator[Any]:
        # A blank page in front keeps the cover's `@page :first` from the other batches.
        units, size, blanks = run, flow.BATCH, int(run is not self.front)
        tried: set[Unit] = set()
        while units:
            batch = flow.batch_of(units, size, tried)
            ends_at_figure = any(unit.floats and unit not in tried for unit in batch)
            tried.update(batch)
            tree = flow.page_tree(self._press.root, batch, blanks)
            pages = self._press.lay_out(tree, self._bare)[blanks:]
            anchors = [set(page.anchors) for page in pages]
            needed = {anchor for unit in batch for anchor in unit.must_show}
            if hidden := needed.difference(*anchors):
                raise Hidden(len(hidden))
            kept, used = len(pages), len(batch)
            floated = run is not self.front and self._floated(
                units, batch, [page.anchors for page in pages]
            )
            if floated:
                kept, used, units = floated
            elif used < len(units):
                kept, used = flow.last_clean_break(batch, anchors)
            yield from pages[:kept]
            self.count(units[:used] if run is not self.front else ())
            if used:
                units, size, blanks = units[used:], flow.BATCH, 1
            elif not (floated or ends_at_figure):  # no page ended between two units
                size *= 2
            del pages
            gc.collect(0)

    def leaves(self, run: Sequence[Unit], numbers: dict[str, int]) -> Iterator[Leaf]:
        """`numbers` gives the page of each anchor that is known so far."""
        for unit in run:
            for link in unit.element.iter("a"):
                link.set("data-page", str(numbers.get(link.get("href", "")[1:], "")))
        for leaf in map(self._press.paint, self.pages(run)):
            leaf.head = run[0].section.get("data-head", "")
            yield leaf

    def front_outline(self) -> list[Leaf]:
        """Only to count its pages, which all other numbers follow."""
        return list(map(self._press.outline, self.pages(self.front)))

    @property
    def unnumbered(self) -> list[list[Unit]]:
        """The runs that need no page's number: all but one with the office's closing pages."""
        return [run for run in self.others if "data-free" not in run[-1].section.attrib]
