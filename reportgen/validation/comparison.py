"""A published value, ours, and how far apart they may be."""

import csv
import json
from dataclasses import dataclass
from importlib.resources import files
from typing import Any, Literal

from calc.tracing.digits import last_place
from inputs.text import Text
from reportgen.results.project import open_project
from reportgen.results.results import Results, results_of

Standing = Literal["confirmed", "fitted", "known"]


@dataclass(frozen=True)
class Row:
    """`band` bounds ours minus published. For a known difference it does not contain zero."""

    name: str
    published: str
    ours: float
    unit: str
    band: tuple[float, float]
    remark: Text | None = None
    meaning: Text | None = None  # printed for a name that is only a key

    @property
    def difference(self) -> float:
        return self.ours - float(self.published)

    @property
    def percent(self) -> float:
        return 100 * self.difference / abs(float(self.published))

    @property
    def holds(self) -> bool:
        return self.band[0] <= self.difference <= self.band[1]


@dataclass(frozen=True)
class Group:
    standing: Standing
    title: Text
    note: Text
    rows: list[Row]


def within(
    name: str,
    published: str,
    ours: float,
    unit: str,
    *,
    percent: float = 0,
    amount: float | None = None,
) -> Row:
    """Within `percent`, or `amount`; which is one unit of the last printed digit unless given."""
    room = max(
        abs(float(published)) * percent / 100, last_place(published) if amount is None else amount
    )
    return Row(name, published, ours, unit, (-room, room))


def apart(
    name: str, published: str, ours: float, unit: str, percent: tuple[float, float], why: Text
) -> Row:
    size = abs(float(published)) / 100
    return Row(name, published, ours, unit, (percent[0] * size, percent[1] * size), why)


def published_table(name: str) -> list[dict[str, str]]:
    text = files("reportgen.validation").joinpath("data", f"{name}.csv").read_text(encoding="utf-8")
    return list(csv.DictReader(line for line in text.splitlines() if not line.startswith("#")))


def run(sheets: list[dict[str, Any]], sections: dict[str, Any] | None = None) -> Results:
    """Through the same reader and sheets as a user's file."""
    data = {
        "format": 1,
        "project": {"title": "validation"},
        "sections": sections or {},
        "sheets": sheets,
    }
    return results_of(open_project("case.json", {"case.json": json.dumps(data).encode()}, "en"))


def run_example(kind: str) -> Results:
    name = f"{kind}.yaml"
    return results_of(
        open_project(name, {name: files("inputs").joinpath("examples", name).read_bytes()}, "en")
    )
