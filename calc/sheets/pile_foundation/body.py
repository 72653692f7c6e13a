"""Checks of the pile body: each segment at the least and the greatest axial force."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Literal

import numpy as np

from calc.section import figures
from calc.section.axial_checks import check_axial
from calc.section.bending import METHOD_NOTES, AllowableBending
from calc.section.search import Demand, advice
from calc.section.shear import (
    AllowableShear,
    CopitaShear,
    ShearConstants,
    derive_shear_constants,
    span_ratio,
)
from calc.sheets.pile_foundation.conditions.loads import AxialLoads, Case
from calc.sheets.pile_foundation.conditions.piles import PerSection, PileType, Segment
from calc.tracing.arrays import Array
from calc.tracing.expression import Symbol
from calc.tracing.figure import Panel
from calc.tracing.items import Cell, Check, Head, Number
from calc.tracing.sources import MECHANICS
from calc.tracing.trace import Scope
from inputs.sections.precast import PRC, TERMS, Term
from inputs.text import Text

_CASE_HEADINGS = {"min": "body.at_least", "max": "body.at_greatest", "worst": "body.at_worst"}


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
    diagram: Panel = field(init=False)  # N–Ma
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


def _worst_between(s: Scope, loads: AxialLoads, forces: Array, found: Array, name: str) -> Case:
    worst = int(found.argmin())
    if loads.columns:
        return loads.cases["short"][worst]
    shown = sorted({0, worst - 1, worst, worst + 1, len(forces) - 1})
    rows = [[Number(forces[i]), Number(found[i])] for i in shown]
    unit = "kN*m" if name == "Ma" else "kN"
    heads = [Head("", "N", "kN"), Head("", f"{name[0]}_a", unit)]
    table = s.table(Text("body.between_table"), heads, rows)
    ends = [case.N for case in loads.cases["short"]]
    return Case(
        s.part(name).solved("body.N_worst", "N_3", forces[worst], "kN", MECHANICS, table, ends)
    )


def _check_short_term(
    s: Scope,
    body: Body,
    demand: Symbol,
    name: Literal["Ma", "Qa"],
    capacities: Callable[[Array], Array],
    derive: Callable[[Scope, Symbol, str], Symbol | None],
) -> list[list[Cell]]:
    """Works both ends of the axial range, and the force between them if it is worse than either.

    Checks the demand against the least capacity, and returns a table row for each case.
    """
    loads = body.loads
    cases = {"min": loads.least("short"), "max": loads.greatest("short")}
    forces = loads.possible("short")
    swept = np.nan_to_num(capacities(forces))
    if swept.min() < min(swept[forces.argmin()], swept[forces.argmax()]) * (1 - 1e-6):
        cases["worst"] = _worst_between(s, loads, forces, swept, name)
    found, rows = [], list[list[Cell]]()
    for where, case in cases.items():
        column = case.column and Text("body.of_column", column=case.column)
        s.heading(4, _CASE_HEADINGS[where], N=case.N, column=column)
        capacity = derive(s, case.N, f"{name}_at_{where}")
        found.append((case, capacity))
        ratio = Check("", Text(""), demand.value, capacity.value if capacity else None, demand.unit)
        rows.append(
            [body.name, body.segment.section, case.column or None, case.N, demand, capacity, ratio]
        )
    case, least = min(found, key=lambda pair: -1 if pair[1] is None else pair[1].value)
    label = "check.bending_short" if name == "Ma" else "check.shear_short"
    body.checks.append(s.check(label, demand, least, case=case.described(body.name)))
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


def _check_axial_range(s: Scope, body: Body) -> None:
    for term, bending in body.bending.items():
        greatest, least = body.loads.greatest(term), body.loads.least(term)
        ends = [(f"compression_{term}", greatest)] if greatest.N.value >= 0 else []
        ends += [(f"tension_{term}", least)] if least.N.value < 0 else []
        for key, case in ends:
            body.checks.append(check_axial(s, bending, case.N, key, case.described(body.name)))


def check_stresses(s: Scope, bodies: list[Body]) -> None:
    for kind in dict.fromkeys(body.segment.c.section.type for body in bodies):
        s.say(METHOD_NOTES[kind])
    overview, rows = s.here(), list[list[Cell]]()
    ranges: PerSection[dict[Term, AllowableBending]] = PerSection()
    for body in bodies:
        own, segment = body.scope(s), body.segment
        s.heading(3, "body.heading", name=body.title)
        body.bending = ranges.get(own, segment.section, partial(_both_terms, segment=segment))
        _check_axial_range(own, body)
        if body.M:
            short = body.bending["short"]
            rows += _check_short_term(own, body, body.M, "Ma", short.moments, short.at)
        body.diagram = figures.moment_diagram(own, body.title, body.bending, body.points(body.M))
    if rows:
        heads = Head("", "M", "kN*m"), Head("", "M_a", "kN*m")
        _case_table(overview, Text("body.bending_table"), *heads, rows)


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
    s.say("body.shear_intro")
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
        body.shear = shear
        rows += _check_short_term(own, body, body.Q, "Qa", shear.forces, shear.at)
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
        figures.shear_diagram(own, body.title, both, body.points(body.Q), body.diagram)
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
            s.remark(
                Text("body.advice", name=body.title, advice=advice(demands, body.pile.D.value))
            )
