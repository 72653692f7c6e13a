"""The checker's comments on an earlier edition, with the engineer's answers."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import BeforeValidator, Field

from inputs.fields.model import Id, Model, Words, one_or_list
from inputs.problems import Invalid
from inputs.text import Text


class Comment(Model):
    number: Id | None = None
    comment: Words
    answer: Words
    at: Annotated[
        tuple[Words, ...], Field(max_length=20), BeforeValidator(one_or_list, Words | list[Words])
    ] = ()

    def faults(self) -> Iterator[Invalid]:
        for name in ("comment", "answer"):
            if not getattr(self, name):
                yield Invalid(Text("error.missing"), name)


def numbers_of(comments: tuple[Comment, ...]) -> list[str]:
    """One with no number of its own is numbered by its place in the list."""
    return [comment.number or str(count) for count, comment in enumerate(comments, 1)]


def repeated_numbers(comments: tuple[Comment, ...]) -> Iterator[Invalid]:
    numbers = numbers_of(comments)
    for index, number in enumerate(numbers):
        if number in numbers[:index]:
            yield Invalid(Text("error.repeated_number", number=number), "comments", index)
