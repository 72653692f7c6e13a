"""The mean N value near a pile's tip."""

from collections.abc import Sequence

from calc.ground.model import HAIR, Slice, between
from calc.ground.slices import weighted_mean
from calc.sheets.pile_foundation.bearing.coefficients import Coefficients
from calc.sheets.pile_foundation.bearing.tables import tip_table
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.expression import Expr, Symbol, minimum
from calc.tracing.scope import Scope
from calc.tracing.sources import GROUND_MODEL
from inputs.ground.boring import STANDARD_PENETRATION
from inputs.problems import BadInput
from inputs.text import Text


def _N_of(pieces: Sequence[Slice], window: Text) -> list[Symbol]:
    for piece in pieces:
        if piece.N is None:
            text = Text("error.layer_needs", number=piece.layer.number, fields="N", window=window)
            raise BadInput.at(piece.layer.origin, text)
    return [piece.N for piece in pieces if piece.N]


def _mean(
    s: Scope, pile: PileType, top: Symbol, bottom: Symbol, label: str, notation: str
) -> Symbol:
    slices, window = pile.profile.slices, Text("bearing.window", top=top.value, bottom=bottom.value)
    if not (pieces := between(slices, top.value, bottom.value)):  # a range of no length
        touching = _N_of(between(slices, top.value - 1e-6, top.value + 1e-6), window)
        return s.step(label, notation, minimum(*touching), "", GROUND_MODEL)
    N, table, lengths = _N_of(pieces, window), s.here(), list[Symbol]()
    for piece in pieces:
        own = s.part(f"{label.rpartition('.')[2].removesuffix('_N')}{piece.mark}")
        own = own.example("length in the tip's range")
        lengths.append(piece.length_within(own, "bearing.tip_length", "h′", top, bottom))
    tip_table(table, pile, pieces, lengths)
    return s.step(label, notation, weighted_mean(N, lengths), "", GROUND_MODEL)


def _reach(diameters: Symbol, D: Symbol, length: Symbol | None) -> Expr:
    return diameters * D + length if length else diameters * D


def tip_N(s: Scope, pile: PileType, k: Coefficients, diameter: Symbol) -> tuple[Symbol, Symbol]:
    """The mean near the tip, and the lesser one that may hold it down against uplift."""
    profile, tip = pile.profile, pile.tip_depth
    if k.spec.tip_N is not None:
        return (k.place.given("bearing.tip_N", "N̄_0", k.spec),) * 2
    if not profile.layers:
        raise BadInput.at(pile.spec.origin("bearing"), Text("error.no_tip_N"))
    above, below = (
        _reach(
            k.get("bearing.above_tip", "k_1"), diameter, k.typed("bearing.above_tip_length", "L_a")
        ),
        _reach(
            k.get("bearing.below_tip", "k_2"), diameter, k.typed("bearing.below_tip_length", "L_b")
        ),
    )
    top = s.step("bearing.tip_top", "z_a", tip - above, "m", GROUND_MODEL)
    bottom = s.step("bearing.tip_bottom", "z_b", tip + below, "m", GROUND_MODEL)
    last = profile.layers[-1].bottom
    s.condition("bearing.log_reaches", last, last.value >= bottom.value - HAIR)
    if any(piece.test for piece in between(profile.slices, top.value, bottom.value + 1e-6)):
        deepest = profile.tests[-1].depth.value
        reaches = deepest + STANDARD_PENETRATION / 1000 >= tip.value - HAIR
        s.condition("bearing.tests_reach", Text("bearing.last_test", depth=deepest), reaches)
    weight = k.typed("bearing.below_tip_weight", "w")
    if not (weight or k.spec.uplift_tip_long or k.spec.uplift_tip_short):
        return (_mean(s, pile, top, bottom, "bearing.tip_N", "N̄_0"),) * 2
    upper = _mean(s, pile, top, tip, "bearing.above_N", "N̄_U")
    if weight:
        lower = _mean(s, pile, tip, bottom, "bearing.below_N", "N̄_D")
        mean = s.step("bearing.tip_N", "N̄_0", (upper + weight * lower) / (1 + weight), "", k.source)
    else:
        mean = _mean(s, pile, top, bottom, "bearing.tip_N", "N̄_0")
    return mean, min(mean, upper, key=lambda N: N.value)
