"""せん断力に対する検討: the shear of each segment."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial

from calc.section.bending import AllowableBending
from calc.section.shear import (
    AllowableShear,
    CopitaShear,
    ShearConstants,
    derive_shear_constants,
    span_ratio,
)
from calc.sheets.pile_foundation.body.cases import Checked, Limit, check_seismic
from calc.sheets.pile_foundation.body.stresses import Stresses
from calc.sheets.pile_foundation.conditions.piles import PerSection
from calc.sheets.pile_foundation.lateral.solution import Forces
from calc.tracing.expression import Symbol
from calc.tracing.items import Group
from calc.tracing.scope import Scope
from inputs.sections.precast import PRC


@dataclass(frozen=True)
class Shear:
    stresses: Stresses
    capacity: AllowableShear  # under the greatest forces
    checked: Checked
    ends: tuple[Symbol, Symbol] | None  # of a PRC section: the capacity at Nmin, and its cap
    working: Group
    ends_working: Group


def shear_capacity(
    s: Scope, short: AllowableBending, k: ShearConstants | None, forces: Forces
) -> AllowableShear:
    """M/(Q·d) takes the shear without its factor."""
    if k is None:
        return AllowableShear(short)
    return CopitaShear(s, short, k, span_ratio(s, k, forces.M, forces.unfactored_Q))


def _check(s: Scope, each: Stresses, k: ShearConstants | None) -> Shear:
    body, short, own, last = each.body, each.bending["short"], s.working(), s.working()
    assert body.forces and body.response
    capacity = shear_capacity(own, short, k, body.forces)
    capacities = {body.forces: capacity}
    for direction in body.response.lesser:
        forces = body.response.of(body.pile.id, "", direction).forces[body.segment.id]
        capacities[forces] = shear_capacity(own.part(str(direction)), short, k, forces)
    checked = check_seismic(
        s, body, "Qa", lambda x: Limit(x.Q, capacities[x].forces, capacities[x].at)
    )
    ends = capacity.derive_ends(last) if isinstance(capacity, CopitaShear) else None
    return Shear(each, capacity, checked, ends, own.group, last.group)


def solve_shears(s: Scope, stresses: Iterable[Stresses]) -> Iterator[Shear]:
    constants = PerSection[ShearConstants]()
    for each in (x for x in stresses if x.bent):
        own, segment, k = each.body.scope(s), each.body.segment, None
        if isinstance(segment.c.section, PRC):
            k = constants.get(own, segment.section, partial(derive_shear_constants, c=segment.c))
        yield _check(own, each, k)
