"""The rules that a release corrected, so that `verify` can name them. See docs/upgrading.md."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from inputs.ground.boring import BoringLog
from inputs.ground.ground import Ground
from inputs.loads.ss7_blocks import CAP
from inputs.project import Sheet
from inputs.sheets.formulas.rows import Rows
from inputs.sheets.formulas.sheet import Formulas
from inputs.sheets.ground import GroundSheet
from inputs.sheets.pile_foundation.caps import Cap
from inputs.sheets.pile_foundation.sheet import Pile, PileFoundation

Release = tuple[int, ...]
OnGround = PileFoundation | GroundSheet


@dataclass(frozen=True)
class Correction:
    release: str  # the first that has it
    wording: str
    fits: Callable[[Any, Sequence[str]], bool]  # a sheet, and its keys that differ
    kinds: tuple[type[Sheet], ...] = (PileFoundation,)


def release_of(version: str) -> Release:
    return tuple(int(part) for part in re.findall(r"[0-9]{1,9}", version)[:3])


def _grounds(sheet: OnGround) -> list[Ground]:
    named = sheet.grounds.values() if isinstance(sheet, PileFoundation) else ()
    return [*filter(None, [sheet.ground]), *named]


def _logs(sheet: OnGround) -> Iterator[BoringLog]:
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


def _has_other_groups(sheet: PileFoundation, _: Sequence[str]) -> bool:
    def differ(pile: Pile) -> bool:
        groups = {(column.count, column.cap) for column in sheet.columns_on(pile)}
        return len(groups) > 1 and bool(pile.spacing or sheet.caps_on(pile))

    return sheet.lateral is not None and any(map(differ, sheet.piles))


def _softens(sheet: PileFoundation, _: Sequence[str]) -> bool:
    def softens(ground: Ground) -> bool:
        layers = (*ground.layers, *ground.overrides)
        return ground.liquefaction is not None or any(x.kh_factor is not None for x in layers)

    return sheet.lateral is not None and any(map(softens, _grounds(sheet)))


def _has_misplaced_piles(sheet: PileFoundation, _: Sequence[str]) -> bool:
    return bool(sheet.caps and sheet.ground_beams and sheet.ground_beams.construction_error)


def _has_caps_in_water(sheet: PileFoundation, keys: Sequence[str]) -> bool:
    wet = any(x.water_level is not None or x.boring for x in _grounds(sheet))
    return wet and bool(sheet.caps) and any(re.search("uplift|N_.*min", key) for key in keys)


def _has_skew_caps(sheet: PileFoundation, _: Sequence[str]) -> bool:
    def is_skew(cap: Cap) -> bool:
        places = np.array(cap.positions)
        return bool(abs((places - places.mean(axis=0)).prod(axis=1).sum()) > 1)

    return sheet.lateral is not None and any(map(is_skew, sheet.caps.values()))


def _has_other_water(sheet: OnGround, _: Sequence[str]) -> bool:
    logs = (x.boring for x in _grounds(sheet) if x.boring and x.water_level is None)
    return any(
        not log.water_readings or log.water_readings[-1].depth != log.water_level for log in logs
    )


def _has_new_names(sheet: OnGround, _: Sequence[str]) -> bool:
    names = (stratum.name for log in _logs(sheet) for stratum in log.strata)
    return any(
        re.search("泥|ヘドロ|へどろ|細粒土|しると|ねんど|[転栗]石|草炭|浚渫|造成|残土|覆土|交", x)
        for x in names
    )


def _reads_reactions(sheet: PileFoundation, _: Sequence[str]) -> bool:
    export = sheet.columns and sheet.columns.export
    return bool(export and export.holds_cap_weight and not export.holds_bend_back)


def _reads_cap_forces(sheet: PileFoundation, keys: Sequence[str]) -> bool:
    export = sheet.columns and sheet.columns.export
    return bool(export and export.forces == CAP) and _reads_other_loads(sheet, keys)


def _has_ranges(sheet: PileFoundation, _: Sequence[str]) -> bool:
    return bool(sheet.columns and sheet.columns.notes)


def _has_totals(sheet: Formulas, _: Sequence[str]) -> bool:
    return any(isinstance(x.rows, Rows) and x.rows.reading.total_lines for x in sheet.steps)


_ON_GROUND = (PileFoundation, GroundSheet)
SCHEDULES = Correction("1.1.0", "corrected.schedule", _reads_other_loads)
_CORRECTIONS = (
    Correction("1.1.0", "corrected.means", _has_log),
    Correction("1.1.0", "corrected.typed_N", _has_typed_N),
    Correction("1.1.0", "corrected.tests", _has_odd_tests),
    Correction("1.1.0", "corrected.soil_names", _has_mixed_names),
    Correction("1.1.0", "corrected.layered", _names_no_method),
    SCHEDULES,
    Correction("1.3.0", "corrected.group", _has_other_groups),
    Correction("1.3.0", "corrected.before_liquefaction", _softens),
    Correction("1.3.0", "corrected.construction_error", _has_misplaced_piles),
    Correction("1.3.0", "corrected.buoyancy", _has_caps_in_water),
    Correction("1.3.0", "corrected.couple", _has_skew_caps),
    Correction("1.3.0", "corrected.water", _has_other_water, _ON_GROUND),
    Correction("1.3.0", "corrected.more_names", _has_new_names, _ON_GROUND),
    Correction("1.3.0", "corrected.reactions", _reads_reactions),
    Correction("1.3.0", "corrected.cap_forces", _reads_cap_forces),
    Correction("1.3.0", "corrected.ranges", _has_ranges),
    Correction("1.3.0", "corrected.totals", _has_totals, (Formulas,)),
)


def corrections_for(sheet: Sheet, keys: Sequence[str], since: Release) -> list[Correction]:
    """Those made after the release `since` that can account for the keys."""
    later = (c for c in _CORRECTIONS if since < release_of(c.release))
    return [c for c in later if isinstance(sheet, c.kinds) and c.fits(sheet, keys)]
