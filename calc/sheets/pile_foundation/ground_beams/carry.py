"""The stage: from the piles' head moments to the axial forces that every check takes."""

from collections.abc import Mapping, Sequence

from calc.foundation.beams.layout import Run, runs_of
from calc.foundation.columns.cases import ColumnLoad
from calc.sheets.pile_foundation.conditions.doubts import doubt_forces
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.ground_beams.axial import Added, reloaded, show_added, with_added
from calc.sheets.pile_foundation.ground_beams.couples import can_take, couple
from calc.sheets.pile_foundation.ground_beams.diagram import draw_beams
from calc.sheets.pile_foundation.ground_beams.forces import beam_forces
from calc.sheets.pile_foundation.ground_beams.moments import (
    BEND_BACK,
    CENTRED,
    DESIGN,
    ERROR,
    VARIATION,
    Moments,
    bend_back,
    bend_back_table,
    centroid,
    eccentric_moments,
)
from calc.sheets.pile_foundation.ground_beams.signs import sense
from calc.sheets.pile_foundation.lateral.response import Response
from calc.tracing.expression import Symbol
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from calc.tracing.tables import Entry
from inputs.loads.doubts import listed
from inputs.loads.grid_lines import ACROSS, Axis, position
from inputs.sheets.pile_foundation.caps import Cap
from inputs.sheets.pile_foundation.ground_beams import GroundBeams
from inputs.sheets.pile_foundation.sheet import PileFoundation
from inputs.text import Text

_LONGEST_SPAN = 40  # m

Caps = Mapping[str, Cap]  # by column id
BendBacks = Mapping[str, Mapping[Axis, Symbol]]


def _table(s: Scope, label: str, rows: Sequence[Sequence[Entry]]) -> None:
    if rows:
        s.page.for_table(label, len(rows)).table(Text(label), rows)


def _cap_lever(s: Scope, name: str, cap: Cap) -> Symbol:
    """With no beam, the shear comes in at the top of the cap."""
    own = s.member(name).part("couple")
    if known := own.known("beams.lever"):
        return known
    depth = own.given("beams.depth", "D_G", cap)
    formula = depth - own.given("beams.embedment", "l_E", cap)
    return own.step(
        "beams.lever", "h_G", formula, "mm", MECHANICS, note=Text("beams.of_cap", cap=name)
    )


def _bend_backs(
    s: Scope, sheet: PileFoundation, loads: Sequence[ColumnLoad], response: Response
) -> BendBacks:
    s.page.heading(3, "beams.bend_back_heading")
    s.page.say("beams.intro" if sheet.ground_beams else "beams.intro_caps")
    typed = sheet.ground_beams and s.given("beams.lever", "h_G", sheet.ground_beams)
    found = []
    for load in loads:
        name, cap = load.column.cap or "", sheet.cap_of(load.column)
        if lever := typed or (cap and _cap_lever(s, name, cap)):
            own = s.member(load.column.id).working()
            found.append((load, bend_back(own, load, response, lever)))
    bend_back_table(s, found)
    return {load.column.id: moments for load, moments in found}


def _moments(
    s: Scope, spec: GroundBeams, loads: Sequence[ColumnLoad], caps: Caps, bent: BendBacks
) -> dict[str, Moments]:
    place, error = s.here(), None
    if spec.construction_error:
        error = s.given("beams.construction_error", "e_c", spec)
    found, rows = dict[str, Moments](), []
    for load in loads:
        name = load.column.id
        own = s.member(name).working()
        found[name], row = eccentric_moments(own, load, caps.get(name), spec, error)
        rows += [row] if row else []
    if rows:
        place.page.heading(3, "beams.eccentric_heading")
        place.page.say("beams.eccentric_intro")
        for action in (DESIGN, ERROR, VARIATION):
            every = [M for own in found.values() for (x, _), M in own.items() if x is action]
            s.page.show(*sorted(every, key=lambda M: abs(M.value))[-1:])
        _table(s, "beams.eccentric_table", rows)
    for name, moments in bent.items():
        found[name] |= {(BEND_BACK, axis): M for axis, M in moments.items()}
    return found


def _through_beams(
    s: Scope, runs: Sequence[Run], moments: Mapping[str, Moments], held: bool
) -> dict[str, Added]:
    added = {name: Added() for name in moments}
    if runs and any(moments.values()):
        s.page.heading(3, "beams.forces_heading")
        s.page.say("beams.model")
    found = beam_forces(s, runs, moments)
    for action in (BEND_BACK, DESIGN):
        draw_beams(s, [x for x in found if x.action is action])
    unknown_to_frame = (ERROR, VARIATION) if any(x.action is ERROR for x in found) else ()
    for each in found:
        if not held or each.action in unknown_to_frame:
            for name, force in each.supports.items():
                added[name].supports[each.action, each.run.direction] = force
    return added


def _as_couples(
    s: Scope,
    bare: Mapping[Axis, list[str]],
    caps: Caps,
    bent: BendBacks,
    added: Mapping[str, Added],
) -> None:
    rows: list[list[Entry]] = []
    for axis, names in bare.items():
        for name in names:
            if name in caps and name in bent and can_take(caps[name], axis):
                moment = added[name].moments[axis] = bent[name][axis]
                force, cells = couple(s.member(name).working(), caps[name], axis, moment)
                added[name].couples[axis] = force
                rows.append([("loads.column", name), ("beams.direction", axis.upper()), *cells])
    if rows:
        s.page.heading(3, "beams.couples_heading")
        s.page.say("beams.couples_intro")
        s.page.show(
            max((N for x in added.values() for N in x.couples.values()), key=lambda N: N.value)
        )
        _table(s, "beams.couples_table", rows)


def _doubt_beamless(s: Scope, loads: Sequence[ColumnLoad], bare: Mapping[Axis, list[str]]) -> None:
    unplaced = {load.column.id: None for load in loads if load.column.x is None}
    if unplaced:
        s.doubt("doubt.beams_no_coordinates", columns=listed(unplaced))
    for axis, names in bare.items():
        if placed := [name for name in names if name not in unplaced]:
            key = f"no_beam_{axis}"
            s.doubt("doubt.no_beam", key=key, columns=listed(placed), direction=axis.upper())


def _doubt_beams(
    s: Scope, runs: Sequence[Run], bare: Mapping[Axis, list[str]], moments: Mapping[str, Moments]
) -> None:
    """Couples take only the bend-back, so N·e with no beam reaches no check."""
    lost = [
        name
        for axis, names in bare.items()
        for name in names
        if any(M and M.value for x in (DESIGN, ERROR) for M in [moments[name].get((x, axis))])
    ]
    if lost:
        s.doubt("doubt.eccentricity_lost", columns=listed(dict.fromkeys(lost)))
    for run in runs:
        for span in run.spans:
            length = position(span.end, run.direction) - position(span.start, run.direction)
            if length > _LONGEST_SPAN:
                s.doubt("doubt.span_long", one=span.start.id, other=span.end.id, length=length)


def _doubt_caps(s: Scope, caps: Caps, bent: BendBacks, added: Mapping[str, Added]) -> None:
    for axis in ACROSS:
        turned = (name for name in added if name not in bent or bent[name][axis].value > 1e-6)
        if bent and (names := [name for name in turned if axis not in added[name].couples]):
            key = f"no_couple_{axis}"
            s.doubt("doubt.no_couple", key=key, columns=listed(names), direction=axis.upper())
    offsets = {name: max(abs(centroid(cap, x)) for x in ACROSS) for name, cap in caps.items()}
    if names := [name for name, offset in offsets.items() if offset > CENTRED]:
        s.doubt("doubt.eccentric_without_beams", columns=listed(names))


def _say_how(s: Scope, added: Mapping[str, Added], senses: Mapping[Axis, int]) -> None:
    s.page.say("beams.axial_intro")
    for axis, way in senses.items():
        if any((BEND_BACK, axis) in x.supports for x in added.values()):
            if way:
                towards = f"{'+' if way > 0 else '−'}{axis.upper()}"
                s.page.say(
                    "beams.by_sign", direction=axis.upper(), case=f"L+E{axis}", towards=towards
                )
            else:
                s.page.say("beams.by_magnitude", direction=axis.upper())


def carry_head_moments(
    s: Scope, sheet: PileFoundation, piles: list[PileType], response: Response | None
) -> list[PileType]:
    """The same pile types, under the forces that they are to be checked for."""
    spec, held = sheet.ground_beams, sheet.schedule_holds_bend_back
    loads = [load for pile in piles for load in pile.loads.columns]
    caps = {x.column.id: cap for x in loads if (cap := sheet.cap_of(x.column))}
    if not sheet.carries_bend_back:
        return piles
    s.page.heading(2, "beams.heading" if spec else "beams.heading_caps")
    if typed := [pile.id for pile in piles if not pile.loads.columns]:
        s.doubt("doubt.beams_no_columns", piles=listed(typed))
    if not loads:
        return piles
    bent = _bend_backs(s, sheet, loads, response) if response else {}
    runs = list(runs_of(spec, [load.column for load in loads])) if spec else []
    moments = _moments(s, spec, loads, caps, bent) if spec else {x.column.id: {} for x in loads}
    added = _through_beams(s, runs, moments, held)
    joined = {(column.id, run.direction) for run in runs for column in run.columns}
    bare = {axis: [name for name in added if (name, axis) not in joined] for axis in ACROSS}
    if held:
        s.page.say("beams.held")
    else:
        _as_couples(s, bare, caps, bent, added)
    if spec:
        _doubt_beamless(s, loads, bare)
        _doubt_beams(s, runs, bare, moments)
    else:
        _doubt_caps(s, caps, bent, added)
    if not any(x.supports or x.couples for x in added.values()):
        return piles
    s.page.heading(3, "beams.axial_heading")
    senses = {axis: sense(loads, axis) for axis in ACROSS}
    _say_how(s, added, senses)
    by_id = {
        name: with_added(s.member(name).working(), load, added[name], senses)
        for name, load in ((load.column.id, load) for load in loads)
    }
    piles = [reloaded(s, pile, by_id) for pile in piles]
    show_added(s, piles, added)
    for pile in piles:
        doubt_forces(s.member(pile.id), pile)
    return piles
