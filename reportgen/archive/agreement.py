"""Compares all that stored results hold besides values and verdicts with today's results."""

import math
import re
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from calc.tracing.digits import last_place
from reportgen.results.changes import Change
from reportgen.results.stored import StoredResults

_NUMBER = re.compile(r"(?<![\w.])(\d+\.\d+(?:e[-+]?\d+)?)")
_OF_A_CHECK = ("demand", "capacity", "unit", "ratio", "ok")
_RESIDUALS = ("residual", "lo_gap")
_NOISE, _NOISE_OF_A_RESIDUAL = 1e-9, 1e-3  # what another processor's last bits can come to
_LONGEST = 60  # characters that are quoted


def _same_words(old: str, new: str, noise: float) -> bool:
    """A number in them may have been rounded the other way."""
    was, now = _NUMBER.split(old), _NUMBER.split(new)
    return was[::2] == now[::2] and all(
        abs(float(a) - float(b)) <= max(1.000001 * last_place(b), noise)
        for a, b in zip(was[1::2], now[1::2], strict=True)
    )


def _same(old: Any, new: Any, noise: float) -> bool:
    if isinstance(old, float) and isinstance(new, float):
        return math.isclose(old, new, rel_tol=1e-7, abs_tol=noise)
    return isinstance(old, str) and isinstance(new, str) and _same_words(old, new, noise)


def _quoted(item: Any) -> str | None:
    text = f"{item:.9g}" if isinstance(item, float) else str(item)
    return None if item is None else text[:_LONGEST] + "…" * (len(text) > _LONGEST)


def _differing(old: Any, new: Any, path: str, noise: float = _NOISE) -> Iterator[Change]:
    if old == new:
        return
    if path.endswith((*_RESIDUALS, ".iterations")):
        noise = _NOISE_OF_A_RESIDUAL
    if isinstance(old, dict) and isinstance(new, dict):
        for name in old | new:
            yield from _differing(old.get(name), new.get(name), f"{path}.{name}", noise)
    elif isinstance(old, list) and isinstance(new, list):
        for index, (was, now) in enumerate(zip_longest(old, new)):
            key = now.get("key") if isinstance(now, dict) else None
            yield from _differing(was, now, f"{path}.{key}" if key else f"{path}[{index}]", noise)
    elif not _same(old, new, noise):
        yield Change(key=path, old=_quoted(old), new=_quoted(new))


def check_differences(stored: StoredResults, fresh: StoredResults) -> Iterator[Change]:
    """The numbers of each check that both have. They mean the same in every release."""
    today = {(sheet.id, check.key): check for sheet in fresh.sheets for check in sheet.checks}
    for sheet in stored.sheets:
        for check in sheet.checks:
            if now := today.get((sheet.id, check.key)):
                old, new = (each.model_dump(include=set(_OF_A_CHECK)) for each in (check, now))
                yield from _differing(old, new, f"{sheet.id}.{check.key}")


def other_differences(stored: StoredResults, fresh: StoredResults) -> Iterator[tuple[str, Change]]:
    """The working, iterations, curves, doubts and the like, each under the name of its part."""
    compared: Any = {"status": True, "values": True, "checks": {"__all__": set(_OF_A_CHECK)}}
    old, new = (
        results.model_dump(exclude={"status": True, "sheets": {"__all__": compared}})
        for results in (stored, fresh)
    )
    for was, now in zip_longest(old.pop("sheets"), new.pop("sheets"), fillvalue=dict[str, Any]()):
        for part in was | now:
            path = f"{now.get('id') or was['id']}.{part}"
            yield from ((part, c) for c in _differing(was.get(part), now.get(part), path))
    yield from (("format", change) for change in _differing(old, new, "results"))
