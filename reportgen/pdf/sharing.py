"""Shares a book's runs of pages and its figures with a worker. The file is the same without one.

The worker hands back only what needs nothing of its own: no image, no glyph that is not enrolled,
no warning. All else is done again here, in the book's order, and so is reported as usual.
"""

import gc
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

from reportgen.book.resources import Printout
from reportgen.pdf import engine
from reportgen.pdf.batches import Batches, Hidden
from reportgen.pdf.press import Leaf, Press
from reportgen.running import progress
from reportgen.running.worker import Worker

WORTH_SHARING = 3000  # elements, which take as long to set as a worker takes to start
_FIGURE = 700  # elements, which take as long to set as a figure takes to draw and paint
_FRONT = -1

Job = int | str  # a run by its place, or a figure by its address


class _Shop:
    """The worker's own press."""

    def __init__(self, printout: Printout) -> None:
        gc.disable()
        self._press = Press(printout)
        self._press.enrol()
        self._batches = Batches(self._press)

    def _do(self, job: Job) -> Any:
        if isinstance(job, str):
            return self._press.portable_figure(job), self._press.printout.figures[job].drawn
        if job == _FRONT:
            return self._batches.front_outline()
        return self._press.portable_pages(self._batches.leaves(self._batches.others[job], {}))

    def __call__(self, job: Job) -> Any:
        result = None
        with engine.complaints() as complaints, suppress(Hidden):
            result = self._do(job)
        gc.collect(0)
        return None if complaints else result


def _without_symbols(printout: Printout) -> Printout:
    """A symbol would bring the whole calculation with it."""
    drawings = {
        url: replace(each, spots=[replace(spot, symbol=None) for spot in each.spots])
        for url, each in printout.drawings.items()
    }
    return replace(printout, drawings=drawings)


class Sharing:
    def __init__(self, press: Press, batches: Batches) -> None:
        self._press, self._batches = press, batches
        printout = press.printout
        self._figures = printout.figures
        self._forms: dict[str, Any] = {}  # painted out of turn
        ours = {*printout.drawings, *printout.figures}
        runs = [
            place
            for place, run in enumerate(batches.unnumbered)
            if place and all(i.get("src") in ours for unit in run for i in unit.element.iter("img"))
        ]
        work = sum(unit.size for place in runs for unit in batches.others[place])
        jobs: list[Job] = []
        if work + _FIGURE * len(self._figures) >= WORTH_SHARING:
            press.enrol()  # whether or not there will be a worker
            jobs = [*runs[::-1], _FRONT, *reversed(self._figures)]
        self._worker = Worker(
            partial(_Shop, _without_symbols(printout) if jobs else printout), jobs
        )

    @cached_property
    def _twin(self) -> Press:
        return self._press.twin()

    def _answer(self, job: Job) -> Any:
        """Paints figures for as long as it has to wait."""
        for url in self._figures:
            if self._worker.is_at(job) and url not in self._forms and self._worker.claim(url):
                self._forms[url] = self._twin.portable_figure(url)
                gc.collect(0)
        return self._worker.answer(job)

    def body(self) -> list[Leaf]:
        leaves: list[Leaf] = []
        for place, run in enumerate(self._batches.unnumbered):
            if signature := self._answer(place):
                leaves += self._press.bind(signature)
                self._batches.count(run)
            else:
                leaves += self._batches.leaves(run, {})
        return leaves

    def front_outline(self) -> list[Leaf]:
        return self._answer(_FRONT) or self._batches.front_outline()

    def place_figures(self) -> None:
        for done, (url, picture) in enumerate(self._figures.items()):
            progress.report("progress.finishing", done, len(self._figures))
            form, picture.drawn = self._worker.answer(url) or (self._forms.get(url), picture.drawn)
            self._press.place(url, form or self._press.paint_figure(url))
            gc.collect(0)

    def close(self) -> None:
        self._worker.close()
