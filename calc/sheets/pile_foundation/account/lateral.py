"""What else may add to the lateral force on a pile."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from calc.foundation.account import CHECKED, NO_FORCE, Finding, Trial
from calc.foundation.ground_account import NO_LAYERS, lines_of
from calc.ground.cautious import with_stresses
from calc.ground.describe import ground_scope
from calc.ground.model import Profile, Settings, Slice, between
from calc.sheets.pile_foundation.account.again import again, trial_again
from calc.sheets.pile_foundation.bearing.tip_ground import QU_PER_N
from calc.sheets.pile_foundation.caps.doubts import least_spacing
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.lateral.solve import is_placed
from calc.sheets.pile_foundation.lateral.twist import can_turn
from calc.sheets.pile_foundation.solve import Foundation
from calc.tracing.scope import Scope
from inputs.fields.validation import changed
from inputs.loads.doubts import listed
from inputs.sheets.pile_foundation.lateral import DIRECTIONS, Direction, Forces
from inputs.text import Text

_SOFT = 2  # N, beside a basement
_DOUBTED_WIND = 0.5  # of the force that the schedule's wind cases imply, which is rough


def _with(x: Foundation, assumed: Text, lines: str, **values: object) -> Trial[Foundation]:
    assert x.pushed is not None
    lateral = changed(x.pushed.spec, **values)
    sheet = x.sheet.model_copy(update={"lateral": lateral})  # no other field's rules read these
    return trial_again(x, assumed, lines, lambda s: again(s, x, sheet))


def lateral(x: Foundation) -> Finding:
    return CHECKED if x.pushed else NO_FORCE


def before_liquefaction(x: Foundation) -> Finding:
    if x.pushed is None:
        return NO_FORCE
    if any(run.before for run in x.pushed.response.runs):
        return Finding("checked", Text("why.both_grounds"))
    return Finding("absent", Text("why.nothing_softens"))


def _has_groups(x: Foundation, pile: PileType) -> bool:
    """Of unknown spacing."""
    columns = (load.column for load in pile.loads.columns)
    return any(column.count > 1 and not x.sheet.cap_of(column) for column in columns)


def _tried_spacing(pile: PileType) -> float:
    return least_spacing(pile) * max(x.c.D.value for x in pile.segments)


def _closely_spaced(x: Foundation, spacings: Mapping[str, float]) -> Trial[Foundation]:
    def spaced(pile: PileType) -> PileType:
        if pile.id not in spacings:
            return pile
        return replace(pile, spec=pile.spec.model_copy(update={"spacing": spacings[pile.id]}))

    close = replace(x, conditions=replace(x.conditions, piles=[*map(spaced, x.conditions.piles)]))
    lines = ", ".join(f"{{id: {name}, spacing: {size:g} mm}}" for name, size in spacings.items())
    assumed = Text("assumed.least_spacing", piles=listed(spacings))
    return trial_again(x, assumed, f"piles: [{lines}]", lambda s: again(s, close))


def group(x: Foundation) -> Finding | Trial[Foundation]:
    """The piles' spacing comes from their cap, or from the pile type."""
    if x.pushed is None:
        return NO_FORCE
    bare = [pile for pile in x.piles if not pile.spec.spacing and pile.spec.per_cap != 1]
    if spacings := {pile.id: _tried_spacing(pile) for pile in bare if _has_groups(x, pile)}:
        return _closely_spaced(x, spacings)
    if unknown := listed(pile.id for pile in bare if not pile.loads.columns):
        return Finding("unchecked", Text("why.no_spacing", piles=unknown))
    grouped = any(each.pile.xi for each in x.pushed.response.main.piles)
    return CHECKED if grouped else Finding("absent", Text("why.single_piles"))


def _is_firm(piece: Slice) -> bool:
    if piece.liquefies or piece.layer.soil == "organic":
        return False
    if qu := piece.layer.typed.get("qu"):
        return qu.value > QU_PER_N * _SOFT
    return piece.N is not None and not piece.borrowed and piece.N.value > _SOFT


def basement_share(x: Foundation) -> Finding | Trial[Foundation]:
    if x.pushed is None or (basement := x.pushed.spec.basement) is None:
        return Finding("absent", Text("why.no_basement"))
    beside = [y for pile in x.piles for y in between(pile.profile.slices, 0, basement.depth)]
    if beside and all(map(_is_firm, beside)):
        return Finding("absent", Text("why.firm_beside"))
    assumed = Text("assumed.no_share" if beside else "assumed.no_share_unknown")
    return _with(x, assumed, "lateral: {basement: null}", basement=None)


def twist(x: Foundation) -> Finding | Trial[Foundation]:
    if x.pushed is None:
        return NO_FORCE
    columns = [load.column for pile in x.piles for load in pile.loads.columns]
    lacking = [column.id for column in columns if column.x is None]
    if 0 < len(lacking) < len(columns) and not x.pushed.spec.twist:
        cause, lines = Text("why.partly_placed", columns=listed(lacking)), "x, y"
        return Trial(Text("assumed.rigid_plan"), lines, lambda _: x, lambda _: cause)
    if not is_placed(x.piles):
        return Finding("unchecked", Text("why.no_coordinates"))
    if not can_turn([load for pile in x.piles for load in pile.loads.columns]):
        return Finding("absent", Text("why.one_column"))
    if x.pushed.spec.twist:
        return CHECKED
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


def _implied_wind(x: Foundation) -> dict[Direction, float] | None:
    """A direction that the earthquake does not overturn takes the other's force for each kN."""
    assert x.pushed is not None
    shears, rates = x.pushed.shears, dict[Direction, float]()
    for way in DIRECTIONS:
        if shaken := _overturning(x, way, wind=False):
            rates[way] = (shears.get(way) or shears[None]).value / shaken
    blown = {way: _overturning(x, way, wind=True) for way in DIRECTIONS}
    if any(blown.values()) and not rates:
        return None
    most = max(rates.values(), default=0)
    return {way: round(rates.get(way, most) * swing, 1) for way, swing in blown.items()}


def wind(x: Foundation) -> Finding | Trial[Foundation]:
    if x.pushed is None:
        return NO_FORCE
    given, implied, stated = x.pushed.spec.wind_shear, _implied_wind(x), None
    typed = {
        way: getattr(given, way) if isinstance(given, Forces) else given or 0.0
        for way in DIRECTIONS
    }
    if given is not None:
        stated = Text("why.wind_as_typed" if x.pushed.winds else "why.no_wind")
        if not implied or all(typed[way] >= _DOUBTED_WIND * implied[way] for way in DIRECTIONS):
            return CHECKED if x.pushed.winds else Finding("stated", stated)
    if implied is None:
        return Finding("unchecked", Text("why.no_seismic_swing"))
    forces = {way: max(typed[way], implied[way]) for way in DIRECTIONS}
    if not any(forces.values()):
        return Finding("unchecked", Text("why.no_wind_cases"))
    lines = f"lateral: {{wind_shear: {{x: {forces['x']:g} kN, y: {forces['y']:g} kN}}}}"
    assumed = Text("assumed.wind", x=forces["x"], y=forces["y"])
    return replace(_with(x, assumed, lines, wind_shear=forces), stated=stated)


def _with_strengths(s: Scope, profile: Profile) -> Profile:
    s = ground_scope(s.part("cautious"), profile.name)
    ground = profile.ground.model_copy(update={"qu_per_N": profile.ground.qu_per_N or QU_PER_N})
    return replace(with_stresses(s, profile), settings=Settings(ground, s))


def plastic_limit(x: Foundation) -> Finding | Trial[Foundation]:
    if x.pushed is None:
        return NO_FORCE
    if (spec := x.pushed.spec).plastic_limit:
        return CHECKED
    if not all(pile.profile.layers for pile in x.piles):
        return NO_LAYERS
    springs: dict[str, Any] = {"plastic_limit": True}
    springs |= {"method": "layered"} if spec.method == "chang" else {}
    springs |= {"kh_reduction": "local"} if spec.kh_reduction == "head" else {}
    sheet = x.sheet.model_copy(update={"lateral": changed(spec, **springs)})
    assumed, lines = Text("assumed.soil_yields"), lines_of({}, lateral=springs)
    trial = trial_again(x, assumed, lines, lambda s: again(s, x, sheet, sideways=_with_strengths))
    return replace(trial, carried=False)  # the strengths that it assumes are its own
