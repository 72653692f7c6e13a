"""The `footing_shear` sheet: a section at every pile row."""

from dataclasses import dataclass, field

import numpy as np

from calc.sheets.demand import magnitude
from calc.sheets.footing_shear import capacity, figures
from calc.sheets.footing_shear.capacity import C_E, C_PT, LONGEST, SHORTEST, TAU_C, eq
from calc.sheets.tested import varied
from calc.tracing.expression import Constant, Symbol, minimum, total, unsigned
from calc.tracing.items import Cell, Check, Head
from calc.tracing.sources import MECHANICS, SHIRATO, SUPPLIED
from calc.tracing.sweep import sweep
from calc.tracing.trace import Scope
from inputs.project import Description
from inputs.sheets.footing_shear import FACE_SECTION, FootingShear
from inputs.text import Text

_SPAN = SHIRATO.at("3.2")
_WEAKEST_GRADE = Constant(295, "N/mm2")  # SD295


@dataclass
class _Section:
    name: str
    L: Symbol
    d: Symbol
    P: Symbol | None  # None at h/2
    a: Symbol | None = None
    ratio: Symbol | None = None
    gains: bool = False
    S: Symbol = field(init=False)
    Sc: Symbol = field(init=False)
    cdc: Symbol = field(init=False)
    Sdc: Symbol = field(init=False)
    check: Check = field(init=False)


class _Footing:
    def __init__(self, s: Scope, sheet: FootingShear) -> None:
        self.sheet = sheet
        self.b = s.given("strength.b", "b", sheet)
        self.d = s.given("shear.d", "d", sheet)
        self.h = s.given("footing.h", "h", sheet) if sheet.h else None
        self.Fc = s.given("strength.Fc", "σ_ck", sheet)
        self.pt = s.given("shear.pt", "p_t", sheet)
        self.pt_top = s.given("footing.pt_top", "p_t′", sheet) if sheet.pt_top else None
        self.fy = sheet.steel and s.given("ultimate.fry", "σ_sy", sheet.steel, "fy")
        self.rows = []
        for number, row in enumerate(sorted(sheet.rows, key=lambda row: row.distance), 1):
            own = s.member(row.id).tabulated()
            L, P = (
                own.given("footing.distance", f"L_{number}", row),
                own.given("footing.reaction", f"P_{number}", row),
            )
            d = own.given("shear.d", f"d_{number}", row) if row.d else self.d
            self.rows.append(_Section(row.id, L, d, P))
        heads = [
            Head(Text("footing.number")),
            Head(Text("footing.row")),
            Head(Text("footing.distance"), "L", "mm"),
        ]
        heads += [Head(Text("footing.reaction"), "P", "kN"), Head(Text("shear.d"), "d", "mm")]
        cells: list[list[Cell]] = [
            [str(i), x.name, x.L, x.P, x.d] for i, x in enumerate(self.rows, 1)
        ]
        s.table(Text("footing.rows_table"), heads, cells, Text("footing.rows_note"))
        self.sections = list(self.rows)
        if self.h and self.h.value / 2 <= self.rows[-1].L.value:
            L = s.member(FACE_SECTION).step(
                "footing.face", "L_h", self.h / 2, "mm", SHIRATO.at("1"), key="distance"
            )
            self.sections.append(_Section(FACE_SECTION, L, self.d, None))
            self.sections.sort(key=lambda section: section.L.value)
        elif self.h:
            s.note("footing.no_face_section")

    def materials(self, s: Scope) -> None:
        for lookup, argument in ((TAU_C, self.Fc), (C_E, self.d), (C_PT, self.pt)):
            lookup.show(s, argument)
        self.tau_c, self.cpt = TAU_C.read(s, self.Fc), C_PT.read(s, self.pt)
        s.condition("footing.condition_concrete", self.Fc, 21 <= round(self.Fc.value, 6) <= 40)
        s.condition("footing.condition_steel", self.pt, self.pt.value >= 0.1)
        deepest = max((x.d for x in self.sections), key=lambda d: d.value)
        width = s.step("footing.width_ratio", "b/d", self.b / deepest, "", SHIRATO.at("2.3"))
        s.condition("footing.condition_width", width, width.value >= 0.4)
        varied(s, "footing.condition_heavy_steel", self.pt, 0, 3)
        if self.fy:
            varied(s, "footing.condition_grade", self.fy, 0, 490)
        self.cpt_top = None
        if self.pt_top:
            self.cpt_top = C_PT.read(s.part("top"), self.pt_top)
            self.cpt_top.notation, self.cpt_top.label = "c_pt′", Text("footing.cpt_top")
            varied(s, "footing.condition_top_steel", self.pt_top, 0.1, 3)
        elif pulling := [row.id for row in self.sheet.rows if row.reaction < 0]:
            s.doubt("doubt.top_steel", names=pulling, pt=self.pt)

    def _moment_at(self, place: float) -> float:
        """Positive where the steel of `pt` is in tension."""
        if self.sheet.support == "simple":
            return sum(row.reaction * min(row.distance, place) for row in self.sheet.rows)
        return sum(row.reaction * max(row.distance - place, 0) for row in self.sheet.rows)

    def _steel_factor(self, s: Scope, x: _Section) -> Symbol:
        """cpt of whichever face is in tension between the column and the section."""
        places = [0, *(other.L.value for other in self.sections if other.L.value <= x.L.value)]
        moments = [self._moment_at(place) for place in places]
        if self.cpt_top is None or min(moments) >= 0:
            return self.cpt
        if max(moments) <= 0:
            s.note("footing.top_in_tension")
            return self.cpt_top
        lesser, note = minimum(self.cpt, self.cpt_top), Text("footing.both_in_tension")
        return s.step("footing.cpt", "c_pt,min", lesser, "", SUPPLIED, note=note)

    def _doubt_grade(self, s: Scope, x: _Section) -> None:
        """With no steel given, the gain stands only if the weakest grade would not yield."""
        if self.fy or not x.a or x.cdc.value <= 1:
            return
        work = s.part("SD295")
        work.say("footing.weakest_grade")
        As = work.step("footing.As", "A_s", self.pt * self.b * x.d, "mm2", MECHANICS)
        Pmu = capacity.flexural_load(work, As, _WEAKEST_GRADE, self.Fc, self.b, x.d, x.a)
        if x.S.value > Pmu.value:
            s.doubt("doubt.steel_grade", name=x.name, S=x.S, Pmu=Pmu)

    def _doubt_area(self, s: Scope, area: Symbol) -> None:
        by_ratio = [self.sheet.pt / 100 * self.b.value * x.d.value for x in self.sections]
        by_ratio.append(self.sheet.pt / 100 * self.b.value * self.d.value)
        if not 0.9 * min(by_ratio) <= area.value <= 1.1 * max(by_ratio):
            s.doubt("doubt.steel_area", area=area, pt=self.pt, expected=by_ratio[-1])

    def _span(self, s: Scope, x: _Section) -> Text | None:
        """Sets the section's shear and span. Returns why the arch may not be counted, if so."""
        loads = [(row.P, row.L) for row in self.rows if row.P]
        outer = [(P, L) for P, L in loads if L.value >= x.L.value]
        x.S = S = s.step("footing.S", "S", total(P for P, _ in outer), "kN", MECHANICS)
        cantilever = self.sheet.support == "cantilever"
        if any(P.value < 0 for P, _ in (outer if cantilever else loads)):
            return Text("footing.uplift")
        if S.value == 0:
            return Text("footing.no_shear")
        if cantilever:
            moments = [P * (L - x.L) for P, L in outer if L.value > x.L.value]
        else:
            moments = [P * (L if L.value < x.L.value else x.L) for P, L in loads]
        M = s.step("footing.M", "M", total(moments), "kN*m", MECHANICS)
        x.a = s.step(
            "footing.a",
            "a",
            x.L + M / S if cantilever else M / S,
            "mm",
            _SPAN if cantilever else eq(20),
        )
        x.ratio = s.step("footing.span_ratio", "a/d", x.a / x.d, "", eq(11))
        s.condition("footing.condition_span", x.ratio, SHORTEST <= x.ratio.value <= LONGEST)
        return Text("footing.yields") if self.sheet.flexural_yield else None

    def check(self, s: Scope, x: _Section, gamma: Symbol) -> None:
        barred = self._span(s, x)
        ce, cpt = C_E.read(s, x.d), self._steel_factor(s, x)
        x.Sc = s.step("footing.Sc", "S_c", ce * cpt * self.tau_c * self.b * x.d, "kN", eq("I.1"))
        if barred or x.ratio is None:
            x.cdc = s.step("footing.cdc", "c_dc", 1, "", SUPPLIED, note=barred)
        else:
            x.cdc, x.gains = capacity.arch_factor(s, x.ratio), True
        x.Sdc = s.step("footing.Sdc", "S_dc", gamma * x.cdc * x.Sc, "kN", eq("11, 13"))
        x.S = magnitude(s, x.S)
        x.check = s.check("check.shear", x.S, x.Sdc, case=x.name)
        self._doubt_grade(s, x)

    def _other_span(self, s: Scope, x: _Section, a: Symbol) -> Symbol:
        if not x.gains:
            return x.cdc
        return capacity.arch_factor(s, s.step("footing.span_ratio", "a/d", a / x.d, "", _SPAN))

    def compare(self, s: Scope, gamma: Symbol) -> None:
        s.say("footing.compare_intro")
        overview, rows, shares = s.here(), list[list[Cell]](), list[Symbol]()
        governing = max(self.sections, key=lambda x: (x.P is not None, x.check.severity))
        s.heading(3, "footing.section_heading", name=governing.name)
        steel = self.sheet.steel
        typed_area = s.given("footing.As", "A_s", steel, "area") if steel and steel.area else None
        if typed_area:
            self._doubt_area(s, typed_area)
        for x in self.sections:
            own = s.member(x.name).tabulated(x is not governing)
            old = gamma * self._other_span(own.part("1996"), x, self.rows[-1].L) * x.Sc
            row: list[Cell] = [
                x.name,
                x.S,
                x.Sdc,
                own.step("footing.Sdc_1996", "S_dc,96", old, "kN", _SPAN),
            ]
            row.append(x.a and capacity.jsce_capacity(own, self.Fc, self.pt, self.b, x.d, x.a))
            if x.P:
                single = self._other_span(own.part("sum"), x, x.L) * x.Sc
                alone = own.step("footing.Sdc_alone", "S̄_dc", single, "kN", SHIRATO.at("3.3"))
                load = unsigned(x.P)
                shares.append(
                    own.step(
                        "footing.y", f"y_{len(shares) + 1}", load / alone, "", SHIRATO.at("3.3")
                    )
                )
            row += [alone, shares[-1]] if x.P else [None, None]
            if self.fy and x.a:
                As = typed_area or own.step(
                    "footing.As", "A_s", self.pt * self.b * x.d, "mm2", MECHANICS
                )
                row.append(
                    Pmu := capacity.flexural_load(own, As, self.fy, self.Fc, self.b, x.d, x.a)
                )
                if x.cdc.value > 1:
                    own.condition("footing.condition_no_yield", Pmu, x.S.value <= Pmu.value)
            rows.append(row + [None] * (bool(self.fy) and not x.a))
        heads = [
            Head(Text("footing.section")),
            Head("", "S", "kN"),
            Head(Text("footing.proposed"), "S_dc", "kN"),
        ]
        heads += [
            Head(Text("footing.rule_1996"), "S_dc,96", "kN"),
            Head(Text("footing.jsce"), "S_JSCE", "kN"),
        ]
        heads += [Head("", "S̄_dc", "kN"), Head("", "y")] + [Head("", "P_mu", "kN")] * bool(self.fy)
        overview.table(Text("footing.compare_table"), heads, rows)
        s.heading(3, "footing.jsce_sum")
        s.step(
            "footing.jsce_sum",
            "Σy",
            total(shares),
            "",
            SHIRATO.at("3.3"),
            note=Text("footing.note_sum"),
        )


def _plotted(x: _Section) -> figures.Plotted:
    span, ratio = (x.a.value / 1000, x.ratio.value) if x.a and x.ratio else (None, None)
    return figures.Plotted(
        x.name, x.L.value / 1000, x.P, span, ratio, x.cdc.value, x.S.value, x.Sdc.value
    )


def calculate(s: Scope, sheet: FootingShear, project: Description) -> None:
    cantilever = sheet.support == "cantilever"
    s.condition("footing.condition_member")
    s.condition("footing.condition_piles")
    if sheet.steel is None and not sheet.flexural_yield:
        s.condition("footing.condition_elastic")
    s.assume("assume.footing_tables")
    s.leave_unchecked("unchecked.flexure", "unchecked.punching", "unchecked.stirrups")
    s.heading(1, "strength.inputs")
    support = Text("footing.cantilever" if cantilever else "footing.simple")
    s.say(
        "footing.support_is",
        support=support
        if "support" in sheet.model_fields_set
        else Text("book.as_default", value=support),
    )
    drawing = s.here()
    footing = _Footing(s, sheet)
    s.heading(1, "footing.factors_heading")
    footing.materials(s)
    gamma = capacity.reliability_factor(s, sheet)
    varied(s, "footing.condition_gamma", gamma, 0, max(capacity.PUBLISHED_GAMMA.values()))

    s.heading(1, "footing.sections_heading")
    overview = s.here()
    for x in footing.sections:
        s.heading(2, "footing.section_heading", name=x.name)
        footing.check(s.member(x.name), x, gamma)
    heads = [
        Head(Text("footing.section")),
        Head("", "L", "mm"),
        Head("", "a", "mm"),
        Head("", "a/d"),
        Head("", "c_dc"),
    ]
    heads += [
        Head("", "S_c", "kN"),
        Head("", "S_dc", "kN"),
        Head("", "S", "kN"),
        Head(Text("book.ratio")),
    ]
    rows = [[x.name, x.L, x.a, x.ratio, x.cdc, x.Sc, x.Sdc, x.S, x.check] for x in footing.sections]
    overview.table(Text("footing.sections_table"), heads, rows)

    plotted = [_plotted(x) for x in footing.sections]
    drawing.add(figures.drawing(plotted, sheet.d / 1000, sheet.h and sheet.h / 1000, cantilever))
    scratch, ratios = Scope.scratch(), np.linspace(SHORTEST, LONGEST, 60)
    variable = scratch.variable("")
    factor = scratch.step("footing.cdc", "", capacity.factor_formula(variable), "", eq(11))
    overview.add(figures.factor_diagram(plotted, ratios, sweep(factor, {variable: ratios})))
    overview.add(figures.shear_diagram(plotted))
    s.heading(1, "footing.compare_heading")
    footing.compare(s, gamma)
