"""The summary: the verdict, and all that nobody should read it without."""

from markupsafe import Markup

from calc.section.positions import member_name
from calc.tracing.items import Check
from inputs.text import Text
from reportgen.book.blocks import Block
from reportgen.book.chapter import Chapter
from reportgen.book.matrix import Row, matrices
from reportgen.language import notation
from reportgen.language.wording import Wording
from reportgen.results.results import overall, sheet_verdict

_MOST_FAILURES = 40


def _anchor(check: Check, chapter: Chapter) -> str:
    """A check that no line or cell shows is found by another of its member's."""
    anchors = chapter.check_anchors
    akin = (anchor for other, anchor in anchors.items() if other.member == check.member)
    return anchors.get(check) or next(akin, chapter.anchor)


def _cell(check: Check, row: Row, chapter: Chapter, words: Wording) -> Block:
    demand, capacity = check.sides
    unit = notation.as_plain(notation.unit(check.unit))
    return {
        "ratio": check.marked_ratio,
        "ok": check.ok,
        "bar": round(100 * min(check.severity, 1)),
        "member": check.member if row.pooled else "",
        "anchor": _anchor(check, chapter),
        "tip": f"{words.plain(check.case)}  {demand} / {capacity or '—'} {unit}".strip(),
    }


def _head(kind: Text, words: Wording) -> Markup:
    """Japanese may break anywhere, even inside the term in brackets."""
    return words.html(kind).replace(" (", Markup("<br>("))


def _name(row: Row, chapter: Chapter) -> Text | str:
    if row.pooled:
        return Text("summary.pooled", name=row.name, count=len(row.members))
    return member_name(str(row.name)) or chapter.trace.id


def _failures(row: Row, words: Wording) -> str:
    """A pooled row shows only its worst member, and must not hide the others that fail."""
    worst_first = sorted(row.checks, key=lambda check: -check.severity)
    names = list(dict.fromkeys(check.member for check in worst_first if not check.ok))
    shown = names[:_MOST_FAILURES] + ["…"] * (len(names) > _MOST_FAILURES)
    return words("summary.failing", name=row.name, count=len(names), names=shown) if names else ""


def _sheet(chapter: Chapter, words: Wording) -> Block:
    trace, found = chapter.trace, list(matrices(chapter.index))
    verdict = sheet_verdict(trace.status, [trace], words)
    failures = (_failures(row, words) for matrix in found for row in matrix.rows if row.pooled)
    return {
        "chapter": chapter,
        "verdict": words("book.ok_but") if verdict == "WARNING" else verdict,
        "matrices": [
            {
                "kinds": [_head(label, words) for label in matrix.kinds.values()],
                "rows": [
                    {
                        "name": words.html(_name(row, chapter)),
                        "cells": [
                            check and _cell(check, row, chapter, words)
                            for check in map(row.governing, matrix.kinds)
                        ],
                    }
                    for row in matrix.rows
                ],
            }
            for matrix in found
        ],
        "failures": list(filter(None, dict.fromkeys(failures))),
    }


def summary_of(status: str, chapters: list[Chapter], words: Wording) -> Block:
    traces = [chapter.trace for chapter in chapters]
    counts = Text(
        "summary.counts",
        checks=sum(len(trace.checks) for trace in traces),
        failed=sum(not check.ok for trace in traces for check in trace.checks),
        open=sum(len(trace.open_doubts) for trace in traces),
        answered=sum(len(trace.answered_doubts) for trace in traces),
        unchecked=sum(len(trace.not_checked) for trace in traces),
    )
    doubts = [(chapter, doubt) for chapter in chapters for doubt in chapter.doubts]
    return {
        "style": status if any(trace.checks for trace in traces) else "unchecked",
        "verdict": words.html(overall(status, traces)[0]),
        "counts": words.html(counts),
        "sheets": [_sheet(chapter, words) for chapter in chapters],
        "open": [(c, doubt["text"]) for c, doubt in doubts if doubt["style"] == "warning"],
        "answered": [(c, doubt["text"]) for c, doubt in doubts if doubt["style"] == "answered"],
        "remarks": [(chapter, text) for chapter in chapters for text in chapter.remarks],
        "not_checked": [
            (chapter, words.html(chapter.trace.not_checked))
            for chapter in chapters
            if chapter.not_checked
        ],
    }
