"""Deformed bars as drawings name them: `16-D25`, `SD345`."""

import re
from typing import Annotated, Literal

from pydantic import BeforeValidator

from inputs.fields.model import Model, Quantity
from inputs.problems import Invalid
from inputs.reading import scalars
from inputs.text import Text

LEAST_PITCH = 2  # bar sizes, from centre to centre
# Nominal areas in mm², by the number in the bar's name.
BAR_AREAS = {
    10: 71.33, 13: 126.7, 16: 198.6, 19: 286.5, 22: 387.1, 25: 506.7,
    29: 642.4, 32: 794.2, 35: 956.6, 38: 1140.0, 41: 1340.0, 51: 2027.0,
}  # fmt: skip
BAR_PERIMETERS = {
    10: 30, 13: 40, 16: 50, 19: 60, 22: 70, 25: 80,
    29: 90, 32: 100, 35: 110, 38: 120, 41: 130, 51: 160,
}  # fmt: skip
_SIZES = ", ".join(f"D{size}" for size in BAR_AREAS)
_FEWEST, _MOST = 4, 300


def compact(typed: object) -> str:
    """A product's name in capitals, with no spaces and plain hyphens."""
    if not isinstance(typed, str | int):
        raise Invalid(Text("error.not_one_value"))
    return re.sub("[‐-―−ー]", "-", re.sub(r"\s", "", scalars.plain(str(typed)))).upper()


def _size(typed: object) -> str:
    if (size := compact(typed)) not in _SIZES.split(", "):
        raise Invalid(Text("error.choice", choices=_SIZES))
    return size


def _bars(typed: object) -> str:
    # After the size a number may be a pitch, unless 本 says that it is the count.
    count_first = re.sub(r"^(D[0-9]{2})[-X×]?([0-9]+)本$", r"\2-\1", compact(typed))
    found = re.fullmatch(r"([0-9]{1,3})本?[-X×]?(D[0-9]{2})", count_first)
    if not found or not _FEWEST <= int(found[1]) <= _MOST or int(found[2][1:]) not in BAR_AREAS:
        raise Invalid(Text("error.bars", value=str(typed), least=_FEWEST, most=_MOST, sizes=_SIZES))
    return f"{int(found[1])}-{found[2]}"


def _grade(typed: object) -> str:
    return re.sub("(?<=SD295)[AB]$", "", compact(typed))


def count_and_size(bars: str) -> tuple[int, int]:
    count, size = bars.split("-D")
    return int(count), int(size)


def yield_stress(grade: str) -> int:
    return int(grade.removeprefix("SD"))


def long_term_stress(grade: str, size: int) -> int:
    """The allowable stress in N/mm². Short-term it is the yield stress."""
    return 195 if grade == "SD295" or size >= 29 else 215


BarSize = Annotated[str, BeforeValidator(_size)]
BarSet = Annotated[str, BeforeValidator(_bars)]
Grade = Annotated[Literal["SD295", "SD345", "SD390", "SD490"], BeforeValidator(_grade)]


class BarLayer(Model):
    bars: BarSet
    grade: Grade
    dt: Annotated[float, Quantity("mm", 20, 1000)]
