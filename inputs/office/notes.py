"""The engineer's own words and images in a sheet."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import BeforeValidator, Discriminator, Field, Tag

from inputs.fields.model import Model, Quantity, Words
from inputs.office.images import ImageFile
from inputs.problems import Invalid
from inputs.reading import scalars
from inputs.text import Text


class Note(Model):
    title: Words | None = None
    text: Words | None = None
    image: ImageFile | None = None
    caption: Words | None = None
    width: Annotated[float, Quantity("mm", 10, 172)] | None = None
    at: Words = "start"

    def faults(self) -> Iterator[Invalid]:
        if not (self.text or self.image):
            yield Invalid(Text("error.empty_note"))
        elif (self.caption or self.width) and not self.image:
            yield Invalid(Text("error.missing"), "image")

    @property
    def place(self) -> str:
        return scalars.plain(self.at)


def _note(typed: object) -> object:
    return {"text": typed} if isinstance(typed, str) else typed


Notes = Annotated[
    Annotated[Words, Tag("one")]
    | Annotated[
        tuple[Annotated[Note, BeforeValidator(_note, Note | str)], ...],
        Field(max_length=200),
        Tag("several"),
    ],
    Discriminator(lambda typed: "one" if isinstance(typed, str) else "several"),
]
