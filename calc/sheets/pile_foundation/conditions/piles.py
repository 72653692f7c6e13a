"""The pile types of a sheet: their segments, their sections and the tables that list them."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Generic, TypeVar

from calc.ground.model import Profile
from calc.section.constants import Constants, derive_constants
from calc.section.figures import section_drawing
from calc.tracing.expression import Symbol, total
from calc.tracing.figure import Figure
from calc.tracing.items import Cell, Head
from calc.tracing.sources import MECHANICS
from calc.tracing.trace import Scope
from inputs.project import Description
from inputs.sheets.pile_foundation import Pile
from inputs.text import Text

T = TypeVar("T")

METHOD_NAMES = {
    "driven": Text("piles.driven"),
    "cement_milk": Text("piles.cement_milk"),
    "certified": Text("piles.certified"),
}


class PerSection(Generic[T]):
    """Works something out once for each section, under the keys of every segment that has it."""

    def __init__(self) -> None:
        self._done: dict[str, tuple[T, dict[str, Symbol]]] = {}

    def __contains__(self, name: str) -> bool:
        return name in self._done

    def get(self, s: Scope, name: str, derive: Callable[[Scope], T]) -> T:
        if name not in self._done:
            before = len(s.trace.values)
            result = derive(s)
            added = list(s.trace.values.items())[before:]
            self._done[name] = result, {key.removeprefix(s.prefix): x for key, x in added}
        result, symbols = self._done[name]
        for key, symbol in symbols.items():
            s.alias(key, symbol)
        return result


@dataclass
class Segment:
    id: str
    section: str
    length: Symbol
    top: float  # m below the head
    c: Constants

    @property
    def bottom(self) -> float:
        return self.top + self.length.value


@dataclass
class PileType:
    spec: Pile
    profile: Profile
    head_depth: Symbol
    segments: list[Segment]
    length: Symbol
    tip_depth: Symbol
    count: Symbol = field(init=False)

    @property
    def id(self) -> str:
        return self.spec.id

    @property
    def D(self) -> Symbol:
        return self.segments[0].c.D


def _stress_table(s: Scope, sections: dict[str, Constants]) -> None:
    def both(c: Constants, name: str) -> Cell:
        long, short = (getattr(c.allowable[term], name) for term in ("long", "short"))
        return long and Text("piles.long_and_short", long=long, short=short)

    kinds = (
        ("compression", "piles.fc", "f_c"),
        ("tension", "piles.ft", "f_t"),
        ("diagonal", "piles.sd", "σ_d"),
        ("steel", "piles.fs", "f_s"),
    )
    heads = [
        Head(Text("piles.section")),
        *(Head(Text(label), notation, "N/mm2") for _, label, notation in kinds),
    ]
    rows = [
        [
            name,
            *(both(c, kind) for kind, _, _ in kinds),
            Text("origin.catalogue" if c.section.origin().kind == "catalogue" else "origin.input"),
        ]
        for name, c in sections.items()
    ]
    s.table(
        Text("piles.stress_table"),
        [*heads, Head(Text("book.origin"))],
        rows,
        Text("piles.stress_note"),
    )


def _constants_table(s: Scope, sections: dict[str, Constants]) -> None:
    heads = [
        Head(Text("piles.section")),
        Head("", "D", "mm"),
        Head("", "t", "mm"),
        Head("", "σ_ce", "N/mm2"),
    ]
    heads += [
        Head("", "A_c", "mm2"),
        Head("", "A_e", "mm2"),
        Head("", "I_c", "mm4"),
        Head("", "I_e", "mm4"),
    ]
    rows = [
        [name, c.D, c.t, c.prestress, c.Ac, c.Ae, c.Ic, c.Ie, c.S0] for name, c in sections.items()
    ]
    s.table(Text("piles.constants_table"), [*heads, Head("", "S_0", "mm3")], rows)
    panels = [section_drawing(c, name) for name, c in sections.items()]
    for start in range(0, len(panels), 3):
        s.add(Figure(Text("figure.sections"), panels[start : start + 3], 58))


def describe_piles(
    s: Scope, specs: tuple[Pile, ...], profiles: dict[str, Profile], project: Description
) -> list[PileType]:
    """The pile types, with their sections derived. `list_piles` tabulates them once counted."""
    overview, lengths = s.here(), s.here()
    constants: PerSection[Constants] = PerSection()
    piles: list[PileType] = []
    for spec in specs:
        own = s.member(spec.id)
        segments: list[Segment] = []
        for number, part in enumerate(spec.segments, 1):
            place, section = own.member(part.id), project.section(part.section)
            if part.section not in constants:
                s.heading(3, "section.constants_heading", name=part.section)
            c = constants.get(
                place,
                part.section,
                partial(derive_constants, section=section, stresses=place.tabulated()),
            )
            length = place.tabulated().given("piles.length", f"L_{number}", part)
            segments.append(
                Segment(part.id, part.section, length, segments[-1].bottom if segments else 0, c)
            )
        head = own.tabulated().given("piles.head_depth", "z_h", spec)
        own = own.writing_to(lengths).tabulated(bool(piles))
        length = own.step("piles.L", "L", total(x.length for x in segments), "m", MECHANICS)
        tip = own.step("piles.tip_depth", "z_t", head + length, "m", MECHANICS)
        piles.append(PileType(spec, profiles[spec.ground or ""], head, segments, length, tip))
    sections = {segment.section: segment.c for pile in piles for segment in pile.segments}
    _stress_table(overview, sections)
    _constants_table(overview, sections)
    return piles


def list_piles(s: Scope, piles: list[PileType]) -> None:
    heads = [Head(Text("piles.pile")), Head(Text("piles.method")), Head(Text("piles.count"), "n")]
    heads += [Head(Text("piles.diameter"), "D", "mm"), Head(Text("piles.head_depth"), "z_h", "m")]
    heads += [Head(Text("piles.L"), "L", "m"), Head(Text("piles.tip_depth"), "z_t", "m")]
    heads += [
        Head(Text("piles.segment")),
        Head(Text("piles.section")),
        Head(Text("piles.length"), "", "m"),
    ]
    rows: list[list[Cell]] = []
    for pile in piles:
        first: list[Cell] = [pile.id, METHOD_NAMES[pile.spec.method], pile.count, pile.D]
        first += [pile.head_depth, pile.length, pile.tip_depth]
        for segment in pile.segments:
            rows.append([*first, segment.id, segment.section, segment.length])
            first = [""] * len(first)
    s.table(Text("piles.table"), heads, rows)
