"""The moments that each column's piles hand on."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import Literal

from calc.foundation.columns.cases import ColumnLoad
from calc.sheets.pile_foundation.lateral.response import Response
from calc.tracing.expression import Expr, Symbol, indexed, maximum, unsigned
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS, SS7
from calc.tracing.tables import Entry
from inputs.loads.grid_lines import ACROSS, Axis
from inputs.sheets.pile_foundation.caps import Cap
from inputs.sheets.pile_foundation.ground_beams import GroundBeams
from inputs.text import Text

CENTRED = 5  # mm: a rounded layout's centroid may miss the column by this much

Kind = Literal["b", "e", "c", "v"]


@dataclass(frozen=True)
class Action:
    """A set of moments that the beams are solved for. `kind` is its subscript."""

    kind: Kind
    name: str
    signed: bool


BEND_BACK = Action("b", "beams.by_bend_back", True)
DESIGN = Action("e", "beams.by_design", True)
ERROR = Action("c", "beams.by_error", False)
VARIATION = Action("v", "beams.by_variation", False)
ACTIONS = (BEND_BACK, DESIGN, ERROR, VARIATION)

Moments = dict[tuple[Action, Axis], Symbol]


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


def eccentric_moments(
    s: Scope, load: ColumnLoad, cap: Cap | None, spec: GroundBeams, error: Symbol | None
) -> tuple[Moments, list[Entry]]:
    """N·e, and the column's row in their table."""
    offsets = {axis: _eccentricity(s, load, cap, spec, axis) for axis in ACROSS}
    if not (error or any(offsets.values())):
        return {}, []
    widest = maximum(load.greatest - load.long, load.long - load.least)
    swing = s.step("beams.swing", "N_v", widest, "kN", MECHANICS, decimals=1)
    found: Moments = {}
    if error:
        formula = load.count * unsigned(load.long) * error
        moment = s.step("beams.M_error", "M_c", formula, "kN*m", MECHANICS)
        found |= {(ERROR, axis): moment for axis in ACROSS}
    for axis, e in offsets.items():
        if e:
            notation, formula = indexed("M_e", axis.upper()), load.count * load.long * e
            found[DESIGN, axis] = s.step(
                "beams.M_design", notation, formula, "kN*m", MECHANICS, key=f"M_design_{axis}"
            )
        if arm := unsigned(e) + error if e and error else unsigned(e) if e else error:
            notation, formula = indexed("M_v", axis.upper()), load.count * swing * arm
            found[VARIATION, axis] = s.step(
                "beams.M_variation", notation, formula, "kN*m", MECHANICS, key=f"M_variation_{axis}"
            )
    row: list[Entry] = [("loads.column", load.column.id), load.count, load.long, swing]
    row += [directed(e, axis) for axis, e in offsets.items()]
    row += [directed(found.get((x, axis)), axis) for x in (DESIGN, VARIATION) for axis in ACROSS]
    return found, [*row, found.get((ERROR, "x"))]


def directed(symbol: Symbol | None, axis: Axis) -> Entry:
    """A cell whose head says its direction."""
    return symbol and ("beams.in_x" if axis == "x" else "beams.in_y", symbol)


def bend_back_table(s: Scope, found: Sequence[tuple[ColumnLoad, Mapping[Axis, Symbol]]]) -> None:
    """Columns with the same piles share a row."""
    alike: dict[tuple[object, ...], list[tuple[ColumnLoad, Mapping[Axis, Symbol]]]] = {}
    for load, moments in found:
        key = (load.column.pile, load.count.value, *(M.value for M in moments.values()))
        alike.setdefault(key, []).append((load, moments))
    rows: list[list[Entry]] = []
    for (load, moments), *others in alike.values():
        names = Text("beams.and_others", column=load.column.id, count=len(others))
        row: list[Entry] = [("loads.column", names if others else load.column.id)]
        row += [("piles.pile", load.column.pile), load.count]
        same = moments["x"] is moments["y"]
        rows.append(
            row + ([moments["x"]] if same else [directed(M, x) for x, M in moments.items()])
        )
    s.page.show(max((M for _, own in found for M in own.values()), key=lambda M: M.value))
    s.page.table(Text("beams.bend_back_table"), rows)
