"""From the piles' head moments to the axial forces that every check takes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calc.foundation.beams.forces import Moments, RunForces, beam_forces
from calc.foundation.beams.layout import Run, runs_of
from calc.foundation.beams.signs import sense
from calc.foundation.columns.cases import ColumnLoad
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.ground_beams import method
from calc.sheets.pile_foundation.ground_beams.axial import Added, reloaded, with_added
from calc.sheets.pile_foundation.ground_beams.couples import couple
from calc.sheets.pile_foundation.ground_beams.method import ACTIONS, BEND_BACK, ERROR, VARIATION
from calc.sheets.pile_foundation.lateral.response import Response
from calc.tracing.expression import Symbol
from calc.tracing.items import Group, Table
from calc.tracing.scope import Scope
from inputs.loads.grid_lines import ACROSS, Axis
from inputs.sheets.pile_foundation.sheet import PileFoundation

BendBacks = Mapping[str, Mapping[Axis, Symbol]]


@dataclass(frozen=True)
class Carried:
    """Columns go by their ids."""

    sheet: PileFoundation
    piles: list[PileType]  # under the forces to check: the very list given, if nothing is added
    loads: Mapping[str, ColumnLoad]  # the frame's own forces
    lever: Group  # the typed one, or each cap's working
    bent: BendBacks
    error: Symbol | None  # of construction
    eccentric: Mapping[str, method.Eccentric]
    runs: Sequence[Run]
    forces: Sequence[RunForces]
    table: Table  # of those forces
    bare: Mapping[Axis, Sequence[str]]  # the columns with no beam along an axis
    added: Mapping[str, Added]
    senses: Mapping[Axis, int]  # empty if nothing is added


def _bend_backs(
    s: Scope, sheet: PileFoundation, loads: Mapping[str, ColumnLoad], response: Response
) -> tuple[Group, BendBacks]:
    own, levers, found = s.working(), dict[str, Symbol](), {}
    typed = sheet.ground_beams and own.given("beams.lever", "h_G", sheet.ground_beams)
    for name, load in loads.items():
        mark, cap = load.column.cap or "", sheet.cap_of(load.column)
        if cap and not typed and mark not in levers:
            levers[mark] = method.cap_lever(own, mark, cap)
        if lever := typed or levers.get(mark):
            found[name] = method.bend_back(s.member(name), load, response, lever)
    return own.group, found


def _from_supports(forces: Sequence[RunForces], held: bool, added: Mapping[str, Added]) -> None:
    """A schedule that has `held` the beams' forces still knows nothing of a construction error."""
    unknown_to_frame = (ERROR, VARIATION) if any(x.action is ERROR for x in forces) else ()
    for each in forces:
        if not held or each.action in unknown_to_frame:
            for name, force in each.supports.items():
                added[name].supports[each.action, each.run.direction] = force


def solve_ground_beams(
    s: Scope, sheet: PileFoundation, piles: list[PileType], response: Response | None
) -> Carried | None:
    if not sheet.carries_bend_back:
        return None
    spec, held = sheet.ground_beams, sheet.schedule_holds_bend_back
    loads = {load.column.id: load for pile in piles for load in pile.loads.columns}
    lever, bent = _bend_backs(s, sheet, loads, response) if response and loads else (Group(), {})

    error, eccentric, runs = None, {}, list[Run]()
    moments: dict[str, Moments] = {name: {} for name in loads}
    if spec and loads:
        if spec.construction_error:
            error = s.given("beams.construction_error", "e_c", spec)
        for name, load in loads.items():
            cap = sheet.cap_of(load.column)
            if found := method.eccentric_moments(s.member(name), load, cap, spec, error):
                eccentric[name] = found
                moments[name] |= found.moments
            moments[name] |= {(BEND_BACK, axis): M for axis, M in bent.get(name, {}).items()}
        runs += runs_of(spec.beams, [load.column for load in loads.values()])
    forces, table = beam_forces(s, runs, ACTIONS, moments)
    added = {name: Added() for name in loads}
    _from_supports(forces, held, added)

    joined = {(column.id, run.direction) for run in runs for column in run.columns}
    bare = {axis: [name for name in loads if (name, axis) not in joined] for axis in ACROSS}
    for axis in () if held else ACROSS:
        for name in (name for name in bare[axis] if name in bent):
            cap = sheet.cap_of(loads[name].column)
            if cap and (taken := couple(s.member(name), cap, axis, bent[name][axis])):
                added[name].couples[axis] = taken

    senses = {}
    if any(x.supports or x.couples for x in added.values()):
        senses = {axis: sense(list(loads.values()), axis) for axis in ACROSS}
        new = {key: with_added(s.member(key), x, added[key], senses) for key, x in loads.items()}
        piles = [reloaded(s.member(pile.id), pile, new) for pile in piles]
    return Carried(
        sheet, piles, loads, lever, bent, error, eccentric, runs, forces, table, bare, added, senses
    )
