"""What was released stays. `format1/interface.json` records it: add to it, never take away."""

import inspect
import json

from helpers import EXAMPLES, KINDS, ROOT

import reportgen
from reportgen.commands.cli import _parser, main

FIXTURES = ROOT / "tests" / "format1"


def api():
    for name in reportgen.__all__:
        thing = getattr(reportgen, name)
        if inspect.isfunction(thing):
            for place, argument in enumerate(inspect.signature(thing).parameters.values()):
                where = "" if argument.kind is argument.KEYWORD_ONLY else place
                default = "" if argument.default is argument.empty else f"={argument.default!r}"
                yield f"{name}({where}:{argument.name}{default})"
        else:
            members = {*vars(thing), *getattr(thing, "__annotations__", ())}
            yield from (f"{name}.{member}" for member in members if member[0] != "_")
        yield name


def flags():
    for name, parser in _parser()._subparsers._group_actions[0].choices.items():
        for action in parser._actions:
            yield from (f"{name} {flag}" for flag in action.option_strings or [action.metavar])


def fields(schema):
    for name, model in (schema["$defs"] | {"": schema}).items():
        for field, about in model["properties"].items():
            default = (
                f"={about['default']}"
                if isinstance(about.get("default"), str | int | float)
                else ""
            )
            # A field that was required may become optional, and never the reverse.
            yield f"{name}.{field}!"
            if field not in model.get("required", ()):
                yield f"{name}.{field}{default}"


def result_keys(kind):
    released = FIXTURES / "examples" / f"{kind}.yaml"  # kept where the example's ids have changed
    path = released if released.exists() else EXAMPLES / released.name
    for sheet in reportgen.calculate(path).to_dict()["sheets"]:
        yield from (f"{key} {value['unit']}".strip() for key, value in sheet["values"].items())
        for part in ("checks", "iterations", "curves"):
            yield from (f"{part}:{item['key']}" for item in sheet[part])


def interface(schema):
    found = {"api": api(), "flags": flags(), "fields": fields(schema)}
    # The building example adds only the same keys under other ids.
    found |= {kind: result_keys(kind) for kind in KINDS if kind not in ("building", "apartment")}
    return {part: sorted(set(names)) for part, names in found.items()}


def test_nothing_that_was_released_is_gone(capfd):
    assert main(["schema"]) == 0
    now = interface(json.loads(capfd.readouterr().out))
    released = json.loads((FIXTURES / "interface.json").read_text(encoding="utf-8"))
    assert [
        name for part, names in released.items() for name in names if name not in now[part]
    ] == []
