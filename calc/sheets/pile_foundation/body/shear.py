"""せん断力に対する検討: the shear of each segment."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from calc.foundation.columns.cases import Case
from calc.section.bending import AllowableBending
from calc.section.shear import (
    AllowableShear,
    CopitaShear,
    ShearConstants,
    derive_shear_constants,
    span_ratio,
)
from calc.sheets.pile_foundation.body.cases import (
    Body,
    Checked,
    Limit,
    check_seismic,
    place_workings,
)
from calc.sheets.pile_foundation.body.stresses import Stresses
from calc.sheets.pile_foundation.conditions.piles import PerSection
from calc.sheets.pile_foundation.lateral.solution import Forces
from calc.tracing.scope import Scope
from calc.tracing.tables import Entry
from inputs.sections.precast import PRC
from inputs.text import Text

_LONG_TERM = {
    "PHC": "body.long_shear_diagonal",
    "PRC": "body.long_shear_diagonal",
    "SC": "body.long_shear_tube",
    "steel_pipe": "body.long_shear_tube",
    "cast_in_place": "body.long_shear_cast",
}


@dataclass(frozen=True)
class Shear:
    stresses: Stresses
    capacity: AllowableShear  # under the greater lateral force
    checked: Checked


def shear_capacity(
    s: Scope, short: AllowableBending, k: ShearConstants | None, forces: Forces
) -> AllowableShear:
    """M/(Q·d) takes the shear without its factor."""
    if k is None:
        return AllowableShear(short)
    return CopitaShear(s, short, k, span_ratio(s, k, forces.M, forces.unfactored_Q))


def _copita_row(s: Scope, body: Body, shear: CopitaShear) -> list[Entry]:
    (at_least, cap), k, short = shear.derive_ends(s), shear.k, shear.bending
    row: list[Entry] = [("piles.segment", body.name), shear.ratio, k.be, k.j, k.ku, k.kp, k.tau_w]
    return [*row, shear.tau_c, short.Nmin, at_least, k.NQlim, short.Nmax, cap]


def _check(s: Scope, each: Stresses, k: ShearConstants | None) -> Shear:
    body, short = each.body, each.bending["short"]
    assert body.forces is not None
    capacities = {body.forces: shear_capacity(s, short, k, body.forces)}
    for direction, forces in body.lesser.items():
        capacities[forces] = shear_capacity(s.part(str(direction)), short, k, forces)

    def limit_in(case: Case) -> Limit:
        forces = body.forces_in(case)
        return Limit(forces.Q, capacities[forces].forces, capacities[forces].at)

    return Shear(each, capacities[body.forces], check_seismic(s, body, "Qa", limit_in))


def check_shear(s: Scope, stresses: Sequence[Stresses]) -> Sequence[Shear]:
    if not any(each.bent for each in stresses):
        return []
    s.page.heading(2, "foundation.shear")
    s.page.say("body.shear_intro")
    for note in dict.fromkeys(_LONG_TERM[x.body.segment.c.section.type] for x in stresses):
        s.page.say(note)
    constants, found, limits = PerSection[ShearConstants](), list[Shear](), list[list[Entry]]()
    overview, working = s.here(), dict[Body, Scope]()
    for each in stresses:
        body, c, k = each.body, each.body.segment.c, None
        own = working[body] = body.scope(s).working()
        if isinstance(c.section, PRC):
            place = body.scope(s)
            if body.segment.section not in constants:
                s.page.heading(3, "body.shear_constants", name=body.segment.section)
            k = constants.get(place, body.segment.section, partial(derive_shear_constants, c=c))
        found.append(shear := _check(own, each, k))
        own.page.add(shear.checked.working)
        if isinstance(shear.capacity, CopitaShear):
            limits.append(
                _copita_row(own.routine("body.ends", name=body.name), body, shear.capacity)
            )
    overview.page.table(
        Text("body.shear_table"),
        [row for x in found for row in x.checked.rows],
        Text("body.worked_note"),
    )
    if limits:
        overview.page.table(Text("body.copita_table"), limits)
    place_workings(
        s, {x.stresses.body: (working[x.stresses.body].group, x.checked.check) for x in found}
    )
    return found
