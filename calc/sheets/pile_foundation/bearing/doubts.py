"""What the ground does not bear out of a bearing calculation. The limits are ours."""

import math

from calc.ground.doubts import WELL_ABOVE
from calc.ground.model import HAIR, Profile, Slice, between
from calc.ground.slices import mean_between
from calc.ground.tables import SOIL_NAMES
from calc.sheets.pile_foundation.bearing.capacity import Capacities, Friction, Tip
from calc.sheets.pile_foundation.bearing.coefficients import Coefficients, typed_alphas
from calc.sheets.pile_foundation.bearing.friction import Stretch, strength_of, why_none
from calc.sheets.pile_foundation.bearing.solve import Bearings
from calc.sheets.pile_foundation.conditions.doubts import has_unit
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.expression import Symbol
from calc.tracing.items import Declared
from calc.tracing.scope import Scope
from inputs.ground.boring import STANDARD_PENETRATION
from inputs.sections.precast import Precast
from inputs.sections.steel_pipe import SteelPipe
from inputs.sheets.pile_foundation.bearing import AlphaBySoil, ShaftFactors
from inputs.text import Text

_LIGHT_LOAD = 0.15  # of Ra: a full load in tf, read as kN, is about a tenth
_LIGHT_STRESS = 2  # N/mm², likewise, in a precast pile's concrete
_LIGHT_SHARE = 0.1  # of the allowable stress, in any other pile
_WIDEST_BELL = 2.2  # times the shaft
_DIAMETERS_BELOW = 3  # in which the ground must bear
_LEAST_CERTIFIED_N = 5  # few methods are certified for a tip in softer ground
_DRIVEN_ALPHA = 300
_OVER_NOTICE = 3  # times a driven pile's capacity
_SHARES = {"uplift_long": 1 / 3, "uplift_short": 2 / 3}
_ORDER = (("Rt_long", "Rt_short"), ("Rt_long", "Ra_long"), ("Rt_short", "Ra_short"))


class BearingDoubt(Declared):
    OPEN_TIP = "doubt.open_tip"
    BELL_WIDE = "doubt.bell_wide"
    TIP_N_HIGH = "doubt.tip_N_high"
    GROUND_ENDS = "doubt.ground_ends"
    UNFIT_BELOW = "doubt.unfit_below"
    SOFT_BELOW = "doubt.soft_below"
    UNFIT_FRICTION = "doubt.unfit_friction", "unfit"
    FRICTION_HIGH = "doubt.friction_high", "high"
    FRICTION_FLOATS = "doubt.friction_floats"
    RA_SHORT_HIGH = "doubt.Ra_short_high"
    SUPPLIED_LIQUEFIES = "doubt.supplied_liquefies"
    SUPPLIED_ON_SOFT = "doubt.supplied_on_soft"
    SUPPLIED_HIGH = "doubt.supplied_high"
    BEYOND_NOTICE = "doubt.beyond_notice", "*_beyond_notice"
    NO_SUCH_SEGMENT = "doubt.no_such_segment"
    UPLIFT_ORDER = "doubt.uplift_order"
    UPLIFT_SHARE = "doubt.uplift_share", "*_high"
    LIGHT_LOADS = "doubt.light_loads"
    FULL_KH = "doubt.full_kh"
    UNTESTED = "doubt.untested"
    BORROWED = "doubt.borrowed"


# Those that are printed together.
ON_THE_SHAFT = BearingDoubt.UNFIT_FRICTION, BearingDoubt.FRICTION_HIGH, BearingDoubt.FRICTION_FLOATS
AT_THE_TIP = [BearingDoubt.OPEN_TIP, BearingDoubt.BELL_WIDE, BearingDoubt.TIP_N_HIGH]
AT_THE_TIP += [BearingDoubt.GROUND_ENDS, BearingDoubt.UNFIT_BELOW, BearingDoubt.SOFT_BELOW]
SUPPLIED = [BearingDoubt.RA_SHORT_HIGH, BearingDoubt.SUPPLIED_LIQUEFIES]
SUPPLIED += [BearingDoubt.SUPPLIED_ON_SOFT, BearingDoubt.SUPPLIED_HIGH]


def _doubt_tip_N(s: Scope, pile: PileType, k: Coefficients, N: Symbol, D: float) -> None:
    """A typed N, or one from a typed range, against the mean over the usual range.

    That is 4D above the tip and 1D below; 1D either way is usual too, unless the pile is driven.
    """
    tip, spec, means = pile.tip_depth.value, k.spec, []
    own_range = any(name.startswith(("above_tip", "below_tip")) for name in spec.model_fields_set)
    if spec.tip_N is None and (spec.is_certified or not own_range):
        return
    ranges = [(4.0, 1.0)] if pile.spec.method == "driven" else [(4, 1), (1, 1)]
    if spec.is_certified and own_range:
        above, below = spec.above_tip_length or 0, spec.below_tip_length or 0
        ranges = [(spec.above_tip + above / D, spec.below_tip + below / D)]
        ranges += [(0, ranges[0][1])] if spec.below_tip_weight else []
    for above, below in ranges:
        top, bottom = tip - above * D - 1e-6, tip + below * D + 1e-6
        if pieces := [x for x in between(pile.profile.slices, top, bottom) if x.N]:
            means.append(mean_between(pieces, [x.N.value for x in pieces if x.N], top, bottom))
    if means and min(N.value, spec.tip_N_cap) > WELL_ABOVE * max(means):
        s.doubt(BearingDoubt.TIP_N_HIGH, pile=pile.id, typed=N, mean=round(max(means), 1))


def _doubt_ground_below(s: Scope, pile: PileType, N: float, diameter: float) -> None:
    """The range lies mostly above the tip, so its mean can hide what is underneath."""
    tip = pile.tip_depth.value
    reach, slices = tip + _DIAMETERS_BELOW * diameter, pile.profile.slices
    if pile.spec.bearing.tip_N is None and (end := slices[-1].bottom).value < reach - HAIR:
        s.doubt(BearingDoubt.GROUND_ENDS, pile=pile.id, end=end, reach=round(reach, 2))
    for piece in between(slices, tip, reach):
        depth = max(piece.top_depth, tip)
        where = {"pile": pile.id, "layer": piece.layer.mark, "depth": depth}
        # A layer's typed N is a mean at best, and must not hide its own tests.
        base = min(piece.bottom.value, reach) if "N" in piece.layer.typed else depth
        tested = (x.N for x in pile.profile.tests if depth <= x.depth.value < base)
        least = min(filter(None, (piece.N, *tested)), key=lambda x: x.value, default=None)
        if piece.liquefies or piece.layer.soil in ("fill", "organic"):
            s.doubt(BearingDoubt.UNFIT_BELOW, **where)
        elif least and least.value < N / 2:
            s.doubt(BearingDoubt.SOFT_BELOW, N=least, design=round(N, 1), **where)


def _doubt_tip(s: Scope, pile: PileType, k: Coefficients, tip: Tip) -> None:
    D, pipe = tip.D.value, isinstance(pile.segments[-1].c.section, SteelPipe)
    if pipe and k.spec.plug_ratio is None and not k.spec.is_certified:
        s.doubt(BearingDoubt.OPEN_TIP, pile=pile.id)
    if not k.spec.is_certified and _WIDEST_BELL * pile.segments[-1].outside.value < D:
        s.doubt(BearingDoubt.BELL_WIDE, pile=pile.id, tip=D)
    _doubt_tip_N(s, pile, k, tip.ground.mean, D / 1000)
    _doubt_ground_below(s, pile, tip.N.value, D / 1000)


def _borne(
    k: Coefficients, profile: Profile, piece: Slice, own: ShaftFactors | None = None
) -> float:
    """The most friction, in kN/m². Clay whose qu is not known is allowed 25·N, and at least 50."""
    layer, N = piece.layer, piece.N.value if piece.N else 0
    if layer.soil == "clay" and not why_none(profile, piece):
        return k.stress("clay", strength_of(profile, piece), own)
    as_clay, as_sand = k.stress("clay", max(25 * N, 50), own), k.stress("sand", N, own)
    if layer.soil in ("sand", "gravel"):
        return as_sand
    return as_clay if layer.soil == "clay" else max(as_clay, as_sand)


def _doubt_typed(s: Scope, pile: PileType, k: Coefficients, stretch: Stretch) -> None:
    profile, own = pile.profile, s.part(f"friction{stretch.mark}")
    pieces = between(profile.slices, stretch.top, stretch.bottom)
    where = {"pile": pile.id, "top": stretch.top, "bottom": stretch.bottom}
    for piece in pieces:
        if piece.liquefies or piece.layer.soil in ("organic", "fill"):
            own.doubt(BearingDoubt.UNFIT_FRICTION, layer=piece.layer.mark, **where)
    known = [piece for piece in pieces if piece.N or "qu" in piece.layer.typed]
    if known and stretch.used:
        typed = k.stress(stretch.soil, stretch.used.value)
        stresses = [_borne(k, profile, x) for x in known]
        mean = mean_between(known, stresses, stretch.top, stretch.bottom)
        if typed > WELL_ABOVE * mean:
            sizes = {"typed": round(typed, 1), "mean": round(mean, 1)}
            own.doubt(BearingDoubt.FRICTION_HIGH, **sizes, **where)


def _doubt_friction(s: Scope, pile: PileType, k: Coefficients, friction: Friction) -> None:
    if unknown := set(k.spec.by_segment) - {"nodular", *(x.id for x in pile.segments)}:
        s.doubt(BearingDoubt.NO_SUCH_SEGMENT, pile=pile.id, names=sorted(unknown))
    counted = [x for x in friction.stretches if x.used and x.used.value]
    for stretch in counted:
        if stretch.ends:
            _doubt_typed(s, pile, k, stretch)
    if counted:
        highest = min(stretch.top for stretch in counted)
        for piece in between(pile.profile.slices, highest, pile.tip_depth.value)[::-1]:
            if piece.liquefies and piece.top_depth > highest + HAIR:
                layer, depth = piece.layer, round(piece.bottom.value + 0.00049, 3)
                s.doubt(BearingDoubt.FRICTION_FLOATS, pile=pile.id, layer=layer.mark, depth=depth)


def _most_bearing(pile: PileType, k: Coefficients, N: float, D: float) -> float:
    """In kN: by the method's coefficients where they are given, else from the notice's."""
    spec, head = k.spec, pile.head_depth.value
    alpha = max(typed_alphas(spec), default=None)
    ultimate = (alpha or _DRIVEN_ALPHA) * min(N, spec.tip_N_cap) * math.pi * D**2 / 4
    for segment in pile.segments:
        for piece in pile.profile.slices:
            each = (_borne(k, pile.profile, piece, x) for x in (None, *spec.by_segment.values()))
            length = piece.overlap(head + segment.top, head + segment.bottom)
            ultimate += max(each) * length * math.pi * segment.outside.value / 1000
    return (WELL_ABOVE if alpha else _OVER_NOTICE) * ultimate / 3


def _doubt_supplied(s: Scope, pile: PileType, k: Coefficients) -> None:
    spec, tip, D = k.spec, pile.tip_depth.value, pile.segments[-1].outside.value / 1000
    D, Ra, slices = max(D, (spec.tip_diameter or 0) / 1000), spec.Ra_long or 0, pile.profile.slices
    if (spec.Ra_short or 0) > 2.01 * Ra:
        s.doubt(BearingDoubt.RA_SHORT_HIGH, pile=pile.id, short=spec.Ra_short, long=Ra)
    if any(piece.liquefies for piece in between(slices, pile.head_depth.value, tip)):
        s.doubt(BearingDoubt.SUPPLIED_LIQUEFIES, pile=pile.id)
    if pieces := [x for x in between(slices, tip - D, tip + D) if x.N]:
        blows = [x.N.value for x in pieces if x.N]
        N = mean_between(pieces, blows, tip - D, tip + D)
        if (spec.tip_N_least or _LEAST_CERTIFIED_N) > N:
            s.doubt(BearingDoubt.SUPPLIED_ON_SOFT, pile=pile.id, N=round(N, 1))
        elif Ra > (most := _most_bearing(pile, k, max(blows), D)):
            s.doubt(BearingDoubt.SUPPLIED_HIGH, pile=pile.id, typed=Ra, most=float(round(most)))
        _doubt_ground_below(s, pile, min(N, spec.tip_N_cap), D)


def _doubt_uplift(s: Scope, pile: PileType) -> None:
    spec = pile.spec.bearing
    for field, other in _ORDER:
        if (getattr(spec, field) or 0) > (getattr(spec, other) or math.inf):
            s.doubt(BearingDoubt.UPLIFT_ORDER, pile=pile.id, field=field, other=other)
    for field, limit in _SHARES.items():
        if spec.is_certified and (value := getattr(spec, field) or 0) > limit + 0.005:
            sizes = {"value": value, "limit": round(limit, 3)}
            s.doubt(BearingDoubt.UPLIFT_SHARE, field, pile=pile.id, field=field, **sizes)


def _state_conditions(s: Scope, pile: PileType, found: Capacities) -> None:
    spec, profile, tip = pile.spec.bearing, pile.profile, pile.tip_depth
    sizes = sorted((x.c.D for x in pile.segments), key=lambda D: D.value)
    if spec.greatest_depth is not None:
        s.condition("bearing.depth_covered", tip, tip.value <= spec.greatest_depth + HAIR)
    if spec.least_diameter:
        s.condition("bearing.large_enough", sizes[0], sizes[0].value >= spec.least_diameter)
    if spec.greatest_diameter:
        s.condition("bearing.small_enough", sizes[-1], sizes[-1].value <= spec.greatest_diameter)
    if found.alpha and found.layer and isinstance(spec.alpha, AlphaBySoil):
        soil = found.layer.layer.soil
        covered = getattr(spec.alpha, soil, None) is not None
        s.condition("bearing.tip_soil", SOIL_NAMES[soil], covered)
    if found.tip and found.tip.ground.ends:
        (top, bottom), last = found.tip.ground.ends, profile.layers[-1].bottom
        s.condition("bearing.log_reaches", last, last.value >= bottom.value - HAIR)
        if any(piece.test for piece in between(profile.slices, top.value, bottom.value + 1e-6)):
            deepest = profile.tests[-1].depth.value
            reaches = deepest + STANDARD_PENETRATION / 1000 >= tip.value - HAIR
            s.condition("bearing.tests_reach", Text("bearing.last_test", depth=deepest), reaches)


def _is_light(pile: PileType, N: Symbol, Ra: Symbol) -> bool:
    c = pile.segments[0].c
    share = _LIGHT_SHARE * c.allowable["long"].compression.value
    stress = _LIGHT_STRESS if isinstance(c.section, Precast) else share
    light = 1000 * N.value / c.Ae.value < stress
    return light and 0 < N.value < _LIGHT_LOAD * Ra.value and not has_unit(N)


def doubt_bearing(s: Scope, result: Bearings) -> None:
    loads = []
    for x in result.piles:
        own, pile, found, k = s.member(x.pile.id), x.pile, x.capacities, x.capacities.k
        if not k.spec.is_certified:
            for field, (value, limit) in k.beyond_notice.items():
                sizes = {"field": field, "value": value, "limit": limit}
                own.doubt(BearingDoubt.BEYOND_NOTICE, field, pile=pile.id, **sizes)
        _state_conditions(own, pile, found)
        if not found.alpha:
            _doubt_supplied(own, pile, k)
        if found.tip:
            _doubt_tip(own, pile, k, found.tip)
        if found.friction:
            _doubt_friction(own, pile, k, found.friction)
        _doubt_uplift(own, pile)
        loads.append((pile, pile.loads.greatest("long").N, found.bearing["long"]))
    if all(_is_light(*load) for load in loads):
        _, N, Ra = loads[0]
        s.doubt(BearingDoubt.LIGHT_LOADS, N=N, Ra=Ra)
