"""What would do, beside an NG."""

from collections.abc import Mapping, Sequence

from calc.section.advice import advice
from calc.section.search import Demand
from calc.sheets.pile_foundation.body.shear import Shear
from calc.sheets.pile_foundation.body.stresses import Stresses
from calc.tracing.scope import Scope
from inputs.sections.kinds import Section
from inputs.sections.precast import TERMS
from inputs.text import Text


def advise(
    s: Scope, stresses: Sequence[Stresses], shears: Sequence[Shear], own: Mapping[str, Section]
) -> None:
    sheared = {shear.stresses.body for shear in shears if not shear.checked.check.ok}
    for each in stresses:
        body, loads = each.body, each.body.pile.loads
        checks = [*each.axial, *([each.bent.check] if each.bent else [])]
        if body in sheared or not all(check.ok for check in checks):
            share = each.compression["long"].value / each.bending["long"].Nmax.value
            demands = [Demand(term, loads.values(term), compression_share=share) for term in TERMS]
            if forces := body.forces:
                factor = forces.Q.value / (forces.unfactored_Q.value or 1) or 1
                demands.append(
                    Demand("short", body.axial, forces.M.value, forces.Q.value, shear_factor=factor)
                )
            lightest = advice(demands, body.segment.c.section, own)
            s.page.remark(Text("body.advice", name=body.title, advice=lightest))
