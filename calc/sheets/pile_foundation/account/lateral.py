"""What else may add to the lateral force on a pile."""

from collections import defaultdict

from calc.foundation.account import Finding, Trial
from calc.ground.model import between
from calc.sheets.pile_foundation.account.again import again
from calc.sheets.pile_foundation.lateral.solve import is_placed
from calc.sheets.pile_foundation.lateral.twist import can_turn
from calc.sheets.pile_foundation.solve import Foundation
from inputs.fields.validation import changed
from inputs.loads.doubts import listed
from inputs.sheets.pile_foundation.lateral import DIRECTIONS, Direction
from inputs.text import Text

_SOFT = 2  # N, beside a basement
_NO_FORCE = Finding("unchecked", Text("why.no_force"))


def _with(x: Foundation, assumed: Text, lines: str, **values: object) -> Trial[Foundation]:
    assert x.pushed is not None
    lateral = changed(x.pushed.spec, **values)
    sheet = x.sheet.model_copy(update={"lateral": lateral})  # no other field's rules read these
    return Trial(assumed, lines, lambda s: again(s, x, sheet))


def lateral(x: Foundation) -> Finding:
    return Finding("checked") if x.pushed else _NO_FORCE


def before_liquefaction(x: Foundation) -> Finding:
    if x.pushed is None:
        return _NO_FORCE
    if any(run.before for run in x.pushed.response.runs):
        return Finding("checked", Text("why.both_grounds"))
    return Finding("absent", Text("why.nothing_softens"))


def group(x: Foundation) -> Finding:
    """The piles' spacing comes from their cap, or from the pile type."""
    if x.pushed is None:
        return _NO_FORCE
    unknown = [
        pile.id
        for pile in x.piles
        if not pile.spec.spacing and pile.spec.per_cap != 1
        and (not pile.loads.columns or any(
            load.column.count > 1 and not x.sheet.cap_of(load.column) for load in pile.loads.columns
        ))
    ]  # fmt: skip
    if unknown:
        return Finding("unchecked", Text("why.no_spacing", piles=listed(unknown)))
    grouped = any(each.pile.xi for each in x.pushed.response.main.piles)
    return Finding("checked") if grouped else Finding("absent", Text("why.single_piles"))


def basement_share(x: Foundation) -> Finding | Trial[Foundation]:
    if x.pushed is None or (basement := x.pushed.spec.basement) is None:
        return Finding("absent", Text("why.no_basement"))
    beside = [y for pile in x.piles for y in between(pile.profile.slices, 0, basement.depth)]
    if beside and not any(y.liquefies or (y.N and y.N.value <= _SOFT) for y in beside):
        return Finding("absent", Text("why.firm_beside"))
    assumed = Text("assumed.no_share" if beside else "assumed.no_share_unknown")
    return _with(x, assumed, "lateral: {basement: null}", basement=None)


def twist(x: Foundation) -> Finding | Trial[Foundation]:
    if x.pushed is None:
        return _NO_FORCE
    if not is_placed(x.piles):
        return Finding("unchecked", Text("why.no_coordinates"))
    if not can_turn([load for pile in x.piles for load in pile.loads.columns]):
        return Finding("absent", Text("why.one_column"))
    if x.pushed.spec.twist:
        return Finding("checked")
    return _with(x, Text("assumed.rigid_plan"), "lateral: {twist: true}", twist=True)


def _overturning(x: Foundation, direction: Direction, wind: bool) -> float:
    """Σ|ΔN| over the columns, in the frame's own cases."""
    most = defaultdict[str, float](float)
    for load in (load for pile in x.conditions.piles for load in pile.loads.columns):
        for case in load.short:
            if (case.wind if wind else case.seismic) and case.direction in (None, direction):
                swing = load.count.value * abs(case.N.value - load.long.value)
                most[case.column] = max(most[case.column], swing)
    return sum(most.values())


def wind(x: Foundation) -> Finding | Trial[Foundation]:
    if x.pushed is None:
        return _NO_FORCE
    if x.pushed.winds:
        return Finding("checked")
    if x.pushed.spec.wind_shear is not None:
        return Finding("stated", Text("why.no_wind"))
    shears, forces = x.pushed.shears, {}
    for way in DIRECTIONS:
        blown, shaken = _overturning(x, way, wind=True), _overturning(x, way, wind=False)
        if blown and not shaken:
            return Finding("unchecked", Text("why.no_seismic_swing"))
        forces[way] = round((shears.get(way) or shears[None]).value * blown / (shaken or 1), 1)
    if not any(forces.values()):
        return Finding("unchecked", Text("why.no_wind_cases"))
    lines = f"lateral: {{wind_shear: {{x: {forces['x']:g} kN, y: {forces['y']:g} kN}}}}"
    return _with(x, Text("assumed.wind", x=forces["x"], y=forces["y"]), lines, wind_shear=forces)
