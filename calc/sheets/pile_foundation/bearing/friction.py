"""Friction on a pile's shaft, from typed lengths or from the ground's slices."""

from dataclasses import dataclass

from calc.ground.model import HAIR, Layer, Profile, Slice, between
from calc.ground.tables import basis_of
from calc.sheets.pile_foundation.bearing.coefficients import Coefficients
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.expression import Expr, Symbol, indexed, maximum, minimum, total
from calc.tracing.sources import GROUND_MODEL, MECHANICS
from calc.tracing.trace import Scope
from inputs.ground.boring import Soil
from inputs.text import Text


@dataclass(frozen=True)
class Stretch:
    """A length of shaft in one soil. `used` is its N or qu after the cap, if it gives friction."""

    mark: str
    soil: Soil
    top: float
    bottom: float
    length: Symbol
    strength: Symbol | None
    used: Symbol | None
    basis: Text
    ends: tuple[Symbol, Symbol] | None = None  # when typed


def why_none(profile: Profile, piece: Slice) -> Text | None:
    """Why a slice gives no friction, or None when it gives some."""
    layer = piece.layer
    if layer.liquefiable:
        return Text("bearing.none_liquefiable")
    if layer.soil not in ("sand", "gravel", "clay"):
        return Text("bearing.none_unclassed")
    if layer.soil == "clay" and "qu" in layer.typed:
        return None
    if layer.soil == "clay" and profile.ground.qu_per_N is None:
        return Text("bearing.none_without_qu")
    return Text("bearing.none_without_N") if piece.N is None or piece.borrowed else None


def strength_of(profile: Profile, piece: Slice) -> float:
    """The N of a slice of sand or gravel, or the qu of one of clay, before its cap."""
    layer, N = piece.layer, piece.N.value if piece.N else 0
    if layer.soil != "clay":
        return N
    return layer.typed["qu"].value if "qu" in layer.typed else (profile.ground.qu_per_N or 0) * N


def _cap(k: Coefficients, soil: Soil) -> Symbol:
    if soil == "clay":
        return k.get("bearing.qu_cap", "q_u,max")
    return k.get("bearing.sand_N_cap", "N_s,max")


def _used(s: Scope, k: Coefficients, mark: str, soil: Soil, capped: Expr) -> Symbol:
    if soil == "clay":
        return s.step("bearing.qu_used", f"q_c{mark}", capped, "kN/m2", k.source)
    return s.step("bearing.N_used", f"N_s{mark}", capped, "", k.source)


def _typed(s: Scope, k: Coefficients) -> list[Stretch]:
    stretches, start = [], k.spec.friction_from
    for number, part in enumerate(k.spec.friction or (), 1):
        own = s.part(f"friction{number}")
        quiet = own.tabulated()
        top = quiet.given("bearing.top", f"z_t{number}", part)
        bottom = quiet.given("bearing.bottom", f"z_b{number}", part)
        label, notation = ("ground.qu", "q_u,") if part.soil == "clay" else ("ground.N", "N_L")
        strength = quiet.given(label, f"{notation}{number}", part)
        own = own.tabulated(number > 1)
        upper: Expr = top
        if start and start > part.top:
            upper = minimum(maximum(top, k.get("bearing.friction_from", "z_f")), bottom)
        length = own.step("bearing.length", indexed("l", number), bottom - upper, "m", MECHANICS)
        used = _used(own, k, str(number), part.soil, minimum(strength, _cap(k, part.soil)))
        stretches.append(
            Stretch(
                *(str(number), part.soil, part.bottom - length.value, part.bottom, length),
                *(strength, used if length.value > HAIR else None, Text("origin.input")),
                (top, bottom),
            )
        )
    return stretches


def _derived(s: Scope, pile: PileType, k: Coefficients, layer: Layer, start: Symbol) -> Stretch:
    """Each slice is capped before the mean, so that one test on a cobble cannot carry it."""
    profile, tip, mark = pile.profile, pile.tip_depth, layer.mark
    own = s.part(f"friction{mark}").tabulated()
    length = layer.length_within(own, "bearing.length", "l", start, tip)
    where = mark, layer.soil, max(layer.top_depth, start.value), min(layer.bottom.value, tip.value)
    pieces = between(profile.slices_of(layer), start.value, tip.value)
    if reason := why_none(profile, pieces[0]):
        return Stretch(*where, length, None, None, reason)
    cap, basis = _cap(k, layer.soil), basis_of(pieces)
    strengths: list[Expr] = [piece.N for piece in pieces if piece.N]
    if layer.soil == "clay" and "qu" in layer.typed:
        strengths, basis = [layer.typed["qu"]], Text("origin.input")
    elif layer.soil == "clay":
        per_N = profile.settings.get("ground.qu_per_N", "c_q")
        strengths, basis = [per_N * N for N in strengths], Text("bearing.qu_from_N", basis=basis)
        if len(strengths) == 1:
            strengths = [own.step("ground.qu", f"q_u,{mark}", strengths[0], "kN/m2", GROUND_MODEL)]
    if len(strengths) == 1:
        single, capped = strengths[0], minimum(strengths[0], cap)
    else:
        terms = []
        for piece, strength in zip(pieces, strengths, strict=True):
            h = piece.thickness
            if h is None or piece.overlap(start.value, tip.value) < h.value - HAIR:
                h = piece.length_within(own.part(piece.mark), "bearing.length", "l", start, tip)
            over = strength_of(profile, piece) > cap.value
            terms.append((minimum(strength, cap) if over else strength) * h)
        single, capped = None, total(terms) / length
    used = _used(own, k, mark, layer.soil, capped)
    # A mean of several slices cannot be read off the table, so each is printed.
    s.example(f"friction {layer.soil == 'clay'} {basis.key}" if single else "").add(own.group)
    return Stretch(*where, length, single if isinstance(single, Symbol) else None, used, basis)


def friction_start(pile: PileType, k: Coefficients) -> Symbol:
    if (k.spec.friction_from or 0) > pile.head_depth.value:
        return k.get("bearing.friction_from", "z_f")
    return pile.head_depth


def shaft_stretches(s: Scope, pile: PileType, k: Coefficients) -> list[Stretch]:
    if k.spec.friction is not None:
        return _typed(s, k)
    start = friction_start(pile, k)
    layers = between(pile.profile.layers, start.value, pile.tip_depth.value)
    return [_derived(s, pile, k, layer, start) for layer in layers]
