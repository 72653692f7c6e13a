"""The tables of the slices about a tip and along a shaft."""

from collections.abc import Sequence

from calc.ground.model import Slice
from calc.ground.tables import SOIL_NAMES
from calc.sheets.pile_foundation.bearing.friction import Stretch
from calc.sheets.pile_foundation.conditions.piles import PileType
from calc.tracing.expression import Symbol
from calc.tracing.items import Head
from calc.tracing.scope import Scope
from calc.tracing.tables import Entry
from inputs.text import Text


def tip_table(s: Scope, pile: PileType, pieces: Sequence[Slice], lengths: Sequence[Symbol]) -> None:
    rows: list[list[Entry]] = [
        [
            ("ground.layer", x.layer.mark),
            ("ground.slice", x.mark),
            ("ground.bottom", x.bottom),
            h,
            x.N,
        ]
        for x, h in zip(pieces, lengths, strict=True)
    ]
    s.page.table(Text("bearing.tip_table", pile=pile.id), rows)


def friction_table(s: Scope, name: str, stretches: Sequence[Stretch]) -> None:
    rows: list[list[Entry]] = []
    for x in stretches:
        top, bottom = x.ends or (x.top, x.bottom)
        rows.append(
            [
                ("ground.layer", x.mark),
                ("ground.class", SOIL_NAMES[x.soil]),
                (
                    Head(Text("bearing.depths"), "", "m"),
                    Text("bearing.span", top=top, bottom=bottom),
                ),
                ("bearing.length", x.length),
                (Head(Text("bearing.strength")), x.strength),
                (Head(Text("bearing.capped")), x.used),
                ("bearing.basis", x.basis),
            ]
        )
    if rows:
        s.page.table(Text("bearing.friction_table", pile=name), rows, Text("bearing.friction_note"))
