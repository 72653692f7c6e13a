"""What was released stays. `format1/interface.json` records it: add to it, never take away."""

import inspect
import json
import re

from helpers import EXAMPLES, KINDS, ROOT, declared_doubts, run
from helpers import example as example_data
from sample_foundations import foundation, pile

import reportgen
from reportgen.commands.cli import _parser
from reportgen.language.wording import source_names

FIXTURES = ROOT / "tests" / "format1"
MANY_MEMBERS = ("building", "apartment", "whole", "ground")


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


def choices(schema):
    for name, model in schema["$defs"].items():
        for field, about in model["properties"].items():
            for form in about.get("anyOf", [about]):
                yield from (f"{name}.{field}={choice}" for choice in form.get("enum", ()))


def doubts(traces):
    """`accept` names them by their keys. A condition of use that is not met is a doubt too."""
    for kind in declared_doubts():
        yield from (kind.key, kind.wording.removeprefix("doubt."))
    for trace in traces:
        yield from (condition.subject.key.rpartition(".")[2] for condition in trace.conditions)


def with_every_condition():
    """Between them, these state the conditions of use that the examples do not."""
    limits = {"greatest_depth": 40, "least_diameter": 300, "greatest_diameter": 900}
    bearing = {"certificate": "X", "alpha": {"gravel": 300}, "beta": 3, "gamma": 0.5} | limits
    yield foundation(pile(method="certified", bearing=bearing))
    data = example_data("pile_shear")
    data["sheets"][0]["spiral"]["counted"] = True
    yield run(data)


def shape(node, path=""):
    """The keys of a JSON document, but for those that name a value."""
    if isinstance(node, dict):
        for key, item in node.items():
            name = f"{path}.{'*' if path.endswith('.values') else key}"
            yield from (name, *shape(item, name))
    elif isinstance(node, list):
        yield from {name for item in node for name in shape(item, path)}


def result_keys(results):
    for sheet in results["sheets"]:
        yield from (f"{key} {value['unit']}".strip() for key, value in sheet["values"].items())
        for part in ("checks", "iterations", "curves"):
            yield from (f"{part}:{item['key']}" for item in sheet[part])


def example(kind):
    released = FIXTURES / "examples" / f"{kind}.yaml"  # kept where the example's ids have changed
    return released if released.exists() else EXAMPLES / released.name


def unnumbered(key):
    """How many passes or slices there are is no part of the interface."""
    name, space, unit = key.rpartition(" ") if " " in key else (key, "", "")
    return re.sub(r"(pass|piece|spt|[TCG])\d+", r"\1#", name) + space + unit


def interface(printed):
    """`printed` gives the JSON that a command prints."""
    schema = printed("schema")
    found = {"api": api(), "flags": flags(), "fields": fields(schema), "choices": choices(schema)}
    found |= {"sources": source_names(), "examples": KINDS}
    paths = {kind: example(kind) for kind in KINDS} | {"whole": FIXTURES / "whole.yaml"}
    calculated = {name: reportgen.calculate(path) for name, path in paths.items()}
    every = (*calculated.values(), *with_every_condition())
    found["doubts"] = doubts(trace for each in every for trace in each._traces)
    results = {name: each.to_dict() for name, each in calculated.items()}
    for name, each in results.items():
        keys = result_keys(each)
        found[name] = map(unnumbered, keys) if name in MANY_MEMBERS else keys
    documents = {
        "calc": list(results.values()),
        "diff": printed("diff", FIXTURES / "archived.pdf", FIXTURES / "archived.yaml", "--json"),
        "boring": printed("boring", EXAMPLES / "building-boring.xml", "--json"),
        "sections": printed("sections", "--json"),
        "search": printed("sections", "-N", "500", "-M", "100", "-D", "400", "--json"),
    }
    found["json"] = shape(documents)
    return {part: sorted(set(names)) for part, names in found.items()}


def test_nothing_that_was_released_is_gone(command):
    now = interface(lambda *arguments: json.loads(command(*arguments)[1]))
    released = json.loads((FIXTURES / "interface.json").read_text(encoding="utf-8"))
    assert [name for part, names in released.items() for name in set(names) - set(now[part])] == []
