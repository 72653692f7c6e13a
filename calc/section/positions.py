"""The usual ids of a pile's segments, in the book's own language."""

from inputs.text import Text

_POSITIONS = {
    "upper": Text("piles.upper"),
    "middle": Text("piles.middle"),
    "lower": Text("piles.lower"),
}


def position_name(segment: str) -> Text | str:
    return _POSITIONS.get(segment, segment)


def member_name(key: str) -> Text | str:
    """`P1.upper` as the book names it."""
    pile, _, segment = key.rpartition(".")
    if pile and segment in _POSITIONS:
        return Text("body.words", first=pile, second=_POSITIONS[segment])
    return key
