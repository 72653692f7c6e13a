"""The base of every input model, and the kinds of field."""

import re
from collections.abc import Callable, Generator, Iterable, Iterator
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Annotated, Any, Self, TypeVar

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    ModelWrapValidatorHandler,
    PrivateAttr,
    ValidationError,
    model_validator,
)
from pydantic_core import CoreSchema, core_schema

from inputs import limits
from inputs.problems import BadInput, Invalid, Origin, SeveralInvalid
from inputs.reading import scalars, units
from inputs.reading.document import Fields
from inputs.reading.files import Files
from inputs.text import Text

Parsed = TypeVar("Parsed")


def _negated(level: str) -> str:
    return level[1:] if level[0] == "-" else f"-{level[1:]}"


@dataclass(frozen=True)
class Quantity:
    """Marks a float field: its unit, and the values that are plausible in that unit."""

    unit: str
    low: float
    high: float
    downward: bool | None = None  # for a level, which may be typed as GL-1.5: is it a depth?

    def read(self, typed: object) -> float:
        if not isinstance(typed, str | int | float):
            raise Invalid(Text("error.not_one_value"))
        if self.downward is not None and (level := scalars.from_ground_level(str(typed))):
            typed = level.replace("+", "") if not self.downward else _negated(level)
        # Coefficients are often fractions, such as 10/3. In a large number a slash is a slip.
        size, unit = scalars.number_and_unit(str(typed), fractions=self.high <= 20)
        value = float(size if unit in ("", self.unit) else size * units.factor(unit, self.unit))
        if not self.low <= value <= self.high:
            key = "error.range" if unit or not self.unit else "error.range_bare"
            raise Invalid(Text(key, value=str(typed), low=self.low, high=self.high, unit=self.unit))
        return value

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        return core_schema.no_info_before_validator_function(self.read, handler(source))

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        number = {"type": "number", "minimum": self.low, "maximum": self.high}
        unit = f"A bare number is in {self.unit}." if self.unit else "No unit."
        return {"anyOf": [number, {"type": "string"}], "description": unit, "unit": self.unit}


def without_Fc(typed: object) -> object:
    """A drawing writes Fc24."""
    grade = isinstance(typed, str) and re.fullmatch(r"(?i)Fc\s*=?\s*(\d.*)", scalars.plain(typed))
    return grade[1] if grade else typed


def _identifier(typed: object) -> str:
    if not isinstance(typed, str | int):
        raise Invalid(Text("error.not_one_value"))
    name = scalars.plain(str(typed))
    if not 0 < len(name) <= limits.ID_LENGTH or not name.isprintable():
        raise Invalid(Text("error.id", limit=limits.ID_LENGTH))
    return name


def _words(typed: object) -> str:
    if not isinstance(typed, str):
        raise Invalid(Text("error.not_text"))
    if len(typed) > limits.TEXT_LENGTH:
        raise Invalid(Text("error.long_text", limit=limits.TEXT_LENGTH))
    if control := re.search(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", typed):
        raise Invalid(Text("error.control", code=f"U+{ord(control[0]):04X}"))
    return typed.strip()


def keyword(**other_words: str) -> BeforeValidator:
    """Reads a choice in any case and width. Each choice may list other words for itself."""
    choice_of = {word: choice for choice, words in other_words.items() for word in words.split()}

    def read(typed: object) -> object:
        if not isinstance(typed, str):
            return typed
        word = scalars.plain(typed).lower().replace("-", "_")
        return choice_of.get(re.sub("(工法|杭|ぐい)+$", "", word), word)

    return BeforeValidator(read)


def one_or_list(typed: object) -> object:
    return [typed] if isinstance(typed, str) else typed


def one_or_mapping(typed: object) -> str:
    """Tells apart the members of a union, which are tagged `one` and `mapping`."""
    return "mapping" if isinstance(typed, dict | Model) else "one"


def file_name(typed: object) -> str:
    if not isinstance(typed, str):
        raise Invalid(Text("error.not_text"))
    return Files.name(typed)


@dataclass(frozen=True)
class Whole:
    """Marks an int field with its plausible values."""

    low: int
    high: int

    def read(self, typed: object) -> int:
        value = scalars.whole_number(typed)
        if not self.low <= value <= self.high:
            raise Invalid(
                Text("error.range", value=str(typed), low=self.low, high=self.high, unit="")
            )
        return value

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        whole = core_schema.int_schema(ge=self.low, le=self.high)
        return core_schema.no_info_before_validator_function(self.read, whole)


KEYWORD = keyword()
Id = Annotated[str, BeforeValidator(_identifier, json_schema_input_type=str | int)]
Words = Annotated[str, BeforeValidator(_words, json_schema_input_type=str | float)]
Flag = Annotated[bool, keyword(true="はい あり 有 する", false="いいえ なし 無 しない")]
Force = Annotated[float, Quantity("kN", -1e6, 1e6)]
Moment = Annotated[float, Quantity("kN*m", -1e6, 1e6)]
Depth = Annotated[float, Quantity("m", 0, 200, downward=True)]
ConcreteStrength = Annotated[float, Quantity("N/mm2", 10, 200), BeforeValidator(without_Fc)]
ConcreteModulus = Annotated[float, Quantity("N/mm2", 10_000, 70_000)]
SteelStrength = Annotated[float, Quantity("N/mm2", 100, 2_200)]
TendonStrength = Annotated[float, Quantity("N/mm2", 600, 2_200)]
SteelModulus = Annotated[float, Quantity("N/mm2", 150_000, 230_000)]
SteelArea = Annotated[float, Quantity("mm2", 20, 1e6)]
CrushingStrain = Annotated[float, Quantity("", 0.001, 0.01)]


@dataclass
class Hindsight:
    """Lets a project that was written around an older reading of its schedule still open.

    Release 1.2.0 read C2~C5 as one column, and no block of SS7 that is headed N'.
    """

    project: str = ""  # its text
    as_released: bool = False
    applied: bool = False  # something was read in the newer way

    def allows(self, mark: str = "") -> bool:
        """The newer reading. A mark stays whole where the project uses one of its results."""
        allowed = not (self.as_released or (mark and f".{mark}." in self.project))
        self.applied |= allowed
        return allowed


@dataclass
class Context:
    """What validators may consult: the project's files and the names of its sections."""

    files: Files
    sections: frozenset[str] = frozenset()
    hindsight: Hindsight = field(default_factory=Hindsight)
    _read: dict[tuple[str, object], Any] = field(default_factory=dict)

    def read_once(self, name: str, reader: Callable[[bytes, str], Parsed]) -> Parsed:
        """Many fields may name one file."""
        if (name, reader) not in self._read:
            try:
                self._read[name, reader] = reader(self.files.read(name), name)
            except Invalid as fault:
                self._read[name, reader] = fault
            except BadInput as failure:  # its faults need telling only once
                self._read[name, reader] = BadInput(failure.problems[:1])
                raise
        parsed: Parsed = self._read[name, reader]
        if isinstance(parsed, BadInput | Invalid):
            raise parsed.with_traceback(None)
        return parsed


class TooManyFailures(Exception):
    """Ends a validation, which pydantic would carry on through millions of errors."""


# The mappings that have failed so far, since pydantic's own list is lost when it is ended.
failures: ContextVar[list[tuple[Fields, ValidationError]] | None] = ContextVar(
    "failures", default=None
)


class Model(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    _source: Fields | None = PrivateAttr(None)

    def __iter__(self) -> Generator[tuple[str, Any], None, None]:
        """The fields alone: pydantic would add the cached properties."""
        yield from ((name, getattr(self, name)) for name in type(self).model_fields)

    @model_validator(mode="wrap")
    @classmethod
    def _with_origins(cls, data: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        if isinstance(data, cls):
            return data
        try:
            model = handler(data)
        except ValidationError as failure:
            if isinstance(data, Fields):
                data.valid = [x.alias or name for name, x in cls.model_fields.items()]
            if isinstance(data, Fields) and (failed := failures.get()) is not None:
                failed.append((data, failure))
                if len(failed) > limits.PROBLEMS:
                    raise TooManyFailures from None
            raise
        if isinstance(data, Fields):
            model._source = data
        if faults := list(model.faults()):
            raise SeveralInvalid(faults)
        return model

    def __copy__(self) -> Self:
        """Without the cached properties, which a copy's new values would contradict."""
        copy = super().__copy__()
        for name in copy.__dict__.keys() - type(self).model_fields.keys():
            del copy.__dict__[name]
        return copy

    def faults(self) -> Iterator[Invalid]:
        """What is wrong between fields that are each valid."""
        return iter(())

    def origin(self, name: str = "") -> Origin:
        # Not `self._source`, which pydantic is ten times as slow to find.
        source: Fields | None = (self.__pydantic_private__ or {})["_source"]
        if source is not None and name in source.origins:
            return source.origins[name]
        here = Origin() if source is None else source.origin
        if not name or name in self.model_fields_set:
            return here
        return replace(here, field=f"{here.field}.{name}", typed="", kind="default")

    @classmethod
    def unit_of(cls, name: str) -> str:
        return _unit_of(cls, name)


def _unit_in(annotation: Any) -> str:
    marks = [*getattr(annotation, "__metadata__", ()), *getattr(annotation, "__args__", ())]
    return next(
        (unit for x in marks if (unit := x.unit if isinstance(x, Quantity) else _unit_in(x))), ""
    )


@cache
def _unit_of(model: type[Model], name: str) -> str:
    info = model.model_fields[name]
    return next(
        (x.unit for x in info.metadata if isinstance(x, Quantity)), _unit_in(info.annotation)
    )


def repeated_ids(members: Iterable[Any], field: str) -> Iterator[Invalid]:
    seen: set[str] = set()
    for index, member in enumerate(members):
        if member.id in seen:
            yield Invalid(Text("error.repeated_id", name=member.id), field, index, "id")
        seen.add(member.id)


def must_be_below(small: float, large: float, limit: str, *at: str | int) -> Iterator[Invalid]:
    if not small < large:
        yield Invalid(Text("error.must_be_below", value=small, limit=limit, size=large), *at)


def must_be_above(large: float, small: float, limit: str, *at: str | int) -> Iterator[Invalid]:
    if not large > small:
        yield Invalid(Text("error.must_be_above", value=large, limit=limit, size=small), *at)
