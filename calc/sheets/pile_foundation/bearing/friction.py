"""Friction on a pile's shaft, from typed lengths or from the ground's slices."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calc.ground.model import HAIR, Layer, Profile, Slice, between
from calc.ground.tables import basis_of
from calc.sheets.pile_foundation.bearing.coefficients import Coefficients
from calc.sheets.pile_foundation.bearing.shafts import Shaft
from calc.tracing.expression import Expr, Symbol, indexed, maximum, minimum, total
from calc.tracing.scope import Scope
from calc.tracing.sources import GROUND_MODEL, MECHANICS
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
    if piece.liquefies:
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
        return s.step("bearing.qu_used", indexed("q_c", mark, ""), capped, "kN/m2", k.source)
    return s.step("bearing.N_used", indexed("N_s", mark, ""), capped, "", k.source)


def _reaches_least(k: Coefficients, soil: Soil, strength: float) -> bool:
    if soil == "clay":
        least = k.typed("bearing.qu_least", "q_u,min")
    else:
        least = k.typed("bearing.sand_N_least", "N_s,min")
    return least is None or strength >= least.value


def _typed(s: Scope, k: Coefficients, shaft: Shaft) -> Iterator[Stretch]:
    for number, part in enumerate(k.spec.friction or (), 1):
        start, end = max(part.top, shaft.top.value), min(part.bottom, shaft.bottom.value)
        if end - start < HAIR:
            continue
        own = s.part(f"friction{number}").working()
        quiet = own.working()
        top = quiet.given("bearing.top", indexed("z_U", number, ""), part)
        bottom = quiet.given("bearing.bottom", indexed("z_D", number, ""), part)
        label, family = ("ground.qu", "q_u") if part.soil == "clay" else ("ground.N", "N")
        strength = quiet.given(label, indexed(family, f"F{number}"), part)
        upper = maximum(top, shaft.top) if start > part.top + HAIR else top
        lower = minimum(bottom, shaft.bottom) if end < part.bottom - HAIR else bottom
        length = own.step("bearing.length", indexed("l", number), lower - upper, "m", MECHANICS)
        used, basis = None, Text("bearing.none_too_soft")
        if _reaches_least(k, part.soil, strength.value):
            capped = minimum(strength, _cap(k, part.soil))
            used, basis = _used(own, k, str(number), part.soil, capped), Text("origin.input")
        s.example("typed friction").page.add(own.group)
        yield Stretch(
            str(number), part.soil, start, end, length, strength, used, basis, (top, bottom)
        )


def _strengths(s: Scope, profile: Profile, pieces: Sequence[Slice]) -> tuple[list[Expr], Text]:
    """The N or the qu of one layer's slices, or its one typed qu, and where they come from."""
    layer, basis = pieces[0].layer, basis_of(pieces)
    blows: list[Expr] = [piece.N for piece in pieces if piece.N]
    if layer.soil != "clay":
        return blows, basis
    if "qu" in layer.typed:
        return [layer.typed["qu"]], Text("origin.input")
    estimates = [profile.settings.get("ground.qu_per_N", "c_q") * N for N in blows]
    if len(estimates) == 1:
        notation = indexed("q_u", layer.mark)
        estimates = [s.step("ground.qu", notation, estimates[0], "kN/m2", GROUND_MODEL)]
    return estimates, Text("bearing.qu_from_N", basis=basis)


def _derived(s: Scope, profile: Profile, k: Coefficients, layer: Layer, shaft: Shaft) -> Stretch:
    """Each slice is capped before the mean, so that one test on a cobble cannot carry it."""
    own, top, bottom = s.part(f"friction{layer.mark}").working(), shaft.top, shaft.bottom
    where = (
        layer.mark,
        layer.soil,
        max(layer.top_depth, top.value),
        min(layer.bottom.value, bottom.value),
    )

    def within(piece: Slice) -> Symbol:
        h = piece.thickness
        if h and piece.overlap(top.value, bottom.value) > h.value - HAIR:
            return h
        return piece.length_within(own.part(piece.mark), "bearing.length", "l", top, bottom)

    along = between(profile.slices_of(layer), top.value, bottom.value)
    reason = why_none(profile, along[0])
    rubbing = (piece for piece in along if not why_none(profile, piece))
    pieces = [x for x in rubbing if _reaches_least(k, layer.soil, strength_of(profile, x))]
    if not pieces:
        length = layer.length_within(own, "bearing.length", "l", top, bottom)
        return Stretch(*where, length, None, None, reason or Text("bearing.none_too_soft"))
    cap, (strengths, basis) = _cap(k, layer.soil), _strengths(own, profile, pieces)
    lengths = [within(x) for x in pieces] if len(strengths) > 1 or pieces != along else []
    if pieces == along:
        length = layer.length_within(own, "bearing.length", "l", top, bottom)
    else:
        length = own.step(
            "bearing.length", indexed("l", layer.mark), total(lengths), "m", MECHANICS
        )
    single, capped = strengths[0], minimum(strengths[0], cap)
    if len(strengths) > 1:
        over = (strength_of(profile, piece) > cap.value for piece in pieces)
        each = (
            minimum(x, cap) if is_over else x for x, is_over in zip(strengths, over, strict=True)
        )
        single = capped = total(x * h for x, h in zip(each, lengths, strict=True)) / length
    used = _used(own, k, layer.mark, layer.soil, capped)
    s.example(f"friction {layer.soil == 'clay'} {len(strengths) > 1} {len(basis.values)}").page.add(
        own.group
    )
    if pieces != along:
        basis = Text("bearing.only", slices=[piece.mark for piece in pieces])
        where = *where[:2], max(pieces[0].top_depth, top.value), where[3]
    return Stretch(*where, length, single if isinstance(single, Symbol) else None, used, basis)


def shaft_stretches(s: Scope, profile: Profile, k: Coefficients, shaft: Shaft) -> list[Stretch]:
    if k.spec.friction is not None:
        return list(_typed(s, k, shaft))
    layers = between(profile.layers, shaft.top.value, shaft.bottom.value)
    return [_derived(s, profile, k, layer, shaft) for layer in layers]
