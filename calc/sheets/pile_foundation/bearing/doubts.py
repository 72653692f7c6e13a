"""What the ground does not bear out of a bearing calculation. The limits are ours."""

import math
from collections.abc import Iterator
from dataclasses import replace

from calc.ground.doubts import WELL_ABOVE
from calc.ground.model import COHESIVE, HAIR, Profile, Slice, between
from calc.ground.slices import mean_between
from calc.ground.tables import SOIL_NAMES
from calc.sheets.pile_foundation.bearing.capacity import Capacities, Friction, Tip, friction_of
from calc.sheets.pile_foundation.bearing.ceiling import beyond_ground
from calc.sheets.pile_foundation.bearing.coefficients import Coefficients, typed_alphas
from calc.sheets.pile_foundation.bearing.friction import Stretch, strength_of, why_none
from calc.sheets.pile_foundation.bearing.solve import Bearings, Borne
from calc.sheets.pile_foundation.bearing.tip_ground import has_own_range, tip_diameter
from calc.sheets.pile_foundation.conditions.doubts import has_unit
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.causes import one_cause
from calc.tracing.expression import Symbol
from calc.tracing.items import Declared
from calc.tracing.scope import Scope, SheetDoubt
from inputs.ground.boring import STANDARD_PENETRATION
from inputs.sections.cast_in_place import CastInPlace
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
_DRIVEN_INTO_ROCK = 3  # m
_SOUND_ROCK = 50  # N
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
    BEYOND_GROUND = "doubt.beyond_ground"
    BEYOND_NOTICE = "doubt.beyond_notice", "*_beyond_notice"
    NO_SUCH_SEGMENT = "doubt.no_such_segment"
    UPLIFT_ORDER = "doubt.uplift_order"
    UPLIFT_SHARE = "doubt.uplift_share", "*_high"
    LIGHT_LOADS = "doubt.light_loads"
    FULL_KH = "doubt.full_kh"
    UNTESTED = "doubt.untested"
    BORROWED = "doubt.borrowed"
    CAST_DRY = "doubt.cast_dry"
    DRIVEN_IN_ROCK = "doubt.driven_in_rock"


# Those that are printed together.
ON_THE_SHAFT = BearingDoubt.UNFIT_FRICTION, BearingDoubt.FRICTION_HIGH, BearingDoubt.FRICTION_FLOATS
AT_THE_TIP = [BearingDoubt.OPEN_TIP, BearingDoubt.BELL_WIDE, BearingDoubt.TIP_N_HIGH]
AT_THE_TIP += [BearingDoubt.GROUND_ENDS, BearingDoubt.UNFIT_BELOW, BearingDoubt.SOFT_BELOW]
SUPPLIED = [BearingDoubt.RA_SHORT_HIGH, BearingDoubt.SUPPLIED_LIQUEFIES]
SUPPLIED += [BearingDoubt.SUPPLIED_ON_SOFT, BearingDoubt.SUPPLIED_HIGH, BearingDoubt.BEYOND_GROUND]


def overstated_mean(pile: PileType, found: Tip) -> float | None:
    """The mean N over the usual range, where a typed N or that of a typed range is well above it.

    That is 4D above the tip and 1D below; 1D either way is usual too, unless the pile is driven.
    """
    tip, spec, means = pile.tip_depth.value, pile.spec.bearing, []
    N, D, own_range = found.ground.mean, found.D.value / 1000, has_own_range(spec)
    if spec.tip_N is None and (spec.is_certified or not own_range):
        return None
    ranges = [(4.0, 1.0)] if pile.spec.method == "driven" else [(4, 1), (1, 1)]
    if spec.is_certified and own_range:
        above, below = spec.above_tip_length or 0, spec.below_tip_length or 0
        ranges = [(spec.above_tip + above / D, spec.below_tip + below / D)]
        ranges += [(0, ranges[0][1])] if spec.below_tip_weight else []
    for above, below in ranges:
        top, bottom = tip - above * D - 1e-6, tip + below * D + 1e-6
        if pieces := [x for x in between(pile.profile.slices, top, bottom) if x.N]:
            means.append(mean_between(pieces, [x.N.value for x in pieces if x.N], top, bottom))
    high = means and min(N.value, spec.tip_N_cap) > WELL_ABOVE * max(means)
    return max(means) if high else None


def soft_below(pile: PileType, N: float, diameter: float) -> Iterator[tuple[Slice, Symbol, bool]]:
    """Each slice just under the tip whose N is under half the tip's, with that N.

    The flag is set for clay whose own strength can be checked against the tip's load.
    """
    tip = pile.tip_depth.value
    reach = tip + _DIAMETERS_BELOW * diameter
    for piece in (x for x in between(pile.profile.slices, tip, reach) if not _is_unfit(x)):
        # A layer's typed N is a mean at best, and must not hide its own tests.
        depth = max(piece.top_depth, tip)
        base = min(piece.bottom.value, reach) if "N" in piece.layer.typed else depth
        tested = (x.N for x in pile.profile.tests if depth <= x.depth.value < base)
        least = min(filter(None, (piece.N, *tested)), key=lambda x: x.value, default=None)
        if least and least.value < N / 2:
            yield piece, least, piece.layer.soil in COHESIVE and least is piece.N


def _is_unfit(piece: Slice) -> bool:
    return piece.liquefies or piece.layer.soil in ("fill", "organic")


def _doubt_ground_below(s: Scope, pile: PileType, N: float, diameter: float) -> None:
    """The range lies mostly above the tip, so its mean can hide what is underneath."""
    tip, ground = pile.tip_depth.value, pile.profile.name
    reach, slices = tip + _DIAMETERS_BELOW * diameter, pile.profile.slices

    def where(piece: Slice) -> dict[str, object]:
        return {"pile": pile.id, "layer": piece.layer.mark, "depth": max(piece.top_depth, tip)}

    if pile.spec.bearing.tip_N is None and (end := slices[-1].bottom).value < reach - HAIR:
        if short := s.trace.causes.get((SheetDoubt.OUT_OF_RANGE, "log_reaches", end.value)):
            s.trace.other_keys[s.prefix + BearingDoubt.GROUND_ENDS.key] = short[0]
        else:
            with one_cause(s, end.value):
                s.doubt(BearingDoubt.GROUND_ENDS, pile=pile.id, end=end, reach=round(reach, 2))
    for piece in filter(_is_unfit, between(slices, tip, reach)):
        with one_cause(s, ground, piece.layer.mark):
            s.doubt(BearingDoubt.UNFIT_BELOW, **where(piece))
    for piece, least, checkable in soft_below(pile, N, diameter):
        if not checkable:
            with one_cause(s, ground, piece.layer.mark):
                s.doubt(BearingDoubt.SOFT_BELOW, N=least, design=round(N, 1), **where(piece))


def _doubt_tip(s: Scope, pile: PileType, k: Coefficients, tip: Tip) -> None:
    D, pipe = tip.D.value, isinstance(pile.segments[-1].c.section, SteelPipe)
    if pipe and k.spec.plug_ratio is None and not k.spec.is_certified:
        s.doubt(BearingDoubt.OPEN_TIP, pile=pile.id)
    if not k.spec.is_certified and _WIDEST_BELL * pile.segments[-1].outside.value < D:
        s.doubt(BearingDoubt.BELL_WIDE, pile=pile.id, tip=D)
    if (mean := overstated_mean(pile, tip)) is not None:
        typed = tip.ground.mean
        with one_cause(s, pile.profile.name, typed.value, round(pile.tip_depth.value, 2)):
            s.doubt(BearingDoubt.TIP_N_HIGH, pile=pile.id, typed=typed, mean=round(mean, 1))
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
        if _is_unfit(piece):
            with one_cause(s, profile.name, piece.layer.mark):
                own.doubt(BearingDoubt.UNFIT_FRICTION, layer=piece.layer.mark, **where)
    known = [piece for piece in pieces if piece.N or "qu" in piece.layer.typed]
    if known and stretch.used:
        typed = k.stress(stretch.soil, stretch.used.value)
        stresses = [_borne(k, profile, x) for x in known]
        mean = mean_between(known, stresses, stretch.top, stretch.bottom)
        if typed > WELL_ABOVE * mean:
            sizes = {"typed": round(typed, 1), "mean": round(mean, 1)}
            with one_cause(s, profile.name, typed, *(x.layer.mark for x in known)):
                own.doubt(BearingDoubt.FRICTION_HIGH, **sizes, **where)


def _share_of_friction(k: Coefficients, kind: str) -> float:
    """In a check's capacity. A typed uplift capacity is taken to hold the notice's share."""
    way, _, term = kind.partition("_")
    if way == "bearing":
        return (k.spec.short_term_factor if term == "short" else 1) / 3
    uncounted = k.certified and getattr(k.spec, kind) is None
    return 0 if uncounted and not getattr(k.spec, f"Rt_{term}") else k.value(kind)


def _needs_friction_above(x: Borne, friction: Friction, depth: float) -> bool:
    s, spec, k = Scope.scratch(), x.pile.spec, x.capacities.k
    bearing = spec.bearing.model_copy(update={"friction_from": depth})
    spec = spec.model_copy(update={"bearing": bearing})
    pile = replace(x.pile, spec=spec, profile=x.pile.profile.for_trial(s))
    lost = friction.RF.value - friction_of(s, pile, Coefficients(s, pile)).RF.value
    left = ((y, (y.capacity or 0) - _share_of_friction(k, y.kind) * lost) for y in x.checks)
    return any(check.demand > capacity for check, capacity in left)


def _doubt_friction(s: Scope, borne: Borne, friction: Friction) -> None:
    pile, k = borne.pile, borne.capacities.k
    if unknown := set(k.spec.by_segment) - {"nodular", *(x.id for x in pile.segments)}:
        s.doubt(BearingDoubt.NO_SUCH_SEGMENT, pile=pile.id, names=sorted(unknown))
    counted = [
        x
        for part in friction.parts
        for x in part.stretches
        if x.used and k.stress(x.soil, x.used.value, part.shaft.factors)
    ]
    for stretch in counted:
        if stretch.ends:
            _doubt_typed(s, pile, k, stretch)
    highest = min((stretch.top for stretch in counted), default=math.inf)
    under = between(pile.profile.slices, highest, pile.tip_depth.value)
    if liquid := [x for x in under if x.liquefies and x.top_depth > highest + HAIR]:
        mark, depth = liquid[-1].layer.mark, round(liquid[-1].bottom.value + 0.00049, 3)
        if _needs_friction_above(borne, friction, depth):
            with one_cause(s, depth):
                s.doubt(BearingDoubt.FRICTION_FLOATS, pile=pile.id, layer=mark, depth=depth)


def most_friction(pile: PileType, k: Coefficients, bottom: float) -> float:
    """In kN, from the head down to that depth: what a maker's capacity may hold."""
    head, force, factors = pile.head_depth.value, 0.0, (None, *k.spec.by_segment.values())
    for segment in pile.segments:
        for piece in pile.profile.slices:
            stress = max(_borne(k, pile.profile, piece, x) for x in factors)
            length = piece.overlap(head + segment.top, min(head + segment.bottom, bottom))
            force += stress * length * math.pi * segment.outside.value / 1000
    return force


def _most_bearing(pile: PileType, k: Coefficients, N: float, D: float) -> float:
    """In kN: by the method's coefficients where they are given, else from the notice's."""
    spec = k.spec
    alpha = max(typed_alphas(spec), default=None)
    ultimate = (alpha or _DRIVEN_ALPHA) * min(N, spec.tip_N_cap) * math.pi * D**2 / 4
    ultimate += most_friction(pile, k, pile.tip_depth.value)
    return (WELL_ABOVE if alpha else _OVER_NOTICE) * ultimate / 3


def _doubt_supplied(s: Scope, pile: PileType, k: Coefficients) -> None:
    spec, tip, D = k.spec, pile.tip_depth.value, tip_diameter(pile)
    Ra, slices = spec.Ra_long or 0, pile.profile.slices
    if (spec.Ra_short or 0) > 2.01 * Ra:
        s.doubt(BearingDoubt.RA_SHORT_HIGH, pile=pile.id, short=spec.Ra_short, long=Ra)
    if k.has_friction and any(x.liquefies for x in between(slices, pile.head_depth.value, tip)):
        with one_cause(s, pile.profile.name):
            s.doubt(BearingDoubt.SUPPLIED_LIQUEFIES, pile=pile.id)
    if pieces := [x for x in between(slices, tip - D, tip + D) if x.N]:
        blows = [x.N.value for x in pieces if x.N]
        N = mean_between(pieces, blows, tip - D, tip + D)
        if (spec.tip_N_least or _LEAST_CERTIFIED_N) > N:
            with one_cause(s, pile.profile.name, pieces[-1].layer.mark):
                s.doubt(BearingDoubt.SUPPLIED_ON_SOFT, pile=pile.id, N=round(N, 1))
        elif Ra > (most := _most_bearing(pile, k, max(blows), D)):
            s.doubt(BearingDoubt.SUPPLIED_HIGH, pile=pile.id, typed=Ra, most=float(round(most)))
        _doubt_ground_below(s, pile, min(N, spec.tip_N_cap), D)


def _doubt_beyond_ground(s: Scope, x: Borne) -> None:
    if not (excess := beyond_ground(x)):
        return
    known = (s.prefix + y.key for y in (BearingDoubt.SUPPLIED_HIGH, BearingDoubt.SUPPLIED_ON_SOFT))
    if excess["field"] != "Ra_long" or not s.trace.doubts.keys() & map(s.trace.doubt_key, known):
        s.doubt(BearingDoubt.BEYOND_GROUND, **excess)


def _doubt_uplift(s: Scope, pile: PileType) -> None:
    spec = pile.spec.bearing
    for field, other in _ORDER:
        if (getattr(spec, field) or 0) > (getattr(spec, other) or math.inf):
            s.doubt(BearingDoubt.UPLIFT_ORDER, pile=pile.id, field=field, other=other)
    for field, limit in _SHARES.items():
        if spec.is_certified and (value := getattr(spec, field) or 0) > limit + 0.005:
            sizes = {"value": value, "limit": round(limit, 3)}
            with one_cause(s, spec.certificate, field, value):
                s.doubt(BearingDoubt.UPLIFT_SHARE, field, pile=pile.id, field=field, **sizes)


def _doubt_building(s: Scope, pile: PileType) -> None:
    """A way of building the pile that its ground does not allow."""
    profile, head, water = pile.profile, pile.head_depth.value, pile.profile.water_level
    for x in pile.segments:
        dry = isinstance(x.c.section, CastInPlace) and x.c.section.casting == "dry"
        if dry and water and water.value < head + x.bottom - HAIR:
            with one_cause(s, profile.name):
                s.doubt(BearingDoubt.CAST_DRY, pile=pile.id, name=x.section, water=water)
    rock = (x for x in profile.slices if x.layer.soil == "rock")
    sound = (x for x in rock if x.N is None or x.N.value >= _SOUND_ROCK)
    length = sum(x.overlap(head, pile.tip_depth.value) for x in sound)
    if pile.spec.method == "driven" and length > _DRIVEN_INTO_ROCK + HAIR:
        with one_cause(s, profile.name):
            s.doubt(BearingDoubt.DRIVEN_IN_ROCK, pile=pile.id, length=round(length, 2))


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
        with one_cause(s, "tip_soil", spec.certificate, soil):
            s.condition("bearing.tip_soil", SOIL_NAMES[soil], covered)
    if found.tip and found.tip.ground.ends:
        (top, bottom), last = found.tip.ground.ends, profile.layers[-1].bottom
        with one_cause(s, "log_reaches", last.value):
            s.condition("bearing.log_reaches", last, last.value >= bottom.value - HAIR)
        if any(piece.test for piece in between(profile.slices, top.value, bottom.value + 1e-6)):
            deepest = profile.tests[-1].depth.value
            reaches = deepest + STANDARD_PENETRATION / 1000 >= tip.value - HAIR
            last_test = Text("bearing.last_test", depth=deepest)
            with one_cause(s, "tests_reach", profile.name):
                s.condition("bearing.tests_reach", last_test, reaches)


def _is_light(pile: PileType, N: Symbol, Ra: Symbol) -> bool:
    c = pile.segments[0].c
    share = _LIGHT_SHARE * c.allowable["long"].compression.value
    stress = _LIGHT_STRESS if isinstance(c.section, Precast) else share
    light = 1000 * N.value / c.Ae.value < stress
    return light and 0 < N.value < _LIGHT_LOAD * Ra.value and not has_unit(N)


def doubt_bearing(s: Scope, result: Bearings) -> None:
    loads = []
    for x in result.piles:  # first, as a log that ends in any tip's range is the one doubt on it
        _state_conditions(s.member(x.pile.id), x.pile, x.capacities)
    for x in result.piles:
        own, pile, found, k = s.member(x.pile.id), x.pile, x.capacities, x.capacities.k
        if not k.spec.is_certified:
            for field, (value, limit) in k.beyond_notice.items():
                sizes = {"field": field, "value": value, "limit": limit}
                with one_cause(own, field, value):
                    own.doubt(BearingDoubt.BEYOND_NOTICE, field, pile=pile.id, **sizes)
        if not found.alpha:
            _doubt_supplied(own, pile, k)
        if found.tip:
            _doubt_tip(own, pile, k, found.tip)
        if found.friction:
            _doubt_friction(own, x, found.friction)
        _doubt_beyond_ground(own, x)
        _doubt_uplift(own, pile)
        _doubt_building(own, pile)
        loads.append((pile, pile.loads.greatest("long").N, found.bearing["long"]))
    if all(_is_light(*load) for load in loads):
        _, N, Ra = loads[0]
        s.doubt(BearingDoubt.LIGHT_LOADS, N=N, Ra=Ra)
