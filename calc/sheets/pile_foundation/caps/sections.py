"""A cap's section at the column's face, and the piles beyond it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from calc.section.concrete import bar_stress
from calc.sheets.pile_foundation.conditions.caps import CapShape
from calc.tracing.expression import Symbol, indexed
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS, RC_STANDARD, SS7
from calc.tracing.tables import Entry
from inputs.sections.bars import BAR_AREAS, BAR_PERIMETERS, count_and_size
from inputs.sections.precast import Term
from inputs.sheets.pile_foundation.caps import CapBars
from inputs.sheets.pile_foundation.lateral import Direction
from inputs.text import Text


@dataclass(frozen=True, eq=False)
class Overhang:
    """The part of a cap beyond one face of its column."""

    side: int
    levers: Mapping[int, Symbol]  # from the face, by the pile's index


def overhangs(
    s: Scope, cap: CapShape, axis: Direction, rows: list[list[Entry]]
) -> Iterator[Overhang]:
    """Those that hold a pile's centre. Adds each row of piles to `rows`."""
    offsets = [round(x, 1) for x in cap.spec.offsets(axis)]
    face, levers = cap.column[axis].value / 2, {}
    for i, size in enumerate(sorted({abs(x) for x in offsets if abs(x) > face}), 1):
        own, origin = s.working().part(f"row{i}"), cap.spec.origin("piles")
        x = own.datum("caps.offset", indexed("x_F", i), size, "mm", origin)
        levers[size] = own.step(
            "caps.lever", indexed("l_c", i), x - cap.column[axis] / 2, "mm", MECHANICS
        )
        counts = [str(offsets.count(side * size)) for side in (-1, 1)]
        piles = "caps.row_piles", " / ".join(counts)
        rows.append([("caps.mark", cap.mark), ("caps.axis", axis.upper()), piles, x, levers[size]])
    for side in (1, -1):
        if beyond := {i: levers[side * x] for i, x in enumerate(offsets) if side * x > face}:
            yield Overhang(side, beyond)


@dataclass(frozen=True, eq=False)
class Section:
    """With the bars that run along `axis`, at the bottom or at the top."""

    cap: CapShape
    axis: Direction
    top: bool
    bars: CapBars
    dt: Symbol
    d: Symbol
    j: Symbol
    area: Symbol
    perimeter: Symbol
    row: list[Entry]

    @property
    def b(self) -> Symbol:
        return self.cap.widths["y" if self.axis == "x" else "x"]

    @property
    def name(self) -> Text:
        return section_name(self.cap, self.axis, self.top)

    def allowable(self, s: Scope, term: Term) -> Symbol:
        stress = bar_stress(self.bars.grade, count_and_size(self.bars.bars)[1], term)
        return s.step("caps.ft", "f_t,F", stress, "N/mm2", RC_STANDARD, key=f"ft_{term}")


def section_name(cap: CapShape, axis: Direction, top: bool) -> Text:
    return Text("caps.top" if top else "caps.bottom", cap=cap.mark, axis=axis.upper())


def section_of(s: Scope, cap: CapShape, axis: Direction, top: bool, bars: CapBars) -> Section:
    (number, size), typed, given = count_and_size(bars.bars), bars.origin("bars"), s.working()
    count = given.datum("caps.bar_count", "n_F", number, "", typed)
    each = given.datum("caps.bar_area", "a_F", BAR_AREAS[size], "mm2", typed)
    around = given.datum("caps.bar_perimeter", "u_F", BAR_PERIMETERS[size], "mm", typed)
    dt, s = given.given("caps.dt", "d_t,F", bars), s.example("section of a cap")
    note = section_name(cap, axis, top)
    d = s.step("caps.d", "d_F", cap.depth - cap.embedment - dt, "mm", SS7, note=note)
    j = s.step("caps.j", "j_F", 7 * d / 8, "mm", RC_STANDARD)
    area = s.step("caps.at", "a_t,F", count * each, "mm2", MECHANICS)
    perimeter = s.step("caps.perimeter", "ψ_F", count * around, "mm", MECHANICS)
    row: list[Entry] = [("caps.section", note), ("caps.bars", f"D{size} ({bars.grade})")]
    row += [count, each, around, dt, d, j, area, perimeter]
    return Section(cap, axis, top, bars, dt, d, j, area, perimeter, row)
