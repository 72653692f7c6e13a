"""YAML and JSON to dicts and lists that know their lines.

Every scalar stays text, so that the field decides what `010`, `1E2` or `NO` means.
"""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

import yaml

from inputs import limits
from inputs.problems import BadInput, Origin, Problem, stop_if_many
from inputs.reading import effort
from inputs.reading.scalars import plain
from inputs.text import Text

_NULLS = ("", "~", "null", "Null", "NULL")
_LONGEST_PLACE = 300  # characters
# After a key, as Japanese input methods and web pages leave it: YAML would not see the key.
_WIDE_COLON = re.compile(r"(?m)(^ *(?:- +)*[A-Za-z_]\w*)(?::[\u00a0\u3000]|：)", re.ASCII)


class Fields(dict[str, Any]):
    def __init__(self, origin: Origin) -> None:
        super().__init__()
        self.origin = origin
        self.origins: dict[Any, Origin] = {}

    def put(self, key: str, value: Any, origin: Origin) -> None:
        self[key] = value
        self.origins[key] = origin


class Items(list[Any]):
    def __init__(self, origin: Origin) -> None:
        super().__init__()
        self.origin = origin
        self.origins: dict[Any, Origin] = {}


def _line(event: Any) -> int:
    return int(event.start_mark.line) + 1


class _Reader:
    def __init__(self, name: str, events: Iterator[Any], problems: list[Problem]) -> None:
        self.name = name
        self.events = events
        self.problems = problems
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.nodes = 0

    def origin(self, event: Any, field: str) -> Origin:
        return Origin(self.name, _line(event), field, getattr(event, "value", ""))

    def text(self, typed: str, origin: Origin) -> str:
        """No field takes a longer one, and an alias could have it looked through many times."""
        if effort.exceeds(len(typed), limits.TEXT_LENGTH):
            fault = Problem(origin, Text("error.long_text", limit=limits.TEXT_LENGTH))
            raise BadInput([*self.problems, fault])
        return typed

    def node(self, event: Any, origin: Origin, depth: int) -> Any:
        before = self.nodes
        if depth > limits.NESTING:
            raise BadInput.at(replace(origin, field=""), Text("error.deep", limit=limits.NESTING))
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise BadInput.at(origin, Text("error.alias", name=event.anchor))
            value, size = self.anchors[event.anchor]
            self.count(size, origin)
            return value
        self.count(1, origin)
        if isinstance(event, yaml.ScalarEvent):
            typed = self.text(event.value if event.style else event.value.strip(), origin)
            value = None if not event.style and typed in _NULLS else typed
        elif isinstance(event, yaml.SequenceStartEvent):
            value = self.items(origin, depth)
        else:
            value = self.fields(origin, depth)
        if event.anchor:
            self.anchors[event.anchor] = (value, self.nodes - before)
        return value

    def count(self, nodes: int, origin: Origin) -> None:
        self.nodes += nodes
        if self.nodes > limits.NODES:
            raise BadInput.at(origin, Text("error.many_nodes", limit=limits.NODES))

    def items(self, origin: Origin, depth: int) -> Items:
        items = Items(origin)
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            place = items.origins[len(items)] = self.origin(event, f"{origin.field}[{len(items)}]")
            items.append(self.node(event, place, depth + 1))
        return items

    def fields(self, origin: Origin, depth: int) -> Fields:
        fields = Fields(origin)
        merged: list[Any] = []
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                raise BadInput.at(self.origin(event, origin.field), Text("error.key_not_text"))
            key = plain(self.text(event.value, origin))
            field = f"{origin.field}.{key}" if origin.field else key
            if len(field) > _LONGEST_PLACE:  # everything under it would hold a copy
                field = f"{field[:_LONGEST_PLACE]}…"
            start, line = next(self.events), _line(event)
            own = self.origin(start, field)
            place = own if own.line == line else Origin(self.name, line, field, own.typed)
            value = self.node(start, own, depth + 1)
            if event.value.startswith("\u3000") and not event.style:
                self.problems.append(Problem(place, Text("error.wide_indent")))
            if key == "<<":
                merged += value if isinstance(value, list) else [value]
            elif key in fields:
                first = fields.origins[key].line
                self.problems.append(Problem(place, Text("error.repeated_key", line=first)))
            else:
                fields.put(key, value, place)
            stop_if_many(self.problems)
        for other in merged:
            if not isinstance(other, Fields):
                raise BadInput.at(origin, Text("error.not_a_mapping"))
            for key in other:
                if key not in fields:
                    fields.put(key, other[key], other.origins[key])
        return fields


def _json_as_yaml(text: str, name: str) -> str:
    try:
        json.loads(text, parse_int=str)
    except json.JSONDecodeError as error:
        raise BadInput.at(Origin(name, error.lineno), Text("error.json", cause=error.msg)) from None
    except RecursionError:
        raise BadInput.at(Origin(name), Text("error.deep", limit=limits.NESTING)) from None
    # JSON is YAML but for tabs between tokens and characters escaped as surrogate pairs.
    pair = r"\\\\|\\ud[89ab]..\\ud[c-f].."
    return re.sub(
        pair,
        lambda found: json.dumps(json.loads(f'"{found[0]}"'), ensure_ascii=False)[1:-1],
        text.replace("\t", " "),
        flags=re.IGNORECASE,
    )


def parse(text: str, name: str, problems: list[Problem]) -> Fields:
    """The file's top-level mapping. Faults that do not stop the reading go to `problems`."""
    if name.lower().endswith(".json"):
        text = _json_as_yaml(text, name)
    else:
        text = _WIDE_COLON.sub(r"\1: ", text)
    events = yaml.parse(text, Loader=getattr(yaml, "CBaseLoader", yaml.BaseLoader))
    reader = _Reader(name, events, problems)
    try:
        documents = [
            reader.node(event, reader.origin(event, ""), 0)
            for event in events
            if isinstance(event, yaml.NodeEvent)
        ]
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        cause = getattr(error, "problem", None) or str(error)
        place = Origin(name, mark.line + 1 if mark else None)
        raise BadInput.at(place, Text("error.yaml", cause=cause)) from None
    documents = [document for document in documents if document is not None]
    if len(documents) != 1 or not isinstance(documents[0], Fields):
        raise BadInput.at(Origin(name, 1), Text("error.not_a_project"))
    return documents[0]


def as_yaml(fields: Mapping[str, Any]) -> bytes:
    """A program's own values as a file, which a book can then carry like any other."""

    def written(value: Any, depth: int) -> Any:
        if depth > limits.NESTING + 1 or value is None:  # reading refuses what is so deep
            return None
        if isinstance(value, Mapping):
            return {str(key): written(item, depth + 1) for key, item in value.items()}
        if isinstance(value, Iterable) and not isinstance(value, str | bytes):
            return [written(item, depth + 1) for item in value]
        return value if type(value) in (bool, int, float) else str(value)

    return yaml.safe_dump(written(fields, 0), allow_unicode=True, sort_keys=False).encode()
