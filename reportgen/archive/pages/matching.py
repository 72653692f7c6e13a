"""Pairs the letters of a submitted page with those that it should have, wherever it was placed."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher

import numpy as np

from inputs.text import Text
from reportgen.archive.pages.finding import squeezed
from reportgen.archive.pages.reading import Letter, Page, Placing, overlap

EQUATION = re.compile(r"\]\s*(\(A?\d+\.\d+\))")  # its number follows its source's closing bracket
_CONTEXT = 18  # characters
_IN_PLACE, _IN_ITS_STEAD = 0.4, 12.0  # points
_SCALES = 0.65, 2.1  # of a page that was fitted to other paper


def _placing(found: Page, expected: Page) -> Placing:
    """Fitted to the longest run of letters that the two pages share."""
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


@dataclass(frozen=True)
class Match:
    placing: Placing
    visible: list[Letter]  # of the submitted page, in the book's own axes
    missing: list[Letter]
    extra: list[Letter]
    shift: float

    @property
    def moved(self) -> bool:
        return self.shift > 1e-3 or self.placing != Placing()

    def instead_of(self, letter: Letter) -> Letter | None:
        near = min(self.visible, key=lambda x: abs(x.origin - letter.origin), default=None)
        return near if near and abs(near.origin - letter.origin) < _IN_ITS_STEAD else None


def match(found: Page, expected: Page, due: Sequence[Letter]) -> Match:
    shown, matches = [x for x in found.letters if overlap(x.box, found.box)], []
    for placing in {Placing(), _placing(found, expected)}:
        back = shown
        if placing != Placing():
            back = [x._replace(origin=placing.back(x.origin)) for x in shown]
        matches.append(Match(placing, back, *_pair(back, due)))
    # A block that moved can pass for the whole page having moved, but not from the first letter on.
    return max(matches, key=lambda m: (m.missing[0].at if m.missing else math.inf, -m.shift))


def quoted(page: Page, letter: Letter | None) -> str:
    if letter is None:
        return ""
    return " ".join(page.text[max(letter.at - _CONTEXT, 0) : letter.at + _CONTEXT].split())


def fault_at(label: str, name: Text, page: Page, letter: Letter, found: str = "") -> Text:
    numbers = EQUATION.findall(page.text[: letter.at + 1])
    where = Text("verify.near", number=numbers[-1]) if numbers else ""
    return Text(label, page=name, where=where, text=quoted(page, letter), found=found)
