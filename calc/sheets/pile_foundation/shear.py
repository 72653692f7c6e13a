"""せん断力に対する検討: the shear of each segment."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from calc.section import figures
from calc.section.shear import (
    AllowableShear,
    CopitaShear,
    ShearConstants,
    derive_shear_constants,
    span_ratio,
)
from calc.sheets.pile_foundation.body import Body, check_short_term
from calc.sheets.pile_foundation.conditions.piles import PerSection
from calc.sheets.pile_foundation.stresses import Stresses
from calc.tracing.items import Check
from calc.tracing.tables import Entry
from calc.tracing.trace import Scope
from inputs.sections.precast import PRC, Term
from inputs.text import Text


@dataclass(frozen=True)
class Shear:
    stresses: Stresses
    capacity: AllowableShear
    check: Check


def _copita_row(s: Scope, body: Body, shear: CopitaShear) -> list[Entry]:
    (at_least, cap), k, short = shear.derive_ends(s), shear.k, shear.bending
    constants = shear.ratio, k.be, k.j, k.ku, k.kp
    return [
        ("piles.segment", body.name),
        *constants,
        short.Nmin,
        at_least,
        k.NQlim,
        short.Nmax,
        cap,
    ]


def check_shear(s: Scope, stresses: Sequence[Stresses]) -> Sequence[Shear]:
    loaded = [(each, each.body.forces) for each in stresses if each.body.forces]
    if not loaded:
        return []
    s.heading(2, "foundation.shear")
    s.say("body.shear_intro")
    overview, rows, limits, found = s.here(), list[list[Entry]](), list[list[Entry]](), []
    constants: PerSection[ShearConstants] = PerSection()
    for each, forces in loaded:
        body, short = each.body, each.bending["short"]
        own, c = body.scope(s), body.segment.c
        s.heading(3, "body.heading", name=body.title)
        shear = AllowableShear(short)
        if isinstance(c.section, PRC):
            k = constants.get(own, body.segment.section, partial(derive_shear_constants, c=c))
            shear = CopitaShear(own, short, k, span_ratio(own, k, forces.M, forces.Q))
        check, cases = check_short_term(own, body, forces.Q, "Qa", shear.forces, shear.at)
        rows += cases
        if isinstance(shear, CopitaShear):
            limits.append(_copita_row(own, body, shear))
        both: dict[Term, AllowableShear] = {
            "long": AllowableShear(each.bending["long"]),
            "short": shear,
        }
        figures.shear_diagram(own, body.title, both, body.points(forces.Q), each.diagram)
        found.append(Shear(each, shear, check))
    overview.tabulate(Text("body.shear_table"), rows)
    if limits:
        overview.tabulate(Text("body.copita_table"), limits)
    return found
