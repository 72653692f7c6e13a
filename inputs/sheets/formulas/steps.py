"""One step of the engineer's own working."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import AfterValidator, BeforeValidator, Field

from inputs.fields.model import KEYWORD, Model, Words, one_or_list
from inputs.problems import Invalid
from inputs.reading import scalars, units
from inputs.sheets.formulas.syntax import Form, parse
from inputs.sheets.formulas.tokens import Misread, name_of
from inputs.text import Text

# Each kind of step: the fields that it needs, and those that it may have besides `when`.
_DESCRIBED = "label unit source"
_KINDS = {
    "value": ("name", _DESCRIBED),
    "from": ("name", "label unit"),
    "formula": ("name", f"{_DESCRIBED} in"),
    "solve": ("name between", f"{_DESCRIBED} in"),
    "lookup": ("name table", f"{_DESCRIBED} in read"),
    "sum": ("name", _DESCRIBED),
    "running_sum": ("name", _DESCRIBED),
    "check": ("name", f"{_DESCRIBED} in"),
    "condition": ("name", "label source in"),
    "plot": ("against between", "name label"),
    "use": ("name", "label with rows"),
    "heading": ("", ""),
    "text": ("", ""),
}
VALUED = ("value", "from", "formula", "solve", "lookup", "sum", "running_sum")


def quantity(typed: str, masses: bool = False) -> tuple[float, str]:
    size, unit = scalars.number_and_unit(typed, fractions=True)
    if size and abs(size) < 1e-100:
        raise Invalid(Text("formula_error.overflow"))
    return float(size), units.spelling(unit, masses)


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


def _column_of_rows(typed: str) -> str:
    use, dot, name = scalars.plain(typed).partition(".")
    if not dot:
        raise Invalid(Text("formula_error.not_a_column"))
    return f"{name_of(use)}.{name_of(name)}"


Name = Annotated[str, BeforeValidator(name_of)]
Names = Annotated[tuple[Name, ...], BeforeValidator(one_or_list, str | list[str])]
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
    sum: Annotated[Words, AfterValidator(_column_of_rows)] | None = None
    running_sum: Name | None = None
    check: Test | None = None
    condition: Test | None = None
    plot: Names | None = Field(None, min_length=1, max_length=4)
    against: Name | None = None
    heading: Words | None = None
    text: Words | None = None
    when: Test | None = None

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
        texts = filter(None, (self.formula, self.lookup, self.running_sum, *(self.between or ())))
        names = [name for text in texts for name in parse(text).names]
        if self.solve:
            names += (name for name in parse(self.solve, "equation").names if name != self.name)
        return names

    @property
    def mentioned(self) -> list[str]:
        """Its operands, and the names in its tests."""
        tests = filter(None, (self.when, self.check, self.condition))
        return [*self.operands, *(name for test in tests for name in parse(test, "test").names)]

    def with_masses(self) -> Self:
        """With `t` and `kg` as masses in `unit` and `in`."""

        def respelled(typed: str) -> str:
            return units.spelling(typed.strip().strip("-"), masses=True)

        fixed = self.in_ and {name_of(k): respelled(u) for k, u in self.typed("in").items()}
        unit = self.unit and respelled(self.typed("unit"))
        return self.model_copy(update={"unit": unit, "in_": fixed})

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
            if name not in (kind, "when", *needed, *optional):
                yield Invalid(Text("formula_error.not_for_kind", kind=kind), name)
        if self.between is not None and len(self.between) != 2:
            yield Invalid(Text("formula_error.two_bounds"), "between")
        if self.table is not None and len(self.table) < 2:
            yield Invalid(Text("formula_error.table"), "table")


class Guarded(NamedTuple):
    """A step, and the steps whose `when` it waits on: its heading, and then itself."""

    step: OwnStep
    guards: tuple[OwnStep, ...]


def guarded(steps: Iterable[OwnStep]) -> Iterator[Guarded]:
    heading: tuple[OwnStep, ...] = ()
    for step in steps:
        own = (step,) if step.when else ()
        if step.heading is not None:
            heading, own = own, ()
        yield Guarded(step, heading + own)


def repeated_names(steps: Sequence[OwnStep]) -> Iterator[Invalid]:
    """Steps may share a name if each has a condition, and all are values or all of one kind."""
    firsts: dict[str, Guarded] = {}
    for index, each in enumerate(guarded(steps)):
        step = each.step
        if step.name and (first := firsts.setdefault(step.name, each)) is not each:
            kinds = {step.kind, first.step.kind}
            if not (each.guards and first.guards and (len(kinds) == 1 or kinds <= {*VALUED})):
                line = first.step.origin().line
                text = Text("formula_error.repeated", name=step.name, line=line)
                yield Invalid(text, "steps", index, "name")
