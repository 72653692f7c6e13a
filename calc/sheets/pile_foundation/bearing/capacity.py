"""Allowable bearing and uplift capacity (平成13年国土交通省告示第1113号)."""

from dataclasses import dataclass

from calc.sheets.pile_foundation.bearing.coefficients import Coefficients
from calc.sheets.pile_foundation.bearing.curve import bearing_curve
from calc.sheets.pile_foundation.bearing.friction import shaft_friction
from calc.sheets.pile_foundation.bearing.tip import doubt_ground_below, name_bearing_layer, tip_N
from calc.sheets.pile_foundation.conditions.loads import AxialLoads
from calc.sheets.pile_foundation.conditions.piles import METHOD_NAMES, PileType
from calc.tracing.expression import PI, Symbol, fraction, minimum, total
from calc.tracing.sources import MECHANICS, PRACTICE
from calc.tracing.trace import Scope
from inputs.problems import BadInput
from inputs.sections.precast import TERMS, Term
from inputs.text import Text

_UPLIFT = {"long": 4, "short": 8}  # fifteenths of the friction
BEARING_LABELS = {"long": "check.bearing_long", "short": "check.bearing_short"}
UPLIFT_LABELS = {"long": "check.uplift_long", "short": "check.uplift_short"}


@dataclass(frozen=True)
class Capacities:
    bearing: dict[Term, Symbol]
    uplift: dict[Term, Symbol]


def _uplift(s: Scope, pile: PileType, k: Coefficients, RF: Symbol) -> dict[Term, Symbol]:
    volume = total(segment.c.Ac * segment.length for segment in pile.segments)
    weight = k.get("bearing.buoyant_unit_weight", "γ′") * volume
    wp = s.step("bearing.wp", "w_p", weight, "kN", MECHANICS)
    capacities = {}
    for term, label, share_label, mark in (
        ("long", "bearing.Rt_long", "bearing.uplift_long", "L"),
        ("short", "bearing.Rt_short", "bearing.uplift_short", "S"),
    ):
        if getattr(k.spec, f"uplift_{term}") is not None:
            formula, source = k.get(share_label, f"k_t{mark}") * RF + wp, k.source
        elif pile.spec.method == "certified":  # its friction is certified for pushing only
            formula, source = wp, MECHANICS
        else:
            formula, source = fraction(_UPLIFT[term], 15) * RF + wp, PRACTICE
        capacities[term] = s.step(label, f"R_t{mark}", formula, "kN", source)
    if pile.spec.method == "certified" and None in (
        k.spec.uplift_long,
        k.spec.uplift_short,
    ):
        s.note("bearing.certified_uplift")
    return {term: capacities[term] for term in TERMS}


def _pull(s: Scope, N: Symbol, term: Term) -> Symbol:
    return s.step("bearing.pull", "T", -N, "kN", MECHANICS, key=f"T_{term}")


def check_bearing(s: Scope, pile: PileType, loads: AxialLoads) -> Capacities:
    spec, layers = pile.spec, pile.profile.layers
    if layers and layers[-1].bottom.value < pile.tip_depth.value - 1e-9:
        text = Text(
            "error.log_above_tip",
            bottom=layers[-1].bottom.value,
            tip=pile.tip_depth.value,
            pile=pile.id,
        )
        raise BadInput.at(spec.origin("segments"), text)
    s.heading(3, "bearing.pile_heading", pile=pile.id, method=METHOD_NAMES[spec.method])
    if spec.bearing.certificate:
        s.say("bearing.certificate", number=spec.bearing.certificate)
    k = Coefficients(s, pile)
    if layers:
        name_bearing_layer(s, pile)
    alpha = k.get("bearing.alpha", "α")
    tip = pile.D if spec.bearing.tip_diameter is None else k.get("bearing.tip_diameter", "D_t")
    N0 = tip_N(s, pile, k, tip)
    N = s.step("bearing.N_tip", "N̄", minimum(N0, k.get("bearing.tip_N_cap", "N̄_max")), "", PRACTICE)
    doubt_ground_below(s, pile, N, tip)
    Ap = s.step("bearing.Ap", "A_p", PI * tip**2 / 4, "m2", MECHANICS)
    RF = shaft_friction(s, pile, k)
    long = s.step("bearing.Ra_long", "R_aL", fraction(1, 3) * (alpha * N * Ap + RF), "kN", k.source)
    short = s.step(
        "bearing.Ra_short",
        "R_aS",
        k.get("bearing.short_term_factor", "k_S") * long,
        "kN",
        PRACTICE,
    )
    capacities = Capacities({"long": long, "short": short}, _uplift(s, pile, k, RF))
    for term in TERMS:
        greatest, least = loads.greatest(term), loads.least(term)
        if greatest.N.value >= 0:
            s.check(
                BEARING_LABELS[term],
                greatest.N,
                capacities.bearing[term],
                case=greatest.described(pile.id),
            )
        if least.N.value < 0:
            s.check(
                UPLIFT_LABELS[term],
                _pull(s, least.N, term),
                capacities.uplift[term],
                case=least.described(pile.id),
            )
    bearing_curve(s, pile, k, (N0, RF, long), loads.greatest("long").N)
    return capacities
