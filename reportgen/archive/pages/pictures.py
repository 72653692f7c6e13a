"""Tells, in two pictures of a page, what was only added from what hides or changes the book."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np
from numpy.typing import NDArray
from pypdfium2 import raw
from scipy import ndimage

from reportgen.archive.pages.reading import SCALE, Box, Letter, Page, Picture, Placing

Mask = NDArray[np.bool_]

# Differences of shade, out of 255.
_SEEN = 24
_STRONG = 90
_TINT = 70  # between two colours of one pixel; with less it is grey
_BLACK = 125  # the lightest that passes for the book's own ink

_BESIDE = 5.0  # points within which one more digit or a sign would be read with a number
_UNDERLINE = 2.0  # points above the foot of a letter that a line under it may reach
_FAINTEST = 0.2  # of its contrast, at which a letter can still be read
_MOST_COVERED, _MOST_SEALED = (
    0.25,
    0.85,
)  # of a letter's ink: under grey or white, and under any colour
_SPECK = 2  # pixels


def _window(frame: Box, box: Box, wider: float = 0.0) -> tuple[slice, slice]:
    rows = SCALE * (frame[3] - box[3]) - 1, SCALE * (frame[3] - box[1]) + 2
    columns = SCALE * (box[0] - wider - frame[0]) - 1, SCALE * (box[2] + wider - frame[0]) + 2
    top, bottom, left, right = (max(int(at), 0) for at in (*rows, *columns))
    return slice(top, bottom), slice(left, right)


def _colours(picture: Picture) -> list[Picture]:
    return [picture[..., colour] for colour in range(3)]


def _tinted(picture: Picture) -> Mask:
    most, least = (reduce(pick, _colours(picture)) for pick in (np.maximum, np.minimum))
    return np.asarray(most - least > _TINT)


def _grey(picture: Picture) -> NDArray[np.int16]:
    return (picture[..., 0].astype(np.int16) + picture[..., 1] + picture[..., 2]) // 3


@dataclass(frozen=True)
class Pictures:
    found: Picture
    expected: Picture
    frame: Box
    moved: bool  # then an edge may fall in the next pixel

    def _span(self, picture: Picture) -> tuple[NDArray[np.int16], NDArray[np.int16]]:
        """The darkest and the lightest that each pixel may stand for."""
        grey = _grey(picture)
        if not self.moved:
            return grey, grey
        return ndimage.minimum_filter(grey, 3), ndimage.maximum_filter(grey, 3)

    @cached_property
    def _shifts(self) -> tuple[NDArray[np.int16], NDArray[np.int16]]:
        """How much darker, and how much lighter, each pixel has become."""
        (dark, light), (was_dark, was_light) = map(self._span, (self.found, self.expected))
        darker = np.maximum(was_dark - _grey(self.found), _grey(self.expected) - light)
        lighter = np.maximum(dark - _grey(self.expected), _grey(self.found) - was_light)
        return darker, lighter

    @cached_property
    def changed(self) -> Mask:
        least = _STRONG if self.moved else _SEEN
        return np.asarray(np.maximum(*self._shifts) > least) | self._tinted_anew

    @cached_property
    def _coloured(self) -> Mask:
        """With the pale rim that a coloured stroke has."""
        return np.asarray(ndimage.maximum_filter(_tinted(self.found), 3))

    @cached_property
    def _tinted_anew(self) -> Mask:
        return _tinted(self.found) & ~ndimage.maximum_filter(_tinted(self.expected), 3)

    @cached_property
    def _erased(self) -> Mask:
        return np.asarray(self._shifts[1] > _STRONG) & ~self._coloured

    @cached_property
    def _inked(self) -> Mask:
        return np.asarray(self._shifts[0] > _STRONG) & (
            reduce(np.maximum, _colours(self.found)) < _BLACK
        )

    def _can_be_read(self, letter: Letter) -> bool:
        window = _window(self.frame, letter.box)
        was, now = _grey(self.expected[window]), self.found[window].astype(float)
        if not was.size or np.ptp(was) < _STRONG:
            return True  # it never showed
        dark = was < (int(was.min()) + int(was.max())) / 2
        contrast = (now[~dark].mean(axis=0) - now[dark].mean(axis=0)).max()
        return bool(contrast > _FAINTEST * (was[~dark].mean() - was[dark].mean()))

    def touched(self, letters: Iterable[Letter]) -> list[Letter]:
        return [x for x in letters if self.changed[_window(self.frame, x.box, _BESIDE)].any()]

    def hides(self, letter: Letter) -> bool:
        """Whether it is painted out, or lost under a stamp."""
        erased = self._erased[_window(self.frame, letter.box)].sum() >= _SPECK
        return bool(erased or (letter.text.isalnum() and not self._can_be_read(letter)))

    def adds_to(self, letter: Letter) -> bool:
        """Whether black ink could make it another number or verdict. An underline cannot."""
        left, bottom, right, top = letter.box
        window = _window(self.frame, (left, min(bottom + _UNDERLINE, top), right, top), _BESIDE)
        return letter.text in "0123456789NG" and bool(self._inked[window].sum() >= _SPECK)

    def is_at_a_seal(self, letter: Letter) -> bool:
        return bool(self._tinted_anew[_window(self.frame, letter.box, 3 * _BESIDE)].any())

    @property
    def is_among_the_print(self) -> bool:
        near = ndimage.maximum_filter(_grey(self.expected) < 255 - _SEEN, int(2 * SCALE * _BESIDE))
        return bool((near & self.changed).sum() >= _SPECK)

    def erases(self, box: Box) -> bool:
        return bool(self._erased[_window(self.frame, box)].sum() > 4 * _SPECK)

    def changes(self, box: Box) -> bool:
        return bool(self.changed[_window(self.frame, box)].sum() >= _SPECK)


def has_ink_outside(page: Page, frame: Box, placing: Placing) -> bool:
    """Of a page that is larger than the book's, or to which the book's was shrunk."""
    if np.allclose(placing.box_back(page.box), frame, atol=1):
        return False
    outside = _grey(page.picture(page.box, Placing(), raw.FPDF_ANNOT)) < 255 - _SEEN
    forward = Placing(1 / placing.turn, -placing.shift / placing.turn)
    outside[_window(page.box, forward.box_back(frame))] = False
    return bool(outside.any())


def _drawn_without(page: Page, kinds: Sequence[int], paper: int = 255) -> NDArray[np.int16]:
    for item in page.objects(*kinds):
        raw.FPDFPageObj_SetIsActive(item, False)
    return _grey(page.picture(page.box, Placing(), paper=paper))


def covered(whole: Page, again: Page) -> list[Letter]:
    """The letters that a page holds but does not show.

    It takes the page twice, and uses both up.
    """
    letters, shown = whole.letters, whole.picture(whole.box, Placing())
    coloured = ndimage.maximum_filter(_tinted(shown), 3)
    hidden = np.abs(_grey(shown) - _drawn_without(whole, [raw.FPDF_PAGEOBJ_TEXT])) < _SEEN
    graphics = raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_IMAGE, raw.FPDF_PAGEOBJ_SHADING
    # On grey, since an NG is white on black.
    ink = np.abs(_drawn_without(again, graphics, paper=128) - 128) > _STRONG / 2

    def is_covered(letter: Letter) -> bool:
        window = _window(whole.box, letter.box)
        total = int(ink[window].sum())
        lost = ink[window] & hidden[window]
        painted = int((lost & ~coloured[window]).sum()) > _MOST_COVERED * total
        return painted or (letter.text.isalnum() and int(lost.sum()) >= _MOST_SEALED * total)

    # In a drawing, which has axes of its own, one label may fairly lie under another.
    return [
        letter
        for letter in filter(is_covered, letters)
        if math.isclose(whole.scale_of(letter), whole.scale_of(letters[0]), rel_tol=0.003)
    ]
