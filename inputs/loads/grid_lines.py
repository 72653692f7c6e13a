"""The grid lines (通り芯) that the columns stand on, and their names."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from statistics import median_low
from typing import Literal

from inputs.loads.column import Column

Axis = Literal["x", "y"]
ACROSS: Mapping[Axis, Axis] = {"x": "y", "y": "x"}
TOLERANCE = 0.3  # m: a column may stand this far off its line

_LETTERED = re.compile(r"(?i)([XY][^XY]+?)[-_/ ]?([XY][^XY]+)")
_PAIRS = (
    re.compile(r"([^-_/]+)[-_/]([^-_/]+)"),
    re.compile(r"([A-Za-z]'?)(\d+'?)"),
    re.compile(r"(\d+'?)([A-Za-z]'?)"),
)


@dataclass(frozen=True)
class GridLine:
    name: str
    at: float  # m
    columns: tuple[Column, ...]  # in order along it


def position(column: Column, axis: Axis) -> float:
    return float(getattr(column, axis))


def _gathered(columns: Iterable[Column], axis: Axis) -> list[list[Column]]:
    lines: list[list[Column]] = []
    for column in sorted(columns, key=lambda column: position(column, axis)):
        if not lines or position(column, axis) - position(lines[-1][0], axis) > TOLERANCE + 1e-9:
            lines.append([])
        lines[-1].append(column)
    return lines


def _lettered(mark: str, axis: Axis) -> str | None:
    found = _LETTERED.fullmatch(mark)
    if not found or found[1][0].lower() == found[2][0].lower():
        return None
    return next(part for part in found.groups() if part[0].lower() == axis)


def _commonest(names: Iterable[str | None]) -> str:
    return next((name for name, _ in Counter(filter(None, names)).most_common(1)), "")


def _from_pairs(lines: Mapping[Axis, list[list[Column]]]) -> dict[Axis, list[str]]:
    """From marks such as 1-B or B1, where each half keeps to its line. C1, C2, C3 name no lines."""
    parts = {
        column.id: found
        for line in lines["x"]
        for column in line
        if (found := next(filter(None, (pair.fullmatch(column.id) for pair in _PAIRS)), None))
    }
    for halves in ({"x": 1, "y": 2}, {"x": 2, "y": 1}):
        names = {
            axis: [{parts[c.id][halves[axis]] for c in line if c.id in parts} for line in own]
            for axis, own in lines.items()
        }
        kept = all(len(on_line) <= 1 for own in names.values() for on_line in own)
        varied = [len(set().union(*own)) > 1 for own in names.values()]
        joined = all(found.re is _PAIRS[0] for found in parts.values())
        if kept and (any(varied) if joined else all(varied)):
            return {axis: [min(x, default="") for x in own] for axis, own in names.items()}
    return {}


def grid_lines(columns: Sequence[Column]) -> dict[Axis, list[GridLine]]:
    """Under x stand the lines of constant x."""
    placed = [column for column in columns if column.x is not None]
    lines = {axis: _gathered(placed, axis) for axis in ACROSS}
    paired, grid = _from_pairs(lines), dict[Axis, list[GridLine]]()
    for axis, own in lines.items():
        names = [
            _commonest(getattr(column, f"axis_{axis}") for column in line)
            or _commonest(_lettered(column.id, axis) for column in line)
            for line in own
        ]
        if not any(names):
            names = paired.get(axis) or [f"{axis.upper()}{n}" for n in range(1, len(own) + 1)]
        grid[axis] = []
        for name, line in zip(names, own, strict=True):
            at = median_low(position(column, axis) for column in line)
            along = sorted(line, key=lambda column: position(column, ACROSS[axis]))
            grid[axis].append(GridLine(name or f"{axis}={at:g}", at, tuple(along)))
    return grid
