"""The rules that a release corrected, so that `verify` can name them. See docs/upgrading.md."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from inputs.ground.boring import BoringLog
from inputs.ground.ground import Ground
from inputs.project import Sheet
from inputs.sheets.pile_foundation.sheet import PileFoundation

Release = tuple[int, ...]


@dataclass(frozen=True)
class Correction:
    release: str  # the first that has it
    wording: str
    fits: Callable[[PileFoundation, Sequence[str]], bool]  # a sheet, and its keys that differ


def release_of(version: str) -> Release:
    return tuple(int(part) for part in re.findall(r"[0-9]{1,9}", version)[:3])


def _grounds(sheet: PileFoundation) -> list[Ground]:
    return [*filter(None, [sheet.ground]), *sheet.grounds.values()]


def _logs(sheet: PileFoundation) -> Iterator[BoringLog]:
    return (ground.boring for ground in _grounds(sheet) if ground.boring)


def _has_log(sheet: PileFoundation, _: Sequence[str]) -> bool:
    return any(_logs(sheet))


def _has_typed_N(sheet: PileFoundation, _: Sequence[str]) -> bool:
    return any(typed.N is not None for ground in _grounds(sheet) for typed in ground.overrides)


def _has_odd_tests(sheet: PileFoundation, _: Sequence[str]) -> bool:
    tests = (test for log in _logs(sheet) for test in log.tests)
    return any(test.impenetrable or not test.blows for test in tests)


def _has_mixed_names(sheet: PileFoundation, _: Sequence[str]) -> bool:
    names = (stratum.name for log in _logs(sheet) for stratum in log.strata)
    return any(re.search("有機|[、，,・(（]", name) for name in names)


def _names_no_method(sheet: PileFoundation, keys: Sequence[str]) -> bool:
    changed = any(key.endswith((".K", ".M0", ".y0", ".Mg")) for key in keys)
    return changed and sheet.lateral is not None and sheet.lateral.method is None


def _reads_other_loads(sheet: PileFoundation, keys: Sequence[str]) -> bool:
    read = any(key.endswith((".long", ".seismic", ".footing", ".count")) for key in keys)
    return read and bool(sheet.columns and sheet.columns.file)


SCHEDULES = Correction("1.1.0", "corrected.schedule", _reads_other_loads)
_CORRECTIONS = (
    Correction("1.1.0", "corrected.means", _has_log),
    Correction("1.1.0", "corrected.typed_N", _has_typed_N),
    Correction("1.1.0", "corrected.tests", _has_odd_tests),
    Correction("1.1.0", "corrected.soil_names", _has_mixed_names),
    Correction("1.1.0", "corrected.layered", _names_no_method),
    SCHEDULES,
)


def corrections_for(sheet: Sheet, keys: Sequence[str], since: Release) -> list[Correction]:
    """Those made after the release `since` that can account for the keys."""
    if not isinstance(sheet, PileFoundation):
        return []
    return [c for c in _CORRECTIONS if since < release_of(c.release) and c.fits(sheet, keys)]
