"""A project's results, and their JSON form."""

import io
import json
from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from calc.sheets.registry import trace_sheets
from calc.tracing.expression import Symbol
from calc.tracing.items import Cell, Check, Doubt, Iteration, Number, Series, Step
from calc.tracing.printing import formula_text
from calc.tracing.trace import Status, Trace
from inputs.project import FORMAT
from inputs.text import Text
from reportgen.language import notation
from reportgen.language.wording import Wording
from reportgen.results.project import Project
from reportgen.running.collector import collecting_every
from reportgen.running.memory import recalled

_MANY_STEPS = 20_000


@dataclass(frozen=True)
class Results:
    """What `calculate` returns."""

    project: Project
    _traces: list[Trace] = field(repr=False)

    @property
    def status(self) -> Status:
        """`NG` if any check fails; else `WARNING` if any doubt is open; else `OK`."""
        statuses = {trace.status for trace in self._traces}
        return "NG" if "NG" in statuses else "WARNING" if "WARNING" in statuses else "OK"

    def value(self, key: str) -> float:
        """A value by its sheet's id and its key, such as `F1.P1.M0`. Raises KeyError."""
        return find_symbol(self, key).value

    def to_dict(self) -> dict[str, Any]:
        """The JSON results that docs/commands.md describes."""
        data = self._data()
        for sheet in data["sheets"]:
            sheet |= {"values": dict(sheet["values"])}
            sheet |= {name: list(sheet[name]) for name in ("steps", "checks")}
        return data

    def _data(self) -> dict[str, Any]:
        """For `json_bytes`. The long parts are made as they are read, and only once."""
        words = Wording(self.project.language)
        sheets = [_sheet(trace, words) for trace in self._traces]
        return {"format": FORMAT, "status": self.status, "sheets": sheets}

    @cached_property
    def _json(self) -> bytes:
        return json_bytes(self._data())


def results_of(project: Project) -> Results:
    with project._worded(), collecting_every(1_000_000):
        return Results(project, trace_sheets(project._loaded.description, recalled))


def find_symbol(results: Results, key: str) -> Symbol:
    for trace in results._traces:
        if key.startswith(f"{trace.id}.") and (
            symbol := trace.values.get(key[len(trace.id) + 1 :])
        ):
            return symbol
    raise KeyError(key)


@collecting_every(1_000_000)
def json_bytes(data: Any, escaped: bool = False) -> bytes:
    """One line for each value, step and check, so that two results compare line by line."""
    line = json.JSONEncoder(ensure_ascii=escaped, allow_nan=False).encode
    written = io.BytesIO()

    def spread(lead: str, node: Any, depth: int) -> None:
        if depth == 4 or not isinstance(node, Mapping | list | Iterator):
            written.write(f"{lead}{line(node)}".encode())
            return
        named = isinstance(node, Mapping)
        opening, closing = "{}" if named else "[]"
        pad, comma = "\n" + " " * (depth + 1), ""
        written.write(f"{lead}{opening}".encode())
        for key, item in node.items() if isinstance(node, Mapping) else enumerate(node):
            spread(f"{comma}{pad}{line(key)}: " if named else comma + pad, item, depth + 1)
            comma = ","
        written.write(f"{pad[:-1] if comma else ''}{closing}".encode())

    spread("", data, 0)
    written.write(b"\n")
    return written.getvalue()


def json_text(data: Any) -> str:
    return json_bytes(data).decode()


def overall(status: str, traces: Sequence[Trace]) -> list[Text]:
    """The verdict in words, with the count of doubts beside it."""
    checked = any(trace.checks for trace in traces)
    sentences = [Text(f"status.{status}" if checked else "status.unchecked")]
    if raised := sum(len(trace.doubts) for trace in traces):
        answered = sum(len(trace.answers) for trace in traces)
        sentences.append(Text("answer.counts", open=raised - answered, answered=answered))
    return sentences


def sheet_verdict(status: str, traces: Sequence[Trace], words: Wording) -> str:
    """For a place that has room for one word."""
    return status if any(trace.checks for trace in traces) else words("book.unchecked")


def doubt_text(trace: Trace, doubt: Doubt) -> Text:
    if reason := trace.answers.get(doubt.key):
        return Text("answer.answered", text=doubt.text, reason=reason, key=doubt.key)
    return Text("answer.open", text=doubt.text, mend=doubt.mend, key=doubt.key)


def verdict_of(trace: Trace, check: Check, words: Wording) -> str:
    """No check reads OK in a sheet that has an open doubt."""
    return "NG" if not check.ok else words("book.ok_but") if trace.open_doubts else "OK"


def warnings_of(trace: Trace) -> list[Text]:
    return [*(doubt_text(trace, doubt) for doubt in trace.open_doubts), *trace.remarks]


def in_passing(step: Step, trace: Trace) -> Step:
    """A step keeps its printed lines, which in a very long sheet would double the memory."""
    return copy(step) if len(trace.steps) > _MANY_STEPS else step


def _step(step: Step, words: Wording) -> dict[str, Any]:
    return {
        "key": step.symbol.key,
        "formula": formula_text(step.formula),
        "substituted": step.substituted,
        "printed": step.printed,
        "uses": [symbol.key for symbol in step.uses],
        "source": words.source(step.source),
    }


def _check(check: Check, words: Wording) -> dict[str, Any]:
    return {
        "key": check.key,
        "demand": check.demand,
        "capacity": check.capacity,
        "unit": check.unit,
        "ratio": check.ratio,
        "ok": check.ok,
        "case": words.plain(check.case),
    }


def _iteration(iteration: Iteration) -> dict[str, Any]:
    def number(cell: Cell) -> float:
        assert isinstance(cell, Symbol | Number)
        return float(cell.value)

    heads = iteration.table.heads[1:]
    rows = [[number(cell) for cell in row[1:]] for row in iteration.table.rows]
    return {
        "key": iteration.key,
        "columns": [
            {"name": notation.as_plain(notation.symbol(h.notation)), "unit": h.unit} for h in heads
        ],
        "rows": rows,
        "residual": rows[-1][-1],
        "tolerance": iteration.tolerance,
    }


def _series(series: Series) -> dict[str, Any]:
    return {"name": series.name, "unit": series.unit, "values": [float(v) for v in series.values]}


class _Values(Mapping[str, dict[str, Any]]):
    def __init__(self, symbols: Mapping[str, Symbol]) -> None:
        self._symbols = symbols

    def __getitem__(self, key: str) -> dict[str, Any]:
        return {"value": self._symbols[key].value, "unit": self._symbols[key].unit}

    def __iter__(self) -> Iterator[str]:
        return iter(self._symbols)

    def __len__(self) -> int:
        return len(self._symbols)


def _sheet(trace: Trace, words: Wording) -> dict[str, Any]:
    return {
        "id": trace.id,
        "kind": trace.kind,
        "status": trace.status,
        "values": _Values(trace.values),
        "steps": (_step(in_passing(step, trace), words) for step in trace.steps),
        "checks": (_check(check, words) for check in trace.checks),
        "iterations": [_iteration(iteration) for iteration in trace.iterations],
        "curves": [{"key": c.key, "x": _series(c.x), "y": _series(c.y)} for c in trace.curves],
        "account": [
            {"key": row.key, "standing": row.standing, "ratio": row.check and row.check.ratio}
            for row in trace.account
        ],
        "doubts": [
            {
                "key": key,
                "message": words.plain(doubt.text),
                "mend": words.plain(doubt.mend),
                "answer": trace.answers.get(key),
            }
            for key, doubt in trace.doubts.items()
        ],
        "warnings": [words.plain(text) for text in warnings_of(trace)],
    }
