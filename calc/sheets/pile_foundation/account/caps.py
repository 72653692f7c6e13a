"""What the heads' moments do to a cap."""

from dataclasses import replace

from calc.foundation.account import NO_FORCE, Finding, Trial
from calc.sheets.pile_foundation.account import asked
from calc.sheets.pile_foundation.account.further import also_trial
from calc.sheets.pile_foundation.caps.solve import checks_twist, solve_caps
from calc.sheets.pile_foundation.caps.twist import is_twisted
from calc.sheets.pile_foundation.solve import Foundation
from calc.tracing.scope import Scope
from inputs.text import Text


def cap_twist(x: Foundation) -> Finding | Trial[Foundation]:
    caps, shapes = x.caps, asked.cap(x)
    if caps is None:
        return shapes
    twisted = [y for y in caps.each if any(is_twisted(z, caps.response, y.error) for z in y.ways)]
    if all(checks_twist(x.sheet, y.cap) for y in twisted):
        if shapes.standing == "unchecked":
            return shapes
        if not any(way.overhangs for y in caps.each for way in y.ways):
            return Finding("absent", Text("why.no_overhang"))
        return shapes if caps.response else NO_FORCE

    def run(s: Scope, asking: Foundation) -> Foundation:
        checked = solve_caps(s, asking.sheet, caps.piles, caps.response, caps.error)
        return replace(asking, caps=checked)

    return also_trial(x, "cap_twist", Text("assumed.no_torsion_bars"), run)
