"""Piles on linear springs, by Chang's solution or the layered one. Their heads all move alike."""

from collections.abc import Sequence

from calc.sheets.pile_foundation.lateral.method import (
    REDUCED_FROM,
    reduction_factor,
    total_stiffness,
)
from calc.sheets.pile_foundation.lateral.solution import (
    Beam,
    Deflected,
    Keys,
    Solution,
    Support,
    forces_along,
)
from calc.tracing.errors import CalculationStopped
from calc.tracing.expression import Symbol, unnamed
from calc.tracing.items import Head, Number
from calc.tracing.scope import Scope
from calc.tracing.sources import MECHANICS, SS7
from inputs.text import Text

_TOLERANCE = 0.001  # mm
_MOST_PASSES = 100


def _assumed_displacement(s: Scope, supports: Sequence[Support], shear: Symbol) -> Symbol:
    """The one at which the reduced kh gives the same displacement again."""
    rows, y0 = [], REDUCED_FROM.value
    for _ in range(_MOST_PASSES):
        factor = reduction_factor(Scope.scratch(), unnamed("mm", y0)).value
        K = sum(x.pile.loads.count.value * x.stiffness(factor) for x in supports)
        moved = 1000 * shear.value / K
        gap = Number(moved - y0, 4)
        rows.append([Number(y0, 3), Number(factor), Number(K), Number(moved, 3), gap])
        if abs(gap.value) <= _TOLERANCE:
            break
        y0 = moved
    else:
        raise CalculationStopped(f"{s.prefix}reduction", Text("stop.not_converged"))
    heads = [Head("", "y_0′", "mm"), Head("", "r_y"), Head("", "ΣnK", "kN/m")]
    heads += [Head("", "y_0", "mm"), Head(Text("book.residual"), "Δy", "mm")]
    table = s.iteration("reduction", Text("lateral.reduction_passes"), heads, rows, _TOLERANCE)
    return s.solved("lateral.y0_assumed", "y_0′", y0, "mm", SS7, table, [shear])


def _prove_reduction(s: Scope, assumed: Symbol, found: Symbol) -> None:
    gap = s.step("lateral.y0_residual", "Δy", found - assumed, "mm", MECHANICS, decimals=2)
    if abs(gap.value) > 2 * _TOLERANCE:
        raise CalculationStopped(gap.key, Text("stop.not_converged"))


def _shares(keys: Keys, shear: Symbol, beams: Sequence[Beam]) -> list[Symbol]:
    if len(beams) == 1:
        pile = beams[0].pile
        each = shear / pile.loads.count
        return [keys.of(pile.id).step("lateral.Q", "Q_0", each, "kN", MECHANICS)]
    K = total_stiffness(keys.of(), [(x.pile.loads.count, x.K) for x in beams])
    notes = (Text("piles.named", pile=x.pile.id) for x in beams)
    return [
        keys.of(x.pile.id).step("lateral.Q", "Q_0", shear * x.K / K, "kN", MECHANICS, note=note)
        for x, note in zip(beams, notes, strict=True)
    ]


def solve_linear(
    keys: Keys, supports: Sequence[Support], shear: Symbol, factor: Symbol | None
) -> Solution:
    passes, sharing, assumed, reduction = keys.working(), keys.working(), None, None
    if supports[0].lateral.kh_reduction == "head":
        assumed = _assumed_displacement(passes.of(), supports, shear)
        reduction = reduction_factor(passes.of(), assumed)
    places = [keys.working().of(x.pile.id) for x in supports]
    beams = [x.beam(own, reduction) for x, own in zip(supports, places, strict=True)]
    found = {}
    for beam, Q, stiffness in zip(beams, _shares(sharing, shear, beams), places, strict=True):
        pile, loaded, along = beam.pile, keys.working(), keys.working()
        deflection = beam.load(loaded.of(pile.id), Q)
        if assumed and beam is beams[0]:
            _prove_reduction(loaded.of(), assumed, deflection.y0)
        forces = forces_along(along, pile, deflection, factor)
        workings = stiffness.group, loaded.s.group, along.s.group
        found[pile.id] = Deflected(beam, pile, beam.kh, beam.beta, deflection, forces, *workings)
    return Solution(keys.name, found, passes.s.group, sharing.s.group)
