"""Reads a book's equations, checks and verdict off its pages, to hold them against its results.

This is for books that cannot be drawn again, so it knows the print of every release, and not
today's wording.
"""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

from calc.tracing import digits
from inputs.text import Text
from reportgen.archive.pages.finding import squeezed
from reportgen.archive.pages.matching import EQUATION
from reportgen.archive.pages.operands import as_printed, is_shown
from reportgen.results.stored import StoredCheck, StoredResults, StoredStep

_OVERALL = re.compile(
    r"(?m)^(?:総合判定|Overall) ?(OK|NG|要確認|WARNING) ?:"
    r"|^(?:総合判定なし|No verdict|耐力の算定のみで|Capacities only)"
)
_JUDGED = re.compile(r"(検定比|Ratio)?\s*(?<![\d.])(\d+\.\d\d|—)\s*(OK|NG|要確認|WARNING)")
_CELL = re.compile(r"(?<![\d.])(?<!= )(?<!= −)(\d+\.\d\d) p\.\d")
_END_OF_SUMMARY = re.compile("計算は丸めずに|Values are carried unrounded")
_Printed = Sequence[tuple[int, list[StoredCheck]]]  # a place, and the checks that fit what is there
_REACH = 160  # characters before a verdict, which hold its two sides


def _has_number(text: str, number: str) -> bool:
    return bool(re.search(r"(?<![\d.−])" + r"\s*".join(map(re.escape, as_printed(number))), text))


def _ratio(check: StoredCheck) -> str:
    return "—" if check.ratio is None else digits.ratio_text(check.ratio)


def _has_sides(text: str, check: StoredCheck) -> bool:
    if check.capacity is None:
        return _has_number(text, digits.rounded(check.demand))
    return all(_has_number(text, side) for side in digits.told_apart(check.demand, check.capacity))


@dataclass(frozen=True)
class Print:
    names: Sequence[Text]  # of the pages, in the book's order
    texts: Sequence[str]
    results: StoredResults
    typed: str  # the engineer's own words, which may say anything
    lists_each_check: bool  # the summary of 1.0.0 has a row for each check that the body works

    @cached_property
    def _whole(self) -> str:
        return "\n".join(self.texts)

    def _page(self, at: int) -> Text:
        ends = list(accumulate(len(text) + 1 for text in self.texts))
        return self.names[bisect_right(ends, at)]

    @cached_property
    def _spans(self) -> dict[str, list[tuple[int, int]]]:
        marks, spans = list(EQUATION.finditer(self._whole)), dict[str, list[tuple[int, int]]]()
        stops = [mark.start() for mark in marks[1:]] + [len(self._whole)]
        for mark, stop in zip(marks, stops, strict=False):
            spans.setdefault(mark[1], []).append((mark.end(), stop))
        return spans

    def equation(self, number: str, step: StoredStep) -> Text | None:
        if number not in self._spans:
            return Text("verify.equation_missing", number=number)
        result = r"\s*".join(map(re.escape, f"={as_printed(step.printed)}")) + r"(?![\d.])"
        lines = [
            self._whole[start : start + end.start()].rpartition("=")[2]
            for start, stop in self._spans[number]
            for end in re.finditer(result, self._whole[start:stop])
        ]
        page = self._page(self._spans[number][0][0])
        if not lines:
            return Text("verify.result_not_shown", page=page, number=number, result=step.printed)
        if any(is_shown(step.substituted, line) for line in lines):
            return None
        return Text("verify.operands", page=page, number=number, line=step.substituted[:200])

    @cached_property
    def _overall(self) -> list[re.Match[str]]:
        return list(_OVERALL.finditer(self._whole))

    def verdict(self) -> Iterator[Text]:
        checked = any(sheet.checks for sheet in self.results.sheets)
        if not self._overall:
            yield Text("verify.no_verdict")
        shown = {x: {"要確認": "WARNING", None: "—"}.get(x[1], x[1]) for x in self._overall}
        stored = self.results.status
        wrong = [x for x in shown if shown[x] != stored and (checked or shown[x] != "—")]
        # A note or a checker's comment may quote another verdict, beside the book's own.
        if len(wrong) < len(shown):
            wrong = [x for x in wrong if squeezed(x[0]) not in self.typed]
        for match in wrong:
            page = self._page(match.start())
            yield Text("verify.verdict", page=page, shown=shown[match], stored=stored)

    def checks(self) -> Iterator[Text]:
        by_ratio = dict[str, list[StoredCheck]]()
        for sheet in self.results.sheets:
            for check in sheet.checks:
                by_ratio.setdefault(_ratio(check), []).append(check)
        # A list of changes, with the ratios of another book, comes before the verdict.
        start = self._overall[0].start() if self._overall else 0
        end = found.start() if (found := _END_OF_SUMMARY.search(self._whole, start)) else start
        rows, lines = list[tuple[int, list[StoredCheck]]](), list[tuple[int, list[StoredCheck]]]()
        for match in _JUDGED.finditer(self._whole, start):
            alike = [c for c in by_ratio.get(match[2], ()) if c.ok == (match[3] != "NG")]
            if match[1] or match[3] != "NG":  # the NG in a table's cell has no sides beside it
                before = self._whole[max(match.start() - _REACH, 0) : match.start()]
                alike = [check for check in alike if _has_sides(before, check)]
            if alike and (match[1] or match.start() < end):
                (lines if match[1] else rows).append((match.end() - 1, alike))
            if not alike and squeezed(match[0]) not in self.typed:
                text = " ".join(match[0].split())
                yield Text("verify.no_such_check", page=self._page(match.end() - 1), text=text)
        for match in _CELL.finditer(self._whole, start):
            if not any(check.ok for check in by_ratio.get(match[1], ())):
                yield Text("verify.no_such_check", page=self._page(match.start()), text=match[1])
        yield from self._governing(self._whole[start:])
        if self.lists_each_check:
            yield from self._unpaired(lines, rows)
            yield from self._unpaired([row for row in rows if row[1][0].ok], lines)

    def _unpaired(self, printed: _Printed, twins: _Printed) -> Iterator[Text]:
        known = {id(check) for _, checks in twins for check in checks}
        for at, checks in printed:
            if known.isdisjoint(map(id, checks)):
                key, ratio = checks[0].key, _ratio(checks[0])
                yield Text("verify.check_once", page=self._page(at), key=key, ratio=ratio)

    def _governing(self, text: str) -> Iterator[Text]:
        """The worst check of each kind is in every book."""
        for sheet in self.results.sheets:
            ordered = sorted(sheet.checks, key=lambda c: (c.ratio is None, c.ratio or 0))
            for check in {check.key.rpartition(".")[2]: check for check in ordered}.values():
                ratio = "" if check.ratio is None else re.escape(_ratio(check))
                if not re.search(ratio + ("" if check.ok else r"\s*NG"), text):
                    key = f"{sheet.id}.{check.key}"
                    yield Text("verify.check_missing", key=key, ratio=_ratio(check))
