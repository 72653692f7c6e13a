"""Load points: all in a table, the governing ones in full."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from calc.section.advice import advice
from calc.section.bending import TERM_NAMES
from calc.section.figures import DesignPoints, Governing
from calc.section.proof import State
from calc.section.search import Demand
from calc.section.shear import AllowableShear, CopitaShear, span_ratio
from calc.section.ultimate import Strength
from calc.sheets.demand import magnitude
from calc.sheets.pile_section.doubts import doubt_forces, doubt_span_ratio
from calc.tracing.expression import Symbol, unsigned
from calc.tracing.items import Check, Head
from calc.tracing.scope import Scope
from calc.tracing.tables import Entry
from inputs.sections.kinds import Section
from inputs.sections.precast import TERMS, Term
from inputs.sheets.pile_section import Load, PileSection
from inputs.text import Text

_KINDS = ("axial", "bending", "shear")


@dataclass
class LoadPoint:
    """Worked out of sight until it is known whether it governs."""

    load: Load
    work: dict[str, Scope]  # for each kind of check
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
        given = s.member(load.id).working()
        N = given.given("force.N", "N", load)
        M = None if load.M is None else given.given("force.M", "M", load)
        Q = None if load.Q is None else given.given("force.Q", "Q", load)
        work = {kind: given.working() for kind in _KINDS}
        points.append(LoadPoint(load, work, given.working(), N, M, Q))
    return points


def plotted(points: list[LoadPoint], force: str) -> DesignPoints:
    by_term = {term: [p.load for p in points if p.load.term == term] for term in TERMS}
    return {
        term: ([x.N for x in loads], [abs(getattr(x, force) or 0) for x in loads])
        for term, loads in by_term.items()
    }


def _worst(points: list[LoadPoint], kind: str) -> LoadPoint | None:
    checked = [point for point in points if kind in point.checks]
    return max(checked, key=lambda point: point.checks[kind].severity, default=None)


def governing(points: list[LoadPoint], kind: str) -> Governing | None:
    if (worst := _worst(points, kind)) is None:
        return None
    case = Text("section.load_case", name=worst.load.id, term=TERM_NAMES[worst.load.term])
    return Governing.of(replace(worst.checks[kind], case=case), worst.N)


def _work(point: LoadPoint, shear: AllowableShear, own_ratio: bool) -> None:
    name, long = point.load.id, point.load.term == "long"
    if point.N.value < 0:
        label, limit = "check.tension_long" if long else "check.tension_short", shear.bending.Nmin
    else:
        label = "check.compression_long" if long else "check.compression_short"
        limit = shear.bending.Nmax
    point.checks["axial"] = point.work["axial"].check(label, point.N, limit, key="axial", case=name)
    s = point.work["bending"]
    M = point.M and magnitude(s, point.M)
    point.Ma = shear.bending.at(s, point.N, "Ma")
    if M:
        label = "check.bending_long" if long else "check.bending_short"
        point.checks["bending"] = s.check(label, M, point.Ma, key="bending", case=name)
    s = point.work["shear"]
    Q = point.Q and magnitude(s, point.Q)
    if own_ratio and isinstance(shear, CopitaShear) and point.M and Q and Q.value:
        ratio = span_ratio(s, shear.k, unsigned(point.M), Q)
        shear = CopitaShear(s, shear.bending, shear.k, ratio)
    point.Qa = shear.at(s, point.N, "Qa")
    if Q:
        label = "check.shear_long" if long else "check.shear_short"
        point.checks["shear"] = s.check(label, Q, point.Qa, key="shear", case=name)


def _row(p: LoadPoint) -> list[Entry]:
    return [
        ("section.load", p.load.id),
        ("term.heading", TERM_NAMES[p.load.term]),
        *(p.N, p.M, p.Q, p.Ma),
        p.Qa and (Head("", "Q_a"), p.Qa),
        p.ultimate.moment if p.ultimate else None,
        *(
            (Head(Text("book.ratio"), force), p.checks[kind]) if kind in p.checks else None
            for kind, force in zip(_KINDS, "NMQ", strict=True)
        ),
    ]


def _show_governing(s: Scope, points: list[LoadPoint]) -> None:
    """Each check of each term once. A capacity that nothing is checked against is routine."""
    shown: dict[str, list[str]] = {}
    unchecked: list[tuple[LoadPoint, str]] = []
    for term in TERMS:
        group = [point for point in points if point.load.term == term]
        for kind in _KINDS if group else ():
            if worst := _worst(group, kind):
                shown.setdefault(worst.load.id, []).append(kind)
            else:
                unchecked.append((group[0], kind))
    for point in points:
        if kinds := shown.get(point.load.id):
            name, term = point.load.id, point.load.term
            s.page.heading(3, "section.load_heading", name=name, term=TERM_NAMES[term])
            for kind in kinds:
                s.page.add(point.work[kind].group)
    for point, kind in unchecked:
        what = Text("bending.Ma" if kind == "bending" else "shear.Qa")
        routine = s.page.routine("section.capacity_at", name=point.load.id, what=what)
        routine.add(point.work[kind].group)


def check_points(
    s: Scope,
    sheet: PileSection,
    points: list[LoadPoint],
    shear: dict[Term, AllowableShear],
    strength: Strength | None,
    own: Mapping[str, Section],
) -> None:
    given_ratio, short = sheet.shear_span_ratio, shear["short"]
    for term in TERMS:
        shear[term].bending.foresee(point.N for point in points if point.load.term == term)
    if strength:
        strength.ultimate.envelope.foresee([point.N.value * 1000 for point in points])
    for point in points:
        _work(point, shear[point.load.term], own_ratio=given_ratio is None)
        if strength:
            point.ultimate = strength.ultimate_state(point.ultimate_work, point.N)
    s.page.table(Text("section.loads_table"), [_row(p) for p in points], Text("section.loads_note"))
    longer = set[str]()
    if isinstance(short, CopitaShear) and given_ratio is not None:
        longer = {load.id for load in doubt_span_ratio(s, sheet, given_ratio, short.k.d.value)}
    doubt_forces(s, sheet, short.c.section)
    if not all(check.ok for point in points for check in point.checks.values()):
        demands = [
            Demand(x.term, [x.N], x.M or 0, x.Q or 0, None if x.id in longer else given_ratio)
            for x in sheet.loads
        ]
        s.page.remark(advice(demands, short.c.section, own))
    _show_governing(s, points)
    curves = {case.id for case in sheet.moment_curvature}
    if first := next((p for p in points if p.ultimate and p.load.id not in curves), None):
        routine = s.page.routine("section.ultimate_heading", name=first.load.id)
        routine.add(first.ultimate_work.group)
