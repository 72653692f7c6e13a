"""Numbers as the book prints them. Each text is one that Python reads as a float."""

import math
from decimal import Decimal
from functools import lru_cache

from calc.tracing.expression import Symbol

SIGNIFICANT = 4
_TYPED = 7  # an input with no more digits than this prints as it was typed


def rounded(value: float, significant: int = SIGNIFICANT, decimals: int | None = None) -> str:
    if decimals is None:
        if value == 0:
            return "0"
        mantissa, power = f"{value:.{significant - 1}e}".split("e")
        if not -3 <= int(power) < 6:
            return f"{mantissa}e{int(power)}"
        decimals = max(significant - 1 - int(power), 0)
    text = f"{value:.{decimals}f}"
    return text.lstrip("-") if float(text) == 0 else text


def trimmed(text: str) -> str:
    mantissa, e, power = text.partition("e")
    return (mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa) + e + power


@lru_cache(4096)
def exact(value: float) -> str:
    """The shortest text that reads back as `value`."""
    texts = (rounded(value, digits) for digits in range(1, 19))
    return trimmed(next(text for text in texts if float(text) == value))


@lru_cache(4096)
def brief(value: float) -> str:
    """A number as it would be typed, or rounded when it has no short form."""
    text = rounded(value, _TYPED)
    return trimmed(text) if math.isclose(float(text), value, rel_tol=1e-13) else rounded(value)


def shown(symbol: Symbol, extra: int = 0) -> str:
    """A symbol's value, with `extra` more digits where they say anything."""
    if symbol.derivation is None:
        text = brief(symbol.value)
    else:
        text = rounded(symbol.value, SIGNIFICANT, symbol.decimals)
    if not extra or math.isclose(float(text), symbol.value, rel_tol=1e-13):
        return text
    decimals = None if symbol.decimals is None else symbol.decimals + extra
    return trimmed(rounded(symbol.value, SIGNIFICANT + extra, decimals))


def last_place(text: str) -> float:
    return 10.0 ** int(Decimal(text).as_tuple().exponent)


def told_apart(*values: float) -> list[str]:
    """Texts with enough digits that unequal values print in their true order."""
    for digits in range(SIGNIFICANT, 18):
        texts = [rounded(value, digits) for value in values]
        if len({float(text) for text in texts}) == len(set(values)):
            break
    return texts


def ratio_text(ratio: float) -> str:
    """Rounded up, so that 1.00 never stands beside NG."""
    hundredths = math.ceil(round(ratio * 100, 9))
    return f"{max(hundredths, 101 if ratio > 1 else 0) / 100:.2f}"
