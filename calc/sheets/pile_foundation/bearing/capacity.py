"""Each pile type's bearing and uplift, worked and checked."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calc.ground.model import HAIR
from calc.sheets.pile_foundation.bearing import doubts, notice
from calc.sheets.pile_foundation.bearing.coefficients import Coefficients
from calc.sheets.pile_foundation.bearing.curve import bearing_curve
from calc.sheets.pile_foundation.bearing.friction import shaft_stretches
from calc.sheets.pile_foundation.bearing.layer import method_limits, name_bearing_layer, tip_factor
from calc.sheets.pile_foundation.bearing.shafts import Shaft, shafts_of
from calc.sheets.pile_foundation.bearing.supplied import doubt_supplied, doubt_uplift
from calc.sheets.pile_foundation.bearing.tables import friction_table
from calc.sheets.pile_foundation.bearing.tip import tip_N
from calc.sheets.pile_foundation.conditions.piles import METHOD_NAMES, PileType
from calc.tracing.digits import ratio_text
from calc.tracing.expression import Expr, Symbol, indexed, minimum, total
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.problems import BadInput
from inputs.sections.precast import TERMS, Term
from inputs.text import Text

BEARING_LABELS = {"long": "check.bearing_long", "short": "check.bearing_short"}
UPLIFT_LABELS = {"long": "check.uplift_long", "short": "check.uplift_short"}


@dataclass(frozen=True)
class Tip:
    D: Symbol
    mean: Symbol
    holding: Symbol  # the mean that may count against uplift
    N: Symbol
    Ap: Symbol


@dataclass(frozen=True)
class Capacities:
    tip: Tip | None  # None where the maker's capacity is all that is needed
    alpha: Symbol | None  # None with the maker's capacity
    bearing: Mapping[Term, Symbol]
    uplift: Mapping[Term, Symbol]


def require_ground_to_tip(pile: PileType) -> None:
    layers, tip = pile.profile.layers, pile.tip_depth.value
    if layers and (bottom := layers[-1].bottom.value) < tip - HAIR:
        text = Text("error.log_above_tip", bottom=bottom, tip=tip, pile=pile.id)
        raise BadInput.at(pile.spec.origin("segments"), text)


def _check(s: Scope, pile: PileType, capacities: Capacities) -> None:
    before = len(s.trace.checks)
    for term in TERMS:
        greatest, least = pile.loads.greatest(term), pile.loads.least(term)
        if greatest.N.value >= 0:
            limit = capacities.bearing[term]
            s.check(BEARING_LABELS[term], greatest.N, limit, case=greatest.described(pile.id))
        if least.N.value < 0:
            pull = s.step("bearing.pull", "T", -least.N, "kN", MECHANICS, key=f"T_{term}")
            limit = capacities.uplift[term]
            s.check(UPLIFT_LABELS[term], pull, limit, case=least.described(pile.id))
    ratios = [x.severity for x in s.trace.checks[before:]]
    if not pile.loads.columns and 1 < (worst := max(ratios)) < math.inf:
        count = math.ceil(pile.loads.count.value * worst)
        s.page.remark(Text("bearing.needed", pile=pile.id, ratio=ratio_text(worst), count=count))


def _friction(s: Scope, pile: PileType, k: Coefficients) -> tuple[Symbol, list[Shaft]]:
    shafts, parts, every = shafts_of(s, pile, k), [], []
    for shaft in shafts:
        own = shaft.scope(s)
        table, stretches = own.here(), shaft_stretches(own, pile.profile, k, shaft)
        friction_table(table, f"{pile.id} {shaft.name}".strip(), stretches)
        parts.append(notice.shaft_friction(own, k, shaft, stretches))
        every += stretches
    doubts.doubt_friction(s, pile, k, every)
    if len(shafts) == 1 and not shafts[0].name:
        return parts[0], shafts
    for number, part in enumerate(parts, 1):
        part.notation = indexed("R_F", number, "")
    return s.step("bearing.RF", "R_F", total(parts), "kN", k.source), shafts


def _tip(s: Scope, pile: PileType, k: Coefficients) -> Tip:
    D = k.typed("bearing.tip_diameter", "D_t") or pile.segments[-1].outside
    mean, holding = tip_N(s, pile, k, D)
    N = notice.design_N(s, k, mean)
    doubts.doubt_tip(s, pile, k, (mean, N), D)
    return Tip(D, mean, holding, N, notice.tip_area(s, k, D))


def _holding(tip: Tip) -> Expr:
    return (tip.N if tip.holding is tip.mean else minimum(tip.N, tip.holding)) * tip.Ap


def _capacities(s: Scope, pile: PileType, settles: bool) -> Capacities:
    s.page.heading(3, "bearing.pile_heading", pile=pile.id, method=METHOD_NAMES[pile.spec.method])
    if pile.spec.bearing.certificate:
        s.page.say("bearing.certificate", number=pile.spec.bearing.certificate)
    k = Coefficients(s, pile)
    layer = name_bearing_layer(s, pile) if pile.profile.layers else None
    method_limits(s, pile, k)
    working, figure, RF, tip, alpha = s.here(), s.working(), None, None, None

    def supplied(label: str, notation: str) -> Symbol | None:
        given = getattr(k.spec, label.rpartition(".")[2]) is not None
        return k.place.given(label, notation, k.spec) if given else None

    if long := supplied("bearing.Ra_long", "R_aL"):
        doubt_supplied(s, pile, k)
        if settles or pile.profile.ground.consolidating_to:
            tip = _tip(working, pile, k)
    else:
        alpha, tip = tip_factor(working, k, layer), _tip(working, pile, k)
        RF, shafts = _friction(working, pile, k)
        long = notice.long_term_bearing(working, k, alpha, tip.N, tip.Ap, RF)
        bearing_curve(figure, pile, k, shafts, (tip.mean, RF, long))
    short = supplied("bearing.Ra_short", "R_aS") or notice.short_term_bearing(s, k, long)
    given = {
        "long": supplied("bearing.Rt_long", "R_tL"),
        "short": supplied("bearing.Rt_short", "R_tS"),
    }
    if any(value is not None for value in (k.spec.Ra_long, *given.values())):
        s.page.remark(Text("bearing.supplied", pile=pile.id))
    doubt_uplift(s, pile)
    pulled = min(pile.loads.least(term).N.value for term in TERMS) < 0
    own, uplift = s.in_detail(not pulled), dict[Term, Symbol]()
    wp = notice.pile_weight(own, k, pile.segments)
    for term in TERMS:
        uplift[term] = given[term] or notice.uplift(
            own, k, term, wp, RF, _holding(tip) if tip and alpha else None
        )
    if k.certified and None in (k.spec.uplift_long, k.spec.uplift_short):
        own.page.note("bearing.certified_uplift")
    capacities = Capacities(tip, alpha, {"long": long, "short": short}, uplift)
    _check(s, pile, capacities)
    s.example("bearing against depth").page.add(figure.group)
    return capacities


def check_bearing(s: Scope, piles: Sequence[PileType], settles: bool) -> Mapping[str, Capacities]:
    s.page.heading(2, "foundation.bearing")
    found = {pile.id: _capacities(s.member(pile.id), pile, settles) for pile in piles}
    doubts.doubt_tonnes(s, piles, [x.bearing["long"] for x in found.values()])
    return found
