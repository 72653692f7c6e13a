"""杭体応力の検討: the axial force and the bending of each segment."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from calc.section.bending import AllowableBending
from calc.sheets.pile_foundation.body.cases import Body, Checked, Limit, check_seismic
from calc.sheets.pile_foundation.conditions.piles import PerSection, PileType, Segment
from calc.sheets.pile_foundation.lateral.response import Response
from calc.tracing.expression import Symbol, total
from calc.tracing.items import Check
from calc.tracing.scope import Scope
from calc.tracing.sources import PRACTICE
from inputs.sections.precast import TERMS, Term


@dataclass(frozen=True, eq=False)
class Stresses:
    body: Body
    bending: Mapping[Term, AllowableBending]
    reductions: Sequence[Symbol]  # of the pile
    compression: Mapping[Term, Symbol]  # Nmax, less any reductions
    axial: Sequence[Check]
    bent: Checked | None


def _both_terms(s: Scope, segment: Segment) -> dict[Term, AllowableBending]:
    return {term: AllowableBending(s, segment.c, term) for term in TERMS}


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
        yield case.check(s, label, case.N, limit, body.name)
    if (case := loads.least(bending.term)).N.value < 0:
        label = "check.tension_long" if long else "check.tension_short"
        yield case.check(s, label, case.N, bending.Nmin, body.name)


def _check_bending(s: Scope, body: Body, short: AllowableBending) -> Checked:
    return check_seismic(s, body, "Ma", lambda x: Limit(x.M, short.moments, short.at))


def solve_stresses(
    s: Scope, piles: Sequence[PileType], response: Response | None
) -> Iterator[Stresses]:
    ranges = PerSection[dict[Term, AllowableBending]]()
    for pile in piles:
        reductions = _reductions(s, pile)
        for segment in pile.segments:
            body = Body(pile, segment, response)
            own = body.scope(s)
            bending = ranges.get(own, segment.section, partial(_both_terms, segment=segment))
            limits = {term: _compression(own, x, reductions) for term, x in bending.items()}
            axial = [x for t in TERMS for x in _check_axial(own, body, bending[t], limits[t])]
            bent = _check_bending(own, body, bending["short"]) if response else None
            yield Stresses(body, bending, reductions, limits, axial, bent)
