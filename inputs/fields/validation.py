"""pydantic's errors as problems with a file, a line, a field and a mend."""

import difflib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import Any, TypeVar

from pydantic import ValidationError

from inputs.fields.model import Context, Model
from inputs.problems import BadInput, Invalid, Origin, Problem, SeveralInvalid
from inputs.reading.document import Fields, Items
from inputs.text import Text

M = TypeVar("M", bound=Model)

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


def suggestion(typed: str, known: Iterable[str]) -> Text | str:
    by_case = {name.lower(): name for name in sorted(known)}
    close = difflib.get_close_matches(typed.lower(), by_case, n=1)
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
            hint = suggestion(str(path[-1]), _every_field() - {path[-1]})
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


def validate(model: type[M], data: Fields, context: Context | None = None) -> M:
    try:
        return model.model_validate(data, context=context)
    except ValidationError as failure:
        # pydantic also calls a list too short when its items failed.
        errors = [e for e in failure.errors() if e["type"] != "too_short" or not e["input"]]
        raise BadInput(p for error in errors for p in _problems(data, error)) from None
