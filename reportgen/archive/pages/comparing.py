"""Compares a submission's pages with a book's, and tells a change from an addition."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher

import numpy as np
from pypdfium2 import raw

from inputs.text import Text
from reportgen.archive.pages.finding import Binding, spans, squeezed
from reportgen.archive.pages.pictures import Pictures
from reportgen.archive.pages.reading import Box, Letter, Page, Pdf, Placing, overlap

EQUATION = re.compile(r"\]\s*(\(A?\d+\.\d+\))")  # its number follows its source's closing bracket
_CONTEXT = 14  # letters
_IN_PLACE, _IN_ITS_STEAD = 0.4, 4.0  # points
_HEAD, _FOOT = 46.0, 52.0  # points of margin, in which our own style puts no calculation
_SCALES = 0.45, 2.1  # of a page that was fitted to other paper
_LONGEST_QUOTE = 60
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
    places: tuple[str, ...]  # wording keys
    has_field: bool
    on_text: bool


def _placing(found: Page, expected: Page) -> Placing:
    """From the longest run of letters that the two share, and the farthest letter known with it."""
    ours, theirs = squeezed(expected.text), squeezed(found.text)
    if (at := theirs.find(ours)) >= 0:
        blocks = [(0, at, len(ours))]
    else:
        matched = SequenceMatcher(None, ours, theirs).get_matching_blocks()
        blocks = [max(matched, key=lambda block: block.size)]
    pairs = [
        (expected.letters[a + i].origin, found.letters[b + i].origin)
        for a, b, size in blocks
        for i in range(size)
    ]
    was, now = np.array(pairs or [(0j, 0j)]).T
    if np.abs(now - was).max() < 1e-3 or not (spread := was - was.mean()).any():
        return Placing()
    turn = complex(np.vdot(spread, now) / np.vdot(spread, spread))
    placing = Placing(turn, complex(now.mean() - turn * was.mean()))
    fits = np.abs(turn * was + placing.shift - now).max() < _IN_PLACE
    return placing if fits and _SCALES[0] < abs(turn) < _SCALES[1] else Placing()


def _pair(
    found: Sequence[Letter], expected: Sequence[Letter]
) -> tuple[list[Letter], list[Letter], float]:
    """The letters that are missing, those that are extra, and how far any other has moved."""
    if found == expected:
        return [], [], 0.0
    free = defaultdict[tuple[str, int], list[Letter]](list)
    for letter in found:
        free[letter.text, round(letter.origin.imag)].append(letter)
    missing, farthest = [], 0.0
    for letter in expected:
        line = round(letter.origin.imag)
        near = [
            (abs(other.origin - letter.origin), other.at, other, row)
            for row in (free[letter.text, line + step] for step in (0, -1, 1))
            for other in row
        ]
        if near and (best := min(near))[0] < _IN_PLACE:
            best[3].remove(best[2])
            farthest = max(farthest, best[0])
        else:
            missing.append(letter)
    extra = sorted((letter for row in free.values() for letter in row), key=lambda x: x.at)
    return missing, extra, farthest


def where(page: Page, letter: Letter) -> Text | str:
    numbers = EQUATION.findall(page.text[: letter.at + 1])
    return Text("verify.near", number=numbers[-1]) if numbers else ""


def _around(page: Page, letter: Letter) -> list[Letter]:
    at = page.letters.index(letter)
    return page.letters[max(at - _CONTEXT, 0) : at + _CONTEXT]


def quoted(page: Page, letter: Letter) -> str:
    return "".join(each.text for each in _around(page, letter))


def _as_found(page: Page, missing: Sequence[Letter], extra: Sequence[Letter]) -> str:
    def shown(letter: Letter) -> str:
        if letter not in missing:
            return letter.text
        near = [(abs(other.origin - letter.origin), other.text) for other in extra]
        distance, text = min(near, default=(_IN_ITS_STEAD, ""))
        return text if distance < _IN_ITS_STEAD else "□"

    return "".join(map(shown, _around(page, missing[0])))


def _ninths(frame: Box) -> Iterator[tuple[str, Box]]:
    xs, ys = np.linspace(frame[0], frame[2], 4), np.linspace(frame[1], frame[3], 4)
    for row, names in reversed(list(enumerate(_PLACES))):
        for column, name in enumerate(names):
            yield name, (xs[column], ys[row], xs[column + 1], ys[row + 1])


def _words_of(page: Page, extra: Sequence[Letter]) -> str:
    kept = {letter.at for letter in extra}
    drawn = "".join(text if index in kept else " " for index, text in enumerate(page.text))
    words = " ".join([drawn, *(note.text for note in page.annotations)]).split()
    return " ".join(words)[:_LONGEST_QUOTE]


@dataclass(frozen=True)
class Comparison:
    found: Pdf
    expected: Pdf
    binding: Binding
    usual_margins: bool
    in_place: bool = False  # `expected` is the same file, less what is plainly not the book's

    def _body(self, frame: Box) -> Box:
        head, foot = (_HEAD, _FOOT) if self.usual_margins else (0, 0)
        return frame[0], frame[1] + foot, frame[2], frame[3] - head

    def _views(self, found: Page, expected: Page, placing: Placing, moved: bool) -> list[Pictures]:
        """On screen and on paper, which a PDF can make differ; only those that show a change."""
        right = expected.picture(expected.box, Placing())
        screen, paper = (
            found.picture(expected.box, placing, raw.FPDF_ANNOT | flag)
            for flag in (0, raw.FPDF_PRINTING)
        )
        shown = [screen] if np.array_equal(screen, paper) else [screen, paper]
        return [
            Pictures(picture, right, expected.box, moved)
            for picture in shown
            if not np.array_equal(picture, right)
        ]

    def _page(self, index: int, found: Page, expected: Page) -> Text | Addition | None:
        name, body = self.binding.name(index), self._body(expected.box)
        placing = _placing(found, expected)
        visible = [x for x in found.letters if overlap(x.box, found.box)]
        # Where there is no record, text outside the page may be what was cropped away.
        due = [x for x in expected.letters if self.in_place or overlap(x.box, expected.box)]
        if placing != Placing():
            visible = [x._replace(origin=placing.back(x.origin)) for x in visible]
        missing, extra, shift = _pair(visible, due)
        if missing:
            return Text(
                "verify.page_text",
                page=name,
                where=where(expected, missing[0]),
                found=_as_found(expected, missing, extra),
                expected=quoted(expected, missing[0]),
            )
        letters = [letter for letter in expected.letters if overlap(letter.box, body)]
        notes = [(note, placing.box_back(note.box)) for note in found.annotations]
        for box in (box for note, box in notes if note.varies):
            if under := next((letter for letter in letters if overlap(letter.box, box)), None):
                near, text = where(expected, under), quoted(expected, under)
                return Text("verify.field_on_text", page=name, where=near, text=text)
        views = self._views(found, expected, placing, shift > 1e-3 or placing != Placing())
        touched = [(view, letter) for view in views for letter in view.touched(letters)]
        if spoilt := next((letter for view, letter in touched if view.spoils(letter)), None):
            near, text = where(expected, spoilt), quoted(expected, spoilt)
            return Text("verify.painted_over", page=name, where=near, text=text)
        # A seal on white ground may well break a rule of the cover.
        if self.binding.own[index] and any(view.erases(body) for view in views):
            return Text("verify.page_picture", page=name)
        boxes = [box for _, box in notes if box[0] < box[2]]
        places = tuple(
            place
            for place, ninth in _ninths(expected.box)
            if any(view.changes(ninth) for view in views) or any(overlap(ninth, b) for b in boxes)
        )
        text = _words_of(found, extra)
        if not (places or text):
            return None
        has_field = any(note.is_field for note, _ in notes)
        return Addition(index, text, places, has_field, bool(touched))

    def findings(self) -> Iterator[Text | Addition]:
        """The first difference on each page, or else what was added to it."""
        yield from self.binding.faults()
        for index, own in self.binding.own.items():
            twin = index if self.in_place else own
            with self.found.page(index) as found, self.expected.page(twin) as expected:
                finding = self._page(index, found, expected)
            if finding:
                yield finding


def listed(additions: Sequence[Addition]) -> Iterator[Text]:
    """Pages that differ only in a number share a line."""
    groups = defaultdict[object, list[Addition]](list)
    for each in additions:
        groups[re.sub(r"\d+", "0", each.text), each.places, each.has_field, each.on_text].append(
            each
        )
    for group in groups.values():
        first = group[0]
        what = [Text("verify.added_text", text=first.text) if first.text else Text("verify.a_mark")]
        what += [Text("verify.a_field")] * first.has_field + [
            Text("verify.on_text")
        ] * first.on_text
        what += map(Text, first.places)
        yield Text("verify.added_to", pages=spans([each.page + 1 for each in group]), what=what)
