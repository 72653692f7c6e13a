"""The 48 standard CPRC sections, from 参考資料2 of the COPITA notice.

The source's table lacks three rows and garbles one; docs/sheets/pile_section.md lists the repairs.
"""

import csv
from functools import cache
from importlib.resources import files
from typing import Annotated, Any

from pydantic import AfterValidator, ValidationInfo

from inputs.fields.model import Id
from inputs.fields.validation import suggestion
from inputs.problems import Invalid, Origin
from inputs.reading.document import Fields
from inputs.sections.precast import PRC
from inputs.text import Text

_TABLE = "cprc_sections.csv"


@cache
def rows() -> dict[str, dict[str, str]]:
    lines = files("inputs.sections").joinpath(_TABLE).read_text(encoding="utf-8").splitlines()
    return {row["name"]: row for row in csv.DictReader(lines)}


def _from_catalogue(data: dict[str, Any], origin: Origin) -> Fields:
    fields = Fields(origin)
    for key, value in data.items():
        fields.put(
            key, _from_catalogue(value, origin) if isinstance(value, dict) else value, origin
        )
    return fields


@cache
def section(name: str) -> PRC:
    row = rows()[name]
    long_term_steel = 195 if int(row["bar_size"].lstrip("D")) >= 29 else 215
    data = {
        "type": "PRC",
        "D": row["D"],
        "t": row["t"],
        "Fc": 85,
        "prestress": row["prestress"],
        "tendons": {"area": row["Ap"], "count": row["tendon_count"]},
        "bars": {"area": row["Ar"], "count": row["bar_count"], "fy": 345},
        "spiral": {"pw_sigma": row["pw_sigma"]},
        "allowable": {
            "long": {"compression": 24, "steel": long_term_steel, "diagonal": 1.2},
            "short": {"compression": 48, "steel": 345, "diagonal": 1.8},
        },
    }
    return PRC.model_validate(_from_catalogue(data, Origin(field=name, kind="catalogue")))


def _known(name: str, info: ValidationInfo) -> str:
    own = info.context.sections if info.context else frozenset()
    if name in own:
        return name
    if name.upper() in rows():
        return name.upper()
    raise Invalid(Text("error.no_section", name=name, hint=suggestion(name, {*own, *rows()})))


SectionName = Annotated[Id, AfterValidator(_known)]
