"""Lists what a submission has besides the book."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from inputs.text import Text
from reportgen.archive.pages.finding import Binding, spans, stamp_in
from reportgen.archive.pages.reading import Box, Letter, Page

_LONGEST_QUOTE = 200
_PLACES = (
    ("place.bottom_left", "place.bottom", "place.bottom_right"),
    ("place.left", "place.middle", "place.right"),
    ("place.top_left", "place.top", "place.top_right"),
)


@dataclass(frozen=True)
class Addition:
    """All that was put on one page."""

    page: int
    text: str
    traits: tuple[str, ...]  # wording keys: what it does, and where it is


def ninths(frame: Box) -> Iterator[tuple[str, Box]]:
    xs, ys = np.linspace(frame[0], frame[2], 4), np.linspace(frame[1], frame[3], 4)
    for row, names in reversed(list(enumerate(_PLACES))):
        for column, name in enumerate(names):
            yield name, (xs[column], ys[row], xs[column + 1], ys[row + 1])


def added_words(page: Page, extra: Sequence[Letter]) -> str:
    kept = {letter.at for letter in extra}
    drawn = "".join(text if index in kept else " " for index, text in enumerate(page.text))
    words = " ".join(" ".join([drawn, *(note.text for note in page.annotations)]).split())
    return words[:_LONGEST_QUOTE] + "…" * (len(words) > _LONGEST_QUOTE)


def on_pages(additions: Sequence[Addition]) -> Iterator[Text]:
    """Pages that differ only in a whole number, as a page's is, share a line."""
    groups = defaultdict[object, list[Addition]](list)
    for each in additions:
        groups[re.sub(r"(?<![\d.])\d+(?![\d.])", "0", each.text), each.traits].append(each)
    for group in groups.values():
        text = " … ".join(dict.fromkeys((group[0].text, group[-1].text)))
        what = [Text("verify.added_text", text=text)] * bool(text)
        what += map(Text, group[0].traits)
        yield Text("verify.added_to", pages=spans([each.page + 1 for each in group]), what=what)


def whole_pages(binding: Binding, texts: Sequence[str]) -> Iterator[Text]:
    by_hash = defaultdict[str, list[int]](list)
    for index in binding.added:
        stamp = stamp_in([texts[index]])
        by_hash[stamp[1] if stamp else ""].append(index + 1)
    for other, pages in by_hash.items():
        label = "verify.other_book" if other else "verify.added_pages"
        yield Text(label, pages=spans(pages), hash=other)
    if again := set(binding.own) - set(binding.first_copy):
        copied = {binding.own[index] for index in again}
        label = "verify.whole_copy" if len(copied) == binding.book_pages else "verify.part_copy"
        own = spans([page + 1 for page in copied])
        yield Text(label, pages=spans([index + 1 for index in again]), own=own)
