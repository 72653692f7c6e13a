"""A section of any type."""

import copy
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from inputs.sections.cast_in_place import CastInPlace
from inputs.sections.precast import PHC, PRC, SC
from inputs.sections.steel_pipe import SteelPipe

# Every spelling is listed, so that the schema can list it too.
SPELLINGS = {
    "PHC": ("PHC", "phc", "ＰＨＣ", "PHC杭", "ＰＨＣ杭"),
    "PRC": ("PRC", "prc", "ＰＲＣ", "PRC杭", "ＰＲＣ杭", "CPRC", "CPRC杭"),
    "SC": ("SC", "sc", "ＳＣ", "SC杭", "ＳＣ杭"),
    "steel_pipe": ("steel_pipe", "steel-pipe", "鋼管", "鋼管杭"),
    "cast_in_place": (
        *("cast_in_place", "cast-in-place", "場所打ち", "場所打", "場所打ち杭", "場所打杭"),
        "場所打ちコンクリート杭",
    ),
}


def type_named(word: object) -> str | None:
    return next((kind for kind, words in SPELLINGS.items() if word in words), None)


def _with_type_spelt_out(typed: Any) -> Any:
    if isinstance(typed, dict) and (kind := type_named(typed.get("type"))):
        typed = copy.copy(typed)
        typed["type"] = kind
    return typed


Section = Annotated[
    PHC | PRC | SC | SteelPipe | CastInPlace,
    Field(discriminator="type"),
    BeforeValidator(_with_type_spelt_out),
]
