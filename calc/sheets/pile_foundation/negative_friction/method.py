"""負の摩擦力 (昭和50年住指発第2号): the drag of settling ground on a pile."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from calc.ground.model import COHESIVE, HAIR, Slice, between
from calc.ground.stress import effective_stress, total_stress
from calc.sheets.pile_foundation.bearing.capacity import Capacities
from calc.sheets.pile_foundation.body.stresses import Stresses
from calc.sheets.pile_foundation.conditions.piles import PileType, Segment
from calc.sheets.pile_foundation.negative_friction.doubts import doubt_drag
from calc.tracing.expression import (
    PI,
    Constant,
    Expr,
    Operand,
    Symbol,
    indexed,
    maximum,
    minimum,
    total,
)
from calc.tracing.figure import Dots, Figure, Label, Line, Mark, Panel
from calc.tracing.items import Comparison, Curve, Series
from calc.tracing.scope import Scope
from calc.tracing.sources import CIRCULAR, MECHANICS
from calc.tracing.tables import Entry
from inputs.problems import BadInput
from inputs.sheets.pile_foundation.long_term import NegativeFriction
from inputs.text import Text

_WEAK_TIP = 20  # N
_MOST_N = 60


@dataclass(frozen=True)
class _Rule:
    reduction: Symbol
    clay: Symbol
    constant: Symbol
    sand: Symbol
    safety: Symbol


@dataclass(frozen=True)
class _Length:
    mark: str
    top: float
    bottom: float
    row: Sequence[Entry]
    force: Symbol


def _neutral_point(s: Scope, spec: NegativeFriction, pile: PileType, N: Symbol) -> Symbol:
    """0.9 of the settling ground's depth; 0.8 on a weak tip, and 1.0 on rock."""
    base, tip = pile.profile.settings.get("ground.consolidating_to", "z_c"), pile.tip_depth
    when: list[Comparison] = []
    if spec.neutral_point is not None:
        share: Operand = s.given("drag.neutral_point", "r_N", spec)
    elif any(
        x.soil == "rock" for x in between(pile.profile.layers, tip.value - 1e-6, tip.value + 1e-6)
    ):
        share = 1
    else:
        when = [Comparison(N, "<=", _WEAK_TIP)]
        share = 0.8 if when[0] else 0.9
    depth = share * base
    if tip.value < base.value:
        s.doubt("doubt.tip_settles", pile=pile.id, tip=tip, base=base)
        depth = minimum(depth, tip)
    return s.step("drag.neutral_depth", "z_N", depth, "m", CIRCULAR, when=when)


def _intervals(
    pile: PileType, top: float, bottom: float
) -> Iterator[tuple[Slice, Segment, float, float]]:
    """Cut at slices, at changes of diameter, and in clay at the water, where σ′z bends."""
    profile, head = pile.profile, pile.head_depth.value
    cuts = [
        x.bottom.value
        for x in profile.slices
        if x.layer.soil not in COHESIVE or x.bottom is x.layer.bottom
    ]
    cuts += [
        head + a.bottom for a, b in pairwise(pile.segments) if a.outside.value != b.outside.value
    ]
    cuts += [profile.water_level.value] if profile.water_level else []
    edges = sorted({top, bottom, *(z for z in cuts if top + 1e-6 < z < bottom - 1e-6)})
    for upper, lower in pairwise(edges if bottom > top else ()):
        middle = (upper + lower) / 2
        piece = next(x for x in profile.slices if x.bottom.value > middle)
        yield piece, next(x for x in pile.segments if head + x.bottom > middle), upper, lower


def _unit_friction(
    s: Scope, pile: PileType, k: _Rule, piece: Slice, z: Expr, mark: str
) -> tuple[Symbol | None, Symbol]:
    """τ = 0.3σ′z in clay and 30 + 2N in all other ground; with the σ′z."""
    layer, profile, notation = piece.layer, pile.profile, indexed("τ_N", mark)
    if layer.soil in COHESIVE:
        stress = effective_stress(profile, total_stress(profile, layer, z), z)
        sigma = s.step("ground.sigma_eff", indexed("σ_ze", mark), stress, "kN/m2", MECHANICS)
        return sigma, s.step("drag.tau", notation, k.clay * sigma, "kN/m2", CIRCULAR)
    if piece.N is None:
        raise BadInput.at(
            layer.origin, Text("error.layer_needs", number=layer.number, fields="N", window="")
        )
    N = minimum(piece.N, _MOST_N) if piece.N.value > _MOST_N else piece.N
    return None, s.step("drag.tau", notation, k.constant + k.sand * N, "kN/m2", CIRCULAR)


def _lengths(
    s: Scope, pile: PileType, k: _Rule, neutral: Symbol
) -> tuple[list[_Length], list[_Length]]:
    """Above the neutral point and below it. Only sand, gravel and clay hold the pile up."""
    head, tip = max(pile.head_depth.value, 0), pile.tip_depth.value
    sides, number = (list[_Length](), list[_Length]()), 0
    for side, span in zip(
        sides, ((head, neutral.value), (max(neutral.value, head), tip)), strict=True
    ):
        for piece, segment, top, bottom in _intervals(pile, *span):
            cohesive, dragging = piece.layer.soil in COHESIVE, side is sides[0]
            if not dragging and (
                piece.layer.soil not in ("sand", "gravel", "clay")
                or (piece.borrowed and not cohesive)
            ):
                continue
            mark = f"n{(number := number + 1)}"
            own = s.part(f"drag{number}").working()
            a, b = (
                own.working().step(
                    label,
                    indexed(family, number, ""),
                    Constant(depth, "m"),
                    "m",
                    MECHANICS,
                    decimals=3,
                )
                for label, family, depth in (
                    ("bearing.top", "z_U", top),
                    ("bearing.bottom", "z_D", bottom),
                )
            )
            sigma, tau = _unit_friction(own, pile, k, piece, (a + b) / 2, mark)
            force = own.step(
                "drag.force",
                indexed("F_N", mark),
                PI * segment.outside * tau * (b - a),
                "kN",
                CIRCULAR,
            )
            s.example(f"drag {cohesive}").page.add(own.group)
            row: list[Entry] = [("drag.length", mark), ("ground.layer", piece.layer.mark), a, b]
            side.append(
                _Length(
                    mark,
                    top,
                    bottom,
                    [*row, None if cohesive else piece.N, sigma, tau, force],
                    force,
                )
            )
    return sides


def _figure(
    s: Scope, pile: PileType, P: Symbol, reduction: float, sides: Sequence[Sequence[_Length]]
) -> None:
    """Below the neutral point, friction takes off at most what it can."""
    z, N = [pile.head_depth.value], [P.value]
    for side, factor in zip(sides, (reduction, -1), strict=True):
        for length in side:
            z += [length.top, length.bottom]
            N += [N[-1], max(N[-1] + factor * length.force.value, 0)]
    s.page.curve(Curve("N_by_depth", Series("z", "m", z), Series("N", "kN", N)))
    peak, tip = int(np.argmax(N)), pile.tip_depth.value
    marks: list[Mark] = [Line((0, 0), (0, tip), "thin"), Line(N, z), Dots([N[peak]], [z[peak]])]
    marks.append(Label((N[peak], z[peak]), Text("drag.at_neutral", N=round(N[peak], 1))))
    panel = Panel(marks, Text("axis.N"), Text("axis.depth"), y_range=(tip, min(z[0], 0)))
    s.page.add(Figure(Text("drag.figure", pile=pile.id), [panel], 58))


def _check_pile(
    s: Scope,
    spec: NegativeFriction,
    k: _Rule,
    pile: PileType,
    capacities: Capacities,
    stresses: Sequence[Stresses],
) -> None:
    tip, case = capacities.tip, pile.loads.greatest("long")
    assert tip is not None
    s.page.heading(3, "piles.named", pile=pile.id)
    neutral, table = _neutral_point(s, spec, pile, tip.N), s.here()
    above, below = _lengths(s, pile, k, neutral)
    if above or below:
        table.page.table(
            Text("drag.table", pile=pile.id), [x.row for x in (*above, *below)], Text("drag.note")
        )
    drag = k.reduction * total(x.force for x in above) if above else 0
    PFN = s.step("drag.PFN", "P_FN", drag, "kN", CIRCULAR)
    N = s.step("drag.N_neutral", "N_N", case.N + PFN, "kN", CIRCULAR)
    RF = s.step("drag.RF_below", "R_FN", total(x.force for x in below), "kN", CIRCULAR)
    if capacities.alpha:
        ultimate = capacities.alpha * tip.N * tip.Ap + RF
    else:
        s.doubt("doubt.supplied_under_drag", pile=pile.id)
        ultimate = 3 * capacities.bearing["long"]
    limit = s.step("drag.Ra_drag", "R_aN", ultimate / k.safety, "kN", CIRCULAR)
    s.check("check.drag_bearing", N, limit, case=case.described(pile.id))
    for x in (x for x in stresses if x.body.pile is pile):
        # A segment under the neutral point may still carry most of the drag, so it is checked too.
        start = pile.head_depth.value + x.body.segment.top
        shed = [length.force for length in below if length.bottom <= start + HAIR]
        own, force = s.member(x.body.segment.id), N
        if shed:
            force = own.step("drag.N_segment", "N_Ns", maximum(N - total(shed), 0), "kN", MECHANICS)
        own.check(
            "check.drag_compression",
            force,
            x.compression["short"],
            case=case.described(x.body.name),
        )
    _figure(s, pile, case.N, k.reduction.value, (above, below))
    s.trace.headline.append(PFN)


def check_negative_friction(
    s: Scope,
    spec: NegativeFriction,
    piles: Sequence[PileType],
    bearing: Mapping[str, Capacities],
    stresses: Sequence[Stresses],
) -> None:
    doubt_drag(s, spec, piles)
    if not (dragged := [pile for pile in piles if pile.profile.ground.consolidating_to]):
        if any(pile.profile.ground.consolidating_to == 0 for pile in piles):
            s.page.remark(Text("drag.none"))
        return
    s.page.heading(2, "drag.heading")
    own = s.part("drag")
    k = _Rule(
        reduction=own.given("drag.reduction", "λ_N", spec),
        clay=own.given("drag.clay_factor", "c_N", spec),
        constant=own.given("drag.sand_constant", "a_N", spec),
        sand=own.given("drag.sand_factor", "b_N", spec),
        safety=own.given("drag.safety_factor", "F_s", spec),
    )
    for pile in dragged:
        _check_pile(s.member(pile.id), spec, k, pile, bearing[pile.id], stresses)
