"""The tables of the piles, their sections, their caps and their loads."""

from collections.abc import Iterable, Sequence

from calc.section.figures import section_drawing
from calc.section.positions import position_name
from calc.section.properties import Constants
from calc.sheets.pile_foundation.conditions.caps import CapShape
from calc.sheets.pile_foundation.conditions.piles import METHOD_NAMES, PileType
from calc.tracing.figure import Figure
from calc.tracing.items import Cell, Head
from calc.tracing.page import Page
from calc.tracing.tables import Entry
from inputs.sections.precast import TERMS, Precast
from inputs.sections.steel_pipe import SteelPipe
from inputs.text import Text


def pile_table(page: Page, piles: Sequence[PileType]) -> None:
    rows: list[list[Entry]] = []
    for pile in piles:
        whole: list[Entry] = [
            ("piles.pile", pile.id),
            ("piles.method", METHOD_NAMES[pile.spec.method]),
            ("piles.count", pile.loads.count),
            ("piles.head_depth", pile.head_depth),
            ("piles.L", pile.length),
            ("piles.tip_depth", pile.tip_depth),
        ]
        for x in pile.segments:
            length = Head(Text("piles.length"), "", "m"), x.length
            names = ("piles.segment", position_name(x.id)), ("piles.section", x.section)
            diameters = ("piles.diameter", x.c.D), x.node and ("piles.node_diameter", x.node)
            rows.append([*whole, *names, *diameters, length])
            whole = [""] * len(whole)
    page.table(Text("piles.table"), rows)


def stress_table(page: Page, sections: dict[str, Constants]) -> None:
    def both(c: Constants, name: str) -> Cell:
        long, short = (getattr(c.allowable[term], name) for term in ("long", "short"))
        return long and Text("piles.long_and_short", long=long, short=short)

    every = (
        ("compression", "piles.fc", "f_c"),
        ("tension", "piles.ft", "f_t"),
        ("diagonal", "piles.sd", "σ_d"),
        ("shear", "cast.fv", "f_v"),
        ("steel", "piles.fs", "f_s"),
    )
    kinds = [kind for kind in every if any(both(c, kind[0]) for c in sections.values())]
    heads = [Head(Text(label), notation, "N/mm2") for _, label, notation in kinds]
    heads = [Head(Text("piles.section")), *heads, Head(Text("book.origin"))]
    rows = []
    for name, c in sections.items():
        origin = "origin.catalogue" if c.section.origin().kind == "catalogue" else "origin.input"
        rows.append([name, *(both(c, kind) for kind, _, _ in kinds), Text(origin)])
    page.table(Text("piles.stress_table"), rows, Text("piles.stress_note"), heads)


def constants_table(page: Page, sections: dict[str, Constants]) -> None:
    families: dict[str, list[list[Entry]]] = {}
    for name, c in sections.items():
        row: list[Entry] = [("piles.section", name), c.D]
        if isinstance(c.section, Precast):
            row += [c.t, c.prestress, c.Ac, c.Ae, c.Ic, c.Ie, c.S0]
        else:
            row += [c.t if isinstance(c.section, SteelPipe) else c.Fc, *c.headline]
        family = "precast" if isinstance(c.section, Precast) else c.section.type
        families.setdefault(family, []).append(row)
    for rows in families.values():
        page.table(Text("piles.constants_table"), rows)
    panels = [section_drawing(c, name) for name, c in sections.items()]
    for start in range(0, len(panels), 3):
        page.add(Figure(Text("figure.sections"), panels[start : start + 3], 58))


def cap_table(page: Page, caps: Iterable[CapShape]) -> None:
    rows: list[list[Entry]] = [
        [
            *(("caps.mark", x.mark), x.count, x.spacing, *x.spans.values(), x.edge),
            *(*x.widths.values(), x.depth, x.embedment, *x.column.values(), x.Fc),
        ]
        for x in caps
    ]
    page.table(Text("caps.table"), rows, Text("caps.table_note"))


def range_table(page: Page, piles: Sequence[PileType]) -> None:
    heads = [
        Head(Text("piles.pile")),
        Head(Text("loads.long_least"), "", "kN"),
        Head(Text("loads.long_greatest"), "", "kN"),
        Head(Text("loads.short_least"), "N_1", "kN"),
        Head(Text("loads.short_greatest"), "N_2", "kN"),
        Head(Text("book.origin")),
    ]
    rows: list[list[Cell]] = []
    for pile in piles:
        ends = (end(term).N for term in TERMS for end in (pile.loads.least, pile.loads.greatest))
        origin = Text("loads.from_schedule" if pile.loads.columns else "origin.input")
        rows.append([pile.id, *ends, origin])
    page.table(Text("loads.range_table"), rows, heads=heads)
