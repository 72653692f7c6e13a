"""杭体応力の検討: the axial force and the bending of each segment."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from calc.section.bending import METHOD_NOTES, TERM_NAMES, AllowableBending
from calc.sheets.pile_foundation.body.cases import (
    Body,
    Checked,
    Limit,
    check_seismic,
    place_workings,
)
from calc.sheets.pile_foundation.conditions.piles import PerSection, PileType, Segment
from calc.sheets.pile_foundation.lateral.response import Response
from calc.tracing.expression import Symbol, total
from calc.tracing.items import Check, Head
from calc.tracing.scope import Scope
from calc.tracing.sources import PRACTICE
from calc.tracing.tables import Entry
from inputs.sections.precast import TERMS, Term
from inputs.text import Text


@dataclass(frozen=True, eq=False)
class Stresses:
    body: Body
    bending: Mapping[Term, AllowableBending]
    compression: Mapping[Term, Symbol]  # Nmax, less any reductions
    axial: Sequence[Check]
    bent: Checked | None


def _both_terms(s: Scope, segment: Segment) -> dict[Term, AllowableBending]:
    own = s.example(f"axial range of {segment.c.section.type}")
    own.page.heading(4, "body.range_of", name=segment.section)
    return {term: AllowableBending(own, segment.c, term) for term in TERMS}


def _reductions(s: Scope, pile: PileType) -> list[Symbol]:
    labels = {"piles.splice_reduction": "μ_1", "piles.slenderness_reduction": "μ_2"}
    given = (x for x in labels.items() if getattr(pile.spec, x[0].rpartition(".")[2]) is not None)
    return [s.member(pile.id).given(label, notation, pile.spec) for label, notation in given]


def _compression(s: Scope, bending: AllowableBending, reductions: Sequence[Symbol]) -> Symbol:
    if not reductions:
        return bending.Nmax
    label, mark = ("body.Na_long", "L") if bending.term == "long" else ("body.Na_short", "S")
    return s.step(label, f"N_a{mark}", (1 - total(reductions)) * bending.Nmax, "kN", PRACTICE)


def _check_axial(s: Scope, body: Body, bending: AllowableBending, limit: Symbol) -> Iterator[Check]:
    loads, long = body.pile.loads, bending.term == "long"
    if (case := loads.greatest(bending.term)).N.value >= 0:
        label = "check.compression_long" if long else "check.compression_short"
        yield s.check(label, case.N, limit, case=case.described(body.name))
    if (case := loads.least(bending.term)).N.value < 0:
        label = "check.tension_long" if long else "check.tension_short"
        yield s.check(label, case.N, bending.Nmin, case=case.described(body.name))


def _axial_table(s: Scope, found: Sequence[Stresses]) -> None:
    """Every segment's ratios, and the line of the worst check of each kind."""
    rows: list[list[Entry]] = []
    for x in found:
        for term, bending in x.bending.items():
            loads, limit = x.body.pile.loads, x.compression[term]
            checks = {c.key.rpartition(".")[2]: c for c in x.axial}
            rows.append(
                [
                    *(("piles.segment", x.body.name), ("term.heading", TERM_NAMES[term])),
                    (Head(Text("body.least"), "N", "kN"), loads.least(term).N),
                    (Head("", "N_min", "kN"), bending.Nmin),
                    ("book.ratio", checks.get(f"tension_{term}")),
                    (Head(Text("body.greatest"), "N", "kN"), loads.greatest(term).N),
                    (Head("", "N_max", "kN"), bending.Nmax),
                    None if limit is bending.Nmax else (Head("", "N_a", "kN"), limit),
                    ("book.ratio", checks.get(f"compression_{term}")),
                ]
            )
    s.page.table(Text("body.axial_table"), rows)
    ordered = sorted((check for x in found for check in x.axial), key=lambda check: check.severity)
    worst = {check.label.key: check for check in ordered}
    for check in dict.fromkeys(
        [*(worst[key] for key in sorted(worst)), *(c for c in ordered if not c.ok)]
    ):
        s.page.add(check)


def _bodies(pile: PileType, response: Response | None) -> Iterator[Body]:
    for segment in pile.segments:
        if response is None:
            yield Body(pile, segment, None, {})
        else:
            lesser = {way: x[pile.id].forces[segment.id] for way, x in response.lesser.items()}
            yield Body(pile, segment, response.piles[pile.id].forces[segment.id], lesser)


def _check_bending(s: Scope, body: Body, short: AllowableBending) -> Checked:
    return check_seismic(
        s, body, "Ma", lambda x: Limit(body.forces_in(x).M, short.moments, short.at)
    )


def check_stresses(
    s: Scope, piles: Sequence[PileType], response: Response | None
) -> Sequence[Stresses]:
    s.page.heading(2, "foundation.stresses")
    for kind in dict.fromkeys(x.c.section.type for pile in piles for x in pile.segments):
        s.page.say(METHOD_NOTES[kind])
    s.page.heading(3, "body.axial_heading")
    ranges, found = PerSection[dict[Term, AllowableBending]](), list[Stresses]()
    for pile in piles:
        reductions = _reductions(s, pile)
        for body in _bodies(pile, response):
            own, segment = body.scope(s), body.segment
            bending = ranges.get(own, segment.section, partial(_both_terms, segment=segment))
            limits = {t: _compression(own.example(t), x, reductions) for t, x in bending.items()}
            axial = [
                c for t in TERMS for c in _check_axial(own.working(), body, bending[t], limits[t])
            ]
            bent = _check_bending(own, body, bending["short"]) if response else None
            found.append(Stresses(body, bending, limits, axial, bent))
    _axial_table(s, found)
    if bent_ones := {x.body: x.bent for x in found if x.bent}:
        s.page.heading(3, "body.bending_heading")
        s.page.table(
            Text("body.bending_table"),
            [row for x in bent_ones.values() for row in x.rows],
            Text("body.worked_note"),
        )
        place_workings(s, {body: (x.working, x.check) for body, x in bent_ones.items()})
    return found
