"""The 変更箇所一覧 of a resubmitted book: the inputs, and each member's governing ratio."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calc.section.positions import member_name
from calc.tracing.items import Check
from inputs.project import Description
from inputs.text import Text
from reportgen.book.blocks import Block
from reportgen.book.changed_inputs import changed_inputs
from reportgen.book.chapter import Chapter
from reportgen.book.front import SHORT_HASH
from reportgen.book.matrix import Row, matrices
from reportgen.language.wording import Wording
from reportgen.results.changes import Changes

_MOST_ROWS = 100
_MOST_NAMED = 40


@dataclass(frozen=True)
class _Judged:
    """A check in one edition. `check` is today's of the same key, if there still is one."""

    member: str
    ok: bool
    ratio: str  # as printed; empty if it has none
    check: Check | None

    @classmethod
    def of(cls, check: Check) -> "_Judged":
        return cls(check.member, check.ok, check.ratio_text.strip("—"), check)

    @classmethod
    def read(cls, member: str, verdict: str, check: Check | None) -> "_Judged":
        ratio = re.search(r"\d+\.\d+", verdict)
        return cls(member, verdict.startswith("OK"), ratio[0] if ratio else "", check)

    @property
    def severity(self) -> tuple[float, float]:
        """Today's unrounded ratio settles a tie, as it does in the summary."""
        return float(self.ratio or math.inf), self.check.severity if self.check else 0


def _earlier(chapter: Chapter, changes: Changes, sheets: Sequence[str]) -> dict[str, list[_Judged]]:
    """By member. A check that is not listed was as it is today."""
    own, today = f"{chapter.trace.id}.", {check.key: check for check in chapter.trace.checks}
    others = tuple(f"{sheet}." for sheet in sheets if sheet.startswith(own))
    judged = {key: _Judged.of(check) for key, check in today.items()}
    for change in (*changes.verdicts, *changes.checks):
        if change.key.startswith(own) and not f"{change.key}.".startswith(others):
            key = change.key.removeprefix(own)
            was = judged.pop(key, None)
            member = was.member if was else key.rpartition(".")[0]
            if change.old:
                judged[key] = _Judged.read(member, change.old, today.get(key))
    members = defaultdict(list)
    for each in judged.values():
        members[each.member].append(each)
    return members


def _worst(among: list[_Judged], named: bool, words: Wording) -> Block | None:
    worst = max(among, key=lambda each: each.severity, default=None)
    if worst is None:
        return None
    kind = words.html(worst.check.label if worst.check else Text("changes.dropped_check"))
    member = words.plain(member_name(worst.member)) if named else ""
    return {"ratio": worst.ratio, "ok": worst.ok, "kind": kind, "member": member}


def _members(
    chapter: Chapter, earlier: dict[str, list[_Judged]]
) -> Iterator[tuple[Row, list[_Judged]]]:
    """The summary's rows, each with its earlier checks; then the members that are gone."""
    rows = {id(row): row for matrix in matrices(chapter.index) for row in matrix.rows}.values()
    owners = {check: id(row) for row in rows for check in row.checks}
    first = {member: id(row) for row in reversed(rows) for member in row.members}
    shares = defaultdict(list)
    for judged in (each for own in earlier.values() for each in own):
        owner = owners[judged.check] if judged.check else first.get(judged.member)
        shares[owner].append(judged)
    yield from ((row, shares[id(row)]) for row in rows)
    for member in dict.fromkeys(judged.member for judged in shares[None]):
        yield Row(member, False), earlier[member]


def _turned(chapter: Chapter, earlier: dict[str, list[_Judged]], words: Wording) -> Iterator[str]:
    """A row shows only its worst check, and must not hide another that turned."""
    was_ok = {each.check: each.ok for own in earlier.values() for each in own}
    for title, ok in (("changes.now_failing", False), ("changes.now_holding", True)):
        names = [
            f"{words.plain(member_name(check.member))} {words.plain(check.label)}".strip()
            for check in chapter.trace.checks
            if check.ok == ok and was_ok.get(check, True) != ok
        ]
        if names:
            shown = names[:_MOST_NAMED] + ["…"] * (len(names) > _MOST_NAMED)
            yield words(title, count=len(names), names=shown)


def _ratios(chapter: Chapter, changes: Changes, sheets: Sequence[str], words: Wording) -> Block:
    earlier, rows = _earlier(chapter, changes, sheets), list[Block]()
    for row, old in _members(chapter, earlier):
        new = list(map(_Judged.of, row.checks))
        before, after = (_worst(each, row.pooled, words) for each in (old, new))
        if before != after:
            pooled = Text("summary.pooled", name=row.name, count=len(row.members))
            name = pooled if row.pooled else member_name(str(row.name)) or chapter.trace.id
            worst = max(row.checks, key=lambda check: check.severity, default=None)
            anchor = worst and chapter.check_anchors.get(worst)
            rows.append({"name": words.html(name), "old": before, "new": after, "anchor": anchor})
    status = next((c for c in changes.verdicts if c.key == chapter.trace.id and c.old), None)
    verdicts = (status.old, status.new) if status else ()
    return {
        "heading": chapter.heading,
        "verdicts": [words("book.ok_but") if each == "WARNING" else each for each in verdicts],
        "rows": rows[:_MOST_ROWS],
        "more": max(len(rows) - _MOST_ROWS, 0),
        "turned": list(_turned(chapter, earlier, words)),
    }


def change_list(
    changes: Changes, description: Description, chapters: Sequence[Chapter], words: Wording
) -> Block:
    inputs = changed_inputs(description, changes.inputs, chapters, words)
    ids = [chapter.trace.id for chapter in chapters]
    sheets = (_ratios(chapter, changes, ids, words) for chapter in chapters)
    return {
        "since": changes.since[:SHORT_HASH],
        "inputs": inputs[:_MOST_ROWS],
        "more": max(len(inputs) - _MOST_ROWS, 0),
        "sheets": [each for each in sheets if each["rows"] or each["verdicts"] or each["turned"]],
        "results_moved": bool(changes.values or changes.checks or changes.verdicts),
    }
