"""杭体応力の検討: the axial force and the bending of each segment."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from calc.section import figures
from calc.section.axial_checks import check_axial
from calc.section.bending import METHOD_NOTES, AllowableBending
from calc.sheets.pile_foundation.body import Body, check_short_term
from calc.sheets.pile_foundation.conditions.piles import PerSection, PileType, Segment
from calc.sheets.pile_foundation.lateral.response import Response
from calc.tracing.figure import Panel
from calc.tracing.items import Check
from calc.tracing.tables import Entry
from calc.tracing.trace import Scope
from inputs.sections.precast import TERMS, Term
from inputs.text import Text


@dataclass(frozen=True, eq=False)
class Stresses:
    body: Body
    bending: Mapping[Term, AllowableBending]
    diagram: Panel  # N–Ma
    checks: Sequence[Check]


def _both_terms(s: Scope, segment: Segment) -> dict[Term, AllowableBending]:
    return {term: AllowableBending(s, segment.c, term) for term in TERMS}


def _check_axial_range(s: Scope, body: Body, bending: AllowableBending) -> Iterator[Check]:
    greatest, least = body.pile.loads.greatest(bending.term), body.pile.loads.least(bending.term)
    ends = [("compression", greatest)] if greatest.N.value >= 0 else []
    ends += [("tension", least)] if least.N.value < 0 else []
    for kind, case in ends:
        yield check_axial(s, bending, case.N, f"{kind}_{bending.term}", case.described(body.name))


def check_stresses(
    s: Scope, piles: Sequence[PileType], response: Response | None
) -> Sequence[Stresses]:
    s.heading(2, "foundation.stresses")
    bodies = [
        Body(pile, x, response.piles[pile.id].forces[x.id] if response else None)
        for pile in piles
        for x in pile.segments
    ]
    for kind in dict.fromkeys(body.segment.c.section.type for body in bodies):
        s.say(METHOD_NOTES[kind])
    overview, rows, found = s.here(), list[list[Entry]](), []
    ranges: PerSection[dict[Term, AllowableBending]] = PerSection()
    for body in bodies:
        own, segment, M = body.scope(s), body.segment, body.forces.M if body.forces else None
        s.heading(3, "body.heading", name=body.title)
        bending = ranges.get(own, segment.section, partial(_both_terms, segment=segment))
        checks = [check for x in bending.values() for check in _check_axial_range(own, body, x)]
        if M:
            short = bending["short"]
            check, cases = check_short_term(own, body, M, "Ma", short.moments, short.at)
            checks.append(check)
            rows += cases
        diagram = figures.moment_diagram(own, body.title, bending, body.points(M))
        found.append(Stresses(body, bending, diagram, checks))
    if rows:
        overview.tabulate(Text("body.bending_table"), rows)
    return found
