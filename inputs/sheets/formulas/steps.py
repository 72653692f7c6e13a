"""One step of the engineer's own working."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from inputs.fields.model import KEYWORD, Model, Words
from inputs.problems import Invalid
from inputs.reading import scalars, units
from inputs.sheets.formulas.syntax import Form, parse
from inputs.sheets.formulas.tokens import Misread, name_of
from inputs.text import Text

# Each kind of step: the fields that it needs, and those that it may have.
_DESCRIBED = "label unit source"
_KINDS = {
    "value": ("name", _DESCRIBED),
    "from": ("name", "label unit"),
    "formula": ("name", f"{_DESCRIBED} in"),
    "solve": ("name between", f"{_DESCRIBED} in"),
    "lookup": ("name table", f"{_DESCRIBED} in read"),
    "check": ("name", f"{_DESCRIBED} in"),
    "condition": ("name", "label source in"),
    "plot": ("against between", "name label"),
    "use": ("name", "label with rows"),
    "heading": ("", ""),
    "text": ("", ""),
}
VALUED = ("value", "from", "formula", "solve", "lookup")


def quantity(typed: str) -> tuple[float, str]:
    size, unit = scalars.number_and_unit(typed, fractions=True)
    if size and abs(size) < 1e-100:
        raise Invalid(Text("formula_error.overflow"))
    return float(size), units.spelling(unit)


def _quantity(typed: str) -> str:
    quantity(typed)
    return typed


def _written_as(form: Form) -> AfterValidator:
    def checked(typed: str) -> str:
        try:
            parse(typed, form)
        except Misread as fault:
            raise Invalid(fault.within(typed)) from None
        return typed

    return AfterValidator(checked)


def _listed(typed: object) -> object:
    return [typed] if isinstance(typed, str) else typed


Name = Annotated[str, BeforeValidator(name_of)]
Names = Annotated[tuple[Name, ...], BeforeValidator(_listed, str | list[str])]
Unit = Annotated[Words, AfterValidator(lambda typed: units.spelling(typed.strip("-")))]
Amount = Annotated[Words, AfterValidator(_quantity)]
Formula = Annotated[Words, _written_as("value")]
Test = Annotated[Words, _written_as("test")]
Equation = Annotated[Words, _written_as("equation")]


class OwnStep(Model):
    name: Name | None = None
    label: Words | None = None
    unit: Unit | None = None
    source: Words | None = None
    value: Amount | None = None
    from_: Words | None = Field(None, alias="from")
    formula: Formula | None = None
    in_: dict[Name, Unit] | None = Field(None, alias="in", max_length=100)
    solve: Equation | None = None
    between: tuple[Formula, ...] | None = None
    lookup: Formula | None = None
    table: dict[Amount, Amount] | None = Field(None, max_length=200)
    read: Annotated[Literal["linear", "below", "above"], KEYWORD] | None = None
    check: Test | None = None
    condition: Test | None = None
    plot: Names | None = Field(None, min_length=1, max_length=4)
    against: Name | None = None
    heading: Words | None = None
    text: Words | None = None

    @property
    def given(self) -> list[str]:
        return [name.rstrip("_") for name, value in self if value is not None]

    @property
    def kind(self) -> str:
        """A name and a unit alone are a value that the file's user must give."""
        given = self.given
        return next((kind for kind in _KINDS if kind in given), "value")

    @property
    def id(self) -> str:
        """What `diff` knows it by."""
        return self.name or self.heading or self.text or f"{self.plot}/{self.against}"

    @property
    def operands(self) -> list[str]:
        """The names that its value rests on."""
        texts = filter(None, (self.formula, self.lookup, *(self.between or ())))
        names = [name for text in texts for name in parse(text).names]
        if self.solve:
            names += (name for name in parse(self.solve, "equation").names if name != self.name)
        return names

    def typed(self, field: str) -> Any:
        """A field as the document holds it, with the origin of each of its parts."""
        assert self._source is not None
        return self._source[field]

    def faults(self) -> Iterator[Invalid]:
        kind, given = self.kind, self.given
        if kind not in given and "unit" not in given:
            yield Invalid(Text("formula_error.no_kind", kinds=list(_KINDS)))
            return
        needed, optional = (names.split() for names in _KINDS[kind])
        for name in needed:
            if name not in given:
                yield Invalid(Text("error.missing"), name)
        for name in given:
            if name not in (kind, *needed, *optional):
                yield Invalid(Text("formula_error.not_for_kind", kind=kind), name)
        if self.between is not None and len(self.between) != 2:
            yield Invalid(Text("formula_error.two_bounds"), "between")
        if self.table is not None and len(self.table) < 2:
            yield Invalid(Text("formula_error.table"), "table")


def repeated_names(steps: Sequence[OwnStep]) -> Iterator[Invalid]:
    lines: dict[str, int | None] = {}
    for index, step in enumerate(steps):
        if step.name in lines:
            text = Text("formula_error.repeated", name=step.name, line=lines[step.name])
            yield Invalid(text, "steps", index, "name")
        elif step.name:
            lines[step.name] = step.origin().line
