"""The grounds, the caps' shapes and the pile types with their loads."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calc.foundation.columns.solve import ColumnLoads, solve_schedule
from calc.ground.stages import SolvedGround, solve_ground
from calc.section.properties import Constants
from calc.sheets.pile_foundation.conditions.caps import CapShape, cap_shape, weigh_caps
from calc.sheets.pile_foundation.conditions.loads import axial_loads
from calc.sheets.pile_foundation.conditions.piles import PerSection, PileType, cut_segments
from calc.tracing.expression import Symbol, total
from calc.tracing.items import Group
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.project import Description
from inputs.sheets.pile_foundation.sheet import PileFoundation


@dataclass(frozen=True)
class Conditions:
    sheet: PileFoundation
    building: str | None
    grounds: Mapping[str, SolvedGround]  # by name; the sheet's own has none
    caps: Mapping[str, CapShape]
    weights: Sequence[Symbol]  # of caps, where they were worked out
    columns: ColumnLoads | None
    piles: list[PileType]
    working: Group  # of the sections' constants


def solve_conditions(s: Scope, sheet: PileFoundation, project: Description) -> Conditions:
    named = ({"": sheet.ground} if sheet.ground else {}) | sheet.grounds
    grounds = {name: solve_ground(s, name, ground) for name, ground in named.items()}
    caps = {mark: cap_shape(s.member(mark), mark, cap) for mark, cap in sheet.caps.items()}
    heads = {x.id: s.member(x.id).given("piles.head_depth", "z_h", x) for x in sheet.piles}
    weights = weigh_caps(s, sheet.columns, caps, heads) if sheet.columns else {}
    columns = solve_schedule(s, sheet.columns, weights) if sheet.columns else None
    sections, constants, piles = s.working(), PerSection[Constants](), []
    for spec in sheet.piles:
        own, head, profile = s.member(spec.id), heads[spec.id], grounds[spec.ground or ""].profile
        segments = cut_segments(sections.member(spec.id), spec, project, constants)
        length = own.step("piles.L", "L", total(x.length for x in segments), "m", MECHANICS)
        tip = own.step("piles.tip_depth", "z_t", head + length, "m", MECHANICS)
        loads, shapes = axial_loads(own, spec, columns), [caps[x] for x in sheet.caps_on(spec)]
        piles.append(PileType(spec, profile, head, segments, length, tip, loads, shapes))
    building, worked = project.project.building, list(dict.fromkeys(weights.values()))
    return Conditions(sheet, building, grounds, caps, worked, columns, piles, sections.group)
