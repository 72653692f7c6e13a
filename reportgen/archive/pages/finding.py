"""Finds a book's own pages among those of a submission."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from inputs.text import Text

_RUN = 6  # characters that are matched together
_ALIKE = 0.5  # the share of a page's text by which it is still known
_STAMP = re.compile(r"reportgen\s*(\d+\.\d+\.\d+)\D{0,30}?\b([0-9a-f]{12})")


def squeezed(text: str) -> str:
    """Without white space, which depends on who extracts the text."""
    return "".join(text.split())


def stamp_in(texts: Sequence[str]) -> tuple[str, str] | None:
    """The release and the start of the input hash, as most of the pages carry them."""
    stamps = Counter(stamp for text in texts for stamp in _STAMP.findall(text))
    return stamps.most_common(1)[0][0] if stamps else None


def spans(numbers: Sequence[int]) -> list[str]:
    """1, 2, 3, 7 as 1–3 and 7."""
    known = set(numbers)
    firsts, lasts = (sorted(n for n in known if n + step not in known) for step in (-1, 1))
    return [str(a) if a == b else f"{a}–{b}" for a, b in zip(firsts, lasts, strict=True)]


@dataclass(frozen=True)
class Binding:
    """Pages are counted from 0."""

    own: dict[int, int]  # a page of the file → the page of the book that it is
    book_pages: int
    file_pages: int

    def name(self, index: int) -> Text:
        if self.own[index] == index:
            return Text("verify.page", page=index + 1)
        return Text("verify.bound_page", page=index + 1, own=self.own[index] + 1)

    @property
    def added(self) -> list[int]:
        return [index for index in range(self.file_pages) if index not in self.own]

    @cached_property
    def first_copy(self) -> list[int]:
        """The file's pages in the book's order, each page of the book once."""
        chosen = list[int]()
        for page in sorted(set(self.own.values())):
            copies = sorted(index for index, own in self.own.items() if own == page)
            later = (index for index in copies if not chosen or index > chosen[-1])
            chosen.append(next(later, copies[0]))
        return chosen

    def faults(self) -> Iterator[Text]:
        if missing := set(range(self.book_pages)).difference(self.own.values()):
            pages = spans([page + 1 for page in missing])
            yield Text("verify.pages_missing", pages=pages, count=self.book_pages)
        for before, index in pairwise(self.first_copy):
            if index < before:
                yield Text("verify.out_of_order", page=self.name(index), other=self.name(before))


def _runs(text: str) -> set[str]:
    return {text[at : at + _RUN] for at in range(len(text) - _RUN + 1)}


def _likest(text: str, expected: Sequence[set[str]]) -> tuple[float, int]:
    runs = _runs(text)
    # Of two that it holds whole, it is the longer.
    share, _, page = max(
        (len(runs & own) / max(len(own), 1), len(own), page) for page, own in enumerate(expected)
    )
    return share, page


def by_text(found: Sequence[str], expected: Sequence[str], input_hash: str) -> Binding:
    """A second copy of a page is the book's too if it has the book's hash, and so is checked."""
    found, expected = list(map(squeezed, found)), list(map(squeezed, expected))
    own = {i: i for i, (a, b) in enumerate(zip(found, expected, strict=False)) if a == b}
    runs = list(map(_runs, expected)) if len(own) < len(found) else []
    guesses = ((*_likest(text, runs), i) for i, text in enumerate(found) if i not in own)
    for share, page, index in sorted(guesses, reverse=True):
        if share >= _ALIKE and (page not in own.values() or input_hash in found[index]):
            own[index] = page
    return Binding(dict(sorted(own.items())), len(expected), len(found))


def by_feet(found: Sequence[str], input_hash: str) -> Binding | None:
    """By the `n / N` that follows the hash at each foot. None if no page has it."""
    foot = re.compile(rf"{re.escape(input_hash)}.*(?<!\d)(\d{{1,4}}) ?/ ?(\d{{1,4}})(?!\d)")
    feet = {index: match for index, text in enumerate(found) if (match := foot.search(text))}
    if not feet:
        return None
    count = max(int(match[2]) for match in feet.values())
    own = {index: int(match[1]) - 1 for index, match in feet.items()}
    # An office's style may leave the cover without a foot.
    index, page = next(iter(own.items()))
    if page == 1 and index and input_hash in found[index - 1]:
        own = {index - 1: 0} | own
    return Binding(own, count, len(found))
