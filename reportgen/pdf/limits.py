"""Stops a style that would make pages without end."""

from reportgen.language.wording import Wording
from reportgen.results.errors import OutputError

_SPARE_PAGES = 300
_ELEMENTS_A_PAGE = 30  # an ordinary page has some hundreds


class Endless(OutputError):
    """No book was ever made so, and `verify` refuses one that claims it."""


def most_pages(elements: int) -> int:
    return _SPARE_PAGES + elements // _ELEMENTS_A_PAGE


def endless(words: Wording) -> Endless:
    return Endless(words("output.endless"))
