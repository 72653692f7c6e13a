"""Units as engineers write them, with exact factors."""

import re
import unicodedata
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any

import pint

from inputs.problems import Invalid
from inputs.text import Text

# pint's own registry is slow to load and reads "t" and "kg" as masses; here they are forces,
# and the masses have names of their own.
_DEFINITIONS = (
    "m = [length]",
    "N = [force]",
    "deg = [angle]",
    "s = [time] = _ = sec",
    "rad = []",
    "percent = 1 / 100",
    "cm = m / 100",
    "mm = m / 1000",
    "kN = 1000 * N = _ = KN = kn",
    "MN = 1000 * kN",
    "kgf = 9.80665 * N = _ = kg",
    "tf = 1000 * kgf = _ = t = ton = tonf",
    "kilogram = N * s ** 2 / m",
    "tonne = 1000 * kilogram",
    "gal = cm / s ** 2 = _ = Gal",
    "Pa = N / m ** 2",
    "kPa = 1000 * Pa",
    "MPa = 1000 * kPa",
    "GPa = 1000 * MPa",
    "km = 1000 * m",
    "min = 60 * s",
    "h = 60 * min = _ = hr",
    "day = 24 * h",
    "year = 365 * day",
    "Hz = 1 / s",
    "J = N * m",
    "kJ = 1000 * J",
)
_FACTOR = r"(?:[A-Za-z]+[2-9]?)"
_UNIT = re.compile(rf"(?:1|{_FACTOR}(?:\*{_FACTOR}){{0,2}})(?:/{_FACTOR}){{0,3}}")
_USUAL = {"t": "tf", "ton": "tf", "tonf": "tf", "kg": "kgf", "KN": "kN", "kn": "kN", "sec": "s"}
_WITH_MASSES = _USUAL | {"t": "tonne", "ton": "tonne", "kg": "kilogram"}

Dimension = tuple[float, ...]  # powers of force, length, angle and time


@dataclass(frozen=True, slots=True)
class Unit:
    dimension: Dimension
    scale: Fraction  # to newtons, metres, degrees and seconds


@cache
def _registry() -> Any:
    registry: Any = pint.UnitRegistry(None, non_int_type=Fraction)
    for definition in _DEFINITIONS:
        registry.define(definition)
    return registry


def _spelled_plainly(text: str) -> str:
    plain = unicodedata.normalize("NFKC", text).strip().replace("**", "").replace("^", "")
    plain = re.sub(r"\s*[/∕⁄]\s*", "/", plain)
    plain = re.sub(r"\s*[・·⋅•.*×\-\s]\s*", "*", plain)
    plain = re.sub(r"^(kN|KN|N|tf|kgf)(m|cm|mm)$", r"\1*\2", plain)
    plain = re.sub(r"/\(([\w*]+)\)$", lambda below: "/" + below[1].replace("*", "/"), plain)
    return {"%": "percent", "°": "deg", "度": "deg", "": "1"}.get(plain, plain)


@cache
def unit(text: str) -> Unit:
    plain = _spelled_plainly(text)
    if not _UNIT.fullmatch(plain):
        raise Invalid(Text("error.unit_unknown", unit=text))
    powers = re.sub(r"(?<=[A-Za-z])(\d)", r"**\1", plain)
    try:
        one = _registry().Quantity(Fraction(1), "" if plain == "1" else powers).to_root_units()
    except (pint.PintError, ValueError):
        raise Invalid(Text("error.unit_unknown", unit=text)) from None
    names = ("[force]", "[length]", "[angle]", "[time]")
    return Unit(tuple(float(one.dimensionality[name]) for name in names), Fraction(one.magnitude))


def spelling(text: str, masses: bool = False) -> str:
    """A known unit, spelled so as to show whether `t` and `kg` were read as forces or masses."""
    unit(text)
    usual = _WITH_MASSES if masses else _USUAL
    plain = re.sub("[A-Za-z]+", lambda word: usual.get(word[0], word[0]), _spelled_plainly(text))
    return {"percent": "%", "1": ""}.get(plain, plain)


@lru_cache(1024)
def factor(source: str, target: str) -> Fraction:
    """What to multiply a number of `source` by to get a number of `target`."""
    if unit(source).dimension != unit(target).dimension:
        if not target:
            raise Invalid(Text("error.unit_unwanted", unit=source))
        raise Invalid(Text("error.unit_mismatch", unit=source, wanted=target))
    return unit(source).scale / unit(target).scale
