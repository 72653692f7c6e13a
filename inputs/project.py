"""A project file: its cover, its sections and its sheets."""

import datetime
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, reduce
from operator import or_
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field, create_model

from inputs import limits
from inputs.fields.model import KEYWORD, Context, Hindsight, Id, Model, Words, repeated_ids
from inputs.fields.validation import validate
from inputs.office.comments import Comment, repeated_numbers
from inputs.office.look import Look
from inputs.office.notes import Notes
from inputs.problems import BadInput, Invalid, Origin, Problem
from inputs.reading import document, effort, scalars
from inputs.reading.decoding import decode
from inputs.reading.files import Files
from inputs.sections import catalogue, lookup
from inputs.sections.kinds import Section
from inputs.sections.table import with_tables
from inputs.text import Text

FORMAT = 1

Language = Literal["ja", "en"]
Detail = Literal["standard", "full"]


def _format(typed: object) -> int:
    if scalars.whole_number(typed) != FORMAT:
        raise Invalid(Text("error.format", value=str(typed), known=FORMAT))
    return FORMAT


def _more_than_a_tick(fault: str) -> AfterValidator:
    def checked(typed: str) -> str:
        if typed.lower() in ("", "true", "yes", "false", "no", "ok", "-"):
            raise Invalid(Text(fault))
        return typed

    return AfterValidator(checked)


Reason = Annotated[Words, _more_than_a_tick("error.no_reason")]
SourceNote = Annotated[Words, _more_than_a_tick("error.no_source_note")]


# `read_project` has put the files' rows in their place, since sheets need the names first.
_FileNames = str | list[str]
Sections = Annotated[
    dict[Id, Section],
    BeforeValidator(lambda typed: typed, dict[Id, Section | _FileNames] | _FileNames),
]


class Cover(Model):
    title: Words
    number: Words | None = None
    date: Annotated[datetime.date, BeforeValidator(scalars.date, str)] | None = None
    revision: Words | None = None
    building: Words | None = None
    client: Words | None = None
    site: Words | None = None
    office: Words | None = None
    engineer: Words | None = None
    licence: Words | None = None
    fields: dict[Words, Words] = Field(default_factory=dict, max_length=20)

    def faults(self) -> Iterator[Invalid]:
        if not self.title:
            yield Invalid(Text("error.missing"), "title")
        elif len(self.title) > limits.TITLE_LENGTH:
            yield Invalid(Text("error.long_text", limit=limits.TITLE_LENGTH), "title")


class Sheet(Model):
    id: Id
    kind: str
    title: Words | None = None
    notes: Notes | None = None
    accept: dict[Words, Reason] = Field(default_factory=dict, max_length=500)

    def answers(self, key: str) -> bool:
        """Whether `accept` has the key of a doubt, with or without the sheet's id before it."""
        return any(scalars.plain(typed) in (key, f"{self.id}.{key}") for typed in self.accept)

    def faults_in(self, project: "Description") -> Iterator[Invalid]:
        """What is wrong between this sheet and the rest of the project."""
        return iter(())


class Description(Model):
    """A reportgen project file, format 1."""

    format: Annotated[Literal[1], BeforeValidator(_format)]
    language: Annotated[Language, KEYWORD] = "ja"
    detail: Annotated[Detail, KEYWORD] = "standard"
    project: Cover
    look: Look = Field(default_factory=Look)
    sections: Sections = Field(default_factory=dict)
    sources_checked: dict[Words, SourceNote] = Field(default_factory=dict, max_length=100)
    comments: tuple[Comment, ...] = Field((), max_length=200)
    sheets: tuple[Sheet, ...]

    def faults(self) -> Iterator[Invalid]:
        yield from repeated_ids(self.sheets, "sheets")
        yield from repeated_numbers(self.comments)
        for name in self.sections:
            if name.upper() in catalogue.rows():
                yield Invalid(Text("error.catalogue_name", name=name), "sections", name)
        for index, sheet in enumerate(self.sheets):
            for fault in sheet.faults_in(self):
                yield Invalid(fault.text, "sheets", index, *fault.at)

    def section(self, name: str) -> Section:
        return lookup.find(name, self.sections)


@cache
def description_model(kinds: tuple[type[Sheet], ...]) -> type[Description]:
    any_kind: Any = reduce(or_, kinds)
    sheet: Any = Annotated[any_kind, Field(discriminator="kind")]
    return create_model(
        "Project",
        __base__=Description,
        __doc__=Description.__doc__,
        sheets=(tuple[sheet, ...], Field(min_length=1, max_length=500)),
    )


@dataclass(frozen=True)
class Loaded:
    """A valid description with the bytes of every file that it was read from."""

    name: str
    description: Description
    files: Mapping[str, bytes]


def read_project(name: str, files: Files, kinds: tuple[type[Sheet], ...]) -> Loaded:
    with effort.one_project(files.archived):
        return _read(name, files, kinds)


def _validated(
    data: document.Fields, context: Context, kinds: tuple[type[Sheet], ...]
) -> Description:
    try:
        return validate(description_model(kinds), data, context)
    except BadInput:
        if context.hindsight.applied:
            released = Context(context.files, context.sections, Hindsight(as_released=True))
            with suppress(BadInput):
                return validate(description_model(kinds), data, released)
        raise


def _read(name: str, files: Files, kinds: tuple[type[Sheet], ...]) -> Loaded:
    try:
        text = decode(files.read(name, limits.PROJECT_BYTES), name)
    except Invalid as fault:
        raise BadInput.at(Origin(name), fault.text) from None
    problems: list[Problem] = []
    data = document.parse(text, name, problems)
    if (sections := data.get("sections")) is not None:
        try:
            sections = data["sections"] = with_tables(sections, data.origins["sections"], files)
        except BadInput as failure:
            raise BadInput([*problems, *failure.problems]) from None
    names = frozenset(sections if isinstance(sections, dict) else ())
    try:
        description = _validated(data, Context(files, names, Hindsight(scalars.plain(text))), kinds)
    except BadInput as failure:
        problems += failure.problems
    if problems:
        problems.sort(key=lambda p: (p.origin.file != name, p.origin.file, p.origin.line or 0))
        raise BadInput(problems)
    return Loaded(name, description, dict(files.contents))
