"""Moves a figure that does not fit its page, so that text fills the room that it would leave."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from reportgen.pdf.flow import Unit

Rectangle = tuple[float, float, float, float]  # left, top, right, bottom
Page = Mapping[str, Rectangle]  # where each anchor is

_FULL = 0.82  # a fuller page is not worth setting again
_SPARSE = 0.72  # an emptier page is worth a figure that is far away, or smaller
_SMALLEST = 0.75  # of a figure's size
_CAPTION = 20  # px
_AHEAD = 40  # units, enough to fill any gap
_LINE = 15  # px, about the least that a line or a row takes
_LINES = ("p", "tr", "img")
_MARGINS = 24  # px, above and below a figure
_HEADINGS = ("h1", "h2", "h3", "h4", "h5")


def _may_follow_figure(units: Sequence[Unit], at: int) -> bool:
    unit = units[at]
    tied = units[at - 1].block.tag in _HEADINGS or unit.is_check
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
        over = (u for u in units if u.anchor in following and u.block.tag not in _HEADINGS)
        first = next(over, None)
        return first if first and first.floats and first.anchor not in page else None

    def moved(self, units: list[Unit], figure: Unit, pages: Sequence[Page]) -> list[Unit] | None:
        """The units to set instead, or None if nothing helps.

        `pages` are the first that `units` filled; the last of them starts with the figure.
        """
        at, gap = units.index(figure), len(pages) - 2
        text = [unit for unit in units[at:] if not unit.floats]
        fill = self._fill(units, pages[gap])
        for ahead in (self._enough(text[:_AHEAD], fill), text[:_AHEAD]):
            trial = [*units[:at], *ahead]
            laid = self.lay_out(trial)
            filled, beyond = laid[: gap + 1], laid[gap + 1 :]
            if len(ahead) == len(text[:_AHEAD]) or any(ahead[-2].anchor in page for page in beyond):
                break
        fits = [unit for unit in ahead if any(unit.anchor in page for page in filled)]
        # Where too little follows to fill the page, the figure goes back onto it instead.
        unfilled = len(fits) == len(text) and self._fill(trial, filled[-1]) < _FULL
        if unfilled and (earlier := self._room_before(units, at, pages)):
            return [*units[:earlier], figure, *units[earlier:at], *units[at + 1 :]]
        if fill >= _SPARSE and any(unit.row is not None for unit in fits):
            return None  # it would follow the whole of a long table
        if not fits:
            return units if fill < _SPARSE and self._shrink(figure, fill, pages[-1]) else None
        rest = (unit for unit in text[len(fits) :] if unit.opens_block)
        stop = units.index(after) if (after := next(rest, None)) else len(units)
        # The sort is stable, so figures keep their order.
        return [*units[:at], *sorted(units[at:stop], key=lambda unit: unit.floats), *units[stop:]]

    def _shrink(self, figure: Unit, fill: float, page: Page) -> bool:
        _, top, _, bottom = page[figure.anchor]
        room = (1 - fill) * (self.frame[3] - self.frame[1]) - _MARGINS - _CAPTION
        picture = figure.block.find("img")
        if picture is None or not _SMALLEST <= room / (bottom - top - _CAPTION) < 1:
            return False
        picture.set("style", f"height:{room:.0f}px")
        return True

    def _room_before(self, units: list[Unit], at: int, pages: Sequence[Page]) -> int | None:
        page, (_, top, _, bottom) = pages[-2], pages[-1][units[at].anchor]
        for before in range(at - 1, 0, -1):
            if units[before].floats or units[before - 1].anchor not in {**page, **pages[-1]}:
                break
            place = page.get(units[before].anchor)
            fits = place and place[1] + bottom - top + _MARGINS <= self.frame[3]
            if fits and _may_follow_figure(units, before):
                return before
        return None
