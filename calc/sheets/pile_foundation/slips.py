"""Inputs of the sheet that look like slips, or that the calculation could not honour."""

from collections.abc import Mapping, Sequence

from calc.ground.model import HAIR, between
from calc.ground.slips import doubt_stiffness
from calc.ground.subgrade import kh0, typed_moduli
from calc.sheets.pile_foundation.bearing.capacity import Capacities
from calc.sheets.pile_foundation.conditions.loads import AxialLoads
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.sheets.pile_foundation.lateral.response import Response
from calc.tracing.conversion import value_in
from calc.tracing.expression import Constant, Symbol
from calc.tracing.lineage import doubt_set_aside, lineage
from calc.tracing.trace import Scope
from inputs.reading import scalars

_SHEAR_SHARES = 0.03, 1.0  # of the long-term load
_LIGHT_LOAD = 0.15  # of Ra: a full load in tf, read as kN, is about a tenth
_TEST_REACH = 3  # m over which one test may speak for the ground
_BUOYANT_WEIGHT = 16  # kN/m³


def doubt_forces(s: Scope, pile: PileType, loads: AxialLoads) -> None:
    long, short = loads.values("long"), loads.values("short")
    if not loads.columns:
        # An earthquake swings the force both ways about its long-term value.
        if short.max() < long.max() or short.min() > long.min():
            s.doubt("doubt.short_inside_long", pile=pile.id, long=list(long), short=list(short))
        if long.max() <= 0:
            s.doubt("doubt.all_tension", pile=pile.id)
    weight = pile.spec.bearing.buoyant_unit_weight
    if weight > _BUOYANT_WEIGHT and min(long.min(), short.min()) < 0:
        s.doubt("doubt.not_buoyant", pile=pile.id, weight=weight)


def _has_unit(force: Symbol) -> bool:
    typed = (x.origin.typed for x in lineage([force]) if x.origin and x.unit == "kN")
    return any(scalars.number_and_unit(text)[1] for text in typed if text)


def doubt_tonnes(
    s: Scope, loads: Mapping[str, AxialLoads], capacities: Mapping[str, Capacities]
) -> None:
    pairs = [(x.greatest("long").N, capacities[pile].bearing["long"]) for pile, x in loads.items()]
    if all(0 < N.value < _LIGHT_LOAD * Ra.value and not _has_unit(N) for N, Ra in pairs):
        s.doubt("doubt.light_loads", N=pairs[0][0], Ra=pairs[0][1])


def doubt_shear(
    s: Scope, shear: float, piles: Sequence[PileType], loads: Mapping[str, AxialLoads]
) -> None:
    """A typed range is taken at its middle."""
    weight = 0.0
    for pile in piles:
        own = loads[pile.id]
        carried = sum(load.count.value * load.long.value for load in own.columns)
        weight += carried if own.columns else pile.count.value * float(own.values("long").mean())
    least, greatest = _SHEAR_SHARES
    if weight > 0 and not least * weight <= shear <= greatest * weight:
        share = round(100 * shear / weight, 1)
        s.doubt("doubt.shear_share", shear=shear, weight=float(round(weight)), share=share)


def _doubt_springs(s: Scope, pile: PileType, beta: float, used: set[Symbol]) -> None:
    profile, head, tip = pile.profile, pile.head_depth.value, pile.tip_depth.value
    typed = typed_moduli(profile, head, tip)
    doubt_set_aside(s, typed, used)
    kh_per_E0 = value_in(kh0(Constant(1, "kN/m2"), pile.D), "kN/m3")
    layers = between(profile.layers, head, tip)
    for symbol in (x for x in typed if x in used and x.label.key in ("ground.E0", "ground.kh")):
        own = next((x for x in layers if symbol in x.typed.values()), None)
        top, bottom = head, min(head + 1 / beta, tip) if beta else tip
        if own:
            top, bottom = own.top_depth, own.bottom.value
        doubt_stiffness(s, profile, symbol, kh_per_E0, top, bottom)
    for layer in layers:
        factor = layer.typed.get("kh_factor")
        if layer.liquefiable and (factor is None or factor.value == 1):
            s.part(f"layer{layer.mark}").doubt("doubt.full_kh", pile=pile.id, layer=layer.mark)


def doubt_ground(
    s: Scope, pile: PileType, capacities: Capacities, response: Response | None
) -> None:
    results = [capacities.bearing["long"]]
    for each in filter(None, (response, response and response.fuller)):
        results.append(each.solutions[pile.id].K)
    used = lineage(results)
    if response:
        _doubt_springs(s, pile, response.solutions[pile.id].beta.value, used)
    head, tip = pile.head_depth.value, pile.tip_depth.value
    for piece in between(pile.profile.slices, head, tip):
        if piece.test and piece.N in used:
            ends = max(piece.top_depth, head), min(piece.bottom.value, tip)
            if not piece.layer.number or _untested(pile, *ends) > _TEST_REACH + HAIR:
                s.doubt("doubt.untested", pile=pile.id, top=ends[0], bottom=ends[1])


def _untested(pile: PileType, top: float, bottom: float) -> float:
    """The greatest distance from a point between two depths to the nearest test."""
    tests = [test.depth.value for test in pile.profile.tests]
    points = [top, (top + bottom) / 2, bottom]
    return max(min(abs(point - depth) for depth in tests) for point in points)
