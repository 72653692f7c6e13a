"""What the reading of one project may spend. Validators are too many to hand it to each."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from inputs import limits


@dataclass
class _Effort:
    archived: bool
    suggestions_left: int = limits.LISTED


_current: ContextVar[_Effort | None] = ContextVar("effort", default=None)


@contextmanager
def one_project(archived: bool) -> Iterator[None]:
    token = _current.set(_Effort(archived))
    try:
        yield
    finally:
        _current.reset(token)


def is_limited() -> bool:
    """By the limits that some release did not enforce: what is in a book must still open."""
    return not ((effort := _current.get()) and effort.archived)


def exceeds(amount: float, limit: int) -> bool:
    return amount > limit and is_limited()


def may_suggest() -> bool:
    """Looking for a near spelling is slow, and only the first faults are shown."""
    if (effort := _current.get()) is None:
        return True
    effort.suggestions_left -= 1
    return effort.suggestions_left >= 0
