"""A sheet of the engineer's own steps, and the office's files of steps that it uses."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from typing import Annotated, Any, Literal

from pydantic import Field, PlainValidator, ValidationInfo

from inputs import limits
from inputs.fields.model import Flag, Id, Model, Whole, Words, file_name
from inputs.fields.validation import Elsewhere, suggestion, validate
from inputs.problems import BadInput, Invalid, Origin, Problem
from inputs.project import Sheet
from inputs.reading import document
from inputs.reading.decoding import decode
from inputs.reading.document import Fields, Items
from inputs.sheets.formulas.rows import Rows, read_rows
from inputs.sheets.formulas.steps import OwnStep, quantity, repeated_names
from inputs.sheets.formulas.syntax import parse
from inputs.sheets.formulas.tokens import Misread, name_of
from inputs.text import Text


class StepFile(Model):
    format: Annotated[int, Whole(1, 1)] = 1
    title: Words | None = None
    masses: Flag = False
    steps: tuple[OwnStep, ...] = Field(min_length=1, max_length=limits.STEPS)

    @property
    def parameters(self) -> dict[str, str]:
        """Each value that may be given, and the unit of a bare number."""
        return {
            step.id: quantity(step.value or "0")[1] if step.unit is None else step.unit
            for step in self.steps
            if step.kind == "value"
        }

    def faults(self) -> Iterator[Invalid]:
        return repeated_names(self.steps)


def _read_steps(data: bytes, name: str) -> StepFile:
    problems: list[Problem] = []
    fields = document.parse(decode(data, name), name, problems)
    if problems:
        raise BadInput(problems)
    return validate(StepFile, fields)


def _step_file(typed: object, info: ValidationInfo) -> StepFile:
    assert info.context is not None
    try:
        steps: StepFile = info.context.read_once(file_name(typed), _read_steps)
    except BadInput as failure:
        raise Elsewhere(failure.problems) from None
    return steps


def _values(typed: object, origin: Origin, known: Collection[str], *also: str) -> Fields:
    """Values for a file's steps, under their names as formulas spell them. Raises Elsewhere."""
    if not isinstance(typed, Fields):
        raise Elsewhere([Problem(origin, Text("error.not_a_mapping"))])
    values, problems = Fields(typed.origin), []
    for key, value in typed.items():
        try:
            if (name := name_of(key)) not in known and name not in also:
                hint = suggestion(name, known)
                raise Invalid(Text("formula_error.not_a_parameter", name=name, hint=hint))
            if not isinstance(value, str) or not value:
                raise Invalid(Text("error.not_one_value" if value else "error.empty"))
            values.put(name, value, typed.origins[key])
        except Invalid as fault:
            problems.append(Problem(typed.origins[key], fault.text))
    if problems:
        raise Elsewhere(problems)
    return values


def _with(typed: object, info: ValidationInfo) -> object:
    if not isinstance(typed, Fields):
        raise Invalid(Text("error.not_a_mapping"))
    file = info.data.get("use")
    return _values(typed, typed.origin, file.parameters) if file else typed


class _Row(Model):
    id: Id


def _rows(typed: object, info: ValidationInfo) -> object:
    assert info.context is not None
    if not (file := info.data.get("use")):
        return ()
    rows, known = Rows(), file.parameters
    try:
        if isinstance(typed, str):
            name = file_name(typed)
            typed, rows.reading = read_rows(info.context.files.read(name), name, known)
        elif not isinstance(typed, Items) or not typed:
            raise Invalid(Text("error.empty_list" if typed == [] else "error.not_a_list"))
        if len(typed) > limits.STEP_ROWS:
            raise Invalid(Text("error.long_list", limit=limits.STEP_ROWS))
        origins = getattr(typed, "origins", {})
        for index, each in enumerate(typed):
            row = _values(each, origins.get(index, Origin()), known, "id")
            named = Fields(row.origin)
            if "id" in row:
                named.put("id", row.pop("id"), row.origins["id"])
            if rows.setdefault(name := validate(_Row, named).id, row) is not row:
                raise BadInput.at(named.origins["id"], Text("error.repeated_id", name=name))
    except BadInput as failure:
        raise Elsewhere(failure.problems) from None
    return rows


_Given = dict[str, str | float]


class SheetStep(OwnStep):
    """A step of a sheet. Unlike a file's, it may use a file, so no file leads back to itself."""

    use: Annotated[StepFile | None, PlainValidator(_step_file, str)] = None
    with_: Annotated[Any, PlainValidator(_with, _Given)] = Field(None, alias="with")
    rows: Annotated[Any, PlainValidator(_rows, str | list[_Given])] = None

    @property
    def mentioned(self) -> list[str]:
        names = super().mentioned
        for typed in (self.with_ or {}).values():
            with suppress(Misread):  # an amount, or a fault that is told when it is worked
                names += parse(typed).names
        return names


class Formulas(Sheet):
    kind: Literal["formulas"]
    masses: Flag = False
    steps: tuple[SheetStep, ...] = Field(min_length=1, max_length=limits.STEPS)

    def faults(self) -> Iterator[Invalid]:
        return repeated_names(self.steps)
