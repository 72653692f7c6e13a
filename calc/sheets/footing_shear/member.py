"""The footing's inputs, and the sections at which it is checked."""

from dataclasses import dataclass

from calc.tracing.expression import Symbol, indexed
from calc.tracing.scope import Scope
from calc.tracing.sources import SHIRATO
from calc.tracing.tables import Entry
from inputs.sheets.footing_shear import FACE_SECTION, FootingShear, Row
from inputs.text import Text


@dataclass(frozen=True)
class Section:
    name: str
    L: Symbol  # from the column face
    d: Symbol
    P: Symbol | None  # the row's reaction; None at h/2


@dataclass(frozen=True)
class Footing:
    b: Symbol
    d: Symbol
    Fc: Symbol
    pt: Symbol
    pt_top: Symbol | None
    fy: Symbol | None
    sections: list[Section]  # outward from the column
    cantilever: bool
    yields: bool

    @property
    def loads(self) -> list[tuple[Symbol, Symbol]]:
        """P and L of each row."""
        return [(x.P, x.L) for x in self.sections if x.P]


def _row(s: Scope, row: Row, number: int, d: Symbol) -> Section:
    s = s.member(row.id).working()
    return Section(
        row.id,
        L=s.given("footing.distance", indexed("L", number), row),
        P=s.given("footing.reaction", indexed("P", number), row),
        d=s.given("shear.d", indexed("d", number), row) if row.d else d,
    )


def read_footing(s: Scope, sheet: FootingShear) -> Footing:
    b = s.given("strength.b", "b", sheet)
    d = s.given("shear.d", "d", sheet)
    h = s.given("footing.h", "h", sheet) if sheet.h else None
    Fc = s.given("strength.Fc", "σ_ck", sheet)
    pt = s.given("shear.pt", "p_t", sheet)
    pt_top = s.given("footing.pt_top", "p_t′", sheet) if sheet.pt_top else None
    fy = s.given("ultimate.fry", "σ_sy", sheet.steel, "fy") if sheet.steel else None
    outward = sorted(sheet.rows, key=lambda row: row.distance)
    sections = [_row(s, row, number, d) for number, row in enumerate(outward, 1)]
    rows: list[list[Entry]] = []
    for number, x in enumerate(sections, 1):
        names = ("footing.number", str(number)), ("footing.row", x.name)
        values = ("footing.distance", x.L), ("footing.reaction", x.P), ("shear.d", x.d)
        rows.append([*names, *values])
    s.page.table(Text("footing.rows_table"), rows, Text("footing.rows_note"))
    if h and h.value / 2 <= sections[-1].L.value:
        face = s.member(FACE_SECTION)
        L = face.step("footing.face", "L_h", h / 2, "mm", SHIRATO.at("1"), key="distance")
        sections.append(Section(FACE_SECTION, L, d, None))
    elif h:
        s.page.note("footing.no_face_section")
    sections.sort(key=lambda x: x.L.value)
    cantilever = sheet.support == "cantilever"
    return Footing(b, d, Fc, pt, pt_top, fy, sections, cantilever, yields=sheet.flexural_yield)
