"""Sets a book's pages, and numbers them.

The pages are set with bare margins. Heads and feet come last, since only then is `n / N` known.
So do the page numbers that lead from the body to the appendix and back, into room left for them.
"""

from collections.abc import Sequence
from contextlib import closing
from typing import Any
from xml.etree.ElementTree import Element, SubElement

from reportgen.language.wording import Wording
from reportgen.pdf import flow
from reportgen.pdf.batches import Batches, Hidden
from reportgen.pdf.floats import Rectangle
from reportgen.pdf.flow import ANCHOR
from reportgen.pdf.press import Leaf, Press
from reportgen.pdf.sharing import Sharing
from reportgen.results.errors import OutputError
from reportgen.running import progress

_MOST_TRIES = 4


def _numbers(pages: Sequence[Any]) -> dict[str, int]:
    numbered = reversed(list(enumerate(pages, 1)))  # so that an anchor's first page wins
    return {anchor: number for number, page in numbered for anchor in page.anchors}


def _margins(press: Press, book: Sequence[Leaf], frame: Rectangle) -> Element:
    """Pages with only what had to wait for the last page."""
    tree, main = flow.blank_pages(press.root, len(book))
    numbers = _numbers(book)
    links = press.root.iterfind(".//a[@class='later']")
    targets = {link.get(ANCHOR): link.get("href", "")[1:] for link in links}
    for leaf, blank in zip(book, main, strict=True):
        blank.set("data-head", leaf.head)
        for name, (left, top, _, _) in leaf.blanks.items():
            place = f"left:{left - frame[0]:.2f}px;top:{top - frame[1]:.2f}px"
            number = SubElement(blank, "span", {"class": "later", "style": place})
            number.text = f"p.{numbers.get(targets[name], '')}"
    return tree


def _book(batches: Batches, sharing: Sharing, words: Wording) -> list[Leaf]:
    body, front = sharing.body(), sharing.front_outline()
    numbered = batches.others[len(batches.unnumbered) :]
    for _ in range(_MOST_TRIES):
        known = _numbers([*front, *body])
        back = [leaf for run in numbered for leaf in batches.leaves(run, known)]
        assumed = _numbers([*front, *body, *back])
        front = list(batches.leaves(batches.front, assumed))
        # The numbers themselves can push a line of the contents onto a new page.
        if _numbers(book := [*front, *body, *back]) == assumed:
            return book
    raise OutputError(words("output.not_drawn", cause=words("book.contents")))


def paginate(press: Press, words: Wording) -> list[Leaf]:
    batches = Batches(press)
    with closing(Sharing(press, batches)) as sharing:
        try:
            book = _book(batches, sharing, words)
        except Hidden as hidden:
            raise OutputError(words("output.hidden", count=hidden.args[0])) from None
        progress.report("progress.finishing", 0, 2)
        margins = press.lay_out(_margins(press, book, batches.frame))
        for leaf, page in zip(book, margins, strict=True):
            leaf.underlay(press.paint(page))
        sharing.place_figures()
    progress.report("progress.finishing", 1, 2)
    return book
