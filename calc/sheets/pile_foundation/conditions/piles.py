"""The pile types of a sheet: their segments, their sections and the tables that list them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Generic, TypeVar

from calc.ground.model import Profile
from calc.section.constants import derive_constants
from calc.section.figures import section_drawing
from calc.section.positions import position_name
from calc.section.properties import Constants
from calc.section.tables import tabulate_sections
from calc.sheets.pile_foundation.conditions.caps import CapShape
from calc.sheets.pile_foundation.conditions.loads import AxialLoads
from calc.tracing.expression import Symbol, indexed, total
from calc.tracing.figure import Figure
from calc.tracing.items import Cell, Head
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from calc.tracing.tables import Entry
from inputs.project import Description
from inputs.sections.cast_in_place import CastInPlace
from inputs.sections.precast import Precast
from inputs.sections.steel_pipe import SteelPipe
from inputs.sheets.pile_foundation.sheet import Pile
from inputs.text import Text

T = TypeVar("T")

METHOD_NAMES = {
    "driven": Text("piles.driven"),
    "cement_milk": Text("piles.cement_milk"),
    "cast_in_place": Text("piles.cast_in_place"),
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
            added = s.trace.values_after(before)
            self._done[name] = result, {key.removeprefix(s.prefix): x for key, x in added}
        result, symbols = self._done[name]
        for key, symbol in symbols.items():
            s.alias(key, symbol)
        return result


@dataclass(frozen=True, eq=False)
class Segment:
    id: str
    section: str
    length: Symbol
    top: float  # m below the head
    c: Constants
    node: Symbol | None

    @property
    def outside(self) -> Symbol:
        """The diameter that bears and rubs."""
        return self.node or self.c.D

    @property
    def bottom(self) -> float:
        return self.top + self.length.value


@dataclass(frozen=True, eq=False)
class PileShape:
    spec: Pile
    profile: Profile
    head_depth: Symbol
    segments: list[Segment]
    length: Symbol
    tip_depth: Symbol

    @property
    def id(self) -> str:
        return self.spec.id

    @property
    def D(self) -> Symbol:
        """At the head."""
        return self.segments[0].c.D

    @property
    def is_prismatic(self) -> bool:
        return all(x.c.D.value == self.D.value for x in self.segments)


@dataclass(frozen=True, eq=False)
class PileType(PileShape):
    loads: AxialLoads
    caps: Sequence[CapShape] = ()  # that its columns name


def _stress_table(s: Scope, sections: dict[str, Constants]) -> None:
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
    s.page.table(
        Text("piles.stress_table"),
        rows,
        Text("piles.stress_note"),
        heads=[*heads, Head(Text("book.origin"))],
    )


def _constants_table(s: Scope, sections: dict[str, Constants]) -> None:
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
        s.page.table(Text("piles.constants_table"), rows)
    panels = [section_drawing(c, name) for name, c in sections.items()]
    for start in range(0, len(panels), 3):
        s.page.add(Figure(Text("figure.sections"), panels[start : start + 3], 58))


def describe_piles(
    s: Scope, specs: tuple[Pile, ...], profiles: dict[str, Profile], project: Description
) -> list[PileShape]:
    """The pile types, with their sections derived. `list_piles` tabulates them once counted."""
    overview, lengths = s.here(), s.here()
    constants: PerSection[Constants] = PerSection()
    piles: list[PileShape] = []
    for spec in specs:
        own = s.member(spec.id)
        segments: list[Segment] = []
        for number, part in enumerate(spec.segments, 1):
            place, section = own.member(part.id), project.section(part.section)
            c = constants.get(
                place,
                part.section,
                partial(derive_constants, section=section, stresses=place.working()),
            )
            length = place.working().given("piles.length", indexed("L", number), part)
            node = None
            if part.node_diameter is not None:
                node = place.working().given("piles.node_diameter", "D_n", part)
            segments.append(
                Segment(
                    part.id, part.section, length, segments[-1].bottom if segments else 0, c, node
                )
            )
        others = [x.section for x in segments if not isinstance(x.c.section, CastInPlace)]
        if spec.method == "cast_in_place" and others:
            own.doubt("doubt.not_cast", pile=spec.id, name=others[0])
        head = own.working().given("piles.head_depth", "z_h", spec)
        own = own.writing_to(lengths).working() if bool(piles) else own.writing_to(lengths)
        length = own.step("piles.L", "L", total(x.length for x in segments), "m", MECHANICS)
        tip = own.step("piles.tip_depth", "z_t", head + length, "m", MECHANICS)
        piles.append(PileShape(spec, profiles[spec.ground or ""], head, segments, length, tip))
    sections = {segment.section: segment.c for pile in piles for segment in pile.segments}
    _stress_table(overview, sections)
    _constants_table(overview, sections)
    tabulate_sections(overview, sections)
    return piles


def list_piles(s: Scope, piles: list[PileType]) -> None:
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
            rows.append(
                [
                    *whole,
                    ("piles.segment", position_name(x.id)),
                    ("piles.section", x.section),
                    ("piles.diameter", x.c.D),
                    x.node and ("piles.node_diameter", x.node),
                    length,
                ]
            )
            whole = [""] * len(whole)
    s.page.table(Text("piles.table"), rows)
