"""The usual ids of a pile's parts, in the book's own language."""

from functools import reduce

from inputs.text import Text

_POSITIONS = {
    "upper": Text("piles.upper"),
    "middle": Text("piles.middle"),
    "lower": Text("piles.lower"),
}
_PARTS: dict[str, Text | str] = {**_POSITIONS, "head": Text("piles.head"), "x": "X", "y": "Y"}


def position_name(segment: str) -> Text | str:
    return _POSITIONS.get(segment, segment)


def member_name(key: str) -> Text | str:
    """`P1.upper` or `P1.head.F2` as the book names it."""
    first, *parts = key.split(".")
    if not _PARTS.keys() & parts:
        return key
    names: list[Text | str] = [first, *(_PARTS.get(part, part) for part in parts)]
    return reduce(lambda a, b: Text("body.words", first=a, second=b), names)
