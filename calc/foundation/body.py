"""Checks of the pile body: each segment at the least and the greatest axial force."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from calc.foundation.loads import AxialLoads, Case
from calc.foundation.piles import PerSection, PileType, Segment
from calc.pile_section import METHOD_NOTES
from calc.roots import Array
from calc.section import figures
from calc.section.axial_checks import check_axial
from calc.section.bending import AllowableBending
from calc.section.search import Demand, advice
from calc.section.shear import (
    AllowableShear,
    CopitaShear,
    ShearConstants,
    derive_shear_constants,
    span_ratio,
)
from calc.sources import MECHANICS
from calc.tracing.expression import Symbol
from calc.tracing.items import Cell, Check, Head, Number
from calc.tracing.trace import Scope
from inputs.sections import PRC, TERMS, Term
from inputs.text import Text


@dataclass
class Body:
    """One segment of one pile type, with its forces and what it can carry."""

    pile: PileType
    segment: Segment
    loads: AxialLoads
    M: Symbol | None
    Q: Symbol | None
    bending: dict[Term, AllowableBending] = field(default_factory=dict)
    shear: AllowableShear | None = None
    checks: list[Check] = field(default_factory=list)

    @property
    def name(self) -> str:
        return f"{self.pile.id} {self.segment.id}"

    @property
    def title(self) -> str:
        return f"{self.name} ({self.segment.section})"

    def scope(self, s: Scope) -> Scope:
        return s.member(self.pile.id).member(self.segment.id)

    def points(self, force: Symbol | None) -> figures.DesignPoints:
        long, short = (self.loads.values(term) for term in TERMS)
        return {
            "long": (long, 0 * long),
            "short": (short, 0 * short + (force.value if force else 0)),
        }


def _cases(
    s: Scope, body: Body, capacities: Callable[[Array], Array], name: str
) -> dict[str, Case]:
    """Both ends of the short-term range, and the force between them if it is worse than either."""
    loads = body.loads
    cases = {"min": loads.least("short"), "max": loads.greatest("short")}
    forces = loads.possible("short")
    found = np.nan_to_num(capacities(forces))
    worst = int(found.argmin())
    if found[worst] < min(found[forces.argmin()], found[forces.argmax()]) * (1 - 1e-6):
        if loads.columns:
            cases["worst"] = loads.cases["short"][worst]
        else:
            heads = [Head("", "N", "kN"), Head("", name)]
            rows = [
                [Number(forces[i]), Number(found[i])]
                for i in sorted(
                    {0, max(worst - 1, 0), worst, min(worst + 1, len(forces) - 1), len(forces) - 1}
                )
            ]
            table = s.table(Text("body.between_table"), heads, rows)
            ends = [case.N for case in cases.values()]
            N = s.solved(
                "body.N_worst",
                "N_3",
                forces[worst],
                "kN",
                MECHANICS,
                table,
                ends,
                key=f"N_worst_{name[0]}",
            )
            cases["worst"] = Case(N)
    return cases


_CASE_HEADINGS = {"min": "body.at_least", "max": "body.at_greatest", "worst": "body.at_worst"}


def _worked(
    s: Scope, body: Body, cases: dict[str, Case], derive: Callable[[Symbol, str], Symbol | None],
    label: str, demand: Symbol,
) -> list[tuple[Case, Symbol | None]]:  # fmt: skip
    """Derives the capacity in each case and checks the demand against the least."""
    found = []
    for name, case in cases.items():
        s.heading(
            4,
            _CASE_HEADINGS[name],
            N=case.N,
            column=case.column and Text("body.of_column", column=case.column),
        )
        found.append((case, derive(case.N, name)))
    case, least = min(found, key=lambda pair: -1 if pair[1] is None else pair[1].value)
    body.checks.append(s.check(label, demand, least, case=case.described(body.name)))
    return found


def _case_rows(
    body: Body, demand: Symbol, found: list[tuple[Case, Symbol | None]]
) -> list[list[Cell]]:
    rows: list[list[Cell]] = []
    for case, capacity in found:
        ratio = Check("", Text(""), demand.value, capacity and capacity.value, demand.unit)
        rows.append(
            [body.name, body.segment.section, case.column or None, case.N, demand, capacity, ratio]
        )
    return rows


def _case_table(
    s: Scope, caption: Text, demand: Head, capacity: Head, rows: list[list[Cell]]
) -> None:
    heads = [Head(Text("piles.segment")), Head(Text("piles.section")), Head(Text("loads.column"))]
    heads += [Head("", "N", "kN"), demand, capacity, Head(Text("book.ratio"))]
    if not any(row[2] for row in rows):
        heads, rows = heads[:2] + heads[3:], [row[:2] + row[3:] for row in rows]
    s.table(caption, heads, rows)


def _both_terms(s: Scope, segment: Segment) -> dict[Term, AllowableBending]:
    return {term: AllowableBending(s, segment.c, term) for term in TERMS}


def check_stresses(s: Scope, bodies: list[Body]) -> None:
    for kind in dict.fromkeys(body.segment.c.section.type for body in bodies):
        s.say(METHOD_NOTES[kind])
    overview, rows, full = s.here(), list[list[Cell]](), True
    ranges: PerSection[dict[Term, AllowableBending]] = PerSection()
    for body in bodies:
        own = body.scope(s)
        s.heading(3, "body.heading", name=body.title)
        body.bending = ranges.get(
            own, body.segment.section, partial(_both_terms, segment=body.segment)
        )
        for term, bending in body.bending.items():
            for kind, case in (
                ("compression", body.loads.greatest(term)),
                ("tension", body.loads.least(term)),
            ):
                if (case.N.value < 0) == (kind == "tension"):
                    body.checks.append(
                        check_axial(
                            own, bending, case.N, f"{kind}_{term}", case.described(body.name)
                        )
                    )
        if body.M:
            short = body.bending["short"]

            def derive(
                N: Symbol,
                name: str,
                own: Scope = own,
                short: AllowableBending = short,
                full: bool = full,
            ) -> Symbol | None:
                return short.at(own, N, f"Ma_at_{name}", full and name == "min")

            found = _worked(
                own,
                body,
                _cases(own, body, short.moments, "M_a"),
                derive,
                "check.bending_short",
                body.M,
            )
            full = full and not (short.state and found[0][1])
            rows += _case_rows(body, body.M, found)
        figures.moment_diagram(own, body.title, body.bending, body.points(body.M))
    if rows:
        _case_table(
            overview,
            Text("body.bending_table"),
            Head("", "M", "kN*m"),
            Head("", "M_a", "kN*m"),
            rows,
        )


def _copita_table(s: Scope, rows: list[list[Cell]]) -> None:
    heads = [
        Head(Text("piles.segment")),
        Head("", "M/(Q·d)"),
        Head("", "b_e", "mm"),
        Head("", "j", "mm"),
    ]
    heads += [Head("", "k_u"), Head("", "k_p"), Head("", "N_min", "kN"), Head("", "Q_min", "kN")]
    heads += [Head("", "N_Qlim", "kN"), Head("", "N_max", "kN"), Head("", "Q_lim", "kN")]
    s.table(Text("body.copita_table"), heads, rows)


def check_shear(s: Scope, bodies: list[Body]) -> None:
    overview, rows, limits = s.here(), list[list[Cell]](), list[list[Cell]]()
    constants: PerSection[ShearConstants] = PerSection()
    for body in bodies:
        own, short, c = body.scope(s), body.bending["short"], body.segment.c
        assert body.M is not None
        assert body.Q is not None
        s.heading(3, "body.heading", name=body.title)
        shear = AllowableShear(short)
        if isinstance(c.section, PRC):
            k = constants.get(own, body.segment.section, partial(derive_shear_constants, c=c))
            shear = CopitaShear(own, short, k, span_ratio(own, k, body.M, body.Q))

        def derive(
            N: Symbol, name: str, own: Scope = own, shear: AllowableShear = shear
        ) -> Symbol | None:
            return shear.at(own, N, f"Qa_at_{name}")

        body.shear = shear
        found = _worked(
            own, body, _cases(own, body, shear.forces, "Q_a"), derive, "check.shear_short", body.Q
        )
        rows += _case_rows(body, body.Q, found)
        if isinstance(shear, CopitaShear):
            at_least, cap = shear.derive_ends(own)
            limits.append(
                [
                    body.name,
                    shear.ratio,
                    k.be,
                    k.j,
                    k.ku,
                    k.kp,
                    short.Nmin,
                    at_least,
                    k.NQlim,
                    short.Nmax,
                    cap,
                ]
            )
        both: dict[Term, AllowableShear] = {
            "long": AllowableShear(body.bending["long"]),
            "short": shear,
        }
        figures.shear_diagram(own, body.title, both, body.points(body.Q))
    _case_table(
        overview, Text("body.shear_table"), Head("", "Q", "kN"), Head("", "Q_as", "kN"), rows
    )
    if limits:
        _copita_table(overview, limits)


def advise(s: Scope, bodies: list[Body]) -> None:
    for body in bodies:
        if not all(check.ok for check in body.checks):
            M, Q = (force.value if force else 0 for force in (body.M, body.Q))
            demands = [
                Demand("long", body.loads.values("long")),
                Demand("short", body.loads.possible("short"), M, Q),
            ]
            s.warn(Text("body.advice", name=body.title, advice=advice(demands, body.pile.D.value)))
