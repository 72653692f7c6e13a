"""Published cases, run through the same reader and sheets as a user's file."""

import csv
import json
from importlib.resources import files
from typing import Any

from reportgen.results.project import open_project
from reportgen.results.results import Results, results_of


def published_table(name: str) -> list[dict[str, str]]:
    text = files("reportgen.validation").joinpath("data", f"{name}.csv").read_text(encoding="utf-8")
    return list(csv.DictReader(line for line in text.splitlines() if not line.startswith("#")))


def run(sheets: list[dict[str, Any]], **sections: dict[str, Any]) -> Results:
    data = {"format": 1, "project": {"title": "validation"}, "sections": sections, "sheets": sheets}
    return results_of(open_project("case.json", {"case.json": json.dumps(data).encode()}, "en"))


def run_example(kind: str) -> Results:
    name = f"{kind}.yaml"
    data = files("inputs").joinpath("examples", name).read_bytes()
    return results_of(open_project(name, {name: data}, "en"))


def at_zero(section: str | dict[str, Any], **more: Any) -> Results:
    """The capacities at no axial force, of a section that is named or typed."""
    loads = [{"id": "L", "term": "long", "N": 0}, {"id": "S", "term": "short", "N": 0}]
    sheet = {"id": "X", "kind": "pile_section", "loads": loads, **more}
    if isinstance(section, str):
        return run([sheet | {"section": section}])
    return run([sheet | {"section": "own"}], own=section)
