"""Numbers, dates and names as people type them."""

import datetime
import re
import unicodedata
from fractions import Fraction
from functools import lru_cache

from inputs.problems import Invalid
from inputs.text import Text

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_DASHES = str.maketrans(dict.fromkeys("−‐‑‒–—―", "-"))
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"))
_NUMBER = re.compile(
    r"(?P<sign>[-+▲△ー]?)\s*"
    r"(?P<digits>\d[\d,]*(?:\.\d*)?|\.\d+)"
    r"(?P<power>[eE][-+]?\d{1,3})?"
    r"\s*(?P<unit>(?:1/|[A-Za-z%°度]).*)?",
    re.ASCII,
)
_USUAL = re.compile(r"(-?[0-9]{1,15})(?:\.([0-9]{1,20}))?(?: (kN|tf|mm|m))?")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?")
_ERAS = {"令和": 2018, "R": 2018, "平成": 1988, "H": 1988, "昭和": 1925, "S": 1925}
_DATE = re.compile(
    rf"(?:(?P<era>{'|'.join(_ERAS)})(?P<reign>元|\d{{1,2}})|(?P<year>\d{{4}}))"
    r"[-/.年](?P<month>\d{1,2})[-/.月](?P<day>\d{1,2})日?(?:T?0?0:00(?::00)?)?"
)


@lru_cache(4096)
def _narrowed(text: str) -> str:
    return unicodedata.normalize("NFKC", text).translate(_DASHES).translate(_INVISIBLE).strip()


def plain(text: str) -> str:
    """Wide characters made narrow, one kind of dash, no space at the ends."""
    return text.strip() if text.isascii() else _narrowed(text)


def number_and_unit(text: str, fractions: bool = False) -> tuple[Fraction, str]:
    if len(text) > 80:
        raise Invalid(Text("error.not_a_number", value=text[:80]))
    if usual := _USUAL.fullmatch(text):  # a schedule may have a hundred thousand of these
        whole, decimals, unit = usual.groups("")
        return Fraction(int(whole + decimals), 10 ** len(decimals)), unit
    if fractions and re.fullmatch(r"[0-9]{1,3}/[1-9][0-9]{0,3}", plain(text)):
        return Fraction(plain(text)), ""
    # NFKC would turn 10² into 102, so powers of ten are read first.
    spelled = re.sub(
        r"\s*[×xX*]\s*(?:10|１０)(?:\^(-?\d+)|(⁻?[⁰¹²³⁴-⁹]+))",
        lambda power: "e" + (power[1] or power[2].translate(_RAISED)),
        text,
    )
    found = _NUMBER.fullmatch(plain(spelled))
    if not found or re.search(r"\d[⁰¹²³⁴-⁹]", spelled):
        raise Invalid(Text("error.not_a_number", value=text))
    if "," in found["digits"] and not _THOUSANDS.fullmatch(found["digits"]):
        raise Invalid(Text("error.comma", value=text))
    size = Fraction(found["digits"].replace(",", "") + (found["power"] or ""))
    if size > 1e30:
        raise Invalid(Text("error.not_a_number", value=text))
    return (size if found["sign"] in ("", "+") else -size), found["unit"] or ""


def from_ground_level(text: str) -> str | None:
    """The signed height in GL-1.5 m, or None for text of another form."""
    found = re.fullmatch(
        r"(?i)(?:設計)?G\.?L\.?\s*(?:([-+ー▲△]|±(?=\s*0(?![.\d]*[1-9])))\s*(\d.*))?", plain(text)
    )
    return found and ("+" if found[1] in ("+", "±", None) else "-") + (found[2] or "0")


def number(text: str) -> Fraction:
    size, unit = number_and_unit(text)
    if unit:
        raise Invalid(Text("error.not_a_number", value=text))
    return size


def whole_number(value: object) -> int:
    size = number(re.sub(r"[本段]$", "", str(value)))
    if size.denominator != 1:
        raise Invalid(Text("error.not_whole", value=str(value)))
    return int(size)


def date(value: object) -> datetime.date:
    found = _DATE.fullmatch(re.sub(r"\s", "", plain(str(value))))
    if found:
        if found["era"]:
            year = _ERAS[found["era"]] + int(found["reign"].replace("元", "1"))
        else:
            year = int(found["year"])
        try:
            return datetime.date(year, int(found["month"]), int(found["day"]))
        except ValueError:
            pass
    raise Invalid(Text("error.date", value=str(value)))
