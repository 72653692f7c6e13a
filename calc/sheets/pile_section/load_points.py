"""Load points: all in a table, the governing ones in full."""

from dataclasses import dataclass, field

from calc.section.axial_checks import check_axial
from calc.section.bending import TERM_NAMES
from calc.section.figures import DesignPoints
from calc.section.proof import State
from calc.section.search import Demand, advice
from calc.section.shear import AllowableShear, CopitaShear, span_ratio
from calc.section.ultimate import Strength
from calc.sheets.demand import magnitude
from calc.sheets.pile_section.slips import doubt_forces, doubt_span_ratio
from calc.tracing.expression import Symbol
from calc.tracing.items import Check, Head
from calc.tracing.trace import Scope
from inputs.sections.precast import TERMS, Term
from inputs.sheets.pile_section import Load, PileSection
from inputs.text import Text

_KINDS = ("axial", "bending", "shear")


@dataclass
class LoadPoint:
    """Worked out of sight until it is known whether it governs."""

    load: Load
    work: Scope
    ultimate_work: Scope
    N: Symbol
    M: Symbol | None
    Q: Symbol | None
    Ma: Symbol | None = None
    Qa: Symbol | None = None
    ultimate: State | None = None
    checks: dict[str, Check] = field(default_factory=dict)

    @property
    def span(self) -> float:
        """M/Q in mm, for a short-term point that has both."""
        if self.load.term == "short" and self.M and self.Q and self.Q.value:
            return 1000 * abs(self.M.value / self.Q.value)
        return 0.0


def read_points(s: Scope, sheet: PileSection) -> list[LoadPoint]:
    points = []
    for load in sheet.loads:
        given = s.member(load.id).tabulated()
        N = given.given("force.N", "N", load)
        M = None if load.M is None else given.given("force.M", "M", load)
        Q = None if load.Q is None else given.given("force.Q", "Q", load)
        points.append(LoadPoint(load, given.tabulated(), given.tabulated(), N, M, Q))
    return points


def plotted(points: list[LoadPoint], force: str) -> DesignPoints:
    by_term = {term: [p.load for p in points if p.load.term == term] for term in TERMS}
    return {
        term: ([x.N for x in loads], [abs(getattr(x, force) or 0) for x in loads])
        for term, loads in by_term.items()
    }


def _work(point: LoadPoint, shear: AllowableShear, own_ratio: bool) -> None:
    s, name, long = point.work, point.load.id, point.load.term == "long"
    s.heading(3, "section.load_heading", name=name, term=TERM_NAMES[point.load.term])
    M, Q = (force and magnitude(s, force) for force in (point.M, point.Q))
    point.checks["axial"] = check_axial(s, shear.bending, point.N, "axial", name)
    point.Ma = shear.bending.at(s, point.N, "Ma")
    if M:
        label = "check.bending_long" if long else "check.bending_short"
        point.checks["bending"] = s.check(label, M, point.Ma, key="bending", case=name)
    if own_ratio and isinstance(shear, CopitaShear) and M and Q and Q.value:
        shear = CopitaShear(s, shear.bending, shear.k, span_ratio(s, shear.k, M, Q))
    point.Qa = shear.at(s, point.N, "Qa")
    if Q:
        label = "check.shear_long" if long else "check.shear_short"
        point.checks["shear"] = s.check(label, Q, point.Qa, key="shear", case=name)


def _table(s: Scope, points: list[LoadPoint]) -> None:
    heads = [Head(Text("section.load")), Head(Text("term.heading")), Head("", "N", "kN")]
    heads += [Head("", "M", "kN*m"), Head("", "Q", "kN"), Head("", "M_a", "kN*m")]
    heads += [Head("", "Q_a", "kN"), Head("", "M_u", "kN*m")]
    heads += [Head(Text("book.ratio"), name) for name in "NMQ"]
    rows = [
        [
            *(p.load.id, TERM_NAMES[p.load.term], p.N, p.M, p.Q, p.Ma, p.Qa),
            p.ultimate.moment if p.ultimate else None,
            *(p.checks.get(kind) for kind in _KINDS),
        ]
        for p in points
    ]
    s.table(Text("section.loads_table"), heads, rows, Text("section.loads_note"))


def check_points(
    s: Scope,
    sheet: PileSection,
    points: list[LoadPoint],
    shear: dict[Term, AllowableShear],
    strength: Strength | None,
) -> None:
    given_ratio, short = sheet.shear_span_ratio, shear["short"]
    for point in points:
        _work(point, shear[point.load.term], own_ratio=given_ratio is None)
        if strength:
            point.ultimate = strength.ultimate_state(point.ultimate_work, point.N)
    _table(s, points)
    longer = set[str]()
    if isinstance(short, CopitaShear) and given_ratio is not None:
        longer = {load.id for load in doubt_span_ratio(s, sheet, given_ratio, short.k.d.value)}
    doubt_forces(s, sheet, short.c.section)
    if not all(check.ok for point in points for check in point.checks.values()):
        demands = [
            Demand(x.term, [x.N], x.M or 0, x.Q or 0, None if x.id in longer else given_ratio)
            for x in sheet.loads
        ]
        s.remark(advice(demands, short.c.D.value))
    governing = {
        max(group, key=lambda p: p.checks[kind].severity).load.id
        for term in TERMS
        for kind in _KINDS
        if (group := [p for p in points if p.load.term == term and kind in p.checks])
    }
    for point in points:
        if point.load.id in governing:
            s.add(point.work.group)
    curves = {case.id for case in sheet.moment_curvature}
    if first := next((p for p in points if p.ultimate and p.load.id not in curves), None):
        s.heading(3, "section.ultimate_heading", name=first.load.id)
        s.add(first.ultimate_work.group)
