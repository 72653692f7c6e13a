"""Allowable bearing and uplift capacity (平成13年国土交通省告示第1113号)."""

from dataclasses import dataclass, replace

from calc.foundation.ground import SOIL_NAMES, Layer, from_tests, mean_N
from calc.foundation.loads import AxialLoads
from calc.foundation.piles import METHOD_NAMES, PileType
from calc.sources import CERTIFICATE, MECHANICS, NOTICE_1113, PRACTICE
from calc.tracing.expression import PI, Expr, Symbol, fraction, maximum, minimum, total
from calc.tracing.items import Cell, Head
from calc.tracing.trace import Scope
from inputs.boring import Soil
from inputs.problems import BadInput
from inputs.sections import TERMS, Term
from inputs.text import Text

_ALPHA = {"driven": 300, "cement_milk": 200}
_UPLIFT = {"long": 4, "short": 8}  # fifteenths of the friction


@dataclass(frozen=True)
class Capacities:
    bearing: dict[Term, Symbol]
    uplift: dict[Term, Symbol]


@dataclass(frozen=True)
class _Stretch:
    """A length of shaft in one soil, with its N or qu after the cap."""

    cohesive: bool
    length: Symbol
    strength: Symbol


class _Bearing:
    def __init__(self, s: Scope, pile: PileType) -> None:
        self.pile = pile
        self.spec = pile.spec.bearing
        self.given = s.here()
        self.s = s
        self.source = CERTIFICATE if pile.spec.method == "certified" else NOTICE_1113

    def setting(self, label: str, notation: str, default: float | None = None) -> Symbol:
        """An input or its default, printed only once a formula needs it."""
        name = label.rpartition(".")[2]
        if known := self.s.trace.values.get(f"{self.s.prefix}bearing_{name}"):
            return known
        typed = getattr(self.spec, name)
        origin = self.spec.origin(name)
        if typed is None:
            assert default is not None
            typed, origin = default, replace(origin, kind="default")
        return self.given.part("bearing").datum(
            label, notation, typed, self.spec.unit_of(name), origin
        )

    def tip_N(self, diameter: Symbol) -> Symbol:
        s, pile, profile = self.s, self.pile, self.pile.profile
        if self.spec.tip_N is not None:
            return self.given.given("bearing.tip_N", "N̄_0", self.spec)
        if not profile.layers:
            raise BadInput.at(pile.spec.origin("bearing"), Text("error.no_tip_N"))
        above, below = (
            self.setting("bearing.above_tip", "k_1"),
            self.setting("bearing.below_tip", "k_2"),
        )
        top = s.step("bearing.tip_top", "z_a", pile.tip_depth - above * diameter, "m", PRACTICE)
        bottom = s.step(
            "bearing.tip_bottom", "z_b", pile.tip_depth + below * diameter, "m", PRACTICE
        )
        last = profile.layers[-1].bottom
        s.condition("bearing.log_reaches", last, last.value >= bottom.value - 1e-9)
        window = Text("bearing.window", top=top.value, bottom=bottom.value)
        layers = [
            x for x in profile.layers if x.top_depth < bottom.value and x.bottom.value > top.value
        ]
        if profile.ground.boring and not any("N" in layer.typed for layer in layers):
            tests = profile.tests_between(top.value, bottom.value + 1e-6)
            if not tests:
                raise BadInput.at(
                    pile.spec.origin("segments"), Text("error.no_tip_tests", window=window)
                )
            s.condition(
                "bearing.tests_reach",
                Text("bearing.last_test", depth=profile.tests[-1].depth),
                profile.tests[-1].depth + 0.3 >= pile.tip_depth.value,
            )
            s.say("bearing.tests_used", tests=from_tests(tests))
            return mean_N(s, "bearing.tip_N", "N̄_0", tests)
        weighted, lengths = [], []
        for layer in layers:
            if layer.N is None:
                text = Text("error.layer_needs", number=layer.number, fields="N", window=window)
                raise BadInput.at(layer.origin, text)
            length = _length_within(
                s.part(f"tip{layer.number}"), layer, top, bottom, "bearing.tip_length", "h"
            )
            weighted.append(layer.N * length)
            lengths.append(length)
        if not layers:
            raise BadInput.at(pile.spec.origin("bearing"), Text("error.no_tip_N"))
        return s.step("bearing.tip_N", "N̄_0", total(weighted) / total(lengths), "", PRACTICE)

    def _capped(
        self, s: Scope, number: int, soil: Soil, length: Symbol, strength: Symbol
    ) -> _Stretch:
        if soil == "clay":
            capped = minimum(strength, self.setting("bearing.qu_cap", "q_u,max"))
            used = s.step("bearing.qu_used", f"q_c{number}", capped, "kN/m2", PRACTICE)
        else:
            capped = minimum(strength, self.setting("bearing.sand_N_cap", "N_s,max"))
            used = s.step("bearing.N_used", f"N_s{number}", capped, "", PRACTICE)
        return _Stretch(soil == "clay", length, used)

    def _typed_friction(self, s: Scope, rows: list[list[Cell]]) -> list[_Stretch]:
        stretches = []
        for number, part in enumerate(self.spec.friction or (), 1):
            own = s.part(f"friction{number}")
            quiet = own.tabulated()
            top = quiet.given("bearing.top", f"z_t{number}", part)
            bottom = quiet.given("bearing.bottom", f"z_b{number}", part)
            label, notation = ("ground.qu", "q_u,") if part.soil == "clay" else ("ground.N", "N_L")
            strength = quiet.given(label, f"{notation}{number}", part)
            own = own.tabulated(number > 1)
            length = own.step("bearing.length", f"l_{number}", bottom - top, "m", MECHANICS)
            stretches.append(self._capped(own, number, part.soil, length, strength))
            span = Text("bearing.span", top=top, bottom=bottom)
            rows.append(
                [
                    str(number),
                    SOIL_NAMES[part.soil],
                    span,
                    length,
                    strength,
                    stretches[-1].strength,
                    Text("origin.input"),
                ]
            )
        return stretches

    def _strength(
        self, s: Scope, layer: Layer, top: float, bottom: float
    ) -> tuple[Symbol | None, Text]:
        """The layer's N or qu along the shaft, and where it comes from or why there is none."""
        profile = self.pile.profile
        if layer.liquefiable:
            return None, Text("bearing.none_liquefiable")
        if layer.soil not in ("sand", "gravel", "clay"):
            return None, Text("bearing.none_unclassed")
        if layer.soil == "clay" and "qu" in layer.typed:
            return layer.typed["qu"], Text("origin.input")
        if layer.soil == "clay" and profile.ground.qu_per_N is None:
            return None, Text("bearing.none_without_qu")
        N, basis = layer.N, Text("bearing.layer_value")
        if "N" not in layer.typed and (tests := profile.tests_between(top, bottom)):
            N = mean_N(s, "ground.N", f"N_f{layer.number}", tests)
            basis = from_tests(tests)
        if N is None:
            return None, Text("bearing.none_without_N")
        if layer.soil != "clay":
            return N, basis
        qu = profile.setting("ground.qu_per_N", "c_q") * N
        estimate = s.step("ground.qu", f"q_u,{layer.number}", qu, "kN/m2", PRACTICE)
        return estimate, Text("bearing.qu_from_N", basis=basis)

    def _derived_friction(self, s: Scope, rows: list[list[Cell]]) -> list[_Stretch]:
        pile, stretches = self.pile, list[_Stretch]()
        for layer in pile.profile.layers:
            top = max(layer.top_depth, pile.head_depth.value)
            bottom = min(layer.bottom.value, pile.tip_depth.value)
            if bottom - top < 1e-9:
                continue
            own = s.part(f"friction{layer.number}").tabulated()
            length = _length_within(
                own, layer, pile.head_depth, pile.tip_depth, "bearing.length", "l"
            )
            strength, basis = self._strength(own, layer, top, bottom)
            used = None
            if strength is not None:
                stretch = self._capped(own, layer.number, layer.soil, length, strength)
                s.example(f"friction {stretch.cohesive} {basis.key}").add(own.group)
                stretches.append(stretch)
                used = stretch.strength
            span = Text("bearing.span", top=top, bottom=bottom)
            rows.append(
                [str(layer.number), SOIL_NAMES[layer.soil], span, length, strength, used, basis]
            )
        return stretches

    def friction(self, diameter: Symbol) -> Symbol:
        s, rows = self.s, list[list[Cell]]()
        place = s.here()
        typed = self.spec.friction is not None
        stretches = (self._typed_friction if typed else self._derived_friction)(s, rows)
        if rows:
            heads = [
                Head(Text("ground.layer")),
                Head(Text("ground.class")),
                Head(Text("bearing.depths"), "", "m"),
            ]
            heads += [Head(Text("bearing.length"), "l", "m"), Head(Text("bearing.strength"))]
            heads += [Head(Text("bearing.capped")), Head(Text("bearing.basis"))]
            place.table(Text("bearing.friction_table", pile=self.pile.id), heads, rows)
        terms: list[Expr] = []
        if sands := [x for x in stretches if not x.cohesive]:
            Ls = s.step("bearing.Ls", "L_s", total(x.length for x in sands), "m", MECHANICS)
            Ns = s.step(
                "bearing.Ns", "N̄_s", total(x.strength * x.length for x in sands) / Ls, "", MECHANICS
            )
            terms.append(self.setting("bearing.beta", "β_s", 10 / 3) * Ns * Ls)
        if clays := [x for x in stretches if x.cohesive]:
            Lc = s.step("bearing.Lc", "L_c", total(x.length for x in clays), "m", MECHANICS)
            qu = s.step(
                "bearing.qu",
                "q̄_u",
                total(x.strength * x.length for x in clays) / Lc,
                "kN/m2",
                MECHANICS,
            )
            terms.append(self.setting("bearing.gamma", "γ", 0.5) * qu * Lc)
        if not terms:
            return s.step(
                "bearing.RF", "R_F", 0, "kN", self.source, note=Text("bearing.no_friction")
            )
        psi = s.step("bearing.psi", "ψ", PI * diameter, "m", MECHANICS)
        return s.step("bearing.RF", "R_F", total(terms) * psi, "kN", self.source)

    def uplift(self, RF: Symbol) -> dict[Term, Symbol]:
        s, pile = self.s, self.pile
        volume = total(segment.c.Ac * segment.length for segment in pile.segments)
        weight = self.setting("bearing.buoyant_unit_weight", "γ′") * volume
        wp = s.step("bearing.wp", "w_p", weight, "kN", MECHANICS)
        capacities = {}
        for term, label, share_label, mark in (
            ("long", "bearing.Rt_long", "bearing.uplift_long", "L"),
            ("short", "bearing.Rt_short", "bearing.uplift_short", "S"),
        ):
            if getattr(self.spec, f"uplift_{term}") is not None:
                formula, source = self.setting(share_label, f"k_t{mark}") * RF + wp, self.source
            elif pile.spec.method == "certified":  # its friction is certified for pushing only
                formula, source = wp, MECHANICS
            else:
                formula, source = fraction(_UPLIFT[term], 15) * RF + wp, PRACTICE
            capacities[term] = s.step(label, f"R_t{mark}", formula, "kN", source)
        if pile.spec.method == "certified" and None in (
            self.spec.uplift_long,
            self.spec.uplift_short,
        ):
            s.note("bearing.certified_uplift")
        return {term: capacities[term] for term in TERMS}


def _length_within(
    s: Scope, layer: Layer, top: Symbol, bottom: Symbol, label: str, letter: str
) -> Symbol:
    lower = minimum(layer.bottom, bottom)
    upper = maximum(layer.top or 0, top)
    return s.step(label, f"{letter}_{layer.number}", lower - upper, "m", MECHANICS, key="length")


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
    work = _Bearing(s, pile)
    alpha = work.setting("bearing.alpha", "α", _ALPHA.get(spec.method))
    tip = (
        pile.D if spec.bearing.tip_diameter is None else work.setting("bearing.tip_diameter", "D_t")
    )
    N0 = work.tip_N(tip)
    N = s.step(
        "bearing.N_tip", "N̄", minimum(N0, work.setting("bearing.tip_N_cap", "N̄_max")), "", PRACTICE
    )
    Ap = s.step("bearing.Ap", "A_p", PI * tip**2 / 4, "m2", MECHANICS)
    RF = work.friction(pile.D)
    long = s.step(
        "bearing.Ra_long", "R_aL", fraction(1, 3) * (alpha * N * Ap + RF), "kN", work.source
    )
    short = s.step(
        "bearing.Ra_short",
        "R_aS",
        work.setting("bearing.short_term_factor", "k_S") * long,
        "kN",
        PRACTICE,
    )
    capacities = Capacities({"long": long, "short": short}, work.uplift(RF))
    for term in TERMS:
        greatest, least = loads.greatest(term), loads.least(term)
        if greatest.N.value >= 0:
            label = "check.bearing_long" if term == "long" else "check.bearing_short"
            s.check(label, greatest.N, capacities.bearing[term], case=greatest.described(pile.id))
        if least.N.value < 0:
            label = "check.uplift_long" if term == "long" else "check.uplift_short"
            s.check(
                label,
                _pull(s, least.N, term),
                capacities.uplift[term],
                case=least.described(pile.id),
            )
    return capacities
