"""The coefficient of horizontal subgrade reaction, kh (AIJ 2019 (6.6.12))."""

from collections.abc import Iterator
from dataclasses import dataclass

from calc.ground.model import Interval, Layer, Profile, Slice, between, layer_needs
from calc.tracing.expression import Expr, Operand, Symbol, fraction, indexed, minimum
from calc.tracing.scope import Scope
from calc.tracing.sources import AIJ, MECHANICS
from inputs.problems import BadInput
from inputs.text import Text

ALPHA = 80  # /m


@dataclass(frozen=True)
class Spring:
    """The kh of one slice, or of a whole layer whose modulus was typed."""

    where: Interval
    layer: Layer
    kh: Symbol
    E0: Symbol | None
    N: Symbol | None
    basis: Text
    factor: Symbol | None  # for liquefaction


def kh0(E0: Expr, B: Expr, alpha: Operand = ALPHA) -> Expr:
    return (alpha * E0.number("kN/m2") * B.number("cm") ** -fraction(3, 4)).with_unit("kN/m3")


def _from_modulus(s: Scope, kh: Expr, notation: str, key: str) -> Symbol:
    source, note = AIJ.equation("6.6.12"), Text("subgrade.units")
    return s.step("subgrade.kh", notation, kh, "kN/m3", source, key=key, note=note)


def is_uniform(profile: Profile) -> bool:
    return profile.ground.kh is not None or profile.ground.E0 is not None


def uniform_kh(
    s: Scope, profile: Profile, B: Symbol, notation: str = "k_h", key: str = "kh"
) -> Symbol:
    if typed := profile.settings.typed("ground.kh", "k_h"):
        return s.step("subgrade.kh", notation, typed, "kN/m3", MECHANICS, key=key)
    if E0 := profile.settings.typed("ground.E0", "E_0"):
        return _from_modulus(s, kh0(E0, B), notation, key)
    raise BadInput.at(profile.ground.origin("E0"), Text("error.no_modulus"))


def kh_factor(piece: Slice) -> Symbol | None:
    """For liquefaction: the layer's typed one, or the assessment's."""
    assessed = piece.liquefied.kh_factor if piece.liquefied else None
    return piece.layer.typed.get("kh_factor") or assessed


def group_factor(s: Scope, n: Symbol, R: Symbol, B: Symbol) -> Symbol:
    """ξ, for n piles at spacing R in one cap."""
    e = s.step("subgrade.efficiency", "e_G", 1.2 / n ** (0.65 * B / R), "", AIJ.at("6.6"))
    return s.step("subgrade.xi", "ξ", minimum(e ** fraction(4, 3), 1), "", AIJ.at("6.6"))


def _spring(s: Scope, profile: Profile, where: Interval, layer: Layer, B: Symbol) -> Spring:
    """From the layer's kh, its E0, the slice's own N, the whole ground's value or a borrowed N."""
    piece = where if isinstance(where, Slice) else None
    mark, factor = where.mark, kh_factor(piece) if piece else layer.typed.get("kh_factor")
    s = s.part(f"layer{mark}")
    notation, key = (indexed("k_h0", mark), "kh0") if factor else (indexed("k_h", mark), "kh")
    N = piece.N if piece and not (piece.borrowed and is_uniform(profile)) else None
    E0, basis = layer.typed.get("E0"), Text("subgrade.from_E0")
    if "kh" in layer.typed:
        kh, E0, basis = layer.typed["kh"], None, Text("origin.input")
    elif E0 or N:
        if piece and N and not E0:
            modulus = profile.settings.get("ground.E0_per_N", "c_E") * N
            E0 = s.step("ground.E0", indexed("E_0", mark), modulus, "kN/m2", AIJ.at("6.6"))
            basis = Text("subgrade.from_nearest" if piece.borrowed else "subgrade.from_N")
        assert E0 is not None
        kh = _from_modulus(s, kh0(E0, B, layer.typed.get("kh_alpha", ALPHA)), notation, key)
    elif is_uniform(profile):
        kh, basis = uniform_kh(s, profile, B, notation, key), Text("subgrade.from_ground")
    elif not layer.number:
        raise BadInput.at(profile.ground.origin("boring_level"), Text("error.above_boring"))
    else:
        raise layer_needs(layer, "kh, E0, N")
    if factor:
        notation = indexed("k_h", mark)
        kh = s.step("subgrade.reduced", notation, factor * kh, "kN/m3", AIJ.at("3.2"), key="kh")
    return Spring(where, layer, kh, E0, N, basis, factor)


def springs(s: Scope, profile: Profile, B: Symbol, top: float, bottom: float) -> Iterator[Spring]:
    """Downward, each derived only when it is asked for. One of each basis is printed in full."""
    for layer in between(profile.layers, top, bottom):
        liquefied = any(piece.liquefied for piece in profile.slices_of(layer))
        whole = {"kh", "E0"} & set(layer.typed) and not liquefied
        for where in [layer] if whole else between(profile.slices_of(layer), top, bottom):
            own = s.working()
            spring = _spring(own, profile, where, layer, B)
            s.example(f"{spring.basis.key} {bool(spring.factor)}").group.items.append(own.group)
            yield spring


def typed_moduli(profile: Profile, top: float, bottom: float) -> list[Symbol]:
    """Every typed modulus and factor that applies to a pile between two depths."""
    layers, settings = between(profile.layers, top, bottom), profile.settings
    typed = [settings.typed("ground.E0", "E_0"), settings.typed("ground.kh", "k_h")]
    if any(not {"kh", "E0"} & set(layer.typed) for layer in layers):
        typed.append(settings.typed("ground.E0_per_N", "c_E"))
    for layer in layers:
        typed += [layer.typed.get(name) for name in ("E0", "kh", "kh_alpha")]
        typed += [x for x in [layer.typed.get("kh_factor")] if x and x.value < 1]
    return [symbol for symbol in typed if symbol]
