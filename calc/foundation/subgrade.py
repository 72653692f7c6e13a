"""The coefficient of horizontal subgrade reaction, kh."""

from calc.foundation.ground import Layer, Profile
from calc.foundation.piles import PileType
from calc.sources import MECHANICS, PRACTICE
from calc.tracing.expression import Symbol, fraction, minimum
from calc.tracing.trace import Scope
from inputs.problems import BadInput
from inputs.text import Text


def _from_modulus(s: Scope, pile: PileType, E0: Symbol, notation: str, key: str) -> Symbol:
    kh = 80 * E0.number("kN/m2") * pile.D.number("cm") ** -fraction(3, 4)
    note = Text("subgrade.units")
    return s.step(
        "subgrade.kh", notation, kh.with_unit("kN/m3"), "kN/m3", PRACTICE, key=key, note=note
    )


def is_uniform(profile: Profile) -> bool:
    return profile.ground.kh is not None or profile.ground.E0 is not None


def uniform_kh(s: Scope, pile: PileType, notation: str = "k_h", key: str = "kh") -> Symbol:
    profile = pile.profile
    if profile.ground.kh is not None:
        typed = profile.setting("ground.kh", "k_h")
        return s.step("subgrade.kh", notation, typed, "kN/m3", MECHANICS, key=key)
    if profile.ground.E0 is None:
        raise BadInput.at(profile.ground.origin("E0"), Text("error.no_modulus"))
    return _from_modulus(s, pile, profile.setting("ground.E0", "E_0"), notation, key)


def _N_of(s: Scope, profile: Profile, layer: Layer) -> Symbol | None:
    """A layer too thin to hold a test takes the lesser of the tests just above and below it."""
    if layer.N is not None or is_uniform(profile):
        return layer.N
    above = profile.tests_between(0, layer.top_depth)[-1:]
    below = profile.tests_between(layer.bottom.value, float("inf"))[:1]
    if not below or (not above and layer.top is not None and below[0].depth > 2):
        text = Text("error.layer_needs", number=layer.number, fields="kh, E0, N", window="")
        raise BadInput.at(layer.origin, text)
    nearest = minimum(*(test.N for test in above + below))
    return s.step("subgrade.nearest_N", f"N_L{layer.number}", nearest, "", PRACTICE)


def layer_kh(s: Scope, pile: PileType, layer: Layer) -> tuple[Symbol, Symbol | None, Text]:
    """kh for this pile in this layer, the E0 behind it, and its basis in words."""
    profile, number = pile.profile, layer.number
    s = s.part(f"layer{number}")
    factor = layer.typed.get("kh_factor")
    notation, key = (f"k_h0,{number}", "kh0") if factor else (f"k_h,{number}", "kh")
    E0, basis = layer.typed.get("E0"), Text("subgrade.from_E0")
    if "kh" in layer.typed:
        kh, E0, basis = layer.typed["kh"], None, Text("origin.input")
    elif E0 is None and (N := _N_of(s, profile, layer)) is None:
        kh, basis = uniform_kh(s, pile, notation, key), Text("subgrade.from_ground")
    else:
        if E0 is None:
            assert N is not None
            modulus = profile.setting("ground.E0_per_N", "c_E") * N
            E0 = s.step("ground.E0", f"E_0,{number}", modulus, "kN/m2", PRACTICE)
            basis = Text("subgrade.from_N" if layer.N else "subgrade.from_nearest")
        kh = _from_modulus(s, pile, E0, notation, key)
    if factor:
        kh = s.step("subgrade.reduced", f"k_h,{number}", factor * kh, "kN/m3", PRACTICE, key="kh")
    return kh, E0, basis
