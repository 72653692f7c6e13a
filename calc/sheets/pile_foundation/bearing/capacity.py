"""One pile type's capacities in bearing and uplift. They do not depend on its loads."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from calc.ground.model import HAIR
from calc.sheets.pile_foundation.bearing import method
from calc.sheets.pile_foundation.bearing.coefficients import Coefficients
from calc.sheets.pile_foundation.bearing.friction import Shaft, Stretch, shafts_of, stretches_of
from calc.sheets.pile_foundation.bearing.tip import (
    BearingLayer,
    TipN,
    bearing_layer,
    lacks_N,
    tip_factor,
    tip_N,
)
from calc.sheets.pile_foundation.bearing.tip_ground import (
    Near,
    is_tried_near,
    near_N,
    no_end_bearing,
)
from calc.sheets.pile_foundation.bearing.weight import Weight, net_weight
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.expression import Symbol, indexed, minimum, total
from calc.tracing.items import Group
from calc.tracing.scope import Scope
from inputs.problems import BadInput
from inputs.sections.precast import TERMS, Term
from inputs.text import Text

BEARING_LABELS = {"long": "check.bearing_long", "short": "check.bearing_short"}
UPLIFT_LABELS = {"long": "check.uplift_long", "short": "check.uplift_short"}


@dataclass(frozen=True)
class Tip:
    D: Symbol
    ground: TipN
    N: Symbol
    Ap: Symbol
    near: Near | None = None  # where `tip_ground` is checked


@dataclass(frozen=True)
class ShaftFriction:
    shaft: Shaft
    stretches: Sequence[Stretch]
    RF: Symbol
    working: Group


@dataclass(frozen=True)
class Friction:
    working: Group  # of the shafts' ends
    parts: Sequence[ShaftFriction]
    RF: Symbol
    uniform: bool  # the one part's RF is the pile's

    @property
    def stretches(self) -> list[Stretch]:
        return [x for part in self.parts for x in part.stretches]


@dataclass(frozen=True)
class Capacities:
    k: Coefficients
    layer: BearingLayer | None  # None where the ground has no layers
    tip: Tip | None  # None where the maker's capacity is all that is needed
    alpha: Symbol | None  # None with the maker's capacity
    friction: Friction | None  # likewise
    bearing: Mapping[Term, Symbol]
    uplift: Mapping[Term, Symbol]
    uplift_working: Group
    wp: Symbol  # the weight that resists uplift
    weight: Weight | None = None  # where `pile_weight` is checked
    idle_tip: bool = False  # that of a friction pile, whose α is 0


def require_ground_to_tip(pile: PileType) -> None:
    layers, tip = pile.profile.layers, pile.tip_depth.value
    if layers and (bottom := layers[-1].bottom.value) < tip - HAIR:
        text = Text("error.log_above_tip", bottom=bottom, tip=tip, pile=pile.id)
        raise BadInput.at(pile.spec.origin("segments"), text)


def friction_of(s: Scope, pile: PileType, k: Coefficients) -> Friction:
    ends, parts = s.working(), []
    for shaft in shafts_of(ends, pile, k):
        own = shaft.scope(s).working()
        stretches = stretches_of(own, pile.profile, k, shaft)
        RF = method.shaft_friction(own, k, shaft, stretches)
        parts.append(ShaftFriction(shaft, stretches, RF, own.group))
    if [x.shaft.name for x in parts] == [""]:
        return Friction(ends.group, parts, parts[0].RF, uniform=True)
    for number, part in enumerate(parts, 1):
        part.RF.notation = indexed("R_F", number, "")
    RF = s.step("bearing.RF", "R_F", total(x.RF for x in parts), "kN", k.source)
    return Friction(ends.group, parts, RF, uniform=False)


def _tip(s: Scope, pile: PileType, k: Coefficients, further: Collection[str]) -> Tip:
    D = k.typed("bearing.tip_diameter", "D_t") or pile.segments[-1].outside
    ground = tip_N(s, pile, k, D)
    near = near_N(s, pile, k, D) if "tip_ground" in further and is_tried_near(pile) else None
    N = method.design_N(s, k, ground.mean, near.N if near else None)
    return Tip(D, ground, N, method.tip_area(s, k, D), near)


def capacities_of(
    s: Scope, pile: PileType, settles: bool = False, further: Collection[str] = ()
) -> Capacities:
    """`s` is the pile's own scope. A settlement needs the tip, even with a maker's capacity.

    `further` is the sheet's `also_check`.
    """
    k = Coefficients(s, pile)
    layer = bearing_layer(s, pile) if pile.profile.layers else None
    k.typed("bearing.greatest_depth", "z_max")  # the method's limits, for its conditions of use
    k.typed("bearing.least_diameter", "D_min")
    k.typed("bearing.greatest_diameter", "D_max")
    tip = alpha = friction = RF = holding = idle = None
    if long := k.supplied("bearing.Ra_long", "R_aL"):
        if settles or (pile.profile.ground.consolidating_to and not lacks_N(pile)):
            tip = _tip(s, pile, k, further)
    else:
        idle = no_end_bearing(s, pile) if "friction_pile" in further else None
        alpha = idle or tip_factor(k, layer)
        tip, friction = _tip(s, pile, k, further), friction_of(s, pile, k)
        RF, N = friction.RF, tip.ground
        long = method.long_term_bearing(s, k, alpha, tip.N, tip.Ap, RF)
        holding = (tip.N if N.holding is N.mean else minimum(tip.N, N.holding)) * tip.Ap
    short = k.supplied("bearing.Ra_short", "R_aS") or method.short_term_bearing(s, k, long)
    given = k.supplied("bearing.Rt_long", "R_tL"), k.supplied("bearing.Rt_short", "R_tS")
    own, uplift = s.working(), {}
    wp = method.pile_weight(own, k, pile.segments)
    for term, Rt in zip(TERMS, given, strict=True):
        uplift[term] = Rt or method.uplift(own, k, term, wp, RF, holding)
    bearing: dict[Term, Symbol] = {"long": long, "short": short}
    weight = net_weight(s, pile) if "pile_weight" in further else None
    return Capacities(
        k, layer, tip, alpha, friction, bearing, uplift, own.group, wp, weight, idle is not None
    )
