"""Words in no language yet."""

from typing import Any


class Text:
    """A key of the wording files, with the values for its placeholders."""

    __slots__ = ("key", "values")

    def __init__(self, key: str, /, **values: Any) -> None:
        self.key = key
        self.values = values

    def __repr__(self) -> str:
        return f"Text({self.key!r}, {self.values!r})"


class Verbatim(Text):
    """A user's own words, the same in every language. Its key only tells it from others."""

    __slots__ = ()

    def __init__(self, words: str, name: str = "") -> None:
        super().__init__(f":{name or words}", words=words)
