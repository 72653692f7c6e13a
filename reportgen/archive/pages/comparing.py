"""Compares a submission's pages with a book's, and tells a change from an addition."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from pypdfium2 import raw

from inputs.text import Text
from reportgen.archive.pages.additions import Addition, added_words, ninths
from reportgen.archive.pages.finding import Binding
from reportgen.archive.pages.matching import Match, fault_at, match, quoted
from reportgen.archive.pages.pictures import Pictures, has_ink_outside
from reportgen.archive.pages.reading import Annotation, Box, Letter, Page, Pdf, Placing, overlap

_HEAD, _FOOT = 46.0, 52.0  # points of margin, in which our own style puts no calculation
_UNDER_A_SEAL = 4  # letters of the cover, where a seal is set against a name


@dataclass(frozen=True)
class _Leaf:
    """One page, and what it should be."""

    found: Page
    expected: Page
    name: Text
    is_cover: bool
    margins: tuple[float, float]
    match: Match

    @property
    def _body(self) -> Box:
        left, bottom, right, top = self.expected.box
        return left, bottom + self.margins[1], right, top - self.margins[0]

    @cached_property
    def _notes(self) -> list[tuple[Annotation, Box]]:
        return [(note, self.match.placing.box_back(note.box)) for note in self.found.annotations]

    @cached_property
    def _views(self) -> list[Pictures]:
        """On screen and on paper, which a PDF can make differ; only those that show a change."""
        frame = self.expected.box
        right = self.expected.picture(frame, Placing())
        screen, paper = (
            self.found.picture(frame, self.match.placing, raw.FPDF_ANNOT | flag)
            for flag in (0, raw.FPDF_PRINTING)
        )
        shown = [screen] if np.array_equal(screen, paper) else [screen, paper]
        changed = (picture for picture in shown if not np.array_equal(picture, right))
        return [Pictures(picture, right, frame, self.match.moved) for picture in changed]

    @cached_property
    def _touched(self) -> list[tuple[Pictures, Letter]]:
        return [(view, x) for view in self._views for x in view.touched(self.expected.letters)]

    @cached_property
    def _hidden(self) -> list[Letter]:
        return list(dict.fromkeys(x for view, x in self._touched if view.hides(x)))

    def _spoilt(self) -> Iterator[Letter]:
        """A number may be stamped over the foot, and a seal against a name on the cover."""
        hidden = [x for x in self._hidden if x.box[3] > self._body[1]]
        sealed = all(view.is_at_a_seal(x) for view, x in self._touched if x in hidden)
        if not (self.is_cover and len(hidden) <= _UNDER_A_SEAL and sealed):
            yield from hidden
        in_body = ((view, x) for view, x in self._touched if overlap(x.box, self._body))
        yield from (x for view, x in in_body if not self.is_cover and view.adds_to(x))

    def difference(self) -> Text | None:
        body = self._body
        if missing := self.match.missing:
            letter = next((x for x in missing if overlap(x.box, body)), missing[0])
            instead = quoted(self.found, self.match.instead_of(letter))
            return fault_at("verify.page_text", self.name, self.expected, letter, instead)
        for box in (box for note, box in self._notes if note.varies):
            for letter in self.expected.letters:
                # The book leaves its boxes to be ticked.
                if overlap(letter.box, box) and overlap(letter.box, body) and letter.text != "□":
                    return fault_at("verify.field_on_text", self.name, self.expected, letter)
        if spoilt := next(self._spoilt(), None):
            return fault_at("verify.painted_over", self.name, self.expected, spoilt)
        if not self.is_cover and any(view.erases(body) for view in self._views):
            return Text("verify.page_picture", page=self.name)
        return None

    def addition(self, index: int) -> Addition | None:
        frame, placing = self.expected.box, self.match.placing
        boxes = [box for _, box in self._notes if box[0] < box[2]]
        places = [
            place
            for place, ninth in ninths(frame)
            if any(view.changes(ninth) for view in self._views)
            or any(overlap(ninth, box) for box in boxes)
        ]
        text = added_words(self.found, self.match.extra)
        traits = {
            "verify.a_mark": places and not text,
            "verify.a_field": any(note.is_field for note, _ in self._notes),
            "verify.hides_text": self._hidden,
            "verify.on_text": any(view.is_among_the_print for view in self._views),
            "verify.scaled": abs(abs(placing.turn) - 1) > 0.005,
            "verify.outside": has_ink_outside(self.found, frame, placing),
        }
        found = (*(trait for trait, holds in traits.items() if holds), *places)
        return Addition(index, text, found) if found or text else None


@dataclass(frozen=True)
class Comparison:
    found: Pdf
    expected: Pdf
    binding: Binding
    usual_margins: bool
    in_place: bool = False  # `expected` is the same file, less what is plainly not the book's

    def findings(self) -> Iterator[Text | Addition]:
        """The first difference on each page, or else what was added to it."""
        yield from self.binding.faults()
        margins = (_HEAD, _FOOT) if self.usual_margins else (0, 0)
        for index, own in self.binding.own.items():
            twin, name = index if self.in_place else own, self.binding.name(index)
            with self.found.page(index) as found, self.expected.page(twin) as expected:
                # Where there is no record, text outside the page may be what was cropped away.
                due = [x for x in expected.letters if self.in_place or overlap(x.box, expected.box)]
                leaf = _Leaf(found, expected, name, not own, margins, match(found, expected, due))
                finding = leaf.difference() or leaf.addition(index)
            if finding:
                yield finding
