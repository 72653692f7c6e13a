"""The 48 standard CPRC sections, from 参考資料2 of the COPITA notice.

The source's table lacks three rows and garbles one; docs/sheets/pile_section.md has the repairs.
"""

import csv
from functools import cache
from importlib.resources import files

from inputs.sections.bars import long_term_stress
from inputs.sections.named import built_in
from inputs.sections.precast import PRC

_TABLE = "cprc_sections.csv"


@cache
def rows() -> dict[str, dict[str, str]]:
    lines = files("inputs.sections").joinpath(_TABLE).read_text(encoding="utf-8").splitlines()
    return {row["name"]: row for row in csv.DictReader(lines)}


@cache
def section(name: str) -> PRC:
    row = rows()[name]
    long_term_steel = long_term_stress("SD345", int(row["bar_size"].lstrip("D")))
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
    return PRC.model_validate(built_in(data, name))
