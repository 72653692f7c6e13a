"""The check that governs each column, and the total length of each section."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calc.sheets.pile_foundation.caps.solve import Caps
from calc.sheets.pile_foundation.columns.method import ColumnChecks
from calc.sheets.pile_foundation.conditions.piles import PileType, Segment
from calc.sheets.pile_foundation.head_joint.solve import Joint
from calc.tracing.expression import Symbol, total
from calc.tracing.items import Check, worst_of
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.sheets.pile_foundation.sheet import PileFoundation


@dataclass(frozen=True)
class Plan:
    sheet: PileFoundation
    piles: Sequence[PileType]
    worst: Mapping[str, Check]  # by column id
    uses: Mapping[str, Sequence[tuple[PileType, Segment]]]  # by section
    lengths: Mapping[str, Symbol]  # by section


def solve_plan(
    s: Scope,
    sheet: PileFoundation,
    piles: Sequence[PileType],
    columns: Sequence[ColumnChecks],
    joints: Sequence[Joint],
    caps: Caps | None,
) -> Plan | None:
    """The checks of a column's type of head and of its cap count as its own."""
    if not sheet.columns:
        return None
    own = {x.load.column.id: [*x.checks.values()] for x in columns}
    for check in (check for x in joints if x.bars for check in x.bars.at_columns):
        own[check.member].append(check)
    of_head = {x.pile.id: [worst_of(x.checks)] for x in joints if x.checks}
    of_cap = {x.cap.mark: [worst_of(x.checks)] for x in (caps.each if caps else ()) if x.checks}
    worst = {
        x.id: worst_of([*own[x.id], *of_head.get(x.pile, ()), *of_cap.get(x.cap or "", ())])
        for x in sheet.columns.columns
    }
    uses: dict[str, list[tuple[PileType, Segment]]] = {}
    for pile in piles:
        for segment in pile.segments:
            uses.setdefault(segment.section, []).append((pile, segment))
    lengths = {}
    for section, among in uses.items():
        pile, segment = among[0]
        first = s.member(pile.id).member(segment.id)
        summed = total(pile.loads.count * x.length for pile, x in among)
        lengths[section] = first.step("plan.total_length", "ΣL", summed, "m", MECHANICS, decimals=1)
    return Plan(sheet, piles, worst, uses, lengths)
