"""Friction on a pile's shaft, from typed lengths or from the ground's slices."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from calc.ground.model import HAIR, Layer, Profile, Slice, between
from calc.ground.tables import basis_of
from calc.sheets.pile_foundation.bearing.coefficients import Coefficients
from calc.sheets.pile_foundation.conditions.piles import PileType, Segment
from calc.tracing.expression import Expr, Symbol, indexed, maximum, minimum, total
from calc.tracing.scope import Scope
from calc.tracing.sources import GROUND_MODEL, MECHANICS
from inputs.ground.boring import Soil
from inputs.sheets.pile_foundation.bearing import ShaftFactors
from inputs.text import Text


@dataclass(frozen=True)
class Shaft:
    """A length of one perimeter and one set of friction factors."""

    name: str  # of its first segment; empty where the pile has only one such length
    top: Symbol
    bottom: Symbol
    D: Symbol
    factors: ShaftFactors | None

    def scope(self, s: Scope) -> Scope:
        return s.member(self.name) if self.name else s

    def factor(self, k: Coefficients, label: str, notation: str) -> Symbol | None:
        """The segment's own, or the pile's. A constant term that was not typed is None."""
        name = label.rpartition(".")[2]
        if self.factors and getattr(self.factors, name) is not None:
            notation = indexed(notation, self.name) if self.name else notation
            return self.scope(k.place).part("bearing").given(label, notation, self.factors)
        return k.typed(label, notation) if name.endswith("_0") else k.get(label, notation)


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


def _factors(k: Coefficients, segment: Segment) -> ShaftFactors | None:
    by_segment = k.spec.by_segment
    return by_segment.get(segment.id) or (by_segment.get("nodular") if segment.node else None)


def shafts_of(s: Scope, pile: PileType, k: Coefficients) -> list[Shaft]:
    start, end = pile.head_depth, pile.tip_depth
    if (k.spec.friction_from or 0) > start.value:
        start = k.get("bearing.friction_from", "z_f")
    if (pile.profile.ground.consolidating_to or 0) > max(start.value, 0):
        start = pile.profile.settings.get("ground.consolidating_to", "z_c")
    if idle := k.typed("bearing.no_friction_length", "L_0"):
        end = s.step("bearing.friction_to", "z_e", end - idle, "m", k.source)
    alike = groupby(pile.segments, lambda x: (x.outside.value, _factors(k, x)))
    runs = [list(run) for _, run in alike]
    if len(runs) == 1:
        start = min(start, end, key=lambda depth: depth.value)
        return [Shaft("", start, end, runs[0][0].outside, _factors(k, runs[0][0]))]
    shafts, top = [], pile.head_depth
    for number, run in enumerate(runs, 1):
        own, bottom = s.member(run[0].id), pile.tip_depth
        if run is not runs[-1]:
            depth = top + total(x.length for x in run)
            bottom = own.step("bearing.joint_depth", indexed("z_j", number), depth, "m", MECHANICS)
        upper = max(top, start, key=lambda depth: depth.value)
        lower = min(bottom, end, key=lambda depth: depth.value)
        if lower.value > upper.value:
            shafts.append(Shaft(run[0].id, upper, lower, run[0].outside, _factors(k, run[0])))
        top = bottom
    return shafts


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
        mark, own = str(number), s.part(f"friction{number}").example("typed friction")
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
            used, basis = _used(own, k, mark, part.soil, capped), Text("origin.input")
        yield Stretch(mark, part.soil, start, end, length, strength, used, basis, (top, bottom))


def _strengths(s: Scope, profile: Profile, pieces: Sequence[Slice]) -> list[Expr]:
    """The N or the qu of one layer's slices, or its one typed qu."""
    layer = pieces[0].layer
    blows: list[Expr] = [piece.N for piece in pieces if piece.N]
    if layer.soil != "clay":
        return blows
    if "qu" in layer.typed:
        return [layer.typed["qu"]]
    estimates = [profile.settings.get("ground.qu_per_N", "c_q") * N for N in blows]
    if len(estimates) > 1:
        return estimates
    return [s.step("ground.qu", indexed("q_u", layer.mark), estimates[0], "kN/m2", GROUND_MODEL)]


def _derived(s: Scope, profile: Profile, k: Coefficients, layer: Layer, shaft: Shaft) -> Stretch:
    """Each slice is capped before the mean, so that one test on a cobble cannot carry it."""
    s, mark, soil = s.part(f"friction{layer.mark}"), layer.mark, layer.soil
    top, bottom = shaft.top, shaft.bottom
    start, end = max(layer.top_depth, top.value), min(layer.bottom.value, bottom.value)
    along = between(profile.slices_of(layer), top.value, bottom.value)
    rubbing = (piece for piece in along if not why_none(profile, piece))
    pieces = [x for x in rubbing if _reaches_least(k, soil, strength_of(profile, x))]
    if not pieces:
        length = layer.length_within(s.working(), "bearing.length", "l", top, bottom)
        reason = why_none(profile, along[0]) or Text("bearing.none_too_soft")
        return Stretch(mark, soil, start, end, length, None, None, reason)
    basis, several = basis_of(pieces), len(pieces) > 1
    if soil == "clay" and "qu" in layer.typed:
        basis, several = Text("origin.input"), False
    elif soil == "clay":
        basis = Text("bearing.qu_from_N", basis=basis)
    s = s.example(f"friction {soil == 'clay'} {several} {len(basis.values)}")

    def within(piece: Slice) -> Symbol:
        h = piece.thickness
        if h and piece.overlap(top.value, bottom.value) > h.value - HAIR:
            return h
        return piece.length_within(s.part(piece.mark), "bearing.length", "l", top, bottom)

    cap, strengths = _cap(k, soil), _strengths(s, profile, pieces)
    lengths = [within(x) for x in pieces] if several or pieces != along else []
    if pieces == along:
        length = layer.length_within(s, "bearing.length", "l", top, bottom)
    else:
        length = s.step("bearing.length", indexed("l", mark), total(lengths), "m", MECHANICS)
        basis = Text("bearing.only", slices=[piece.mark for piece in pieces])
        start = max(pieces[0].top_depth, top.value)
    single, capped = strengths[0], minimum(strengths[0], cap)
    if several:
        terms = (
            (minimum(x, cap) if strength_of(profile, piece) > cap.value else x) * h
            for piece, x, h in zip(pieces, strengths, lengths, strict=True)
        )
        single = capped = total(terms) / length
    strength = single if isinstance(single, Symbol) else None
    return Stretch(mark, soil, start, end, length, strength, _used(s, k, mark, soil, capped), basis)


def stretches_of(s: Scope, profile: Profile, k: Coefficients, shaft: Shaft) -> list[Stretch]:
    if k.spec.friction is not None:
        return list(_typed(s, k, shaft))
    layers = between(profile.layers, shaft.top.value, shaft.bottom.value)
    return [_derived(s, profile, k, layer, shaft) for layer in layers]
