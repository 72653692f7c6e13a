"""The closing schedule of piles and caps, and the total length of each section."""

from collections import Counter
from collections.abc import Sequence

from calc.sheets.pile_foundation.conditions.piles import METHOD_NAMES, PileType, Segment
from calc.tracing.expression import total
from calc.tracing.items import Head, Number
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from calc.tracing.tables import Entry
from inputs.sheets.pile_foundation.sheet import PileFoundation
from inputs.text import Text


def _piles(s: Scope, piles: Sequence[PileType]) -> None:
    rows: list[list[Entry]] = [
        [
            *(("piles.pile", pile.id), ("piles.method", METHOD_NAMES[pile.spec.method])),
            (
                "piles.section",
                " + ".join(f"{x.section} ({x.length.value:g} m)" for x in pile.segments),
            ),
            *(pile.head_depth, pile.length, ("piles.count", pile.loads.count)),
        ]
        for pile in piles
    ]
    s.page.table(Text("plan.piles"), rows)


def _caps(s: Scope, sheet: PileFoundation) -> None:
    columns = sheet.columns.columns if sheet.columns else ()
    rows: list[list[Entry]] = []
    for (name, count, pile), places in sorted(
        Counter((x.cap, x.count, x.pile) for x in columns if x.cap and sheet.cap_of(x)).items()
    ):
        cap = sheet.caps[name]
        size = " × ".join(f"{side:.0f}" for side in (*cap.widths, cap.depth))
        rows.append(
            [
                *(("plan.cap", name), (Head(Text("plan.size"), "", "mm"), size)),
                *(("piles.pile", f"{count}-{pile}"), ("plan.places", Number(places, 0))),
            ]
        )
    if rows:
        s.page.table(Text("plan.caps"), rows)


def _lengths(s: Scope, piles: Sequence[PileType]) -> None:
    uses: dict[str, list[tuple[PileType, Segment]]] = {}
    for pile in piles:
        for segment in pile.segments:
            uses.setdefault(segment.section, []).append((pile, segment))
    rows: list[list[Entry]] = []
    for section, own in uses.items():
        first, segment = own[0]
        formula = total(pile.loads.count * x.length for pile, x in own)
        place = s.member(first.id).member(segment.id).working()
        length = place.step("plan.total_length", "ΣL", formula, "m", MECHANICS, decimals=1)
        terms = " + ".join(f"{pile.loads.count.value:.0f} × {x.length.value:g}" for pile, x in own)
        rows.append(
            [("piles.section", section), ("plan.terms", terms), ("plan.total_length", length)]
        )
    s.page.table(Text("plan.lengths"), rows)


def list_quantities(s: Scope, sheet: PileFoundation, piles: Sequence[PileType]) -> None:
    _piles(s, piles)
    _caps(s, sheet)
    _lengths(s, piles)
