"""Where an input came from, and what is wrong with it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import islice
from typing import Literal, TypeVar

from inputs import limits
from inputs.text import Text

_Item = TypeVar("_Item")
_Done = TypeVar("_Done")


@dataclass(frozen=True, slots=True)
class Origin:
    file: str = ""
    line: int | None = None
    field: str = ""
    typed: str = ""
    kind: Literal["input", "default", "catalogue"] = "input"

    @property
    def place(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file


@dataclass(frozen=True, slots=True)
class Problem:
    origin: Origin
    text: Text


class BadInput(Exception):
    """Every problem found in one go."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    @classmethod
    def at(cls, origin: Origin, text: Text) -> "BadInput":
        return cls([Problem(origin, text)])


def each_of(items: Iterable[_Item], work: Callable[[_Item], _Done]) -> list[_Done]:
    """Goes on past a bad item, so that one run tells all that is missing."""
    done, problems = [], list[Problem]()
    for item in items:
        try:
            done.append(work(item))
        except BadInput as failure:
            problems += failure.problems
    if problems:
        raise BadInput(problems)
    return done


def too_many(problems: Iterable[Problem], file: str, count: int = 0) -> BadInput:
    """The first of them, under a count that has no line, so that it is listed first."""
    distinct = {(each.origin, each.text.key): each for each in problems}
    notice = Text("error.many_problems", count=count or len(distinct))
    listed = islice(distinct.values(), limits.LISTED - 1)
    return BadInput([Problem(Origin(file), notice), *listed])


def stop_if_many(problems: list[Problem]) -> None:
    if len(problems) > limits.PROBLEMS:
        raise too_many(problems, problems[-1].origin.file, len(problems))


class Invalid(ValueError):
    """A bad value, raised where its place is not known. `at` leads from the model to the field."""

    def __init__(self, text: Text, *at: str | int) -> None:
        super().__init__(text)
        self.text = text
        self.at = at


class SeveralInvalid(ValueError):
    def __init__(self, faults: list[Invalid]) -> None:
        super().__init__(faults)
        self.faults = faults
