"""Marks that name several columns at once: C2～C5, C2・C3 or X1～X3-Y1."""

import re
from string import ascii_letters

from inputs.reading import scalars

MOST_IN_A_MARK = 200  # columns
_LONGEST = 300  # characters
_TO = re.compile(r"\s*(?:[~〜∼→]|から|ないし|乃至|\.{2,3}|\s(?:to|thru)\s)\s*")
_DASH = re.compile(r"\s*[-ー─━]\s*")
_AND = re.compile(
    r"\s*(?:[,、・;&/]|及び|および|と|\sand\s)\s*|(?<=[\d'])(?:\s+|\.)(?=[A-Za-z]+\d)"
)
_POINTED = re.compile(r"[A-Za-z]+\d+(?:\.\d+){2,}")  # C2.3.4, though C2.3 may be one mark
_COMMA = re.compile("[,、・;&]|及び|および")
_TOKEN = re.compile(r"[0-9]+|[A-Za-z]+|.")
_MARK = re.compile(r"(?:No\.)?[A-Za-z0-9'_-]*[A-Za-z0-9']|[柱杭][0-9]+")
_LETTERED = re.compile(r"[0-9]*[A-Za-z]+[0-9]+")
_OTHER_AXIS = re.compile(r"(?:(?:[-_][A-Z]?|Y)[0-9]+[A-Za-z']?|[-_][A-Z]'?)?")
_CROSSING = re.compile(r"(?i)\d+'?\W+(?:[A-Z]|\d+)'?|[A-Z]'?\W+\d+'?")
_BOTH_AXES = (
    re.compile(r"(X\d[^Y]*?)([\s,、・/_-]*)(Y\d[^X]*)"),
    re.compile(r"(Y\d[^X]*?)([\s,、・/_-]*)(X\d[^Y]*)"),
)
_BRACKETED = re.compile(r"\s*\(([^()]*)\)$")
_AND_OTHERS = re.compile(
    r"(?i)\d\s*(?:他|ほか|など|等|etc\.?)|[\d']\s*[×*]\s*\d|\d\s*(?:[かヵヶケカ箇個]所)"
)
_MANY = r"(?:[2-9]|[1-9]\d+|[二三四五六七八九十]+)"
_TIMES = r"\s*[×✕✖*x]\s*"
# C2(4本), C2(×4), 4×C1 and C2x4. C2(杭4本) and C2(4本杭) count piles, and y1x4 is a crossing.
_COUNTED = re.compile(
    rf"[^杭]*{_MANY}\s*(?:[本台基個]|(?i:pcs|nos|places|columns)\b)(?!杭|打|目|基?礎).*"
    rf"|[^Yy]*[\d')][A-Za-w]?\s*[(\[]?(?:{_TIMES}{_MANY}|(?<=[(\[]){_MANY}{_TIMES})[)\]]?"
    rf"|{_MANY}{_TIMES}[A-XZ柱]+\d.*|.*[(\[]計\s*{_MANY}[)\]]"
)
_SKIPPED_LETTERS = {*"IOio"}  # by some offices, and not by others


def _shape(mark: str) -> str:
    return re.sub("[0-9]+", "9", re.sub("[A-Za-z]+", "a", mark))


def _steps(first: str, last: str) -> list[str]:
    """From one number or letter up to another."""
    if _shape(first) == _shape(last) == "9" and 0 < int(last) - int(first) < MOST_IN_A_MARK:
        return [str(number).zfill(len(first)) for number in range(int(first), int(last) + 1)]
    if len(first) == len(last) == 1 and _shape(first + last) == "a":
        run = ascii_letters[ascii_letters.index(first) : ascii_letters.index(last) + 1]
        if (run.islower() or run.isupper()) and _SKIPPED_LETTERS.isdisjoint(run[1:-1]):
            return list(run)
    return []


def _range(left: str, right: str) -> list[str]:
    """The ends differ in one place. What they share may be written once: C2~5, X1~X3-Y1."""
    if not (_MARK.fullmatch(left) and _MARK.fullmatch(right)):
        return []
    first, last = _TOKEN.findall(left), _TOKEN.findall(right)
    longest = min(len(first), len(last))
    for size in [longest] if _shape(left) == _shape(right) else range(longest, 0, -1):
        start = len(first) - size
        differing = [i for i in range(size) if first[start + i] != last[i]]
        if len(differing) == 1 and _OTHER_AXIS.fullmatch("".join(last[size:])):
            (at,) = differing
            before, after = "".join(first[: start + at]), "".join(last[at + 1 :])
            if steps := _steps(first[start + at], last[at]):
                return [before + step + after for step in steps]
    return []


def _ends(item: str) -> list[str]:
    """A dash also joins axes, as in 1-3 or X1-Y2, so it makes a range only in the form C2-C5."""
    if len(ends := _TO.split(item.removesuffix("まで"))) > 1:
        return ends
    ends = _DASH.split(item)
    lettered = len(ends) == 2 and all(map(_LETTERED.fullmatch, ends))
    return ends if lettered and len({end.rstrip("0123456789") for end in ends}) == 1 else [item]


def _are_alike(marks: list[str]) -> bool:
    """Unlike C1/F1, which may be a column and its cap."""
    if not all(_MARK.fullmatch(mark) and re.search("[0-9]", mark) for mark in marks):
        return False
    letters = {re.sub("[0-9].*", "", mark.lstrip("0123456789")) for mark in marks}
    return len(letters) == 1 or {*map(_shape, marks)} in ({"9-a"}, {"a-9"})


def lines_in(typed: str) -> list[str]:
    """The same for the name of a grid line, where 1,2 and A,B are two lines."""
    names = _AND.split(scalars.plain(typed))
    short = all(re.fullmatch("[0-9]{1,3}|[A-Za-z]", name) for name in names)
    return names if short and len({*map(_shape, names)}) == 1 else marks_in(typed)


def marks_in(typed: str) -> list[str]:
    """Each column that a mark names. None at all where they are several, but cannot be listed."""
    mark = scalars.plain(typed)
    if len(mark) <= _LONGEST and _COUNTED.fullmatch(mark):
        return []
    if (mark.isalnum() and mark.isascii()) or len(mark) > _LONGEST or mark.endswith("間"):
        return [mark]  # X1~X2間 is one place, between the lines
    if _AND_OTHERS.search(mark):
        return []
    if found := next(filter(None, (axes.fullmatch(mark) for axes in _BOTH_AXES)), None):
        return _crossings(found)
    if (aside := _BRACKETED.search(mark)) and len(marks_in(aside[1])) == 1:  # C1(X1,Y1)
        return [mark] if len(marks_in(mark[: aside.start()])) == 1 else []
    if _POINTED.fullmatch(mark):
        return marks_in(mark.replace(".", ","))
    if _CROSSING.fullmatch(mark) and not _TO.search(mark) and len(_AND.split(mark)) <= 2:
        return [mark]
    mark = re.sub("通り(?=[~〜]|$)", "", mark) if _TO.search(mark) else mark
    return _listed(mark)


def _crossings(found: re.Match[str]) -> list[str]:
    """Of the lines that each half of a mark names: X1,X2-Y1~Y3."""
    firsts, seconds = marks_in(found[1]), marks_in(found[3])
    if (count := len(firsts) * len(seconds)) == 1:
        return [found[0]]
    joint = "-" if found[2] else ""
    return [a + joint + b for a in firsts for b in seconds] if count <= MOST_IN_A_MARK else []


def _listed(mark: str) -> list[str]:
    items, marks = _AND.split(mark), list[str]()
    for item in items:
        if marks and re.match("[0-9]+($|[~〜])", item) and marks[-1][-1:].isdigit():  # C2,3,5
            item = marks[-1].rstrip("0123456789") + item
        ends = _ends(item)
        members = ends if len(ends) == 1 else _range(*ends) if len(ends) == 2 else []
        if not members:
            return []
        marks += members
    if len(items) == 1:
        return marks
    if _are_alike(marks):
        return marks if len(marks) == len({*marks}) <= MOST_IN_A_MARK else []
    listed = _COMMA.search(mark) and sum(bool(re.search("[0-9]", x)) for x in marks) > 1
    return [] if listed or len(marks) > len(items) else [mark]
