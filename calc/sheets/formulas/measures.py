"""Units for results that were given none, and the printed form of a typed name."""

import re
import unicodedata
from collections.abc import Collection, Iterable

from calc.tracing.expression import Symbol
from inputs.reading.units import Dimension, unit

PURE = unit("").dimension
ANGLE = unit("deg").dimension
LENGTH = unit("m").dimension
MASSES = ("tonne", "kilogram")
FORCE, MOMENT, STRESS = (unit(name).dimension for name in ("N", "N*m", "Pa"))
_LEVEL = re.compile(r"(?i)^(?:[xyz]|[GEFW]L)|標高|水位|レベル|座標|level|coordinate")
_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau phi"
    " chi psi omega"
)
_GREEK = {
    spelled: unicodedata.lookup(f"GREEK {case} LETTER {name.replace('lambda', 'lamda').upper()}")
    for name in _GREEK_NAMES.split()
    for spelled, case in ((name, "SMALL"), (name.title(), "CAPITAL"))
}


def notation_of(name: str, others: Collection[str]) -> str:
    """`sigma_c` prints as σ with a subscript, unless that is another step's name."""
    base, joint, rest = name.partition("_")
    stem = base.rstrip("'")
    greek = _GREEK.get(stem, stem) + base[len(stem) :]
    base = base if greek + joint + rest in others else greek
    subscript = rest.rstrip("'")
    primes = rest[len(subscript) :]
    lowered = f"_{{{subscript.replace('_', ',')}}}" if subscript else joint
    return f"{base}{lowered}{primes}".replace("'", "′")


def called(symbol: Symbol) -> str:
    """Its notation and the engineer's label, which may tell what its unit cannot."""
    return f"{symbol.notation} {symbol.label.values.get('words', '')}"


def is_level(symbol: Symbol) -> bool:
    """Or a coordinate: a length that has a sign by nature."""
    return unit(symbol.unit).dimension == LENGTH and bool(_LEVEL.search(called(symbol)))


def spelled(dimension: Dimension, force: str = "N", length: str = "mm") -> str:
    """As a unit, though its powers may be ones that no unit has."""
    pairs = list(zip((force, length, "deg", "s"), dimension, strict=True))

    def side(sign: int) -> list[str]:
        powers = ((name, sign * power) for name, power in pairs if sign * power > 0)
        return [
            name + ("" if power == 1 else f"{power:g}" if power % 1 == 0 else f"^{power:.3g}")
            for name, power in powers
        ]

    return "/".join(["*".join(side(1)) or "1", *side(-1)])


def unit_for(dimension: Dimension, among: Iterable[str]) -> str | None:
    """An operand's unit if one fits, or else one made of the operands' force and length."""
    if dimension == PURE:
        return ""
    if any(power % 1 or abs(power) > 9 for power in dimension) or all(p > 0 for p in dimension):
        return None
    used = list(among)
    if alike := [name for name in used if unit(name).dimension == dimension]:
        return alike[0]
    words = re.findall("[A-Za-z]+", " ".join(used))
    mass = next((word for word in words if word in MASSES), None)
    if mass and dimension[::3] == (1, 2) and abs(dimension[1] + 1) <= 9:
        return spelled((1, dimension[1] + 1, dimension[2], 0), mass, "m")
    force = next((word for word in words if word in ("N", "kN", "MN", "kgf", "tf")), "kN")
    length = next((word for word in words if word in ("mm", "cm", "m")), "m")
    if force == "kN" and dimension[0] and dimension[1]:  # nobody writes kN/mm2
        force, length = ("N", "mm") if length == "mm" and dimension[1] == -2 else ("kN", "m")
    name = spelled(dimension, force, length)
    return name if name.count("/") <= 3 else None
