"""What differs between two editions of a project: inputs, results and verdicts."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from pydantic import BaseModel

from calc.tracing import digits
from inputs.fields.model import Model
from inputs.ground.boring import BoringLog
from inputs.loads.schedule import Schedule
from reportgen.language import notation
from reportgen.results.project import Project
from reportgen.results.results import Results
from reportgen.results.stored import StoredCheck, StoredResults


class Change(BaseModel):
    key: str
    old: str | None  # None: it was not there
    new: str | None


class Changes(BaseModel):
    since: str  # the old edition's input hash
    inputs: list[Change]
    verdicts: list[Change]
    checks: list[Change]  # whose ratio moved, though the verdict did not
    values: list[Change]

    def keys_in(self, sheet: str) -> frozenset[str]:
        prefix = f"{sheet}."
        return frozenset(
            c.key.removeprefix(prefix) for c in self.values if c.key.startswith(prefix)
        )

    @property
    def lists(self) -> dict[str, list[Change]]:
        """Each list that has anything, under the wording key of its title."""
        lists = {
            "changes.inputs": self.inputs,
            "changes.verdicts": self.verdicts,
            "changes.checks": self.checks,
            "changes.values": self.values,
        }
        return {title: found for title, found in lists.items() if found}


@dataclass(frozen=True)
class Edition:
    project: Project
    results: StoredResults


def edition_of(results: Results) -> Edition:
    return Edition(results.project, StoredResults.model_validate_json(results._json))


class Part(NamedTuple):
    """A field of a block of the input, or a member of a list."""

    step: str  # what it adds to a key
    name: str | int
    value: Any
    unit: str = ""


def _log_parts(log: BoringLog) -> list[Part]:
    texts = {f"layer{n}": f"{x.bottom:g} m {x.name}" for n, x in enumerate(log.strata, 1)}
    texts |= {f"spt[{x.depth:g} m]": f"{x.blows} / {x.penetration_mm:g} mm" for x in log.tests}
    water = Part(".water_level", "water_level", log.water_level, "m")
    return [*(Part(f".{name}", name, text) for name, text in texts.items()), water]


def parts_of(node: Any) -> list[Part] | None:
    """None for one value. Members go by id, so that an inserted row does not shift the others."""
    if isinstance(node, Model):
        return [Part(f".{name}", name, value, node.unit_of(name)) for name, value in node]
    if isinstance(node, Schedule):
        return parts_of(node.columns)
    if isinstance(node, BoringLog):
        return _log_parts(node)
    if isinstance(node, dict):
        return [Part(f".{name}", str(name), value) for name, value in node.items()]
    if isinstance(node, tuple):
        return [
            Part(f".{x.id}", x.id, x) if hasattr(x, "id") else Part(f"[{index}]", index, x)
            for index, x in enumerate(node)
        ]
    return None


def flat_inputs(node: Any, path: str, unit: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(node, int | float) and not isinstance(node, bool):
        yield path, f"{node:.12g} {unit}".strip()
    elif node is None:
        return
    elif (parts := parts_of(node)) is None:
        yield path, str(node)
    else:
        for part in parts:
            yield from flat_inputs(part.value, path + part.step, part.unit)


def _differing(old: dict[str, str], new: dict[str, str]) -> list[Change]:
    return [
        Change(key=k, old=old.get(k), new=new.get(k)) for k in old | new if old.get(k) != new.get(k)
    ]


def _same(old: float | None, new: float | None) -> bool:
    """Looser than rounding, which differs between machines; far tighter than print."""
    if old is None or new is None:
        return old is new
    return math.isclose(old, new, rel_tol=1e-7, abs_tol=1e-12)


def value_changes(old: StoredResults, new: StoredResults) -> list[Change]:
    before, after = (
        {
            f"{sheet.id}.{key}": value
            for sheet in results.sheets
            for key, value in sheet.values.items()
        }
        for results in (old, new)
    )
    changes = []
    for key in after | before:
        pair = (before.get(key), after.get(key))
        if pair[0] and pair[1] and pair[0].unit == pair[1].unit:
            residual = (
                key.endswith(("residual", "lo_gap")) and abs(pair[0].value - pair[1].value) < 1e-3
            )
            if residual or _same(pair[0].value, pair[1].value):
                continue
        texts = iter(digits.told_apart(*(x.value for x in pair if x)))
        was, now = (x and notation.as_plain(notation.quantity(next(texts), x.unit)) for x in pair)
        changes.append(Change(key=key, old=was, new=now))
    return changes


def _verdict(check: StoredCheck | None) -> str | None:
    if check is None:
        return None
    ratio = "" if check.ratio is None else digits.ratio_text(check.ratio)
    return f"{'OK' if check.ok else 'NG'} {ratio}".strip()


def check_changes(old: StoredResults, new: StoredResults) -> tuple[list[Change], list[Change]]:
    """The verdicts that turned, and the other checks whose printed ratio moved."""
    verdicts = _differing(*({s.id: s.status for s in results.sheets} for results in (old, new)))
    moved: list[Change] = []
    before, after = (
        {f"{s.id}.{c.key}": c for s in results.sheets for c in s.checks} for results in (old, new)
    )
    for key in after | before:
        was, now = before.get(key), after.get(key)
        if _verdict(was) != _verdict(now):
            turned = (was is None or was.ok) != (now is None or now.ok)
            (verdicts if turned else moved).append(
                Change(key=key, old=_verdict(was), new=_verdict(now))
            )
    return verdicts, moved


def without_additions(old: StoredResults, new: StoredResults, doubts: bool = True) -> StoredResults:
    """`new`, less the working values that `old` lacks, and with its doubts as they were."""

    def status(was: str, now: str) -> str:
        return was if doubts and {was, now} == {"OK", "WARNING"} else now

    trimmed, before = new.model_copy(deep=True), {sheet.id: sheet for sheet in old.sheets}
    trimmed.status = status(old.status, new.status)
    for sheet in trimmed.sheets:
        if was := before.get(sheet.id):
            sheet.values = {key: value for key, value in sheet.values.items() if key in was.values}
            sheet.status = status(was.status, sheet.status)
    return trimmed


def between(old: Edition, new: Edition) -> Changes:
    before, after = (
        {key[1:]: value for key, value in flat_inputs(edition.project._loaded.description, "")}
        for edition in (old, new)
    )
    now = new.results
    if before == after:
        now = without_additions(old.results, now, doubts=False)
    verdicts, checks = check_changes(old.results, now)
    return Changes(
        since=old.project.input_hash,
        inputs=_differing(before, after),
        verdicts=verdicts,
        checks=checks,
        values=value_changes(old.results, now),
    )
