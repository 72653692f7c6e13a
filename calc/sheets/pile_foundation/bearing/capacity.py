"""Each pile type's bearing and uplift, worked and checked."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calc.ground.model import HAIR
from calc.sheets.pile_foundation.bearing import doubts, notice
from calc.sheets.pile_foundation.bearing.coefficients import Coefficients
from calc.sheets.pile_foundation.bearing.curve import bearing_curve
from calc.sheets.pile_foundation.bearing.friction import shaft_stretches
from calc.sheets.pile_foundation.bearing.layer import name_bearing_layer
from calc.sheets.pile_foundation.bearing.tables import friction_table
from calc.sheets.pile_foundation.bearing.tip import tip_N
from calc.sheets.pile_foundation.conditions.piles import METHOD_NAMES, PileType
from calc.tracing.expression import Symbol
from calc.tracing.sources import MECHANICS
from calc.tracing.trace import Scope
from inputs.problems import BadInput
from inputs.sections.precast import TERMS, Term
from inputs.text import Text

BEARING_LABELS = {"long": "check.bearing_long", "short": "check.bearing_short"}
UPLIFT_LABELS = {"long": "check.uplift_long", "short": "check.uplift_short"}


@dataclass(frozen=True)
class Capacities:
    bearing: Mapping[Term, Symbol]
    uplift: Mapping[Term, Symbol]


def _require_ground_to_tip(pile: PileType) -> None:
    layers, tip = pile.profile.layers, pile.tip_depth.value
    if layers and (bottom := layers[-1].bottom.value) < tip - HAIR:
        text = Text("error.log_above_tip", bottom=bottom, tip=tip, pile=pile.id)
        raise BadInput.at(pile.spec.origin("segments"), text)


def _check(s: Scope, pile: PileType, capacities: Capacities) -> None:
    for term in TERMS:
        greatest, least = pile.loads.greatest(term), pile.loads.least(term)
        if greatest.N.value >= 0:
            limit = capacities.bearing[term]
            s.check(BEARING_LABELS[term], greatest.N, limit, case=greatest.described(pile.id))
        if least.N.value < 0:
            pull = s.step("bearing.pull", "T", -least.N, "kN", MECHANICS, key=f"T_{term}")
            limit = capacities.uplift[term]
            s.check(UPLIFT_LABELS[term], pull, limit, case=least.described(pile.id))


def _capacities(s: Scope, pile: PileType) -> Capacities:
    _require_ground_to_tip(pile)
    s.heading(3, "bearing.pile_heading", pile=pile.id, method=METHOD_NAMES[pile.spec.method])
    if pile.spec.bearing.certificate:
        s.say("bearing.certificate", number=pile.spec.bearing.certificate)
    k = Coefficients(s, pile)
    if pile.profile.layers:
        name_bearing_layer(s, pile)
    k.get("bearing.alpha", "α")
    tip = pile.D if k.spec.tip_diameter is None else k.get("bearing.tip_diameter", "D_t")
    mean = tip_N(s, pile, k, tip)
    doubts.doubt_tip_N(s, pile, k, mean, tip.value / 1000)
    N = notice.design_N(s, k, mean)
    doubts.doubt_ground_below(s, pile, N, tip)
    Ap = notice.tip_area(s, tip)
    table, stretches = s.here(), shaft_stretches(s, pile, k)
    friction_table(table, pile, stretches)
    doubts.doubt_friction(s, pile, k, stretches)
    RF = notice.shaft_friction(s, k, pile.D, stretches)
    Ra = notice.bearing(s, k, N, Ap, RF)
    wp = notice.pile_weight(s, k, pile.segments)
    capacities = Capacities(Ra, {term: notice.uplift(s, k, term, RF, wp) for term in TERMS})
    if k.certified and None in (k.spec.uplift_long, k.spec.uplift_short):
        s.note("bearing.certified_uplift")
    _check(s, pile, capacities)
    bearing_curve(s, pile, k, (mean, RF, Ra["long"]), pile.loads.greatest("long").N)
    return capacities


def check_bearing(s: Scope, piles: Sequence[PileType]) -> Mapping[str, Capacities]:
    s.heading(2, "foundation.bearing")
    found = {pile.id: _capacities(s.member(pile.id), pile) for pile in piles}
    doubts.doubt_tonnes(s, piles, [x.bearing["long"] for x in found.values()])
    return found
