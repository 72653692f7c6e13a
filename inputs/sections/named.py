"""PHC and SC sections by name: `PHC-600-A`, `SC-600-9-490`.

They stand for no maker's product. docs/sheets/pile_section.md says what each value rests on.
"""

import math
import re
from collections.abc import Iterator
from functools import cache
from typing import Any

from inputs.problems import Invalid, Origin
from inputs.reading.document import Fields
from inputs.sections.bars import compact
from inputs.sections.precast import PHC, SC
from inputs.text import Text

WALLS = {
    300: 60, 350: 60, 400: 65, 450: 70, 500: 80, 600: 90,
    700: 100, 800: 110, 900: 120, 1000: 130, 1100: 140, 1200: 150,
}  # fmt: skip
_SC_WALLS: dict[float, int] = dict(sorted([*WALLS.items(), (318.5, 60)]))
# The prestress, Fc, and the long-term and short-term allowable compression.
_CLASSES = {"A": (4, 80, 20, 40), "B": (8, 85, 24, 42.5), "C": (10, 85, 24, 42.5)}
TENDON_STRESS = 780  # N/mm², which fits the makers' areas
_SC_STRENGTH = 80
_TUBE_GRADES = {"400": 235, "490": 325}
_USUAL_TUBES = (4.5, 6, 9, 12, 14, 16, 19, 22, 25)

_NUMBER = r"([0-9]{1,4}(?:\.[0-9]{1,2})?)"
_PHC = re.compile(rf"PHC-?{_NUMBER}-?([A-Z])種?")
_SC = re.compile(rf"SC-?{_NUMBER}-T?{_NUMBER}-(?:SKK|STK)?([0-9]{{3}})")


def built_in(data: dict[str, Any], name: str) -> Fields:
    """The fields of a section that the program supplies."""
    fields = Fields(Origin(field=name, kind="catalogue"))
    for key, value in data.items():
        fields.put(key, built_in(value, name) if isinstance(value, dict) else value, fields.origin)
    return fields


def spelling(typed: str) -> str:
    """The same for every way of typing one name."""
    name = compact(typed).replace("_", "-")
    if found := _PHC.fullmatch(name):
        return f"PHC-{float(found[1]):g}-{found[2]}"
    if found := _SC.fullmatch(name):
        return f"SC-{float(found[1]):g}-{float(found[2]):g}-{found[3]}"
    return name


def _tubes(D: float) -> list[float]:
    return [thickness for thickness in _USUAL_TUBES if thickness <= 0.07 * D]


def names(diameter: float | None = None) -> Iterator[str]:
    """Every PHC section, and the SC sections with a usual tube."""
    yield from (f"PHC-{D}-{kind}" for D in WALLS if diameter in (None, D) for kind in _CLASSES)
    for D in (D for D in _SC_WALLS if diameter in (None, D)):
        yield from (f"SC-{D:g}-{t:g}-{grade}" for t in _tubes(D) for grade in _TUBE_GRADES)


def _phc(name: str) -> PHC:
    found = _PHC.fullmatch(name)
    if not found or float(found[1]) not in WALLS or found[2] not in _CLASSES:
        raise Invalid(Text("error.phc_name", name=name, diameters=", ".join(map(str, WALLS))))
    D, (prestress, Fc, long, short) = int(found[1]), _CLASSES[found[2]]
    area = round(math.pi * WALLS[D] * (D - WALLS[D]) * prestress / TENDON_STRESS)
    data = {"type": "PHC", "D": D, "t": WALLS[D], "Fc": Fc, "prestress": prestress}
    allowable = {
        "long": {"compression": long, "tension": prestress / 4, "diagonal": 1.2},
        "short": {"compression": short, "tension": prestress / 2, "diagonal": 1.8},
    }
    data |= {"tendons": {"area": area}, "allowable": allowable}
    return PHC.model_validate(built_in(data, name))


def _sc(name: str) -> SC:
    found = _SC.fullmatch(name)
    if not found or float(found[1]) not in _SC_WALLS or found[3] not in _TUBE_GRADES:
        diameters = ", ".join(f"{D:g}" for D in _SC_WALLS)
        raise Invalid(Text("error.sc_name", name=name, diameters=diameters))
    D, thickness = float(found[1]), float(found[2])
    least, *_, most = _tubes(D)
    if not least <= thickness <= most:
        raise Invalid(Text("error.sc_tube", name=name, least=f"{least:g}", most=f"{most:g}"))
    long = math.floor(10 * _SC_STRENGTH / 3.5) / 10
    data = {
        "type": "SC",
        "D": D,
        "t": _SC_WALLS[D],
        "Fc": _SC_STRENGTH,
        "tube": {"thickness": thickness, "F": _TUBE_GRADES[found[3]]},
        "allowable": {"long": {"compression": long}, "short": {"compression": 2 * long}},
    }
    return SC.model_validate(built_in(data, name))


def is_meant(name: str) -> bool:
    """Whether a `spelling` is one of these names, or an attempt at one."""
    return bool(re.match("(PHC|SC)(-?[0-9]|$)", name))


@cache
def section(name: str) -> PHC | SC:
    """Of a `spelling`. Raises Invalid with the way to write one."""
    return _phc(name) if name.startswith("PHC") else _sc(name)
