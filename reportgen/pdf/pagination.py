"""Sets a book's pages a batch at a time, and numbers them.

The pages are set with bare margins. Heads and feet come last, since only then is `n / N` known.
"""

import gc
from collections.abc import Iterator, Sequence
from typing import Any

from reportgen.language.wording import Wording
from reportgen.pdf import flow
from reportgen.pdf.flow import Unit
from reportgen.pdf.press import Leaf, Press
from reportgen.results.errors import OutputError
from reportgen.running import progress

_MARGIN_BOXES = (
    *(f"{y}-{x}" for y in ("top", "bottom") for x in ("left", "center", "right")),
    *(f"{y}-{x}-corner" for y in ("top", "bottom") for x in ("left", "right")),
    *(f"{x}-{y}" for x in ("left", "right") for y in ("top", "middle", "bottom")),
)
_NO_CONTENT = "".join(f"@{box} {{content: none !important}}" for box in _MARGIN_BOXES)
_NO_PAINT = "border-color: transparent !important; background: none !important;"
_BARE_MARGINS = f"@page {{{_NO_PAINT} {_NO_CONTENT}}}"
_MOST_TRIES = 4


class _Batches:
    def __init__(self, press: Press, words: Wording) -> None:
        self._press = press
        self._words = words
        self._bare = press.css(_BARE_MARGINS)
        self.front, *self.others = flow.runs_of(press.root)
        self._total = sum(unit.size for run in self.others for unit in run)
        self._done = 0

    def pages(self, run: Sequence[Unit]) -> Iterator[Any]:
        # A blank page in front keeps the cover's `@page :first` from the other batches.
        units, size, blanks = run, flow.BATCH, int(run is not self.front)
        while units:
            batch = flow.batch_of(units, size)
            tree = flow.page_tree(self._press.root, batch, blanks)
            pages = self._press.lay_out(tree, self._bare)[blanks:]
            anchors = [set(page.anchors) for page in pages]
            needed = {anchor for unit in batch for anchor in unit.must_show}
            if hidden := needed.difference(*anchors):
                raise OutputError(self._words("output.hidden", count=len(hidden)))
            kept, used = len(pages), len(batch)
            if used < len(units):
                kept, used = flow.last_clean_break(batch, anchors)
            yield from pages[:kept]
            self._done += sum(unit.size for unit in units[:used]) * (run is not self.front)
            progress.report("progress.pages", min(self._done, self._total), self._total)
            if used:
                units, size, blanks = units[used:], flow.BATCH, 1
            else:  # no page ended between two units
                size *= 2
            del pages
            gc.collect(0)

    def leaves(self, run: Sequence[Unit], numbers: dict[str, int]) -> list[Leaf]:
        """`numbers` gives the page of each anchor that is known so far."""
        for unit in run:
            for link in unit.element.iter("a"):
                link.set("data-page", str(numbers.get(link.get("href", "")[1:], "")))
        return list(map(self._press.paint, self.pages(run)))


def _numbers(pages: Sequence[Any]) -> dict[str, int]:
    numbered = reversed(list(enumerate(pages, 1)))  # so that an anchor's first page wins
    return {anchor: number for number, page in numbered for anchor in page.anchors}


def paginate(press: Press, words: Wording) -> list[Leaf]:
    batches = _Batches(press, words)
    chapters = [run for run in batches.others if run[0].section.get("class") == "sheet"]
    body = [leaf for run in chapters for leaf in batches.leaves(run, {})]
    # Only to count its pages, which all other numbers follow.
    front = list(map(press.outline, batches.pages(batches.front)))
    for _ in range(_MOST_TRIES):
        known = _numbers([*front, *body])
        back = [
            leaf for run in batches.others[len(chapters) :] for leaf in batches.leaves(run, known)
        ]
        assumed = _numbers([*front, *body, *back])
        front = batches.leaves(batches.front, assumed)
        # The numbers themselves can push a line of the contents onto a new page.
        if _numbers(book := [*front, *body, *back]) == assumed:
            break
    else:
        raise OutputError(words("output.not_drawn", cause=words("book.contents")))
    progress.report("progress.finishing", 0, 2)
    margins = press.lay_out(flow.blank_pages(press.root, len(book))[0])
    for leaf, page in zip(book, margins, strict=True):
        leaf.underlay(press.paint(page))
    progress.report("progress.finishing", 1, 2)
    return book
