"""Columns from an SS7 export. Their forces come from one block alone, so that none counts twice."""

import contextlib
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache

from inputs.fields.model import Hindsight, Model
from inputs.fields.validation import validate
from inputs.loads.column import Column, ColumnForce
from inputs.loads.doubts import listed
from inputs.loads.heads import AXES, NO_UNIT
from inputs.loads.rows import put_value
from inputs.loads.ss7_blocks import (
    BEARING,
    CAP,
    CAP_LIST,
    CAP_WEIGHTS,
    NODES,
    PILE,
    REACTIONS,
    SHEARS,
    Export,
    Place,
    Record,
    Value,
)
from inputs.problems import BadInput, Invalid, Origin
from inputs.reading import scalars
from inputs.reading.document import Fields
from inputs.text import Text

_PRIMED = ("N'", "N′", "N’")
_FORCES = ("N", *_PRIMED, "鉛直反力")  # the words over the cases
_AGREEMENT = 0.01, 0.2  # a share and kN: SS7 rounds every printed value up


@dataclass(frozen=True)
class Reading:
    """What was read, for the book to say."""

    forces: str  # the block that gave them
    others: tuple[str, ...]
    floors: tuple[str, ...]
    holds_cap_weight: bool

    @property
    def holds_bend_back(self) -> bool:
        return self.forces != REACTIONS


@dataclass(frozen=True)
class HeldWeight:
    """What the export says of the cap's weight within a column's forces, in kN."""

    value: float
    origin: Origin
    is_force: bool  # the long-term force without the weight, and not the weight


@dataclass(frozen=True)
class PileShears:
    """The lateral force that SS7 gave the piles."""

    forces: Mapping[str, float]  # in kN, by `x` and `y`
    whole: bool  # or there is a block that could not all be read


class _Force(Model):
    long: ColumnForce


def _forces(record: Record) -> list[Value]:
    return [value for value in record.values.values() if value.group in _FORCES]


def _put(fields: Fields, words: str, value: Value, unit: str = "") -> None:
    """`words` are the head that a schedule would give the value."""
    head = replace(value.head, words=words, unit=value.head.unit or unit)
    try:
        if not head.wanted_unit:
            head = replace(head, unit=NO_UNIT[0])
        put_value(fields, head, value.cell, value.origin)
    except Invalid as fault:
        raise BadInput.at(value.origin, fault.text) from None


def _kilonewtons(value: Value) -> float:
    fields = Fields(value.origin)
    _put(fields, "long", value)
    return validate(_Force, fields).long


def pile_shears(export: Export) -> PileShears:
    """Piles on several floors add up (inferred); of one floor's rows the greatest counts."""
    greatest, whole, direction, floor = dict[tuple[str, str], float](), True, "", ""
    for record in export.listed(SHEARS):
        if record and not record.values:
            continue
        force = None
        if record:
            named, level = record.named("方向"), record.named("層")
            direction = scalars.plain(named.cell).lower() if named else direction
            floor = scalars.plain(level.cell) if level else floor
            with contextlib.suppress(BadInput):
                force = abs(_kilonewtons(value)) if (value := record.named("杭水平力")) else None
        axes = [axis for axis in "xy" if axis in direction]
        if force is None or len(axes) != 1:
            whole = False
        else:
            greatest[axes[0], floor] = max(force, greatest.get((axes[0], floor), 0))
    forces = dict[str, float]()
    for (axis, _), force in greatest.items():
        forces[axis] = forces.get(axis, 0) + force
    return PileShears(forces, whole and len(forces) != 1)


class Supports:
    """Each support of the frame, joined across the blocks by its floor and axes."""

    def __init__(self, export: Export, hindsight: Hindsight) -> None:
        self._records = cache(export.records)
        self._others: dict[str, None] = {}
        loaded = (block for block in (BEARING, CAP, REACTIONS) if self._loaded(block))
        self._block = next((x for x in loaded if not self._is_primed(x) or hindsight.allows()), "")
        if not self._block:
            blocks = f"{BEARING}, {CAP}, {REACTIONS}"
            raise BadInput.at(Origin(export.file), Text("error.ss7_no_forces", blocks=blocks))
        self._supports = self._loaded(self._block)
        # That the reactions hold the weight which the same export lists is inferred.
        self._holds_weight = self._block == BEARING or (
            self._block == REACTIONS and any(map(self._weight, self._supports))
        )
        stacked = Counter(place[1:] for place in self._supports)
        self._ids = {p: "-".join(p if stacked[p[1:]] > 1 else p[1:]) for p in self._supports}

    def _loaded(self, block: str) -> dict[Place, Record]:
        return {place: record for place, record in self._records(block).items() if _forces(record)}

    def _is_primed(self, block: str) -> bool:
        records = self._loaded(block).values()
        return all(value.group in _PRIMED for record in records for value in _forces(record))

    def _find(self, block: str, place: Place, *names: str) -> Value | None:
        record = self._records(block).get(place)
        if value := record and record.named(*names):
            self._others[block] = None
        return value or None

    def _weight(self, place: Place) -> Value | None:
        record = self._records(CAP_WEIGHTS).get(place)
        return record.named("Wf") if record else None

    def _piles(self, place: Place) -> tuple[Value | None, Value | None]:
        """The mark and the count."""
        own = self._supports[place]
        pile = own.named("杭符号") or self._find(PILE, place, "杭符号", "符号")
        count = self._find(PILE, place, "本数")
        if not count and (cap := own.named("符号")):
            both = self._find(CAP_LIST, (scalars.plain(cap.cell),), "本数-符号", "杭")
            if both and (found := re.fullmatch(r"(\d+)\s*-\s*(.+)", scalars.plain(both.cell))):
                return pile or replace(both, cell=found[2]), replace(both, cell=found[1])
        return pile, count

    def _row(self, place: Place, cases: set[str]) -> Fields:
        record = self._supports[place]
        fields, forces = Fields(record.origin), _forces(record)
        fields.put("id", self._ids[place], record.origin)
        for name, axis in zip(AXES, place[1:], strict=False):
            if axis:
                fields.put(name, axis, record.origin)
        if lacking := cases - {value.head.words for value in forces}:
            raise BadInput.at(record.origin, Text("error.ss7_lacks_case", name=min(lacking)))
        for value in forces:
            if not (value.head.case or value.head.field == "long"):
                raise BadInput.at(value.origin, Text("error.unknown_case", name=value.head.words))
            _put(fields, value.head.words, value)
        others = dict(zip(("pile", "count"), self._piles(place), strict=True))
        others["cap"] = record.named("符号", "基礎符号")
        if self._block != BEARING:
            weight = self._find(CAP_WEIGHTS, place, "Wf")
            others["footing"] = None if self._holds_weight else weight
        for name, found in others.items():
            if found:
                _put(fields, name, found)
        for axis in "XY":
            if found := self._find(NODES, place, axis, f"{axis}座標", f"座標{axis}"):
                _put(fields, axis, found, "mm")
        return fields

    def rows(self) -> list[Fields]:
        cases = {value.head.words for x in self._supports.values() for value in _forces(x)}
        return [self._row(place, cases) for place in self._supports]

    def set_aside_weights(self, rows: list[Fields]) -> Iterator[Text]:
        """Takes from the rows a typed weight that their reactions already hold."""
        pairs = zip(self._supports, rows, strict=True) if self._block == REACTIONS else ()
        if names := [row["id"] for at, row in pairs if self._weight(at) and row.pop("footing", 0)]:
            yield Text("doubt.schedule_ss7_footing", columns=listed(names))

    def held_weights(self, columns: tuple[Column, ...]) -> Iterator[tuple[str, HeldWeight]]:
        """By the column's id."""
        for place, column in zip(self._supports, columns, strict=True):
            if weight := self._holds_weight and self._weight(place):
                yield column.id, HeldWeight(_kilonewtons(weight), weight.origin, is_force=False)
            elif self._holds_weight and self._block == REACTIONS:  # none but what was typed
                yield column.id, HeldWeight(column.footing, column.origin("footing"), False)
            elif bare := self._holds_weight and self._records(CAP).get(place):
                for force in (x for x in _forces(bare) if x.head.field == "long"):
                    yield column.id, HeldWeight(_kilonewtons(force), force.origin, is_force=True)

    @property
    def reading(self) -> Reading:
        floors = dict.fromkeys(place[0] for place in self._supports)
        return Reading(self._block, tuple(self._others), tuple(floors), self._holds_weight)

    def _disagrees(self, place: Place, column: Column) -> bool:
        """Whether SS7's own force on one pile is other than the column's over its count."""
        record = self._records(PILE).get(place)
        if not record or not (count := record.named("本数")):
            return False
        share, margin = _AGREEMENT
        for value in _forces(record):
            if value.head.field in column.cases and value.head.unit == "kN/本":
                try:
                    theirs = float(scalars.number(value.cell))
                    ours = column.cases[value.head.field] / scalars.whole_number(count.cell)
                except (Invalid, ZeroDivisionError):
                    return True
                if abs(theirs - ours) > share * abs(ours) + margin:
                    return True
        return False

    def doubts(self, columns: tuple[Column, ...]) -> Iterator[Text]:
        placed = dict(zip(self._supports, columns, strict=True))
        if absent := ["-".join(place) for place in self._records(PILE) if place not in placed]:
            yield Text("doubt.schedule_ss7_absent", columns=listed(absent), block=self._block)
        if stacked := [c.id for place, c in placed.items() if c.id != "-".join(place[1:])]:
            yield Text("doubt.schedule_ss7_stacked", columns=listed(stacked))
        if self._block == BEARING and (
            names := [c.id for p, c in placed.items() if self._disagrees(p, c)]
        ):
            yield Text("doubt.schedule_ss7_differs", columns=listed(names), block=PILE)
        if self._block == CAP or (self._block == REACTIONS and self._holds_weight):
            unlisted = (c for place, c in placed.items() if not self._weight(place))
            if names := [c.id for c in unlisted if "footing" not in c.model_fields_set]:
                yield Text("doubt.schedule_ss7_weight", columns=listed(names), block=self._block)
