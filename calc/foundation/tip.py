"""The mean N value near a pile's tip."""

from calc.foundation.coefficients import Coefficients
from calc.foundation.ground import Layer, from_tests, length_within, mean_N
from calc.foundation.piles import PileType
from calc.sources import PRACTICE
from calc.tracing.expression import Symbol, total
from calc.tracing.trace import Scope
from inputs.boring import STANDARD_PENETRATION
from inputs.problems import BadInput
from inputs.text import Text


def _by_tests(s: Scope, pile: PileType, top: Symbol, bottom: Symbol, window: Text) -> Symbol:
    tests = pile.profile.tests_between(top.value, bottom.value + 1e-6)
    if not tests:
        raise BadInput.at(pile.spec.origin("segments"), Text("error.no_tip_tests", window=window))
    deepest = pile.profile.tests[-1].depth
    reaches = deepest + STANDARD_PENETRATION / 1000 >= pile.tip_depth.value
    s.condition("bearing.tests_reach", Text("bearing.last_test", depth=deepest), reaches)
    s.say("bearing.tests_used", tests=from_tests(tests))
    return mean_N(s, "bearing.tip_N", "N̄_0", tests)


def _by_layers(s: Scope, layers: list[Layer], top: Symbol, bottom: Symbol, window: Text) -> Symbol:
    weighted, lengths = [], []
    for layer in layers:
        if layer.N is None:
            text = Text("error.layer_needs", number=layer.number, fields="N", window=window)
            raise BadInput.at(layer.origin, text)
        own = s.part(f"tip{layer.number}")
        lengths.append(length_within(own, layer, top, bottom, "bearing.tip_length", "h"))
        weighted.append(layer.N * lengths[-1])
    return s.step("bearing.tip_N", "N̄_0", total(weighted) / total(lengths), "", PRACTICE)


def tip_N(s: Scope, pile: PileType, k: Coefficients, diameter: Symbol) -> Symbol:
    if k.spec.tip_N is not None:
        return k.place.given("bearing.tip_N", "N̄_0", k.spec)
    profile, tip = pile.profile, pile.tip_depth
    if not profile.layers:
        raise BadInput.at(pile.spec.origin("bearing"), Text("error.no_tip_N"))
    above, below = k.get("bearing.above_tip", "k_1"), k.get("bearing.below_tip", "k_2")
    top = s.step("bearing.tip_top", "z_a", tip - above * diameter, "m", PRACTICE)
    bottom = s.step("bearing.tip_bottom", "z_b", tip + below * diameter, "m", PRACTICE)
    last = profile.layers[-1].bottom
    s.condition("bearing.log_reaches", last, last.value >= bottom.value - 1e-9)
    window = Text("bearing.window", top=top.value, bottom=bottom.value)
    layers = [
        x for x in profile.layers if x.top_depth < bottom.value and x.bottom.value > top.value
    ]
    if not layers:
        raise BadInput.at(pile.spec.origin("bearing"), Text("error.no_tip_N"))
    if profile.ground.boring and not any("N" in layer.typed for layer in layers):
        mean = _by_tests(s, pile, top, bottom, window)
    else:
        mean = _by_layers(s, layers, top, bottom, window)
    # The range lies mostly above the tip, so its mean can hide soft ground underneath.
    under = layers[-1]
    if under.liquefiable or (under.N and under.N.value < min(mean.value, k.spec.tip_N_cap) / 2):
        s.remark(Text("bearing.soft_below", pile=pile.id, number=under.number, N=under.N))
    return mean
