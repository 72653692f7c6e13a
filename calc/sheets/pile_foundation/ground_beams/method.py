"""The moments that each column's piles hand on."""

from collections.abc import Mapping
from dataclasses import dataclass
from statistics import fmean

from calc.foundation.beams.forces import Action, Moments
from calc.foundation.columns.cases import ColumnLoad
from calc.sheets.pile_foundation.lateral.response import Response
from calc.tracing.expression import Expr, Symbol, indexed, maximum, unsigned
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS, SS7
from inputs.loads.grid_lines import ACROSS, Axis
from inputs.sheets.pile_foundation.caps import Cap
from inputs.sheets.pile_foundation.ground_beams import GroundBeams
from inputs.text import Text

CENTRED = 5  # mm: a rounded layout's centroid may miss the column by this much

BEND_BACK = Action("b", "beams.by_bend_back", True)
DESIGN = Action("e", "beams.by_design", True)
ERROR = Action("c", "beams.by_error", False)
VARIATION = Action("v", "beams.by_variation", False)
ACTIONS = (BEND_BACK, DESIGN, ERROR, VARIATION)


def cap_lever(s: Scope, mark: str, cap: Cap) -> Symbol:
    """With no beam, the shear comes in at the top of the cap."""
    own, note = s.member(mark).part("couple"), Text("beams.of_cap", cap=mark)
    formula = own.given("beams.depth", "D_G", cap) - own.given("beams.embedment", "l_E", cap)
    return own.step("beams.lever", "h_G", formula, "mm", MECHANICS, note=note)


def bend_back(s: Scope, load: ColumnLoad, response: Response, lever: Expr) -> Mapping[Axis, Symbol]:
    """One symbol stands for both directions where their lateral forces are the same."""

    def under(direction: Axis | None) -> Symbol:
        head = response.of(load.column.pile, load.column.id, direction)
        notation = indexed("M_b", direction.upper()) if direction else "M_b"
        key = f"bend_back_{direction}" if direction else "bend_back"
        moment = load.count * (unsigned(head.M0) + unsigned(head.Q) * lever)
        return s.step("beams.bend_back", notation, moment, "kN*m", SS7, key=key)

    if not response.by_direction:
        return dict.fromkeys(ACROSS, under(None))
    found = {direction: under(direction) for direction in ACROSS}
    s.alias("bend_back", max(found.values(), key=lambda moment: moment.value))
    return found


def centroid(cap: Cap, axis: Axis) -> float:
    return fmean(cap.offsets(axis))


def _eccentricity(
    s: Scope, load: ColumnLoad, cap: Cap | None, spec: GroundBeams, axis: Axis
) -> Symbol | None:
    """Of the column from its piles' centroid. A typed one stands for the cap's."""
    notation, key = indexed("e", axis.upper()), f"eccentricity_{axis}"
    typed = spec.eccentricity.get(load.column.id)
    if typed and axis in typed.model_fields_set:
        return s.given("beams.eccentricity", notation, typed, axis, key=key)
    if cap and abs(offset := centroid(cap, axis)) > CENTRED:
        return s.datum("beams.eccentricity", notation, -offset, "mm", cap.origin("piles"), key=key)
    return None


@dataclass(frozen=True)
class Eccentric:
    load: ColumnLoad
    offsets: Mapping[Axis, Symbol | None]
    swing: Symbol  # the most that a pile's force moves from its long-term value
    moments: Moments


def eccentric_moments(
    s: Scope, load: ColumnLoad, cap: Cap | None, spec: GroundBeams, error: Symbol | None
) -> Eccentric | None:
    """N·e, where the column has an eccentricity or a construction error."""
    offsets = {axis: _eccentricity(s, load, cap, spec, axis) for axis in ACROSS}
    if not (error or any(offsets.values())):
        return None
    widest = maximum(load.greatest - load.long, load.long - load.least)
    swing = s.step("beams.swing", "N_v", widest, "kN", MECHANICS, decimals=1)

    def along(axis: Axis, label: str, notation: str, formula: Expr) -> Symbol:
        key = f"{label.removeprefix('beams.')}_{axis}"
        return s.step(label, indexed(notation, axis.upper()), formula, "kN*m", MECHANICS, key=key)

    found: Moments = {}
    if error:
        formula = load.count * unsigned(load.long) * error
        moment = s.step("beams.M_error", "M_c", formula, "kN*m", MECHANICS)
        found |= {(ERROR, axis): moment for axis in ACROSS}
    for axis, e in offsets.items():
        arm: Expr | None = error
        if e:
            found[DESIGN, axis] = along(axis, "beams.M_design", "M_e", load.count * load.long * e)
            arm = unsigned(e) + error if error else unsigned(e)
        if arm:
            formula = load.count * swing * arm
            found[VARIATION, axis] = along(axis, "beams.M_variation", "M_v", formula)
    return Eccentric(load, offsets, swing, found)
