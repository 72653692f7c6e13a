"""A pile's shaft as lengths of one perimeter and one set of friction factors."""

from dataclasses import dataclass
from itertools import groupby

from calc.sheets.pile_foundation.bearing.coefficients import Coefficients
from calc.sheets.pile_foundation.conditions.piles import PileType, Segment
from calc.tracing.expression import Symbol, indexed, total
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS
from inputs.sheets.pile_foundation.bearing import ShaftFactors


@dataclass(frozen=True)
class Shaft:
    name: str  # of its first segment; empty where the pile has only one such length
    top: Symbol
    bottom: Symbol
    D: Symbol
    factors: ShaftFactors | None

    def scope(self, s: Scope) -> Scope:
        return s.member(self.name) if self.name else s

    def factor(self, k: Coefficients, label: str, notation: str) -> Symbol | None:
        """The segment's own, or the pile's. A constant term that was not typed is None."""
        name = label.rpartition(".")[2]
        if self.factors and getattr(self.factors, name) is not None:
            own = self.scope(k.place).part("bearing")
            return own.given(
                label, indexed(notation, self.name) if self.name else notation, self.factors
            )
        return k.typed(label, notation) if name.endswith("_0") else k.get(label, notation)


def _factors(k: Coefficients, segment: Segment) -> ShaftFactors | None:
    by_segment = k.spec.by_segment
    return by_segment.get(segment.id) or (by_segment.get("nodular") if segment.node else None)


def shafts_of(s: Scope, pile: PileType, k: Coefficients) -> list[Shaft]:
    start, end = pile.head_depth, pile.tip_depth
    if (k.spec.friction_from or 0) > start.value:
        start = k.get("bearing.friction_from", "z_f")
    if (pile.profile.ground.consolidating_to or 0) > max(start.value, 0):
        start = pile.profile.settings.get("ground.consolidating_to", "z_c")
    if idle := k.typed("bearing.no_friction_length", "L_0"):
        end = s.step("bearing.friction_to", "z_e", end - idle, "m", k.source)
    if unknown := set(k.spec.by_segment) - {"nodular", *(x.id for x in pile.segments)}:
        s.doubt("doubt.no_such_segment", pile=pile.id, names=sorted(unknown))
    runs = [
        list(run) for _, run in groupby(pile.segments, lambda x: (x.outside.value, _factors(k, x)))
    ]
    if len(runs) == 1:
        start = min(start, end, key=lambda depth: depth.value)
        return [Shaft("", start, end, runs[0][0].outside, _factors(k, runs[0][0]))]
    shafts, top = [], pile.head_depth
    for number, run in enumerate(runs, 1):
        own, bottom = s.member(run[0].id), pile.tip_depth
        if run is not runs[-1]:
            depth = top + total(x.length for x in run)
            bottom = own.step("bearing.joint_depth", indexed("z_j", number), depth, "m", MECHANICS)
        upper = max(top, start, key=lambda depth: depth.value)
        lower = min(bottom, end, key=lambda depth: depth.value)
        if lower.value > upper.value:
            shafts.append(Shaft(run[0].id, upper, lower, run[0].outside, _factors(k, run[0])))
        top = bottom
    return shafts
