"""The `pile_section` sheet: one section's N–M, N–Q and M–φ, and checks of load points."""

from dataclasses import dataclass, field

from calc.section import figures
from calc.section.axial_checks import check_axial
from calc.section.bending import TERM_NAMES, AllowableBending
from calc.section.constants import Constants, derive_constants
from calc.section.proof import State
from calc.section.search import Demand, advice
from calc.section.shear import AllowableShear, CopitaShear, derive_shear_constants, span_ratio
from calc.section.skeleton import derive_skeleton
from calc.section.ultimate import Strength
from calc.sources import MECHANICS
from calc.tracing.expression import Symbol
from calc.tracing.figure import Figure
from calc.tracing.items import Cell, Check, Head, Number
from calc.tracing.trace import Scope
from inputs.project import Description
from inputs.sections import PHC, PRC, TERMS, Term
from inputs.sheets.pile_section import AxialCase, Load, PileSection
from inputs.text import Text

METHOD_NOTES = {"PHC": "section.method_PHC", "PRC": "section.method_PRC", "SC": "section.method_SC"}


@dataclass
class _Checked:
    """A load point, worked out of sight until it is known whether it governs."""

    load: Load
    work: Scope
    N: Symbol
    M: Symbol | None
    Q: Symbol | None
    Ma: Symbol | None = None
    Qa: Symbol | None = None
    Mu: Symbol | None = None
    checks: dict[str, Check] = field(default_factory=dict)


class _Sheet:
    def __init__(self, s: Scope, sheet: PileSection, c: Constants) -> None:
        self.s = s
        self.sheet = sheet
        self.c = c
        self.bending: dict[Term, AllowableBending] = {}
        self.shear: dict[Term, AllowableShear] = {}
        self.strength: Strength | None = None
        self.ultimate_states: dict[str, tuple[Symbol, State | None, Scope]] = {}

    def points(self, force: str) -> figures.DesignPoints:
        by_term = {term: [x for x in self.sheet.loads if x.term == term] for term in TERMS}
        return {
            term: ([x.N for x in loads], [abs(getattr(x, force) or 0) for x in loads])
            for term, loads in by_term.items()
        }

    def moment_interaction(self) -> None:
        s, section = self.s, self.c.section
        s.heading(2, "section.allowable_axial")
        s.say(METHOD_NOTES[section.type])
        self.bending = {term: AllowableBending(s, self.c, term) for term in TERMS}
        s.trace.headline += [self.bending["short"].Nmin, self.bending["short"].Nmax]
        if not (isinstance(section, PHC) and section.tendons is None):
            s.heading(2, "section.materials")
            s.say("section.materials_intro")
            self.strength = Strength(s, self.c)
        s.heading(2, "section.diagram")
        figures.moment_diagram(s, self.sheet.section, self.bending, self.points("M"), self.strength)
        self.corner_table()

    def corner_table(self) -> None:
        rows: list[list[Cell]] = []
        curves = [
            (
                Text("figure.allowable", term=TERM_NAMES[term]),
                b.Nmin,
                b.Nmax,
                b.state,
                b.prestress_force,
            )
            for term, b in self.bending.items()
        ]
        if strength := self.strength:
            curves.append(
                (Text("figure.ultimate"), strength.Nmin, strength.Nmax, strength.ultimate, 0)
            )
        for index, (name, least, greatest, state, shift) in enumerate(curves):
            middle: list[list[Cell]] = []
            if state is None:
                bending = self.bending[TERMS[index]]
                for point, N in (("corner.balanced", bending.balanced_force), ("corner.zero", 0.0)):
                    middle.append(
                        [Text(point), None, None, Number(N), Number(bending.moments(N)[0])]
                    )
            else:
                balanced = state.envelope.corners.N[1] / 1000 - shift
                for point, N in (("corner.balanced", balanced), ("corner.zero", 0.0)):
                    if state.envelope.holds((N + shift) * 1000):
                        x = state.envelope.solve((N + shift) * 1000)[0]
                        numbers = (x.strain[0], x.curvature[0] * 1000, N, x.M[0] / 1e6)
                        middle.append([Text(point), *map(Number, numbers)])
            middle.sort(key=lambda row: row[3].value if isinstance(row[3], Number) else 0)
            rows.append([name, Text("corner.tension"), None, None, least, Number(0)])
            rows += [["", *row] for row in middle]
            rows.append(["", Text("corner.compression"), None, None, greatest, Number(0)])
        heads = [Head(Text("corner.curve")), Head(Text("corner.point")), Head("", "ε_0")]
        heads += [Head("", "φ", "1/m"), Head("", "N", "kN"), Head("", "M", "kN*m")]
        self.s.table(Text("corner.table"), heads, rows, Text("corner.note"))

    def shear_interaction(self) -> None:
        s, sheet = self.s, self.sheet
        self.shear = {term: AllowableShear(bending) for term, bending in self.bending.items()}
        if isinstance(self.c.section, PRC):
            k = derive_shear_constants(s, self.c)
            if sheet.shear_span_ratio is not None:
                ratio = s.given("shear.shear_span_ratio", "M/(Q·d)", sheet)
            else:
                # Each load point uses its own ratio; the diagram is drawn for the least favourable.
                own = [
                    abs(x.M / x.Q) / k.d.value * 1000
                    for x in sheet.loads
                    if x.M and x.Q and x.term == "short"
                ]
                origin = sheet.origin("shear_span_ratio")
                ratio = s.datum(
                    "shear.shear_span_ratio", "M/(Q·d)", max(own, default=1), "", origin
                )
                s.note("section.ratio_default")
            self.shear["short"] = copita = CopitaShear(s, self.bending["short"], k, ratio)
            s.trace.headline.append(copita.derive_ends(s)[1])
        else:
            for term, shear in self.shear.items():
                s.heading(4, "section.shear_at_zero", term=TERM_NAMES[term])
                zero = s.step("section.no_axial_force", "N", 0, "kN", MECHANICS, key=f"N0_{term}")
                shear.at(s, zero, f"Qa0_{term}")
        figures.shear_diagram(s, sheet.section, self.shear, self.points("Q"))

    def _shear_for(self, s: Scope, point: _Checked) -> AllowableShear:
        shear = self.shear[point.load.term]
        if not (isinstance(shear, CopitaShear) and point.M and point.Q and point.Q.value):
            return shear
        if self.sheet.shear_span_ratio is None:
            return CopitaShear(s, shear.bending, shear.k, span_ratio(s, shear.k, point.M, point.Q))
        return shear

    def _work(self, load: Load, given: Scope) -> _Checked:
        given = given.member(load.id)
        s = given.tabulated()
        s.heading(3, "section.load_heading", name=load.id, term=TERM_NAMES[load.term])

        def force(label: str, name: str) -> Symbol | None:
            if getattr(load, name) is None:
                return None
            typed = given.given(label, name, load, name)
            if typed.value >= 0:
                return typed
            return s.step(label, f"|{name}|", abs(typed), typed.unit, MECHANICS, key=f"{name}_abs")

        N = given.given("force.N", "N", load)
        point = _Checked(load, s, N, force("force.M", "M"), force("force.Q", "Q"))
        bending, long = self.bending[load.term], load.term == "long"
        point.checks["axial"] = check_axial(s, bending, N, "axial", load.id)
        point.Ma = bending.at(s, N, "Ma")
        if point.M:
            label = "check.bending_long" if long else "check.bending_short"
            point.checks["bending"] = s.check(label, point.M, point.Ma, key="bending", case=load.id)
        point.Qa = self._shear_for(s, point).at(s, N, "Qa")
        if point.Q:
            label = "check.shear_long" if long else "check.shear_short"
            point.checks["shear"] = s.check(label, point.Q, point.Qa, key="shear", case=load.id)
        if self.strength:
            own = s.tabulated()
            state = self.strength.ultimate_state(own, N, full=True)
            self.ultimate_states[load.id] = (N, state, own)
            point.Mu = state.moment if state else None
        return point

    def _warn_of_longer_spans(self) -> None:
        shear, given = self.shear["short"], self.sheet.shear_span_ratio
        if isinstance(shear, CopitaShear) and given is not None:
            longer = [
                x.id
                for x in self.sheet.loads
                if x.term == "short"
                and x.M
                and x.Q
                and abs(x.M / x.Q) * 1000 > 1.01 * max(given, 1) * shear.k.d.value
            ]
            if longer:
                self.s.warn(
                    Text("section.ratio_exceeded", names=", ".join(longer[:10]), ratio=given)
                )

    def load_points(self) -> None:
        s = self.s
        points = [self._work(load, s.tabulated()) for load in self.sheet.loads]
        heads = [Head(Text("section.load")), Head(Text("term.heading")), Head("", "N", "kN")]
        heads += [Head("", "M", "kN*m"), Head("", "Q", "kN"), Head("", "M_a", "kN*m")]
        heads += [Head("", "Q_a", "kN"), Head("", "M_u", "kN*m")]
        heads += [Head(Text("book.ratio"), name) for name in ("N", "M", "Q")]
        values = s.trace.values
        rows = [
            [
                *(p.load.id, TERM_NAMES[p.load.term], p.N),
                *(values.get(f"{p.load.id}.{name}") for name in "MQ"),
                *(p.Ma, p.Qa, p.Mu),
                *(p.checks.get(kind) for kind in ("axial", "bending", "shear")),
            ]
            for p in points
        ]
        s.table(Text("section.loads_table"), heads, rows, Text("section.loads_note"))
        self._warn_of_longer_spans()
        governing = {
            max(group, key=lambda p: p.checks[kind].severity).load.id
            for term in TERMS
            for kind in ("axial", "bending", "shear")
            if (group := [p for p in points if p.load.term == term and kind in p.checks])
        }
        for point in points:
            if point.load.id in governing:
                s.add(point.work.group)
        if not all(check.ok for point in points for check in point.checks.values()):
            ratio = self.sheet.shear_span_ratio
            demands = [Demand(x.term, [x.N], x.M or 0, x.Q or 0, ratio) for x in self.sheet.loads]
            s.warn(advice(demands, self.c.D.value))
        curves = {case.id for case in self.sheet.moment_curvature}
        if first := next((name for name in self.ultimate_states if name not in curves), None):
            s.heading(3, "section.ultimate_heading", name=first)
            s.add(self.ultimate_states[first][2].group)

    def moment_curvature(self, case: AxialCase, full: bool) -> None:
        assert self.strength is not None
        s = self.s.member(case.id)
        s.heading(2, "section.curvature_heading", name=case.id, N=case.N)
        worked = self.ultimate_states.get(case.id)  # a load point of the same name and force
        N = worked[0] if worked else s.given("force.N", "N", case)
        capacity = self.strength.Nmin if N.value < 0 else self.strength.Nmax
        if not s.check("check.axial_ultimate", N, capacity, case=case.id).ok:
            s.note("skeleton.no_curve")
            return
        results = s.here()
        s.heading(3, "skeleton.crack")
        crack = s.here()
        s.heading(3, "skeleton.yield")
        yielding = s.here()
        s.heading(3, "skeleton.ultimate")
        if worked:
            s.add(worked[2].group)
        state = worked[1] if worked else self.strength.ultimate_state(s, N, full=False)
        assert state is not None
        skeleton = derive_skeleton(s, self.strength, N, state, crack, yielding, full)
        heads = [Head(Text("corner.point")), Head(Text("skeleton.limit")), Head("", "ε_0")]
        heads += [Head("", "φ", "1/m"), Head("", "M", "kN*m")]
        rows = [[p.name, p.limit, p.strain, p.curvature, p.moment] for p in skeleton.points]
        results.table(Text("skeleton.table", N=N), heads, rows, Text("skeleton.curve_note"))
        figures.curvature_diagram(results, skeleton, N)
        figures.strain_diagrams(results, self.strength, skeleton, N)
        s.trace.headline += [point.moment for point in skeleton.points]


def calculate(s: Scope, sheet: PileSection, project: Description) -> None:
    s.condition("section.condition_type")
    s.condition("section.condition_stresses")
    s.assume("assume.signs", "assume.plane_sections")
    s.leave_unchecked("unchecked.buckling", "unchecked.joints", "unchecked.ultimate_shear")
    s.heading(1, "section.constants_heading", name=sheet.section)
    drawing = s.here()
    c = derive_constants(s, project.section(sheet.section))
    panel = figures.section_drawing(c, sheet.section)
    drawing.add(Figure(Text("figure.section"), [panel], 62))
    work = _Sheet(s, sheet, c)
    s.heading(1, "section.NM_heading")
    work.moment_interaction()
    s.heading(1, "section.NQ_heading")
    work.shear_interaction()
    if sheet.loads:
        s.heading(1, "section.loads_heading")
        work.load_points()
    if sheet.moment_curvature:
        s.heading(1, "section.Mphi_heading")
    for index, case in enumerate(sheet.moment_curvature):
        work.moment_curvature(case, full=index == 0)
