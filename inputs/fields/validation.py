"""pydantic's errors as problems with a file, a line, a field and a mend."""

import difflib
from bisect import bisect
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import islice
from typing import Any, TypeVar

from pydantic import ValidationError

from inputs import limits
from inputs.fields.model import Context, Model, TooManyFailures, failures
from inputs.problems import BadInput, Invalid, Origin, Problem, SeveralInvalid, too_many
from inputs.reading import effort
from inputs.reading.document import Fields, Items
from inputs.text import Text

M = TypeVar("M", bound=Model)

_COMPARED, _NEAR = 1000, 50
_PLAIN_ERRORS = {
    "missing": "error.missing",
    "too_short": "error.empty_list",
    "tuple_type": "error.not_a_list",
    "bool_parsing": "error.not_a_flag",
    "bool_type": "error.not_a_flag",
    "dict_type": "error.not_a_mapping",
    "model_type": "error.not_a_mapping",
    "model_attributes_type": "error.not_a_mapping",
}


class Elsewhere(ValueError):
    """Problems in another file, found while validating the field that names it."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = list(problems)


def _likely(typed: str, names: list[str]) -> list[str]:
    """Of very many names, those that start or end most as `typed` does."""
    if len(names) <= _COMPARED:
        return names
    likely: list[str] = []
    for step in (1, -1):
        ordered = sorted(name[::step] for name in names)
        at = bisect(ordered, typed[::step])
        likely += (name[::step] for name in ordered[max(at - _NEAR, 0) : at + _NEAR])
    return likely


def suggestion(typed: str, known: Iterable[str]) -> Text | str:
    if not effort.may_suggest():
        return ""
    by_case = {name.lower(): name for name in sorted(known)}
    close = difflib.get_close_matches(typed.lower(), _likely(typed.lower(), list(by_case)), n=1)
    return Text("error.did_you_mean", name=by_case[close[0]]) if close else ""


@cache
def _every_field() -> frozenset[str]:
    models, names = [Model], set[str]()
    for model in models:
        models += model.__subclasses__()
        names |= set(model.model_fields)
    return frozenset(names)


def _place(data: Fields, path: Sequence[str | int], absent_last: bool = False) -> Origin:
    node: Any = data
    origin = data.origin
    for position, part in enumerate(path, 1):
        if isinstance(node, Fields | Items) and part in node.origins:
            origin, node = node.origins[part], node[part]  # type: ignore[index]
        elif absent_last and position == len(path):  # other absent parts are union tags
            origin = replace(origin, field=f"{origin.field}.{part}".lstrip("."))
    return origin


def _problems(data: Fields, error: Any) -> Iterator[Problem]:
    kind, path, details = error["type"], error["loc"], error.get("ctx", {})
    cause = details.get("error")
    if isinstance(cause, Elsewhere):
        yield from cause.problems
    elif isinstance(cause, Invalid | SeveralInvalid):
        for fault in cause.faults if isinstance(cause, SeveralInvalid) else [cause]:
            text = Text("error.empty") if error["input"] is None else fault.text
            yield Problem(_place(data, (*path, *fault.at), bool(fault.at)), text)
    elif kind.startswith("union_tag"):
        place = _place(data, (*path, details["discriminator"].strip("'")), True)
        if kind == "union_tag_invalid":
            yield Problem(place, Text("error.choice", choices=details["expected_tags"]))
        else:
            yield Problem(place, Text("error.missing"))
    else:
        if kind == "extra_forbidden":
            hint = suggestion(str(path[-1]), (x for x in _every_field() if x != path[-1]))
            text = Text("error.unknown_key", hint=hint)
        elif kind == "literal_error":
            text = Text("error.choice", choices=details["expected"].replace(" or ", ", "))
        elif kind == "too_long":
            text = Text("error.long_list", limit=details["max_length"])
        elif kind in _PLAIN_ERRORS:
            text = Text(_PLAIN_ERRORS[kind])
        else:
            text = Text("error.other", cause=error["msg"])
        yield Problem(_place(data, path, kind == "missing"), text)


def _all_problems(data: Fields, failure: ValidationError) -> Iterator[Problem]:
    for error in failure.errors(include_url=False):
        # pydantic also calls a list too short when its items failed.
        if error["type"] != "too_short" or not error["input"]:
            yield from _problems(data, error)


def validate(model: type[M], data: Fields, context: Context | None = None) -> M:
    failed: list[tuple[Fields, ValidationError]] = []
    token = failures.set(failed)
    try:
        return model.model_validate(data, context=context)
    except ValidationError as failure:
        first = list(islice(_all_problems(data, failure), limits.PROBLEMS + 1))
        if len(first) > limits.PROBLEMS:
            count = max(len(first), failure.error_count())
            raise too_many(first, data.origin.file, count) from None
        raise BadInput(first) from None
    except TooManyFailures:
        problems = (problem for each in failed for problem in _all_problems(*each))
        raise too_many(islice(problems, 2 * limits.PROBLEMS), data.origin.file) from None
    finally:
        failures.reset(token)


def changed(model: M, context: Context | None = None, /, **values: Any) -> M:
    """The same input with other values, validated again. None takes a value away."""
    fields, aliases = Fields(model.origin()), type(model).model_fields
    kept = {name: getattr(model, name) for name in model.model_fields_set}
    for name, value in (kept | values).items():
        if value is not None:
            fields.put(aliases[name].alias or name, value, model.origin(name))
    return validate(type(model), fields, context)
