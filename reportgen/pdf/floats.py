"""Moves a figure that does not fit its page, so that text fills the room that it would leave.

It moves only within the text under its own heading.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import takewhile

from reportgen.pdf.flow import Unit

Rectangle = tuple[float, float, float, float]  # left, top, right, bottom
Page = Mapping[str, Rectangle]  # where each anchor is

_FULL = 0.82  # a fuller page is not worth setting again
_SPARSE = 0.72  # an emptier page is worth a figure that is far away, or smaller
_WORTH = 0.08  # of a page, the least that text must fill to go before a figure
_SMALLEST = 0.75  # of a figure's size
_CAPTION = 20  # px
_AHEAD = 40  # units, enough to fill any gap
_LINE = 15  # px, about the least that a line or a row takes
_LINES = ("p", "tr", "img")
_MARGINS = 24  # px, above and below a figure
_HEADINGS = ("h1", "h2", "h3", "h4", "h5")


def _is_heading(unit: Unit) -> bool:
    return unit.block.tag in _HEADINGS


def _under_same_heading(units: Sequence[Unit]) -> list[Unit]:
    """As the first of them."""
    section = units[0].section
    return list(takewhile(lambda unit: unit.section is section and not _is_heading(unit), units))


def _may_follow_figure(units: Sequence[Unit], at: int) -> bool:
    unit = units[at]
    tied = _is_heading(units[at - 1]) or unit.is_check
    return unit.opens_block and not tied


@dataclass(frozen=True)
class Floater:
    frame: Rectangle  # of a page's text
    lay_out: Callable[[Sequence[Unit]], list[Page]]

    def _fill(self, units: Sequence[Unit], page: Page) -> float:
        _, top, _, bottom = self.frame
        lowest = max((page[unit.anchor][3] for unit in units if unit.anchor in page), default=top)
        return (lowest - top) / (bottom - top)

    def _enough(self, text: Sequence[Unit], fill: float) -> Sequence[Unit]:
        """What should overfill the rest of the page, and a unit that the break may depend on."""
        room = (1 - fill) * (self.frame[3] - self.frame[1])
        for count, unit in enumerate(text, 1):
            room -= _LINE * max(sum(part.tag in _LINES for part in unit.element.iter()), 1)
            if room < 0:
                return text[: count + 1]
        return text

    def blocker(self, units: Sequence[Unit], page: Page, following: Page) -> Unit | None:
        """The figure that left `page` part empty by going over to the next."""
        if self._fill(units, page) >= _FULL:
            return None
        over = (u for u in units if u.anchor in following and not _is_heading(u))
        first = next(over, None)
        return first if first and first.floats and first.anchor not in page else None

    def moved(self, units: list[Unit], figure: Unit, pages: Sequence[Page]) -> list[Unit] | None:
        """The units to set instead, or None if nothing helps.

        `pages` are the first that `units` filled; the last of them starts with the figure.
        """
        at, gap = units.index(figure), len(pages) - 2
        own = _under_same_heading(units[at:])
        text = [unit for unit in own if not unit.floats]
        fill = self._fill(units, pages[gap])
        fits, filled = self._fitting(units[:at], text, gap, fill) if text else ([], fill)
        # Where too little follows to fill the page, the figure goes back onto it instead.
        unfilled = len(fits) == len(text) and filled < _FULL
        if unfilled and (earlier := self._room_before(units, at, pages)):
            return [*units[:earlier], figure, *units[earlier:at], *units[at + 1 :]]
        if (unfilled or not fits) and self._shrink(units, at, fill, pages[-1]):
            return units
        if filled - fill < _WORTH:
            return None
        if fill >= _SPARSE and any(unit.row is not None for unit in fits):
            return None  # it would follow the whole of a long table
        rest = (unit for unit in text[len(fits) :] if unit.opens_block)
        stop = units.index(after) if (after := next(rest, None)) else at + len(own)
        # The sort is stable, so figures keep their order.
        return [*units[:at], *sorted(units[at:stop], key=lambda unit: unit.floats), *units[stop:]]

    def _fitting(
        self, before: Sequence[Unit], text: Sequence[Unit], gap: int, fill: float
    ) -> tuple[list[Unit], float]:
        """The text that page `gap` would take in the figure's place, and how full it would be."""
        for ahead in (self._enough(text[:_AHEAD], fill), text[:_AHEAD]):
            trial = [*before, *ahead]
            laid = self.lay_out(trial)
            filled, beyond = laid[: gap + 1], laid[gap + 1 :]
            if len(ahead) == len(text[:_AHEAD]) or any(ahead[-2].anchor in page for page in beyond):
                break
        fits = [unit for unit in ahead if any(unit.anchor in page for page in filled)]
        return fits, self._fill(trial, filled[-1])

    def _shrink(self, units: Sequence[Unit], at: int, fill: float, page: Page) -> bool:
        """`page` starts with the figure, or with the headings that must stay with it."""
        figure = units[at]
        _, top, _, bottom = page[figure.anchor]
        headings = top - self.frame[1] + _MARGINS / 2 if _is_heading(units[at - 1]) else 0
        room = (1 - fill) * (self.frame[3] - self.frame[1]) - _MARGINS - _CAPTION - headings
        picture = figure.block.find("img")
        if picture is None or not _SMALLEST <= room / (bottom - top - _CAPTION) < 1:
            return False
        picture.set("style", f"height:{room:.0f}px")
        return True

    def _room_before(self, units: list[Unit], at: int, pages: Sequence[Page]) -> int | None:
        page, (_, top, _, bottom) = pages[-2], pages[-1][units[at].anchor]
        for before in range(at - 1, 0, -1):
            passed = units[before]
            if passed.floats or _is_heading(passed):
                break
            if units[before - 1].anchor not in {**page, **pages[-1]}:
                break
            place = page.get(units[before].anchor)
            fits = place and place[1] + bottom - top + _MARGINS <= self.frame[3]
            if fits and _may_follow_figure(units, before):
                return before
        return None
